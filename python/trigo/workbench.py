"""Finds the workbench, which may be a built clone, the npm package or the desktop app."""

from __future__ import annotations

import json
import os
import shutil
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from .errors import WorkbenchNotFound

CLI = "out/main/cli.js"
# The desktop app's executable and its archive, inside the app's folder on Linux, Windows and macOS.
APP_LAYOUTS = [
    ("trigo-workbench", "resources/app.asar"),
    ("Trigo Workbench.exe", "resources/app.asar"),
    ("Contents/MacOS/Trigo Workbench", "Contents/Resources/app.asar"),
]
TRIGO_VALUES = "the trigo command, the workbench's folder, its out/main/cli.js, or the desktop app"


class Launcher(NamedTuple):
    """The words that stand for `trigo` on a command line, and the environment variables that they need."""

    words: list[str]
    variables: dict[str, str]


def under_node(script: Path) -> Launcher:
    node = shutil.which("node")
    if not node:
        raise WorkbenchNotFound(f"{script} needs Node.js 20.19 or later. Install it, and put node on the PATH.")
    return Launcher([node, str(script)], {})


def app_in(folder: Path) -> Launcher | None:
    for executable, archive in APP_LAYOUTS:
        if os.path.isfile(folder / executable) and os.path.exists(folder / archive):
            return Launcher([str(folder / executable), str(folder / archive / CLI)], {"ELECTRON_RUN_AS_NODE": "1"})
    return None


def workbench_in(folder: Path) -> Launcher | None:
    for package in (folder, folder / "node_modules/trigo-workbench"):
        # Other projects have an out/main/cli.js too, but not this file.
        if os.path.isfile(package / "out/main/bot-guard.js"):
            return under_node(package / CLI)
    return app_in(folder)


def workbench_at(name: str) -> Launcher | None:
    """Returns the workbench that a path or a command on the PATH stands for."""
    path = Path(name).expanduser()
    if path.is_dir():
        return workbench_in(path.resolve())
    if path.suffix == ".js" and path.is_file():
        return under_node(path.resolve())
    if path.suffix == ".AppImage":
        raise WorkbenchNotFound(f"Unpack {name} with --appimage-extract, and set TRIGO to the folder that this makes.")
    program = shutil.which(os.path.expanduser(name))
    if not program:
        return None
    target = Path(program).resolve()
    for app in filter(None, map(app_in, target.parents)):
        if app.words[0] == str(target):
            return app
    return under_node(target) if target.suffix == ".js" else Launcher([os.path.abspath(program)], {})


def nearby_folders() -> Iterator[Path]:
    """Yields the folders around this file, around the folder that pip installed it from, and around the working one."""
    yield from Path(__file__).resolve().parents
    # These two modules take longer to import than the rest of the package.
    from importlib.metadata import PackageNotFoundError, distribution
    from urllib.request import url2pathname

    with suppress(PackageNotFoundError):
        url = json.loads(distribution("trigo").read_text("direct_url.json") or "{}").get("url", "")
        if url.startswith("file://"):
            yield from Path(url2pathname(url.removeprefix("file://"))).parents
    yield Path.cwd()
    yield from Path.cwd().parents


def find_workbench() -> Launcher:
    if named := os.environ.get("TRIGO"):
        if found := workbench_at(named):
            return found
        raise WorkbenchNotFound(
            f"TRIGO is {named}, but no built workbench is there. Set it to {TRIGO_VALUES}. A clone needs npm ci first."
        )
    for found in map(workbench_in, nearby_folders()):
        if found:
            return found
    for program in filter(None, map(shutil.which, ["trigo", "trigo-workbench"])):
        if found := workbench_at(program):
            return found
    raise WorkbenchNotFound(
        "Trigo Workbench was not found. Build a clone with npm ci, or install the npm package or the desktop app. "
        f"Then put trigo on the PATH, or set the environment variable TRIGO to {TRIGO_VALUES}."
    )
