"""The Muon optimizer (Keller Jordan and others, 2024). On few steps, it trains a stronger network than AdamW does."""

from collections import defaultdict

import torch

MOMENTUM = 0.95
DECAY = 0.02


def orthogonal(matrices):
    """Brings the singular values of each matrix near 1, by five Newton-Schulz steps with Muon's coefficients."""
    matrices = matrices / (matrices.norm(dim=(1, 2), keepdim=True) + 1e-12)
    for _ in range(5):
        square = matrices.mT @ matrices
        matrices = 3.4445 * matrices + matrices @ (2.0315 * square @ square - 4.775 * square)
    return matrices


class Muon(torch.optim.Optimizer):
    """A bias counts as a matrix of one column, so its step has a fixed length."""

    def __init__(self, parameters, rate):
        super().__init__(parameters, {"lr": rate})

    def momenta(self):
        """All of its state, as plain tensors, which load without running any code."""
        [group] = self.param_groups
        return [self.state[weights]["momentum"].cpu() for weights in group["params"]]

    def set_momenta(self, momenta):
        [group] = self.param_groups
        for weights, momentum in zip(group["params"], momenta):
            self.state[weights]["momentum"] = momentum.to(weights.device)

    @torch.no_grad()
    def step(self):
        [group] = self.param_groups
        by_shape = defaultdict(list)
        for weights in group["params"]:
            momentum = self.state[weights].setdefault("momentum", torch.zeros_like(weights))
            momentum.lerp_(weights.grad, 1 - MOMENTUM)
            by_shape[weights.shape].append((weights, weights.grad.lerp(momentum, MOMENTUM)))
        for shape, pairs in by_shape.items():
            steps = orthogonal(torch.stack([step.reshape(shape[0], -1) for _, step in pairs]))
            for (weights, _), step in zip(pairs, steps):
                weights.mul_(1 - DECAY * group["lr"]).sub_(step.reshape(shape), alpha=group["lr"])
