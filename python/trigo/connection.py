"""A child process that runs the workbench, and the requests to it."""

from __future__ import annotations

import os
import subprocess
import sys
import weakref
from typing import IO, TYPE_CHECKING, Any, cast

from .errors import IllegalAction, TrigoError, UsageError, WorkbenchNotFound
from .frames import Arrays, Frame, read_frame, write_frame
from .players import Functions
from .workbench import find_workbench

if TYPE_CHECKING:
    from typing_extensions import Self

# The workbench gives a cancelled job 10 seconds to finish writing.
EXIT_TIMEOUT_SECONDS = 15

open_connections: weakref.WeakSet[Connection] = weakref.WeakSet()


def end_process(process: subprocess.Popen[bytes]) -> None:
    """Closes the child's input, which asks it to stop, and waits for that."""
    try:
        process.communicate(timeout=EXIT_TIMEOUT_SECONDS)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


def error_of(header: dict[str, Any]) -> TrigoError:
    if header["kind"] == "illegal":
        return IllegalAction(header["message"], header["game"])
    return (UsageError if header["kind"] == "usage" else TrigoError)(header["message"])


class Connection:
    """The child ends when its input closes, which also happens when this object is collected or this process dies."""

    def __init__(self, quiet: bool = False) -> None:
        words, variables = find_workbench()
        try:
            # In a process group of its own, the child gets no Ctrl+C. Python handles that, and then closes its input.
            self.process = subprocess.Popen(
                [*words, "bridge"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL if quiet else None,
                env={**os.environ, **variables},
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as error:
            raise WorkbenchNotFound(f"Cannot start {words[0]}: {error.strerror}.") from None
        self.input, self.output = cast(IO[bytes], self.process.stdin), cast(IO[bytes], self.process.stdout)
        self.location = words[-1]
        self.has_answered = False
        self.finalizer = weakref.finalize(self, end_process, self.process)
        open_connections.add(self)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def is_open(self) -> bool:
        return self.finalizer.alive

    def close(self) -> None:
        self.finalizer()

    def request(
        self, kind: str, arrays: Arrays | None = None, functions: Functions | None = None, **fields: object
    ) -> Frame:
        """Returns the reply, and runs the functions for the workbench until it comes.

        If a function raises an exception, the workbench stops the work, and then that exception is raised here.
        """
        functions = functions or Functions()
        exception = None
        try:
            write_frame(self.input, {"type": kind, "functions": functions.batch_sizes, **fields}, arrays or {})
            while (frame := self.receive()).header["type"] == "call":
                try:
                    outputs = functions.call(frame.header["function"], frame.arrays)
                except Exception as error:  # noqa: BLE001 (it is raised again below)
                    exception = error
                    message = f"python:{frame.header['function']} raised {type(error).__name__}: {error}"
                    write_frame(self.input, {"type": "exception", "message": message}, {})
                else:
                    write_frame(self.input, {"type": "outputs"}, outputs)
        except (EOFError, BrokenPipeError):
            self.close()
            raise self.ending_error() from exception
        except BaseException:
            # After an interruption, the next bytes could be the middle of a frame.
            self.close()
            raise
        if exception:
            raise exception
        if frame.header["type"] == "error":
            raise error_of(frame.header)
        return frame

    def receive(self) -> Frame:
        frame = read_frame(self.output)
        self.has_answered = True
        return frame

    def ending_error(self) -> TrigoError:
        code = self.process.returncode
        if self.has_answered:
            return TrigoError(f"The workbench ended unexpectedly, with exit code {code}.")
        return WorkbenchNotFound(
            f"{self.location} gave no answer, and ended with exit code {code}. "
            "It must be Trigo Workbench 0.3.0 or later. Set the environment variable TRIGO to choose another."
        )


def disown_connections() -> None:
    """Closes a forked process's copies of the pipes, which would keep each child from seeing its input end."""
    for connection in open_connections:
        connection.finalizer.detach()
        for pipe in (connection.input, connection.output):
            cast(Any, pipe).raw.close()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=disown_connections)
