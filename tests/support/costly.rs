//! Small certificates of answers that would cost a careless verifier much, for tests and benchmarks.

use reachcert::{Automaton, Goal, Question, State};

use super::raw_answer::*;

fn without_hints<T>(set: T) -> Item<T> {
    Item { depth: 0, set, hints: Vec::new() }
}

/// A "none" for each kind of list, with `count` letters and as many items without hints. Only the
/// last rule, `depth`, rejects them.
pub fn many_letters(count: usize) -> (Automaton, [RawAnswer; 3]) {
    let still = Automaton::from_fn(2, count, |state, _| state).unwrap();
    let reset = RawAnswer::new(&still, &Question::new(Goal::One));
    let images = vec![without_hints(Image { exact: false, states: vec![0, 1] }); count];
    let patterns = (0..count as u32).map(|item| without_hints(vec![vec![item % 2]])).collect();
    let sets = vec![without_hints(vec![0]); count];
    let extend = RawAnswer { goal: EXTEND, target: Some(vec![0]), ..reset.clone() };
    let answers = [
        RawAnswer { images: Some(images), ..reset.clone() },
        RawAnswer { preimages: Some(Preimages { region: None, patterns }), ..reset },
        RawAnswer { predecessors: Some(Predecessors { complements: false, sets }), ..extend },
    ];
    (still, answers)
}

/// A valid proof of a shortest word, with exact images of two states. Each lies within each of the
/// patterns, which have `pattern_size` states, and misses its last class.
pub fn enclosed_images(images: u32, patterns: usize, pattern_size: u32) -> (Automaton, RawAnswer) {
    let constant = Automaton::from_fn(pattern_size as usize + 1, 1, |_, _| State(0)).unwrap();
    let exact = |states| without_hints(Image { exact: true, states });
    let pairs = (0..images).map(|image| 1 + image % (pattern_size - 2)).map(|q| vec![q, q + 1]);
    let all_states = Vec::from_iter(0..=pattern_size);
    let around = without_hints(vec![Vec::from_iter(1..pattern_size), vec![0]]);
    let patterns = [vec![without_hints(vec![vec![0]])], vec![around; patterns]].concat();
    let answer = RawAnswer {
        target: Some(vec![0]),
        word: Some(Word { phrases: Vec::new(), symbols: vec![0] }),
        images: Some([all_states].into_iter().chain(pairs).map(exact).collect()),
        preimages: Some(Preimages { region: None, patterns }),
        ..RawAnswer::new(&constant, &Question::new(Goal::One))
    };
    (constant, answer)
}
