//! The exact answer for a small circuit, from its table and the engines for automata.
//!
//! A reset word of the automaton of all states sets every latch. The table has no place for an
//! input that is free.

use std::ops::Range;

use super::checkpoints::proved_word;
use super::finding::Finding;
use super::groups::prove_apart;
use super::problem::Problem;
use crate::answer::{Disproof, Outcome};
use crate::collections::{Random, WorkLimit};
use crate::formats::ReadOptions;
use crate::formats::aiger::read_netlist;
use crate::options::Options;
use crate::table::NO_BITS;
use crate::trusted::circuit::{Cube, Digit, Run};
use crate::trusted::{Error, ErrorKind, Goal, Letter, Question, Result, State};
use crate::words::Words;

/// The work of storing a transition. Simulating one adds a unit for every 128 gates.
const WORK_PER_TRANSITION: u64 = 8;

/// Whether the problem has a table that so much work can make.
pub(super) fn fits(problem: &Problem<'_>, work: u64) -> bool {
    let per_transition = WORK_PER_TRANSITION + problem.netlist.gate_count() as u64 / 128;
    let most_bits = (work / per_transition).max(1).ilog2() as usize;
    let bits = problem.latch_count() + problem.netlist.input_count();
    bits <= most_bits && !problem.has_free_inputs()
}

/// The work that a search for a shortest word deserves: it passes over all letters many times.
pub(super) fn work_for_shortest(problem: &Problem<'_>) -> u64 {
    256 << (problem.latch_count() + problem.netlist.input_count())
}

/// Looks for a reset word with one of the `lengths`, or else for two states that never merge. Once
/// some word bounds the lengths, it looks for a shortest one, and those that are too short leave
/// the range.
pub(super) fn solve(
    problem: &Problem<'_>,
    lengths: &mut Range<usize>,
    random: &mut Random,
) -> Result<Finding> {
    let reading = ReadOptions { any_state: true, ..ReadOptions::default() };
    let named = match read_netlist(problem.netlist.clone(), &reading, problem.meter) {
        Err(error) if error.kind() == ErrorKind::TooLarge => return Err(Error::OutOfWork),
        named => named?,
    };
    // The search has a meter of its own, and does not tell what it spends. If it gives up, that is
    // all that it was given.
    let work = problem.meter.work_left() / 4 * 3;
    let shortest = lengths.end < usize::MAX;
    let options = Options { budget: problem.budget, shortest, ..problem.meter.watching() };
    let answer =
        Words::of(named.automaton()).ask_within(work, &Question::new(Goal::One), &options)?;
    if matches!(answer.outcome, Outcome::Unknown(_)) {
        problem.meter.poll(work.try_into().unwrap_or(usize::MAX))?;
    }
    if let Some(word) = answer.outcome.word().filter(|_| shortest && problem.asks_for_all()) {
        lengths.start = word.len();
    }
    let cube_of = |name: &str| {
        let digits = if name == NO_BITS { "" } else { name };
        Cube(digits.bytes().map(|digit| Digit::of(digit == b'1')).collect())
    };

    match (answer.outcome, answer.best_word) {
        (Outcome::Found(letters), _) | (_, Some(letters)) if letters.len() < lengths.end => {
            let vector_of = |letter: &Letter| cube_of(&named.letter_names().at(letter.index()));
            let vectors = Vec::from_iter(letters.iter().map(vector_of));
            Ok(Finding::Word(proved_word(problem, vectors)?))
        }
        (Outcome::None(Disproof::UnmergeablePair(first, second)), _) => {
            let pair = [first, second].map(|state: State| Run {
                state: cube_of(&named.state_names().at(state.index())),
                inputs: Cube(vec![Digit::Same; problem.netlist.input_count()]),
            });
            let differs = |&latch: &usize| pair[0].state[latch] != pair[1].state[latch];
            let Some(latch) = problem.asked_latches().find(differs) else {
                return Ok(Finding::Nothing);
            };
            Ok(prove_apart(problem, &pair, latch, random)?.into())
        }
        _ => Ok(Finding::Nothing),
    }
}
