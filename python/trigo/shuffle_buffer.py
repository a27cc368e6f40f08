"""The rows of a few shards, which worker threads read into memory and augment."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import Executor

import numpy as np
from numpy.typing import NDArray

from .frames import Arrays
from .shards import Shard, bytes_of, read_shard
from .symmetry import SPATIAL_ARRAYS, Symmetry, apply_symmetry, symmetries_of

# Batches are copied out of the buffer in blocks of about this size, because each copy has a fixed cost.
BLOCK_BYTES = 2_000_000


class ShuffleBuffer:
    """Holds shards of one layout. It begins to fill when it is created, and `wait` returns once it is full.

    With a `random` generator, each row gets a random symmetry. A shard is cut into one run of rows for each symmetry,
    and the symmetries are dealt to the runs at random, so that each of them is one large copy.
    """

    def __init__(
        self, shards: list[Shard], memory: NDArray[np.uint8], threads: Executor, random: np.random.Generator | None
    ) -> None:
        """`memory` must have the shards' `nbytes`, whose file headers leave room to align each array."""
        self.layout = shards[0].layout
        starts = np.cumsum([0, *(shard.rows for shard in shards)]).tolist()
        self.arrays: Arrays = {}
        for name, dtype, row in self.layout:
            self.arrays[name] = np.ndarray((starts[-1], *row), dtype, memory.data)
            memory = memory[8 * math.ceil(self.arrays[name].nbytes / 8) :]
        self.rows: int = starts[-1]
        symmetries = symmetries_of(shards[0].board)
        self.fills = []
        for shard, start in zip(shards, starts):
            dealt = [] if random is None else [symmetries[at] for at in random.permutation(len(symmetries))]
            self.fills.append(threads.submit(self.fill, shard, start, dealt))

    def fill(self, shard: Shard, start: int, symmetries: list[Symmetry]) -> None:
        bounds = np.linspace(0, shard.rows, len(symmetries) + 1).round().astype(int).tolist()
        for name, array in read_shard(shard).items():
            out = self.arrays[name][start : start + shard.rows]
            if symmetries and name in SPATIAL_ARRAYS:
                for symmetry, first, end in zip(symmetries, bounds, bounds[1:]):
                    apply_symmetry(symmetry, name, array[first:end], out[first:end])
            else:
                out[...] = array

    def wait(self) -> None:
        for fill in self.fills:
            fill.result()

    def take(self, slots: NDArray[np.intp]) -> Arrays:
        return {name: array.take(slots, axis=0) for name, array in self.arrays.items()}

    def batches(self, slots: NDArray[np.intp], size: int) -> Iterator[Arrays]:
        row_bytes = sum(array[:1].nbytes for array in self.arrays.values())
        block_size = size * (1 + BLOCK_BYTES // (size * row_bytes))
        for start in range(0, len(slots), block_size):
            block = self.take(slots[start : start + block_size])
            for first in range(0, len(block["planes"]), size):
                yield {name: array[first : first + size] for name, array in block.items()}


def start_filling(
    shards: list[Shard], memory: NDArray[np.uint8], threads: Executor, random: np.random.Generator | None
) -> Iterator[ShuffleBuffer]:
    """Yields a buffer for each layout, in its own part of `memory`."""
    by_layout = defaultdict(list)
    for shard in shards:
        by_layout[shard.layout].append(shard)
    for alike in by_layout.values():
        yield ShuffleBuffer(alike, memory, threads, random)
        memory = memory[8 * (bytes_of(alike) // 8) :]
