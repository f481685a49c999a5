//! Algorithm 1, IsWitness, in O(k·n) time.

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
    /// It is one. These are the pairwise disjoint complements of its predecessors, its own first.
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
pub fn test_witness(automaton: &Automaton, subset: &[State]) -> Result<WitnessTest> {
    test_witness_with(automaton, subset, &Options::default())
}

/// [`test_witness`] with progress and cancellation.
pub fn test_witness_with(
    automaton: &Automaton,
    subset: &[State],
    options: &Options<'_>,
) -> Result<WitnessTest> {
    let meter = &Meter::new(options);
    let subset = nonempty_ascending(automaton, subset, meter)?;
    is_witness(automaton, &LazyPreimages::new(automaton), &subset, meter)
}

/// The paper looks a set up in `absent` as it leaves the queue. Doing so as it enters gives the
/// same answer, and the queue is then just the unprocessed tail of `found`.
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
    let mut absent: Vec<Option<u32>> = meter.filled(states, None)?;

    found.push(complement)?;
    trail.push_root()?;
    meter.each(complement, |state| absent[state.index()] = Some(0))?;
    let (mut next, mut processed) = (reserved(complement.len())?, 0);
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
                let set = absent[state.index()];
                overlap = overlap.or(set.map(|set| (state, set)));
                in_one_set &= set == absent[next[0].index()];
            })?;
            match overlap {
                Some(_) if in_one_set => {}
                Some((state, other)) => {
                    let node = trail.push(origin)?;
                    let words = [trail.backward_word(other)?, trail.backward_word(node)?];
                    return Ok(WitnessTest::OverlappingComplements(words, state));
                }
                None => {
                    meter.each(&next, |state| absent[state.index()] = Some(found.len() as u32))?;
                    found.push(&next)?;
                    trail.push(origin)?;
                }
            }
        }
        processed += 1;
    }

    let keyed = automaton.states().filter_map(|it| Some((absent[it.index()]? as usize, it)));
    Ok(WitnessTest::Witness(StateSets(Lists::grouped(found.len(), keyed, meter)?)))
}
