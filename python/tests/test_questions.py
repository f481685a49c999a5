"""Questions and the certificates of their answers, against brute force."""

import json
import random
from collections import Counter
from subprocess import CalledProcessError

import pytest
import reachcert
from reachcert import AnswerCertificate, Question, certify_answer, verify_answer

PARTIAL = {"p": {"a": "q", "b": "p"}, "q": {"a": "q"}}


def shortest_length(machine, question):
    avoid = question.avoid or frozenset()
    start = question.from_ or machine.all - avoid
    target = question.target or machine.all
    distances = {start: 0}
    queue = [start]
    for subset in queue:
        is_goal = {
            "exactly": subset == target,
            "within": subset <= target,
            "one": subset <= target and len(subset) == 1,
        }
        if is_goal[question.goal]:
            return distances[subset]
        for letter in machine.transitions[machine.states[0]]:
            image = machine.image([letter], subset)
            if image not in distances and not image & avoid:
                distances[image] = distances[subset] + 1
                queue.append(image)
    return None


def random_question(machine, chance):
    avoid = chance.sample(machine.states, chance.randrange(min(2, len(machine.states))))
    allowed = [state for state in machine.states if state not in avoid]
    from_, target = (chance.sample(allowed, chance.randint(1, len(allowed))) for _ in range(2))
    goal = chance.choice(["exactly", "within", "one"])
    return Question(goal, target, from_=chance.choice([from_, None]), avoid=avoid or None)


def test_answers_and_their_proofs(machines):
    chance = random.Random(0)
    reasons = Counter()
    for machine in machines:
        automaton = reachcert.Automaton(machine.transitions)
        words = reachcert.Words(automaton)
        for _ in range(8):
            question = random_question(machine, chance)
            length = shortest_length(machine, question)
            answer = words.ask(question, shortest=True)
            reasons[answer.reason] += 1
            assert (len(answer.word) if answer else None) == length
            if answer and question.goal == "one":
                start = question.from_ or machine.all - (question.avoid or set())
                assert machine.image(answer.word, start) == {answer.state}
            file = certify_answer(automaton, question, answer, shortest=True).encode()
            proved = verify_answer(automaton, AnswerCertificate.decode(file, automaton))
            assert (proved.question, proved.outcome) == (question, answer.outcome)
            assert (proved.length, proved.shortest, bool(proved)) == (length, *[bool(answer)] * 2)
            assert proved.word == answer.word
            assert proved.state == (answer.state if answer else None)
    assert len(reasons) > 5


def test_every_witness_has_a_proof(machines):
    for machine in machines[:60]:
        automaton = reachcert.Automaton(machine.transitions)
        words = reachcert.Words(automaton)
        for subset in machine.subsets():
            proof = certify_answer(automaton, Question("extend", subset), words.extend(subset))
            is_witness = bool(reachcert.test_witness(automaton, subset))
            assert verify_answer(automaton, proof).witness == is_witness


def test_keywords():
    cerny = reachcert.generate("cerny", 4)
    assert reachcert.reset(cerny, into=iter([3])).state == 3
    assert reachcert.reset(cerny, from_=[0, 1], shortest=True).word == ["b"]
    assert reachcert.reach(cerny, [1, 2, 3], within=True, from_=[1]).word == []
    assert reachcert.reach(cerny, [1, 2, 3], from_=[1]).reason == "too-few-states"
    stranded = reachcert.reach(cerny, [3], within=True, from_=[0], avoid=[1])
    assert (stranded.reason, stranded.state) == ("no-path-from", 0)
    assert reachcert.ask(cerny, Question("one")) == reachcert.reset(cerny)


def test_careful():
    automaton = reachcert.Automaton(PARTIAL, complete="sink")
    careless = reachcert.reset(automaton)
    assert careless.state == automaton.added_sink == "sink"
    assert automaton.uses_added(careless.word)
    careful = reachcert.reset(automaton, careful=True)
    assert careful.state == "q" and not automaton.uses_added(careful.word)
    assert not automaton.uses_added("b", Question("one", from_=["p"]))
    question = Question("one", careful=True)
    proof = certify_answer(automaton, question, careful)
    assert verify_answer(automaton, proof, question).question.avoid == {"sink"}

    cerny = reachcert.generate("cerny", 3)
    assert cerny.added_sink is None and reachcert.reset(cerny, careful=True)
    with pytest.raises(ValueError, match="complete='sink'"):
        reachcert.reset(reachcert.Automaton(PARTIAL, complete="loop"), careful=True)


def test_a_saved_machine_keeps_its_sink_or_warns(tmp_path):
    automaton = reachcert.Automaton({"p": {"a": "z"}, "z": {"a": "p", "b": "p"}}, complete="sink")
    careful = Question("one", careful=True)
    none = certify_answer(automaton, careful, reachcert.ask(automaton, careful))
    careless = certify_answer(automaton, Question("one"), reachcert.reset(automaton))
    for name in ("saved.json", "saved.dot"):
        automaton.save(tmp_path / name)
        saved = reachcert.read(tmp_path / name)
        assert saved == automaton and verify_answer(saved, none, careful).outcome == "none"
        with pytest.raises(reachcert.Rejected):
            verify_answer(saved, careless, careful)
    with pytest.warns(reachcert.WriteWarning, match="added sink"):
        automaton.save(tmp_path / "saved.csv")


def test_a_reason_has_the_programs_text(tmp_path, program):
    swap = reachcert.Automaton({"on hook": {"lift": "off"}, "off": {"lift": "on hook"}})
    answer = reachcert.reset(swap)
    assert answer.message == 'no word sends off and "on hook" to one state'
    swap.save(tmp_path / "swap.json")
    with pytest.raises(CalledProcessError) as caught:
        program("reset", tmp_path / "swap.json")
    assert answer.message in caught.value.stdout

    assert reachcert.extend(swap, swap.states).message == "no set is larger than that of all states"
    cerny = reachcert.generate("cerny", 8)
    assert reachcert.reset(cerny).message is None
    with pytest.raises(reachcert.Error, match="outgrew the budget"):
        bool(reachcert.reset(cerny, budget=1))


def test_closed_parts(machines):
    proper = 0
    for machine in machines:
        automaton = reachcert.Automaton(machine.transitions)
        for state in machine.states:
            part = {state}
            for _ in machine.states:
                part |= {end for start in part for end in machine.transitions[start].values()}
            proper += part != machine.all
            assert automaton.closed_part(state) == (None if part == machine.all else part)
    assert proper > 10

    partial = reachcert.Automaton(PARTIAL, complete="sink")
    assert [partial.closed_part(state) for state in ("p", "q", "sink")] == [None, {"q"}, {"sink"}]


def test_bad_questions():
    automaton = reachcert.Automaton({("z", 1): {"a": 5}, 5: {"a": 5}})
    with pytest.raises(ValueError, match=r"also avoided: \('z', 1\)") as caught:
        reachcert.reset(automaton, from_=[("z", 1)], avoid=[("z", 1)])
    assert caught.value.state == ("z", 1)
    for question, cause in [
        (Question("within"), "no target"),
        (Question("one", []), "empty"),
        (Question("one", from_=[]), "no state is left"),
        (Question("one", [6]), "no state 6"),
    ]:
        with pytest.raises(reachcert.InvalidArgument, match=cause):
            reachcert.ask(automaton, question)
    with pytest.raises(reachcert.InvalidArgument, match="collection"):
        Question("one", "idle")
    with pytest.raises(reachcert.InvalidArgument, match="one of exactly"):
        Question("reset")


@pytest.mark.parametrize("name", ["reset.cert", "reset.json"])
def test_files(tmp_path, program, name):
    cerny, question = reachcert.generate("cerny", 4), Question("one")
    model, path = tmp_path / "model.json", tmp_path / name
    cerny.save(model)
    certify_answer(cerny, question, reachcert.ask(cerny, question)).save(path)
    assert json.loads(program("verify", model, path, "--json"))["outcome"] == "found"
    program("reset", model, "--shortest", "-o", path)
    proof = AnswerCertificate.load(path, cerny)
    assert verify_answer(cerny, proof, Question("one", from_=range(4))).length == 9
    with pytest.raises(reachcert.Rejected) as caught:
        verify_answer(cerny, proof, Question("one", [1]))
    assert caught.value.rule == "question"

    with pytest.raises(reachcert.Malformed, match="of an answer"):
        reachcert.Certificate.load(path, cerny)
    for call in (reachcert.verify, reachcert.Words, reachcert.explain, reachcert.minimal_alphabet):
        with pytest.raises(TypeError, match="of a verdict"):
            call(cerny, proof)
    with pytest.raises(TypeError, match="of an answer"):
        verify_answer(cerny, reachcert.certify(cerny))
    with pytest.raises(reachcert.Malformed):
        AnswerCertificate.decode(reachcert.certify(cerny).encode(), cerny)


def test_what_cannot_be_certified():
    cerny, question = reachcert.generate("cerny", 8), Question("one")
    answer = reachcert.reset(cerny, shortest=True)
    assert certify_answer(cerny, question, answer, shortest=True, budget=1) is None
    assert certify_answer(cerny, question, reachcert.reset(cerny, budget=1)) is None
    with pytest.raises(reachcert.InvalidArgument, match="end"):
        certify_answer(cerny, Question("one", [0]), answer)

    forged = json.loads(certify_answer(cerny, question, answer).encode("json"))
    forged["answer"]["word"]["symbols"].pop()
    with pytest.raises(reachcert.Rejected) as caught:
        verify_answer(cerny, AnswerCertificate.decode(json.dumps(forged).encode(), cerny))
    assert caught.value.rule == "end"


def test_a_limit_on_work_is_no_rejection():
    cerny, question = reachcert.generate("cerny", 100), Question("one")
    of_answer = certify_answer(cerny, question, reachcert.reset(cerny))
    for verify, proof in [(verify_answer, of_answer), (reachcert.verify, reachcert.certify(cerny))]:
        with pytest.raises(reachcert.OutOfWork) as caught:
            verify(cerny, proof, work_limit=100)
        assert not isinstance(caught.value, reachcert.Rejected | reachcert.BadInput)
        assert verify(cerny, proof, work_limit=10**8) == verify(cerny, proof)
