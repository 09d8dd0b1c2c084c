"""Look inside one NetCDF file or Zarr store: its members, or its land fraction."""

from dataclasses import dataclass, replace

import numpy as np
import xarray as xr

from climsketch import limits
from climsketch.errors import InputError
from climsketch.files import is_zarr
from climsketch.runs.reading import (
    climatologies,
    stacks,
    temperature_kinds,
    units,
    variables,
    wrapping,
)
from climsketch.runs.reading.containers import blamed_on, decoded_bytes, opened
from climsketch.runs.reading.grids import layout_of
from climsketch.runs.reading.labels.identity import identify
from climsketch.runs.reading.sources import Land, Source
from climsketch.runs.reading.timing.axis import steps_of
from climsketch.runs.reading.versions import File, version_stated

_LAND_NAMES = ("sftlf", "LANDFRAC")
_KEPT_ATTRIBUTES = ("institution", "synthetic")


@dataclass(frozen=True)
class Unusable:
    """A file that may not be wanted anyway. `error` is its refusal, should it be."""

    error: InputError
    variable: str = ""
    quantity: str = ""


def contents(file: File, variable: str | None) -> list[Source] | Land | Unusable:
    """One source for each member in the file, or the land fraction if it holds only that."""
    if not is_zarr(file.path):
        decoded_bytes(file.path, file.name)
    data = None
    try:
        with blamed_on(file.name), opened(file.path) as dataset:
            _check_sizes(dataset)
            land = next((dataset[name] for name in _LAND_NAMES if name in dataset), None)
            if land is not None and not _has_temperature(dataset, variable):
                return Land(file.path, _land_fraction(land, dataset))
            data = dataset[variables.temperature_name(dataset, variable)]
            branding = str(dataset.attrs.get("branding_suffix", file.path.name))
            quantity = temperature_kinds.other_quantity(
                temperature_kinds.with_branding(data, branding)
            )
            is_usual = temperature_kinds.is_surely_usual(data) and not quantity
            return _sources(file, dataset, data, quantity)
    except variables.NoTemperature as error:
        return Unusable(error)
    except InputError as error:
        if data is None or variable is not None or is_usual:
            raise
        return Unusable(error, str(data.name), quantity)


def _check_sizes(dataset: xr.Dataset) -> None:
    for dim, size in dataset.sizes.items():
        if size > limits.MAX_STEPS:
            raise InputError(
                f"its dimension {dim!r} is {size:,} long, and the limit is "
                f"{limits.MAX_STEPS:,}. Use a part of it."
            )


def _has_temperature(dataset: xr.Dataset, variable: str | None) -> bool:
    names = [str(name).lower() for name in dataset.data_vars]
    return (
        variable.lower() in names if variable else any(map(temperature_kinds.has_known_name, names))
    )


def _sources(file: File, dataset: xr.Dataset, data: xr.DataArray, quantity: str) -> list[Source]:
    layout = layout_of(data, dataset)
    others = [str(dim) for dim in data.dims if dim not in (layout.lat_dim, layout.lon_dim)]
    time = variables.time_coordinate(others, dataset)
    time_dim = str(time.dims[0])
    others.remove(time_dim)
    member_dim = variables.member_dimension(data, others, stacks.stacked_dimensions(dataset))
    if member_dim and not 0 < data.sizes[member_dim] <= limits.MAX_MEMBERS:
        raise InputError(f"it must have 1 to {limits.MAX_MEMBERS:,} members. Use a part of it.")
    labels = [data[k] for k in stacks.MEMBER_LABELS if k in data.coords and data[k].ndim == 0]
    stated = {"variant_label": variables.texts_of(labels[0])[0]} if labels else {}
    steps = steps_of(time, dataset, file.name)
    identity = identify(file.path, dataset.attrs | stated, data.attrs, int(steps.year.max()))
    source = Source(
        file,
        str(data.name),
        identity,
        layout,
        time_dim,
        steps,
        selection={dim: 0 for dim in others if dim != variables.RELEASE_DIM},
        attrs={key: str(dataset.attrs[key]) for key in _KEPT_ATTRIBUTES if key in dataset.attrs},
        quantity=quantity,
        is_guessed=not quantity and not temperature_kinds.is_surely_usual(data),
        packed_range=wrapping.packed_range(data),
        made=version_stated(dataset.attrs),
    )
    source = _in_kelvin(source, dataset)
    if member_dim is None:
        return [source]
    return [
        replace(source, identity=member, selection=source.selection | {member_dim: index})
        for index, member in enumerate(stacks.members_along(dataset, member_dim, identity))
    ]


def _in_kelvin(source: Source, dataset: xr.Dataset) -> Source:
    """The source, knowing what makes its values absolute temperatures. One field is read."""
    first_step = np.array([0])
    field = source.as_stored(dataset, first_step).astype(float)
    source.refuse_missing(field, first_step, -200, 1e4)
    mean, spread = float(source.grid.global_mean(field[0])), field.std()
    are_anomalies = units.look_like_anomalies(mean, spread) and not source.climatology
    if are_anomalies and (usual := climatologies.beside(dataset, source.layout, source.time_dim)):
        return _in_kelvin(replace(source, climatology=usual), dataset)
    label = dataset[source.climatology or source.variable].attrs.get("units")
    aloft = temperature_kinds.is_aloft(source.quantity)
    return replace(source, to_kelvin=units.to_kelvin(label, mean, spread, source.name, aloft=aloft))


def checked_for_wrapping(source: Source) -> Source:
    """Only a packed file is read whole for this."""
    steps, span = source.steps, source.packed_range * source.to_kelvin[0]
    wrap = span and wrapping.first_wrap(
        source.read, steps.year.size, source.grid.weights.size, span
    )
    if not wrap:
        return source
    jump = (
        f"{source.name}: some cells jump by {wrap[1]:.0f} K in {steps.year[wrap[0]]}, across the "
        "range that its packing can hold. Packed values wrap round like this when files are merged "
        "under the first one's scale. Unpack them before merging, as with `cdo -b F32 mergetime`."
    )
    return replace(source, jump=jump)


def _land_fraction(data: xr.DataArray, dataset: xr.Dataset) -> xr.DataArray:
    layout = layout_of(data, dataset)
    picks = {layout.lat_dim: layout.rows, layout.lon_dim: layout.columns}
    field = data.variable.isel({d: 0 for d in data.dims if d not in picks}).load().isel(picks)
    values = np.nan_to_num(field.transpose(*picks).values)
    fraction = values / 100 if values.max() > 1.5 else values
    return xr.DataArray(fraction, layout.grid.coords, ("lat", "lon"))
