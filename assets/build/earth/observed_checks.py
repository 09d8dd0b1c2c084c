"""earth against GISTEMP's maps of 1951-2018, which take no part in its fit."""

from pathlib import Path

import numpy as np
import xarray as xr
from left_out import LAND
from maps import Sphere
from weather import in_stretches

from climsketch.diagnostics.validation import DESCRIPTIONS, LATE_YEARS, YARDSTICK
from climsketch.emulator.emulator import Emulator
from climsketch.emulator.methods import METHODS
from climsketch.metrics.ipcc import Z90
from climsketch.scenarios.scenario import Scenario

HISTORY = Scenario.named("ssp245", until=2018)
_REFERENCE = slice(1951, 1980)  # GISTEMP's own
_FEWEST_YEARS = 50
_LEAST_COVER = 0.8  # of a region's area, for a year to count
_WILD = 8.0  # K: such annual anomalies occur only as errors, off Antarctica


def read_gistemp(folder: Path, sphere: Sphere) -> xr.DataArray:
    anomaly = xr.load_dataset(folder / "observed" / "gistemp.nc")["anomaly"]
    return sphere.regridded(anomaly.where(abs(anomaly) < _WILD))


def _trend_and_sd(years: np.ndarray, series: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Of each row: K a decade, and the s.d. about a quadratic."""
    decades = (years - years.mean()) / 10
    squares = np.linalg.lstsq(np.vander(decades, 3), series.T)[1]
    return series @ decades / (decades @ decades), np.sqrt(squares / (years.size - 3))


def regional_scores(
    earth: Emulator, gistemp: xr.DataArray, sphere: Sphere, weather: np.ndarray
) -> xr.Dataset:
    """Each land region's trend and s.d., beside the samples' with weather, in the same years."""
    years, cover = gistemp["year"].values, sphere.regional(gistemp.notnull().values)
    observed = sphere.regional(gistemp.fillna(0).values) / np.maximum(cover, 1e-9)
    stretches, rows = in_stretches(weather, years.size), {}
    for number, region in enumerate(sphere.region_names[LAND]):
        seen = cover[:, number] >= _LEAST_COVER
        if seen.sum() < _FEWEST_YEARS:
            continue
        forced = earth.forced_samples(HISTORY, region).sel(year=years).values
        simulated = forced + np.resize(stretches[..., number], forced.shape)
        (trend,), (sd,) = _trend_and_sd(years[seen], observed[None, seen, number])
        trends, sds = _trend_and_sd(years[seen], simulated[:, seen])
        rows[region] = trend, *np.quantile(trends, [0.05, 0.5, 0.95]), np.median(sds) / sd
    names = "observed", "lower", "median", "upper", "sd_ratio"
    columns = zip(names, np.array(list(rows.values())).T, strict=True)
    return xr.Dataset({name: ("region", x) for name, x in columns}, {"region": list(rows)})


def validation(earth: Emulator, gistemp: xr.DataArray) -> xr.Dataset:
    """As `validate` gives, for one gappy member whose weather has been smoothed.

    The index is therefore measured against each cell's variance about its own quadratic trend.
    """
    years, counts = gistemp["year"], gistemp.count("year")
    observed = gistemp.where(counts >= _FEWEST_YEARS)
    area = xr.DataArray(earth.grid.weights, dims=("lat", "lon"))
    scaled = (
        observed.weighted(area).mean(["lat", "lon"]) * earth.summaries["pattern_scaling"]["slope"]
    )
    means = [earth.mean(HISTORY, method).sel(year=years).drop_attrs() for method in METHODS]
    error = xr.concat([*means, scaled], "approach") - observed
    error -= error.sel(year=_REFERENCE).mean("year")
    centred = observed.assign_coords(year=years - years.mean())
    trend = xr.polyval(centred["year"], centred.polyfit("year", 2)["polyfit_coefficients"])
    variance = ((centred - trend) ** 2).sum("year", min_count=1) / (counts - 3)
    index = (error**2).mean("year") / variance
    late = error.isel(year=slice(-LATE_YEARS, None)).mean("year")
    sds = [earth.variability[method].cell_sd() for method in METHODS]
    band = Z90 * xr.DataArray([*sds, np.nan * sds[0]], dims=("approach", "lat", "lon"))
    inside = (abs(error) <= band).where((error + band).notnull())
    table = xr.Dataset(
        {
            "rmse": np.sqrt((late**2).weighted(area).mean(["lat", "lon"])),
            "bias": late.weighted(area).mean(["lat", "lon"]),
            "median_index": index.median(["lat", "lon"]),
            "coverage": inside.weighted(area).mean(["year", "lat", "lon"]),
            "index": index.astype(np.float32),
        }
    ).expand_dims("case")
    for name, (units, meaning) in DESCRIPTIONS.items():
        table[name].attrs = {"units": units, "long_name": meaning}
    case = {"scenario": "historical", "held_out": True, "members": 1}
    case |= {"first_year": int(years[0]), "last_year": int(years[-1])}
    return table.assign_coords(
        {"approach": [*METHODS, YARDSTICK]} | {name: ("case", [x]) for name, x in case.items()}
    ).assign_attrs(
        against="the observed temperatures of 1951-2018 (NASA GISTEMP)",
        yardstick="Pattern scaling is handed the observed global mean in every year.",
        one_member="The index is measured against the observations' variance about their trend.",
    )
