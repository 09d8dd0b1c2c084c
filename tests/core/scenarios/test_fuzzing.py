"""Whatever the parser is given, the outcome is a usable scenario or an InputError."""

import os

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import climsketch as cs
from climsketch import limits
from climsketch.scenarios import pathways
from support.scenario_samples import REFUSED, SAME

pytestmark = pytest.mark.filterwarnings("ignore::climsketch.InputWarning")
thoroughly = settings(max_examples=int(os.environ.get("CLIMSKETCH_FUZZ", 300)))

SAMPLES = [text.encode() if isinstance(text, str) else text for text in (SAME | REFUSED).values()]
SAMPLES = [sample for sample in SAMPLES if len(sample) < 10_000]
SAMPLES.append(cs.Scenario.from_co2([0, 3], [300, 400]).to_csv().encode())
WORDS = (
    "year|co2|ppm|Variable|Unit|Region|World|Scenario|other forcing|of which aerosol|#|# years: "
    'calendar|# other forcing: ssp245|"|-|.|1e999|nan|2,020|1.135|٢٠٢٠|2020-01-01|2e3|'
)
cells = st.one_of(
    st.sampled_from(WORDS.split("|")),
    st.integers(-10, 2600).map(str),
    st.floats(50, 2000).map(str),
    st.text(max_size=4),
)


def assert_scenario_or_refusal(content):
    try:
        scenario = cs.Scenario.parse(content)
    except cs.InputError as error:
        assert 10 < len(str(error)) < 1200
        return
    assert (np.diff(scenario.years) == 1).all()
    assert limits.MIN_CO2_PPM <= scenario.co2.min() <= scenario.co2.max() <= limits.MAX_CO2_PPM
    assert np.isfinite(scenario.other_forcing).all()


@given(st.binary() | st.text())
def test_noise(content):
    assert_scenario_or_refusal(content)


@thoroughly
@given(st.lists(st.lists(cells, max_size=5), max_size=6), st.sampled_from(",;\t| "))
def test_tables_of_likely_cells(rows, separator):
    assert_scenario_or_refusal("\n".join(map(separator.join, rows)))


@thoroughly
@given(st.sampled_from(SAMPLES), st.data())
def test_damaged_files(sample, data):
    for _ in range(data.draw(st.integers(1, 3))):
        at, cut = data.draw(st.integers(0, len(sample))), data.draw(st.integers(0, 8))
        patch = data.draw(cells.map(str.encode) | st.sampled_from([b",", b"\n", b"\0", b"\xff"]))
        sample = sample[:at] + patch + sample[at + cut :]
    assert_scenario_or_refusal(sample)


@given(
    name=st.text(max_size=30) | st.sampled_from(["a;b;c", "CO₂ ½", "'x'", "2020\t400", "# x"]),
    first=st.integers(-50, 50) | st.integers(1700, 2100),
    ppm=st.lists(st.floats(limits.MIN_CO2_PPM, limits.MAX_CO2_PPM), min_size=2, max_size=5),
    other=st.none() | st.just("none") | st.floats(-5, 5),
    idealised=st.sampled_from([None, True]),
)
def test_a_saved_scenario_reads_back_identically(name, first, ppm, other, idealised):
    years = first + 7 * np.arange(len(ppm))
    scenario = cs.Scenario.from_co2(years, ppm, other_forcing=other, idealised=idealised, name=name)
    again = cs.Scenario.parse(scenario.to_csv().encode())
    assert again == scenario
    assert again.name == scenario.name
    np.testing.assert_array_equal(again.co2, scenario.co2)


@pytest.mark.parametrize("name", pathways.TITLES)
def test_every_named_scenario_reads_back_identically(name):
    scenario = cs.Scenario.named(name)
    assert cs.Scenario.parse(scenario.to_csv()) == scenario
