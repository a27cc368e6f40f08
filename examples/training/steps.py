"""The losses, and gradient steps that can be stopped and taken up again."""

from collections import defaultdict

import torch
from muon import Muon
from network import INPUTS

POINTS_A_STEP = 4000


def losses(network, board, rows, trust):
    device = next(network.parameters()).device
    batch = {name: array[rows].to(device) for name, array in board.items()}
    policy, value, ownership, score = network(*(batch[name] for name in INPUTS))
    # The workbench masks illegal moves, so the network need not learn that a point is taken.
    taken = torch.nn.functional.pad(batch["planes"].sum(1).flatten(1), (0, 1))
    surprise = -(batch["policy"] * (policy - 1000 * taken).log_softmax(1)).sum(1)
    # A search's estimate is less noisy than the one result that all the positions of a game share.
    outcome = batch["winner"] + trust * (batch["search_value"] - batch["winner"])
    return {
        "policy": (batch["teaches"] * surprise).mean(),
        "value": (batch["has_value"] * (value - outcome).square()).mean(),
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
        self.weights = torch.tensor([float(board["groups"].numel()) for board in boards])
        self.done = 0

    def step(self):
        options, steps = self.options, self.options.steps
        chance = torch.Generator().manual_seed((options.seed * 1_000_003 + self.done) % 2**63)
        board = self.boards[torch.multinomial(self.weights, 1, generator=chance).item()]
        rows = torch.randint(len(board["move"]), (1 + POINTS_A_STEP // board["groups"][0].numel(),), generator=chance)
        parts = losses(self.network, board, rows, options.trust)
        self.optimizer.zero_grad()
        sum(parts.values()).backward()
        torch.nn.utils.clip_grad_norm_(self.network.parameters(), 2)
        warm_up = 1 + steps // 30
        self.optimizer.param_groups[0]["lr"] = options.rate * min((1 + self.done) / warm_up, 1 - self.done / steps)
        self.optimizer.step()
        self.done += 1
        return {name: loss.item() for name, loss in parts.items()}

    def state(self):
        weights = {name: tensor.cpu() for name, tensor in self.network.state_dict().items()}
        return {"weights": weights, "momenta": self.optimizer.momenta(), "step": self.done}

    def restore(self, state):
        self.network.load_state_dict(state["weights"])
        self.optimizer.set_momenta(state["momenta"])
        self.done = state["step"]
