import numpy as np
import pytest
from typer.testing import CliRunner

import climsketch as cs
from climsketch_dashboard.cli import app
from climsketch_dashboard.exports.movie.colours import THEMES
from climsketch_dashboard.exports.movie.frames import Frames
from climsketch_dashboard.exports.movie.globe import Globe
from climsketch_dashboard.exports.movie.story import story_of
from climsketch_dashboard.exports.movie.surface import Surface
from support import small

SCENARIO = cs.Scenario.named("ssp585", until=2100)


def test_a_simulation_states_its_sensitivity_and_has_the_forced_range():
    earth, scenario = small.bundled("earth"), SCENARIO.until(1900)
    story = story_of(earth, scenario, "extended", 3, False)
    assert (
        f"sensitivity is {earth.simulate(scenario, seed=3)['ecs'].item():.1f} °C"
        in story.caption[0]
    )
    assert "Climate model" not in " ".join(story.caption)
    np.testing.assert_allclose(
        story.band, np.quantile(earth.forced_samples(scenario), [0.05, 0.95], 0)
    )


@pytest.mark.parametrize(
    ("lat", "lon", "look"), [(24, 25, "grey"), (38, -4, "brown"), (65, 40, "green")]
)
def test_rain_is_brown_to_green_with_deserts_masked(lat, lon, look):
    story = story_of(small.bundled("earth"), SCENARIO, "extended", 3, False, "pr")
    assert story.seed is None and story.years[0] == 1995 and "no weather" in story.caption[0]
    globe = Globe(story.grid, 120)
    centre = story.grid.unit_vectors[story.grid.band_of(lat), story.grid.column_of(lon)]
    pixel = globe.values(story.grid.unit_vectors @ centre, lon).argmax()
    red, green, _, _ = Surface(story, globe).pixels(-1, lon)[[pixel]].view(np.uint8).astype(int)
    assert {"grey": abs(red - green) < 6, "brown": red > green + 15, "green": green > red + 15}[
        look
    ]


@pytest.mark.parametrize(
    ("command", "name", "more", "said"),
    [
        ("movie", "a.gif", "--seconds 1 --height 180", "forced mean"),
        ("emulate", "a.nc", "--members 0", "no weather"),
    ],
)
def test_the_commands_take_a_variable_and_a_season(command, name, more, said, tmp_path):
    options = f"--scenario ssp126 --until 2030 --variable pr --season jja {more}".split()
    result = CliRunner().invoke(app, [command, "earth", "-o", str(tmp_path / name), *options])
    assert result.exit_code == 0 and said in " ".join(result.output.split())
    assert (tmp_path / name).stat().st_size


def test_each_world_is_measured_from_its_own_past_in_the_unit_asked_for():
    earth, scenario, recent = small.bundled("earth"), SCENARIO.until(2030), slice(1995, 2014)
    story = story_of(earth, scenario, "extended", 3, False, units="F", reference="1995-2014")
    member, samples = earth.simulate(scenario, seed=3)[0], earth.forced_samples(scenario)
    place = member.isel(lat=50, lon=9)
    local = earth.forced_samples(scenario, (place["lat"].item(), place["lon"].item()))
    past = local.sel(sample=member["sample"].item(), year=recent).mean().item()
    np.testing.assert_allclose(story.fields[:, 50, 9], 1.8 * (place - past), atol=1e-3)
    since = 1.8 * (samples - samples.sel(year=recent).mean("year"))
    np.testing.assert_allclose(story.band, since.quantile([0.05, 0.95], "sample"), atol=1e-6)
    assert f"{1.8 * member['ecs'].item():.1f} °F" in story.caption[0]
    assert story.limit == pytest.approx(1.8 * 16)


def test_rain_keeps_its_own_unit_and_reference_and_says_so():
    with pytest.warns(cs.InputWarning, match="measured from 1995–2014"):
        story = story_of(
            small.bundled("earth"), SCENARIO, "extended", 3, False, "pr", "JJA", "F", "1961-1990"
        )
    assert (story.unit, story.reference, story.limit) == ("%", "1995–2014", 80)


def test_the_opening_seed_films_a_middling_world():
    earth = small.bundled("earth")
    sample = next(earth.members(SCENARIO.until(1851), seed=1))["sample"].item()
    late = earth.forced_samples(SCENARIO).values[:, -1]
    assert 1 / 3 < (late < late[sample]).mean() < 2 / 3


def test_a_count_is_filmed_as_a_number_over_land_in_the_unit_asked_for():
    earth, scenario = small.bundled("earth"), SCENARIO.until(2030)
    name = "cooling_degree_days"
    story = story_of(earth, scenario, "extended", 3, False, name, units="F", threshold=20)
    assert story.map_title == "Cooling degree days above 68 °F, in a year"
    assert (story.unit, story.is_change, story.years[0]) == ("°F days a year", False, 1850)
    samples = earth.forced_samples(scenario, variable=name, threshold=20)
    np.testing.assert_allclose(story.shown, 1.8 * samples.median("sample"))
    globe = Globe(story.grid, 120)
    # The globe leans to 20°N, so its middle pixel is in Mali, and then in the Atlantic.
    middle = globe.depth.argmax()
    assert globe.values(story.fields[-1], 0)[middle] > 1.8 * 2500
    assert [globe.values(story.masked, lon)[middle] for lon in (0, -40)] == [0, 1]


@pytest.mark.parametrize("units, unit, per_metre", [("C", "cm", 100), ("F", "in", 39.3701)])
def test_the_sea_is_filmed_in_the_pages_units_with_its_small_print_whole(units, unit, per_metre):
    earth, scenario = small.bundled("earth"), cs.Scenario.named("ssp245", until=2200)
    story = story_of(earth, scenario, "extended", 1, False, "sea_level", units=units)
    expected = earth.forced_samples(scenario, variable="sea_level").median("sample")
    np.testing.assert_allclose(story.forced[-1], per_metre * expected[-1], rtol=1e-5)
    assert story.chart_title == f"Global sea level change, {unit}"
    assert story.years[story.extrapolated][0] == 2151 and np.isfinite(story.fields).all()
    written = "".join(text.get_text() for text in Frames(story, THEMES["light"], 360).figure.texts)
    assert all("".join(each.split()) in "".join(written.split()) for each in story.caption)
    assert "ice cliffs" in story.caption[0] and "zenodo.5914709" in story.caption[1]
