"""One of earth's fields, such as the rain of June-August: its mean maps and each world's own.

    x = D (mean + scores @ modes) + tanh(D) (offset_mean + offset_scores @ offset_modes)

D is the world's global warming since the quantity's reference period. x is in the quantity's unit
or, if that is %, a fraction.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from climsketch.errors import InputError
from climsketch.quantities.record import Quantity
from climsketch.quantities.selection import Selection
from climsketch.response.base import Backdrop
from climsketch.scenarios.scenario import Scenario


def per_cent_change(x: np.ndarray) -> np.ndarray:
    """Linear, as the models' slopes are, until half is gone; then it eases towards -100."""
    return 100 * np.where(x >= -0.5, x, -0.25 / np.minimum(x, -0.5) - 1)


def require_reference(quantity: Quantity, scenario: Scenario) -> None:
    first, last = quantity.reference
    if scenario.idealised or scenario.years[-1] < last:
        raise InputError(
            f"{quantity.label} is given as a change from {first}-{last}, and {scenario.name} "
            f"does not cover those years. Use a scenario in calendar years that reaches {last}."
        )


@dataclass(frozen=True, eq=False)
class Field:
    selection: Selection
    mean: np.ndarray  # (lat, lon)
    offset_mean: np.ndarray
    modes: np.ndarray  # (mode, lat, lon)
    offset_modes: np.ndarray
    scores: np.ndarray  # (sample, mode): zero mean, unit variance, uncorrelated
    offset_scores: np.ndarray
    agreement: np.ndarray
    present: np.ndarray | None = None  # the amount in a year or season of the reference period
    undefined: np.ndarray | None = None  # cells that take no part in a place's mean

    @cached_property
    def backdrop(self) -> Backdrop:
        masked = self.undefined if self.present is None else self.selection.is_scarce(self.present)
        return Backdrop(self.agreement, self.present, masked)

    @property
    def sds(self) -> tuple[np.ndarray, np.ndarray]:
        """Each cell's s.d. over the worlds, of its slope and of its offset."""
        return np.linalg.norm(self.modes, axis=0), np.linalg.norm(self.offset_modes, axis=0)

    def driver(self, scenario: Scenario, warming: np.ndarray) -> np.ndarray:
        """D, (sample, year). It is missing before a fixed reference period."""
        quantity, years = self.selection.quantity, scenario.years
        if not quantity.has_fixed_reference:
            return warming
        require_reference(quantity, scenario)
        first, last = quantity.reference
        reference = warming[:, (years >= first) & (years <= last)].mean(axis=1, keepdims=True)
        return np.where(years >= first, warming - reference, np.nan)

    def curves(self, scenario: Scenario, warming: np.ndarray, weights: np.ndarray) -> np.ndarray:
        slope, offset = self.at(weights)
        return self.change(self.driver(scenario, warming), slope[:, None], offset[:, None])

    def maps(self, scenario: Scenario, warming: np.ndarray, world: int | None) -> np.ndarray:
        driver = self.driver(scenario, warming)
        if world is None:
            curve, maps = np.median(driver, axis=0), np.stack([self.mean, self.offset_mean])
        else:
            curve, maps = (x.astype(np.float32) for x in (driver[world], self.maps_of(world)))
        values = self.change(curve[:, None, None], *maps)
        if (masked := self.backdrop.masked) is not None:
            values[:, masked] = np.nan
        return values

    def attrs_at(self, weights: np.ndarray) -> dict[str, object]:
        if self.present is None:
            return {}
        return self.selection.amount_attrs(float(np.vdot(self.present, weights)))

    def at(self, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each world's slope and offset over an area. A share is weighted by its amount too."""
        if self.present is not None:
            weights = weights * self.present / np.vdot(weights, self.present)
        elif self.undefined is not None:
            weights = self._rescaled(np.where(self.undefined, 0, weights))
        return (
            np.vdot(self.mean, weights) + self.scores @ np.tensordot(self.modes, weights),
            np.vdot(self.offset_mean, weights)
            + self.offset_scores @ np.tensordot(self.offset_modes, weights),
        )

    def _rescaled(self, kept: np.ndarray) -> np.ndarray:
        quantity = self.selection.quantity
        if not kept.any():
            raise InputError(
                f"{quantity.label} is not given over {quantity.mask}. Try another place."
            )
        return kept / kept.sum()

    def maps_of(self, world: int) -> np.ndarray:
        """One world's slope and offset, (2, lat, lon)."""
        slope = self.mean + np.tensordot(self.scores[world], self.modes, 1)
        offset = self.offset_mean + np.tensordot(self.offset_scores[world], self.offset_modes, 1)
        return np.stack([slope, offset])

    def change(self, driver: np.ndarray, slope: np.ndarray, offset: np.ndarray) -> np.ndarray:
        """In the quantity's unit. The arguments are broadcast together."""
        x = driver * slope + np.tanh(driver) * offset
        return per_cent_change(x) if self.selection.quantity.is_share else x
