//! `att`: the AT&T text of OpenFst, foma, HFST and k2.
//!
//! An arc is `source target label`, then perhaps an output and a weight. A final state is a line
//! of its own, perhaps with a weight. The letter is the input label.

use std::borrow::Cow;
use std::io::Write;

use super::{Builder, FormatEvidence, SourceText, WarningKind, is_number};
use crate::advice::Refusal;
use crate::collections::fallible::{replaced, try_collect};
use crate::table::{Format, NamedAutomaton, Names, Role, Spelling, quoted};
use crate::trusted::memory::collect;
use crate::trusted::{Meter, diagnosis::Result};

const SHAPE: &str = "`source target label`, perhaps with an output and a weight, or a final state";

/// The line that HFST puts between two machines.
const SEPARATOR: &str = "--";

/// The label of k2's arcs into its one final state. They only mark their sources as final.
const FINAL_LABEL: &str = "-1";

/// The weight with which OpenFst says that no path takes an arc.
const NO_WEIGHT: &str = "Infinity";

const EMPTY_WORD: &[&str] = &["<eps>", "<epsilon>", "@0@", "@_EPSILON_SYMBOL_@"];

/// Labels that match other symbols, or that are followed when nothing else matches.
const WILDCARDS: &[&str] = &[
    "@_IDENTITY_SYMBOL_@",
    "@_UNKNOWN_SYMBOL_@",
    "@_DEFAULT_SYMBOL_@",
    "<rho>",
    "<sigma>",
    "<phi>",
];

/// How HFST spells characters within a label.
const ESCAPES: [(&str, &str); 3] = [("@_SPACE_@", " "), ("@_TAB_@", "\t"), ("@_COLON_@", ":")];

/// An arc, or a final state, which is both `from` and `to` and has no label.
#[derive(Clone, Copy)]
struct Line<'a> {
    place: usize,
    from: &'a str,
    to: &'a str,
    label: Option<&'a str>,
    output: Option<&'a str>,
}

impl<'a> Line<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let is_weight = |text: &str| {
            text.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c))
                || text.parse::<f64>().is_ok()
        };
        let (from, to, label, output) = match fields(line)[..] {
            [state] => (state, state, None, None),
            [state, weight] if is_weight(weight) => (state, state, None, None),
            [from, to, label] => (from, to, Some(label), None),
            [from, to, label, output] => (from, to, Some(label), Some(output)),
            [from, to, label, output, weight] if is_weight(weight) => {
                (from, to, Some(label), Some(output))
            }
            _ => return None,
        };
        Some(Self { place: 0, from, to, label, output })
    }

    /// Whether this line is more than three numbers that could mean anything.
    fn is_telling(&self) -> bool {
        self.label.is_none_or(|label| {
            self.output.is_some_and(|output| output == label || !is_number(label))
        })
    }
}

/// White space separates fields. But foma writes a space in a label as it is, between tabs, and a
/// spreadsheet saves commas or semicolons.
fn fields(line: &str) -> Vec<&str> {
    // One more than a line may have is enough to refuse the line.
    const KEPT: usize = 6;
    let after_state = line.trim_start().trim_start_matches(|c: char| c.is_ascii_digit());
    let starts_with_number = after_state.len() < line.trim_start().len();
    if let Some(delimiter @ (',' | ';')) = after_state.chars().next().filter(|_| starts_with_number)
    {
        return line
            .trim_end_matches([delimiter, ' '])
            .split(delimiter)
            .map(str::trim)
            .take(KEPT)
            .collect();
    }
    let mut tabbed = line.split('\t').filter(|field| !field.is_empty());
    let first_tabbed = Vec::from_iter(tabbed.by_ref().take(KEPT - 1));
    match first_tabbed[..] {
        [from, to, label, output, ..]
            if is_number(from.trim())
                && is_number(to.trim())
                && (!output.trim().is_empty() || label == output) =>
        {
            let trimmed = |field| Some(str::trim(field)).filter(|rest| !rest.is_empty());
            let mut fields =
                Vec::from_iter(first_tabbed.iter().map(|field| trimmed(field).unwrap_or(" ")));
            fields.extend(tabbed.find_map(trimmed));
            while fields.len() > 4 && fields.ends_with(&[" "]) {
                fields.pop();
            }
            fields
        }
        _ => line.split_whitespace().take(KEPT).collect(),
    }
}

/// How much the first lines of a file look like this format.
#[derive(PartialEq)]
pub(super) enum Likeness {
    None,
    /// They could be `plain` or `triples` too.
    Possible,
    Certain,
}

/// Judges the first lines of a file, for detection.
pub(super) fn likeness(lines: &[&str]) -> Likeness {
    // With commas, only the extension can tell it from CSV.
    if !lines.first().and_then(|line| line.split_whitespace().next()).is_some_and(is_number) {
        return Likeness::None;
    }
    let lines = lines.iter().filter(|line| line.trim() != SEPARATOR);
    let is_numbered = |line: &Line<'_>| is_number(line.from) && is_number(line.to);
    let parsed = lines.map(|line| Line::parse(line).filter(is_numbered));
    if parsed.clone().any(|line| line.is_none()) {
        return Likeness::None;
    }
    let mut lines = parsed.flatten();
    let Some(first) = lines.clone().next().filter(|line| line.label.is_some()) else {
        return Likeness::None;
    };
    let mut labels = lines.clone().filter_map(|line| line.label);
    // No header of `plain` starts with 0.
    let is_not_plain = first.from == "0" || !labels.clone().all(is_number);
    if !labels.any(is_number) || is_not_plain && lines.any(|line| line.is_telling()) {
        Likeness::Certain
    } else {
        Likeness::Possible
    }
}

pub(super) fn read(source: &SourceText<'_>) -> Result<Vec<NamedAutomaton>> {
    let lines = collect(source.lines())?;
    let machines = lines.split(|line| line.trim() == SEPARATOR).filter(|lines| !lines.is_empty());
    try_collect(machines.map(|lines| machine(source, lines)))
}

fn machine(source: &SourceText<'_>, lines: &[&str]) -> Result<NamedAutomaton> {
    let start = source.place_of(lines[0]);
    let mut parsed = parse_all(source, lines)?;
    let mut builder = Builder::new(source, Format::Att, start);
    builder.evidence = evidence(source, lines[0], &parsed);
    drop_final_state(source, &mut parsed);
    let are_numbers = parsed.iter().filter_map(|line| line.label).all(is_number);
    let zero =
        parsed.iter().find(|line| are_numbers && line.label == Some("0")).map(|line| line.place);
    if let Some(place) = zero {
        source.warn(place, "the label 0, epsilon to OpenFst and k2,", WarningKind::EMPTY_WORD);
    }
    for Line { place, from, to, label, .. } in parsed {
        let from = builder.state(without_leading_zeros(from))?;
        let to = builder.target(without_leading_zeros(to))?;
        if let Some(label) = label {
            let letter = letter(&mut builder, place, label)?;
            builder.add(place, from, letter, to)?;
        }
    }
    let named = builder.finish()?;
    if let Some(place) = zero {
        let cause = "the label 0 may be the empty word (epsilon) or a letter";
        let checked = source.unless_forced(Format::Att, place, cause);
        checked.map_err(|error| error.with_warnings(named.detailed_warnings().to_vec()))?;
    }
    Ok(named)
}

/// Parses the lines of a machine. Its states must all be numbers, or else all be names.
fn parse_all<'a>(source: &SourceText<'_>, lines: &[&'a str]) -> Result<Vec<Line<'a>>> {
    let has_numbers = fields(lines[0]).first().is_some_and(|state| is_number(state));
    let parse = |&text: &&'a str| {
        let place = source.place_of(text);
        source.poll(place)?;
        let is_even = |line: &Line<'_>| [line.from, line.to].map(is_number) == [has_numbers; 2];
        let line = Line::parse(text).filter(is_even).ok_or_else(|| source.expected(SHAPE, text))?;
        if text.contains(NO_WEIGHT)
            && matches!(fields(text)[..], [_, _, label, .., NO_WEIGHT] if label != NO_WEIGHT)
        {
            source.warn(place, "this arc, which has an infinite weight,", WarningKind::TOOL);
        }
        Ok(Line { place, ..line })
    };
    try_collect(lines.iter().map(parse))
}

/// Refuses a file that only this reader could read, if it is no more than three words a line.
pub(super) fn check_guess(source: &SourceText<'_>) -> Result<()> {
    let has_three_columns =
        |line| matches!(Line::parse(line), Some(Line { label: Some(_), output: None, .. }));
    if source.is_named_as(Format::Att) || !source.lines().all(has_three_columns) {
        return Ok(());
    }
    let cause = "this looks like att (source, target, label), but no final state confirms the order of its columns";
    source.unless_forced(Format::Att, 0, cause)
}

/// A partial machine is believed only if it looks as the tools print it, or is in an `.att` file.
fn evidence(source: &SourceText<'_>, first: &str, lines: &[Line<'_>]) -> FormatEvidence {
    let has_words = lines.iter().filter_map(|line| line.label).any(|label| !is_number(label));
    let is_printed = first.contains('\t') || first.trim_start().starts_with('0') || has_words;
    let is_telling = is_printed && lines.iter().any(Line::is_telling);
    if is_telling || source.is_named_as(Format::Att) {
        FormatEvidence::Stated
    } else {
        FormatEvidence::Lacking
    }
}

/// Removes the state that k2 adds, if all arcs labelled -1 and no others touch it.
fn drop_final_state(source: &SourceText<'_>, lines: &mut Vec<Line<'_>>) {
    let is_marked = |line: &Line<'_>| line.label == Some(FINAL_LABEL);
    let Some(&Line { place, to: last, .. }) = lines.iter().find(|line| is_marked(line)) else {
        return;
    };
    let fits = |arc: &Line<'_>| arc.from != last && (arc.to == last) == is_marked(arc);
    if lines.iter().filter(|line| line.label.is_some()).all(fits) {
        source.warn(place, format!("k2's final state {}", quoted(last)), WarningKind::IGNORED);
        for line in lines.iter_mut().filter(|line| is_marked(line)) {
            (line.to, line.label) = (line.from, None);
        }
        lines.retain(|line| line.from != last);
    }
}

fn without_leading_zeros(state: &str) -> &str {
    match state.trim_start_matches('0') {
        "" => "0",
        rest if is_number(rest) => rest,
        _ => state,
    }
}

fn letter(builder: &mut Builder<'_>, place: usize, label: &str) -> Result<u32> {
    let source = builder.source;
    if EMPTY_WORD.contains(&label) {
        let cause =
            quoted(label) + " is the empty word (epsilon): the automaton is not deterministic";
        return Err(source.nondeterminism(place, cause));
    }
    let is_flag =
        matches!(label.as_bytes(), [b'@', kind, b'.', .., b'@'] if b"PNRDCUE".contains(kind));
    if (is_flag || WILDCARDS.contains(&label)) && !builder.letters.contains(label) {
        source.warn(place, format!("the label {}", quoted(label)), WarningKind::CONDITION);
    }
    builder.letter(place, &unescaped(label)?)
}

fn unescaped(label: &str) -> Result<Cow<'_, str>> {
    let mut label = Cow::Borrowed(label);
    if label.contains('@') {
        for (escape, text) in ESCAPES {
            label = replaced(&label, escape, text)?.into();
        }
    }
    Ok(label)
}

/// Writes four columns, which all the tools take. Every state is final, so that none is trimmed.
pub(super) fn write(named: &NamedAutomaton, out: &mut impl Write, meter: &Meter<'_>) -> Result<()> {
    let from_one = Names::numbered(1, named.letter_names.len());
    let names = if numbers_letters(&named.letter_names) { &from_one } else { &named.letter_names };
    let labels = names.spelled(Role::Letter, Format::Att, meter, label_of)?;
    for state in named.automaton.states() {
        for (letter, label) in named.automaton.letters().zip(labels.iter()) {
            writeln!(out, "{state}\t{}\t{label}\t{label}", named.automaton.next(state, letter))?;
        }
        writeln!(out, "{state}")?;
    }
    Ok(())
}

/// Whether the letters are written as 1, 2, 3, …: if they have no names, or are numbers that
/// OpenFst would take for the empty word or for one another.
pub(super) fn numbers_letters(names: &Names) -> bool {
    *names == Role::Letter.unnamed(names.len())
        || names.iter().all(|name| is_number(&name))
            && names.iter().any(|name| name.starts_with('0'))
}

fn label_of(name: &str) -> Spelling {
    let label = name.replace(' ', "@_SPACE_@").replace('\t', "@_TAB_@");
    if label.contains(|c: char| c.is_whitespace() || c.is_control() || c == '\u{feff}') {
        Err("it holds a control character or an unusual space")
    } else if EMPTY_WORD.contains(&name) || !unescaped(&label).is_ok_and(|read| read == name) {
        Err("it has a meaning of its own there")
    } else {
        Ok(label)
    }
}
