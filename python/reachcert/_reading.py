"""Automata from files."""

from collections.abc import Iterable, Mapping, Sequence
from typing import IO, Any, TypedDict, Unpack

import reachcert._native as _native

from ._arguments import Rule, checked, instance, list_of
from ._automaton import Automaton
from ._errors import ReadWarning, warn, warning_from_library
from ._gates import CIRCUIT_RULES, packed_circuit
from ._loading import blaming, name_and_content
from ._types import Completion, Path, Progress


class ReadOptions(TypedDict, total=False):
    """The keyword arguments of `read` and `read_all`, which are the program's reading options."""

    format: str | None
    """The format, in place of detection."""
    complete: Completion
    """How to complete a partial machine, which is otherwise refused."""
    strict: bool
    """Raise `Ambiguous` for a file that would be read with a warning."""
    letters: Sequence[str] | None
    """Keep only these letters, before the machine is judged partial or nondeterministic."""
    columns: Sequence[str] | None
    """The headers of the source, the letter and the target, in a CSV list or in JSON records."""
    transpose: bool
    """Read a table that has a row for each letter, and a column for each state."""
    mealy: bool
    """Take the `controllable-AP` of HOA for outputs, which are no part of a letter."""
    any_state: bool
    """Take every value of a circuit's latches for a state, not only the reachable ones."""
    hold: Mapping[str, int] | None
    """Fix inputs of a circuit, as in {"test": 0}."""
    whole_labels: bool
    """Never split a DOT label into several letters."""
    split_labels: bool
    """Read a list or a range in a DOT or JFLAP label as its letters."""
    output_separator: str | None
    """What ends the letter in a DOT label, in place of "/"."""
    keep_ports: bool
    """Take `m:0` and `m:1` in DOT for two states."""
    legacy: bool
    """Read as release 1.0.0 did where that was a mistake, to verify its certificate."""
    delimiter: str | None
    """The delimiter of a CSV file, in place of detection."""
    charset: str | None
    """A character set such as "iso-8859-2"."""
    max_transitions: int | None
    """The most states times letters to accept: 2**28 by default, and up to 2**30."""


_DEFAULTS: dict[str, object] = {
    name: False if kind is bool else None for name, kind in ReadOptions.__annotations__.items()
}


def _is_name(value: object) -> bool:
    return isinstance(value, str)


def _is_holding(value: object) -> bool:
    return isinstance(value, Mapping) and all(
        isinstance(name, str) and level in (0, 1) for name, level in value.items()
    )


def _with_defaults(options: ReadOptions) -> dict[str, object]:
    held = [(name, bool(level)) for name, level in (options.get("hold") or {}).items()]
    return {**_DEFAULTS, **options, "hold": held}


_RULES = {
    "hold": Rule("a dict from names to 0 or 1, such as {'test': 0}", _is_holding).or_none(),
    "format": instance(str | None, "a name such as 'csv' or 'dot'"),
    "letters": list_of("a list of names, such as ['a', 'b']", _is_name).or_none(),
    "columns": list_of("three headers: (source, letter, target)", _is_name, 3).or_none(),
}


@checked(**_RULES)
def read(
    file: Path | IO[Any],
    *,
    index: int | None = None,
    progress: Progress = None,
    **options: Unpack[ReadOptions],
) -> Automaton:
    """The automaton in a file of any format that the program reads. Its names are strings.

    `file` is a path or an open file; `io.StringIO` makes one of text. A file with several automata
    needs `index`, from 0. What the reader had to assume is a `ReadWarning`.
    """
    return _read(file, options, True, index, progress)[0]


@checked(**_RULES)
def read_all(
    file: Path | IO[Any], *, progress: Progress = None, **options: Unpack[ReadOptions]
) -> list[Automaton]:
    """Every automaton in a file, as for `read`."""
    return _read(file, options, False, None, progress)


@checked(**CIRCUIT_RULES, **_RULES)
def read_circuit(
    *,
    inputs: Sequence[int] = (),
    latches: Sequence[Sequence[int]] = (),
    gates: Sequence[Sequence[int]] = (),
    constraints: Sequence[int] = (),
    input_names: Sequence[str | None] = (),
    latch_names: Sequence[str | None] = (),
    progress: Progress = None,
    **options: Unpack[ReadOptions],
) -> Automaton:
    """The automaton of a circuit in memory, as `read` makes it of the same circuit in AIGER.

    Signals are AIGER's literals. A latch is (literal, next value, initial value), and a gate is
    (literal, operand, operand). The gates may come in any order.
    """
    circuit = packed_circuit(inputs, latches, gates, constraints, input_names, latch_names)
    return Automaton._of_table(_native.read_circuit(circuit, _with_defaults(options), progress))


def _read(
    file: Path | IO[Any], options: ReadOptions, single: bool, index: int | None, progress: Progress
) -> list[Automaton]:
    reading = _with_defaults(options)
    name, content = name_and_content(file)
    if isinstance(content, str):
        content = content.encode()
        reading["charset"] = "utf-8"
    with blaming(name):
        tables = _native.read(content, name, reading, single, index, progress)
    for table in tables:
        _warn(name, map(warning_from_library, table.warnings()))
    return [Automaton._of_table(table) for table in tables]


def _warn(name: str | None, warnings: Iterable[ReadWarning]) -> None:
    for warning in warnings:
        if name is not None:
            warning.args = (f"{name}: {warning}",)
        warn(warning)
