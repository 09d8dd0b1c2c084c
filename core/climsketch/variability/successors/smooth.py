"""sp-smooth: each band's waves regressed on those of the two bands to its south.

    Z_m(c) = b_1m(c) Z_(m-1)(c) + b_2m(c) Z_(m-2)(c) + √v_m(c) e

The paper's coherence is exponential in latitude, which makes fields rough from north to south
however smooth they are from east to west. A second slope lets them be smooth both ways. Each b and
log v is a short Legendre sum in √c, which gives the long waves the detail that they need.

Wavenumbers 0 and 1 have terms of their own. Near a pole they hold almost all the variance, but they
count for little in the likelihood: left to the sums, PCM's polar s.d. comes out twice too large.
"""

import numpy as np
import xarray as xr
from numpy.polynomial.legendre import legvander

from climsketch.errors import InputError
from climsketch.spatial.grid import Sites
from climsketch.variability.autoregressive import Autoregressive, shared_parameters
from climsketch.variability.departures import Departures
from climsketch.variability.innovations import BandRegressions, Innovations
from climsketch.variability.spectral_fit import fit_spectral
from climsketch.variability.successors.neighbours import neighbour_spectra
from climsketch.variability.successors.persistence import with_best_ar
from climsketch.variability.waves import multiplicity

BANDS_BACK = 2
OWN_WAVES = 2
SLOPE_TERMS = 4 + OWN_WAVES
VARIANCE_TERMS = 6 + OWN_WAVES
MIN_FIELDS = 5  # with fewer, two slopes could fit a wave exactly
_MOST_ROUNDS = 200
_SETTLED = 1e-9  # in log-likelihood a value
_ROUNDING = 1e-14  # of a band's strongest wave: a floor for input that has no noise at all


class SmoothVariability(Autoregressive):
    """`slopes` and `log_variance` hold each band's coefficients of `wave_basis`."""

    name = "sp-smooth"
    _title = "Variability: sp-smooth, with each band regressed on the two before it"

    @property
    def n_parameters(self) -> int:
        n_waves = np.count_nonzero(multiplicity(self._sites), axis=1)
        shared = [np.minimum(n_waves[k:], n_waves[:-k]) for k in range(1, BANDS_BACK + 1)]
        of_slopes = np.minimum(np.concatenate(shared), SLOPE_TERMS).sum()
        return int(of_slopes + np.minimum(n_waves, VARIANCE_TERMS).sum()) + self._n_ar

    def _make_innovations(self) -> Innovations:
        return self._regressions()

    def _regressions(self) -> BandRegressions:
        p, n_lon = self.parameters, self.parameters.sizes["lon"]
        slopes, log_variance = (along_waves(p[n].values, n_lon) for n in ("slopes", "log_variance"))
        return BandRegressions(self._sites, slopes.swapaxes(0, 1), np.exp(log_variance / 2))


def wave_basis(n_lon: int, terms: int) -> np.ndarray:
    """(wavenumber, term): 1; Legendre polynomials in √c from c = 2 up; and c = 0 and 1 alone.

    There are never more terms than wavenumbers.
    """
    c = np.arange(n_lon // 2 + 1)
    own = min(OWN_WAVES, c.size - 1)
    position = np.interp(np.sqrt(c), np.sqrt(c[[own, -1]]), [-1, 1])
    legendre = legvander(position, min(terms, c.size) - own - 1)
    legendre[:own, 1:] = 0
    return np.hstack([legendre, np.eye(c.size, own)])


def along_waves(coefficients: np.ndarray, n_lon: int) -> np.ndarray:
    """Sums of the basis: (..., term) -> (..., wavenumber)."""
    return coefficients @ wave_basis(n_lon, coefficients.shape[-1]).T


def fit_smooth(departures: Departures, sites: Sites, land: np.ndarray) -> SmoothVariability:
    require_fields(departures, SmoothVariability.name)
    paper = fit_spectral(departures, sites, land)
    spectra = neighbour_spectra(departures, paper._ar, paper._scale, BANDS_BACK)
    parameters = shared_parameters(departures, sites, land, np.array(paper._ar_pair))
    model = SmoothVariability(parameters.merge(fit_regressions(spectra.real, sites)))
    return with_best_ar(model, departures)


def require_fields(departures: Departures, name: str) -> None:
    if departures.n_fields < MIN_FIELDS:
        raise InputError(
            f"{name} needs at least {MIN_FIELDS} yearly fields of variability, and "
            f"{departures.source} give {departures.n_fields}. Add years or members."
        )


def fit_regressions(spectra: np.ndarray, sites: Sites) -> xr.Dataset:
    """Maximise every band's likelihood, given the real parts of `neighbour_spectra`.

    Given v the slopes are weighted least squares, and given the slopes it is concave in log v.
    """
    counts, n_lon = multiplicity(sites), sites.grid.lon.size
    present = np.stack([np.roll(counts > 0, k, axis=0) for k in range(BANDS_BACK + 1)], axis=-1)
    spectra = spectra * present[..., None] * present[..., None, :]
    basis, floor = wave_basis(n_lon, SLOPE_TERMS), _ROUNDING * spectra[..., 0, 0].max(axis=1)
    log_variance = fit_log_spectra(spectra[..., 0, 0] + floor[:, None], counts, n_lon)
    cost = np.inf
    for _ in range(_MOST_ROUNDS):
        weighted = (counts * np.exp(-along_waves(log_variance, n_lon)))[..., None, None] * spectra
        normal = np.einsum("mcjk,cp,cq->mjpkq", weighted[..., 1:, 1:], basis, basis, optimize=True)
        target = np.einsum("mcj,cp->mjp", weighted[..., 1:, 0], basis)
        slopes = _solved(normal, target)
        weights = np.insert(-along_waves(slopes, n_lon), 0, 1, axis=1)
        residual = np.einsum("mjc,mcjk,mkc->mc", weights, spectra, weights)
        residual = np.maximum(residual, floor[:, None])
        log_variance = fit_log_spectra(residual, counts, n_lon)
        before, cost = cost, np.average(along_waves(log_variance, n_lon), weights=counts) / 2
        if before - cost < _SETTLED:
            break
    return xr.Dataset(
        {
            "slopes": (("lat", "bands_back", "slope_term"), slopes),
            "log_variance": (("lat", "term"), log_variance),
        }
    )


def fit_log_spectra(periodogram: np.ndarray, counts: np.ndarray, n_lon: int) -> np.ndarray:
    """The coefficients of log f that maximise each band's likelihood, (band, term)."""
    basis = wave_basis(n_lon, VARIANCE_TERMS)

    def regressed(values: np.ndarray, weights: np.ndarray) -> np.ndarray:
        return _solved(np.einsum("mc,cp,cq->mpq", weights, basis, basis), (counts * values) @ basis)

    coefficients = regressed(np.log(periodogram), counts)
    for _ in range(_MOST_ROUNDS):
        ratio = periodogram * np.exp(-coefficients @ basis.T)
        step = regressed(ratio - 1, counts * ratio)
        # Newton's step can be trusted only while it changes f by less than a factor of e.
        size = np.abs(step @ basis.T * (counts > 0)).max(axis=1, keepdims=True)
        coefficients += step / np.maximum(size, 1)
        if size.max() < 1e-8:
            break
    return coefficients


def _solved(normal: np.ndarray, target: np.ndarray) -> np.ndarray:
    """Each band's normal equations. What its waves cannot tell, at an edge or a pole, is zero."""
    n_lat, size = len(target), target[0].size
    inverse = np.linalg.pinv(normal.reshape(n_lat, size, size), rcond=1e-13, hermitian=True)
    return (inverse @ target.reshape(n_lat, size, 1)).reshape(target.shape)
