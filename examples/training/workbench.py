"""Finds the workbench's command line, wherever this folder has been copied to."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent


def command():
    """The one that TRIGO names, or that of the package around this file or the working folder, or that on the PATH."""
    if named := os.environ.get("TRIGO"):
        return ["node", named] if named.endswith(".js") else [named]
    for folder in [*HERE.parents, Path.cwd(), *Path.cwd().parents]:
        for package in (folder, folder / "node_modules/trigo-workbench"):
            if (package / "out/main/bot-guard.js").exists():
                return ["node", package / "out/main/cli.js"]
    if found := shutil.which("trigo"):
        return [found]
    sys.exit("The trigo command was not found. Put it on the PATH, or set TRIGO to it or to out/main/cli.js.")


def run(*words, **more):
    """Ends this script if the program fails."""
    done = subprocess.run([str(word) for word in words], **more)
    if done.returncode != 0:
        sys.exit(done.returncode)
    return done.stdout
