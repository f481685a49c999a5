"""Files, against the program."""

import doctest
import io
import json
from contextlib import nullcontext

import pytest
import reachcert


def test_the_program_verifies_what_was_saved(machines, program, tmp_path):
    for machine, ending in zip(machines, ["cert", "json"] * 10, strict=False):
        automaton = reachcert.Automaton(machine.transitions)
        certificate = reachcert.certify(automaton)
        automaton.save(tmp_path / "model.json")
        certificate.save(tmp_path / f"proof.{ending}")
        report = program("verify", tmp_path / "model.json", tmp_path / f"proof.{ending}", "--json")
        assert json.loads(report)["verdict"] == certificate.verdict.value
    assert len(list(tmp_path.iterdir())) == 3


def test_what_the_program_wrote_is_verified(samples, program, tmp_path):
    program("certify", samples / "seven.csv", "-o", tmp_path / "seven.cert")
    automaton = reachcert.read(samples / "seven.csv")
    certificate = reachcert.Certificate.load(tmp_path / "seven.cert", automaton)
    assert certificate.complements == [{"q0", "q5"}, {"q1", "q6"}]
    with pytest.raises(reachcert.Rejected) as caught:
        reachcert.verify(reachcert.read(samples / "six.csv"), certificate)
    assert caught.value.rule == "automaton"


def test_a_forgery_gives_no_verdict(samples):
    automaton = reachcert.read(samples / "seven.csv")
    fields = json.loads(reachcert.certify(automaton).encode("json"))
    fields.update(verdict="completely-reachable", complements=[])
    forged = reachcert.Certificate.decode(json.dumps(fields).encode(), automaton)
    assert "not verified" in repr(forged)
    for use in (
        lambda: reachcert.verify(automaton, forged),
        lambda: forged.verdict,
        lambda: forged.witness,
        lambda: reachcert.Words(automaton, forged),
        lambda: reachcert.explain(automaton, forged),
        forged._repr_html_,
    ):
        with pytest.raises(reachcert.Rejected, match="complements"):
            use()


@pytest.mark.parametrize("ending", ["json", "dot", "csv", "att", "aut", "txt", "g"])
def test_every_format_reads_back(samples, tmp_path, ending):
    automaton = reachcert.read(samples / "dial.dot")
    has_names = ending in ("json", "dot", "csv")
    with nullcontext() if has_names else pytest.warns(reachcert.WriteWarning) as record:
        automaton.save(tmp_path / f"dial.{ending}")
    assert has_names or record[0].filename == __file__
    assert reachcert.read(tmp_path / f"dial.{ending}").digest() == automaton.digest()


def test_a_failed_save_leaves_the_old_file(tmp_path):
    path = tmp_path / "old.dot"
    path.write_text("old")
    with pytest.raises(reachcert.BadName) as caught:
        reachcert.Automaton({"\x07": {"a": "\x07"}}).save(path)
    assert caught.value.state == "\x07"
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]


def test_a_refusal_has_its_place_and_a_doubt_is_a_warning(tmp_path):
    path = tmp_path / "clash.dot"
    path.write_bytes(b'digraph {\n p -> p [label="\xe9"]\n p -> q [label="\xe9"]\n}')
    with pytest.raises(reachcert.Nondeterministic, match=r"clash\.dot: line 3") as caught:
        reachcert.read(path)
    assert (caught.value.line, caught.value.state, caught.value.letter) == (3, "p", "é")
    assert caught.value.warnings[0].setting == "charset"
    assert caught.value.__notes__.count(f"warning: {caught.value.warnings[0]}") == 1

    partial = b'digraph { p -> q [label="\xe9"] }'
    with pytest.raises(reachcert.Partial, match="complete='loop'"):
        reachcert.read(io.BytesIO(partial))
    with pytest.warns(reachcert.ReadWarning, match="1252") as record:
        reachcert.read(io.BytesIO(partial), complete="loop")
    assert record[0].filename == __file__


def test_several_automata_and_bad_arguments(tmp_path):
    text = "1 1 0\n1 2 1 0\n"
    assert [len(it.states) for it in reachcert.read_all(io.StringIO(text))] == [1, 2]
    assert reachcert.read(io.StringIO(text), index=1).states == ["0", "1"]
    with pytest.raises(reachcert.Ambiguous, match="index"):
        reachcert.read(io.StringIO(text))
    with pytest.raises(TypeError, match="colour"):
        reachcert.read(io.StringIO(text), colour=True)
    with pytest.raises(FileNotFoundError):
        reachcert.read(tmp_path / "absent")


def test_the_docstrings_and_the_version(program):
    assert doctest.testmod(reachcert) == (0, 4)
    assert all(getattr(reachcert, name).__doc__ for name in reachcert.__all__)
    assert program("--version") == f"reachcert {reachcert.__version__}\n"


def test_the_caller_says_what_a_file_means():
    rows = "nach,von,mit\nq,p,a\nq,q,a\nr,q,b\n"
    listed = reachcert.read(io.StringIO(rows), columns=("von", "mit", "nach"), letters=["a"])
    assert (list(listed.states), list(listed.letters)) == (["p", "q"], ["a"])
    with pytest.raises(reachcert.InvalidArgument, match='the letters are "a"') as caught:
        reachcert.read(io.StringIO("p a p"), letters=["b"])
    assert (caught.value.setting, caught.value.letter) == ("letters", "b")
    with pytest.raises(TypeError, match="list of names"):
        reachcert.read(io.StringIO("p a p"), letters="a")

    controller = 'HOA: v1 AP: 1 "o" controllable-AP: 0 --BODY-- State: 0 [0] 0 --END--'
    with pytest.warns(reachcert.ReadWarning, match="mealy=True"):
        reachcert.read(io.StringIO(controller), complete="loop")
    assert len(reachcert.read(io.StringIO(controller), mealy=True).letters) == 1


def test_a_strict_reading_raises_its_warning():
    guarded = "from,input,to,guard\np,a,p,ready\n"
    with pytest.raises(reachcert.Ambiguous, match="guard") as caught:
        reachcert.read(io.StringIO(guarded), strict=True)
    assert (caught.value.line, len(caught.value.warnings)) == (1, 1)
    assert list(reachcert.read(io.StringIO("p a p"), strict=True).states) == ["p"]


def test_a_table_with_a_row_for_each_letter_names_its_argument():
    table = "Event,Idle,Run\nstart,Run,Run\nstop,Idle,Idle\n"
    with pytest.raises(reachcert.Ambiguous, match="transpose=True"):
        reachcert.read(io.StringIO(table))
    assert list(reachcert.read(io.StringIO(table), transpose=True).letters) == ["start", "stop"]
