"""Circuits, from files and from gates in memory."""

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
        assert (automaton.circuit.inputs, automaton.circuit.latches) == (["run"], ["l0", "kept"])
        assert automaton.circuit.held == options.get("hold", {})


def test_a_pickle_keeps_the_circuit():
    automaton = reachcert.read_circuit(**GATES, any_state=True)
    assert pickle.loads(pickle.dumps(automaton)).circuit.scope == "all 4 states"
    assert reachcert.Automaton([[0]]).circuit is None


def test_a_bad_circuit_names_its_part():
    with pytest.raises(reachcert.InvalidArgument, match="latch 0: the literal 8"):
        reachcert.read_circuit(latches=[(4, 8, 0)])
