//! Labels that may mean something other than the letters that they are read as.
//!
//! Some warnings are given only if the machine is not complete: where every state has `else` beside all
//! other letters, `else` is one more letter in either sense.

use hashbrown::{HashMap, HashSet};
use html_escape::decode_html_entities;

use super::label::{Reading, Separator};
use super::tokens::Id;
use crate::advice::{Remedy, Setting};
use crate::formats::labels::{self, has_probability, split_outside_brackets};
use crate::formats::warnings::{is_catch_all, is_empty_word};
use crate::formats::{Builder, ReadOptions, WarningKind, is_among, number};
use crate::table::{Symbols, quoted};

/// Wildcards of drawings, beside those of tables.
const WILDCARDS: &[&str] = &[".", "_", "?", "σ", "Σ", "true", "⊤", "\\d", "\\w", "\\s"];

/// The lower lines of labels, which are taken for outputs. Only all labels together can show that
/// they may be letters instead.
#[derive(Default)]
pub(super) struct LowerLines {
    lines: Vec<(usize, String)>,
    /// Whether some label has only a line break to set off an output, and whether some has no output.
    has_broken_label: bool,
    has_bare_label: bool,
}

impl LowerLines {
    pub(super) fn add(&mut self, place: usize, reading: &Reading, separator: Separator<'_>) {
        self.lines.extend(reading.passed_over.iter().map(|line| (place, line.trim().into())));
        if !reading.lines.iter().any(|line| separator.is_in(line)) {
            self.has_broken_label |= !reading.passed_over.is_empty();
            self.has_bare_label |= reading.passed_over.is_empty() && !reading.letters.is_empty();
        }
    }

    /// `fits_when_split` says whether the lines would do as letters.
    pub(super) fn warn(
        self,
        builder: &Builder<'_>,
        is_complete: bool,
        fits_when_split: impl FnOnce() -> bool,
    ) {
        let are_suspect = self.has_broken_label && (self.has_bare_label || fits_when_split());
        for (place, line) in builder.source.polled(self.lines) {
            if are_suspect || !is_complete && builder.letters.contains(&line) {
                let subject = format!("the label with the lower line {}", quoted(&line));
                builder.source.warn(place, subject, WarningKind::LIST.with(Setting::SplitLabels));
            }
        }
    }
}

/// The warning, if any, about how a label was cut into letters.
pub(super) fn about_label(
    label: &Id<'_>,
    reading: &Reading,
    options: &ReadOptions,
) -> Option<WarningKind> {
    let Reading { letters, lines, passed_over, joins_cells } = reading;
    let is_escape = |after: &str| after.starts_with(['N', 'G', 'E', 'T', 'H', 'L']);
    let has_escape = |letter: &String| letter.split('\\').skip(1).any(is_escape);
    let is_negated = || ["<o>", "<O>", "<s>", "<S>"].iter().any(|tag| label.text.contains(tag));
    let is_quoted = letters.iter().any(|letter| letter == "'") && label.text.trim() != "'";
    let has_escapes = letters.iter().any(has_escape) && !label.text.contains("\\\\");
    if has_escapes || label.is_html && is_negated() {
        Some(WarningKind::TOOL)
    } else if *joins_cells {
        Some(WarningKind::LIST.with(Setting::SplitLabels))
    } else if lines.iter().skip(1).any(|line| line.trim_start().starts_with('{')) {
        Some(WarningKind::OUTPUT)
    } else if is_quoted || sets_several_variables(letters) {
        Some(WarningKind::CUT)
    } else if options.output_separator.is_some() {
        None
    } else if !label.is_html && passed_over.iter().any(|line| line.contains('/')) {
        Some(WarningKind::LIST.with(Setting::SplitLabels))
    } else {
        lines.iter().find_map(|line| about_slashes(line.trim()))
    }
}

/// A warning if the first `/` of a line may not be what separates one input from its output.
fn about_slashes(line: &str) -> Option<WarningKind> {
    let (input, output) = line.split_once('/')?;
    let outputs = split_outside_brackets(output, "/");
    let inner = &outputs[..outputs.len() - 1];
    let is_spaced = input.ends_with(' ') && (output.is_empty() || output.starts_with(' '));
    let is_in_brackets = input.trim().len() > 1
        && input.matches(['(', '[']).count() > input.matches([')', ']']).count();
    let ends_in_input = |piece: &&str| {
        split_outside_brackets(piece, ",;|").len() > 1
            || split_outside_brackets(piece.trim(), " ").len() == 2
    };
    let ends_in_probability =
        output.rsplit_once(':').is_some_and(|(_, last)| has_probability(last));
    if (!is_spaced || is_in_brackets) && output.contains(" / ") {
        Some(WarningKind::CUT.with(separator(Some(" / "))))
    } else if is_in_brackets || input.is_empty() || input.ends_with(' ') && !is_spaced {
        Some(WarningKind::CUT.with(separator(Some(""))))
    } else if is_fraction(input, output) || ends_in_probability {
        Some(WarningKind::OUTPUT)
    } else if inner.iter().any(ends_in_input) {
        Some(WarningKind::LIST.with(Setting::SplitLabels))
    } else {
        (!is_spaced && !inner.is_empty()).then(|| WarningKind::CUT.with(separator(None)))
    }
}

fn separator(value: Option<&'static str>) -> Remedy {
    Remedy { setting: Setting::OutputSeparator, value }
}

/// Whether the letters are like `req=1, ack=0`, which is one input, and not like `x=0, x=1`.
fn sets_several_variables(letters: &[String]) -> bool {
    let mut variables = letters.iter().filter_map(|letter| Some(letter.split_once('=')?.0.trim()));
    variables.next().is_some_and(|first| !first.is_empty() && variables.any(|other| other != first))
}

/// `a: 1/2` or `p=2/3`, split at the slash. A bare `1/2` is an input and an output.
fn is_fraction(input: &str, output: &str) -> bool {
    let numerator =
        input.rsplit_once([':', '=', ',', ';']).and_then(|(_, last)| number(last.trim()));
    numerator.zip(number(output)).is_some_and(|(above, below)| (1..below).contains(&above))
}

/// Judges each letter against all others.
pub(super) fn warn_of_letters(builder: &Builder<'_>, is_complete: bool) {
    let Builder { source, letters, .. } = builder;
    let all = || source.polled(letters.iter());
    // Where `?a` receives a message, `!a` sends one, and is no negation.
    let has_messages = all().any(|letter| letter.len() > 1 && letter.starts_with('?'));
    let mut wildcards = WILDCARDS.to_vec();
    if all().all(|letter| ["0", "1", "-", "X", "x"].contains(&letter)) {
        wildcards.extend(["-", "X"]);
    } else if all().any(|letter| is_formula(letter, has_messages)) {
        wildcards.push("1");
    }
    let (mut inputs, mut decoded) = (HashMap::<&str, usize>::new(), HashSet::new());
    for (input, _) in all().filter_map(|letter| letter.split_once(':')) {
        *inputs.entry(input).or_default() += 1;
    }
    for (place, written) in source.polled(builder.placed_letters()) {
        let letter = &*decode_html_entities(written);
        let has_entity = letter != written;
        let input = letter.split_once(':').map(|(input, _)| input);
        let is_range = labels::range(letter).is_some();
        let kind = if has_entity && (letters.contains(letter) || !decoded.insert(letter.to_owned()))
        {
            WarningKind::TOOL
        } else if has_entity && is_empty_word(letter) || input.is_some_and(is_empty_word) {
            WarningKind::EMPTY_WORD
        } else if has_probability(letter) {
            WarningKind::OUTPUT
        } else if is_formula(letter, has_messages) || !is_range && is_interval(letter) {
            WarningKind::CONDITION
        } else if is_range || !source.options.whole_labels && is_list(letter, letters) {
            WarningKind::LIST.with(Setting::SplitLabels)
        } else if is_complete {
            continue;
        } else if is_catch_all(letter) || is_among(letter, &wildcards) || is_set(letter, letters) {
            WarningKind::CONDITION
        } else if letter.contains("->") || letter.contains('→') {
            WarningKind::OUTPUT
        } else if input.is_some_and(|input| inputs.get(input) > Some(&1)) {
            WarningKind::OUTPUT.with(separator(Some(":")))
        } else {
            continue;
        };
        source.warn(place, format!("the letter {}", quoted(written)), kind);
    }
}

fn is_list(letter: &str, letters: &Symbols) -> bool {
    let mut parts = letter.split(|c| " ,{}[]".contains(c)).filter(|part| !part.is_empty());
    labels::items(letter).len() > 1
        || parts.clone().nth(1).is_some() && parts.all(|part| letters.contains(part))
}

/// `{a,b}`, `[ab]`, `Σ-{a}`, `A-Z a-z`, a list with wide commas, or `a+b` beside `a`. A guard counts
/// too: `coin [paid]`, but not `port[0]`.
fn is_set(letter: &str, letters: &Symbols) -> bool {
    let is_union = letter.split('+').all(|part| !part.is_empty())
        && letter.split('+').any(|part| part != letter && letters.contains(part));
    let has_sign = letter.contains(['，', '、', '∪', '∣']) || letter.starts_with('Σ');
    let bracketed = letter.strip_suffix(']').and_then(|rest| rest.split_once('['));
    is_union
        || has_sign && letter.chars().nth(1).is_some()
        || letter.starts_with('{') && letter.contains(',')
        || letter.split(' ').all(|part| labels::range(part).is_some())
        || bracketed
            .is_some_and(|(name, guard)| name.is_empty() || guard.contains(char::is_alphabetic))
}

/// `!a`, `a & b`, `a or b`, `x < 5`, or a cube such as `0-1X`.
fn is_formula(letter: &str, has_messages: bool) -> bool {
    let is_negation = letter.starts_with(['~', '¬']) || letter.starts_with('!') && !has_messages;
    let has_connective = letter.contains(['&', '∧', '∨', '≤', '≥', '≠'])
        || letter.contains(' ')
            && letter.split(' ').any(|word| is_among(word, &["and", "or", "not"]));
    let is_comparison = ["==", "!=", "<=", ">="].iter().any(|sign| letter.contains(sign))
        || letter.contains('<') != letter.contains('>') && !letter.contains("->");
    let is_cube = letter.chars().all(|c| "01-Xx ".contains(c))
        && letter.contains(['-', 'X'])
        && !["-1", "-10", "-11"].contains(&letter);
    letter.chars().nth(1).is_some() && (is_negation || has_connective || is_comparison || is_cube)
}

/// `[^a]`, `[0, 5)`, `0..9`, `10-20`, `'a'-'z'`, or the dots of `a,…,z`.
fn is_interval(letter: &str) -> bool {
    let is_bound = |text: &str| {
        let text = text.trim_matches([' ', '[', ']', '\'']);
        text.chars().count() == 1 || text.parse::<u64>().is_ok() || text.starts_with("\\u")
    };
    let has_bounds =
        |sign| letter.split_once(sign).is_some_and(|(low, high)| is_bound(low) && is_bound(high));
    letter.starts_with("[^")
        || ["...", "..", "…"].contains(&letter)
        || matches!(letter.as_bytes(), [b'[', .., b')'] | [b'(', .., b']'])
        || ["...", "..", "…", "-", "–"].into_iter().any(has_bounds)
}
