"""Σ_s, the covariance in space of one year's innovations η, and its axially symmetric forms.

Fields are (field, band, lon) and waves are (field, band, wavenumber).
"""

from abc import ABC, abstractmethod
from functools import cached_property

import numpy as np

from climsketch.spatial.grid import Sites
from climsketch.variability.waves import fields_of, multiplicity, waves_of

REACH = 2  # the most bands apart that `Innovations.nearby` answers for


class Innovations(ABC):
    """Σ_s = R R', known by what R does to fields."""

    sites: Sites

    @abstractmethod
    def log_determinant(self) -> float:
        """Of Σ_s, over the sites."""

    @abstractmethod
    def whiten(self, fields: np.ndarray) -> np.ndarray:
        """(field, value), such that the dot product of two rows is x' Σ_s⁻¹ y."""

    @abstractmethod
    def colour(self, normals: np.ndarray) -> np.ndarray:
        """Fields of independent standard normals -> fields with covariance Σ_s."""

    @abstractmethod
    def covariance_with(self, fields: np.ndarray) -> np.ndarray:
        """Σ_s times each field."""

    @abstractmethod
    def nearby(self, north: int, east: int) -> np.ndarray:
        """Each cell's covariance with the one that many bands and columns away, (band, lon)."""


class Axial(Innovations):
    """Wavenumbers are independent, and at each one R is lower triangular over the bands.

    `sd` is its diagonal, (band, wavenumber): the s.d. of a wave given those to the south.
    """

    def __init__(self, sites: Sites, sd: np.ndarray) -> None:
        self.sites, self.counts, self._n_lon = sites, multiplicity(sites), sites.grid.lon.size
        self._present = self.counts > 0
        self.sd = np.where(self._present, sd, 1.0)

    @abstractmethod
    def _root(self, waves: np.ndarray) -> np.ndarray: ...

    @abstractmethod
    def _inverse_root(self, waves: np.ndarray) -> np.ndarray: ...

    @abstractmethod
    def _adjoint_root(self, waves: np.ndarray) -> np.ndarray: ...

    def log_determinant(self) -> float:
        # A single-valued row's one number is its wave divided by √N.
        rows = self.sites.single_valued.sum() * np.log(self._n_lon)
        return float(2 * (self.counts * np.log(self.sd)).sum() - rows)

    def whiten(self, fields: np.ndarray) -> np.ndarray:
        white = self._inverse_root(waves_of(fields) * self._present) * np.sqrt(self.counts)
        return white.reshape(len(fields), -1).view(float)

    def colour(self, normals: np.ndarray) -> np.ndarray:
        return fields_of(self._root(waves_of(normals) * self._present), self._n_lon)

    def covariance_with(self, fields: np.ndarray) -> np.ndarray:
        return fields_of(self._cross_spectra_times(waves_of(fields)), self._n_lon)

    def nearby(self, north: int, east: int) -> np.ndarray:
        by_lag = fields_of(self.cross_spectra[north], self._n_lon) / np.sqrt(self._n_lon)
        return np.broadcast_to(by_lag[:, east % self._n_lon, None], self.sites.grid.shape)

    @cached_property
    def cross_spectra(self) -> np.ndarray:
        """E[Z_(m+k) conj(Z_m)] as (k, band m, wavenumber), up to REACH. Zero beyond the grid."""
        n_lat = len(self.sd)
        found = np.zeros((REACH + 1, *self.sd.shape), complex)
        for bands in np.array_split(np.arange(n_lat), -(-n_lat // 32)):
            units = np.eye(n_lat)[bands, :, None] * np.ones(self.sd.shape)
            columns = np.pad(self._cross_spectra_times(units), [(0, 0), (0, REACH), (0, 0)])
            found[:, bands] = columns[bands - bands[0], bands + np.arange(REACH + 1)[:, None]]
        return found

    def _cross_spectra_times(self, waves: np.ndarray) -> np.ndarray:
        return self._root(self._adjoint_root(waves * self._present) * self._present)


class BandRegressions(Axial):
    """Z_m(c) = Σ_k slopes[k - 1, m, c] Z_(m-k)(c) + sd[m, c] e_m(c), with independent standard e.

    Any slopes give a valid covariance, and everything costs O(cells) apart from the transforms.
    """

    def __init__(self, sites: Sites, slopes: np.ndarray, sd: np.ndarray) -> None:
        super().__init__(sites, sd)
        self._slopes = slopes * self._present

    def _links(self) -> list[tuple[int, int, np.ndarray]]:
        """Each band, one that it is regressed on, and the slopes; from south to north."""
        return [
            (band, band - back, slopes[band])
            for band in range(len(self.sd))
            for back, slopes in enumerate(self._slopes[:band], start=1)
        ]

    def _root(self, waves: np.ndarray) -> np.ndarray:
        waves = waves * self.sd
        for band, earlier, slopes in self._links():
            waves[:, band] += slopes * waves[:, earlier]
        return waves

    def _adjoint_root(self, waves: np.ndarray) -> np.ndarray:
        waves = waves.copy()
        for band, earlier, slopes in reversed(self._links()):
            waves[:, earlier] += slopes * waves[:, band]
        return waves * self.sd

    def _inverse_root(self, waves: np.ndarray) -> np.ndarray:
        residuals = waves.copy()
        for back, slopes in enumerate(self._slopes, start=1):
            residuals[:, back:] -= slopes[back:] * waves[:, :-back]
        return residuals / self.sd


def markov_chain(sites: Sites, log_f: np.ndarray, rho: np.ndarray) -> BandRegressions:
    """Bands with spectra f, each tied to the next alone by ρ, (band - 1, wavenumber)."""
    present = multiplicity(sites) > 0
    rho = np.vstack([0 * rho[:1], rho * present[1:] * present[:-1]])
    slopes = rho * np.exp((log_f - np.roll(log_f, 1, axis=0)) / 2)
    return BandRegressions(sites, slopes[None], np.exp(log_f / 2) * np.sqrt(1 - rho**2))


class FullSpectra(Axial):
    """Any axially symmetric covariance, from E[Z_m conj(Z_m')] as (wavenumber, band, band).

    Raises LinAlgError if one of those matrices is not positive definite.
    """

    def __init__(self, sites: Sites, cross_spectra: np.ndarray) -> None:
        self._factors = np.linalg.cholesky(without_absent_waves(cross_spectra, sites))
        super().__init__(sites, np.einsum("cmm->mc", self._factors).real)

    @cached_property
    def _inverse_factors(self) -> np.ndarray:
        return np.linalg.inv(self._factors / self.sd.T[..., None]) / self.sd.T[:, None]

    def _root(self, waves: np.ndarray) -> np.ndarray:
        return _by_wavenumber(self._factors, waves)

    def _adjoint_root(self, waves: np.ndarray) -> np.ndarray:
        return _by_wavenumber(self._factors.conj().mT, waves)

    def _inverse_root(self, waves: np.ndarray) -> np.ndarray:
        return _by_wavenumber(self._inverse_factors, waves)


def without_absent_waves(matrices: np.ndarray, sites: Sites) -> np.ndarray:
    """(wavenumber, band, band), with the identity's entries for waves that a pole row lacks."""
    present = multiplicity(sites).T > 0
    return np.where(present[:, :, None] & present[:, None], matrices, np.eye(present.shape[1]))


def _by_wavenumber(matrices: np.ndarray, waves: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray((matrices @ np.ascontiguousarray(waves.T)).T)
