"""The climate models that earth's patterns are learned from, on earth's grid."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import xarray as xr
from maps import Sphere

LATE = "2081-2100"
PERIODS = {"2041-2060": (2041, 2060), LATE: (2081, 2100)}

# Models that share an atmosphere's code, by the starts of their names, across CMIP5 and CMIP6.
FAMILIES = {
    "BCC": ("bcc",),
    "CAM": (
        "cesm",
        "ccsm",
        "noresm",
        "cmcc-cm2",
        "cmcc-esm2",
        "taiesm",
        "fio",
        "bnu",
        "ciesm",
        "e3sm",
    ),
    "CanESM": ("canesm",),
    "CSIRO": ("csiro",),
    "ECHAM": ("mpi", "awi", "nesm", "cams", "cmcc"),
    "GISS": ("giss",),
    "IAP": ("fgoals", "cas-"),
    "IITM": ("iitm",),
    "IPSL": ("ipsl",),
    "Met Office": ("hadgem", "ukesm", "access"),
    "MIROC": ("miroc",),
    "MRI": ("mri",),
}


def families_of(data: xr.DataArray | xr.Dataset) -> np.ndarray:
    names = [str(model).lower() for model in data["model"].values]
    return np.array([next(f for f, s in FAMILIES.items() if n.startswith(s)) for n in names])


def model_weights(data: xr.DataArray | xr.Dataset) -> xr.DataArray:
    """A family of n counts as √n models: its members are neither copies nor independent."""
    _, family, sizes = np.unique(families_of(data), return_inverse=True, return_counts=True)
    return xr.DataArray(sizes[family] ** -0.5, {"model": data["model"]})


def across_models(data: xr.DataArray) -> xr.DataArray:
    """The weighted mean of the models that have a value."""
    weights = model_weights(data).values

    def mean(values: np.ndarray, axis: int) -> np.ndarray:
        known = np.isfinite(values)
        total, share = (np.tensordot(weights, x, (0, axis)) for x in (np.nan_to_num(values), known))
        return total / np.where(share > 0, share, np.nan)

    return data.reduce(mean, "model")


@dataclass(frozen=True)
class Evidence:
    sphere: Sphere
    annual: xr.Dataset  # CMIP6's slopes and climates, and `rise`: K from 1995-2014 to PERIODS
    seasonal: xr.Dataset  # CMIP5's slopes and climates
    series: xr.DataArray  # CMIP6's regional temperatures
    warming: xr.DataArray  # their means over PERIODS, since 1850-1900

    @classmethod
    def read(cls, folder: Path, sphere: Sphere) -> "Evidence":
        annual = xr.load_dataset(folder / "cmip6" / "patterns.nc").map(sphere.regridded)
        seasonal = xr.load_dataset(folder / "cmip5" / "seasons.nc").map(sphere.regridded)
        series = xr.load_dataset(folder / "cmip6" / "regions.nc")["tas"]
        series = series.sel(region=[*sphere.region_names, "world"])

        def mean_of(first: int, last: int) -> xr.DataArray:
            return series.sel(year=slice(first, last)).mean("year")

        late = xr.concat([mean_of(*years) for years in PERIODS.values()], "period")
        warming = (late - mean_of(1850, 1900)).assign_coords(period=list(PERIODS))
        rise = (late - mean_of(1995, 2014)).assign_coords(period=list(PERIODS))
        rise = rise.sel(season="annual", region="world", drop=True)
        annual["rise"] = rise.reindex(model=annual["model"], experiment=annual["experiment"])
        annual["tas_slope"] /= sphere.grid.global_mean(annual["tas_slope"].values)[..., None, None]
        whole = seasonal.to_dataarray().notnull().all(["variable", "season", "lat", "lon"])
        return cls(sphere, annual, seasonal.isel(model=whole.values), series, warming)

    def without(self, *families: str) -> "Evidence":
        parts = {name: getattr(self, name) for name in ("annual", "seasonal", "series", "warming")}
        kept = {name: x.isel(model=~np.isin(families_of(x), families)) for name, x in parts.items()}
        return replace(self, **kept)

    def without_pathway(self, name: str) -> "Evidence":
        parts = {each: getattr(self, each) for each in ("annual", "series", "warming")}
        return replace(self, **{each: x.drop_sel(experiment=name) for each, x in parts.items()})

    @property
    def season_per_year(self) -> xr.DataArray:
        """Each season's global warming, for each degree of the year's."""
        world = self.warming.sel(region="world", drop=True)
        year, cases = world.sel(season="annual", drop=True), ["experiment", "period"]
        return across_models(
            (world * year).sum(cases) / (year * year.where(world.notnull())).sum(cases)
        )

    @property
    def families(self) -> list[str]:
        """Those in CMIP6."""
        return sorted({*families_of(self.annual), *families_of(self.warming)})

    @property
    def typical_rise(self) -> xr.DataArray:
        """(period, experiment)"""
        return across_models(self.annual["rise"]).transpose("period", ...)
