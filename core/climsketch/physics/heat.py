"""How the globe warms under a forcing: three boxes, each a first-order recursion.

    T_i(t) = m_i T_i(t-1) + (1 - m_i) q_i F(t),    m_i = exp(-1 / τ_i),    T = Σ T_i

This is exact for forcing that is constant within each year, and is FaIR's step.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from climsketch.physics.radiation import PREINDUSTRIAL_PPM, co2_forcing

_YEARS_TO_DOUBLE = 70  # at 1 % a year


@dataclass(frozen=True)
class Climate:
    """Parameter sets, with the sample on the last axis. The factors scale each kind of forcing."""

    gain: np.ndarray  # q (box, sample), K per W/m²
    time_scale: np.ndarray  # τ (box, sample), years
    co2_factor: np.ndarray
    aerosol_factor: np.ndarray
    volcanic_factor: np.ndarray
    other_factor: np.ndarray  # on all the rest: other gases, land use and the sun

    @cached_property
    def memory(self) -> np.ndarray:
        return np.exp(-1 / self.time_scale)

    @cached_property
    def _intake(self) -> np.ndarray:
        return self.gain * (1 - self.memory)

    @cached_property
    def _factors(self) -> np.ndarray:
        rest = self.other_factor
        return np.stack([rest, self.aerosol_factor - rest, self.volcanic_factor - rest])

    def besides_co2(self, forcing: np.ndarray) -> np.ndarray:
        """(..., sample) W/m², from (..., 3): all other forcing, its aerosols and its volcanoes."""
        return forcing @ self._factors

    def at_rest(self, ppm: float, forcing: np.ndarray) -> np.ndarray:
        """The boxes in equilibrium with one year's forcing, but with volcanoes at their average."""
        other, aerosol, volcanic = forcing
        lasting = self.besides_co2(np.array([other - volcanic, aerosol, 0.0]))
        return self.gain * (self.co2_factor * co2_forcing(ppm) + lasting)

    def step(self, boxes: np.ndarray, total_forcing: np.ndarray) -> np.ndarray:
        """Advance `boxes` by a year, in place, and return the warming."""
        boxes *= self.memory
        boxes += self._intake * total_forcing
        return boxes.sum(0)

    def warming(self, ppm: np.ndarray, forcing: np.ndarray) -> np.ndarray:
        """(year, sample) K above the unforced state, from CO2 (year) and `forcing` (year, 3)."""
        total = np.outer(co2_forcing(ppm), self.co2_factor) + self.besides_co2(forcing)
        boxes = self.at_rest(ppm[0], forcing[0])
        return np.array([self.step(boxes, of_year) for of_year in total])

    def heat(self, warming: np.ndarray) -> np.ndarray:
        """(year, sample) W yr/m² gained since the first year, which is taken to be at rest.

        The warming gives back each year's forcing, and so the boxes. They hold Σ τ_i T_i / Σ q_i.
        """
        boxes, heat = np.zeros_like(self.gain), np.empty_like(warming)
        shares, capacity = self._intake / self._intake.sum(0), self.time_scale / self.gain.sum(0)
        for year, total in enumerate(warming - warming[0]):
            boxes *= self.memory
            boxes += shares * (total - boxes.sum(0))
            heat[year] = (capacity * boxes).sum(0)
        return heat

    @property
    def ecs(self) -> np.ndarray:
        """The warming in equilibrium with twice the pre-industrial CO2."""
        return self.co2_factor * co2_forcing(2 * PREINDUSTRIAL_PPM) * self.gain.sum(0)

    @property
    def tcr(self) -> np.ndarray:
        """The warming once CO2 has doubled, rising by 1 % a year."""
        ppm = PREINDUSTRIAL_PPM * 1.01 ** np.arange(_YEARS_TO_DOUBLE + 1)
        return self.warming(ppm, np.zeros((len(ppm), 3)))[-1]


def boxes_of_layers(
    capacity: np.ndarray, transfer: np.ndarray, efficacy: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The gains and time scales of a three-layer ocean (Cummins et al. 2020), fastest first.

    `capacity` (layer, sample) is in W yr/m²/K. `transfer` (layer, sample), in W/m²/K, is the
    feedback to space and then the couplings between layers. `efficacy` scales the heat that the
    middle layer loses to the deepest.
    """
    feedback, upper, lower = transfer[0], transfer[1], efficacy * transfer[2]
    # Scaling the deepest layer by the efficacy too makes the system symmetric.
    root = np.sqrt([capacity[0], capacity[1], efficacy * capacity[2]]).T
    none = np.zeros_like(upper)
    loss = np.array(
        [[feedback + upper, -upper, none], [-upper, upper + lower, -lower], [none, -lower, lower]]
    ).T
    rates, modes = np.linalg.eigh(loss / root[:, :, None] / root[:, None, :])
    gain = modes[:, 0, :].T ** 2 / rates.T / capacity[0]
    return gain[::-1].copy(), 1 / rates.T[::-1].copy()
