"""Decides whether a complete DFA is completely reachable, and proves the answer.

An automaton is completely reachable if every nonempty set of states is the image of all states
under some word. Either verdict comes with a certificate that a small, independent verifier checks.

>>> import reachcert
>>> cerny = reachcert.Automaton([[1, 2, 3, 0], [1, 1, 2, 3]], letters="ab")
>>> print(reachcert.verify(cerny, reachcert.certify(cerny)))
completely reachable
>>> "".join(reachcert.reset(cerny).word)
'baaabaaab'

Long calls release the GIL and stop on Ctrl-C. They take `progress(done, total)`, which can cancel
by raising.
"""

from ._answer_certificate import (
    AnswerCertificate,
    CertifiedWord,
    ProvedAnswer,
    certify_answer,
    verify_answer,
)
from ._automaton import Automaton, explore
from ._census import Greatest, ResetCensus, ThresholdCensus, count_resets, count_thresholds
from ._certificate import (
    Certificate,
    Verdict,
    certify,
    decide,
    minimal_alphabet,
    sufficient_letters,
    verify,
)
from ._circuit import CircuitOrigin
from ._circuit_question import CircuitQuestion
from ._errors import (
    Ambiguous,
    BadInput,
    BadName,
    Error,
    ForeignFormat,
    Internal,
    InvalidArgument,
    Malformed,
    Nondeterministic,
    NoSuchTarget,
    OutOfWork,
    Partial,
    ReadWarning,
    Rejected,
    TooLarge,
    UnknownFormat,
    WriteWarning,
)
from ._explanation import Cause, ExplainedSet, Explanation, LetterReason, explain
from ._families import binary, circular, generate
from ._initialize import CircuitAnswer, CircuitCertificate, initialize, verify_circuit
from ._native import VERSION as _VERSION
from ._netlist import Netlist
from ._question import Question
from ._reading import ReadOptions, read, read_all, read_circuit
from ._study import Analysis, SizeThreshold, Thresholds, WitnessTest, test_witness, thresholds
from ._words import Answer, Options, Step, Words, ask, extend, reach, reset

__version__ = _VERSION

__all__ = [
    "Ambiguous",
    "Analysis",
    "Answer",
    "AnswerCertificate",
    "Automaton",
    "BadInput",
    "BadName",
    "Cause",
    "Certificate",
    "CertifiedWord",
    "CircuitAnswer",
    "CircuitCertificate",
    "CircuitOrigin",
    "CircuitQuestion",
    "Error",
    "ExplainedSet",
    "Explanation",
    "ForeignFormat",
    "Greatest",
    "Internal",
    "InvalidArgument",
    "LetterReason",
    "Malformed",
    "Netlist",
    "NoSuchTarget",
    "Nondeterministic",
    "Options",
    "OutOfWork",
    "Partial",
    "ProvedAnswer",
    "Question",
    "ReadOptions",
    "ReadWarning",
    "Rejected",
    "ResetCensus",
    "SizeThreshold",
    "Step",
    "ThresholdCensus",
    "Thresholds",
    "TooLarge",
    "UnknownFormat",
    "Verdict",
    "WitnessTest",
    "Words",
    "WriteWarning",
    "ask",
    "binary",
    "certify",
    "certify_answer",
    "circular",
    "count_resets",
    "count_thresholds",
    "decide",
    "explain",
    "explore",
    "extend",
    "generate",
    "initialize",
    "minimal_alphabet",
    "reach",
    "read",
    "read_all",
    "read_circuit",
    "reset",
    "sufficient_letters",
    "test_witness",
    "thresholds",
    "verify",
    "verify_answer",
    "verify_circuit",
]

# Tracebacks and pickles then name the package, and not a private module.
for _name in __all__:
    globals()[_name].__module__ = __name__
