"""A server with every guard on, and how one starts."""

import asyncio
import re
import socket
from urllib.parse import urlencode

import psutil
import pytest
from tornado.httpclient import HTTPClientError

from climsketch import InputError
from climsketch_dashboard.server import application as serving
from support.serving import Client, own_server

PASSWORD = "glace & sésame"
SCRIPT = "/static/js/bokeh.min.js"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    options = "ipsl", "--no-uploads", "--allow-origin", "climate.test"
    folder = tmp_path_factory.mktemp("guarded")
    with own_server(folder, *options, CLIMSKETCH_PASSWORD=PASSWORD) as running:
        yield running


def log_in(server, password):
    form = "application/x-www-form-urlencoded"
    return server.request("POST", "/login", urlencode({"password": password}), Content_Type=form)


@pytest.fixture(scope="module")
def cookie(server):
    header = log_in(server, PASSWORD).headers["Set-Cookie"]
    assert "HttpOnly" in header
    return header.partition(";")[0]


def test_it_listens_on_loopback_alone(server):
    connections = psutil.Process(server.process.pid).net_connections()
    assert [c.laddr.ip for c in connections if c.status == psutil.CONN_LISTEN] == ["127.0.0.1"]


def test_without_the_password_there_is_only_the_form(server, cookie):
    for wrong in ("", cookie[:-1], "user=guest"):
        assert server.request("GET", "/", Cookie=wrong).headers["Location"] == "login"
        for path in (SCRIPT, "/ws", "/favicon.ico", "/metadata", "/autoload.js", "/files/a"):
            assert server.request("GET", path, Cookie=wrong).status == 403, path
    refused = log_in(server, PASSWORD.upper())
    assert "Set-Cookie" not in refused.headers
    assert b"That is not the password" in refused.content
    assert server.request("GET", SCRIPT, Cookie=cookie).status == 200


def test_the_websocket_needs_the_password_and_a_trusted_origin(server, cookie):
    async def visit():
        async with Client(server, Cookie=cookie, Origin="https://climate.test") as client:
            assert "error" not in await client.report()
        for stranger in Client(server), Client(server, Cookie=cookie, Origin="https://other.test"):
            with pytest.raises(HTTPClientError, match="403"):
                await stranger.connect(client.token)

    asyncio.run(visit())


def test_an_unlisted_name_is_told_the_cure(server, cookie):
    refused = server.request("GET", "/", Cookie=cookie, Host="other.test:80")
    assert refused.status == 403
    assert b"--allow-origin other.test:80" in refused.content
    assert server.request("GET", "/", Cookie=cookie, Host="climate.test").status == 200


def test_no_address_reads_a_path(server, cookie):
    private = server.folder / "private.txt"
    private.write_text("not for visitors")
    up = "../" * 12
    for path in [
        f"{private}",
        f"/static/{up}{private}",
        f"/static/{up.replace('.', '%2e').replace('/', '%2f')}{private}",
        f"/static/{private}",
        f"/static/extensions/panel/{private}",
        f"/static/extensions/panel/{up}{private}",
        f"/files/{up}{private}",
        "/components/climsketch_dashboard.views.explore.component/Explorer/_stylesheets/bridge.js",
        "/autoload.js?bokeh-autoload-element=1",
        "/metadata",
    ]:
        answer = server.request("GET", path, Cookie=cookie)
        assert (answer.status, b"not for visitors" in answer.content) == (404, False), path


def test_a_query_string_changes_nothing(server, cookie):
    query = "bokeh-absolute-url=//other.test&bokeh-session-id=chosen&model=/etc"
    pages = [server.request("GET", path, Cookie=cookie).content for path in ("/", f"/?{query}")]
    plain, queried = (re.findall(rb'(?:src|href)="([^"]*)"', page) for page in pages)
    assert plain == queried != []
    assert not any(b"//" in address for address in plain if not address.startswith(b"data:"))
    assert server.request("GET", "/", Cookie=cookie, Bokeh_Session_Id="chosen").status == 403


def test_uploads_are_off_for_a_page_that_asks_anyway(server, cookie):
    async def visit():
        async with Client(server, Cookie=cookie) as client:
            assert "does not offer" in (await client.report(view="upload"))["error"]
            assert "UploadForm" not in client.components

    asyncio.run(visit())
    assert server.request("PUT", "/files/a", b"CDF", Cookie=cookie).status == 404


def test_visitors_share_no_state(server, cookie):
    async def visit():
        async with Client(server, Cookie=cookie) as one, Client(server, Cookie=cookie) as other:
            await one.report(co2=[500] * 251, name="mine", seed=7)
            await other.report(base="ssp126", name="ssp126", seed=8)
            with await one.fields() as mine, await other.fields() as theirs:
                assert (mine.scenario, theirs.scenario) == ("mine", "ssp126")
                assert (mine["co2"][-1], round(theirs["co2"][-1].item())) == (500, 446)
            assert one.unasked == other.unasked == []

    asyncio.run(visit())


def test_a_taken_port_is_explained_or_else_avoided(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as holder:
        taken = holder.getsockname()[1]
        with pytest.raises(InputError, match=f"Port {taken} is taken.*--port"):
            serving.serve({}, port=taken, show=False)
        monkeypatch.setattr(serving, "USUAL_PORT", taken)
        (other,) = serving._listen("127.0.0.1", None)
        with other:
            assert other.getsockname()[1] != taken


def test_an_empty_address_does_not_mean_every_address():
    with pytest.raises(InputError, match="address is empty"):
        serving.serve({}, address="", port=0, show=False)
