//! Extending, reaching and reset words.
//!
//! The certificate's history answers wherever the paper's theorem applies, and often beyond. Where
//! it gets stuck, a witness, an exact search or the merging of pairs takes over. Every word is
//! checked against the automaton before it is returned.

mod answer;
mod history;
mod pairs;
mod power;
mod search;
mod subset;

pub(crate) use answer::Goal;
pub use answer::{Answer, Disproof, Obstacle, Outcome};
use history::IndexedHistory;
use pairs::{Distances, merge_by_search, reset_word};
use search::search;
pub(crate) use subset::Subset;
pub use subset::{image, preimage};

use crate::analysis::Analysis;
use crate::automaton::{Automaton, Letter, State};
use crate::certificate::{Certificate, Vertex};
use crate::error::Result;
use crate::memory::{collect, filled, push};
use crate::options::{Meter, Options};
use crate::paper::{WitnessTest, test_witness};
use crate::verify::verify;

/// An automaton with a verified certificate, ready to answer requests for words.
///
/// A subset is a nonempty list of states, in any order.
///
/// ```
/// use reachcert::{Automaton, Options, Outcome, State, Words, certify, image};
///
/// let cerny = Automaton::from_rows(&[[1, 2, 3, 0], [1, 1, 2, 3]])?;
/// let certificate = certify(&cerny)?;
/// let subset = [State(0), State(2)];
/// let answer = Words::new(&cerny, &certificate)?.reach(&subset, &Options::default())?;
/// let Outcome::Found(word) = answer.outcome else { panic!("every subset is reachable") };
/// assert_eq!(image(&cerny, &Vec::from_iter(cerny.states()), &word)?, subset);
/// # Ok::<(), reachcert::Error>(())
/// ```
#[derive(Debug)]
pub struct Words<'a> {
    automaton: &'a Automaton,
    certificate: &'a Certificate,
    analysis: Analysis,
    history: IndexedHistory<'a>,
}

impl<'a> Words<'a> {
    /// Verifies the certificate and indexes its history.
    pub fn new(automaton: &'a Automaton, certificate: &'a Certificate) -> Result<Self> {
        verify(automaton, certificate)?;
        let history = IndexedHistory::new(automaton, certificate.history())?;
        Ok(Self { automaton, certificate, analysis: Analysis::of(automaton)?, history })
    }

    /// The states of a vertex of the history, in no particular order.
    pub fn states_of(&self, vertex: Vertex) -> Option<&[State]> {
        self.history.states_of(vertex)
    }

    /// The length of a step's word, in constant time.
    pub fn length_of(&self, step: usize) -> Option<usize> {
        self.history.length_of(step)
    }

    /// A properly extending word: the subset is the image of a larger set under it.
    pub fn extend(&self, subset: &[State], options: &Options<'_>) -> Result<Answer> {
        let subset = Subset::nonempty(self.automaton, subset)?;
        let goal = Goal::Extend(&subset);
        let outcome = if subset.size() == self.automaton.state_count() {
            Outcome::None(Disproof::AllStates)
        } else if !options.shortest
            && let Some(step) = self.history.shortest_step(&subset)?
        {
            Outcome::Found(self.certificate.history().word(step)?)
        } else {
            self.disprove_or_search(goal, &subset, options)?
        };
        let bound = self.analysis.extending_bound(subset.size());
        self.answer(goal, outcome, bound.filter(|_| self.is_proved_reachable(&subset)), options)
    }

    /// A word under which the image of all states is the subset.
    pub fn reach(&self, subset: &[State], options: &Options<'_>) -> Result<Answer> {
        let subset = Subset::nonempty(self.automaton, subset)?;
        let goal = Goal::Reach(&subset);
        let outcome = if !options.shortest
            && let Some(outcome) =
                self.history.reach(self.automaton, subset.try_clone()?, options)?
        {
            outcome
        } else {
            self.disprove_or_search(goal, &subset, options)?
        };
        let bound = self.analysis.reaching_bound(subset.size());
        self.answer(goal, outcome, bound.filter(|_| self.is_proved_reachable(&subset)), options)
    }

    /// A word that sends all states to one.
    pub fn reset(&self, options: &Options<'_>) -> Result<Answer> {
        let completely_reachable = self.certificate.complements().is_empty();
        let outcome = match self.largest_preimage()? {
            None if completely_reachable => Outcome::Found(Vec::new()),
            None => Outcome::None(Disproof::UnmergeablePair(State(0), State(1))),
            Some(_) if options.shortest && completely_reachable => {
                search(self.automaton, Goal::Reset, options)?
            }
            Some(_) if options.shortest => self.reset_by_pairs(options)?,
            Some((letter, preimage)) => {
                match self.history.reach(self.automaton, preimage, options)? {
                    Some(Outcome::Found(mut word)) => {
                        push(&mut word, letter)?;
                        Outcome::Found(word)
                    }
                    Some(too_long) if completely_reachable => too_long,
                    _ => self.reset_by_pairs(options)?,
                }
            }
        };
        let bound = completely_reachable.then(|| self.analysis.reset_bound());
        self.answer(Goal::Reset, outcome, bound, options)
    }

    /// The pairs settle whether there is a reset word, which spares an exact search the worst case.
    fn reset_by_pairs(&self, options: &Options<'_>) -> Result<Outcome> {
        let distances = Distances::within_budget(self.automaton, options)?;
        if let Some(pair) = distances.as_ref().and_then(|all| all.unmergeable_pair(self.automaton))
        {
            return Ok(Outcome::None(pair));
        }
        match distances {
            _ if options.shortest => search(self.automaton, Goal::Reset, options),
            Some(all) => reset_word(self.automaton, options, |left| {
                all.merge_some_pair(self.automaton, left)
            }),
            None => reset_word(self.automaton, options, |left| {
                merge_by_search(self.automaton, (left[0], left[1]), options)
            }),
        }
    }

    /// The most states that one letter sends to one, with that letter. `None` if all permute.
    fn largest_preimage(&self) -> Result<Option<(Letter, Subset)>> {
        let mut counts = filled(self.automaton.state_count(), 0u32)?;
        let (mut best, mut most) = (None, 1);
        for letter in self.automaton.letters() {
            counts.fill(0);
            for &target in self.automaton.row(letter) {
                counts[target.index()] += 1;
                if counts[target.index()] > most {
                    (best, most) = (Some((letter, target)), most + 1);
                }
            }
        }
        let Some((letter, target)) = best else { return Ok(None) };
        let states = preimage(self.automaton, &[target], &[letter])?;
        Ok(Some((letter, Subset::of(self.automaton, &states)?)))
    }

    fn disprove_or_search(
        &self,
        goal: Goal<'_>,
        subset: &Subset,
        options: &Options<'_>,
    ) -> Result<Outcome> {
        if let WitnessTest::Witness(_) = test_witness(self.automaton, &collect(subset.states())?)? {
            return Ok(Outcome::None(Disproof::Witness));
        }
        // A set that cannot be extended is unreachable, and that search is often far smaller.
        if matches!(goal, Goal::Reach(_))
            && !self.is_proved_reachable(subset)
            && let none @ Outcome::None(_) = search(self.automaton, Goal::Extend(subset), options)?
        {
            return Ok(none);
        }
        search(self.automaton, goal, options)
    }

    /// Whether the certificate shows that the subset and all larger ones are reachable.
    fn is_proved_reachable(&self, subset: &Subset) -> bool {
        let missing = self.automaton.state_count() - subset.size();
        self.certificate.complements().iter().all(|listed| {
            missing < listed.len()
                || missing == listed.len() && listed.iter().any(|&q| subset.holds(q))
        })
    }

    fn answer(
        &self,
        goal: Goal<'_>,
        outcome: Outcome,
        bound: Option<u64>,
        options: &Options<'_>,
    ) -> Result<Answer> {
        // Even the shortest call reports once, so that a cancellation is never missed.
        Meter::new(options).tick(0, 0, 0)?;
        Ok(Answer { outcome: goal.checked(self.automaton, outcome, options)?, bound })
    }
}
