"""How uncertain the extended mean is: a Laplace approximation about the fit, and a floor.

The mean is linearised about its fitted parameters, so the posterior is that of a Bayesian linear
regression on `TERMS`, under the fit's own priors. benchmarks/mean_error.py calibrates the rest.
"""

import numpy as np

from climsketch.response.forcing import Forcing
from climsketch.response.two_box.boxes import COMPONENTS, Boxes
from climsketch.response.two_box.error import TERMS, terms_of
from climsketch.response.two_box.fit import pattern_covariance, unforced_state
from climsketch.response.two_box.global_fit import (
    CURVATURE_SD_PER_KELVIN,
    PRIORS,
    noise_of,
    whitened,
)
from climsketch.response.two_box.response import TwoBoxResponse
from climsketch.runs.segments import Segment
from climsketch.spatial.grid import Grid
from climsketch.variability.base import Variability

# The runs' noise is taken as this many times its measured size: a misfit of the mean's form
# recurs through a run, and does not average away as weather does.
NOISE_INFLATION = 2.5
# The s.d. of the aerosols' effect, as a share of it, that no training run removes. Each scenario
# emits them in its own places, and each model turns them into its own forcing.
AEROSOL_FLOOR = 0.125
N_DRAWS, N_MAPS = 200, 24  # the draws outnumber the normals in each, so they can be orthogonal
_MAP_YEARS = 5
_FIRST_SEED = 2**41  # beyond the seeds that the page offers


def with_error(
    response: TwoBoxResponse,
    segments: list[Segment],
    control_mean: np.ndarray | None,
    maps: np.ndarray,
) -> TwoBoxResponse:
    """The same mean, with draws of its error, given what it was fitted to.

    `maps`, (map, lat, lon), show how errors vary and go together from place to place.
    """
    boxes, grid = Boxes.of(response.parameters), Grid.of(response.parameters)
    unforced = unforced_state(segments, control_mean)
    level = None if unforced is None else float(grid.global_mean(unforced))
    of_globe = global_covariance(boxes, global_information(boxes, segments, level), level is None)
    of_cells = pattern_covariance(segments, boxes, unforced, NOISE_INFLATION)

    whole = np.rint(maps * (127 / np.abs(maps).max())).astype(np.int8)
    strength = sum(grid.global_mean((field - grid.global_mean(field)) ** 2) for field in whole)
    normals = _orthogonal_normals(len(TERMS) + len(COMPONENTS) * len(maps))
    local = normals[:, len(TERMS) :].reshape(N_DRAWS, len(COMPONENTS), len(maps))
    global_draws = normals[:, : len(TERMS)] @ _root(of_globe)
    local_draws = _root(of_cells / strength) @ local
    parameters = response.parameters.assign(
        global_error=(("draw", "term"), global_draws.astype(np.float32)),
        local_error=(("draw", "component", "map"), local_draws.astype(np.float32)),
        error_map=(("map", "lat", "lon"), whole),
    )
    return TwoBoxResponse(parameters.assign_coords(term=list(TERMS)))


def error_maps(variability: Variability) -> np.ndarray:
    """Simulated five-year means, scaled so that between them every cell has the model's s.d."""
    seeds = range(_FIRST_SEED, _FIRST_SEED + N_MAPS)
    maps = np.array([variability.simulate(_MAP_YEARS, seed=s).values[0].mean(0) for s in seeds])
    return maps * (variability.cell_sd() / np.sqrt(np.mean(maps**2, axis=0)))


def global_information(boxes: Boxes, segments: list[Segment], unforced: float | None) -> np.ndarray:
    """(term, term): what the runs' global means say of each term, at their measured noise."""
    terms = [terms_of(boxes, boxes.series(Forcing.of(s.scenario)))[s.rows] for s in segments]
    gaps = [
        s.sites.grid.global_mean(s.mean) - each[:, : len(COMPONENTS)] @ boxes.global_weights
        for s, each in zip(segments, terms, strict=True)
    ]
    ar, noise = noise_of(segments, gaps, unforced)
    design = whitened(segments, terms, ar) / noise
    return design.T @ design


def global_covariance(
    boxes: Boxes,
    information: np.ndarray,
    free_level: bool,
    inflation: float = NOISE_INFLATION,
    floor: float = AEROSOL_FLOOR,
) -> np.ndarray:
    """(term, term). The level is not free if a control run gave it."""
    sd = {name: spread for name, (_, spread) in PRIORS.items()}
    prior_sd = {
        "constant": 100.0 * free_level,
        "fast": sd["fast_gain"],
        "slow": sd["slow_over_fast_gain"],
        "aerosol": sd["aerosol_efficacy"],
        "volcanic": sd["volcanic_efficacy"],
        "bend": CURVATURE_SD_PER_KELVIN * boxes.warmest,
        "fast lag": sd["fast_years"],
        "slow lag": sd["slow_years"],
        "middle lag": 1.0,
        "beyond training": 0.2,
    }
    prior = np.diag([prior_sd[term] for term in TERMS])
    prior[TERMS.index("slow"), TERMS.index("fast")] = sd["fast_gain"]  # its gain is a ratio to it
    precision = prior.T @ information @ prior / inflation**2 + np.eye(len(TERMS))
    return prior @ np.linalg.solve(precision, prior.T) + np.diag(
        np.equal(TERMS, "aerosol") * floor**2
    )


def _orthogonal_normals(count: int) -> np.ndarray:
    """(draw, count), with exactly unit variance and no correlation: sampling adds no error."""
    normals = np.random.default_rng(_FIRST_SEED).standard_normal((N_DRAWS, count))
    return np.linalg.qr(normals).Q * np.sqrt(N_DRAWS)


def _root(covariance: np.ndarray) -> np.ndarray:
    """The symmetric square root, which a singular covariance has too."""
    values, vectors = np.linalg.eigh(covariance)
    return vectors * np.sqrt(np.maximum(values, 0)) @ vectors.T
