//! The picture of an automaton, with its key.

use super::Picture;
use super::circle::{CircleLayout, INK};
use crate::render::escape::{clipped, escaped};
use crate::render::names::{Namer, cut_short};
use crate::render::story::Arrow;
use crate::trusted::State;

/// With more letters than colours, all arrows are grey.
const LETTER_COLOURS: [&str; 12] = [
    "#1971c2", "#e03131", "#2f9e44", "#9c36b5", "#0c8599", "#a87900", "#d6336c", "#364fc7",
    "#e8590c", "#66a80f", "#7f4f24", "#845ef7",
];

const WITNESS_FILL: &str = "#ffd8a8";

/// Past this many arrows their labels hide each other, and only the colours tell the letters.
const MAX_LABELLED_ARROWS: usize = 40;

/// Draws the automaton, and fills the states of the witness that lacks just `complement`.
pub(in crate::render) fn automaton(
    namer: Namer<'_>,
    arrows: &[Arrow],
    complement: Option<&[State]>,
) -> Picture {
    let circle = CircleLayout::new(namer);
    let table = namer.0.automaton();
    let has_colours = table.letter_count() <= LETTER_COLOURS.len();
    let mut elements = String::new();
    for arrow in arrows {
        let Arrow { from, to, .. } = *arrow;
        let colour = match arrow.letters[..] {
            [letter] if has_colours => LETTER_COLOURS[letter.index()],
            _ => INK,
        };
        let letters = letter_list(namer, arrow);
        let label =
            if arrows.len() <= MAX_LABELLED_ARROWS { clipped(&letters, 12) } else { String::new() };
        let shapes = if from == to {
            circle.self_loop(from.0.into(), &label)
        } else {
            circle.arrow(from.0.into(), to.0.into(), circle.dot, &label)
        };
        let title = escaped(&format!("{} → {}: {letters}", namer.state(from), namer.state(to)));
        elements += &format!(
            r#"<g class="arrow" data-from="{from}" data-to="{to}" color="{colour}"><title>{title}</title>{shapes}</g>
"#
        );
    }
    for state in table.states() {
        let is_in_witness = complement.is_some_and(|lacking| !lacking.contains(&state));
        elements +=
            &circle.state(state, state.0.into(), if is_in_witness { WITNESS_FILL } else { "#fff" });
    }

    let mut picture = Picture::new("Automaton", elements);
    if has_colours {
        for (letter, colour) in table.letters().zip(LETTER_COLOURS) {
            let text = format!("→ {}", clipped(&namer.letter(letter), 24));
            picture.add_to_key(&text, &format!(r#"data-letters="{letter}" fill="{colour}""#));
        }
        if arrows.iter().any(|arrow| arrow.letter_count > 1) {
            picture.add_to_key("→ several letters", &format!(r#"fill="{INK}""#));
        }
    }
    if complement.is_some() {
        picture.add_to_key("● the unreachable set", r##"fill="#e67700""##);
    }
    picture
}

fn letter_list(namer: Namer<'_>, arrow: &Arrow) -> String {
    let name = |index| arrow.letters.get(index).map(|&letter| namer.letter(letter));
    cut_short((0..arrow.letter_count).map(|index: usize| name(index).unwrap_or_default()))
}
