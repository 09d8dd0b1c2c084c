"""A scenario has one name, which no other has."""

import re
from pathlib import Path

import netCDF4
import pytest
from hypothesis import given
from hypothesis import strategies as st
from playwright.sync_api import expect

import climsketch as cs
from climsketch_dashboard.visitors.names import file_stem
from support.browser import open_app
from support.explore import button, download, draw, load, open_link, read, settle

LONG = "The council's plan for the river valley and its villages, as amended in March"


def titles(page):
    settle(page)
    return read(page, "[scene.run, ...scene.pins].map((each) => each.title)")


def pin(page):
    page.keyboard.press("Escape")
    button(page, "Pin this scenario to compare").click()
    settle(page)


def rename(page, name, which="This scenario"):
    button(page, "Rename").click()
    expect(page.locator(".rename")).to_be_in_viewport(ratio=1)
    page.get_by_label(which, exact=True).fill(name)
    page.keyboard.press("Enter")
    settle(page)


def what_if(page, choice):
    button(page, "What if: plan emissions").click()
    if isinstance(choice, str):
        button(page, choice).click()
    else:
        page.get_by_role("slider", name=choice[0], exact=True).fill(str(choice[1]))
    page.keyboard.press("Escape")
    settle(page)


def assert_named_everywhere(page, name, stem):
    expect(page.locator(".headline h1")).to_contain_text(name)
    scenario = download(page, "Scenario (CSV)")
    assert f"# scenario: {name}" in scenario.path().read_text(encoding="utf-8")
    assert scenario.suggested_filename == f"climsketch-{stem}-scenario.csv"
    series = download(page, "Series (CSV)")
    assert f"# scenario: {name}" in series.path().read_text(encoding="utf-8")
    fields = download(page, "Fields (NetCDF)")
    with netCDF4.Dataset(fields.path()) as written:
        assert written.scenario == name
        assert name in written.title
    for file in series, fields, download(page, "Map"):
        assert file.suggested_filename.startswith(f"climsketch-{stem}-Earth-")
    page.keyboard.press("Escape")
    return scenario


def test_a_plan_a_pathway_and_a_typed_name_go_into_every_download(page, url):
    open_link(page, url, v=3, sketch="ssp585", place="Kenya")
    (published,) = titles(page)
    saved = assert_named_everywhere(page, published, file_stem(published))
    assert cs.Scenario.read(saved.path()) == cs.Scenario.named("ssp585", until=2100)

    what_if(page, "Stop today")
    assert_named_everywhere(page, "Stop today", "Stop-today")
    pin(page)
    what_if(page, "Stay as today")
    rename(page, "東京の計画: 2/3")
    assert_named_everywhere(page, "東京の計画: 2/3", "東京の計画-2-3")
    page.reload()
    assert titles(page) == ["東京の計画: 2/3", "Stop today"]
    button(page, "Share and download").click()
    button(page, "Briefing on a place").click()
    expect(page.get_by_role("rowheader", name="東京の計画: 2/3").first).to_be_visible()
    expect(page.get_by_role("rowheader", name="Stop today").first).to_be_visible()
    page.evaluate("addEventListener('beforeprint', () => (window.savedAs = document.title))")
    page.pdf()
    assert page.evaluate("savedAs") == "climsketch-東京の計画-2-3-Earth-Kenya"


def test_a_link_of_format_3_still_means_the_same(page, url):
    link = (Path(__file__).parent / "link-format-3.txt").read_text().strip()
    open_app(page, f"{url}#{link}")
    pledged = "Current policies, with the methane pledge"
    assert titles(page) == ["Our plan", "東京, 100%; a&b", pledged, "Drawing 7"]
    assert read(page, "[scene.place.name, scene.field.quantity.name]") == ["Lisbon", "hot_days"]
    assert read(page, "[state.countedAt, state.outlook]") == [30, True]
    for series, year, value in [
        ("run.emissions", 2035, 46.5),
        ("run.gases.methane", 2080, 150),
        ("run.gases.sulphur", 2050, 20),
        ("pins[0].emissions", 2050, 0),
        ("pins[2].emissions", 2040, 44.3),
    ]:
        shown = read(page, f"scene.{series}[{year} - scene.run.first]")
        assert shown == pytest.approx(value, abs=0.05)  # a link holds tenths


def test_four_plans_for_one_year_have_four_names(page, url):
    open_link(page, url, v=3)
    for choice in "Net zero 2050", ("Peak in", 2040), ("Then remove", 10):
        what_if(page, choice)
        pin(page)
    what_if(page, ("Peak in", 2025))
    assert titles(page) == [
        "Net zero 2050, removing 10 Gt a year",
        "Net zero 2050",
        "Net zero 2050, peak 2040",
        "Net zero 2050, peak 2040, removing 10 Gt a year",
    ]


def test_pastes_and_a_file_that_claims_a_pathways_name_are_told_apart(app):
    for ppm in 500, 600:
        load(app, f"2030,440\n2100,{ppm}")
        pin(app)
    load(app, "# scenario: SSP2-4.5\n2030,440\n2100,900")
    assert titles(app) == ["SSP2-4.5 (2)", "Pasted scenario", "Pasted scenario (2)"]
    button(app, "Unpin Pasted scenario").click()
    assert titles(app) == ["SSP2-4.5 (2)", "Pasted scenario (2)"]


def test_a_name_that_was_downloaded_or_pinned_goes_to_no_other_drawing(app, new_page):
    names = []
    for ppm in 500, 700:
        draw(app, (2040, 480), (2090, ppm))
        names.append(download(app, "Scenario (CSV)").suggested_filename)
        app.keyboard.press("Escape")
        app.reload()
        settle(app)
    assert names == [f"climsketch-Drawing-{n}-scenario.csv" for n in (1, 2)]
    recipient = new_page()
    open_app(recipient, app.url)
    assert titles(recipient) == ["Drawing 2"]

    rename(app, "Our plan")
    draw(app, (2040, 480), (2090, 600))
    assert titles(app) == ["Our plan"]
    download(app, "Scenario (CSV)")
    app.keyboard.press("Escape")
    draw(app, (2040, 480), (2090, 650))
    assert titles(app) == ["Our plan (2)"]
    rename(app, "Our plan")
    pin(app)
    assert titles(app) == ["Our plan", "Our plan"]
    button(app, "Unpin Our plan").click()
    assert titles(app) == ["Our plan"]
    pin(app)
    draw(app, (2040, 480), (2090, 400))
    assert titles(app) == ["Drawing 3", "Our plan"]
    rename(app, "our plan")
    expect(app.locator(".rename .problem")).to_contain_text("Two scenarios would be called")
    app.keyboard.press("Escape")
    rename(app, "First try", "Pinned scenario 1")
    assert titles(app) == ["Drawing 3", "First try"]
    rename(app, "", "Pinned scenario 1")
    assert titles(app) == ["Drawing 3", "Drawing 4"]


def test_long_names_stay_legible_and_distinct(page, server_url):
    pins = ";".join(f"{n}*ssp245,name:{LONG.replace(',', '')},2060:{n}00" for n in range(2, 6))
    open_link(page, server_url, v=3, pins=pins, sketch=f"ssp245,name:{'W' * 80},2060:700")
    shown = page.locator(".pins b")
    assert len(set(shown.all_inner_texts())) == 4
    assert shown.evaluate_all("(all) => all.every((b) => b.scrollWidth <= b.clientWidth + 1)")
    assert page.evaluate("document.documentElement.scrollWidth") == 1366
    assert page.locator(".globe").bounding_box()["height"] > 300

    middles = [LONG.replace(",", "").replace("valley", word) for word in ("valley", "island")]
    pins = ";".join(f"1*ssp245,name:{name},2060:{500 + n}" for n, name in enumerate(middles))
    open_link(page, server_url, v=3, pins=pins)
    assert shown.all_inner_texts() == middles


@given(
    st.text(st.characters(max_codepoint=0x1F640, exclude_categories=["Cs", "Cn"]))
    | st.text("é東 a/", min_size=90)
)
def test_the_page_and_the_server_give_a_file_the_same_harmless_name(call, name):
    stem = file_stem(name)
    assert call("shared/names.js", "fileStem", name) == stem
    assert len(stem.encode()) <= 90
    assert not re.search(r"""[\s/\\:*?"<>|$`'\x00-\x1f]|^[.-]""", stem)
