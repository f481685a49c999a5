"""Every answer, in the user's own values, against brute force."""

import json

import pytest
import reachcert
from reachcert import test_witness


def test_verdicts_and_witnesses(machines):
    for machine in machines:
        automaton = reachcert.Automaton(machine.transitions)
        certificate = reachcert.certify(automaton)
        witnesses = machine.largest_unreachable()
        assert bool(reachcert.verify(automaton, certificate)) == (not witnesses)
        assert reachcert.decide(automaton) is certificate.verdict
        assert {machine.all - lacking for lacking in certificate.complements} == witnesses
        assert certificate.witness in (witnesses or {None})
        for subset in machine.subsets():
            test = test_witness(automaton, subset)
            if subset in witnesses:
                assert test.complements[0] == machine.all - subset
            if test.reason == "larger-predecessor":
                assert len(automaton.preimage(test.words[0], subset=subset)) > len(subset)
            assert not (test and subset in machine.distances)


def test_words(machines):
    for machine in machines:
        automaton = reachcert.Automaton(machine.transitions)
        words = reachcert.Words(automaton)
        for subset in machine.subsets():
            answer = words.reach(subset, shortest=True)
            if subset not in machine.distances:
                assert (answer.outcome, answer.word, bool(answer)) == ("none", None, False)
                continue
            assert answer and len(answer.word) == machine.distances[subset]
            assert machine.image(answer.word) == automaton.image(answer.word) == subset
            if subset != machine.all:
                word = words.extend(subset).word
                larger = automaton.preimage(word, subset=subset)
                assert len(larger) > len(subset) and machine.image(word, larger) == subset


def test_the_papers_engine_and_the_steps(machines):
    extended = 0
    for machine in machines:
        automaton = reachcert.Automaton(machine.transitions)
        is_reachable = not machine.largest_unreachable()
        assert bool(reachcert.decide(automaton, engine="paper")) == is_reachable
        words = reachcert.Words(automaton)
        steps = list(words.steps())
        for subset in set(machine.subsets()) - {machine.all}:
            found = [it.word for it in steps if it.holds in subset and not it.misses & subset]
            if is_reachable:
                assert found
                found.append(words.extend(subset, engine="paper").word)
            for word in found:
                larger = {it for it in machine.all if machine.image(word, [it]) <= subset}
                assert len(larger) > len(subset) and machine.image(word, larger) == subset
                extended += 1
    assert extended > 100
    with pytest.raises(reachcert.InvalidArgument, match="exact search"):
        reachcert.extend(reachcert.generate("cerny", 3), [0], engine="paper", shortest=True)


def test_reset_words(machines):
    for machine in machines:
        automaton = reachcert.Automaton(machine.transitions)
        lengths = [length for subset, length in machine.distances.items() if len(subset) == 1]
        answer = reachcert.reset(automaton, shortest=True, jobs=2)
        if lengths:
            assert len(answer.word) == min(lengths)
            assert len(machine.image(reachcert.reset(automaton).word)) == 1
            continue
        assert answer.reason == "unmergeable-pair"
        pairs = [frozenset(answer.pair)]
        for pair in pairs:
            assert len(pair) == 2
            pairs += {machine.image([it], pair) for it in automaton.letters} - set(pairs)


def test_giving_up_is_unknown():
    answer = reachcert.reset(reachcert.generate("cerny", 30), budget=100)
    assert (answer.outcome, answer.reason, answer.word) == ("unknown", "word-budget", None)
    with pytest.raises(reachcert.Error, match="unknown"):
        bool(answer)


def test_a_search_that_gives_up_keeps_its_best_word():
    states = range(101)
    permutations = [[(factor * state + 1) % 101 for state in states] for factor in (1, 2, 3)]
    automaton = reachcert.Automaton([*permutations, [1, *states[1:]]], letters="abcd")
    answer = reachcert.reset(automaton, shortest=True, budget=20_000)
    assert (answer.outcome, answer.word) == ("unknown", None)
    assert len(answer.best_word) == answer.upper_bound
    assert len(automaton.image(answer.best_word)) == 1
    assert reachcert.reset(automaton).best_word is None


def test_thresholds_of_the_largest_sizes(machines):
    for machine in machines:
        automaton = reachcert.Automaton(machine.transitions)
        every_size = reachcert.thresholds(automaton)
        for missing in (0, 1, 2, 9):
            found = reachcert.thresholds(automaton, missing=missing)
            assert found.sizes == every_size.sizes[-1 - missing :]
            assert found.verdict == every_size.verdict

    cerny = reachcert.generate("cerny", 100)
    found = reachcert.thresholds(cerny, missing=2)
    rows = [(entry.size, entry.reachable, entry.threshold) for entry in found.sizes]
    assert rows == [(98, 4950, 200), (99, 100, 100), (100, 1, 0)]
    assert len(reachcert.reach(cerny, found.sizes[0].subset, shortest=True).word) == 200
    page = found._repr_html_()
    assert "4950 of 4950" in page and "for sizes of at least 98" in page
    census = reachcert.count_thresholds([cerny], missing=1)
    assert [(entry.size, entry.threshold) for entry in census.sizes] == [(99, 100), (100, 0)]
    with pytest.raises(reachcert.InvalidArgument, match="would fit"):
        reachcert.thresholds(cerny, missing=50)


def test_thresholds(machines):
    for machine in machines:
        found = reachcert.thresholds(reachcert.Automaton(machine.transitions))
        assert bool(found.verdict) == (not machine.largest_unreachable())
        for size, row in enumerate(found.sizes, 1):
            lengths = [
                length for subset, length in machine.distances.items() if len(subset) == size
            ]
            assert (row.size, row.reachable) == (size, len(lengths))
            assert row.threshold == max(lengths, default=None) == machine.distances.get(row.subset)
    with pytest.raises(reachcert.BadInput, match="32 states"):
        reachcert.thresholds(reachcert.generate("cerny", 33))


def test_explanations(machines):
    for machine in machines:
        automaton = reachcert.Automaton(machine.transitions)
        explanation = reachcert.explain(automaton)
        sets = [machine.all - explained.complement for explained in explanation.sets]
        assert bool(sets) == bool(machine.largest_unreachable())
        assert explanation.cause is None or set(explanation.cause.states) <= machine.all
        for subset, explained in zip(sets, explanation.sets, strict=True):
            assert sum(len(reason.letters) for reason in explained.reasons) == 3
            for reason in explained.reasons:
                for letter in reason.letters:
                    sources = [
                        it for it in machine.subsets() if machine.image([letter], it) == subset
                    ]
                    if reason.kind == "never-enters":
                        assert reason.state in subset - machine.image([letter])
                    else:
                        assert sources == [sets[reason.set]]


def test_an_explanation_has_the_values_of_its_json(samples):
    never_entered = reachcert.Automaton({"p": {"a": "q"}, "q": {"a": "q"}})
    for automaton in (never_entered, reachcert.read(samples / "seven.csv")):
        explanation = reachcert.explain(automaton)
        fields = json.loads(explanation.write("json"))
        if cause := explanation.cause:
            assert fields["cause"] == {"kind": cause.kind, "state": "p", "text": cause.text}
        for explained, entry in zip(explanation.sets, fields["sets"], strict=True):
            found = [(it.kind, it.letters, it.text) for it in explained.reasons]
            assert found == [(it["kind"], it["letters"], it["text"]) for it in entry["reasons"]]


def test_analysis_and_alphabets():
    automaton = reachcert.Automaton([[1, 2, 3, 0], [1, 1, 2, 3], [0, 0, 0, 0]], letters="abc")
    analysis = reachcert.Analysis(automaton)
    assert analysis.ranks == {"a": 4, "b": 3, "c": 1}
    assert analysis.orbits == [{0, 1, 2, 3}] and not analysis.has_small_orbits
    assert (analysis.reset_bound, analysis.reaching_bound(2)) == (11, 10)
    assert reachcert.minimal_alphabet(automaton) == ["a", "b"]
    assert {"a", "b"} <= set(reachcert.sufficient_letters(automaton))


def test_families_are_the_programs(program):
    automaton = reachcert.generate("mixed", 50, seed=3, shuffle=True)
    assert automaton.write("plain") == program(
        "generate", "mixed", "50", "--seed", "3", "--shuffle"
    )
    halves = [reachcert.circular(4, part=(index, 2)) for index in range(2)]
    assert sum(bool(reachcert.decide(it)) for half in halves for it in half) == 128
    with pytest.raises(reachcert.InvalidArgument, match="one of cerny"):
        reachcert.generate("nope", 3)


def test_an_unknown_state_or_letter_is_named():
    automaton = reachcert.generate("cerny", 4)
    with pytest.raises(reachcert.InvalidArgument) as caught:
        reachcert.reach(automaton, [0, 4])
    assert caught.value.state == 4
    with pytest.raises(reachcert.InvalidArgument, match="no letter 'c'"):
        automaton.image("abc")
    with pytest.raises(reachcert.InvalidArgument, match="collection of states"):
        reachcert.extend(automaton, "12")
