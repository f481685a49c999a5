"""A dict, a frame or a graph gets the warnings that its file would get."""

import io
import json
import re
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import reachcert
from automata.fa.nfa import NFA
from reachcert import Automaton

MISSING = [None, float("nan"), np.float32("nan"), pd.NA, pd.NaT]
PARTIAL = {"p": {"a": "q", "b": "p"}, "q": {"a": "p"}}


def outcome(make, source, **options):
    """The automaton, and its warnings without their lines and their advice."""
    with warnings.catch_warnings(record=True) as record:
        warnings.simplefilter("always")
        automaton = make(source, complete="loop", **options)
    assert all(it.filename == __file__ for it in record)
    return automaton, [re.sub(r"^line \d+: |; (see|try) .*", "", str(it.message)) for it in record]


def assert_same_as_file(source, text, concern):
    automaton, given = outcome(Automaton, source)
    read, expected = outcome(reachcert.read, io.StringIO(text))
    assert (automaton, given) == (read, expected)
    if concern is None:
        assert not given and Automaton(source, complete="loop", strict=True) == read
        return
    assert concern in given[0]
    with pytest.raises(reachcert.Ambiguous, match="strict") as caught:
        Automaton(source, complete="loop", strict=True)
    assert len(caught.value.warnings) == len(given)
    if automaton.transitions_added:
        with pytest.raises(reachcert.Partial, match=re.escape(concern)) as caught:
            Automaton(source)
        assert "complete=" not in " ".join([str(caught.value), *caught.value.__notes__])


@pytest.mark.parametrize("gap", [*MISSING, "", "-", "—"])
def test_a_gap_is_no_state(gap):
    rows = {"p": PARTIAL["p"], "q": {"a": "p", "b": gap}}
    edges = [(p, letter, q) for p, row in rows.items() for letter, q in row.items()]
    table = pd.DataFrame.from_dict(rows, orient="index", dtype=object)
    sources = [rows, table, pd.DataFrame(edges, columns=["from", "input", "to"], dtype=object)]
    if gap is not None:
        sources.append(nx.MultiDiGraph([(p, q, {"label": letter}) for p, letter, q in edges]))
    for source in sources:
        assert Automaton(source, complete="sink") == Automaton(PARTIAL, complete="sink")
        with pytest.raises(reachcert.Partial, match="complete='loop'"):
            Automaton(source, strict=True)


@pytest.mark.parametrize("name", ["", "-"])
def test_a_sign_with_a_row_is_a_state(name):
    rows = {name: {"a": "p"}, "p": {"a": name}}
    listed = pd.DataFrame([(name, "a", "p"), ("p", "a", name)], columns=["from", "input", "to"])
    graph = nx.DiGraph([(name, "p", {"label": "a"}), ("p", name, {"label": "a"})])
    for source in (rows, pd.DataFrame.from_dict(rows, orient="index"), listed, graph):
        assert Automaton(source).next("p", "a") == name


@pytest.mark.parametrize("missing", MISSING[1:])
def test_a_missing_value_has_no_row_and_is_no_letter(missing):
    for source in ({missing: {"a": "p"}, "p": {"a": "p"}}, {"p": {missing: "p"}}):
        with pytest.raises(reachcert.BadName, match="missing value"):
            Automaton(source, complete="loop")


def test_the_sets_of_an_nfa_are_no_states():
    rows = {"p": {"a": {"p", "q"}}, "q": {"a": {"q"}}}
    nfa = NFA(
        states={"p", "q"},
        input_symbols={"a"},
        transitions=rows,
        initial_state="p",
        final_states=set(),
    )
    for source in (nfa.transitions, {"p": {"a": ("p", "q")}}):
        with pytest.raises(reachcert.Nondeterministic, match="collection of targets"):
            Automaton(source, complete="loop")
    subsets = {frozenset("p"): {"a": frozenset("pq")}, frozenset("pq"): {"a": frozenset()}}
    assert frozenset() in outcome(Automaton, subsets)[0].states


@pytest.mark.parametrize(
    ("rows", "concern"),
    [
        (PARTIAL, None),
        ({"p": {"a": "q", "output": "x"}, "q": {"a": "p", "output": "y"}}, "or hold, a flag"),
        ({"p": {"a": "q", "output": "p"}, "q": {"a": "p", "output": "p"}}, None),
        ({"p": {"go": "q"}, "q": {"Go": "p"}}, "another spelling"),
        ({"p": {"a": "q", "else": "p"}, "q": {"a": "p"}}, "may overlap"),
        ({"p": {"a": "q", "eps": "p"}, "q": {"a": "p", "eps": "p"}}, "the empty word"),
        ({"p": {"a": "q", "b": "same"}, "q": {"a": "p", "b": "p"}}, "is taken as a state"),
    ],
)
def test_a_dict_is_judged_as_json(rows, concern):
    assert_same_as_file(rows, json.dumps({"transitions": rows}), concern)


@pytest.mark.parametrize(
    ("text", "concern"),
    [
        ("from,input,to,guard,note\np,a,q,,x\nq,a,p,-,y\n", None),
        (",from,input,to\n0,p,a,q\n1,q,a,p\n", None),
        ("state,a,b\np,q,-\nq,p,p\n", None),
        ("from,input,to,guard\np,a,q,x>0\nq,a,p,\n", 'the column "guard" is ignored'),
        ("state,label,button,next\np,w,a,q\np,x,b,p\nq,y,a,p\nq,z,b,p\n", '"button", and not'),
        ("state,event,trigger,next\np,w,a,q\np,x,b,p\nq,y,a,p\nq,z,b,p\n", '"trigger", and not'),
        ("from,input,to\np,1x,q\np,00,p\nq,10,p\nq,00,q\n", "whose bits match"),
        ("from,input,to\nidle,go,busy\nbusy,go,idle\nAll states,stop,idle\n", '"All states"'),
    ],
)
def test_a_frame_is_judged_as_csv(text, concern):
    assert_same_as_file(pd.read_csv(io.StringIO(text)), text, concern)


@pytest.mark.parametrize("index", [None, 0])
def test_a_corner_may_say_that_the_states_run_across(index):
    frame = pd.read_csv(io.StringIO("input\\state,0,1\n0,1,0\n1,0,0\n"), index_col=index)
    with pytest.raises(reachcert.Ambiguous, match="the states run across"):
        Automaton(frame, strict=True)


def test_named_columns_settle_the_choice():
    frame = pd.read_csv(io.StringIO("state,event,trigger,next\np,w,a,p\np,x,b,p\n"))
    assert Automaton(frame, columns=("state", "trigger", "next"), strict=True).letters == ["a", "b"]
    table = pd.DataFrame({"a": [1, 2, 0], "final": [0, 0, 1]})
    assert Automaton(table, letters=["a"], strict=True).letters == ["a"]


def test_the_named_index_of_a_list_is_a_column():
    frame = pd.read_csv(io.StringIO("guard,from,input,to\nx>0,p,a,p\n"), index_col="guard")
    with pytest.warns(reachcert.ReadWarning, match='the column "guard" is ignored'):
        Automaton(frame)


def through_pydot(text):
    # pydot warns of its own use of pyparsing.
    with warnings.catch_warnings(action="ignore"):
        return nx.nx_pydot.read_dot(io.StringIO(text))


@pytest.mark.parametrize(
    ("body", "concern"),
    [
        (
            'rankdir=LR; node [shape=circle]; p -> q [label="a"]; "q" -> p [label=a, color=red]',
            None,
        ),
        (r'p -> q [label="say \"a\""]; q -> p [label="say \"a\""]', None),
        ("p -> q [label=a, ltail=cluster0]; q -> p [label=a]", '"ltail" is ignored'),
        ("p [timeout=q]; p -> q [label=a]; q -> p [label=a]", '"timeout" is ignored'),
        ("edge [guard=ready]; p -> q [label=a]; q -> p [label=a]", '"guard" is ignored'),
    ],
)
def test_a_graph_is_judged_as_dot(body, concern):
    text = f"digraph {{ {body} }}"
    assert_same_as_file(through_pydot(text), text, concern)


@pytest.mark.parametrize("label", ["a,b", r"press\nmotor_up()"])
def test_a_label_that_dot_would_split_is_not_taken_in_silence(label):
    graph = through_pydot(f'digraph {{ p -> q [label="{label}"]; q -> p [label="{label}"] }}')
    with pytest.warns(reachcert.ReadWarning, match="may stand for several letters") as record:
        assert Automaton(graph).letters == [label]
    assert record[0].message.setting is None


def test_keys_that_count_edges_are_no_letters():
    written = io.StringIO()
    nx.nx_pydot.write_dot(nx.MultiDiGraph([(0, 1), (0, 1), (1, 0), (1, 0)]), written)
    counted = through_pydot(written.getvalue())
    with pytest.raises(reachcert.Ambiguous, match="pass label="):
        Automaton(counted)
    assert Automaton(counted, label="key", strict=True).letters == ["0", "1"]

    bits = nx.MultiDiGraph([(p, p ^ bit, str(bit), {}) for p in (0, 1) for bit in (0, 1)])
    with pytest.warns(reachcert.ReadWarning, match="may only number the edge"):
        assert Automaton(bits) == Automaton(bits, label="key")
