//! A short word by beam search: backwards from the goal by preimages, keeping the largest sets of
//! each level, until one holds all start states.
//!
//! Work is counted in transitions followed for a batch of 64 sets, never in time, so the word is
//! the same on every machine.

mod batch;
mod pool;

use std::cmp::Reverse;

use batch::{Batch, LANES, Summaries};
use pool::Pool;

use super::sink::Sink;
use crate::collections::bits::insert;
use crate::sets::{Origin, Trail};
use crate::trusted::{Goal, Letter, Meter, Result, State, memory::reserved};
use crate::words::problem::{Problem, set_cost};

/// The narrow pass, of one batch, is left out if it would take more work than this.
const NARROW_WORK: u64 = 1 << 28;
/// The wide pass gets as many batches as this much work pays for.
const WIDE_WORK: u64 = 1 << 24;
/// The wide pass keeps at most this many sets for each state, so that small automata stay quick.
const SETS_PER_STATE: usize = 16;
/// Where words need more letters than this for each state, the size of a set is a poor guide.
const LETTERS_PER_STATE: u64 = 8;

pub(crate) struct Beam<'a> {
    pub(crate) problem: &'a Problem<'a>,
    pub(crate) sink: &'a Sink,
    /// Whether a wide pass may follow the narrow one.
    pub(crate) may_widen: bool,
}

/// What a pass came to.
struct Pass {
    word: Option<Vec<Letter>>,
    /// Whether it kept every set. Then its word is a shortest one.
    is_exact: bool,
}

impl Beam<'_> {
    /// A word of at most `most` letters, if the search can afford that many levels and one
    /// turns up. The empty word does not do.
    pub(crate) fn word(&self, most: u64, meter: &Meter<'_>) -> Result<Option<Vec<Letter>>> {
        let states = self.problem.automaton.state_count();
        let affordable = (NARROW_WORK / self.level_work()).min(LETTERS_PER_STATE * states as u64);
        let room = meter.options.budget / set_cost(&self.problem.automaton);
        let room = usize::try_from(room).unwrap_or(usize::MAX);
        if !(1..=affordable).contains(&most) || room == 0 {
            return Ok(None);
        }
        let narrow = self.pass(LANES.min(room), most as usize, meter)?;
        let levels = narrow.word.as_ref().map_or(most as usize, |word| word.len() - 1);
        let batches = WIDE_WORK / (self.level_work() * levels.max(1) as u64);
        let width = (batches as usize * LANES).min(SETS_PER_STATE * states).min(room);
        if !self.may_widen || narrow.is_exact || width < 2 * LANES {
            return Ok(narrow.word);
        }
        Ok(self.pass(width, levels, meter)?.word.or(narrow.word))
    }

    /// A letter costs a batch its row, and a few blocks more for ranking the 64 preimages.
    fn level_work(&self) -> u64 {
        let row = self.problem.automaton.state_count().next_multiple_of(LANES) + 4 * LANES;
        row as u64 * self.problem.automaton.letter_count() as u64
    }

    fn pass(&self, width: usize, levels: usize, meter: &Meter<'_>) -> Result<Pass> {
        let states = self.problem.automaton.state_count();
        let words = states.div_ceil(LANES);
        let mut sets = self.goal_sets(width, meter)?;
        let mut batch = Batch::new(states)?;
        let mut pool = Pool::new(width, words)?;
        let mut trail = Trail::default();
        (0..sets.len() / words).try_for_each(|_| trail.push_root().map(drop))?;
        let is_exact = |pool: &Pool| !pool.has_dropped && self.sink.states().len() <= width;
        for level in 0..levels {
            meter.poll_at(1, level, levels)?;
            let level_start = (trail.len() - sets.len() / words) as u32;
            for (first, parents) in (level_start..).step_by(LANES).zip(sets.chunks(LANES * words)) {
                batch.load(parents, meter)?;
                for letter in self.problem.automaton.letters() {
                    let row = self.problem.automaton.row(letter);
                    let origin = |lane: usize| Origin { parent: first + lane as u32, letter };
                    if let Some(lane) = batch.first_to_hold(row, &self.problem.start) {
                        let node = trail.push(origin(lane))?;
                        let word = Some(trail.backward_word(node)?);
                        return Ok(Pass { word, is_exact: is_exact(&pool) });
                    }
                    let Summaries { sizes, hashes } = batch.pull_back(row, meter)?;
                    for (lane, &size) in sizes.iter().enumerate().take(parents.len() / words) {
                        pool.offer(size, hashes[lane], batch.preimage(lane), origin(lane), meter)?;
                    }
                }
            }
            pool.finish(&mut sets, &mut trail)?;
        }
        Ok(Pass { word: None, is_exact: is_exact(&pool) })
    }

    /// The target, or those of its single states in the sink component with the largest preimages.
    fn goal_sets(&self, width: usize, meter: &Meter<'_>) -> Result<Vec<u64>> {
        let problem @ Problem { automaton, preimages, .. } = self.problem;
        if problem.goal == Goal::Within {
            return problem.bits(&problem.target, meter);
        }
        let mut ranked: Vec<(Reverse<usize>, State)> = reserved(self.sink.states().len())?;
        for &state in self.sink.states().iter().filter(|&&state| problem.distance(state) == 0) {
            meter.poll(automaton.letter_count())?;
            let sizes = automaton.letters().map(|letter| preimages.get(state, letter).len());
            ranked.push((Reverse(sizes.max().unwrap_or(0)), state));
        }
        if ranked.len() > width {
            ranked.select_nth_unstable(width);
            ranked.truncate(width);
        }
        ranked.sort_unstable();
        let words = automaton.state_count().div_ceil(LANES);
        let mut sets = meter.filled(ranked.len() * words, 0)?;
        for (set, (_, state)) in sets.chunks_mut(words).zip(ranked) {
            insert(set, state.index());
        }
        Ok(sets)
    }
}
