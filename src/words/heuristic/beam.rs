//! A short word by beam search: backwards from the goal by preimages, keeping the largest sets of
//! each level, until one holds all start states.
//!
//! A narrow pass of 64 sets comes first. Where it is cheap, a wide pass then tries to beat its word.
//! The width follows from counts of transitions, never from time, so the word is the same on every
//! machine.

use std::cmp::Reverse;

use super::sink::Sink;
use crate::collections::bits::{is_subset, width_for};
use crate::graph::{Origin, Trail};
use crate::trusted::{Goal, Letter, Meter, Result, State, memory::reserved};
use crate::words::bitsliced::{Rows, Sets, beam_layer};
use crate::words::budget::set_cost;
use crate::words::finding::Finding;
use crate::words::live_problem::LiveProblem;
use crate::words::workers::Workers;

/// The sets of a batch, which one look-up in a letter's row serves together.
const BATCH: usize = 64;
/// The narrow pass, of one batch, is left out if it would take more work than this.
const NARROW_WORK: u64 = 1 << 28;
/// The wide pass gets as many batches as this much work pays for.
const WIDE_WORK: u64 = 1 << 24;
/// The wide pass keeps at most this many sets for each state, so that small automata stay quick.
const SETS_PER_STATE: usize = 16;
/// Where words need more letters than this for each state, the size of a set is a poor guide.
const LETTERS_PER_STATE: u64 = 8;

pub(crate) struct Beam<'a> {
    pub(crate) problem: &'a LiveProblem<'a>,
    pub(crate) sink: &'a Sink,
    /// Whether a wide pass may follow the narrow one.
    pub(crate) may_widen: bool,
    pub(crate) budget: u64,
}

/// What a pass came to.
struct Pass {
    word: Option<Vec<Letter>>,
    /// Whether it kept every set. Then its word is a shortest one.
    is_exact: bool,
}

impl Beam<'_> {
    /// A word of at most `most_letters`, if the search can afford that many levels and one turns
    /// up. The empty word must not answer the question.
    pub(crate) fn word(&self, most_letters: u64, meter: &Meter<'_>) -> Result<Finding> {
        let states = self.problem.automaton.state_count();
        let affordable = (NARROW_WORK / self.level_work()).min(LETTERS_PER_STATE * states as u64);
        let room = self.budget / set_cost(&self.problem.automaton);
        let room = usize::try_from(room).unwrap_or(usize::MAX);
        if !(1..=affordable).contains(&most_letters) || room == 0 {
            return Ok(Finding::OVER_BUDGET);
        }
        let narrow = self.pass(BATCH.min(room), most_letters as usize, meter)?;
        let levels = narrow.word.as_ref().map_or(most_letters as usize, |word| word.len() - 1);
        let batches = WIDE_WORK / (self.level_work() * levels.max(1) as u64);
        let width = (batches as usize * BATCH).min(SETS_PER_STATE * states).min(room);
        if !self.may_widen || narrow.is_exact || width < 2 * BATCH {
            return Ok(narrow.word.map_or(Finding::STUCK, Finding::Found));
        }
        let wide = self.pass(width, levels, meter)?;
        Ok(wide.word.or(narrow.word).map_or(Finding::STUCK, Finding::Found))
    }

    /// The work of one level for one batch. Each letter costs its row, and a few blocks more for
    /// ranking the 64 preimages.
    fn level_work(&self) -> u64 {
        let row = self.problem.automaton.state_count().next_multiple_of(BATCH) + 4 * BATCH;
        row as u64 * self.problem.automaton.letter_count() as u64
    }

    /// Goes back by up to so many `levels`, and keeps the `width` largest sets of each.
    fn pass(&self, width: usize, levels: usize, meter: &Meter<'_>) -> Result<Pass> {
        let automaton = &self.problem.automaton;
        let start = self.problem.bits(&self.problem.start, meter)?;
        let mut sets = self.goal_sets(width, meter)?;
        let mut trail = Trail::default();
        for _ in 0..sets.rows().len() {
            trail.push_root()?;
        }
        let mut is_exact = self.sink.states.len() <= width;
        for level in 0..levels {
            meter.poll_at(1, level, levels)?;
            let level_start = (trail.len() - sets.rows().len()) as u32;
            // Where the first set that holds all start states came from.
            let mut last = None;
            let goes_on = |block: Rows<'_>, first: Origin| {
                let place = block.iter().position(|set| is_subset(&start, set));
                last = place.map(|place| Origin { parent: first.parent + place as u32, ..first });
                last.is_none()
            };
            let layer = beam_layer(automaton, sets.rows(), width, Workers::new(1, meter), goes_on)?;
            let mut add = |origin: Origin| {
                trail.push(Origin { parent: level_start + origin.parent, ..origin })
            };
            if let Some(origin) = last {
                let node = add(origin)?;
                return Ok(Pass { word: Some(trail.backward_word(node)?), is_exact });
            }
            for origin in layer.origins {
                add(origin)?;
            }
            sets = layer.sets;
            is_exact &= sets.rows().len() < width;
        }
        Ok(Pass { word: None, is_exact })
    }

    /// The sets to start from: the whole target, or single states of it. Those lie in the sink
    /// component, and if they are too many, the ones with the largest preimages are taken.
    fn goal_sets(&self, width: usize, meter: &Meter<'_>) -> Result<Sets> {
        let problem @ LiveProblem { automaton, preimages, .. } = self.problem;
        let mut sets = Sets::with_capacity(width_for(automaton.state_count()), 0)?;
        if problem.goal == Goal::Within {
            sets.push_states(problem.target.iter().map(|state| state.index()))?;
            return Ok(sets);
        }
        let mut ranked: Vec<(Reverse<usize>, State)> = reserved(self.sink.states.len())?;
        for &state in self.sink.states.iter().filter(|&&state| problem.distance(state) == 0) {
            meter.poll(automaton.letter_count())?;
            let sizes = automaton.letters().map(|letter| preimages.get(state, letter).len());
            ranked.push((Reverse(sizes.max().unwrap_or(0)), state));
        }
        if ranked.len() > width {
            ranked.select_nth_unstable(width);
            ranked.truncate(width);
        }
        ranked.sort_unstable();
        for (_, state) in ranked {
            sets.push_states([state.index()])?;
        }
        Ok(sets)
    }
}
