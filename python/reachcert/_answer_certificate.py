"""Proofs of answers."""

from dataclasses import dataclass
from typing import Literal, Self, Unpack

import reachcert._native as _native

from ._arguments import checked, instance
from ._automaton import Automaton, as_automaton
from ._certificate import Storable
from ._question import QUESTION, Question, of_numbers
from ._types import AutomatonLike, MaybeNone, Progress
from ._words import Answer, Options, search


class AnswerCertificate(Storable):
    """A proof of an answer, from `certify_answer`, `load` or `decode`.

    Only `verify_answer` says what it proves. It never passes for the proof of a verdict.
    """

    _proof: _native.AnswerProof

    def __init__(self, automaton: Automaton, proof: _native.AnswerProof) -> None:
        """For the package alone."""
        self._automaton = automaton
        self._proof = proof

    @classmethod
    @checked()
    def decode(cls, content: bytes, automaton: AutomatonLike, *, progress: Progress = None) -> Self:
        """Reads either encoding. Another automaton's certificate raises `Rejected`."""
        automaton = as_automaton(automaton, progress)
        return cls(automaton, _native.decode_answer(bytes(content), automaton._table, progress))

    def __repr__(self) -> str:
        return "<reachcert.AnswerCertificate>"


@dataclass(frozen=True)
class ProvedAnswer:
    """What a valid certificate of an answer proves. As a condition it means "found"."""

    question: Question
    """What was asked. A careful question has the added sink in its `avoid`."""
    outcome: Literal["found", "none"]
    length: int | MaybeNone
    """If found: a word of this many letters answers it."""
    shortest: bool
    """If true, no shorter word does."""
    witness: bool
    """If true, the target of the goal "extend" is a witness."""

    def __bool__(self) -> bool:
        return self.outcome == "found"


_ANSWER = instance(Answer, "the Answer to the question, from ask, reset, reach or extend")
_CERTIFICATE = instance(
    AnswerCertificate, "the certificate of an answer, from certify_answer or AnswerCertificate.load"
)


@checked(question=QUESTION, answer=_ANSWER)
def certify_answer(
    automaton: AutomatonLike, question: Question, answer: Answer, **options: Unpack[Options]
) -> AnswerCertificate | None:
    """A certificate that has passed `verify_answer`. With `shortest` it proves the length too.

    It is None if the answer is unknown, or if the proof outgrows the budget. The answer to the goal
    "extend" for a witness proves that it is one.
    """
    automaton = as_automaton(automaton, options.get("progress"))
    asked = automaton._asked(question)
    if answer.outcome == "unknown":
        return None
    word = None if answer.word is None else automaton._letters.numbers(answer.word)
    number = automaton._states.number
    pair = None if answer.pair is None else (number(answer.pair[0]), number(answer.pair[1]))
    outcome: _native._Outcome = {"word": word, "reason": answer.reason, "pair": pair}
    proof = _native.certify_answer(automaton._table, asked, outcome, search(**options))
    return None if proof is None else AnswerCertificate(automaton, proof)


@checked(certificate=_CERTIFICATE, question=QUESTION)
def verify_answer(
    automaton: AutomatonLike,
    certificate: AnswerCertificate,
    question: Question | None = None,
    *,
    work_limit: int | None = None,
    progress: Progress = None,
) -> ProvedAnswer:
    """What a certificate proves for this automaton, or else raises `Rejected`.

    If `question` is given, a certificate that asks anything else is rejected too. If it is not,
    look at the result's. A valid "none" is returned, and is false as a condition.

    `work_limit` is as for `verify`. Set it for a certificate from a stranger, since a small one can
    be costly to check.
    """
    automaton = as_automaton(automaton, progress)
    demanded = None if question is None else automaton._asked(question)
    proved = certificate._proof.verify_answer(automaton._table, demanded, work_limit, progress)
    return ProvedAnswer(
        question=of_numbers(proved["question"], automaton._states),
        outcome="none" if proved["length"] is None else "found",
        length=proved["length"],
        shortest=proved["shortest"],
        witness=proved["witness"],
    )
