"""The recipe of the built-in network. Stop it at any time: the same command goes on where it was.

In each round the guided search plays new games, while one core trains on those of the rounds before. The run
ends when neither the held-out loss nor a match has shown a gain for some rounds, or after --rounds.
A long last step then goes over the latest games again, and gives FOLDER/net.onnx.
"""

import argparse
import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from workbench import HERE, command, run

# A round's games on each board, and their komi.
BOARDS = {
    "5x5x5": (180, "0-3.5"),
    "9x9": (120, "0-9.5"),
    "9x9x2": (80, "0-7.5"),
    "3x3x3": (90, "0-7.5"),
    "4x4x4": (30, "0-4.5"),
    "7x7x7": (3, "0-5.5"),
    "13x13": (8, "0-9.5"),
    "19x19": (2, "0-9.5"),
}
MATCHES = {"5x5x5": 300, "9x9x2": 100, "9x9": 200}
PATIENCE = 3


def trigo(name, *words, **flags):
    named = [f"--{flag.replace('_', '-')}={value}" for flag, value in flags.items()]
    return json.loads(run(*command(), name, *words, *named, "--json", stdout=subprocess.PIPE))


def play(folder, model, playouts, seed):
    if (folder / "dataset").exists():
        return
    player = f"mcts:{playouts}+{model}"
    for board, (count, komi) in BOARDS.items():
        flags = {"board": board, "count": count, "komi": komi, "black": player, "white": player, "until": "passes"}
        variety = {"opening": 1 + seed % 2, "temperature": 1, "temperature_moves": 10}
        trigo("generate", "--record-search", **flags, **variety, seed=seed, output=folder / "games")
    trigo("export", folder / "games", "--with=search,features", to=folder / "dataset", format="npz", split="94/6/0")


def train(model, start, folders, steps, options, seed):
    if model.exists():
        return
    datasets = [folder / "dataset" for folder in folders[-options.window :]]
    flags = ["--to", model, "--start", start, "--steps", steps, "--rate", options.rate, "--seed", seed]
    flags += ["--sharpness", 2.5, "--trust", 0.8]
    run(sys.executable, HERE / "train.py", *datasets, *flags)


def match(model, rival, seed):
    """The scores of one evaluation a move against the same, by board."""
    result = model.with_suffix(".match.json")
    if not result.exists():
        scores = {}
        for board, games in MATCHES.items():
            flags = {"board": board, "games": games, "opening": 2, "seed": seed, "workers": 1}
            played = trigo("match", model, rival, **flags, output=model.parent / "match")
            scores[board] = (played["wins"][0] + played["draws"] / 2) / games
        result.write_text(json.dumps(scores))
    return json.loads(result.read_text())


def has_gained(model, scores):
    """By a quarter of a percent of the held-out loss, or by two standard errors of the matches."""
    losses = json.loads(model.with_suffix(".losses.json").read_text())
    before, after = (sum(sum(board.values()) for board in losses[when].values()) for when in ("before", "after"))
    games = sum(MATCHES.values())
    score = sum(scores[board] * count for board, count in MATCHES.items()) / games
    print(f"{model}: held-out loss {before:.3f} to {after:.3f}, {score:.0%} of {games} games {scores}", flush=True)
    return after < 0.9975 * before or score > 0.5 + games**-0.5


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--start", type=Path, default=HERE / "net.pt", help="weights to go on from")
    parser.add_argument("--teacher", default="net", help="the model of those weights, which guides the first games")
    parser.add_argument("--rounds", type=int, default=100)
    parser.add_argument("--playouts", type=int, default=500)
    parser.add_argument("--steps", type=int, default=10_000)
    parser.add_argument("--last-steps", type=int, default=26_000)
    parser.add_argument("--rate", type=float, default=0.0025)
    parser.add_argument("--window", type=int, default=12, help="the latest rounds, whose games are trained on")
    options = parser.parse_args()

    folders = [options.folder / f"round-{number:03}" for number in range(options.rounds + 1)]
    latest, weights, idle = options.teacher, options.start, 0
    play(folders[0], latest, options.playouts, 0)
    for number in range(options.rounds):
        model = folders[number] / "model.onnx"
        with ThreadPoolExecutor() as pool:
            playing = pool.submit(play, folders[number + 1], latest, options.playouts, number + 1)
            train(model, weights, folders[: number + 1], options.steps, options, number)
            idle = 0 if has_gained(model, match(model, latest, number)) else idle + 1
            playing.result()
        latest, weights = model, model.with_suffix(".pt")
        if idle == PATIENCE:
            break
    final = options.folder / "net.onnx"
    train(final, weights, [folder for folder in folders if folder.exists()], options.last_steps, options, options.rounds)
    has_gained(final, match(final, latest, options.rounds))


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit(130)
