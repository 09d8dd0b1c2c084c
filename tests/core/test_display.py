"""How emulators, scenarios and models of variability show themselves in a notebook."""

from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import climsketch as cs
from climsketch import display
from support import small

MARKUP = '</td><img src=x onerror="alert(1)"> & $x$'
OWN_TAGS = {"div", "strong", "table", "tr", "th", "td", "svg", "text", "g", "path", "polyline"}


def words_of(html):
    """Parsing as XML refuses any stray bracket or ampersand."""
    root = ElementTree.fromstring(html)
    assert {element.tag for element in root.iter()} <= OWN_TAGS
    return " ".join(root.itertext())


@settings(max_examples=50, derandomize=True, deadline=None)
@given(st.text(st.sampled_from("<>&\"'/=a;#é$"), min_size=1))
def test_any_text_stays_text(text):
    html = display.card(text, [(text, text)], [display.chart(text, [0, 1], [0, 1])])
    assert words_of(html).split()[:4] == [text] * 4


def test_a_chart_puts_each_value_where_its_axes_say():
    root = ElementTree.fromstring(display.chart("", [0, 10, 20, 40], [2, np.nan, 6, 3]))
    x, y = np.array([p.split(",") for p in root.find("g/polyline").get("points").split()], float).T
    np.testing.assert_allclose((x - x[0]) / np.ptp(x), [0, 0.5, 1])
    np.testing.assert_allclose((y[0] - y) / np.ptp(y), [0, 1, 0.25])
    assert [text.text for text in root.iter("text")][1:] == ["0", "40", "6", "2"]


def test_a_scenario_shows_what_was_given():
    words = words_of(
        cs.Scenario.from_co2([2030, 2060, 2090], [440, 612, 500], name=MARKUP)._repr_html_()
    )
    assert MARKUP in words and "1850 to 2090" in words
    assert "500 ppm at the end, and at most 612" in words and "Emissions" not in words
    emitted = cs.Scenario.from_emissions([2030, 2100], [40, 0])
    assert "Emissions (Gt CO₂ a year)" in words_of(emitted._repr_html_())
    assert "nan" not in cs.Scenario.named("piControl")._repr_html_()


@pytest.mark.parametrize("name", ["earth", "ipsl", "synthetic"])
def test_an_emulator_shows_its_credit_and_sensitivity(name):
    emulator = small.bundled(name)
    words = words_of(emulator._repr_html_())
    assert emulator.about.credit in words
    assert f"{emulator.sensitivity().equilibrium:.1f} K in the end" in words
    assert ("not a real climate model)" in words) == (name == "synthetic")
    paper, extended = (emulator.variability[method] for method in ("paper", "extended"))
    assert f"Coherence ξ {float(paper.parameters['xi']):.3f} (95%" in words_of(paper._repr_html_())
    assert f"to {extended.cell_sd().max():.2f} K" in words_of(extended._repr_html_())


def test_all_that_an_emulators_file_says_stays_text():
    emulator = small.bundled("ipsl")
    texts = dict.fromkeys(["name", "model", "credit", "trained_on", "held_out"], MARKUP)
    marked = replace(emulator, about=replace(emulator.about, notes=(MARKUP,), **texts))
    assert words_of(marked._repr_html_()).count(MARKUP) == 6
