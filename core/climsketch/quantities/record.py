"""The record that describes a quantity to Python, to files, to the page and to the movie."""

import json
import re
from dataclasses import asdict, dataclass
from typing import Any, Literal

PREINDUSTRIAL = (1850, 1900)
TODAY = (2000, 2025)  # the years of the observed climate
AGREEMENT = 0.8  # the share of models below which the IPCC hatches its maps


@dataclass(frozen=True)
class Amount:
    """What a change in % is a share of. A place weights its cells by how much of it they have."""

    unit: str
    standard_name: str
    scarce_below: float  # in a year: with less, a percentage means nothing, and maps are masked


@dataclass(frozen=True)
class Count:
    """What is counted in a year, from the observed climate. It is a number, and not a change."""

    of: Literal["high", "low", "mean"]  # days by their high or low; degree days by their mean
    above: bool  # the threshold, or below it
    threshold: float  # °C, unless another is asked for
    words: str  # with {} for the threshold
    least_days: int | None = None  # if it counts the people who have this many such days
    others: tuple[float, ...] = ()  # further thresholds that the page offers, the likeliest first

    @property
    def thresholds(self) -> tuple[float, ...]:
        return self.threshold, *self.others


@dataclass(frozen=True)
class Quantity:
    name: str  # in Python, flags, links and file names
    words: str  # within a sentence
    unit: str  # as CF writes it. The page and the movie show K as °C or °F
    # The years that a change is from. Only PREINDUSTRIAL lets the viewer choose others; with any
    # other, the quantity follows the warming since then, and is missing before.
    reference: tuple[int, int] = PREINDUSTRIAL
    seasons: tuple[str, ...] = ("annual",)
    symbol: str = ""  # for people, if not the unit
    decimals: int = 1
    rise: str = ""  # the word for its increase, if it has one
    directions: tuple[str, ...] = ()  # for a rise and a fall, where the sign can be in doubt
    amount: Amount | None = None
    mask: str = ""  # what is grey on its maps
    agreement: Literal["size", "sign"] = "size"  # what the climate models are to agree on
    palette: str = "diverging"
    limit: float | None = None  # where its colours end; None follows the model's warming
    least_axis: float = 2  # a place's chart reaches at least this high
    weather: bool = False  # whether the year's value can be simulated with its variability
    standard_name: str = ""
    long_name: str = ""  # of the year's value, if it has weather
    caveat: str = ""
    credit: str = ""  # beyond the emulator's own
    count: Count | None = None
    grain: str = ""  # what a place's value is a mean over, if not the place's own cells
    parts: tuple[str, ...] = ()  # the words for what it is the sum of: the globe's, then a place's
    omits: str = ""  # what its range leaves out, to be said wherever that is shown
    assessed_until: int | None = None  # if its evidence outlasts the emulator's own

    def __post_init__(self) -> None:
        if not re.fullmatch(r"[a-z][a-z0-9_]{0,39}", self.name):
            raise ValueError(f"{self.name!r} is not a name of small letters, digits and _")

    @property
    def label(self) -> str:
        """For a menu."""
        return self.words[:1].upper() + self.words[1:]

    @property
    def is_temperature(self) -> bool:
        return self.unit == "K"

    @property
    def is_share(self) -> bool:
        """A change in % cannot pass -100."""
        return self.unit == "%"

    @property
    def is_length(self) -> bool:
        """The page and the movie show m as cm or inches."""
        return self.unit == "m"

    @property
    def has_fixed_reference(self) -> bool:
        return self.reference != PREINDUSTRIAL

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    @classmethod
    def from_json(cls, text: str) -> "Quantity":
        given = _tupled(json.loads(text))
        amount, count = given.pop("amount", None), given.pop("count", None)
        return cls(
            **given, amount=amount and Amount(**amount), count=count and Count(**_tupled(count))
        )


def _tupled(given: dict[str, Any]) -> dict[str, Any]:
    return {key: tuple(each) if isinstance(each, list) else each for key, each in given.items()}
