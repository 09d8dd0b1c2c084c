"""The parts of a year. December counts with the January that follows it."""

from typing import NamedTuple


class Season(NamedTuple):
    words: str
    start: int  # days from 1 January, in a year of 365
    end: int

    @property
    def days(self) -> int:
        return self.end - self.start

    @property
    def months(self) -> list[int]:
        """January is 0."""
        first, last = (round(day * 12 / 365) for day in (self.start, self.end))
        return [month % 12 for month in range(first, last)]


ANNUAL = "annual"
SEASONS = {
    ANNUAL: Season("annual", 0, 365),
    "DJF": Season("December-February", -31, 59),
    "JJA": Season("June-August", 151, 243),
}
