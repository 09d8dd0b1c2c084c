import numpy as np
import pytest

from climsketch.emulator.storage import BUNDLED
from climsketch.metrics.spread import estimate_spread
from climsketch.metrics.stored_spread import spread_file, spread_of
from climsketch.spatial.places import place_weights
from support import small


def arguments_of(name):
    emulator = small.bundled(name)
    return emulator.variability["extended"], place_weights(emulator.grid)


@pytest.mark.parametrize("name", BUNDLED)
def test_a_stored_spread_is_the_one_that_simulating_gives(name):
    arguments = arguments_of(name)
    assert spread_file(*arguments).exists(), "run assets/build/spreads.py"
    stored = vars(spread_of(*arguments))
    for part, fresh in vars(estimate_spread(*arguments)).items():
        np.testing.assert_allclose(stored[part], fresh, rtol=1e-4)


def test_other_parameters_or_places_get_a_spread_of_their_own():
    model, weights = arguments_of("ipsl")
    for name, values in model.parameters.data_vars.items():
        changed = model.parameters.assign({name: values + 1})
        assert not spread_file(type(model)(changed), weights).exists(), name
    assert spread_of(model, weights[:3]).places.shape == (2, 3)
