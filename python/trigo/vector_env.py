"""Many games at once, for self-play."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import UsageError
from .frames import Arrays, observations_in
from .options import Board, StrPath, fields_of
from .remote_games import RemoteGames

if TYPE_CHECKING:
    from typing_extensions import Self

MAX_ACTION = np.iinfo(np.int32).max


class VectorEnv:
    """Holds `num_envs` games in which the caller plays both colours. A game that ends restarts in the same step.

    An action is a point, `(x * Y + y) * Z + z`, or the pass, which is `num_actions - 1`. `komi` and `until` are those
    of `trigo generate`. A game is truncated after `max_moves` moves, which is 50 for each point by default. `seed`
    draws the komi from a range or a mix, and the actions of `sample_actions`. Finished games are saved in `output`.
    """

    def __init__(
        self,
        board: Board,
        num_envs: int,
        komi: float | str = 0,
        until: str = "passes",
        seed: int | None = 0,
        *,
        max_moves: int | None = None,
        output: StrPath | None = None,
    ) -> None:
        fields = fields_of(
            board=board, numEnvs=num_envs, komi=komi, until=until, seed=seed, maxMoves=max_moves, output=output
        )
        self._games = RemoteGames("vector", fields)
        self._random = np.random.default_rng(seed)
        self._action_mask: NDArray[np.bool_] | None = None
        self.shape: tuple[int, ...] = tuple(self._games.description["shape"])
        self.num_envs: int = self._games.description["size"]
        self.num_actions = math.prod(self.shape) + 1

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def reset(self, seed: int | None = None) -> Arrays:
        """Begins new games, and returns their observations."""
        self._games.restart()
        arrays = self._games.request("vector.reset", fields=fields_of(seed=seed)).arrays
        if seed is not None:
            self._random = np.random.default_rng(seed)
        return self._observe(arrays)

    def step(
        self, actions: ArrayLike
    ) -> tuple[Arrays, NDArray[np.float32], NDArray[np.bool_], NDArray[np.bool_], dict[str, Any]]:
        """Plays one action in each game, and returns observations, rewards, terminated, truncated and info.

        A reward is for the player who has just moved: 1 if that ended the game with its win, -1 with its loss, and
        otherwise 0. `info` has each ended game's `winner`, `score` and `length`, with 0 for the other games. Its
        `final_observation` has one row for each ended game. If any action is illegal, no game changes.
        """
        arrays = self._games.request("vector.step", {"actions": self._checked(actions)}).arrays
        info: dict[str, Any] = {name: arrays[f"info/{name}"] for name in ("winner", "score", "length")}
        info["final_observation"] = observations_in(arrays, "final/")
        terminated, truncated = (arrays[name].view(bool) for name in ("terminated", "truncated"))
        return self._observe(arrays), arrays["rewards"], terminated, truncated, info

    def sample_actions(self) -> NDArray[np.intp]:
        """Returns a uniformly random legal action for each game. The pass is always among the legal actions."""
        if self._action_mask is None:
            raise UsageError("No game has begun. Call reset first.")
        legal = np.flatnonzero(self._action_mask)
        starts = legal.searchsorted(np.arange(self.num_envs + 1) * self.num_actions)
        actions: NDArray[np.intp] = legal[self._random.integers(starts[:-1], starts[1:])] % self.num_actions
        return actions

    def tgn(self, game: int = 0) -> str:
        """Returns a game in progress as TGN."""
        return self._games.text("tgn", game)

    def render(self, game: int = 0) -> str:
        """Returns a diagram of a game's board."""
        return self._games.text("diagram", game)

    def close(self) -> None:
        self._games.close()

    def _observe(self, arrays: Arrays) -> Arrays:
        observations = observations_in(arrays, "observations/")
        self._action_mask = observations["action_mask"]
        return observations

    def _checked(self, actions: Any) -> NDArray[np.int32]:
        array = np.asarray(actions.cpu() if hasattr(actions, "cpu") else actions)
        if array.shape != (self.num_envs,) or array.dtype.kind not in "iu":
            raise UsageError(
                f"step takes {self.num_envs} integers, one for each game, not {array.dtype} of shape {array.shape}."
            )
        # Without the clip, a huge action could wrap round to a legal one.
        return array.astype(np.int64).clip(-MAX_ACTION, MAX_ACTION).astype("<i4")
