"""Counts over many automata. Those of parts add up with `+`."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Self, Unpack

import reachcert._native as _native

from ._arguments import checked
from ._automaton import Automaton, as_automaton
from ._families import Enumeration, numbered
from ._types import AutomatonLike, Progress
from ._value import Value
from ._words import Options, search


@dataclass(frozen=True, eq=False)
class ResetCensus(Value):
    """A histogram of the lengths of reset words."""

    automata: int
    lengths: dict[int, int]
    """For each length that occurs, ascending, the number of its automata."""
    none: int
    """How many have no reset word."""
    unknown: int
    """How many outgrew the budget."""
    kept: list[Automaton]
    """Those whose word has `at_least` letters, if that was given."""

    def __add__(self, later: Self) -> Self:
        if not isinstance(later, ResetCensus):
            return NotImplemented
        return type(self)(
            self.automata + later.automata,
            dict(sorted((Counter(self.lengths) + Counter(later.lengths)).items())),
            self.none + later.none,
            self.unknown + later.unknown,
            self.kept + later.kept,
        )


@dataclass(frozen=True, eq=False)
class Greatest(Value):
    """The greatest reaching threshold of one size."""

    size: int
    threshold: int
    automaton: Automaton
    """The first that has it, with its states and letters numbered."""


@dataclass(frozen=True, eq=False)
class ThresholdCensus(Value):
    """Counts of verdicts, the automata over Don's bound, and the greatest thresholds."""

    automata: int
    completely_reachable: int
    exceeding: list[Automaton]
    """The completely reachable ones over Don's bound, at a size that was searched."""
    sizes: list[Greatest]
    """For each size of which some automaton reaches a subset, ascending."""
    completely_reachable_sizes: list[Greatest]
    """The same among the completely reachable automata."""

    def __add__(self, later: Self) -> Self:
        if not isinstance(later, ThresholdCensus):
            return NotImplemented
        return type(self)(
            self.automata + later.automata,
            self.completely_reachable + later.completely_reachable,
            self.exceeding + later.exceeding,
            _greatest(self.sizes + later.sizes),
            _greatest(self.completely_reachable_sizes + later.completely_reachable_sizes),
        )


def _greatest(entries: list[Greatest]) -> list[Greatest]:
    return [
        max((entry for entry in entries if entry.size == size), key=lambda entry: entry.threshold)
        for size in sorted({entry.size for entry in entries})
    ]


def _source(
    automata: Iterable[AutomatonLike],
) -> _native.Enumeration | Iterator[tuple[_native.Table, Automaton]]:
    if isinstance(automata, Enumeration):
        return automata.native
    return ((automaton._table, automaton) for automaton in map(as_automaton, automata))


def _kept(automata: list[Any]) -> list[Automaton]:
    return [kept if isinstance(kept, Automaton) else numbered(kept) for kept in automata]


@checked()
def count_resets(
    automata: Iterable[AutomatonLike], *, at_least: int | None = None, **options: Unpack[Options]
) -> ResetCensus:
    """Counts automata by the length of their reset word, which for a small one is the shortest.

    It keeps those whose word has `at_least` so many letters. Progress counts the automata.
    """
    counts = _native.count_resets(_source(automata), at_least, search(**options))
    return ResetCensus(
        automata=counts["automata"],
        lengths=dict(counts["lengths"]),
        none=counts["none"],
        unknown=counts["unknown"],
        kept=_kept(counts["kept"]),
    )


@checked()
def count_thresholds(
    automata: Iterable[AutomatonLike], *, missing: int | None = None, progress: Progress = None
) -> ThresholdCensus:
    """Searches the subsets of each automaton, as `thresholds` does. Progress counts automata.

    With `missing`, the greatest thresholds and Don's bound are looked at only for those sizes.
    """
    counts = _native.count_thresholds(_source(automata), missing, progress)
    return ThresholdCensus(
        automata=counts["automata"],
        completely_reachable=counts["completely_reachable"],
        exceeding=_kept(counts["exceeding"]),
        sizes=list(map(_greatest_of, counts["sizes"])),
        completely_reachable_sizes=list(map(_greatest_of, counts["completely_reachable_sizes"])),
    )


def _greatest_of(entry: "_native._Greatest") -> Greatest:
    return Greatest(entry["size"], entry["threshold"], numbered(entry["automaton"]))
