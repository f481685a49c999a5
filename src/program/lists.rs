//! Subsets and words as users type them.
//!
//! A list is a JSON array, or names separated by commas or white space. A name may itself hold
//! commas or spaces, so a list is read in every way that it can be. It is refused if two readings
//! differ.

use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::{Mutex, PoisonError};

use clap::Args;
use reachcert::__private::text::{counted, printable};
use reachcert::formats::{NamedAutomaton, Names};
use reachcert::{Letter, State};
use serde_json::value::RawValue;

use crate::program::exit::{At, Failure, Fallible};

/// The text of a list, or of the file that `@path` names. That may be a pipe, so it is read once.
#[derive(Clone)]
pub struct ListArgument(String);

/// The files that lists came from. They are read as the arguments are parsed, so this is complete
/// before any command prepares an output.
static FILES_READ: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// The files that any option has named with `@path`.
pub fn files_read() -> Vec<PathBuf> {
    FILES_READ.lock().unwrap_or_else(PoisonError::into_inner).clone()
}

impl ListArgument {
    /// Whether the list is a JSON array, which is empty only on purpose.
    pub fn is_json(&self) -> bool {
        json_items(&self.0).is_some()
    }

    /// The list without the `.` that closes a stimulus file.
    fn without_closing_dot(&self) -> Self {
        let rest = self.0.trim_end().strip_suffix('.');
        let rest = rest.filter(|rest| rest.is_empty() || rest.ends_with(is_separator));
        Self(rest.unwrap_or(&self.0).into())
    }
}

impl FromStr for ListArgument {
    type Err = std::io::Error;

    fn from_str(list: &str) -> Result<Self, Self::Err> {
        let Some(path) = list.strip_prefix('@') else { return Ok(Self(list.into())) };
        let bytes = std::fs::read(path)?;
        // To `@`, a lone `-` is a file like any other.
        let file = Path::new(".").join(path);
        FILES_READ.lock().unwrap_or_else(PoisonError::into_inner).push(file);
        Ok(Self(match encoding_rs::UTF_8.decode(&bytes) {
            (text, _, false) => text.into(),
            _ => encoding_rs::WINDOWS_1252.decode(&bytes).0.into(),
        }))
    }
}

#[derive(Args)]
#[group(id = "states", multiple = false)]
pub struct SubsetArguments {
    /// The states of the subset: names separated by commas or spaces, a JSON array, or @path
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    subset: Option<ListArgument>,
    /// The states that are not in the subset
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    without: Option<ListArgument>,
}

impl SubsetArguments {
    /// The states, ascending. With neither option, all of them.
    pub fn states(&self, named: &NamedAutomaton) -> Fallible<Vec<State>> {
        self.states_except(&[], named)
    }

    /// Like [`states`](Self::states), but `--without` leaves out these states too.
    pub fn states_except(
        &self,
        left_out: &[State],
        named: &NamedAutomaton,
    ) -> Fallible<Vec<State>> {
        let option = if self.subset.is_some() { "--subset" } else { "--without" };
        let list = self.subset.as_ref().or(self.without.as_ref());
        let mut listed = vec![false; named.state_names().len()];
        for state in states(list, option, named)?.unwrap_or_default() {
            listed[state.index()] = true;
        }
        if self.subset.is_none() {
            for state in left_out {
                listed[state.index()] = true;
            }
        }
        let is_member = |state: &State| listed[state.index()] == self.subset.is_some();
        let states = Vec::from_iter(named.automaton().states().filter(is_member));
        if states.is_empty() {
            return Err(Failure::usage("the subset is empty").at(option));
        }
        Ok(states)
    }
}

/// The states that an option lists, if it was given.
pub fn states(
    list: Option<&ListArgument>,
    option: &str,
    named: &NamedAutomaton,
) -> Fallible<Option<Vec<State>>> {
    let Some(list) = list else { return Ok(None) };
    if named.circuit().is_some() {
        return circuit_states(list, named).map(Some).at(option);
    }
    let numbers = numbers(list, named.state_names(), "state").at(option)?;
    Ok(Some(numbers.into_iter().map(|state| State(state as u32)).collect()))
}

/// The states in a list about a circuit. An item is a name, or a pattern such as `1x0x`.
fn circuit_states(list: &ListArgument, named: &NamedAutomaton) -> Fallible<Vec<State>> {
    let mut states = Vec::new();
    for item in names(list).iter().flat_map(|item| item.split_whitespace()) {
        let known = states.len();
        match named.state_names().find(item) {
            Some(state) => states.push(State(state as u32)),
            None => states.extend(named.states_matching(item).into_iter().flatten()),
        }
        if states.len() == known {
            return Err(unknown(item, named.state_names(), "state"));
        }
    }
    // Patterns may overlap.
    states.sort_unstable();
    states.dedup();
    Ok(states)
}

pub fn word(list: &ListArgument, named: &NamedAutomaton) -> Fallible<Vec<Letter>> {
    let list = if named.circuit().is_some() { &list.without_closing_dot() } else { list };
    let numbers = numbers(list, named.letter_names(), "letter").at("--word")?;
    Ok(numbers.into_iter().map(|letter| Letter(letter as u32)).collect())
}

/// The input vectors in a word of `initialize`, for a circuit with this many inputs.
pub fn vectors(list: &ListArgument, inputs: usize) -> Fallible<Vec<String>> {
    let vectors = names(&list.without_closing_dot());
    let is_vector = |item: &str| item.len() == inputs && item.chars().all(|c| "01x".contains(c));
    let Some(step) = vectors.iter().position(|item| !is_vector(item)) else { return Ok(vectors) };
    let item = String::from_iter(vectors[step].chars().take(60));
    Err(Failure::usage(format!(
        "--word: step {}: {item:?} is not an input vector of this circuit, which has {}; give \
         each input a 0, 1 or x",
        step + 1,
        counted(inputs, "input")
    )))
}

/// The number of each name in a list. `kind` is `state` or `letter`.
fn numbers(ListArgument(text): &ListArgument, names: &Names, kind: &str) -> Fallible<Vec<usize>> {
    let text = text.trim();
    let find = |name: &str| names.find(name).ok_or_else(|| unknown(name, names, kind));
    let ambiguous =
        || Failure::usage("the list can be read in two ways; write it as a JSON array of strings");
    if let Some(items) = json_items(text) {
        if !text.contains('"') && (names.find("[").is_some() || names.find(text).is_some()) {
            return Err(ambiguous());
        }
        return items.map(|name| find(&name)).collect();
    }

    let runs_together = kind == "letter" && names.iter().all(|name| name.chars().count() == 1);
    let split_finely = |piece: &str| -> Fallible<Vec<usize>> {
        let words = piece.split(is_separator).filter(|word| !word.is_empty());
        words.flat_map(|word| word.split_inclusive(|_| runs_together)).map(find).collect()
    };
    let find_all =
        |pieces: Vec<&str>| -> Fallible<Vec<usize>> { trimmed(pieces).map(find).collect() };
    // A name may hold spaces or commas, so coarser readings are tried too, and must not compete.
    let readings = [
        split_finely(text),
        find_all(split_outside_brackets(text, is_separator)),
        find_all(split_outside_brackets(text, is_comma_or_line_break)),
        find_all(text.split(is_comma_or_line_break).collect()),
        find_all(text.split_whitespace().collect()),
        find_all(text.lines().collect()),
        find(text).map(|name| vec![name]),
    ];
    let mut working = readings.iter().flatten().filter(|reading| !reading.is_empty());
    match working.next() {
        Some(first) if working.any(|other| other != first) => Err(ambiguous()),
        Some(first) => Ok(first.clone()),
        None => {
            let [finest, keeping_brackets, ..] = readings;
            let Some(example) = names.iter().find(|name| name.contains(is_separator)) else {
                return finest;
            };
            let example = printable(&serde_json::json!([example]).to_string());
            let hint =
                format!("write names with commas or spaces as a JSON array, such as {example}");
            keeping_brackets.or_else(|failure| finest.map_err(|_| failure.with_hint(&hint)))
        }
    }
}

/// The names in a list about a file that is yet to be read. Commas or line breaks separate them.
/// If the list has neither, spaces do. Within brackets, nothing separates names.
pub fn names(ListArgument(text): &ListArgument) -> Vec<String> {
    if let Some(items) = json_items(text) {
        return items.collect();
    }
    let mut pieces = split_outside_brackets(text.trim(), is_comma_or_line_break);
    if pieces.len() == 1 {
        pieces = split_outside_brackets(text, char::is_whitespace);
    }
    trimmed(pieces).map(String::from).collect()
}

fn is_separator(c: char) -> bool {
    c == ',' || c.is_whitespace()
}

fn is_comma_or_line_break(c: char) -> bool {
    c == ',' || c == '\n'
}

/// Splits the text, but keeps a name such as `SYN(V,V,0)` whole. An opening bracket that is never
/// closed, or that a separator follows, protects nothing: it may be a name itself.
fn split_outside_brackets(text: &str, separates: fn(char) -> bool) -> Vec<&str> {
    let mut separators = Vec::new();
    // For each bracket that is open, how many separators came before it.
    let mut open = Vec::new();
    for (start, c) in text.char_indices() {
        let end = start + c.len_utf8();
        match c {
            '(' | '[' | '{' if !text[end..].starts_with(is_separator) => {
                open.push(separators.len())
            }
            ')' | ']' | '}' => separators.truncate(open.pop().unwrap_or(usize::MAX)),
            _ if separates(c) => separators.push(start..end),
            _ => {}
        }
    }
    let starts = [0].into_iter().chain(separators.iter().map(|separator| separator.end));
    let ends = separators.iter().map(|separator| separator.start).chain([text.len()]);
    starts.zip(ends).map(|(start, end)| &text[start..end]).collect()
}

/// The items of a JSON array: a string by its value, and anything else as it is written.
fn json_items(text: &str) -> Option<impl Iterator<Item = String>> {
    let items = serde_json::from_str::<Vec<&RawValue>>(text).ok()?.into_iter().map(RawValue::get);
    Some(items.map(|item| serde_json::from_str(item).unwrap_or_else(|_| item.to_owned())))
}

/// The pieces that are not blank, without the white space around them.
fn trimmed(pieces: Vec<&str>) -> impl Iterator<Item = &str> {
    pieces.into_iter().map(str::trim).filter(|piece| !piece.is_empty())
}

fn unknown(name: &str, names: &Names, kind: &str) -> Failure {
    let first = Vec::from_iter(names.iter().take(8).map(|name| format!("{name:?}"))).join(", ");
    let more = if names.len() > 8 { ", …" } else { "" };
    let name = String::from_iter(name.chars().take(60));
    Failure::usage(format!("there is no {kind} {name:?}; the {kind}s are {first}{more}"))
}
