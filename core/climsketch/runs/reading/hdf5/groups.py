"""A group's members. They are listed in its header, or in one of two kinds of B-tree."""

from collections.abc import Iterator

from climsketch.runs.reading.hdf5.objects import Cursor, File, Kind, Message, unusual

Member = int | None  # its address; None if it is named by a path, in this file or another

_NODE_OVERHEAD = 10  # signature, version, type and checksum


def members(message: Message) -> Iterator[Member]:
    body = message.body
    if message.kind == Kind.LINK:
        yield _target(body)
    elif message.kind == Kind.SYMBOL_TABLE:
        yield from _symbols(body.file, body.address(), set())
    elif message.kind == Kind.LINK_INFO:
        flags = body.skip(1).number()
        address, names = body.skip(8 * (flags & 1)).address(), body.address()
        if address >= 0:
            heap = _FractalHeap(body.file, address)
            yield from (_target(heap.find(each.skip(4))) for each in _records(body.file, names))


def _target(link: Cursor) -> Member:
    flags = link.expect(b"\x01").number()
    if flags & 8 and link.number():
        return None
    name_bytes = link.skip(8 * bool(flags & 4) + bool(flags & 16)).number(1 << (flags & 3))
    return link.skip(name_bytes).address()


def _symbols(file: File, address: int, seen: set[int]) -> Iterator[Member]:
    """From a version 1 B-tree, whose leaves are symbol tables."""
    node = file.once_at(address, seen).expect(b"TREE\x00")
    level, n_children = node.number(), node.number(2)
    node.skip(2 * file.address_bytes)
    for _ in range(n_children):
        child = node.skip(file.length_bytes).address()
        if level:
            yield from _symbols(file, child, seen)
            continue
        table = file.once_at(child, seen).expect(b"SNOD\x01").skip(1)
        for _ in range(table.number(2)):
            member, is_path = table.skip(file.length_bytes).address(), table.number(4) == 2
            yield None if is_path else member
            table.skip(20)


def _records(file: File, address: int) -> Iterator[Cursor]:
    """From a version 2 B-tree of links' names. Each is a hash, and an ID in the heap."""
    header = file.at(address).expect(b"BTHD\x00\x05")
    room, record_bytes, top = header.number(4) - _NODE_OVERHEAD, header.number(2), header.number(2)
    if record_bytes != 11:
        raise OSError("its records are not those of links")
    # A pointer to a child counts the child's records, and above the lowest level also all that
    # are beneath it, each in just enough bytes for the most that there could be.
    most = room // record_bytes
    count_bytes, total_bytes = _bytes_for(most), [0]
    for _ in range(top):
        pointer = file.address_bytes + count_bytes + total_bytes[-1]
        most_here = (room - pointer) // (record_bytes + pointer)
        most = ((most_here + 1) * most + most_here) % 2**64
        total_bytes.append(_bytes_for(most))
    nodes, seen = [(header.skip(2).address(), header.number(2), top)], {address}
    while nodes:
        address, count, depth = nodes.pop()
        if address < 0:  # an empty tree
            continue
        node = file.once_at(address, seen).expect(b"BTIN" if depth else b"BTLF").skip(2)
        yield from (node.part(record_bytes) for _ in range(count))
        for _ in range(count + 1 if depth else 0):
            nodes.append((node.address(), node.number(count_bytes), depth - 1))
            node.skip(total_bytes[depth - 1])


def _bytes_for(number: int) -> int:
    return max(number.bit_length() + 7, 8) // 8


class _FractalHeap:
    """A table of blocks, whose size doubles with each row after the second. Large ones nest."""

    def __init__(self, file: File, address: int) -> None:
        self._file = file
        header = file.at(address).expect(b"FRHP\x00").skip(2)
        if header.number(2):  # compressed
            raise unusual()
        header.skip(5 + 10 * file.length_bytes + 2 * file.address_bytes)
        self._width, self._smallest = header.number(2), header.length()
        self._largest, self._offset_bytes = header.length(), (header.number(2) + 7) // 8
        self._root, self._root_is_table = header.skip(2).address(), header.number(2) > 0
        if not 0 < self._smallest <= self._largest or not self._width:
            raise OSError("its heap has no blocks")

    def find(self, identifier: Cursor) -> Cursor:
        if identifier.number():  # kept outside the blocks
            raise unusual()
        offset, seen = identifier.number(self._offset_bytes), set[int]()
        block, is_table = self._root, self._root_is_table
        while is_table:
            row = (offset // (self._width * self._smallest)).bit_length()
            size = self._smallest << max(row - 1, 0)
            column, offset = divmod(offset - bool(row) * self._width * size, size)
            table = self._file.once_at(block, seen).expect(b"FHIB\x00").skip(self._offset_bytes)
            entry = 1 + row * self._width + column  # after the address of the heap's header
            block = table.skip(entry * self._file.address_bytes).address()
            is_table = size > self._largest
        self._file.at(block).expect(b"FHDB")
        return self._file.at(block + offset)
