"""Thirty visitors at once, on a server that this script starts on loopback.

    python benchmarks/classroom.py [lecture]

They speak the page's websocket protocol with no browser, so a time is the server's share: from
asking until every answer that is needed is back. benchmarks/views.py has the browser's share.

In the lecture, on a server that has only just started, all open each statistical view together, and
then all drag the playground's sliders. One more visitor goes on drawing throughout.

Unless only the lecture is asked for, two classes follow on another server. All arrive together and
make their first edit together. Each then edits about once a second, and every fifth edit draws a
new simulation. Last, each downloads their fields, which must be of their own scenario, and opens
Latitudes.

A visit by four people comes first, so that imports and shared caches are not counted as a leak.
Python keeps some of the memory that it has freed for its own reuse, so the blocks that it still has
in use are shown beside what the system sees.
"""

import asyncio
import json
import random
import re
import signal
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Awaitable
from contextlib import AsyncExitStack
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import psutil

import climsketch as cs
from climsketch_dashboard.figures.catalogue import PAGES
from climsketch_dashboard.server.gate import LINGER_SECONDS

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from support.serving import Client, Server, eventually, own_server

VISITORS, EDITS, CLASSES = 30, 15, 2
SETTLED_SECONDS, KEPT_SHARE = 1.0, 0.1
OPENED_SECONDS, SLIDES = 3.0, 10
MODELS = ("ipsl", "ipsl", "pcm", "synthetic")
REPORT_BLOCKS = (
    "import signal, sys\n"
    "signal.signal(signal.SIGUSR1, lambda *_: print(f'{sys.getallocatedblocks()} blocks'))"
)


@dataclass
class Tally:
    arrivals: list[float] = field(default_factory=list)
    edits: list[float] = field(default_factory=list)
    errors: int = 0
    mixed_up: int = 0
    megabytes: float = 0


def megabytes(server: Server) -> float:
    return psutil.Process(server.process.pid).memory_info().rss / 1e6


def processor_seconds(server: Server) -> float:
    return sum(psutil.Process(server.process.pid).cpu_times()[:2])


def blocks_in_use(server: Server) -> int:
    seen = len(server.log)
    server.process.send_signal(signal.SIGUSR1)
    return int(eventually(lambda: re.search(r"(\d+) blocks", server.log[seen:]))[1])


async def visit(server: Server, number: int, together: asyncio.Barrier, tally: Tally) -> None:
    chance, usual = random.Random(number), cs.Scenario.named("ssp245", until=2100)
    future = np.clip((usual.years - 2025) / 75, 0, 1)
    chosen = {"model": MODELS[number % len(MODELS)], "method": "extended"}
    started = time.perf_counter()
    async with Client(server, first_id=1000 * number) as client:

        async def settle(*requests: Awaitable[dict]) -> None:
            tally.errors += sum("error" in answer for answer in await asyncio.gather(*requests))

        await settle(client.ask("atlas"), client.ask("kit", **chosen))
        tally.arrivals.append(time.perf_counter() - started)
        await together.wait()
        for edit in range(EDITS):
            simulations, since = divmod(edit + number, 5)
            seed = 100 * number + simulations
            co2 = usual.co2.values + future * chance.uniform(-200, 500)
            drawn = {"co2": co2.tolist(), "name": f"visitor {number}", "seed": seed}
            requests = [client.report(**chosen, **drawn)]
            if since == 0:
                requests.append(client.ask("weather", **chosen, seed=drawn["seed"], years=co2.size))
            started = time.perf_counter()
            await settle(*requests)
            tally.edits.append(time.perf_counter() - started)
            await asyncio.sleep(chance.uniform(0.5, 1.5))

        await together.wait()
        with await client.fields() as fields:
            is_own = fields.scenario == drawn["name"] and np.allclose(fields["co2"][:], co2)
        await settle(client.report(**chosen, **drawn, view="latitudes"))
        await settle(client.ask("boards"), client.ask("board", **chosen, view="latitudes"))
        tally.mixed_up += bool(client.unasked) or not is_own
        await together.wait()
        tally.megabytes = max(tally.megabytes, megabytes(server))


async def lesson(server: Server, visitors: int) -> tuple[Tally, float]:
    """What happened, and the server's memory once it has let the visitors go."""
    tally, together = Tally(), asyncio.Barrier(visitors)
    await asyncio.gather(*(visit(server, number, together, tally) for number in range(visitors)))
    await asyncio.sleep(LINGER_SECONDS)
    while psutil.Process(server.process.pid).cpu_percent(interval=4) > 2:
        pass
    return tally, megabytes(server)


async def timed(*requests: Awaitable[dict]) -> float:
    started = time.perf_counter()
    for answer in await asyncio.gather(*requests):
        assert "error" not in answer, answer
    return time.perf_counter() - started


async def lecture(server: Server) -> None:
    chosen, chance = {"model": "earth", "method": "extended"}, random.Random(0)
    co2 = cs.Scenario.named("ssp245", until=2100).co2.values

    held: dict[Client, list[str]] = defaultdict(list)

    async def board(client: Client, **request: object) -> dict:
        """As the page does, it names the Bokeh items that it already has."""
        answer = await client.ask("board", **chosen, **request, has=held[client])
        if packet := answer.get("packet"):
            held[client] += json.loads(packet[4 : 4 + int.from_bytes(packet[:4], "little")])[
                "parts"
            ]
        return answer

    async def open_view(client: Client, view: str) -> list[float]:
        requests = [client.report(**chosen, view=view), board(client, view=view)]
        if view == next(iter(PAGES)):
            requests.append(client.ask("boards"))
        return [await timed(*requests)]

    async def slide(client: Client, view: str) -> list[float]:
        times = []
        for _ in range(SLIDES):
            moved = {name: str(chance.randint(-20, 20)) for name in ("nu_factor", "xi")}
            figures = {view: "playground", **moved}
            times.append(await timed(board(client, view=view, figures=figures)))
        return times

    async def draw(client: Client, until: asyncio.Future) -> list[float]:
        times: list[float] = []
        while not (times and until.done()):
            path = co2 + np.linspace(0, chance.uniform(0, 300), co2.size)
            times.append(await timed(client.report(**chosen, co2=path.tolist(), name="drawn")))
            await asyncio.sleep(0.05)
        return times

    async with AsyncExitStack() as stack:
        artist, *clients = [
            await stack.enter_async_context(Client(server, first_id=1000 * number))
            for number in range(VISITORS + 1)
        ]
        await timed(*(client.ask("kit", **chosen) for client in (artist, *clients)))
        print(f"{VISITORS} visitors together   95% within  drawing's slowest edit  server's work")
        for act, view in [*((open_view, view) for view in PAGES), (slide, "latitudes")]:
            before = processor_seconds(server)
            acting = asyncio.gather(*(act(client, view) for client in clients))
            edits = await draw(artist, acting)
            what = f"{SLIDES} slider moves each" if act is slide else f"open {view}"
            high, work = np.quantile(acting.result(), 0.95), processor_seconds(server) - before
            print(f"  {what:<21} {high:7.2f} s {max(edits):21.2f} s {work:12.2f} s")
        print(f"  {'targets':<21} {OPENED_SECONDS:7.2f} s {SETTLED_SECONDS:21.2f} s")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, own_server(Path(folder)) as server:
        asyncio.run(lecture(server))
    if sys.argv[1:] != ["lecture"]:
        classes()


def classes() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        own_server(Path(folder), prelude=REPORT_BLOCKS) as server,
    ):
        _, before = asyncio.run(lesson(server, len(MODELS)))
        blocks = blocks_in_use(server)
        print(f"The server holds {before:.0f} MB with nobody there.")
        for number in range(1, CLASSES + 1):
            tally, after = asyncio.run(lesson(server, VISITORS))
            kept = blocks_in_use(server) / blocks
            median, high, worst = np.quantile(tally.edits, [0.5, 0.95, 1])
            print(
                f"Class {number}: {VISITORS} visitors, {len(tally.edits)} edits\n"
                f"  errors                        {tally.errors} (target 0)\n"
                f"  visitors with another's state {tally.mixed_up} (target 0)\n"
                f"  95% of edits settled within   {high:.3f} s (target {SETTLED_SECONDS:g} s); "
                f"median {median:.3f} s, slowest {worst:.2f} s\n"
                f"  last of them served within    {max(tally.arrivals):.1f} s of all arriving\n"
                f"  memory in class, and after    {tally.megabytes:.0f} MB, {after:.0f} MB "
                f"(target {before * (1 + KEPT_SHARE):.0f} MB)\n"
                f"  blocks in use, after / before {kept:.3f} (target 1.01)"
            )


if __name__ == "__main__":
    main()
