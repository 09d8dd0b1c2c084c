"""Fit the extended model in two passes: persistence first, then the local regressions.

The settings were chosen by cross-validation among training members
(docs/how-it-works/variability.md).
"""

from functools import partial, reduce
from operator import add

import numpy as np
import xarray as xr

from climsketch.errors import InputError
from climsketch.spatial.grid import Sites
from climsketch.variability import modes
from climsketch.variability.departures import Departures, Stretch, Sums
from climsketch.variability.local import ExtendedVariability
from climsketch.variability.local_persistence import fit_ar, innovation_scale
from climsketch.variability.local_regressions import local_products, regress
from climsketch.variability.ordering import Neighbourhoods, neighbourhoods

MIN_FIELDS = 5
MAX_MODES = 14
MAX_MODE_LAGS = 4
MAX_NEIGHBOURS = 48


def fit_extended(departures: Departures, sites: Sites, land: np.ndarray) -> ExtendedVariability:
    """With few fields the model gets fewer modes, lags and neighbours."""
    n_fields = departures.n_fields
    if n_fields < MIN_FIELDS:
        raise InputError(
            f"The extended model needs at least {MIN_FIELDS} yearly fields of variability, and "
            f"{departures.source} give {n_fields}. Add years or members."
        )
    n_modes = max(min(MAX_MODES, n_fields // 16, sites.count // 8), 1)
    lags = int(np.clip(n_fields // (10 * n_modes), 2, MAX_MODE_LAGS))
    names, indices = modes.large_scale_indices(sites, n_modes)
    sums = departures.total(partial(_lagged_sums, sites=sites, indices=indices, lags=lags), lags)
    departures.checked_variance(sums[0][0])
    own, with_modes, among = (total / n_fields for total in sums)

    kept = modes.distinct(among[0])
    indices, among = indices[kept], among[:, kept][:, :, kept]
    dynamics = modes.yule_walker(among)
    patterns = np.linalg.solve(among[0], with_modes[0, kept] / 2)
    in_modes = (patterns * (among[:3] @ patterns)).sum(axis=1)
    local = own + in_modes - (patterns * with_modes[:, kept]).sum(axis=1)
    ar = fit_ar(own, in_modes, sites, land, n_fields)

    count = min(MAX_NEIGHBOURS, n_fields // 3, sites.count - 1)
    layout = neighbourhoods(sites.grid.unit_vectors[sites.is_site], count)
    summarise = partial(
        _innovation_products,
        sites=sites,
        indices=indices,
        patterns=patterns.astype(np.float32),
        ar=ar,
        scale=innovation_scale(ar, local, sites),
        layout=layout,
    )
    # A chunk's sums are as large as a thousand years of one member, so few chunks are cheaper.
    products = departures.total(summarise, lags=2, enlarged=6)
    weights, sd = regress(products, layout.neighbours, n_fields)

    parameters = xr.Dataset(
        {
            "ar": (("lag", "lat", "lon"), sites.unpack(ar)),
            "mode_weights": (("mode", "site"), indices),
            "mode_ar": (("mode_lag", "mode", "other_mode"), dynamics.ar),
            "mode_shocks": (("mode", "other_mode"), dynamics.covariance),
            "order": ("rank", layout.order),
            "neighbours": (("site", "neighbour"), layout.neighbours),
            "weights": (("site", "neighbour"), weights.astype(np.float32)),
            "conditional_sd": ("site", sd.astype(np.float32)),
            "single_valued": ("lat", sites.single_valued),
        },
        sites.grid.coords,
        {"estimated_from": departures.source, "modes": " ".join(names[kept])},
    )
    model = ExtendedVariability(parameters)
    parameters["sd"] = ("lat", "lon"), model._implied_sd(among[0]).astype(np.float32)
    return model


def _lagged_sums(stretch: Stretch, sites: Sites, indices: np.ndarray, lags: int) -> Sums:
    """By lag: each site with itself, modes with sites (both ways, added), and modes with modes."""

    def sums(x: np.ndarray) -> Sums:
        a, end = x @ indices.T, len(x)
        own = [np.einsum("ti,ti->i", x[lags:], x[lags - h : end - h]) for h in range(3)]
        among = [a[lags:].T @ a[lags - h : end - h] for h in range(lags + 1)]
        # Each year of x meets the modes of h years before and h years after, in one product.
        around = np.zeros((end, 3, a.shape[1]))
        for h in range(3):
            around[lags:, h] += a[lags - h : end - h]
            around[lags - h : end - h, h] += a[lags:]
        return Sums([np.array(own), np.tensordot(around, x, (0, 0)), np.array(among)])

    return reduce(add, map(sums, stretch.by_site(sites, lags)))


def _innovation_products(
    stretch: Stretch,
    sites: Sites,
    indices: np.ndarray,
    patterns: np.ndarray,
    ar: np.ndarray,
    scale: np.ndarray,
    layout: Neighbourhoods,
) -> np.ndarray:
    def innovations(x: np.ndarray) -> np.ndarray:
        """With the modes left in, so that the regressions also learn their patterns."""
        x = x.astype(np.float32)
        z = x - x @ indices.T @ patterns
        x[2:] -= (1 - scale) * z[2:]
        x[2:] -= scale * ar[0] * z[1:-1]
        x[2:] -= scale * ar[1] * z[:-2]
        return x[2:]

    return local_products(map(innovations, stretch.by_site(sites, 2)), layout)
