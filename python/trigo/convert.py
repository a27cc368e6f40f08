"""Converts a Hugging Face folder with a causal language model to FOLDER/model.onnx, which the workbench can play."""

from __future__ import annotations

import argparse
import sys
import warnings
from pathlib import Path
from typing import Any

try:
    import torch
    import transformers
except ModuleNotFoundError as error:
    sys.exit(f"{error}. Install what this needs with: pip install torch transformers onnx onnxscript")

VOCABULARY = 128


class LogitsOnly(torch.nn.Module):
    """Leaves out the key-value cache, which the workbench does not use."""

    def __init__(self, model: Any) -> None:
        super().__init__()
        self.model = model

    def forward(self, input_ids: torch.Tensor) -> Any:
        return self.model(input_ids=input_ids, use_cache=False).logits


def convert(folder: Path) -> Path:
    if not (folder / "config.json").is_file():
        sys.exit(f"{folder} is not a Hugging Face folder: it has no config.json.")
    target = folder / "model.onnx"
    if target.exists():
        sys.exit(f"{target} already exists. Delete it to convert the model again.")
    model = transformers.AutoModelForCausalLM.from_pretrained(folder, local_files_only=True)
    if model.config.vocab_size != VOCABULARY:
        sys.exit(f"{folder} has {model.config.vocab_size} tokens. A player needs the {VOCABULARY} of ASCII.")
    # The type checker may see a PyTorch that is older than this exporter.
    pytorch: Any = torch
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        program = pytorch.onnx.export(
            LogitsOnly(model).float().eval(),
            (torch.ones(1, 5, dtype=torch.int64),),
            input_names=["input_ids"],
            output_names=["logits"],
            dynamic_shapes=({1: pytorch.export.Dim.DYNAMIC},),
            dynamo=True,
            verbose=False,
        )
    program.save(target)
    return target


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m trigo.convert", description=__doc__)
    parser.add_argument("folder", type=Path)
    print(f"Wrote {convert(parser.parse_args().folder)}")
