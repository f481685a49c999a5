//! Shortest words on series that are hard for an exact search, beside the best plain search for
//! each. The plain searches give only the length, and keep no word.

use std::collections::HashSet;
use std::hash::{BuildHasherDefault, Hasher};
use std::hint::black_box;

use reachcert::{Automaton, Goal, Options, Question, State, Words};

use crate::race;
use crate::support::series::{self, careful_reset, without_the_far_pair};

type Ask = fn(&Automaton) -> Question;
type PlainSearch = fn(&Automaton) -> usize;
/// Its name, the sizes to try, its generator, its question and its plain search.
type Series<'a> = (&'a str, &'a [usize], fn(usize) -> Automaton, Ask, PlainSearch);

pub fn table() {
    let reset: Ask = |_| Question::new(Goal::One);
    let permuted = |states| series::permutations_and_a_merge(states, 3, 1);
    let all: [Series<'_>; 5] = [
        ("`swaps`", &[20, 22, 24, 26], series::swaps, reset, with_a_bit_a_subset),
        ("three permutations and a merge", &[20, 22, 24], permuted, reset, with_a_bit_a_subset),
        ("`counter`", &[27, 30, 33, 39], series::counter, careful_reset, with_a_hash_set),
        ("`far-pair`", &[1000, 4000, 8000], series::far_pair, without_the_far_pair, of_complements),
        ("`constant`", &[1 << 18, 1_000_000], series::constant, reset, with_sorted_lists),
    ];
    println!("| Series | States | Length | Ours, ms | Plain search, ms | Ratio |");
    println!("| --- | --: | --: | --: | --: | --: |");
    let options = &Options::default().with_shortest(true);
    for (name, sizes, generate, ask, plain_search) in all {
        for &states in sizes {
            let automaton = &generate(states);
            let question = &ask(automaton);
            let (mut ours, mut plain) = (None, 0);
            let ask = &mut || {
                let answer = Words::of(automaton).ask(question, options).expect("memory");
                ours = answer.outcome.word().map(<[_]>::len);
            };
            let times = race(2, [ask, &mut || plain = plain_search(black_box(automaton))]);
            assert_eq!(ours, Some(plain), "{name} with {states} states");
            let [our_time, plain_time] = times.map(|seconds| 1e3 * seconds);
            let ratio = our_time / plain_time;
            println!(
                "| {name} | {states} | {plain} | {our_time:.0} | {plain_time:.0} | {ratio:.1} |"
            );
        }
    }
}

/// The length of a shortest word to a goal. `follow` adds the unseen children of a set to a level.
fn least_length<S>(
    start: S,
    is_goal: impl Fn(&S) -> bool,
    mut follow: impl FnMut(&S, &mut Vec<S>),
) -> usize {
    let (mut level, mut next, mut length) = (vec![start], Vec::new(), 0);
    while !level.iter().any(&is_goal) {
        assert!(!level.is_empty(), "the series has a word");
        level.drain(..).for_each(|set| follow(&set, &mut next));
        std::mem::swap(&mut level, &mut next);
        length += 1;
    }
    length
}

/// Sets a bit, and says whether it was clear.
fn mark(seen: &mut [u64], number: usize) -> bool {
    let (word, bit) = (&mut seen[number / 64], 1 << (number % 64));
    let is_new = *word & bit == 0;
    *word |= bit;
    is_new
}

/// For each letter and each byte of a set, the image of each value of that byte.
fn byte_tables<const BYTES: usize>(automaton: &Automaton) -> Vec<[[u64; 256]; BYTES]> {
    let table = |row: &[State], byte: usize| {
        std::array::from_fn(|value| {
            let held = (0..8).filter(|bit| value >> bit & 1 == 1);
            held.filter_map(|bit| row.get(8 * byte + bit)).fold(0, |image, to| image | 1 << to.0)
        })
    };
    let tables = |letter| std::array::from_fn(|byte| table(automaton.row(letter), byte));
    automaton.letters().map(tables).collect()
}

fn image<const BYTES: usize>(tables: &[[u64; 256]; BYTES], set: u64) -> u64 {
    tables
        .iter()
        .zip(set.to_le_bytes())
        .fold(0, |image, (table, byte)| image | table[byte as usize])
}

/// A reset word of up to 32 states.
fn with_a_bit_a_subset(automaton: &Automaton) -> usize {
    let (letters, states) = (byte_tables::<4>(automaton), automaton.state_count());
    let mut seen = vec![0; 1 << (states - 6)];
    let is_single = |set: &u32| set.is_power_of_two();
    least_length(u32::MAX >> (32 - states), is_single, |&set, next| {
        let images = letters.iter().map(|tables| image(tables, set.into()) as u32);
        next.extend(images.filter(|&image| mark(&mut seen, image as usize)));
    })
}

/// One multiplication, since the standard hasher would flatter us.
#[derive(Default)]
struct Multiplying(u64);

impl Hasher for Multiplying {
    fn write(&mut self, _: &[u8]) {
        unreachable!("only numbers are hashed");
    }

    fn write_u64(&mut self, set: u64) {
        self.0 = set.wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(26);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

/// A reset word of up to 40 states that avoids the last.
fn with_a_hash_set(automaton: &Automaton) -> usize {
    let (letters, gap) = (byte_tables::<5>(automaton), 1 << (automaton.state_count() - 1));
    let mut seen = HashSet::<u64, BuildHasherDefault<Multiplying>>::default();
    let is_single = |set: &u64| set.is_power_of_two();
    least_length(gap - 1, is_single, |&set, next| {
        let images = letters.iter().map(|tables| image(tables, set));
        next.extend(images.filter(|&image| image < gap && seen.insert(image)));
    })
}

/// The word to all states but the far pair, over pairs of missing states with a bit for each. The
/// number n stands for no state. The second letter excludes state 0, and merges two states.
fn of_complements(automaton: &Automaton) -> usize {
    let none = automaton.state_count();
    let targets =
        |letter| automaton.row(letter).iter().map(|to| to.index()).chain([none]).collect();
    let rows: Vec<Vec<usize>> = automaton.letters().map(targets).collect();
    let merged = [none - 3, none - 1];
    let mut seen = vec![0; (none + 1) * (none + 1) / 64 + 1];
    let is_far_pair = |missing: &[usize; 2]| *missing == [none / 2 - 1, none - 1];
    least_length([none; 2], is_far_pair, |&missing, next| {
        let turned = missing.map(|state| rows[0][state]);
        let after =
            missing.map(|state| if merged.contains(&state) { none } else { rows[1][state] });
        let second = match after {
            _ if missing == merged => Some([0, rows[1][merged[0]]]),
            [p, q] if p == none || q == none => Some([0, p.min(q)]),
            _ => None,
        };
        for [p, q] in [Some(turned), second].into_iter().flatten() {
            let (p, q) = (p.min(q), p.max(q));
            if mark(&mut seen, p * (none + 1) + q) {
                next.push([p, q]);
            }
        }
    })
}

/// A reset word of any number of states.
fn with_sorted_lists(automaton: &Automaton) -> usize {
    let mut seen = HashSet::new();
    let is_single = |set: &Vec<State>| set.len() == 1;
    least_length(automaton.states().collect(), is_single, |set, next| {
        for letter in automaton.letters() {
            let mut image = Vec::from_iter(set.iter().map(|&state| automaton.next(state, letter)));
            image.sort_unstable();
            image.dedup();
            if seen.insert(image.clone()) {
                next.push(image);
            }
        }
    })
}
