"""Years as people write them, and annual means from monthly or daily rows."""

import re
from collections import defaultdict
from statistics import fmean

from climsketch.errors import InputError, warn
from climsketch.scenarios.tables import digits

YEAR_HEADING = re.compile(r"(^|[^a-z])(years?|yr|time|date|jahr|ann.e|a.o|anno|jaar)([^a-z]|$)")
_MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
_EXPONENT_FORM = re.compile(r"-?\d(\.\d*)?e\+?0*[0-3]", re.IGNORECASE)  # as NumPy saves years
_YEAR_FORMS = [
    re.compile(r"([1-9][.,]\d{3})"),  # written with a thousands separator
    re.compile(r"(-?\d{1,5})(?:[.,](?:0*|50*))?"),  # whole, or stamped at mid-year
    re.compile(r"([1-9],\d{3})\.0+|([1-9]\.\d{3}),0+"),
    re.compile(r"(\d{4})[-/.]\d\d?[-/.]\d\d?(?:[ T][\d:.Z+]*)?"),
    re.compile(r"\d\d?[-/.]\d\d?[-/.](\d{4})(?: [\d:]*)?"),
    re.compile(rf"(?i)(?:\d\d?\W+)?(?:{_MONTHS})[a-z]*\W+(?:\d\d?\W+)?(\d{{4}})"),
]
_WITHIN_A_YEAR = re.compile(
    r"(\d{4})(?:[.,]\d+|[-/M]?(?:0[1-9]|1[0-2])|[-/][1-9])|(?:0?[1-9]|1[0-2])[-/.](\d{4})"
)
_FEWEST_STEPS = 4  # a year, for rows to count as a series within the year and not as a slip


def year_of(cell: str) -> int | None:
    if _EXPONENT_FORM.fullmatch(cell):
        cell = str(round(float(cell), 1)) if float(cell) % 0.5 == 0 else ""
    for form in _YEAR_FORMS:
        if match := form.fullmatch(digits(cell) or cell):
            return int(re.sub("[.,]", "", match[match.lastindex or 1]))
    return None


def year_within(cell: str) -> int | None:
    """Also the year of a month or of a decimal date, such as 2020-03 or 2020.208."""
    match = _WITHIN_A_YEAR.fullmatch(cell)
    return int(match[match.lastindex or 1]) if match else year_of(cell)


def steps_a_year(years: list[int], stamps: list[str]) -> int:
    """The most distinct times in one year, or 1 if the rows are not a series within the year."""
    times = defaultdict(set)
    for year, stamp in zip(years, stamps, strict=True):
        times[year].add(stamp)
    most = max(map(len, times.values()), default=1)
    return most if most >= _FEWEST_STEPS else 1


def annual_means(
    years: list[int], stamps: list[str], values: list[float], steps: int
) -> dict[int, float]:
    """Of the whole years: part of one is biased by the seasons, which move CO2 by several ppm."""
    by_year: dict[int, dict[str, float]] = defaultdict(dict)
    for year, stamp, value in zip(years, stamps, values, strict=True):
        if by_year[year].setdefault(stamp, value) != value:
            raise InputError(f"{stamp[:40]} has two different values. Keep one series in the file.")
    needed = steps if steps <= 12 else 0.7 * steps  # a record of days or weeks always has gaps
    means = {year: fmean(of.values()) for year, of in by_year.items() if len(of) >= needed}
    if len(means) < 2:
        raise InputError(
            "The file is monthly or finer, and has fewer than two whole years to average. "
            "Add years, or give annual means."
        )
    if partial := sorted(by_year.keys() - means.keys()):
        warn(f"Skipped year(s) with months or days missing: {listed(partial)}")
    return means


def check_for_slips(years: dict[int, int]) -> None:
    """`years` has the line of each, in the table's order. One far from the rest is mistyped."""
    ordered = sorted(years)
    if ordered and ordered[-1] >= 10_000:
        raise InputError(
            f"Line {years[ordered[-1]]}: {ordered[-1]} is not a year, but may be a slip or a "
            "spreadsheet's code for a date. Write years such as 2050."
        )
    for odd, rest in [(ordered[0], ordered[1:]), (ordered[-1], ordered[:-1])] if ordered else []:
        if not rest or not 1700 <= rest[0] <= rest[-1] <= 2500:
            continue
        gap, span = min(abs(odd - rest[0]), abs(odd - rest[-1])), rest[-1] - rest[0]
        written = [year for year in years if year != odd]
        in_order = len(rest) > 2 and written in (rest, rest[::-1])
        out_of_place = in_order and list(years) not in (ordered, ordered[::-1])
        if (10 <= odd < 1000 and gap > 1000) or (out_of_place and gap > max(span, 500)):
            raise InputError(
                f"Line {years[odd]}: the year {odd} is far from the others, which run from "
                f"{rest[0]} to {rest[-1]}. Mend or remove it."
            )
        is_amid = out_of_place and odd in list(years)[1:-1]
        if is_amid or (out_of_place and gap > span) or (span and gap > max(5 * span, 500)):
            warn(f"Line {years[odd]}: the year {odd} is far from the others. Is it mistyped?")


def listed(years: list[int]) -> str:
    return ", ".join(map(str, years[:10])) + "..." * (len(years) > 10)
