"""FaIR is an independent implementation of the same equations."""

import numpy as np
import pytest
from fair.energy_balance_model import EnergyBalanceModel

import climsketch as cs
from climsketch.physics.heat import boxes_of_layers
from climsketch.response.earth.energy_balance import EnergyBalance
from support import small
from support.fair_oracle import answers_of, prepared_fair


@pytest.mark.parametrize(
    ("years", "gtco2"),
    [
        ([2025, 2050, 2100, 2200], [41, 0, -12, 0]),
        ([2025, 2090, 2150], [41, 130, 100]),
        ([0, 1, 100, 101, 200], [0, 36.6, 36.6, 0, 0]),
    ],
)
def test_given_the_same_parameters_co2_and_warming_are_fair_s(years, gtco2):
    parameters = small.bundled("earth").response["extended"].balance.parameters
    balance = EnergyBalance(parameters.isel(sample=slice(25)))
    scenario = cs.Scenario.from_emissions(years, gtco2)
    model = prepared_fair(balance, scenario)
    model.run(progress=False)
    co2, warming = answers_of(model, scenario)
    assert np.ptp(co2[:, -1]) > 5
    np.testing.assert_allclose(balance.co2(scenario), co2, rtol=0, atol=1)
    np.testing.assert_allclose(balance.warming(scenario), warming, rtol=0, atol=0.02)


def test_a_layered_ocean_s_boxes_are_fair_s():
    capacity, transfer, efficacy = np.array([4.7, 23, 56]), np.array([1.7, 3.3, 1.0]), 1.3
    ocean = EnergyBalanceModel(capacity, transfer, efficacy)
    ocean.impulse_response()
    gain, time_scale = boxes_of_layers(capacity[:, None], transfer[:, None], np.array([efficacy]))
    np.testing.assert_allclose(time_scale[:, 0], ocean.timescales)
    np.testing.assert_allclose(gain[:, 0], ocean.response_coefficients)
