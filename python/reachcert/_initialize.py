"""Bringing a circuit to a known state, and the proof of that."""

from dataclasses import dataclass
from typing import Literal, Self

import reachcert._native as _native

from ._arguments import Rule, checked, instance
from ._circuit_question import CIRCUIT_QUESTION, CircuitQuestion, by_names, by_positions
from ._errors import Error
from ._netlist import NETLIST, Netlist
from ._numbers import unpacked
from ._storable import Storable
from ._types import Path, Progress
from ._value import Value


@dataclass(frozen=True, eq=False)
class CircuitAnswer(Value):
    """What a valid certificate of a circuit proves.

    With every outcome, it has a word and the latches that the word sets. As a condition it means
    "found". An unknown one is neither true nor false, and raises `Error`.
    """

    question: CircuitQuestion
    """What was asked, with buses and wildcards spelled out. A signal is given by its position only
    if its name could mean another."""
    outcome: Literal["found", "none", "unknown"]
    """Whether some word sets all latches that are asked for. If found, `word` does."""
    word: list[str]
    """An input vector for each step, with 0, 1 or x for each input. An x may take either value. A
    shorter word may exist."""
    state: str
    """For each latch, its 0 or 1 after the word, from every power-up state. An x claims nothing."""
    known: int
    """How many latches the word sets, whether or not they are asked for."""
    three_valued: bool
    """Whether an ordinary three-valued simulation of these gates, from all x, confirms every 0 and
    1 of `state`. If not, the proof needs cases, and a simulator shows some x there."""
    apart_states: list[str]
    """For none: power-up states that no word brings to agree on all asked latches. Most often there
    are two. Free inputs may act differently in each run, so a state may be listed twice."""
    apart_latches: list[str]
    """For none: the names of some asked latches. After every word, runs from `apart_states` can
    still differ on one of these."""

    def __bool__(self) -> bool:
        if self.outcome == "unknown":
            raise Error("the answer is unknown, so test its `outcome`")
        return self.outcome == "found"


def _answer_of(answer: "_native._CircuitAnswer", netlist: Netlist) -> CircuitAnswer:
    return CircuitAnswer(
        question=by_names(answer["question"], netlist),
        outcome=answer["outcome"],
        word=answer["word"].decode().splitlines(),
        state=answer["state"].decode(),
        known=answer["known"],
        three_valued=answer["three_valued"],
        apart_states=answer["apart_states"].decode().splitlines(),
        apart_latches=[netlist.latch_names[at] for at in unpacked(answer["apart_latches"])],
    )


class CircuitCertificate(Storable):
    """A proof of an answer about a circuit, from `initialize`, `load` or `decode`.

    Only `verify_circuit` says what it proves. It never passes for a proof about an automaton.
    """

    _proof: _native.CircuitProof

    def __init__(self, netlist: Netlist, proof: _native.CircuitProof) -> None:
        """For the package alone."""
        self._subject = netlist
        self._proof = proof

    @classmethod
    @checked(netlist=NETLIST)
    def decode(cls, content: bytes, netlist: Netlist, *, progress: Progress = None) -> Self:
        """Reads either encoding. Another circuit's certificate raises `Rejected`."""
        return cls(netlist, _native.decode_circuit(bytes(content), netlist._netlist, progress))

    @classmethod
    @checked(netlist=NETLIST)
    def load(cls, path: Path, netlist: Netlist, *, progress: Progress = None) -> Self:
        """`decode` for a file."""
        return cls._loaded(path, netlist, progress)

    def __repr__(self) -> str:
        return "<reachcert.CircuitCertificate>"


@checked(netlist=NETLIST, question=CIRCUIT_QUESTION)
def initialize(
    netlist: Netlist,
    question: CircuitQuestion | None = None,
    *,
    budget: int | None = None,
    progress: Progress = None,
) -> tuple[CircuitAnswer, CircuitCertificate]:
    """Looks for a word that sets a circuit's latches, or for a proof that there is none.

    The default question asks for all latches, with all inputs driven. If `budget` runs out, the
    outcome is unknown. In each case the answer has the best word, and the certificate has passed
    `verify_circuit`. If memory runs out, this call may end the process.
    """
    asked = by_positions(question or CircuitQuestion(), netlist)
    answer, proof = _native.initialize(netlist._netlist, asked, budget, progress)
    return _answer_of(answer, netlist), CircuitCertificate(netlist, proof)


_CERTIFICATE = instance(
    CircuitCertificate, "the certificate of a circuit, from initialize or CircuitCertificate.load"
)
_DEMAND = Rule(
    "a CircuitQuestion, or 'any'",
    lambda it: it == "any" if isinstance(it, str) else isinstance(it, CircuitQuestion),
)


@checked(netlist=NETLIST, certificate=_CERTIFICATE, question=_DEMAND)
def verify_circuit(
    netlist: Netlist,
    certificate: CircuitCertificate,
    question: CircuitQuestion | Literal["any"] | None = None,
    *,
    work_limit: int | None = None,
    progress: Progress = None,
) -> CircuitAnswer:
    """What a certificate proves for this circuit, or else raises `Rejected`.

    A certificate that answers another question is rejected too, and the default question is that of
    `initialize`. With "any", look at the result's question: a certificate may ask for no latch at
    all, and then its "found" says nothing. A valid "none" or "unknown" is returned.

    `work_limit` is as for `verify`. Set it for a certificate from a stranger.
    """
    demanded = None if question == "any" else by_positions(question or CircuitQuestion(), netlist)
    answer = certificate._proof.verify_circuit(netlist._netlist, demanded, work_limit, progress)
    return _answer_of(answer, netlist)
