//! Simple facts about a table, each of which alone rules out complete reachability.

use crate::trusted::memory::{filled, push};
use crate::trusted::{Automaton, Letter, Meter, Options, Result, State, StateSets};

/// A simple cause of a "no". Where several hold, the first of this list is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// Every letter is a permutation, so only the set of all states is reachable.
    OnlyPermutations,
    /// No transition leads to this state, so no reachable set but that of all states holds it.
    NeverEntered(State),
    /// No word leads from one state to another, so the set of `to` alone is unreachable.
    NoPath {
        /// Where no such word starts.
        from: State,
        /// Where no such word ends.
        to: State,
    },
    /// No letter excludes exactly one state, so no set of all states but one is reachable.
    NoLetterExcludesOne,
}

impl Cause {
    /// Its `kind` in JSON, such as `never-entered`.
    pub fn name(self) -> &'static str {
        match self {
            Self::OnlyPermutations => "only-permutations",
            Self::NeverEntered(_) => "never-entered",
            Self::NoPath { .. } => "no-path",
            Self::NoLetterExcludesOne => "no-letter-excludes-one",
        }
    }

    /// The first cause that holds, if any does. It takes O(k·n) time.
    pub(crate) fn of(automaton: &Automaton, options: &Options<'_>) -> Result<Option<Self>> {
        let states = automaton.state_count();
        if states == 1 {
            return Ok(None);
        }
        let meter = &Meter::with_total(options, 2 * states * automaton.letter_count());
        let mut entered = filled(states, false)?;
        let mut ever_entered = filled(states, false)?;
        let mut only_permutations = true;
        let mut some_letter_excludes_one = false;
        for letter in automaton.letters() {
            mark_image(automaton.row(letter), &mut entered, meter)?;
            let mut rank = 0;
            for (ever, &now) in ever_entered.iter_mut().zip(&entered) {
                *ever |= now;
                rank += usize::from(now);
            }
            only_permutations &= rank == states;
            some_letter_excludes_one |= rank == states - 1;
        }
        if only_permutations {
            return Ok(Some(Self::OnlyPermutations));
        }
        if let Some(state) = automaton.states().find(|state| !ever_entered[state.index()]) {
            return Ok(Some(Self::NeverEntered(state)));
        }
        if let Some((from, to)) = pair_without_path(automaton, meter)? {
            return Ok(Some(Self::NoPath { from, to }));
        }
        Ok((!some_letter_excludes_one).then_some(Self::NoLetterExcludesOne))
    }

    /// The complement of the maximal witness to speak of: the first that fits the cause.
    pub(crate) fn example(cause: Option<Self>, complements: &StateSets) -> Option<&[State]> {
        complements.iter().find(|complement| match cause {
            Some(Self::NeverEntered(state)) => !complement.contains(&state),
            _ => true,
        })
    }
}

/// A state on the path of a depth-first search.
struct Visit {
    state: State,
    next_letter: u32,
    /// The least number of a state that a transition from here, or from below, leads to.
    lowest: u32,
}

/// Tarjan's search, as far as its first component: nothing leaves that one.
fn pair_without_path(automaton: &Automaton, meter: &Meter<'_>) -> Result<Option<(State, State)>> {
    const UNSEEN: u32 = u32::MAX;
    let (states, letters) = (automaton.state_count() as u32, automaton.letter_count() as u32);
    let mut numbers = filled(states as usize, UNSEEN)?;
    numbers[0] = 0;
    let mut seen = 1;
    let mut path = Vec::new();
    let mut visit = Visit { state: State(0), next_letter: 0, lowest: 0 };
    loop {
        meter.poll(1)?;
        let has_nothing_to_learn = seen == states && visit.lowest == 0;
        if visit.next_letter < letters && !has_nothing_to_learn {
            let target = automaton.next(visit.state, Letter(visit.next_letter));
            visit.next_letter += 1;
            if numbers[target.index()] == UNSEEN {
                numbers[target.index()] = seen;
                push(&mut path, visit)?;
                visit = Visit { state: target, next_letter: 0, lowest: seen };
                seen += 1;
            } else {
                visit.lowest = visit.lowest.min(numbers[target.index()]);
            }
        } else if let Some(above) =
            path.pop().filter(|_| visit.lowest < numbers[visit.state.index()])
        {
            visit = Visit { lowest: above.lowest.min(visit.lowest), ..above };
        } else {
            let component = visit.lowest..seen;
            let outside = automaton.states().find(|to| !component.contains(&numbers[to.index()]));
            return Ok(outside.map(|to| (visit.state, to)));
        }
    }
}

/// Marks just the states that the transitions of this row lead to.
pub(super) fn mark_image(row: &[State], entered: &mut [bool], meter: &Meter<'_>) -> Result<()> {
    entered.fill(false);
    meter.each(row, |target| entered[target.index()] = true)
}
