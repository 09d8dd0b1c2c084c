"""Each AR6 land region's change in extremes per degree, and its spread.

docs/how-it-works/earth.md gives the method.
"""

from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr
from evidence import FAMILIES, Evidence, families_of, model_weights
from patterns import fractional

from climsketch.metrics.ipcc import Z90
from climsketch.spatial.geography import land_fraction

INDICES = {"hottest_day": "TXx", "heavy_rain": "Rx1day", "soil_moisture": "SM_total"}
# The pattern whose departures each quantity's follow, in part.
LINKS = {"hottest_day": "tas", "heavy_rain": "pr", "soil_moisture": "pr"}
N_REGIONS = 44
CHECKED_LEVEL = 3.0
_WARMING_1995_2014 = 0.85
_CLIP_SD = 2.5
_MAD_TO_SD = 1.4826


def read_changes(folder: Path, regions: np.ndarray) -> xr.DataArray:
    """(quantity, model, experiment, level, region), since 1850-1900."""
    table = pd.read_csv(folder / "cmip6" / "extremes.csv")
    table["quantity"] = table.pop("index").map({index: name for name, index in INDICES.items()})
    stacked = table.set_index(["quantity", "model", "experiment", "region"]).rename(columns=float)
    changes = stacked.rename_axis(columns="level").stack().to_xarray()
    changes = changes.sel(quantity=list(INDICES), region=regions[:N_REGIONS])
    return changes.transpose("quantity", "model", "experiment", "level", "region")


def since_today(quantity: str, slope: np.ndarray) -> np.ndarray:
    """A slope in % of 1850-1900's amount becomes one in % of 1995-2014's. Others stay."""
    return slope / (1 + _WARMING_1995_2014 * slope / 100) if quantity == "heavy_rain" else slope


def since_preindustrial(quantity: str, slope: np.ndarray) -> np.ndarray:
    return -since_today(quantity, -slope)


def slopes_of(changes: xr.DataArray) -> xr.DataArray:
    """(model, region): each model's least-squares change per degree, over its runs and levels."""
    level, cases = changes["level"].where(changes.notnull()), ["experiment", "level"]
    slopes = (changes * level).sum(cases, min_count=1) / (level**2).sum(cases, min_count=1)
    slopes = slopes.dropna("model", how="all").transpose("model", "region")
    return slopes.copy(data=since_today(str(changes["quantity"].values), slopes.values))


def land_weights(evidence: Evidence) -> np.ndarray:
    """(region, lat, lon), for means over each region's land."""
    weights = evidence.sphere.region_weights[:N_REGIONS] * land_fraction(evidence.sphere.grid)
    return weights / weights.sum(axis=(1, 2), keepdims=True)


def pattern_departures(evidence: Evidence) -> xr.DataArray:
    """(link, model, region): how each model's regional warming and rain per degree stand out."""
    data, weights = evidence.annual.sel(experiment="ssp585"), land_weights(evidence)
    rain = fractional(data["pr_slope"], data["pr_present"])[1]
    maps = np.array([data["tas_slope"].values, rain.transpose("model", ...).values])
    regional = np.tensordot(maps, weights, ([2, 3], [1, 2]))
    coords = {"link": ["tas", "pr"], "model": data["model"].values}
    return xr.DataArray(regional, coords, ["link", "model", "region"]).dropna("model")


def _quantile(values: np.ndarray, share: float, weights: np.ndarray) -> np.ndarray:
    return np.quantile(values, share, axis=0, weights=weights, method="inverted_cdf")


@dataclass(frozen=True)
class Regional:
    """One quantity's slopes across the models."""

    mean: np.ndarray  # (region,)
    sd: np.ndarray
    standard: xr.DataArray  # (model, region): departures from the mean, of unit variance
    agreement: np.ndarray  # the share of models with the mean's sign

    @classmethod
    def of(cls, slopes: xr.DataArray) -> "Regional":
        slopes = slopes.fillna(slopes.median("model"))  # one model has no land in the Caribbean
        weights = model_weights(slopes).values
        weights /= weights.sum()
        # Soil that hardly varies, under deserts or ice, changes by tens of s.d. in some models.
        middle = _quantile(slopes.values, 0.5, weights)
        reach = _CLIP_SD * _MAD_TO_SD * _quantile(abs(slopes.values - middle), 0.5, weights)
        clipped = np.clip(slopes.values, middle - reach, middle + reach)
        mean = weights @ clipped
        variance = weights @ (clipped - mean) ** 2 / (1 - weights @ weights)
        # So few models give a noisy variance: shrink its log as far as that noise explains.
        logs, noise = np.log(variance), 2 / (1 / (weights @ weights) - 1)
        kept = max(0, 1 - noise / logs.var())
        sd = np.exp((logs.mean() + kept * (logs - logs.mean())) / 2)
        standard = slopes.copy(data=(clipped - mean) / np.sqrt(variance))
        return cls(mean, sd, standard, (slopes.values * mean > 0).mean(axis=0))

    def widened(self, factor: float) -> "Regional":
        return replace(self, sd=factor * self.sd)


class ExtremeFolds:
    """Fits of one quantity that lack one family of models, or two."""

    def __init__(self, changes: xr.DataArray) -> None:
        self.quantity = str(changes["quantity"].values)
        self._slopes = slopes_of(changes)
        self._real = changes.sel(level=CHECKED_LEVEL).dropna("model", how="all")
        self._raw = cache(self._without)

    def _without(self, lacking: frozenset[str]) -> Regional:
        return Regional.of(self._slopes[~np.isin(families_of(self._slopes), list(lacking))])

    def _families(self, lacking: frozenset[str]) -> list[str]:
        return [f for f in FAMILIES if f in families_of(self._real) and f not in lacking]

    def fit(self, lacking: frozenset[str] = frozenset()) -> Regional:
        """Widened until its 90% range holds 90% of each remaining family, left out in turn."""
        errors, weights = [], []
        for family in self._families(lacking):
            fold = self._raw(lacking | {family})
            real = self._real[families_of(self._real) == family]
            slopes = since_today(self.quantity, real.values / CHECKED_LEVEL)
            known = np.isfinite(slopes)
            errors.append((abs(slopes - fold.mean) / fold.sd)[known])
            weights.append(np.full(known.sum(), len(real) ** 0.5 / known.sum()))
        reach = _quantile(np.concatenate(errors), 0.9, np.concatenate(weights))
        return self._raw(lacking).widened(float(reach) / Z90)

    def predictions(self) -> xr.Dataset:
        """`change` at 3 K, with `centre`, `lower` and `upper` from a fit that lacks its family."""
        folds = []
        for family in self._families(frozenset()):
            fit = self.fit(frozenset([family]))
            real = self._real[families_of(self._real) == family]
            ends = {"centre": 0.0, "lower": -Z90, "upper": Z90}
            said = {
                name: CHECKED_LEVEL * since_preindustrial(self.quantity, fit.mean + z * fit.sd)
                for name, z in ends.items()
            }
            fold = {
                name: real.copy(data=np.broadcast_to(x, real.shape)) for name, x in said.items()
            }
            folds.append(xr.Dataset(fold | {"change": real}).where(real.notnull()))
        return xr.concat(folds, "model")


def correlation(fit: Regional, departures: xr.DataArray) -> float:
    """Between a model's departure in this quantity and in a pattern, over all regions."""
    own, linked = xr.align(fit.standard.drop_vars("region"), departures)
    weights = model_weights(own)

    def standard(values: xr.DataArray) -> xr.DataArray:
        centred = values - values.weighted(weights).mean("model")
        return centred / np.sqrt((centred**2).weighted(weights).mean("model"))

    return float((standard(own) * standard(linked)).weighted(weights).mean())
