import asyncio
from types import SimpleNamespace

import pytest
from bokeh.document import Document
from panel.io import document

from climsketch_dashboard.server import outbox
from support.serving import eventually, own_server

# Once the server runs, two tasks fail with nobody awaiting them.
UNAWAITED_FAILURES = """
import asyncio
from tornado.websocket import WebSocketClosedError
from climsketch_dashboard.server import upkeep
async def fail(error):
    raise error()
async def fail_twice(_):
    asyncio.create_task(fail(WebSocketClosedError))
    asyncio.create_task(fail(ZeroDivisionError))
upkeep.return_memory = fail_twice
"""


class Connection:
    _socket = SimpleNamespace()
    protocol = SimpleNamespace(create=lambda kind, events: events[0])


@pytest.mark.parametrize("turns", range(4))
def test_a_message_queued_as_the_last_write_ends_is_sent(turns, monkeypatch):
    sent, writes = [], []

    def write(connection, msg):
        sent.append(msg)
        writes.append(asyncio.get_running_loop().create_future())
        return writes[-1:]

    async def send_two():
        doc, connections = Document(), [Connection()]
        document.schedule_write_events(doc, connections, ["first"])
        await asyncio.sleep(0)
        writes[0].set_result(None)
        for _ in range(turns):
            await asyncio.sleep(0)
        document.schedule_write_events(doc, connections, ["second"])
        for _ in range(10):
            await asyncio.sleep(0)

    monkeypatch.setitem(document.extra_socket_handlers, SimpleNamespace, write)
    monkeypatch.setattr(document, "_dispatch_msgs", document._dispatch_msgs)  # to restore it
    outbox.leave_no_message_behind()
    asyncio.run(send_two())
    assert sent == ["first", "second"]


def test_the_log_shows_a_fault_but_not_a_write_to_a_visitor_who_left(tmp_path):
    with own_server(tmp_path, "ipsl", prelude=UNAWAITED_FAILURES) as server:
        eventually(lambda: "ZeroDivisionError\n" in server.log)
        assert "WebSocketClosedError" not in server.log
        assert server.log.count("Traceback") == 1
        (tmp_path / "server.log").write_text("")  # or the helper objects to that traceback
