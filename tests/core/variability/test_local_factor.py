"""The ordering, the local regressions and the sparse factor, each against brute force."""

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from climsketch.runs.synthetic import regular_grid
from climsketch.variability import local_regressions
from climsketch.variability.local_factor import LocalFactor
from climsketch.variability.local_regressions import local_products, regress
from climsketch.variability.ordering import neighbourhoods
from support.dense_extended import regression_covariance


def points_of(n_lat, n_lon):
    return regular_grid(n_lat, n_lon).unit_vectors.reshape(-1, 3)


def exact_factor(points, count, reach=0.5):
    """The local regressions of an exponential covariance."""
    layout, sigma = neighbourhoods(points, count), np.exp(-cdist(points, points) / reach)
    weights, sd = np.zeros(layout.neighbours.shape), np.ones(len(points))
    for site, row in enumerate(layout.neighbours):
        near = row[row >= 0]
        weights[site, : near.size] = np.linalg.solve(sigma[np.ix_(near, near)], sigma[near, site])
        sd[site] = np.sqrt(1 - weights[site, : near.size] @ sigma[near, site])
    factor = LocalFactor(layout.order, layout.neighbours, weights, sd)
    return layout, factor, regression_covariance(layout.neighbours, weights, sd)


@pytest.mark.parametrize(
    ("shape", "count"), [((3, 4), 1), ((3, 4), 11), ((7, 9), 2), ((16, 40), 10)]
)
def test_order_is_coarse_to_fine_and_neighbours_are_the_nearest_earlier(shape, count):
    points = points_of(*shape)
    layout, distance = neighbourhoods(points, count), cdist(points, points)
    assert sorted(layout.order) == sorted(np.concatenate(layout.clusters)) == [*range(len(points))]
    for rank, site in enumerate(layout.order[1:], start=1):
        earlier, near = layout.order[:rank], layout.neighbours[site]
        gaps = distance[earlier].min(axis=0)
        assert 1.1 * gaps[site] >= gaps.max()
        assert set(near) <= {-1, *earlier}
        nearest = np.sort(distance[site, earlier])[:count]
        np.testing.assert_allclose(distance[site, near[near >= 0]], nearest, atol=1e-8)


def test_factor_agrees_with_its_dense_covariance():
    _, factor, sigma = exact_factor(points_of(6, 11), 8)
    root = factor.colour(np.eye(66))
    np.testing.assert_allclose(root @ root.T, sigma, atol=1e-6)
    np.testing.assert_allclose(factor.whiten(root), np.eye(66), atol=1e-9)
    np.testing.assert_allclose(factor.covariance_with(root[:, :3]), sigma @ root[:, :3], atol=1e-5)
    np.testing.assert_allclose(factor.variances(), sigma.diagonal(), rtol=1e-5)
    assert factor.log_determinant() == pytest.approx(np.linalg.slogdet(sigma)[1])


def test_shared_probes_find_the_variances_of_a_larger_grid():
    _, factor, sigma = exact_factor(points_of(26, 52), 12, reach=0.15)
    error = np.abs(factor.variances() / sigma.diagonal() - 1)
    assert error.mean() < 0.005
    assert error.max() < 0.04


@pytest.mark.parametrize("batch", [1, 5 * 104, 10**6])
def test_products_are_those_of_each_neighbourhood(batch, monkeypatch):
    monkeypatch.setattr(local_regressions, "_VALUES_IN_BATCH", batch)
    layout = neighbourhoods(points_of(8, 13), 5)
    series = np.random.default_rng(0).standard_normal((3, 7, 104), np.float32)
    products = local_products(series, layout)
    for site, near in enumerate(layout.neighbours):
        group = np.append(near, site)
        x = series.reshape(21, -1)[:, group].astype(float) * (group >= 0)
        np.testing.assert_allclose(products[site], (x.T @ x)[np.tril_indices(6)], atol=1e-12)


def divergence_after_fitting(n_fields, count=20):
    """Kullback-Leibler divergence per site, of the fit from the truth."""
    layout, truth, sigma = exact_factor(points_of(10, 20), count)
    fields = truth.colour(np.random.default_rng(1).standard_normal((200, n_fields))).T
    fitted = regress(local_products([fields], layout), layout.neighbours, n_fields)
    ratio = np.linalg.solve(regression_covariance(layout.neighbours, *fitted), sigma)
    return (np.trace(ratio) - 200 - np.linalg.slogdet(ratio)[1]) / 400


@pytest.mark.parametrize("n_fields", [100, 1000, 10_000])
def test_regressions_approach_the_truth_faster_than_least_squares(n_fields):
    least_squares = 20 / (2 * n_fields)
    assert divergence_after_fitting(n_fields) < least_squares * (0.6 if n_fields == 100 else 1)
