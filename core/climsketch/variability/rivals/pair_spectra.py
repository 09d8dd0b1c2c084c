"""Sufficient statistics for any axially symmetric model: cross-spectra between all pairs of bands.

H_t = D_t - φ0 D_(t-1)[ocean] - φ1 D_(t-1)[land], so its cross-spectrum is a combination of six
Hermitian matrices at each wavenumber, whatever the AR coefficients are.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np
import scipy

from climsketch.variability.departures import Departures, Stretch

_PAIRS = np.triu_indices(3)
_VALUES_AT_A_TIME = 500_000


@dataclass(frozen=True)
class PairSpectra:
    """Sums over fields of X Y* + Y X*, for X and Y among the three fields that make up H."""

    sums: np.ndarray  # (pair of fields, wavenumber, band, band), complex
    n_fields: int

    def __add__(self, other: "PairSpectra") -> "PairSpectra":
        return PairSpectra(self.sums + other.sums, self.n_fields + other.n_fields)

    def of_innovations(self, ar: np.ndarray) -> np.ndarray:
        """Σ H H* for the coefficients (φ0, φ1), as (wavenumber, band, band)."""
        weights = np.r_[1.0, -ar]
        products = np.outer(weights, weights) * (1 - np.eye(3) / 2)
        return (products[_PAIRS] @ self._flat).view(complex).reshape(self.sums.shape[1:])

    def quadratic_forms(self, precision: np.ndarray) -> np.ndarray:
        """Σ X* W Y over fields and wavenumbers, (3, 3), for Hermitian W by wavenumber."""
        forms = np.empty((3, 3))
        forms[_PAIRS] = forms[_PAIRS[::-1]] = self._flat @ precision.ravel().view(float) / 2
        return forms

    @property
    def _flat(self) -> np.ndarray:
        return self.sums.reshape(len(self.sums), -1).view(float)


def pair_spectra(departures: Departures, land: np.ndarray) -> PairSpectra:
    return departures.total(partial(_of_stretch, land=land))


def _of_stretch(stretch: Stretch, land: np.ndarray) -> PairSpectra:
    n_lat, n_lon = land.shape
    sums = np.zeros((len(_PAIRS[0]), n_lon // 2 + 1, n_lat, n_lat), complex)
    step = max(_VALUES_AT_A_TIME // land.size, 1)

    def transform(fields: np.ndarray) -> np.ndarray:
        """(year, band, lon) -> (wavenumber, band, year)"""
        return np.ascontiguousarray(scipy.fft.rfft(fields.astype(float), norm="ortho").T)

    for series in stretch.series():
        if not stretch.has_lag:  # the paper's first year has no predecessor: H_1 = D_1
            series = np.concatenate([np.zeros_like(series[:1]), series])
        for start in range(1, len(series), step):
            years = series[start - 1 : start + step]
            fields = [transform(f) for f in (years[1:], years[:-1] * ~land, years[:-1] * land)]
            adjoints = [field.conj().mT for field in fields]
            for total, one, other in zip(sums, *_PAIRS, strict=True):
                total += fields[one] @ adjoints[other]
    sums += sums.conj().mT
    return PairSpectra(sums, stretch.n_years * stretch.n_series)
