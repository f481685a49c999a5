"""The gates and latches of a circuit of any size."""

import operator
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import IO, Any, Self

import reachcert._native as _native

from ._arguments import checked, instance
from ._errors import InvalidArgument, ReadWarning, warn
from ._gates import CIRCUIT_RULES, packed_circuit
from ._loading import blaming, name_and_content
from ._numbers import unpacked
from ._saving import save
from ._types import Path, Progress, Signal
from ._value import Value


class Signals:
    """The inputs or the latches of a netlist, and the ways between names and positions."""

    def __init__(self, netlist: _native.Netlist, of_latches: bool) -> None:
        self._netlist = netlist
        self._of_latches = of_latches
        count = netlist.count(of_latches)
        self.names = tuple(netlist.name(of_latches, position) for position in range(count))

    @cached_property
    def _unambiguous(self) -> dict[str, int]:
        """The position of each name that no other signal has, not even as one of its aliases.

        The library passes over all symbols for each name, and a user may list thousands.
        """
        uses = Counter(alias for name in self.names for alias in {name, *name.split(" ")})
        return {name: position for position, name in enumerate(self.names) if uses[name] == 1}

    def positions(self, signal: Signal) -> Sequence[int]:
        """Of all that a name or a position stands for."""
        if not isinstance(signal, str):
            if not 0 <= operator.index(signal) < len(self.names):
                noun = "latch" if self._of_latches else "input"
                raise InvalidArgument(f"there is no {noun} at position {signal}")
            return [signal]
        if signal in self._unambiguous:
            return [self._unambiguous[signal]]
        return unpacked(self._netlist.find(self._of_latches, signal))

    def signals(self, positions: Iterable[int]) -> list[Signal]:
        """Each by its name, or by its position if the name could mean another."""
        return [self.names[at] if self.names[at] in self._unambiguous else at for at in positions]


class Netlist(Value):
    """A circuit of any size, from `Netlist.read` or `Netlist.from_circuit`.

    Unlike the circuit's automaton, it needs no table of states. Initialization ignores initial
    values and constraints, and a circuit with constraints gives a `ReadWarning` that says so.
    """

    def __init__(self, source: "bytes | _native._Circuit", progress: Progress = None) -> None:
        """For the package alone. The source is kept, because it is what a pickle holds."""
        self._source = source
        if isinstance(source, bytes):
            self._netlist = _native.read_netlist(source, progress)
        else:
            self._netlist = _native.netlist_of_circuit(source, progress)

    @classmethod
    @checked()
    def read(cls, file: Path | IO[Any], *, progress: Progress = None) -> Self:
        """The circuit in a file of AIGER 1.9, ASCII or binary. `file` is a path or an open file."""
        name, content = name_and_content(file)
        with blaming(name):
            netlist = cls(content.encode() if isinstance(content, str) else content, progress)
        netlist._warn_of_constraints(name)
        return netlist

    @classmethod
    @checked(**CIRCUIT_RULES)
    def from_circuit(
        cls,
        *,
        inputs: Sequence[int] = (),
        latches: Sequence[Sequence[int]] = (),
        gates: Sequence[Sequence[int]] = (),
        constraints: Sequence[int] = (),
        input_names: Sequence[str | None] = (),
        latch_names: Sequence[str | None] = (),
        progress: Progress = None,
    ) -> Self:
        """The netlist of a circuit in memory, whose lists are as for `read_circuit`.

        It is the one that `read` makes of the same circuit in ASCII AIGER, so a certificate for
        either is valid for the other.
        """
        circuit = packed_circuit(inputs, latches, gates, constraints, input_names, latch_names)
        netlist = cls(circuit, progress)
        netlist._warn_of_constraints(None)
        return netlist

    def _warn_of_constraints(self, file_name: str | None) -> None:
        if self.constraint_count:
            concern = "initialization ignores the circuit's constraints, so a word may break them"
            warn(ReadWarning(concern if file_name is None else f"{file_name}: {concern}"))

    @cached_property
    def _inputs(self) -> Signals:
        return Signals(self._netlist, of_latches=False)

    @cached_property
    def _latches(self) -> Signals:
        return Signals(self._netlist, of_latches=True)

    @property
    def input_names(self) -> tuple[str, ...]:
        """In the order of an input vector's digits. An input without a symbol is "i0", "i1", …"""
        return self._inputs.names

    @property
    def latch_names(self) -> tuple[str, ...]:
        """In the order of a state's digits. A latch without a symbol is "l0", "l1", …"""
        return self._latches.names

    @property
    def gate_count(self) -> int:
        """The number of AND gates."""
        return self._netlist.gate_count()

    @property
    def constraint_count(self) -> int:
        """The number of constraints, which initialization ignores."""
        return self._netlist.constraint_count()

    @checked()
    def digest(self, *, progress: Progress = None) -> str:
        """The SHA-256 digest that ties a certificate to these gates and latches, in hex."""
        return self._netlist.digest(progress)

    @checked()
    def export(self, path: Path, *, progress: Progress = None) -> None:
        """Writes the gates and latches as binary AIGER, whole or not at all.

        The file has the same digest, so `reachcert verify` can check a certificate against it.
        Names, initial values and constraints are left out.
        """
        save(path, self._netlist.export(progress))

    def _key(self) -> Hashable:
        return self.digest(), self.input_names, self.latch_names, self.constraint_count

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._source,)

    def __repr__(self) -> str:
        inputs, latches = self._netlist.count(False), self._netlist.count(True)
        return f"<reachcert.Netlist inputs={inputs} latches={latches} gates={self.gate_count}>"


NETLIST = instance(Netlist, "a Netlist, from Netlist.read or Netlist.from_circuit")
