//! Algorithm 6: FindShortProperlyExtendingWord, with Reconstruct.
//!
//! A word *properly extends* a set if the set has a larger predecessor under it. The search goes
//! breadth-first through the set's predecessors until one is larger. When two sets of the search
//! have overlapping complements, it drops its queue and goes on from their union, which keeps the
//! word short. A word that extends a union extends one of its two parts, so the trace leads back to
//! a word for the first set.

use crate::answer::{Disproof, Obstacle, Outcome, checked_extending};
use crate::collections::{Interner, MeteredVectors};
use crate::graph::{LazyPreimages, Preimages};
use crate::options::Options;
use crate::sets::{StateFlags, ascending, nonempty_ascending};
use crate::trusted::memory::{collect, push, reserved};
use crate::trusted::{Automaton, Letter, Meter, Result, State};

/// A properly extending word by the paper's Algorithm 6.
///
/// Within the budget it finds one if the subset and all larger ones are reachable, and the word
/// then meets [`Analysis::extending_bound`](crate::Analysis::extending_bound). Otherwise it can get
/// stuck, which proves nothing. A set that it keeps costs 1 for each state of its complement.
///
/// # Errors
///
/// - [`Error::InvalidArgument`](crate::Error::InvalidArgument) if the subset is empty, or has a
///   state that the automaton lacks.
/// - [`Error::OutOfMemory`](crate::Error::OutOfMemory) if an allocation fails.
/// - [`Error::Cancelled`](crate::Error::Cancelled) if the progress callback asks to stop.
/// - [`Error::Internal`](crate::Error::Internal) if the word fails its check, which is a bug.
pub fn extend(automaton: &Automaton, subset: &[State], options: &Options<'_>) -> Result<Outcome> {
    let meter = &Meter::new(options);
    let subset = nonempty_ascending(automaton, subset, meter)?;
    let complement = StateFlags::of(automaton, &subset, meter)?.complement(meter)?;
    if complement.is_empty() {
        return Ok(Outcome::None(Disproof::AllStates));
    }
    let preimages = LazyPreimages::new(automaton);
    let built = preimages.get(meter)?;
    let outcome = find_short_properly_extending_word(automaton, built, complement, options)?;
    checked_extending(automaton, &preimages, &subset, outcome, options.budget, meter)
}

/// How a set in the trace was obtained. Sets are named by their place in the trace.
#[derive(Clone, Copy)]
enum Derivation {
    Start,
    Preimage(usize, Letter),
    Union(usize, usize),
}

struct TracedSet {
    /// The number of the set's complement in `Trace::complements`.
    complement: u32,
    derivation: Derivation,
}

/// The paper's map `Trace`, on ascending complements.
struct Trace {
    complements: Interner<State>,
    entries: Vec<TracedSet>,
    /// For each state, the sets that miss it.
    missing: Vec<Vec<usize>>,
    /// The total size of the complements, which counts against the budget.
    cost: u64,
}

impl Trace {
    fn new(states: usize, meter: &Meter<'_>) -> Result<Self> {
        let missing = meter.filled(states, Vec::new())?;
        Ok(Self { complements: Interner::default(), entries: Vec::new(), missing, cost: 0 })
    }

    fn add(
        &mut self,
        complement: &[State],
        derivation: Derivation,
        meter: &Meter<'_>,
    ) -> Result<()> {
        for state in complement {
            meter.poll(1)?;
            push(&mut self.missing[state.index()], self.entries.len())?;
        }
        self.cost += complement.len() as u64;
        let complement = self.complements.intern(complement, meter)?;
        push(&mut self.entries, TracedSet { complement, derivation })
    }

    fn complement(&self, set: usize) -> &[State] {
        self.complements.at(self.entries[set].complement as usize)
    }

    fn misses(&self, set: usize, state: &State) -> bool {
        self.complement(set).binary_search(state).is_ok()
    }

    fn complement_of_union(
        &self,
        set: usize,
        partner: usize,
        meter: &Meter<'_>,
    ) -> Result<Vec<State>> {
        let mut shared = Vec::new();
        for state in self.complement(set) {
            meter.poll(1)?;
            if self.misses(partner, state) {
                push(&mut shared, *state)?;
            }
        }
        Ok(shared)
    }

    /// For the set T, the earliest set T′ with T ⊊ T ∪ T′ ⊊ Q.
    ///
    /// Such a T′ misses some of the states that T misses, but not all. So there are two neighbours
    /// in T's complement of which T′ misses exactly one, and their lists in `missing` differ at T′.
    fn partner(&self, set: usize, meter: &Meter<'_>) -> Result<Option<usize>> {
        let mut earliest = usize::MAX;
        for pair in self.complement(set).windows(2) {
            let (left, right) = (&self.missing[pair[0].index()], &self.missing[pair[1].index()]);
            let same = left.iter().zip(right).take_while(|&(a, b)| a == b && *a < earliest).count();
            meter.poll(1 + same)?;
            let first_apart = left.get(same).into_iter().chain(right.get(same));
            earliest = first_apart.copied().fold(earliest, usize::min);
        }
        Ok((earliest < usize::MAX).then_some(earliest))
    }
}

fn find_short_properly_extending_word(
    automaton: &Automaton,
    preimages: &Preimages,
    complement: Vec<State>,
    options: &Options<'_>,
) -> Result<Outcome> {
    let meter = &Meter::new(options);
    let mut next = reserved(complement.len())?;
    let mut trace = Trace::new(automaton.state_count(), meter)?;
    trace.add(&complement, Derivation::Start, meter)?;
    // The queue `Process` is the trace from `set` on.
    let mut set = 0;
    while set < trace.entries.len() {
        meter.poll_at(1, trace.cost as usize, options.budget as usize)?;
        if let Some(partner) = trace.partner(set, meter)? {
            let shared = trace.complement_of_union(set, partner, meter)?;
            trace.add(&shared, Derivation::Union(set, partner), meter)?;
            set = trace.entries.len() - 1;
            continue;
        }
        for letter in automaton.letters() {
            if trace.cost > options.budget {
                return Ok(Outcome::Unknown(Obstacle::SearchBudget));
            }
            if !preimages.predecessor(trace.complement(set), letter, &mut next, meter)? {
                continue;
            }
            if next.len() < trace.complement(set).len() {
                let derivation = Derivation::Preimage(set, letter);
                return reconstruct(automaton, &trace, derivation, meter).map(Outcome::Found);
            }
            let next = ascending(automaton, &next, meter)?;
            if trace.complements.find(&next).is_none() {
                trace.add(&next, Derivation::Preimage(set, letter), meter)?;
            }
        }
        set += 1;
    }
    Ok(Outcome::Unknown(Obstacle::Stuck))
}

/// Follows the trace back to the start, taking from each union a part that the word extends.
fn reconstruct(
    automaton: &Automaton,
    trace: &Trace,
    mut derivation: Derivation,
    meter: &Meter<'_>,
) -> Result<Vec<Letter>> {
    let mut word = Vec::new();
    // Where the word so far sends each state.
    let mut images = collect(automaton.states())?;
    let mut counts = meter.filled(automaton.state_count(), 0u32)?;
    loop {
        let set = match derivation {
            Derivation::Start => return Ok(word),
            Derivation::Preimage(set, letter) => {
                push(&mut word, letter)?;
                images = meter.mapped(&images, |&state| automaton.next(state, letter))?;
                set
            }
            Derivation::Union(set, partner) => {
                counts.fill(0);
                meter.each(&images, |state| counts[state.index()] += 1)?;
                let mut duplicated = automaton.states().filter(|state| counts[state.index()] > 1);
                if duplicated.any(|state| !trace.misses(set, &state)) { set } else { partner }
            }
        };
        derivation = trace.entries[set].derivation;
    }
}
