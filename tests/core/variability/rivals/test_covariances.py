import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import eval_legendre, gamma, kv

from climsketch.spatial.grid import Sites
from climsketch.variability.rivals.covariances import Isotropic, independent, matern
from climsketch.variability.rivals.sphere import Sphere, model_latitudes
from support.dense_rivals import (
    GRIDS,
    central_differences,
    derived,
    over_cells,
    over_sites,
    sites_of,
    some_parameters,
)


def cells(sites):
    return np.radians(np.meshgrid(sites.grid.lat, sites.grid.lon, indexing="ij")).reshape(2, -1)


def textbook_matern(one, other, kappa, nu):
    def position(lat, lon):
        return np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])

    x = kappa * np.linalg.norm(position(*one)[:, None] - position(*other), axis=-1)
    apart = np.maximum(x, 1e-12)
    return np.where(x < 1e-12, 1, apart**nu * kv(nu, apart) / (2 ** (nu - 1) * gamma(nu)))


def numerically_differentiated(sites, field, x, step):
    """Equation (4), with a central difference in place of each derivative."""
    shape, *coefficients = field.split(x)
    at, (on_derivatives, on_field) = cells(sites), field.gains(shape)
    a, b, c = (
        sum(weight * eval_legendre(order, np.sin(at[0])) for order, weight in enumerate(part))
        for part in coefficients
    )
    terms = [(on_field * c, at)]
    for weight, move in zip((a, b), step * np.eye(2)[..., None], strict=True):
        terms += [
            (sign * on_derivatives * weight / (2 * step), at + sign * move) for sign in (1, -1)
        ]
    return sum(
        np.outer(w, v) * textbook_matern(one, other, np.exp(shape[0]), 1 + shape[1] ** 2)
        for w, one in terms
        for v, other in terms
    )


@pytest.mark.parametrize("nu", [0.3, 0.5, 1.0, 2.7])
@pytest.mark.parametrize("grid", GRIDS)
def test_the_isotropic_model_is_the_textbook_matern(grid, nu):
    sites = GRIDS[grid]
    found = Isotropic(Sphere(sites))(np.log([2.5, nu])).by_lag
    expected = textbook_matern(cells(sites), cells(sites), 2.5, nu)
    np.testing.assert_allclose(over_cells(found), expected, atol=1e-12)


def test_interpolation_is_exact_to_rounding_between_close_cells_near_a_pole():
    sphere = Sphere(sites_of([60, 85.1, 87.9], 128))
    chords = sphere.radial(lambda chords: chords[None])[0]
    between = np.linalg.norm(sphere.position[:, :, None] - sphere.position[0], axis=-1)
    np.testing.assert_allclose(chords, between, atol=1e-14)
    found = sphere.radial(lambda chords: matern(chords, 12.0, 2.2)[None])[0]
    np.testing.assert_allclose(found, matern(between, 12.0, 2.2), atol=1e-13)


@pytest.mark.parametrize("orders", [[(3, 3, 1)], [(10, 10, 1)], [(3, 3, 1), (3, 3, 0)]])
@pytest.mark.parametrize("grid", GRIDS)
def test_derivative_models_match_numerical_differentiation(grid, orders):
    sites = GRIDS[grid]
    model = derived(sites, *orders)
    x = some_parameters(model)
    for part in model.split(x):
        part[1] = 1.3  # smooth enough for differences to be accurate at zero distance too
    pairs = zip(model.fields, model.split(x), strict=True)
    expected = sum(numerically_differentiated(sites, field, part, 3e-4) for field, part in pairs)
    np.testing.assert_allclose(over_cells(model(x).by_lag), expected, atol=1e-5 * expected.max())


def test_a_barely_differentiable_field_matches_numerical_differentiation():
    sites = GRIDS["odd"]
    model = derived(sites, (3, 3, 1))
    x = some_parameters(model)
    x[1] = np.sqrt(0.5)  # ν = 3/2: a difference's error at zero distance is linear in its step
    coarse, fine = (numerically_differentiated(sites, model.fields[0], x, h) for h in (2e-4, 1e-4))
    np.testing.assert_allclose(
        over_cells(model(x).by_lag), 2 * fine - coarse, atol=1e-5 * fine.max()
    )


def test_the_process_is_reversible_only_if_a_or_b_vanishes():
    model = derived(GRIDS["even"], (1, 1, 0))

    def imaginary_part(a, b, c):
        return np.abs(np.fft.rfft(model(np.r_[1, 1, a, 0, b, 0, c]).by_lag, axis=0).imag).max()

    assert imaginary_part(1, 1, 0) > 0.1
    assert imaginary_part(1, 0, 1) < 1e-12
    assert imaginary_part(0, 1, 0) < 1e-12


@given(st.sampled_from(list(GRIDS)), st.integers(0, 10_000))
def test_any_parameters_give_a_valid_covariance(grid, seed):
    model = derived(GRIDS[grid], (3, 3, 1), (3, 3, 0))
    dense = over_sites(model(some_parameters(model, seed)).by_lag, GRIDS[grid])
    np.testing.assert_allclose(dense, dense.T, atol=1e-12 * dense.max())
    assert np.linalg.eigvalsh(dense).min() > 0


@pytest.mark.parametrize("grid", GRIDS)
def test_slopes_match_differences_of_the_covariance(grid):
    model = derived(GRIDS[grid], (2, 3, 1), (1, 1, 0))
    x = some_parameters(model)
    halves = [
        over_cells(column[:, None] * slope.half)
        for slope in model(x).slopes()
        for column in slope.basis.T
    ]
    expected = central_differences(lambda x: over_cells(model(x).by_lag), x)
    np.testing.assert_allclose([half + half.T for half in halves], expected, atol=1e-5)


@pytest.mark.parametrize("grid", GRIDS)
def test_independence_counts_a_constant_pole_row_as_one_value(grid):
    sites = GRIDS[grid]
    by_lag = independent(Sphere(sites), sites.single_valued).by_lag
    np.testing.assert_allclose(over_sites(by_lag, sites), np.eye(sites.count), atol=1e-14)


def test_a_pole_row_that_varies_lies_in_the_middle_of_its_band():
    grid = sites_of([-90, -30, 30, 90], 4).grid
    sites = Sites(grid, np.array([True, False, False, False]))
    assert model_latitudes(sites).tolist() == [-90, -30, 30, 75]
