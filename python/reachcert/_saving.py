"""Files that are written as the program writes them: whole or not at all."""

import os
import sys
from contextlib import suppress

import reachcert._native as _native

from ._types import Path


def save(path: Path, content: bytes) -> None:
    name = os.fsdecode(path)
    if "\0" in name:
        raise ValueError("embedded null byte")
    try:
        if not _native.replace(name, content):
            _append(path, content)
    except OSError as error:
        error.filename = os.fspath(path)
        raise


def _append(path: Path, content: bytes) -> None:
    """For a pipe, a device or an open descriptor. Python's own files can wait, and be stopped."""
    descriptor = _descriptor(path)
    if descriptor is None:
        with open(path, "ab") as file:
            file.write(content)
        return
    # What was printed before comes first, and what is printed after must not overwrite this.
    for stream in (sys.stdout, sys.stderr):
        if stream is not None and not stream.closed:
            stream.flush()
    with open(descriptor, "wb", closefd=False) as file:
        file.write(content)


def _descriptor(path: Path) -> int | None:
    """The one of this process that a path such as /dev/stdout or /dev/fd/3 stands for."""
    name = os.path.basename(os.fsdecode(path))
    for descriptor in [int(name)] if name.isdecimal() else [1, 2]:
        with suppress(OSError, OverflowError):
            about = os.stat(path)
            # Not every system tells its devices apart.
            if about.st_ino and os.path.samestat(about, os.fstat(descriptor)):
                return descriptor
    return None


def extension(path: Path) -> str:
    return os.path.splitext(os.fsdecode(path))[1].removeprefix(".").lower()
