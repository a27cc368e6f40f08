"""Trains a network on npz exports, and writes it as MODEL.onnx for the workbench and MODEL.pt to train on from.

    trigo export games --to dataset --format npz --with search,features
    python3 train.py dataset --to model.onnx
"""

import argparse
import json
import sys
import warnings
from collections import defaultdict
from pathlib import Path

import numpy as np
import torch
from muon import Muon
from network import INPUTS, Network, export, load_weights

TARGETS = ["move", "winner", "score", "ownership"]
SEARCH = ["policy", "search_value", "has_search"]
POINTS_A_STEP = 4000
HELD_OUT_POINTS = 400_000


def load(folders, split):
    """Returns the arrays of each board. An export that is not split is all for training."""
    shards = defaultdict(list)
    for folder in folders:
        is_whole = split == "train" and not (folder / "train").is_dir()
        for path in sorted((folder if is_whole else folder / split).glob("*.npz")):
            shard = np.load(path)
            if "groups" not in shard:
                sys.exit(f"{path} has no features. Export it with: --with search,features")
            arrays = {name: shard[name] for name in INPUTS + TARGETS + SEARCH if name in shard}
            shards[arrays["groups"].shape[1:]].append(with_policy(arrays))
    return [
        {name: torch.from_numpy(np.concatenate([part[name] for part in parts])) for name in parts[0]}
        for parts in shards.values()
    ]


def with_policy(arrays):
    """Games with no recorded search teach their results, and the moves of whoever did not lose."""
    if "policy" not in arrays or not arrays["has_search"].any():
        count = len(arrays["move"])
        policy = np.zeros((count, arrays["groups"][0].size + 1), np.float32)
        policy[np.arange(count), arrays["move"]] = 1
        arrays.update(policy=policy, search_value=arrays["winner"].astype(np.float32))
        arrays.update(has_search=(arrays["winner"] != -arrays["player"]).astype(np.uint8))
    return arrays


def losses(network, batch, options):
    policy, value, ownership, score = network(*(batch[name] for name in INPUTS))
    # The workbench masks illegal moves, so the network need not learn that a point is taken.
    taken = torch.nn.functional.pad(batch["planes"].sum(1).flatten(1), (0, 1))
    shares = torch.nn.functional.normalize((batch["policy"] / batch["policy"].amax(1, True)) ** options.sharpness, p=1)
    surprise = -(shares * (policy - 1000 * taken).log_softmax(1)).sum(1)
    # A search's estimate is less noisy than the one result that all the positions of a game share.
    searched, winner = batch["has_search"].float(), batch["winner"].float()
    outcome = winner + options.trust * searched * (batch["search_value"] - winner)
    return {
        "policy": (searched * surprise).mean(),
        "value": (value - outcome).square().mean(),
        "ownership": 2 * (ownership - batch["ownership"]).square().mean(),
        # Not squared, or the rare capture of everything would drown the single points that decide most games.
        "score": (score - batch["score"]).abs().mean() / (5 * ownership[0].numel() ** 0.5),
    }


@torch.no_grad()
def held_out_losses(network, boards, options):
    """By board, on positions that are spread evenly over its games."""
    report = {}
    for board in boards:
        count, points = len(board["move"]), board["groups"][0].numel()
        rows = torch.arange(0, count, 1 + count * points // HELD_OUT_POINTS)
        sums = defaultdict(float)
        for part in rows.split(1 + POINTS_A_STEP // points):
            for name, loss in losses(network, {name: array[part] for name, array in board.items()}, options).items():
                sums[name] += loss.item() * len(part) / len(rows)
        report["x".join(map(str, board["groups"].shape[1:]))] = {name: round(loss, 4) for name, loss in sums.items()}
    return report


def train(network, boards, options):
    steps = options.steps
    points = [board["groups"][0].numel() for board in boards]
    weights = torch.tensor([float(board["groups"].numel()) for board in boards])
    optimizer = Muon(network.parameters(), options.rate)
    warm_up = 1 + steps // 30
    schedule = torch.optim.lr_scheduler.LambdaLR(optimizer, lambda step: min((1 + step) / warm_up, 1 - step / steps))
    recent = defaultdict(list)
    for step, index in enumerate(torch.multinomial(weights, steps, replacement=True).tolist(), 1):
        rows = torch.randint(len(boards[index]["move"]), (1 + POINTS_A_STEP // points[index],))
        parts = losses(network, {name: array[rows] for name, array in boards[index].items()}, options)
        optimizer.zero_grad()
        sum(parts.values()).backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 2)
        optimizer.step()
        schedule.step()
        for name, loss in parts.items():
            recent[name].append(loss.item())
        if step % 500 == 0 or step == steps:
            means = ", ".join(f"{name} {np.mean(values):.3f}" for name, values in recent.items())
            print(f"Step {step} of {steps}: {means}", flush=True)
            recent.clear()


def probe_position(boards):
    """A half-full position of a middling board, for the file to carry."""
    board = min(boards, key=lambda board: abs(board["groups"][0].numel() - 64))
    stones = board["planes"][:1000].flatten(1).sum(1)
    row = (stones - board["groups"][0].numel() // 2).abs().argmin()
    return {name: board[name][row] for name in INPUTS}


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("datasets", nargs="+", type=Path)
    parser.add_argument("--to", type=Path, default="model.onnx")
    parser.add_argument("--start", type=Path, help="a .pt file to train on from")
    parser.add_argument("--steps", type=int, default=4000, help=f"each of about {POINTS_A_STEP} points")
    parser.add_argument("--rate", type=float, default=0.01)
    parser.add_argument("--sharpness", type=float, default=4, help="a power for the shares: mcts spreads them thin")
    parser.add_argument("--trust", type=float, default=0.5, help="the search's part in the value, beside the result")
    parser.add_argument("--channels", type=int, default=32)
    parser.add_argument("--blocks", type=int, help="6, or as many as --start has. More are added at its end")
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    if options.steps < 1:
        parser.error("--steps must be 1 or more")
    torch.manual_seed(options.seed)
    torch.set_num_threads(options.threads)
    torch.set_flush_denormal(True)

    boards, held_out = load(options.datasets, "train"), load(options.datasets, "validation")
    if not boards:
        sys.exit(f"There is no .npz file in {', '.join(map(str, options.datasets))}.")
    start = torch.load(options.start) if options.start else {"size": [options.channels, 6]}
    channels, blocks = start["size"]
    size = [channels, max(options.blocks or blocks, blocks if options.start else 1)]
    network = Network(*size)
    if options.start:
        load_weights(network, start["weights"])
    before = held_out_losses(network, held_out, options)
    train(network, boards, options)
    after = held_out_losses(network, held_out, options)

    options.to.parent.mkdir(parents=True, exist_ok=True)
    for board in after:
        changes = ", ".join(f"{name} {before[board][name]:.3f} to {loss:.3f}" for name, loss in after[board].items())
        print(f"Held out on {board}: {changes}")
    if held_out:
        options.to.with_suffix(".losses.json").write_text(json.dumps({"before": before, "after": after}))
    torch.save({"size": size, "weights": network.state_dict()}, options.to.with_suffix(".pt"))
    draft = options.to.with_suffix(".tmp")
    # The exporter warns of each size that it takes to be constant, and the number of channels is.
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        export(network, draft, probe_position(boards))
    draft.replace(options.to)


if __name__ == "__main__":
    main()
