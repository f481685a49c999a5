"""Tables from Python's containers and from other packages' machines, none of which is imported."""

import operator
import os
import sys
from array import array
from collections.abc import Container, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import reachcert._native as _native

from ._arguments import described, is_hashable
from ._edges import transitions_in_frame, transitions_in_graph
from ._errors import BadName, InvalidArgument, Nondeterministic, NoSuchTarget, refusal
from ._gaps import is_gap, is_not_a_value
from ._labels import distinct, unhashable
from ._numbers import NONE
from ._types import Letter, State


@dataclass
class Rows:
    """One row of targets for each letter, as the native module takes them."""

    targets: bytes
    states: Sequence[State]
    letters: Sequence[Letter]
    judged_as: Literal["table", "graph"] | None = None
    """None for numbers and for another package's machine, which leave no room for a misreading."""


def rows_of(
    source: Any,
    states: Iterable[State] | None,
    letters: Iterable[Letter] | None,
    columns: Sequence[Hashable] | None,
    label: Hashable | None,
    checks: _native.Checks,
) -> Rows:
    classes = {(base.__module__.partition(".")[0], base.__name__) for base in type(source).__mro__}
    is_frame, is_graph = ("pandas", "DataFrame") in classes, ("networkx", "Graph") in classes
    if columns is not None and not is_frame:
        raise TypeError(f"`columns` is for a pandas frame, not for {described(source)}")
    if label is not None and not is_graph:
        raise TypeError(f"`label` is for a networkx graph, not for {described(source)}")
    if is_frame:
        letters = None if letters is None else list(letters)
        transitions = transitions_in_frame(source, columns, letters, checks)
        return _of_mapping(transitions, states, letters, "table")
    if is_graph:
        return _of_mapping(transitions_in_graph(source, label, checks), states, letters, "graph")

    numpy = sys.modules.get("numpy")
    if numpy is not None and isinstance(source, numpy.ndarray):
        return _of_array(source, states, letters)
    if isinstance(source, Mapping):
        rows = _of_mapping(source, states, letters, "table")
        if letters is None:
            checks.judge_keys(_unproven_letters(source))
        return rows
    if isinstance(source, Sequence) and not isinstance(source, str | bytes):
        return _of_lists(source, states, letters)

    if ("aalpy", "DeterministicAutomaton") in classes:
        return _of_mapping(_transitions_in_aalpy(source), states, letters)
    if ("automata", "DFA") in classes:
        states = source.states if states is None else states
        letters = source.input_symbols if letters is None else letters
        return _of_mapping(source.transitions, states, letters)
    kind = type(source).__name__
    if any(package in ("aalpy", "automata") for package, _ in classes):
        raise Nondeterministic(f"a {kind} is not a deterministic finite automaton")
    if isinstance(source, str | bytes | os.PathLike) or hasattr(source, "read"):
        raise TypeError(f"expected an automaton, not {described(source)}; use reachcert.read(file)")
    raise TypeError(
        "expected an Automaton, or lists, a dict, an array, a frame, a graph or a machine of AALpy"
        f" or automata-lib, not {described(source)}"
    )


def _labels(given: Iterable[Any] | None, count: int, noun: str) -> Sequence[Any]:
    labels = range(count) if given is None else list(given)
    if given is not None:
        distinct(labels, noun.removesuffix("s"))
    if len(labels) != count:
        raise InvalidArgument(f"the table has {count} {noun}, but {len(labels)} are named")
    return labels


def _no_such_target(state: State, letter: Letter, target: object) -> Exception:
    cause = f"state {state!r} on letter {letter!r} goes to {target!r}, which is no state"
    return refusal(NoSuchTarget, cause, state, letter)


def _of_array(
    source: Any, states: Iterable[State] | None, letters: Iterable[Letter] | None
) -> Rows:
    if source.ndim != 2 or source.dtype.kind not in "iu":
        shape = f"{source.dtype} of shape {source.shape}"
        raise InvalidArgument(f"expected integers with one row for each letter, not {shape}")
    letters = _labels(letters, source.shape[0], "letters")
    states = _labels(states, source.shape[1], "states")
    # Checked here, since the conversion below would wrap round.
    if source.size and (source.min() < -1 or source.max() >= len(states)):
        rows, columns = ((source < -1) | (source >= len(states))).nonzero()
        raise _no_such_target(
            states[columns[0]], letters[rows[0]], int(source[rows[0], columns[0]])
        )
    targets = source.astype("uint32")
    if hasattr(targets, "mask"):
        targets = targets.filled(NONE)
    return Rows(targets.tobytes(), states, letters)


def _of_lists(
    source: Sequence[Any], states: Iterable[State] | None, letters: Iterable[Letter] | None
) -> Rows:
    if not all(hasattr(row, "__len__") and not isinstance(row, str | Mapping) for row in source):
        raise InvalidArgument("expected one list of targets for each letter")
    letters = _labels(letters, len(source), "letters")
    states = _labels(states, len(source[0]) if source else 0, "states")
    targets = array("I")
    for letter, row in zip(letters, source, strict=True):
        if len(row) != len(states):
            cause = f"letter {letter!r} has {len(row)} targets, but there are {len(states)} states"
            raise refusal(InvalidArgument, cause, letter=letter)
        for state, target in zip(states, row, strict=True):
            if target is None or target == -1:
                targets.append(NONE)
            elif hasattr(target, "__index__") and 0 <= target < len(states):
                targets.append(operator.index(target))
            else:
                raise _no_such_target(state, letter, target)
    return Rows(targets.tobytes(), states, letters)


def _numbered(labels: Iterable[Any], noun: str) -> dict[Any, int]:
    numbers: dict[Any, int] = {}
    for label in labels:
        if not is_hashable(label):
            raise unhashable(noun, label)
        if is_not_a_value(label):
            raise BadName(f"{label!r} is a missing value, and cannot be a {noun}")
        if label in numbers:
            raise BadName(f"the {noun} {label!r} is listed twice")
        numbers[label] = len(numbers)
    return numbers


def _is_collection(target: Any, known: Container[State], kinds: set[type]) -> bool:
    """Whether a target is several states, as in an NFA. `kinds` are the known states' types."""
    if isinstance(target, list | set):
        return True
    if not isinstance(target, frozenset | tuple) or type(target) in kinds:
        return False
    if not is_hashable(target) or target in known:
        return False
    return isinstance(target, frozenset) or any(member in known for member in target)


def _of_mapping(
    source: Mapping[State, Any],
    states: Iterable[State] | None,
    letters: Iterable[Letter] | None,
    judged_as: Literal["table", "graph"] | None = None,
) -> Rows:
    """Without a list of states or letters, all that appear count. With one, no other may."""
    known = source if states is None else _numbered(states, "state")
    kinds = set(map(type, known))
    for state, row in source.items():
        if not isinstance(row, Mapping):
            cause = f"expected {{state: {{letter: target}}}}, but {state!r} has {row!r}"
            raise refusal(InvalidArgument, cause, state)
        for letter, target in row.items():
            if _is_collection(target, known, kinds):
                cause = f"state {state!r} on letter {letter!r} has a collection of targets"
                raise refusal(Nondeterministic, cause, state, letter)
            if not is_hashable(target):
                raise unhashable("state", target)
    if states is None:
        entered = (target for row in source.values() for target in row.values())
        known = dict.fromkeys(
            [*source, *(it for it in entered if not (it in source or is_gap(it)))]
        )
    if letters is None:
        letters = dict.fromkeys(letter for row in source.values() for letter in row)
    state_numbers = _numbered(known, "state")
    letter_numbers = _numbered(letters, "letter")

    targets = array("I", [NONE]) * (len(state_numbers) * len(letter_numbers))
    for state, row in source.items():
        if state not in state_numbers:
            raise refusal(InvalidArgument, f"{state!r} is not among the states", state)
        for letter, target in row.items():
            if letter not in letter_numbers:
                raise refusal(
                    InvalidArgument, f"{letter!r} is not among the letters", state, letter
                )
            if target in state_numbers:
                cell = letter_numbers[letter] * len(state_numbers) + state_numbers[state]
                targets[cell] = state_numbers[target]
            elif not is_gap(target):
                raise _no_such_target(state, letter, target)
    return Rows(targets.tobytes(), list(state_numbers), list(letter_numbers), judged_as)


def _unproven_letters(source: Mapping[State, Any]) -> list[str]:
    """The keys whose first value names no row, or is a number, which may name one by chance."""
    firsts: dict[Letter, State] = {}
    for row in source.values():
        for key, target in row.items():
            firsts.setdefault(key, target)
    unproven = (key for key, it in firsts.items() if isinstance(it, int) or it not in source)
    return [key for key in unproven if isinstance(key, str)]


def _transitions_in_aalpy(machine: Any) -> dict[State, dict[Letter, State]]:
    ids = _numbered((state.state_id for state in machine.states), "state")
    members = {id(state) for state in machine.states}
    transitions: dict[State, dict[Letter, State]] = {state_id: {} for state_id in ids}
    for state in machine.states:
        for letter, target in state.transitions.items():
            if id(target) in members:
                transitions[state.state_id][letter] = target.state_id
            elif target is not None:
                raise _no_such_target(state.state_id, letter, getattr(target, "state_id", target))
    return transitions
