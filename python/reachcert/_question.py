"""What is asked of a word."""

from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass

import reachcert._native as _native

from ._errors import InvalidArgument, refusal
from ._labels import Labels, collection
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
        for name in ("target", "from_", "avoid"):
            if (states := getattr(self, name)) is not None:
                object.__setattr__(self, name, frozenset(collection(states)))


def in_numbers(question: Question, table: _native.Table, states: Labels) -> "_native._Question":
    """The question for the library, once it has passed its check."""
    # A set's order changes from run to run, and a certificate must not.
    from_, target, avoid = (
        None if listed is None else sorted(states.numbers(listed))
        for listed in (question.from_, question.target, question.avoid)
    )
    if question.careful and table.transitions_added():
        if (sink := table.added_sink()) is None:
            raise InvalidArgument("`careful` needs an automaton made with complete='sink'")
        avoid = [*(avoid or []), sink]
    numbered = (question.goal, from_, target, avoid)
    try:
        table.check(numbered)
    except InvalidArgument as error:
        if (number := error._originals[0]) is None:
            raise
        raise refusal(InvalidArgument, f"{error}: {states[number]!r}", states[number]) from None
    return numbered


def of_numbers(numbered: "_native._Question", states: Labels) -> Question:
    goal, *lists = numbered
    from_, target, avoid = (None if listed is None else states.listed(listed) for listed in lists)
    return Question(goal, target, from_=from_, avoid=avoid)
