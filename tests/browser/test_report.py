"""The offline report, and the views of a user's own one-member emulator with a hostile name."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from playwright.sync_api import expect

import climsketch as cs
from climsketch.runs import study
from climsketch_dashboard.exports.report import write_report
from climsketch_dashboard.figures.pages.successors.scores import ScoresPage
from support import boards, small
from support.axe import serious_faults
from support.boards import board, card, dots, downloaded_table, drawn_titles, lines, open_view
from support.browser import open_app, served

HOSTILE = '=1+1 </script><!--<img src="planted.png"> $$x$$ {name} <b>'


def open_report(page, emulator, folder):
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    write_report(emulator, folder / "report.html")
    page.goto((folder / "report.html").as_uri())
    page.locator("body[data-drawn]").wait_for(state="attached")
    assert [url for url in requests if not url.startswith(("data:", "blob:"))] == [page.url]


def test_the_report_holds_every_view_and_works_from_a_file(new_page, tmp_path):
    page, emulator = new_page(offline=True), small.bundled("ipsl")
    open_report(page, emulator, tmp_path)
    chapters = ["Trust", "Latitudes", "Covariances", "Assumptions"]
    expect(page.locator("h2")).to_have_text(chapters)
    assert len(drawn_titles(page)) == 49
    expect(card(page, "Table 2").locator("table")).to_contain_text("h10")

    spectrum = card(page, "Spectrum at")
    page.get_by_label("Latitude", exact=True).select_option("22.5°S")
    stored = emulator.summaries["spectra"]["periodogram"].sel(lat=-22.5).values
    expect(spectrum).to_contain_text("Spectrum at 22.5°S")
    np.testing.assert_allclose(dots(spectrum)[1][: stored.size], stored)
    table = downloaded_table(spectrum).set_index("series")
    np.testing.assert_allclose(
        table.loc["22.5°S periodogram", "Power (no unit)"], stored, rtol=1e-6
    )

    page.get_by_label("Scenario and method").select_option("ssp126 (held out) · 2013 paper")
    expected = emulator.global_mean(emulator.cases[1], "paper").sel(year=2100)
    assert lines(card(page, "Global mean: "))[-1][2][-1] == pytest.approx(float(expected))
    assert not serious_faults(page)


def test_names_stay_text_in_the_report_and_its_downloads(page, tmp_path):
    def renamed(name):
        scenario, runs = small.pair(name)
        hostile = scenario.with_co2(scenario.co2.values, name=f"{HOSTILE} {name}")
        return hostile, runs.isel(year=slice(60)).assign_attrs(model=HOSTILE)

    open_report(page, cs.fit([renamed("high"), renamed("drop")], credit=HOSTILE), tmp_path)
    expect(page.locator("h1")).to_have_text(HOSTILE)
    expect(board(page).locator("footer")).to_contain_text("Synthetic data")
    differences = card(page, "Level log ϕ: between scenarios")
    expect(differences).to_contain_text(f"{HOSTILE} drop minus")
    page.mouse.move(*boards.position_of(differences, *dots(differences)[:, 3]))
    expect(boards.tooltip(page)).to_contain_text(f"{HOSTILE} drop minus")
    expect(page.locator("img, b")).to_have_count(0)
    picture = ElementTree.parse(boards.download(differences, "SVG").path()).getroot()
    assert f"{HOSTILE} drop minus" in "".join(picture.itertext())
    assert downloaded_table(card(page, "Validation"))["scenario"][0] == f"'{HOSTILE} high"


def test_a_failed_report_leaves_the_old_file_whole(tmp_path):
    (tmp_path / "report.html").write_text("old")
    with pytest.raises(KeyError):
        write_report(replace(small.emulator(), summaries={}), tmp_path / "report.html")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
    with pytest.raises(cs.InputError, match="does not exist"):
        write_report(small.emulator(), tmp_path / "absent" / "report.html")


def test_one_member_of_one_scenario_gets_sentences_and_its_own_run(page, real_data, tmp_path):
    runs = study.assemble(study.describe([real_data / "access"]))
    emulator = cs.fit(**runs.fit_arguments | {"name": HOSTILE})
    emulator.save(tmp_path / "access.nc")
    command = "-m", "climsketch", "serve", tmp_path / "access.nc", "--no-browser"
    with served(*command, "--runs", real_data / "access") as url:
        open_app(page, url)
        for view in ("Latitudes", "Covariances", "Assumptions"):
            open_view(page, view)
            for title in boards.page_titles(page):
                boards.turn_to(page, title)
                assert drawn_titles(page) or title in ("Scenarios", "Members", ScoresPage.title)
        boards.turn_to(page, "Scenarios")
        expect(boards.cards(page)).to_have_text([re.compile("at least two members each")])
        expect(board(page).locator("footer")).to_contain_text(HOSTILE)

        open_view(page, "Trust")
        expect(card(page, "Lack of fit")).to_contain_text("One member")
        expect(card(page, "Validation")).to_contain_text("No runs were held out")
        label, _, drawn = lines(card(page, "The cell at"))[0]
        pacific = {"lat": 0, "lon": 200}
        real = runs.training[0][1][0].sel(pacific) - emulator.baseline.sel(pacific)
        assert label == "Climate model's run"
        np.testing.assert_allclose(drawn, real, atol=0.005)
