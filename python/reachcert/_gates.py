"""A circuit in memory, as the user lists it and as the native module takes it."""

from collections.abc import Sequence
from itertools import chain

import reachcert._native as _native

from ._arguments import COUNT, list_of
from ._numbers import packed

_LITERALS = list_of("a list of literals, such as [2, 4]", COUNT.fits)
_TRIPLE = list_of("three literals", COUNT.fits, 3)
_TRIPLES = list_of("a list of triples of literals, such as [(6, 2, 5)]", _TRIPLE.fits)
_SYMBOLS = list_of("a list of names, with None for no name", lambda it: isinstance(it, str | None))

CIRCUIT_RULES = {
    "inputs": _LITERALS,
    "latches": _TRIPLES,
    "gates": _TRIPLES,
    "constraints": _LITERALS,
    "input_names": _SYMBOLS,
    "latch_names": _SYMBOLS,
}


def packed_circuit(
    inputs: Sequence[int],
    latches: Sequence[Sequence[int]],
    gates: Sequence[Sequence[int]],
    constraints: Sequence[int],
    input_names: Sequence[str | None],
    latch_names: Sequence[str | None],
) -> "_native._Circuit":
    return {
        "inputs": packed(inputs),
        "latches": packed(chain.from_iterable(latches)),
        "gates": packed(chain.from_iterable(gates)),
        "constraints": packed(constraints),
        "input_names": list(input_names),
        "latch_names": list(latch_names),
    }
