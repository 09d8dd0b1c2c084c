"""The paper's two-stage REML fit: each band alone, then what ties the bands together."""

from collections.abc import Callable

import numpy as np
import scipy
import xarray as xr
from scipy.special import expit, logit

from climsketch.spatial.grid import Sites
from climsketch.variability.cross_spectra import CrossSpectra, cross_spectra
from climsketch.variability.departures import Departures
from climsketch.variability.search_limits import ALPHA_BOUNDS, NU_BOUNDS
from climsketch.variability.spectral import BandChain, SpectralVariability, log_spectrum
from climsketch.variability.waves import multiplicity, squared_frequency

XI_BOUNDS = (1e-3, 1 - 1e-7)
TAU_BOUNDS = (1e-7, 20.0)
AR_LIMIT = 0.99
Z_95 = 1.959964


def fit_spectral(
    departures: Departures, sites: Sites, land: np.ndarray, scale: np.ndarray | None = None
) -> SpectralVariability:
    """Fit to the departures divided by `scale`, or as they are."""
    scale = np.ones(land.shape) if scale is None else sites.uniform(scale)
    statistics = cross_spectra(departures, land, scale)
    by_band = (multiplicity(sites) * statistics.within[..., 0, 0]).mean(axis=1, keepdims=True)
    departures.checked_variance(by_band * scale**2)
    parameters = fit_two_stage(statistics, sites).assign(
        land=(("lat", "lon"), land),
        scale=(("lat", "lon"), scale),
        single_valued=("lat", sites.single_valued),
    )
    return SpectralVariability(parameters.assign_attrs(estimated_from=departures.source))


def fit_two_stage(statistics: CrossSpectra, sites: Sites) -> xr.Dataset:
    """Each parameter with `<name>_sd` and a 95% `<name>_interval`."""
    bands = fit_bands(statistics, sites)
    fitted = bands.merge(fit_coupling(statistics, sites, bands))
    z = xr.DataArray([-Z_95, Z_95], {"bound": ["lower", "upper"]}, "bound")
    for name in ("nu", "xi", "tau", "ar_ocean", "ar_land"):
        fitted[f"{name}_interval"] = fitted[name] + z * fitted[f"{name}_sd"]
    for name in ("phi", "alpha"):  # positive, so their intervals are symmetric in the logarithm
        spread = (z * fitted[f"{name}_sd"] / fitted[name]).clip(-50, 50)
        fitted[f"{name}_interval"] = fitted[name] * np.exp(spread)
    return fitted


def best_ar(forms: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """(φ0, φ1) that minimise the quadratic forms (..., 3, 3), and their standard errors.

    Where there is no land, or no ocean, that coefficient is 0 and its error is missing.
    """
    lagged = forms[..., 1:, 1:]
    covariance = np.linalg.pinv(lagged, rcond=1e-10, hermitian=True)
    ar = (covariance @ forms[..., 1:, :1])[..., 0]
    size = np.diagonal(lagged, axis1=-2, axis2=-1)
    present = size > 1e-10 * size.sum(axis=-1, keepdims=True)
    variance = np.where(present, np.diagonal(covariance, axis1=-2, axis2=-1), np.nan)
    return np.clip(ar * present, -AR_LIMIT, AR_LIMIT), np.sqrt(variance)


def fit_bands(statistics: CrossSpectra, sites: Sites) -> xr.Dataset:
    """Stage one (section 5.2): ϕ, α, ν and the AR pair of every band, all bands at once."""
    counts, n_lon = multiplicity(sites), sites.grid.lon.size
    ar = np.zeros((len(counts), 2))
    for _ in range(3):  # the spectrum and the AR pair are nearly orthogonal, so this settles fast
        weights = np.column_stack([np.ones(len(ar)), -ar])
        periodogram = np.einsum("mcij,mi,mj->mc", statistics.within, weights, weights)
        phi, alpha, nu = _fit_spectra(periodogram / statistics.n_fields, counts, n_lon)
        inverse_f = counts * np.exp(-log_spectrum(phi, alpha, nu, n_lon))
        ar, ar_sd = best_ar(np.einsum("mc,mcij->mij", inverse_f, statistics.within))

    slopes = _spectrum_slopes(alpha, nu, n_lon)
    information = np.einsum("imc,jmc,mc->mij", slopes, slopes, counts) * statistics.n_fields / 2
    log_phi_sd, alpha_sd, nu_sd = standard_errors(information).T
    log_phi_sd[sites.single_valued] = np.sqrt(2 / statistics.n_fields)
    alpha_sd[sites.single_valued] = nu_sd[sites.single_valued] = np.nan
    ar = np.where(np.isnan(ar_sd), np.nan, ar)
    columns = {
        "phi": phi, "phi_sd": phi * log_phi_sd,
        "alpha": alpha, "alpha_sd": alpha_sd,
        "nu": nu, "nu_sd": nu_sd,
        "band_ar_ocean": ar[:, 0], "band_ar_ocean_sd": ar_sd[:, 0],
        "band_ar_land": ar[:, 1], "band_ar_land_sd": ar_sd[:, 1],
    }  # fmt: skip
    return xr.Dataset(
        {name: ("lat", column) for name, column in columns.items()}, sites.grid.coords
    )


def _spectrum_slopes(alpha: np.ndarray, nu: np.ndarray, n_lon: int) -> np.ndarray:
    """The derivatives of log f in log ϕ, α and ν: (3, band, wavenumber)."""
    base = alpha[:, None] ** 2 + squared_frequency(n_lon)
    return np.array([np.ones_like(base), -((2 * nu + 1) * alpha)[:, None] / base, -np.log(base)])


def standard_errors(information: np.ndarray) -> np.ndarray:
    """From information matrices (..., k, k). What the data do not pin down gets a huge error."""
    size = np.sqrt(np.maximum(np.diagonal(information, axis1=-2, axis2=-1), 1e-12))
    values, vectors = np.linalg.eigh(information / size[..., None] / size[..., None, :])
    return np.sqrt((vectors**2 / np.maximum(values, 1e-14)[..., None, :]).sum(axis=-1)) / size


def _fit_spectra(
    periodogram: np.ndarray, counts: np.ndarray, n_lon: int
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Maximise each band's likelihood.

    Given α it is concave in ν and ϕ has a closed form, which leaves a search in one dimension.
    That cannot stall on the curved ridge that the three parameters share.
    """
    share = (counts / counts.sum(axis=1, keepdims=True))[:, None]
    # Rounding leaves a floor under any real spectrum; this gives one to noiseless input too.
    floor = 1e-16 * periodogram.max(axis=1, keepdims=True)
    log_power = np.log(np.maximum(periodogram, floor))[:, None]
    frequency = squared_frequency(n_lon)

    def profile(log_alpha: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """For (band, trial) values of log α: the cost, ν + 1/2 and log ϕ."""
        x = np.log(np.exp(2 * log_alpha)[..., None] + frequency)
        centre = (share * x).sum(axis=-1)
        x -= centre[..., None]
        spread = (share * x * x).sum(axis=-1) + 1e-300
        power = -(share * x * log_power).sum(axis=-1) / spread  # least squares, to start from
        for _ in range(5):
            power = np.clip(power, NU_BOUNDS[0] + 0.5, NU_BOUNDS[1] + 0.5)
            tilted = share * np.exp(log_power + power[..., None] * x)
            total = tilted.sum(axis=-1)
            slope = (tilted * x).sum(axis=-1) / total
            curvature = (tilted * x * x).sum(axis=-1) / total - slope**2
            step = np.clip(slope / (curvature + 1e-12 * spread), -(spread**-0.5), spread**-0.5)
            settled, power = power, power - step
        return np.log(total), settled, np.log(total) + settled * centre

    low, high = np.log(ALPHA_BOUNDS)
    log_alpha = _zoom(lambda trials: profile(trials)[0], low, high, len(periodogram))
    _, power, log_phi = (part[:, 0] for part in profile(log_alpha[:, None]))
    # A single-valued row has no shape to fit: it gets a flat spectrum at the level of its c = 0.
    flat = counts.sum(axis=1) == 1
    return np.exp(log_phi), np.where(flat, 1.0, np.exp(log_alpha)), np.where(flat, 0, power) - 0.5


def _zoom(cost: Callable[[np.ndarray], np.ndarray], low: float, high: float, n: int) -> np.ndarray:
    """Minimise n functions of one variable at once: a coarse grid, then ever finer ones."""
    rows = np.arange(n)
    trials = np.tile(np.linspace(low, high, 15), (n, 1))
    step = (high - low) / 14
    for _ in range(9):
        best = trials[rows, cost(trials).argmin(axis=1)]
        step /= 3
        trials = np.clip(best[:, None] + step * np.arange(-2, 3), low, high)
    return best


def fit_coupling(statistics: CrossSpectra, sites: Sites, bands: xr.Dataset) -> xr.Dataset:
    """Stage two (section 5.3): ξ, τ, φ0 and φ1, with the spectra fixed at stage one's."""
    phi, alpha, nu = (bands[name].values for name in ("phi", "alpha", "nu"))
    log_f = log_spectrum(phi, alpha, nu, sites.grid.lon.size)
    size = statistics.n_fields * sites.count

    def cost(x: np.ndarray) -> float:
        chain = BandChain(sites, log_f, expit(x[0]), np.exp(x[1]))
        return -chain.log_density(statistics, *best_ar(chain.quadratic_forms(statistics))[0]) / size

    # Coherence underflows between far-apart bands, so start where adjacent ones are correlated.
    spacing = np.median(np.diff(sites.grid.lat))
    starts = [
        (logit(r ** (1 / spacing)), np.log(t / spacing)) for r in (0.3, 0.9) for t in (0.1, 1)
    ]
    best = scipy.optimize.minimize(
        cost,
        min(map(np.array, starts), key=cost),
        method="L-BFGS-B",
        jac="3-point",
        bounds=[logit(XI_BOUNDS), np.log(TAU_BOUNDS)],
        options={"ftol": 1e-14, "gtol": 1e-8},
    )
    xi, tau = expit(best.x[0]), np.exp(best.x[1])
    chain = BandChain(sites, log_f, xi, tau)
    ar, ar_sd = best_ar(chain.quadratic_forms(statistics))

    conditional, full = _coherence_errors(
        chain, _spectrum_slopes(alpha, nu, sites.grid.lon.size), statistics.n_fields
    )
    names = ["xi", "tau", "ar_ocean", "ar_land"]
    return xr.Dataset(
        dict(zip(names, [xi, tau, *ar], strict=True))
        | {f"{name}_sd": sd for name, sd in zip(names, [*full, *ar_sd], strict=True)}
        | {"xi_sd_given_spectra": conditional[0], "tau_sd_given_spectra": conditional[1]}
    )


def _coherence_errors(
    chain: BandChain, spectrum_slopes: np.ndarray, n_fields: int
) -> tuple[np.ndarray, np.ndarray]:
    """Standard errors of (ξ, τ): the paper's, which take the spectra as known, and the full ones.

    The full ones add stage one's errors, carried through to first order (Murphy and Topel).
    """
    grid, rho, counts = chain.sites.grid, chain.rho, chain.counts
    by_link = rho * np.diff(grid.lat)[:, None]
    slopes = np.array([by_link / chain.xi, -by_link * np.log1p(squared_frequency(grid.lon.size))])
    # Fisher information of a chain of unit-variance links, each with correlation ρ.
    weight = n_fields * counts[1:] * (1 + rho**2) / (1 - rho**2) ** 2
    information = np.einsum("imc,jmc,mc->ij", slopes, slopes, weight)

    # How the score answers an error in log f at either end of a link. Only the part that a band's
    # three parameters can follow gets through stage one.
    pull = np.pad(slopes * rho / (2 * (1 - rho**2)), [(0, 0), (1, 1), (0, 0)])
    pull = (pull[:, 1:] + pull[:, :-1]) * np.sqrt(counts)
    design = (spectrum_slopes * np.sqrt(counts)).transpose(1, 2, 0)
    followed = design @ (np.linalg.pinv(design) @ pull.transpose(1, 2, 0))
    effects = followed @ np.linalg.pinv(information, hermitian=True)  # (band, wavenumber, 2)
    # The periodograms of two bands have correlation ρ², which multiplies along the chain.
    earlier = np.zeros_like(effects)
    for band, link in enumerate(rho**2):
        earlier[band + 1] = link[:, None] * (earlier[band] + effects[band])
    added = 2 * n_fields * (effects * (effects + 2 * earlier)).sum(axis=(0, 1))
    conditional = standard_errors(information)
    return conditional, np.sqrt(conditional**2 + added)
