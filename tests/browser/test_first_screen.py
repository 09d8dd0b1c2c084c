"""Drawing, the globe and the film, with a real mouse."""

import subprocess
import sys

import numpy as np
import pytest
from playwright.sync_api import expect

import climsketch as cs
from support import small
from support.browser import choose_method, choose_model, open_app, open_tab, press, served
from support.explore import (
    button,
    centre_of,
    choose,
    draw,
    globe_brightness,
    on_co2_chart,
    on_globe,
    open_link,
    pixels_of,
    read,
    settle,
    wait_until,
    weather_switch,
)


def curve_height(page):
    """How far up its chart the global curve ends, as a value on the chart's own axis."""
    pixels = pixels_of(page.locator(".global canvas"), step=2)
    colour = read(page, "scene.run.colour")
    rgb = [int(colour[at : at + 2], 16) for at in (1, 3, 5)]
    rows, columns = np.nonzero(np.abs(pixels - [*rgb, 255]).max(axis=-1) < 30)
    row = 2 * rows[columns > columns.max() - 3].mean()
    return page.locator(".app").evaluate("(a, y) => a.app.cards.global.chart.plot.valueAt(y)", row)


def test_from_a_model_s_files_to_a_drawn_future(real_data, tmp_path, page):
    fitted = tmp_path / "ipsl.nc"
    fit = [sys.executable, "-m", "climsketch", "fit", real_data / "ipsl", "-o", fitted]
    subprocess.run(fit, check=True, capture_output=True)
    with served("-m", "climsketch", "serve", fitted, "--no-browser") as url:
        open_app(page, url)
        settle(page)
        brightness, height = globe_brightness(page), curve_height(page)

        draw(page, (2030, 450), (2060, 800), (2098, 1100), release=False)
        wait_until(page, "scene.run.co2.at(-1) > 1050")  # with the button still down
        assert globe_brightness(page) < brightness - 15
        assert curve_height(page) > height + 1
        expect(page.locator(".headline h1")).to_contain_text("Under “Drawing 1”")
        page.mouse.up()

        draw(page, (2027, 420), (2060, 350), (2099, 300))
        assert globe_brightness(page) > brightness + 15
        assert curve_height(page) < height - 1

        button(page, "Undo").click()
        settle(page)
        at_the_end = globe_brightness(page)
        sent = []
        session = page.context.new_cdp_session(page)
        session.on("Network.webSocketFrameSent", lambda event: sent.append(event))
        session.send("Network.enable")
        button(page, "Play").click()
        wait_until(page, "state.playing && scene.year > 1960 && scene.year < 2050")
        button(page, "Pause").click()
        settle(page)
        assert globe_brightness(page) > at_the_end + 50
        expect(page.locator(".when b")).to_have_text(str(read(page, "scene.year")))
        assert not sent

    draw(page, (2030, 440), (2060, 500), (2099, 520))  # with the server gone
    assert read(page, "scene.run.co2.at(-1)") == pytest.approx(520, abs=15)
    expect(page.locator(".connection")).to_contain_text("connection to the server was lost")


def test_a_click_on_a_known_place_gives_its_coordinates_and_value(page, server_url):
    emulator = small.bundled("pcm")
    mean = emulator.mean(cs.Scenario.named("ssp245", until=2100)).sel(year=2100)
    temperature = emulator.baseline + mean
    open_link(page, server_url, model="pcm", map="absolute", cells=1, lon=60, lat=20)
    canvas = page.locator(".globe .colours")
    pixels, box = pixels_of(canvas, step=3), canvas.bounding_box()
    ramp = read(page, "scene.map.ramp").reshape(-1, 4)
    low, high = read(page, "[scene.map.low, scene.map.high]")

    for name, lat, lon in [("China", 32.1, 90.0), ("Chad", 15.3, 19.7), ("Russia", 65.6, 101.25)]:
        x, y = on_globe(page, lat, lon)
        expected = float(temperature.sel(lat=lat, lon=lon, method="nearest"))
        colour = pixels[round((y - box["y"]) / 3), round((x - box["x"]) / 3)]
        shade = np.abs(ramp - colour).sum(axis=1).argmin()
        assert low + (high - low) * shade / len(ramp) == pytest.approx(expected, abs=1)

        page.mouse.click(x, y)
        expect(page.locator(".place .reading")).to_contain_text(name)
        assert read(page, "state.place") == pytest.approx([lat, lon], abs=0.7)
        shown = page.locator(".globe .tip b").inner_text().replace("−", "-").split()[0]
        assert float(shown) == pytest.approx(expected - 273.15, abs=0.06)
    wait_until(page, "scene.placeWeathers.length === 3")


def test_handles_undo_and_reset_leave_history_alone(app):
    settle(app)
    original = read(app, "scene.run.co2")
    x, y = centre_of(app.get_by_role("slider", name="CO₂ in 2070"))
    app.mouse.move(x, y)
    app.mouse.down()
    app.mouse.move(*on_co2_chart(app, 2076, 900), steps=3)
    app.mouse.up()
    settle(app)
    knots = {year: ppm for year, ppm, *_ in read(app, "state.sketch.knots")}
    assert list(knots) == [2040, 2055, 2076, 2085, 2100]
    assert knots[2076] == pytest.approx(900, abs=6)

    draw(app, (1980, 1000), (2050, 700), release=False)
    app.mouse.move(1300, 20, steps=2)  # let go far outside the chart
    app.mouse.up()
    settle(app)
    drawn = read(app, "scene.run.co2")
    measured = cs.Scenario.from_co2([2026, 2100], [430, 500]).co2.values
    np.testing.assert_array_equal(drawn[:165], original[:165])
    np.testing.assert_allclose(drawn[:176], measured[:176], atol=1e-9)
    assert drawn[-1] > 1200

    press(app, "Reset")
    settle(app)
    np.testing.assert_array_equal(read(app, "scene.run.co2"), original)
    button(app, "Undo").click()
    settle(app)
    np.testing.assert_array_equal(read(app, "scene.run.co2"), drawn)

    choose(app, "Last year", "2500")
    np.testing.assert_array_equal(read(app, "scene.run.co2")[250:], drawn[-1])
    expect(app.locator(".headline h1")).to_contain_text("2481–2500")
    expect(app.locator(".notes")).to_contain_text("Extrapolated beyond the training runs")
    tint = np.median(pixels_of(app.locator(".global canvas"), step=6)[..., 3], axis=0)
    assert tint[len(tint) // 6] == 0 < tint[len(tint) * 3 // 4]


def test_turning_zooming_scrubbing_and_a_new_simulation(app):
    settle(app)
    app.mouse.move(*on_globe(app, 25, 10))
    app.mouse.down()
    app.mouse.move(*on_globe(app, 25, 30), steps=3)
    app.mouse.up()
    assert read(app, "[state.lon, state.place]") == [pytest.approx(-8, abs=2), None]
    app.mouse.wheel(0, -400)
    wait_until(app, "state.zoom > 1.5 && !state.turning")

    marker = app.locator(".global .marker")
    x, y = centre_of(app.locator(".global .chart"))
    app.mouse.click(x, y)
    settle(app)
    assert marker.bounding_box()["x"] == pytest.approx(x, abs=4)
    expect(app.get_by_role("slider", name="Year on show")).to_have_value(
        app.locator(".when b").inner_text()
    )

    fields = [read(app, "scene.map.values")]
    for control in (weather_switch(app), button(app, "New simulation")):
        control.click()
        settle(app)
        fields.append(read(app, "scene.map.values"))
    assert np.diff(fields, axis=0).std(axis=1).min() > 0.2
    assert read(app, "state.seed") == 2


def test_the_model_s_card_cautions_and_context(app):
    emulator = small.bundled("ipsl")
    expect(app.locator(".headline")).to_contain_text("2.7 °C (2.1–3.5): this is a sensitive model")
    expect(app.locator(".cautions p")).to_have_text(emulator.cautions("extended"))
    choose_method(app, "paper")
    expect(app.locator(".cautions p")).to_have_text(emulator.cautions("paper"))
    app.get_by_title("Model and method").click()
    sensitivity = [f"{kelvin:.1f} °C" for kelvin in emulator.sensitivity("paper")]
    for fact in (emulator.about.trained_on, emulator.about.credit, "20 × 20", *sensitivity):
        expect(app.locator(".model-card")).to_contain_text(fact)
    app.keyboard.press("Escape")

    choose_model(app, "synthetic")
    expect(app.locator(".cautions")).to_contain_text("Synthetic data")
    open_tab(app, "Your data")
    expect(app.locator(".globe")).to_be_hidden()
    open_tab(app, "Explore")
    expect(app.locator(".globe")).to_be_visible()


def test_typing_a_path_and_loading_one(app, tmp_path):
    press(app, "Edit as a table, or load a file")
    last = app.get_by_label("CO₂ in ppm").last
    last.fill("40")
    button(app, "Apply").click()
    expect(app.get_by_role("dialog")).to_contain_text("CO₂ in 2100 must be from 100 to 10000 ppm")
    last.fill("512.5")
    last.press("Enter")
    wait_until(app, "scene.run.co2.at(-1) === 512.5")

    press(app, "Edit as a table, or load a file")
    app.get_by_label("Or pasted text").fill("year,emissions\n2030,40\n2050,10")
    button(app, "Load").click()
    expect(app.get_by_role("dialog")).to_contain_text("not a CO₂ concentration")
    assert read(app, "scene.run.co2.at(-1)") == 512.5

    file = tmp_path / "plan.csv"
    file.write_text("Jahr;CO2\n2030;440,5\n2120;380", encoding="utf-16")
    app.get_by_label("A CSV, TSV or Excel file").set_input_files(file)
    button(app, "Load").click()
    expect(app.locator(".headline h1")).to_contain_text("Under “plan”,")
    np.testing.assert_array_equal(read(app, "scene.run.co2"), cs.Scenario.read(file).co2)
