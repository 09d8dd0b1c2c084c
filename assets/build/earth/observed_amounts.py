"""Rest earth's baseline and its amounts of rain on the observed climate.

    python assets/build/earth/observed_amounts.py

does that alone to the bundled earth, as it must after assets/build/climate/make.py.
"""

from dataclasses import replace

import numpy as np
import xarray as xr
from maps import Sphere
from samples import rounded

import climsketch as cs
import climsketch_assets
from climsketch.climate.normals import FINE_GRID, LAPSE, MONTH_DAYS, STEPS, observed_climate
from climsketch.quantities.record import TODAY
from climsketch.quantities.seasons import SEASONS
from climsketch.response.earth.response import EarthResponse
from climsketch.spatial.heights import metres

_FREEZING = 273.15


def with_observed_amounts(earth: cs.Emulator) -> cs.Emulator:
    """The baseline is of 1850-1900, so that adding earth's warming gives the observed today."""
    climate, sphere, response = observed_climate(), Sphere(earth.grid), earth.response["extended"]
    assert isinstance(response, EarthResponse)

    def coarse(fine: np.ndarray) -> np.ndarray:
        return sphere.regridded(xr.DataArray(fine, FINE_GRID.coords, ("lat", "lon"))).values

    rows, columns = FINE_GRID.shape
    heights = metres(climate.terrain.codes)
    ground = heights.reshape(rows, -1, columns, heights.shape[0] // rows).mean(axis=(1, 3))
    level = np.average(climate.maps["sea_level_tas"], 0, MONTH_DAYS) * STEPS["sea_level_tas"]
    warmed = earth.mean(cs.Scenario.named("ssp245")).sel(year=slice(*TODAY)).mean("year").values
    baseline = coarse(level - LAPSE * ground) + _FREEZING - warmed

    stored = response.parameters["rainfall"]
    rain = [
        coarse(climate.rain[SEASONS[str(s)].months].sum(axis=0)) for s in stored["season"].values
    ]
    # A place's change is weighted by its rain, so no cell may have none.
    amounts = stored.copy(data=rounded(np.maximum(rain, 0.1), 10))
    parameters = response.parameters.assign(rainfall=amounts)
    return replace(
        earth,
        baseline=earth.baseline.copy(data=rounded(baseline, 16).astype(float)),
        response=earth.response
        | {"extended": EarthResponse(parameters, response.balance, response.further)},
    )


if __name__ == "__main__":
    with_observed_amounts(cs.load("earth")).save(climsketch_assets.EMULATORS / "earth.nc")
