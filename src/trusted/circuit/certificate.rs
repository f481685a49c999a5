//! A certificate of a circuit's initialization, as data.
//!
//! Signals are named by their *variables* in the [`Netlist`]: the inputs from 1, then the latches,
//! and then the gates.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::cube::Cube;
use super::question::CircuitQuestion;
use crate::trusted::aiger::Netlist;
use crate::trusted::encoding::list::List;
use crate::trusted::kind::{Kind, OfKind};
use crate::trusted::{Digest, Error, Meter, Result, Rule};

/// A proof of the answer to a [`CircuitQuestion`]. It means nothing until
/// [`verify_circuit`](crate::circuit::verify_circuit) accepts it, and never passes for a
/// certificate about an automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CircuitCertificate {
    pub(crate) header: CircuitHeader,
    pub(crate) question: CircuitQuestion,
    /// An input vector for each step.
    pub(crate) word: List<Cube>,
    /// The proof of what the word sets. The last one has the end state.
    pub(crate) checkpoints: List<Checkpoint>,
    /// The proof that no word answers the question. It is empty if that is not claimed.
    pub(crate) groups: List<Group>,
}

impl CircuitCertificate {
    /// The most steps that the verifier simulates: those of each case, and the word once more for
    /// the answer. Only the reports of progress use this, and the certificate need not be valid.
    pub(super) fn simulated_steps(&self) -> usize {
        let time_of = |target: u32| self.checkpoints.get(target as usize).map_or(0, |to| to.time);
        let of_checkpoints = self.checkpoints.iter().flat_map(|from| {
            from.cases.iter().map(|case| time_of(case.target).saturating_sub(from.time) as usize)
        });
        let of_groups =
            self.groups.iter().map(|group| group.cases.len().saturating_mul(group.runs.len()));
        of_checkpoints.chain(of_groups).fold(self.word.len(), usize::saturating_add)
    }
}

impl OfKind for CircuitCertificate {
    const KIND: Kind = Kind::Circuit;
}

/// States from which the rest of the word leads into the end state.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(expecting = "an object", deny_unknown_fields)]
pub(crate) struct Checkpoint {
    /// How many vectors of the word have been applied.
    pub(crate) time: u32,
    pub(crate) state: Cube,
    pub(crate) cases: List<CheckpointCase>,
}

/// A leaf of a tree of cases.
///
/// The leaves are listed depth first, with the value 0 before 1. Each has only the splits that lie
/// between it and the branch that it starts, so the list spells the whole tree.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(expecting = "an object", deny_unknown_fields)]
pub(crate) struct CheckpointCase {
    /// Variables, whose values in the step after the checkpoint tell the cases apart.
    pub(crate) splits: List<u32>,
    /// The number of the checkpoint that the case leads into.
    pub(crate) target: u32,
}

/// Runs of the circuit that follow the same word, and do not all agree on the asked latches.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(expecting = "an object", deny_unknown_fields)]
pub(crate) struct Group {
    pub(crate) runs: List<Run>,
    pub(crate) cases: List<GroupCase>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(expecting = "an object", deny_unknown_fields)]
pub(crate) struct Run {
    pub(crate) state: Cube,
    /// The question's digits, and perhaps values that the free inputs take in the next step.
    pub(crate) inputs: Cube,
}

/// As [`CheckpointCase`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(expecting = "an object", deny_unknown_fields)]
pub(crate) struct GroupCase {
    /// Each is the number of a run, and a variable.
    pub(crate) splits: List<[u32; 2]>,
    /// The number of the group that the case leads into.
    pub(crate) target: u32,
    /// For each run of that group, the number of the run of this group that it continues.
    pub(crate) sources: List<u32>,
}

/// Names the circuit that a certificate is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CircuitHeader {
    pub(super) inputs: u32,
    pub(super) latches: u32,
    pub(super) gates: u32,
    pub(super) digest: Digest,
}

impl CircuitHeader {
    /// The header of every certificate about this circuit.
    pub(crate) fn of(netlist: &Netlist, meter: &Meter<'_>) -> Result<Self> {
        Ok(Self {
            inputs: netlist.input_count() as u32,
            latches: netlist.latch_count() as u32,
            gates: netlist.gate_count() as u32,
            digest: netlist.metered_digest(meter)?,
        })
    }

    /// The rule `circuit`. The decoders apply it too, before they read on.
    pub(super) fn check(&self, netlist: &Netlist, meter: &Meter<'_>) -> Result<()> {
        let actual = Self::of(netlist, meter)?;
        if *self == actual {
            return Ok(());
        }
        let message = format!("the certificate is for {self}, but the circuit has {actual}");
        Err(Error::broken(Rule::Circuit, None, message))
    }
}

impl fmt::Display for CircuitHeader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { inputs, latches, gates, digest } = self;
        write!(f, "I = {inputs}, L = {latches}, A = {gates}, digest {digest}")
    }
}
