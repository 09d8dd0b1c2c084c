"""One quantity in one season: what a question is about, and how its answer is labelled."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from climsketch.errors import InputError
from climsketch.quantities.catalogue import QUANTITIES, TEMPERATURE
from climsketch.quantities.record import Quantity
from climsketch.quantities.seasons import ANNUAL, SEASONS


@dataclass(frozen=True)
class Selection:
    quantity: Quantity = TEMPERATURE
    season: str = ANNUAL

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

    @property
    def key(self) -> tuple[str, str]:
        return self.quantity.name, self.season

    @property
    def has_weather(self) -> bool:
        return self.quantity.weather and self.season == ANNUAL

    @property
    def words(self) -> str:
        if self.quantity.seasons == (self.season,):
            return self.quantity.words
        return f"{SEASONS[self.season].words} {self.quantity.words}"

    @property
    def forced_only(self) -> str:
        return f"Forced change only: there is no model of weather for {self.words}."

    def is_scarce(self, amount: np.ndarray | float) -> np.ndarray:
        assert self.quantity.amount is not None
        return np.less(amount, self.quantity.amount.scarce_below * SEASONS[self.season].days / 365)

    @property
    def attrs(self) -> dict[str, str]:
        quantity = self.quantity
        if self.has_weather:
            return {"long_name": quantity.long_name, "units": quantity.unit}
        remarks = [self.forced_only, self._missing, quantity.caveat]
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
