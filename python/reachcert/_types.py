"""The names that the package's signatures share."""

import os
from collections.abc import Callable, Mapping
from typing import Any, Literal, Protocol, TypeAlias

# Any hashable value of the user's.
State: TypeAlias = Any
Letter: TypeAlias = Any

# An input or a latch of a circuit: a name, or a position from 0.
Signal: TypeAlias = str | int

# None, where another attribute says that it is. Type checkers cannot follow that, so as in Python's
# own stubs they check the other type alone.
MaybeNone: TypeAlias = Any

Completion: TypeAlias = Literal["loop", "sink"] | None
Engine: TypeAlias = Literal["solver", "paper"]
Goal: TypeAlias = Literal["exactly", "within", "one", "extend"]
Path: TypeAlias = str | os.PathLike[str]

# Called with (done, total). It cancels the call by raising.
Progress: TypeAlias = Callable[[int, int], object] | None


class _Array(Protocol):
    """NumPy's, or a pandas frame."""

    @property
    def shape(self) -> Any: ...


class _Graph(Protocol):
    def is_directed(self) -> bool: ...


class _Machine(Protocol):
    """AALpy's or automata-lib's, or an `Automaton`."""

    @property
    def states(self) -> Any: ...


# An `Automaton`, or what it can be made of.
AutomatonLike: TypeAlias = (
    _Machine | _Array | _Graph | Mapping[Any, Any] | list[Any] | tuple[Any, ...]
)
