//! Sets of states, and their images and preimages under words.

use crate::automaton::{Automaton, Letter, State};
use crate::error::{Error, Result};
use crate::memory::{collect, filled};
use crate::options::{Meter, Options};

/// The image of a set of states under a word, ascending.
pub fn image(automaton: &Automaton, subset: &[State], word: &[Letter]) -> Result<Vec<State>> {
    apply(automaton, subset, word, Direction::Image)
}

/// The states that a word sends into a set of states, ascending.
pub fn preimage(automaton: &Automaton, subset: &[State], word: &[Letter]) -> Result<Vec<State>> {
    apply(automaton, subset, word, Direction::Preimage)
}

fn apply(
    automaton: &Automaton,
    subset: &[State],
    word: &[Letter],
    direction: Direction,
) -> Result<Vec<State>> {
    if let Some(letter) = word.iter().find(|letter| letter.index() >= automaton.letter_count()) {
        return Err(Error::InvalidArgument(format!("there is no letter {letter}")));
    }
    let mut subset = Subset::of(automaton, subset)?;
    subset.apply(automaton, word, direction, &mut Meter::new(&Options::default()))?;
    collect(subset.states())
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Direction {
    Image,
    Preimage,
}

/// A set of states, as one flag a state.
#[derive(PartialEq)]
pub(crate) struct Subset(Vec<bool>);

impl Subset {
    pub(crate) fn all(automaton: &Automaton) -> Result<Self> {
        filled(automaton.state_count(), true).map(Self)
    }

    /// The states may come in any order and more than once.
    pub(crate) fn of(automaton: &Automaton, states: &[State]) -> Result<Self> {
        let mut flags = filled(automaton.state_count(), false)?;
        for state in states {
            let unknown = || Error::InvalidArgument(format!("there is no state {state}"));
            *flags.get_mut(state.index()).ok_or_else(unknown)? = true;
        }
        Ok(Self(flags))
    }

    pub(crate) fn nonempty(automaton: &Automaton, states: &[State]) -> Result<Self> {
        if states.is_empty() {
            return Err(Error::InvalidArgument("the subset is empty".into()));
        }
        Self::of(automaton, states)
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        let mut flags = filled(self.0.len(), false)?;
        flags.copy_from_slice(&self.0);
        Ok(Self(flags))
    }

    #[inline]
    pub(crate) fn holds(&self, state: State) -> bool {
        self.0[state.index()]
    }

    pub(crate) fn size(&self) -> usize {
        self.0.iter().filter(|&&held| held).count()
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = State> {
        (0..self.0.len() as u32).map(State).filter(|&state| self.holds(state))
    }

    pub(crate) fn complement(&self) -> Result<Vec<State>> {
        collect((0..self.0.len() as u32).map(State).filter(|&state| !self.holds(state)))
    }

    /// Replaces the set by its image or preimage. A run of one letter costs O(n) if the letter is a
    /// permutation; letter by letter, the (n − 1)² letters of a Černý word would be cubic.
    pub(crate) fn apply(
        &mut self,
        automaton: &Automaton,
        word: &[Letter],
        direction: Direction,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        let mut next = filled(self.0.len(), false)?;
        let mut runs = word.chunk_by(PartialEq::eq);
        let mut done = 0;
        while let Some(run) =
            if direction == Direction::Image { runs.next() } else { runs.next_back() }
        {
            let row = automaton.row(run[0]);
            let power =
                if run.len() >= LONG_RUN { permutation_power(row, run.len())? } else { None };
            let (row, times) = power.as_deref().map_or((row, run.len()), |power| (power, 1));
            for _ in 0..times {
                meter.tick(row.len(), done, word.len())?;
                self.step(row, direction, &mut next);
            }
            done += run.len();
        }
        Ok(())
    }

    fn step(&mut self, row: &[State], direction: Direction, next: &mut Vec<bool>) {
        if direction == Direction::Image {
            next.fill(false);
            row.iter().zip(&self.0).for_each(|(target, &held)| next[target.index()] |= held);
        } else {
            next.iter_mut().zip(row).for_each(|(held, &target)| *held = self.holds(target));
        }
        std::mem::swap(&mut self.0, next);
    }
}

/// From this length on, raising a permutation to a power is cheaper than applying it repeatedly.
const LONG_RUN: usize = 8;

/// The row of a letter applied `exponent` times, by turning each cycle. `None` if it is singular.
fn permutation_power(row: &[State], exponent: usize) -> Result<Option<Vec<State>>> {
    const UNSEEN: State = State(u32::MAX);
    let mut power = filled(row.len(), UNSEEN)?;
    let mut cycle = crate::memory::reserved(row.len())?;
    for start in (0..row.len() as u32).map(State) {
        cycle.clear();
        let mut state = start;
        while power[state.index()] == UNSEEN {
            power[state.index()] = state;
            cycle.push(state);
            state = row[state.index()];
        }
        if state != start {
            return Ok(None);
        }
        let (passed, ahead) = cycle.split_at(exponent % cycle.len().max(1));
        for (state, &target) in cycle.iter().zip(ahead.iter().chain(passed)) {
            power[state.index()] = target;
        }
    }
    Ok(Some(power))
}
