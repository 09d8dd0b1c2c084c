"""Large packets travel as files. A proxy may end a websocket whose message passes 10 MiB."""

import asyncio
from pathlib import Path

from climsketch.files import atomic_write
from climsketch_dashboard.visitors.visitor import Visitor

MAX_MESSAGE_BYTES = 4 << 20
_KEPT_SECONDS = 120  # for the page to begin fetching it


async def parcel_of(packet: bytes, visitor: Visitor) -> str:
    """The address from which the page fetches `packet`."""
    path = visitor.new_folder() / "packet"
    asyncio.get_running_loop().call_later(_KEPT_SECONDS, visitor.discard, path.parent)
    address = visitor.offer(path, path.name)
    await asyncio.to_thread(_write, path, packet)
    return address


def _write(path: Path, packet: bytes) -> None:
    with atomic_write(path) as scratch:
        scratch.write_bytes(packet)
