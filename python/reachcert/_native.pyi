from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, Self, TypeAlias, TypedDict, final, type_check_only

__all__ = [
    "VERSION",
    "Analysis",
    "AnswerProof",
    "CertifiedWord",
    "Checks",
    "CircuitProof",
    "Enumeration",
    "Netlist",
    "Proof",
    "Table",
    "WordReader",
    "Words",
    "certify",
    "certify_answer",
    "count_resets",
    "count_thresholds",
    "decide",
    "decode",
    "decode_answer",
    "decode_circuit",
    "explore",
    "from_json",
    "from_rows",
    "gap_signs",
    "generate",
    "initialize",
    "list_columns",
    "main",
    "netlist_of_circuit",
    "read",
    "read_circuit",
    "read_netlist",
    "replace",
    "test_witness",
    "thresholds",
]

_Progress: TypeAlias = Callable[[int, int], object] | None
_Shaping: TypeAlias = tuple[str | None, bool]
_Warning: TypeAlias = tuple[str, int | None, tuple[str, str | None] | None]
_Origin: TypeAlias = tuple[str, bool, list[str], list[str], list[tuple[str, bool]]]
_Source: TypeAlias = Enumeration | Iterator[tuple[Table, Any]]

@type_check_only
class _Circuit(TypedDict):
    inputs: bytes
    latches: bytes
    gates: bytes
    constraints: bytes
    input_names: list[str | None]
    latch_names: list[str | None]

@type_check_only
class _Search(TypedDict):
    shortest: bool
    budget: int | None
    jobs: int
    progress: _Progress

@type_check_only
class _Question(TypedDict):
    goal: Any
    from_: bytes | None
    target: bytes | None
    avoid: bytes | None

@type_check_only
class _Answer(TypedDict):
    outcome: Any
    word: bytes | None
    reason: str | None
    pair: tuple[int, int] | None
    bound: int | None
    lower_bound: int | None
    upper_bound: int | None
    state: int | None
    best_word: bytes | None
    message: str | None

@type_check_only
class _Outcome(TypedDict):
    word: bytes | None
    reason: str | None
    pair: tuple[int, int] | None

@type_check_only
class _Proved(TypedDict):
    question: _Question
    length: int | None
    word: CertifiedWord | None
    state: int | None
    shortest: bool
    witness: bool

@type_check_only
class _Step(TypedDict):
    word: bytes
    misses: bytes
    holds: int

@type_check_only
class _Cause(TypedDict):
    kind: str
    states: list[int]
    text: str

@type_check_only
class _Explanation(TypedDict):
    cause: _Cause | None
    complements: bytes
    reasons: bytes
    phrases: bytes

@type_check_only
class _WitnessTest(TypedDict):
    reason: str | None
    complements: bytes
    words: list[bytes]
    state: int | None

@type_check_only
class _SizeThreshold(TypedDict):
    size: int
    reachable: int
    threshold: int | None
    subset: bytes | None

@type_check_only
class _Thresholds(TypedDict):
    sizes: list[_SizeThreshold]
    verdict: str
    exceeds_don: bool
    reset_length: int | None

@type_check_only
class _ResetCensus(TypedDict):
    automata: int
    lengths: list[tuple[int, int]]
    none: int
    unknown: int
    kept: list[Any]

@type_check_only
class _Greatest(TypedDict):
    size: int
    threshold: int
    automaton: Table

@type_check_only
class _ThresholdCensus(TypedDict):
    automata: int
    completely_reachable: int
    exceeding: list[Any]
    sizes: list[_Greatest]
    completely_reachable_sizes: list[_Greatest]

@type_check_only
class _CircuitQuestion(TypedDict):
    inputs: bytes
    latches: bytes

@type_check_only
class _CircuitAnswer(TypedDict):
    question: _CircuitQuestion
    outcome: Any
    word: bytes
    known: int
    state: bytes
    three_valued: bool
    apart_states: bytes
    apart_latches: bytes

VERSION: str

@final
class Table:
    def count(self, of_states: bool) -> int: ...
    def name(self, of_states: bool, number: int) -> str: ...
    def find(self, of_states: bool, name: str) -> int | None: ...
    def numbering(self, of_states: bool) -> bytes: ...
    def rows(self) -> bytes: ...
    def equals(self, other: Table) -> bool: ...
    def next(self, state: int, letter: int) -> int: ...
    def apply(
        self, subset: bytes | None, word: bytes, inverse: bool, progress: _Progress
    ) -> bytes: ...
    def closed_part(self, end: int, progress: _Progress) -> bytes | None: ...
    def format(self) -> str: ...
    def circuit(self) -> _Origin | None: ...
    def states_matching(self, pattern: str) -> bytes | None: ...
    def write_stimulus(self, word: bytes) -> bytes: ...
    def transitions_added(self) -> int: ...
    def added_sink(self) -> int | None: ...
    def careful(self, question: _Question) -> _Question: ...
    def check(self, question: _Question) -> None: ...
    def uses_added(self, question: _Question, word: bytes, progress: _Progress) -> bool: ...
    def warnings(self) -> list[_Warning]: ...
    def digest(self, progress: _Progress) -> str: ...
    def write(self, format: str, progress: _Progress) -> bytes: ...
    def lost_in(self, format: str) -> str | None: ...
    def draw(self) -> bytes: ...

@final
class Proof:
    def verdict(self) -> str: ...
    def complements(self) -> bytes: ...
    def verify(self, table: Table, work_limit: int | None, progress: _Progress) -> str: ...
    def encode(self, encoding: str, progress: _Progress) -> bytes: ...
    def tell(self, table: Table, form: str, progress: _Progress) -> bytes: ...
    def explain(self, table: Table, progress: _Progress) -> _Explanation: ...
    def alphabet(self, table: Table, minimal: bool, progress: _Progress) -> bytes: ...

@final
class AnswerProof:
    def verify_answer(
        self,
        table: Table,
        demanded: _Question | None,
        demanded_word: bytes | None,
        work_limit: int | None,
        progress: _Progress,
    ) -> _Proved: ...
    def encode(self, encoding: str, progress: _Progress) -> bytes: ...

@final
class CertifiedWord:
    def length(self) -> int: ...
    def reader(self) -> WordReader: ...

@final
class WordReader:
    def read(self, count: int) -> bytes: ...

@final
class Words:
    def __new__(cls, table: Table, proof: Proof, progress: _Progress) -> Self: ...
    def extend(self, subset: bytes, engine: str, search: _Search) -> _Answer: ...
    def step(self, index: int) -> _Step | None: ...
    def ask(self, question: _Question, search: _Search) -> _Answer: ...

@final
class Analysis:
    def __new__(cls, table: Table, progress: _Progress) -> Self: ...
    def ranks(self) -> bytes: ...
    def orbits(self) -> bytes: ...
    def has_small_orbits(self) -> bool: ...
    def reaching_bound(self, size: int) -> int | None: ...
    def reset_bound(self) -> int: ...

@final
class Enumeration:
    def __new__(cls, kind: str, states: int, index: int, parts: int) -> Self: ...
    def next(self) -> Table | None: ...

@final
class Netlist:
    def count(self, of_latches: bool) -> int: ...
    def name(self, of_latches: bool, position: int) -> str: ...
    def find(self, of_latches: bool, name: str) -> bytes: ...
    def gate_count(self) -> int: ...
    def constraint_count(self) -> int: ...
    def digest(self, progress: _Progress) -> str: ...
    def export(self, progress: _Progress) -> bytes: ...

@final
class CircuitProof:
    def verify_circuit(
        self,
        netlist: Netlist,
        demanded: _CircuitQuestion | None,
        work_limit: int | None,
        progress: _Progress,
    ) -> _CircuitAnswer: ...
    def encode(self, encoding: str, progress: _Progress) -> bytes: ...

def read(
    content: bytes,
    file_name: str | None,
    reading: Mapping[str, object],
    single: bool,
    index: int | None,
    progress: _Progress,
) -> list[Table]: ...
def from_json(content: bytes) -> Table: ...
def read_circuit(
    circuit: _Circuit, reading: Mapping[str, object], progress: _Progress
) -> Table: ...
def list_columns(headers: list[str]) -> list[int] | None: ...
def gap_signs() -> list[str]: ...

@final
class Checks:
    def account_for_list(
        self,
        is_graph: bool,
        headers: list[str],
        cells: Sequence[list[str]],
        used: Sequence[int],
        is_guess: bool,
    ) -> int: ...
    def pass_over_attributes(self, of_graph: list[str], of_nodes: list[str]) -> None: ...
    def take_keys_for_letters(self) -> None: ...
    def judge_columns(
        self,
        headers: list[str],
        shapes: Sequence[tuple[int | None, bool]],
        states: int,
        are_numbered: bool,
    ) -> None: ...
    def judge_corner(self, corner: str) -> None: ...
    def judge_keys(self, keys: list[str]) -> None: ...
    def judge(
        self,
        targets: bytes,
        state_names: list[str],
        letter_names: list[str],
        is_graph: bool,
        has_text: bool,
        declares_states: bool,
    ) -> None: ...
    def warnings(self) -> list[_Warning]: ...
    def refuse_if_warned(self) -> None: ...

def main(words: Sequence[str]) -> int: ...
def replace(path: str, content: bytes) -> bool: ...
def from_rows(
    targets: bytes,
    state_names: list[str] | None,
    letter_names: list[str],
    shaping: _Shaping,
    progress: _Progress,
) -> Table: ...
def explore(
    start_count: int,
    successor: Callable[[int, int], int | None],
    state_name: Callable[[int], str],
    letter_names: list[str],
    shaping: _Shaping,
    max_states: int | None,
    progress: _Progress,
) -> Table: ...
def generate(
    family: str, shape: tuple[int | None, int | None], seed: int, shuffle: bool, progress: _Progress
) -> Table: ...
def certify(table: Table, progress: _Progress) -> Proof: ...
def decode(content: bytes, table: Table, progress: _Progress) -> Proof: ...
def certify_answer(
    table: Table, question: _Question, answer: _Outcome, search: _Search
) -> AnswerProof | None: ...
def decode_answer(content: bytes, table: Table, progress: _Progress) -> AnswerProof: ...
def decide(table: Table, engine: str, progress: _Progress) -> str: ...
def test_witness(table: Table, subset: bytes, progress: _Progress) -> _WitnessTest: ...
def thresholds(table: Table, missing: int | None, progress: _Progress) -> _Thresholds: ...
def count_resets(source: _Source, at_least: int | None, search: _Search) -> _ResetCensus: ...
def count_thresholds(
    source: _Source, missing: int | None, progress: _Progress
) -> _ThresholdCensus: ...
def read_netlist(content: bytes, progress: _Progress) -> Netlist: ...
def netlist_of_circuit(circuit: _Circuit, progress: _Progress) -> Netlist: ...
def initialize(
    netlist: Netlist, question: _CircuitQuestion, budget: int | None, progress: _Progress
) -> tuple[_CircuitAnswer, CircuitProof]: ...
def decode_circuit(content: bytes, netlist: Netlist, progress: _Progress) -> CircuitProof: ...
