"""Why an automaton is completely reachable, or is not, in its own terms."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import reachcert._native as _native

from ._automaton import Automaton
from ._certificate import Certificate, proof_for
from ._types import Letter, Progress, State


@dataclass(frozen=True)
class Cause:
    """A simple fact that alone rules out complete reachability."""

    kind: str
    """ "only-permutations", "never-entered", "no-path" or "no-letter-excludes-one"."""
    states: tuple[State, ...]
    """The state that is never entered, or the two with no path from the first to the second."""
    text: str


@dataclass(frozen=True)
class LetterReason:
    """Why none of some letters can be the one that first brings the automaton into a set."""

    kind: str
    """ "never-enters" or "only-from"."""
    letters: list[Letter]
    state: State | None
    """The state of the set that these letters never enter."""
    set: int | None
    """The index in `Explanation.sets` of the only set from which they lead here."""
    text: str


@dataclass(frozen=True)
class ExplainedSet:
    """An unreachable set, with a reason for every letter."""

    complement: frozenset[State]
    """The states that it lacks."""
    reasons: list[LetterReason]


class Explanation:
    """What `explain` gives. Print it, show it in a notebook, or read the reasons as values."""

    def __init__(self, automaton: Automaton, proof: _native.Proof, progress: Progress) -> None:
        self._automaton = automaton
        self._proof = proof
        self._cause, self._sets = proof.explain(automaton._table, progress)

    @cached_property
    def cause(self) -> Cause | None:
        """A simple cause of a "no", if there is one."""
        if self._cause is None:
            return None
        kind, states, text = self._cause
        return Cause(kind, tuple(self._automaton._states.listed(states)), text)

    @cached_property
    def sets(self) -> list[ExplainedSet]:
        """For a "no", the witness and then its predecessors. They are only entered from one
        another, and none is the set of all states, where every word starts."""
        return [
            ExplainedSet(
                self._automaton._states.as_set(complement),
                [self._reason(*reason) for reason in reasons],
            )
            for complement, reasons in self._sets
        ]

    def _reason(
        self, kind: str, letters: list[int], state: int | None, source: int | None, text: str
    ) -> LetterReason:
        return LetterReason(
            kind=kind,
            letters=self._automaton._letters.listed(letters),
            state=None if state is None else self._automaton._states[state],
            set=source,
            text=text,
        )

    def write(self, form: Literal["text", "json", "dot", "svg", "html"] = "text") -> str:
        """The explanation as `reachcert explain` writes it; "html" is its interactive page."""
        return self._proof.tell(self._automaton._table, form, None)

    def __str__(self) -> str:
        return self.write().rstrip("\n")

    __repr__ = __str__

    def _repr_html_(self) -> str:
        return self._proof.tell(self._automaton._table, "html-fragment", None)


def explain(
    automaton: Automaton, certificate: Certificate | None = None, *, progress: Progress = None
) -> Explanation:
    """Explains the verdict from a certificate, which is verified first, or from a new one."""
    return Explanation(automaton, proof_for(automaton, certificate, progress), progress)
