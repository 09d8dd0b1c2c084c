"""The innovations' periodograms, coherence and phase beside the fitted ones (sections 5.2, 5.3)."""

from functools import partial

import numpy as np
import scipy
import xarray as xr

from climsketch.variability.departures import Departures, Stretch, Sums
from climsketch.variability.search_limits import at_search_limit
from climsketch.variability.spectral import log_coherence_per_degree, log_spectrum

MAX_SEPARATION = 6  # in bands
_SPLINE_POINTS = 181
_SPLINE_DEGREES = 3.5
_MIN_SPLINE_BANDS = 5
_YEARS_AT_ONCE = 64


def ar_map(parameters: xr.Dataset) -> np.ndarray:
    """The diagonal of Φ, (lat, lon)."""
    return np.where(parameters["land"], parameters["ar_land"], parameters["ar_ocean"])


def summarise_spectra(departures: Departures, parameters: xr.Dataset) -> xr.Dataset:
    """Mean cross-periodograms of H, for the paper's fitted `parameters`.

    `cross_real + i cross_imag` at (separation k, lat m) is the mean of conj(Z_m) Z_(m+k), scaled to
    estimate f. It is missing where band m + k does not exist.
    """
    n_lat = parameters.sizes["lat"]
    furthest = min(MAX_SEPARATION, n_lat - 1)
    gather = partial(
        _cross_sums, ar=ar_map(parameters), scale=parameters["scale"].values, furthest=furthest
    )
    cross = np.full((furthest + 1, n_lat, parameters.sizes["lon"] // 2 + 1), np.nan * 1j)
    for separation, sums in enumerate(departures.total(gather)):
        cross[separation, : len(sums)] = sums / departures.n_fields
    dims = ("separation", "lat", "wavenumber")
    return xr.Dataset(
        {
            "periodogram": (dims[1:], cross[0].real),
            "cross_real": (dims, cross[1:].real),
            "cross_imag": (dims, cross[1:].imag.astype(np.float32)),
        },
        {
            "separation": np.arange(1, furthest + 1),
            "lat": parameters["lat"].values,
            "wavenumber": np.arange(cross.shape[-1]),
        },
        {"n_fields": departures.n_fields, "estimated_from": departures.source},
    )


def _cross_sums(stretch: Stretch, ar: np.ndarray, scale: np.ndarray, furthest: int) -> Sums:
    n_lat, n_lon = ar.shape
    sums = [np.zeros((n_lat - k, n_lon // 2 + 1), complex) for k in range(furthest + 1)]
    factor = 1 / (scale * np.sqrt(n_lon))
    for series in stretch.series():
        for start in range(stretch.n_lags, len(series), _YEARS_AT_ONCE):
            years = series[start : start + _YEARS_AT_ONCE]
            first = int(start == 0)  # a run's first year has no predecessor: H_1 = D_1
            innovations = years * factor
            innovations[first:] -= ar * factor * series[start + first - 1 :][: len(years) - first]
            waves = np.ascontiguousarray(scipy.fft.rfft(innovations).transpose(1, 2, 0))
            for k, total in enumerate(sums):
                total += np.vecdot(waves[: n_lat - k], waves[k:])
    return Sums(sums)


def fitted_log_spectrum(parameters: xr.Dataset) -> np.ndarray:
    phi, alpha, nu = (parameters[name].values for name in ("phi", "alpha", "nu"))
    return log_spectrum(phi, alpha, nu, parameters.sizes["lon"])


def fitted_spectrum(parameters: xr.Dataset) -> np.ndarray:
    """f_L(c), (lat, wavenumber). A row that is constant in longitude has only c = 0."""
    spectrum = np.exp(fitted_log_spectrum(parameters))
    spectrum[parameters["single_valued"].values, 1:] = np.nan
    return spectrum


def coherence(spectra: xr.Dataset, parameters: xr.Dataset, band: int | None = None) -> xr.Dataset:
    """Empirical and fitted coherence, and phase in degrees, over (separation, wavenumber).

    They are for `band` and those to its north, or pooled over all pairs of bands. Pooling averages
    the complex coherency, which avoids the upward bias of averaging its modulus.
    """
    lat, present = spectra["lat"].values, np.isfinite(fitted_spectrum(parameters))
    amplitude = np.sqrt(np.where(present, spectra["periodogram"].values, np.nan))
    cross = spectra["cross_real"].values + 1j * spectra["cross_imag"].values
    per_degree = log_coherence_per_degree(
        float(parameters["xi"]), float(parameters["tau"]), parameters.sizes["lon"]
    )
    rows = []
    for k in spectra["separation"].values:
        south = np.arange(lat.size - k)
        south = south if band is None else south[south == band]
        if south.size:
            degrees = lat[south + k] - lat[south]
            pairs = present[south] & present[south + k]
            share = pairs / np.where(pairs.any(axis=0), pairs.sum(axis=0), np.nan)
            size = np.where(pairs, amplitude[south] * amplitude[south + k], 1)
            coherency = (share * cross[k - 1, south] / size).sum(axis=0)
            fitted = (share * np.exp(np.outer(degrees, per_degree))).sum(axis=0)
            rows.append((np.abs(coherency), fitted, np.angle(coherency, deg=True), degrees.mean()))
    dims, shape = ("separation", "wavenumber"), (len(rows), spectra.sizes["wavenumber"])
    names = ("empirical", "fitted", "phase")
    return xr.Dataset(
        {name: (dims, np.reshape([row[i] for row in rows], shape)) for i, name in enumerate(names)},
        {"separation": [row[3] for row in rows], "wavenumber": spectra["wavenumber"].values},
    )


def band_estimates(parameters: xr.Dataset) -> xr.Dataset:
    """log ϕ, α and ν, each with `_sd` and `_interval` (bound, lat). A constant row has none."""
    shown = np.where(parameters["single_valued"].values, np.nan, 1)
    columns = {
        f"{name}{part}": parameters[f"{name}{part}"].variable.transpose(..., "lat").values * shown
        for name in ("phi", "alpha", "nu")
        for part in ("", "_sd", "_interval")
    }
    phi = columns.pop("phi")
    columns["log_phi"], columns["log_phi_sd"] = np.log(phi), columns.pop("phi_sd") / phi
    columns["log_phi_interval"] = np.log(columns.pop("phi_interval"))
    return xr.Dataset(
        {name: (("bound", "lat")[-values.ndim :], values) for name, values in columns.items()},
        {"lat": parameters["lat"].values},
    )


def smoothing_splines(parameters: xr.Dataset) -> xr.Dataset:
    """Figure 2's cubic smoothing splines, which smooth over a few degrees.

    Cross-validation would choose to interpolate, because neighbouring bands' errors are correlated.
    α is smoothed as its logarithm, which keeps it positive. Bands at the search's limit have no
    true estimate, and leave gaps. With too few others the splines are missing.
    """
    varying = parameters.isel(lat=~parameters["single_valued"].values)
    lat, loose = varying["lat"].values, at_search_limit(varying)
    along = np.linspace(lat[0], lat[-1], _SPLINE_POINTS)
    curves = np.full((3, along.size), np.nan)
    if (~loose).sum() >= _MIN_SPLINE_BANDS:
        step = np.diff(lat).mean()
        stiffness = max(_SPLINE_DEGREES, step / 2) ** 4 / step  # for a kernel of that bandwidth
        firm = band_estimates(varying).isel(lat=~loose)
        values = firm["log_phi"].values, np.log(firm["alpha"].values), firm["nu"].values
        curves[:] = [
            scipy.interpolate.make_smoothing_spline(lat[~loose], y, lam=stiffness)(along)
            for y in values
        ]
        curves[:, np.interp(along, lat, loose) > 0.5] = np.nan
    return xr.Dataset(
        {
            "log_phi": ("lat", curves[0]),
            "alpha": ("lat", np.exp(curves[1])),
            "nu": ("lat", curves[2]),
        },
        {"lat": along},
    )
