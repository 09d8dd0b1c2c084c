"""How December-February and June-August differ from the year, from CMIP5's maps."""

from dataclasses import dataclass

import numpy as np
import xarray as xr
from evidence import Evidence, across_models
from patterns import Annual, fractional, leading_modes, share_agreeing

SEASONS = ("DJF", "JJA")
N_SEASON_MODES = 12
_SMOOTHING_KM = 500.0


@dataclass(frozen=True)
class Season:
    """A season's modes are the year's times `gain`, followed by its own `modes`."""

    mean: np.ndarray
    gain: np.ndarray
    modes: np.ndarray
    agreement: np.ndarray
    wetness: np.ndarray  # its daily rain over the year's


def seasonal_patterns(
    evidence: Evidence, annual: dict[str, Annual]
) -> dict[tuple[str, str], Season]:
    sphere, data = evidence.sphere, evidence.seasonal
    # CMIP5's slopes are per degree of that season's global warming, and earth's of the year's.
    per_annual = evidence.season_per_year
    warming = data["tas_slope"] * per_annual
    mean_warming, amount = across_models(warming), across_models(data["pr_present"])
    found = {
        "tas": (mean_warming, warming - mean_warming),
        "pr": fractional(data["pr_slope"] * per_annual, data["pr_present"]),
    }

    def of(maps: xr.DataArray, season: str) -> xr.DataArray:
        return maps.sel(season=season, drop=True).transpose(..., "lat", "lon")

    def local_mean(product: xr.DataArray) -> np.ndarray:
        return sphere.smoothed(across_models(product).values, _SMOOTHING_KM)

    parts, residuals = {}, []
    for variable, (means, deviations) in found.items():
        yearly = of(deviations, "annual")
        variance = across_models(yearly**2)
        for season in SEASONS:
            mean = annual[variable].mean + (of(means, season) - of(means, "annual")).values
            gain = local_mean(of(deviations, season) * yearly / variance)
            residuals.append(of(deviations, season) - gain * yearly)
            agreement = share_agreeing(variable, mean, of(deviations, season))
            wetness = (of(amount, season) / of(amount, "annual")).values
            parts[variable, season] = mean, gain, agreement, wetness
    modes = leading_modes(sphere, residuals, N_SEASON_MODES)
    return {
        key: Season(mean, gain, own, agreement, wetness)
        for (key, (mean, gain, agreement, wetness)), own in zip(parts.items(), modes, strict=True)
    }
