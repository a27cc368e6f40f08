"""Trains a network on npz exports, and writes it as MODEL.onnx for the workbench and MODEL.pt to train on from.

    trigo export games --to dataset --format npz --with search,features
    python3 train.py dataset --to model.onnx

`trigo train` calls it with --check and --task, under the contract in docs/training.md.
"""

import argparse
import io
import json
import os
import sys
import time
from contextlib import suppress
from pathlib import Path
from statistics import mean

# A step is too small to share among threads, and OpenBLAS reads this as it loads.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import torch
import trigo
from data import Dataset, blank_board, warn_of_missing_targets
from devices import choose_device, device_named
from exporting import onnx_bytes
from network import INPUTS, Network, load_weights
from replay import CAPACITY_BYTES, ReplayBuffer
from steps import POINTS_A_STEP, Descent, held_out_losses

HELD_OUT_POINTS = 400_000
REPORTS = 20
CHECKPOINT_SECONDS = 5


def report(**event):
    print(json.dumps(event), flush=True)


def write(path, content):
    """Whole or not at all, even if the power fails."""
    draft = path.with_name(f".{path.name}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with open(draft, "wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        with suppress(OSError):
            draft.unlink()
        sys.exit(f"Cannot write {path}: {error.strerror}.")


def save(path, state):
    content = io.BytesIO()
    torch.save(state, content)
    write(path, content.getvalue())


def read(path):
    """Tensors and plain values only: any other pickle could run code."""
    return torch.load(path, map_location="cpu", weights_only=True)


def begin(boards, options):
    """Returns the descent at its first step, and the network's size."""
    try:
        start = read(options.start) if options.start else {"size": [32, 6]}
        channels, blocks = start["size"]
    except Exception as error:
        sys.exit(f"{options.start} holds no weights of this trainer. {str(error).partition(chr(10))[0][:200]}")
    size = [options.channels or channels, options.blocks or blocks]
    if options.start:
        size = [max(size[0], channels), max(size[1], blocks)]
    network = Network(*size)
    if options.start:
        load_weights(network, start["weights"])
    descent = Descent(network.to(device_named(options.device)), boards, options)
    if "momenta" in start and size == start["size"]:
        descent.optimizer.set_momenta(start["momenta"])
    return descent, size


def probe_position(boards):
    """A half-full position of a middling board, for the file to carry."""
    board = min(boards, key=lambda board: abs(board["groups"][0].numel() - 64))
    stones = board["planes"][:1000].flatten(1).sum(1)
    row = (stones - board["groups"][0].numel() // 2).abs().argmin()
    return {name: board[name][row] for name in INPUTS}


def finish(descent, size, options):
    save(options.weights, {"size": size, **descent.state()})
    write(options.to, onnx_bytes(descent.network.cpu(), probe_position(descent.boards)))


def stretches(descent, buffer, length, after_step=lambda: None):
    """Takes all the steps that are left, and yields the mean losses of each stretch of them."""
    recent = []
    while descent.done < descent.options.steps:
        buffer.advance(descent.done * descent.micro_batches * POINTS_A_STEP)
        recent.append(descent.step())
        if descent.done % length == 0 or descent.done == descent.options.steps:
            yield {name: mean(parts[name] for parts in recent) for name in recent[0]}
            recent.clear()
        after_step()


def load_splits(datasets, seed):
    held_out = ReplayBuffer(datasets, "validation", 0, CAPACITY_BYTES // 10).boards
    buffer = ReplayBuffer(datasets, "train", seed % 2**63)
    if not buffer.boards:
        sys.exit(f"There is no .npz file in {', '.join(str(each.folder) for each in datasets)}.")
    warn_of_missing_targets(buffer.boards)
    return buffer, held_out


def check(options, warning=None):
    """Tries all that could fail after an hour of games, and times a step."""
    descent, _ = begin([blank_board(40)], options)
    times = [time.perf_counter()]
    for _ in range(12):
        descent.step()
        times.append(time.perf_counter())
    step_seconds = sorted(b - a for a, b in zip(times, times[1:]))[5]
    onnx_bytes(descent.network.cpu())
    library, device = f"PyTorch {torch.__version__}", device_named(options.device).type
    report(event="ready", library=library, device=device, stepSeconds=step_seconds, warning=warning)


def do_task(task, options):
    datasets = [
        Dataset(Path(each["path"]), each["sharpness"], each.get("searchWeight"), each.get("positions", "all"))
        for each in task["datasets"]
    ]
    buffer, held_out = load_splits(datasets, options.seed)
    descent, size = begin(buffer.boards, options)
    checkpoint, saved_at, parent = Path(task["checkpoint"]), time.monotonic(), os.getppid()
    reported = []
    try:
        state = read(checkpoint)
        descent.restore(state)
        reported = json.loads(state.get("reported", "[]"))
    except FileNotFoundError:
        pass
    except Exception:
        print(f"{checkpoint} cannot be used, so the steps begin again.", file=sys.stderr)
        torch.manual_seed(options.seed)
        descent, size = begin(buffer.boards, options)

    # The workbench may have been killed before it stored the last of these.
    for event in reported:
        report(**event)

    def keep():
        nonlocal saved_at
        if os.getppid() != parent:
            sys.exit("The workbench has gone.")
        if time.monotonic() - saved_at > CHECKPOINT_SECONDS:
            # They are saved as text, because PyTorch 1.13 cannot load a float safely.
            save(checkpoint, {**descent.state(), "reported": json.dumps(reported)})
            saved_at = time.monotonic()

    for parts in stretches(descent, buffer, -(-options.steps // REPORTS), keep):
        by_board = held_out_losses(descent.network, held_out, options.trust, HELD_OUT_POINTS // 4).values()
        more = {"heldOut": mean(sum(board.values()) for board in by_board)} if held_out else {}
        reported.append({"event": "loss", "step": descent.done, "train": sum(parts.values()), **more})
        report(**reported[-1])
    finish(descent, size, options)


def train_by_hand(options):
    buffer, held_out = load_splits([Dataset(folder, options.sharpness) for folder in options.datasets], options.seed)
    descent, size = begin(buffer.boards, options)
    before = held_out_losses(descent.network, held_out, options.trust, HELD_OUT_POINTS)
    for parts in stretches(descent, buffer, 500):
        means = ", ".join(f"{name} {loss:.3f}" for name, loss in parts.items())
        print(f"Step {descent.done} of {options.steps}: {means}", flush=True)
    after = held_out_losses(descent.network, held_out, options.trust, HELD_OUT_POINTS)
    for board in after:
        changes = ", ".join(f"{name} {before[board][name]:.3f} to {loss:.3f}" for name, loss in after[board].items())
        print(f"Held out on {board}: {changes}")
    if held_out:
        write(options.to.with_suffix(".losses.json"), json.dumps({"before": before, "after": after}).encode())
    finish(descent, size, options)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("datasets", nargs="*", type=Path)
    parser.add_argument("--to", type=Path, default="model.onnx")
    parser.add_argument("--start", type=Path, help="a .pt file to train on from")
    parser.add_argument("--steps", type=int, default=4000)
    parser.add_argument("--batch-size", type=int, default=POINTS_A_STEP, help="in board points: 32 positions of 5x5x5")
    parser.add_argument("--rate", type=float, default=0.01)
    parser.add_argument("--sharpness", type=float, default=4, help="a power for the shares: mcts spreads them thin")
    parser.add_argument("--trust", type=float, default=0.5, help="the search's part in the value, beside the result")
    parser.add_argument("--channels", type=int, help="32, or as many as --start has. More widen it")
    parser.add_argument("--blocks", type=int, help="6, or as many as --start has. More are added at its end")
    parser.add_argument("--device", default="auto", help="cpu, cuda or mps. By default a graphics card, if there is one")
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--workers", type=int, default=os.cpu_count(), help="threads that share a larger batch")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--check", action="store_true", help="only try whether training would work here")
    parser.add_argument("--task", type=Path, help="a file from `trigo train`, in place of the other arguments")
    options = parser.parse_args()
    task = json.loads(options.task.read_text("utf-8")) if options.task else {}
    names = ["start", "steps", "rate", "seed", "device", "channels", "blocks", "workers"]
    vars(options).update({name: task[name] for name in names if name in task})
    options.batch_size = task.get("batchSize", options.batch_size)
    options.to = Path(task.get("model", options.to))
    options.weights = Path(task.get("weights", options.to.with_suffix(".pt")))
    if options.steps < 1:
        parser.error("--steps must be 1 or more")
    if not (options.check or task or options.datasets):
        parser.error("name one dataset or more")
    torch.set_num_threads(options.threads)
    options.device, warning = choose_device(options.device)
    if warning:
        print(warning, file=sys.stderr)
    torch.manual_seed(options.seed)
    torch.set_flush_denormal(True)
    if options.check:
        check(options, warning)
    elif task:
        do_task(task, options)
    else:
        train_by_hand(options)


if __name__ == "__main__":
    try:
        main()
    except trigo.TrigoError as error:
        sys.exit(str(error))
