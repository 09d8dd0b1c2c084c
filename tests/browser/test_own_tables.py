"""A visitor's own tables in the page: a scenario's preview, and a list of sites."""

import numpy as np
import openpyxl
from playwright.sync_api import expect

import climsketch as cs
from climsketch_dashboard.exports.offline import write_export
from support import small
from support.browser import open_app, press
from support.explore import button, load, read, settle, wait_until

PLANS = "Scenario,Variable,Unit,2025,2100\n" + "".join(
    f"{name},Emissions|CO2,Gt CO2/yr,41,{last}\n{name},Emissions|N2O,kt N2O/yr,1,1\n"
    for name, last in (("Low", 0), ("<b>Mid</b>", 30), ("High", 60))
)
SITES = "name,lat,lon\n<i>Mill</i>,60,10\nPort,5,0\nLost,95,0\nCairo,,\n"
_DROP = """([selector, name, text]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], name));
  const drop = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
  document.querySelector(selector).dispatchEvent(drop);
}"""


def paste(page, text):
    press(page, "Edit as a table, or load a file")
    page.get_by_label("Or pasted text").fill(text)
    return page.get_by_role("region", name="Preview")


def test_an_unknown_layout_costs_two_choices(app):
    preview = paste(app, "Jahr;Einwohner;Ausstoß\n2025;8;41000\n2100;9;2000")
    expect(preview).to_contain_text("look like emissions")
    preview.get_by_label("Series").select_option("Ausstoß")
    preview.get_by_label("Unit").select_option("Mt CO2/yr")
    expect(preview).to_contain_text("From 41 Gt CO₂ a year in 2025 to 2 in 2100")
    expect(preview).to_contain_text("Einwohner")
    button(app, "Load").click()
    wait_until(app, "scene.run.emissionsGiven && scene.run.emissions.at(-1) === 2")


def test_a_dropped_files_scenarios_are_offered_as_pins(app):
    app.evaluate(_DROP, [".chart.draws", "plans.csv", PLANS])
    preview = app.get_by_role("region", name="Preview")
    expect(preview).to_contain_text("Emissions|N2O: other gases are not read")
    for name in ("<b>Mid</b>", "High"):
        preview.get_by_role("checkbox", name=name).check()
    button(app, "Load").click()
    wait_until(app, "scene.pins.length === 2")
    app.wait_for_url(lambda url: "pin" in url)
    app.reload()
    settle(app)
    shown = "[scene.run, ...scene.pins].map((run) => [run.title, run.emissions.at(-1)])"
    assert read(app, shown) == [["Low", 0], ["<b>Mid</b>", 30], ["High", 60]]
    assert len(set(read(app, "[scene.run, ...scene.pins].map((run) => run.colour)"))) == 3


def test_the_offline_page_previews_and_sets_nothing_aside_in_silence(new_page, tmp_path):
    write_export(small.bundled("ipsl"), tmp_path / "talk.html")
    page = new_page(offline=True)
    open_app(page, (tmp_path / "talk.html").as_uri())
    preview = paste(page, "Draft\nyear,co2,methane,who\n2030,440,300,me\n2100,500,100,you")
    for words in ("From 440 ppm in 2030", "methane: without the server", "who: remarks", "line 1"):
        expect(preview).to_contain_text(words)
    button(page, "Load").click()
    expect(page.locator(".toast")).to_contain_text("Set aside 'methane'")


def test_sites_are_marked_sorted_kept_and_downloaded(page, url):
    open_app(page, url)
    page.evaluate(_DROP, [".globe", "ours.csv", SITES])
    panel = page.get_by_role("region", name="Your sites")
    names = panel.locator("tbody th button")
    expect(names).to_have_count(3, timeout=60_000)
    expect(panel).to_contain_text("1 of the 4 rows could not be placed")
    panel.get_by_label("Quantity at the sites").select_option("frost_days")
    expect(panel.locator("caption")).to_contain_text("Nights below 0 °C", timeout=60_000)
    expect(names.first).to_have_text("<i>Mill</i>")
    assert read(page, "state.sites.spots[0]") == [10, 60]
    panel.get_by_role("button", name="Site", exact=True).click()
    expect(names).to_have_text(["<i>Mill</i>", "Cairo", "Port"])
    names.nth(1).click()
    wait_until(page, "scene.place?.name === 'Cairo'")

    page.evaluate(_DROP, [".globe", "broken.csv", "lat\n4"])
    expect(panel).to_contain_text("broken.csv: There is a column of latitude")
    page.reload()
    wait_until(page, "state.sites?.spots.length === 3")
    press(page, "Pin this scenario to compare")
    text = "year,Gt CO2\n2025,41\n2100,0"
    load(page, text)
    press(page, "Table of your sites")
    expect(panel.locator("caption")).to_contain_text("under “Pasted scenario”", timeout=60_000)
    expected = small.bundled("earth").table(cs.Scenario.parse(text), (60, 10))["median"][0]
    expect(panel.get_by_role("row", name="Mill")).to_contain_text(f"+{expected:.1f}")
    with page.expect_download(timeout=120_000) as download:
        button(page, "Download Excel").click()
    with download.value.path().open("rb") as file:
        rows = list(openpyxl.load_workbook(file)["Table"].values)[1:]
    assert len({row[0] for row in rows if row[0]}) == 2
    assert {row[2] for row in rows} == {*small.bundled("earth").quantities, None}
    assert rows[0][:3] == ("Pasted scenario", "<i>Mill</i>", "tas")
    np.testing.assert_allclose(rows[0][5], expected, atol=0.005)

    button(page, "Remove the list").click()
    wait_until(page, "state.sites === null")
