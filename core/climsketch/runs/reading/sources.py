"""One NetCDF file or Zarr store: what its header says, and its fields on request."""

from collections import defaultdict
from dataclasses import dataclass
from functools import reduce
from pathlib import Path

import numpy as np
import xarray as xr

from climsketch.errors import InputError
from climsketch.runs.reading import climatologies, variables
from climsketch.runs.reading.containers import blamed_on, opened
from climsketch.runs.reading.grids import Layout
from climsketch.runs.reading.labels.identity import Identity
from climsketch.runs.reading.timing.steps import Steps
from climsketch.runs.reading.versions import File, distinct_names
from climsketch.spatial.grid import Grid

_STEPS_PER_SEARCH = 48
_POSSIBLE_KELVIN = (120.0, 420.0)  # anything beyond is a fill value that no attribute declares


@dataclass(frozen=True, eq=False)
class Source:
    """One member's fields in one file. It holds no open handle, so it can travel to a worker."""

    file: File
    variable: str
    identity: Identity
    layout: Layout
    time_dim: str
    steps: Steps
    selection: dict[str, int]  # the member and the single level to take
    attrs: dict[str, str]
    to_kelvin: tuple[float, float] = (1.0, 0.0)
    quantity: str = ""  # in words, if it is not the near-surface air temperature
    is_guessed: bool = False  # nothing in the file says which temperature it is
    packed_range: float = 0.0
    made: tuple[str, str] = ("", "")  # its own version and date of creation
    jump: str = ""  # a warning about its values, which a fit repeats
    climatology: str = ""  # the variable that its values are anomalies from

    @property
    def path(self) -> Path:
        return self.file.path

    @property
    def name(self) -> str:
        return self.file.name

    @property
    def grid(self) -> Grid:
        return self.layout.grid

    def read(self, steps: np.ndarray) -> np.ndarray:
        """The fields at these positions on the time axis, (step, lat, lon), in kelvin."""
        with blamed_on(self.name), opened(self.path) as dataset:
            try:
                return self._in_kelvin(dataset, steps)
            except InputError:
                # Steps are read in any order, and the message is to name the first bad year.
                for start in range(0, steps.max(), _STEPS_PER_SEARCH):
                    stop = min(start + _STEPS_PER_SEARCH, steps.max())
                    self._in_kelvin(dataset, np.arange(start, stop))
                raise

    def _in_kelvin(self, dataset: xr.Dataset, steps: np.ndarray) -> np.ndarray:
        values = self.as_stored(dataset, steps)
        scale, offset = self.to_kelvin
        if (scale, offset) != (1, 0):
            values = values.astype(float) * scale + offset
        self.refuse_missing(values, steps, *_POSSIBLE_KELVIN)
        return values

    def as_stored(self, dataset: xr.Dataset, steps: np.ndarray) -> np.ndarray:
        layout, first = self.layout, steps.min()
        slab = dataset.variables[self.variable].isel(
            self.selection | {self.time_dim: slice(first, steps.max() + 1)}
        )
        values = slab.load().transpose(..., self.time_dim, layout.lat_dim, layout.lon_dim).values
        if values.ndim == 4:
            releases = np.argsort(dataset[variables.RELEASE_DIM].values)  # the final one first
            values = reduce(lambda old, new: np.where(np.isnan(old), new, old), values[releases])
        if self.climatology:
            read = np.arange(first, steps.max() + 1)
            usual = dataset.variables[self.climatology]
            values = values + climatologies.during(usual, layout, self.steps, read)
        for axis, order in enumerate([steps - first, layout.rows, layout.columns]):
            if not np.array_equal(order, np.arange(values.shape[axis])):
                values = values.take(order, axis)
        return values

    def refuse_missing(
        self, values: np.ndarray, steps: np.ndarray, lowest: float, highest: float
    ) -> None:
        if not (values.min() > lowest and values.max() < highest):
            missing = ~((values > lowest) & (values < highest))
            first = missing.any(axis=(1, 2)).argmax()
            year, field = self.steps.year[steps[first]], values[first]
            if missing[first].all() and 1 < np.ptp(field) < 300:
                raise InputError(
                    f"its values jump to about {field.mean():.0f} K in year {year}: the units seem "
                    "to change within the file. Convert its parts to one unit before merging them."
                )
            raise InputError(
                f"it has missing values (or impossible temperatures), first in year {year}. Every "
                "cell, land and sea, needs a value: fill the gaps, as with `cdo setmisstonn`, or "
                "use a field or a period that has none."
            )


@dataclass(frozen=True, eq=False)
class Land:
    path: Path
    fraction: xr.DataArray  # (lat, lon), 0 to 1


def names_of(sources: list[Source]) -> str:
    names = list(dict.fromkeys(told_apart(sources)))
    return ", ".join(names) if len(names) <= 4 else f"{names[0]} to {names[-1]}"


def doubts_of(sources: list[Source]) -> list[str]:
    """Warnings about their labels, each once for all the files that it is true of."""
    found = defaultdict(list)
    for source in sources:
        for doubt in filter(None, [*source.identity.doubts, source.identity.doubt_of_scenario]):
            found[doubt].append(source)
    return [f"{names_of(files)}: {doubt}" for doubt, files in found.items()]


def told_apart(sources: list[Source]) -> list[str]:
    """Their names, with folders where files that were found separately share one."""
    if len({source.name for source in sources}) == len({source.path for source in sources}):
        return [source.name for source in sources]
    names = distinct_names(source.path for source in sources)
    return [names[source.path] for source in sources]
