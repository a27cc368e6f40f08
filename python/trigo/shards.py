"""Finds and reads the `.npz` files of an export."""

from __future__ import annotations

import json
import warnings
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from .errors import EmptyDataset, TrigoError, UsageError
from .frames import Arrays

SPLITS = ("train", "validation", "test")
MANIFEST_VERSION = 1

# The name, type and row shape of each array. Shards can share a batch only if they have the same layout.
Layout = tuple[tuple[str, str, tuple[int, ...]], ...]


class Shard(NamedTuple):
    path: Path
    layout: Layout
    board: tuple[int, ...]
    rows: int
    # The size of its arrays in memory.
    nbytes: int


def bytes_of(shards: list[Shard]) -> int:
    return sum(shard.nbytes for shard in shards)


@contextmanager
def reading(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise TrigoError(f"Cannot read {path}: {error.strerror}.") from error
    except (ValueError, KeyError, EOFError, zipfile.BadZipFile, zlib.error) as error:
        raise TrigoError(f"{path} is damaged, or has changed since it was exported.") from error


def describe_shard(path: Path) -> Shard:
    """Reads only the headers of the arrays."""
    npy: Any = np.lib.format
    with reading(path), zipfile.ZipFile(path) as archive:
        headers = {}
        for member in archive.namelist():
            with archive.open(member) as file:
                npy.read_magic(file)
                headers[member.removesuffix(".npy")] = npy.read_array_header_1_0(file)
        layout = tuple((name, dtype.str, shape[1:]) for name, (shape, _, dtype) in headers.items())
        rows, _, *board = headers["planes"][0]
        return Shard(path, layout, tuple(board), rows, sum(member.file_size for member in archive.infolist()))


def read_shard(shard: Shard) -> Arrays:
    with reading(shard.path), np.load(shard.path) as file:
        arrays = {name: file[name] for name, _, _ in shard.layout}
        if any(len(array) != shard.rows for array in arrays.values()):
            raise ValueError("The number of rows has changed.")
        return arrays


def read_manifest(export: Path) -> dict[str, Any]:
    """Returns an empty dict for a folder of shards that has no manifest of ours."""
    path = export / "manifest.json"
    if not path.is_file():
        return {}
    with reading(path):
        manifest = json.loads(path.read_bytes())
    if not isinstance(manifest, dict) or manifest.get("format") != "trigo-export":
        return {}
    if manifest["version"] > MANIFEST_VERSION:
        raise TrigoError(f"{export} was exported by a later release. Upgrade the trigo package to read it.")
    if (export_format := manifest["options"]["format"]) != "npz":
        raise UsageError(f"{export} is an export as {export_format}. Export its games with --format npz.")
    return manifest


def find_shards(export: Path, split: str) -> list[Shard]:
    """An export that is not split counts as a training set, and so does the folder of one split."""
    if split not in SPLITS:
        raise UsageError(f"{split!r} is not a split. The splits are {', '.join(SPLITS)}.")
    if not export.is_dir():
        raise UsageError(f"There is no folder {export}.")
    manifest = read_manifest(export)
    is_whole = split == "train" and not (export / "train").is_dir()
    folder = export if is_whole else export / split
    paths = sorted(folder.glob("[!.]*.npz"))
    listed = {export / name for name in manifest.get("checksums", []) if name.endswith(".npz")}
    if missing := sorted(path for path in listed - set(paths) if path.parent == folder):
        warnings.warn(f"{export} lacks {len(missing)} of its shards, such as {missing[0].name}.", stacklevel=4)
    if not paths:
        remedy = "--format npz" if is_whole else "--format npz --split 80/10/10"
        raise EmptyDataset(f"There is no .npz file in {folder}. Export games with {remedy}.")
    return [describe_shard(path) for path in paths]
