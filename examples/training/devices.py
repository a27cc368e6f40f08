"""Chooses the device. PyTorch may report a card that it has no kernels for, so a card must first repeat a CPU step."""

import sys
from types import SimpleNamespace
from typing import Optional, Tuple

import torch
from data import blank_board
from network import Network
from steps import Descent

# Rounding differs between devices by far less. A missing or faulty kernel is off by far more.
TOLERANCE = 0.05
POSITIONS = 32


def device_named(name: str) -> torch.device:
    if name != "auto":
        return torch.device(name)
    has_metal = getattr(torch.backends, "mps", None) and torch.backends.mps.is_available()
    return torch.device("cuda" if torch.cuda.is_available() else "mps" if has_metal else "cpu")


def flattened(tensors) -> torch.Tensor:
    return torch.cat([tensor.detach().cpu().flatten() for tensor in tensors])


def one_step(device: torch.device) -> dict:
    """Returns the losses, gradients and weight update of a fixed training step. The global random state is kept."""
    with torch.random.fork_rng(devices=[]):
        torch.default_generator.manual_seed(0)
        network, board = Network(), blank_board(POSITIONS)
        # Random stones and groups exercise the indexing kernels. The first points are the target moves, so stay empty.
        colours = torch.randint_like(board["groups"], 3)
        colours.flatten(1)[:, :POSITIONS] = 0
        board["planes"][:, 0], board["planes"][:, 1] = colours == 1, colours == 2
        board["groups"].random_(board["groups"][0].numel())
        board["liberties"].random_(5)
    before = flattened(network.parameters())
    losses = Descent(network.to(device), [board], SimpleNamespace(rate=0.01, steps=1, seed=0, trust=0.5)).step()
    return {
        "losses": torch.tensor(list(losses.values())),
        "gradients": flattened(weights.grad for weights in network.parameters()),
        "weight updates": flattened(network.parameters()) - before,
    }


def fault_of(device: torch.device) -> Optional[str]:
    """Returns why the device cannot be trained on, or None if it can."""
    expected = one_step(torch.device("cpu"))
    try:
        found = one_step(device)
    except Exception as error:
        return str(error).strip().partition("\n")[0][:200].rstrip(".")
    for name, numbers in expected.items():
        # Written so that NaN fails.
        if not (found[name] - numbers).norm() <= TOLERANCE * numbers.norm():
            return f"its {name} differ from the processor's"
    return None


def choose_device(name: str) -> Tuple[str, Optional[str]]:
    """Returns the device to train on, with a warning if `auto` had to pass over a card. Exits if a named one fails."""
    device = device_named(name)
    fault = None if device.type == "cpu" else fault_of(device)
    if fault is None:
        return str(device), None
    problem = f"A test step failed on {device} with PyTorch {torch.__version__}: {fault}."
    if name != "auto":
        sys.exit(f"{problem} Use --device cpu, or install a PyTorch that supports this card.")
    return "cpu", f"{problem} Training uses the processor instead."
