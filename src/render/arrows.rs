//! The transitions of an automaton that is small enough to draw, as arrows.

use crate::trusted::{Automaton, Letter, Meter, Options, Result, State};

/// Past these sizes a picture is a tangle, and a note takes its place.
const MAX_DRAWN_STATES: usize = 64;
const MAX_DRAWN_ARROWS: usize = 400;

/// No label names more letters than this.
const LETTERS_KEPT: usize = 20;

/// All transitions from one state to another.
#[derive(Clone, Debug)]
pub(super) struct Arrow {
    pub(super) from: State,
    pub(super) to: State,
    /// The first of its letters.
    pub(super) letters: Vec<Letter>,
    pub(super) letter_count: usize,
}

/// The arrows in the order of their ends, or `None` if there are too many to draw.
pub(super) fn arrows(automaton: &Automaton, options: &Options<'_>) -> Result<Option<Vec<Arrow>>> {
    let states = automaton.state_count();
    if states > MAX_DRAWN_STATES {
        return Ok(None);
    }
    let meter = Meter::with_total(options, states * automaton.letter_count());
    let mut arrows = Vec::new();
    for from in automaton.states() {
        let unused = |to| Arrow { from, to, letters: Vec::new(), letter_count: 0 };
        arrows.extend(automaton.states().map(unused));
    }
    for letter in automaton.letters() {
        meter.poll(states)?;
        for (from, to) in automaton.row(letter).iter().enumerate() {
            let arrow = &mut arrows[from * states + to.index()];
            arrow.letter_count += 1;
            if arrow.letters.len() < LETTERS_KEPT {
                arrow.letters.push(letter);
            }
        }
    }
    arrows.retain(|arrow| arrow.letter_count > 0);
    Ok((arrows.len() <= MAX_DRAWN_ARROWS).then_some(arrows))
}

pub(super) fn why_not_drawn() -> String {
    format!(
        "Not drawn: a picture has at most {MAX_DRAWN_STATES} states and {MAX_DRAWN_ARROWS} arrows."
    )
}
