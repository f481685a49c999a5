//! Collects what a reader finds, and refuses what is no automaton: nondeterminism, missing
//! transitions, a table over the size limit, and text that only has the shape of one.
//!
//! No table is allocated before the file has shown that it can fill it, unless the user asked for
//! completion.

use std::mem::take;

use hashbrown::HashMap;

use super::sink_mark::SinkMark;
use super::{SourceText, WarningKind, are_state_names, check_size, chosen_letters, unless_refused};
use crate::advice::{Refusal, Setting};
use crate::collections::fallible::Room;
use crate::table::checks::{Notation, Outline, Transition, is_empty_word};
use crate::table::{Draft, Format, NamedAutomaton, Symbols, quoted, sort};
use crate::trusted::memory::{collect, push};
use crate::trusted::{DetailedError, ErrorKind, diagnosis::Result};

/// How many missing transitions the refusal of a partial automaton names.
pub(super) const MISSING_SHOWN: usize = 3;

/// Takes the states, letters and transitions of one automaton, in any order and with repeats.
pub(super) struct Builder<'a> {
    pub(super) source: &'a SourceText<'a>,
    format: Format,
    /// Where the automaton starts, for errors about the whole of it.
    pub(super) start: usize,
    pub(super) states: Symbols,
    pub(super) letters: Symbols,
    pub(super) evidence: FormatEvidence,
    pub(super) sink_mark: Option<SinkMark>,
    /// Whether the file lists all its states, so that none can be a wildcard or a slip.
    pub(super) declares_all_states: bool,
    /// The states that the file marks as initial or final.
    pub(super) declared_states: Symbols,
    /// Where each named letter is first used.
    letter_places: Vec<usize>,
    transitions: Vec<Transition>,
    /// Used only if the options choose letters. A name maps to true if it is certainly a state, and
    /// to false if so far only dropped letters lead to it.
    stays: HashMap<u32, bool>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(source: &'a SourceText<'a>, format: Format, start: usize) -> Self {
        Self {
            source,
            format,
            start,
            states: Symbols::default(),
            letters: Symbols::default(),
            evidence: FormatEvidence::Stated,
            sink_mark: None,
            declares_all_states: false,
            declared_states: Symbols::default(),
            letter_places: Vec::new(),
            transitions: Vec::new(),
            stays: HashMap::new(),
        }
    }

    pub(super) fn check_size(&self, place: usize, states: usize, letters: usize) -> Result<()> {
        check_size(states, letters, self.source.options, || self.source.line(place))
    }

    /// The id of a state.
    pub(super) fn state(&mut self, name: &str) -> Result<u32> {
        let id = self.target(name)?;
        if self.source.options.letters.is_some() {
            self.stays.with_room(1)?.insert(id, true);
        }
        Ok(id)
    }

    /// The id of a name that is no state if only letters that are not chosen lead to it.
    pub(super) fn target(&mut self, name: &str) -> Result<u32> {
        Ok(self.states.id(name, self.source.meter)?)
    }

    /// The id of a letter.
    pub(super) fn letter(&mut self, place: usize, name: &str) -> Result<u32> {
        if name.is_empty() {
            let cause = "an empty letter (λ or ε): the automaton is not deterministic";
            return Err(self.source.nondeterminism(place, cause));
        }
        let id = self.letters.id(name, self.source.meter)?;
        if id as usize == self.letter_places.len() {
            push(&mut self.letter_places, place)?;
            if is_empty_word(name) {
                self.source.warn(place, quoted(name), WarningKind::EMPTY_WORD);
            }
        }
        Ok(id)
    }

    /// Adds a transition, unless the options drop its letter. A clash with another transition is
    /// found later, by [`Self::drop_repeats`].
    pub(super) fn add(&mut self, place: usize, from: u32, letter: u32, to: u32) -> Result<()> {
        let (states, letters) = (self.states.len(), self.letters.len());
        self.source.poll(place)?;
        self.check_size(place, states, letters)?;
        if self.source.options.letters.is_some() {
            let is_kept = !self.source.drops(&self.letters.name(letter));
            self.stays.with_room(2)?.insert(from, true);
            *self.stays.entry(to).or_default() |= is_kept;
            if !is_kept {
                return Ok(());
            }
        }
        // So many transitions must repeat or clash; this keeps memory within the table's size.
        if self.transitions.len() > 2 * states * letters {
            self.drop_repeats()?;
        }
        Ok(push(&mut self.transitions, Transition { from, letter, place: place as u32, to })?)
    }

    /// Sorts the transitions, and fails on the first clash in the file.
    pub(super) fn drop_repeats(&mut self) -> Result<()> {
        sort(&mut self.transitions, &Ord::cmp, self.source.meter)?;
        self.transitions.dedup_by_key(|transition| (transition.cell(), transition.to));
        let clashes = self.transitions.windows(2).filter(|pair| pair[0].cell() == pair[1].cell());
        let clash = clashes.min_by_key(|pair| pair[1].place);
        let Some(&[first, second]) = clash else { return Ok(()) };
        let letter = self.letters.name(first.letter);
        Err(self.nondeterminism(second.place as usize, first.from, &letter, [first.to, second.to]))
    }

    /// The refusal of a state that has two targets on one letter.
    pub(super) fn nondeterminism(
        &self,
        place: usize,
        from: u32,
        letter: &str,
        targets: [u32; 2],
    ) -> DetailedError {
        let from = self.states.name(from);
        let [first, second] = targets.map(|id| quoted(&self.states.name(id)));
        let cell = cell(&from, letter);
        let cause = format!("not deterministic: {cell} goes to {first} and to {second}");
        let error = self.source.nondeterminism(place, cause).with_remedy(Setting::Letters);
        error.at_state(from).at_letter(letter)
    }

    /// Whether the transitions so far fill the table, without a clash.
    pub(super) fn is_complete(&mut self) -> Result<bool> {
        let is_deterministic = unless_refused(self.drop_repeats())?.is_some();
        Ok(is_deterministic && self.transitions.len() == self.states.len() * self.letters.len())
    }

    /// The automaton of the transitions added.
    pub(super) fn finish(mut self) -> Result<NamedAutomaton> {
        self.check_shape()?;
        if let Some(names) = &self.source.options.letters {
            self.keep_letters(names)?;
        }
        self.drop_repeats()?;
        let missing = self.states.len() * self.letters.len() - self.transitions.len();
        if missing > 0 {
            self.check_evidence()?;
        }
        self.outlined(|outline| outline.judge())?;
        let transitions = take(&mut self.transitions);
        let lacks = |cell| transitions.binary_search_by_key(&cell, Transition::cell).is_err();
        let mut draft = self.blank_draft(missing, lacks)?;
        let enter = |&Transition { from, letter, to, .. }: &Transition| {
            draft.columns[letter as usize][from as usize] = to;
        };
        self.source.meter.each(&transitions, enter)?;
        drop(transitions);
        self.assemble(draft)
    }

    /// Drops the other letters, whose transitions were never added, and the names that go with them.
    fn keep_letters(&mut self, names: &[String]) -> Result<()> {
        let meter = self.source.meter;
        let letters = chosen_letters(names, &self.letters, self.source.line(self.start))?;
        self.letters.keep(&letters, meter)?;
        let places = letters.iter().filter_map(|&id| self.letter_places.get(id as usize));
        self.letter_places = collect(places.copied())?;
        // States that a header counts are not named, and all stay.
        let named = self.source.polled(0..self.states.iter().len() as u32);
        let states = collect(named.filter(|id| self.stays.get(id) != Some(&false)))?;
        if !states.is_empty() {
            self.states.keep(&states, meter)?;
        }
        let new_id = |kept: &[u32], id| kept.binary_search(&id).map_or(id, |new| new as u32);
        for transition in self.source.polled(&mut self.transitions) {
            transition.from = new_id(&states, transition.from);
            transition.letter = new_id(&letters, transition.letter);
            transition.to = new_id(&states, transition.to);
        }
        // This fails if a cancellation has cut a pass short, after which the ids do not fit.
        self.source.poll(self.start)
    }

    /// Refuses an automaton with no states, no letters, or too many transitions.
    pub(super) fn check_shape(&self) -> Result<()> {
        match (self.states.len(), self.letters.len()) {
            (0, _) => Err(self.source.error(self.start, "the automaton has no states")),
            (_, 0) => Err(self.source.error(self.start, "the automaton has no letters")),
            (states, letters) => self.check_size(self.start, states, letters),
        }
    }

    /// Allocates the table, unless it would be refused as partial. `lacks` says whether a state
    /// has no transition on a letter, and is asked only up to the last gap that is shown.
    pub(super) fn blank_draft(
        &mut self,
        missing: usize,
        lacks: impl Fn((u32, u32)) -> bool,
    ) -> Result<Draft> {
        let (states, letters) = (take(&mut self.states), take(&mut self.letters));
        let source = self.source;
        if missing == 0 || source.options.complete.is_some() {
            return Ok(Draft::blank(states, letters, source.meter)?);
        }
        let (states, state_ids) = states.into_sorted(source.meter)?;
        let (letters, letter_ids) = letters.into_sorted(source.meter)?;
        let (total, mut gaps) = (states.len() * letters.len(), Vec::new());
        for (state, letter) in (0..total).map(|cell| (cell / letters.len(), cell % letters.len())) {
            source.poll(self.start)?;
            if lacks((state_ids.id(state as u32), letter_ids.id(letter as u32))) {
                gaps.push((states.at(state), letters.at(letter)));
            }
            if gaps.len() == missing.min(MISSING_SHOWN) {
                break;
            }
        }
        let shown =
            Vec::from_iter(gaps.iter().map(|(state, letter)| cell(state, letter))).join(", ");
        let more = if missing > MISSING_SHOWN { ", …" } else { "" };
        let cause = format!(
            "the automaton is partial, with {missing} of {total} transitions missing: {shown}{more}"
        );
        let error = source.error(self.start, cause).of_kind(ErrorKind::Partial);
        let (state, letter) = &gaps[0];
        Err(error.at_state(&**state).at_letter(&**letter).with_remedy(Setting::Complete))
    }

    /// Makes the automaton of a filled draft, and attaches all else that the file has said.
    pub(super) fn assemble(self, draft: Draft) -> Result<NamedAutomaton> {
        let mut named = draft.assemble(self.source.options.complete, self.source.meter)?.named;
        // A sink may be one state too many.
        self.check_size(self.start, named.state_names.len(), named.letter_names.len())?;
        named.format = Some(self.format);
        if let Some(mark) = &self.sink_mark {
            mark.apply(&mut named, self.source.meter)?;
        }
        for warning in self.source.take_warnings() {
            named.warn(warning);
        }
        Ok(named)
    }

    /// Refuses a partial reading that is only a guess, before completion can be offered or done.
    pub(super) fn check_evidence(&self) -> Result<()> {
        let is_shown = match self.evidence {
            FormatEvidence::Stated => true,
            FormatEvidence::Shape => self.fits_together()?,
            FormatEvidence::Lacking => false,
        };
        if is_shown || self.source.options.format.is_some() {
            return Ok(());
        }
        let cause = format!(
            "nothing shows that this is an automaton: read as {}, it has no complete table and too little in common between its lines",
            self.format
        );
        let error = self.source.error(self.start, cause).of_kind(ErrorKind::UnknownFormat);
        Err(error.with_remedy(self.format.forced()))
    }

    /// Whether the transitions have enough states in common, or states with the usual names.
    fn fits_together(&self) -> Result<bool> {
        let uses = self.outlined(|outline| outline.state_uses())?;
        let recurring = uses.iter().filter(|uses| uses.is_two_sided()).count();
        // Letters that are named like states show columns in another order.
        let is_tidy = || !self.letters.iter().any(|letter| self.states.contains(letter));
        Ok(3 * recurring >= self.states.len() || are_state_names(self.states.iter()) && is_tidy())
    }

    /// Calls `judge` with the machine so far, as the checks see it.
    pub(super) fn outlined<T>(&self, judge: impl FnOnce(&Outline<'_>) -> T) -> T {
        let SourceText { options, meter, ref log, .. } = *self.source;
        let notation = match self.format {
            Format::Dot | Format::Jflap => Notation::Drawn { whole_labels: options.whole_labels },
            Format::Triples | Format::Csv | Format::Json => Notation::Typed,
            _ => Notation::Exported,
        };
        judge(&Outline {
            states: &self.states,
            letters: &self.letters,
            letter_places: &self.letter_places,
            transitions: &self.transitions,
            notation,
            is_declared: &|name| self.declares_all_states || self.declared_states.contains(name),
            start: self.start,
            log,
            meter,
        })
    }
}

/// How a message names a cell of the table.
fn cell(state: &str, letter: &str) -> String {
    format!("state {} on letter {}", quoted(state), quoted(letter))
}

/// What a reader has seen to show that it was given an automaton.
///
/// Any three words read as a transition, and any table as states and letters. A complete reading
/// speaks for itself, since other text does not fill a table by chance. A partial one does not:
/// completion would make a machine of a shopping list.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum FormatEvidence {
    /// The syntax or a header says so.
    Stated,
    /// Only the way that the transitions fit together can tell.
    Shape,
    /// Nothing but a complete table will do.
    Lacking,
}
