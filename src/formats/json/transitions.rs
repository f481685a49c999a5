//! The transitions of a JSON file, as rows or as a list.
//!
//! Rows are `{state: {letter: target}}`. A list has one entry for each transition: three names, or
//! an object whose keys are judged like the column headers of a CSV list. In both layouts a target
//! may be a list of targets, and `null` is no target.

use std::borrow::Cow;

use super::nested;
use super::values::{entries, is_empty, is_list, items, name, one_or_many};
use crate::advice::{Refusal, Setting};
use crate::collections::fallible::set_of;
use crate::formats::headers::{
    columns_by_shape, find_columns, is_letter_header, is_list_header, is_only_annotation,
    list_columns,
};
use crate::formats::letter_column::HeadedList;
use crate::formats::{
    Builder, Field, FormatEvidence, SourceText, WarningKind, is_number, number, unless_refused,
};
use crate::table::{Format, NameList, Symbols, quoted};
use crate::trusted::memory::{collect, owned, push};
use crate::trusted::{ErrorKind, Meter, diagnosis::Result};

/// A builder that holds a file to its own lists of states and letters. A name that a list lacks
/// shows a typing error, which must not become a new state or letter.
pub(super) struct CheckedBuilder<'a> {
    source: &'a SourceText<'a>,
    pub(super) builder: Builder<'a>,
    lists_states: bool,
    lists_letters: bool,
    /// The unused keys of records that have been accounted for.
    passed_over: Symbols,
}

impl<'a> CheckedBuilder<'a> {
    pub(super) fn new(
        source: &'a SourceText<'a>,
        whole: &str,
        states: Option<&str>,
        letters: Option<&str>,
    ) -> Result<Self> {
        let mut builder = Builder::new(source, Format::Json, source.place_of(whole));
        for value in states.map_or(Ok(Vec::new()), |list| items(source, list))? {
            builder.state(&name(source, value)?)?;
        }
        for value in letters.map_or(Ok(Vec::new()), |list| items(source, list))? {
            builder.letter(source.place_of(value), &name(source, value)?)?;
        }
        let (lists_states, lists_letters) = (states.is_some(), letters.is_some());
        builder.declares_all_states = lists_states;
        Ok(Self { source, builder, lists_states, lists_letters, passed_over: Symbols::default() })
    }

    /// `{state: {letter: target}}`.
    pub(super) fn add_rows(&mut self, rows: &str) -> Result<()> {
        let source = self.source;
        let rows = entries(source, rows)?;
        let mut with_rows = None;
        let mut names_a_row = |value: &str| -> Result<bool> {
            let all = match &mut with_rows {
                Some(all) => all,
                unknown => unknown.insert(set_of(source.polled(&rows).map(|row| &*row.0))?),
            };
            let name = unless_refused(name(source, value))?;
            Ok(name.is_some_and(|name| !is_number(&name) && all.contains(&*name)))
        };
        let are_named = self.lists_letters || source.options.letters.is_some();
        for (from, row) in &rows {
            let from = self.state(row, from)?;
            for (letter, targets) in entries(source, row)? {
                let is_new = !are_named && !self.builder.letters.contains(&letter);
                if is_new && is_only_annotation(&letter) && !names_a_row(targets)? {
                    let subject = format!("the letter {}", quoted(&letter));
                    let kind = WarningKind::OUTPUT.with(Setting::Letters);
                    source.warn(source.place_of(targets), subject, kind);
                }
                self.add(from, &letter, targets)?;
            }
        }
        Ok(())
    }

    /// `[[state, letter, target]]`, or a list of objects whose keys are the headers of a CSV list.
    pub(super) fn add_list(&mut self, list: &str) -> Result<()> {
        let source = self.source;
        let rows = items(source, list)?;
        let by_shape =
            if source.columns().is_none() { keys_by_shape(source, &rows)? } else { None };
        let wanted =
            source.columns().or(by_shape.as_ref().map(|keys| keys.each_ref().map(|key| &**key)));
        let mut letter_key = None;
        for &item in &rows {
            let parts = if is_list(item) && wanted.is_none() {
                // Only the lists of names can confirm the order of the three.
                if !self.lists_states && !self.lists_letters {
                    self.builder.evidence = FormatEvidence::Shape;
                }
                <[&str; 3]>::try_from(items(source, item)?).ok()
            } else {
                let fields = unless_refused(entries(source, item))?.unwrap_or_default();
                let keys = collect(fields.iter().map(|(key, _)| &**key))?;
                let mut columns = find_columns(keys.iter().copied(), wanted);
                // Only a record with a key to spare leaves a choice.
                if let Some([_, letter, _]) =
                    columns.as_mut().filter(|_| wanted.is_none() && keys.len() > 3)
                {
                    let chosen = match &letter_key {
                        Some(chosen) => chosen,
                        None => letter_key.insert(choose_letter_key(source, item, &rows)?),
                    };
                    *letter = keys.iter().position(|key| key == chosen).unwrap_or(*letter);
                }
                for (column, (key, value)) in fields.iter().enumerate() {
                    if columns.is_some_and(|used| !used.contains(&column)) {
                        self.account_for(Field::TransitionKey, key, value)?;
                    }
                }
                let are_distinct = set_of(&keys)?.len() == keys.len();
                columns.filter(|_| are_distinct).map(|found| found.map(|column| fields[column].1))
            };
            let Some([from, letter, targets]) = parts else {
                let [from, letter, to] = wanted.unwrap_or(["from", "input", "to"]).map(quoted);
                let list = if wanted.is_none() { ", or [state, letter, state]" } else { "" };
                let what = format!("an object with {from}, {letter} and {to}{list}");
                return Err(source.expected(&what, item).with_remedy(Setting::Columns));
            };
            let from = self.state(from, &name(source, from)?)?;
            self.add(from, &name(source, letter)?, targets)?;
        }
        self.check_rows_of_numbers(list, rows.len())
    }

    /// Adds the states of `{state: record}`, or of a list of records. Their names are under the key
    /// that has all the states of the transitions.
    pub(super) fn add_states(&mut self, list: &str) -> Result<()> {
        let (source, mut by_key) = (self.source, NamesByKey::default());
        let records = one_or_many(source, list)?;
        for record in &records {
            for (key, value) in entries(source, record)? {
                if !is_list(list) {
                    by_key.under("", source.meter)?.id(&key, source.meter)?;
                } else if let Some(name) = unless_refused(name(source, value))? {
                    by_key.under(&key, source.meter)?.id(&name, source.meter)?;
                }
            }
        }
        // D3 links its nodes by their positions.
        let states = || self.builder.states.iter();
        let is_position = |state| number(state).is_some_and(|position| position < records.len());
        let names_all = |names: &Symbols| states().all(|state| names.contains(state));
        if is_list(list) && states().all(is_position) && !by_key.names.iter().any(names_all) {
            let positions = by_key.under("", source.meter)?;
            for position in 0..records.len() {
                positions.id(&position.to_string(), source.meter)?;
            }
        }
        let has_all = |(_, names): &(_, &Symbols)| {
            names.len() >= records.len()
                && self.builder.states.iter().all(|state| names.contains(state))
        };
        let cause = "the records in \"states\" do not name all the states of the transitions";
        let fitting = by_key.keys.iter().zip(&by_key.names).filter(has_all);
        let (name_key, names) =
            fitting.min_by_key(|&(key, _)| key).ok_or_else(|| source.error_in(list, cause))?;
        for name in names.iter() {
            self.builder.state(name)?;
        }
        self.builder.declares_all_states = true;
        self.passed_over = Symbols::default();
        for record in records {
            for (key, value) in entries(source, record)? {
                if is_list(list) {
                    if key != name_key {
                        self.account_for(Field::StateKey, &key, value)?;
                    }
                } else if value.starts_with('{') {
                    for (key, value) in entries(source, value)? {
                        self.account_for(Field::StateKey, &key, value)?;
                    }
                } else if is_list(value) && value[1..].trim_start().starts_with(['[', '{']) {
                    // A list of words only holds flags, but one of records may hold transitions.
                    self.account_for(Field::StateKey, &key, value)?;
                }
            }
        }
        Ok(())
    }

    /// Accounts for an unused key of a record, the first time that it holds something, and for any
    /// transitions below it.
    fn account_for(&mut self, field: Field, key: &str, value: &str) -> Result<()> {
        let source = self.source;
        if !is_empty(value) && self.passed_over.insert(key, source.meter)? {
            // Another key of letters was ruled out by the user, or by `choose_letter`.
            let is_ruled_out = field == Field::TransitionKey && is_letter_header(key);
            if !is_ruled_out {
                source.pass_over(source.place_of(value), field, key);
            }
        }
        nested::search(&self.builder, field, key, value)
    }

    /// Rows of three numbers could as well be the targets of three letters, unless the list of
    /// letters rules that out.
    fn check_rows_of_numbers(&self, list: &str, rows: usize) -> Result<()> {
        let fits_a_table = self.builder.letters.len() == 3 && self.builder.states.len() == rows;
        if rows == 0 || list.contains('"') || self.lists_letters && !fits_a_table {
            return Ok(());
        }
        let cause = "rows of three numbers may be a table, not [state, letter, state]";
        self.source.unless_forced(Format::Json, self.source.place_of(list), cause)
    }

    fn add(&mut self, from: u32, letter: &str, targets: &str) -> Result<()> {
        let is_dropped = self.source.drops(letter);
        if self.lists_letters && !is_dropped && !self.builder.letters.contains(letter) {
            let cause = format!("letter {} is not in the list of letters", quoted(letter));
            return Err(self.source.error_in(targets, cause).at_letter(letter));
        }
        let place = self.source.place_of(targets);
        let letter = self.builder.letter(place, letter)?;
        if is_dropped {
            return Ok(());
        }
        for to in one_or_many(self.source, targets)?.into_iter().filter(|&to| to != "null") {
            let to = self.state(to, &name(self.source, to)?)?;
            self.builder.add(place, from, letter, to)?;
        }
        Ok(())
    }

    /// The id of a state. `near` is the slice of the source at which an error is reported.
    fn state(&mut self, near: &str, name: &str) -> Result<u32> {
        if self.lists_states && !self.builder.states.contains(name) {
            let cause = format!("state {} is not in the list of states", quoted(name));
            let error = self.source.error_in(near, cause);
            return Err(error.of_kind(ErrorKind::NoSuchTarget).at_state(name));
        }
        self.builder.state(name)
    }
}

/// For each key of the records of states, the values that it has.
#[derive(Default)]
struct NamesByKey {
    keys: Symbols,
    names: Vec<Symbols>,
}

impl NamesByKey {
    fn under(&mut self, key: &str, meter: &Meter<'_>) -> Result<&mut Symbols> {
        let id = self.keys.id(key, meter)? as usize;
        if id == self.names.len() {
            push(&mut self.names, Symbols::default())?;
        }
        Ok(&mut self.names[id])
    }
}

/// The keys of the source, the letter and the target, in records that only have the shape of a list.
fn keys_by_shape<'a>(
    source: &SourceText<'_>,
    records: &[&'a str],
) -> Result<Option<[Cow<'a, str>; 3]>> {
    let fields = |record: &'a str| -> Result<Option<[_; 3]>> {
        Ok(unless_refused(entries(source, record))?.and_then(|fields| fields.try_into().ok()))
    };
    let Some(first) = records.first().map_or(Ok(None), |first| fields(first))? else {
        return Ok(None);
    };
    let mut keys = first.map(|(key, _)| key);
    let headers = keys.each_ref().map(|key| &**key);
    if is_list_header(headers.into_iter()) {
        return Ok(None);
    }
    let mut rows = Vec::new();
    for record in records {
        let Some(fields) = fields(record)? else { return Ok(None) };
        let columns = find_columns(fields.iter().map(|(key, _)| &**key), Some(headers));
        let Some(columns) = columns else { return Ok(None) };
        push(&mut rows, columns.map(|column| fields[column].1))?;
    }
    let order = columns_by_shape(source, source.place_of(records[0]), headers, &rows)?;
    Ok(order.map(|order| order.map(|column| std::mem::take(&mut keys[column]))))
}

/// The key of the letters, among the keys of all records. `example` is a record that has a source,
/// a letter and a target.
fn choose_letter_key(source: &SourceText<'_>, example: &str, records: &[&str]) -> Result<String> {
    let SourceText { meter, ref log, .. } = *source;
    let records = records.iter().filter(|record| record.starts_with('{'));
    let mut keys = Symbols::default();
    for record in records.clone() {
        for (key, _) in entries(source, record)? {
            keys.id(&key, meter)?;
        }
    }
    let headers = &collect(keys.iter())?;
    let cells = |column: usize| {
        let mut cells = NameList::default();
        for record in records.clone() {
            let field =
                entries(source, record)?.into_iter().find(|(key, _)| key == headers[column]);
            let value = field.map(|(_, value)| value).filter(|value| !is_empty(value));
            // The quotes go, so that `1` and `"1"` are one name here too.
            cells.push(value.unwrap_or("").trim_matches('"'))?;
        }
        Ok(cells)
    };
    let columns = list_columns(headers.iter().copied()).expect("the example has all three");
    let list = HeadedList { headers, cells: &cells, place: source.place_of(example), log, meter };
    Ok(owned(headers[list.choose_letter(columns)?])?)
}
