//! What the certificate of a circuit's initialization proves, in plain words.
//!
//! Invariant: no sentence says more than [`CircuitAnswer`] promises. An `x` claims nothing, and a
//! word is never called shortest.

use super::names::counted;
use super::signals::{DIGITS_SHOWN, SignalNames};
use crate::answer::wording::ITEMS_SHOWN;
use crate::trusted::aiger::Netlist;
use crate::trusted::circuit::{CircuitAnswer, CircuitOutcome, InputRole};

/// The latches left unknown are what an engineer has to go through, so more of them are listed.
const UNKNOWN_BUSES_SHOWN: usize = 200;

/// The columns after which a list goes on in the next line.
const WIDTH: usize = 100;

/// The sizes of a circuit, so that a misreading shows.
pub fn netlist_as_read(netlist: &Netlist) -> String {
    let inputs = counted(netlist.input_count(), "input");
    let gates = counted(netlist.gate_count(), "gate");
    format!("{inputs}, {}, {gates}", counted_latches(netlist.latch_count()))
}

fn counted_latches(count: usize) -> String {
    if count == 1 { "1 latch".into() } else { format!("{count} latches") }
}

/// Puts an answer into words that are safe for a terminal, and few however large the circuit is.
#[derive(Debug)]
pub struct InitializationText<'a> {
    answer: &'a CircuitAnswer,
    constraints: usize,
    inputs: SignalNames,
    latches: SignalNames,
}

impl<'a> InitializationText<'a> {
    /// The answer must be one about this netlist.
    pub fn new(netlist: &Netlist, answer: &'a CircuitAnswer) -> Self {
        Self {
            answer,
            constraints: netlist.constraint_count(),
            inputs: SignalNames::of_inputs(netlist),
            latches: SignalNames::of_latches(netlist),
        }
    }

    /// The outcome, in a part of a line.
    pub fn summary(&self) -> String {
        let asked = match (self.asked().count(), self.answer.state.len()) {
            (1, 1) => "the 1 latch".into(),
            (asked, all) if asked == all => format!("all {all} latches"),
            (asked, _) => format!("the {} asked for", counted_latches(asked)),
        };
        let restriction = match (self.held().is_some(), self.has_free_inputs()) {
            (false, false) => "",
            (true, false) => ", with some inputs held",
            (false, true) => ", with some inputs free",
            (true, true) => ", with some inputs held and some free",
        };
        let asked = asked + restriction;
        match self.answer.outcome {
            CircuitOutcome::Found => {
                format!("a word of {} sets {asked}", counted(self.answer.word.len(), "step"))
            }
            CircuitOutcome::None => format!("no word sets {asked}"),
            CircuitOutcome::Unknown => format!("unknown whether a word sets {asked}"),
        }
    }

    /// Indented lines with the question, the reason for a "none", the word and its end state.
    pub fn details(&self) -> String {
        let lines = [self.question(), self.disproof(), self.word(), self.end_state()];
        let lines = lines.iter().flatten().flat_map(|line| line.lines());
        lines.flat_map(|line| ["  ", line, "\n"]).collect()
    }

    /// The asked latches that the word is not proved to set, ascending.
    pub fn unknown_latches(&self) -> impl Iterator<Item = usize> + Clone {
        self.asked().filter(|&latch| self.answer.state.as_bytes()[latch] == b'x')
    }

    fn asked(&self) -> impl Iterator<Item = usize> + Clone {
        let is_asked = &self.answer.question.asked_latches;
        (0..is_asked.len()).filter(|&latch| is_asked[latch])
    }

    fn inputs_with(&self, has_role: fn(InputRole) -> bool) -> impl Iterator<Item = usize> {
        let roles = &self.answer.question.input_roles;
        (0..roles.len()).filter(move |&input| has_role(roles[input]))
    }

    fn has_free_inputs(&self) -> bool {
        self.answer.question.input_roles.contains(&InputRole::Free)
    }

    /// The held inputs with their values, if there are any.
    fn held(&self) -> Option<String> {
        let digits = self.answer.question.input_roles.iter().map(|role| match role {
            InputRole::Held(value) => b'0' + u8::from(*value),
            InputRole::Driven | InputRole::Free => b'x',
        });
        Some(self.inputs.values(&Vec::from_iter(digits))).filter(|held| !held.is_empty())
    }

    fn question(&self) -> Vec<String> {
        let latches = match self.asked().count() {
            asked if asked == self.answer.state.len() => "every latch".into(),
            0 => "no latch".into(),
            _ => self.latches.list(self.asked()),
        };
        let held = self.held();
        let driven = self.inputs.list(self.inputs_with(|role| role == InputRole::Driven));
        let except = if held.is_some() { ", except those held" } else { "" };
        let means = match (self.has_free_inputs(), held.is_some()) {
            (false, false) => "with all inputs driven".into(),
            (false, true) => "by the inputs that are not held".into(),
            (true, _) if driven.is_empty() => format!("whatever the inputs do{except}"),
            (true, _) => format!("by {driven}, whatever the other inputs do{except}"),
        };
        let mut lines = vec![format!("question: from any power-up state, set {latches} {means}")];
        lines.extend(held.map(|held| format!("held: {held}")));
        if self.constraints > 0 {
            lines.push(format!("ignored: the file's {}", counted(self.constraints, "constraint")));
        }
        lines
    }

    fn disproof(&self) -> Vec<String> {
        let CircuitAnswer { outcome, apart_states, apart_latches, .. } = self.answer;
        if *outcome != CircuitOutcome::None {
            return Vec::new();
        }
        let one_of = if apart_latches.len() > 1 { "one of " } else { "" };
        let apart = format!("{one_of}{}", self.latches.list(apart_latches.iter().copied()));
        // With free inputs, only some of their values are proved to keep the runs apart.
        let end = if self.has_free_inputs() { "can end" } else { "end" };
        let mut lines = vec![format!(
            "whatever the word, these power-up states {end} with different values of {apart}:"
        )];
        lines.extend(first_lines(apart_states.iter().map(|state| self.power_up(state)), "state"));
        // A free input may act differently in each run, but a word of the automaton fixes it.
        if !self.has_free_inputs() {
            let held = if self.held().is_some() { ", with those inputs held," } else { "" };
            let ignored = if self.constraints > 0 { " if the constraints are ignored" } else { "" };
            lines.push(format!(
                "so the automaton of all the circuit's states{held} is not completely reachable{ignored}"
            ));
        }
        lines
    }

    fn power_up(&self, state: &str) -> String {
        let ones = self.latches.list(state.match_indices('1').map(|(latch, _)| latch));
        let named = match (state.contains('0'), ones.is_empty()) {
            (_, true) => "all 0".into(),
            (false, false) => "all 1".into(),
            (true, false) => format!("0 except {ones}"),
        };
        spelled_out(state, &named)
    }

    fn word(&self) -> Vec<String> {
        let CircuitAnswer { outcome, word, .. } = self.answer;
        let heading = if *outcome == CircuitOutcome::Found { "word" } else { "best word" };
        if word.is_empty() {
            return vec![format!("{heading}: empty")];
        }
        // A reset is often held for many steps, which share a line.
        let stretches = word.chunk_by(PartialEq::eq).scan(0, |done, stretch| {
            let first = *done + 1;
            *done += stretch.len();
            Some((first, *done, &stretch[0]))
        });
        let stretches = Vec::from_iter(stretches);
        let steps = stretches.iter().map(|&(first, last, vector)| {
            let steps = if first == last {
                format!("step {first}")
            } else {
                format!("steps {first}..{last}")
            };
            let named = self.inputs.values(vector.as_bytes());
            let named = if named.is_empty() { "any inputs" } else { &named };
            format!("{steps}: {}", spelled_out(vector, named))
        });
        let heading = format!("{heading}, of {}:", counted(word.len(), "step"));
        [vec![heading], first_lines(steps, "line")].concat()
    }

    fn end_state(&self) -> Vec<String> {
        let CircuitAnswer { state, three_valued, .. } = self.answer;
        let known = self.answer.known();
        let values = if known > 0 { self.latches.values(state.as_bytes()) } else { "none".into() };
        let mut lines = vec![
            format!("end state, with {known} of {} known:", counted_latches(state.len())),
            wrapped(&format!("  {}", spelled_out(state, &values))),
        ];
        if self.unknown_latches().next().is_some() {
            let unknown = self.latches.list_up_to(UNKNOWN_BUSES_SHOWN, self.unknown_latches());
            lines.push(wrapped(&format!("left unknown: {unknown}")));
        }
        if known > 0 {
            lines.push(String::from(if *three_valued {
                "a three-valued simulation of these gates confirms the end state"
            } else {
                "a three-valued simulation of these gates shows x for some known latches; the proof goes by cases"
            }));
        }
        lines
    }
}

/// Some digits and what they mean, or only the meaning if the digits are too many to read.
fn spelled_out(digits: &str, named: &str) -> String {
    if (1..=DIGITS_SHOWN).contains(&digits.len()) {
        format!("{digits} ({named})")
    } else {
        named.into()
    }
}

/// Breaks a line after the commas of its list. The further lines are indented by two more spaces.
fn wrapped(line: &str) -> String {
    let indent = " ".repeat(2 + line.len() - line.trim_start().len());
    let (mut text, mut column) = (String::new(), 0);
    for item in line.split_inclusive(", ") {
        let width = item.chars().count();
        if column > 0 && column + width > WIDTH {
            text.pop();
            text.extend(["\n", &indent]);
            column = indent.len();
        }
        text += item;
        column += width;
    }
    text
}

/// The first lines of a list, indented, and a count of the rest, each of which is a `noun`.
fn first_lines(lines: impl ExactSizeIterator<Item = String>, noun: &str) -> Vec<String> {
    let rest = lines.len().saturating_sub(ITEMS_SHOWN);
    let rest = (rest > 0).then(|| format!("… {}", counted(rest, &format!("more {noun}"))));
    lines.take(ITEMS_SHOWN).chain(rest).map(|line| wrapped(&format!("  {line}"))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrapped_list_fits_the_width_and_loses_no_item() {
        let line =
            format!("  known: {}", Vec::from_iter((0..99).map(|n| format!("q{n}"))).join(", "));
        let text = wrapped(&line);
        assert!(text.lines().all(|line| line.len() <= WIDTH), "{text}");
        assert_eq!(text.replace("\n    ", " "), line);
    }
}
