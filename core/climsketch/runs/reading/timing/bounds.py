"""Whether a file's time bounds can be believed, given its stamps."""

import numpy as np

from climsketch.runs.reading.timing import calendars
from climsketch.runs.reading.timing.calendars import ANNUAL_DAYS, MONTHLY_DAYS

SHORT = "do not cover the time between its steps"
_ROUNDING_DAYS = 0.51  # some models count their days from noon


def _contradict(bounds: np.ndarray, stamps: np.ndarray) -> bool:
    """Whether any stamp lies outside its own bounds, by more than a day."""
    return not ((bounds[:, 0] - 1.01 <= stamps) & (stamps <= bounds[:, 1] + 1.01)).all()


def fault_of(bounds: np.ndarray, stamps: np.ndarray, calendar: str, frequency: str) -> str:
    """What is wrong with these (step, 2) bounds, or "" if nothing is, or the stamps are no better.

    The first and last steps may be short: a run can start or stop in the middle of one.
    """
    if not np.isfinite(bounds).all():
        return "have missing values"
    if np.unique(stamps).size < np.unique(bounds, axis=0).shape[0] and _follow_on(bounds):
        return ""
    if _contradict(bounds, stamps):
        return "contradict its time stamps"
    order = np.argsort(stamps, kind="stable")
    bounds, spacing = bounds[order], calendars.spacing_of(stamps)
    if stamps.size == 1:
        is_month = "mon" in frequency and np.ptp(bounds) < MONTHLY_DAYS[1]
        return _of_months(bounds, calendar) if is_month else ""
    if spacing >= ANNUAL_DAYS:
        return _of_years(bounds, calendar, frequency)
    if MONTHLY_DAYS[0] <= spacing < MONTHLY_DAYS[1]:
        return _of_months(bounds, calendar)
    if spacing < MONTHLY_DAYS[0] and not _follow_on(bounds):
        widths = np.ptp(bounds, axis=1)[1:-1]
        return SHORT if (abs(widths - spacing) > 1e-3 * spacing).any() else ""
    return ""


def _follow_on(bounds: np.ndarray) -> bool:
    ordered = bounds[np.lexsort(bounds.T[::-1])]
    return bool((abs(ordered[1:, 0] - ordered[:-1, 1]) < 1e-3).all())


def _of_months(bounds: np.ndarray, calendar: str) -> str:
    months = calendars.months_of(bounds.mean(axis=1), calendar)
    excess = (bounds - calendars.month_edges(months, calendar)) * [-1, 1]
    wrong = abs(excess) > _ROUNDING_DAYS
    # A lone step is no late start if it is short at both ends, or only lacks its last midnight.
    if len(bounds) > 1 or not (wrong.all() or excess.min() > -1.01):
        for end in (0, -1):
            wrong[end, end] = excess[end, end] > _ROUNDING_DAYS
    if not wrong.any():
        return ""
    return SHORT if (excess <= _ROUNDING_DAYS).all() else "are not those of calendar months"


def _of_years(bounds: np.ndarray, calendar: str, frequency: str) -> str:
    """One month of each year is no annual mean. But `ncra` leaves one the mean of its months'
    bounds, which lies in the very middle of the year, where no month does."""
    width, middle = np.median(np.ptp(bounds, axis=1)), bounds.mean(axis=1)
    january = calendars.months_of(middle, calendar) // 12 * 12
    centre = (
        calendars.first_days(january, calendar) + calendars.first_days(january + 12, calendar)
    ) / 2
    centred = width < 45 and np.median(abs(middle - centre)) < 5
    return SHORT if centred or (width < MONTHLY_DAYS[0] and frequency.startswith("y")) else ""
