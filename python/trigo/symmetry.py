"""Rotates and reflects the rows of an export."""

from __future__ import annotations

import itertools
import math
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

# A symmetry changes these arrays, and no others.
SPATIAL_ARRAYS = ("planes", "ownership", "liberties", "groups", "policy", "move")


class Symmetry(NamedTuple):
    """Both tables are indexed by action, and leave the pass where it is."""

    # The action that each action comes from.
    sources: NDArray[np.intp]
    # The action that each action becomes.
    targets: NDArray[np.intp]


@lru_cache(maxsize=64)
def symmetries_of(shape: tuple[int, ...]) -> list[Symmetry]:
    """Returns the distinct symmetries of a board, of which a cube has 48 and a square 8. The identity is first."""
    points = np.arange(math.prod(shape)).reshape(shape)
    images = {}
    for axes in itertools.permutations(range(3)):
        for steps in itertools.product((1, -1), repeat=3):
            image = points.transpose(axes)[tuple(slice(None, None, step) for step in steps)]
            if image.shape == shape:
                images[image.tobytes()] = np.append(image, points.size)
    return [Symmetry(sources, sources.argsort()) for sources in images.values()]


def relabel_groups(groups: NDArray[Any]) -> None:
    """Names each group after its lowest point again, in place. `groups` has one flat row for each position."""
    rows, points = groups.shape
    labels = groups + np.arange(0, rows * points, points)[:, None]
    lowest = np.empty(rows * points, groups.dtype)
    # `put` writes in order and repeats its values for each row, so the lowest point of each group is written last.
    lowest.put(labels[:, ::-1], np.arange(points, dtype=groups.dtype)[::-1])
    lowest.take(labels, out=groups, mode="wrap")


def apply_symmetry(symmetry: Symmetry, name: str, array: NDArray[Any], out: NDArray[Any]) -> None:
    """Writes the image of some rows of one of the `SPATIAL_ARRAYS` to `out`, which must be contiguous."""
    if name == "move":
        out[...] = symmetry.targets[array]
        return
    sources = symmetry.sources if name == "policy" else symmetry.sources[:-1]
    flat = out.reshape(-1, len(sources))
    # With a mode other than "raise", `take` writes straight to its output without a buffer.
    array.reshape(flat.shape).take(sources, axis=1, out=flat, mode="wrap")
    if name == "groups":
        relabel_groups(flat)
