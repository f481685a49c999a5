"""Extending, reaching and reset words."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Literal, TypedDict, Unpack

import reachcert._native as _native

from ._arguments import checked
from ._certificate import CERTIFICATE, Certificate, certified
from ._errors import Error
from ._question import QUESTION, Question
from ._types import AutomatonLike, Engine, Goal, Letter, MaybeNone, Progress, State
from ._value import Value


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


@dataclass(frozen=True, eq=False)
class Answer(Value):
    """A word, a proof that there is none, or neither. Giving up is never reported as "none".

    As a condition it means "found". An unknown one is neither true nor false, and raises `Error`.
    """

    outcome: Literal["found", "none", "unknown"]
    word: list[Letter] | MaybeNone
    """If found, and else None. It has been checked against the automaton."""
    reason: str | None
    """For none: "all-states", "witness", "exhausted", "unmergeable-pair", "no-path-from",
    "no-path-from-pair", "no-path-to", "too-few-states", "no-first-letter" or "no-last-letter". For
    unknown: "search-budget", "word-budget" or "stuck"."""
    pair: tuple[State, State] | MaybeNone
    """The two states of "unmergeable-pair" or "no-path-from-pair"."""
    bound: int | None
    """The bound of Ferens and Szykuła on the length, where their theorem applies."""
    lower_bound: int | None
    """If the search for a shortest word gave up: none has fewer letters."""
    upper_bound: int | None
    """If that search gave up: the length of `best_word`."""
    state: State | None = None
    """The state that the word ends in, if that is a single one; or the one of "no-path-from" or
    "no-path-to"."""
    best_word: list[Letter] | MaybeNone = None
    """If the search for a shortest word gave up: the best word that it found. It has been checked
    and answers the question, but is not proved shortest."""
    message: str | None = None
    """The reason as a phrase for people, as the program gives it. The wording may change."""

    def __bool__(self) -> bool:
        if self.outcome == "unknown":
            raise Error(
                f"the answer is unknown ({self.message or self.reason}), so test its `outcome`"
            )
        return self.outcome == "found"

    def _key(self) -> Hashable:
        bounds = (self.bound, self.lower_bound, self.upper_bound)
        # Where a word ends follows from the word, so a caller need not spell it out. Nor need a
        # caller spell out `best_word` and `message`, which only add to the bounds and the reason.
        result = self.state if self.word is None else tuple(self.word)
        return self.outcome, result, self.reason, self.pair, bounds


@dataclass(frozen=True, eq=False)
class Step(Value):
    """A word that properly extends every subset that misses some states and holds another."""

    word: list[Letter]
    misses: frozenset[State]
    holds: State


def search(
    shortest: bool = False, budget: int | None = None, jobs: int = 1, progress: Progress = None
) -> "_native._Search":
    return {"shortest": shortest, "budget": budget, "jobs": jobs, "progress": progress}


class Words(Value):
    """Verifies a certificate once, or makes one, and then answers any number of requests."""

    @checked(certificate=CERTIFICATE)
    def __init__(
        self,
        automaton: AutomatonLike,
        certificate: Certificate | None = None,
        *,
        progress: Progress = None,
    ) -> None:
        automaton, self._certificate = certified(automaton, certificate, progress)
        self._automaton = automaton
        self._states = automaton._states
        self._letters = automaton._letters
        self._words = _native.Words(automaton._table, self._certificate._proof, progress)

    @checked()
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
            yield Step(
                word=self._letters.listed(step["word"]),
                misses=self._states.as_set(step["misses"]),
                holds=self._states[step["holds"]],
            )
            index += 1

    @checked()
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

    @checked()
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

    @checked(question=QUESTION)
    def ask(self, question: Question, **options: Unpack[Options]) -> Answer:
        """A word for any question. One that contradicts itself raises `InvalidArgument`."""
        return self._answer(self._words.ask(self._automaton._asked(question), search(**options)))

    def _key(self) -> Hashable:
        return self._automaton, self._certificate

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._automaton, self._certificate)

    def __repr__(self) -> str:
        return f"<reachcert.Words of {self._automaton!r}>"

    def _answer(self, answer: "_native._Answer") -> Answer:
        word, pair, state = answer["word"], answer["pair"], answer["state"]
        best_word = answer["best_word"]
        return Answer(
            outcome=answer["outcome"],
            word=None if word is None else self._letters.listed(word),
            reason=answer["reason"],
            pair=None if pair is None else (self._states[pair[0]], self._states[pair[1]]),
            bound=answer["bound"],
            lower_bound=answer["lower_bound"],
            upper_bound=answer["upper_bound"],
            state=None if state is None else self._states[state],
            best_word=None if best_word is None else self._letters.listed(best_word),
            message=answer["message"],
        )


@checked()
def extend(
    automaton: AutomatonLike,
    subset: Iterable[State],
    *,
    engine: Engine = "solver",
    **options: Unpack[Options],
) -> Answer:
    """`Words.extend` for one request."""
    words = Words(automaton, progress=options.get("progress"))
    return words.extend(subset, engine=engine, **options)


@checked()
def reach(
    automaton: AutomatonLike,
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


@checked()
def reset(
    automaton: AutomatonLike,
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


@checked(question=QUESTION)
def ask(automaton: AutomatonLike, question: Question, **options: Unpack[Options]) -> Answer:
    """`Words.ask` for one request."""
    return Words(automaton, progress=options.get("progress")).ask(question, **options)
