//! The picture of an automaton, with the states that its story is about.

use super::graph::{Diagram, Edge, Element, Mark, Node, Picture};
use crate::analysis::explanation::{Cause, Causes};
use crate::answer::wording::cut_short;
use crate::render::escape::{clipped_apart, printable};
use crate::render::names::{Namer, counted};
use crate::render::story::Arrow;
use crate::trusted::{Letter, State};

/// The most characters of a name, and of the letters that an arrow lists.
const NAME_LENGTH: usize = 24;
const LIST_LENGTH: usize = 16;

/// With more arrows, labels would pull the states too far apart.
const MAX_LABELLED_ARROWS: usize = 200;

const CLOSED: Mark = Mark { fill: "#ffc9a8", meaning: "cannot be left" };
const NEVER_ENTERED: Mark = Mark { fill: "#fff3bf", meaning: "never entered" };
const WITNESS: Mark = Mark { fill: "#e5dbff", meaning: "the unreachable set" };

/// For each state, the name that its box shows.
pub(super) fn state_labels(namer: Namer<'_>) -> Vec<String> {
    let names = Vec::from_iter(namer.0.state_names().iter().map(|name| printable(&name)));
    clipped_apart(&names, NAME_LENGTH)
}

/// It marks the `causes`. If there is none, it marks the witness that lacks just `complement`.
pub(super) fn automaton(
    namer: Namer<'_>,
    arrows: &[Arrow],
    causes: &Causes,
    complement: Option<&[State]>,
) -> Picture {
    let table = namer.0.automaton();
    let is_dead_end =
        |state| 2 * causes.closed.len() <= table.state_count() && causes.closed.contains(&state);
    let mut graph = Diagram::default();
    for (state, label) in table.states().zip(state_labels(namer)) {
        let mark = match causes.first {
            Some(Cause::NeverEntered(missed)) if missed == state => Some(NEVER_ENTERED),
            None if complement.is_some_and(|lacked| !lacked.contains(&state)) => Some(WITNESS),
            _ => causes.closed.contains(&state).then_some(CLOSED),
        };
        let title = printable(&namer.0.state_names().get(state.index()).unwrap_or_default());
        let attributes = format!(r#"data-state="{state}""#);
        let element = Element { label, title, attributes };
        graph.nodes.push(Node { element, mark, tier: is_dead_end(state).into() });
    }

    let letter =
        |letter: Letter| printable(&namer.0.letter_names().get(letter.index()).unwrap_or_default());
    let firsts = Vec::from_iter(arrows.iter().map(|arrow| letter(arrow.letters[0])));
    for (arrow, first) in arrows.iter().zip(clipped_apart(&firsts, NAME_LENGTH)) {
        let Arrow { from, to, letter_count, .. } = *arrow;
        let name = |index: usize| arrow.letters.get(index).map(|&letter| namer.letter(letter));
        let list = cut_short((0..letter_count).map(|index| name(index).unwrap_or_default()));
        let title = format!("{} → {}: {list}", namer.state(from), namer.state(to));
        let label = match letter_count {
            _ if arrows.len() > MAX_LABELLED_ARROWS => String::new(),
            1 => first,
            _ if list.chars().count() <= LIST_LENGTH => list,
            _ if letter_count == table.letter_count() => "any input".into(),
            _ if from == to => counted(letter_count, "input"),
            _ => format!("{first} +{}", letter_count - 1),
        };
        let label = if from == to { format!("↺ {label}").trim_end().into() } else { label };
        let ink = if is_dead_end(to) && !is_dead_end(from) { r##" color="#c2561a""## } else { "" };
        let attributes = format!(r#"data-from="{from}" data-to="{to}"{ink}"#);
        let element = Element { label, title, attributes };
        graph.edges.push(Edge { from: from.index(), to: to.index(), element });
    }
    graph.draw("The machine")
}
