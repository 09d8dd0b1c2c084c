"""`show` and `serve` in a program that has an event loop of its own."""

import asyncio
from urllib.parse import urlsplit

import pytest

import climsketch as cs
from climsketch_dashboard import show
from climsketch_dashboard.server import serve
from support import small
from support.serving import Client, Server


def server_at(url):
    return Server(None, None, urlsplit(url).port)


def test_serving_inside_a_running_loop_returns_and_can_be_stopped():
    async def notebook():
        running = serve({"ipsl": small.bundled("ipsl")}, port=0, show=False)
        server = server_at(running.url)
        async with Client(server) as client:
            assert (await client.ask("kit", model="ipsl", method="paper"))["packet"]
        running.stop()
        with pytest.raises(ConnectionRefusedError):
            server.request("GET", "/")

    asyncio.run(notebook())


def test_a_view_answers_at_its_own_path_alone_and_until_it_is_closed():
    first, second = show("ipsl", "ssp126"), show(small.bundled("ipsl"), view="Your data")
    server = server_at(first.url)
    paths = [urlsplit(view.url).path for view in (first, second)]
    pages = [server.request("GET", path).content for path in paths]
    assert b'"base": "ssp126"' in pages[0] and b'"view": "upload"' in pages[1]
    assert first.scenario == cs.Scenario.named("ssp126", until=2100)
    for path in "/", "/ws", "/other/", "/packets/atlas":
        assert server.request("GET", path).status == 404
    first.close()
    assert [server.request("GET", path).status for path in paths] == [404, 200]
    second.close()


def test_on_a_hub_the_page_is_reached_through_its_proxy(monkeypatch):
    monkeypatch.setenv("JUPYTERHUB_SERVICE_PREFIX", "/user/a/")
    view = show(small.bundled("ipsl"))
    prefix, _, rest = view.url.partition("proxy/")
    port, key, _ = rest.split("/")
    assert prefix == "/user/a/"
    assert Server(None, None, int(port)).request("GET", f"/{key}/", Host="hub.test").status == 200
    view.close()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"view": "spectra"}, "Choose among explore, latitudes"),
        ({"emulator": cs.Scenario.named("ssp126")}, r"show\(scenario="),
        ({"scenario": [400, 500]}, "not a list"),
        ({"scenario": cs.Scenario.named("piControl", until=3000)}, "Shorten it"),
        ({"height": "tall"}, "height"),
    ],
)
def test_bad_arguments_are_refused_with_a_cure(arguments, message):
    with pytest.raises(cs.InputError, match=message):
        show(**{"emulator": small.bundled("ipsl"), **arguments})
