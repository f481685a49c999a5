"""The bytes of a user's file, and its name for errors."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

from ._arguments import described
from ._errors import Error
from ._types import Path


def name_and_content(file: Path | IO[Any]) -> tuple[str | None, bytes | str]:
    """Of a path or an open file. Only a file that is open as text gives a str."""
    if isinstance(file, str | os.PathLike):
        with open(file, "rb") as opened:
            return os.fsdecode(file), opened.read()
    name, content = getattr(file, "name", None), file.read()
    if not isinstance(content, bytes | str):
        raise TypeError(f"`file.read()` gives bytes or a str, not {described(content)}")
    return name if isinstance(name, str) else None, content


@contextmanager
def blaming(name: str | None) -> Iterator[None]:
    """Makes an error of the package name the file that was being read."""
    try:
        yield
    except Error as error:
        error.file = name
        raise
