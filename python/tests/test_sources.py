"""Each way to make an automaton gives the machine that was meant, or says why not."""

import os
import pickle
import subprocess
import sys

import numpy as np
import pytest
import reachcert
from aalpy.utils import (
    generate_random_dfa,
    generate_random_mealy_machine,
    generate_random_moore_machine,
    generate_random_ONFSM,
)
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

CERNY = [[1, 2, 3, 0], [1, 1, 2, 3]]


def as_dict(automaton):
    return {q: {a: automaton.next(q, a) for a in automaton.letters} for q in automaton.states}


def test_importing_needs_no_other_package():
    others = "{'numpy', 'aalpy', 'automata', 'pandas', 'networkx'}"
    script = (
        f"import reachcert, sys; reachcert.Automaton({CERNY}); print({others} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"


def test_dicts(machines):
    for machine in machines:
        assert as_dict(reachcert.Automaton(machine.transitions)) == machine.transitions


def test_named_rows_keep_their_meaning_when_they_are_sorted():
    automaton = reachcert.Automaton(CERNY, states="zyxw", letters=["turn", "push"])
    assert automaton.states == list("wxyz") and automaton.letters == ["push", "turn"]
    assert [automaton.next(state, "push") for state in "zyxw"] == list("yyxw")


@pytest.mark.parametrize("dtype", ["int8", "uint8", ">i4", "uint32", "int64", "uint64"])
def test_arrays_of_any_integer_type_and_layout(dtype):
    array = np.array(CERNY, dtype)
    strided = np.repeat(array, 2, axis=1)[:, ::2]
    for source in (array, np.asfortranarray(array), strided, list(array)):
        assert reachcert.Automaton(source).digest() == reachcert.generate("cerny", 4).digest()


@pytest.mark.parametrize("wrap", [list, np.array])
@pytest.mark.parametrize("target", [4, -2, 2**32, 2**32 - 1])
def test_a_target_out_of_range_never_wraps(wrap, target):
    with pytest.raises(reachcert.NoSuchTarget, match=f"goes to {target},") as caught:
        reachcert.Automaton(wrap([CERNY[0], [1, 1, target, 3]]), complete="loop")
    assert (caught.value.state, caught.value.letter) == (2, 1)


@pytest.mark.parametrize(
    "source",
    [
        [[1, 0], [None, 1]],
        np.array([[1, 0], [-1, 1]]),
        np.ma.masked_array([[1, 0], [1, 1]], [[0, 0], [1, 0]]),
        {0: {0: 1}, 1: {0: 0, 1: 1}},
    ],
)
def test_a_gap_is_refused_or_completed(source):
    with pytest.raises(reachcert.Partial) as caught:
        reachcert.Automaton(source)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.state, copy.letter) == (0, 1)
    assert reachcert.Automaton(source, complete="loop").next(0, 1) == 0
    with_sink = reachcert.Automaton(source, complete="sink")
    assert with_sink.states == [0, 1, "sink"] and with_sink.next(0, 1) == "sink"
    assert with_sink.next("sink", 0) == "sink" and with_sink.transitions_added == 1


@pytest.mark.parametrize(
    ("source", "error"),
    [
        ([], reachcert.InvalidArgument),
        ({}, reachcert.InvalidArgument),
        ([0, 1], reachcert.InvalidArgument),
        ([[0, 1], [0]], reachcert.InvalidArgument),
        ([[0.0]], reachcert.NoSuchTarget),
        (np.zeros((2, 2)), reachcert.InvalidArgument),
        (np.zeros(2, int), reachcert.InvalidArgument),
        ({("p", "a"): "p"}, reachcert.InvalidArgument),
        ({"p": {"a": {"p"}}}, reachcert.Nondeterministic),
        ({"p": {"": "p"}}, reachcert.Nondeterministic),
        ({1: {"a": 1}, "1": {"a": 1}}, reachcert.BadName),
        ("model.dot", TypeError),
    ],
)
def test_what_is_no_automaton_is_refused(source, error):
    with pytest.raises(error):
        reachcert.Automaton(source)


@pytest.mark.parametrize(
    "machine",
    [
        generate_random_dfa(12, ["a", "b"], 3),
        generate_random_mealy_machine(12, [1, 2, 3], ["x", "y"]),
        generate_random_moore_machine(12, ["a", "b"], ["x", "y"]),
    ],
)
def test_aalpy(machine):
    automaton = reachcert.Automaton(machine)
    assert len(automaton.states) == len(machine.states)
    for state in machine.states:
        for letter in machine.get_input_alphabet():
            machine.current_state = state
            machine.step(letter)
            assert automaton.next(state.state_id, letter) == machine.current_state.state_id


def test_automata_lib():
    nfa = NFA.from_regex("(a|b)*abb", input_symbols={"a", "b"})
    dfa = DFA.from_nfa(nfa, retain_names=True, minify=False).to_complete()
    automaton = reachcert.Automaton(dfa)
    assert set(automaton.states) == dfa.states
    configurations = list(dfa.read_input_stepwise("ababb"))
    assert automaton.image("ababb", subset=[dfa.initial_state]) == {configurations[-1]}

    with pytest.raises(reachcert.Partial):
        reachcert.Automaton(DFA.from_finite_language({"a", "b"}, {"ab"}))
    for nondeterministic in (nfa, generate_random_ONFSM(3, 2, 2)):
        with pytest.raises(reachcert.Nondeterministic):
            reachcert.Automaton(nondeterministic)


def test_exploring(machines):
    for machine in machines:
        letters = list(machine.transitions[machine.states[0]])
        reached = machine.states[:1]
        for state in reached:
            reached += set(machine.transitions[state].values()) - set(reached)
        automaton = reachcert.explore(
            machine.states[:1], letters, lambda q, a, rows=machine.transitions: rows[q][a]
        )
        assert as_dict(automaton) == {state: machine.transitions[state] for state in reached}


def test_exploring_merges_names_and_limits():
    def count(value, step):
        return (value + step) % 3

    automaton = reachcert.explore([0], range(7), count, merge_letters=True, state_name="v{}".format)
    assert automaton.letters == [0, 1, 2] and automaton.original_letters(4) == [1, 4]
    assert '"v2"' in automaton.write() and automaton.next(2, 5) == 1
    with pytest.raises(reachcert.TooLarge):
        reachcert.explore([0], "a", lambda value, _: value + 1, max_states=100)
    with pytest.raises(reachcert.Partial) as caught:
        reachcert.explore([(0,)], "a", lambda value, _: (1,) if value == (0,) else None)
    assert (caught.value.state, caught.value.letter) == ((1,), "a")
    with pytest.raises(ZeroDivisionError):
        reachcert.explore([1], "a", lambda value, _: 1 // value - 1)


def test_names_do_not_depend_on_the_hash_seed():
    script = (
        "import reachcert; q = frozenset('abcdef'); print(reachcert.Automaton({q: {0: q}}).write())"
    )
    texts = {
        subprocess.check_output(
            [sys.executable, "-c", script], env={**os.environ, "PYTHONHASHSEED": seed}
        )
        for seed in "123"
    }
    assert len(texts) == 1
