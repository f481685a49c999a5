"""What all kinds of certificate share: their files, their equality and their pickles."""

import os
from abc import ABC, abstractmethod
from collections.abc import Hashable
from typing import Any, Literal, Self

from ._arguments import checked
from ._loading import blaming
from ._saving import extension, save
from ._types import Path, Progress
from ._value import Value


class Storable(Value, ABC):
    """A certificate of any kind."""

    # The automaton or the netlist that it is about.
    _subject: Any
    _proof: Any

    @classmethod
    @abstractmethod
    def decode(cls, content: bytes, subject: Any, /, *, progress: Progress = None) -> Self: ...

    @classmethod
    def _loaded(cls, path: Path, subject: Any, progress: Progress) -> Self:
        with open(path, "rb") as file:
            content = file.read()
        with blaming(os.fsdecode(path)):
            return cls.decode(content, subject, progress=progress)

    @checked()
    def encode(
        self, encoding: Literal["binary", "json"] = "binary", *, progress: Progress = None
    ) -> bytes:
        """The bytes of its file."""
        content: bytes = self._proof.encode(encoding, progress)
        return content

    @checked()
    def save(
        self,
        path: Path,
        encoding: Literal["binary", "json"] | None = None,
        *,
        progress: Progress = None,
    ) -> None:
        """Writes a file, whole or not at all: JSON if the path ends in `.json`, else binary."""
        if encoding is None:
            encoding = "json" if extension(path) == "json" else "binary"
        save(path, self.encode(encoding, progress=progress))

    def _key(self) -> Hashable:
        return self._subject, self.encode()

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle is a file like any other, so its certificate is only a claim again."""
        return self.decode, (self.encode(), self._subject)
