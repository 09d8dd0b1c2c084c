"""The files of one run -> its annual means, read only when they are asked for."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from xarray.backends import BackendArray
from xarray.core import indexing

from climsketch import limits
from climsketch.errors import InputError, warn
from climsketch.runs.reading.annual_cache import AnnualCache
from climsketch.runs.reading.sources import Source

_SAME_INSTANT = 1e-5  # years: five minutes
_COMPLETE = 0.9985  # a year that lacks one day has 0.9973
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

    @property
    def span(self) -> tuple[int, int]:
        return int(self.year[0]), int(self.year[-1])

    @property
    def file_names(self) -> str:
        return _names(self.sources)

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
        )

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


def _names(sources: list[Source]) -> str:
    names = list(dict.fromkeys(source.path.name for source in sources))
    return ", ".join(names) if len(names) <= 4 else f"{names[0]} to {names[-1]}"


def join(member: str, sources: list[Source]) -> Run:
    """Put the files of one member end to end. Steps that two of them repeat count once."""
    owner = np.concatenate([np.full(s.steps.year.size, i) for i, s in enumerate(sources)])
    position = np.concatenate([np.arange(s.steps.year.size) for s in sources])
    year, start, share = (
        np.concatenate([getattr(s.steps, part) for s in sources])
        for part in ("year", "start", "share")
    )
    order = np.lexsort((owner, np.round(start / _SAME_INSTANT)))
    repeats = np.flatnonzero(np.diff(start[order]) < share[order][:-1] / 2) + 1
    for first, second in sorted({(owner[order[i - 1]], owner[order[i]]) for i in repeats}):
        shared = repeats[(owner[order[repeats - 1]] == first) & (owner[order[repeats]] == second)]
        _check_overlap(
            member,
            sources[first],
            position[order[shared - 1]],
            sources[second],
            position[order[shared]],
        )
    order = np.delete(order, repeats)

    names = _names(sources)
    years, index = np.unique(year[order], return_inverse=True)
    complete = years[np.bincount(index, share[order]) >= _COMPLETE]
    if complete.size == 0:
        raise InputError(
            f"{names}: there is no complete year, January to December, in its {order.size} time "
            "steps. Add the files that hold the rest of the run."
        )
    if complete[-1] - complete[0] > limits.MAX_YEARS:
        raise InputError(
            f"{names}: the run is over {limits.MAX_YEARS:,} years long. Use a part of it."
        )
    if (missing := np.setdiff1d(np.arange(complete[0], complete[-1]), complete)).size:
        raise InputError(
            f"{names}: member {member} has a gap: {missing.size} missing or incomplete year(s), "
            f"from {missing[0]} to {missing[-1]}. Add the missing files, or use one unbroken "
            "period. If these are different members, name them."
        )
    if (dropped := np.setdiff1d(years, complete)).size:
        warn(f"{names}: dropped incomplete year(s) {', '.join(map(str, dropped))}.")
    kept = order[np.isin(year[order], complete)]
    return Run(member, sources, owner[kept], position[kept], year[kept], share[kept])


def _check_overlap(
    member: str, one: Source, steps: np.ndarray, other: Source, others: np.ndarray
) -> None:
    names = f"{one.path.name} and {other.path.name}"
    years = one.steps.year[steps]
    for piece in np.array_split(np.arange(steps.size), 1 + steps.size // 120):
        if not np.allclose(one.read(steps[piece]), other.read(others[piece]), rtol=0, atol=1e-3):
            raise InputError(
                f"{names} overlap in {years.min()}-{years.max()} with different values for member "
                f"{member}. Remove one, or cut the overlap. If they are different members, give "
                "each its own member name or variant_label."
            )
    if steps.size == one.steps.year.size == other.steps.year.size:
        raise InputError(f"{names} hold the same member, {member}, twice. Give it once.")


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
