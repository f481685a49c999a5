//! Algorithm 6: FindShortProperlyExtendingWord, with Reconstruct.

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
enum Origin {
    Start,
    Preimage(usize, Letter),
    Union(usize, usize),
}

/// The paper's map `Trace`, on ascending complements.
struct Trace {
    complements: Interner<State>,
    /// How each set was obtained, with the number of its complement.
    entries: Vec<(u32, Origin)>,
    /// For each state, the sets that miss it.
    missing: Vec<Vec<usize>>,
    cost: u64,
}

impl Trace {
    fn new(states: usize, meter: &Meter<'_>) -> Result<Self> {
        let missing = meter.filled(states, Vec::new())?;
        Ok(Self { complements: Interner::default(), entries: Vec::new(), missing, cost: 0 })
    }

    fn add(&mut self, complement: &[State], origin: Origin, meter: &Meter<'_>) -> Result<()> {
        for state in complement {
            meter.poll(1)?;
            push(&mut self.missing[state.index()], self.entries.len())?;
        }
        self.cost += complement.len() as u64;
        push(&mut self.entries, (self.complements.intern(complement, meter)?, origin))
    }

    fn complement(&self, set: usize) -> &[State] {
        self.complements.at(self.entries[set].0 as usize)
    }

    fn misses(&self, set: usize, state: &State) -> bool {
        self.complement(set).binary_search(state).is_ok()
    }

    /// The earliest T′ with T ⊊ T ∪ T′ ⊊ Q: it misses some of the states that T misses, not all.
    /// A set that misses one of them but not its neighbour in the list is such a set, and every
    /// such set does so somewhere.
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
    trace.add(&complement, Origin::Start, meter)?;
    // The queue `Process` is the trace from `set` on.
    let mut set = 0;
    while set < trace.entries.len() {
        meter.poll_at(1, trace.cost as usize, options.budget as usize)?;
        if let Some(partner) = trace.partner(set, meter)? {
            let mut shared = Vec::new();
            for state in trace.complement(set) {
                meter.poll(1)?;
                if trace.misses(partner, state) {
                    push(&mut shared, *state)?;
                }
            }
            trace.add(&shared, Origin::Union(set, partner), meter)?;
            set = trace.entries.len() - 1;
            continue;
        }
        for letter in automaton.letters() {
            if trace.cost > options.budget {
                return Ok(Outcome::GAVE_UP);
            }
            if !preimages.predecessor(trace.complement(set), letter, &mut next, meter)? {
                continue;
            }
            if next.len() < trace.complement(set).len() {
                let origin = Origin::Preimage(set, letter);
                return reconstruct(automaton, &trace, origin, meter).map(Outcome::Found);
            }
            let next = ascending(automaton, &next, meter)?;
            if trace.complements.find(&next).is_none() {
                trace.add(&next, Origin::Preimage(set, letter), meter)?;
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
    mut origin: Origin,
    meter: &Meter<'_>,
) -> Result<Vec<Letter>> {
    let mut word = Vec::new();
    // Where the word so far sends each state.
    let mut images = collect(automaton.states())?;
    let mut counts = meter.filled(automaton.state_count(), 0u32)?;
    loop {
        let set = match origin {
            Origin::Start => return Ok(word),
            Origin::Preimage(set, letter) => {
                push(&mut word, letter)?;
                images = meter.mapped(&images, |&state| automaton.next(state, letter))?;
                set
            }
            Origin::Union(set, partner) => {
                counts.fill(0);
                meter.each(&images, |state| counts[state.index()] += 1)?;
                let mut duplicated = automaton.states().filter(|state| counts[state.index()] > 1);
                if duplicated.any(|state| !trace.misses(set, &state)) { set } else { partner }
            }
        };
        origin = trace.entries[set].1;
    }
}
