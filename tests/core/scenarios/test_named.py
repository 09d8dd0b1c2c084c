import numpy as np
import pytest

import climsketch as cs
from climsketch.scenarios import pathways

# RCMIP 5.1.0 and Meinshausen et al. (2011, 2020)
PPM_IN_2100 = {
    "ssp119": 393.5,
    "ssp126": 445.6,
    "ssp245": 602.8,
    "ssp370": 867.2,
    "ssp534-over": 496.6,
    "ssp585": 1135.2,
    "rcp26": 420.9,
    "rcp45": 538.4,
    "rcp60": 669.7,
    "rcp85": 935.9,
}


@pytest.mark.parametrize("name", PPM_IN_2100)
def test_published_pathways_have_their_published_co2_and_one_history(name):
    scenario, history = cs.Scenario.named(name), cs.Scenario.named("historical", until=2005)
    assert scenario.co2.sel(year=2100) == pytest.approx(PPM_IN_2100[name], abs=0.06)
    assert scenario.years[[0, -1]].tolist() == [1850, 2500]
    np.testing.assert_allclose(scenario.until(2005).co2, history.co2)
    np.testing.assert_allclose(scenario.until(2005).other_forcing, history.other_forcing, atol=0.02)


def test_other_forcing_shows_pinatubo_and_natural_history_has_no_human_part():
    history, natural = cs.Scenario.named("historical"), cs.Scenario.named("hist-nat")
    assert history.other_forcing.sel(year=slice(1970, None)).idxmin() == 1992
    assert history.aerosol_forcing.sel(year=2000) < -0.8
    assert np.ptp(natural.co2.values) == 0
    assert not natural.aerosol_forcing.any()


def test_idealised_experiments_follow_their_definitions():
    def ratio(name, **options):
        scenario = cs.Scenario.named(name, **options)
        assert scenario.idealised
        assert not scenario.other_forcing.any()
        return scenario.co2.values / pathways.PREINDUSTRIAL_PPM

    np.testing.assert_allclose(ratio("1pctCO2", until=200), 1.01 ** np.arange(201))
    np.testing.assert_allclose(ratio("abrupt-4xCO2"), [1] + [4] * 150)
    np.testing.assert_allclose(ratio("piControl"), 1)
    assert ratio("slow")[240] < ratio("moderate")[240] < ratio("high")[240]
    assert ratio("drop")[-1] < ratio("drop").max() / 3


@pytest.mark.parametrize("name", pathways.IDEALISED)
def test_an_experiment_is_the_same_on_a_processor_that_rounds_otherwise(name, monkeypatch):
    here, (title, length, co2) = cs.Scenario.named(name), pathways.IDEALISED[name]
    nudged = (title, length, lambda year: np.nextafter(co2(year), 0))
    monkeypatch.setitem(pathways.IDEALISED, name, nudged)
    assert cs.Scenario.named(name) == here


@pytest.mark.parametrize("spelling", ["SSP2-4.5", " ssp_245 ", "ｓｓｐ２４５"])
def test_names_are_forgiving(spelling):
    assert cs.Scenario.named(spelling) == cs.Scenario.named("ssp245")


def test_an_unknown_name_gets_a_suggestion():
    with pytest.raises(cs.InputError, match="Did you mean ssp245"):
        cs.Scenario.named("ssp254")


def test_points_are_interpolated_and_joined_to_history():
    scenario, ssp245 = cs.Scenario.from_co2([2100, 2050], [700, 500]), cs.Scenario.named("ssp245")
    today = 425.65
    assert scenario.co2.sel(year=[2030, 2075]).values == pytest.approx([0.8 * today + 100, 600])
    np.testing.assert_array_equal(scenario.until(2014).co2, ssp245.until(2014).co2)
    np.testing.assert_array_equal(scenario.other_forcing, ssp245.until(2100).other_forcing)
    assert (scenario.idealised, scenario.other_forcing_source) == (False, "ssp245")


def test_choices_of_other_forcing():
    def other(choice, years=(2030, 2100)):
        scenario = cs.Scenario.from_co2(years, [450, 500], other_forcing=choice)
        return scenario.other_forcing_source, scenario.other_forcing.values[-1]

    assert other("SSP5-8.5") == ("ssp585", cs.Scenario.named("ssp585").other_forcing.loc[2100])
    assert other("none") == other(None, years=(0, 70)) == ("none", 0)
    assert other([0.5, 2]) == ("given with the scenario", 2)
    with pytest.raises(cs.InputError, match="cannot come from ssp245"):
        other("ssp245", years=(0, 70))


def test_changing_co2_or_other_forcing_leaves_the_other_alone():
    ssp126, ssp585 = cs.Scenario.named("ssp126"), cs.Scenario.named("ssp585")
    drawn, borrowed = ssp585.with_co2(ssp126.co2, name="x"), ssp126.with_other_forcing("ssp585")
    assert drawn == borrowed.with_co2(borrowed.co2, name="x")
    np.testing.assert_array_equal(drawn.volcanic_forcing, ssp585.volcanic_forcing)
    assert ssp585 == cs.Scenario.named("ssp585")
    with pytest.raises(cs.InputError, match="each of the 651 years"):
        ssp585.with_co2([400])


def test_until_cuts_or_holds():
    scenario = cs.Scenario.from_co2([0, 10], [300, 400])
    assert scenario.until(5).co2.values[-1] == 350
    assert scenario.until(20).co2.values[10:].tolist() == [400] * 11


@pytest.mark.parametrize(
    ("years", "ppm", "cause"),
    [
        ([2020], [400], "at least two years"),
        ([2020, 2030], [400], "one CO₂"),
        ([2020.2, 2030], [400, 410], "whole numbers"),
        ([2020, 2020, 2030], [400, 401, 410], "2020 has two different values"),
        ([0, 5001], [400, 410], "limit is 5,000 years"),
        ([2020, 2030], [400, 10_001], "2030 is 10001, outside 100-10,000"),
        ([2020, 2030], [400, np.nan], "2030 is nan"),
        ([2020, 2030], [40, 41], "not emissions"),
        ([2020, 2030], [4e-4, 5e-4], "mole fraction"),
        ([2020, 2030], ["a", 10**400], "must be numbers"),
    ],
)
def test_bad_points_are_refused(years, ppm, cause):
    with pytest.raises(cs.InputError, match=cause):
        cs.Scenario.from_co2(years, ppm)
