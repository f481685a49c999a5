"""Automata of a named family, and enumerations of all those of a class."""

from collections.abc import Iterator

import reachcert._native as _native

from ._arguments import COUNT, PART, checked
from ._automaton import Automaton
from ._types import Progress


def numbered(table: _native.Table) -> Automaton:
    return Automaton._of_table(table, range(table.count(True)))


@checked(letters=COUNT)
def generate(
    family: str,
    states: int | None = None,
    *,
    letters: int | None = None,
    seed: int = 0,
    shuffle: bool = False,
    progress: Progress = None,
) -> Automaton:
    """An automaton of a named family, such as "cerny", "mixed" or "random".

    Its states are 0, 1, 2, … and its letters "a", "b", …, as `reachcert generate` writes them.
    "kari" and "roman" need no number of `states`, and "random" takes a number of `letters`. A seed
    means the same automaton in every release. `shuffle` renumbers the states at random.
    """
    return numbered(_native.generate(family, (states, letters), seed, shuffle, progress))


class Enumeration(Iterator[Automaton]):
    """A count goes through what is left of it without making any Python object."""

    def __init__(self, kind: str, states: int, part: tuple[int, int]) -> None:
        numbers = tuple(part)
        PART.check("part", numbers)
        self.native = _native.Enumeration(kind, states, *numbers)

    def __next__(self) -> Automaton:
        table = self.native.next()
        if table is None:
            raise StopIteration
        return numbered(table)


@checked()
def binary(states: int, *, part: tuple[int, int] = (0, 1)) -> Iterator[Automaton]:
    """Every automaton of two letters once, up to renaming of states, for up to 10 states.

    `part=(i, m)`, with i from 0, gives one of m disjoint parts, which are about equal.
    """
    return Enumeration("binary", states, part)


@checked()
def circular(
    states: int, *, reduced: bool = False, part: tuple[int, int] = (0, 1)
) -> Iterator[Automaton]:
    """All n**n binary automata whose first letter is the cycle.

    With `reduced`, only those whose second letter excludes exactly state 0. From 3 states on, they
    hold every completely reachable binary automaton once, up to renaming and swapping the letters.
    `part=(i, m)`, with i from 0, gives one of m equal, disjoint parts.
    """
    return Enumeration("reduced" if reduced else "circular", states, part)
