"""Stamps or bounds, in days -> each step's year and its share of that year."""

from dataclasses import dataclass

import numpy as np

from climsketch import limits
from climsketch.errors import InputError
from climsketch.runs.reading.timing import calendars
from climsketch.runs.reading.timing.calendars import ANNUAL_DAYS, MONTHLY_DAYS, YEAR_DAYS

_LONGEST_SEASON_DAYS = 125
_LONGEST_YEAR_DAYS = 380


@dataclass(frozen=True)
class Steps:
    year: np.ndarray
    start: np.ndarray  # in years, with a fraction: comparable between files
    share: np.ndarray  # of its year that the step covers
    first_month: int = 0  # of annual means, counted from January

    @property
    def middle(self) -> np.ndarray:
        return self.start + self.share / 2

    @property
    def a_year(self) -> int:
        """How many steps make a year."""
        return max(round(1 / max(float(self.share.max()), 1e-6)), 1)


def whole_years(years: np.ndarray) -> Steps:
    if np.abs(years).max() > 1e5:
        raise InputError(
            f"its time axis runs from {years.min():g} to {years.max():g}, which are neither years "
            "nor dates. Give it units such as 'days since 1850-01-01'."
        )
    return Steps(years.astype(int), years.astype(float), np.ones(years.size))


def from_stamps(days: np.ndarray, calendar: str, frequency: str, at_ends: bool | None) -> Steps:
    """Steps from the spacing of the stamps. `at_ends` is whether the file's maker stamps a month
    at its end, where that is known."""
    spacing = calendars.spacing_of(days)
    if spacing < MONTHLY_DAYS[0]:
        if abs(spacing - 1) < 0.1:  # days as decimal years are rounded
            spacing = 1.0
        start = np.floor(days / spacing + 1e-6) * spacing
        return between(np.column_stack([start, start + spacing]), calendar)
    months = calendars.months_of(days, calendar)
    if spacing < MONTHLY_DAYS[1] or (days.size == 1 and "mon" in frequency):
        on_the_first = np.allclose(days, calendars.first_days(months, calendar), rtol=0, atol=1e-3)
        if on_the_first and _mark_month_ends(months, at_ends):
            months = months - 1
        return between(calendars.month_edges(months, calendar), calendar)
    if days.size > 1 and np.diff(np.sort(days)).max() < ANNUAL_DAYS:
        raise InputError(
            f"its steps are {spacing:.0f} days apart, and no time bounds say what they cover. "
            "Use daily, monthly or annual means."
        )
    return _with_short_ends(whole_years(months // 12), days)


def _mark_month_ends(months: np.ndarray, at_ends: bool | None) -> bool:
    """NCAR's models stamp January's mean as 1 February; most other tools as 1 January."""
    span = months.min() % 12, months.max() % 12
    if at_ends is not False and span in [(0, 11), (1, 0)]:
        return span == (1, 0)
    return bool(at_ends)


def _with_short_ends(steps: Steps, days: np.ndarray) -> Steps:
    """A mean of part of a year is stamped in the middle of that part, nearer to its neighbour."""
    gaps = np.diff(days)
    if gaps.size > 3 and (abs(gaps[1:-1] - YEAR_DAYS) < 6).all():
        for end in (0, -1):
            if (lacking := 2 * (np.median(gaps) - gaps[end])) > 20:
                steps.share[end] = max(1 - lacking / YEAR_DAYS, 1 / 12)
    return steps


def between(bounds: np.ndarray, calendar: str) -> Steps:
    start, middle, width = bounds[:, 0], bounds.mean(axis=1), np.ptp(bounds, axis=1)
    first, last = calendars.months_of(np.array([middle.min(), middle.max()]), calendar) // 12
    if last - first > limits.MAX_YEARS:
        raise InputError(f"it spans more than {limits.MAX_YEARS:,} years. Use a shorter period.")
    if width.max() > _LONGEST_YEAR_DAYS:
        raise InputError("its steps are means over several years. Use annual or monthly means.")
    new_years = calendars.first_days(np.arange(first, last + 2) * 12, calendar)
    index = np.searchsorted(new_years, middle, side="right") - 1
    length, year = np.diff(new_years)[index], first + index
    if width.max() < ANNUAL_DAYS and (
        middle.size == 1 or calendars.spacing_of(middle) < ANNUAL_DAYS
    ):
        return Steps(year, year + (start - new_years[index]) / length, width / length)
    if np.median(width) < _LONGEST_SEASON_DAYS:
        raise InputError("it holds one month or season of each year. Use whole years.")
    # Averaging tools leave annual means with bounds as narrow as July to December, so only a step
    # much shorter than its fellows is an incomplete year. The parts of a merged file may each have
    # been averaged by another tool.
    usual = np.median(width[1:-1]) if width.size > 2 else width.max()
    is_centred = abs(middle - new_years[index] - length / 2) < 5
    could_be_whole = (width > _LONGEST_SEASON_DAYS) | is_centred
    whole = (width > 0.95 * usual) | (could_be_whole & _like_a_neighbour(width))
    if usual < 355:
        return Steps(year, year.astype(float), np.where(whole, 1, width / length))
    # Years that do not start in January are counted from a whole one, so that a short last step,
    # such as one December, belongs to the year that it would have begun.
    model = int(np.argmin(abs(width - usual)))
    elapsed = (middle - start[model]) / length.mean()
    year = year[model] + np.floor(elapsed).astype(int)
    late = np.where(whole, 0, np.maximum(elapsed % 1 - width / length / 2, 0))
    first_month = calendars.months_of(start[model : model + 1] + 14, calendar)[0] % 12
    return Steps(year, year + late, np.where(whole, 1, width / length), int(first_month))


def _like_a_neighbour(width: np.ndarray) -> np.ndarray:
    alike = abs(np.diff(width)) < 2
    return np.r_[alike, False] | np.r_[False, alike]
