"""Loops self-play, export, training and a match, and keeps the strongest model as FOLDER/best.onnx.

Round 0 learns from a teacher's games, and each later round from those of the latest model. Stop it at any time:
the same command goes on where it was. Other options hold from the first step that is not done.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
CLI = HERE.parent.parent / "out/main/cli.js"


def run(*words, **more):
    done = subprocess.run([str(word) for word in words], **more)
    if done.returncode != 0:
        sys.exit(done.returncode)
    return done.stdout


def trigo(command, *words, **flags):
    named = [f"--{name.replace('_', '-')}={value}" for name, value in flags.items() if value is not None]
    return json.loads(run("node", CLI, command, *words, *named, "--json", stdout=subprocess.PIPE))


def board_and_count(text):
    board, count = text.split(":")
    return board, int(count)


class Round:
    def __init__(self, options, number):
        self.options, self.number = options, number
        self.folder = options.folder / f"round-{number:03}"
        self.dataset, self.sparring = self.folder / "dataset", self.folder / "sparring"
        self.model, self.result = self.folder / "model.onnx", self.folder / "result.json"
        self.shared_flags = {"seed": 1000 * options.seed + number, "runtime": options.runtime, "workers": options.workers}

    def generate(self, black, white, games, output, *words, **more):
        for board, count in games:
            print(f"Round {self.number}: {count} games on {board}, {black} against {white}", flush=True)
            flags = {"board": board, "count": count, "black": black, "white": white, "until": "passes"}
            flags.update(style="compact", games_per_file=1000, output=output)
            trigo("generate", *words, **flags, **more, **self.shared_flags)

    def play(self, player, games):
        """Playouts spread their early visits so evenly that a temperature of 1 would make their openings random."""
        temperature = 0.25 if re.fullmatch(r"mcts([:@][\d@]+)?", player) else 1
        self.generate(player, player, games, self.folder / "games", "--record-search", temperature=temperature)
        trigo("export", self.folder / "games", "--with=search,features", to=self.dataset, format="npz")

    def spar(self, player, partner, games):
        """Self-play never punishes a mistake that both sides are blind to, and a player of another kind does."""
        halves = [(board, (count + 1) // 2) for board, count in games]
        for black, white in [(player, partner), (partner, player)]:
            self.generate(black, white, halves, self.folder / "sparring-games", opening=2)
        trigo("export", self.folder / "sparring-games", "--with=features", to=self.sparring, format="npz")

    def train(self, earlier):
        options = self.options
        # A model's shares need no sharpening, so its rounds leave the teacher's games behind.
        recent = [*earlier[1:], self][-options.window :]
        datasets = [path for each in recent for path in (each.dataset, each.sparring) if path.exists()]
        weights = earlier[-1].model.with_suffix(".pt") if earlier else options.start
        start = ["--start", weights, "--rate", options.rate, "--sharpness", 1] if weights else []
        steps = options.steps if weights else options.first_steps
        flags = ["--to", self.model, "--steps", steps, "--seed", self.shared_flags["seed"], *start]
        # A step is too small to share among threads.
        run(sys.executable, HERE / "train.py", *datasets, *flags, env={"OPENBLAS_NUM_THREADS": "1", **os.environ})

    def match(self, rival):
        flags = {"board": self.options.games[0][0], "games": self.options.match, "opening": 2}
        match = trigo("match", self.model, rival, **flags, **self.shared_flags, output=self.folder / "match")
        result = {"rival": str(rival), "score": (match["wins"][0] + match["draws"] / 2) / match["games"]}
        draft = self.result.with_suffix(".tmp")
        draft.write_text(json.dumps(result))
        draft.replace(self.result)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--rounds", type=int, default=10)
    parser.add_argument("--teacher", default="mcts:150")
    parser.add_argument("--start", type=Path, help="a .pt file to go on from, with its model as the teacher: net:16")
    boards = {"nargs": "+", "type": board_and_count, "metavar": "BOARD:COUNT"}
    parser.add_argument("--first-games", default=[("5x5x5", 2000)], help="the teacher's", **boards)
    parser.add_argument("--games", default=[("5x5x5", 100)], help="of a later round; matches use the first board", **boards)
    parser.add_argument("--partner", help="plays as many --games against the model, without its search: mcts:400")
    parser.add_argument("--simulations", type=int, default=16, help="a move, in self-play")
    parser.add_argument("--first-steps", type=int, default=4000)
    parser.add_argument("--steps", type=int, default=1200)
    parser.add_argument("--rate", type=float, default=0.005, help="of learning, after round 0")
    parser.add_argument("--window", type=int, default=5, help="the latest rounds, whose games are trained on")
    parser.add_argument("--match", type=int, default=100, help="games against the best model so far")
    parser.add_argument("--runtime", default="wasm")
    parser.add_argument("--workers", type=int)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()

    rounds, best = [], None
    for number in range(options.rounds):
        this = Round(options, number)
        latest = rounds[-1].model if rounds else None
        if not this.dataset.exists() and latest:
            this.play(f"{latest}:{options.simulations}", options.games)
        elif not this.dataset.exists():
            this.play(options.teacher, options.first_games)
        if latest and options.partner and not this.sparring.exists() and not this.model.exists():
            this.spar(latest, options.partner, options.games)
        if not this.model.exists():
            this.train(rounds)
        if not this.result.exists():
            this.match(best or options.teacher)
        result = json.loads(this.result.read_text())
        print(f"Round {number}: {result['score']:.0%} against {result['rival']}", flush=True)
        if not best or result["score"] >= 0.5:
            best = this.model
            shutil.copyfile(best, options.folder / "best.onnx")
        rounds.append(this)


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit(130)
