"""The files of one run -> its annual means, read only when they are asked for."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from xarray.backends import BackendArray
from xarray.core import indexing

from climsketch.runs.reading.annual_cache import AnnualCache
from climsketch.runs.reading.sources import Source

_VALUES_PER_READ = 20_000_000


@dataclass(frozen=True)
class Run:
    """One member's time steps in order, each in exactly one file, over whole consecutive years."""

    member: str
    sources: list[Source]
    source_of_step: np.ndarray
    position: np.ndarray  # of each step on its file's time axis
    year: np.ndarray
    share: np.ndarray
    notes: tuple[str, ...] = ()  # warnings, to be given only if the run is used
    dropped: tuple[tuple[Source, int], ...] = ()  # incomplete years, each with a file of it

    @property
    def span(self) -> tuple[int, int]:
        return int(self.year[0]), int(self.year[-1])

    def after(self, parent: "Run") -> "Run":
        """This run, preceded by the years that `parent` ran before they parted."""
        before = parent.year < self.span[0]
        return Run(
            self.member,
            parent.sources + self.sources,
            np.r_[parent.source_of_step[before], self.source_of_step + len(parent.sources)],
            np.r_[parent.position[before], self.position],
            np.r_[parent.year[before], self.year],
            np.r_[parent.share[before], self.share],
            parent.notes + self.notes,
            tuple(each for each in parent.dropped if each[1] < self.span[0])
            + tuple(each for each in self.dropped if each[1] > self.span[1]),
        )

    def until(self, last: int) -> "Run":
        kept = self.year <= last
        return replace(
            self,
            source_of_step=self.source_of_step[kept],
            position=self.position[kept],
            year=self.year[kept],
            share=self.share[kept],
        )

    def origin_of(self, year: int) -> tuple[Source, int]:
        """The file in which this year ends, and the year as that file counts it."""
        step = np.searchsorted(self.year, year, side="right") - 1
        source = self.sources[self.source_of_step[step]]
        return source, int(source.steps.year[self.position[step]])

    def annual_means(self, years: np.ndarray) -> np.ndarray:
        """(year, lat, lon) for ascending `years`, each step weighted by its length."""
        shape = self.sources[0].grid.shape
        means = np.zeros((years.size, *shape), np.float32)
        years_per_read = max(
            1, _VALUES_PER_READ * np.unique(self.year).size // (self.year.size * means[0].size)
        )
        for start in range(0, years.size, years_per_read):
            group = years[start : start + years_per_read]
            steps = np.flatnonzero(np.isin(self.year, group))
            owners = self.source_of_step[steps]
            pieces = np.split(steps, np.flatnonzero(np.diff(owners)) + 1)
            fields = np.concatenate(
                [self.sources[self.source_of_step[p[0]]].read(self.position[p]) for p in pieces]
            )
            if steps.size == group.size:
                means[start : start + group.size] = fields
                continue
            for offset, year in enumerate(group):
                own = self.year[steps] == year
                means[start + offset] = np.average(fields[own], 0, self.share[steps][own])
        return means


class AnnualMeans(BackendArray):
    """(member, year, lat, lon), read from the runs' files piece by piece as it is indexed."""

    def __init__(self, runs: list[Run], years: np.ndarray) -> None:
        self.runs, self.years = runs, years
        self.shape = (len(runs), years.size, *runs[0].sources[0].grid.shape)
        self.dtype = np.dtype(np.float32)
        self._cache = AnnualCache(len(runs) * years.size, runs[0].sources[0].grid.shape)

    def _means(self, member: int, positions: np.ndarray) -> np.ndarray:
        run = self.runs[member]
        compute = partial(run.annual_means, self.years[positions])
        if run.share.min() == 1:  # the files hold annual means already
            return compute()
        return self._cache.fields(member * self.years.size + positions, compute)

    def __getitem__(self, key: indexing.ExplicitIndexer) -> np.ndarray:
        return indexing.explicit_indexing_adapter(
            key, self.shape, indexing.IndexingSupport.OUTER, self._read
        )

    def _read(self, key: tuple[int | slice | np.ndarray, ...]) -> np.ndarray:
        picks = [np.arange(size)[part] for size, part in zip(self.shape, key, strict=True)]
        members, years, rows, columns = map(np.atleast_1d, picks)
        values = np.empty((members.size, years.size, rows.size, columns.size), self.dtype)
        if values.size:
            distinct, repeat = np.unique(years, return_inverse=True)
            sliced = all(isinstance(part, slice) for part in key[1:])
            for slot, member in enumerate(members):
                means = self._means(member, distinct)
                values[slot] = (
                    means[:, key[2], key[3]] if sliced else means[np.ix_(repeat, rows, columns)]
                )
        return values.reshape([np.size(pick) for pick in picks if np.ndim(pick)])
