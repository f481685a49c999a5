//! Reading and demanding the certified word. `judge` compares it with the literal reading too.

use reachcert::{Automaton, Error, Goal, Letter, ProvedAnswer, Question, Rule, State};

use crate::support::literal_answer::judge;
use crate::support::raw_answer::{EXTEND, Image, Item, RawAnswer, WITHIN, Word};
use crate::support::{automaton, shuffled};

/// Both letters reset this automaton, each to the state of its own number.
fn last_letter() -> Automaton {
    automaton(&[&[0, 0], &[1, 1]])
}

fn proved(phrases: &[[u32; 2]], symbols: &[u32]) -> ProvedAnswer {
    let word = Some(Word { phrases: phrases.into(), symbols: symbols.into() });
    let asked = RawAnswer::new(&last_letter(), &Question::new(Goal::One));
    RawAnswer { word, ..asked }.verify(&last_letter()).unwrap()
}

fn refusal(proved: &ProvedAnswer, letters: &[u32]) -> Option<String> {
    match proved.demand_word(&Vec::from_iter(letters.iter().copied().map(Letter))) {
        Ok(()) => None,
        Err(Error::Rejected(why)) if why.rule == Rule::Question => Some(why.message),
        Err(other) => panic!("{other}"),
    }
}

#[test]
fn the_longest_word_is_read_lazily_and_outlives_its_proof() {
    // Symbol s + 1 is 01 repeated, with 2ˢ letters.
    let mut phrases = vec![[0, 1]];
    phrases.extend((2..63).map(|symbol| [symbol, symbol]));
    let proved = proved(&phrases, &Vec::from_iter((1..64).rev()));
    assert_eq!((proved.length, proved.state), (Some(i64::MAX as u64), Some(State(1))));
    assert!(refusal(&proved, &[0, 1]).unwrap().contains("length 9223372036854775807"));

    let mut letters = proved.word.as_ref().unwrap().letters().unwrap();
    drop(proved);
    assert!(letters.by_ref().take(1000).eq((0..1000).map(|place| Letter(place % 2))));
    assert_eq!(letters.remaining(), i64::MAX as u64 - 1000);
}

#[test]
fn deeply_nested_phrases_need_no_large_stack() {
    const DEPTH: u32 = 200_000;
    let phrases = Vec::from_iter((1..=DEPTH).map(|symbol| [symbol, 0]));
    let word = proved(&phrases, &[DEPTH + 1]).word.unwrap();
    let read = move || Vec::from_iter(word.letters().unwrap());
    let letters = std::thread::Builder::new().stack_size(1 << 16).spawn(read).unwrap().join();
    assert_eq!(letters.unwrap(), [vec![Letter(1)], vec![Letter(0); DEPTH as usize]].concat());
}

#[test]
fn only_the_very_word_meets_a_demand() {
    let proved = proved(&[[0, 1], [2, 2]], &[3, 0]);
    assert_eq!(refusal(&proved, &[0, 1, 0, 1, 0]), None);
    for (letters, why) in [
        (&[][..], "has length 0"),
        (&[0, 1, 0, 1], "has length 4"),
        (&[0, 1, 0, 1, 0, 0], "has length 6"),
        (&[1, 1, 0, 1, 0], "at letter 1 of 5"),
        (&[0, 1, 0, 1, 2], "at letter 5 of 5"),
    ] {
        assert!(refusal(&proved, letters).unwrap().contains(why), "{letters:?}");
    }
}

#[test]
fn no_word_is_not_the_empty_word() {
    let still = automaton(&[&[0, 1]]);
    let mut question = Question::new(Goal::One);
    let both = Item { depth: 0, set: Image { exact: false, states: vec![0, 1] }, hints: vec![0] };
    let none = RawAnswer { images: Some(vec![both]), ..RawAnswer::new(&still, &question) };
    assert!(refusal(&none.verify(&still).unwrap(), &[]).unwrap().contains("no word"));

    question.from = Some(vec![State(1); 3]);
    let empty = RawAnswer { word: Some(Word::default()), ..RawAnswer::new(&still, &question) };
    let proved = empty.verify(&still).unwrap();
    assert_eq!(refusal(&proved, &[]), None);
    assert_eq!((proved.question.from, proved.state), (Some(vec![State(1)]), Some(State(1))));
}

/// The verifier treats rare and frequent phrases differently, and merges repeated states late.
#[test]
fn long_words_with_rare_and_frequent_phrases_agree_with_the_literal_reading() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut tally = std::collections::BTreeMap::new();
    for _ in 0..1500 {
        // Two permutations, and a letter that merges two states. The word seldom has that letter.
        let mut rows = [(); 3].map(|()| [shuffled(&mut random, 0..5), vec![5]].concat());
        rows[2][0] = random.u32(..6);
        let automaton = Automaton::from_rows(&rows).unwrap();
        let mut symbol_below = |end: u32| match random.u32(..end) {
            2 if random.u32(..8) > 0 => 0,
            symbol => symbol,
        };
        let phrases = Vec::from_iter((3..11).map(|end| [symbol_below(end), symbol_below(end)]));
        let symbols = Vec::from_iter((0..30 * symbol_below(6)).map(|_| symbol_below(11)));
        let word = Some(Word { phrases, symbols });
        let reset = RawAnswer { word, ..RawAnswer::new(&automaton, &Question::new(Goal::One)) };
        let target = Some(shuffled(&mut random, 0..5)[..random.usize(1..5)].to_vec());
        let extend = RawAnswer { goal: EXTEND, target: target.clone(), ..reset.clone() };
        let within = RawAnswer { goal: WITHIN, target, avoid: Some(vec![5]), ..reset };
        for raw in [extend, within] {
            let outcome = judge(&automaton, &raw).map_or_else(|broken| broken[0], |_| "valid");
            *tally.entry((raw.goal, outcome)).or_insert(0) += 1;
        }
    }
    assert!(tally.len() == 5 && tally.values().all(|&count| count > 20), "{tally:?}");
}
