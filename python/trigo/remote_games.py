"""What the two environments share: the child process that holds their games."""

from __future__ import annotations

from typing import Any

from .connection import Connection
from .errors import UsageError
from .frames import Arrays, Frame
from .players import Functions


class RemoteGames:
    """An interruption ends the child process, and `restart` replaces it, so an environment survives Ctrl+C."""

    def __init__(self, kind: str, fields: dict[str, str], functions: Functions | None = None) -> None:
        self.kind, self.fields, self.functions = kind, fields, functions
        self.description = self.start()

    def start(self) -> dict[str, Any]:
        self.connection = Connection()
        try:
            description: dict[str, Any] = self.request(f"{self.kind}.open", fields=self.fields).header["result"]
        except BaseException:
            self.connection.close()
            raise
        return description

    def restart(self) -> None:
        if not self.connection.is_open:
            self.start()

    def request(self, kind: str, arrays: Arrays | None = None, **fields: object) -> Frame:
        if not self.connection.is_open:
            raise UsageError("This environment was closed, interrupted or copied by a fork. Call reset to restart it.")
        return self.connection.request(kind, arrays, self.functions, **fields)

    def text(self, form: str, game: int) -> str:
        return str(self.request(f"environment.{form}", game=int(game)).header["result"])

    def close(self) -> None:
        """Raises an error if a finished game cannot be saved."""
        with self.connection:
            if self.connection.is_open:
                self.request("environment.flush")
