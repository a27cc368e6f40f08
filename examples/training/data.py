"""Reads npz exports into tensors, a set of them for each board."""

from __future__ import annotations

import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import torch
import trigo
from network import INPUTS

TARGETS = ["move", "winner", "score", "ownership"]
MASKS = ["finished", "scored", "count"]
SEARCH = ["policy", "search_value", "has_search"]


class Dataset(NamedTuple):
    folder: Path
    # A power for the recorded visits.
    sharpness: float
    # The part of a recorded search's estimate in the value's target, beside the result. None leaves it to --trust.
    search_weight: float | None = None
    # "searched" leaves out the positions that have no recorded search.
    positions: str = "all"


def pop_masks(arrays: dict) -> tuple:
    """Where the winner is true, and where the score and the ownership are.

    Exports from before 0.3.0 lack `scored`, so the best check left is that the last board has the same winner.
    A row that is the mean of several games cannot be checked in that way.
    """
    finished = arrays.pop("finished", np.ones(len(arrays["move"]))) > 0
    agrees = (arrays.pop("count", 1) > 1) | (np.sign(arrays["score"] + arrays["komi"]) == arrays["winner"])
    return finished, arrays.pop("scored", finished & agrees) > 0


def with_targets(arrays, sharpness):
    """A position with no recorded search teaches the move played, unless its player went on to lose."""
    count, points = len(arrays["move"]), int(np.prod(arrays["groups"].shape[1:]))
    if "policy" not in arrays:
        arrays["policy"] = np.zeros((count, points + 1), np.float32)
        arrays["policy"][np.arange(count), arrays["move"]] = 1
    searched = arrays.pop("has_search", np.zeros(count)) > 0
    finished, scored = pop_masks(arrays)
    shares = (arrays["policy"] / arrays["policy"].max(1, keepdims=True)) ** sharpness
    winner = arrays["winner"].astype(np.float32)
    search_value = np.where(searched, arrays.get("search_value", winner), winner)
    return {
        **arrays,
        "policy": shares / shares.sum(1, keepdims=True),
        "teaches": searched | ~finished | (winner * arrays["player"] >= 0),
        # A game in progress has no winner, so a search's estimate is its only value target.
        "winner": np.where(finished, winner, search_value),
        "search_value": search_value,
        "has_value": finished | searched,
        "scored": scored,
    }


def loaders_of(datasets: Sequence[Dataset], split: str, **options: Any) -> list[tuple[trigo.Dataset, Dataset]]:
    """Opens each export that has this split. The network treats all symmetries alike, so it needs no augmentation."""
    loaders = []
    for dataset in datasets:
        with suppress(trigo.EmptyDataset):
            loaders.append((trigo.Dataset(dataset.folder, split, augment=False, **options), dataset))
    return loaders


def targets_of(batch: dict[str, np.ndarray], dataset: Dataset, rows: int | None = None) -> dict[str, np.ndarray]:
    """Returns the inputs and targets of a batch's first rows."""
    if "groups" not in batch:
        sys.exit(f"{dataset.folder} has no features. Export it with: --with search,features")
    arrays = {name: batch[name][:rows] for name in INPUTS + TARGETS + MASKS + SEARCH if name in batch}
    if dataset.positions == "searched":
        arrays = {name: array[arrays["has_search"] > 0] for name, array in arrays.items()}
    targets = with_targets(arrays, dataset.sharpness)
    if dataset.search_weight is None:
        return targets
    outcome = targets["winner"] + np.float32(dataset.search_weight) * (targets["search_value"] - targets["winner"])
    return {**targets, "winner": outcome, "search_value": outcome}


def join_boards(batches: Iterable[dict[str, np.ndarray]], most_rows: Counter) -> list[dict[str, torch.Tensor]]:
    """Joins the batches of each board. `most_rows` sizes its arrays in advance, so that no row is held twice."""
    boards = defaultdict(dict)
    counts = Counter()
    for batch in batches:
        shape, rows = batch["groups"].shape[1:], len(batch["move"])
        board = boards[shape]
        for name, array in batch.items():
            if name not in board:
                board[name] = np.empty((most_rows[shape], *array.shape[1:]), array.dtype)
            # An export of distinct positions has floats where another has integers.
            board[name] = board[name].astype(np.result_type(board[name], array), copy=False)
            board[name][counts[shape] : counts[shape] + rows] = array
        counts[shape] += rows
    return [
        {name: torch.from_numpy(array[: counts[shape]]) for name, array in board.items()}
        for shape, board in boards.items()
        if counts[shape] > 0
    ]


def warn_of_missing_targets(boards: list[dict[str, torch.Tensor]]) -> None:
    for mask, targets in [("has_value", "value"), ("scored", "score or ownership")]:
        if boards and not any(board[mask].any() for board in boards):
            print(f"No training position has a true {targets}, so the network learns none.", file=sys.stderr)


def load(datasets, split):
    """Reads all the positions at once. `datasets` has each folder with its sharpness."""
    loaders = loaders_of([Dataset(*each) for each in datasets], split, shuffle=False)
    batches = (targets_of(batch, dataset) for loader, dataset in loaders for batch in loader)
    boards = join_boards(batches, sum((loader.boards for loader, _ in loaders), Counter()))
    if split == "train":
        warn_of_missing_targets(boards)
    return boards


def blank_board(count, shape=(5, 5, 5)):
    """Empty positions, to try the trainer on."""
    arrays = {name: np.zeros(count, np.float32) for name in ["passed", "komi", "winner", "score"]}
    arrays.update({name: np.zeros((count, *shape), np.int16) for name in ["liberties", "groups", "ownership"]})
    arrays.update(planes=np.zeros((count, 3, *shape), np.uint8), player=np.ones(count, np.int8), move=np.arange(count))
    return {name: torch.from_numpy(array) for name, array in with_targets(arrays, 1).items()}
