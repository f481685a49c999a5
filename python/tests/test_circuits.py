"""Circuits, from files and from gates in memory."""

import copy
import io
import pickle

import pytest
import reachcert

# One latch toggles while `run` is 1, and is cleared while it is 0. The other stays as it is.
FILE = b"aag 4 1 2 0 1\n2\n4 8\n6 6\n8 2 5\ni0 run\nl1 kept\n"
GATES = {
    "inputs": [2],
    "latches": [(4, 8, 0), (6, 6, 0)],
    "gates": [(8, 2, 5)],
    "input_names": ["run"],
    "latch_names": [None, "kept"],
}


@pytest.mark.parametrize(
    ("options", "states", "scope"),
    [
        ({}, ["00", "10"], "the 2 of 4 states that are reachable from the initial state"),
        ({"any_state": True}, ["00", "01", "10", "11"], "all 4 states"),
        ({"hold": {"run": 0}}, ["00"], "the 1 of 4 states that is reachable"),
    ],
)
def test_a_file_and_its_gates_give_one_automaton(options, states, scope):
    read = reachcert.read(io.BytesIO(FILE), **options)
    built = reachcert.read_circuit(**GATES, **options)
    assert reachcert.verify(read, reachcert.certify(built)) == reachcert.decide(read)
    for automaton in (read, built):
        assert list(automaton.states) == states
        assert automaton.circuit.scope.startswith(scope)
        assert automaton.circuit.input_names == ["run"]
        assert automaton.circuit.latch_names == ["l0", "kept"]
        assert automaton.circuit.hold == options.get("hold", {})


def test_a_pickle_keeps_the_circuit():
    automaton = reachcert.read_circuit(**GATES, any_state=True)
    assert pickle.loads(pickle.dumps(automaton)).circuit.scope == "all 4 states"
    assert reachcert.Automaton([[0]]).circuit is None


@pytest.mark.parametrize(
    ("pattern", "among_all", "among_reachable"),
    [
        ("xx", {"00", "01", "10", "11"}, {"00", "10"}),
        ("1x", {"10", "11"}, {"10"}),
        ("x1", {"01", "11"}, set()),
        ("10", {"10"}, {"10"}),
    ],
)
def test_the_states_that_match_a_pattern(pattern, among_all, among_reachable):
    assert reachcert.read_circuit(**GATES, any_state=True).states_matching(pattern) == among_all
    assert reachcert.read(io.BytesIO(FILE)).states_matching(pattern) == among_reachable


@pytest.mark.parametrize("pattern", ["", "x", "xxx", "2x", "é"])
def test_a_bad_pattern_is_refused(pattern):
    with pytest.raises(reachcert.InvalidArgument, match=f"'{pattern}' is not a pattern"):
        reachcert.read_circuit(**GATES).states_matching(pattern)


def test_a_stimulus_has_a_line_for_each_letter():
    automaton = reachcert.read_circuit(**GATES)
    assert automaton.write_stimulus(["1", "1", "0"]) == "1\n1\n0\n.\n"
    assert automaton.write_stimulus([]) == ".\n"
    with pytest.raises(reachcert.InvalidArgument, match="there is no letter '2'"):
        automaton.write_stimulus(["2"])
    without_inputs = reachcert.read_circuit(latches=[(2, 3, 0)])
    assert without_inputs.write_stimulus(without_inputs.letters) == "\n.\n"


@pytest.mark.parametrize(
    ("method", "argument"), [("states_matching", "1x"), ("write_stimulus", ["1"])]
)
def test_patterns_and_stimuli_need_the_circuit(method, argument):
    automaton = reachcert.read_circuit(**GATES)
    assert getattr(copy.copy(automaton), method)(argument) == getattr(automaton, method)(argument)
    with pytest.raises(reachcert.InvalidArgument, match=f"`{method}` is only for .* a circuit"):
        getattr(reachcert.Automaton([[0]]), method)(argument)
    for rebuilt in (pickle.loads(pickle.dumps(automaton)), copy.deepcopy(automaton)):
        with pytest.raises(reachcert.InvalidArgument, match="read the circuit again"):
            getattr(rebuilt, method)(argument)


def test_a_bad_circuit_names_its_part():
    with pytest.raises(reachcert.InvalidArgument, match="latch 0: the literal 8"):
        reachcert.read_circuit(latches=[(4, 8, 0)])
