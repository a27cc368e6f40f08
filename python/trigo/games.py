"""Reads TGN and SGF games."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from .connection import Connection
from .options import Paths, fields_of, paths_of


@dataclass(frozen=True)
class Game:
    """A valid game. Its signs and masks are those of an `npz` export, so positive values favour White."""

    file: str
    # The game's number within its file, counted from 1.
    number: int
    shape: tuple[int, int, int]
    # The main line, as an environment's actions. A resignation is no action, and shows only in `winner`.
    moves: list[int] = field(repr=False)
    # The points of `black` and `white` and the `player` to move, if the game has setup stones.
    setup: dict[str, Any] | None
    komi: float
    winner: int
    score: int
    finished: bool
    scored: bool
    tags: dict[str, str] = field(repr=False)
    # The whole game as TGN, with its comments and variations.
    tgn: str = field(repr=False)


def stream_games(connection: Connection) -> Iterator[Game]:
    with connection:
        while page := connection.request("games.next").header["result"]:
            for game in page:
                if "error" in game:
                    warnings.warn(f"Skipped {game['error']}", stacklevel=2)
                else:
                    yield Game(**{**game, "shape": tuple(game["shape"])})


def read_games(path: Paths, encoding: str | None = None) -> Iterator[Game]:
    """Iterates over the games of files, folders and archives. It warns of each invalid game, and skips it."""
    connection = Connection()
    try:
        connection.request("games.open", paths=paths_of(path), fields=fields_of(encoding=encoding))
    except BaseException:
        connection.close()
        raise
    return stream_games(connection)
