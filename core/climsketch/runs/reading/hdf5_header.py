"""What a NetCDF-4 file holds, from the HDF5 header alone."""

import math
from pathlib import Path

from climsketch import limits
from climsketch.errors import InputError
from climsketch.runs.reading.hdf5.groups import members
from climsketch.runs.reading.hdf5.objects import Cursor, File, Kind, Message, unusual

_CHUNKED, _VIRTUAL = 2, 3
_ELSEWHERE = (
    "it refers to data in other files, which climsketch does not follow. "
    "Make a self-contained copy with `nccopy`."
)


def unpacked_bytes(path: Path) -> int:
    """The size of all its variables. Refuses references to other files, and outsize chunks."""
    with path.open("rb") as stream:
        file = File(stream)
        total, waiting, groups = 0, [file.root], set()
        while waiting:
            if (address := waiting.pop()) in groups:
                raise InputError("its groups form a loop. Download or copy it again.")
            messages = list(file.messages(address))
            for member in (member for message in messages for member in members(message)):
                if member is None:
                    raise InputError(_ELSEWHERE)
                groups.add(address)
                waiting.append(member)
            total += _variable_bytes(messages)
    return total


def _variable_bytes(messages: list[Message]) -> int:
    first = {message.kind: message for message in reversed(messages)}
    if Kind.EXTERNAL_FILES in first:
        raise InputError(_ELSEWHERE)
    if Kind.LAYOUT not in first:
        return 0
    if (chunk := _chunk_bytes(first[Kind.LAYOUT].body)) > limits.MAX_CHUNK_BYTES:
        raise InputError(
            f"it is stored in chunks of {chunk / 1e9:.1f} GB. Rewrite it with `nccopy -c time/1`."
        )
    if Kind.DATASPACE not in first or Kind.DATATYPE not in first:
        raise OSError("a variable has no shape or no type")
    space, datatype = _content(first[Kind.DATASPACE]), _content(first[Kind.DATATYPE])
    version, rank = space.number(), space.number()
    space.skip(6 if version == 1 else 2)
    return max(math.prod(space.length() for _ in range(rank)) * datatype.skip(4).number(4), chunk)


def _chunk_bytes(layout: Cursor) -> int:
    """A chunk's last dimension is the size of a value."""
    version = layout.number()
    rank = layout.number() if version < 3 else 0
    if (storage := layout.number()) == _VIRTUAL:
        raise InputError(_ELSEWHERE)
    if storage != _CHUNKED:
        return 0
    if version > 3:
        rank, width = layout.skip(1).number(), layout.number()
    else:
        rank, width = layout.number() if version == 3 else rank, 4
        layout.skip(layout.file.address_bytes + 5 * (version < 3))
    return math.prod(layout.number(width) for _ in range(rank))


def _content(message: Message) -> Cursor:
    """A type that has a name is kept in an object of its own."""
    body = message.body
    if not message.shared:
        return body
    version, in_a_heap = body.number(), body.number() == 1
    if version == 1 or in_a_heap:
        raise unusual()
    for found in body.file.messages(body.address()):
        if found.kind == message.kind and not found.shared:
            return found.body
    raise OSError("a named type is missing")
