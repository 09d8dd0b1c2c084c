"""The likelihood of an axially symmetric covariance, one wavenumber at a time (section 5.4).

A covariance is an array K[n, m, m'] = cov(η(L_m, ℓ + ℓ_n), η(L_m', ℓ)). Its transform over the lag
n is one Hermitian matrix a wavenumber, complex unless the process is longitudinally reversible.
A single-valued pole row is taken to be the model's mean along that row: it has wavenumber 0 only.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy
from scipy.linalg.lapack import zpotrf, zpotri

from climsketch.spatial.grid import Sites
from climsketch.variability.rivals.pair_spectra import PairSpectra
from climsketch.variability.spectral_fit import best_ar
from climsketch.variability.waves import multiplicity

# Very smooth fields draw a fit towards covariances whose least eigenvalues are rounding error.
_MAX_CONDITION = 1e14


@dataclass(frozen=True)
class Slope:
    """How K moves with a group of parameters: ∂K/∂x_p = diag(basis[:, p]) U, plus its transpose.

    All the Legendre coefficients of one function share a U, so they cost no more than one would.
    """

    half: np.ndarray  # U, (lag, band, band)
    basis: np.ndarray  # (band, parameter)


@dataclass(frozen=True)
class Covariance:
    by_lag: np.ndarray  # K, (lag, band, band)
    slopes: Callable[[], list[Slope]] = list  # in the order of the parameters


class BlockCirculant:
    """Σ_s, inverted. Raises LinAlgError if it is not positive definite to working precision."""

    def __init__(self, by_lag: np.ndarray, sites: Sites) -> None:
        self.sites = sites
        counts = multiplicity(sites).T
        self.copies = counts.max(axis=1)  # wavenumbers c and N - c carry the same information
        self.precision = scipy.fft.rfft(by_lag, axis=0)
        largest = self.precision.real.max()
        absent = np.flatnonzero(sites.single_valued)
        self.precision[1:, absent] = self.precision[1:, :, absent] = 0
        self.precision[1:, absent, absent] = 1
        # A single-valued row's one number is its transform divided by √N.
        self.log_determinant = -absent.size * np.log(len(by_lag))
        for block, copies in zip(self.precision, self.copies, strict=True):
            factor, failed = zpotrf(block)
            if failed:
                raise np.linalg.LinAlgError("The covariance is not positive definite.")
            self.log_determinant += 2 * copies * np.log(factor.diagonal().real).sum()
            upper = zpotri(factor, overwrite_c=True)[0]
            np.fill_diagonal(upper, upper.diagonal().real / 2)
            np.add(upper, upper.conj().T, out=block)
        self.precision[1:, absent, absent] = 0
        self.condition = largest * np.einsum("cmm->c", self.precision).real.max()

    def quadratic_forms(self, statistics: PairSpectra) -> np.ndarray:
        return statistics.quadratic_forms(self.precision * self.copies[:, None, None])

    def log_density(self, statistics: PairSpectra, ar: np.ndarray) -> float:
        weights = np.r_[1.0, -ar]
        constant = self.sites.count * np.log(2 * np.pi) + self.log_determinant
        quadratic = weights @ self.quadratic_forms(statistics) @ weights
        return float(-(statistics.n_fields * constant + quadratic) / 2)


class Profile:
    """-loglik a value under σ² K, with σ² and the AR pair at their closed-form best."""

    def __init__(self, covariance: Covariance, statistics: PairSpectra, sites: Sites) -> None:
        self.covariance, self._statistics, self._n_sites = covariance, statistics, sites.count
        self._blocks = BlockCirculant(covariance.by_lag, sites)
        if not self._blocks.condition < _MAX_CONDITION:
            raise np.linalg.LinAlgError("The covariance is too nearly singular to trust.")
        forms = self._blocks.quadratic_forms(statistics)
        self.ar = best_ar(forms)[0]
        weights = np.r_[1.0, -self.ar]
        self.variance = float(weights @ forms @ weights) / (statistics.n_fields * sites.count)
        log_variance = np.log(self.variance) + self._blocks.log_determinant / sites.count
        self.cost = float(1 + np.log(2 * np.pi) + log_variance) / 2

    @cached_property
    def _slopes(self) -> list[Slope]:
        return self.covariance.slopes()

    @cached_property
    def gradient(self) -> np.ndarray:
        """tr((W - W S W) ∂K) / 2, summed in the lag domain so that no slope needs a transform."""
        precision, n_lon = self._blocks.precision, len(self.covariance.by_lag)
        sample = self._statistics.of_innovations(self.ar)
        sample /= self._statistics.n_fields * self.variance
        misfit = scipy.fft.irfft(precision - precision @ sample @ precision, n_lon, axis=0)
        by_group = [np.einsum("nmk,nmk->m", misfit, s.half) @ s.basis for s in self._slopes]
        return np.concatenate(by_group) * n_lon / self._n_sites

    def information(self) -> np.ndarray:
        """Fisher's tr(W ∂K W ∂K) / 2 a value, less the part that σ² absorbs."""
        precision, copies = self._blocks.precision, self._blocks.copies
        halves = [scipy.fft.rfft(slope.half, axis=0) for slope in self._slopes]
        whitened = [half @ precision for half in halves]
        adjoints = [half.conj().mT for half in halves]
        weighted = precision.mT * copies[:, None, None]
        bases = [slope.basis for slope in self._slopes]
        blocks: list[list[np.ndarray]] = [[np.empty(0)] * len(bases) for _ in bases]
        for i, one in enumerate(whitened):
            transposed = one.mT * copies[:, None, None]
            for j in range(i + 1):
                by_band = np.einsum("cmk,cmk->mk", transposed, whitened[j]).real.T
                by_band += np.einsum("cmk,cmk->mk", one @ adjoints[j], weighted).real
                blocks[i][j] = bases[i].T @ by_band @ bases[j]
                blocks[j][i] = blocks[i][j].T
        traces = [np.einsum("c,cmm->m", copies, one).real for one in whitened]
        with_scale = np.concatenate([t @ b for t, b in zip(traces, bases, strict=True)])
        with_scale /= self._n_sites
        return np.block(blocks) / self._n_sites - 2 * np.outer(with_scale, with_scale)
