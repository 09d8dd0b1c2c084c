"""A laptop sleeps, or the server restarts, in front of a room."""

import netCDF4
import pytest
from playwright.sync_api import expect

from support import small
from support.browser import choose_method, choose_model, open_app, open_tab, watched_page
from support.explore import button, download, draw, read, settle, wait_until
from support.relay import Relay
from support.serving import eventually, own_server

LOST = "connection to the server was lost"
# Sessions end soon after their visitors leave, and the log says so.
BRIEF_SESSIONS = """
import panel
from climsketch_dashboard.server import gate
gate.LINGER_SECONDS = 0.5
panel.state.on_session_destroyed(lambda context: print("closed a session"))
"""


def notice(page):
    return page.locator(".connection")


def last_co2(page):
    return read(page, "scene.run.co2.at(-1)")


def test_drawing_and_its_history_outlast_a_restart(page, tmp_path):
    with own_server(tmp_path, "ipsl", "synthetic") as server:
        open_app(page, server.url)
        settle(page)
        untouched = last_co2(page)
        draw(page, (2030, 440), (2099, 700))
        first = last_co2(page)
        page.evaluate("window.neverReloaded = true")
    expect(notice(page)).to_contain_text(LOST)
    draw(page, (2040, 620), (2099, 480))
    second = last_co2(page)
    assert second < first - 100
    choose_model(page, "synthetic")
    expect(page.locator(".toast")).to_contain_text("needs the server")
    wait_until(page, "state.model === 'ipsl'")

    with own_server(tmp_path, "ipsl", "synthetic", port=server.port):
        expect(notice(page)).to_be_empty()
        settle(page)
        with netCDF4.Dataset(download(page, "Fields (NetCDF)").path()) as fields:
            assert fields["co2"][-1] == pytest.approx(second, rel=1e-5)
        expect(button(page, "Film as MP4")).to_be_visible()
        page.keyboard.press("Escape")
        for earlier in first, untouched:
            button(page, "Undo").click()
            settle(page)
            assert last_co2(page) == earlier
        assert page.evaluate("window.neverReloaded")


def test_a_visitors_own_emulator_outlasts_a_long_sleep(new_page, tmp_path):
    small.bundled("ipsl").save(tmp_path / "mine.nc")
    page, passer_by = new_page(), new_page()
    with (
        own_server(tmp_path, "ipsl", prelude=BRIEF_SESSIONS) as server,
        Relay(server.port) as relay,
    ):
        open_app(page, relay.url)
        open_tab(page, "Your data")
        page.locator(".drop input").set_input_files(tmp_path / "mine.nc")
        page.locator(".emulators").get_by_role("button", name="Explore").click()
        wait_until(page, "state.view === 'explore' && state.model !== 'ipsl'")
        settle(page)
        mine = read(page, "state.model")
        open_app(passer_by, relay.url)
        settle(passer_by)

        ended = server.log.count("closed a session")
        relay.cut()
        expect(notice(page)).to_contain_text(LOST)
        eventually(lambda: server.log.count("closed a session") > ended)  # the passer-by's
        relay.up = True
        for each in page, passer_by:
            expect(notice(each)).to_be_empty()
        choose_method(page, "paper")
        wait_until(page, "scene.kit.method === 'paper'")
        assert read(page, "scene.state.model") == mine
        open_tab(page, "Your data")
        expect(page.locator(".emulators").get_by_role("button", name="Explore")).to_be_visible()


def test_a_server_that_returns_with_a_password_and_other_models(browser, tmp_path):
    with watched_page(browser, expected="401") as page:
        with own_server(tmp_path, "ipsl") as server:
            open_app(page, server.url)
            settle(page)
            draw(page, (2030, 440), (2099, 700))
            drawn = last_co2(page)
        with own_server(tmp_path, "pcm", "--password", "firn", port=server.port):
            with page.expect_popup() as opened:
                notice(page).get_by_role("link").click()
            opened.value.get_by_label("Password").fill("firn")
            opened.value.keyboard.press("Enter")
            expect(page.locator(".toast")).to_contain_text("no longer has that model")
            wait_until(page, "scene.state.model === 'pcm'")
            assert last_co2(page) == drawn


def test_a_request_that_breaks_the_connection_is_not_made_for_ever(page, server_url):
    asked = []

    def intolerant_proxy(near):
        far, earlier = near.connect_to_server(), len(asked)

        def pass_on(message):
            if len(asked) > earlier:  # this one has been closed
                return None
            if '"export"' not in str(message):
                return far.send(message)
            asked.append(message)
            far.close()
            return near.close()

        near.on_message(pass_on)

    page.route_web_socket("**/ws", intolerant_proxy)
    open_app(page, server_url)
    settle(page)
    button(page, "Share and download").click()
    button(page, "Offline page (HTML)").click()
    expect(page.locator(".downloads")).to_contain_text("broke each time")
    expect(notice(page)).to_be_empty()
    settle(page)
    assert len(asked) == 3
