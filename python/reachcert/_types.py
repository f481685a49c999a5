"""The names that the package's signatures share."""

import os
from collections.abc import Callable
from typing import Any, Literal, TypeAlias

# Any hashable value of the user's.
State: TypeAlias = Any
Letter: TypeAlias = Any

Completion: TypeAlias = Literal["loop", "sink"] | None
Engine: TypeAlias = Literal["solver", "paper"]
Goal: TypeAlias = Literal["exactly", "within", "one", "extend"]
Path: TypeAlias = str | os.PathLike[str]

# Called with (done, total). It cancels the call by raising.
Progress: TypeAlias = Callable[[int, int], object] | None
