"""Read a packet as the page does."""

import json

import numpy as np


def unpacked(packet):
    length = int.from_bytes(packet[:4], "little")

    def array(value):
        if "$" not in value:
            return value
        kind, offset, count = value["$"]
        return np.frombuffer(packet, kind, count, 4 + length + offset)

    return json.loads(packet[4 : 4 + length], object_hook=array)
