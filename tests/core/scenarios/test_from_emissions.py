import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import climsketch as cs
import climsketch_assets
from climsketch.scenarios.best_estimate import LADDER
from climsketch.scenarios.history import measured_co2

NET_ZERO_2050 = ([2025, 2050, 2100], [41, 0, 0])
OBSERVED_IN_THE_2010S = 40.3  # Gt CO2 a year, fossil plus land


@settings(max_examples=10)
@given(st.lists(st.floats(-15, 150), min_size=4, max_size=4))
def test_the_co2_of_any_emissions_implies_those_emissions(gtco2):
    emitted = cs.Scenario.from_emissions([2025, 2050, 2075, 2100], gtco2)
    concentration = emitted.with_co2(emitted.co2)
    assert emitted.emissions_given
    assert not concentration.emissions_given
    np.testing.assert_allclose(concentration.emissions, emitted.emissions, atol=1e-4)


@pytest.mark.parametrize("name", ["ssp119", "ssp585", "rcp45", "1pctCO2", "abrupt-4xCO2"])
def test_the_emissions_that_a_pathway_implies_give_its_co2(name):
    pathway = cs.Scenario.named(name)
    np.testing.assert_allclose(pathway.with_emissions(pathway.emissions).co2, pathway.co2, atol=0.1)


@pytest.mark.parametrize("name", [*LADDER, "ssp460", "ssp534-over"])
def test_published_emissions_give_the_published_co2(name):
    published = pd.read_csv(climsketch_assets.EMISSIONS, index_col="year")[name]
    ours = cs.Scenario.from_emissions(published.index, published, other_forcing=name)
    theirs = cs.Scenario.named(name, until=2100)
    assert float(ours.co2[-1]) == pytest.approx(float(theirs.co2[-1]), rel=0.03)


def test_history_implies_the_observed_emissions():
    implied = cs.Scenario.named("ssp245", until=2020).emissions.sel(year=slice(2010, 2019))
    assert float(implied.mean()) == pytest.approx(OBSERVED_IN_THE_2010S, rel=0.1)


def test_calendar_emissions_join_history_and_removals_lower_co2():
    scenario = cs.Scenario.from_emissions([2025, 2050, 2100], [41, 0, -10])
    np.testing.assert_allclose(scenario.until(2024).co2, measured_co2().loc[:2024], atol=0.01)
    assert scenario.emissions.sel(year=[2025, 2075]).values.tolist() == [41, -5]
    assert scenario.co2[-1] < cs.Scenario.from_emissions(*NET_ZERO_2050).co2[-1] - 15


def test_an_idealised_world_that_emits_nothing_stays_at_rest():
    scenario = cs.Scenario.from_emissions([0, 100], [0, 0])
    assert scenario.idealised
    assert scenario.other_forcing_source == "none"
    assert np.ptp(scenario.co2.values) == 0


def test_a_longer_scenario_holds_its_emissions_and_not_its_co2():
    longer = cs.Scenario.from_emissions([2025, 2100], [41, 41]).until(2150)
    assert longer == cs.Scenario.from_emissions([2025, 2150], [41, 41])


@pytest.mark.parametrize("name", LADDER)
def test_in_step_with_an_ssps_own_co2_is_that_ssps_other_forcing(name):
    pathway = cs.Scenario.named(name, until=2100)
    in_step = pathway.with_other_forcing("in-step")
    assert in_step.other_forcing_source == "in step with CO2"
    later = {"year": slice(2030, None)}
    np.testing.assert_allclose(
        in_step.other_forcing.sel(later), pathway.other_forcing.sel(later), atol=0.02
    )


def test_in_step_equal_drawings_give_one_answer_whatever_they_began_from():
    drawn = cs.Scenario.from_emissions(*NET_ZERO_2050).emissions
    low, high = (
        cs.Scenario.named(name, until=2100).with_emissions(drawn) for name in ("ssp119", "ssp370")
    )
    assert high.other_forcing[-1] > low.other_forcing[-1] + 0.5
    low, high = (scenario.with_other_forcing("in step with CO2") for scenario in (low, high))
    np.testing.assert_allclose(low.other_forcing, high.other_forcing, atol=1e-6)
    np.testing.assert_allclose(low.co2, high.co2, atol=1e-6)


@pytest.mark.parametrize(
    ("years", "gtco2", "options", "message"),
    [
        ([2025, 2100], [41_000, 41_000], {}, "above its limits.*Gt CO₂ a year"),
        ([2025, 2100], [-200, -200], {}, "below its limits.*Remove less"),
        ([2025, 2100], [41, np.nan], {}, "year 2100 are missing"),
        ([2025, 2100], [41], {}, "one emissions"),
        ([2025], [41], {}, "at least two years"),
        ([0, 100], [41, 41], {"other_forcing": "in-step"}, "calendar years"),
        ([2025, 2100], [41, 41], {"other_forcing": "methane"}, "'in-step' or 'none'"),
    ],
)
def test_bad_emissions_are_refused_with_the_cure(years, gtco2, options, message):
    with pytest.raises(ValueError, match=message):
        cs.Scenario.from_emissions(years, gtco2, **options)
