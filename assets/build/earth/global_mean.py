"""Earth's worlds: energy balances that agree with the record and with AR6's assessments.

A large prior is weighted by the observed warming, raked to the assessed ranges, and resampled.
AR6's projections (Table SPM.1) take no part in it, so that they remain a check.
"""

from dataclasses import asdict
from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr
from carbon_cycle import sample_sinks
from scipy.special import ndtri

from climsketch.physics.carbon import Sinks
from climsketch.physics.heat import Climate, boxes_of_layers
from climsketch.response.earth.energy_balance import EnergyBalance
from climsketch.scenarios.scenario import Scenario

Ranges = dict[str, tuple[float, float, float]]  # 5, 50 and 95 %

SAMPLES = 600
PRIOR_DRAWS, BATCH = 2_000_000, 5_000
WIDENING = 1.6  # of the covariance of FaIR's calibration, which has already seen the record
Z95 = ndtri(0.95)

# Half the 5-95 % range of each factor, about as in AR6's assessment of forcing since 1750.
FACTOR_RANGES = {"co2_factor": 0.12, "volcanic_factor": 0.25, "other_factor": 0.2}
AEROSOL_PRIOR = (-2.6, -0.1)  # W/m² in 2005-2014, uniform

# The s.d. of each period's observed mean about the forced one: weather and measurement, in K.
PERIODS = {
    (1901, 1940): 0.12,
    (1941, 1970): 0.12,
    (1971, 1994): 0.10,
    (1995, 2014): 0.10,
    (2015, 2024): 0.10,
}
# From IPCC AR6 WGI. 2015-2024 is weighted but not raked: the range of one
# observed decade leaves out its weather, and so is too narrow for the forced warming.
ASSESSED: Ranges = {
    "ecs": (2.0, 3.0, 5.0),
    "tcr": (1.2, 1.8, 2.4),
    "aerosol": (-2.0, -1.3, -0.6),
    "1995-2014": (0.67, 0.85, 0.98),
}
_SETS = 30  # resamplings, of which the nearest to the assessed ranges is kept
_LEVELS = np.array([0.01, 0.05, 0.17, 0.33, 0.5, 0.67, 0.83, 0.95, 0.99])


def constrained_worlds(data_folder: Path, seed: int, draws: int = PRIOR_DRAWS) -> xr.Dataset:
    """The parameters of an `EnergyBalance`, in an order that makes any first few representative."""
    random = np.random.default_rng(seed)
    calibration = pd.read_csv(Path(data_folder) / "fair/calibration.csv")
    observed = pd.read_csv(Path(data_folder) / "observed/indicators.csv", index_col="year")
    history = Scenario.named("ssp245", until=2024)
    factors = _assessed_factors(history, observed)

    batches = [
        _plausible(_prior(calibration, factors, history, random), history, observed["warming"])
        for _ in range(draws // BATCH)
    ]
    candidates = xr.concat([batch for batch, _ in batches], "sample")
    evidence = pd.concat([evidence for _, evidence in batches])
    # The factors are raked too, or the rest would drag them outside what is known of the forcing.
    weights = raked(evidence["likelihood"].to_numpy(), evidence, ASSESSED | factors)
    worlds = _resampled(candidates, evidence, weights, random)
    sinks = sample_sinks(EnergyBalance(worlds).climate, data_folder, random)
    worlds = worlds.merge(as_dataset(sinks))
    return worlds.assign_attrs(prior_draws=draws, effective_size=round(1 / (weights**2).sum()))


def as_dataset(parameters: Climate | Sinks) -> xr.Dataset:
    return xr.Dataset(
        {
            name: (("sample", "box")[: values.ndim], values.T)
            for name, values in asdict(parameters).items()
        }
    )


def _aerosol_forcing(history: Scenario) -> float:
    return float(history.aerosol_forcing.sel(year=slice(2005, 2014)).mean())


def _assessed_factors(history: Scenario, observed: pd.DataFrame) -> Ranges:
    """The pathways' other gases predate AR6, which found more forcing, so theirs is scaled up."""
    assessed = observed["forcing_anthro"] - observed["forcing_co2"] - observed["forcing_aerosol"]
    ours = history.other_forcing - history.aerosol_forcing - history.volcanic_forcing
    newer, older = (
        series.loc[1995:2014].mean() - series.loc[1850:1900].mean()
        for series in (assessed + observed["forcing_solar"], ours.to_series())
    )
    centres = dict.fromkeys(FACTOR_RANGES, 1.0) | {"other_factor": newer / older}
    return {
        name: (centre * (1 - FACTOR_RANGES[name]), centre, centre * (1 + FACTOR_RANGES[name]))
        for name, centre in centres.items()
    }


def _prior(
    calibration: pd.DataFrame, factors: Ranges, history: Scenario, random: np.random.Generator
) -> Climate:
    ocean = np.log(calibration.filter(regex="ocean"))
    layers = np.exp(random.multivariate_normal(ocean.mean(), WIDENING * ocean.cov(), BATCH)).T
    return Climate(
        *boxes_of_layers(layers[:3], layers[3:6], layers[6]),
        aerosol_factor=random.uniform(*AEROSOL_PRIOR, BATCH) / _aerosol_forcing(history),
        **{
            name: random.normal(median, (high - median) / Z95, BATCH)
            for name, (_, median, high) in factors.items()
        },
    )


def _plausible(
    prior: Climate, history: Scenario, observed: pd.Series
) -> tuple[xr.Dataset, pd.DataFrame]:
    """The draws that the record does not rule out, with what each is to be judged by."""
    parameters = as_dataset(prior)
    warming = EnergyBalance(parameters).warming(history)
    evidence, misfit = {}, np.zeros(BATCH)
    for (first, last), deviation in PERIODS.items():
        mean = warming[:, (history.years >= first) & (history.years <= last)].mean(1)
        evidence[f"{first}-{last}"] = mean
        misfit += ((mean - observed.loc[first:last].mean()) / deviation) ** 2
    evidence |= {
        "ecs": prior.ecs,
        "tcr": prior.tcr,
        "aerosol": prior.aerosol_factor * _aerosol_forcing(history),
        "likelihood": np.exp(-misfit / 2),
        **{name: parameters[name].values for name in FACTOR_RANGES},
    }
    kept = misfit < 30
    return parameters.isel(sample=kept), pd.DataFrame(evidence)[kept]


def _quantiles(low: float, median: float, high: float) -> np.ndarray:
    """At `_LEVELS`, of the shifted log-normal that has these 5, 50 and 95 % points."""
    z, skew = ndtri(_LEVELS) / Z95, (high - median) / (median - low)
    if np.isclose(skew, 1):
        return median + (high - median) * z
    return median + (high - median) * (skew**z - 1) / (skew - 1)


def raked(weights: np.ndarray, values: pd.DataFrame, targets: Ranges) -> np.ndarray:
    """The nearest weights under which each column has its target's quantiles. They sum to 1."""
    shares = np.diff(_LEVELS, prepend=0, append=1)
    bins = [np.searchsorted(_quantiles(*target), values[name]) for name, target in targets.items()]
    for _ in range(60):
        for index in bins:
            weights = weights * shares[index] / np.bincount(index, weights)[index]
    return weights / weights.sum()


def _resampled(
    candidates: xr.Dataset, evidence: pd.DataFrame, weights: np.ndarray, random: np.random.Generator
) -> xr.Dataset:
    """Samples at evenly spaced ranks of their own future warming, which steadies the quantiles."""
    pool = random.choice(len(weights), _SETS * SAMPLES, p=weights)
    future = Scenario.named("ssp245", until=2100)
    ranked = pool[EnergyBalance(candidates.isel(sample=pool)).warming(future)[:, -1].argsort()]
    targets = pd.DataFrame(ASSESSED, [0.05, 0.5, 0.95])

    def misfit(chosen: np.ndarray) -> float:
        found = evidence.iloc[chosen][targets.columns].quantile(targets.index)
        return float((((found - targets) / (targets.max() - targets.min())) ** 2).sum().sum())

    evenly = min(ranked.reshape(SAMPLES, _SETS).T, key=misfit)
    golden_order = np.argsort(np.argsort((0.5 + np.arange(SAMPLES) * (5**0.5 - 1) / 2) % 1))
    return candidates.isel(sample=evenly[golden_order])
