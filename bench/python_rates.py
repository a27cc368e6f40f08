"""The Python side of bench/python.mjs. It runs the function that its arguments name, which counts its work."""

from __future__ import annotations

import json
import runpy
import subprocess
import sys
from pathlib import Path
from typing import IO, Any, cast

import numpy as np
import trigo
from trigo.frames import Arrays

TRAINER_STEPS = 7000


def vector_steps(steps: str) -> int:
    with trigo.VectorEnv("5x5x5", 1024) as env:
        env.reset()
        for _ in range(int(steps)):
            env.step(env.sample_actions())
        return int(steps) * env.num_envs


def json_line_steps(steps: str) -> int:
    script = Path(__file__).with_name("json-lines.mjs")
    random = np.random.default_rng(0)
    action = 0
    with subprocess.Popen(
        ["node", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, bufsize=1
    ) as node:
        for _ in range(int(steps)):
            print(json.dumps({"action": action}), file=node.stdin)
            line = cast(IO[str], node.stdout).readline()
            observation = {name: np.array(values) for name, values in json.loads(line).items()}
            legal = np.flatnonzero(observation["action_mask"])
            action = int(legal[random.integers(len(legal))])
    return int(steps)


def dataset_rows(export: str) -> int:
    return sum(len(batch["move"]) for batch in trigo.Dataset(export))


def np_load_rows(export: str) -> int:
    rows = 0
    for path in Path(export).glob("*.npz"):
        with np.load(path) as shard:
            rows += len(dict(shard)["move"])
    return rows


def self_play(player: Any, count: str, output: str) -> int:
    """Returns the number of moves."""
    summary = trigo.generate(player, board="5x5x5", count=count, output=output, record_search=True, seed=1, quiet=True)
    return int(summary["positions"]["total"])


def function_evaluations(count: str, output: str) -> int:
    rows = 0

    def uniform(observations: Arrays) -> tuple[Any, Any]:
        nonlocal rows
        mask = observations["action_mask"]
        rows += len(mask)
        return np.zeros(mask.shape, np.float32), np.zeros(len(mask), np.float32)

    self_play(trigo.Player(uniform, simulations=16, batch_size=64), count, output)
    return rows


def trainer_steps(export: str) -> int:
    """Trains for long enough to draw a second replay buffer."""
    script = Path(__file__).parents[1] / "examples/training/train.py"
    sys.path.insert(0, str(script.parent))
    sys.argv = [str(script), export, "--steps", str(TRAINER_STEPS), "--device", "cpu"]
    runpy.run_path(str(script), run_name="__main__")
    return TRAINER_STEPS


def peak_megabytes() -> float:
    """Reads Linux's own mark, because `ru_maxrss` starts from the size of the parent."""
    return int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]) * 1024 / 1e6


if __name__ == "__main__":
    work = globals()[sys.argv[1]](*sys.argv[2:])
    print(json.dumps({"work": work, "megabytes": peak_megabytes()}))
