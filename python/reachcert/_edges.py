"""The transitions in a pandas frame or a networkx graph. Neither package is imported."""

import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import permutations
from typing import Any, TypeAlias

import reachcert._native as _native

from ._errors import Ambiguous, BadName, InvalidArgument, Nondeterministic, NoSuchTarget, refusal
from ._gaps import GAP_SIGNS, is_gap, is_missing
from ._labels import name_of
from ._types import Letter, State

Transitions: TypeAlias = dict[State, dict[Letter, State | None]]

_AS_LIST = "for a list of transitions, pass columns=(source, letter, target)"
_AS_TABLE = "for a table, put the states in a named index, as set_index or rename_axis does"
_EITHER = f"this frame can be a list or a table; {_AS_LIST}; {_AS_TABLE}"


# What `read_csv` calls an index that it was not told of.
_STRAY_INDEX = "Unnamed: 0"

_DOT_STRING = re.compile(r'"((?:[^"\\]|\\.)*)"', re.DOTALL)


def transitions_in_frame(
    frame: Any,
    columns: Sequence[Hashable] | None,
    letters: list[Letter] | None,
    checks: _native.Checks,
) -> Transitions:
    """As in CSV, it lists transitions under headers, or has a row a state and a column a letter."""
    headers = frame.columns.tolist()
    if not frame.columns.is_unique:
        raise BadName(f"the frame has two columns {headers[frame.columns.duplicated().argmax()]!r}")
    cells = {header: _values(frame.iloc[:, place]) for place, header in enumerate(headers)}
    states = frame.index.tolist()
    is_counted = frame.index.names == [None] and frame.index.dtype.kind in "iu"

    is_guess = columns is None
    if columns is None and (is_counted or _cell_without_state(states, cells) is not None):
        columns = _list_headers(cells)
    if columns is not None:
        for header in columns:
            if header not in cells:
                raise InvalidArgument(f"the frame has no column {header!r}, only {headers}")
        if len(set(columns)) < len(columns):
            raise InvalidArgument("the source, the letter and the target are three columns")
        if all(isinstance(cell, int) for cell in cells.get(_STRAY_INDEX, ())):
            cells = {it: cells[it] for it in cells if it != _STRAY_INDEX or it in columns}
        for level, header in enumerate(frame.index.names):
            if header is not None and header not in cells:
                cells[header] = _values(frame.index.get_level_values(level))
        source, letter, target = columns
        if len(cells) > 3:
            used = [list(cells).index(header) for header in columns]
            place = _account_for_list(list(cells.items()), used, False, is_guess, checks)
            letter = list(cells)[place]
        return _of_list({}, cells[source], cells[letter], cells[target])

    if is_counted:
        states = _counted_states(states, cells)
    if letters is not None and all(letter in headers for letter in letters):
        cells = {header: cells[header] for header in cells if header in letters}
    transitions = _of_table(states, cells)
    corner, across = (
        (headers[0], headers[1:]) if is_counted and headers else (frame.index.name, headers)
    )
    if len(across) == len(states) and set(map(str, across)) == set(map(str, states)):
        checks.judge_corner(str(corner))
    if letters is None:
        _judge_columns(transitions, list(cells), checks)
    return transitions


def _account_for_list(
    columns: list[tuple[Hashable, list[Any]]],
    used: list[int],
    is_graph: bool,
    is_guess: bool,
    checks: _native.Checks,
) -> int:
    """The place of the letters, among columns that each come as a header and its cells."""
    with_rows = {source for source in columns[used[0]][1] if isinstance(source, str)}

    def text(cell: object, place: int) -> str:
        is_state = place in (used[0], used[2])
        is_empty = is_gap(cell, with_rows) if is_state else _is_empty(cell)
        return "" if is_empty else name_of(cell)

    headers = [str(header) for header, _ in columns]
    texts = [[text(cell, place) for cell in cells] for place, (_, cells) in enumerate(columns)]
    return checks.account_for_list(is_graph, headers, texts, used, is_guess)


def _is_empty(cell: object) -> bool:
    return is_missing(cell) or (isinstance(cell, str) and not cell)


def _judge_columns(table: Transitions, letters: list[Letter], checks: _native.Checks) -> None:
    held = [{row[letter] for row in table.values()} for letter in letters]
    shapes = [
        (len(cells - {None}) if cells <= {0, 1, None} else None, None not in cells)
        for cells in held
    ]
    are_numbered = all(isinstance(state, int) for state in table)
    checks.judge_columns(list(map(str, letters)), shapes, len(table), are_numbered)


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
    states = cells.pop(_STRAY_INDEX, counts)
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
    known = {(state, isinstance(state, bool)) for state in [*states, None, -1, *GAP_SIGNS]}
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
            and set(targets) <= {*sources, None, *GAP_SIGNS}
        ):
            return True
    return False


def _of_table(states: list[State], cells: dict[Letter, list[Any]]) -> Transitions:
    transitions: Transitions = {}
    for state in states:
        if is_missing(state):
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
            is_absent = target == gap or is_gap(target, transitions)
            transitions[state][letter] = None if is_absent else target
    return transitions


def _of_list(
    transitions: Transitions, sources: list[Any], letters: list[Any], targets: list[Any]
) -> Transitions:
    with_rows = {source for source in sources if isinstance(source, str)}
    for state, letter, written in zip(sources, letters, targets, strict=True):
        target = None if is_gap(written, with_rows) else written
        if is_missing(state):
            raise InvalidArgument(f"a transition on {letter!r} to {target!r} has no source")
        row = transitions.setdefault(state, {})
        if _is_empty(letter):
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


def transitions_in_graph(graph: Any, label: Hashable | None, checks: _native.Checks) -> Transitions:
    """An edge's letter, or its list or set of letters, is one of its attributes."""
    if not graph.is_directed():
        raise TypeError("transitions have a direction: pass a networkx DiGraph or MultiDiGraph")
    if graph.is_multigraph():
        keyed = graph.edges(keys=True, data=True)
        edges = [(p, q, {"key": key, **attributes}) for p, q, key, attributes in keyed]
    else:
        edges = list(graph.edges(data=True))
    sources, targets = [p for p, _, _ in edges], [q for _, q, _ in edges]
    names = dict.fromkeys(name for _, _, attributes in edges for name in attributes)
    cells = {name: [_unquoted(it.get(name)) for _, _, it in edges] for name in names}

    is_guess = label is None
    if label is None:
        label = _label_among(cells, sources, targets, checks)
    elif label not in cells:
        raise InvalidArgument(f"no edge has the attribute {label!r}; they have {list(cells)}")
    if label != "key" and all(map(_is_count, cells.get("key", ()))):
        cells.pop("key", None)
    if len(cells) > 1:
        columns = [*cells.items(), ("from", sources), ("to", targets)]
        used = [len(cells), list(cells).index(label), len(cells) + 1]
        label = list(cells)[_account_for_list(columns, used, True, is_guess, checks)]

    # pydot keeps the attributes of a DOT graph, and its defaults, in three dicts.
    nested = {it: graph.graph[it] for it in ("graph", "node", "edge") if it in graph.graph}
    nested = {name: held for name, held in nested.items() if isinstance(held, Mapping)}
    own = {name: value for name, value in graph.graph.items() if name not in nested}
    of_nodes = _filled(attributes for _, attributes in graph.nodes(data=True))
    checks.pass_over_attributes(_filled([own, *nested.values()]), of_nodes)

    # A gap in a list of edges has become a node, which no edge leaves.
    nodes = [node for node in graph if not is_gap(node) or graph.out_degree(node)]
    return _of_list({node: {} for node in nodes}, sources, cells[label], targets)


def _unquoted(value: Any) -> Any:
    """pydot keeps the quotes of DOT, in which `a` and `"a"` are one name."""
    if isinstance(value, str) and (string := _DOT_STRING.fullmatch(value)):
        return string[1].replace('\\"', '"').replace("\\\n", "")
    return value


def _filled(records: Iterable[Mapping[Hashable, Any]]) -> list[str]:
    """The names of the attributes that hold something."""
    names = (name for record in records for name, value in record.items() if not _is_empty(value))
    return list(map(str, dict.fromkeys(names)))


def _is_count(key: object) -> bool:
    """networkx counts the edges between two nodes, and a file turns those counts into strings."""
    return isinstance(key, int) or (isinstance(key, str) and key.isdecimal())


def _label_among(
    cells: dict[Hashable, list[Any]], sources: list[Any], targets: list[Any], checks: _native.Checks
) -> Hashable:
    names = list(cells)
    if places := _native.list_columns([*map(str, names), "from", "to"]):
        return names[places[1]]
    if names == ["key"]:
        keys = cells["key"]
        if not all(map(_is_count, keys)):
            return "key"
        # networkx counts from 0, so a pair of nodes without the key "0" speaks for letters.
        pairs = list(zip(sources, targets, strict=True))
        counted = {pair for pair, key in zip(pairs, keys, strict=True) if key == "0"}
        if all(isinstance(key, str) for key in keys) and counted != set(pairs):
            checks.take_keys_for_letters()
            return "key"
    raise Ambiguous(f"pass label=, the edges' attribute that is the letter; they have {names}")
