//! Text, DOT and HTML for people. Names from a file are only ever data in any of them.

pub mod dot;
pub mod html;
pub mod names;
pub mod text;

use std::collections::BTreeMap;

use reachcert::formats::NamedAutomaton;
use reachcert::{Certificate, Letter, Result, State, Vertex, Words};

use names::Show;

/// Past these sizes a picture is a tangle, and a summary takes its place.
const MAX_DRAWN_STATES: usize = 64;
const MAX_DRAWN_ARROWS: usize = 400;

/// The letters that lead from one state to another.
type Arrows = BTreeMap<(State, State), Vec<Letter>>;

/// A verified certificate with all that is needed to tell it.
pub struct Story<'a> {
    title: String,
    show: Show<'a>,
    certificate: &'a Certificate,
    words: Words<'a>,
    /// The cycle that made each merged vertex.
    cycles: Vec<&'a [Vertex]>,
}

impl<'a> Story<'a> {
    pub fn new(
        title: String,
        named: &'a NamedAutomaton,
        certificate: &'a Certificate,
    ) -> Result<Self> {
        let words = Words::new(named.automaton(), certificate)?;
        let cycles =
            certificate.history().iter().map(|step| step.cycle).filter(|cycle| !cycle.is_empty());
        Ok(Self { title, show: Show(named), certificate, words, cycles: cycles.collect() })
    }

    fn state_count(&self) -> usize {
        self.show.0.automaton().state_count()
    }

    fn states_of(&self, vertex: Vertex) -> &[State] {
        self.words.states_of(vertex).unwrap_or(&[])
    }

    /// The vertices that a merged vertex was made of; none for a singleton.
    fn children(&self, vertex: Vertex) -> &[Vertex] {
        vertex.index().checked_sub(self.state_count()).map_or(&[], |merge| self.cycles[merge])
    }

    fn final_vertices(&self) -> Vec<Vertex> {
        let mut merged = vec![false; self.state_count() + self.cycles.len()];
        self.cycles.iter().copied().flatten().for_each(|child| merged[child.index()] = true);
        (0..merged.len() as u32).map(Vertex).filter(|vertex| !merged[vertex.index()]).collect()
    }

    /// The automaton's arrows, if it is small enough to draw.
    fn arrows(&self) -> Option<Arrows> {
        let automaton = self.show.0.automaton();
        if automaton.state_count() > MAX_DRAWN_STATES {
            return None;
        }
        let mut arrows = Arrows::new();
        for state in automaton.states() {
            for letter in automaton.letters() {
                arrows.entry((state, automaton.next(state, letter))).or_default().push(letter);
            }
        }
        (arrows.len() <= MAX_DRAWN_ARROWS).then_some(arrows)
    }

    /// The text that stands in for a picture that would be too large.
    fn undrawn(&self) -> Result<String> {
        let note = format!(
            "Not drawn: a picture has at most {MAX_DRAWN_STATES} states and {MAX_DRAWN_ARROWS} arrows."
        );
        Ok(format!(
            "{}\n{note}\n\n{}\n{}",
            text::opening(self),
            text::summary(self),
            text::conclusion(self)?
        ))
    }
}
