"""Predicting each family of models from the others: to calibrate the spread, and to check it."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import xarray as xr
from evidence import LATE, Evidence, families_of, model_weights
from maps import N_LAND_REGIONS
from patterns import Annual, annual_patterns
from scipy.optimize import minimize

from climsketch.metrics.answers import Z90
from climsketch.response.earth_field import rain_change

LAND = slice(N_LAND_REGIONS)
_BOUNDS = np.log([0.5, 4.0])  # of each factor on the spread


@dataclass(frozen=True)
class Moments:
    """What a fit says of each land region: its mean and offset, and their variances."""

    means: np.ndarray  # (2, region)
    variances: np.ndarray

    @classmethod
    def of(cls, evidence: Evidence, variable: str, fit: Annual) -> "Moments":
        amount = fit.present if variable == "pr" else np.ones_like(fit.present)

        def regional(maps: np.ndarray) -> np.ndarray:
            sphere = evidence.sphere
            return (sphere.regional(maps * amount) / sphere.regional(amount))[..., LAND]

        variances = [np.square(regional(modes)).sum(0) for modes in (fit.modes, fit.offset_modes)]
        return cls(regional(np.array([fit.mean, fit.offset_mean])), np.array(variances))


def outcomes(evidence: Evidence, variable: str) -> xr.Dataset:
    """Each model's `change` in the land regions by 2081-2100, and its global `warming`."""
    if variable == "tas":
        late = evidence.warming.sel(season="annual", period=LATE, drop=True)
        return xr.Dataset(
            {"warming": late.sel(region="world", drop=True), "change": late[..., LAND]}
        )
    data, sphere = evidence.annual, evidence.sphere
    rates = (
        sphere.regional(data["pr_slope"].values)
        / sphere.regional(data["pr_present"].values)[:, None]
    )
    # A few models have maps but no series of their own.
    rise = data["rise"].fillna(evidence.typical_rise).sel(period=LATE, drop=True)
    change = ("model", "experiment", "region"), (rates * rise.values[..., None])[..., LAND]
    return xr.Dataset({"warming": rise, "change": change}, {"region": sphere.region_names[LAND]})


class CrossValidation:
    """Fits that lack one family, or two, each made once."""

    def __init__(self, evidence: Evidence) -> None:
        self.evidence = evidence
        self._outcomes = {variable: outcomes(evidence, variable) for variable in ("tas", "pr")}
        self._moments = cache(self._fit)

    def _fit(self, lacking: frozenset[str]) -> dict[str, Moments]:
        evidence = self.evidence
        for family in lacking:
            evidence = evidence.without(family)
        return {v: Moments.of(evidence, v, fit) for v, fit in annual_patterns(evidence).items()}

    def _predicted(self, variable: str, family: str, lacking: frozenset[str]) -> xr.Dataset:
        real = self._outcomes[variable]
        real = real.isel(model=families_of(real) == family)
        moments = self._moments(lacking | {family})[variable]
        drivers = np.stack([real["warming"].values, np.tanh(real["warming"].values)], -1)
        dims = real["change"].dims
        return real.assign(
            centre=(dims, drivers @ moments.means),
            variance=((*dims, "part"), drivers[..., None, :] ** 2 * moments.variances.T),
        )

    def scales(self, variable: str, lacking: frozenset[str] = frozenset()) -> np.ndarray:
        """Factors on the modes and on the offset's modes, learned without the families `lacking`.

        Their ratio has the best likelihood, and their size makes the 90% range hold 90%.
        """
        families = [family for family in self.evidence.families if family not in lacking]
        cases = xr.concat([self._predicted(variable, f, lacking) for f in families], "model")
        errors = abs(cases["change"] - cases["centre"])
        known = errors.notnull().values
        weights = model_weights(cases).broadcast_like(errors).values[known]
        error, variances = errors.values[known], cases["variance"].values[known]

        def cost(log_scales: np.ndarray) -> float:
            # Laplace's likelihood, since the errors have longer tails than a Gaussian's.
            sd = np.sqrt(variances @ np.exp(2 * log_scales))
            return float(np.average(np.log(sd) + np.sqrt(2) * error / sd, weights=weights))

        scales = np.exp(minimize(cost, np.zeros(2), bounds=[tuple(_BOUNDS)] * 2).x)
        standard = error / np.sqrt(variances @ scales**2)
        return scales * np.quantile(standard, 0.9, weights=weights, method="inverted_cdf") / Z90

    def predictions(self, variable: str) -> xr.Dataset:
        """`change`, and `centre`, `lower` and `upper` from a fit and calibration without it."""
        folds = []
        for family in self.evidence.families:
            fold = self._predicted(variable, family, frozenset())
            scales = self.scales(variable, frozenset([family]))
            margin = Z90 * np.sqrt((fold["variance"] * scales**2).sum("part", skipna=False))
            fold = fold.assign(lower=fold["centre"] - margin, upper=fold["centre"] + margin)
            folds.append(fold.drop_vars("variance"))
        cases = xr.concat(folds, "model")
        if variable == "pr":
            for name in ("centre", "lower", "upper"):
                cases[name] = cases[name].copy(data=rain_change(cases[name].values))
            cases["change"] = 100 * cases["change"]
        return cases.where(cases["change"].notnull().all("region"))
