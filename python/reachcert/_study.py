"""What can be computed from the table alone: witnesses, thresholds, ranks and bounds."""

from collections.abc import Iterable
from dataclasses import dataclass

import reachcert._native as _native

from ._automaton import Automaton
from ._certificate import Verdict
from ._types import Letter, Progress, State


@dataclass(frozen=True)
class WitnessTest:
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


def test_witness(
    automaton: Automaton, subset: Iterable[State], *, progress: Progress = None
) -> WitnessTest:
    """Tests in linear time whether a subset is a witness, which proves it unreachable."""
    states = automaton._states
    evidence = _native.test_witness(automaton._table, states.numbers(subset), progress)
    reason, complements, words, state = evidence
    return WitnessTest(
        reason=reason,
        complements=list(map(states.as_set, complements)),
        words=list(map(automaton._letters.listed, words)),
        state=None if state is None else states[state],
    )


# Else pytest would run it as a test of any module that imports it by name.
test_witness.__dict__["__test__"] = False


@dataclass(frozen=True)
class SizeThreshold:
    """The subsets of one size."""

    size: int
    reachable: int
    """How many of them are reachable."""
    threshold: int | None
    """The greatest length of a shortest word to one of them; None if none is reachable."""
    subset: frozenset[State] | None
    """One that needs that length."""


@dataclass(frozen=True)
class Thresholds:
    """The reaching thresholds of an automaton."""

    sizes: list[SizeThreshold]
    """From size 1 up."""
    verdict: Verdict
    exceeds_don: bool
    """Whether the threshold of some size s is over n(n - s), whatever the verdict."""


def thresholds(automaton: Automaton, *, progress: Progress = None) -> Thresholds:
    """Searches all subsets of an automaton with at most 32 states."""
    rows, verdict, exceeds_don = _native.thresholds(automaton._table, progress)
    as_set = automaton._states.as_set
    sizes = [
        SizeThreshold(size, reachable, threshold, None if subset is None else as_set(subset))
        for size, reachable, threshold, subset in rows
    ]
    return Thresholds(sizes, Verdict(verdict), exceeds_don)


class Analysis:
    """An automaton's ranks and orbits, and the bounds of Ferens and Szykuła that follow."""

    def __init__(self, automaton: Automaton, *, progress: Progress = None) -> None:
        self._automaton = automaton
        self._analysis = _native.Analysis(automaton._table, progress)

    @property
    def ranks(self) -> dict[Letter, int]:
        """For each letter, the size of its image."""
        return dict(zip(self._automaton.letters, self._analysis.ranks(), strict=True))

    @property
    def orbits(self) -> list[frozenset[State]]:
        """The orbits of the group that the permutations generate."""
        return list(map(self._automaton._states.as_set, self._analysis.orbits()))

    @property
    def has_small_orbits(self) -> bool:
        """Whether none has over ln n states. Complete reachability then implies Don's bound."""
        return self._analysis.has_small_orbits()

    @property
    def reset_bound(self) -> int:
        """Bounds a shortest reset word, if the automaton is completely reachable."""
        return self._analysis.reset_bound()

    def reaching_bound(self, size: int) -> int | None:
        """Bounds a shortest word to a subset of this size, if it and all larger are reachable."""
        return self._analysis.reaching_bound(size)
