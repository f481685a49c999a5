"""Verdicts and their proofs."""

import os
from abc import ABC, abstractmethod
from enum import Enum
from typing import Literal, Self

import reachcert._native as _native

from ._automaton import Automaton
from ._errors import Error, InvalidArgument
from ._saving import extension, save
from ._types import Engine, Letter, Path, Progress, State


class Verdict(Enum):
    """The answer for an automaton. As a condition, it means "completely reachable"."""

    COMPLETELY_REACHABLE = "completely-reachable"
    NOT_COMPLETELY_REACHABLE = "not-completely-reachable"

    def __bool__(self) -> bool:
        return self is Verdict.COMPLETELY_REACHABLE

    def __str__(self) -> str:
        return str(self.value).replace("-", " ")


class Storable(ABC):
    """What the certificates of verdicts and of answers share."""

    _proof: _native.Proof | _native.AnswerProof

    @classmethod
    @abstractmethod
    def decode(cls, content: bytes, automaton: Automaton, *, progress: Progress = None) -> Self: ...

    @classmethod
    def load(cls, path: Path, automaton: Automaton, *, progress: Progress = None) -> Self:
        """`decode` for a file."""
        with open(path, "rb") as file:
            content = file.read()
        try:
            return cls.decode(content, automaton, progress=progress)
        except Error as error:
            error.file = os.fspath(path)
            raise

    def encode(
        self, encoding: Literal["binary", "json"] = "binary", *, progress: Progress = None
    ) -> bytes:
        """The bytes of its file."""
        return self._proof.encode(encoding, progress)

    def save(
        self,
        path: Path,
        encoding: Literal["binary", "json"] | None = None,
        *,
        progress: Progress = None,
    ) -> None:
        """Writes a file, whole or not at all: JSON if the path ends in `.json`, else binary."""
        if encoding is None:
            encoding = "json" if extension(path) == "json" else "binary"
        save(path, self.encode(encoding, progress=progress))


class Certificate(Storable):
    """A proof of either verdict, from `certify`, `Certificate.load` or `Certificate.decode`.

    One that was loaded is only a claim until `verify` accepts it. Its attributes verify it first,
    so none of them can report a forgery's verdict.
    """

    _proof: _native.Proof

    def __init__(self, automaton: Automaton, proof: _native.Proof, is_verified: bool) -> None:
        """For the package alone."""
        self._automaton = automaton
        self._proof = proof
        self._is_verified = is_verified

    @classmethod
    def decode(cls, content: bytes, automaton: Automaton, *, progress: Progress = None) -> Self:
        """Reads either encoding. Another automaton's certificate raises `Rejected`."""
        return cls(automaton, _native.decode(content, automaton._table, progress), False)

    def _verified(self) -> _native.Proof:
        if not self._is_verified:
            verify(self._automaton, self)
        return self._proof

    @property
    def verdict(self) -> Verdict:
        """The verdict that it proves."""
        return Verdict(self._verified().verdict())

    @property
    def complements(self) -> list[frozenset[State]]:
        """For each of the largest unreachable sets, the states that it lacks."""
        return list(map(self._automaton._states.as_set, self._verified().complements()))

    @property
    def witness(self) -> frozenset[State] | None:
        """One of the largest unreachable sets, or None if every set is reachable."""
        complements = self.complements
        return frozenset(self._automaton.states) - complements[0] if complements else None

    def __repr__(self) -> str:
        status = str(self.verdict) if self._is_verified else "not verified yet"
        return f"<reachcert.Certificate: {status}>"

    def _repr_html_(self) -> str:
        return self._proof.tell(self._automaton._table, "html-fragment", None)


def decide(
    automaton: Automaton, *, engine: Engine = "solver", progress: Progress = None
) -> Verdict:
    """Whether every nonempty set of states is the image of all states under some word.

    The engine "paper" is the quadratic algorithm of Ferens and Szykuła.
    """
    return Verdict(_native.decide(automaton._table, engine, progress))


def certify(automaton: Automaton, *, progress: Progress = None) -> Certificate:
    """Decides, and gives a certificate of the verdict that has passed `verify`."""
    return Certificate(automaton, _native.certify(automaton._table, progress), True)


def verify(automaton: Automaton, certificate: Certificate, *, progress: Progress = None) -> Verdict:
    """The verdict that a certificate proves for this automaton, or else raises `Rejected`.

    A valid "no" is returned too, and is false as a condition.
    """
    verdict = Verdict(_of_a_verdict(certificate).verify(automaton._table, progress))
    # The digest has shown that this is the certificate's own table.
    certificate._is_verified = True
    return verdict


def proof_for(
    automaton: Automaton, certificate: Certificate | None, progress: Progress
) -> _native.Proof:
    """The given certificate, which the library will verify, or else a new one."""
    return _of_a_verdict(certificate or certify(automaton, progress=progress))


def _of_a_verdict(certificate: Storable) -> _native.Proof:
    if not isinstance(certificate._proof, _native.Proof):
        raise InvalidArgument("this is the certificate of an answer, not of a verdict")
    return certificate._proof


def sufficient_letters(
    automaton: Automaton, certificate: Certificate | None = None, *, progress: Progress = None
) -> list[Letter]:
    """Letters that alone give the same verdict and the same largest unreachable sets."""
    proof = proof_for(automaton, certificate, progress)
    return automaton._letters.listed(proof.alphabet(automaton._table, False, progress))


def minimal_alphabet(
    automaton: Automaton, certificate: Certificate | None = None, *, progress: Progress = None
) -> list[Letter]:
    """Sufficient letters of which none can be dropped. They need not be the fewest possible."""
    proof = proof_for(automaton, certificate, progress)
    return automaton._letters.listed(proof.alphabet(automaton._table, True, progress))
