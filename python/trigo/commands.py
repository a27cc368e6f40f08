"""The workbench's commands as functions.

Each takes its command's flags as keyword arguments, with underscores for hyphens, and returns what `--json` prints.
Progress and warnings go to standard error, unless `quiet` is true.
"""

from __future__ import annotations

from typing import Any

from .connection import Connection
from .errors import TrigoError, UsageError
from .options import Paths, StrPath, flags_of, paths_of
from .players import AnyPlayer, Functions

Result = dict[str, Any]


def run(name: str, positionals: list[str], options: dict[str, Any], functions: Functions | None = None) -> list[Result]:
    """Returns each line of JSON that the command prints."""
    quiet = options.pop("quiet", False)
    with Connection(quiet) as connection:
        args = [*flags_of(options), "--", *positionals]
        return list(connection.request("command", functions=functions, name=name, args=args).header["result"])


def generate(
    player: AnyPlayer | None = None, *, black: AnyPlayer | None = None, white: AnyPlayer | None = None, **options: Any
) -> Result:
    """Plays a batch of games into the folder `output`. `player` plays each colour that has no player of its own."""
    functions = Functions()
    for colour, own in [("black", black), ("white", white)]:
        if (chosen := player if own is None else own) is not None:
            options[colour] = functions.name_of(chosen)
    if functions.models and options.get("queue"):
        raise UsageError("A Python function cannot play on a queue's workers. Use shard to split its batch.")
    [summary] = run("generate", [], options, functions)
    if summary["status"] != "finished":
        cause = summary.get("error", "The batch was cancelled.")
        raise TrigoError(f"{cause} The same call with seed={summary['seed']} completes the batch.")
    return summary


def match(first: AnyPlayer, second: AnyPlayer, **options: Any) -> Result:
    """Plays a match with alternating colours. The result's `wins` has the wins of the two players, in their order."""
    functions = Functions()
    return run("match", [functions.name_of(first), functions.name_of(second)], options, functions)[0]


def evaluate(*players: AnyPlayer, **options: Any) -> Result:
    """Measures the players' predictions on the games at `on`, or rates them in Elo with `ladder=True`."""
    functions = Functions()
    return run("evaluate", [functions.name_of(player) for player in players], options, functions)[0]


def export(paths: Paths, to: StrPath, **options: Any) -> Result:
    """Exports games as a dataset. For `Dataset`, pass `format="npz"` and `with_="search,features"`."""
    return run("export", paths_of(paths), {"to": to, **options})[0]


def stats(paths: Paths, **options: Any) -> Any:
    """Returns the statistics and the health report of some games, or with `list=True` a list of the games."""
    lines = run("stats", paths_of(paths), options)
    return lines if options.get("list") else lines[0]
