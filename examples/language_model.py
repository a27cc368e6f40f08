"""Trains a small GPT on a TGN export, samples games from it, and exports it as a player.

    trigo export games --to dataset --format tgn
    python3 language_model.py dataset --to gpt
    trigo stats gpt/samples
    trigo match gpt/model.onnx tidy --board 3x3x3 --max-moves 40

It needs PyTorch, and from PyTorch 2 on also the onnx package. docs/language-models.md has the contract that it follows.
"""

from __future__ import annotations

import argparse
import inspect
import math
import warnings
from pathlib import Path
from typing import Any

import torch
from torch import Tensor, nn

# Any other token is a character's ASCII code.
PAD, START, END = 0, 1, 2
VOCABULARY = 128
TRIGRAM_BUCKETS = 4093
WIDTH, HEADS, LAYERS = 64, 4, 3
BATCH_SIZE = 16
LEARNING_RATE = 0.005


class Block(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.project = nn.Sequential(nn.LayerNorm(WIDTH), nn.Linear(WIDTH, 3 * WIDTH))
        self.merge = nn.Linear(WIDTH, WIDTH)
        self.mlp = nn.Sequential(
            nn.LayerNorm(WIDTH), nn.Linear(WIDTH, 4 * WIDTH), nn.GELU(), nn.Linear(4 * WIDTH, WIDTH)
        )

    def forward(self, states: Tensor, mask: Tensor) -> Any:
        batch, length, _ = states.shape
        queries, keys, values = self.project(states).view(batch, length, 3, HEADS, -1).permute(2, 0, 3, 1, 4).unbind()
        weights = (queries @ keys.transpose(2, 3) / math.sqrt(WIDTH / HEADS) + mask).softmax(3)
        states = states + self.merge((weights @ values).transpose(1, 2).flatten(2))
        return states + self.mlp(states)


class GPT(nn.Module):
    def __init__(self, context: int) -> None:
        super().__init__()
        self.context = context
        self.tokens, self.positions = nn.Embedding(VOCABULARY, WIDTH), nn.Embedding(context, WIDTH)
        # A move on a cube is three characters. Without an embedding for them together, a model this small does not learn
        # which points are taken.
        self.trigrams = nn.Embedding(TRIGRAM_BUCKETS, WIDTH)
        for embedding in (self.tokens, self.positions, self.trigrams):
            nn.init.normal_(embedding.weight, std=0.1)
        self.blocks = nn.ModuleList(Block() for _ in range(LAYERS))
        self.head = nn.Sequential(nn.LayerNorm(WIDTH), nn.Linear(WIDTH, VOCABULARY))

    def forward(self, input_ids: Tensor) -> Any:
        positions = torch.arange(input_ids.shape[1], device=input_ids.device)
        causal_mask = -1e9 * (positions > positions[:, None]).float()
        padding = torch.full_like(input_ids[:, :1], PAD)
        padded = torch.cat([padding, padding, input_ids], 1)
        trigrams = (padded[:, :-2] * VOCABULARY + padded[:, 1:-1]) * VOCABULARY + input_ids
        states = self.tokens(input_ids) + self.positions(positions) + self.trigrams(trigrams % TRIGRAM_BUCKETS)
        for block in self.blocks:
            states = block(states, causal_mask)
        return self.head(states)


def train(model: GPT, games: list[bytes], steps: int, device: str) -> None:
    optimizer = torch.optim.AdamW(model.parameters(), LEARNING_RATE)
    for step in range(1, steps + 1):
        optimizer.param_groups[0]["lr"] = LEARNING_RATE * min(20 * step, steps + 1 - step) / steps
        chosen = torch.randint(len(games), (BATCH_SIZE,)).tolist()
        texts = [torch.tensor([START, *games[index], END][: model.context + 1]) for index in chosen]
        batch = nn.utils.rnn.pad_sequence(texts, batch_first=True, padding_value=PAD).to(device)
        loss: Any = nn.functional.cross_entropy(model(batch[:, :-1]).transpose(1, 2), batch[:, 1:], ignore_index=PAD)
        optimizer.zero_grad()
        loss.backward()
        optimizer.step()
        if step % 100 == 0 or step == steps:
            print(f"Step {step} of {steps}: loss {loss.item():.3f}", flush=True)


def sample(model: GPT, count: int, device: str) -> list[bytes]:
    """Nothing keeps the model to the rules here, so `trigo stats` shows how much of them it has learnt."""
    tokens = torch.full((count, 1), START, device=device)
    while tokens.shape[1] <= model.context and not (tokens == END).any(1).all():
        with torch.no_grad():
            tokens = torch.cat([tokens, model(tokens)[:, -1].softmax(1).multinomial(1)], 1)
    return [bytes(row[1:]).partition(bytes([END]))[0] for row in tokens.tolist()]


def export(model: GPT, path: Path) -> None:
    # The TorchScript exporter needs no onnxscript. PyTorch 2.9 made another one the default.
    options: Any = {"dynamo": False} if "dynamo" in inspect.signature(torch.onnx.export).parameters else {}
    options.update(input_names=["input_ids"], output_names=["logits"])
    options.update(dynamic_axes={"input_ids": {1: "length"}, "logits": {1: "length"}})
    warnings.filterwarnings("ignore", category=DeprecationWarning)
    torch.onnx.export(model.cpu().eval(), (torch.full((1, 5), START),), str(path), **options)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("dataset", type=Path, help="an export with --format tgn")
    parser.add_argument("--to", type=Path, default="gpt", help="a new folder for model.onnx and the samples")
    parser.add_argument("--steps", type=int, default=1000)
    parser.add_argument("--context", type=int, default=256, help="in tokens, of which a move takes about six")
    parser.add_argument("--samples", type=int, default=50, help="the number of games to sample")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    folder = options.dataset / "train" if (options.dataset / "train").is_dir() else options.dataset
    games = [path.read_bytes() for path in sorted(folder.glob("*.tgn"))]
    if not games or not all(game.startswith(b"[Board ") and game.isascii() for game in games):
        parser.error(f"{folder} is not an export of compact TGN. Make one with: trigo export GAMES --to {folder}")
    if (options.to / "model.onnx").exists():
        parser.error(f"{options.to} already has a model. Name another folder with --to")
    (options.to / "samples").mkdir(parents=True, exist_ok=True)

    torch.manual_seed(options.seed)
    device = "cuda" if torch.cuda.is_available() else "cpu"
    model = GPT(options.context)
    # This is a baseline for matches. It also makes a missing exporter fail before the training.
    export(model, options.to / "untrained.onnx")
    train(model.to(device).train(), games, options.steps, device)
    for number, text in enumerate(sample(model, options.samples, device), 1):
        (options.to / "samples" / f"sample-{number:04}.tgn").write_bytes(text)
    export(model, options.to / "model.onnx")
    print(f"Wrote {options.to / 'model.onnx'}, and {options.samples} games in {options.to / 'samples'}.")


if __name__ == "__main__":
    main()
