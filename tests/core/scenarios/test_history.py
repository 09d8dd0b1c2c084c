import numpy as np
import pytest

import climsketch as cs
from climsketch.metrics.observed import observed_warming

pytestmark = pytest.mark.filterwarnings("error::climsketch.InputWarning")
MEASURED = {2015: 399.65, 2020: 412.44, 2024: 422.79}


@pytest.mark.parametrize("source", [None, "ssp585", "rcp26", "none", "in-step"])
def test_a_path_of_ones_own_joins_what_was_measured(source):
    for scenario in (
        cs.Scenario.from_co2([2030, 2100], [440, 500], other_forcing=source),
        cs.Scenario.from_emissions([2025, 2100], [41, 0], other_forcing=source),
    ):
        found = scenario.co2.sel(year=list(MEASURED)).values
        assert found == pytest.approx(list(MEASURED.values()), abs=0.01)


def test_published_pathways_stay_as_published():
    assert cs.Scenario.named("ssp245").co2.sel(year=2024) == pytest.approx(426.1, abs=0.05)


def test_measured_history_leaves_the_forcing_in_step_as_it_was():
    past = cs.Scenario.named("ssp245", until=2024).emissions
    years, gtco2 = [2025, 2050, 2100], [41, 0, -5]
    on_projection = cs.Scenario.from_emissions([*past.year.values, *years], [*past.values, *gtco2])
    on_record = cs.Scenario.from_emissions(years, gtco2)
    np.testing.assert_allclose(on_record.other_forcing, on_projection.other_forcing, atol=1e-3)
    assert on_projection.co2.sel(year=2024) == pytest.approx(426.1, abs=0.05)


def test_observed_warming_runs_to_2025():
    recent = observed_warming().sel(year=slice(2024, None))
    assert recent.to_series().to_dict() == {2024: 1.51, 2025: 1.39}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "year,co2 ppm\n2020,505\n2100,600",
            "CO₂ in 2020 is 505 ppm, far from the record of 412.4",
        ),
        (
            "year,Gt CO2/yr\n2020,11\n2100,0",
            "CO₂ in 2020 is 11 Gt a year, far from the record of 40",
        ),
    ],
)
def test_a_file_that_starts_far_from_the_record_is_flagged(text, message):
    with pytest.warns(cs.InputWarning, match=message):
        cs.Scenario.parse(text)


@pytest.mark.parametrize(
    "text",
    [
        "year,co2 ppm\n2020,414\n2100,600",
        "year,co2 ppm\n2050,505\n2100,600",
        "year,co2 ppm\n0,560\n100,600",
        "year,Gt CO2/yr\n2005,36\n2100,0",
        "year,Gt CO2/yr\n2030,11\n2100,0",
    ],
)
def test_an_ordinary_start_is_not(text):
    assert cs.Scenario.parse(text).years[-1] in (100, 2100)
