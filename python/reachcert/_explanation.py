"""Why an automaton is completely reachable, or is not, in its own terms."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from ._arguments import checked
from ._automaton import Automaton
from ._certificate import CERTIFICATE, Certificate, certified
from ._numbers import NONE, lists_in
from ._types import AutomatonLike, Letter, Progress, State
from ._value import Value


@dataclass(frozen=True, eq=False)
class Cause(Value):
    """A simple fact that alone rules out complete reachability."""

    kind: str
    """ "only-permutations", "never-entered", "no-path" or "no-letter-excludes-one"."""
    states: tuple[State, ...]
    """The state that is never entered, or the two with no path from the first to the second."""
    text: str


@dataclass(frozen=True, eq=False)
class LetterReason(Value):
    """Why none of some letters can be the one that first brings the automaton into a set."""

    kind: str
    """ "never-enters" or "only-from"."""
    letters: list[Letter]
    state: State | None
    """The state of the set that these letters never enter."""
    set: int | None
    """The index in `Explanation.sets` of the only set from which they lead here."""
    text: str


@dataclass(frozen=True, eq=False)
class ExplainedSet(Value):
    """An unreachable set, with a reason for every letter."""

    complement: frozenset[State]
    """The states that it lacks."""
    reasons: list[LetterReason]


class Explanation(Value):
    """What `explain` gives. Print it, show it in a notebook, or read the reasons as values."""

    def __init__(self, automaton: Automaton, certificate: Certificate, progress: Progress) -> None:
        """For the package alone."""
        self._automaton = automaton
        self._certificate = certificate
        self._explained = certificate._proof.explain(automaton._table, progress)

    @cached_property
    def cause(self) -> Cause | None:
        """A simple cause of a "no", if there is one."""
        if (cause := self._explained["cause"]) is None:
            return None
        states = tuple(self._automaton._states.listed(cause["states"]))
        return Cause(cause["kind"], states, cause["text"])

    @cached_property
    def sets(self) -> list[ExplainedSet]:
        """For a "no", the witness and then its predecessors. They are only entered from one
        another, and none is the set of all states, where every word starts."""
        states, letters = self._automaton._states, self._automaton._letters
        complements = states.as_sets(self._explained["complements"])
        sets = [ExplainedSet(complement, []) for complement in complements]
        lines = self._explained["phrases"].splitlines()
        for (index, state, source, *numbers), line in zip(
            lists_in(self._explained["reasons"]), lines, strict=True
        ):
            kind, _, text = line.decode().partition(" ")
            reason = LetterReason(
                kind=kind,
                letters=letters.listed(numbers),
                state=None if state == NONE else states[state],
                set=None if source == NONE else source,
                text=text,
            )
            sets[index].reasons.append(reason)
        return sets

    @checked()
    def write(
        self,
        form: Literal["text", "json", "dot", "svg", "html"] = "text",
        *,
        progress: Progress = None,
    ) -> str:
        """The explanation as `reachcert explain` writes it; "html" is its interactive page."""
        return self._told(form, progress)

    def _told(self, form: str, progress: Progress) -> str:
        return self._certificate._proof.tell(self._automaton._table, form, progress).decode()

    def _key(self) -> Hashable:
        return self._automaton, self._certificate

    def __reduce__(self) -> tuple[Any, ...]:
        return explain, (self._automaton, self._certificate)

    def __str__(self) -> str:
        return self.write().rstrip("\n")

    __repr__ = __str__

    def _repr_html_(self) -> str:
        return self._told("html-fragment", None)


@checked(certificate=CERTIFICATE)
def explain(
    automaton: AutomatonLike, certificate: Certificate | None = None, *, progress: Progress = None
) -> Explanation:
    """Explains the verdict from a certificate, which is verified first, or from a new one."""
    return Explanation(*certified(automaton, certificate, progress), progress)
