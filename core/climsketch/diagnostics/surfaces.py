"""Each band's periodogram over its land alone, and over its ocean alone.

H is divided by the paper's scale, so only the spectra's shapes can differ. A taper keeps one
surface and fades towards its coasts. That blurs the spectrum, so a model's curve is the periodogram
that it expects under the same taper.
"""

from collections.abc import Mapping
from functools import partial

import numpy as np
import scipy
import xarray as xr

from climsketch.diagnostics.contrasts import EMPIRICAL, ar_by_cell, nearby_covariance
from climsketch.variability.autoregressive import Autoregressive, innovations_of
from climsketch.variability.base import Variability
from climsketch.variability.departures import Departures, Stretch
from climsketch.variability.successors.land import SURFACES

_FADE_CELLS = 1.5
_FEWEST_CELLS = 2.0  # of full weight, for a surface to have a periodogram


def summarise_surfaces(
    departures: Departures, paper: xr.Dataset, models: Mapping[str, Variability]
) -> xr.Dataset:
    """`periodogram` (source, surface, lat, wavenumber), missing where a surface is too small."""
    ar, weights = ar_by_cell(paper), tapers(paper["land"].values) / paper["scale"].values
    weights[:, paper["single_valued"].values] = 0
    sums = departures.total(partial(_sums, ar=ar, weights=weights))
    found = {EMPIRICAL: sums / departures.n_fields}
    found |= {
        name: _expected(model, ar, weights)
        for name, model in models.items()
        if isinstance(model, Autoregressive)
    }
    values = np.where(weights.any(axis=-1, keepdims=True), list(found.values()), np.nan)
    coords = {
        "source": list(found),
        "surface": list(SURFACES),
        "lat": paper["lat"].values,
        "wavenumber": np.arange(values.shape[-1]),
    }
    return xr.Dataset({"periodogram": (tuple(coords), values.astype(np.float32))}, coords)


def tapers(land: np.ndarray) -> np.ndarray:
    """(surface, lat, lon). Each row's squares add to 1, or it is all zero."""
    masks = np.array([~land, land], float)
    nearness = scipy.ndimage.gaussian_filter1d(masks, _FADE_CELLS, axis=-1, mode="wrap")
    shapes = masks * np.maximum(2 * nearness - 1, 0) ** 2
    cells = np.square(shapes).sum(axis=-1, keepdims=True)
    return shapes * (cells >= _FEWEST_CELLS) / np.sqrt(np.maximum(cells, _FEWEST_CELLS))


def _sums(stretch: Stretch, ar: np.ndarray, weights: np.ndarray) -> np.ndarray:
    total = np.zeros((*weights.shape[:2], ar.shape[1] // 2 + 1))
    for h in innovations_of(stretch, ar, np.ones(())):
        waves = scipy.fft.rfft(h[:, None] * weights)
        total += (waves.real**2 + waves.imag**2).sum(axis=0)
    return total


def _expected(model: Autoregressive, ar: np.ndarray, weights: np.ndarray) -> np.ndarray:
    by_lag = [
        (weights * np.roll(weights, -east, -1) * nearby_covariance(model, ar, 0, east)).sum(axis=-1)
        for east in range(ar.shape[1])
    ]
    return scipy.fft.rfft(np.stack(by_lag, axis=-1)).real
