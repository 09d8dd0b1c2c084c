"""The bundled emulators' spreads, which ship with them: simulating one takes seconds."""

import hashlib
from pathlib import Path

import numpy as np
import scipy.sparse

import climsketch_assets
from climsketch.metrics.spread import Spread, estimate_spread
from climsketch.variability.base import Variability


def spread_of(variability: Variability, place_weights: scipy.sparse.csr_array) -> Spread:
    """What `estimate_spread` gives, read from a file if there is one for these very arguments."""
    path = spread_file(variability, place_weights)
    if not path.exists():
        return estimate_spread(variability, place_weights)
    with np.load(path) as saved:
        return Spread(
            saved["globe"], saved["places"], saved["cells"], int(saved["simulated_years"])
        )


def spread_file(variability: Variability, place_weights: scipy.sparse.csr_array) -> Path:
    digest = hashlib.sha256(place_weights.indices.astype("<i8").tobytes())
    for name in sorted(map(str, variability.parameters.variables)):
        values = variability.parameters[name].values
        if values.dtype.kind in "biuf":
            digest.update(np.nan_to_num(values.astype("<f8")).tobytes())
    return climsketch_assets.SPREADS / f"{digest.hexdigest()[:16]}.npz"
