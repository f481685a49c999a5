"""A wrong argument of any public function is a TypeError that says what to pass."""

import inspect
import io

import numpy as np
import pytest
import reachcert
from aalpy.utils import generate_random_mealy_machine
from calls import calls, parameters

CERNY = reachcert.generate("cerny", 4)


class Useless:
    __hash__ = None


def test_every_argument_of_every_call(tmp_path):
    tried = 0
    for function, arguments in calls(CERNY, tmp_path).items():
        function(**arguments)
        for name in parameters(function):
            wanted = "expected an Automaton" if name in ("automaton", "source") else f"`{name}` is"
            for wrong in [Useless(), *[None] * (name in arguments.keys() - {"state", "letter"})]:
                with pytest.raises(TypeError, match=f"^{wanted}.*, not (an instance of|None)"):
                    function(**{**arguments, name: wrong})
                tried += 1
        with pytest.raises(TypeError, match="colour"):
            function(**arguments, colour=True)
    assert tried > 250


def test_every_call_takes_what_an_automaton_is_made_of(tmp_path):
    mealy = generate_random_mealy_machine(5, ["a", "b"], ["x", "y"])
    for state in mealy.states:
        state.transitions["reset"] = mealy.states[1]
    tried = 0
    for function, arguments in calls(reachcert.Automaton(mealy), tmp_path).items():
        if "automaton" in arguments:
            assert function(**{**arguments, "automaton": mealy}) == function(**arguments)
            tried += 1
    assert tried > 15


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        (lambda: reachcert.reset("machine.dot"), r"reachcert\.read"),
        (lambda: reachcert.certify(io.StringIO("1 1 0")), r"reachcert\.read"),
        (lambda: reachcert.read(b"1 1 0"), "io.BytesIO"),
        (lambda: reachcert.read("a.csv", letters="ab"), "list of names"),
        (lambda: reachcert.read("a.csv", letters=[0, 1]), "list of names"),
        (lambda: reachcert.verify(reachcert.certify(CERNY), CERNY), "from certify"),
        (lambda: reachcert.verify(CERNY, "cerny.cert"), r"Certificate\.load"),
        (lambda: reachcert.reset(CERNY, into=3), "collection of states"),
        (lambda: reachcert.reset(CERNY, into="3"), r"such as \['3'\]"),
        (lambda: reachcert.reset(CERNY, into=[[3]]), "hashable"),
        (lambda: reachcert.reset(CERNY, shortes=True), "it takes .*shortest"),
        (lambda: reachcert.reset(CERNY, budget=1e6), "an int, not the float"),
        (lambda: reachcert.test_witness(CERNY, [[0]]), "hashable"),
        (lambda: CERNY.image(reachcert.reset(CERNY)), "the `word` of an answer"),
        (lambda: reachcert.circular(3, part="1/2"), "a pair"),
        (lambda: CERNY.save(io.StringIO()), "pathlib.Path"),
        (lambda: reachcert.explore([[0]], "a", max), "a state is a hashable"),
        (lambda: reachcert.explore([0], [["a"]], max), "a letter is a hashable"),
        (lambda: reachcert.explore([0], "a", lambda *_: []), "`successor` gives is a hashable"),
        (lambda: reachcert.explore([0], "a", lambda *_: 0, state_name=int), "gives a str"),
        (lambda: reachcert.Automaton([[0]], states=[[0]]), "hashable"),
        (lambda: reachcert.Automaton({0: {0: {}}}), "hashable"),
        (lambda: reachcert.Automaton([[0]], label="a"), "networkx"),
        (lambda: reachcert.Automaton(CERNY, merge_letters=True), "never changes"),
    ],
)
def test_likely_slips(call, advice):
    with pytest.raises(TypeError, match=advice):
        call()


@pytest.mark.parametrize("number", [-1, 2**64])
def test_a_number_out_of_range_is_named(number):
    with pytest.raises(reachcert.InvalidArgument, match="`budget` is from 0") as caught:
        reachcert.reset(CERNY, budget=number)
    assert isinstance(caught.value, OverflowError)


def test_numpys_values_will_do_and_signatures_are_kept():
    answer = reachcert.reset(CERNY, shortest=np.True_, jobs=np.int8(1), into=np.array([1]))
    assert len(answer.word) == 9
    assert len(list(reachcert.circular(3, part=map(int, "13")))) == 9
    assert list(inspect.signature(CERNY.next).parameters) == ["state", "letter"]
