"""Calibrate the error of a fitted mean on CMIP6, leaving out one family of models at a time.

    python benchmarks/mean_error.py [DATA]

DATA holds cmip6/global.csv.gz and cmip6/regions.nc; CREDITS.md says where they come from. Each
model is fitted to its own history and one pathway, and asked for 20-year means of its others.
"""

import sys
from collections.abc import Iterator
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr

import climsketch as cs
from climsketch.response.forcing import Forcing
from climsketch.response.two_box import error_fit
from climsketch.response.two_box.error import stored_error, terms_of
from climsketch.response.two_box.fit import fit_two_box
from climsketch.response.two_box.global_fit import fit_boxes
from climsketch.runs.segments import Segment
from climsketch.runs.synthetic import regular_grid
from climsketch.spatial.grid import Sites
from climsketch.spatial.places import place_weights

Z_90 = 1.6448536
TUNED_ON = (2041, 2081)  # the first years of the periods
SETTINGS = list(product((1.0, 1.5, 2.0, 2.5, 3.0, 4.0), (0.0, 0.05, 0.1, 0.125, 0.15, 0.2)))
SHIPPED = (error_fit.NOISE_INFLATION, error_fit.AEROSOL_FLOOR)
# Models that share an atmosphere, by the start of their names. Others go by their institute.
KIN = {
    "UM": ("ACCESS", "HadGEM", "UKESM", "KACE"),
    "CAM": ("CESM", "CIESM", "CMCC", "Nor", "TaiESM", "SAM0", "E3SM"),
    "ECHAM": ("MPI", "AWI", "NESM", "CAMS", "ICON"),
    "MIROC": ("MIROC",),
    "IAP": ("FGOALS", "CAS"),
}


def family_of(model: str) -> str:
    return next((name for name, kin in KIN.items() if model.startswith(kin)), model.split("-")[0])


def segment_of(pathway: str, years: np.ndarray, mean: np.ndarray, members: int) -> Segment:
    """From the members' mean, (year, lat, lon), which is all that the mean is fitted to."""
    grid = regular_grid(*mean.shape[1:])
    runs = xr.DataArray(np.empty((members, len(years))), {"year": years}, ("member", "year"))
    scenario = cs.Scenario.named(pathway, until=int(years[-1]))
    return Segment(scenario, runs, False, mean, Sites(grid, np.zeros(grid.lat.size, bool)))


def global_cases(
    data: Path, pathway: str = "ssp585", last: int = 2100, members: int = 10
) -> pd.DataFrame:
    """A row for each model, unseen pathway and period: the error, and its s.d. at each setting."""
    table = pd.read_csv(data / "cmip6" / "global.csv.gz").dropna(subset="tas")
    rows = []
    for model, of_model in table.groupby("model"):
        runs = {
            str(name): each.pivot_table("tas", "year", "member")
            for name, each in of_model.groupby("experiment")
        }
        if pathway not in runs:
            continue
        joined = pd.concat([runs["historical"].loc[:2014], runs[pathway].loc[2015:]]).loc[:last]
        joined = (
            joined.loc[:, joined.count() >= joined.count().max() - 1].dropna().iloc[:, :members]
        )
        mean = joined.mean(axis=1).to_numpy()
        field = np.tile(mean[:, None, None], (2, 2))
        segment = segment_of(pathway, joined.index.to_numpy(), field, joined.shape[1])
        boxes = fit_boxes([segment], None)
        information = error_fit.global_information(boxes, [segment], None)
        covariances = [error_fit.global_covariance(boxes, information, True, *s) for s in SETTINGS]
        fitted = boxes.series(Forcing.of(segment.scenario))[segment.rows] @ boxes.global_weights
        for name, first, truth in unseen_means(runs, pathway, last):
            series = boxes.series(Forcing.of(cs.Scenario.named(name)))
            period = truth.index.to_numpy() - 1850
            terms = terms_of(boxes, series)[period].mean(axis=0)
            predicted = series[period].mean(axis=0) @ boxes.global_weights + np.mean(mean - fitted)
            sd = np.sqrt(covariances @ terms @ terms)
            rows.append((family_of(str(model)), name, first, truth.mean() - predicted, sd))
    return pd.DataFrame(rows, columns=["family", "pathway", "period", "error", "sd"])


def unseen_means(
    runs: dict[str, pd.DataFrame], pathway: str, last: int
) -> Iterator[tuple[str, int, pd.Series]]:
    for name, first in product(runs, (*TUNED_ON, 2281)):
        if name.startswith("ssp") and (name != pathway or first > last):
            whole = runs[name].loc[first : first + 19].dropna(axis=1, thresh=18)
            if whole.size:
                yield name, first, whole.mean(axis=1).dropna()


def likeliest(cases: pd.DataFrame) -> int:
    """The number of the likeliest setting among those whose band holds 90% in each period."""
    cases = cases[cases["period"].isin(TUNED_ON)]
    sd, error = np.stack(cases["sd"]), cases["error"].to_numpy()[:, None]
    held = pd.DataFrame(np.abs(error) <= Z_90 * sd).groupby(cases["period"].to_numpy()).mean()
    surprise = np.sum(np.log(sd) + (error / sd) ** 2 / 2, axis=0)
    return int(np.where((held >= 0.9).all(), surprise, np.inf).argmin())


def scores(cases: pd.DataFrame, tuning: pd.DataFrame, by: str = "period") -> pd.DataFrame:
    """Each family is scored at the setting that the other families of `tuning` choose."""
    chosen = {f: likeliest(tuning[tuning["family"] != f]) for f in set(cases["family"])}
    half = Z_90 * np.array([row.sd[chosen[row.family]] for row in cases.itertuples()])
    return summary(cases.assign(half=half), by)


def summary(cases: pd.DataFrame, by: str) -> pd.DataFrame:
    cases = cases.assign(held=cases["error"].abs() <= cases["half"], width=2 * cases["half"])
    return cases.groupby(by).agg(
        cases=("held", "size"),
        held=("held", "mean"),
        width=("width", "median"),
        rms_error=("error", lambda error: np.sqrt(np.mean(error**2))),
    )


def regional_cases(data: Path) -> pd.DataFrame:
    """The 46 land regions in 2081-2100, on which nothing is tuned. Each model has one run.

    The regions are painted on a grid, and the run's own residuals stand in for simulated weather.
    The band includes the weather of a 20-year mean, since the run does.
    """
    regions = xr.load_dataset(data / "cmip6" / "regions.nc")["tas"].sel(season="annual")
    grid = regular_grid(30, 60)
    owner = place_weights(grid)[:58].toarray().argmax(axis=0).reshape(grid.shape)
    areas = [np.where(owner == region, grid.weights, 0) for region in range(46)]
    rows = []
    for model in regions["model"].values:
        runs = (
            regions.sel(model=model)
            .transpose("experiment", "year", "region")
            .dropna("experiment", how="all")
        )
        trained = runs.sel(experiment="ssp585").dropna("year")
        if trained.sizes["year"] < runs.sizes["year"] - 1:
            trained = trained.sel(year=slice(1950, None))
        segment = segment_of("ssp585", trained["year"].values, trained.values[:, owner], 1)
        response, baseline = fit_two_box([segment], None)
        residuals = segment.mean - baseline - response.fields(segment.scenario)[segment.rows]
        maps = residuals[-5 * error_fit.N_MAPS :].reshape(error_fit.N_MAPS, 5, *grid.shape).mean(1)
        error = stored_error(error_fit.with_error(response, [segment], None, maps).parameters)
        assert error is not None
        for name in set(runs["experiment"].values) - {"ssp585"}:
            scenario = cs.Scenario.named(name, until=2100)
            truth = runs.sel(experiment=name, year=slice(2081, 2100)).mean("year").values[owner]
            gap = truth - baseline - response.fields(scenario)[-20:].mean(axis=0)
            series = response.series(scenario)
            for weights in (area / area.sum() for area in areas if area.any()):
                weather = np.var(np.tensordot(maps, weights, 2)) / 4
                variance = error.errors(series, weights)[:, -20:].mean(axis=1).var() + weather
                rows.append((name, np.vdot(gap, weights), Z_90 * np.sqrt(variance)))
    return pd.DataFrame(rows, columns=["pathway", "error", "half"]).dropna()


if __name__ == "__main__":
    folder = Path(sys.argv[1] if len(sys.argv) > 1 else "../shared/data")
    main = global_cases(folder)
    print(f"(inflation, floor): all families choose {SETTINGS[likeliest(main)]}, shipped {SHIPPED}")
    print(
        f"History and ssp585, {main['family'].nunique()} families",
        scores(main, main).round(2),
        sep="\n",
    )
    print(scores(main[main["period"] == 2081], main, "pathway").round(2))
    others = {
        "One member": global_cases(folder, members=1),
        "History and ssp245": global_cases(folder, "ssp245"),
        "History alone": global_cases(folder, last=2014),
    }
    for title, cases in others.items():
        print(title, scores(cases, main).round(2), sep="\n")
    print("Land regions, 2081-2100", summary(regional_cases(folder), "pathway").round(2), sep="\n")
