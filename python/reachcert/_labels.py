"""Between the user's own states and letters and the library's numbers."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import Any, overload

from ._arguments import described, is_hashable
from ._errors import Error, InvalidArgument, Partial, refusal
from ._native import Table
from ._numbers import NONE, lists_in, packed, unpacked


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


class Labels(Sequence[Any]):
    """The states of an automaton, or its letters, in the order of their numbers.

    Nothing is listed before it is asked for, since there can be millions.
    """

    def __init__(
        self,
        table: Table,
        of_states: bool,
        values: Sequence[Any] | None,
        numbering: Sequence[int] | None = None,
    ) -> None:
        """`values` are in the caller's order, and `numbering` has the number of each, if the table
        does not know. Without values, the names stand for themselves."""
        self._table = table
        self._of_states = of_states
        self.given = values
        # Counted states keep their order, and a sink comes after them.
        is_counted = of_states and isinstance(values, range)
        self.numbering = numbering
        if numbering is None and values is not None and not is_counted:
            self.numbering = unpacked(table.numbering(of_states))

    def __len__(self) -> int:
        return self._table.count(self._of_states)

    @overload
    def __getitem__(self, index: int) -> Any: ...
    @overload
    def __getitem__(self, index: slice) -> list[Any]: ...
    def __getitem__(self, index: int | slice) -> Any:
        if isinstance(index, slice):
            return self.listed(range(len(self))[index])
        return self._value(range(len(self))[index])

    def __iter__(self) -> Iterator[Any]:
        return map(self._value, range(len(self)))

    def __contains__(self, value: object) -> bool:
        return is_hashable(value) and self._find(value) is not None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, list | tuple | range | Labels) and list(self) == list(other)

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)

    def __repr__(self) -> str:
        shown = 20
        rest = f", … {len(self) - shown} more" if len(self) > shown else ""
        return "[" + ", ".join(map(repr, self[:shown])) + rest + "]"

    def is_like(self, other: "Labels") -> bool:
        """Whether the same values stand behind the numbers, given that the names are the same."""
        if (self.given, self.numbering) == (other.given, other.numbering):
            return True
        return self == other and self._merged() == other._merged()

    def _merged(self) -> dict[Any, int]:
        pairs = self._number_of.items()
        return {value: number for value, number in pairs if value != self._value(number)}

    def names(self) -> list[str]:
        return [self._table.name(self._of_states, number) for number in range(len(self))]

    def _value(self, number: int) -> Any:
        if self.given is not None:
            original = self._first_originals[number]
            if original < len(self.given):
                return self.given[original]
        return self._table.name(self._of_states, number)

    def originals(self, number: int) -> list[Any]:
        """The user's values behind a number: several for merged letters."""
        return self._originals_of.get(number, [self._value(number)]).copy()

    def listed(self, numbers: Iterable[int] | bytes) -> list[Any]:
        numbers = unpacked(numbers) if isinstance(numbers, bytes) else list(numbers)
        # A word can have millions of letters, but few distinct ones.
        values = {number: self._value(number) for number in set(numbers)}
        return [values[number] for number in numbers]

    def as_set(self, numbers: Iterable[int] | bytes) -> frozenset[Any]:
        return frozenset(self.listed(numbers))

    def as_sets(self, lists: bytes) -> list[frozenset[Any]]:
        return list(map(self.as_set, lists_in(lists)))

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

    def numbers(self, values: Iterable[Any]) -> bytes:
        return packed(self.number(value) for value in values)

    def _pairs(self) -> list[tuple[Any, int]]:
        if self.given is None or self.numbering is None:
            return []
        return list(zip(self.given, self.numbering, strict=True))

    @cached_property
    def _number_of(self) -> dict[Any, int]:
        return dict(self._pairs())

    @cached_property
    def _first_originals(self) -> Sequence[int]:
        """For each number, the place of its value. The first of merged letters stands for all."""
        if self.numbering is None:
            return range(len(self))
        firsts = array("I", [NONE]) * len(self)
        for original in reversed(range(len(self.numbering))):
            firsts[self.numbering[original]] = original
        return firsts

    @cached_property
    def _originals_of(self) -> dict[int, list[Any]]:
        originals: dict[int, list[Any]] = {}
        for value, number in self._pairs():
            originals.setdefault(number, []).append(value)
        return originals

    def _find(self, value: Any) -> int | None:
        if not is_hashable(value):
            raise unhashable("state" if self._of_states else "letter", value)
        if value in self._number_of:
            return self._number_of[value]
        return self._table.find(self._of_states, name_of(value))


def unhashable(noun: str, value: object) -> TypeError:
    return TypeError(f"a {noun} is a hashable value, such as a tuple, not {described(value)}")


def distinct(values: Iterable[Any], noun: str) -> list[Any]:
    """Each once, in order."""
    listed = list(values)
    try:
        return list(dict.fromkeys(listed))
    except TypeError:
        raise unhashable(noun, next(it for it in listed if not is_hashable(it))) from None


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
        # Completion would hide a misreading.
        if isinstance(error, Partial) and state is not None and not error.warnings:
            error.add_note("complete='loop' or complete='sink' adds what is missing")
        # A call inside a model's own function must not be translated twice.
        error._originals = (None, None)
        raise
