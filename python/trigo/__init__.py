"""Trigo Workbench for Python: environments, a data loader, and search with your own model.

Trigo, which is Go on a 3D grid, is by k-l-lambda. The rules, the search and the file formats run in the workbench,
which this package starts as a child process. The workbench's docs/python.md is the manual.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from .commands import evaluate, export, generate, match, stats
from .dataset import Dataset
from .errors import EmptyDataset, IllegalAction, TrigoError, UsageError, WorkbenchNotFound
from .games import Game, read_games
from .players import Player
from .vector_env import VectorEnv

# GymEnv is left out, so that `from trigo import *` works without Gymnasium.
__all__ = [
    "Dataset",
    "EmptyDataset",
    "Game",
    "IllegalAction",
    "Player",
    "TrigoError",
    "UsageError",
    "VectorEnv",
    "WorkbenchNotFound",
    "evaluate",
    "export",
    "generate",
    "match",
    "read_games",
    "stats",
]

if TYPE_CHECKING:
    from .gym_env import GymEnv as GymEnv
else:

    def __getattr__(name: str) -> object:
        if name != "GymEnv":
            raise AttributeError(f"module 'trigo' has no attribute {name!r}")
        from .gym_env import GymEnv

        return GymEnv
