"""What is known of any spot on land without a station: ERA5, terrain, people and the sun."""

import numpy as np
from inputs import Inputs
from scipy import ndimage

from climsketch.climate.normals import LAPSE, RAIN_FLOOR
from climsketch.spatial.heights import SEA, metres
from climsketch.spatial.rasters import EARTH_RADIUS_KM, cell_of, centres, interpolated, kilometres

_MID_MONTH = (np.arange(12) + 0.5) * 365 / 12


def coarsened(raster: np.ndarray, factor: int) -> np.ndarray:
    *lead, rows, columns = raster.shape
    blocks = raster.reshape(*lead, rows // factor, factor, columns // factor, factor)
    return blocks.mean(axis=(-3, -1), dtype="f4")


def blurred(raster: np.ndarray, km: float) -> np.ndarray:
    """Under a Gaussian kernel of that s.d. A wide one gives a coarser raster."""
    while km > 4 * np.pi * EARTH_RADIUS_KM / raster.shape[-2] and raster.shape[-2] % 2 == 0:
        raster = coarsened(raster, 2)
    rows, columns = raster.shape[-2:]
    cells = km * rows / (np.pi * EARTH_RADIUS_KM)
    raster = ndimage.gaussian_filter1d(raster.astype("f4"), cells, axis=-2, mode="nearest")
    widths = np.minimum(cells / np.cos(np.radians(centres(rows)[0])), columns / 8)
    for row, width in enumerate(widths):
        raster[..., row, :] = ndimage.gaussian_filter1d(raster[..., row, :], width, mode="wrap")
    return raster


def _weighted(values: np.ndarray, weights: np.ndarray, km: float) -> np.ndarray:
    return blurred(values * weights, km) / blurred(weights, km)


def _gradient(raster: np.ndarray) -> np.ndarray:
    """Northward and eastward, a 1,000 km."""
    rows = raster.shape[-2]
    step = np.pi * EARTH_RADIUS_KM / rows / 1000
    ring = np.maximum(np.cos(np.radians(centres(rows)[0])), 0.1)[:, None]
    east = (np.roll(raster, -1, -1) - np.roll(raster, 1, -1)) / (2 * step * ring)
    return np.stack([np.gradient(raster, step, axis=-2), east])


def sunshine(lat: np.ndarray) -> np.ndarray:
    """At the top of the air, (month, point), as a share of the solar constant."""
    tilt = np.radians(-23.44) * np.cos(2 * np.pi * (_MID_MONTH[:, None] + 10) / 365)
    lat = np.radians(lat)
    sunset = np.arccos(np.clip(-np.tan(lat) * np.tan(tilt), -1, 1))
    overhead = sunset * np.sin(lat) * np.sin(tilt) + np.cos(lat) * np.cos(tilt) * np.sin(sunset)
    return overhead / np.pi


class Predictors:
    def __init__(self, inputs: Inputs) -> None:
        height, land = metres(inputs.codes).astype("f4"), (inputs.codes != SEA).astype("f4")
        ground, share = coarsened(height, 3), coarsened(land, 3)
        # ERA5's own orography is not at hand. This stands in for it.
        self.orography = blurred(ground, 14)
        self.rain = np.log(inputs.pr + RAIN_FLOOR)
        level = inputs.tas + LAPSE * self.orography
        inland, offshore = blurred(share, 14) ** 4 + 1e-4, (1 - share) ** 4 + 1e-4
        wide_ground, wide_level = blurred(ground, 45), blurred(level, 45)
        variance = blurred(self.orography**2, 45) - blurred(self.orography, 45) ** 2
        covariance = blurred(level * self.orography, 45) - wide_level * blurred(self.orography, 45)
        towns, people = inputs.settlements, np.zeros_like(height)
        held = cell_of(height.shape[0], towns["lat"].to_numpy(), towns["lon"].to_numpy())
        np.add.at(people, held, towns["people"].to_numpy())
        self.level = level
        self.rasters = {
            "land_level": _weighted(level, inland, 25),
            "sea_level": _weighted(level, offshore, 120),
            "wide_level": blurred(level, 150),
            "contrast": np.hypot(*_gradient(blurred(level, 300))),
            "front": np.hypot(*_gradient(wide_level)),
            "lapse": covariance / (np.maximum(variance, 0) + 60**2) * 1000,
            "rain_60": blurred(self.rain, 60),
            "rain_300": blurred(self.rain, 300),
            "ground_45": wide_ground,
            "ground_200": blurred(ground, 200),
            "relief": np.sqrt(
                np.maximum(blurred(coarsened(height**2, 3), 14) - self.orography**2, 0)
            ),
            "people_5": np.log(blurred(people, 5) + 500),
            "people_18": np.log(blurred(people, 18) + 100),
            "land_6": blurred(land, 6),
            "land_20": blurred(share, 20),
            "land_70": blurred(share, 70),
            "land_250": blurred(share, 250),
            "land_900": blurred(share, 900),
            "shore": _gradient(blurred(share, 200)),
        }

    def at(self, lat: np.ndarray, lon: np.ndarray, height: np.ndarray) -> dict[str, np.ndarray]:
        """Each is (month, point). "tas" and "rain" are ERA5's own, the first at this height."""
        near = {name: interpolated(raster, lat, lon) for name, raster in self.rasters.items()}
        level, rain = interpolated(self.level, lat, lon), interpolated(self.rain, lat, lon)
        above, sun = height - interpolated(self.orography, lat, lon), sunshine(lat)
        tas, poleward = level - LAPSE * height, np.tanh(lat / 5)
        found = {
            "tas": tas,
            "rain": rain,
            "annual_tas": tas.mean(0),
            "season": tas - tas.mean(0),
            "annual_range": np.ptp(tas, axis=0),
            "warming_up": np.roll(tas, -1, 0) - np.roll(tas, 1, 0),
            "annual_rain": np.log(np.exp(rain).mean(0)),
            "rain_before": (np.roll(rain, 1, 0) + np.roll(rain, 2, 0)) / 2,
            "rain_after": np.roll(rain, -1, 0),
            "wetter_than_60": rain - near["rain_60"],
            "wetter_than_300": rain - near["rain_300"],
            "land_warmer": near["land_level"] - level,
            "sea_warmer": near["sea_level"] - level,
            "warmer_than_150": level - near["wide_level"],
            "contrast": np.log(near["contrast"] + 1),
            "front": np.log(near["front"] + 3),
            "lapse": near["lapse"],
            "lapse_effect": near["lapse"] * above / 1000,
            "height": np.sqrt(np.maximum(height, 0)),
            "above": np.arcsinh(above / 100),
            "above_45": np.arcsinh((height - near["ground_45"]) / 100),
            "above_200": np.arcsinh((height - near["ground_200"]) / 100),
            "relief": np.log(near["relief"] + 20),
            "latitude": np.abs(lat),
            "hemisphere": poleward,
            "sun": sun,
            "sun_rising": np.roll(sun, -1, 0) - np.roll(sun, 1, 0),
            "land_poleward": near["shore"][0] * poleward,
            "land_eastward": near["shore"][1],
        }
        found |= {f"land_{km}": near[f"land_{km}"] for km in (6, 20, 70, 250, 900)}
        found |= {f"people_{km}": near[f"people_{km}"] for km in (5, 18)}
        found |= dict(zip("xyz", kilometres(lat, lon).T, strict=True))
        return {name: np.broadcast_to(value, tas.shape) for name, value in found.items()}
