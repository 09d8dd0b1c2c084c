import numpy as np
import pytest

import climsketch as cs
from climsketch.metrics.ipcc import IPCC_ASSESSED
from climsketch.physics.carbon import CO2_PER_CARBON


@pytest.fixture(scope="module")
def balance():
    return cs.load("earth").response["extended"].balance


@pytest.mark.parametrize("name", IPCC_ASSESSED)
def test_warming_matches_table_spm1_to_which_it_was_not_fitted(balance, name):
    late = balance.warming(cs.Scenario.named(name, until=2100))[:, -20:].mean(1)
    median, *ends = IPCC_ASSESSED[name]
    assert np.median(late) == pytest.approx(median, abs=0.25)
    assert np.quantile(late, [0.05, 0.95]) == pytest.approx(ends, abs=0.35)


def test_steady_emissions_warm_steadily_and_stopping_them_stops_it(balance):
    rate = 10 * CO2_PER_CARBON
    warming = balance.warming(
        cs.Scenario.from_emissions([0, 1, 100, 101, 150], [0, rate, rate, 0, 0])
    )
    low, median, high = np.quantile(warming[:, 100], [0.05, 0.5, 0.95])
    assert 1.5 < median < 1.8
    # Inside AR6's likely 1.0-2.3 K per 1000 GtC, and more than half as wide.
    assert 1.0 < low < high - 0.65 < 2.3 - 0.65
    assert abs(np.median(warming[:, 150] - warming[:, 100])) < 0.15


def test_only_emissions_bring_the_carbon_cycles_spread_and_the_median_stays(balance):
    given_co2 = cs.Scenario.named("ssp245", until=2100)
    emitted = given_co2.with_emissions(given_co2.emissions)
    assert np.ptp(balance.co2(given_co2)[:, -1]) == 0
    assert balance.co2(emitted)[:, -1].std() > 10
    assert np.median(balance.co2(emitted)[:, -1]) == pytest.approx(float(emitted.co2[-1]), rel=0.01)
    without, within = (balance.warming(scenario)[:, -1] for scenario in (given_co2, emitted))
    assert within.std() > without.std()
    assert np.median(within) == pytest.approx(np.median(without), abs=0.02)


def test_a_fitted_emulator_takes_the_best_estimate_of_co2_and_says_so():
    emitted = cs.Scenario.from_emissions([2025, 2050, 2100], [41, 0, 0], other_forcing="ssp126")
    ipsl = cs.load("ipsl")
    mean = ipsl.mean(emitted)
    np.testing.assert_array_equal(mean, ipsl.mean(emitted.with_co2(emitted.co2)))
    assert "leaves out the carbon cycle's uncertainty" in mean.attrs["carbon_cycle"]
