import base64
import contextlib
import zlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import climsketch as cs
from climsketch_dashboard.packets import sketch

OWN = cs.Scenario.from_co2([2030, 2080], [440, 401.25], other_forcing=[0.5, 0.25], name="Mine")
OWN_ID = sketch.pathway_id(OWN)


def id_of(content):
    return "~" + base64.urlsafe_b64encode(zlib.compress(content)).decode()


def test_an_id_holds_the_whole_scenario():
    assert sketch.pathway(OWN_ID) == OWN


def test_only_an_untouched_pathway_goes_by_its_name():
    named = cs.Scenario.named("ssp126", until=2100)
    assert sketch.pathway_id(named) == "ssp126"
    impostor = named.with_co2(named.co2.values + 1, name="ssp126")
    assert sketch.pathway(sketch.pathway_id(impostor)) == impostor


def test_an_id_is_never_read_as_a_path(tmp_path):
    OWN.save(tmp_path / "mine.csv")
    with pytest.raises(cs.InputError, match="damaged or unknown"):
        sketch.pathway(str(tmp_path / "mine.csv"))


def test_an_id_that_unpacks_to_too_much_is_refused():
    with pytest.raises(cs.InputError, match="damaged"):
        sketch.pathway(id_of(b"2030,440\n2040,450\n" + b"\n" * 30_000_000))


def test_a_scenario_too_long_for_the_page_is_refused_by_either_door():
    with pytest.raises(cs.InputError, match="climsketch emulate"):
        sketch.pathway_id(cs.Scenario.from_co2([0, 1001], [300, 400]))
    with pytest.raises(cs.InputError, match="climsketch emulate"):
        sketch.pathway(id_of(b"year,co2\n0,300\n1001,400"))


@given(
    st.text()
    | st.binary().map(id_of)
    | st.builds(
        lambda at, cut, text: OWN_ID[:at] + text + OWN_ID[at + cut :],
        *[st.integers(0, len(OWN_ID))] * 2,
        st.text(max_size=3),
    )
)
def test_any_id_gives_a_scenario_or_an_input_error(identifier):
    with contextlib.suppress(cs.InputError):
        assert isinstance(sketch.pathway(identifier), cs.Scenario)


def test_a_drawing_keeps_its_pathway_s_other_forcing():
    base = cs.Scenario.named("ssp370")
    drawn = sketch.drawn_on(base, 2100, [400.0] * 251, "flat")
    np.testing.assert_array_equal(drawn.co2, 400)
    np.testing.assert_array_equal(drawn.other_forcing, base.until(2100).other_forcing)


JSON = st.recursive(st.none() | st.floats() | st.integers() | st.text(), st.lists, max_leaves=4)


@given(horizon=JSON | st.just(2100), co2=JSON | JSON.map(lambda value: [value] * 251), name=JSON)
def test_any_report_gives_a_scenario_or_an_input_error(horizon, co2, name):
    with contextlib.suppress(cs.InputError):
        assert sketch.drawn_on(sketch.pathway("ssp245"), horizon, co2, name).years[-1] == horizon


@given(JSON | st.dictionaries(st.sampled_from(["methane", "sulphur", "name"]), JSON))
def test_any_reported_gases_give_a_scenario_or_an_input_error(gases):
    with contextlib.suppress(cs.InputError):
        drawn = sketch.drawn_on(sketch.pathway("ssp245"), 2100, None, "x", gases=gases)
        assert np.isfinite(drawn.other_forcing).all()
