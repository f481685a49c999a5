//! Which engine answers which request. Nothing here is trusted: the handle checks every word.

use super::breadth_first::search;
use super::indexed_history::IndexedHistory;
use super::short::{Beam, Effort, Greedy, Sink};
use super::shortest::{Finding, shortest_reset_word};
use crate::analysis::Analysis;
use crate::paper::{WitnessTest, is_witness};
use crate::question::{Disproof, Goal, Obstacle, Outcome};
use crate::sets::{LazyPreimages, Subset};
use crate::trusted::memory::push;
use crate::trusted::{Automaton, Certificate, Meter, Options, Result, State};

/// One request, with all that the engines may draw on. A subset is an ascending list.
pub(super) struct Strategy<'a> {
    pub(super) automaton: &'a Automaton,
    pub(super) certificate: &'a Certificate,
    pub(super) analysis: &'a Analysis,
    pub(super) history: &'a IndexedHistory<'a>,
    pub(super) preimages: &'a LazyPreimages<'a>,
    pub(super) options: &'a Options<'a>,
}

impl Strategy<'_> {
    pub(super) fn extend(&self, subset: &[State]) -> Result<Outcome> {
        if subset.len() == self.automaton.state_count() {
            return Ok(Outcome::None(Disproof::AllStates));
        }
        let meter = &Meter::new(self.options);
        if !self.options.shortest {
            if let Some(step) = self.history.step_for(subset, meter)? {
                return self.history.word(step, meter).map(Outcome::Found);
            }
        }
        self.disprove_or_search(Goal::Extend(subset), subset, meter)
    }

    pub(super) fn reach(&self, subset: &[State]) -> Result<Outcome> {
        let meter = &Meter::new(self.options);
        if !self.options.shortest {
            let flags = Subset::of(self.automaton, subset, meter)?;
            if let Some(outcome) = self.history.reach(flags, self.options.budget, meter)? {
                return Ok(outcome);
            }
        }
        self.disprove_or_search(Goal::Reach(subset), subset, meter)
    }

    /// With a lower bound, the search for a shortest word gave up, and the outcome is its best.
    pub(super) fn reset(&self) -> Result<(Outcome, Option<u64>)> {
        let Self { automaton, options, .. } = *self;
        let known = match self.short_reset()? {
            Outcome::Found(word) if options.shortest => Some(word),
            Outcome::Unknown(_) if options.shortest => None,
            outcome => return Ok((outcome, None)),
        };
        Ok(match shortest_reset_word(automaton, known, options)? {
            Finding::Shortest(word) => (Outcome::Found(word), None),
            Finding::NoWord => (Outcome::None(Disproof::Exhausted), None),
            // Few states can make sets that are slow to compare, but the plain search always ends.
            Finding::Unknown { .. } if self.has_room_for_all_subsets() => {
                (search(automaton, Goal::Reset, options)?, None)
            }
            Finding::Unknown { lower_bound, best } => {
                let best = best.map_or(Outcome::Unknown(Obstacle::SearchBudget), Outcome::Found);
                (best, Some(lower_bound as u64))
            }
        })
    }

    fn has_room_for_all_subsets(&self) -> bool {
        let states = self.automaton.state_count();
        states < 32 && (states.div_ceil(16) as u64) << states <= self.options.budget
    }

    /// Whether the certificate shows that the subset and all larger ones are reachable.
    pub(super) fn is_proved_reachable(&self, subset: &[State], meter: &Meter<'_>) -> Result<bool> {
        let Some(listed) = self.certificate.complements().get(0) else { return Ok(true) };
        let missing = self.automaton.state_count() - subset.len();
        // Among the sets as large as the maximal witnesses, a step applies to all but those.
        Ok(missing < listed.len()
            || missing == listed.len() && self.history.step_for(subset, meter)?.is_some())
    }

    /// A reset word that need not be a shortest one: a first word, which the beam tries to beat.
    fn short_reset(&self) -> Result<Outcome> {
        let Self { automaton, options: &Options { budget, .. }, .. } = *self;
        let states = automaton.state_count();
        if states == 1 {
            return Ok(Outcome::Found(Vec::new()));
        }
        if self.analysis.ranks().iter().all(|&rank| rank == states) {
            return Ok(Outcome::None(Disproof::UnmergeablePair(State(0), State(1))));
        }
        let meter = &Meter::new(self.options);
        let preimages = self.preimages.get(meter)?;
        let sink = &match Sink::find(automaton, preimages, meter)? {
            Ok(sink) => sink,
            Err(pair) => return Ok(Outcome::None(pair)),
        };
        let first =
            self.first_reset(Greedy::new(automaton, preimages, sink, budget, meter)?, meter)?;
        // The exact search has a beam of its own, which it widens as far as pays.
        let beam = Beam { automaton, preimages, sink, budget, may_widen: !self.options.shortest };
        let most = match &first {
            Outcome::Found(word) => word.len() as u64 - 1,
            Outcome::Unknown(_) => budget,
            Outcome::None(_) => return Ok(first),
        };
        Ok(beam.reset_word(most, meter)?.map_or(first, Outcome::Found))
    }

    /// The greedy method is quick where letters merge many states. Where they merge few, the
    /// history is far quicker, and its word is the one that the paper's bound holds for.
    fn first_reset(&self, mut greedy: Greedy<'_>, meter: &Meter<'_>) -> Result<Outcome> {
        let states = self.automaton.state_count();
        let quick = greedy.run(Effort::WhileQuick, meter)?;
        let most = match &quick {
            Outcome::None(_) => return Ok(quick),
            // The paper's bound is never below n − 1.
            Outcome::Found(word) if word.len() < states => return Ok(quick),
            Outcome::Found(word) => word.len() as u64,
            Outcome::Unknown(_) => self.options.budget,
        };
        let completely_reachable = self.certificate.complements().is_empty();
        match (self.reset_by_history(most, meter)?, quick) {
            (Some(found @ Outcome::Found(_)), _) | (_, found @ Outcome::Found(_)) => Ok(found),
            (Some(too_long), _) if completely_reachable => Ok(too_long),
            (_, too_long @ Outcome::Unknown(Obstacle::WordBudget)) => Ok(too_long),
            _ => greedy.run(Effort::Unlimited, meter),
        }
    }

    /// Reaches the most states that one letter sends to one, and adds that letter.
    fn reset_by_history(&self, most: u64, meter: &Meter<'_>) -> Result<Option<Outcome>> {
        let (letter, merged) = self.preimages.get(meter)?.largest(meter)?;
        let merged = Subset::of(self.automaton, merged, meter)?;
        let mut outcome = self.history.reach(merged, most.saturating_sub(1), meter)?;
        if let Some(Outcome::Found(word)) = &mut outcome {
            push(word, letter)?;
        }
        Ok(outcome)
    }

    fn disprove_or_search(
        &self,
        goal: Goal<'_>,
        subset: &[State],
        meter: &Meter<'_>,
    ) -> Result<Outcome> {
        let Self { automaton, preimages, options, .. } = *self;
        if let WitnessTest::Witness(_) = is_witness(automaton, preimages, subset, meter)? {
            return Ok(Outcome::None(Disproof::Witness));
        }
        // A set that cannot be extended is unreachable, and that search is often far smaller.
        if matches!(goal, Goal::Reach(_)) && !self.is_proved_reachable(subset, meter)? {
            if let none @ Outcome::None(_) = search(automaton, Goal::Extend(subset), options)? {
                return Ok(none);
            }
        }
        search(automaton, goal, options)
    }
}
