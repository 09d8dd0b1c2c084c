"""The carbon cycle of Millar et al. (2017) and Leach et al. (2021), coupled to the warming.

Emissions are shared among four pools, which drain with their own lifetimes times α. α grows as
land and sea take up carbon and warm, through the years of a century that a pulse stays airborne:

    iIRF = r_0 + r_u uptake + r_T warming + r_a airborne,    α = g_0 exp(iIRF / g_1)

α is set from the year before, so a year's CO2 is linear in its emission and the inverse is exact.
Carbon is in Gt of CO2 throughout.
"""

from dataclasses import dataclass

import numpy as np

from climsketch.physics.heat import Climate
from climsketch.physics.radiation import PPM_IN_1750, PREINDUSTRIAL_PPM, co2_forcing

GT_PER_PPM = 5.1352 * 44.009 / 28.97  # from the mass of the air and the two molar masses
CO2_PER_CARBON = 44.009 / 12.011

# The response to a pulse, from Joos et al. (2013). The first pool never drains.
SHARES = np.array([0.2173, 0.2240, 0.2824, 0.2763])
LIFETIMES = np.array([394.4, 36.54, 4.304])
G0, G1 = 0.010178288, 11.41262243
LONGEST_IIRF = 100.0  # nothing is taken up within the century
LEAST_PPM = 10.0  # keeps the logarithm finite in a sample that removals have emptied

_RATES = (1 / (G0 * LIFETIMES))[:, None]
_DRAINING_SHARES = SHARES[1:, None]


@dataclass(frozen=True)
class Sinks:
    """The terms of iIRF for each sample, in years."""

    iirf_0: np.ndarray
    iirf_uptake: np.ndarray  # per Gt that land and sea have taken up
    iirf_temperature: np.ndarray  # per K
    iirf_airborne: np.ndarray  # per Gt left in the air


def resting_ppm(first_year: int, idealised: bool) -> float:
    """CO2 before a scenario's first emission."""
    if idealised:
        return PREINDUSTRIAL_PPM
    return float(np.interp(first_year, [1750, 1850], [PPM_IN_1750, PREINDUSTRIAL_PPM]))


class CarbonCycle:
    """Every sample's carbon and heat. Each year, call `emit` or `reach`, and then `warm`."""

    def __init__(self, climate: Climate, sinks: Sinks, ppm: float, forcing: np.ndarray) -> None:
        """Start at rest, under `ppm` and the three parts of the other `forcing`."""
        self._climate, self._sinks, self._resting_ppm = climate, sinks, ppm
        self._boxes = climate.at_rest(ppm, forcing)
        self._warming = self._boxes.sum(0)
        self._pools = np.zeros((len(LIFETIMES), *self._warming.shape))
        self._airborne = np.zeros_like(self._warming)
        self._emitted: float | np.ndarray = 0.0

    @property
    def ppm(self) -> np.ndarray:
        return self._resting_ppm + self._airborne / GT_PER_PPM

    def _drain(self) -> np.ndarray:
        """Let a year pass in the pools. Returns the share of its emission that each will keep."""
        sinks = self._sinks
        iirf = (
            sinks.iirf_0
            + sinks.iirf_uptake * (self._emitted - self._airborne)
            + sinks.iirf_temperature * self._warming
            + sinks.iirf_airborne * self._airborne
        )
        rates = _RATES * np.exp(np.minimum(np.maximum(iirf, 0.0), LONGEST_IIRF) / -G1)
        kept = np.exp(-rates)
        self._pools *= kept
        return _DRAINING_SHARES * (1 - kept) / rates

    def _add(self, emission: float | np.ndarray, shares: np.ndarray) -> None:
        self._pools += shares * emission
        self._emitted = self._emitted + emission
        self._airborne = SHARES[0] * self._emitted + self._pools.sum(0)

    def emit(self, emission: float) -> None:
        self._add(emission, self._drain())

    def reach(self, ppm: float) -> np.ndarray:
        """Emit whatever brings CO2 to `ppm`, and return that emission."""
        shares = self._drain()
        left = SHARES[0] * self._emitted + self._pools.sum(0)
        emission = ((ppm - self._resting_ppm) * GT_PER_PPM - left) / (SHARES[0] + shares.sum(0))
        self._add(emission, shares)
        return emission

    def warm(self, forcing: np.ndarray) -> np.ndarray:
        """K above the unforced state, after a year under this CO2 and the other `forcing`."""
        climate = self._climate
        of_co2 = climate.co2_factor * co2_forcing(np.maximum(self.ppm, LEAST_PPM))
        self._warming = climate.step(self._boxes, of_co2 + climate.besides_co2(forcing))
        return self._warming


def emitting(
    climate: Climate, sinks: Sinks, ppm: float, emissions: np.ndarray, forcing: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """CO2 and warming, each (year, sample), from rest at `ppm`. `forcing` is (year, 3)."""
    cycle = CarbonCycle(climate, sinks, ppm, forcing[0])
    co2, warming = np.empty((2, len(emissions), len(climate.co2_factor)))
    for year, emission in enumerate(emissions.tolist()):
        cycle.emit(emission)
        co2[year], warming[year] = cycle.ppm, cycle.warm(forcing[year])
    return co2, warming
