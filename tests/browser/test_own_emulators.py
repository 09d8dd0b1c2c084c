"""A visitor's own emulator is not lost, nor taken for another."""

import re

import pytest
from playwright.sync_api import expect

import climsketch as cs
from support import small
from support.browser import open_app, open_tab, watched_page
from support.explore import button, read, settle, wait_until
from support.relay import Relay
from support.serving import eventually, own_server
from support.uploads import runs_file


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with own_server(tmp_path_factory.mktemp("server"), "ipsl") as running:
        yield running


def add(page, *paths):
    open_tab(page, "Your data")
    page.locator(".drop input").set_input_files(paths)


def explore(page, name):
    button(page.get_by_role("article", name=name, exact=True), "Explore it").click()
    wait_until(page, f"state.view === 'explore' && scene.kit.about.name === '{name}'")
    settle(page)


def asks_before(page, leaving):
    with page.expect_event("dialog") as asked:
        page.evaluate(f"setTimeout(() => {leaving})")
    asked.value.dismiss()
    return asked.value.type == "beforeunload"


def test_a_cut_only_delays_an_upload_and_the_fit_is_not_lost_unasked(browser, server, tmp_path):
    paths = [
        runs_file(tmp_path / f"{name}.nc", name, experiment_id=name)
        for name in ("high", "moderate", "drop")
    ]
    with watched_page(browser, expected="net::ERR") as page, Relay(server.port) as relay:
        open_app(page, relay.url)
        open_tab(page, "Your data")
        page.get_by_label("Name", exact=True).fill("東京のモデル")
        held = []
        page.route("**/files/*", lambda route: held.append(route))
        add(page, *paths)
        eventually(lambda: page.evaluate("1") and len(held) == 2)  # and one is queued
        relay.cut()
        for route in held:
            route.abort()
        page.unroute("**/files/*")
        expect(page.locator(".upload")).to_contain_text("sending carries on")
        relay.up = True
        expect(page.locator("tr[data-kind=runs]")).to_have_count(6)
        expect(page.get_by_label("Name", exact=True)).to_have_value("東京のモデル")
        assert asks_before(page, "location.reload()")

        button(page, "Fit the emulator").click()
        expect(page.get_by_role("article")).to_be_visible(timeout=120_000)
        button(page, "Remove all").click()
        button(page, "Remove").click()
        expect(page.get_by_role("alertdialog")).to_contain_text("would have to be fitted again")
        button(page, "Keep it").click()
        button(page, "Rename").click()
        page.get_by_label("New name of").fill("मेरा मॉडल")
        page.keyboard.press("Enter")
        with page.expect_download() as download:
            page.get_by_role("article", name="मेरा मॉडल").get_by_role("link").click()
        assert download.value.suggested_filename == "मेरा-मॉडल-emulator.nc"
        assert cs.load(download.value.path()).about.name == "मेरा मॉडल"
        explore(page, "मेरा मॉडल")
        for leaving in ("location.reload()", "history.back()"):
            assert asks_before(page, leaving)
        assert read(page, "scene.kit.about.name") == "मेरा मॉडल"


def test_an_upload_carries_on_with_a_server_that_has_restarted(browser, tmp_path):
    with watched_page(browser, expected="net::ERR") as page:
        with own_server(tmp_path, "ipsl") as first:
            open_app(page, first.url)
            page.route("**/files/*", lambda route: None)
            with page.expect_request("**/files/*"):
                add(page, runs_file(tmp_path / "high.nc", experiment_id="high"))
            page.get_by_label("Name", exact=True).fill("Mine")
        page.unroute_all(behavior="ignoreErrors")
        with own_server(tmp_path, "ipsl", port=first.port):
            expect(page.locator("tr[data-kind=runs]")).to_have_count(2)
            expect(page.get_by_label("Name", exact=True)).to_have_value("Mine")


def test_a_link_to_ones_own_emulator_opens_on_it_or_says_why_not(new_page, server, tmp_path):
    for key in ("ipsl", "synthetic"):
        small.bundled(key).save(tmp_path / f"{key}.nc")
    twin = f"{small.bundled('ipsl').about.name} (2)"  # the server has the first
    sender, recipient = new_page(), new_page()
    for page in sender, recipient:
        open_app(page, server.url)
    add(sender, tmp_path / "ipsl.nc")
    explore(sender, twin)
    button(sender, "Share and download").click()
    button(sender, "Copy link").click()
    expect(sender.locator(".downloads")).to_contain_text(f"cannot carry your emulator “{twin}”")

    add(recipient, tmp_path / "synthetic.nc")
    expect(recipient.get_by_role("article")).to_be_visible()
    for link in sender.url, f"{server.url}#v=2&model=yours-1&end":
        recipient.goto(link)
        expect(recipient.locator(".toast")).to_contain_text(re.compile("cannot carry.*shown with"))
        assert read(recipient, "state.model") == "ipsl"
        button(recipient, "Dismiss").click()

    add(recipient, tmp_path / "ipsl.nc")
    expect(recipient.get_by_role("article")).to_have_count(2)
    recipient.goto(sender.url)
    wait_until(recipient, f"scene.kit.about.name === '{twin}'")
    expect(recipient.locator(".toast")).to_be_hidden()
