//! A reset word, or two states that no word merges: shrink the start states again and again.
//!
//! Each round appends the first of these that there is:
//!
//! 1. a word to a lighter set, which a *descent* finds (see [`forward_beam`]);
//! 2. a shortest path into the sink component, for the nearest state outside it;
//! 3. a word that merges a pair of the set. If some pair has none, there is no reset word.
//!
//! No state leaves the component, and there a set's weight is its size. So the rounds end.

mod alphabet;
mod forward_beam;
mod pairs;

use forward_beam::ForwardBeam;
use pairs::Pairs;

use super::sink::Sink;
use crate::sets::Image;
use crate::trusted::{Automaton, Letter, Meter, Result, State};
use crate::words::finding::Finding;
use crate::words::live_problem::LiveProblem;

/// How long the rounds go on.
#[derive(Clone, Copy)]
pub(crate) enum Effort {
    /// While the set shrinks at least in inverse proportion to the work done.
    WhileQuick,
    /// Until the word is complete, or the budget runs out.
    Unlimited,
}

impl Effort {
    /// The transitions that may have been followed when the set has this size.
    fn allowance(self, automaton: &Automaton, size: usize) -> u64 {
        /// Before the set has shrunk, each transition may be followed this often.
        const PASSES: u64 = 128;
        let states = automaton.state_count();
        let transitions = (states * automaton.letter_count()) as u64;
        match self {
            Self::WhileQuick => (PASSES * transitions).saturating_mul((states / size) as u64),
            Self::Unlimited => u64::MAX,
        }
    }
}

pub(crate) struct Greedy<'a> {
    automaton: &'a Automaton,
    sink: &'a Sink,
    budget: u64,
    meter: &'a Meter<'a>,
    word: Vec<Letter>,
    /// The image of the start states under `word`.
    image: Image<'a>,
    beam: ForwardBeam<'a>,
    /// The rounds since a descent last found a word.
    rounds_since_descent: usize,
    pairs: Pairs<'a>,
}

impl<'a> Greedy<'a> {
    pub(crate) fn new(
        problem: &'a LiveProblem<'a>,
        sink: &'a Sink,
        budget: u64,
        meter: &'a Meter<'a>,
    ) -> Result<Self> {
        let automaton = &*problem.automaton;
        Ok(Self {
            automaton,
            sink,
            budget,
            meter,
            word: Vec::new(),
            image: Image::of(automaton, &problem.start, meter)?,
            beam: ForwardBeam::new(automaton, sink, meter)?,
            rounds_since_descent: 0,
            pairs: Pairs::new(problem, sink, budget, meter)?,
        })
    }

    /// After giving up, a call with more effort takes up where this one stopped.
    pub(crate) fn run(&mut self, effort: Effort) -> Result<Finding> {
        let states = self.automaton.state_count();
        while let size @ 2.. = self.image.states().len() {
            self.meter.poll_at(1, states - size, states)?;
            if self.beam.work + self.pairs.work > effort.allowance(self.automaton, size) {
                return Ok(Finding::OVER_BUDGET);
            }
            let more = match self.next_piece(effort)? {
                Finding::Found(more) => more,
                no_word => return Ok(no_word),
            };
            if (self.word.len() + more.len()) as u64 > self.budget {
                // There may yet be a proof that there is no word at all.
                let refuted = self.pairs.refute(&self.sink.states)?;
                return Ok(refuted.unwrap_or(Finding::TOO_LONG));
            }
            self.image.apply(&more, self.meter)?;
            self.word.try_reserve(more.len())?;
            self.word.extend(more);
        }
        Ok(Finding::Found(std::mem::take(&mut self.word)))
    }

    /// The word of one round.
    fn next_piece(&mut self, effort: Effort) -> Result<Finding> {
        let automaton = self.automaton;
        let set = self.image.states();
        // Where descents keep failing, they are tried ever more rarely.
        self.rounds_since_descent += 1;
        if self.rounds_since_descent.is_power_of_two() {
            let goes_on = |work, size| work <= effort.allowance(automaton, size);
            let word = self.beam.lighter(set, goes_on)?;
            if !word.is_empty() {
                self.rounds_since_descent = 0;
                return Ok(Finding::Found(word));
            }
        }
        let Some(state) = self.nearest_outside()? else {
            return self.pairs.merge(set, effort.allowance(automaton, set.len()));
        };
        let mut path = Vec::new();
        self.sink.approach.write_path(automaton, state, &mut path, self.meter)?;
        Ok(Finding::Found(path))
    }

    /// The state of the image that is nearest to the sink component without being in it.
    fn nearest_outside(&self) -> Result<Option<State>> {
        let mut nearest = None;
        let mut least = u32::MAX;
        self.meter.each(self.image.states(), |&state| {
            let distance = self.sink.distance(state);
            if (1..least).contains(&distance) {
                least = distance;
                nearest = Some(state);
            }
        })?;
        Ok(nearest)
    }
}
