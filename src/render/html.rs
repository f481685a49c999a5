//! The story as HTML, for the interactive page and as a still fragment for another page to hold.

use std::io::Write;

use super::escape::escaped;
use super::offers::{self, ShownOffer};
use super::reasons::{self, Argument};
use super::story::{Story, why_not_drawn};
use super::{steps, svg};
use crate::analysis::explanation::LetterReason;
use crate::trusted::{Letter, Result, State};

pub(super) fn write_fragment(out: &mut dyn Write, story: &Story<'_>) -> Result<()> {
    // The classes keep a notebook from reading names with dollar signs as mathematics.
    let classes = "reachcert tex2jax_ignore mathjax_ignore";
    let headline = escaped(&story.headline());
    let body = Html { story, is_linked: false }.body()?;
    writeln!(out, "<div class=\"{classes}\">\n<p><strong>{headline}</strong></p>")?;
    Ok(writeln!(out, "{body}</div>")?)
}

pub(super) struct Html<'a> {
    pub(super) story: &'a Story<'a>,
    /// Whether letters, reasons and steps tell the page's script what they are about.
    pub(super) is_linked: bool,
}

fn paragraph(text: &str) -> String {
    format!("<p>{}</p>\n", escaped(text))
}

fn folded(heading: &str, content: &str) -> String {
    format!("<details>\n<summary>{heading}</summary>\n{content}</details>\n")
}

fn spaced(items: impl IntoIterator<Item: ToString>) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(" ")
}

impl Html<'_> {
    pub(super) fn body(&self) -> Result<String> {
        let story = self.story;
        let lead = String::from_iter(story.lead().iter().map(|sentence| paragraph(sentence)));
        let mut html = format!("<header>\n{lead}</header>\n");
        if !story.offers.is_empty() {
            let offers = String::from_iter(story.offers.iter().map(|offer| self.offer(offer)));
            html += &format!("<h3>{}</h3>\n<ul>\n{offers}</ul>\n", offers::HEADING);
            let more = offers::MORE.replace(" `", " <code>").replace("` ", "</code> ");
            html += &format!("<p class=\"hint\">{more}</p>\n");
        }
        html += "<section>\n";
        html += &svg::machine(story).map_or_else(|| paragraph(&why_not_drawn()), svg::figure);
        if self.is_linked {
            html += "<p id=\"pointed\" class=\"hint\" aria-live=\"polite\"></p>\n";
        }
        if story.example().is_some() {
            html += &folded(reasons::HEADING, &self.argument());
        }
        html += "</section>\n";
        if !story.certificate.history().is_empty() {
            let history = folded(steps::heading(story), &self.history()?);
            html += &format!("<section>{history}</section>\n");
        }
        Ok(html)
    }

    /// The attributes that light up these states, and the arrows of these letters from `sources`.
    fn link(&self, states: &[State], letters: &[Letter], sources: &[State]) -> String {
        let automaton = self.story.namer.0.automaton();
        let mut is_meant = vec![vec![false; automaton.state_count()]; automaton.state_count()];
        for &letter in letters {
            for &from in sources {
                is_meant[from.index()][automaton.next(from, letter).index()] = true;
            }
        }
        let arrows = self.story.arrows.iter().flatten();
        let arrows = arrows.filter(|arrow| is_meant[arrow.from.index()][arrow.to.index()]);
        let arrows = spaced(arrows.map(|arrow| format!("{}-{}", arrow.from, arrow.to)));
        format!(r#" data-states="{}" data-arrows="{arrows}""#, spaced(states))
    }

    fn all_except(&self, states: &[State]) -> Vec<State> {
        self.story.namer.0.automaton().states().filter(|state| !states.contains(state)).collect()
    }

    /// A list item. Each letter of the word links to the states that are possible after it.
    fn offer(&self, offer: &ShownOffer) -> String {
        let namer = self.story.namer;
        let mut possible = offer.reset.question.from.clone();
        let mut html = format!("<li>{}<br/>\n", escaped(&offer.sentence(namer)));
        let mut word = offer.reset.outcome.word().unwrap_or(&[]).iter().take(offers::LETTERS_SHOWN);
        for name in offer.letters(namer) {
            let link = word.next().filter(|_| self.is_linked).map(|&letter| {
                let before =
                    possible.take().unwrap_or_else(|| self.all_except(offer.reset.avoided()));
                let after = before.iter().map(|&state| namer.0.automaton().next(state, letter));
                self.link(possible.insert(after.collect()), &[letter], &before)
            });
            html += &format!("<kbd{}>{}</kbd>\n", link.unwrap_or_default(), escaped(&name));
        }
        if let Some(command) = &offer.command {
            html += &format!("<pre>{}</pre>", escaped(command));
        }
        html + "</li>\n"
    }

    fn argument(&self) -> String {
        let Story { namer, explanation, .. } = self.story;
        let argument = Argument::of(*namer, explanation);
        let mut html = paragraph(reasons::INTRODUCTION);
        for (set, case) in argument.cases.iter().enumerate() {
            html += &format!("<p><strong>{}</strong></p>\n<ul>\n", escaped(&case.heading));
            for (line, (reason, letters)) in case.lines.iter().zip(explanation.reasons(set)) {
                html += "<li";
                if self.is_linked {
                    let members = self.all_except(explanation.complements().0.at(set));
                    html += &self.link(&members, letters, &self.all_except(&[]));
                    if let LetterReason::NeverEnters(state) = reason {
                        html += &format!(r#" data-marked="{state}""#);
                    }
                }
                html += &format!(">{}</li>\n", escaped(line));
            }
            if let Some(rest) = &case.rest {
                html += &format!("<li>{rest}</li>\n");
            }
            html += "</ul>\n";
        }
        if let Some(rest) = &argument.rest {
            html += &paragraph(rest);
        }
        let witnesses = spaced(self.story.witnesses().iter().map(|line| escaped(line) + "<br/>"));
        format!("{html}{}<p>{witnesses}</p>\n", paragraph(argument.conclusion))
    }

    fn history(&self) -> Result<String> {
        let story = self.story;
        let mut html = paragraph(steps::PREAMBLE);
        if let Some(picture) = svg::reduction_graph(story)? {
            html += &svg::figure(picture);
        }
        html += "<ul>\n";
        let (sentences, rest) = steps::sentences(story)?;
        for (index, step) in story.certificate.history().iter().enumerate().take(sentences.len()) {
            let (lacked, held) = (spaced(story.states_of(step.vertex)), step.target);
            let link =
                format!(r#" data-until="{index}" data-lacks="{lacked}" data-holds="{held}""#);
            let link = if self.is_linked { &link } else { "" };
            html += &format!("<li{link}>{}</li>\n", escaped(&sentences[index]));
        }
        if let Some(rest) = rest {
            html += &format!("<li>{rest}</li>\n");
        }
        Ok(html + "</ul>\n" + &paragraph(&steps::conclusion(story)))
    }
}
