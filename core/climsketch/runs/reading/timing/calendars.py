"""Calendars under all their names, and arithmetic in days since one epoch."""

import re

import cftime
import numpy as np

EPOCH = "days since 1850-01-01"
YEAR_DAYS = 365.0  # near enough in every calendar, where only a rough length is needed
ANNUAL_DAYS = 330  # steps at least this far apart are years
MONTHLY_DAYS = (27, 32)

# Without case, punctuation, or the words "day" and "calendar".
_SPELLINGS = {
    "noleap": "noleap noleaps noleapyear noleapyears nonleap 365 365d common commonyear",
    "all_leap": "allleap allleaps leap 366 366d",
    "360_day": "360 360d uniform30 thirtymonths 30months 30month 30",
    "standard": "standard gregorian gregory greg mixed default utc",
    "proleptic_gregorian": "prolepticgregorian gregorianproleptic proleptic iso iso8601 tai",
    "julian": "julian",
    "": "none unknown unspecified",
}
CF_NAMES = tuple(_SPELLINGS)
_CALENDARS = {name: calendar for calendar, names in _SPELLINGS.items() for name in names.split()}


def cf_name(stated: str) -> str:
    """CF's name for a calendar, or "" if none is stated. An unknown name is left as it is."""
    return _CALENDARS.get(re.sub(r"days?|calendar|[\W_]", "", stated.lower()), stated)


def shown_by(days: np.ndarray, steps_a_year: tuple[int, ...] = (1, 12)) -> str:
    """CF's default calendar, unless the steps show that every year is equally long."""
    for per_year in steps_a_year:
        lengths = np.abs(days[per_year:] - days[:-per_year])
        for length, calendar in [(365, "noleap"), (360, "360_day")]:
            if lengths.size > 4 * per_year and np.allclose(lengths, length, rtol=0, atol=0.01):
                return calendar
    return "standard"


def first_days(months: np.ndarray, calendar: str) -> np.ndarray:
    """The day on which each month starts; months count from January of year 0."""
    distinct, index = np.unique(months, return_inverse=True)
    dates = [cftime.datetime(m // 12, m % 12 + 1, 1, calendar=calendar) for m in distinct.tolist()]
    return np.asarray(cftime.date2num(dates, EPOCH, calendar), float)[index]


def months_of(days: np.ndarray, calendar: str) -> np.ndarray:
    """The month that holds each day, counted from January of year 0."""
    return np.array([d.year * 12 + d.month - 1 for d in cftime.num2date(days, EPOCH, calendar)])


def month_edges(months: np.ndarray, calendar: str) -> np.ndarray:
    """(step, 2): the days on which each month starts and ends."""
    return np.column_stack([first_days(months, calendar), first_days(months + 1, calendar)])


def spacing_of(values: np.ndarray) -> float:
    """The usual distance between neighbouring values, whatever their order or repeats."""
    gaps = np.diff(np.unique(values))
    return float(np.median(gaps)) if gaps.size else np.inf
