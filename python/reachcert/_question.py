"""What is asked of a word."""

from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass
from typing import get_args

import reachcert._native as _native

from ._arguments import check, instance
from ._errors import InvalidArgument, refusal
from ._labels import Labels, distinct
from ._numbers import packed
from ._types import Goal, State


@dataclass(frozen=True)
class Question:
    """A request for a word. Each collection of states is kept as a frozenset."""

    goal: Goal
    """The image of the start states is "exactly" the target, lies "within" it, or is "one" state
    of it. With "extend", the target is the image of a larger set."""
    target: Iterable[State] | None = None
    """Only the goal "one" has a default: any state."""
    _: KW_ONLY
    from_: Iterable[State] | None = None
    """The machine starts in one of these states. The default is all that are not avoided."""
    avoid: Iterable[State] | None = None
    """It is never in one of these, at the start or on the way."""
    careful: bool = False
    """Use only the transitions that a partial machine defines, by avoiding the state that
    `complete="sink"` added."""

    def __post_init__(self) -> None:
        check(goal=self.goal, careful=self.careful)
        if self.goal not in get_args(Goal):
            goals = ", ".join(get_args(Goal))
            raise InvalidArgument(f"the goal is one of {goals}, not {self.goal!r}")
        for name in ("target", "from_", "avoid"):
            if (states := getattr(self, name)) is not None:
                check(**{name: states})
                object.__setattr__(self, name, frozenset(distinct(states, "state")))


QUESTION = instance(Question, "a Question, such as Question('one')")


def in_numbers(question: Question, table: _native.Table, states: Labels) -> "_native._Question":
    """The question for the library, once it has passed its check."""

    def numbers(listed: Iterable[State] | None) -> bytes | None:
        # A set's order changes from run to run, and a certificate must not.
        return None if listed is None else packed(sorted(map(states.number, listed)))

    numbered: _native._Question = {
        "goal": question.goal,
        "from_": numbers(question.from_),
        "target": numbers(question.target),
        "avoid": numbers(question.avoid),
    }
    if question.careful:
        try:
            numbered = table.careful(numbered)
        except InvalidArgument as error:
            raise InvalidArgument(f"{error}; try complete='sink'") from None
    try:
        table.check(numbered)
    except InvalidArgument as error:
        if (number := error._originals[0]) is None:
            raise
        raise refusal(InvalidArgument, f"{error}: {states[number]!r}", states[number]) from None
    return numbered


def of_numbers(numbered: "_native._Question", states: Labels) -> Question:
    """The library's question in the user's own states."""

    def listed(numbers: bytes | None) -> list[State] | None:
        return None if numbers is None else states.listed(numbers)

    return Question(
        numbered["goal"],
        listed(numbered["target"]),
        from_=listed(numbered["from_"]),
        avoid=listed(numbered["avoid"]),
    )
