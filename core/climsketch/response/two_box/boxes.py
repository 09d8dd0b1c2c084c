"""The extended mean's global response: a fast and a slow store of heat, driven by all forcing.

    F = 5.35 ln(C/C0) + other forcing, with aerosols and volcanoes scaled by their efficacies
    u = q_fast relax(F, τ_fast) + q_slow relax(F, τ_slow)
    global warming = u + κ bend(u)

Both q are positive and |κ| < 1, so the global mean rises with CO2 at every lag. The bend is a
parabola that is zero outside the training range of u. It lets the response, and its map, differ
between little warming and much (sea ice runs out; CO2's forcing outgrows the logarithm).
"""

from dataclasses import asdict, dataclass, fields

import numpy as np
import xarray as xr

from climsketch.response.forcing import Forcing, relaxed
from climsketch.response.linear import Bend

COMPONENTS = ("constant", "fast", "slow", "aerosol", "volcanic", "bend")
_KNOTS = np.linspace(0, 1, 65)


@dataclass(frozen=True)
class Boxes:
    """The global response."""

    fast_gain: float  # q, in K per W/m²
    slow_gain: float
    fast_years: float  # τ
    slow_years: float
    aerosol_efficacy: float
    volcanic_efficacy: float
    curvature: float  # κ
    warmest: float  # the largest u in training, K

    @classmethod
    def of(cls, parameters: xr.Dataset) -> "Boxes":
        return cls(*(float(parameters[field.name]) for field in fields(cls)))

    def variables(self) -> dict[str, float]:
        return asdict(self)

    @property
    def bend(self) -> Bend:
        drivers = np.isin(COMPONENTS, ("fast", "slow")).astype(float)
        levels = self.warmest * _KNOTS
        return Bend(COMPONENTS.index("bend"), drivers, levels, levels * (_KNOTS - 1))

    @property
    def global_weights(self) -> np.ndarray:
        """The global mean of each component's map. Aerosols and volcanoes are already in u."""
        return np.array([0, 1, 1, 0, 0, self.curvature])

    def linear_series(self, forcing: Forcing) -> np.ndarray:
        aerosol = self.aerosol_efficacy * forcing.aerosol
        volcanic = self.volcanic_efficacy * forcing.volcanic
        effective = forcing.total - forcing.aerosol - forcing.volcanic + aerosol + volcanic
        drivers = np.column_stack([effective, aerosol, volcanic])
        fast = self.fast_gain * relaxed(drivers, np.exp(-1 / self.fast_years))
        slow = self.slow_gain * relaxed(drivers, np.exp(-1 / self.slow_years))
        one = np.ones(len(effective))
        return np.column_stack([one, fast[:, 0], slow[:, 0], (fast + slow)[:, 1:], 0 * one])

    def series(self, forcing: Forcing) -> np.ndarray:
        return self.bend.apply(self.linear_series(forcing))
