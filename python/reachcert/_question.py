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


def in_numbers(
    question: Question, table: _native.Table, states: Labels, is_completed: bool
) -> "_native._Question":
    """The question for the library, once it has passed its check."""
    # A set's order changes from run to run, and a certificate must not.
    from_, target, avoid = (
        None if listed is None else sorted(map(states.number, listed))
        for listed in (question.from_, question.target, question.avoid)
    )
    if question.careful and is_completed:
        if (sink := table.added_sink()) is None:
            raise InvalidArgument("`careful` needs an automaton made with complete='sink'")
        avoid = [*(avoid or []), sink]
    numbered: _native._Question = {
        "goal": question.goal,
        "from_": _packed(from_),
        "target": _packed(target),
        "avoid": _packed(avoid),
    }
    try:
        table.check(numbered)
    except InvalidArgument as error:
        if (number := error._originals[0]) is None:
            raise
        raise refusal(InvalidArgument, f"{error}: {states[number]!r}", states[number]) from None
    return numbered


def _packed(numbers: list[int] | None) -> bytes | None:
    return None if numbers is None else packed(numbers)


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
