"""The page's shared items, once filled, are the figures that HoloViews draws for a notebook."""

import json
import subprocess
import sys

import cartopy.crs as ccrs
import holoviews as hv
import numpy as np
import pytest
from bokeh.document import Document

from climsketch.spatial.grid import Grid
from climsketch_dashboard.figures.content import (
    Axis,
    Band,
    ColourScale,
    Film,
    Globe,
    Infinite,
    Line,
    Map,
    Outline,
    Plot,
    Points,
    Stripes,
)
from climsketch_dashboard.figures.drawing.drawings import drawing_of
from climsketch_dashboard.figures.drawing.elements import overlay_of
from climsketch_dashboard.figures.drawing.items import figure_of
from climsketch_dashboard.figures.drawing.projection import Projection, backdrop_of
from climsketch_dashboard.style.palettes import resolve

GRID = Grid(np.array([-60.0, -10.0, 20.0, 70.0]), np.arange(6) * 60.0 + 10)
VALUES = np.arange(24.0).reshape(GRID.shape)
SCALE = ColourScale("Size", "amount", [0, 12, 24])
BOX = Outline("Held", "green", -20, 10, 150, 210)
MARKS = [
    Points("dots", [1, 2], [3, 4], "red", [2, 3], [4, np.inf], names=["one", "two"]),
    Line("dots, fitted", [1, 2, 3], [[5, np.nan, 6], [7, 8, 9]], "blue", "dashed", legend=False),
    Band("range", [1, 2, 3], [1, 2, np.nan], [3, 5, 7]),
    Infinite("endless", [3]),
    Stripes("added", [[1, 1.5]]),
]
CONTENTS = {
    "plot": Plot("", "", Axis("Year"), Axis("Power", log=True), MARKS),
    "map": Map("", "", GRID, VALUES, SCALE, [BOX]),
    "globe": Globe("", "", GRID, outlines=[Outline("Ring", "blue", 30, 50)]),
    "film": Film(
        "", "", GRID, None, SCALE, [BOX], frames=VALUES[None], labels="a", centre=(0, 170)
    ),
}


@pytest.mark.parametrize("content", CONTENTS.values(), ids=CONTENTS)
def test_an_item_and_its_numbers_make_the_notebooks_figure(content):
    parts = {}
    figure, whole = figure_of(content, parts), hv.render(overlay_of(content), backend="bokeh")
    (empty,) = Document.from_json(json.loads(json.dumps(parts[figure["item"]]))["doc"]).roots
    for side in ("x_scale", "y_scale"):
        assert type(getattr(empty, side)) is type(getattr(whole, side))
    assert [type(r.glyph) for r in empty.renderers] == [type(r.glyph) for r in whole.renderers]
    assert (whole.y_range.start, whole.y_range.end) == (figure["y"]["start"], figure["y"]["end"])
    shared = parts[figure["backdrop"]]["lines"] if "backdrop" in figure else {}
    for layer, renderer in zip(figure["layers"], whole.renderers[bool(shared) : -1], strict=True):
        for name, sent in shared.get(layer["shared"], layer["columns"]).items():
            drawn = renderer.data_source.data[getattr(renderer.glyph, name)]
            if name == "text":
                assert [*drawn] == sent
            else:
                np.testing.assert_allclose(drawn, sent, rtol=1e-6, atol=1e-9)
        for name, value in layer["look"].items():
            expected = resolve(value, "light") if name.endswith("_color") else value
            assert getattr(renderer.glyph, name) == expected


def test_a_notebooks_legend_hides_a_mark_with_its_whiskers_and_its_fit():
    (legend,) = hv.render(overlay_of(CONTENTS["plot"]), backend="bokeh").legend
    hidden = {item.label.value: len(item.renderers) for item in legend.items}
    assert legend.click_policy == "hide"
    assert hidden == {"dots": 5, "range": 1, "endless": 1, "added": 1}


def test_an_item_holds_nothing_of_the_figure_that_first_asked_for_it():
    parts = {}
    figure_of(
        Plot("secret", "", Axis("secret"), Axis("y"), [Line("secret", [1], [4321])] * 7), parts
    )
    assert "secret" not in json.dumps(parts) and "4321" not in json.dumps(parts).replace(
        '"p4321', ""
    )


@pytest.mark.parametrize(
    ("name", "crs"), [("map", ccrs.EqualEarth()), ("film", ccrs.Orthographic(165, 0))]
)
def test_each_value_lies_where_cartopy_puts_its_cell(name, crs):
    image, seen = overlay_of(CONTENTS[name]).get(0), 0
    for (band, column), value in np.ndenumerate(VALUES):
        x, y = crs.transform_point(GRID.lon[column], GRID.lat[band], ccrs.PlateCarree())
        if np.hypot(x, y) < 0.99 * crs.x_limits[1]:  # not behind the globe, or on its rim
            seen += 1
            found = [image[x, y, each.name] for each in image.vdims]
            assert found == [value, GRID.lat[band], GRID.lon[column]]
    assert seen >= (24 if name == "map" else 8)  # two meridians face the eye


def test_each_cell_of_the_world_map_gets_pixels_in_proportion_to_its_area():
    cells = backdrop_of(Projection(None, 400), GRID).cells()
    shares = np.bincount(cells[cells >= 0]) / (cells >= 0).sum()
    areas = np.diff(np.sin(np.radians(GRID.lat_edges))).repeat(6)
    np.testing.assert_allclose(shares, areas / areas.sum(), rtol=0.04)


def test_boxes_of_one_label_make_one_shape_that_does_not_streak_across_the_map():
    halves = [Outline("Held", "green", -20, 10, *ends) for ends in [(150, 180), (-180, -150)]]
    for boxes in ([BOX], halves):
        x, y = drawing_of(Map("", "", GRID, VALUES, SCALE, boxes)).layers[-1].columns
        length = np.nansum(np.hypot(np.diff(x), np.diff(y)))
        assert length == pytest.approx(2 * 5.7e6 + 2 * 3.9e6, rel=0.1)


def test_the_server_starts_without_holoviews_or_cartopy():
    script = "import sys, climsketch_dashboard.server.application; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "panel" in loaded and not {"holoviews", "cartopy"} & {*loaded}
