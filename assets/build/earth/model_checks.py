"""earth against climate models that it has not seen. Only scores are kept."""

import numpy as np
import weather
import xarray as xr
from evidence import LATE, Evidence, families_of
from left_out import LAND, CrossValidation, outcomes
from left_out_seasons import cmip5_outcomes
from patterns import annual_patterns
from seasons import SEASONS, seasonal_patterns


def left_out_scores(predictions: xr.Dataset, variable: str) -> xr.Dataset:
    """The yardstick is uniform warming for temperature, and no change for precipitation."""
    cases = predictions.dropna("model", how="all")
    change = cases["change"]
    squares = (change - cases["centre"]) ** 2
    naive = (change - cases["warming"] * (variable == "tas")) ** 2
    inside = ((change >= cases["lower"]) & (change <= cases["upper"])).where(change.notnull())
    rmse, naive_rmse = (each.mean("region") ** 0.5 for each in (squares, naive))
    family = xr.DataArray(families_of(cases), {"model": cases["model"]}, name="family")
    runs = ["model", "experiment"]
    return xr.Dataset(
        {
            "rmse": rmse.median(),
            "yardstick": naive_rmse.median(),
            "coverage": inside.mean(),
            "n_runs": rmse.count(),
            "n_models": cases.sizes["model"],
            "pathway_rmse": rmse.median("model"),
            "pathway_yardstick": naive_rmse.median("model"),
            "pathway_coverage": inside.mean(["model", "region"]),
            "family_rmse": rmse.groupby(family).median(...),
            "family_yardstick": naive_rmse.groupby(family).median(...),
            "family_coverage": inside.groupby(family).mean(...),
            "family_size": family.groupby(family).count(),
            "region_rmse": np.sqrt(squares.mean(runs)),
            "region_coverage": inside.mean(runs),
        }
    )


def further_scores(folds: CrossValidation) -> xr.Dataset:
    """For a family that is left out: under a pathway that is left out too, or in CMIP5."""
    evidence, real = folds.evidence, outcomes(folds.evidence)
    tests = {"cmip5": (folds, {v: cmip5_outcomes(evidence, v, "annual") for v in real})}
    for pathway in ("ssp245", "ssp585"):
        unseen = {variable: each.sel(experiment=[pathway]) for variable, each in real.items()}
        tests[pathway] = CrossValidation(evidence.without_pathway(pathway)), unseen
    scores = [
        [
            left_out_scores(fits.predictions(v, cases[v]), v)[["rmse", "yardstick", "coverage"]]
            for v in real
        ]
        for fits, cases in tests.values()
    ]
    table = xr.concat([xr.concat(row, "variable") for row in scores], "test")
    return table.assign_coords(test=list(tests), variable=list(real))


def season_scores(evidence: Evidence) -> xr.Dataset:
    """Season-minus-annual warming of the land regions, in K per K of annual global warming."""

    def emulated(known: Evidence) -> np.ndarray:
        annual = annual_patterns(known)
        seasons = seasonal_patterns(known, annual)
        extra = np.array([seasons["tas", season].mean - annual["tas"].mean for season in SEASONS])
        return evidence.sphere.regional(extra)[:, LAND]

    late = evidence.warming.sel(period=LATE, drop=True)
    year = late.sel(season="annual", drop=True)
    world = year.sel(region="world", drop=True)
    extra = (late.sel(season=list(SEASONS)) - year)[..., LAND]
    own = (extra * world).sum("experiment") / (world**2).where(extra.notnull()).sum("experiment")
    mean = own.mean("model")
    of_mean, of_own = [], []
    for family in np.unique(families_of(own)):
        predicted = mean.copy(data=emulated(evidence.without(family)))
        of_mean.append(((predicted - mean) ** 2).mean("region") ** 0.5)
        of_own.append((predicted - own.isel(model=families_of(own) == family)) ** 2)
    return xr.Dataset(
        {
            "emulated": mean.copy(data=emulated(evidence)),
            "models": mean,
            "rms": xr.concat(of_mean, "fold").max("fold"),
            "rms_of_a_model": (xr.concat(of_own, "model").mean("region") ** 0.5).median("model"),
            "yardstick": np.sqrt((mean**2).mean("region")),
        }
    )


def weather_scores(evidence: Evidence, simulated: dict[str, np.ndarray]) -> xr.Dataset:
    """`simulated` holds long regional series of each source of weather."""
    years = {"fitted": weather.FITTED_YEARS, "unseen": weather.CHECKED_YEARS}
    sds = {"models": [weather.models_sd(evidence, each) for each in years.values()]}
    for name, series in simulated.items():
        sds[name] = [weather.simulated_sd(series, each) for each in years.values()]
    return xr.Dataset(
        {name: (("years", "region"), np.array(sd), {"units": "K"}) for name, sd in sds.items()},
        {"years": list(years), "region": evidence.series["region"].values},
    )
