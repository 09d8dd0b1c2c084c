"""What drives a response, and the delay with which heat follows it."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import solve_banded

from climsketch.scenarios.pathways import PREINDUSTRIAL_PPM
from climsketch.scenarios.scenario import Scenario

CO2_FORCING = 5.35  # W/m² for each unit of ln CO2 (Myhre et al. 1998)


@dataclass(frozen=True)
class Forcing:
    """A scenario's series as arrays. `aerosol` and `volcanic` are parts of `other`, in W/m²."""

    log_co2: np.ndarray  # ln(C / pre-industrial C)
    other: np.ndarray
    aerosol: np.ndarray
    volcanic: np.ndarray

    @classmethod
    def of(cls, scenario: Scenario) -> "Forcing":
        return cls(
            np.log(scenario.co2.values / PREINDUSTRIAL_PPM),
            scenario.other_forcing.values,
            scenario.aerosol_forcing.values,
            scenario.volcanic_forcing.values,
        )

    @property
    def total(self) -> np.ndarray:
        return CO2_FORCING * self.log_co2 + self.other


def relaxed(target: np.ndarray, memory: float) -> np.ndarray:
    """y(t) = memory y(t-1) + (1 - memory) target(t) along axis 0, starting in equilibrium."""
    # A bidiagonal solve is this recursion, and spares every command scipy.signal's slow import.
    bands = np.repeat([[1.0], [-memory]], len(target), axis=1)
    return target[0] + solve_banded((1, 0), bands, (1 - memory) * (target - target[0]))


def delayed(values: np.ndarray, years: int) -> np.ndarray:
    """The values of `years` earlier, starting in equilibrium."""
    return values[np.maximum(np.arange(len(values)) - years, 0)]
