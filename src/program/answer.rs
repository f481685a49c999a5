//! The report of an answer to a question.

use std::io::Write;

use reachcert::__private::alternatives::{can_avoid, can_be_careful};
use reachcert::__private::text::counted;
use reachcert::words::closed_part;
use reachcert::{Answer, Goal, Options, Outcome, Question, State};

use crate::program::exit::{Exit, Fallible};
use crate::program::input::Input;
use crate::program::json::Object;
use crate::program::output::painted;

/// What a report says of a word that the original machine may not accept.
pub const USES_ADDED: &str = "it uses transitions that `--complete` added";

/// An answer, with all that it takes to put it into words.
pub struct AnswerReport<'a> {
    pub input: &'a Input<'a>,
    pub question: &'a Question,
    pub answer: &'a Answer,
    pub options: &'a Options<'a>,
}

impl AnswerReport<'_> {
    pub fn exit(&self) -> Exit {
        match self.answer.outcome {
            Outcome::Found(_) => Exit::Yes,
            Outcome::None(_) => Exit::No,
            _ => Exit::Unknown,
        }
    }

    pub fn write_json(&self, out: &mut dyn Write) -> Fallible<()> {
        let Answer { outcome, state, .. } = self.answer;
        let namer = self.input.namer();
        Object::about(out, self.input)?
            .key("outcome", outcome.name())?
            .key("word", outcome.word().map(|word| namer.letter_list(word)))?
            .key("length", outcome.word().map(<[_]>::len))?
            .key("state", state.and_then(|state| namer.0.state_names().get(state.index())))?
            .key("closed", self.closed_part()?.as_ref().map(|part| namer.state_list(part)))?
            .key("uses_added", self.uses_added()?)?
            .key("bound", self.answer.bound)?
            .key("lower_bound", self.answer.lower_bound)?
            .key("upper_bound", self.answer.upper_bound)?
            .key("best_word", self.answer.best_word.as_ref().map(|word| namer.letter_list(word)))?
            .key("reason", outcome.reason())?
            .key("pair", outcome.pair().as_ref().map(|pair| namer.state_list(pair)))?
            .key("message", self.message()?)?
            .end()
    }

    /// A word comes last, alone on its line.
    pub fn write_text(&self, mut out: &mut dyn Write) -> Fallible<()> {
        let (input, answer) = (self.input, self.answer);
        let kind = match self.question.goal {
            Goal::One => "reset word",
            Goal::Extend => "extending word",
            _ => "reaching word",
        };
        let Some(word) = answer.outcome.word() else {
            return self.write_wordless(out, kind);
        };
        let bound = answer.bound.map(|bound| format!("; the paper's bound is {bound}"));
        let shortest = if self.options.shortest { "shortest " } else { "" };
        let found = format!("{shortest}{kind} of {}", counted(word.len(), "letter"));
        input.headline(out, painted(found, true) + &bound.unwrap_or_default())?;
        if let Some(state) = answer.state.filter(|_| self.question.goal != Goal::Exactly) {
            let remark = self.closed_part()?.map(|part| self.closed_remark(&part)).transpose()?;
            let state = input.namer().state(state);
            writeln!(out, "  it ends in {state}{}", remark.unwrap_or_default())?;
        }
        if self.uses_added()? == Some(true) {
            let is_needless = self.question.goal != Goal::Extend
                && can_be_careful(&input.named, self.question, self.options)?;
            let advice = if is_needless { "; `--careful` finds a word without them" } else { "" };
            writeln!(out, "  {USES_ADDED}{advice}")?;
        }
        input.namer().write_letters(&mut out, word.iter().copied())?;
        Ok(writeln!(out)?)
    }

    /// The text for "none" and "unknown".
    fn write_wordless(&self, mut out: &mut dyn Write, kind: &str) -> Fallible<()> {
        let outcome = painted(self.answer.outcome.name(), false);
        self.input.headline(out, format!("{kind}: {outcome}"))?;
        writeln!(out, "  {}", self.message()?.unwrap_or_default())?;
        if let Some(lower) = self.answer.lower_bound {
            let lower = counted(lower as usize, "letter");
            let upper = match self.answer.upper_bound {
                Some(upper) => format!(" and at most {upper}"),
                None => ", if there is one".into(),
            };
            writeln!(out, "  a shortest one has at least {lower}{upper}")?;
        }
        if let Some(word) = &self.answer.best_word {
            writeln!(out, "  the best word found, which is not proved shortest:")?;
            self.input.namer().write_letters(&mut out, word.iter().copied())?;
            writeln!(out)?;
        }
        Ok(())
    }

    /// Whether the word uses a transition that `--complete` added; `None` without a word.
    fn uses_added(&self) -> Fallible<Option<bool>> {
        let Some(word) = self.answer.outcome.word() else { return Ok(None) };
        Ok(Some(self.input.named.uses_added(self.question, word, self.options)?))
    }

    /// The states that the word's end leads to, if it ends in one state and those are not all.
    fn closed_part(&self) -> Fallible<Option<Vec<State>>> {
        let (Outcome::Found(_), Some(end)) = (&self.answer.outcome, self.answer.state) else {
            return Ok(None);
        };
        let sink = self.input.named.added_sink();
        Ok(closed_part(self.input.automaton(), end, sink, self.options)?)
    }

    /// What follows the name of an end state in this closed part.
    fn closed_remark(&self, part: &[State]) -> Fallible<String> {
        let (automaton, namer) = (self.input.automaton(), self.input.namer());
        let sink = self.input.named.added_sink();
        let is_outside = |state: &State| part.binary_search(state).is_err() && Some(*state) != sink;
        let outside = Vec::from_iter(automaton.states().filter(is_outside));
        let remark = match part.len() {
            1 => ", which cannot be left".into(),
            size if size <= outside.len() => {
                format!(", within {}, which cannot be left", namer.set(part))
            }
            _ => format!(", from which nothing leads to {}", namer.set(&outside)),
        };
        // Avoiding most of a machine would answer a question about the rest of it.
        let is_dead_end = self.question.target.is_none() && part.len() < outside.len();
        let advice = if is_dead_end { self.way_around(part)? } else { None };
        Ok(remark + &advice.map_or(String::new(), |flags| format!("; {flags} keeps out of it")))
    }

    /// The flags that give a word outside the closed part, if a short search finds such a word.
    fn way_around(&self, part: &[State]) -> Fallible<Option<&'static str>> {
        let avoided = self.question.avoid.as_deref().unwrap_or(&[]);
        // A word that is kept out of the part must not end in the sink instead.
        let sink = self.input.named.added_sink().filter(|sink| !avoided.contains(sink));
        let flags = match sink {
            Some(sink) if part == [sink] => "`--careful`",
            Some(_) => "`--avoid` with `--careful`",
            None => "`--avoid`",
        };
        let states = [part, sink.as_slice()].concat();
        Ok(can_avoid(self.input.automaton(), self.question, &states, self.options)?
            .then_some(flags))
    }

    /// Why there is no word; `None` if there is one.
    fn message(&self) -> Fallible<Option<String>> {
        let Self { input, question, answer, options } = *self;
        Ok(match answer.outcome {
            Outcome::None(disproof) => {
                let name = |state| input.namer().state(state);
                Some(disproof.describe(question, input.named.added_sink(), name)?)
            }
            Outcome::Unknown(obstacle) => {
                Some(obstacle.describe(format_args!("`--budget {}`", options.budget)))
            }
            _ => None,
        })
    }
}
