"""What an automaton tells of the circuit that it was made from."""

from dataclasses import dataclass

from ._value import Value


@dataclass(frozen=True, eq=False)
class CircuitOrigin(Value):
    """The circuit behind an automaton, from `Automaton.circuit`."""

    scope: str
    """Which states the automaton has, in words. An answer holds only for those."""
    any_state: bool
    """Whether the initial values were ignored."""
    input_names: list[str]
    """The names of the inputs, in the order of a letter's digits."""
    latch_names: list[str]
    """The names of the latches, in the order of a state's digits."""
    hold: dict[str, bool]
    """The inputs that were fixed, with their values."""
