//! The facts that every form of an explanation draws on.
//!
//! [`Story::new`] verifies the certificate and has the analysis done, once. Writing a form only
//! arranges those facts, so it never searches, and all forms agree.

use super::escape::printable;
use super::findings::{QUESTION, cause_sentence, why, witnesses};
use super::names::Namer;
use super::offers::ShownOffer;
use super::reasons::reason_texts;
use crate::analysis::explanation::Explanation;
use crate::analysis::explanation::offers::reset_offers;
use crate::answer::Outcome;
use crate::answer::wording::ITEMS_SHOWN;
use crate::formats::NamedAutomaton;
use crate::options::Options;
use crate::trusted::memory::collect;
use crate::trusted::{Automaton, Certificate, Letter, Meter, Question, Result, State, Vertex};
use crate::words::Words;

/// A verified certificate with all that is needed to tell it.
#[derive(Debug)]
pub struct Story<'a> {
    pub(super) title: Option<String>,
    pub(super) namer: Namer<'a>,
    pub(super) certificate: &'a Certificate,
    pub(super) explanation: Explanation,
    pub(super) offers: Vec<ShownOffer>,
    pub(super) words: Words<'a>,
    /// The cycle that made each merged vertex.
    pub(super) cycles: Vec<&'a [Vertex]>,
    /// `None` if the automaton is too large to draw.
    pub(super) arrows: Option<Vec<Arrow>>,
}

impl<'a> Story<'a> {
    /// Verifies the certificate, and prepares to tell it. That takes a short search for words.
    ///
    /// # Errors
    /// - [`Error::Rejected`](crate::Error::Rejected) if the certificate is not valid for the automaton.
    /// - [`Error::OutOfMemory`](crate::Error::OutOfMemory) if the working memory does not fit.
    /// - [`Error::Cancelled`](crate::Error::Cancelled) if the progress callback asks to stop.
    pub fn new(
        named: &'a NamedAutomaton,
        certificate: &'a Certificate,
        options: &Options<'_>,
    ) -> Result<Self> {
        let automaton = named.automaton();
        let words = Words::new_with(automaton, certificate, options)?;
        let explanation = Explanation::of_verified(automaton, certificate, options)?;
        let offers = reset_offers(automaton, &words, &explanation, options)?
            .into_iter()
            .map(|offer| ShownOffer::new(offer, named, options))
            .collect::<Result<_>>()?;
        let cycles = certificate.history().iter().map(|step| step.cycle);
        Ok(Self {
            title: None,
            namer: Namer(named),
            certificate,
            offers,
            explanation,
            words,
            cycles: collect(cycles.filter(|cycle| !cycle.is_empty()))?,
            arrows: arrows(automaton, options)?,
        })
    }

    /// Puts a title, such as the file's name, before the verdict.
    pub fn titled(self, title: &str) -> Self {
        Self { title: Some(printable(title)), ..self }
    }

    /// The cause and the reasons, as values.
    pub fn explanation(&self) -> &Explanation {
        &self.explanation
    }

    /// The sentence for [`Explanation::cause`].
    pub fn cause_text(&self) -> Option<String> {
        cause_sentence(self.namer, &self.explanation.causes)
    }

    /// The phrase for each of a set's [`Explanation::reasons`].
    pub fn reason_texts(&self, set: usize) -> impl Iterator<Item = String> + Clone {
        reason_texts(self.namer, &self.explanation, set)
    }

    /// The title, the verdict, and what was read.
    pub(super) fn headline(&self) -> String {
        let title = self.title.as_ref().map_or(String::new(), |title| format!("{title}: "));
        title + &self.verdict_line()
    }

    fn verdict_line(&self) -> String {
        format!("{} ({})", self.certificate.verdict(), self.namer.as_read())
    }

    /// The states that the witness of the explanation lacks; `None` for a "yes".
    pub(super) fn example(&self) -> Option<&[State]> {
        self.explanation.complements().get(0)
    }

    /// The question, and then its answer with the simplest causes.
    pub(super) fn lead(&self) -> Vec<String> {
        let mut lead = why(self.namer, &self.explanation.causes, self.example());
        let answer = if self.example().is_some() { "No, not to every set. " } else { "Yes. " };
        lead[0].insert_str(0, answer);
        lead.insert(0, QUESTION.into());
        lead
    }

    /// The lines above a picture. They may be clipped, so a title has one to itself.
    pub(super) fn caption(&self) -> Vec<String> {
        let mut lines = Vec::new();
        if let Some(title) = &self.title {
            lines.push(title.clone());
        }
        lines.push(self.verdict_line());
        lines.extend(self.lead());
        lines.extend(self.offers.iter().flat_map(|offer| offer.lines(self.namer)));
        if self.arrows.is_none() {
            lines.push(why_not_drawn());
        }
        lines
    }

    /// The lines that give the maximal witnesses of a "no".
    pub(super) fn witnesses(&self) -> Vec<String> {
        const LISTED: usize = 20;
        witnesses(self.namer, self.certificate.complements(), Some(LISTED)).collect()
    }

    pub(super) fn state_count(&self) -> usize {
        self.namer.0.automaton().state_count()
    }

    pub(super) fn states_of(&self, vertex: Vertex) -> &[State] {
        self.words.states_of(vertex).unwrap_or(&[])
    }

    /// The vertices that a merged vertex was made of; none for a singleton.
    pub(super) fn children(&self, vertex: Vertex) -> &[Vertex] {
        vertex.index().checked_sub(self.state_count()).map_or(&[], |merge| self.cycles[merge])
    }
}

/// Has the story show, for each question that may have a word, the command that asks it.
pub fn add_commands(story: &mut Story<'_>, command: impl Fn(&Question) -> String) {
    for offer in &mut story.offers {
        if !matches!(offer.reset.outcome, Outcome::None(_)) {
            offer.command = Some(command(&offer.reset.question));
        }
    }
}

/// Past these sizes a picture is a tangle, and a note takes its place.
const MAX_DRAWN_STATES: usize = 256;
const MAX_DRAWN_ARROWS: usize = 3000;

/// All transitions from one state to another.
#[derive(Clone, Debug)]
pub(super) struct Arrow {
    pub(super) from: State,
    pub(super) to: State,
    /// The first letters, as many as a list shows.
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
    let pairs = automaton.states().flat_map(|from| automaton.states().map(move |to| (from, to)));
    let unused = |(from, to)| Arrow { from, to, letters: Vec::new(), letter_count: 0 };
    let mut arrows = Vec::from_iter(pairs.map(unused));
    for letter in automaton.letters() {
        meter.poll(states)?;
        for (from, to) in automaton.row(letter).iter().enumerate() {
            let arrow = &mut arrows[from * states + to.index()];
            arrow.letter_count += 1;
            if arrow.letters.len() < ITEMS_SHOWN {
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
