"""Verdicts and their proofs."""

from enum import Enum
from typing import Self

import reachcert._native as _native

from ._arguments import checked, instance
from ._automaton import Automaton, as_automaton
from ._storable import Storable
from ._types import AutomatonLike, Engine, Letter, MaybeNone, Path, Progress, State


class Verdict(Enum):
    """The answer for an automaton. As a condition, it means "completely reachable"."""

    COMPLETELY_REACHABLE = "completely-reachable"
    NOT_COMPLETELY_REACHABLE = "not-completely-reachable"

    def __bool__(self) -> bool:
        return self is Verdict.COMPLETELY_REACHABLE

    def __str__(self) -> str:
        return str(self.value).replace("-", " ")


class AboutAutomaton(Storable):
    """What the certificates of verdicts and of answers share."""

    _subject: Automaton

    @classmethod
    @checked()
    def load(cls, path: Path, automaton: AutomatonLike, *, progress: Progress = None) -> Self:
        """`decode` for a file."""
        return cls._loaded(path, automaton, progress)


class Certificate(AboutAutomaton):
    """A proof of either verdict, from `certify`, `Certificate.load` or `Certificate.decode`.

    One that was loaded is only a claim until `verify` accepts it. Its attributes verify it first,
    so none of them can report a forgery's verdict.
    """

    _proof: _native.Proof

    def __init__(self, automaton: Automaton, proof: _native.Proof, is_verified: bool) -> None:
        """For the package alone."""
        self._subject = automaton
        self._proof = proof
        self._is_verified = is_verified

    @classmethod
    @checked()
    def decode(cls, content: bytes, automaton: AutomatonLike, *, progress: Progress = None) -> Self:
        """Reads either encoding. Another automaton's certificate raises `Rejected`."""
        automaton = as_automaton(automaton, progress)
        return cls(automaton, _native.decode(bytes(content), automaton._table, progress), False)

    def _verified(self) -> _native.Proof:
        if not self._is_verified:
            verify(self._subject, self)
        return self._proof

    @property
    def verdict(self) -> Verdict:
        """The verdict that it proves."""
        return Verdict(self._verified().verdict())

    @property
    def complements(self) -> list[frozenset[State]]:
        """For each of the largest unreachable sets, the states that it lacks."""
        return self._subject._states.as_sets(self._verified().complements())

    @property
    def witness(self) -> frozenset[State] | MaybeNone:
        """One of the largest unreachable sets, or None if every set is reachable."""
        complements = self.complements
        return frozenset(self._subject.states) - complements[0] if complements else None

    def __repr__(self) -> str:
        status = str(self.verdict) if self._is_verified else "not verified yet"
        return f"<reachcert.Certificate: {status}>"

    def _repr_html_(self) -> str:
        return self._proof.tell(self._subject._table, "html-fragment", None).decode()


CERTIFICATE = instance(
    Certificate, "the Certificate of a verdict, from certify or Certificate.load"
)


@checked()
def decide(
    automaton: AutomatonLike, *, engine: Engine = "solver", progress: Progress = None
) -> Verdict:
    """Whether every nonempty set of states is the image of all states under some word.

    The engine "paper" is the quadratic algorithm of Ferens and Szykuła.
    """
    return Verdict(_native.decide(as_automaton(automaton, progress)._table, engine, progress))


@checked()
def certify(automaton: AutomatonLike, *, progress: Progress = None) -> Certificate:
    """Decides, and gives a certificate of the verdict that has passed `verify`."""
    automaton = as_automaton(automaton, progress)
    return Certificate(automaton, _native.certify(automaton._table, progress), True)


@checked(certificate=CERTIFICATE)
def verify(
    automaton: AutomatonLike,
    certificate: Certificate,
    *,
    work_limit: int | None = None,
    progress: Progress = None,
) -> Verdict:
    """The verdict that a certificate proves for this automaton, or else raises `Rejected`.

    A valid "no" is returned too, and is false as a condition. If checking takes more than
    `work_limit` units of work, each about one look-up in a table, it raises `OutOfWork`.
    """
    table = as_automaton(automaton, progress)._table
    verdict = Verdict(certificate._proof.verify(table, work_limit, progress))
    # The digest has shown that this is the certificate's own table.
    certificate._is_verified = True
    return verdict


def certified(
    automaton: AutomatonLike, certificate: Certificate | None, progress: Progress
) -> tuple[Automaton, Certificate]:
    """With the given certificate, which the library will verify, or else a new one."""
    automaton = as_automaton(automaton, progress)
    return automaton, certificate or certify(automaton, progress=progress)


@checked(certificate=CERTIFICATE)
def sufficient_letters(
    automaton: AutomatonLike, certificate: Certificate | None = None, *, progress: Progress = None
) -> list[Letter]:
    """Letters that alone give the same verdict and the same largest unreachable sets."""
    return _alphabet(*certified(automaton, certificate, progress), False, progress)


@checked(certificate=CERTIFICATE)
def minimal_alphabet(
    automaton: AutomatonLike, certificate: Certificate | None = None, *, progress: Progress = None
) -> list[Letter]:
    """Sufficient letters of which none can be dropped. They need not be the fewest possible."""
    return _alphabet(*certified(automaton, certificate, progress), True, progress)


def _alphabet(
    automaton: Automaton, certificate: Certificate, minimal: bool, progress: Progress
) -> list[Letter]:
    letters = certificate._proof.alphabet(automaton._table, minimal, progress)
    return automaton._letters.listed(letters)
