"""The synthetic model should look like Earth, and leave the emulator something to miss."""

import numpy as np
import pytest

import climsketch as cs
from climsketch.runs import synthetic
from climsketch.spatial import geography
from support.small import bundled

GRID = synthetic.regular_grid(24, 48)
LATITUDE = np.broadcast_to(GRID.lat[:, None], GRID.shape)


@pytest.fixture(scope="module")
def high():
    return synthetic.demo_runs("high", members=2, n_years=300, grid=GRID).values


def test_the_climate_is_earth_like(high):
    climate = high[:, :30].mean(axis=(0, 1))
    assert 284 < GRID.global_mean(climate) < 290
    assert climate[0].mean() < climate[-1].mean() < 265 < 295 < climate[12].mean()


def test_land_and_the_arctic_warm_most(high):
    warming = high[:, -40:].mean(axis=(0, 1)) - high[:, :30].mean(axis=(0, 1))
    land, low = geography.land_fraction(GRID) > 0.5, np.abs(LATITUDE) < 45
    assert warming[land & low].mean() > 1.15 * warming[~land & low].mean()
    assert warming[LATITUDE > 70].mean() > 1.5 * GRID.global_mean(warming)


def test_melting_ice_amplifies_the_arctics_weather(high):
    arctic = (high[0] - high[1])[:, LATITUDE > 70]
    assert arctic[-80:].std() > 1.03 * arctic[:80].std()


def test_the_bundled_emulator_is_labelled_and_was_fitted_to_these_runs():
    emulator = bundled("synthetic")
    assert emulator.about.synthetic and "synthetic" in repr(emulator)
    assert emulator.grid.shape == (48, 96)
    first_years = synthetic.demo_runs("slow", n_years=12) - emulator.baseline
    stored = emulator.summaries["runs"]["global_mean"][-5:, :12]
    np.testing.assert_allclose(emulator.grid.global_mean(first_years.values), stored, atol=1e-4)
    assert emulator.cases[-1] == cs.Scenario.named("slow")
    assert emulator.validation["index"].sel(approach="paper")[-1].max() > 1.5
