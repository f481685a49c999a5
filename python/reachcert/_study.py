"""What can be computed from the table alone: witnesses, thresholds, ranks and bounds."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from math import comb
from typing import Any

import reachcert._native as _native

from ._arguments import checked
from ._automaton import as_automaton
from ._certificate import Verdict
from ._labels import name_of
from ._numbers import lists_in, unpacked
from ._tables import set_text, table
from ._types import AutomatonLike, Letter, Progress, State
from ._value import Value


@dataclass(frozen=True, eq=False)
class WitnessTest(Value):
    """Whether a subset is a witness, with the evidence. As a condition, it means that it is."""

    reason: str | None
    """Why not: "all-states", "larger-predecessor" or "overlapping-complements"."""
    complements: list[frozenset[State]]
    """For a witness: the pairwise disjoint complements of its predecessors, its own first."""
    words: list[list[Letter]]
    """The word whose preimage is larger, or the two whose preimages both miss `state`."""
    state: State | None

    def __bool__(self) -> bool:
        return self.reason is None


@checked()
def test_witness(
    automaton: AutomatonLike, subset: Iterable[State], *, progress: Progress = None
) -> WitnessTest:
    """Tests in linear time whether a subset is a witness, which proves it unreachable."""
    automaton = as_automaton(automaton, progress)
    states = automaton._states
    evidence = _native.test_witness(automaton._table, states.numbers(subset), progress)
    state = evidence["state"]
    return WitnessTest(
        reason=evidence["reason"],
        complements=states.as_sets(evidence["complements"]),
        words=list(map(automaton._letters.listed, evidence["words"])),
        state=None if state is None else states[state],
    )


# Else pytest would run it as a test of any module that imports it by name.
test_witness.__dict__["__test__"] = False


@dataclass(frozen=True, eq=False)
class SizeThreshold(Value):
    """The subsets of one size."""

    size: int
    reachable: int
    """How many of them are reachable."""
    threshold: int | None
    """The greatest length of a shortest word to one of them; None if none is reachable."""
    subset: frozenset[State] | None
    """One that needs that length."""


@dataclass(frozen=True, eq=False)
class Thresholds(Value):
    """The reaching thresholds of an automaton."""

    sizes: list[SizeThreshold]
    """Those that were searched, ascending: from size 1, unless `missing` left some out."""
    verdict: Verdict
    """Whether every nonempty subset is reachable, whatever sizes were searched."""
    exceeds_don: bool
    """Whether the threshold of some searched size s is over n(n - s), whatever the verdict."""
    reset_length: int | None = None
    """The length of a shortest reset word, if there is one and size 1 was searched."""

    def _repr_html_(self) -> str:
        least, states = self.sizes[0].size, self.sizes[-1].size
        rows = [
            (
                entry.size,
                f"{entry.reachable} of {comb(states, entry.size)}",
                entry.threshold,
                states * (states - entry.size),
                entry.subset and set_text(sorted(entry.subset, key=_short_first), entry.size),
            )
            for entry in reversed(self.sizes)
        ]
        caption = f"{self.verdict}; {'over' if self.exceeds_don else 'within'} Don's bound"
        if least > 1:
            caption += f" for sizes of at least {least}"
        if self.reset_length is not None:
            caption += f"; reset length {self.reset_length}"
        return table(caption, ["size", "reachable", "threshold", "Don's bound", "subset"], rows)


def _short_first(state: State) -> tuple[int, str]:
    """An order for any values that is the same in every run, with 9 before 10."""
    return len(name_of(state)), name_of(state)


@checked()
def thresholds(
    automaton: AutomatonLike, *, missing: int | None = None, progress: Progress = None
) -> Thresholds:
    """Searches all subsets of an automaton with at most 32 states.

    With `missing`, it searches only the subsets that miss at most so many states, of an automaton
    of any size. It takes one to four bits for each, and refuses 2**32 or more.
    """
    automaton = as_automaton(automaton, progress)
    found = _native.thresholds(automaton._table, missing, progress)
    sizes = [
        SizeThreshold(
            size=entry["size"],
            reachable=entry["reachable"],
            threshold=entry["threshold"],
            subset=None if entry["subset"] is None else automaton._states.as_set(entry["subset"]),
        )
        for entry in found["sizes"]
    ]
    return Thresholds(sizes, Verdict(found["verdict"]), found["exceeds_don"], found["reset_length"])


class Analysis(Value):
    """An automaton's ranks and orbits, and the bounds of Ferens and Szykuła that follow."""

    @checked()
    def __init__(self, automaton: AutomatonLike, *, progress: Progress = None) -> None:
        self._automaton = as_automaton(automaton, progress)
        self._analysis = _native.Analysis(self._automaton._table, progress)

    @property
    def ranks(self) -> dict[Letter, int]:
        """For each letter, the size of its image."""
        return dict(zip(self._automaton.letters, unpacked(self._analysis.ranks()), strict=True))

    @property
    def orbits(self) -> list[frozenset[State]]:
        """The orbits of the group that the permutations generate."""
        return self._automaton._states.as_sets(self._analysis.orbits())

    @property
    def has_small_orbits(self) -> bool:
        """Whether none has over ln n states. Complete reachability then implies Don's bound."""
        return self._analysis.has_small_orbits()

    @property
    def reset_bound(self) -> int:
        """Bounds a shortest reset word, if the automaton is completely reachable."""
        return self._analysis.reset_bound()

    @checked()
    def reaching_bound(self, size: int) -> int | None:
        """Bounds a shortest word to a subset of this size, if it and all larger are reachable."""
        return self._analysis.reaching_bound(size)

    def _key(self) -> Hashable:
        return self._automaton

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._automaton,)

    def __repr__(self) -> str:
        return f"<reachcert.Analysis of {self._automaton!r}>"

    def _repr_html_(self) -> str:
        states = self._automaton._states
        ranks = [(name_of(letter), rank) for letter, rank in self.ranks.items()]
        orbits = [
            (len(orbit), set_text(map(states.__getitem__, orbit), len(orbit)))
            for orbit in lists_in(self._analysis.orbits())
        ]
        bounds = [
            ("a reset word has at most", f"{self.reset_bound} letters"),
            ("small orbits give Don's bound", "yes" if self.has_small_orbits else "no"),
        ]
        return (
            table(f"ranks, of {len(states)} states", ["letter", "rank"], ranks)
            + table("orbits of the permutations", ["size", "states"], orbits)
            + table("if it is completely reachable", [], bounds)
        )
