"""Turns keyword arguments into the text that the workbench's options are parsed from."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import Union

import numpy as np

StrPath = Union[str, "os.PathLike[str]"]
Paths = Union[StrPath, Sequence[StrPath]]
Board = Union[str, Sequence[int]]

# The workbench separates the items of any other list by commas.
SEPARATORS = {"board": "x", "shape": "x", "split": "/", "moves": "-", "at": "-", "komi": "-"}


def text_of(name: str, value: object) -> str:
    if isinstance(value, (bool, np.bool_)):
        return str(value).lower()
    if isinstance(value, (list, tuple)):
        are_numbers = not any(isinstance(item, (str, list, tuple)) for item in value)
        return (SEPARATORS.get(name, ",") if are_numbers else ",").join(text_of(name, item) for item in value)
    return os.fspath(value) if isinstance(value, os.PathLike) else str(value)


def fields_of(**options: object) -> dict[str, str]:
    """The names are those of the workbench's option tables, in camel case. None leaves an option at its default."""
    return {name: text_of(name, value) for name, value in options.items() if value is not None}


def flags_of(options: Mapping[str, object]) -> list[str]:
    """A name may end in an underscore, as `with_` and `from_` must."""
    fields = fields_of(**options)
    return [f"--{name.rstrip('_').replace('_', '-')}={text}" for name, text in fields.items()]


def paths_of(paths: Paths) -> list[str]:
    return [os.fspath(path) for path in ([paths] if isinstance(paths, (str, os.PathLike)) else paths)]
