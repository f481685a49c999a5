//! The decoded text of a file, and messages that name a place in it.
//!
//! Every reader except that of `plain` works on a [`SourceText`], which also brings it the options
//! and the meter, and collects its warnings. Readers keep byte offsets, called *places*, or slices
//! of the text. Lines are counted only when a message needs one.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::fmt::Display;
use std::iter::TakeWhile;

use hashbrown::HashSet;

use super::{ReadOptions, WarningKind, is_number};
use crate::advice::{Refusal, Setting, Warning};
use crate::table::checks::{Field, WarningLog};
use crate::table::{Format, NamedAutomaton, Symbols, listed, quoted};
use crate::trusted::diagnosis::Result;
use crate::trusted::memory::collect;
use crate::trusted::{DetailedError, ErrorKind, Meter, error_at_line};

/// How deeply brackets, subgraphs, comments and XML elements may nest. Real files stay under 20.
const MAX_NESTING: usize = 200;

/// The work that one token, line or transition counts for.
const WORK_PER_ITEM: usize = 16;

/// The advice for a nondeterministic machine. Determinizing is the usual cure, but here it would
/// answer another question: a state of the subset automaton is a whole set of the machine's.
pub(super) const ONE_TARGET_EACH: &str = "give each state one target for each letter (do not \
    determinize it: a word that resets the subset automaton need not reset this machine)";

/// Text whose lines all end in `\n`. A place in it is a byte offset, which fits in a `u32`.
pub(super) struct SourceText<'a> {
    pub(super) text: &'a str,
    pub(super) options: &'a ReadOptions,
    pub(super) meter: &'a Meter<'a>,
    /// The letters that the options name.
    pub(super) chosen: HashSet<&'a str>,
    /// The place of each `\n`, found when the first message needs a line number.
    line_ends: OnceCell<Option<Vec<u32>>>,
    /// The warnings about the automaton that is being read.
    pub(super) log: WarningLog,
}

impl<'a> SourceText<'a> {
    pub(super) fn new(text: &'a str, options: &'a ReadOptions, meter: &'a Meter<'a>) -> Self {
        let chosen = options.letters.iter().flatten().map(String::as_str).collect();
        Self {
            text,
            options,
            meter,
            chosen,
            line_ends: OnceCell::new(),
            log: WarningLog::default(),
        }
    }

    /// The same text for a trial reading, whose warnings are kept apart.
    pub(super) fn with_options<'b>(&'b self, options: &'b ReadOptions) -> SourceText<'b> {
        SourceText::new(self.text, options, self.meter)
    }

    /// Reports progress, and fails if the call was cancelled. A reader calls this once for each
    /// token, line or transition.
    #[inline]
    pub(super) fn poll(&self, place: usize) -> Result<()> {
        Ok(self.meter.poll_at(WORK_PER_ITEM, place, self.text.len())?)
    }

    /// The items, which end early once the call is cancelled. What is made of them then does not
    /// matter, since `read_with` drops the result of a reading that was cancelled.
    pub(super) fn polled<I: IntoIterator>(
        &self,
        items: I,
    ) -> TakeWhile<I::IntoIter, impl Fn(&I::Item) -> bool + Clone + use<'a, I>> {
        let meter = self.meter;
        let goes_on = move |_: &I::Item| meter.poll(WORK_PER_ITEM).is_ok();
        items.into_iter().take_while(goes_on)
    }

    /// The lines that hold something other than a `#` comment.
    pub(super) fn lines(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.polled(self.text.lines()).filter(|line| words(line).next().is_some())
    }

    /// Whether the options choose letters, and not this one.
    pub(super) fn drops(&self, letter: &str) -> bool {
        self.options.letters.is_some() && !self.chosen.contains(letter)
    }

    /// The headers that the options give to the source, the letter and the target.
    pub(super) fn columns(&self) -> Option<[&'a str; 3]> {
        Some(self.options.columns.as_ref()?.each_ref().map(String::as_str))
    }

    /// Whether the file's extension is that of the format.
    pub(super) fn is_named_as(&self, format: Format) -> bool {
        self.options.file_name.as_deref().and_then(Format::by_extension) == Some(format)
    }

    /// The place of `part`, which must be a slice of the text and not a copy.
    pub(super) fn place_of(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.text.as_ptr().addr()
    }

    /// The line of a place, from 1.
    pub(super) fn line(&self, place: usize) -> usize {
        let ends = || self.polled(self.text.match_indices('\n')).map(|(end, _)| end as u32);
        // The end of the file belongs to its last line.
        let place = place.min(self.text.len().saturating_sub(1));
        let is_before = |&end: &u32| (end as usize) < place;
        1 + match self.line_ends.get_or_init(|| collect(ends()).ok()) {
            Some(ends) => ends.partition_point(is_before),
            // There was no memory for the index.
            None => ends().take_while(is_before).count(),
        }
    }

    pub(super) fn error(&self, place: usize, cause: impl Display) -> DetailedError {
        error_at_line(self.line(place), cause)
    }

    /// An error about a slice of the text.
    pub(super) fn error_in(&self, part: &str, cause: impl Display) -> DetailedError {
        self.error(self.place_of(part), cause)
    }

    pub(super) fn expected(&self, what: &str, found: &str) -> DetailedError {
        self.error_in(found, format!("expected {what}, but found {}", quoted(found.trim())))
    }

    /// Records a warning about the automaton that is being read.
    pub(super) fn warn(&self, place: usize, subject: impl Display, kind: WarningKind) {
        self.log.warn(place, subject, kind);
    }

    /// Accounts for a column, key, attribute or header that holds something and is not used.
    pub(super) fn pass_over(&self, place: usize, field: Field, name: &str) {
        self.log.pass_over(place, field, name);
    }

    /// Adds a warning to the result of a reading, if the machine was completed or is refused as
    /// partial.
    pub(super) fn warn_if_partial(
        &self,
        read: &mut Result<NamedAutomaton>,
        place: usize,
        subject: impl Display,
        kind: WarningKind,
    ) {
        match read {
            Ok(named) if named.transitions_added() > 0 => {
                named.warn(kind.about(subject, self.line(place)));
            }
            Err(error) if error.kind() == ErrorKind::Partial => self.warn(place, subject, kind),
            _ => {}
        }
    }

    /// Whether the options ask to repeat a mistake of release 1.0.0 here. If so, this warns of it.
    pub(super) fn legacy_applies(&self, place: usize, mistake: impl Display) -> bool {
        if self.options.legacy {
            self.warn(place, mistake, WarningKind::LEGACY);
        }
        self.options.legacy
    }

    pub(super) fn take_warnings(&self) -> Vec<Warning> {
        self.log.take(|place| Some(self.line(place)))
    }

    /// The error, with the warnings that led up to it.
    pub(super) fn with_warnings(&self, error: DetailedError) -> DetailedError {
        let warnings = Vec::from_iter(error.warnings().iter().cloned().chain(self.take_warnings()));
        // A label that was cut short is the likely cause of a clash.
        let remedy = warnings.iter().find_map(|warning| warning.remedy);
        match remedy.filter(|_| error.kind() == ErrorKind::Nondeterministic) {
            Some(remedy) => error.with_warnings(warnings).with_remedy(remedy),
            None => error.with_warnings(warnings),
        }
    }

    /// An error about a file that could mean several automata.
    pub(super) fn ambiguity(&self, place: usize, cause: impl Display) -> DetailedError {
        self.error(place, cause).of_kind(ErrorKind::Ambiguous)
    }

    pub(super) fn nondeterminism(&self, place: usize, cause: impl Display) -> DetailedError {
        self.error(place, format!("{cause}; {ONE_TARGET_EACH}"))
            .of_kind(ErrorKind::Nondeterministic)
    }

    /// Refuses a file that may be misread, unless the caller has named its format.
    pub(super) fn unless_forced(&self, format: Format, place: usize, cause: &str) -> Result<()> {
        match self.options.format {
            Some(_) => Ok(()),
            None => Err(self.ambiguity(place, cause).with_remedy(format.forced())),
        }
    }

    pub(super) fn check_nesting(&self, place: usize, depth: usize) -> Result<()> {
        if depth > MAX_NESTING {
            return Err(self.error(place, format!("nested more than {MAX_NESTING} levels deep")));
        }
        Ok(())
    }
}

/// Refuses an automaton of this shape if it is too large.
#[inline]
pub(super) fn check_size(
    states: usize,
    letters: usize,
    options: &ReadOptions,
    line: impl FnOnce() -> usize,
) -> Result<()> {
    let limit = options.max_transitions;
    if states.saturating_mul(letters) <= limit {
        return Ok(());
    }
    let cause =
        format!("{states} states times {letters} letters is over the limit of {limit} transitions");
    let error = error_at_line(line(), cause).of_kind(ErrorKind::TooLarge);
    Err(error.with_remedy(Setting::MaxTransitions))
}

/// The ids of the letters with these names, ascending. `line` is that of their automaton.
pub(super) fn chosen_letters(names: &[String], letters: &Symbols, line: usize) -> Result<Vec<u32>> {
    if let Some(name) = names.iter().find(|name| letters.find(name).is_none()) {
        let known = listed((0..letters.len() as u32).map(|id| letters.name(id)));
        let cause = format!("there is no letter {}; the letters are {known}", quoted(name));
        let error = error_at_line(line, cause).of_kind(ErrorKind::InvalidArgument);
        return Err(error.at_letter(name).with_remedy(Setting::Letters));
    }
    let ids = BTreeSet::from_iter(names.iter().filter_map(|name| letters.find(name)));
    Ok(Vec::from_iter(ids))
}

/// A number that is too large for `usize` saturates, to fail a later check.
pub(super) fn number(text: &str) -> Option<usize> {
    is_number(text).then(|| text.parse().unwrap_or(usize::MAX))
}

/// The words of a line before any `#` comment. A `#` inside a word is part of the word.
pub(super) fn words(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split_whitespace().take_while(|word| !word.starts_with('#'))
}

/// The items, if there are exactly `N`.
pub(super) fn exactly<T: Copy + Default, const N: usize>(
    items: impl IntoIterator<Item = T>,
) -> Option<[T; N]> {
    let (mut items, mut found) = (items.into_iter(), [T::default(); N]);
    for slot in &mut found {
        *slot = items.next()?;
    }
    items.next().is_none().then_some(found)
}

/// The result of a trial, or `None` if the text was refused. Lack of memory stays an error, since
/// it says nothing about the text, and must not change how the text is read.
pub(super) fn unless_refused<T>(trial: Result<T>) -> Result<Option<T>> {
    match trial {
        Err(error) if error.kind() == ErrorKind::OutOfMemory => Err(error),
        trial => Ok(trial.ok()),
    }
}
