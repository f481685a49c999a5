//! What the verifier hands to its caller, and what the caller can demand of it.

use super::certificate::{CircuitCertificate, Run};
use super::cube::{Digit, is_within, spelled};
use super::question::CircuitQuestion;
use super::simulation::Simulation;
use crate::trusted::aiger::Netlist;
use crate::trusted::memory::{collect, filled, reserved};
use crate::trusted::{Meter, Result, Rule, named, require};

named! {
    /// Whether some word gives known values to all latches that a [`CircuitQuestion`] asks for.
    pub enum CircuitOutcome {
        /// The answer's word does.
        Found = "found",
        /// No word does.
        None = "none",
        /// Neither is proved.
        Unknown = "unknown",
    }
}

/// What a valid certificate of a circuit proves. With every outcome, it has a word and the latches
/// that the word sets.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CircuitAnswer {
    /// The certificate may be about any question, so see that this is the one you mean.
    pub question: CircuitQuestion,
    /// Whether the question has a word.
    pub outcome: CircuitOutcome,
    /// An input vector for each step, with a `0`, `1` or `x` for each input. An `x` may take
    /// either value. Nothing is claimed about shorter words.
    pub word: Vec<String>,
    /// For each latch, the `0` or `1` that it has after the word, from every power-up state. An `x`
    /// claims nothing.
    pub state: String,
    /// Whether an ordinary three-valued simulation of these gates, from all `x`, confirms every `0`
    /// and `1` of `state`. If not, the proof needs cases, and a simulator shows some `x` there.
    pub three_valued: bool,
    /// With [`CircuitOutcome::None`], power-up states that no word brings to agree on all asked
    /// latches. Most often there are two. Free inputs may act differently in each run, so the same
    /// state may be listed twice. With another outcome this is empty.
    pub apart_states: Vec<String>,
    /// The positions of some asked latches, ascending. After every word, runs from `apart_states`
    /// can still differ on one of these.
    pub apart_latches: Vec<usize>,
}

impl CircuitAnswer {
    /// Reads the answer off a certificate that keeps all rules.
    pub(super) fn of_valid(
        netlist: &Netlist,
        certificate: &CircuitCertificate,
        apart_latches: Vec<usize>,
        meter: &Meter<'_>,
    ) -> Result<Self> {
        let CircuitCertificate { question, word, checkpoints, groups, .. } = certificate;
        let end = &checkpoints[checkpoints.len() - 1].state;
        let sets_all_asked = question
            .asked_latches
            .iter()
            .zip(end.iter())
            .all(|(&asked, digit)| !asked || digit.known().is_some());
        let outcome = match (groups.first(), sets_all_asked) {
            (Some(_), _) => CircuitOutcome::None,
            (None, true) => CircuitOutcome::Found,
            (None, false) => CircuitOutcome::Unknown,
        };

        let mut simulated = filled(end.len(), Digit::Unknown)?;
        Simulation::new(netlist, meter)?.follow(word, &mut simulated, &[])?;

        let runs = groups.first().map_or(&[][..], |group| &group.runs);
        Ok(Self {
            question: CircuitQuestion {
                input_roles: collect(question.input_roles.iter().copied())?,
                asked_latches: collect(question.asked_latches.iter().copied())?,
            },
            outcome,
            word: texts(word, |vector| spelled(vector.iter().copied()))?,
            state: spelled(end.iter().copied())?,
            three_valued: is_within(&simulated, end),
            apart_states: texts(runs, |run| state_within(run, &runs[0]))?,
            apart_latches,
        })
    }

    /// How many latches the word sets, whether or not they are asked for.
    pub fn known(&self) -> usize {
        self.state.bytes().filter(|&digit| digit != b'x').count()
    }

    /// Demands that the answer is to this question.
    ///
    /// # Errors
    /// [`Error::Rejected`](crate::Error::Rejected), by the rule `question`, if it is to another.
    pub fn demand(&self, question: &CircuitQuestion) -> Result<()> {
        let why = "it answers another question than the one demanded";
        require(self.question == *question, Rule::Question, why)
    }
}

/// The state of a run that has 0 wherever the group leaves a choice.
fn state_within(run: &Run, first: &Run) -> Result<String> {
    spelled(run.state.iter().zip(first.state.iter()).map(|(&digit, &of_first)| {
        Digit::of(digit == Digit::One || digit == Digit::Same && of_first == Digit::One)
    }))
}

fn texts<T>(items: &[T], text_of: impl Fn(&T) -> Result<String>) -> Result<Vec<String>> {
    let mut texts = reserved(items.len())?;
    for item in items {
        texts.push(text_of(item)?);
    }
    Ok(texts)
}
