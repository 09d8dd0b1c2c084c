import io

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from climsketch_dashboard.figures.card import csv_of, face_of
from climsketch_dashboard.figures.coasts import coastlines
from climsketch_dashboard.figures.content import Axis, Band, Infinite, Line, Plot, Points, Table


def test_no_coastline_streaks_across_the_map():
    lon, lat = coastlines()
    assert np.isfinite(lon).sum() > 1000
    assert np.nanmax(np.hypot(np.diff(lon) * np.cos(np.radians(lat[1:])), np.diff(lat))) < 18


@given(st.floats(-12, 12), st.floats(0, 14), st.booleans())
def test_any_axis_holds_its_data_and_has_a_readable_number_of_ticks(low, span, log):
    values = np.array([low, low + (span if span > 1e-6 else 0)])
    values = 10**values if log else values
    axis = face_of(Plot("", "", Axis("x"), Axis("y", log), [Line("a", [0, 1], values)]))
    axis = axis["figure"]["y"]
    assert axis["start"] < values[0] <= values[1] < axis["end"]
    assert 2 <= len(axis["ticks"]) == len({f"{tick:.10g}" for tick in axis["ticks"]}) <= 8


def test_a_plot_downloads_as_one_tidy_table():
    marks = [
        Points("dots", [1, 2], [3, -4], lower=[2, -5], upper=[4, -3]),
        Line("run", [1, 2], [[5, 6], [7, 8]]),
        Band("range", [1], [0], [9]),
        Infinite("endless", [3]),
    ]
    text = csv_of(Plot("", "", Axis("Year"), Axis("Anomaly (K)"), marks))
    assert text.splitlines() == [
        "series,Year,Anomaly (K),lower,upper",
        *("dots,1,3,2,4", "dots,2,-4,-5,-3"),
        *("run 1,1,5,,", "run 1,2,6,,", "run 2,1,7,,", "run 2,2,8,,"),
        "range,1,,0,9",
        "endless,3,inf,,",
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


def test_an_axis_holds_its_intervals_unless_one_would_flatten_the_rest():
    def top(upper):
        dots = Points("a", [0, 1], [1, 7], lower=[0, 1], upper=[2, upper])
        return face_of(Plot("", "", Axis("x"), Axis("y"), [dots]))["figure"]["y"]["end"]

    assert top(13) > 13 > top(1e4)
