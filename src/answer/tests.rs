//! No engine gives a wrong word, so only a test from inside can see the check refuse one.

use super::*;
use crate::families::Family;
use crate::graph::LazyPreimages;
use crate::trusted::{CheckedQuestion, Goal, Letter, Meter, Question};

#[test]
fn only_words_that_work_get_through() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut passed = [0; 3];
    for seed in 0..3000 {
        let family = [Family::Random, Family::Structured][seed % 2];
        let automaton = family.generate(random.usize(2..30), seed as u64).unwrap();
        let letters = 0..automaton.letter_count() as u32;
        let word =
            Vec::from_iter((0..random.usize(..12)).map(|_| Letter(random.u32(letters.clone()))));
        let after = |state| word.iter().fold(state, |at, &letter| automaton.next(at, letter));
        let mut image = Vec::from_iter(automaton.states().map(after));
        image.sort_unstable();
        image.dedup();
        let mut subset = match seed % 3 {
            0 => image.clone(),
            _ => random.choose_multiple(automaton.states(), seed % 4 + 1),
        };
        subset.sort_unstable();
        let sources = automaton.states().filter(|&state| subset.contains(&after(state)));
        let extends = sources.count() > subset.len() && subset.iter().all(|q| image.contains(q));
        let (found, meter) = (|| Outcome::Found(word.clone()), &Meter::silent());
        let steers = |question| {
            let task = CheckedQuestion::of(&question, &automaton, meter).unwrap();
            checked_steering(&automaton, &task, found(), u64::MAX, meter).is_ok()
        };
        let preimages = LazyPreimages::new(&automaton);
        let reaching = Question { target: Some(subset.clone()), ..Question::new(Goal::Exactly) };
        let cases = [
            (
                checked_extending(&automaton, &preimages, &subset, found(), u64::MAX, meter)
                    .is_ok(),
                extends,
            ),
            (steers(reaching), image == subset),
            (steers(Question::new(Goal::One)), image.len() == 1),
        ];
        for ((passes, works), passed) in cases.into_iter().zip(&mut passed) {
            assert_eq!(passes, works, "seed {seed}");
            *passed += usize::from(works);
        }
    }
    assert!(passed.iter().all(|count| (50..2900).contains(count)), "{passed:?}");
}
