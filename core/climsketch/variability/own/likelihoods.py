"""The two likelihoods that a user's functions are fitted by, with the reasons to refuse them.

Each is -loglik a value at x, as `maximise` takes it. Slopes in x are central differences.
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from climsketch.spatial.grid import Sites
from climsketch.variability.innovations import without_absent_waves
from climsketch.variability.own.functions import Function, InvalidCovariance
from climsketch.variability.waves import multiplicity, squared_frequency

_STEP = 1e-5
_ROUNDING = 1e-9
_MAX_CONDITION = 1e13


def _waves(n_lon: int, shape: tuple[int, ...]) -> dict[str, np.ndarray]:
    frequency = np.sqrt(squared_frequency(n_lon)).reshape(shape)
    c = np.arange(frequency.size, dtype=float).reshape(shape)
    return {"c": c, "frequency": frequency, "n_lon": np.array(n_lon)}


def _slopes(function: Callable[[np.ndarray], np.ndarray], x: np.ndarray) -> np.ndarray:
    steps = _STEP * np.eye(x.size)
    return np.array([(function(x + step) - function(x - step)) / (2 * _STEP) for step in steps])


def band_spectrum(function: Function, sites: Sites, band: int, x: np.ndarray) -> np.ndarray:
    """f(c) of one band. It is 1 for the waves that a single-valued row lacks."""
    lat, n_lon = sites.grid.lat[band], sites.grid.lon.size
    f = function(x, _waves(n_lon, (-1,)) | {"lat": lat}, (n_lon // 2 + 1,))
    if sites.single_valued[band]:
        f = np.r_[f[0], np.ones(f.size - 1)]
    valid = np.isfinite(f) & (f.real > 0) & (f.imag == 0)
    if not valid.all():
        c = valid.argmin()
        raise InvalidCovariance(
            f"the spectrum is {f[c]:.3g} at wavenumber {c} and latitude {lat:.1f}"
            f"{function.described(x)}. A spectrum is a variance, so it must be finite and positive"
        )
    return f.real


def coherences(function: Function, sites: Sites, x: np.ndarray) -> np.ndarray:
    """(wavenumber, band, band). Complex values give the phase too."""
    lat, n_lon = sites.grid.lat, sites.grid.lon.size
    pairs = {"lat": lat[:, None], "other_lat": lat, "distance": np.abs(lat[:, None] - lat)}
    rho = function(x, _waves(n_lon, (-1, 1, 1)) | pairs, (n_lon // 2 + 1, lat.size, lat.size))
    rho = without_absent_waves(rho, sites)
    with np.errstate(invalid="ignore"):
        faults = {
            "It must be finite": ~np.isfinite(rho),
            "A band's coherence with itself must be 1": np.eye(lat.size, dtype=bool)
            & (np.abs(rho - 1) > _ROUNDING),
            "It is a correlation, so its size cannot pass 1": np.abs(rho) > 1 + _ROUNDING,
            "Swapping the two latitudes must give the same value, or its conjugate": (
                np.abs(rho - rho.conj().mT) > _ROUNDING
            ),
        }
    for rule, broken in faults.items():
        if broken.any():
            c, one, other = np.unravel_index(broken.argmax(), rho.shape)
            raise InvalidCovariance(
                f"the coherence is {rho[c, one, other]:.3g} between latitudes {lat[one]:.1f} and "
                f"{lat[other]:.1f} at wavenumber {c}{function.described(x)}. {rule}"
            )
    real = multiplicity(sites).max(axis=0) == 1  # c = 0 and c = N/2 have no phase
    rho[real] = rho[real].real
    return rho


class BandLikelihood:
    """Of one band alone: the mean over its waves of (log f + periodogram / f) / 2."""

    def __init__(
        self, function: Function, sites: Sites, band: int, periodogram: np.ndarray, x: np.ndarray
    ) -> None:
        def log_f(at: np.ndarray) -> np.ndarray:
            return np.log(band_spectrum(function, sites, band, at))

        counts = multiplicity(sites)[band]
        self.log_f, self._share = log_f(x), counts / counts.sum()
        self._slopes = _slopes(log_f, x).reshape(x.size, counts.size)
        # Far from the optimum the ratio could overflow; any such step is refused on its cost.
        ratio = periodogram * np.exp(np.minimum(-self.log_f, 300))
        self.cost = float(self._share @ (self.log_f + ratio)) / 2
        self.gradient = self._slopes @ (self._share * (1 - ratio)) / 2

    def information(self) -> np.ndarray:
        return self._slopes * self._share @ self._slopes.T / 2


class CoherenceLikelihood:
    """Of all bands given their spectra. `sample` is H's mean cross-periodogram over √(f f')."""

    def __init__(self, function: Function, sites: Sites, sample: np.ndarray, x: np.ndarray) -> None:
        self._function, self._sites, self._x = function, sites, x
        self.rho, self._share = coherences(function, sites, x), multiplicity(sites).max(axis=0)
        self._share = self._share / (2 * sites.count)
        self._sample = sample if np.iscomplexobj(self.rho) else sample.real
        try:
            factors = np.linalg.cholesky(self.rho)
        except np.linalg.LinAlgError:
            raise self._not_positive() from None
        self._inverse = np.linalg.inv(self.rho)
        if not np.einsum("cmm->c", self._inverse).real.max() < _MAX_CONDITION:
            raise self._not_positive()
        log_determinants = 2 * np.log(np.einsum("cmm->cm", factors).real).sum(axis=1)
        traces = np.einsum("cmk,ckm->c", self._inverse, self._sample).real
        self.cost = float(self._share @ (log_determinants + traces))

    def _not_positive(self) -> InvalidCovariance:
        least = np.linalg.eigvalsh(self.rho)[:, 0]
        return InvalidCovariance(
            f"the coherences at wavenumber {least.argmin()} are not positive definite"
            f"{self._function.described(self._x)}: some weighted sum of bands would have a "
            f"variance of {least.min():.2g}, which must be clearly above 0"
        )

    @cached_property
    def _whitened_slopes(self) -> np.ndarray:
        slopes = _slopes(lambda at: coherences(self._function, self._sites, at), self._x)
        return self._inverse @ slopes.reshape(self._x.size, *self.rho.shape)

    @cached_property
    def gradient(self) -> np.ndarray:
        misfit = np.eye(self.rho.shape[1]) - self._inverse @ self._sample
        return np.einsum("pcmk,ckm,c->p", self._whitened_slopes, misfit, self._share).real

    def information(self) -> np.ndarray:
        slopes = self._whitened_slopes
        return np.einsum("pcmk,qckm,c->pq", slopes, slopes, self._share).real
