import io

import cartopy.crs as ccrs
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from climsketch.runs.synthetic import regular_grid
from climsketch.spatial.grid import Grid
from climsketch_dashboard.figures import projection
from climsketch_dashboard.figures.card import csv_of
from climsketch_dashboard.figures.content import Axis, Band, Line, Plot, Points, Table
from climsketch_dashboard.figures.frames import MapFrame, PlotFrame


@given(st.floats(-88, 88), st.floats(-179.9, 179.9))
def test_the_projection_is_cartopys_and_a_click_finds_the_place_again(lat, lon):
    crs = ccrs.EqualEarth()
    expected = np.array(crs.transform_point(lon, lat, ccrs.Geodetic())) / crs.x_limits[1]
    np.testing.assert_allclose(projection.project(lat, lon), expected, atol=1e-4)
    np.testing.assert_allclose(
        projection.locate(*projection.project(lat, lon)), (lat, lon), atol=0.01
    )


def test_each_cell_gets_its_share_of_the_pixels_and_north_east_is_top_right():
    grid = regular_grid(6, 8)
    image = projection.raster(grid, np.arange(48).reshape(grid.shape))
    pixels = np.bincount(image[np.isfinite(image)].astype(int))
    np.testing.assert_allclose(pixels / pixels.sum(), grid.weights.ravel(), rtol=0.03)
    assert image[-60, 450] == 4 * 8 + 1  # about 48°N 54°E
    assert np.isnan(image[0, 0]) and np.isnan(projection.locate(0.99, 0.45)[1])


def test_trimmed_bands_are_left_blank():
    whole = regular_grid(12, 8)
    image = projection.raster(Grid(whole.lat[2:-2], whole.lon), np.ones((8, 8)))
    assert np.isnan(image[:10]).all() and np.isfinite(image[len(image) // 2]).all()


def test_no_coastline_streaks_across_the_map():
    x, y = projection.coastlines()
    assert np.isfinite(x).sum() > 1000
    assert np.nanmax(np.hypot(np.diff(x), np.diff(y))) < 0.1


@pytest.mark.parametrize("build", [MapFrame, lambda: PlotFrame(False, True)])
def test_two_visitors_figures_share_nothing(build):
    one, other = ({model.id for model in build().figure.references()} for _ in range(2))
    assert len(one) > 20 and not one & other


@given(st.floats(-12, 12), st.floats(0, 14), st.booleans())
def test_any_axis_holds_its_data_and_has_a_readable_number_of_ticks(low, span, log):
    values = np.array([low, low + (span if span > 1e-6 else 0)])
    values = 10**values if log else values
    frame = PlotFrame(False, log)
    frame.show(Plot("", "", Axis("x"), Axis("y", log), [Line("a", [0, 1], values)]), "light")
    start, end = frame.figure.y_range.start, frame.figure.y_range.end
    assert start < values[0] <= values[1] < end
    assert 2 <= len(frame.figure.left[0].ticker.ticks) <= 8


def test_only_what_changed_is_sent_again():
    def plot(height):
        marks = [Line("a", [0, 1], [0, 1]), Points("b", [0.5], [height])]
        return Plot("", "", Axis("x"), Axis("y"), marks)

    frame = PlotFrame(False, False)
    _, strokes, dots = (layer.data_source for layer in frame.figure.renderers)
    frame.show(plot(0.2), "light")
    before = strokes.data
    frame.show(plot(0.7), "light")
    assert strokes.data is before and dots.data["y"] == [0.7]
    frame.show(plot(0.7), "dark")
    assert strokes.data["colour"] != before["colour"]


def test_a_plot_downloads_as_one_tidy_table():
    marks = [
        Points("dots", [1, 2], [3, -4], lower=[2, -5], upper=[4, -3]),
        Line("run", [1, 2], [[5, 6], [7, 8]]),
        Band("range", [1], [0], [9]),
    ]
    text = csv_of(Plot("", "", Axis("Year"), Axis("Anomaly (K)"), marks))
    assert text.splitlines() == [
        "series,Year,Anomaly (K),lower,upper",
        *("dots,1,3,2,4", "dots,2,-4,-5,-3"),
        *("run 1,1,5,,", "run 1,2,6,,", "run 2,1,7,,", "run 2,2,8,,"),
        "range,1,,0,9",
    ]


@pytest.mark.parametrize(
    ("name", "written"),
    [
        ("=1+1", "'=1+1"),
        (" @SUM(A1)", "' @SUM(A1)"),
        ("-x", "'-x"),
        ("a;+b", "a;'+b"),
        ('one, "two"\nthree', 'one, "two"\nthree'),
        ("hist-nat", "hist-nat"),
    ],
)
def test_names_stay_text_in_a_spreadsheet(name, written):
    table = pd.read_csv(io.StringIO(csv_of(Table("", "", pd.DataFrame({name: [name], "n": [-1]})))))
    assert table.columns[0] == table.iloc[0, 0] == written
    assert table["n"][0] == -1
