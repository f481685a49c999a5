//! Each reader on small files written for one trap each, and the writers by reading back.

mod accounts;
mod added_sink;
mod aiger;
mod aiger_oracle;
#[path = "../support/allocator.rs"]
mod allocator;
mod choices;
mod circuits;
mod diagnosis;
mod dot;
mod drawings;
mod encodings;
mod exports;
mod foreign;
mod legacy;
mod memory;
mod ordinary_tables;
mod round_trips;
mod small_stack;
mod structure;
#[path = "../support/mod.rs"]
mod support;
mod suspect_layouts;
mod tables;
mod xml;

use reachcert::formats::{Completion, Format, NamedAutomaton, ReadOptions, read_with};
use reachcert::{DetailedError, Error, Options};

fn options(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

fn completing() -> ReadOptions {
    options(|it| it.complete = Some(Completion::Loop))
}

fn as_format(format: Format) -> ReadOptions {
    options(|it| it.format = Some(format))
}

fn read_all(
    file: impl AsRef<[u8]>,
    options: &ReadOptions,
) -> reachcert::Result<Vec<NamedAutomaton>> {
    reachcert::formats::read(file.as_ref(), options)?.collect()
}

#[track_caller]
fn read_one(file: impl AsRef<[u8]>, options: &ReadOptions) -> NamedAutomaton {
    reachcert::formats::read(file.as_ref(), options).unwrap().single(None).unwrap()
}

#[track_caller]
fn refusal(file: impl AsRef<[u8]>, options: &ReadOptions) -> DetailedError {
    let reader = read_with(file.as_ref(), options, &Options::default());
    reader.and_then(|reader| reader.single(None)).map(|named| table(&named)).unwrap_err()
}

/// The letters, then each state with its targets: `a b | p: q p | q: p p`.
fn table(named: &NamedAutomaton) -> String {
    let (automaton, name) = (named.automaton(), |index| named.state_names().get(index).unwrap());
    let rows = automaton.states().map(|state| {
        let targets = automaton.letters().map(|letter| name(automaton.next(state, letter).index()));
        format!(" | {}: {}", name(state.index()), Vec::from_iter(targets).join(" "))
    });
    Vec::from_iter(named.letter_names().iter()).join(" ") + &String::from_iter(rows)
}

#[track_caller]
fn assert_reads_with(options: &ReadOptions, file: impl AsRef<[u8]>, expected: &str) {
    let shown = String::from_utf8_lossy(file.as_ref()).into_owned();
    let automata = read_all(file, options).unwrap_or_else(|error| panic!("{error}\n{shown}"));
    assert_eq!(Vec::from_iter(automata.iter().map(table)).join(" || "), expected, "{shown}");
}

#[track_caller]
fn assert_reads(file: impl AsRef<[u8]>, expected: &str) {
    assert_reads_with(&ReadOptions::default(), file, expected);
}

#[track_caller]
fn assert_refused_with(options: &ReadOptions, file: impl AsRef<[u8]>, expected: &str) {
    match read_all(file, options) {
        Err(Error::Malformed(message)) => {
            assert!(message.contains(expected) && message.contains("line "), "{message}");
            assert!(!message.contains("`--") || message.contains("--`"), "a flag in {message}");
        }
        other => panic!(
            "expected {expected:?}, but got {:?}",
            other.map(|all| Vec::from_iter(all.iter().map(table)))
        ),
    }
}

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, expected: &str) {
    assert_refused_with(&ReadOptions::default(), file, expected);
}

/// The warnings of a reading or of a refusal, a line each.
fn warnings_with(options: &ReadOptions, file: impl AsRef<[u8]>) -> String {
    let warnings = match read_with(file.as_ref(), options, &Options::default()) {
        Ok(reader) => {
            reader.flat_map(|named| named.unwrap().detailed_warnings().to_vec()).collect()
        }
        Err(error) => error.warnings().to_vec(),
    };
    Vec::from_iter(warnings.into_iter().map(|warning| warning.message)).join("\n")
}

fn warnings(file: impl AsRef<[u8]>) -> String {
    warnings_with(&ReadOptions::default(), file)
}

#[track_caller]
fn assert_warns(file: impl AsRef<[u8]>, expected: &str) {
    let (shown, warnings) = (String::from_utf8_lossy(file.as_ref()), warnings(&file));
    assert!(warnings.contains(expected), "expected {expected:?} in {warnings:?} of\n{shown}");
}

/// The machine that most fixtures hold.
const PQ: &str = "a b | p: q p | q: p p";
