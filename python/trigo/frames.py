"""The wire format of the protocol, which src/main/bridge/frames.ts defines."""

from __future__ import annotations

import json
import math
import struct
from typing import IO, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

PROTOCOL_VERSION = 1
MAGIC = b"TRGO"
PREFIX = struct.Struct("<4sIII")

Arrays = dict[str, NDArray[Any]]


class Frame(NamedTuple):
    header: dict[str, Any]
    arrays: Arrays


def write_frame(stream: IO[bytes], header: dict[str, Any], arrays: Arrays) -> None:
    entries = [[name, array.dtype.str, array.shape] for name, array in arrays.items()]
    text = json.dumps({**header, "arrays": entries}).encode()
    body = b"".join(array.tobytes() + bytes(-array.nbytes % 8) for array in arrays.values())
    stream.write(PREFIX.pack(MAGIC, PROTOCOL_VERSION, len(text), len(body)) + text + body)
    stream.flush()


def read_exactly(stream: Any, size: int) -> NDArray[np.uint8]:
    content = np.empty(size, np.uint8)
    if stream.readinto(content) < size:
        raise EOFError
    return content


def read_frame(stream: IO[bytes]) -> Frame:
    """Raises EOFError if the stream ends or holds something else. The arrays are writable, and belong to the caller."""
    magic, _, header_size, body_size = PREFIX.unpack(read_exactly(stream, PREFIX.size).data)
    if magic != MAGIC:
        raise EOFError
    header = json.loads(read_exactly(stream, header_size).tobytes())
    arrays = {}
    offset = 0
    body = read_exactly(stream, body_size)
    for name, dtype, shape in header.pop("arrays"):
        size = math.prod(shape) * np.dtype(dtype).itemsize
        array = body[offset : offset + size].view(dtype).reshape(shape)
        # A small array is copied, so that keeping the rewards of a step does not keep its observations in memory.
        arrays[name] = array if 16 * size > body_size else array.copy()
        offset += size + -size % 8
    return Frame(header, arrays)


def observations_in(arrays: Arrays, prefix: str = "") -> Arrays:
    """Returns the arrays whose names have this prefix, without it, and with the mask as booleans."""
    observations = {name.removeprefix(prefix): array for name, array in arrays.items() if name.startswith(prefix)}
    observations["action_mask"] = observations["action_mask"].view(bool)
    return observations
