"""Writes the network as ONNX, under the contract of docs/models.md, on old and new PyTorch alike."""

import contextlib
import importlib.util
import inspect
import io
import json
import warnings

import torch
from network import INPUTS, OUTPUTS


def field(number, content):
    """A protocol buffer's field of bytes. ONNX files are such buffers, and take more fields at their end."""
    head, length = [number << 3 | 2], len(content)
    while length > 127:
        head.append(length & 127 | 128)
        length >>= 7
    return bytes([*head, length]) + content


def probe(network, position):
    """A position and the network's answer, as metadata. The kernel runs only a model whose answer it can repeat."""
    with torch.no_grad():
        outputs = network(*(position[name][None] for name in INPUTS))
    arrays = {**{name: position[name] for name in INPUTS[:3] + ["komi"]}, **dict(zip(OUTPUTS, outputs))}
    numbers = {name: [round(each, 4) for each in array.flatten().tolist()] for name, array in arrays.items()}
    text = json.dumps({"version": 1, "shape": list(position["groups"].shape), **numbers}, separators=(",", ":"))
    return field(14, field(1, b"trigo.probe") + field(2, text.encode()))


def spare_onnx_package():
    """From 2.0 on, the exporter's last step needs that package, only to look for functions that we have none of."""
    if importlib.util.find_spec("onnx"):
        return
    for name in ["torchscript_exporter.onnx_proto_utils", "onnx_proto_utils"]:
        with contextlib.suppress(ImportError):
            importlib.import_module(f"torch.onnx._internal.{name}")._add_onnxscript_fn = lambda graph, *_: graph


def onnx_bytes(network, position=None):
    """An ONNX file that takes any number of positions, on any board. `position` is a row of a dataset."""
    board = {0: "B", 1: "X", 2: "Y", 3: "Z"}
    axes = {name: {0: "B"} for name in INPUTS + OUTPUTS}
    axes.update(planes={0: "B", 2: "X", 3: "Y", 4: "Z"}, liberties=board, groups=board, ownership=board)
    axes.update(policy={0: "B", 1: "moves"})
    example = (
        torch.zeros(2, 3, 3, 4, 5, dtype=torch.uint8),
        torch.ones(2, dtype=torch.int8),
        torch.zeros(2, dtype=torch.uint8),
        torch.zeros(2, 3, 4, 5, dtype=torch.uint8),
        torch.zeros(2, 3, 4, 5, dtype=torch.int16),
        torch.zeros(2),
    )
    graph = io.BytesIO()
    names = {"input_names": INPUTS, "output_names": OUTPUTS, "dynamic_axes": axes}
    # The newer exporter needs more packages, and knows nothing of `AddRows.symbolic`.
    tracing = {"dynamo": False} if "dynamo" in inspect.signature(torch.onnx.export).parameters else {}
    spare_onnx_package()
    # It warns of each size that it takes to be constant, and the number of channels is.
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        # Folding would rename the weights, and the kernel finds them by name.
        torch.onnx.export(network, example, graph, **names, **tracing, opset_version=16, do_constant_folding=False)
    return graph.getvalue() + (probe(network, position) if position else b"")
