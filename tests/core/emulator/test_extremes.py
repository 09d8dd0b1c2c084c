import numpy as np
import pytest

import climsketch as cs
from support import small

NAMES = ["hottest_day", "heavy_rain", "soil_moisture"]
HIGH = cs.Scenario.named("ssp585", until=2100)


@pytest.fixture(scope="module")
def earth():
    return small.bundled("earth")


def per_degree(earth, place, variable):
    def rise(*asked, **named):
        samples = earth.forced_samples(HIGH, *asked, **named)
        return (samples.sel(year=2100) - samples.sel(year=slice(1995, 2014)).mean("year")).values

    return rise(place, variable=variable) / rise()


@pytest.mark.parametrize("name", NAMES)
def test_they_start_from_1995_2014_and_are_given_over_land_only(earth, name):
    samples = earth.forced_samples(HIGH, "Spain", variable=name)
    assert samples.sel(year=slice(1994)).isnull().all()
    np.testing.assert_allclose(samples.sel(year=slice(1995, 2014)).mean("year"), 0, atol=1e-6)
    assert "44 IPCC regions" in samples.attrs["comment"]
    late = earth.mean(HIGH, variable=name).sel(year=2100)
    assert late.sel(lat=0, lon=220, method="nearest").isnull()
    assert late.sel(lat=50, lon=20, method="nearest").notnull()
    with pytest.raises(cs.InputError, match="not given over the sea"):
        earth.forced_samples(HIGH, "Honolulu", variable=name)


@pytest.mark.parametrize("island", ["Malta", "Singapore", "Barbados", "Lisbon", "Reykjavik"])
def test_a_coast_or_island_in_a_land_region_has_an_answer(earth, island):
    assert 0.5 < np.median(per_degree(earth, island, "hottest_day")) < 2


@pytest.mark.parametrize(("name", "link"), [("hottest_day", "tas"), ("heavy_rain", "pr")])
def test_a_worlds_extremes_follow_its_own_pattern(earth, name, link):
    tie = np.corrcoef(per_degree(earth, "WSB", name), per_degree(earth, "WSB", link))[0, 1]
    assert tie == pytest.approx(float(earth.summaries[f"left_out_{name}"]["tie"]), abs=0.1)
    assert tie > 0.25


def test_the_mediterranean_heats_and_dries_and_the_monsoons_downpours_grow(earth):
    assert np.median(per_degree(earth, "MED", "hottest_day")) > 1.4
    assert np.median(per_degree(earth, "MED", "soil_moisture")) < -0.5
    assert 5 < np.median(per_degree(earth, "SAS", "heavy_rain")) < 10


def test_heavy_rain_never_loses_more_than_all(earth):
    samples = earth.forced_samples(cs.Scenario.named("ssp585"), "CAR", variable="heavy_rain")
    assert -100 < samples.min() < -50
