"""Proofs of answers."""

import operator
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, Literal, Self, Unpack

import reachcert._native as _native

from ._arguments import checked, instance
from ._automaton import Automaton, as_automaton
from ._certificate import AboutAutomaton
from ._question import QUESTION, Question, of_numbers
from ._types import AutomatonLike, Letter, MaybeNone, Progress, State
from ._words import Answer, Options, search


class AnswerCertificate(AboutAutomaton):
    """A proof of an answer, from `certify_answer`, `load` or `decode`.

    Only `verify_answer` says what it proves. It never passes for the proof of a verdict.
    """

    _proof: _native.AnswerProof

    def __init__(self, automaton: Automaton, proof: _native.AnswerProof) -> None:
        """For the package alone."""
        self._subject = automaton
        self._proof = proof

    @classmethod
    @checked()
    def decode(cls, content: bytes, automaton: AutomatonLike, *, progress: Progress = None) -> Self:
        """Reads either encoding. Another automaton's certificate raises `Rejected`."""
        automaton = as_automaton(automaton, progress)
        return cls(automaton, _native.decode_answer(bytes(content), automaton._table, progress))

    def __repr__(self) -> str:
        return "<reachcert.AnswerCertificate>"


class CertifiedWord:
    """A word that the verifier has run. Iterate over it for its letters.

    A small certificate can hold billions of letters, so they are spelled out only as you take
    them. Look at `len(word)` before `list(word)`. It equals a list or another certified word with
    the same letters.
    """

    _PIECE = 1 << 12
    _SHOWN = 20

    def __init__(
        self, automaton: Automaton, certificate: AnswerCertificate, word: _native.CertifiedWord
    ) -> None:
        """For the package alone."""
        self._automaton = automaton
        self._certificate = certificate
        self._word = word

    def __len__(self) -> int:
        return self._word.length()

    def __iter__(self) -> Iterator[Letter]:
        reader = self._word.reader()
        while piece := reader.read(self._PIECE):
            yield from self._automaton._letters.listed(piece)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, CertifiedWord | list):
            return NotImplemented
        if isinstance(other, CertifiedWord) and self._is_compressed_like(other):
            return True
        return len(self) == len(other) and all(map(operator.eq, self, other))

    def _is_compressed_like(self, other: "CertifiedWord") -> bool:
        """This settles equality for a copy, even of a word that is too long to go through."""
        return self._word == other._word and self._automaton.letters == other._automaton.letters

    def __hash__(self) -> int:
        return hash((self._word.length(), *islice(self, self._SHOWN)))

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle holds the certificate, which is verified again when it is loaded."""
        return _word_of, (self._automaton, self._certificate)

    def __repr__(self) -> str:
        shown = list(map(repr, islice(self, self._SHOWN)))
        if rest := self._word.length() - len(shown):
            shown.append(f"… {rest} more")
        return f"<reachcert.CertifiedWord [{', '.join(shown)}]>"


def _word_of(automaton: Automaton, certificate: AnswerCertificate) -> CertifiedWord:
    return verify_answer(automaton, certificate).word


@dataclass(frozen=True)
class ProvedAnswer:
    """What a valid certificate of an answer proves. As a condition it means "found".

    Two are equal if they prove the same of the same question, even by different words.
    """

    question: Question
    """What was asked. A careful question has the added sink in its `avoid`."""
    outcome: Literal["found", "none"]
    length: int | MaybeNone
    """If found: a word of this many letters answers it."""
    shortest: bool
    """If true, no shorter word does."""
    witness: bool
    """If true, the target of the goal "extend" is a witness."""
    word: CertifiedWord | MaybeNone = field(default=None, compare=False)
    """If found: the word that the verifier has run."""
    state: State | None = field(default=None, compare=False)
    """The state that the word ends in, if that is a single one."""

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
    word: Iterable[Letter] | None = None,
    work_limit: int | None = None,
    progress: Progress = None,
) -> ProvedAnswer:
    """What a certificate proves for this automaton, or else raises `Rejected`.

    If `question` is given, a certificate that asks anything else is rejected too. If it is not,
    look at the result's. A valid "none" is returned, and is false as a condition. If `word` is
    given, a certificate of any other word is rejected, and so is one of "none".

    `work_limit` is as for `verify`. Set it for a certificate from a stranger, since a small one can
    be costly to check.
    """
    automaton = as_automaton(automaton, progress)
    demanded = None if question is None else automaton._asked(question)
    demanded_word = None if word is None else automaton._letters.numbers(word)
    proved = certificate._proof.verify_answer(
        automaton._table, demanded, demanded_word, work_limit, progress
    )
    certified, state = proved["word"], proved["state"]
    return ProvedAnswer(
        question=of_numbers(proved["question"], automaton._states),
        outcome="none" if proved["length"] is None else "found",
        length=proved["length"],
        shortest=proved["shortest"],
        witness=proved["witness"],
        word=None if certified is None else CertifiedWord(automaton, certificate, certified),
        state=None if state is None else automaton._states[state],
    )
