"""The losses, and gradient steps that can be stopped and taken up again."""

from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor

import torch
from muon import Muon
from network import INPUTS

POINTS_A_STEP = 4000
# A search never visits the moves that its guide rules out. Without this, each round would rule them out more firmly.
LABEL_SMOOTHING = 0.02


def cross_entropy(value: torch.Tensor, outcome: torch.Tensor) -> torch.Tensor:
    """Both lie from -1 to 1. Unlike a squared error, this still corrects a value that is confident and wrong."""
    predicted, observed = (1 + 0.9999 * value) / 2, (1 + outcome) / 2
    return -(observed * predicted.log() + (1 - observed) * (1 - predicted).log())


def losses(network, board, rows, trust):
    device = next(network.parameters()).device
    batch = {name: array[rows].to(device) for name, array in board.items()}
    policy, value, ownership, score = network(*(batch[name] for name in INPUTS))
    # The workbench masks illegal moves, so the network need not learn that a point is taken.
    taken = torch.nn.functional.pad(batch["planes"].sum(1).flatten(1), (0, 1))
    target = torch.lerp(batch["policy"], (1 - taken) / (1 - taken).sum(1, True), LABEL_SMOOTHING)
    surprise = -(target * (policy - 1000 * taken).log_softmax(1)).sum(1)
    # A search's estimate is less noisy than the one result that all the positions of a game share.
    outcome = batch["winner"] + trust * (batch["search_value"] - batch["winner"])
    return {
        "policy": (batch["teaches"] * surprise).mean(),
        "value": 2 * (batch["has_value"] * cross_entropy(value, outcome)).mean(),
        "ownership": 2 * (batch["scored"].view(-1, 1, 1, 1) * (ownership - batch["ownership"]).square()).mean(),
        # Not squared, or the rare capture of everything would drown the single points that decide most games.
        "score": (batch["scored"] * (score - batch["score"]).abs()).mean() / (5 * ownership[0].numel() ** 0.5),
    }


@torch.no_grad()
def held_out_losses(network, boards, trust, most_points):
    """By board, on positions that are spread evenly over its games."""
    report = {}
    for board in boards:
        count, points = len(board["move"]), board["groups"][0].numel()
        rows = torch.arange(0, count, 1 + count * points // most_points)
        sums = defaultdict(float)
        for part in rows.split(1 + POINTS_A_STEP // points):
            for name, loss in losses(network, board, part, trust).items():
                sums[name] += loss.item() * len(part) / len(rows)
        report["x".join(map(str, board["groups"].shape[1:]))] = {name: round(loss, 4) for name, loss in sums.items()}
    return report


class Descent:
    """A step's positions and rate follow from its number, so a checkpoint needs only that and the optimizer."""

    def __init__(self, network, boards, options):
        self.network, self.boards, self.options = network, boards, options
        self.optimizer = Muon(network.parameters(), options.rate)
        self.done = 0
        # A step averages the gradients of micro-batches. Each is of one board, and small enough for a core's cache.
        self.micro_batches = max(1, round(getattr(options, "batch_size", POINTS_A_STEP) / POINTS_A_STEP))
        threads = min(self.micro_batches, getattr(options, "workers", 1))
        pool = ThreadPoolExecutor(threads, initializer=torch.set_flush_denormal, initargs=(True,))
        self.map = pool.map if threads > 1 else map

    def draw(self, chance: torch.Generator) -> tuple:
        sizes = torch.tensor([float(board["groups"].numel()) for board in self.boards])
        board = self.boards[torch.multinomial(sizes, 1, generator=chance).item()]
        count = 1 + POINTS_A_STEP // board["groups"][0].numel()
        return board, torch.randint(len(board["move"]), (count,), generator=chance)

    def differentiate(self, micro_batch: tuple) -> tuple:
        parts = losses(self.network, *micro_batch, self.options.trust)
        gradients = torch.autograd.grad(sum(parts.values()), list(self.network.parameters()))
        return {name: loss.item() for name, loss in parts.items()}, gradients

    def step(self):
        options, steps = self.options, self.options.steps
        chance = torch.Generator().manual_seed((options.seed * 1_000_003 + self.done) % 2**63)
        parts, gradients = zip(*self.map(self.differentiate, [self.draw(chance) for _ in range(self.micro_batches)]))
        # They are added in a fixed order, so the weights do not depend on the number of threads.
        for weights, *each in zip(self.network.parameters(), *gradients):
            weights.grad = torch.stack(each).mean(0)
        torch.nn.utils.clip_grad_norm_(self.network.parameters(), 2)
        warm_up = 1 + steps // 30
        self.optimizer.param_groups[0]["lr"] = options.rate * min((1 + self.done) / warm_up, 1 - self.done / steps)
        self.optimizer.step()
        self.done += 1
        return {name: sum(each[name] for each in parts) / len(parts) for name in parts[0]}

    def state(self):
        weights = {name: tensor.cpu() for name, tensor in self.network.state_dict().items()}
        return {"weights": weights, "momenta": self.optimizer.momenta(), "step": self.done}

    def restore(self, state):
        self.network.load_state_dict(state["weights"])
        self.optimizer.set_momenta(state["momenta"])
        self.done = state["step"]
