"""A quantity that only an emulator's file knows of is rightly labelled in the page."""

import io

import numpy as np
import pandas as pd
from playwright.sync_api import expect

import climsketch as cs
from support.browser import open_app, served_bundled
from support.explore import choose, download, find_place, open_link, read
from support.made_up import WIND, earth_with_wind

SSP245 = cs.Scenario.named("ssp245", until=2100)


def test_the_page_and_its_downloads_label_it(page, tmp_path):
    windy = earth_with_wind()
    windy.save(tmp_path / "windy.nc")
    with served_bundled(str(tmp_path / "windy.nc")) as url:
        open_app(page, url)
        open_link(page, url, model=read(page, "state.model"), sketch="ssp245", units="F")
        choose(page, "Variable", "wind")
        find_place(page, "France")
        assert "Change since 1981–2010" in read(page, "scene.map.reading")
        assert "Grey: the open sea" in read(page, "scene.map.reading")
        expect(page.locator(".card.map")).to_contain_text("Change in synthetic wind")
        expect(page.locator(".colour-bar")).to_contain_text("m/s")
        expect(page.locator(".notes")).to_contain_text(WIND.caveat)
        expected = windy.mean(SSP245, variable="wind").values[-1].ravel()
        land = np.isfinite(expected)
        np.testing.assert_allclose(read(page, "scene.map.values")[land], expected[land], atol=1e-3)

        samples = windy.forced_samples(SSP245, "France", variable="wind")
        expect(page.locator(".card.place .verdict")).to_contain_text("m/s")
        text = download(page, "Series (CSV)").path().read_text("utf-8")
        assert "synthetic wind, in m/s against 1981-2010" in text and WIND.credit in text
        rows = [line for line in text.splitlines() if not line.startswith('"#')]
        high = pd.read_csv(io.StringIO("\n".join(rows)))["place_high"]
        np.testing.assert_allclose(high, np.quantile(samples, 0.95, axis=0), atol=1e-3)
        assert "wind" in download(page, "Fields (NetCDF)").suggested_filename

        page.wait_for_url("**variable=wind**")
        page.reload()
        expect(page.locator(".colour-bar")).to_contain_text("m/s")
