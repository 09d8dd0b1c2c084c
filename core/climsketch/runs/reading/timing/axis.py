"""Find what a time axis says: its units, its calendar, its bounds, and which of them to believe."""

import re

import numpy as np
import xarray as xr

from climsketch.errors import InputError, warn
from climsketch.runs.reading.timing import bounds as judged
from climsketch.runs.reading.timing import calendars, stamps
from climsketch.runs.reading.timing.stamps import Origin
from climsketch.runs.reading.timing.steps import Steps, between, from_stamps, whole_years

# Such as "year A.D.", "decimal_years", "yr (fractional)" or CDO's "year as %Y.%f".
_PLAIN_YEARS = re.compile(
    r"(?=.*(?:y|dec))(?:(?:calendar|decimal|fractional|model|years?|yrs?|yyyy|date|time|in|of|fraction|a\.?d|c\.?e)"
    r"(?![a-z])[ _.,()-]*)+(?:as %y.*)?|a|"
)
_NO_UNITS = ("1", "-", "none", "unitless", "dimensionless")


def steps_of(time: xr.DataArray, dataset: xr.Dataset, where: str) -> Steps:
    """`where` names the file in warnings."""
    units = " ".join(str(time.attrs.get("units", "")).lower().split())
    units = "" if units in _NO_UNITS else units
    origin = Origin.of(units)
    places = [time.attrs.get("calendar"), time.attrs.get("calendar_type")]
    places += [origin and origin.calendar, dataset.attrs.get("calendar")]
    stated = str(next(filter(None, places), "")).strip().lower()
    try:
        return _steps(time, dataset, units, calendars.cf_name(stated), where)
    except InputError:
        raise
    except (KeyError, ValueError, OverflowError, TypeError) as error:
        cure = "CF units such as 'days since 1850-01-01'"
        if calendars.cf_name(stated) not in calendars.CF_NAMES:
            cure = "a CF calendar such as 'standard' or 'noleap'"
        raise InputError(
            f"its time units {units!r} with calendar {stated or 'unset'!r} cannot be decoded. "
            f"Give the time axis {cure}."
        ) from error


def _steps(time: xr.DataArray, dataset: xr.Dataset, units: str, calendar: str, where: str) -> Steps:
    frequency, at_ends = str(dataset.attrs.get("frequency", "")).lower(), _stamps_at_ends(dataset)
    if time.dtype.kind in "iuf":
        values = np.asarray(time.values, float)
    else:
        values, units = stamps.dates_in_texts(time.values), "yyyymmdd"
    if values.size == 0 or not (abs(values) < 1e30).all():
        raise InputError("its time axis is empty or has missing values. Write the file again.")
    origin = Origin.of(units)
    if origin is None:
        if (dates := stamps.spelled_dates(values, units)) is not None:
            calendar = calendar or "standard"
            return from_stamps(stamps.days_of_dates(dates, calendar), calendar, frequency, at_ends)
        origin = _plain_years(values, units)
    if (months := origin.months(values)) is not None:
        is_annual = calendars.spacing_of(months) > 11 and (
            origin.unit != "month" or months.size > 1
        )
        if is_annual and (origin.year == 0 or _stored_bounds(time, dataset) is None):
            return whole_years(np.floor(months / 12 + 1e-6))
        frequency = frequency or "mon" * (origin.unit == "month")
        calendar = calendar or "standard"
    else:
        calendar = _calendar_of(origin.elapsed_days(values), calendar, where)
    if origin.year < 1 and calendar == "standard":
        calendar = "proleptic_gregorian"  # the mixed calendar has no year 0
    days, bounds = origin.days(values, calendar), _bounds(time, dataset, origin, calendar)
    if bounds is None:
        return from_stamps(days, calendar, frequency, at_ends)
    if not (fault := judged.fault_of(bounds, days, calendar, frequency)):
        return between(bounds, calendar)
    if fault == judged.SHORT and days.size > 1:
        days = bounds.mean(axis=1)  # unlike a stamp, this cannot be at either end of its step
    steps = from_stamps(days, calendar, frequency, at_ends)
    warn(f"{where}: its time bounds {fault}, so they were set aside and its time stamps used.")
    return steps


def _plain_years(values: np.ndarray, units: str) -> Origin:
    if not _PLAIN_YEARS.fullmatch(units):
        series = "Use a time series (not a climatology) with" if values.size <= 12 else "Give them"
        raise InputError(
            f"its {values.size} time steps are in {units!r} with no origin, so they cannot be "
            f"placed in years. {series} units such as 'days since 1850-01-01'."
        )
    if not units and calendars.spacing_of(values) < 0.9 and values.min() < 1000:
        raise InputError(
            "its time axis is not one step a year, and has no units that say what it is. "
            "Give it units such as 'days since 1850-01-01'."
        )
    return Origin("year", 0)


def _calendar_of(elapsed: np.ndarray, stated: str, where: str) -> str:
    if not stated:
        return calendars.shown_by(elapsed)
    # Nine years always hold a leap day, so months that repeat exactly are in another calendar.
    if stated in ("standard", "proleptic_gregorian") and elapsed.size > 12 * 9:
        shown = calendars.shown_by(elapsed, (12,))
        if shown != "standard":
            warn(
                f"{where}: its calendar is given as {stated}, but none of its years has a leap "
                f"day, so it was read as {shown}."
            )
            return shown
    return stated


def _stamps_at_ends(dataset: xr.Dataset) -> bool | None:
    """Whether the file's maker stamps a month at its end, as NCAR does and ECMWF does not."""
    converter = f"{dataset.attrs.get('GRIB_centre', '')} {dataset.attrs.get('history', '')}"
    if "expver" in dataset.variables or re.search(r"ecmf|grib_to_netcdf", converter):
        return False
    maker = f"{dataset.attrs.get('Conventions', '')} {dataset.attrs.get('source', '')}"
    return True if "case" in dataset.attrs or re.search(r"NCAR|CAM|CCM|CESM", maker) else None


def _stored_bounds(time: xr.DataArray, dataset: xr.Dataset) -> xr.Variable | None:
    names = [str(time.attrs.get("bounds")), f"{time.name}_bnds", f"{time.name}_bounds"]
    stored = next((dataset.variables[name] for name in names if name in dataset.variables), None)
    if stored is None or stored.size != 2 * time.size or time.dims[0] not in stored.dims:
        return None
    return stored if stored.dtype.kind in "iuf" else None


def _bounds(
    time: xr.DataArray, dataset: xr.Dataset, origin: Origin, calendar: str
) -> np.ndarray | None:
    """(step, 2) in days, each pair ascending, if the file has bounds of any length."""
    if (stored := _stored_bounds(time, dataset)) is None:
        return None
    origin = Origin.of(stored.attrs.get("units")) or origin  # xarray may give them their own
    values = np.sort(stored.transpose(*time.dims, ...).values.reshape(-1, 2).astype(float))
    if not (abs(values) < 1e30).all():
        return np.full(values.shape, np.nan)
    # CESM's daily files open with one record of no length; instantaneous values all have none.
    if np.median(np.ptp(values, axis=1)) == 0:
        return None
    return origin.days(values.ravel(), calendar).reshape(-1, 2)
