//! Turns transitions guarded by conditions on input bits into letters, for KISS2 and HOA.
//!
//! The input space is split only where some state's target changes, so 27 bits cost nothing unless
//! the machine really has 2²⁷ actions. Each class of vectors becomes a letter, named by its least.
//!
//! A reader gives each state a BDD from input vectors to its targets. [`Circuit::finish`] refines
//! one [`Partition`] by every distinct BDD, and then evaluates each BDD on the classes to fill the
//! table. If the options name vectors as the letters, no partition is made, and the BDDs are
//! evaluated on just those vectors.

mod bdd;
mod partition;

use hashbrown::{HashMap, HashSet};

pub(super) use bdd::{Bdd, MAX_BITS, Operation};
use bdd::{Clash, Manager, too_complex};
use partition::{Partition, vector_name};

use super::builder::MISSING_SHOWN;
use super::{Builder, SourceText, chosen_letters};
use crate::advice::{Refusal, Setting};
use crate::collections::AppendLists;
use crate::collections::fallible::Room;
use crate::table::{Draft, Format, NamedAutomaton, sort};
use crate::trusted::memory::{collect, push};
use crate::trusted::{ErrorKind, Lists, diagnosis::Result};

/// The most characters in the names of all letters.
const MAX_NAME_BYTES: usize = 1 << 28;

/// The transitions of one state.
pub(super) struct StateTransitions {
    /// Leads to 0 for no transition, else to a position in `targets`, counted from 1. States that
    /// split the inputs alike thus share one BDD, whatever their targets.
    bdd: Bdd,
    pub(super) targets: Vec<u32>,
    /// For each target, its position in `targets`, counted from 1.
    positions: HashMap<u32, u32>,
}

impl Default for StateTransitions {
    fn default() -> Self {
        Self { bdd: Bdd::FALSE, targets: Vec::new(), positions: HashMap::new() }
    }
}

impl StateTransitions {
    pub(super) fn try_clone(&self) -> Result<Self> {
        let mut positions = HashMap::new();
        positions.with_room(self.positions.len())?.extend(&self.positions);
        Ok(Self { bdd: self.bdd, targets: collect(self.targets.iter().copied())?, positions })
    }
}

/// The finished transitions of one state. Sorting these brings equal BDDs together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct FinishedRow {
    bdd: Bdd,
    state: u32,
    /// The index of the state's list in `Circuit::targets`.
    list: usize,
}

/// A machine under construction whose transitions are guarded by conditions on input bits.
pub(super) struct Circuit<'a> {
    pub(super) builder: Builder<'a>,
    pub(super) bdds: Manager<'a>,
    /// The number of inputs.
    bits: usize,
    /// The vectors that count: all, unless the options choose some as the letters.
    chosen: Bdd,
    rows: Vec<FinishedRow>,
    targets: Lists<u32, u64>,
}

impl<'a> Circuit<'a> {
    pub(super) fn new(source: &'a SourceText<'a>, format: Format, start: usize) -> Self {
        Self {
            builder: Builder::new(source, format, start),
            bdds: Manager::new(source),
            bits: 0,
            chosen: Bdd::TRUE,
            rows: Vec::new(),
            targets: Lists::default(),
        }
    }

    /// Sets the number of inputs. This must come before any transition.
    pub(super) fn set_bits(&mut self, bits: usize) -> Result<()> {
        self.bits = bits;
        let Builder { source, start, .. } = self.builder;
        let is_vector =
            |name: &String| name.len() == bits && name.trim_matches(['0', '1']).is_empty();
        let vectors = source.options.letters.as_ref().filter(|all| all.iter().all(is_vector));
        if let Some(vectors) = vectors {
            self.chosen = Bdd::FALSE;
            for vector in vectors {
                self.builder.letter(start, vector)?;
                let cube = self.bdds.cube(vector.bytes().map(|bit| bit == b'1').enumerate())?;
                self.chosen = self.bdds.combine(start, Operation::Or, [self.chosen, cube])?;
            }
        }
        Ok(())
    }

    /// Adds a transition to a row. A clash is reported with the least vector that shows it.
    pub(super) fn add(
        &mut self,
        row: &mut StateTransitions,
        place: usize,
        from: u32,
        guard: Bdd,
        to: u32,
    ) -> Result<()> {
        self.builder.source.poll(place)?;
        row.targets.try_reserve(1)?;
        let position = *row.positions.with_room(1)?.entry(to).or_insert_with(|| {
            row.targets.push(to);
            row.targets.len() as u32
        });
        let guard = self.bdds.combine(place, Operation::And, [guard, self.chosen])?;
        let assigned = self.bdds.apply(place, Operation::Assign(position), [row.bdd, guard])?;
        row.bdd = assigned.map_err(|Clash { other, ones }| {
            let targets = [row.targets[other as usize - 1], to];
            self.builder.nondeterminism(place, from, &vector_name(self.bits, &ones), targets)
        })?;
        Ok(())
    }

    /// Records the transitions of a state. It may be called at most once for each state.
    pub(super) fn set_row(&mut self, state: u32, row: &StateTransitions) -> Result<()> {
        push(&mut self.rows, FinishedRow { bdd: row.bdd, state, list: self.targets.len() })?;
        Ok(self.targets.push(&row.targets)?)
    }

    /// The coarsest partition of the input vectors on whose classes every state has one target or
    /// none.
    fn partition(&self) -> Result<Partition> {
        let Builder { source, start, ref states, .. } = self.builder;
        self.builder.check_size(start, states.len(), 1)?;
        let (mut partition, mut seen, mut work) = (Partition::WHOLE, HashSet::new(), 0);
        for &FinishedRow { bdd, .. } in &self.rows {
            if !seen.with_room(1)?.insert(bdd) {
                continue;
            }
            let finer = partition.refined(&self.bdds, bdd)?;
            partition = finer.ok_or_else(|| too_complex(source, start))?;
            self.builder.check_size(start, states.len(), partition.classes)?;
            work += partition.size();
            if work / 2 > source.options.max_transitions {
                let cause = "splitting the inputs is over the limit";
                let error = source.error(start, cause).of_kind(ErrorKind::TooLarge);
                return Err(error.with_remedy(Setting::MaxTransitions));
            }
        }
        if partition.classes * self.bits > MAX_NAME_BYTES {
            return Err(too_complex(source, start));
        }
        Ok(partition)
    }

    /// The automaton with a letter for each vector that the options name.
    fn finish_chosen(self) -> Result<NamedAutomaton> {
        let Self { mut builder, bdds, rows, targets, .. } = self;
        builder.check_shape()?;
        for FinishedRow { bdd, state, list } in rows {
            for letter in builder.source.polled(0..builder.letters.len() as u32) {
                let position = bdds.value_at(bdd, &builder.letters.name(letter)) as usize;
                if position > 0 {
                    builder.add(builder.start, state, letter, targets.at(list)[position - 1])?;
                }
            }
        }
        builder.finish()
    }

    /// The automaton with a letter for each class of vectors, or for each chosen vector.
    pub(super) fn finish(mut self) -> Result<NamedAutomaton> {
        if self.builder.letters.len() > 0 {
            return self.finish_chosen();
        }
        let partition = self.partition()?;
        let SourceText { meter, options, .. } = *self.builder.source;
        self.builder.letters = partition.least_vectors(self.bits, meter)?.into();
        if let Some(names) = &options.letters {
            // One of them is no vector, and this lists those that are.
            let line = self.builder.source.line(self.builder.start);
            chosen_letters(names, &self.builder.letters, line)?;
        }
        self.builder.check_shape()?;
        // States that share a BDD come together, so that it is evaluated once for all of them.
        sort(&mut self.rows, &Ord::cmp, meter)?;
        let mut draft = self.blank_draft(&partition)?;

        for rows in self.groups() {
            let positions = partition.values(&self.bdds, rows[0].bdd)?;
            for (column, &position) in draft.columns.iter_mut().zip(&positions) {
                let Some(index) = (position as usize).checked_sub(1) else { continue };
                let target = |list| self.targets.at(list)[index];
                meter.each(rows, |row| column[row.state as usize] = target(row.list))?;
            }
        }
        self.builder.assemble(Draft { merges_letters: true, ..draft })
    }

    /// The runs of rows that share a BDD. The rows must be sorted.
    fn groups(&self) -> impl Iterator<Item = &[FinishedRow]> {
        self.rows.chunk_by(|row, next| row.bdd == next.bdd)
    }

    /// Allocates the table, or refuses a partial machine that is not to be completed.
    fn blank_draft(&mut self, partition: &Partition) -> Result<Draft> {
        let SourceText { meter, options, .. } = *self.builder.source;
        let mut missing = (self.builder.states.len() - self.rows.len()) * partition.classes;
        // For each state that has a row, the first few letters that it lacks.
        let mut gaps = HashMap::new();
        gaps.with_room(self.rows.len())?;
        if options.complete.is_none() {
            for rows in self.groups() {
                let positions = partition.values(&self.bdds, rows[0].bdd)?;
                let mut lacking = (0..)
                    .zip(positions)
                    .filter(|&(_, position)| position == 0)
                    .map(|(letter, _)| letter);
                missing += rows.len() * lacking.clone().count();
                let first: [Option<u32>; MISSING_SHOWN] = std::array::from_fn(|_| lacking.next());
                meter.each(rows, |row| {
                    gaps.insert(row.state, first);
                })?;
            }
        }
        let lacks =
            |(state, letter)| gaps.get(&state).is_none_or(|first| first.contains(&Some(letter)));
        self.builder.blank_draft(missing, lacks)
    }
}
