import numpy as np
import pytest
import scipy.sparse

from climsketch.metrics.spread import estimate_spread
from climsketch.spatial.places import place_weights
from climsketch.variability.spectral import SpectralVariability
from support import dense, small


def test_spread_agrees_with_dense_algebra():
    parameters = dense.paper_parameters([-50.0, -10, 25, 60], 5, ar_ocean=0.6, ar_land=0.1)
    model = SpectralVariability(parameters)
    place = np.random.default_rng(0).dirichlet(np.ones(20))
    spread = estimate_spread(model, scipy.sparse.csr_array(place[None]), 60_000)

    settled = dense.covariance(parameters, 40).reshape(40, 20, 40, 20)[20:, :, 20:]
    globe = model._sites.grid.weights.ravel()
    for row, sigma in enumerate([settled[-1, :, -1], settled.mean(axis=(0, 2))]):
        assert spread.globe[row] == pytest.approx(np.sqrt(globe @ sigma @ globe), rel=0.04)
        assert spread.places[row, 0] == pytest.approx(np.sqrt(place @ sigma @ place), rel=0.04)
        np.testing.assert_allclose(spread.cells[row].ravel(), np.diag(sigma) ** 0.5, rtol=0.04)


def test_the_extended_method_s_bands_hold_nine_in_ten_fresh_simulations():
    model, weights = small.emulator().variability["extended"], place_weights(small.GRID)
    spread = estimate_spread(model, weights)
    runs = model.simulate(5000, members=4, seed=5).values.reshape(-1, 20, *small.GRID.shape)
    for row, fields in enumerate([runs[:, -1], runs.mean(axis=1)]):
        for values, sd in [
            (small.GRID.global_mean(fields), spread.globe[row]),
            (fields.reshape(len(fields), -1) @ weights.T, spread.places[row]),
            (fields, spread.cells[row]),
        ]:
            assert np.mean(np.abs(values) < 1.645 * sd) == pytest.approx(0.9, abs=0.03)
