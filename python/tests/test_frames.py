"""pandas frames and networkx graphs give the machine that was meant, or say why not."""

import io
import warnings

import networkx as nx
import pandas as pd
import pytest
import reachcert
from reachcert import Automaton

GAPS = {0: {"a": 1, "b": 3}, 1: {"a": 0}, 3: {"a": 3, "b": 0}}


def edges_of(transitions):
    return [(p, letter, q) for p, row in transitions.items() for letter, q in row.items()]


def test_every_form_is_the_dict(machines):
    for machine in machines[:30]:
        meant, edges = Automaton(machine.transitions), edges_of(machine.transitions)
        index = pd.Index(machine.states, dtype=object, tupleize_cols=False, name="state")
        rows = [list(row.values()) for row in machine.transitions.values()]
        table = pd.DataFrame(rows, index, pd.Index(["tick", 0, ("move", -1)]), dtype=object)
        listed = pd.DataFrame(edges, columns=["From", "input", "next state"], dtype=object)
        listed["output"] = 1
        assert Automaton(table) == Automaton(table.reset_index()) == meant
        assert Automaton(listed) == Automaton(listed.iloc[::-1, ::-1]) == meant
        assert Automaton(pd.DataFrame(edges, dtype=object), columns=(0, 1, 2)) == meant

        labelled = nx.MultiDiGraph([(p, q, {"label": a, "weight": 1}) for p, a, q in edges])
        keyed = nx.MultiDiGraph([(p, q, a, {}) for p, a, q in edges])
        simple = nx.DiGraph()
        for p, letter, q in edges:
            simple.add_edge(p, q)
            simple[p][q].setdefault("moves", []).append(letter)
        assert Automaton(labelled) == Automaton(keyed) == Automaton(simple, label="moves") == meant


@pytest.mark.parametrize("name", ["six.csv", "seven.csv"])
def test_a_frame_is_its_file(samples, name):
    assert Automaton(pd.read_csv(samples / name, comment="#")) == reachcert.read(samples / name)


def test_an_automatons_states_and_letters_index_a_frame():
    table = pd.DataFrame({"b": ["q", "q"], "a": ["p", "q"]}, ["q", "p"])
    automaton = Automaton(table)
    assert table.loc[automaton.states, automaton.letters].to_numpy().tolist() == [
        ["q", "q"],
        ["p", "q"],
    ]
    assert pd.Series(automaton.states).tolist() == ["p", "q"]


def test_gaps_are_refused_or_completed():
    table = pd.DataFrame.from_dict(GAPS, orient="index")
    listed = pd.DataFrame([*edges_of(GAPS), (1, "b", None)], columns=["from", "input", "to"])
    graph = nx.MultiDiGraph([(p, q, {"input": a}) for p, a, q in edges_of(GAPS)])
    for source in (table, table.astype("Int64"), table.fillna(-1), listed, graph):
        with pytest.raises(reachcert.Partial) as caught:
            reachcert.reset(source)
        assert (caught.value.state, caught.value.letter) == (1, "b")
        assert Automaton(source, complete="sink") == Automaton(GAPS, complete="sink")
    graph.add_node("alone")
    with pytest.warns(reachcert.ReadWarning, match="no transition in or out"):
        assert "alone" in Automaton(graph, complete="loop").states


def test_numbers_that_could_be_either():
    frame = pd.DataFrame([(0, 0, 1), (0, 1, 1), (1, 0, 0), (1, 1, 1)], columns=list("xyz"))
    with pytest.raises(reachcert.Ambiguous, match="columns="):
        Automaton(frame)
    assert len(Automaton(frame, columns=list("xyz")).states) == 2
    assert len(Automaton(frame.rename_axis("state")).states) == 4
    cerny = pd.DataFrame({"a": [1, 2, 3, 0], "b": [1, 1, 2, 3]})
    assert Automaton(cerny) == reachcert.generate("cerny", 4)
    verbs = pd.DataFrame({"start": ["q", "q"], "on": ["p", "q"], "end": ["p", "p"]}, ["p", "q"])
    assert Automaton(verbs).letters == ["end", "on", "start"]


def test_an_index_that_went_through_a_file_is_no_letter():
    table = pd.DataFrame({"a": [0, 0, 1], "b": [2, 1, 1]}, [2, 0, 1])
    assert Automaton(pd.read_csv(io.StringIO(table.to_csv()))) == Automaton(table)


@pytest.mark.parametrize(
    ("text", "is_doubtful"),
    [
        ("from,input,to,guard\np,a,q,x>0\nq,a,p,\n", True),
        ("from,input,to,Probability\np,a,q,0.5\nq,a,p,1\n", True),
        ("from,input,to,to\np,a,q,p\nq,a,p,q\n", True),
        ("from,input,to,output\np,a,q,x\nq,a,p,y\n", False),
        ("state,a,b,accepting\n0,1,2,0\n1,2,2,0\n2,0,1,0\n", True),
        ("state,a,b,good\n0,1,2,0\n1,2,2,1\n2,0,1,1\n", True),
        ("state,a,b,cost\n0,1,2,2\n1,2,2,1\n2,0,1,2\n", True),
        ("state,a,b,initial\np,q,p,p\nq,p,p,\n", True),
        ("state,a,b,c\n0,1,2,0\n1,2,2,1\n2,0,1,1\n", False),
        ("state,negate,fix\n-1,1,-1\n0,0,0\n1,-1,1\n", False),
        ("state,push,cost\np,q,p\nq,p,p\n", False),
    ],
)
def test_a_frame_is_doubted_when_its_file_is(text, is_doubtful):
    def doubts(make, source):
        with warnings.catch_warnings(record=True) as record:
            warnings.simplefilter("always")
            try:
                make(source, complete="loop")
            except reachcert.Malformed:
                return True
        assert all(it.filename == __file__ for it in record)
        return bool(record)

    assert doubts(reachcert.read, io.StringIO(text)) == is_doubtful
    assert doubts(Automaton, pd.read_csv(io.StringIO(text))) == is_doubtful


def test_listed_letters_are_not_doubted():
    frame = pd.DataFrame({"a": [1, 2, 0], "final": [0, 0, 1]})
    assert Automaton(frame, letters=["a", "final"]).letters == ["a", "final"]


def test_a_guard_on_an_edge_is_doubted_at_the_users_line():
    graph = nx.DiGraph([(0, 0, {"label": "a", "guard": "x > 0"})])
    with pytest.warns(reachcert.ReadWarning, match='the attribute "guard" is ignored') as record:
        reachcert.reset(graph)
    assert record[0].filename == __file__


def listed(*rows):
    return pd.DataFrame(rows, columns=["from", "input", "to"])


@pytest.mark.parametrize(
    ("source", "options", "error"),
    [
        (pd.DataFrame(), {}, reachcert.InvalidArgument),
        (pd.DataFrame({"a": [1, 2]}), {}, reachcert.NoSuchTarget),
        (pd.DataFrame({"a": [1, 0.5]}), {}, reachcert.NoSuchTarget),
        (pd.DataFrame({"a": [1, 0], "final": [True, False]}), {}, reachcert.NoSuchTarget),
        (pd.DataFrame({"a": [[0, 1], [0]]}), {}, reachcert.NoSuchTarget),
        (pd.DataFrame({"a": ["p", "p"]}, ["p", "p"]), {}, reachcert.BadName),
        (pd.DataFrame({"state": ["p", None], "a": "p"}), {}, reachcert.InvalidArgument),
        (pd.DataFrame([[0, 0]], columns=["a", "a"]), {}, reachcert.BadName),
        (nx.to_pandas_adjacency(nx.cycle_graph(4)), {}, reachcert.Ambiguous),
        (pd.DataFrame({"state": [1, 2], "read": [2, 1], "next": [1, 1]}), {}, reachcert.Ambiguous),
        (nx.MultiDiGraph([(0, 0, "e0", {"move": "a"})]), {}, reachcert.Ambiguous),
        (nx.DiGraph([(0, 0, {"label": float("nan")})]), {}, reachcert.Nondeterministic),
        (listed(("p", "a", "p"), ("p", "a", "q")), {}, reachcert.Nondeterministic),
        (listed(("p", "a", "p"), ("p", None, "p")), {}, reachcert.Nondeterministic),
        (listed(("p", "a", "p"), (None, "a", "p")), {}, reachcert.InvalidArgument),
        (listed(("p", "a", "p")), {"columns": ("from", "on", "to")}, reachcert.InvalidArgument),
        (nx.Graph([(0, 0, {"label": "a"})]), {}, TypeError),
        (nx.MultiDiGraph([(0, 0), (0, 0)]), {}, reachcert.Ambiguous),
        (nx.DiGraph([(0, 0, {"weight": 2})]), {}, reachcert.Ambiguous),
        (nx.DiGraph([(0, 0, {"label": "a"})]), {"label": "on"}, reachcert.InvalidArgument),
        (nx.DiGraph([(0, 0, {"label": "a"}), (0, 1, {})]), {}, reachcert.Nondeterministic),
    ],
)
def test_what_is_no_automaton_is_refused(source, options, error):
    with pytest.raises(error):
        Automaton(source, complete="loop", **options)
