"""The numbers or texts on a time axis -> days since the epoch."""

import re
from typing import NamedTuple

import cftime
import numpy as np

from climsketch.runs.reading.timing.calendars import EPOCH, first_days, spacing_of

_SECONDS: dict[str, float] = {
    "week": 7 * 86400,
    "day d": 86400,
    "hour hr h": 3600,
    "minute min": 60,
    "second sec s": 1,
}
_SECONDS |= {"millisecond": 1e-3, "microsecond": 1e-6, "nanosecond": 1e-9}
_DAYS_PER_UNIT = {name: n / 86400 for names, n in _SECONDS.items() for name in names.split()}
_MONTHS_PER_UNIT = {"month": 1, "mon": 1, "year": 12, "yr": 12, "a": 12, "common_year": 12}
_SINCE = re.compile(
    r"(?:calendar[ _])?(?P<unit>\w+?)s? +(?:since|after|from) +(?P<year>-?\d{1,5})"
    r"(?:[-/](?P<month>\d+)(?:[-/](?P<day>\d+))?)?(?P<clock>[ t_][^(]*)? *(?:\((?P<calendar>.*)\))?"
)
_COMPACT_DATE = re.compile(r"(?<= )(\d{4})(\d\d)(\d\d)(?!\d)")
_TEXT_DATE = re.compile(r"(\d{4})(?:[-/]?(\d\d)(?:[-/]?(\d\d))?)?(?:[ T](\d\d)(?::?(\d\d))?.*)?")
_SPELLED_UNITS = re.compile(r"(?:(?:day|month) as )?\(?(?:%y%m|yyyy-?mm|ccyymm).*|date")
_NEAR_A_MONTH_EDGE = 0.1  # of a month: 1 March is 1.94 twelfths into its year


class Origin(NamedTuple):
    """What CF's "UNIT since DATE" says."""

    unit: str
    year: int
    month: int = 1
    day: int = 1
    clock: str = ""
    calendar: str = ""  # some models put it in brackets after the date

    @classmethod
    def of(cls, units: object) -> "Origin | None":
        text = _COMPACT_DATE.sub(r"\1-\2-\3", " ".join(str(units).lower().split()))
        if (found := _SINCE.fullmatch(text)) is None:
            return None
        month, day = (max(int(found[part] or 1), 1) for part in ("month", "day"))  # 0000-00-00
        clock = (found["clock"] or "").replace("_", " ").upper().rstrip()
        return cls(found["unit"], int(found["year"]), month, day, clock, found["calendar"] or "")

    def months(self, values: np.ndarray) -> np.ndarray | None:
        """The values as months since January of year 0, if they count months or years."""
        if self.unit not in _MONTHS_PER_UNIT:
            return None
        return self.year * 12 + self.month - 1 + values * _MONTHS_PER_UNIT[self.unit]

    def elapsed_days(self, values: np.ndarray) -> np.ndarray:
        return values * _DAYS_PER_UNIT[self.unit]

    def days(self, values: np.ndarray, calendar: str) -> np.ndarray:
        if (months := self.months(values)) is not None:
            return _days_of_months(months, _MONTHS_PER_UNIT[self.unit], calendar)
        units = f"days since {self.year:04d}-{self.month:02d}-{self.day:02d}{self.clock}"
        origin = cftime.num2date(0, units, calendar, has_year_zero=None)
        return self.elapsed_days(values) + cftime.date2num(origin, EPOCH, calendar)


def _days_of_months(months: np.ndarray, unit: int, calendar: str) -> np.ndarray:
    """Months and years are the calendar's own, as writers mean them, not udunits' averages."""
    if spacing_of(np.round(months, 2)) > 0.8:
        nearest = np.round(months)
        months, unit = np.where(abs(months - nearest) < _NEAR_A_MONTH_EDGE, nearest, months), 1
    whole = (np.floor(months / unit) * unit).astype(int)
    start, end = first_days(whole, calendar), first_days(whole + unit, calendar)
    return start + (months - whole) / unit * (end - start)


def spelled_dates(values: np.ndarray, units: str) -> np.ndarray | None:
    """Dates as YYYYMMDD.fraction, if the numbers spell them, with or without day or hour."""
    if units == "" or _SPELLED_UNITS.fullmatch(units):
        sooner = 1 if units else 1000  # with no units, only a year of four digits is believed
        readings = {
            "%y%m%d%h|yyyymmddhh": values // 100 + values % 100 / 24,
            "%y%m%d|yyyy-?mm-?dd|ccyymmdd|date": values,
            "%y%m|yyyy-?mm|ccyymm": np.floor(values) * 100 + 15,
        }
        named = [dates for spelling, dates in readings.items() if re.search(spelling, units)]
        for dates in named[:1] or readings.values():
            year, month, day = dates // 10_000, dates // 100 % 100, dates % 100
            valid = (sooner <= year) & (year < 10_000) & (month >= 1) & (month <= 12)
            if (valid & (day >= 1) & (day < 32)).all():
                return dates
    return None


def days_of_dates(dates: np.ndarray, calendar: str) -> np.ndarray:
    months = (dates // 10_000 * 12 + dates // 100 % 100 - 1).astype(int)
    return first_days(months, calendar) + dates % 100 - 1


def dates_in_texts(values: np.ndarray) -> np.ndarray:
    """Texts such as "2000-01" or "2000-01-16T12:00" as YYYYMMDD.fraction."""
    texts = values.astype("datetime64[m]").astype(str) if values.dtype.kind == "M" else values
    dates = []
    for text in texts.tolist():
        found = _TEXT_DATE.fullmatch((text.decode() if isinstance(text, bytes) else text).strip())
        if found is None:
            raise ValueError(f"{text!r} is not a date")
        year, month, day, hour, minute = (
            int(part or usual) for part, usual in zip(found.groups(), (0, 7, 15, 0, 0), strict=True)
        )
        dates.append(year * 10_000 + month * 100 + day + (hour + minute / 60) / 24)
    return np.array(dates)
