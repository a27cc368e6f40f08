"""The replay buffer: a sample of the exports' positions that fits in memory, however many games they hold."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np
import torch
import trigo
from data import Dataset, join_boards, loaders_of, targets_of
from passes import add_early_passes

# Of unpacked arrays. That is about 200,000 positions of 5x5x5.
CAPACITY_BYTES = 300_000_000
# A refill reads at most this many times the capacity, which keeps loading to a small part of the time.
READ_FACTOR = 6
# The loader's own buffer can be small, because the replay buffer mixes the positions again.
LOADER_BYTES = 30_000_000

Arrays = dict[str, np.ndarray]
Board = dict[str, torch.Tensor]
# A number of positions for each board's shape.
Quota = Counter[tuple[int, ...]]


class ReplayBuffer:
    """Holds all the positions if they fit. Otherwise it holds a uniform sample, and draws another after each epoch.

    Each sample follows from the seed and the epoch's number, so training that resumes sees the same positions.
    """

    def __init__(self, datasets: Sequence[Dataset], split: str, seed: int, capacity: int = CAPACITY_BYTES) -> None:
        self.loaders = loaders_of(datasets, split, seed=seed, buffer_bytes=LOADER_BYTES)
        self.sizes = [loader.nbytes for loader, _ in self.loaders]
        self.capacity = capacity
        self.epoch = 0
        self.boards = self.draw()
        self.epoch_points = sum(board["groups"].numel() for board in self.boards)

    def advance(self, points_seen: int) -> None:
        """Makes `boards` the sample of the epoch that training has reached after so many board points."""
        epoch = points_seen // self.epoch_points
        if epoch == self.epoch or sum(self.sizes) <= self.capacity:
            return
        self.epoch = epoch
        # The list stays the same object, and the old sample is freed before the new one is read.
        self.boards.clear()
        self.boards.extend(self.draw())

    def draw(self) -> list[Board]:
        share = self.capacity / max(self.capacity, sum(self.sizes))
        quotas = [
            Counter({shape: math.ceil(share * rows) for shape, rows in loader.boards.items()})
            for loader, _ in self.loaders
        ]
        batches = (
            targets
            for (loader, dataset), quota in zip(self.loaders, quotas)
            for targets in self.sample(loader, dataset, share, quota.copy())
        )
        boards = join_boards(batches, sum(quotas, Counter()))
        for board in boards:
            add_early_passes(board)
        return boards

    def sample(self, loader: trigo.Dataset, dataset: Dataset, share: float, quota: Quota) -> Iterator[Arrays]:
        """Streams part of an export, and keeps the first rows of each shuffled batch until each board has its quota."""
        read_share = min(1, READ_FACTOR * share)
        unread = read_share * loader.positions
        loader.set_epoch(self.epoch)
        for batch in loader:
            shape, rows = batch["planes"].shape[2:], len(batch["planes"])
            kept = min(quota[shape], math.ceil(rows * share / read_share))
            yield targets_of(batch, dataset, kept)
            quota[shape] -= kept
            unread -= rows
            if unread <= 0:
                break
