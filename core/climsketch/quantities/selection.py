"""One quantity in one season: what a question is about, and how its answer is labelled."""

import numbers
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from climsketch.errors import InputError
from climsketch.quantities.catalogue import QUANTITIES, TEMPERATURE
from climsketch.quantities.counts import FINENESS
from climsketch.quantities.record import Quantity
from climsketch.quantities.seasons import ANNUAL, SEASONS

_THRESHOLDS = (-60, 60)  # °C


@dataclass(frozen=True)
class Selection:
    quantity: Quantity = TEMPERATURE
    season: str = ANNUAL
    chosen_threshold: float | None = None  # of a count, in place of its record's

    @classmethod
    def named(
        cls, variable: object, season: object = ANNUAL, known: Mapping[str, Quantity] = QUANTITIES
    ) -> "Selection":
        """In any case."""
        seasons = {name.lower(): name for name in SEASONS}
        if not isinstance(variable, str) or variable.lower() not in known:
            first, second, *others = known.values()
            raise InputError(
                f"There is no variable {variable!r}. Use {first.name!r} for {first.words} or "
                f"{second.name!r} for {second.words}."
                + f" The others are {', '.join(repr(each.name) for each in others)}."
                * bool(others)
            )
        if not isinstance(season, str) or season.lower() not in seasons:
            raise InputError(f"There is no season {season!r}. Use 'annual', 'DJF' or 'JJA'.")
        return cls(known[variable.lower()], seasons[season.lower()])

    def with_threshold(self, threshold: object) -> "Selection":
        if threshold is None:
            return self
        if self.quantity.count is None:
            counts = ", ".join(name for name, each in QUANTITIES.items() if each.count)
            raise InputError(
                f"{self.quantity.label} has no threshold. Leave it out, or ask for one of {counts}."
            )
        least, most = _THRESHOLDS
        is_number = isinstance(threshold, numbers.Real) and not isinstance(threshold, bool)
        if not (is_number and least <= (degrees := cast(float, threshold)) <= most):
            raise InputError(
                f"The threshold is a temperature in °C, from {least} to {most}, not "
                f"{repr(threshold)[:40]}. Convert °F or K first: 95 °F is 35 °C."
            )
        return replace(self, chosen_threshold=float(degrees))

    @property
    def threshold(self) -> float:
        """Of a count, in °C."""
        assert self.quantity.count is not None
        chosen = self.chosen_threshold
        return float(self.quantity.count.threshold if chosen is None else chosen)

    @property
    def key(self) -> tuple[str, str]:
        return self.quantity.name, self.season

    @property
    def has_weather(self) -> bool:
        return self.quantity.weather and self.season == ANNUAL

    @property
    def words(self) -> str:
        if self.quantity.count:
            return self.quantity.count.words.format(f"{self.threshold:g} °C")
        if self.quantity.seasons == (self.season,):
            return self.quantity.words
        return f"{SEASONS[self.season].words} {self.quantity.words}"

    @property
    def forced_only(self) -> str:
        if self.quantity.count:
            return "Counts are those of a typical year: there is no model of weather for them."
        return f"Forced change only: there is no model of weather for {self.words}."

    def is_scarce(self, amount: np.ndarray | float) -> np.ndarray:
        assert self.quantity.amount is not None
        return np.less(amount, self.quantity.amount.scarce_below * SEASONS[self.season].days / 365)

    def amount_attrs(self, present: float) -> dict[str, object]:
        """A place's own amount, and whether that is too little for a percentage to mean much."""
        assert self.quantity.amount is not None
        return {
            f"present_{self.quantity.amount.unit}": present,
            self.quantity.mask: str(self.is_scarce(present)).lower(),
        }

    @property
    def attrs(self) -> dict[str, str | float]:
        quantity = self.quantity
        if quantity.count:
            return self._count_attrs
        if self.has_weather:
            return {"long_name": quantity.long_name, "units": quantity.unit}
        remarks = [self.forced_only, self._missing, quantity.omits, quantity.caveat]
        attrs = {
            "season": self.season,
            "comment": " ".join(filter(None, remarks)),
            "standard_name": quantity.standard_name,
            "long_name": "Forced change in {} from {}-{}".format(self.words, *quantity.reference),
            "units": quantity.unit,
            "credit": quantity.credit,
        }
        return {name: text for name, text in attrs.items() if text}

    @property
    def _count_attrs(self) -> dict[str, str | float]:
        quantity = self.quantity
        what = "The observed climate of {}-{}, with the forced warming since then and no weather."
        return {
            "long_name": self.words[:1].upper() + self.words[1:],
            "units": quantity.unit,
            "threshold": self.threshold,
            "threshold_units": "degC",
            "comment": f"{what.format(*quantity.reference)} {quantity.caveat}",
            "resolution": FINENESS,
            "credit": quantity.credit,
        }

    @property
    def _missing(self) -> str:
        quantity, gaps = self.quantity, []
        if quantity.has_fixed_reference:
            gaps.append(f"before {quantity.reference[0]}")
        if amount := quantity.amount:
            gaps.append(f"on maps where under {amount.scarce_below:g} {amount.unit} a year falls")
        elif quantity.mask:
            gaps.append(f"on maps over {quantity.mask}")
        return f"Missing {', and '.join(gaps)}." if gaps else ""


ANNUAL_TEMPERATURE = Selection()
