"""A place's twelve months, labelled."""

import numbers
from dataclasses import fields

import numpy as np
import xarray as xr

from climsketch.climate.spots import Months
from climsketch.errors import InputError
from climsketch.quantities.catalogue import PRECIPITATION
from climsketch.quantities.counts import FINENESS, OBSERVED_CREDIT
from climsketch.quantities.record import TODAY
from climsketch.scenarios.scenario import Scenario

# Each one's standard name, long name and unit, in the order of a Months.
_LABELS = (
    ("air_temperature", "Mean temperature", "degC"),
    ("air_temperature", "Mean daily high", "degC"),
    ("air_temperature", "Mean daily low", "degC"),
    ("lwe_thickness_of_precipitation_amount", "Precipitation in the month", "mm"),
)
_USUAL_YEARS = 20
_COMMENT = "Normals as a weather station there would measure them. Streets can be hotter."
_CHANGE = " Highs and lows warm as the mean does, and today's error is not in the samples."


def checked_period(scenario: Scenario, period: object) -> tuple[int, int]:
    """By default, the scenario's last twenty years."""
    start, end = PRECIPITATION.reference[0], int(scenario.years[-1])
    if period is None:
        return end - _USUAL_YEARS + 1, end
    pair = list(period) if isinstance(period, tuple | list | np.ndarray) else []
    if not (
        len(pair) == 2
        and all(isinstance(year, numbers.Real) and float(year).is_integer() for year in pair)
        and pair[0] <= pair[1]
    ):
        raise InputError(
            f"A period is a first and a last year, such as (2081, 2100), not {repr(period)[:60]}."
        )
    first, last = map(int, pair)
    if first < start:
        raise InputError(
            f"A place's months are given from {start} on, not for {first}-{last}, since earth has "
            "no rain for the past. `forced_samples` gives its past warming and counts of days."
        )
    return first, last


def labelled_months(
    months: Months, period: tuple[int, int] | None, attrs: dict[str, object]
) -> xr.Dataset:
    attrs = attrs | {
        "period": "{}-{}".format(*period or TODAY),
        "resolution": FINENESS,
        "comment": _COMMENT + _CHANGE * (period is not None),
        "credit": OBSERVED_CREDIT,
    }
    dims = ("sample", "month")[-months.tas.ndim :]
    coords = {"sample": np.arange(len(months.tas)), "month": np.arange(1, 13)}
    variables = {
        field.name: (
            dims,
            getattr(months, field.name),
            dict(zip(("standard_name", "long_name", "units"), labels, strict=True)),
        )
        for field, labels in zip(fields(Months), _LABELS, strict=True)
    }
    return xr.Dataset(variables, {dim: coords[dim] for dim in dims}, attrs)
