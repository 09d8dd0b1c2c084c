"""Predicting each family's seasons from the others', to size the seasons' own modes."""

from dataclasses import replace
from functools import cache

import numpy as np
import xarray as xr
from evidence import LATE, Evidence, across_models, families_of
from left_out import (
    LAND,
    CrossValidation,
    Moments,
    errors_of,
    predicted,
    temperature_outcomes,
    with_range,
)
from seasons import SEASONS, seasonal_patterns

from climsketch.metrics.ipcc import Z90

_LEAST_FACTOR = 0.5


def cmip5_outcomes(evidence: Evidence, variable: str, season: str) -> xr.Dataset:
    """CMIP5 has slopes alone. They are taken to the warming of a typical run of SSP5-8.5."""
    data, sphere = evidence.seasonal.sel(season=season, drop=True), evidence.sphere
    per_year = evidence.season_per_year.sel(season=season).item()
    rates = sphere.regional(data[f"{variable}_slope"].values) * per_year
    if variable == "pr":
        rates /= sphere.regional(data["pr_present"].values)
        typical = evidence.typical_rise.sel(period=LATE)
    else:
        typical = across_models(temperature_outcomes(evidence)["warming"])
    warming = np.full((len(rates), 1), typical.sel(experiment="ssp585").item())
    runs = ("model", "experiment")
    return xr.Dataset(
        {
            "warming": (runs, warming),
            "change": ((*runs, "region"), (warming * rates)[:, None, LAND]),
        },
        {"model": data["model"], "experiment": ["rcp85"], "region": sphere.region_names[LAND]},
    )


class SeasonalCrossValidation:
    """Temperature is predicted for CMIP6's models, and rain for CMIP5's: only they have seasons."""

    def __init__(self, annual: CrossValidation) -> None:
        self._annual, evidence = annual, annual.evidence
        self._outcomes = {("tas", s): temperature_outcomes(evidence, s) for s in SEASONS}
        self._outcomes |= {("pr", s): cmip5_outcomes(evidence, "pr", s) for s in SEASONS}
        self._moments = cache(self._fit)

    def _fit(self, lacking: frozenset[str]) -> dict[tuple[str, str], Moments]:
        evidence = self._annual.evidence.without(*lacking)
        annual, moments = self._annual.patterns(lacking), {}
        for (variable, season), own in seasonal_patterns(evidence, annual).items():
            year = annual[variable]
            fit = replace(
                year, mean=own.mean, modes=year.modes * own.gain, present=year.present * own.wetness
            )
            moments[variable, season] = Moments.of(evidence, variable, fit, own.modes)
        return moments

    def scales(
        self, variable: str, season: str, lacking: frozenset[str] = frozenset()
    ) -> np.ndarray:
        """The year's two factors, and the one on its own modes that makes the range hold 90%."""
        real, annual = self._outcomes[variable, season], self._annual.scales(variable, lacking)
        folds = [
            predicted(real, family, self._moments(lacking | {family})[variable, season])
            for family in np.unique(families_of(real))
            if family not in lacking
        ]
        error, variances, weights = errors_of(xr.concat(folds, "model"))
        needed = ((error / Z90) ** 2 - variances[:, :2] @ annual**2) / variances[:, 2]
        square = np.quantile(needed, 0.9, weights=weights, method="inverted_cdf")
        return np.append(annual, np.sqrt(max(square, _LEAST_FACTOR**2)))

    def predictions(self, variable: str, season: str) -> xr.Dataset:
        """As the year's: from a fit and a calibration that lack the family."""
        real, folds = self._outcomes[variable, season], []
        for family in np.unique(families_of(real)):
            lacking = frozenset([family])
            fold = predicted(real, family, self._moments(lacking)[variable, season])
            folds.append(with_range(fold, self.scales(variable, season, lacking), variable))
        return xr.concat(folds, "model")
