"""Which of a file's variables is the temperature, and which of its dimensions is what."""

import re

import xarray as xr

from climsketch.errors import InputError
from climsketch.runs.reading import units

AIR_TEMPERATURES = ["tas", "trefht", "t2m", "2t", "temp2", "air_temperature", "air"]
TEMPERATURES = [*AIR_TEMPERATURES, "ts"]
_MEMBER_DIMS = re.compile(r"member|reali[sz]ation|ens|run|number|variant", re.IGNORECASE)


class NoTemperature(InputError):
    """The file is sound, but holds some other quantity."""


def temperature_name(dataset: xr.Dataset, wanted: str | None) -> str:
    fields = {
        str(name): data
        for name, data in dataset.data_vars.items()
        if data.ndim >= 2 and data.dtype.kind in "iuf" and not re.search("bnds|bounds", str(name))
    }
    by_lower_name = {name.lower(): name for name in fields}
    listed = ", ".join(list(fields)[:20]) or "none"
    if wanted is not None:
        if wanted not in fields and wanted.lower() not in by_lower_name:
            raise NoTemperature(f"it has no variable {wanted!r}. Name one of its fields: {listed}.")
        return wanted if wanted in fields else by_lower_name[wanted.lower()]
    known = [by_lower_name[name] for name in TEMPERATURES if name in by_lower_name]
    series = {name: data.attrs.get("units") for name, data in fields.items() if data.ndim >= 3}
    in_degrees = [name for name, label in series.items() if units.scale_named(label)]
    unlabelled = [name for name, label in series.items() if units.names_no_scale(label)]
    candidates = known[:1] or in_degrees or unlabelled
    if len(candidates) == 1:
        return candidates[0]
    raise (InputError if candidates else NoTemperature)(
        f"it is unclear which field is a temperature over time (it has: {listed}). "
        "Name it with variable= (or --variable)."
    )


def time_coordinate(dims: list[str], dataset: xr.Dataset) -> xr.DataArray:
    along = {
        str(name): candidate
        for name, candidate in dataset.variables.items()
        if candidate.ndim == 1 and candidate.dims[0] in dims
    }
    # A dimension's own coordinate comes first: beside it may stand a forecast's start time.
    for name in sorted(along, key=lambda name: name not in dims):
        attrs = along[name].attrs
        if (
            name.lower() in ("time", "t", "year", "years", "yr")
            or str(attrs.get("axis")) == "T"
            or " since " in str(attrs.get("units"))
        ):
            return dataset[name]
    raise InputError(
        "it has no time axis. Use a series of monthly or annual means, with a 'time' coordinate."
    )


def member_dimension(data: xr.DataArray, dims: list[str]) -> str | None:
    """The one of `dims` that counts members. Any other must have length one."""
    found = max(filter(_MEMBER_DIMS.search, dims), key=data.sizes.__getitem__, default=None)
    for dim in dims:
        if dim != found and data.sizes[dim] > 1:
            raise InputError(
                f"{data.name} has {data.sizes[dim]} levels along {dim!r}. Use near-surface "
                "temperature, or select one level first. If these are ensemble members, "
                "name the dimension 'member'."
            )
    return found
