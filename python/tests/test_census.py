"""Enumerations and counts, against published values and the program."""

import json
from functools import reduce
from operator import add

import pytest
import reachcert


def test_the_published_lengths_of_4_states():
    census = reachcert.count_resets(reachcert.binary(4), at_least=9)
    assert (census.automata, census.none, census.unknown) == (2836, 651, 0)
    assert list(census.lengths.items()) == list(
        enumerate([102, 939, 734, 204, 128, 42, 22, 10, 4], 1)
    )
    assert [len(reachcert.reset(it, shortest=True).word) for it in census.kept] == [9] * 4
    assert reachcert.count_resets(list(reachcert.binary(4)), at_least=9) == census


def test_parts_add_up():
    parts = [reachcert.count_resets(reachcert.binary(4, part=(index, 3))) for index in range(3)]
    assert reduce(add, parts) == reachcert.count_resets(reachcert.binary(4))
    automata = list(reachcert.binary(4))
    parts = [reachcert.count_thresholds(automata[at : at + 500]) for at in range(0, 2836, 500)]
    assert reduce(add, parts) == reachcert.count_thresholds(reachcert.binary(4))
    with pytest.raises(TypeError):
        parts[0] + 1


def test_thresholds_are_counted_as_the_program_counts_them(program, tmp_path):
    path = str(tmp_path / "part.txt")
    program("generate", "circular", "8", "--reduced", "--part", "1/5", "-o", path)
    expected = json.loads(program("thresholds", "--count", "--json", path))
    census = reachcert.count_thresholds(reachcert.circular(8, reduced=True, part=(1, 5)))
    assert census.automata == expected["automata"] == 141_120 // 5
    assert census.completely_reachable == expected["completely_reachable"]
    assert len(census.exceeding) == expected["exceeding_don"] > 0
    assert all(reachcert.thresholds(it).exceeds_don for it in census.exceeding)
    assert expected["sizes"] == [
        {"size": it.size, "threshold": it.threshold, "automaton": json.loads(it.automaton.write())}
        for it in census.sizes
    ]


def test_given_automata_are_kept_as_they_are_and_their_errors_pass():
    named = reachcert.Automaton({"p": {"x": "q"}, "q": {"x": "q"}})
    assert reachcert.count_resets([[[0]], named], at_least=1).kept == [named]
    assert reachcert.count_resets([]).automata == 0
    with pytest.raises(ZeroDivisionError):
        reachcert.count_resets([[0]] if 1 / number else None for number in (1, 0))
    with pytest.raises(reachcert.InvalidArgument, match="32 states"):
        reachcert.count_thresholds([reachcert.generate("cerny", 33)])


def test_a_count_takes_what_is_left_and_can_be_stopped():
    automata = reachcert.binary(3)
    next(automata)
    assert reachcert.count_resets(automata).automata == 128 and list(automata) == []

    def stop(done, total):
        if done > 0:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        reachcert.count_resets(reachcert.binary(8), progress=stop)


def test_the_sporadic_automata_and_more_random_letters(program):
    lengths = [
        reachcert.thresholds(reachcert.generate(it)).reset_length for it in ("kari", "roman")
    ]
    assert lengths == [25, 16]
    written = program("generate", "random", "9", "--letters", "4")
    assert reachcert.generate("random", 9, letters=4).write("plain") == written
    with pytest.raises(TypeError, match="`states` is an int"):
        reachcert.generate("cerny")
    with pytest.raises(reachcert.InvalidArgument, match="takes `letters`"):
        reachcert.generate("cerny", 4, letters=3)
