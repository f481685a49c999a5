"""The transitions in a pandas frame or a networkx graph. Neither package is imported."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import permutations
from math import isnan
from typing import Any, TypeAlias

import reachcert._native as _native

from ._errors import (
    Ambiguous,
    BadName,
    InvalidArgument,
    Nondeterministic,
    NoSuchTarget,
    ReadWarning,
    refusal,
    warn,
)
from ._types import Letter, State

Transitions: TypeAlias = dict[State, dict[Letter, State | None]]

_AS_LIST = "for a list of transitions, pass columns=(source, letter, target)"
_AS_TABLE = "for a table, put the states in a named index, as set_index or rename_axis does"
_EITHER = f"this frame can be a list or a table; {_AS_LIST}; {_AS_TABLE}"


def transitions_in_frame(
    frame: Any, columns: Sequence[Hashable] | None, has_letters: bool
) -> Transitions:
    """As in CSV, it lists transitions under headers, or has a row a state and a column a letter."""
    headers = frame.columns.tolist()
    if not frame.columns.is_unique:
        raise BadName(f"the frame has two columns {headers[frame.columns.duplicated().argmax()]!r}")
    cells = {header: _values(frame.iloc[:, place]) for place, header in enumerate(headers)}
    states = frame.index.tolist()
    is_counted = frame.index.names == [None] and frame.index.dtype.kind in "iu"

    if columns is None and (is_counted or _cell_without_state(states, cells) is not None):
        columns = _list_headers(cells)
    if columns is not None:
        for header in columns:
            if header not in cells:
                raise InvalidArgument(f"the frame has no column {header!r}, only {headers}")
        if len(set(columns)) < len(columns):
            raise InvalidArgument("the source, the letter and the target are three columns")
        _warn_of_extras("the column", headers, columns)
        return _of_list({}, zip(*(cells[header] for header in columns), strict=True))

    if is_counted:
        states = _counted_states(states, cells)
    transitions = _of_table(states, cells)
    if not has_letters:
        _warn_of_values(transitions, list(cells))
    return transitions


def _warn_of_extras(noun: str, headers: list[Hashable], used: Sequence[Hashable]) -> None:
    places = [headers.index(header) for header in used]
    for header in _native.unexplained_columns(list(map(str, headers)), places):
        warn(ReadWarning(f"{noun} {header!r} is ignored, so the table may lack something"))


def _warn_of_values(table: Transitions, letters: list[Letter]) -> None:
    held = [{row[letter] for row in table.values()} for letter in letters]
    shapes = [
        (len(cells - {None}) if cells <= {0, 1, None} else None, None not in cells)
        for cells in held
    ]
    are_numbered = all(isinstance(state, int) for state in table)
    headers = list(map(str, letters))
    for header in _native.output_columns(headers, shapes, len(table), are_numbered):
        concern = f"the column {header!r} is taken as a letter, but may be a flag or an output"
        warn(ReadWarning(f"{concern}; drop it, or list all letters in letters="))


def _list_headers(cells: dict[Hashable, list[Any]]) -> list[Hashable] | None:
    """The headers of the source, the letter and the target, if they are usual ones."""
    places = _native.list_columns(list(map(str, cells)))
    if places is None:
        return None
    source, letter, target = (list(cells)[place] for place in places)
    # "read" and "next" are good letters too.
    sources, others = cells[source], {header: cells[header] for header in (letter, target)}
    is_like_table = _cell_without_state(sources, others) is None and len(set(sources)) == len(
        sources
    )
    if is_like_table and len(set(cells[letter])) > 1:
        raise Ambiguous(_EITHER)
    return [source, letter, target]


def _counted_states(counts: list[int], cells: dict[Hashable, list[Any]]) -> list[State]:
    """For an index that may only count the rows. A column of states is taken out of `cells`."""
    for header in cells:
        if str(header).lower() in ("state", "states"):
            return cells.pop(header)
    # This is what `read_csv` calls an index that it was not told of.
    states = cells.pop("Unnamed: 0", counts)
    if _could_be_list(list(cells.values())):
        raise Ambiguous(_EITHER)
    return states


def _values(column: Any) -> list[Any]:
    """The cells of a column, with None for those that are missing."""
    # pandas makes floats of the ints beside a gap.
    has_floats = column.dtype.kind == "f"
    return [
        None if is_missing else int(value) if has_floats and value.is_integer() else value
        for value, is_missing in zip(column.tolist(), column.isna().tolist(), strict=True)
    ]


def _cell_without_state(
    states: list[State], cells: dict[Letter, list[Any]]
) -> tuple[int, Letter] | None:
    """The row and the column of a cell that names no state. True is not taken for the state 1."""
    known = {(state, isinstance(state, bool)) for state in [*states, None, -1]}
    for letter, targets in cells.items():
        for row, target in enumerate(targets):
            if isinstance(target, list | set) or (target, isinstance(target, bool)) not in known:
                return row, letter
    return None


def _could_be_list(columns: list[list[Any]]) -> bool:
    """Whether the first three are a list of transitions in some order, whatever else they are."""
    if any(isinstance(cell, list | set) for column in columns[:3] for cell in column):
        return False
    for sources, letters, targets in permutations(columns[:3], 3):
        rows = len(sources)
        if (
            max(len(set(sources)), len(set(letters))) < rows
            and len(set(zip(sources, letters, strict=True))) == rows
            and set(targets) <= {*sources, None}
        ):
            return True
    return False


def _is_missing(value: object) -> bool:
    return value is None or (isinstance(value, float) and isnan(value))


def _of_table(states: list[State], cells: dict[Letter, list[Any]]) -> Transitions:
    transitions: Transitions = {}
    for state in states:
        if _is_missing(state):
            raise InvalidArgument("a row of the frame names no state")
        if state in transitions:
            raise refusal(BadName, f"the state {state!r} has two rows; {_AS_LIST}", state)
        transitions[state] = {}
    if stray := _cell_without_state(states, cells):
        row, letter = stray
        state, target = states[row], cells[letter][row]
        cause = f"state {state!r} on letter {letter!r} goes to {target!r}, which has no row"
        raise refusal(NoSuchTarget, f"{cause}; {_AS_LIST}; {_AS_TABLE}", state, letter)
    has_bits = all(set(targets) <= {0, 1} for targets in cells.values())
    if len(states) > 2 and list(cells) == states and has_bits:
        raise Ambiguous("this frame looks like an adjacency matrix, which has no letters")
    gap = None if -1 in transitions else -1
    for letter, targets in cells.items():
        for state, target in zip(states, targets, strict=True):
            transitions[state][letter] = None if target == gap else target
    return transitions


def _of_list(transitions: Transitions, edges: Iterable[Sequence[Any]]) -> Transitions:
    for state, letter, target in edges:
        if state is None:
            raise InvalidArgument(f"a transition on {letter!r} to {target!r} has no source")
        row = transitions.setdefault(state, {})
        if _is_missing(letter):
            if target is None:
                continue
            cause = f"the transition from {state!r} to {target!r} has no letter"
            raise refusal(Nondeterministic, cause, state)
        for one in letter if isinstance(letter, list | set) else [letter]:
            if row.get(one) is None:
                row[one] = target
            elif target not in (None, row[one]):
                cause = f"state {state!r} on letter {one!r} goes to {row[one]!r} and to {target!r}"
                raise refusal(Nondeterministic, cause, state, one)
    return transitions


def transitions_in_graph(graph: Any, label: Hashable | None) -> Transitions:
    """An edge's letter, or its list or set of letters, is one of its attributes."""
    if not graph.is_directed():
        raise TypeError("transitions have a direction: pass a networkx DiGraph or MultiDiGraph")
    if graph.is_multigraph():
        keyed = graph.edges(keys=True, data=True)
        edges = [(p, q, {"key": key, **attributes}) for p, q, key, attributes in keyed]
    else:
        edges = list(graph.edges(data=True))
    names = list(dict.fromkeys(name for _, _, attributes in edges for name in attributes))
    if label is None:
        label = _label_among(names, [attributes.get("key", 0) for _, _, attributes in edges])
    elif label not in names:
        raise InvalidArgument(f"no edge has the attribute {label!r}; they have {names}")
    _warn_of_extras("the attribute", names, [label])
    listed = ((p, attributes.get(label), q) for p, q, attributes in edges)
    return _of_list({node: {} for node in graph}, listed)


def _label_among(names: list[Hashable], keys: list[Hashable]) -> Hashable:
    if places := _native.list_columns([*map(str, names), "from", "to"]):
        return names[places[1]]
    # Unless it is told otherwise, networkx counts the edges between two nodes.
    if names == ["key"] and not all(isinstance(key, int) for key in keys):
        return "key"
    raise Ambiguous(f"pass label=, the edges' attribute that is the letter; they have {names}")
