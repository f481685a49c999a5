//! The exact answer for a small circuit, from its table and the engines for automata.
//!
//! A reset word of the automaton of all states sets every latch. The table has no place for an
//! input that is free.

use super::checkpoints::of_known_word;
use super::finding::Finding;
use super::groups::prove_apart;
use super::problem::Problem;
use super::word::Word;
use crate::answer::{Disproof, Outcome};
use crate::collections::{Random, WorkLimit};
use crate::formats::ReadOptions;
use crate::formats::aiger::read_netlist;
use crate::options::Options;
use crate::table::NO_BITS;
use crate::trusted::circuit::{Cube, Digit, Run};
use crate::trusted::{Error, ErrorKind, Goal, Letter, Meter, Question, Result, State};
use crate::words::Words;

/// The work of storing a transition. Simulating one adds a unit for every 128 gates.
const WORK_PER_TRANSITION: u64 = 8;

/// Whether the problem has a table that so much work can make.
pub(super) fn fits(problem: &Problem<'_>, work: u64) -> bool {
    let per_transition = WORK_PER_TRANSITION + problem.netlist.gate_count() as u64 / 128;
    let most_bits = (work / per_transition).max(1).ilog2() as usize;
    let bits = problem.latch_count() + problem.netlist.input_count();
    bits <= most_bits && problem.driven().all(|is_driven| is_driven)
}

/// Looks for a reset word of fewer than `bound` steps, a shortest one if the work allows, or else
/// for two states that never merge.
pub(super) fn solve(
    problem: &Problem<'_>,
    bound: usize,
    random: &mut Random,
    budget: u64,
    meter: &Meter<'_>,
) -> Result<Finding> {
    let reading = ReadOptions { any_state: true, ..ReadOptions::default() };
    let named = match read_netlist(problem.netlist.clone(), &reading, meter) {
        Err(error) if error.kind() == ErrorKind::TooLarge => return Err(Error::OutOfWork),
        named => named?,
    };
    let words = Words::of(named.automaton());
    let reset = |shortest| {
        // The search has a meter of its own, and what it spends is not told.
        let (work, options) =
            (meter.work_left() / 3, Options { budget, shortest, ..meter.watching() });
        let answer = words.ask_within(work, &Question::new(Goal::One), &options)?;
        if matches!(answer.outcome, Outcome::Unknown(_)) {
            meter.poll(work.try_into().unwrap_or(usize::MAX))?;
        }
        Ok::<_, Error>(answer.outcome)
    };
    let cube_of = |name: &str| {
        let digits = name.trim_matches(|_| name == NO_BITS).bytes();
        Cube(digits.map(|digit| Digit::of(digit == b'1')).collect())
    };

    match reset(false)? {
        Outcome::Found(greedy) => {
            let shortest = reset(true)?;
            let letters = shortest.word().unwrap_or(&greedy);
            if letters.len() >= bound {
                return Ok(Finding::Nothing);
            }
            let vector_of = |letter: &Letter| cube_of(&named.letter_names().at(letter.index()));
            let vectors = Vec::from_iter(letters.iter().map(vector_of));
            let checkpoints = of_known_word(problem, &problem.power_up(), &vectors, budget, meter)?;
            Ok(Finding::Word(Word::empty(problem).followed_by(vectors, checkpoints)))
        }
        Outcome::None(Disproof::UnmergeablePair(first, second)) => {
            let pair = [first, second].map(|state: State| Run {
                state: cube_of(&named.state_names().at(state.index())),
                inputs: Cube(vec![Digit::Same; problem.netlist.input_count()]),
            });
            let differs = |&latch: &usize| pair[0].state[latch] != pair[1].state[latch];
            let Some(latch) = problem.asked_latches().find(differs) else {
                return Ok(Finding::Nothing);
            };
            Ok(prove_apart(problem, &pair, latch, random, budget, meter)?.into())
        }
        _ => Ok(Finding::Nothing),
    }
}
