//! Exact breadth-first search over subsets, within a budget. It finds a shortest word or proves
//! that there is none.
//!
//! Reaching and resetting go forwards from all states. Extending goes backwards from the subset,
//! through its largest predecessors. That would be wrong for reaching: a reachable set's largest
//! predecessors can all be unreachable.

use crate::collections::Interner;
use crate::collections::bits::{holds, insert, is_subset, members, size, width_for};
use crate::question::{Disproof, Goal, Obstacle, Outcome};
use crate::sets::{Origin, Trail};
use crate::trusted::memory::filled;
use crate::trusted::{Automaton, Meter, Options, Result};

pub(super) fn search(
    automaton: &Automaton,
    goal: Goal<'_>,
    options: &Options<'_>,
) -> Result<Outcome> {
    let states = automaton.state_count();
    let width = width_for(states);
    let meter = Meter::new(options);
    let mut next = filled(width, 0)?;
    let mut subset = filled(width, 0)?;
    if let Goal::Extend(given) | Goal::Reach(given) = goal {
        meter.each(given, |&state| insert(&mut subset, state.index()))?;
    }
    let subset_size = size(&subset);
    let wanted = |set: &[u64]| match goal {
        Goal::Extend(_) => size(set) > subset_size,
        Goal::Reach(_) => set == subset,
        Goal::Reset => size(set) == 1,
    };
    let forwards = !matches!(goal, Goal::Extend(_));
    let mut images = Vec::new();
    if forwards {
        automaton.states().for_each(|state| insert(&mut next, state.index()));
    } else {
        next.copy_from_slice(&subset);
        images = meter.filled(width * automaton.letter_count(), 0)?;
        for (letter, image) in automaton.letters().zip(images.chunks_mut(width)) {
            meter.each(automaton.row(letter), |&target| insert(image, target.index()))?;
        }
    }
    if wanted(&next) {
        return Ok(Outcome::Found(Vec::new()));
    }

    let room = (options.budget / states.div_ceil(16) as u64).min(u32::MAX.into()) as usize;
    let mut visited = Interner::default();
    let mut trail = Trail::default();
    visited.insert(&next, &meter)?;
    let mut parent = trail.push_root()?;
    while (parent as usize) < visited.len() {
        for letter in automaton.letters() {
            meter.poll_at(states, visited.len(), room)?;
            let (set, row) = (visited.at(parent as usize), automaton.row(letter));
            next.fill(0);
            if forwards {
                members(set).for_each(|from| insert(&mut next, row[from].index()));
            } else if is_subset(set, &images[letter.index() * width..]) {
                let sources = (0..states).filter(|&from| holds(set, row[from].index()));
                sources.for_each(|from| insert(&mut next, from));
            } else {
                continue;
            }
            // An image never grows again.
            if size(&next) < subset_size || !visited.insert(&next, &meter)? {
                continue;
            }
            let node = trail.push(Origin { parent, letter })?;
            if wanted(&next) {
                let word =
                    if forwards { trail.forward_word(node) } else { trail.backward_word(node) };
                return word.map(Outcome::Found);
            }
            if visited.len() > room {
                return Ok(Outcome::Unknown(Obstacle::SearchBudget));
            }
        }
        parent += 1;
    }
    Ok(Outcome::None(Disproof::Exhausted))
}
