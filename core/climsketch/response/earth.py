"""earth's forced change: each sample's global warming, times its own draw of the models' patterns.

The best estimate is the samples' median warming in each year, times the mean pattern.
"""

from functools import cached_property

import numpy as np
import xarray as xr

from climsketch.errors import InputError
from climsketch.response.base import Response
from climsketch.response.earth_field import RAIN_REFERENCE, SEASON_DAYS, VARIABLES, Field
from climsketch.response.energy_balance import EnergyBalance
from climsketch.response.forcing import Forcing
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.grid import Grid


class EarthResponse(Response):
    draws_worlds = True

    def __init__(self, parameters: xr.Dataset, balance: EnergyBalance) -> None:
        super().__init__(parameters)
        self.balance = balance
        self._fields = {
            (variable, season): _assembled(parameters, variable, season)
            for variable in VARIABLES
            for season in SEASON_DAYS
        }
        self._latest: tuple[Scenario, np.ndarray] | None = None

    @property
    def has_uncertainty(self) -> bool:
        return True

    def field(self, variable: str = "tas", season: str = "annual") -> Field:
        return self._fields[variable, season]

    @cached_property
    def patterns(self) -> np.ndarray:
        mean = self.field().mean
        return np.stack([np.zeros_like(mean), mean])

    def series(self, scenario: Scenario) -> np.ndarray:
        median = np.median(self.warming(scenario), axis=0)
        return np.column_stack([np.ones_like(median), median])

    def linear_series(self, forcing: Forcing) -> np.ndarray:
        raise NotImplementedError("A median over samples is not linear in the forcing.")

    def warming(self, scenario: Scenario) -> np.ndarray:
        """Global, (sample, year). Kept, since one scenario is often asked about many places."""
        latest = self._latest
        if latest is None or latest[0] is not scenario:
            latest = self._latest = scenario, np.asarray(self.balance.warming(scenario))
        return latest[1]

    def driver(self, scenario: Scenario, variable: str) -> np.ndarray:
        """A field's D, (sample, year). Rain's is missing before its reference period."""
        warming, years = self.warming(scenario), scenario.years
        if variable == "tas":
            return warming
        first, last = RAIN_REFERENCE
        if scenario.idealised or years[-1] < last:
            raise InputError(
                f"Precipitation is given as a change from {first}-{last}, and {scenario.name} does "
                f"not cover those years. Use a scenario in calendar years that reaches {last}."
            )
        reference = warming[:, (years >= first) & (years <= last)].mean(axis=1, keepdims=True)
        return np.where(years >= first, warming - reference, np.nan)

    def sample_curves(
        self, scenario: Scenario, weights: np.ndarray, variable: str = "tas", season: str = "annual"
    ) -> np.ndarray:
        field = self.field(variable, season)
        slope, offset = field.at(weights)
        return field.change(self.driver(scenario, variable), slope[:, None], offset[:, None])

    def maps(
        self, scenario: Scenario, variable: str, season: str, sample: int | None = None
    ) -> np.ndarray:
        """(year, lat, lon) of one sample, in single precision, or of the best estimate."""
        field, driver = self.field(variable, season), self.driver(scenario, variable)
        if sample is None:
            curve, maps = np.median(driver, axis=0), np.stack([field.mean, field.offset_mean])
        else:
            curve, maps = (x.astype(np.float32) for x in (driver[sample], field.maps_of(sample)))
        values = field.change(curve[:, None, None], *maps)
        values[:, field.desert] = np.nan
        return values


def _assembled(parameters: xr.Dataset, variable: str, season: str) -> Field:
    """A season's modes are the year's times a gain, and then some of its own."""
    grid, stored = Grid.of(parameters), parameters.sel(variable=variable, season=season)
    mean, offset_mean, modes, offset_modes, scores = (
        stored[name].values.astype(float)
        for name in ("mean", "offset_mean", "modes", "offset_modes", "scores")
    )
    if variable == "tas":
        # Stored maps are rounded, and the world's annual warming must be exactly the sample's.
        modes, offset_modes = (
            m - grid.global_mean(m)[:, None, None] for m in (modes, offset_modes)
        )
        mean += (1 - grid.global_mean(mean)) * (season == "annual")
    if season != "annual":
        own = stored.sel(part=season)
        modes = np.concatenate([modes * own["gain"].values, own["season_modes"].values])
        scores = np.hstack([scores, stored["season_scores"].values])
    return Field(
        variable,
        season,
        mean,
        offset_mean,
        modes,
        offset_modes,
        scores,
        stored["offset_scores"].values.astype(float),
        stored["agreement"].values,
        stored["rainfall"].values.astype(float) if variable == "pr" else None,
    )
