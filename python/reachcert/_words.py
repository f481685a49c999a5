"""Extending, reaching and reset words."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal, TypedDict, Unpack

import reachcert._native as _native

from ._automaton import Automaton
from ._certificate import Certificate, proof_for
from ._errors import Error
from ._question import Question
from ._types import Engine, Goal, Letter, Progress, State


class Options(TypedDict, total=False):
    """The keyword arguments of a request for a word."""

    shortest: bool
    """Find a shortest word, by exact search."""
    budget: int | None
    """Bounds the word and the search, as the program's `--budget` does."""
    jobs: int
    """The most threads for a shortest reset word. The default is 1."""
    progress: Progress
    """Called with (done, total). It cancels by raising."""


@dataclass(frozen=True)
class Answer:
    """A word, a proof that there is none, or neither. Giving up is never reported as "none".

    As a condition it means "found". An unknown one is neither true nor false, and raises `Error`.
    """

    outcome: Literal["found", "none", "unknown"]
    word: list[Letter] | None
    """If found. It has been checked against the automaton."""
    reason: str | None
    """For none: "all-states", "witness", "exhausted", "unmergeable-pair", "no-path-from",
    "no-path-from-pair", "no-path-to", "too-few-states", "no-first-letter" or "no-last-letter". For
    unknown: "search-budget", "word-budget" or "stuck"."""
    pair: tuple[State, State] | None
    """The two states of "unmergeable-pair" or "no-path-from-pair"."""
    bound: int | None
    """The bound of Ferens and Szykuła on the length, where their theorem applies."""
    lower_bound: int | None
    """If the search for a shortest word gave up: none has fewer letters."""
    upper_bound: int | None
    """If that search gave up: the length of a word that it found."""
    state: State | None = field(default=None, compare=False)
    """The state that the word ends in, if that is a single one; or the one of "no-path-from" or
    "no-path-to"."""

    def __bool__(self) -> bool:
        if self.outcome == "unknown":
            raise Error(f"the answer is unknown ({self.reason}), so test its `outcome`")
        return self.outcome == "found"


@dataclass(frozen=True)
class Step:
    """A word that properly extends every subset that misses some states and holds another."""

    word: list[Letter]
    misses: frozenset[State]
    holds: State


def search(
    shortest: bool = False, budget: int | None = None, jobs: int = 1, progress: Progress = None
) -> "_native._Search":
    return (shortest, budget, jobs, progress)


class Words:
    """Verifies a certificate once, or makes one, and then answers any number of requests."""

    def __init__(
        self,
        automaton: Automaton,
        certificate: Certificate | None = None,
        *,
        progress: Progress = None,
    ) -> None:
        proof = proof_for(automaton, certificate, progress)
        self._automaton = automaton
        self._states = automaton._states
        self._letters = automaton._letters
        self._words = _native.Words(automaton._table, proof, progress)

    def extend(
        self, subset: Iterable[State], *, engine: Engine = "solver", **options: Unpack[Options]
    ) -> Answer:
        """A properly extending word: the subset is the image of a larger set under it.

        The engine "paper" is Algorithm 6 of Ferens and Szykuła, which can get "stuck".
        """
        numbers = self._states.numbers(subset)
        return self._answer(self._words.extend(numbers, engine, search(**options)))

    def steps(self) -> Iterator[Step]:
        """The words of the certificate's history, each with the subsets that it extends."""
        index = 0
        while step := self._words.step(index):
            word, misses, holds = step
            yield Step(self._letters.listed(word), self._states.as_set(misses), self._states[holds])
            index += 1

    def reach(
        self,
        subset: Iterable[State],
        *,
        within: bool = False,
        from_: Iterable[State] | None = None,
        avoid: Iterable[State] | None = None,
        careful: bool = False,
        **options: Unpack[Options],
    ) -> Answer:
        """A word under which the image of all states is the subset, or lies `within` it.

        `from_`, `avoid` and `careful` are as in a `Question`.
        """
        goal: Goal = "within" if within else "exactly"
        return self.ask(
            Question(goal, subset, from_=from_, avoid=avoid, careful=careful), **options
        )

    def reset(
        self,
        *,
        into: Iterable[State] | None = None,
        from_: Iterable[State] | None = None,
        avoid: Iterable[State] | None = None,
        careful: bool = False,
        **options: Unpack[Options],
    ) -> Answer:
        """A word that sends all states to one, which is one of `into` if that is given.

        `from_`, `avoid` and `careful` are as in a `Question`.
        """
        return self.ask(Question("one", into, from_=from_, avoid=avoid, careful=careful), **options)

    def ask(self, question: Question, **options: Unpack[Options]) -> Answer:
        """A word for any question. One that contradicts itself raises `InvalidArgument`."""
        return self._answer(self._words.ask(self._automaton._asked(question), search(**options)))

    def _answer(self, reply: "_native._Reply") -> Answer:
        outcome, word, reason, pair, (bound, lower_bound, upper_bound), state = reply
        return Answer(
            outcome=outcome,
            word=None if word is None else self._letters.listed(word),
            reason=reason,
            pair=None if pair is None else (self._states[pair[0]], self._states[pair[1]]),
            bound=bound,
            lower_bound=lower_bound,
            upper_bound=upper_bound,
            state=None if state is None else self._states[state],
        )


def extend(
    automaton: Automaton,
    subset: Iterable[State],
    *,
    engine: Engine = "solver",
    **options: Unpack[Options],
) -> Answer:
    """`Words.extend` for one request."""
    words = Words(automaton, progress=options.get("progress"))
    return words.extend(subset, engine=engine, **options)


def reach(
    automaton: Automaton,
    subset: Iterable[State],
    *,
    within: bool = False,
    from_: Iterable[State] | None = None,
    avoid: Iterable[State] | None = None,
    careful: bool = False,
    **options: Unpack[Options],
) -> Answer:
    """`Words.reach` for one request."""
    words = Words(automaton, progress=options.get("progress"))
    return words.reach(subset, within=within, from_=from_, avoid=avoid, careful=careful, **options)


def reset(
    automaton: Automaton,
    *,
    into: Iterable[State] | None = None,
    from_: Iterable[State] | None = None,
    avoid: Iterable[State] | None = None,
    careful: bool = False,
    **options: Unpack[Options],
) -> Answer:
    """`Words.reset` for one request."""
    words = Words(automaton, progress=options.get("progress"))
    return words.reset(into=into, from_=from_, avoid=avoid, careful=careful, **options)


def ask(automaton: Automaton, question: Question, **options: Unpack[Options]) -> Answer:
    """`Words.ask` for one request."""
    return Words(automaton, progress=options.get("progress")).ask(question, **options)
