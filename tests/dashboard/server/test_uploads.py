"""What the server does with uploads, whatever a page may send. The browser tests cover the page."""

import asyncio
import json
import re
import signal
import socket
from contextlib import asynccontextmanager
from itertools import count

import h5py
import psutil
import pytest
from bokeh.util.token import get_session_id

from support.serving import Client, eventually, largest_file, own_server
from support.uploads import hollow_file, runs_file

FORM = "UploadForm"
KEYS = map(str, count())
# Sessions end soon after their visitors leave, and the log says when each one's state is freed.
PRELUDE = """
import weakref
from climsketch_dashboard.server import gate
from climsketch_dashboard.views.upload.fitter import Fitter
gate.LINGER_SECONDS = 0.5
keep = Fitter._keep
def watched(self, own, *rest):
    weakref.finalize(own.emulator, print, "freed an emulator").atexit = False
    weakref.finalize(self._state, print, "freed a state").atexit = False
    keep(self, own, *rest)
Fitter._keep = watched
import panel
panel.state.on_session_destroyed(lambda context: print("closed", context.id))
"""
SMALL_MESSAGES = """
from climsketch_dashboard.views.explore import component
component.MAX_MESSAGE_BYTES = 100_000
"""


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with own_server(tmp_path_factory.mktemp("open"), "ipsl", prelude=PRELUDE) as running:
        yield running


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    return runs_file(tmp_path_factory.mktemp("runs") / "runs.nc", experiment_id="high").read_bytes()


@asynccontextmanager
async def uploader(server):
    async with Client(server) as client:
        await client.report(view="upload")
        await client.snapshot(FORM)
        yield client
        client.tell(FORM, do="cancel")
        client.tell(FORM, do="clear")
        await client.snapshot(FORM, lambda snapshot: not snapshot["rows"])


async def announce(client, name, size):
    key = next(KEYS)
    client.tell(FORM, do="add", files=[[key, name, size]])
    snapshot = await client.snapshot(
        FORM, lambda snapshot: key in [row["file"] for row in snapshot["rows"]]
    )
    return next(row["address"] for row in snapshot["rows"] if row["file"] == key)


async def upload(client, name, content):
    address = await announce(client, name, len(content))
    assert client.server.request("PUT", f"/{address}", content).status == 200
    await client.snapshot(FORM, lambda snapshot: not snapshot["waiting"])
    return address


async def refusal(client):
    (refused,) = (await client.snapshot(FORM, lambda snapshot: snapshot["refusals"]))["refusals"]
    client.tell(FORM, do="dismiss")
    await client.snapshot(FORM, lambda snapshot: not snapshot["refusals"])
    return refused["problem"]


def test_a_files_name_never_chooses_its_path(server, runs):
    async def visit():
        async with uploader(server) as client:
            for name in ("../../../escaped.nc", str(server.folder / "escaped.nc")):
                await upload(client, name, runs)
            assert len(client.snapshots[FORM]["rows"]) == 4
            found = [path.relative_to(server.folder) for path in server.folder.rglob("*.nc")]
            assert [len(path.parts) for path in found] == [4, 4]
            assert (server.folder / found[0].parents[1]).stat().st_mode & 0o077 == 0

    asyncio.run(visit())
    eventually(lambda: not server.stored())


def test_limits_and_bad_files_are_refused_and_the_rest_is_kept(server, runs, tmp_path):
    with h5py.File(tmp_path / "linked.nc", "w") as linked:
        linked["tas"] = h5py.ExternalLink(str(runs_file(tmp_path / "target.nc")), "tas")
    bad = {
        "unpacks to 9 GB, and the limit for all your files is 8 GB": hollow_file(
            tmp_path / "hollow.nc", 9
        ).read_bytes(),
        "refers to data in other files": (tmp_path / "linked.nc").read_bytes(),
        "truncated": runs[: len(runs) // 2],
        "not a NetCDF file": f'[[runs]]\nfiles = "{tmp_path}/target.nc"'.encode(),
    }

    async def visit():
        async with uploader(server) as client:
            await upload(client, "good.nc", runs)
            client.tell(FORM, do="add", files=[["huge", "huge.nc", 2_000_000_000]])
            assert "the limit for all your files is 2 GB" in await refusal(client)
            for cause, content in bad.items():
                await upload(client, "study.toml" if "not a" in cause else "bad.nc", content)
                problem = await refusal(client)
                assert cause in problem
                assert str(server.folder) not in problem
            assert {row["name"] for row in client.snapshots[FORM]["rows"]} == {"good.nc"}
            eventually(lambda: server.stored() == ["good.nc"])

    asyncio.run(visit())


def test_an_address_takes_the_announced_bytes_once_and_gives_nothing_back(server, runs):
    async def visit():
        async with uploader(server) as client:
            address = await announce(client, "larger.nc", 10)
            assert server.request("PUT", f"/{address}", bytes(11)).status == 400
            assert "not the size" in await refusal(client)

            address = await announce(client, "broken.nc", 5_000_000)
            assert (await client.fetch(address)).status == 404
            for _ in range(4):  # each cut earns another address, until the last
                with socket.create_connection(("127.0.0.1", server.port)) as sender:
                    head = f"PUT /{address} HTTP/1.1\r\nHost: localhost\r\nContent-Length: 5000000"
                    sender.sendall(f"{head}\r\n\r\n".encode() + bytes(1000))
                    eventually(lambda: "broken.nc" in server.stored())
                cut = await client.snapshot(FORM, lambda s, old=address: old not in str(s["rows"]))
                address = cut["rows"] and cut["rows"][0]["address"]
                eventually(lambda: not server.stored())
            assert "connection broke" in await refusal(client)

            address = await upload(client, "runs.nc", runs)
            assert server.request("PUT", f"/{address}", b"again").status == 404

    asyncio.run(visit())


def test_messages_that_no_page_sends_are_passed_over(server, runs, tmp_path):
    (tmp_path / "scenario.csv").write_text("year,co2\n0,280\n300,900\n")

    async def visit():
        async with uploader(server) as client:
            await upload(client, "runs.nc", runs)
            before = client.snapshots[FORM]["rows"]
            for message in [
                {"do": "correct", "column": "scenario", "value": str(tmp_path / "scenario.csv")},
                {"do": "correct", "column": "content", "value": "x"},
                {"do": "add", "files": [None, ["a/b", "x", 1], ["k", "x", "1"], [1, 2]]},
                {"do": "add", "files": 3},
                {"do": "explore", "key": "nobody's"},
                {"do": "forget", "key": "ipsl"},
                {"do": ["remove"], "key": {}},
                {"do": "add", "files": [["last", "empty.nc", 0]]},
            ]:
                client.tell(FORM, **message)
            assert "empty" in await refusal(client)
            assert client.snapshots[FORM]["rows"] == before
            assert "error" not in await client.report(model="ipsl")

    asyncio.run(visit())


def test_a_fit_is_private_and_nothing_outlasts_its_visitor(server, runs):
    async def visit():
        async with uploader(server) as other:
            async with Client(server) as owner:
                await owner.report(view="upload")
                await upload(owner, "runs.nc", runs)
                owner.tell(FORM, do="fit")
                snapshot = await owner.snapshot(FORM, lambda s: s["emulators"] or s["problem"])
                (emulator,) = snapshot["emulators"]
                assert (await owner.fetch(emulator["address"])).content.startswith(b"\x89HDF")
                assert "packet" in await owner.ask("kit", model=emulator["key"], method="extended")
                assert "error" not in await owner.report(model=emulator["key"], view="trust")
                assert "error" in await other.ask("kit", model=emulator["key"], method="extended")
                assert other.snapshots[FORM]["rows"] == other.snapshots[FORM]["emulators"] == []
                assert server.stored() == ["emulator.nc", "runs.nc"]
            await asyncio.to_thread(eventually, lambda: not server.stored())
            assert (await other.fetch(emulator["address"])).status == 404

    asyncio.run(visit())
    eventually(lambda: "freed an emulator" in server.log and "freed a state" in server.log)


def test_a_page_that_outwaits_its_session_still_needs_no_internet(server):
    class Slow(Client):
        async def before_connecting(self):
            eventually(lambda: f"closed {get_session_id(self.token)}" in server.log)

    async def visit():
        async with Slow(server) as client:
            assert "error" not in await client.report()
            return re.findall(r'"url": "([^"]*)"', json.dumps(client.document))

    sheets = asyncio.run(visit())
    assert sheets
    assert all(url.startswith("static/") for url in sheets)


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_nothing_outlasts_the_server(runs, tmp_path, ending):
    async def visit(server):
        async with Client(server) as client:
            await client.report(view="upload")
            await upload(client, "runs.nc", runs)
            client.tell(FORM, do="fit", compare=True)
            await client.snapshot(FORM, lambda snapshot: (snapshot["progress"] or [0, 0])[1] > 0)
            children = psutil.Process(server.process.pid).children()
            server.process.send_signal(ending)
            return await asyncio.to_thread(server.process.wait, 60), children

    def has_ended(process):
        try:
            return process.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    with own_server(tmp_path, "ipsl") as server:
        code, children = asyncio.run(visit(server))
        assert code == (0 if ending == signal.SIGINT else -ending)
        assert children
        eventually(lambda: all(map(has_ended, children)))
        assert list((tmp_path / "temporary").iterdir()) == []


def test_with_no_room_on_the_disk_each_transfer_says_so(tmp_path):
    async def visit(server):
        async with uploader(server) as client:
            await upload(client, "large.nc", bytes(200_000))
            problems = [await refusal(client)]
            problems.append((await client.ask("netcdf", name="fields.nc"))["error"])
            page = {"model": "ipsl", "method": "extended", "seed": 1, "link": "", "bases": []}
            problems.append((await client.ask("export", **page))["error"])
            return problems

    prelude = f"{largest_file(100_000)}\n{SMALL_MESSAGES}"
    with own_server(tmp_path, "ipsl", prelude=prelude) as server:
        for problem in asyncio.run(visit(server)):
            assert re.match(r"The server has no room for the file: the .*disk", problem)
        eventually(lambda: not server.stored())
