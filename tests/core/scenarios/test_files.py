import io
import zipfile
from pathlib import Path

import numpy as np
import pytest

import climsketch as cs
from climsketch import limits
from support.scenario_samples import CONCENTRATION, EXPECTED, IAMC, PLAIN, REFUSED, SAME


@pytest.mark.parametrize("form", SAME)
def test_every_way_of_saving_gives_the_same_scenario(form):
    assert cs.Scenario.parse(SAME[form]) == EXPECTED


def test_a_file_lends_its_name_and_a_missing_one_is_named(tmp_path):
    (tmp_path / "custom.TSV").write_text(PLAIN.replace(",", "\t"))
    assert cs.Scenario.read(tmp_path / "custom.TSV") == EXPECTED
    with pytest.raises(cs.InputError, match=r"Cannot read.*absent\.csv"):
        cs.Scenario.read(tmp_path / "absent.csv")


def test_a_grouped_whole_number_is_told_by_its_neighbours():
    assert cs.Scenario.parse("year;co2\n2020;414\n2100;1.135").co2.values[-1] == 1135


def test_a_year_with_no_value_is_interpolated_with_a_warning():
    with pytest.warns(cs.InputWarning, match="no CO₂ value: 2030"):
        assert cs.Scenario.parse(PLAIN + "2030,\n") == EXPECTED


def test_one_of_several_series_must_be_selected():
    text = f"{IAMC}M,custom,World,{CONCENTRATION}M,low,World,{CONCENTRATION.replace('1135', '400')}"
    with pytest.raises(cs.InputError, match=r"series are: custom, low.*--select"):
        cs.Scenario.parse(text)
    assert cs.Scenario.parse(text, select="Custom") == EXPECTED
    assert cs.Scenario.parse(text, select="low").co2.values[-1] == 400.2


def test_a_forcing_column_is_used_unless_overruled():
    text = "year,co2,other forcing (W/m²)\n2020,414.25,0.5\n2050,560.5,−0.25\n2100,1135.2,1"
    assert cs.Scenario.parse(text).other_forcing.sel(year=2050) == -0.25
    assert cs.Scenario.parse(text, other_forcing="ssp245") == EXPECTED


def test_edited_forcing_is_no_longer_credited_to_its_pathway():
    lines = EXPECTED.to_csv().splitlines()
    edited = cs.Scenario.parse("\n".join([*lines[:-1], "2100,1135.2,3,0,0"]))
    assert edited.other_forcing_source == "given with the scenario"


def _packed_zeros():
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(5000))
    return stream.getvalue()


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals_name_the_cause(cause):
    with pytest.raises(cs.InputError, match=cause):
        cs.Scenario.parse(REFUSED[cause])


def test_size_limits_apply_before_and_after_unpacking(monkeypatch):
    monkeypatch.setattr(limits, "MAX_SCENARIO_BYTES", 1000)
    with pytest.raises(cs.InputError, match="The file is over"):
        cs.Scenario.parse(PLAIN * 100)
    with pytest.raises(cs.InputError, match="too large"):
        cs.Scenario.parse(_packed_zeros())


def test_a_name_cannot_become_a_formula_or_a_row():
    name = '=HYPERLINK("x");@a,\n2020,999'
    text = cs.Scenario.from_co2([0, 1], [300, 310], name=name).to_csv()
    assert text.splitlines()[0] == '"# scenario: =HYPERLINK(""x"");@a, 2020,999"'


def test_a_format_1_file_still_reads_and_is_still_what_is_written(tmp_path):
    fixture = Path(__file__).with_name("format-1.csv")
    scenario = cs.Scenario.read(fixture)
    assert (scenario.name, scenario.idealised) == ('CO₂, "stepped"', True)
    assert scenario.other_forcing_source == "given with the scenario"
    assert scenario.years.tolist() == [2000, 2001, 2002]
    np.testing.assert_array_equal(scenario.co2, [284.317, 400.5, 1200.125])
    np.testing.assert_array_equal(scenario.other_forcing, [0, -1.5, 0.25])
    np.testing.assert_array_equal(scenario.aerosol_forcing, [0, -0.5, -0.125])
    np.testing.assert_array_equal(scenario.volcanic_forcing, [0, -2, 0])
    scenario.save(tmp_path / "again.csv")
    assert (tmp_path / "again.csv").read_text("utf-8") == fixture.read_text("utf-8")
