"""Calls `trigo train` with this Python and the train.py beside this file. Any option of that command may be added.

Stop it at any time: the same command goes on where it was. The strongest model is FOLDER/best.onnx.
"""

import argparse
import os
import sys

from workbench import HERE, command, run

DEFAULTS = {
    "rounds": "10",
    "first-games": ["5x5x5:2000"],
    "games": ["5x5x5:100"],
    "first-steps": "4000",
    "partner": "none",
}


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    for name, default in DEFAULTS.items():
        boards = {"nargs": "+", "metavar": "BOARD:COUNT"} if isinstance(default, list) else {}
        parser.add_argument(f"--{name}", dest=name, default=default, **boards)
    parser.usage = "%(prog)s FOLDER [options]"
    options, others = parser.parse_known_args()
    if any(word.partition("=")[0] == "--start" for word in others):
        # With starting weights, the first round takes --steps unless --first-steps is given.
        parser.set_defaults(**{"first-steps": None})
        options, others = parser.parse_known_args()
    given = {name: each for name, each in vars(options).items() if each is not None}
    flags = [f"--{name}={','.join(each) if isinstance(each, list) else each}" for name, each in given.items()]
    line = [*command(), "train", f"--python={sys.executable}", f"--trainer={HERE / 'train.py'}", *flags, *others]
    if os.name == "posix":
        # In place of this process, so that signals reach it.
        os.execvp(line[0], [str(word) for word in line])
    run(*line)


if __name__ == "__main__":
    main()
