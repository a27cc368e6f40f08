"""Streams batches from `npz` exports. It needs no workbench, so it also runs on a machine that has only the export."""

from __future__ import annotations

import itertools
import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np

from .errors import EmptyDataset, UsageError
from .frames import Arrays
from .options import Paths, paths_of
from .shards import Layout, Shard, bytes_of, find_shards
from .shuffle_buffer import ShuffleBuffer, start_filling

THREADS = 2


def group_by_size(shards: list[Shard], most_bytes: int) -> Iterator[list[Shard]]:
    group: list[Shard] = []
    size = 0
    for shard in shards:
        if group and size + shard.nbytes > most_bytes:
            yield group
            group, size = [], 0
        group.append(shard)
        size += shard.nbytes
    yield group


def data_loader_module() -> Any:
    """Returns PyTorch's module of loaders if the program has imported it. This package never imports PyTorch for it."""
    return sys.modules.get("torch.utils.data")


class Dataset:
    """Iterates over the positions of one export or of several, in batches. Each pass is an epoch with a new order.

    A batch is a dict of the export's arrays, and has positions of one board. Every position comes once in an epoch, so
    the last batch of each board may be short. The shards are read in a random order, `buffer_bytes` of them at a time,
    and their rows are shuffled together. The next buffer fills meanwhile. With `augment`, each position gets a random
    rotation or reflection. For PyTorch, pass it to `DataLoader(dataset, batch_size=None, num_workers=N)`.
    """

    def __init__(
        self,
        path: Paths,
        split: str = "train",
        batch_size: int = 256,
        augment: bool = True,
        seed: int = 0,
        *,
        shuffle: bool = True,
        buffer_bytes: int = 128_000_000,
    ) -> None:
        for name, value, least in [("batch_size", batch_size, 1), ("seed", seed, 0)]:
            if not (isinstance(value, (int, np.integer)) and value >= least):
                raise UsageError(f"{name} must be a whole number of {least} or more, not {value!r}.")
        self._shards = [shard for export in paths_of(path) for shard in find_shards(Path(export).absolute(), split)]
        if not self._shards:
            raise EmptyDataset("The list of exports is empty.")
        self.batch_size, self.augment, self.seed = batch_size, augment, seed
        self.shuffle, self.buffer_bytes = shuffle, buffer_bytes
        # The number of positions on each board.
        self.boards: Counter[tuple[int, ...]] = Counter()
        for shard in self._shards:
            self.boards[shard.board] += shard.rows
        self.positions = sum(self.boards.values())
        # The size that all the arrays would have in memory.
        self.nbytes = bytes_of(self._shards)
        self._epoch = 0
        self._is_epoch_set = False

    def set_epoch(self, epoch: int) -> None:
        """Makes the next pass that of this epoch, for example to resume training.

        A DataLoader's workers get copies of the dataset, which cannot count its epochs. Until this is called, they
        take their order from PyTorch's seed as well, as `shuffle=True` does. Afterwards, call it before each pass.
        """
        self._epoch, self._is_epoch_set = epoch, True

    def __iter__(self) -> Iterator[Arrays]:
        key = [self.seed, self._epoch]
        self._epoch += 1
        worker = data_loader_module() and data_loader_module().get_worker_info()
        index, workers = (worker.id, worker.num_workers) if worker else (0, 1)
        if worker and not self._is_epoch_set:
            key.append(worker.seed - worker.id)
        order = np.random.default_rng(key).permutation(len(self._shards)) if self.shuffle else range(len(self._shards))
        shards = [self._shards[at] for at in order[index::workers]]
        return self._batches(shards, np.random.default_rng([*key, 1 + index]), self.buffer_bytes // workers)

    def _batches(self, shards: list[Shard], random: np.random.Generator, buffer_bytes: int) -> Iterator[Arrays]:
        remainders: dict[Layout, Arrays] = {}
        groups = list(group_by_size(shards, buffer_bytes))
        # Two blocks of memory take turns, because the first write to fresh memory costs as much as a symmetry.
        blocks = [np.empty(max(map(bytes_of, groups)), np.uint8) for _ in range(2)]
        threads = ThreadPoolExecutor(THREADS)
        try:
            buffers: list[ShuffleBuffer] = []
            for group, memory in zip(groups, itertools.cycle(blocks)):
                filling = list(start_filling(group, memory, threads, random if self.augment else None))
                yield from self._drain(buffers, remainders, random)
                buffers = filling
            yield from self._drain(buffers, remainders, random)
            yield from remainders.values()
        finally:
            threads.shutdown(wait=False, cancel_futures=True)

    def _drain(
        self, buffers: list[ShuffleBuffer], remainders: dict[Layout, Arrays], random: np.random.Generator
    ) -> Iterator[Arrays]:
        """Yields the buffers' whole batches. The rows that are left over begin the next batch of their layout."""
        size = self.batch_size
        # This has one entry for each batch, so shuffling it interleaves the boards.
        sources: list[Iterator[Arrays]] = []
        for buffer in buffers:
            buffer.wait()
            slots = random.permutation(buffer.rows) if self.shuffle else np.arange(buffer.rows)
            if remainder := remainders.pop(buffer.layout, None):
                added, slots = np.split(slots, [size - len(remainder["planes"])])
                batch = {name: np.concatenate([remainder[name], rows]) for name, rows in buffer.take(added).items()}
                if len(batch["planes"]) == size:
                    yield batch
                else:
                    remainders[buffer.layout] = batch
            end = len(slots) - len(slots) % size
            sources += [buffer.batches(slots[:end], size)] * (end // size)
            if end < len(slots):
                remainders[buffer.layout] = buffer.take(slots[end:])
        for at in random.permutation(len(sources)) if self.shuffle else range(len(sources)):
            yield next(sources[at])

    @property  # type: ignore[misc]
    def __class__(self) -> Any:
        """Makes `isinstance` take this for the IterableDataset that a DataLoader needs, without importing PyTorch."""
        return getattr(data_loader_module(), "IterableDataset", type(self))

    def __reduce__(self) -> tuple[Any, ...]:
        # The default way of pickling would refuse an object whose `__class__` is not its type.
        return object.__new__, (type(self),), vars(self)
