"""The best score that axial symmetry allows, whatever the spectra, coherences and phases.

Under axial symmetry the wavenumbers are independent. The best that a model can then do is to know
the true regression of each wave on the same wave in the bands to its south. Least squares fits
those too well, but by a known amount: a sum of squared residuals is χ², whose mean logarithm is a
digamma.
"""

import numpy as np
from scipy.special import digamma

from climsketch.spatial.grid import Sites
from climsketch.variability.departures import Departures
from climsketch.variability.successors.neighbours import neighbour_spectra
from climsketch.variability.waves import multiplicity

MOST_BANDS = 16
_FIELDS_A_BAND = 4  # with fewer, the correction would be as large as what it corrects
_ROUNDING = 1e-13


def ceiling(departures: Departures, sites: Sites, ar: np.ndarray) -> float:
    """An estimate of that log-density of these departures, for the diagonal of Φ (lat, lon)."""
    n_fields, counts = departures.n_fields, multiplicity(sites)
    reach = min(MOST_BANDS, n_fields // _FIELDS_A_BAND, len(ar) - 1)
    spectra = neighbour_spectra(departures, ar, np.ones(ar.shape), reach)
    known = np.pad(counts > 0, [(reach, 0), (0, 0)])
    present = np.stack([known[reach - k :][: len(ar)] for k in range(reach + 1)], axis=-1)
    identity = np.eye(reach + 1)
    spectra = np.where(present[..., None] & present[..., None, :], spectra, identity)
    # With the band itself last, the factor's last entry is the s.d. of its residual.
    factors = np.linalg.cholesky((spectra * (1 + _ROUNDING * identity))[..., ::-1, ::-1])
    half = np.maximum(counts, 1) / 2  # a complex wave has two real parts, and so has its slope
    freedom = half * (n_fields - present[..., 1:].sum(axis=-1))
    log_variance = np.log(factors[..., -1, -1].real ** 2 * half * n_fields) - digamma(freedom)
    rows = sites.single_valued.sum() * np.log(ar.shape[1])
    return float(-n_fields * ((counts * (log_variance + np.log(2 * np.pi) + 1)).sum() - rows) / 2)
