//! Tests whether one subset is a witness: the paper's Algorithm 1, IsWitness, in O(k·n) time.
//!
//! The test is a breadth-first search through the subset's predecessors, each held as its
//! complement. It ends at a larger predecessor, or at two whose complements overlap. So the
//! complements that it keeps are disjoint and of one size, and together they have at most n states.

use crate::collections::{AppendLists, CountingSort, MeteredVectors};
use crate::graph::{LazyPreimages, Origin, Trail};
use crate::options::Options;
use crate::sets::{StateFlags, nonempty_ascending};
use crate::trusted::memory::reserved;
use crate::trusted::{Automaton, Letter, Lists, Meter, Result, State, StateSets};

/// Whether a subset is a witness, with the evidence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WitnessTest {
    /// The subset is a witness. These are the pairwise disjoint complements of its predecessors,
    /// its own first.
    Witness(StateSets),
    /// It is the set of all states.
    AllStates,
    /// Its preimage under this word is a larger predecessor.
    LargerPredecessor(Vec<Letter>),
    /// Its preimages under these two words are distinct predecessors that both miss this state.
    OverlappingComplements([Vec<Letter>; 2], State),
}

impl WitnessTest {
    /// The name of the reason why the subset is no witness, as in JSON.
    pub fn reason(&self) -> Option<&'static str> {
        match self {
            Self::Witness(_) => None,
            Self::AllStates => Some("all-states"),
            Self::LargerPredecessor(_) => Some("larger-predecessor"),
            Self::OverlappingComplements(..) => Some("overlapping-complements"),
        }
    }
}

/// Tests whether a subset is a witness: it has no larger predecessor, and the complements of its
/// predecessors are pairwise disjoint. A witness is unreachable.
///
/// # Errors
///
/// - [`Error::InvalidArgument`](crate::Error::InvalidArgument) if the subset is empty, or has a
///   state that the automaton lacks.
/// - [`Error::OutOfMemory`](crate::Error::OutOfMemory) if an allocation fails.
pub fn test_witness(automaton: &Automaton, subset: &[State]) -> Result<WitnessTest> {
    test_witness_with(automaton, subset, &Options::default())
}

/// [`test_witness`] with progress and cancellation.
///
/// # Errors
///
/// - [`Error::InvalidArgument`](crate::Error::InvalidArgument) if the subset is empty, or has a
///   state that the automaton lacks.
/// - [`Error::OutOfMemory`](crate::Error::OutOfMemory) if an allocation fails.
/// - [`Error::Cancelled`](crate::Error::Cancelled) if the progress callback asks to stop.
pub fn test_witness_with(
    automaton: &Automaton,
    subset: &[State],
    options: &Options<'_>,
) -> Result<WitnessTest> {
    let meter = &Meter::new(options);
    let subset = nonempty_ascending(automaton, subset, meter)?;
    is_witness(automaton, &LazyPreimages::new(automaton), &subset, meter)
}

/// [`test_witness`], for a subset that is known to be nonempty and in range.
///
/// The paper looks a set up in its array `Absent` as the set leaves the queue. Doing so as the set
/// enters gives the same answer, and the queue is then just the unprocessed tail of `found`.
pub(crate) fn is_witness(
    automaton: &Automaton,
    preimages: &LazyPreimages<'_>,
    subset: &[State],
    meter: &Meter<'_>,
) -> Result<WitnessTest> {
    let states = automaton.state_count();
    let complement = &StateFlags::of(automaton, subset, meter)?.complement(meter)?;
    if complement.is_empty() {
        return Ok(WitnessTest::AllStates);
    }
    let preimages = preimages.get(meter)?;
    let mut found = Lists::<State>::default();
    let mut trail = Trail::default();
    // For each state, the predecessor whose complement holds it.
    let mut missed_by: Vec<Option<u32>> = meter.filled(states, None)?;

    found.push(complement)?;
    trail.push_root()?;
    meter.each(complement, |state| missed_by[state.index()] = Some(0))?;
    let mut next = reserved(complement.len())?;
    let mut processed = 0;
    while processed < found.len() {
        for letter in automaton.letters() {
            meter.poll_at(0, processed * complement.len(), states)?;
            if !preimages.predecessor(found.at(processed), letter, &mut next, meter)? {
                continue;
            }
            let origin = Origin { parent: processed as u32, letter };
            if next.len() < complement.len() {
                let node = trail.push(origin)?;
                return Ok(WitnessTest::LargerPredecessor(trail.backward_word(node)?));
            }
            let mut overlap = None;
            let mut in_one_set = true;
            meter.each(&next, |&state| {
                let set = missed_by[state.index()];
                overlap = overlap.or(set.map(|set| (state, set)));
                in_one_set &= set == missed_by[next[0].index()];
            })?;
            match overlap {
                // The sizes are equal, so this predecessor has been found before.
                Some(_) if in_one_set => {}
                Some((state, other)) => {
                    let node = trail.push(origin)?;
                    let words = [trail.backward_word(other)?, trail.backward_word(node)?];
                    return Ok(WitnessTest::OverlappingComplements(words, state));
                }
                None => {
                    meter
                        .each(&next, |state| missed_by[state.index()] = Some(found.len() as u32))?;
                    found.push(&next)?;
                    trail.push(origin)?;
                }
            }
        }
        processed += 1;
    }

    let keyed =
        automaton.states().filter_map(|state| Some((missed_by[state.index()]? as usize, state)));
    Ok(WitnessTest::Witness(StateSets(Lists::grouped(found.len(), keyed, meter)?)))
}
