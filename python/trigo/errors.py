"""The exceptions of the package."""

from __future__ import annotations


class TrigoError(Exception):
    """The base of all the package's exceptions."""


class WorkbenchNotFound(TrigoError):
    """The workbench, or the Node.js that it needs, cannot be found or started."""


class UsageError(TrigoError, ValueError):
    """An argument is wrong."""


class EmptyDataset(UsageError):
    """An export has no position in the split that was asked for."""


class IllegalAction(UsageError):
    """An action breaks the rules. `game` is the index of its game in the environment."""

    def __init__(self, message: str, game: int = 0) -> None:
        super().__init__(message)
        self.game = game
