"""The page's band of a fitted mean's error, held to Python's forced samples."""

import io
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

import climsketch as cs
from climsketch.metrics.ipcc import Z90
from climsketch_dashboard.exports.offline import write_export
from support import small
from support.browser import open_app
from support.explore import download, open_link, read

FORMAT_1 = Path(__file__).parents[1] / "core" / "emulator" / "format-1.nc"
_OUTER = """({ app }, card) =>
  Object.values(app.cards[card].chart.picture.curves.furtherEdges ?? {}).map((edge) => [...edge])"""


def samples_on_show(page, model, place, reference):
    base, last = read(page, "[state.sketch.base, scene.run.last]")
    scenario = cs.Scenario.named(base).until(last).with_co2(read(page, "scene.run.co2"))
    samples = small.bundled(model).forced_samples(scenario, place)
    return samples - samples.sel(year=slice(*reference)).mean("year")


def edges(samples, weather_sd):
    margin = Z90 * np.hypot(samples.std("sample"), weather_sd)
    return np.array([samples.mean("sample") + side * margin for side in (-1, 1)])


@pytest.mark.parametrize(
    ("model", "link", "place", "reference"),
    [
        ("ipsl", {"sketch": "ssp370,2060:700,2150:2500", "horizon": 2300}, "India", (1850, 1900)),
        ("pcm", {"sketch": "ssp126", "reference": "1961-1990"}, "Nairobi, Kenya", (1961, 1990)),
        ("synthetic", {"sketch": "drop,1:900,90:3000", "horizon": 300}, "MED", (0, 0)),
    ],
)
def test_the_outer_bands_and_a_places_range(page, server_url, model, link, place, reference):
    open_link(page, server_url, v=2, model=model, place=place, **link)
    for card, area, where in [("global", "globe", None), ("place", "place", place)]:
        samples = samples_on_show(page, model, where, reference)
        expected = edges(samples, read(page, f"scene.{area}.sd"))
        shown = page.locator(".app").evaluate(_OUTER, card)
        np.testing.assert_allclose(shown, expected, atol=0.002)
    low, high = edges(samples[:, -20:].mean("year"), read(page, "scene.place.sd20"))
    expect(page.locator(".verdict")).to_contain_text(f"fit's error, {low:.1f}–{high:.1f}")

    text = download(page, "Series (CSV)").path().read_text(encoding="utf-8")
    series = pd.read_csv(io.StringIO(text[text.index("\nyear,") :]))
    np.testing.assert_allclose(
        series[["place_total_low", "place_total_high"]].T, expected, 0, 0.002
    )


def test_the_headline_keeps_its_range_and_adds_one_that_widens_away_from_training(page, server_url):
    widths = []
    for pathway in ("ssp585", "ssp126"):
        open_link(page, server_url, sketch=pathway)
        late = samples_on_show(page, "ipsl", None, (1850, 1900))[:, -20:].mean("year")
        sd20 = read(page, "scene.globe.sd20")
        least, most = float(late.mean()) + Z90 * sd20 * np.array([-1, 1])
        low, high = edges(late, sd20)
        expect(page.locator(".headline p")).to_contain_text(
            f"alone gives {least:.1f}–{most:.1f} °C; with the fit's error, {low:.1f}–{high:.1f}."
        )
        widths.append(high - low)
    assert widths[1] > 2 * widths[0]
    expect(page.locator(".notes")).to_contain_text("the outer one adds the fitted mean's error")

    open_link(page, server_url, sketch="ssp585", horizon=2300)
    low, high = edges(samples_on_show(page, "ipsl", None, (1850, 1900))[:, -20:].mean("year"), sd20)
    expect(page.locator(".headline p")).to_contain_text(f"fit's error, {low:.1f}–{high:.1f}.")


def test_without_that_error_the_page_says_so_and_draws_one_band(page, server_url, tmp_path):
    open_link(page, server_url, method="paper")
    expect(page.locator(".notes")).to_contain_text("or the fitted mean's error")
    expect(page.locator(".headline p")).not_to_contain_text("fit's error")

    write_export(cs.load(FORMAT_1), tmp_path / "old.html")
    open_app(page, (tmp_path / "old.html").as_uri())
    expect(page.locator(".notes")).to_contain_text("This older file lacks that error")
    assert page.locator(".app").evaluate(_OUTER, "global") == []
