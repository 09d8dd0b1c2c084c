"""Calibrate each world's sea to AR6's parts and totals under SSP1-2.6 and SSP5-8.5."""

from dataclasses import asdict, astuple, dataclass
from pathlib import Path

import numpy as np
import xarray as xr
from scipy.optimize import curve_fit, least_squares
from scipy.stats import beta

from climsketch.metrics.ipcc import IPCC_ASSESSED, IPCC_SEA_LEVEL, SEA_CALIBRATION
from climsketch.physics.sea import REFERENCE, Sea
from climsketch.response.earth.energy_balance import EnergyBalance
from climsketch.response.earth.sea import warming_and_heat
from climsketch.scenarios.scenario import Scenario

N_SCORES = 6
AR6_PARTS = ("thermal", "glaciers", "greenland", "antarctica", "land_water")
_LATE = 2150
_WARMING_OF_REFERENCE = 0.85
_HOTTEST = max(IPCC_ASSESSED["ssp585"]) - _WARMING_OF_REFERENCE  # the top of AR6's range by 2100
_GLACIER_DELAY = 100.0  # years: AR6's glaciers go on shrinking long after the warming stops
_OCEAN_YJ = 0.91 * 0.0161  # in a W yr/m² of the planet's heat
_EXPANSIVITY_SPREAD = 0.013 / 0.113  # between the climate models
# How far a percentile may miss, in mm: this much, and a share of the median. The tails may miss
# by more, and so may 2150, for which AR6 has fewer methods and holds the ice sheets' rates.
_LEEWAY, _OF_A_PART, _OF_THE_TOTAL = 3.0, 0.05, 0.01
_BY_PERCENTILE = np.array([3, 1.5, 1, 1.5, 3])
_LATE_LEEWAY = np.array([12, 40, 40])


@dataclass(frozen=True)
class Recipe:
    """The medians and spreads of the worlds' parameters. Rates are in mm a year, and quicken by
    that in a century. A `_spread` is an s.d., and a `_log_spread` that of a logarithm."""

    expansivity: float  # m a YJ
    heat_discount: float  # the worlds differ more in their heat than AR6's do in their expansion
    glacier_rate: float
    glacier_log_spread: float
    glacier_imbalance: float
    greenland: float
    greenland_spread: float
    greenland_quickening: float
    greenland_quickening_spread: float
    greenland_prompt: float
    greenland_log_spread: float
    antarctica: float
    antarctica_log_spread: float
    antarctica_quickening: float
    antarctica_quickening_spread: float
    antarctica_skew: float
    shelf_melt: float
    shelf_melt_log_spread: float
    snowfall: float
    land_water: float
    land_water_spread: float
    land_water_quickening: float

    def worlds(self, scores: np.ndarray, heat: np.ndarray, delay: float) -> Sea:
        """`scores` are standard normal, and `heat` is the log of a world's over the median's."""
        of_ocean, of_glaciers, of_melt, of_flow, of_antarctica, of_water = scores
        none, skew = np.zeros_like(heat), self.antarctica_skew
        melt = self.greenland_prompt * np.exp(self.greenland_log_spread * of_melt)
        steady = [
            self.greenland + self.greenland_spread * of_flow,
            self.antarctica * np.exp(self.antarctica_log_spread * of_antarctica),
            self.land_water + self.land_water_spread * of_water,
        ]
        quickening = [
            self.greenland_quickening + self.greenland_quickening_spread * of_flow,
            self.antarctica_quickening
            + self.antarctica_quickening_spread * np.expm1(skew * of_antarctica) / skew,
            self.land_water_quickening + none,
        ]
        shelves = self.shelf_melt * np.exp(self.shelf_melt_log_spread * of_antarctica)
        shrinking = self.glacier_rate * np.exp(self.glacier_log_spread * of_glaciers)
        swelling = np.exp(_EXPANSIVITY_SPREAD * of_ocean - self.heat_discount * heat)
        return Sea(
            expansivity=self.expansivity * _OCEAN_YJ * swelling,
            glacier_scale=shrinking * _GLACIER_DELAY / 1e3,
            steady=np.array(steady) / 1e3,
            quickening=np.array(quickening) / 1e5,
            # No world's snow outweighs its Greenland, so none has a lower sea for being warmer.
            prompt=np.array([melt, -np.minimum(self.snowfall, melt), none]) / 1e3,
            delayed=np.array([none, shelves, none]) / 1e3,
            glacier_imbalance=self.glacier_imbalance,
            glacier_delay=_GLACIER_DELAY,
            shelf_delay=delay,
            hottest=_HOTTEST,
        )


# A loose prior for each: its value, its s.d., and whether it may be negative.
_PRIOR = {
    "expansivity": (0.113, 0.05, False),
    "heat_discount": (0.3, 0.5, False),
    "glacier_rate": (1, 1, False),
    "glacier_log_spread": (0.18, 0.3, False),
    "glacier_imbalance": (0.25, 0.5, False),
    "greenland": (0.4, 1, True),
    "greenland_spread": (0.1, 0.3, True),
    "greenland_quickening": (0, 1, True),
    "greenland_quickening_spread": (0.5, 2, False),
    "greenland_prompt": (0.6, 1, False),
    "greenland_log_spread": (0.3, 0.5, False),
    "antarctica": (0.4, 1, False),
    "antarctica_log_spread": (0.8, 1, False),
    "antarctica_quickening": (1, 3, True),
    "antarctica_quickening_spread": (1.5, 3, False),
    "antarctica_skew": (0.2, 0.5, False),
    "shelf_melt": (1, 2, False),
    "shelf_melt_log_spread": (0.8, 0.5, False),
    "snowfall": (0.3, 0.3, False),
    "land_water": (0.1, 1, True),
    "land_water_spread": (0.1, 1, False),
    "land_water_quickening": (0.3, 1, True),
}


def shelf_delay(models: xr.Dataset) -> float:
    """The years in which Antarctica's loss settles after a step of warming, in LARMIP-2's mean."""
    response = models["response"].mean("ice_model").transpose("sector", "lag").values
    lags, loss = np.arange(response.shape[1]), np.zeros(response.shape[1])
    for own, delays, scalings in zip(response, models["delay"], models["scaling"], strict=True):
        for delay, scaling in zip(delays.values.astype(int), scalings.values, strict=True):
            loss[delay:] += scaling * own[: own.size - delay]
    fitted = curve_fit(lambda t, top, tau: -top * np.expm1(-t / tau), lags, loss, (loss[-1], 50))
    return round(float(fitted[0][1]))


class Calibration:
    def __init__(self, balance: EnergyBalance, scores: np.ndarray, delay: float) -> None:
        pathways = (Scenario.named(name, until=_LATE) for name in SEA_CALIBRATION)
        self.drivers = [warming_and_heat(balance, each, balance.warming(each)) for each in pathways]
        heat = np.log(sum(heat[2100 - REFERENCE[0]] for _, heat in self.drivers))
        self._of_worlds = scores, heat - np.median(heat), delay

    def worlds(self, recipe: Recipe) -> Sea:
        return recipe.worlds(*self._of_worlds)

    def percentiles(self, recipe: Recipe, years: np.ndarray, shares: np.ndarray) -> np.ndarray:
        """(pathway, part or total, year, percentile) in mm, by Harrell and Davis's smooth rule."""
        sea = self.worlds(recipe)
        parts = np.array([sea.parts(*each)[:, years - REFERENCE[0]] for each in self.drivers])
        ranked = np.sort(np.concatenate([parts, parts.sum(1, keepdims=True)], axis=1))
        n = ranked.shape[-1] + 1
        below = beta.cdf(np.linspace(0, 1, n)[:, None], n * shares, n * (1 - shares))
        return 1e3 * ranked @ np.diff(below, axis=0)

    def fit(self, assessed: xr.Dataset, late: np.ndarray) -> Recipe:
        """`late` is each pathway's median and likely range in 2150, in mm."""
        wanted = assessed[[*AR6_PARTS, "total"]].sel(experiment=list(SEA_CALIBRATION))
        target = wanted.to_dataarray().transpose("experiment", ..., "year", "percentile").values
        share = np.array([_OF_A_PART] * len(AR6_PARTS) + [_OF_THE_TOTAL])[:, None, None]
        leeway = (_LEEWAY + share * np.abs(target[..., [2]])) * _BY_PERCENTILE
        years, shares = np.append(wanted["year"], _LATE), wanted["percentile"].values / 100
        prior, sd, signed = np.array(astuple(Recipe(**_PRIOR))).T  # type: ignore[arg-type]

        def misses(values: np.ndarray) -> np.ndarray:
            ours = self.percentiles(Recipe(*values), years, shares)
            at_last = (ours[:, -1, -1, [2, 1, 3]] - late) / _LATE_LEEWAY
            until_2100 = (ours[:, :, :-1] - target) / leeway
            return np.concatenate([until_2100.ravel(), at_last.ravel(), (values - prior) / sd])

        bounds = np.where(signed, -np.inf, 1e-6), np.inf
        return Recipe(*least_squares(misses, prior, x_scale=sd, bounds=bounds, ftol=1e-5).x)


def calibrated_worlds(folder: Path, balance: EnergyBalance, scores: np.ndarray) -> Sea:
    delay = shelf_delay(xr.load_dataset(folder / "sea" / "antarctica.nc"))
    calibration = Calibration(balance, scores, delay)
    late = 1e3 * np.array([IPCC_SEA_LEVEL[name][_LATE] for name in SEA_CALIBRATION])
    recipe = calibration.fit(xr.load_dataset(folder / "sea" / "global.nc"), late)
    print({name: round(float(value), 3) for name, value in asdict(recipe).items()})
    return calibration.worlds(recipe)
