"""Which of a file's variables is the temperature, and which of its dimensions is what."""

import re

import xarray as xr

from climsketch.errors import InputError
from climsketch.runs.reading import climatologies, temperature_kinds, units

RELEASE_DIM = "expver"  # ERA5's final and preliminary releases: each month is in one of them
_TIME_NAMES = ("time", "t", "year", "years", "yr", "date", "valid_time", "time_counter")
_DECIMAL_YEARS = ("date_number", "decimal_year", "decimal_date", "year_fraction")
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
    known = [
        by_lower_name[name] for name in temperature_kinds.AIR_TEMPERATURES if name in by_lower_name
    ]
    stacks = {name: data for name, data in fields.items() if data.ndim >= 3}
    in_time = [name for name, data in stacks.items() if not climatologies.is_climatology(data)]
    series = {name: stacks[name].attrs.get("units") for name in in_time or stacks}
    in_degrees = [name for name, label in series.items() if units.scale_named(label)]
    unlabelled = [name for name, label in series.items() if units.names_no_scale(label)]
    usual = [
        name
        for name in known + in_degrees
        if temperature_kinds.is_surely_usual(fields[name])
        and not temperature_kinds.other_quantity(fields[name])
    ]
    skin = [by_lower_name["ts"]] if "ts" in by_lower_name else []
    candidates = (usual[:1] if known else usual) or known[:1] or skin or in_degrees or unlabelled
    if len(candidates) == 1:
        return candidates[0]
    if not dataset.variables:
        raise NoTemperature(
            "it has no variables at its top level, and groups are not read. Put each run in a "
            "file of its own, or stack them with `ncecat`, without --gag."
        )
    if not candidates:
        raise NoTemperature(
            f"it holds no temperature over time (its fields: {listed}). Use a file of near-surface "
            "air temperature. If one of these is that, set its units to K."
        )
    only_others = all(temperature_kinds.other_quantity(fields[name]) for name in candidates)
    raise (NoTemperature if only_others else InputError)(
        f"it is unclear which field is the temperature to read (it has: {listed}). "
        "Name it with variable= (or --variable)."
    )


def time_coordinate(dims: list[str], dataset: xr.Dataset) -> xr.DataArray:
    along = {
        str(name): candidate
        for name, candidate in dataset.variables.items()
        if candidate.ndim == 1 and candidate.dims[0] in dims
    }
    # A dimension's own coordinate comes first: beside it may stand a forecast's start time.
    for name in sorted(along, key=lambda name: (name not in dims, name not in _DECIMAL_YEARS)):
        attrs = along[name].attrs
        if (
            name.lower() in _TIME_NAMES + _DECIMAL_YEARS
            or str(attrs.get("axis")) == "T"
            or str(attrs.get("standard_name")) == "time"
            or " since " in str(attrs.get("units"))
        ):
            return dataset[name]
    raise InputError(
        "it has no time axis. Use a series of monthly or annual means, with a 'time' coordinate."
    )


def member_dimension(data: xr.DataArray, dims: list[str], stacked: list[str]) -> str | None:
    """The one of `dims` that counts members. Any other must have length one.

    One of `stacked` is such a dimension too, unless it has coordinates.
    """
    stacks = [dim for dim in stacked if data.sizes.get(dim, 1) > 1 and dim not in data.coords]
    possible = [dim for dim in dims if _MEMBER_DIMS.search(dim) or dim in stacks]
    found = max(possible, key=data.sizes.__getitem__, default=None)
    for dim in dims:
        if dim not in (found, RELEASE_DIM) and data.sizes[dim] > 1:
            cure = "Use near-surface temperature, or select one level first."
            if temperature_kinds.is_surely_usual(data):
                cure = "Select one of them first."
            if found is None:
                cure += " If these are ensemble members, name the dimension 'member'."
            raise InputError(f"{data.name} has {data.sizes[dim]} levels along {dim!r}. {cure}")
    return found


def texts_of(coordinate: xr.DataArray) -> list[str]:
    """Labels as text, whether they are stored as numbers, bytes or strings of any kind."""
    values = coordinate.values.ravel()
    labels = (values.astype(str) if values.dtype.kind in "iuf" else values).tolist()
    return [
        (label.decode(errors="replace") if isinstance(label, bytes) else str(label)).strip()
        for label in labels
    ]
