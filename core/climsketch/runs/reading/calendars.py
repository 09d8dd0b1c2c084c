"""A file's time axis -> the year that each step belongs to, and its weight within that year."""

import re
from dataclasses import dataclass
from typing import NamedTuple

import cftime
import numpy as np
import xarray as xr

from climsketch import limits
from climsketch.errors import InputError

_CALENDARS = {
    "365_days": "noleap",
    "no_leap": "noleap",
    "360_days": "360_day",
    "366_days": "all_leap",
    "gregorian": "standard",
}
_SECONDS: dict[str, float] = {
    "day d": 86400,
    "hour hr h": 3600,
    "minute min": 60,
    "second sec s": 1,
}
_SECONDS |= {"millisecond": 1e-3, "microsecond": 1e-6, "nanosecond": 1e-9}
_DAYS_PER_UNIT = {name: n / 86400 for names, n in _SECONDS.items() for name in names.split()}
_SINCE = re.compile(r"(\w+?)s? +since +(-?\d+)(?:-(\d+)(?:-(\d+))?)?([ t].*)?")
_EPOCH = "days since 1850-01-01"
_ANNUAL_DAYS = 330
_LONGEST_SEASON_DAYS = 125


@dataclass(frozen=True)
class Steps:
    year: np.ndarray
    start: np.ndarray  # in years, with a fraction: comparable between files
    share: np.ndarray  # of its year that the step covers


class _Origin(NamedTuple):
    """What CF's "UNIT since DATE" says."""

    unit: str
    year: int
    month: int
    day: int
    clock: str

    @classmethod
    def of(cls, units: object) -> "_Origin | None":
        if (match := _SINCE.fullmatch(str(units).strip().lower())) is None:
            return None
        month, day = (max(int(part or 1), 1) for part in (match[3], match[4]))  # 0000-00-00 occurs
        return cls(match[1], int(match[2]), month, day, (match[5] or "").upper())

    def days(self, values: np.ndarray, calendar: str) -> np.ndarray:
        """The values as days since this module's epoch."""
        units = f"days since {self.year:04d}-{self.month:02d}-{self.day:02d}{self.clock}"
        origin = cftime.num2date(0, units, calendar, has_year_zero=None)
        return np.asarray(values, float) * _DAYS_PER_UNIT[self.unit] + cftime.date2num(
            origin, _EPOCH, calendar
        )


def steps_of(time: xr.DataArray, dataset: xr.Dataset) -> Steps:
    values = np.asarray(time.values, float)
    if values.size == 0 or not np.isfinite(values).all():
        raise InputError("its time axis is empty or has missing values. Write the file again.")
    units = str(time.attrs.get("units", "")).strip().lower()
    stated = str(time.attrs.get("calendar", "")).strip().lower()
    calendar, origin = _CALENDARS.get(stated, stated), _Origin.of(units)
    try:
        if units.startswith("day as %y%m%d"):  # CDO's absolute time axis
            months = (values // 10_000 * 12 + values // 100 % 100 - 1).astype(int)
            days = _first_days(months, calendar or "standard") + values % 100 - 1
            return _from_stamps(days, calendar or "standard", dataset)
        if origin is None:
            return _plain_years(values, units)
        if origin.unit in ("year", "yr", "common_year"):
            return _whole_years(origin.year + np.floor(values + (origin.month - 1) / 12 + 1e-6))
        if origin.unit == "month":
            months = origin.year * 12 + origin.month - 1 + np.floor(values + 1e-6).astype(int)
            if months.size > 1 and (np.abs(np.diff(months)) >= 12).all():
                return _whole_years(months // 12)
            return _between(*_month_bounds(months, calendar or "standard"), calendar or "standard")
        calendar = calendar or _undeclared_calendar(values * _DAYS_PER_UNIT[origin.unit])
        if origin.year < 1 and calendar == "standard":
            calendar = "proleptic_gregorian"  # the mixed calendar has no year 0
        if (bounds := _bounds(time, dataset, origin, calendar)) is not None:
            return _between(bounds.min(axis=1), bounds.max(axis=1), calendar)
        return _from_stamps(origin.days(values, calendar), calendar, dataset)
    except InputError:
        raise
    except (KeyError, ValueError, OverflowError) as error:
        raise InputError(
            f"its time units {units!r} with calendar {stated or 'unset'!r} cannot be decoded. "
            "Give the time axis CF units such as 'days since 1850-01-01' and a CF calendar."
        ) from error


def _bounds(
    time: xr.DataArray, dataset: xr.Dataset, origin: _Origin, calendar: str
) -> np.ndarray | None:
    """(step, 2) in days, if the file has bounds that can be used."""
    names = [str(time.attrs.get("bounds")), f"{time.name}_bnds", f"{time.name}_bounds"]
    stored = next((dataset.variables[name] for name in names if name in dataset.variables), None)
    if stored is None or stored.size != 2 * time.size or time.dims[0] not in stored.dims:
        return None
    origin = _Origin.of(stored.attrs.get("units")) or origin  # xarray may give them their own
    bounds = origin.days(stored.transpose(*time.dims, ...).values.reshape(-1, 2), calendar)
    # CESM's daily files open with one record of no length; instantaneous values all have none.
    usable = np.isfinite(bounds).all() and np.median(np.ptp(bounds, axis=1)) > 0
    return bounds if usable else None


def _plain_years(values: np.ndarray, units: str) -> Steps:
    if units in ("", "year", "years", "yr", "a", "1", "calendar year", "year ad", "year ce"):
        return _whole_years(np.floor(values))
    raise InputError(
        f"its {values.size} time steps are in {units!r} with no origin, so they cannot be placed "
        "in years. Use a time series (not a climatology) with units such as "
        "'days since 1850-01-01'."
    )


def _whole_years(years: np.ndarray) -> Steps:
    if np.unique(years).size < years.size or np.abs(years).max() > 1e5:
        raise InputError(
            "its time axis is not one step a year, and has no units that say what it is. "
            "Give it units such as 'days since 1850-01-01'."
        )
    return Steps(years.astype(int), years.astype(float), np.ones(years.size))


def _undeclared_calendar(days: np.ndarray) -> str:
    """CF's default, unless the steps show that every year is equally long."""
    for per_year in (1, 12):
        lengths = np.abs(days[per_year:] - days[:-per_year])
        for length, calendar in [(365, "noleap"), (360, "360_day")]:
            if lengths.size > 4 * per_year and np.allclose(lengths, length, rtol=0, atol=0.01):
                return calendar
    return "standard"


def _first_days(months: np.ndarray, calendar: str) -> np.ndarray:
    """The day on which each month starts; months count from January of year 0."""
    dates = [cftime.datetime(m // 12, m % 12 + 1, 1, calendar=calendar) for m in months.tolist()]
    return np.asarray(cftime.date2num(dates, _EPOCH, calendar), float)


def _month_bounds(months: np.ndarray, calendar: str) -> tuple[np.ndarray, np.ndarray]:
    return _first_days(months, calendar), _first_days(months + 1, calendar)


def _from_stamps(days: np.ndarray, calendar: str, dataset: xr.Dataset) -> Steps:
    """Steps for an axis without bounds, from the spacing of its stamps."""
    spacing = np.median(np.diff(np.sort(days))) if days.size > 1 else np.inf
    if spacing < 27:
        start = np.floor(days / spacing + 1e-6) * spacing if spacing > 0 else days
        return _between(start, start + spacing, calendar)
    dates = cftime.num2date(days, _EPOCH, calendar)
    months = np.array([date.year * 12 + date.month - 1 for date in dates])
    is_monthly = spacing < 32 or (days.size == 1 and "mon" in str(dataset.attrs.get("frequency")))
    if is_monthly:
        on_the_first = np.allclose(days, _first_days(months, calendar), rtol=0, atol=1e-3)
        if on_the_first and _stamps_mark_month_ends(months, dataset):
            months = months - 1
        return _between(*_month_bounds(months, calendar), calendar)
    if spacing < _ANNUAL_DAYS:
        raise InputError(
            f"its steps are {spacing:.0f} days apart and have no time bounds. "
            "Use daily, monthly or annual means."
        )
    return _whole_years(months // 12)


def _stamps_mark_month_ends(months: np.ndarray, dataset: xr.Dataset) -> bool:
    """NCAR's models stamp January's mean as 1 February; most other tools as 1 January."""
    span = months.min() % 12, months.max() % 12
    if span in [(0, 11), (1, 0)]:
        return span == (1, 0)
    maker = f"{dataset.attrs.get('Conventions', '')} {dataset.attrs.get('source', '')}"
    return "case" in dataset.attrs or bool(re.search(r"NCAR|CAM|CCM|CESM", maker))


def _between(start: np.ndarray, end: np.ndarray, calendar: str) -> Steps:
    middle = (start + end) / 2
    first, last = (d.year for d in cftime.num2date([middle.min(), middle.max()], _EPOCH, calendar))
    if last - first > limits.MAX_YEARS:
        raise InputError(f"it spans more than {limits.MAX_YEARS:,} years. Use a shorter period.")
    new_years = _first_days(np.arange(first, last + 2) * 12, calendar)
    index = np.searchsorted(new_years, middle, side="right") - 1
    length, year = np.diff(new_years)[index], first + index
    if (end - start).max() > 380:
        raise InputError("its steps are means over several years. Use annual or monthly means.")
    width = end - start
    if (np.median(np.diff(np.sort(middle))) if middle.size > 1 else width[0]) < _ANNUAL_DAYS:
        return Steps(year, year + (start - new_years[index]) / length, width / length)
    # Averaging tools leave annual means with bounds as narrow as July to December, so only a step
    # much shorter than its fellows is an incomplete year.
    if np.median(width) < _LONGEST_SEASON_DAYS:
        raise InputError("it holds one month or season of each year. Use whole years.")
    return Steps(
        year, year.astype(float), np.where(width > 0.95 * np.median(width), 1, width / length)
    )
