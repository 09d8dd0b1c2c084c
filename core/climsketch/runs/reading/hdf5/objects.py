"""An object is a group, a variable or a type. Its header is a list of messages."""

import io
from collections.abc import Iterator
from enum import IntEnum
from typing import BinaryIO, NamedTuple

from climsketch.errors import InputError


class Kind(IntEnum):
    DATASPACE = 1
    LINK_INFO = 2
    DATATYPE = 3
    LINK = 6
    EXTERNAL_FILES = 7
    LAYOUT = 8
    CONTINUATION = 16
    SYMBOL_TABLE = 17
    CACHE_IMAGE = 24


class Message(NamedTuple):
    kind: int
    shared: bool  # then it only says where the real one is
    body: "Cursor"


def unusual() -> InputError:
    return InputError("it uses a rare feature of HDF5. Make a plain copy with `nccopy`.")


class Cursor:
    """Reads little-endian fields from `position` up to `end`."""

    def __init__(self, file: "File", position: int, end: int) -> None:
        self.file, self.position, self.end = file, position, end

    def skip(self, n_bytes: int) -> "Cursor":
        self.position += n_bytes
        return self

    def number(self, n_bytes: int = 1) -> int:
        return int.from_bytes(self._read(n_bytes), "little")

    def address(self) -> int:
        """-1 if it is undefined."""
        value = self.number(self.file.address_bytes)
        return -1 if value == 256**self.file.address_bytes - 1 else value

    def length(self) -> int:
        return self.number(self.file.length_bytes)

    def part(self, n_bytes: int) -> "Cursor":
        start = self.position
        return Cursor(self.file, start, min(self.skip(n_bytes).position, self.end))

    def expect(self, signature: bytes) -> "Cursor":
        if self._read(len(signature)) != signature:
            raise OSError(f"{signature!r} is missing")
        return self

    def _read(self, n_bytes: int) -> bytes:
        if not 0 <= self.position <= self.end - n_bytes:
            raise OSError("a field is out of bounds")
        self.file.stream.seek(self.position)
        self.position += n_bytes
        return self.file.stream.read(n_bytes)


class File:
    def __init__(self, stream: BinaryIO) -> None:
        self.stream, self._size = stream, stream.seek(0, io.SEEK_END)
        block = self.at(0).expect(b"\x89HDF\r\n\x1a\n")
        version = block.number()
        early = version < 2
        self.address_bytes = block.skip(4 * early).number()
        self.length_bytes = block.number()
        base = block.skip(9 + 4 * version if early else 1).address()
        extension, end = block.address(), block.address()
        if base or end > self._size:
            raise OSError("it is shorter than its superblock says")
        self.root = block.skip(early * (self.address_bytes + self.length_bytes)).address()
        # The library would read the headers from there, and not from where they are checked.
        if extension >= 0 and any(m.kind == Kind.CACHE_IMAGE for m in self.messages(extension)):
            raise unusual()

    def at(self, address: int) -> Cursor:
        return Cursor(self, address, self._size)

    def once_at(self, address: int, seen: set[int]) -> Cursor:
        """For following a chain or a tree, which in a damaged file may be a loop."""
        if address in seen:
            raise OSError("a structure contains itself")
        seen.add(address)
        return self.at(address)

    def messages(self, address: int) -> Iterator[Message]:
        header = self.at(address)
        if early := self.at(address).number() == 1:
            size, kind_bytes, spare = header.skip(8).number(4), 2, 3
            header.skip(4)
        else:
            flags = header.expect(b"OHDR\x02").number()
            times_and_limits = 16 * bool(flags & 32) + 4 * bool(flags & 16)
            size = header.skip(times_and_limits).number(1 << (flags & 3))
            kind_bytes, spare = 1, 2 * bool(flags & 4)
        blocks, seen = [header.part(size)], {address}
        while blocks:
            block = blocks.pop(0)
            while block.end - block.position >= kind_bytes + 3 + spare:
                kind, size, flags = block.number(kind_bytes), block.number(2), block.number()
                body = block.skip(spare).part(size)
                if kind == Kind.CONTINUATION:
                    more, size = self.once_at(body.address(), seen), body.length()
                    blocks.append(more.part(size) if early else more.expect(b"OCHK").part(size - 8))
                else:
                    yield Message(kind, bool(flags & 2), body)
