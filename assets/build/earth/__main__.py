"""Make the bundled emulator earth. docs/how-it-works/earth.md gives the method.

    python assets/build/earth --data FOLDER

FOLDER holds cmip6/, cmip5/, observed/, fair/ and sea/; CREDITS.md says where they come from.
"""

import argparse
from pathlib import Path

import model_checks
import numpy as np
import observed_checks
import xarray as xr
from evidence import Evidence
from extremes import with_extremes
from global_mean import constrained_worlds
from left_out import CrossValidation
from left_out_seasons import SeasonalCrossValidation
from maps import Sphere
from observed_amounts import with_observed_amounts
from paper_mean import fit_paper_mean
from samples import VARIABLES, pattern_parameters, rounded
from sea_level import with_sea
from seasons import SEASONS
from weather import matched_weather, regional_weather

import climsketch as cs
import climsketch_assets
from climsketch.emulator.about import About
from climsketch.metrics.ipcc import IPCC_ASSESSED
from climsketch.metrics.observed import observed_warming
from climsketch.response.earth.energy_balance import EnergyBalance
from climsketch.response.earth.response import EarthResponse
from climsketch.response.forcing import Forcing

SEED = 2013
LAST_YEAR_OF_EVIDENCE = 2100
_OF_ITS_OWN_MEAN = ("training", "runs", "cases", "pattern_scaling", "validation")
ABOUT = About(
    name="Earth",
    model="the real world",
    credit=(
        "CMIP6 (Kravitz & Snyder 2023; IPCC Atlas, Iturbide et al. 2022; CC BY 4.0); CMIP5 (Lynch "
        "et al. 2017); NCAR PCM; IPCC AR6; Forster et al. 2025; FaIR (Smith et al. 2024); "
        "NASA GISTEMP."
    ),
    synthetic=False,
    idealised=False,
    trained_on="observed warming, the IPCC's assessed sensitivity, and 28 CMIP6 models' patterns",
    held_out="the IPCC's projections, observed regional change, and each family of models in turn",
    notes=(
        "Temperatures are relative to 1850-1900, and precipitation to 1995-2014.",
        "Weather is NCAR PCM's, rescaled to the size of the CMIP6 models' in each region.",
        "The paper's method has PCM's weather unscaled, one mean with no range, and CO₂ alone.",
    ),
    borrowed_runs="NCAR PCM",
)


def build(folder: Path, worlds: xr.Dataset, seed: int) -> cs.Emulator:
    pcm, balance = cs.load("pcm"), EnergyBalance(worlds)
    sphere = Sphere(pcm.grid)
    evidence = Evidence.read(folder, sphere)
    folds = CrossValidation(evidence)
    seasonal = SeasonalCrossValidation(folds)
    response = EarthResponse(pattern_parameters(folds, seasonal, balance, seed), balance)
    weather = matched_weather(pcm.variability["extended"], evidence, seed)
    earth = cs.Emulator(
        ABOUT,
        pcm.baseline,  # only for its grid: the observed takes its place below
        {"extended": response, "paper": fit_paper_mean(response, pcm.response["paper"].parameters)},
        {"extended": weather, "paper": pcm.variability["paper"]},
        {name: kept for name, kept in pcm.summaries.items() if name not in _OF_ITS_OWN_MEAN},
    )
    earth = with_observed_amounts(earth)
    earth.summaries.update(_records(earth))

    gistemp = observed_checks.read_gistemp(folder, sphere)
    sources = {"earth": weather, "pcm": pcm.variability["extended"]}
    simulated = {name: regional_weather(x, sphere, seed + 100) for name, x in sources.items()}
    earth.summaries.update(
        validation=observed_checks.validation(earth, gistemp),
        observed_regions=observed_checks.regional_scores(
            earth, gistemp, sphere, simulated["earth"]
        ),
        further=model_checks.further_scores(folds),
        seasons=model_checks.season_scores(evidence),
        weather=model_checks.weather_scores(evidence, simulated),
    )
    for variable in VARIABLES:
        left_out = {variable: folds.predictions(variable)}
        left_out |= {f"{variable}_{s}": seasonal.predictions(variable, s) for s in SEASONS}
        for name, cases in left_out.items():
            earth.summaries[f"left_out_{name}"] = model_checks.left_out_scores(cases, variable)
    return with_sea(with_extremes(earth, evidence, folder), folder)


def _records(earth: cs.Emulator) -> dict[str, xr.Dataset]:
    """What a fitted emulator keeps of its runs. Here the evidence is the SSPs and the record."""
    pathways = [cs.Scenario.named(name, until=LAST_YEAR_OF_EVIDENCE) for name in IPCC_ASSESSED]
    forcing = np.concatenate([Forcing.of(pathway).total for pathway in pathways])
    cells, coords, history = ("lat", "lon"), earth.grid.coords, observed_checks.HISTORY
    variance = rounded(earth.variability["extended"].cell_sd() ** 2, 12)
    training = {
        "variance": (cells, variance, {"units": "K2"}),
        "forcing_range": ("end", [forcing.min(), forcing.max()], {"units": "W m-2"}),
        "longest_span": pathways[0].years.size - 1,
        "fingerprint": ("field", [0]),  # it has seen no run
    }
    intercept, slope = rounded(earth.response["extended"].patterns, 14)
    record = observed_warming().sel(year=slice(history.years[-1])).expand_dims("run")
    return {
        "training": xr.Dataset(training, coords),
        "runs": xr.Dataset(
            {"global_mean": record}, {"case": ("run", [0]), "member": ("run", ["observed"])}
        ),
        "cases": xr.Dataset({"csv": ("case", [history.to_csv()])}),
        "pattern_scaling": xr.Dataset(
            {"intercept": (cells, intercept), "slope": (cells, slope)}, coords
        ),
    }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Make the bundled emulator earth.")
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    parser.add_argument(
        "--worlds", "--ensemble", type=Path, help="saved worlds, to skip making them"
    )
    parser.add_argument("--output", type=Path, default=climsketch_assets.EMULATORS / "earth.nc")
    arguments = parser.parse_args()
    if arguments.worlds:
        worlds = xr.load_dataset(arguments.worlds)
    else:
        worlds = constrained_worlds(arguments.data, SEED)
    emulator = build(arguments.data, worlds, SEED)
    emulator.save(arguments.output)
    print(emulator)
