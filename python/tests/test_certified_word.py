"""The word and the question that a certificate proves, from certificates that are made by hand."""

import json
import pickle
from itertools import islice

import pytest
import reachcert
from reachcert import AnswerCertificate, Automaton, Question, Rejected, verify_answer

CERNY = reachcert.generate("cerny", 3)
RESET = Question("one")


def claim(phrases: list[list[int]], symbols: list[int], **lists: list[int]) -> AnswerCertificate:
    """A claim about resetting CERNY."""
    file = {
        "format": "reachcert-answer",
        "version": 1,
        "automaton": {"states": 3, "letters": 2, "sha256": CERNY.digest()},
        "question": {"goal": "one", "from": None, "target": None, "avoid": None} | lists,
        "answer": {
            "word": {"phrases": phrases, "symbols": symbols},
            **dict.fromkeys(["images", "preimages", "predecessors"]),
        },
    }
    return AnswerCertificate.decode(json.dumps(file).encode(), CERNY)


def doubling_claim(doublings: int) -> AnswerCertificate:
    """Its word is "ba", 2**doublings times, and then "baaba"."""
    phrases = [[1, 0]] + [[symbol, symbol] for symbol in range(2, 2 + doublings)]
    return claim(phrases, [2 + doublings, 1, 0, 0, 1, 0])


def test_a_word_is_the_same_however_it_is_compressed() -> None:
    flat = verify_answer(CERNY, claim([], [1, 0, 0, 1]))
    packed = verify_answer(CERNY, claim([[1, 0], [0, 1]], [2, 3]))
    assert (list(packed.word), len(packed.word), packed.state) == (list("baab"), 4, 1)
    assert flat.word == packed.word == list("baab") and hash(flat.word) == hash(packed.word)
    assert packed.word != list("baaa") and packed.word != list("baa")
    assert repr(packed.word) == "<reachcert.CertifiedWord ['b', 'a', 'a', 'b']>"


def test_the_letters_are_those_of_the_automaton_that_is_given() -> None:
    renamed = Automaton([[1, 2, 0], [1, 1, 2]], letters="xy")
    proof = claim([], [1, 0, 0, 1])
    word = verify_answer(renamed, proof).word
    assert word == list("yxxy") == pickle.loads(pickle.dumps(word))
    assert word != verify_answer(CERNY, proof).word


def test_a_word_of_several_pieces() -> None:
    word = verify_answer(CERNY, doubling_claim(13)).word
    assert "".join(word) == "ba" * 2**13 + "baaba" and CERNY.image(word) == {2}


def test_a_word_of_a_trillion_letters_is_never_spelled_out() -> None:
    proof = doubling_claim(39)
    proved = verify_answer(CERNY, proof, RESET)
    assert (len(proved.word), proved.length, proved.state) == (2**40 + 5, 2**40 + 5, 2)
    assert "".join(islice(proved.word, 10_000)) == "ba" * 5000
    assert f"… {2**40 - 15} more" in repr(proved)
    assert {proved.word: 1}[pickle.loads(pickle.dumps(proved)).word] == 1
    with pytest.raises(Rejected, match=str(2**40 + 5)):
        verify_answer(CERNY, proof, word="baab")


def test_demanding_a_word() -> None:
    proof = claim([], [1, 0, 0, 1])
    assert verify_answer(CERNY, proof, RESET, word=iter("baab"))
    for other in ["", "baa", "baaa", "baabb"]:
        with pytest.raises(Rejected) as caught:
            verify_answer(CERNY, proof, RESET, word=other)
        assert caught.value.rule == "question"


def test_none_is_not_the_empty_word() -> None:
    empty = verify_answer(CERNY, claim([], [], **{"from": [2]}), word=[])
    assert empty and empty.word == [] and empty.state == 2

    swap = Automaton([[1, 0]])
    none = reachcert.certify_answer(swap, RESET, reachcert.reset(swap))
    assert none is not None and verify_answer(swap, none).word is None
    with pytest.raises(Rejected):
        verify_answer(swap, none, word=[])


def test_the_proved_question_has_sets() -> None:
    proof = claim([], [1], **{"from": [1, 0] * 40, "target": [1, 1], "avoid": [2, 2]})
    assert verify_answer(CERNY, proof).question == Question("one", {1}, from_={0, 1}, avoid={2})
