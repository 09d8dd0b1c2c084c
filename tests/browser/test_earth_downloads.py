"""What the server makes for a visitor follows what their page shows."""

import numpy as np
import pytest
import xarray as xr

import climsketch as cs
from climsketch_dashboard.exports.movie.story import story_of
from support import small
from support.explore import download, open_link, read

SSP245 = cs.Scenario.named("ssp245", until=2100)


def test_the_fields_are_of_the_variable_and_season_on_show(page, url):
    open_link(page, url, model="earth", sketch="ssp245", variable="pr", season="JJA")
    fields = download(page, "Fields (NetCDF)")
    assert fields.suggested_filename.endswith("SSP2-4.5-Earth-pr-JJA-fields.nc")
    expected = small.bundled("earth").mean(SSP245, variable="pr", season="JJA")
    with xr.open_dataset(fields.path(), engine="netcdf4", decode_times=False) as written:
        np.testing.assert_allclose(written["forced_mean"], expected, atol=1e-3)


@pytest.mark.parametrize("variable", ["tas", "pr"])
def test_a_film_has_the_values_and_the_colours_of_the_page(page, url, variable):
    shown = {"variable": variable, "season": "DJF", "units": "F", "reference": "1995-2014"}
    open_link(page, url, model="earth", sketch="ssp245", **shown)
    story = story_of(small.bundled("earth"), SSP245, "extended", 1, True, **shown)
    factor = 1.8 if variable == "tas" else 1
    values = factor * np.array(read(page, "[...scene.map.values]"))
    kept = np.ones(values.size, bool) if story.masked is None else story.masked.ravel() == 0
    np.testing.assert_allclose(story.fields[-1].ravel()[kept], values[kept], rtol=0.01, atol=0.02)
    assert factor * read(page, "scene.map.high") == pytest.approx(story.limit)
    colours = np.reshape(read(page, "[...scene.map.key]"), (-1, 4))
    along = (np.arange(len(colours)) + 0.5) / len(colours)
    np.testing.assert_allclose(story.scale.colours(along, bytes=True), colours, atol=1)
