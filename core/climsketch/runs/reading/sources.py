"""One NetCDF file or Zarr store: what its header says, and its fields on request."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import xarray as xr

from climsketch import limits
from climsketch.errors import InputError
from climsketch.files import is_zarr
from climsketch.runs.reading import units, variables
from climsketch.runs.reading.calendars import Steps, steps_of
from climsketch.runs.reading.containers import blamed_on, decoded_bytes, opened
from climsketch.runs.reading.grids import Layout, layout_of
from climsketch.runs.reading.identity import Identity, identify
from climsketch.spatial.grid import Grid

_LAND_NAMES = ("sftlf", "LANDFRAC")
_KEPT_ATTRIBUTES = ("institution", "synthetic")
_POSSIBLE_KELVIN = (120.0, 420.0)  # anything beyond is a fill value that no attribute declares


@dataclass(frozen=True, eq=False)
class Source:
    """One member's fields in one file. It holds no open handle, so it can travel to a worker."""

    path: Path
    variable: str
    identity: Identity
    layout: Layout
    time_dim: str
    steps: Steps
    selection: dict[str, int]  # the member and the single level to take
    attrs: dict[str, str]
    to_kelvin: tuple[float, float] = (1.0, 0.0)

    @property
    def grid(self) -> Grid:
        return self.layout.grid

    def read(self, steps: np.ndarray) -> np.ndarray:
        """The fields at these positions on the time axis, (step, lat, lon), in kelvin."""
        with blamed_on(self.path), opened(self.path) as dataset:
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
        values = slab.load().transpose(self.time_dim, layout.lat_dim, layout.lon_dim).values
        for axis, order in enumerate([steps - first, layout.rows, layout.columns]):
            if not np.array_equal(order, np.arange(values.shape[axis])):
                values = values.take(order, axis)
        return values

    def refuse_missing(
        self, values: np.ndarray, steps: np.ndarray, lowest: float, highest: float
    ) -> None:
        if not (values.min() > lowest and values.max() < highest):
            missing = ~((values > lowest) & (values < highest))
            year = self.steps.year[steps[missing.any(axis=(1, 2))][0]]
            raise InputError(
                f"it has missing values (or impossible temperatures), first in year {year}. Use a "
                "field that is defined over land and sea (such as tas), or fill the gaps."
            )


@dataclass(frozen=True, eq=False)
class Land:
    path: Path
    fraction: xr.DataArray  # (lat, lon), 0 to 1


def contents(path: Path, variable: str | None) -> list[Source] | Land:
    """One source for each member in the file, or the land fraction if it holds only that."""
    if not is_zarr(path):
        decoded_bytes(path)
    with blamed_on(path), opened(path) as dataset:
        for dim, size in dataset.sizes.items():
            if size > limits.MAX_STEPS:
                raise InputError(
                    f"its dimension {dim!r} is {size:,} long, and the limit is "
                    f"{limits.MAX_STEPS:,}. Use a part of it."
                )
        land = next((dataset[name] for name in _LAND_NAMES if name in dataset), None)
        wanted = variables.TEMPERATURES if variable is None else [variable.lower()]
        if land is not None and not any(str(n).lower() in wanted for n in dataset.data_vars):
            return Land(path, _land_fraction(land, dataset))
        return _sources(path, dataset, variables.temperature_name(dataset, variable))


def _sources(path: Path, dataset: xr.Dataset, name: str) -> list[Source]:
    data = dataset[name]
    layout = layout_of(data, dataset)
    others = [str(dim) for dim in data.dims if dim not in (layout.lat_dim, layout.lon_dim)]
    time = variables.time_coordinate(others, dataset)
    time_dim = str(time.dims[0])
    others.remove(time_dim)
    member_dim = variables.member_dimension(data, others)
    if member_dim and not 0 < data.sizes[member_dim] <= limits.MAX_MEMBERS:
        raise InputError(f"it must have 1 to {limits.MAX_MEMBERS:,} members. Use a part of it.")
    source = Source(
        path,
        name,
        identify(path, dataset.attrs),
        layout,
        time_dim,
        steps_of(time, dataset),
        selection=dict.fromkeys(others, 0),
        attrs={key: str(dataset.attrs[key]) for key in _KEPT_ATTRIBUTES if key in dataset.attrs},
    )
    first_step = np.array([0])
    field = source.as_stored(dataset, first_step).astype(float)
    source.refuse_missing(field, first_step, -200, 1e4)
    mean = float(layout.grid.global_mean(field[0]))
    conversion = units.to_kelvin(data.attrs.get("units"), mean, field.std(), path.name)
    source = replace(source, to_kelvin=conversion)
    if member_dim is None:
        return [source]
    return [
        replace(source, identity=identity, selection=source.selection | {member_dim: index})
        for index, identity in enumerate(_members_along(dataset[member_dim], source.identity))
    ]


def _members_along(coordinate: xr.DataArray, file: Identity) -> list[Identity]:
    if coordinate.size == 1 and file.member_is_stated and coordinate.dtype.kind in "iuf":
        return [file]
    labels = [label.strip() for label in coordinate.values.astype(str).tolist()]
    if coordinate.name not in coordinate.coords:  # positions mean nothing outside this file
        labels = [f"{file.member}-{label}" for label in labels]
    return [
        replace(file, member=label, member_is_stated=True, parent_member=None) for label in labels
    ]


def _land_fraction(data: xr.DataArray, dataset: xr.Dataset) -> xr.DataArray:
    layout = layout_of(data, dataset)
    picks = {layout.lat_dim: layout.rows, layout.lon_dim: layout.columns}
    field = data.variable.isel({d: 0 for d in data.dims if d not in picks}).load().isel(picks)
    values = np.nan_to_num(field.transpose(*picks).values)
    fraction = values / 100 if values.max() > 1.5 else values
    return xr.DataArray(fraction, layout.grid.coords, ("lat", "lon"))
