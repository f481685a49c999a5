"""Between the user's own states and letters and the library's numbers."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import Any, overload

from ._errors import Error, InvalidArgument, Partial, refusal
from ._native import Table


def name_of(value: object) -> str:
    """The name that a value has in files and pictures. It must be the same in every run."""
    return value if isinstance(value, str) and value else _spelled(value, inside=False)


def _spelled(value: object, inside: bool) -> str:
    # A set's own text follows its hashes, which change from run to run.
    if isinstance(value, frozenset):
        return "{" + ", ".join(sorted(_spelled(item, inside=True) for item in value)) + "}"
    if type(value) is tuple:
        return "(" + ", ".join(_spelled(item, inside=True) for item in value) + ")"
    if isinstance(value, str) and (inside or not value):
        return repr(str(value))
    return str(value)


def collection(states: Iterable[Any]) -> Iterable[Any]:
    """Refuses one name, which would pass for the set of its characters."""
    if isinstance(states, str):
        raise InvalidArgument(f"a subset is a collection of states, such as [{states!r}]")
    return states


class Labels(Sequence[Any]):
    """The states of an automaton, or its letters, in the order of their numbers.

    Nothing is listed before it is asked for, since there can be millions.
    """

    def __init__(self, table: Table, of_states: bool, values: Sequence[Any] | None) -> None:
        """`values` are in the caller's order. Without them, the names stand for themselves."""
        self._table = table
        self._of_states = of_states
        self._values = values

    def __len__(self) -> int:
        return self._table.count(self._of_states)

    @overload
    def __getitem__(self, index: int) -> Any: ...
    @overload
    def __getitem__(self, index: slice) -> list[Any]: ...
    def __getitem__(self, index: int | slice) -> Any:
        if isinstance(index, slice):
            return self.listed(range(len(self))[index])
        return self.originals(range(len(self))[index])[0]

    def __contains__(self, value: object) -> bool:
        return self._find(value) is not None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, list | tuple | range | Labels) and list(self) == list(other)

    def __repr__(self) -> str:
        shown = 20
        rest = f", … {len(self) - shown} more" if len(self) > shown else ""
        return "[" + ", ".join(map(repr, self[:shown])) + rest + "]"

    def originals(self, number: int) -> list[Any]:
        """The user's values behind a number: several for merged letters."""
        if self._of_states and isinstance(self._values, range) and number < len(self._values):
            # Counted states keep their order, and a sink comes after them.
            return [self._values[number]]
        originals = self._table.originals(self._of_states, number)
        if self._values is None or not originals:
            return [self._table.name(self._of_states, number)]
        return [self._values[original] for original in originals]

    def listed(self, numbers: Iterable[int]) -> list[Any]:
        numbers = list(numbers)
        # A word can have millions of letters, but few distinct ones.
        values = {number: self[number] for number in set(numbers)}
        return [values[number] for number in numbers]

    def as_set(self, numbers: Iterable[int]) -> frozenset[Any]:
        return frozenset(self.listed(numbers))

    def named(self, name: str) -> Any:
        """The user's value for a name that the library gave."""
        number = self._table.find(self._of_states, name)
        return name if number is None else self[number]

    def number(self, value: Any) -> int:
        number = self._find(value)
        if number is not None:
            return number
        if self._of_states:
            raise refusal(InvalidArgument, f"there is no state {value!r}", state=value)
        raise refusal(InvalidArgument, f"there is no letter {value!r}", letter=value)

    def numbers(self, values: Iterable[Any]) -> list[int]:
        return [self.number(value) for value in (collection(values) if self._of_states else values)]

    @cached_property
    def _original_of(self) -> dict[Any, int]:
        if self._values is None or isinstance(self._values, range):
            return {}
        return {value: original for original, value in enumerate(self._values)}

    def _find(self, value: Any) -> int | None:
        if value in self._original_of:
            return self._table.of_original(self._of_states, self._original_of[value])
        return self._table.find(self._of_states, name_of(value))


@contextmanager
def in_own_terms(states: Sequence[Any], letters: Sequence[Any]) -> Iterator[None]:
    """Puts the user's own state and letter on an error from building an automaton."""
    try:
        yield
    except Error as error:
        state, letter = error._originals
        if state is not None:
            error.state = states[state]
        if letter is not None:
            error.letter = letters[letter]
        if isinstance(error, Partial) and state is not None:
            error.add_note("complete='loop' or complete='sink' adds what is missing")
        # A call inside a model's own function must not be translated twice.
        error._originals = (None, None)
        raise
