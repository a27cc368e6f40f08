"""Reads npz exports into tensors, a set of them for each board."""

from __future__ import annotations

import sys
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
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


def shards_of(folder: Path, split: str) -> list[Path]:
    """An export that is not split is all for training."""
    is_whole = split == "train" and not (folder / "train").is_dir()
    return sorted((folder if is_whole else folder / split).glob("[!.]*.npz"))


def read_shard(path: Path, dataset: Dataset) -> dict[str, np.ndarray]:
    with np.load(path) as shard:
        if "groups" not in shard:
            sys.exit(f"{path} has no features. Export it with: --with search,features")
        arrays = {name: shard[name] for name in INPUTS + TARGETS + MASKS + SEARCH if name in shard}
    if dataset.positions == "searched":
        arrays = {name: array[arrays["has_search"] > 0] for name, array in arrays.items()}
    targets = with_targets(arrays, dataset.sharpness)
    if dataset.search_weight is None:
        return targets
    outcome = targets["winner"] + np.float32(dataset.search_weight) * (targets["search_value"] - targets["winner"])
    return {**targets, "winner": outcome, "search_value": outcome}


def join_boards(shards: list[dict[str, np.ndarray]]) -> list[dict[str, torch.Tensor]]:
    """Joins the shards of each board. It empties them as it goes, so that no array is held twice."""
    boards = defaultdict(list)
    for shard in shards:
        if len(shard["move"]) > 0:
            boards[shard["groups"].shape[1:]].append(shard)
    return [
        {name: torch.from_numpy(np.concatenate([part.pop(name) for part in parts])) for name in list(parts[0])}
        for parts in boards.values()
    ]


def warn_of_missing_targets(boards: list[dict[str, torch.Tensor]]) -> None:
    for mask, targets in [("has_value", "value"), ("scored", "score or ownership")]:
        if boards and not any(board[mask].any() for board in boards):
            print(f"No training position has a true {targets}, so the network learns none.", file=sys.stderr)


def load(datasets, split):
    """Reads all the positions at once. `datasets` has each folder with its sharpness."""
    named = [Dataset(*each) for each in datasets]
    boards = join_boards([read_shard(path, each) for each in named for path in shards_of(each.folder, split)])
    if split == "train":
        warn_of_missing_targets(boards)
    return boards


def blank_board(count, shape=(5, 5, 5)):
    """Empty positions, to try the trainer on."""
    arrays = {name: np.zeros(count, np.float32) for name in ["passed", "komi", "winner", "score"]}
    arrays.update({name: np.zeros((count, *shape), np.int16) for name in ["liberties", "groups", "ownership"]})
    arrays.update(planes=np.zeros((count, 3, *shape), np.uint8), player=np.ones(count, np.int8), move=np.arange(count))
    return {name: torch.from_numpy(array) for name, array in with_targets(arrays, 1).items()}
