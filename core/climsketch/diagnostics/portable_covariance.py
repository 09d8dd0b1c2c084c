"""Each method's covariance in a form from which a browser works out any cell's row of it."""

from typing import Any

import numpy as np

from climsketch.variability.base import Variability
from climsketch.variability.local import ExtendedVariability
from climsketch.variability.spectral import SpectralVariability

_NEGLIGIBLE = 1e-7  # of the largest eigenvalue: about the rounding of single precision


def portable_covariance(model: Variability) -> dict[str, Any]:
    """As web/statistics/covariance.js reads it."""
    if isinstance(model, ExtendedVariability):
        return _extended(model)
    assert isinstance(model, SpectralVariability)
    return {
        "kind": "spectral",
        "logSpectrum": list(model._chain.log_f),
        "counts": list(model._chain.counts),
        "rho": list(model._chain.rho),
        "ar": np.asarray(model._ar, float),
        "scale": np.asarray(model._scale, float),
    }


def _extended(model: ExtendedVariability) -> dict[str, Any]:
    """cov = (Σ - given' given) ∘ (responses' responses) + vectors' diag(sizes) vectors.

    Σ stays as its local regressions, and `given` is what knowing the modes takes from it.
    """
    factor, local, (among, patterns) = model._factor, model._local, model._conditioning
    n_local = len(local.left)
    basis, triangle = np.linalg.qr(np.vstack([local.left, local.right, patterns]).T)
    left, right, modes = np.split(triangle, [n_local, 2 * n_local], axis=1)
    in_modes = modes @ model._dynamics.stationary_covariance @ modes.T
    sizes, turned = np.linalg.eigh(left @ right.T + right @ left.T + in_modes)
    kept = np.abs(sizes) > _NEGLIGIBLE * np.abs(sizes).max()
    regressions = factor._weights
    return {
        "kind": "extended",
        "siteOfCell": model._sites.site_of_cell.astype(np.int32),
        "order": factor.order.astype(np.int32),
        "starts": regressions.indptr.astype(np.int32),
        "neighbours": regressions.indices.astype(np.int32),
        "weights": regressions.data,
        "sd": factor.sd,
        "given": list(np.linalg.cholesky(among).T @ patterns),
        "responses": list(local.responses.astype(np.float32)),
        "sizes": sizes[kept],
        "vectors": list((basis @ turned[:, kept]).T.astype(np.float32)),
    }
