//! The letters that matter to pairs of states.
//!
//! A circuit can have far more letters than pairs. Most of them then take each pair where an
//! earlier letter takes it, so the searches over pairs can do without them.

use crate::collections::Interner;
use crate::trusted::{Automaton, Letter, Meter, Result, State, memory::push};
use crate::words::pair_distances::{HASHED_PAIR_COST, number};

/// The search for them is given up after this many look-ups for each transition.
const PASSES: usize = 16;

/// The letters that are the first to take some pair somewhere. `None` if finding them does not pay.
pub(super) fn distinct(
    automaton: &Automaton,
    budget: u64,
    meter: &Meter<'_>,
) -> Result<Option<Vec<Letter>>> {
    let (states, letters) = (automaton.state_count(), automaton.letter_count());
    if letters / states < states {
        return Ok(None);
    }
    let mut moves = Interner::default();
    let mut rows_left = PASSES * letters;
    let mut kept = Vec::new();
    let mut previous: &[State] = &[];
    for letter in automaton.letters() {
        meter.poll(states)?;
        let row = automaton.row(letter);
        let known = moves.len();
        // Neighbouring letters mostly differ on a few states, and only their pairs can move anew.
        for p in automaton.states().filter(|p| previous.get(p.index()) != row.get(p.index())) {
            if rows_left == 0 || moves.len() as u64 * HASHED_PAIR_COST > budget {
                return Ok(None);
            }
            rows_left -= 1;
            meter.poll(states)?;
            for q in automaton.states().filter(|&q| q != p) {
                // n³ is at most the number of transitions, so a state fits in 16 bits.
                let [low, high] = [p.min(q), p.max(q)].map(|it| u64::from(row[it.index()].0));
                moves.intern(&[number([p, q]) << 32 | low << 16 | high], meter)?;
            }
        }
        if moves.len() > known {
            push(&mut kept, letter)?;
        }
        previous = row;
    }
    Ok(Some(kept))
}
