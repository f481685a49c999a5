//! The one place that turns what a reader found into an automaton: names, numbering,
//! nondeterminism, missing transitions, completion and the size limit.
//!
//! A reader names a state or letter and gets an id, in order of appearance. Ids become numbers
//! only at the end. No table is allocated before the file has shown that it can fill it, unless
//! the user asked for completion.

use hashbrown::{HashMap, HashSet};

use super::evidence::states_recur;
use super::warnings::{self, is_empty_word};
use super::{Evidence, Source, are_state_names, check_size};
use crate::table::{Completion, Format, NamedAutomaton, Names, Symbols, quoted};
use crate::trusted::memory::{filled, push};
use crate::trusted::{Automaton, DetailedError, ErrorKind, Setting, State, diagnosis::Result};

/// A missing transition in a table.
pub(super) const MISSING: u32 = u32::MAX;

const MISSING_SHOWN: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Transition {
    from: u32,
    letter: u32,
    place: u32,
    to: u32,
}

pub(super) struct Builder<'a> {
    source: &'a Source<'a>,
    format: Format,
    /// Where the automaton starts, for errors about the whole of it.
    start: usize,
    pub(super) states: Symbols,
    pub(super) letters: Symbols,
    pub(super) evidence: Evidence,
    transitions: Vec<Transition>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(source: &'a Source<'a>, format: Format, start: usize) -> Self {
        let (states, letters) = Default::default();
        Self {
            source,
            format,
            start,
            states,
            letters,
            evidence: Evidence::Stated,
            transitions: Vec::new(),
        }
    }

    pub(super) fn check_size(&self, place: usize, states: usize, letters: usize) -> Result<()> {
        check_size(states, letters, self.source.options, || self.source.line(place))
    }

    pub(super) fn add_named(
        &mut self,
        place: usize,
        from: &str,
        letter: &str,
        to: &str,
    ) -> Result<()> {
        let (from, letter, to) =
            (self.states.id(from), self.letter(place, letter)?, self.states.id(to));
        self.add(place, from, letter, to)
    }

    pub(super) fn letter(&mut self, place: usize, name: &str) -> Result<u32> {
        if name.is_empty() {
            let cause = "an empty letter (λ or ε): the automaton is not deterministic";
            return Err(self.source.error(place, cause).of_kind(ErrorKind::Nondeterministic));
        }
        if is_empty_word(name) && !self.letters.contains(name) {
            self.source.warn(place, quoted(name), "is taken as a letter, not as the empty word");
        }
        Ok(self.letters.id(name))
    }

    pub(super) fn add(&mut self, place: usize, from: u32, letter: u32, to: u32) -> Result<()> {
        let (states, letters) = (self.states.len(), self.letters.len());
        self.source.poll(place)?;
        self.check_size(place, states, letters)?;
        // So many transitions must repeat or clash; this keeps memory within the table's size.
        if self.transitions.len() > 2 * states * letters {
            self.drop_repeats()?;
        }
        Ok(push(&mut self.transitions, Transition { from, letter, place: place as u32, to })?)
    }

    fn drop_repeats(&mut self) -> Result<()> {
        self.transitions.sort_unstable();
        self.transitions.dedup_by_key(|t| (t.from, t.letter, t.to));
        let clashes = self
            .transitions
            .windows(2)
            .filter(|t| (t[0].from, t[0].letter) == (t[1].from, t[1].letter));
        let Some(clash) = clashes.min_by_key(|t| t[1].place) else { return Ok(()) };
        let letter = self.letters.name(clash[0].letter);
        Err(self.nondeterminism(
            clash[1].place as usize,
            clash[0].from,
            &letter,
            [clash[0].to, clash[1].to],
        ))
    }

    pub(super) fn nondeterminism(
        &self,
        place: usize,
        from: u32,
        letter: &str,
        targets: [u32; 2],
    ) -> DetailedError {
        let from = self.states.name(from);
        let [first, second] = targets.map(|id| quoted(&self.states.name(id)));
        let cause = format!(
            "not deterministic: state {} on letter {} goes to {first} and to {second}",
            quoted(&from),
            quoted(letter)
        );
        let error = self.source.error(place, cause).of_kind(ErrorKind::Nondeterministic);
        error.at_state(from).at_letter(letter)
    }

    /// The automaton of the transitions added.
    pub(super) fn finish(mut self) -> Result<NamedAutomaton> {
        self.check_shape(self.letters.len())?;
        self.drop_repeats()?;
        if self.transitions.len() < self.states.len() * self.letters.len() {
            self.check_evidence()?;
            self.warn_of_names();
        }
        let (state_names, state_number) = std::mem::take(&mut self.states).into_sorted();
        let (letter_names, letter_number) = std::mem::take(&mut self.letters).into_sorted();
        let (states, letters) = (state_names.len(), letter_names.len());
        let transitions = std::mem::take(&mut self.transitions);
        let cell = |t: &Transition| {
            letter_number(t.letter) as usize * states + state_number(t.from) as usize
        };
        let missing = states * letters - transitions.len();
        if missing > 0 && self.source.options.complete.is_none() {
            let given: HashSet<usize> = transitions.iter().map(cell).collect();
            return Err(
                self.partial(&state_names, &letter_names, missing, |cell| !given.contains(&cell))
            );
        }
        let mut table = filled(states * letters, MISSING)?;
        transitions.iter().for_each(|t| table[cell(t)] = state_number(t.to));
        drop(transitions);
        self.complete(state_names, letter_names, table)
    }

    /// The automaton of a circuit, whose letters are input vectors in ascending order. `targets`
    /// takes a position in `sources`, and gives that state's target for each vector. Of letters
    /// that act alike, the first is kept.
    pub(super) fn finish_vectors(
        mut self,
        vectors: Vec<Box<str>>,
        sources: &[u32],
        mut targets: impl FnMut(usize) -> Vec<u32>,
    ) -> Result<NamedAutomaton> {
        self.check_shape(vectors.len())?;
        let (state_names, number) = std::mem::take(&mut self.states).into_sorted();
        let (states, letter_names) = (state_names.len(), Names::listed(vectors));
        let letters = letter_names.len();
        if self.source.options.complete.is_none() {
            let mut missing = (states - sources.len()) * letters;
            // For each state that has a row, the first few letters that it lacks.
            let mut gaps = HashMap::new();
            for (position, &id) in sources.iter().enumerate() {
                let row = targets(position);
                let lacking = (0..letters).filter(|&letter| row[letter] == MISSING);
                missing += lacking.clone().count();
                gaps.insert(number(id) as usize, Vec::from_iter(lacking.take(MISSING_SHOWN)));
            }
            if missing > 0 {
                let lacks = |cell: usize| {
                    gaps.get(&(cell % states)).is_none_or(|gaps| gaps.contains(&(cell / states)))
                };
                return Err(self.partial(&state_names, &letter_names, missing, lacks));
            }
        }
        let mut table = filled(states * letters, MISSING)?;
        for (position, &id) in sources.iter().enumerate() {
            self.source.poll(self.start)?;
            for (row, target) in table.chunks_mut(states).zip(targets(position)) {
                row[number(id) as usize] = number(target);
            }
        }
        self.complete(state_names, letter_names, table).and_then(without_equal_letters)
    }

    pub(super) fn is_deterministic(&mut self) -> bool {
        self.drop_repeats().is_ok()
    }

    /// Whether the transitions so far fill the table, without a clash.
    pub(super) fn is_complete(&mut self) -> bool {
        self.is_deterministic() && self.transitions.len() == self.states.len() * self.letters.len()
    }

    /// Refuses a partial reading that is only a guess, before completion can be offered or done.
    pub(super) fn check_evidence(&self) -> Result<()> {
        let fits_together = || {
            let arrows = self.transitions.iter().map(|t| [t.from, t.to]);
            // Letters that are named like states show columns in another order.
            let is_tidy = || !self.letters.names().any(|letter| self.states.contains(letter));
            states_recur(self.states.len(), arrows)
                || are_state_names(self.states.names()) && is_tidy()
        };
        let is_shown = match self.evidence {
            Evidence::Stated => true,
            Evidence::Shape => fits_together(),
            Evidence::Lacking => false,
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

    fn warn_of_names(&self) {
        let is_exported = match self.format {
            Format::Triples | Format::Csv | Format::Json => false,
            Format::Att | Format::Aut => true,
            _ => return,
        };
        let mut places = vec![self.start; self.letters.len()];
        self.transitions.iter().for_each(|t| places[t.letter as usize] = t.place as usize);
        let letters = places.into_iter().zip(self.letters.names_by_id());
        warnings::warn_of_letters(self.source, letters, is_exported);
        if !is_exported {
            let arrows = self.transitions.iter().map(|t| (t.place as usize, [t.from, t.to]));
            warnings::warn_of_states(
                self.source,
                self.start,
                [&self.states, &self.letters],
                arrows,
            );
        }
    }

    fn check_shape(&self, letters: usize) -> Result<()> {
        match (self.states.len(), letters) {
            (0, _) => Err(self.source.error(self.start, "the automaton has no states")),
            (_, 0) => Err(self.source.error(self.start, "the automaton has no letters")),
            (states, letters) => self.check_size(self.start, states, letters),
        }
    }

    fn partial(
        &self,
        states: &Names,
        letters: &Names,
        missing: usize,
        lacks: impl Fn(usize) -> bool,
    ) -> DetailedError {
        let pairs = (0..states.len())
            .flat_map(|state| (0..letters.len()).map(move |letter| (state, letter)));
        let gaps = pairs.filter(|(state, letter)| lacks(letter * states.len() + state));
        let gaps =
            gaps.take(MISSING_SHOWN).map(|(state, letter)| (states.at(state), letters.at(letter)));
        let gaps = Vec::from_iter(gaps);
        let shown = gaps
            .iter()
            .map(|(state, letter)| format!("state {} on letter {}", quoted(state), quoted(letter)));
        let more = (missing > MISSING_SHOWN).then(|| "…".into());
        let cause = format!(
            "the automaton is partial, with {missing} of {} transitions missing: {}",
            states.len() * letters.len(),
            Vec::from_iter(shown.chain(more)).join(", ")
        );
        let error = self.source.error(self.start, cause).of_kind(ErrorKind::Partial);
        error.at_state(&*gaps[0].0).at_letter(&*gaps[0].1).with_remedy(Setting::Complete)
    }

    /// Fills the gaps of a table that has one row a letter.
    fn complete(
        self,
        mut state_names: Names,
        letter_names: Names,
        table: Vec<u32>,
    ) -> Result<NamedAutomaton> {
        let (states, letters) = (state_names.len(), letter_names.len());
        let added = table.iter().filter(|&&target| target == MISSING).count();
        let wants_sink = added > 0 && self.source.options.complete == Some(Completion::Sink);
        let sink = wants_sink.then(|| state_names.add_sink() as u32);
        self.check_size(self.start, state_names.len(), letters)?;
        let past_sink = |state: u32| u32::from(sink.is_some_and(|sink| state >= sink));
        let automaton = Automaton::from_fn(state_names.len(), letters, |State(state), letter| {
            if Some(state) == sink {
                return State(state);
            }
            State(match table[letter.index() * states + (state - past_sink(state)) as usize] {
                MISSING => sink.unwrap_or(state),
                target => target + past_sink(target),
            })
        })?;
        let mut named = NamedAutomaton::new(automaton, state_names, letter_names, added);
        named.format = self.format;
        self.source.take_warnings().into_iter().for_each(|warning| named.warn(warning));
        Ok(named)
    }
}

/// Completion can make two input vectors act alike that did not before.
fn without_equal_letters(mut named: NamedAutomaton) -> Result<NamedAutomaton> {
    let all = &named.automaton;
    let mut rows = HashSet::new();
    let kept = Vec::from_iter(all.letters().filter(|&letter| rows.insert(all.row(letter))));
    drop(rows);
    if kept.len() == all.letter_count() {
        return Ok(named);
    }
    let automaton = Automaton::from_fn(all.state_count(), kept.len(), |state, letter| {
        all.next(state, kept[letter.index()])
    })?;
    let names = kept.iter().map(|letter| named.letter_names.at(letter.index()).into());
    named.letter_names = Names::listed(names.collect());
    named.automaton = automaton;
    Ok(named)
}
