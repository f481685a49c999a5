"""Initializing circuits. A simulator here checks every answer."""

import io
import json
import pickle
import random
from collections.abc import Callable, Iterable
from itertools import product
from pathlib import Path
from typing import Any

import pytest
import reachcert
from reachcert import CircuitAnswer, CircuitCertificate, CircuitQuestion, Netlist

# `reset` clears `valid`, `data` flows through `pipe`, and the last latch toggles.
PIPELINE = "aag 7 2 4 0 1\n2\n4\n6 14\n8 4\n10 8\n12 13\n14 4 3\n"
SYMBOLS = "i0 reset\ni1 data\nl0 valid\nl1 pipe[0]\nl2 pipe[1]\n"


def netlist_of(text: str) -> Netlist:
    return Netlist.read(io.StringIO(text))


@pytest.fixture
def pipeline() -> Netlist:
    return netlist_of(PIPELINE + SYMBOLS)


def fillings(digits: str) -> list[str]:
    """All strings of 0 and 1 that match."""
    return list(map("".join, product(*("01" if digit == "x" else digit for digit in digits))))


class Circuit:
    """Random gates with a random question, and the definitions applied to every set of states."""

    def __init__(self, seed: int) -> None:
        chance = random.Random(seed)
        inputs, latches = chance.randint(0, 3), chance.randint(0, 4)
        first_gate = 1 + inputs + latches
        variables = first_gate + chance.randint(0, 8)
        self.gates = [
            (2 * gate, chance.randrange(2 * gate), chance.randrange(2 * gate))
            for gate in range(first_gate, variables)
        ]
        self.latches = [
            (2 * latch, chance.randrange(2 * variables), 0)
            for latch in range(1 + inputs, first_gate)
        ]
        # For each input: driven, free, or held at a value.
        self.roles = chance.choices("ddx01", k=inputs)
        self.asked = [latch for latch in range(latches) if chance.random() < 0.8]
        self.netlist = Netlist.from_circuit(
            inputs=range(2, 2 + 2 * inputs, 2), latches=self.latches, gates=self.gates
        )
        self.question = CircuitQuestion(
            latches=self.asked,
            drive=[f"i{at}" for at, role in enumerate(self.roles) if role == "d"],
            hold={at: int(role) for at, role in enumerate(self.roles) if role in "01"},
        )

    def step(self, state: str, vector: str) -> str:
        values = [0, *map(int, vector + state)]

        def value(literal: int) -> int:
            return values[literal // 2] ^ literal % 2

        for _, left, right in self.gates:
            values.append(value(left) & value(right))
        return "".join(str(value(following)) for _, following, _ in self.latches)

    def image(self, states: Iterable[str], vector: str) -> frozenset[str]:
        return frozenset(self.step(state, it) for state in states for it in fillings(vector))

    def can_agree(self, states: Iterable[str], latches: list[int]) -> bool:
        vectors = list(map("".join, product(*("01" if it == "d" else it for it in self.roles))))
        queue = [frozenset(states)]
        for subset in queue:
            if len({tuple(state[latch] for latch in latches) for state in subset}) == 1:
                return True
            queue += {self.image(subset, vector) for vector in vectors} - set(queue)
        return False

    def check(self, answer: CircuitAnswer) -> None:
        states = power_up = frozenset(fillings("x" * len(self.latches)))
        for vector in answer.word:
            assert all(role in ("d", digit) for role, digit in zip(self.roles, vector, strict=True))
            states = self.image(states, vector)
        assert states <= set(fillings(answer.state))
        assert answer.known == len(answer.state.replace("x", ""))
        assert bool(answer) == all(answer.state[latch] != "x" for latch in self.asked)
        assert bool(answer) == self.can_agree(power_up, self.asked)
        if answer:
            assert (answer.apart_states, answer.apart_latches) == ([], [])
        else:
            apart = list(map(self.netlist.latch_names.index, answer.apart_latches))
            assert set(apart) <= set(self.asked) and answer.apart_states
            assert not self.can_agree(answer.apart_states, apart)


def test_answers_agree_with_brute_force() -> None:
    outcomes = []
    for seed in range(200):
        circuit = Circuit(seed)
        answer, certificate = reachcert.initialize(circuit.netlist, circuit.question)
        circuit.check(answer)
        for question in (circuit.question, answer.question):
            assert reachcert.verify_circuit(circuit.netlist, certificate, question) == answer
        outcomes.append(answer.outcome)
    assert min(outcomes.count("found"), outcomes.count("none")) > 30


def test_a_file_and_its_gates_give_one_netlist(pipeline: Netlist, tmp_path: Path) -> None:
    assert pipeline == Netlist.from_circuit(
        inputs=[2, 4],
        latches=[(6, 14, 0), (8, 4, 0), (10, 8, 0), (12, 13, 0)],
        gates=[(14, 4, 3)],
        input_names=["reset", "data"],
        latch_names=["valid", "pipe[0]", "pipe[1]", None],
    )
    assert pipeline.input_names == ("reset", "data")
    assert pipeline.latch_names == ("valid", "pipe[0]", "pipe[1]", "l3")
    assert repr(pipeline) == "<reachcert.Netlist inputs=2 latches=4 gates=1>"
    assert pickle.loads(pickle.dumps(pipeline)) == pipeline

    pipeline.export(tmp_path / "out.aig")
    exported = Netlist.read(tmp_path / "out.aig")
    assert exported.digest() == pipeline.digest() and exported == netlist_of(PIPELINE) != pipeline


def test_a_bad_file_is_named_with_its_line(tmp_path: Path) -> None:
    (tmp_path / "cut.aag").write_text(PIPELINE[:20])
    with pytest.raises(reachcert.Malformed) as caught:
        Netlist.read(tmp_path / "cut.aag")
    assert (caught.value.file, caught.value.line) == (str(tmp_path / "cut.aag"), 4)


def test_constraints_are_ignored_with_a_warning() -> None:
    with pytest.warns(reachcert.ReadWarning, match="constraints"):
        netlist = netlist_of("aag 2 1 1 0 0 0 1\n2\n4 2\n2\n")
    with pytest.warns(reachcert.ReadWarning, match="constraints"):
        assert netlist == Netlist.from_circuit(inputs=[2], latches=[(4, 2, 0)], constraints=[2])
    answer, _ = reachcert.initialize(netlist, CircuitQuestion(hold={"i0": 0}))
    assert (netlist.constraint_count, answer.state) == (1, "0")


def test_the_answer_spells_out_its_question(pipeline: Netlist) -> None:
    question = CircuitQuestion(latches=["v*", "pipe"], drive=[], hold={"i1": True})
    answer, _ = reachcert.initialize(pipeline, question)
    assert answer.question == CircuitQuestion(
        latches=["valid", "pipe[0]", "pipe[1]"], drive=[], hold={"data": 1}
    )
    assert (answer.outcome, answer.apart_latches) == ("none", ["valid"])
    everything = CircuitQuestion(latches=["*"], drive=["*"])
    assert reachcert.initialize(pipeline, everything)[0].question == CircuitQuestion()


def test_a_name_that_could_mean_another_signal_becomes_a_position() -> None:
    names = ["twin", "twin", "l4", "alias other", None, "alias"]
    latches = [(2 + 2 * position, 0, 0) for position in range(len(names) + 1)]
    netlist = Netlist.from_circuit(latches=latches, latch_names=names)
    answer, certificate = reachcert.initialize(netlist, CircuitQuestion(latches=range(len(names))))
    assert answer.question.latches == {0, 1, 2, "alias other", 4, 5}
    assert reachcert.verify_circuit(netlist, certificate, answer.question) == answer

    by_symbol, _ = reachcert.initialize(netlist, CircuitQuestion(latches=["l4", "other"]))
    assert by_symbol.question.latches == {2, "alias other"}
    for name in ("twin", "alias"):
        with pytest.raises(reachcert.InvalidArgument, match="both"):
            reachcert.initialize(netlist, CircuitQuestion(latches=[name]))


@pytest.mark.parametrize(
    ("lists", "error", "message"),
    [
        ({"latches": ["reset"]}, reachcert.InvalidArgument, "no latch .*the latches are .*valid"),
        ({"drive": ["clock"]}, reachcert.InvalidArgument, "no input"),
        ({"latches": [4]}, reachcert.InvalidArgument, "no latch at position 4"),
        ({"latches": [-1]}, reachcert.InvalidArgument, "`latches` is from 0"),
        ({"hold": {"data": 0, "*": 1}}, reachcert.InvalidArgument, "'data' is held at both"),
        ({"drive": "reset"}, TypeError, r"such as \['reset'\]"),
        ({"latches": [True, False]}, TypeError, "names or positions"),
        ({"hold": {"data": 2}}, TypeError, "0 or 1"),
        ({"hold": ["data"]}, TypeError, "a dict"),
    ],
)
def test_bad_questions(
    pipeline: Netlist, lists: dict[str, Any], error: type[Exception], message: str
) -> None:
    with pytest.raises(error, match=message):
        reachcert.initialize(pipeline, CircuitQuestion(**lists))


def test_a_simulator_confirms_only_a_word_without_cases() -> None:
    # The latch takes `input | !input`.
    netlist = netlist_of("aag 3 1 1 0 1\n2\n4 7\n6 2 3\n")
    held, _ = reachcert.initialize(netlist, CircuitQuestion(hold={0: 1}))
    free, _ = reachcert.initialize(netlist, CircuitQuestion(drive=[]))
    assert (held.state, held.three_valued, free.state, free.three_valued) == ("1", True, "1", False)


def test_a_spent_budget_is_unknown(pipeline: Netlist) -> None:
    answer, certificate = reachcert.initialize(pipeline, budget=1)
    assert reachcert.verify_circuit(pipeline, certificate).outcome == answer.outcome == "unknown"
    with pytest.raises(reachcert.Error, match="unknown"):
        bool(answer)


def test_the_question_is_demanded(pipeline: Netlist) -> None:
    """A certificate that asks for no latch says "found", and must not pass for more."""
    nothing = CircuitQuestion(latches=[])
    _, certificate = reachcert.initialize(pipeline, nothing)
    for question in (None, CircuitQuestion(latches=["valid"])):
        with pytest.raises(reachcert.Rejected) as caught:
            reachcert.verify_circuit(pipeline, certificate, question)
        assert caught.value.rule == "question"
    answer = reachcert.verify_circuit(pipeline, certificate, "any")
    assert answer and answer.question == nothing


def test_a_certificate_proves_nothing_else(pipeline: Netlist, tmp_path: Path) -> None:
    _, certificate = reachcert.initialize(pipeline)
    certificate.save(tmp_path / "proof.json")
    assert CircuitCertificate.load(tmp_path / "proof.json", pipeline) == certificate
    with pytest.raises(reachcert.OutOfWork):
        reachcert.verify_circuit(pipeline, certificate, work_limit=10)

    forged = json.loads((tmp_path / "proof.json").read_text())
    forged["checkpoints"][-1]["state"] = "0000"
    forgery = CircuitCertificate.decode(json.dumps(forged).encode(), pipeline)
    with pytest.raises(reachcert.Rejected, match="advance"):
        reachcert.verify_circuit(pipeline, forgery)

    rewired = netlist_of(PIPELINE.replace("14 4 3", "14 5 3"))
    with pytest.raises(reachcert.Rejected, match=r"proof\.json"):
        CircuitCertificate.load(tmp_path / "proof.json", rewired)
    with pytest.raises(reachcert.Rejected, match="digest"):
        reachcert.verify_circuit(rewired, certificate)

    automaton = reachcert.generate("cerny", 3)
    for kind in (reachcert.Certificate, reachcert.AnswerCertificate):
        with pytest.raises(reachcert.Malformed, match="circuit"):
            kind.decode(certificate.encode(), automaton)
    with pytest.raises(reachcert.Malformed, match="verdict"):
        CircuitCertificate.decode(reachcert.certify(automaton).encode(), pipeline)


def test_the_program_verifies_what_was_saved(
    pipeline: Netlist, tmp_path: Path, program: Callable[..., str]
) -> None:
    answer, certificate = reachcert.initialize(pipeline)
    pipeline.export(tmp_path / "out.aig")
    certificate.save(tmp_path / "out.cert")
    report = json.loads(program("verify", tmp_path / "out.aig", tmp_path / "out.cert", "--json"))
    assert report["valid"]
    for key in ("outcome", "word", "state"):
        assert report[key] == getattr(answer, key)
