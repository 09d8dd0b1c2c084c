"""How messages reach a page, and how long a session waits for a page that has vanished."""

import asyncio
import json

import pytest
from bokeh.util.token import get_session_id

from support.serving import Client, eventually, own_server

# Panel's own writes, whose queue can strand a message, would now leave a traceback in the log.
PRELUDE = """
import traceback
from panel.io import document
document.write_events = document.schedule_write_events = lambda *_, **__: traceback.print_stack()
from climsketch_dashboard.server import gate
gate.LINGER_SECONDS, gate.RETURN_SECONDS = 1, 3
"""


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with own_server(tmp_path_factory.mktemp("sessions"), "ipsl", prelude=PRELUDE) as running:
        yield running


def rejoined(server, session_id):
    answer = server.request("GET", "/session", Climsketch_Session=session_id)
    return get_session_id(json.loads(answer.content)["token"])


def test_every_answer_arrives_and_none_by_panels_queue(server):
    async def visit():
        async with Client(server) as client:
            burst = [client.ask(kind) for kind in ["atlas", "hello", "unknown"] * 20]
            answers = await asyncio.gather(*burst)
            assert ["error" in answer for answer in answers] == [False, False, True] * 20
            await client.report(view="upload")
            await client.snapshot("UploadForm")
            client.tell("UploadForm", do="add", files=[["a", "runs.nc", 10]])
            await client.snapshot("UploadForm", lambda snapshot: snapshot["rows"])

    asyncio.run(visit())
    assert 'File "' not in server.log


def test_a_page_rejoins_its_own_session_and_cannot_choose_another(server):
    async def visit():
        async with Client(server) as client:
            own = get_session_id(client.token)
            assert rejoined(server, own) == own
            assert rejoined(server, "chosen") not in ("chosen", own)

    asyncio.run(visit())


def test_the_files_of_a_page_that_never_returns_go_in_the_end(server):
    async def visit():
        async with Client(server) as client:
            client.close_code = None
            await client.ask("netcdf", name="fields.nc")
            assert server.stored() == ["fields.nc"]

    asyncio.run(visit())
    eventually(lambda: not server.stored())


def test_the_first_packets_come_without_a_session(server):
    async def over_the_websocket():
        async with Client(server) as client:
            return (await client.ask("kit", model="ipsl", method="paper"))["packet"]

    packet = asyncio.run(over_the_websocket())
    assert server.request("GET", "/packets/kit/paper/ipsl").content == packet
    for path in "kit/paper/other", "kit/other/ipsl", "weather":
        assert server.request("GET", f"/packets/{path}").status == 404
