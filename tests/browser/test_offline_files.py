"""The offline page reads tables by itself. These tests hold it to Python's reader."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

import climsketch as cs
from climsketch_dashboard.exports.offline import write_export
from climsketch_dashboard.packets import sketch
from support import small
from support.browser import choose_method, open_app, press, watched_page
from support.explore import button, download, read, settle
from support.scenario_samples import EQUIVALENTS, POINTS, REFUSED, SAME, UNITS

_READ = """async (bytes) => {
  const { decode } = await import("climsketch/reading/cells.js");
  const { readTable } = await import("climsketch/reading/table.js");
  try {
    return readTable(decode(Uint8Array.from(bytes)));
  } catch (error) {
    if (error.name === "InputError") return error.message;
    throw error;
  }
}"""
NEED_A_SERVER = {"IAMC": "two columns", "xlsx": "Save it as CSV"}
# The page reads only two columns of text, so it refuses wider tables in its own words.
OTHERWISE = {
    "#REF!": "5 columns of numbers",
    "tell them apart": "3 columns of numbers",
    "Excel": "Save it as CSV",
    "workbook": "Save it as CSV",
    "200,000": "over 20,000 lines",
}
EMITTED = "year,Gt CO2\n2025,41\n2050,0\n2090,-5\n"
HEADINGS = [
    "year,{}",
    "Year;Emissions\n;{}",
    "Our plan in {}\n\nyear\temissions",
    "# Emissions, {}",
]


@pytest.fixture(scope="module")
def parse(browser, page_of):
    with watched_page(browser) as page:
        open_app(page, page_of("ipsl"))
        yield lambda text: page.evaluate(
            _READ, list(text.encode() if isinstance(text, str) else text)
        )


@pytest.fixture(scope="module")
def page_of(tmp_path_factory):
    folder = tmp_path_factory.mktemp("offline")

    def exported(name):
        if not (path := folder / f"{name}.html").exists():
            write_export(small.bundled(name), path)
        return path.as_uri()

    return exported


def headed(heading, values):
    separator = next((mark for mark in ";\t" if mark in heading), ",")
    return "\n".join([heading, *(f"{2025 + 25 * n}{separator}{v}" for n, v in enumerate(values))])


def test_a_table_reads_the_same_however_it_was_saved(parse):
    for form, content in SAME.items():
        found = parse(content)
        if form in NEED_A_SERVER:
            assert NEED_A_SERVER[form] in found
        else:
            assert isinstance(found, dict), (form, found)
            assert list(zip(found["years"], found["columns"]["co2"], strict=True)) == POINTS, form


def test_emissions_take_their_unit_from_the_file(parse):
    for heading in HEADINGS:
        for unit, gigatonnes in UNITS.items():
            found = parse(headed(heading.format(unit), np.array([40.5, -5.25]) / gigatonnes))
            assert isinstance(found, dict), (heading, unit, found)
            assert found["columns"] == {"emissions": pytest.approx([40.5, -5.25])}, (heading, unit)


def test_what_python_refuses_is_refused_for_the_same_reason(parse):
    for message, content in REFUSED.items():
        if message == "mole fraction":  # a matter of its values: see the test of refusals below
            continue
        expected = next((said for words, said in OTHERWISE.items() if words in message), message)
        assert re.search(expected, parse(content), re.IGNORECASE), message
    for heading in HEADINGS:
        for words in EQUIVALENTS:
            assert "is CO₂-equivalent" in parse(headed(heading.format(f"{words} ppm"), [500, 580]))
    for heading in ("fossil Gt CO2", "removals (Gt CO2)", "CO2 (Gt)", "1000 Mt CO2", "Mt CO2/day"):
        with pytest.raises(cs.InputError):
            cs.Scenario.parse(headed(f"year,{heading}", [11, 5]))
        assert isinstance(parse(headed(f"year,{heading}", [11, 5])), str), heading


def paste(page, text):
    press(page, "Edit as a table, or load a file")
    page.get_by_label("Or pasted text").fill(text)
    button(page, "Load").click()


def loaded(page, text):
    paste(page, text)
    expect(page.get_by_role("dialog")).to_be_hidden()
    settle(page)
    return cs.Scenario.parse(text, name="Pasted scenario")


def assert_shows(page, emulator, scenario, method="extended"):
    assert read(page, "scene.run.emissionsGiven") == scenario.emissions_given
    assert read(page, "scene.run.pathway.otherSource") == scenario.other_forcing_source
    whole = scenario.until(read(page, "scene.run.last"))
    np.testing.assert_allclose(read(page, "scene.run.co2"), whole.co2, atol=0.01)
    warming = emulator.global_mean(whole, method)
    start = warming[0] if whole.idealised else warming.sel(year=slice(1850, 1900)).mean()
    np.testing.assert_allclose(read(page, "scene.run.warming"), warming - start, atol=0.01)


def test_the_page_answers_a_table_as_python_does(new_page, page_of):
    page, emulator = new_page(offline=True), small.bundled("ipsl")
    open_app(page, page_of("ipsl"))
    saved = cs.Scenario.from_emissions([2030, 2120], [30, 5], other_forcing="ssp370")
    for text in [
        EMITTED,
        "2010,389\n2030,440.55\n",
        "1765,278\n1990,350\n2200,900",
        "year,Mt C\n1,10000\n100,0",
        "year,co2,other forcing\n2040,460,0.5\n2100,700,-1",
        saved.to_csv(),
        "year,co2\n5,400\n80,800\n200,500",
    ]:
        scenario = loaded(page, text)
        assert read(page, "state.horizon") == sketch.sketch_of(scenario)["horizon"]
        assert_shows(page, emulator, scenario)
        assert sketch.pathway(read(page, "state.sketch.base")).name == scenario.name
    choose_method(page, "paper")
    settle(page)
    assert_shows(page, emulator, scenario, "paper")


def test_on_earth_a_chosen_file_is_emissions_through_a_reload_and_a_download(
    new_page, page_of, tmp_path
):
    page, file = new_page(offline=True), tmp_path / "plan.csv"
    open_app(page, page_of("earth"))
    file.write_text("Jahr;Mt CO₂\r\n2025;41.000,5\r\n2050;0\r\n2100;-5.000", encoding="utf-16")
    press(page, "Edit as a table, or load a file")
    page.get_by_label("A CSV file of two columns").set_input_files(file)
    button(page, "Load").click()
    expect(page.locator(".headline h1")).to_contain_text("Under “plan”,")
    page.wait_for_url(re.compile("sketch=~"))
    page.reload()
    settle(page)
    scenario = cs.Scenario.read(file)
    assert_shows(page, small.bundled("earth"), scenario)
    text = download(page, "Scenario (CSV)").path().read_text(encoding="utf-8")
    assert_shows(page, small.bundled("earth"), loaded(page, text))
    np.testing.assert_allclose(read(page, "scene.run.emissions"), scenario.emissions, atol=1e-4)


def test_a_refusal_names_the_cause_and_loses_nothing(new_page, page_of):
    page = new_page(offline=True)
    open_app(page, page_of("ipsl"))
    for text, cause in {
        REFUSED["mole fraction"]: "mole fraction",
        "year,emissions\n2030,40\n2050,0": "3.67",
        "year,Gt CO2\n2030,40\n2050,-150\n2100,-150": "out of its limits",
        "0,300\n900,500": "holds 651 years",
    }.items():
        paste(page, text)
        expect(page.get_by_role("dialog")).to_contain_text(cause)
        page.keyboard.press("Escape")
        assert read(page, "state.sketch.base") == "ssp245"


def test_the_served_page_takes_a_table_as_emissions(app):
    assert_shows(app, small.bundled("ipsl"), loaded(app, EMITTED))
    assert read(app, "state.draws") == "emissions"


def test_both_pages_say_what_they_skipped_or_assumed(app, new_page, page_of):
    offline = new_page(offline=True)
    open_app(offline, page_of("ipsl"))
    for page in (app, offline):
        paste(page, "year,CO2 (Gt)\n2025,41\n2040,\n2050,0")
        expect(page.locator(".toast")).to_contain_text("no CO₂ value: 2040")
        expect(page.locator(".toast")).to_contain_text("as tonnes of CO₂, not of carbon")
