"""One game against a player of the workbench, as a Gymnasium environment."""

from __future__ import annotations

import math
import operator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .errors import UsageError
from .frames import Arrays, Frame
from .options import Board, StrPath, fields_of
from .players import AnyPlayer, Functions
from .remote_games import RemoteGames

try:
    import gymnasium
    from gymnasium import spaces
except ModuleNotFoundError as error:
    raise ImportError("trigo.GymEnv needs Gymnasium. Install it with: pip install gymnasium") from error

MAX_KOMI = 1000


class GymEnv(gymnasium.Env[Arrays, Any]):
    """The agent plays `colour`, and each step includes the opponent's reply.

    The reward at the end of a game is 1 for the agent's win and -1 for its loss. Gymnasium's tools sample actions
    without a mask, so an illegal action forfeits the game. With `strict`, it raises `IllegalAction` and changes
    nothing. The other arguments are those of `VectorEnv`.
    """

    metadata = {"render_modes": ["ansi"], "render_fps": 2}  # noqa: RUF012

    def __init__(
        self,
        board: Board = "5x5x5",
        opponent: AnyPlayer = "random",
        colour: str = "black",
        komi: float | str = 0,
        until: str = "passes",
        *,
        max_moves: int | None = None,
        output: StrPath | None = None,
        strict: bool = False,
        move_time: int | None = None,
        render_mode: str | None = None,
    ) -> None:
        if render_mode not in (None, "ansi"):
            raise UsageError(f'render_mode can be "ansi" or None, not {render_mode!r}.')
        functions = Functions()
        rules = fields_of(board=board, komi=komi, until=until, maxMoves=max_moves, output=output)
        players = fields_of(opponent=functions.name_of(opponent), colour=colour, strict=strict, moveTime=move_time)
        self._games = RemoteGames("opponent", {**rules, **players}, functions)
        shape = tuple(self._games.description["shape"])
        points = math.prod(shape)
        self._action_mask: NDArray[np.bool_] = np.ones(points + 1, bool)
        self.render_mode = render_mode
        self.action_space = spaces.Discrete(points + 1)
        self.observation_space = spaces.Dict(
            planes=spaces.Box(0, 1, (3, *shape), np.uint8),
            player=spaces.Box(-1, 1, (), np.int8),
            passed=spaces.Box(0, 1, (), np.uint8),
            liberties=spaces.Box(0, 255, shape, np.uint8),
            groups=spaces.Box(0, points - 1, shape, np.int16),
            komi=spaces.Box(-MAX_KOMI, MAX_KOMI, (), np.float32),
            action_mask=spaces.MultiBinary(points + 1),
        )

    def reset(self, *, seed: int | None = None, options: dict[str, Any] | None = None) -> tuple[Arrays, dict[str, Any]]:
        super().reset(seed=seed)
        self._games.restart()
        frame = self._games.request("opponent.reset", seed=int(self.np_random.integers(2**53)))
        return self._observe(frame), frame.header["result"]["info"]

    def step(self, action: Any) -> tuple[Arrays, float, bool, bool, dict[str, Any]]:
        """At the end of a game, `info` has its `winner`, `score`, `length` and `termination`, which names the cause."""
        frame = self._games.request("opponent.step", action=operator.index(action))
        result = frame.header["result"]
        return self._observe(frame), float(result["reward"]), result["terminated"], result["truncated"], result["info"]

    def action_masks(self) -> NDArray[np.bool_]:
        """Returns the legal actions, under the name that sb3-contrib's MaskablePPO looks for."""
        return self._action_mask

    def tgn(self) -> str:
        """Returns the current game as TGN."""
        return self._games.text("tgn", 0)

    def render(self) -> Any:
        return self._games.text("diagram", 0) if self.render_mode else None

    def close(self) -> None:
        self._games.close()

    def _observe(self, frame: Frame) -> Arrays:
        observation = {name: array[0, ...] for name, array in frame.arrays.items()}
        self._action_mask = observation["action_mask"].astype(bool)
        # Gymnasium's `action_space.sample` takes a mask only as int8.
        return {**observation, "action_mask": self._action_mask.astype(np.int8)}


gymnasium.register("Trigo-v0", entry_point=f"{__name__}:GymEnv")
