//! `triples`: lines of `state letter state`, after an optional line `N K`.
//!
//! Any three words have this shape, so most of this module keeps other text from being read as an
//! automaton: a title, a declaration such as `final p q`, or a list of assignments. Naming the
//! format in the options lifts most of these refusals.

use super::headers::list_columns;
use super::{Builder, FormatEvidence, SourceText, exactly, is_among, is_number, number, words};
use crate::table::{Format, NamedAutomaton, Names, quoted};
use crate::trusted::diagnosis::Result;
use crate::trusted::memory::{filled, push};

/// Words that start a line which declares states or letters, in one dialect or another.
#[rustfmt::skip]
const DECLARATIONS: &[&str] = &[
    "accept", "accepting", "alphabet", "final", "finals", "init", "initial", "inputs", "letters",
    "sigma", "start", "states", "symbols",
];

/// What stands in the middle of three words that are an assignment or a plain edge.
const OPERATORS: &[&str] = &["=", ":", ":=", "::=", "==", "->", "=>", "-->", "--"];

struct Triple<'a> {
    place: usize,
    /// The source and the target, as the builder numbers them and as the file names them.
    states: [u32; 2],
    names: [&'a str; 2],
    letter: u32,
}

pub(super) fn read(source: &SourceText<'_>) -> Result<NamedAutomaton> {
    let mut lines = source.lines().peekable();
    let start = lines.peek().map_or(0, |line| source.place_of(line));
    let header = lines.peek().and_then(|line| counts(line));
    let has_column_headers =
        lines.next_if(|line| list_columns(words(line)) == Some([0, 1, 2])).is_some();
    lines.next_if(|_| header.is_some());

    let mut builder = Builder::new(source, Format::Triples, start);
    let mut triples = Vec::new();
    for line in lines {
        let place = source.place_of(line);
        source.poll(place)?;
        let Some([from, letter, to]) = exactly(words(line)) else {
            return Err(source.expected("`state letter state`", line));
        };
        let letter = builder.letter(place, letter)?;
        let target = if header.is_some() { Builder::state } else { Builder::target };
        let states = [builder.state(from)?, target(&mut builder, to)?];
        push(&mut triples, Triple { place, states, letter, names: [from, to] })?;
    }

    check_first_line(source, &triples, header.is_some())?;
    check_declarations(&builder, &triples)?;
    if let ([only], None, false) = (&triples[..], header, has_column_headers) {
        check_only_line(source, &builder, only)?;
    }
    if !has_column_headers && builder.letters.len() == 1 && builder.letters.iter().all(is_operator)
    {
        let cause = "these lines look like edges or assignments, not like transitions";
        source.unless_forced(Format::Triples, start, cause)?;
    }
    builder.evidence = if has_column_headers {
        FormatEvidence::Stated
    } else {
        evidence(&builder, &triples, header.is_some())
    };

    let first_number = match header {
        Some([states, letters]) => apply_counts(&mut builder, states, letters)?,
        None => None,
    };
    for Triple { place, states, letter, names } in triples {
        let counted =
            |first: usize| names.map(|name| number(name).map_or(0, |state| state - first) as u32);
        let [from, to] = first_number.map_or(states, counted);
        builder.add(place, from, letter, to)?;
    }
    builder.finish()
}

/// Holds the names that were read to the header `N K`.
///
/// The lines may name fewer states than the header promises, if they number them from 0 or from 1.
/// The builder then gets all the promised states, and the result is the first number.
fn apply_counts(builder: &mut Builder<'_>, states: usize, letters: usize) -> Result<Option<usize>> {
    builder.check_size(builder.start, states, letters)?;
    let (named_states, named_letters) = (builder.states.len(), builder.letters.len());
    let counts_from =
        |&first: &usize| builder.states.iter().all(|name| is_counted(name, first, states));
    let first_number =
        if named_states < states { [0, 1].into_iter().find(counts_from) } else { None };
    if named_letters != letters || named_states != states && first_number.is_none() {
        let cause = format!(
            "the header `N K` promises {states} states and {letters} letters, but the lines name {named_states} and {named_letters}"
        );
        return Err(builder.source.error(builder.start, cause));
    }
    if let Some(first) = first_number {
        builder.states = Names::numbered(first, states).into();
    }
    Ok(first_number)
}

/// The numbers of a line `N K`.
pub(super) fn counts(line: &str) -> Option<[usize; 2]> {
    let [states, letters] = exactly(words(line))?;
    Some([number(states)?, number(letters)?])
}

/// Refuses three words that head the file, which `--complete` would let pass as a transition.
fn check_first_line(
    source: &SourceText<'_>,
    triples: &[Triple<'_>],
    has_counts: bool,
) -> Result<()> {
    let Some((first, rest)) = triples.split_first() else { return Ok(()) };
    let recurs = |state: u32| rest.iter().any(|other| other.states.contains(&state));
    if first.names[0].eq_ignore_ascii_case("state") && !recurs(first.states[0]) {
        let cause = "this looks like the header of a table, which needs `,`, `;` or tabs";
        return Err(source.error(first.place, cause));
    }
    let is_apart = !first.states.into_iter().any(recurs)
        && rest.iter().all(|other| other.letter != first.letter);
    if is_apart && !rest.is_empty() && !has_counts {
        let cause = "no other line shares a name with this one; start a title with `#`";
        source.unless_forced(Format::Triples, first.place, cause)?;
    }
    Ok(())
}

/// Refuses a file of one line unless it looks like `p a q` or `q0 go q1`. No other line can confirm
/// that it is a transition.
fn check_only_line(
    source: &SourceText<'_>,
    builder: &Builder<'_>,
    only: &Triple<'_>,
) -> Result<()> {
    let [from, to] = only.names;
    let is_word = from.chars().nth(1).is_some() && from.chars().all(char::is_alphabetic);
    let are_far_apart =
        matches!((from.as_bytes(), to.as_bytes()), ([p], [q]) if p.abs_diff(*q) > 2);
    let is_sign = !builder.letters.iter().all(|name| name.contains(char::is_alphanumeric));
    if !(is_word || are_far_apart || is_sign) {
        return Ok(());
    }
    source.unless_forced(Format::Triples, only.place, "three words do not show an automaton")
}

/// Refuses a line such as `final p q` or `%Initial p q`, which is no transition.
fn check_declarations(builder: &Builder<'_>, triples: &[Triple<'_>]) -> Result<()> {
    let source = builder.source;
    let mut is_target = filled(builder.states.len(), false)?;
    for triple in triples {
        is_target[triple.states[1] as usize] = true;
    }
    for triple in source.polled(triples).filter(|triple| !is_target[triple.states[0] as usize]) {
        let [from, to] = triple.names;
        let letter = words(&source.text[triple.place..]).nth(1).unwrap_or("");
        let is_marked = from.starts_with(['%', '@', '.']) || from.ends_with(':');
        let is_keyword = is_marked || is_among(from, DECLARATIONS);
        let lists_names = builder.states.contains(letter)
            || builder.letters.contains(to)
            || ["state", "states", "=", ":"].contains(&letter);
        if is_keyword && lists_names {
            let cause = quoted(from)
                + " seems to declare something, not to be a state; start the line with `#`";
            return source.unless_forced(Format::Triples, triple.place, &cause);
        }
    }
    Ok(())
}

/// How strongly lines without column headers show that they are an automaton.
fn evidence(builder: &Builder<'_>, triples: &[Triple<'_>], has_counts: bool) -> FormatEvidence {
    // Two columns of numbers could as well be the source and the target.
    let starts_with_numbers = builder.letters.iter().all(is_number)
        && triples.iter().all(|triple| is_number(triple.names[0]));
    let is_bare = starts_with_numbers && builder.states.iter().all(is_number);
    if has_counts && !is_bare {
        FormatEvidence::Stated
    } else if starts_with_numbers || builder.letters.iter().all(is_operator) {
        FormatEvidence::Lacking
    } else {
        FormatEvidence::Shape
    }
}

fn is_operator(letter: &str) -> bool {
    OPERATORS.contains(&letter)
}

/// Whether the name is one of the `count` numbers from `first`, with no leading zero.
fn is_counted(name: &str, first: usize, count: usize) -> bool {
    let state = number(name).filter(|state| state.to_string() == name);
    state.and_then(|state| state.checked_sub(first)).is_some_and(|index| index < count)
}
