"""A small energy-balance climate model that makes SYNTHETIC ensembles of the paper's shape.

Each cell has a surface layer (thin over land), a deep ocean beneath the sea, heat exchange with
its neighbours and the globe, and ice that melts as it warms. Weather and an El Niño-like
oscillator stir it. Ice makes the response nonlinear and the noise skewed, and geography breaks
axial symmetry, so the emulator has something to miss. It is not a forecast of anything.
"""

from collections.abc import Iterator

import numpy as np
import scipy.sparse as sparse
import xarray as xr
from scipy.special import expit

from climsketch.runs.reading.runs import DIMS
from climsketch.scenarios.pathways import PREINDUSTRIAL_PPM
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial import geography
from climsketch.spatial.grid import Grid

MODEL_NAME = "Synthetic energy-balance model"
SCENARIOS = ("slow", "moderate", "high", "drop")
CONTROL, HELD_OUT = "piControl", "slow"
CREDIT = "Synthetic data from climsketch's own energy-balance model; not a real climate model."
_SPIN_UP_YEARS = 60
_FREEZING = 263.0  # K: the annual mean at which half of the ice cover is left


def regular_grid(n_lat: int = 48, n_lon: int = 96) -> Grid:
    return Grid((np.arange(n_lat) + 0.5) * 180 / n_lat - 90, np.arange(n_lon) * 360 / n_lon)


def _laplacian(grid: Grid) -> sparse.csc_array:
    """The finite-volume Laplacian on the unit sphere."""
    n_lat, n_lon = grid.shape
    lat, edges, step = np.radians(grid.lat), np.radians(grid.lat_edges), 2 * np.pi / n_lon
    area = np.diff(np.sin(edges))
    around = sparse.diags_array(
        [1.0, 1, -2, 1, 1], offsets=[1 - n_lon, -1, 0, 1, n_lon - 1], shape=(n_lon,) * 2
    )
    zonal = sparse.diags_array(np.diff(edges) / (np.cos(lat) * area * step**2))
    gradient = sparse.diags_array([-1.0, 1], offsets=[0, 1], shape=(n_lat - 1, n_lat))
    flux = sparse.diags_array(np.cos(edges[1:-1]) / np.diff(lat)) @ gradient
    meridional = -sparse.diags_array(1 / area) @ gradient.T @ flux
    return (sparse.kron(zonal, around) + sparse.kron(meridional, sparse.eye_array(n_lon))).tocsc()


class EnergyBalanceModel:
    """Fields are columns (cell, 1); heat capacities are in W yr/m²/K and fluxes in W/m²."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        lat, lon = (a.reshape(-1, 1) for a in np.meshgrid(grid.lat, grid.lon, indexing="ij"))
        land = geography.land_fraction(grid).reshape(-1, 1)
        polar = np.sin(np.radians(lat)) ** 2

        def patch(at_lat: float, at_lon: float, lat_width: float, lon_width: float) -> np.ndarray:
            east = (lon - at_lon + 180) % 360 - 180
            return np.exp(-(((lat - at_lat) / lat_width) ** 2) - (east / lon_width) ** 2)

        ice_sheets = land * (22 * expit(-(lat + 70) / 2) + 12 * patch(72, 320, 10, 20))
        highlands = 16 * patch(33, 88, 6, 14) + 8 * patch(-20, 292, 14, 4)
        currents = 7 * patch(62, 355, 12, 30) - 4 * patch(-5, 260, 8, 30)
        self.climate = 300.5 - 26 * polar - 19 * polar**2 - 7 * land * polar
        self.climate += currents - ice_sheets - highlands
        self.ice_feedback = 17 * (1 - 0.65 * land)
        self.capacity = 0.6 * land + 5.5 * (1 - land)
        deep_mixing = 0.5 + 2.2 * np.exp(-(((lat + 56) / 10) ** 2)) + 4 * patch(56, 325, 8, 20)
        self.uptake = deep_mixing * (1 - land)
        self.weather = (1 - land) * (13 + 26 * polar) + land * (15 + 34 * polar)
        self.local_weather = (0.02 + 0.04 * land) * np.cos(np.radians(lat))  # K, within one cell
        self.el_nino = (
            6.5 * patch(0, 235, 8, 45) + 1.2 * patch(-5, 300, 14, 20)
            + 0.9 * patch(-5, 70, 18, 35) + 1.3 * patch(58, 235, 12, 28)
            - 1.8 * patch(36, 195, 10, 30) - 1.2 * patch(-30, 195, 10, 30)
        )  # fmt: skip
        self.mixing = 1.0  # with the global mean, standing in for the winds
        feedback = (1 - land) * (1.85 - 1.15 * polar) + land * (0.75 - 0.35 * polar)
        damping = self.capacity + feedback + self.uptake + self.mixing
        laplacian = _laplacian(grid)
        self._step = sparse.linalg.splu(
            (sparse.diags_array(damping.ravel()) - 0.02 * laplacian).tocsc()
        )
        self._smooth = sparse.linalg.splu((sparse.eye_array(land.size) - 0.022 * laplacian).tocsc())

    def _ice(self, warming: np.ndarray | float) -> np.ndarray:
        return expit((_FREEZING - self.climate - warming) / 4.5)

    def years(
        self, co2: np.ndarray, members: int, rng: np.random.Generator
    ) -> Iterator[np.ndarray]:
        """One (member, lat, lon) temperature field for each value of `co2`, after a spin-up."""
        area = self.grid.weights.reshape(1, -1)
        stirring = self.weather / np.sqrt(area.T * 4608)  # white noise on the sphere, on any grid
        surface, deep = np.zeros((2, area.size, members))
        oscillator = np.zeros((2, members))
        first_ice = self._ice(0.0)
        for year, ppm in enumerate(np.r_[np.full(_SPIN_UP_YEARS, PREINDUSTRIAL_PPM), co2]):
            kick = 0.75 * rng.standard_normal(members)
            oscillator = np.stack(
                [0.35 * oscillator[0] - 0.45 * oscillator[1] + kick, oscillator[0]]
            )
            noise = self._smooth.solve(stirring * rng.standard_normal(surface.shape))
            heating = (
                5.35 * np.log(ppm / PREINDUSTRIAL_PPM)
                + self.ice_feedback * (first_ice - self._ice(surface))
                + self.uptake * deep
                + self.mixing * (area @ surface)
                + self.el_nino * oscillator[0]
                + noise
            )
            surface = self._step.solve(self.capacity * surface + heating)
            deep += (surface - deep) / 160
            if year >= _SPIN_UP_YEARS:
                air = surface + self.local_weather * rng.standard_normal(surface.shape)
                yield (self.climate + air).T.reshape(members, *self.grid.shape)


def demo_years(
    name: str, *, members: int = 5, n_years: int = 500, grid: Grid | None = None
) -> Iterator[np.ndarray]:
    """Each year's (member, lat, lon) for one of `SCENARIOS`, or for the one run of `CONTROL`.

    The defaults are the paper's shape, and give the runs behind the bundled synthetic emulator.
    """
    rng = np.random.default_rng((*SCENARIOS, CONTROL).index(name))
    co2 = Scenario.named(name, until=n_years).co2.values[1:]
    model = EnergyBalanceModel(grid or regular_grid())
    return model.years(co2, 1 if name == CONTROL else members, rng)


def demo_runs(
    name: str, *, members: int = 5, n_years: int = 500, grid: Grid | None = None
) -> xr.DataArray:
    """`demo_years` as runs."""
    grid = grid or regular_grid()
    years = demo_years(name, members=members, n_years=n_years, grid=grid)
    values = np.stack([fields.astype(np.float32) for fields in years], axis=1)
    coords = {"member": [f"r{k + 1}" for k in range(len(values))], "year": np.arange(n_years) + 1}
    attrs = {"units": "K", "model": MODEL_NAME, "experiment": name, "synthetic": "true"}
    return xr.DataArray(values, coords | grid.coords, DIMS, "tas", attrs)
