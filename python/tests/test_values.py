"""Every public class compares, hashes, pickles and copies as Python's own do."""

import copy
import io
import json
import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace

import pytest
import reachcert
from reachcert import Automaton, Question

GAPS = {"z": {"a": "b", "c": "z"}, "b": {"a": "b"}, "tail": {"a": "z", "c": "b"}}
COPIERS = [copy.copy, copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it))]


def one_of_each(rows):
    automaton = Automaton(rows, states=[("q", number) for number in range(len(rows[0]))])
    question = Question("one", automaton.states[-2:])
    answer = reachcert.ask(automaton, question)
    proof = reachcert.certify_answer(automaton, question, answer)
    explanation = reachcert.explain(automaton)
    thresholds = reachcert.thresholds(automaton)
    latches = [(4 + 2 * number, 2, 0) for number in range(len(rows))]
    netlist = reachcert.Netlist.from_circuit(inputs=[2], latches=latches, input_names=["load"])
    asked = reachcert.CircuitQuestion(latches=range(len(rows)), drive=[], hold={"load": 1})
    return [
        netlist,
        asked,
        *reachcert.initialize(netlist, asked),
        automaton,
        question,
        answer,
        proof,
        reachcert.verify_answer(automaton, proof),
        reachcert.verify_answer(automaton, proof).word,
        reachcert.certify(automaton),
        reachcert.Words(automaton),
        next(reachcert.Words(automaton).steps()),
        reachcert.test_witness(automaton, automaton.states[:1]),
        reachcert.Analysis(automaton),
        thresholds,
        thresholds.sizes[0],
        reachcert.count_resets([automaton], at_least=0),
        reachcert.count_thresholds([automaton]),
        reachcert.count_thresholds([automaton]).sizes[0],
        reachcert.read_circuit(inputs=range(2, 2 * len(rows), 2)).circuit,
        explanation,
        explanation.cause,
        explanation.sets[0],
        explanation.sets[0].reasons[0],
    ]


ROWS, OTHER_ROWS = [[1, 2, 2], [1, 1, 2]], [[0, 3, 3, 2], [0, 2, 3, 3], [0, 3, 2, 2]]
EXCEPTIONS = [
    it
    for it in map(vars(reachcert).get, reachcert.__all__)
    if isinstance(it, type) and issubclass(it, Exception)
]


def test_every_class_is_tried():
    classes = {it for it in map(vars(reachcert).get, reachcert.__all__) if isinstance(it, type)}
    dicts = {reachcert.Options, reachcert.ReadOptions}
    assert classes == {*map(type, one_of_each(ROWS)), *EXCEPTIONS, *dicts, reachcert.Verdict}


def test_equal_values_are_one_key():
    made = zip(one_of_each(ROWS), one_of_each(ROWS), one_of_each(OTHER_ROWS), strict=True)
    for value, twin, other in made:
        assert value == twin and value is not twin and {value: 1}[twin] == 1
        assert value != other and hash(value) != hash(other) and value != object()


@pytest.mark.parametrize("copied", COPIERS)
def test_a_copy_is_equal(copied):
    for value in [*one_of_each(ROWS), *reachcert.Verdict]:
        twin = copied(value)
        assert type(twin) is type(value) and twin == value and hash(twin) == hash(value)
    states = Automaton(ROWS).states
    assert copied(states) == [0, 1, 2]


def behaviour(automaton):
    letters, states = list(automaton.letters), list(automaton.states)
    steps = [(state, letter) for state in states for letter in letters]
    return (
        (states, letters, automaton.write(), automaton.format, automaton.digest()),
        (automaton.transitions_added, automaton.added_sink),
        [automaton.original_letters(letter) for letter in letters],
        [automaton.next(*step) for step in steps],
        [automaton.uses_added([letter], Question("one", from_=[state])) for state, letter in steps],
    )


@pytest.mark.parametrize("copied", COPIERS)
@pytest.mark.filterwarnings("ignore:.* is taken as a state")
def test_a_copy_of_any_automaton_behaves_as_it_does(copied, machines, samples):
    def count(value, step):
        return None if step == 5 else (value + step) % 3

    for automaton in [
        *(Automaton(machine.transitions) for machine in machines[:20]),
        *(Automaton(GAPS, complete=it) for it in ("loop", "sink")),
        Automaton({"sink": {"a": "sink_"}, "zoo": {}}, complete="sink"),
        Automaton([[1, None], [0, 0]], complete="sink"),
        reachcert.generate("ladder", 20),
        reachcert.read(samples / "dial.dot"),
        reachcert.read(io.StringIO("p a z\nz a p\nz b z"), complete="sink"),
        reachcert.read(io.StringIO("2 3\n# added_sink: 1\n2 1\n1 1\n0 0")),
        *(
            reachcert.explore(
                [2], range(6, -1, -1), count, merge_letters=True, complete=it, state_name=hex
            )
            for it in ("loop", "sink")
        ),
    ]:
        twin = copied(automaton)
        assert twin == automaton and behaviour(twin) == behaviour(automaton)


def test_what_makes_automata_equal(tmp_path):
    whole = {"b": {"a": "b", "c": "b"}, "z": GAPS["z"], "tail": GAPS["tail"]}
    Automaton(whole).save(tmp_path / "whole.csv")
    assert reachcert.read(tmp_path / "whole.csv") == Automaton(whole) == Automaton(Automaton(whole))
    assert Automaton([[1, 2, 0], [1, 1, 2]], letters="ab") == reachcert.generate("cerny", 3)
    assert Automaton([[1, 1]], states="pq") == Automaton([[0, 0]], states="qp")
    alike = [
        Automaton([[0, 1]]),
        Automaton([[0, 1]], states="01"),
        Automaton([[0, 1]], letters="a"),
        Automaton([[0, 1], [0, 1]], letters="ab", merge_letters=True),
        Automaton([[0, 1], [0, 1]], letters="ac", merge_letters=True),
        Automaton([[None, 1]], complete="loop"),
        Automaton([[0, None]], complete="loop"),
        reachcert.explore([0, 1], [0], lambda state, _: state, state_name=hex),
    ]
    assert len({it.digest() for it in alike}) == 1 and len(set(alike)) == len(alike)


def test_answers_differ_in_the_state_that_is_stranded():
    answer = reachcert.reach(reachcert.generate("cerny", 4), [3], within=True, from_=[0], avoid=[1])
    assert answer.reason == "no-path-from" and answer != replace(answer, state=2)


@pytest.mark.parametrize("copied", COPIERS)
def test_a_copy_of_a_forgery_is_still_one(copied):
    automaton = Automaton(ROWS)
    fields = json.loads(reachcert.certify(automaton).encode("json"))
    fields.update(verdict="completely-reachable", complements=[])
    forged = reachcert.Certificate.decode(json.dumps(fields).encode(), automaton)
    assert forged != reachcert.certify(automaton)
    with pytest.raises(reachcert.Rejected):
        bool(copied(forged).verdict)


@pytest.mark.parametrize("copied", COPIERS)
def test_a_copy_of_an_exception_has_its_details(copied):
    raised = [kind("why") for kind in EXCEPTIONS]
    for call in [
        lambda: reachcert.read(io.BytesIO(b'digraph { p -> q [label="\xe9"] }')),
        lambda: reachcert.verify(ROWS, reachcert.certify(OTHER_ROWS)),
        lambda: Automaton(GAPS),
        lambda: reachcert.reach(ROWS, "p"),
        lambda: reachcert.reset(ROWS, budget=-1),
    ]:
        with pytest.raises(reachcert.Error) as caught:
            call()
        raised.append(caught.value)
    for error in raised:
        twin = copied(error)
        assert (type(twin), str(twin), repr(vars(twin))) == (
            type(error),
            str(error),
            repr(vars(error)),
        )


def test_other_processes():
    automata = [reachcert.generate("cerny", states) for states in (3, 4, 5)]
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert list(pool.map(reachcert.reset, automata)) == list(map(reachcert.reset, automata))
        assert all(it.verdict for it in pool.map(reachcert.certify, automata))
        error = pool.submit(Automaton, GAPS).exception()
        assert isinstance(error, reachcert.Partial) and (error.state, error.letter) == ("b", "c")
