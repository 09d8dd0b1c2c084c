"""Predicting each family of models from the others: to calibrate the spread, and to check it."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import xarray as xr
from evidence import LATE, Evidence, families_of, model_weights
from maps import N_LAND_REGIONS
from patterns import Annual, annual_patterns
from scipy.optimize import minimize

from climsketch.metrics.ipcc import Z90
from climsketch.response.earth.field import per_cent_change

LAND = slice(N_LAND_REGIONS)
_BOUNDS = np.log([0.5, 4.0])  # of each factor on the spread


@dataclass(frozen=True)
class Moments:
    """What a fit says of each land region: its mean and offset, and their variances."""

    means: np.ndarray  # (2, region)
    variances: np.ndarray  # with a third row, if there are a season's own modes

    @classmethod
    def of(cls, evidence: Evidence, variable: str, fit: Annual, *own: np.ndarray) -> "Moments":
        amount = fit.present if variable == "pr" else np.ones_like(fit.present)

        def regional(maps: np.ndarray) -> np.ndarray:
            sphere = evidence.sphere
            return (sphere.regional(maps * amount) / sphere.regional(amount))[..., LAND]

        variances = [np.square(regional(x)).sum(0) for x in (fit.modes, fit.offset_modes, *own)]
        return cls(regional(np.array([fit.mean, fit.offset_mean])), np.array(variances))


def temperature_outcomes(evidence: Evidence, season: str = "annual") -> xr.Dataset:
    """Each model's `change` in the land regions by 2081-2100, and its global `warming`."""
    late = evidence.warming.sel(period=LATE, drop=True)
    world = late.sel(season="annual", region="world", drop=True)
    return xr.Dataset({"warming": world, "change": late.sel(season=season, drop=True)[..., LAND]})


def rain_outcomes(evidence: Evidence) -> xr.Dataset:
    """The same, as shares of 1995-2014's amount. They are each model's slope times its warming."""
    data, sphere = evidence.annual, evidence.sphere
    rates = (
        sphere.regional(data["pr_slope"].values)
        / sphere.regional(data["pr_present"].values)[:, None]
    )
    # A few models have maps but no series of their own.
    rise = data["rise"].fillna(evidence.typical_rise).sel(period=LATE, drop=True)
    change = ("model", "experiment", "region"), (rates * rise.values[..., None])[..., LAND]
    return xr.Dataset({"warming": rise, "change": change}, {"region": sphere.region_names[LAND]})


def outcomes(evidence: Evidence) -> dict[str, xr.Dataset]:
    return {"tas": temperature_outcomes(evidence), "pr": rain_outcomes(evidence)}


def predicted(real: xr.Dataset, family: str, moments: Moments) -> xr.Dataset:
    """A family's outcomes, with the `centre` and each part's `variance` that a fit gives them."""
    real = real.isel(model=families_of(real) == family)
    warming, dims = real["warming"].values, real["change"].dims
    drivers = np.stack([warming, np.tanh(warming), warming], -1)[..., : len(moments.variances)]
    return real.assign(
        centre=(dims, drivers[..., :2] @ moments.means),
        variance=((*dims, "part"), drivers[..., None, :] ** 2 * moments.variances.T),
    )


def errors_of(cases: xr.Dataset) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The size of each known error, its (case, part) variances, and its weight."""
    errors = abs(cases["change"] - cases["centre"])
    known = errors.notnull().values
    weights = model_weights(cases).broadcast_like(errors).values
    return errors.values[known], cases["variance"].values[known], weights[known]


def with_range(cases: xr.Dataset, scales: np.ndarray, variable: str) -> xr.Dataset:
    """With the `lower` and `upper` ends of the 90% range, and all in K or %."""
    margin = Z90 * np.sqrt((cases["variance"] * scales**2).sum("part", skipna=False))
    cases = cases.assign(lower=cases["centre"] - margin, upper=cases["centre"] + margin)
    if variable == "pr":
        for name in ("centre", "lower", "upper"):
            cases[name] = cases[name].copy(data=per_cent_change(cases[name].values))
        cases["change"] = 100 * cases["change"]
    return cases.drop_vars("variance").where(cases["change"].notnull().all("region"))


class CrossValidation:
    """Fits that lack one family, or two, each made once."""

    def __init__(self, evidence: Evidence) -> None:
        self.evidence = evidence
        self._outcomes = outcomes(evidence)
        self.patterns = cache(lambda lacking: annual_patterns(evidence.without(*lacking)))
        self._moments = cache(self._regional)

    def _regional(self, lacking: frozenset[str]) -> dict[str, Moments]:
        return {v: Moments.of(self.evidence, v, fit) for v, fit in self.patterns(lacking).items()}

    def scales(self, variable: str, lacking: frozenset[str] = frozenset()) -> np.ndarray:
        """Factors on the modes and on the offset's modes, learned without the families `lacking`.

        Their ratio has the best likelihood, and their size makes the 90% range hold 90%.
        """
        folds = [
            predicted(self._outcomes[variable], family, self._moments(lacking | {family})[variable])
            for family in self.evidence.families
            if family not in lacking
        ]
        error, variances, weights = errors_of(xr.concat(folds, "model"))

        def cost(log_scales: np.ndarray) -> float:
            # Laplace's likelihood, since the errors have longer tails than a Gaussian's.
            sd = np.sqrt(variances @ np.exp(2 * log_scales))
            return float(np.average(np.log(sd) + np.sqrt(2) * error / sd, weights=weights))

        scales = np.exp(minimize(cost, np.zeros(2), bounds=[tuple(_BOUNDS)] * 2).x)
        standard = error / np.sqrt(variances @ scales**2)
        return scales * np.quantile(standard, 0.9, weights=weights, method="inverted_cdf") / Z90

    def predictions(self, variable: str, real: xr.Dataset | None = None) -> xr.Dataset:
        """`change`, and `centre`, `lower` and `upper` from a fit and calibration without it.

        `real` holds other outcomes to predict than the evidence's own.
        """
        real, folds = self._outcomes[variable] if real is None else real, []
        for family in np.unique(families_of(real)):
            lacking = frozenset([family])
            fold = predicted(real, family, self._moments(lacking)[variable])
            folds.append(with_range(fold, self.scales(variable, lacking), variable))
        return xr.concat(folds, "model")
