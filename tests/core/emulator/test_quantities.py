"""A quantity is one record and its data, and every response keeps one interface."""

import inspect
import re
from pathlib import Path

import numpy as np
import pytest
import xarray as xr
from typer.testing import CliRunner

import climsketch as cs
from climsketch.emulator import storage
from climsketch.quantities.catalogue import QUANTITIES
from climsketch.quantities.record import Quantity
from climsketch.response.base import Response
from climsketch.spatial.places import place_weights
from climsketch_dashboard.cli import app
from climsketch_dashboard.exports.movie.story import story_of
from support import small
from support.made_up import SLOPE, SPREAD, WIND, earth_with_wind

SCENARIO = cs.Scenario.named("ssp245", until=2050)
ROOT = Path(__file__).parents[3]


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    earth_with_wind().save(path := tmp_path_factory.mktemp("windy") / "windy.nc")
    return path


@pytest.fixture(scope="module")
def windy(file):
    return cs.load(file)


def since_1981(windy):
    warming = windy.forced_samples(SCENARIO)
    return (warming - warming.sel(year=slice(1981, 2010)).mean("year")).values[:, -1]


def test_python_gives_a_new_quantity_its_own_labels_and_reference(windy):
    assert windy.quantities["wind"] == WIND
    found = windy.forced_samples(SCENARIO, "France", variable="wind")
    assert (found.name, found.attrs["units"]) == ("wind", "m s-1")
    assert found.attrs["long_name"] == "Forced change in synthetic wind from 1981-2010"
    assert WIND.caveat in found.attrs["comment"] and found.attrs["credit"] == WIND.credit
    slopes = np.resize([SLOPE + SPREAD, SLOPE - SPREAD], len(found))
    np.testing.assert_allclose(found[:, -1], slopes * since_1981(windy))
    assert found.sel(year=1980).isnull().all() and found.sel(year=1981).notnull().all()


def test_what_it_lacks_is_refused_in_its_own_words(windy):
    with pytest.raises(cs.InputError, match="Synthetic wind is not given over the open sea"):
        windy.forced_samples(SCENARIO, (0, -140), variable="wind")
    with pytest.raises(cs.InputError, match="Synthetic wind has no season JJA"):
        windy.mean(SCENARIO, variable="wind", season="JJA")
    with pytest.raises(cs.InputError, match="'wind'"):
        windy.mean(SCENARIO, variable="gale")


def test_emulate_labels_it(file, windy, tmp_path):
    options = f"--scenario ssp245 --until 2050 --variable wind -o {tmp_path / 'out.nc'}"
    result = CliRunner().invoke(app, ["emulate", str(file), *options.split()])
    assert "It holds synthetic wind" in " ".join(result.output.split())
    written = xr.load_dataset(tmp_path / "out.nc", decode_times=False)
    mean = written["forced_mean"]
    assert mean.attrs["units"] == written["forced_sample"].attrs["units"] == "m s-1"
    assert float(mean[-1].max()) == pytest.approx(SLOPE * np.median(since_1981(windy)), rel=1e-5)
    assert mean.sel(lat=0, lon=220, method="nearest").isnull().all()
    assert "baseline" not in written and WIND.credit in written.attrs["credit"]
    assert not re.search("temperature|precipitation|1995", str(mean.attrs))


def test_the_movie_labels_it(windy):
    story = story_of(windy, SCENARIO, "extended", 1, False, "wind", units="F")
    assert (story.chart_title, story.unit) == (
        "Mean synthetic wind change where it is given, m/s",
        "m/s",
    )
    assert (story.reference, story.years[0], story.limit) == ("1981–2010", 1981, 4)
    assert story.fields[-1].max() == pytest.approx(SLOPE * np.median(since_1981(windy)))
    assert "Grey: the open sea. Gusts are left out." in story.caption[0]
    assert WIND.credit in story.caption[1]


@pytest.mark.parametrize("quantity", QUANTITIES.values(), ids=QUANTITIES)
def test_a_record_survives_a_file(quantity):
    assert Quantity.from_json(quantity.to_json()) == quantity


@pytest.mark.parametrize("method", ["extended", "paper"])
@pytest.mark.parametrize("name", storage.BUNDLED[:2])
@pytest.mark.filterwarnings("ignore::climsketch.InputWarning")
def test_every_response_answers_the_whole_interface(name, method):
    response = small.bundled(name).response[method]
    selection, grid = response.selections[0], response.grid
    given = {"scenario": SCENARIO, "selection": selection, "place": "Kenya"}
    given |= {"weights": grid.weights, "worlds": np.arange(1), "places": place_weights(grid)}
    for member in sorted(Response.__abstractmethods__):
        if callable(found := getattr(response, member)):
            found(**{k: v for k, v in given.items() if k in inspect.signature(found).parameters})
    best = response.series(SCENARIO) @ response.pattern_means
    np.testing.assert_allclose(grid.global_mean(response.maps(SCENARIO)), best, atol=1e-5)
    middle = np.median(response.samples(SCENARIO, selection, None).values, axis=0)
    np.testing.assert_allclose(middle, best, atol=0.05)


def test_no_source_asks_for_a_kind_of_response_or_names_a_quantity():
    asking = re.compile(r"isinstance\(.*Response\b|kit\.kind\b|\.ensemble\b")
    naming = re.compile("|".join(f'"{name}"' for name in QUANTITIES))
    # The readers name the variables of other people's files, and a link's default is fixed.
    may_name = ("quantities/", "runs/", "state/store.js")
    found = [
        f"{path.relative_to(ROOT)}: {match[0]}"
        for path in [*(ROOT / "core").rglob("*"), *(ROOT / "dashboard").rglob("*")]
        if path.suffix in (".py", ".js") and "upload" not in path.parts
        for pattern in [asking] + [naming] * all(part not in path.as_posix() for part in may_name)
        if (match := pattern.search(path.read_text("utf-8")))
    ]
    assert found == []
