"""Exceptions and warnings. There is an exception for each of the library's kinds of error."""

import inspect
import warnings
from collections.abc import Sequence
from typing import TypeAlias

from ._types import Letter, State

# A setting that would help, and the value to try.
_Advice: TypeAlias = tuple[str, str | None] | None
_Warning: TypeAlias = tuple[str, int | None, _Advice]


class ReadWarning(UserWarning):
    """What a reader assumed or passed over. A proof is about the machine that was read."""

    line: int | None = None
    """The line of the file, from 1."""
    setting: str | None = None
    """The argument of `read` that gives the other reading."""


class WriteWarning(UserWarning):
    """The format has dropped names, or the mark of the added sink that a careful question needs.

    The table, and so any certificate for it, is unchanged.
    """


class Error(Exception):
    """The base of the package's exceptions. Each attribute is None where it is not known."""

    file: str | None = None
    """The file that was being read."""
    line: int | None = None
    """The line of that file, from 1."""
    state: State = None
    """The state at fault."""
    letter: Letter = None
    """The letter at fault."""
    setting: str | None = None
    """The argument of `read` that would help."""
    warnings: Sequence[ReadWarning] = ()
    """What a reader had warned of before it refused the file, dict, frame or graph."""

    # The caller's numbers for the state and the letter, from which the user's own are found.
    _originals: tuple[int | None, int | None] = (None, None)

    def __str__(self) -> str:
        message = super().__str__()
        return message if self.file is None else f"{self.file}: {message}"


class BadInput(Error, ValueError):
    """The base of the exceptions for a file, a table or an argument that is refused."""


class InvalidArgument(BadInput):
    """An argument is wrong in a way that no other exception covers."""


class Malformed(BadInput):
    """A file is wrong in a way that no other exception covers."""


class UnknownFormat(BadInput):
    """The file is in no format that could be recognised."""


class ForeignFormat(BadInput):
    """The file is in a format that is recognised, but not read."""


class Ambiguous(BadInput):
    """The file could mean several automata, and an argument has to decide."""


class Partial(BadInput):
    """A state lacks a transition on a letter."""


class Nondeterministic(BadInput):
    """A state has two transitions on one letter, or one on the empty word."""


class NoSuchTarget(BadInput):
    """A transition leads to a state that does not exist."""


class TooLarge(BadInput):
    """There are more states or transitions than the limit."""


class BadName(BadInput):
    """A name is empty or repeated, or the format to write cannot carry it."""


class Rejected(Error):
    """A certificate breaks a rule, and so proves nothing."""

    rule: str = ""
    """The name of the broken rule, such as "closure"."""
    step: int | None = None
    """The step that breaks it, from 0, if the rule is about steps."""


class OutOfWork(Error):
    """Verifying takes more than `work_limit`. The certificate is neither accepted nor rejected."""


class Internal(Error):
    """A result failed its own check. This is a bug in reachcert."""


def warn(warning: Warning) -> None:
    """Blames the user's line, since Python shows a warning only once for each line."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(warning, stacklevel=level)


def _advised(message: str, advice: _Advice) -> str:
    if advice is None:
        return message
    setting, value = advice
    if value is not None:
        return f"{message}; try {setting}={value!r}"
    if setting == "complete":
        return f"{message}; complete='loop' or complete='sink' adds what is missing"
    if setting in ("split_labels", "keep_ports", "mealy", "transpose"):
        return f"{message}; try {setting}=True"
    if setting == "columns":
        return f"{message}; see the argument columns, or label for a networkx graph"
    return f"{message}; see the argument {setting}"


def warning_from_library(given: _Warning) -> ReadWarning:
    message, line, advice = given
    warning = ReadWarning(_advised(message, advice))
    warning.line = line
    warning.setting = advice[0] if advice else None
    return warning


def add_warnings(error: Error, given: list[_Warning]) -> None:
    """The notes put the warnings in a traceback."""
    error.warnings = [warning_from_library(warning) for warning in given]
    for warning in error.warnings:
        error.add_note(f"warning: {warning}")


def from_library(
    kind: type[Error],
    message: str,
    line: int | None,
    state: tuple[int | None, str | None],
    letter: tuple[int | None, str | None],
    rejection: tuple[str | None, int | None],
    advice: _Advice,
    warnings: list[_Warning],
) -> Error:
    """Called by the native module. A state or a letter comes as its number and its name."""
    error = kind(_advised(message, advice))
    error.line = line
    error.state = state[1]
    error.letter = letter[1]
    error._originals = (state[0], letter[0])
    error.setting = advice[0] if advice else None
    add_warnings(error, warnings)
    if isinstance(error, Rejected):
        error.rule = rejection[0] or ""
        error.step = rejection[1]
    return error


def refusal(kind: type[BadInput], cause: str, state: State = None, letter: Letter = None) -> Error:
    """An error that the package itself has found."""
    error = kind(cause)
    error.state = state
    error.letter = letter
    return error
