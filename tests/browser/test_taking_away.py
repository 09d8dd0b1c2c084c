"""Downloads, and the page that works from a file."""

import io
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from PIL import Image
from playwright.sync_api import expect

import climsketch as cs
from climsketch_dashboard.exports.offline import write_export
from support import small
from support.browser import choose_method, open_app, press
from support.explore import (
    button,
    choose,
    download,
    draw,
    globe_brightness,
    open_link,
    read,
    settle,
    wait_until,
    weather_switch,
)

MARKUP = '=1+1, "</script><img src=x onerror=alert(1)>'


def test_the_files_hold_what_the_page_shows(page, server_url):
    emulator = small.bundled("ipsl")
    open_link(page, server_url, sketch="ssp370", seed=9, weather=1, place="India", pins="1*ssp126")
    draw(page, (2035, 470), (2060, 640), (2090, 420))
    base = cs.Scenario.named("ssp370", until=2100)
    drawn = base.with_co2(read(page, "scene.run.co2"), name="Drawing 1")
    assert cs.Scenario.parse(download(page, "Scenario (CSV)").path().read_bytes()) == drawn

    text = download(page, "Series (CSV)").path().read_text(encoding="utf-8")
    assert emulator.about.credit in text
    series = pd.read_csv(io.StringIO(text[text.index("\nyear,") :]), index_col="year")
    simulated = emulator.simulate(drawn, seed=9)
    for column, expected in {
        "global_mean": emulator.global_mean(drawn),
        "global_simulation": emulator.grid.global_mean(simulated.values[0]),
        "global_pin1": emulator.global_mean(cs.Scenario.named("ssp126", until=2100)),
    }.items():
        np.testing.assert_allclose(series[column], expected, atol=0.01)
    assert (series["place_high"] > series["place_mean"]).all()

    fields = download(page, "Fields (NetCDF)")
    assert fields.suggested_filename == "climsketch-Drawing-1-IPSL-CM6A-LR-fields.nc"
    with xr.open_dataset(fields.path(), engine="netcdf4", decode_times=False) as written:
        np.testing.assert_allclose(written["forced_mean"], emulator.mean(drawn), atol=1e-4)
        assert int(written.attrs["seed"]) == 9


def test_pictures_carry_a_caption_and_the_credit(page, server_url):
    page.add_init_script("""
      window.written = [];
      const { fillText } = CanvasRenderingContext2D.prototype;
      CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
        written.push(text);
        fillText.call(this, text, ...rest);
      };""")
    open_link(page, server_url, model="synthetic", place="Chile")
    colour = read(page, "scene.run.colour")
    for name in ("Map", "CO₂", "Global temperature", "Place"):
        page.evaluate("written.length = 0")
        picture = Image.open(download(page, name).path())
        words = " ".join(page.evaluate("written.map(String)"))
        assert "under “Middle of the road, SSP2-4.5”" in words and "SYNTHETIC DATA" in words
        assert small.bundled("synthetic").about.credit in words
        red, _, blue = picture.getpixel((picture.width // 2, picture.height // 2))[:3]
        if name == "Map":
            assert red > blue + 80
        else:
            counts = {rgba[:3]: count for count, rgba in picture.convert("RGBA").getcolors(10**6)}
            assert counts[tuple(bytes.fromhex(colour[1:]))] > 2000


def test_the_exported_page_works_from_a_file(new_page, tmp_path):
    pcm = small.bundled("pcm")
    emulator = replace(pcm, about=replace(pcm.about, name=MARKUP, credit=MARKUP))
    scenario = cs.Scenario.from_co2([2030, 2100], [440, 500], name=MARKUP)
    path = tmp_path / "talk.html"
    write_export(emulator, path, scenario=scenario, method="paper", seed=4)
    assert path.stat().st_size < 15_000_000

    page = new_page(offline=True)
    open_app(page, path.as_uri())
    expect(page.locator(".headline h1")).to_contain_text(MARKUP)
    expect(page.locator("img")).to_have_count(1)  # the logo
    assert cs.Scenario.parse(download(page, "Scenario (CSV)").path().read_bytes()) == scenario
    lines = download(page, "Series (CSV)").path().read_text(encoding="utf-8").splitlines()
    assert all(line.startswith('"# ') for line in lines if "=1+1" in line)
    page.keyboard.press("Escape")

    choose_method(page, "extended")
    settle(page)
    expected = pcm.global_mean(scenario)
    np.testing.assert_allclose(
        read(page, "scene.run.curve"), expected - expected[:51].mean(), atol=0.01
    )
    weather_switch(page).click()
    before = globe_brightness(page)
    draw(page, (2030, 500), (2060, 1000), (2098, 1150))
    assert globe_brightness(page) < before - 10
    button(page, "Play").click()
    wait_until(page, "scene.weather.seed === 4 && scene.year > 1951 && scene.year < 2050")
    assert globe_brightness(page) > before


def test_the_button_exports_the_page_as_it_stands(app, new_page, tmp_path):
    press(app, "Edit as a table, or load a file")
    app.get_by_label("Or pasted text").fill("2030,440\n2100,380")
    button(app, "Load").click()
    expect(app.locator(".headline h1")).to_contain_text("Pasted scenario")
    button(app, "Pin this scenario to compare").click()
    choose(app, "Pathway", "ssp585")
    choose(app, "Map", "difference")
    download(app, "Offline page (HTML)").save_as(tmp_path / "talk.html")

    offline = new_page(offline=True)
    open_app(offline, (tmp_path / "talk.html").as_uri())
    settle(offline)
    assert read(offline, "scene.map.reading").startswith(
        "Fossil-fuelled boom, SSP5-8.5 minus Pasted scenario"
    )
    assert read(offline, "scene.map.values") == pytest.approx(read(app, "scene.map.values"))
