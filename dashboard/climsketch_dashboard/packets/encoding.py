"""Nested data as one block of bytes, whose arrays the browser reads in place (see packet.js).

The layout is the length of a JSON header as four bytes, the header, and then the arrays, each
starting at a multiple of eight bytes. In the header an array is {"$": [type, offset, length]}.
"""

import json

import numpy as np


def pack(content: object, *, shared: bool = False) -> bytes:
    """If `shared`, equal arrays are stored once, so their reader must not change them."""
    arrays, offsets = bytearray(), dict[bytes, int]()

    def place(value: np.ndarray | np.generic) -> object:
        if isinstance(value, np.generic):
            return value.item()
        data = value.astype(value.dtype.newbyteorder("<"), copy=False).tobytes()
        offset = offsets.setdefault(data, len(arrays)) if shared else len(arrays)
        if offset == len(arrays):
            arrays.extend(data)
            arrays.extend(bytes(-len(arrays) % 8))
        return {"$": [value.dtype.name, offset, value.size]}

    header = json.dumps(content, default=place, allow_nan=False, separators=(",", ":")).encode()
    header += b" " * (-(len(header) + 4) % 8)
    return b"".join([len(header).to_bytes(4, "little"), header, arrays])
