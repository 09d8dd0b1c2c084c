import numpy as np
import pytest
import xarray as xr
from scipy import stats

from climsketch.diagnostics.normality import summarise_normality
from climsketch.runs import chunks
from climsketch.variability.departures import Departures, Stretch, between_members

LAND = np.arange(6)[:, None] + np.zeros(10) < 3
SD = np.linspace(0.3, 2, LAND.size).reshape(LAND.shape)
COLD_SKEW = -1.0  # of minus a gamma variable of shape 4


def warming_runs(members, n_years, seed=0):
    """Cold extremes on land, Gaussian at sea, and a trend that dwarfs them both."""
    rng, shape = np.random.default_rng(seed), (members, n_years, *LAND.shape)
    noise = np.where(LAND, (4 - rng.gamma(4, size=shape)) / 2, rng.normal(size=shape))
    forced = 280 + 20 * np.linspace(0, 1, n_years)[:, None, None] ** 2 + np.zeros(LAND.shape)
    return xr.DataArray(forced + SD * noise, dims=("member", "year", "lat", "lon")), forced


def summary_of(members, n_years):
    runs, forced = warming_runs(members, n_years)
    source = (
        Departures([Stretch(runs, mean=forced)], "x") if members == 1 else between_members(runs)
    )
    return summarise_normality(source, SD, LAND)


@pytest.mark.parametrize("members", [1, 2, 3, 5, 7, 13])
def test_skewness_is_recovered_from_any_number_of_members(members):
    found = summary_of(members, 9000 // members)
    skewness = found["skewness"].values
    assert skewness[LAND].mean() == pytest.approx(COLD_SKEW, abs=0.05)
    assert skewness[~LAND].mean() == pytest.approx(0, abs=0.03)
    assert 0.6 < skewness[~LAND].std() / found.attrs["skewness_sd"] < 1.4


@pytest.mark.parametrize("members", [1, 2, 5])
def test_only_the_skewed_surface_leaves_the_line(members):
    quantile = summary_of(members, 3000)["quantile"].sel(normal=slice(-3.01, 3.01))
    np.testing.assert_allclose(quantile.sel(surface="ocean"), quantile["normal"], atol=0.08)
    assert quantile.sel(surface="land")[0] < -3.8


def test_the_histogram_gives_the_quantiles_that_sorting_does(monkeypatch):
    runs, _ = warming_runs(4, 300)
    monkeypatch.setattr(chunks, "CHUNK_VALUES", 70 * LAND.size)
    found = summarise_normality(between_members(runs), SD, LAND)
    residuals = ((runs - runs.mean("member")).values / SD)[..., LAND]
    quantile = found["quantile"].sel(surface="land").dropna("normal")
    slow = np.quantile(residuals / residuals.std(), stats.norm.cdf(quantile["normal"]))
    np.testing.assert_allclose(quantile, slow, atol=0.06)
    assert 3.2 < quantile["normal"].max() < stats.norm.isf(10 / residuals.size)
    kept = (3 * 2 / 16) / (3 / 4) ** 1.5
    np.testing.assert_allclose(
        found["skewness"].values[LAND], stats.skew(residuals, axis=(0, 1)) / kept, rtol=1e-3
    )


def test_a_surface_that_the_grid_lacks_has_no_quantiles():
    runs, _ = warming_runs(3, 50)
    found = summarise_normality(between_members(runs), SD, np.zeros_like(LAND))["quantile"]
    assert found.sel(surface="land").isnull().all() and found.sel(surface="ocean").notnull().any()
