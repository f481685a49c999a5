"""What is asked of a circuit: which latches are to be set, and with which inputs."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import reachcert._native as _native

from ._arguments import COUNT, BareName, Rule, instance, is_iterable
from ._errors import InvalidArgument
from ._netlist import Netlist, Signals
from ._types import Signal
from ._value import Value

# The role of an input, as the native module numbers it. That of a held input is its value.
_DRIVEN, _FREE = 2, 3


def _is_signal(value: object) -> bool:
    # A list of True and False would be meant as a mask, and pass for the positions 1 and 0.
    return isinstance(value, str) or (not isinstance(value, bool) and COUNT.fits(value))


def _is_collection(value: object) -> bool:
    if isinstance(value, str):
        raise BareName(f"a collection of names, such as [{value!r}]")
    return is_iterable(value) and not isinstance(value, bytes | Mapping)


def _is_holding(value: object) -> bool:
    return isinstance(value, Mapping) and all(
        _is_signal(signal) and level in (0, 1) for signal, level in value.items()
    )


_SIGNAL = Rule("a collection of names or positions", _is_signal)
_SIGNALS = Rule(_SIGNAL.wanted, _is_collection)
_HOLD = Rule("a dict from names or positions to 0 or 1, such as {'test': 0}", _is_holding)


@dataclass(frozen=True, eq=False, kw_only=True)
class CircuitQuestion(Value):
    """Asks for a word after which some latches have known values, whatever the power-up state.

    A signal is given by its position from 0, or by a name. A name is a symbol of the file, a
    position such as "i0" or "l0", or a bus such as "count" for "count[0]", "count[1]", … It may
    have the wildcards * and ?, and must stand for some signal. Each collection is kept as a
    frozenset.
    """

    latches: Collection[Signal] | None = None
    """The latches that the word has to set. The default is all."""
    drive: Collection[Signal] | None = None
    """The inputs that the word sets. It has to work whatever the others do, unless they are held.
    The default is all."""
    hold: Mapping[Any, int] = field(default_factory=dict)
    """Inputs that keep one value, by name or position, as in {"test": 0}."""

    def __post_init__(self) -> None:
        for name in ("latches", "drive"):
            if (given := getattr(self, name)) is not None:
                _SIGNALS.check(name, given)
                signals = list(given)
                for signal in signals:
                    _SIGNAL.check(name, signal)
                object.__setattr__(self, name, frozenset(signals))
        _HOLD.check("hold", self.hold)
        object.__setattr__(self, "hold", {signal: int(it) for signal, it in self.hold.items()})


CIRCUIT_QUESTION = instance(
    CircuitQuestion, "a CircuitQuestion, such as CircuitQuestion(drive=['reset'])"
)


def _marked(signals: Signals, listed: Iterable[Signal] | None, mark: int, other: int) -> bytearray:
    """`mark` for each signal that is listed, and `other` for the rest. None lists all."""
    marks = bytearray([mark if listed is None else other]) * len(signals.names)
    # A set's order changes from run to run, and which bad name is reported must not.
    for signal in sorted(listed or (), key=str):
        for position in signals.positions(signal):
            marks[position] = mark
    return marks


def by_positions(question: CircuitQuestion, netlist: Netlist) -> "_native._CircuitQuestion":
    """The question for the library."""
    roles = _marked(netlist._inputs, question.drive, _DRIVEN, _FREE)
    for signal, level in question.hold.items():
        for position in netlist._inputs.positions(signal):
            if roles[position] == 1 - level:
                name = netlist.input_names[position]
                raise InvalidArgument(f"the input {name!r} is held at both 0 and 1")
            roles[position] = level
    asked = _marked(netlist._latches, question.latches, 1, 0)
    return {"inputs": bytes(roles), "latches": bytes(asked)}


def by_names(question: "_native._CircuitQuestion", netlist: Netlist) -> CircuitQuestion:
    """The library's question in the circuit's own names, with None wherever that means the same."""
    roles, asked = question["inputs"], question["latches"]

    def having(signals: Signals, marks: bytes, wanted: int) -> list[Signal]:
        return signals.signals(position for position, mark in enumerate(marks) if mark == wanted)

    return CircuitQuestion(
        latches=having(netlist._latches, asked, 1) if 0 in asked else None,
        drive=having(netlist._inputs, roles, _DRIVEN) if _FREE in roles else None,
        hold={it: level for level in (0, 1) for it in having(netlist._inputs, roles, level)},
    )
