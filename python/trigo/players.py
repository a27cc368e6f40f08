"""Python functions as players."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Callable, Union

import numpy as np
from numpy.typing import NDArray

from .errors import UsageError
from .frames import Arrays, observations_in

# It takes a batch of observations, and returns `policy` and `value` as a pair, or in a dict.
Model = Callable[[Arrays], Any]
OUTPUTS = ("policy", "value", "ownership", "score")


@dataclass(frozen=True)
class Player:
    """A function with a search. A function by itself plays by its policy alone.

    `simulations` chooses the Gumbel search of `net:N`, and `playouts` the guided search of `mcts:N+net`. Up to
    `batch_size` games are played at once, and a call has at most that many positions. `name` goes into the games' tags,
    and is the function's own by default.
    """

    model: Model
    simulations: int = 0
    playouts: int = 0
    batch_size: int = 64
    name: str | None = None

    def __post_init__(self) -> None:
        if not callable(self.model):
            raise UsageError(f"A Player needs a function, not {self.model!r}. Pass a player's name by itself.")
        if self.simulations and self.playouts:
            raise UsageError("A Player takes simulations or playouts, but not both.")
        if not (isinstance(self.batch_size, (int, np.integer)) and self.batch_size >= 1):
            raise UsageError(f"batch_size must be a whole number of 1 or more, not {self.batch_size!r}.")


AnyPlayer = Union[str, Model, Player]


def as_float32(output: Any) -> NDArray[np.float32]:
    if hasattr(output, "detach"):
        # A PyTorch tensor may be on a graphics card, need a gradient, or have a type that NumPy lacks.
        output = output.detach().cpu().float()
    return np.asarray(output, np.float32)


def checked_outputs(name: str, returned: Any, planes_shape: tuple[int, ...]) -> Arrays:
    if isinstance(returned, (tuple, list)) and len(returned) <= len(OUTPUTS):
        returned = dict(zip(OUTPUTS, returned))
    if not isinstance(returned, Mapping) or any(returned.get(output) is None for output in OUTPUTS[:2]):
        raise UsageError(f"{name} must return a policy and a value, as a pair or in a dict with those keys.")
    rows, _, *board = planes_shape
    shapes = {"policy": (rows, math.prod(board) + 1), "value": (rows,), "ownership": (rows, *board), "score": (rows,)}
    outputs = {output: as_float32(returned[output]) for output in OUTPUTS if returned.get(output) is not None}
    for output, array in outputs.items():
        shape = shapes[output]
        if array.size != math.prod(shape) or (rows > 1 and len(array) != rows):
            hint = " It needs a logit for each point, and one for the pass." if output == "policy" else ""
            raise UsageError(f"{name} returned its {output} with the shape {array.shape}, not {shape}.{hint}")
        # A logit of minus infinity rules out its move.
        if not (array < np.inf if output == "policy" else np.isfinite(array)).all():
            raise UsageError(f"{name} returned NaN or infinity in its {output}. Its training may have diverged.")
    return outputs


class Functions:
    """The functions that play in one request, under the names by which the workbench knows them."""

    def __init__(self) -> None:
        self.models: dict[str, Model] = {}
        self.batch_sizes: dict[str, int] = {}

    def name_of(self, player: AnyPlayer) -> str:
        """Returns a player's name for the workbench, and remembers its function if it has one."""
        if not (callable(player) or isinstance(player, Player)):
            return str(player)
        if not isinstance(player, Player):
            player = Player(player)
        own_name = player.name or getattr(player.model, "__name__", type(player.model).__name__)
        name = stem = re.sub(r"[^\w.-]+", "_", str(own_name).strip("<>"))
        while self.models.setdefault(name, player.model) != player.model:
            name = f"{stem}-{len(self.models) + 1}"
        self.batch_sizes[name] = min(int(player.batch_size), self.batch_sizes.get(name, player.batch_size))
        if player.playouts:
            return f"mcts:{player.playouts}+python:{name}"
        return f"python:{name}:{player.simulations}" if player.simulations else f"python:{name}"

    def call(self, name: str, arrays: Arrays) -> Arrays:
        return checked_outputs(name, self.models[name](observations_in(arrays)), arrays["planes"].shape)
