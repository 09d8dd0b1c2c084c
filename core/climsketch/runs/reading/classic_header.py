"""The length that a NetCDF-3 file should have, from its header."""

import math
from collections.abc import Iterator
from typing import BinaryIO

_CLASSIC_TYPE_BYTES = dict(enumerate([1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8], start=1))


def promised_length(stream: BinaryIO, version: int) -> int:
    """The length that a NetCDF-3 header promises. The library pads a shorter file with zeros."""
    count_bytes, offset_bytes = (8 if version == 5 else 4), (4 if version == 1 else 8)

    def number(width: int = count_bytes) -> int:
        if len(raw := stream.read(width)) < width:
            raise OSError("its header is cut short")
        return int.from_bytes(raw)

    def skip(item_bytes: int = 1) -> None:
        stream.seek(min(-(-number() * item_bytes // 4) * 4, 2**40), 1)

    def named_items() -> Iterator[None]:
        number(4)  # the list's tag
        for _ in range(number()):
            skip()
            yield

    def skip_attributes() -> None:
        for _ in named_items():
            skip(_CLASSIC_TYPE_BYTES[number(4)])

    records = number()
    sizes = [number() for _ in named_items()]
    skip_attributes()
    end, in_records = 0, []
    for _ in named_items():
        shape = [sizes[number()] for _ in range(number())]
        skip_attributes()
        length = _CLASSIC_TYPE_BYTES[number(4)] * math.prod(size or 1 for size in shape)
        number()  # the stated length, which overflows for a large variable
        start = number(offset_bytes)
        if shape and shape[0] == 0:
            in_records.append((start, length))
        else:
            end = max(end, start + length)
    record = sum(length + (-length % 4 if len(in_records) > 1 else 0) for _, length in in_records)
    last_record = [start + (records - 1) * record + length for start, length in in_records]
    return max([end, *last_record]) if records else end
