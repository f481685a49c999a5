//! `gap`: `Automaton("det", n, alphabet, rows, …)`, or transformations that generate a semigroup.
//! States count from 1, and a row belongs to a letter.
//!
//! A GAP file is a program, and this reader runs none of it. `syntax` groups the tokens by their
//! brackets, and this module looks among the groups for automata that are written out.
//! Transformations outside any list go to `variables`. `warnings` points out the statements that
//! might have changed the result, had they been run.

mod syntax;
mod transformations;
mod variables;
mod warnings;

use std::borrow::Cow;
use std::io::{self, Write};

use syntax::{Item, Kind, Side, groups, parse};
use transformations::{add_row, entries, is_transformation, takes_generators, without_options};

use super::sink_mark::{self, SinkMark};
use super::source::ONE_TARGET_EACH;
use super::{Builder, SourceText, WarningKind, unless_refused};
use crate::collections::fallible::{set_of, try_collect};
use crate::table::{Format, KEYWORD_LENGTH, NamedAutomaton, Names, Role, quoted};
use crate::trusted::diagnosis::Result;
use crate::trusted::memory::collect;

pub(super) fn write(named: &NamedAutomaton, out: &mut impl Write) -> io::Result<()> {
    let automaton = &named.automaton;
    let is_character = |name: &str| matches!(name.as_bytes(), [c] if c.is_ascii_alphanumeric());
    let alphabet = if named.letter_names.iter().all(|name| is_character(&name)) {
        format!("\"{}\"", String::from_iter(named.letter_names.iter()))
    } else {
        automaton.letter_count().to_string()
    };
    write!(out, "Automaton(\"det\", {}, {alphabet}, [", automaton.state_count())?;
    out.write_all(b"\n")?;
    if let Some(sink) = named.added_sink() {
        out.write_all(b"  ")?;
        sink_mark::write_comment(out, sink.0 + 1)?;
    }
    for letter in automaton.letters() {
        out.write_all(if letter.0 == 0 { b"  [" } else { b",\n  [" })?;
        for (state, target) in automaton.row(letter).iter().enumerate() {
            write!(out, "{}{}", if state == 0 { "" } else { ", " }, target.0 + 1)?;
        }
        out.write_all(b"]")?;
    }
    out.write_all(b"], [1], []);;\n")
}

pub(super) fn read(source: &SourceText<'_>) -> Result<Vec<NamedAutomaton>> {
    // A session echoes what was typed, so its output counts only if its input has nothing.
    let mut typed = statements(source, &parse(source, Side::Input)?)?;
    if typed.is_empty() {
        return statements(source, &parse(source, Side::Output)?);
    }
    if let Some(place) = printed_but_not_typed(source, &typed)? {
        typed[0].warn(WarningKind::IGNORED.about("this printed list", source.line(place)));
    }
    Ok(typed)
}

/// The place of an automaton in a session's output that is no echo of its input.
fn printed_but_not_typed(
    source: &SourceText<'_>,
    typed: &[NamedAutomaton],
) -> Result<Option<usize>> {
    let source = &source.with_options(source.options);
    let output = unless_refused(parse(source, Side::Output))?.unwrap_or_default();
    let printed = find_automata(&output)?;
    if printed.is_empty() {
        return Ok(None);
    }
    let known = set_of(typed.iter().map(|named| named.automaton.digest()))?;
    for (name, group) in printed {
        let named = unless_refused(written_out(source, name, group))?;
        if named.is_some_and(|named| !known.contains(&named.automaton.digest())) {
            return Ok(Some(group.place));
        }
    }
    Ok(None)
}

/// The automata in the input of a session, or in its output.
fn statements(source: &SourceText<'_>, items: &[Item]) -> Result<Vec<NamedAutomaton>> {
    let found = find_automata(items)?;
    let alone = items.iter().find(|item| is_transformation(item));
    let is_list = |(name, _): &(&str, &Item)| !name.eq_ignore_ascii_case("Automaton");
    warnings::warn_of_code(source, items, alone.is_some() || found.iter().any(is_list))?;
    match alone {
        Some(first) if found.is_empty() => variables::automata(source, first.place, items),
        Some(first) => {
            let cause =
                "a transformation outside the lists: it is unclear which automaton it belongs to";
            Err(source.ambiguity(first.place, cause))
        }
        None => {
            try_collect(found.into_iter().map(|(name, group)| written_out(source, name, group)))
        }
    }
}

/// The calls of `Automaton` and the groups that hold transformations, each with the function that
/// it is passed to.
fn find_automata(items: &[Item]) -> Result<Vec<(&str, &Item)>> {
    let is_call = |group: &Item| matches!(group.kind, Kind::Group('(', _));
    let is_automaton = |word: &str, group: &Item| {
        is_call(group) && word.eq_ignore_ascii_case("Automaton")
            || group.inner().iter().any(is_transformation)
    };
    let found = groups(items, |word, group| !is_automaton(word, group));
    let found = found.filter(|(word, group)| is_automaton(word, group));
    Ok(collect(found.map(|(word, group)| (if is_call(group) { word } else { "" }, group)))?)
}

/// The automaton of a group that [`find_automata`] has found.
fn written_out(source: &SourceText<'_>, function: &str, group: &Item) -> Result<NamedAutomaton> {
    let parts = collect(group.parts('(').or_else(|| group.parts('[')).into_iter().flatten())?;
    if function.eq_ignore_ascii_case("Automaton") {
        return automaton(source, group.place, &parts);
    }
    if !function.is_empty() && !takes_generators(function) {
        source.warn(group.place, format!("`{function:.KEYWORD_LENGTH$}`"), WarningKind::NOT_RUN);
    }
    transformations::automaton(source, group.place, &without_options(parts))
}

/// Reads the arguments of a call of `Automaton`.
fn automaton(
    source: &SourceText<'_>,
    start: usize,
    arguments: &[&[Item]],
) -> Result<NamedAutomaton> {
    const SHAPE: &str =
        r#"`Automaton("det", states, alphabet, rows, …)` with the values written out"#;
    let shape = || source.error(start, format!("expected {SHAPE}"));
    let [[kind], [states], [alphabet], [rows], ..] = arguments else { return Err(shape()) };
    let before_rows = rows.place..rows.inner().first().map_or(rows.place, |row| row.place);
    let given = (&kind.kind, &states.kind, rows.parts('['));
    let (Kind::Text(kind), &Kind::Number(states), Some(rows)) = given else { return Err(shape()) };
    if !kind.eq_ignore_ascii_case("det") {
        let cause = format!("the automaton is of type {}, not \"det\"", quoted(kind));
        return Err(source.error(start, format!("{cause}; {ONE_TARGET_EACH}")));
    }
    let mut builder = Builder::new(source, Format::Gap, start);
    let rows = collect(rows)?;
    builder.check_size(start, states, rows.len().max(1))?;
    builder.states = Names::numbered(1, states).into();
    for (_, comment) in source.text[before_rows].lines().filter_map(|line| line.split_once('#')) {
        if let Some(mark) = SinkMark::in_comment(comment, || source.line(source.place_of(comment)))?
        {
            mark.record(&mut builder.sink_mark)?;
        }
    }
    let named_letters = match (&alphabet.kind, alphabet.parts('[')) {
        (&Kind::Number(count), _) => {
            builder.letters = Role::Letter.unnamed(count).into();
            Vec::new()
        }
        (Kind::Text(characters), _) => collect(characters.chars().map(|c| c.to_string().into()))?,
        (_, Some(parts)) => try_collect(parts.map(|part| letter_name(part).ok_or_else(shape)))?,
        _ => return Err(shape()),
    };
    for name in &named_letters {
        builder.letter(start, name)?;
    }
    let (letters, count) = (builder.letters.len(), rows.len());
    if letters != count || letters < named_letters.len() {
        let cause = format!(
            "there are {count} rows for {letters} distinct letters; each letter has one row"
        );
        return Err(source.error(start, cause));
    }
    for (letter, row) in (0..).zip(rows) {
        let [row] = row else { return Err(shape()) };
        let mut targets = entries(source, row)?.into_iter().flatten();
        add_row(&mut builder, row.place, letter, &mut targets)?;
        if targets.next().is_some() {
            let subject = format!("what row {} has beyond {states} entries", letter + 1);
            source.warn(row.place, subject, WarningKind::IGNORED);
        }
    }
    builder.finish()
}

fn letter_name(part: &[Item]) -> Option<Cow<'_, str>> {
    match part {
        [Item { kind: Kind::Text(name), .. }] => Some(name.into()),
        [Item { kind: Kind::Number(name), .. }] => Some(name.to_string().into()),
        _ => None,
    }
}
