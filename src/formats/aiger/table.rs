//! From a netlist to its automaton.
//!
//! The input vectors are simulated in ascending order, and their columns are interned. So each
//! distinct column is a letter, the vector that first gives it is the least of its class, and the
//! interner's own storage is the finished table. Only a table with gaps is copied, by a [`Draft`].

use super::columns::{Rows, for_each_column};
use super::cone::Cone;
use super::inputs::{self, Speller};
use super::limits::{Limits, Source};
use super::simulator::Simulator;
use super::states::States;
use crate::advice::{Refusal, Setting};
use crate::collections::{Interner, MeteredVectors, scrambled};
use crate::formats::ReadOptions;
use crate::table::{
    CircuitOrigin, Draft, Format, MISSING, NameList, NamedAutomaton, Names, quoted,
};
use crate::trusted::aiger::Netlist;
use crate::trusted::memory::{push, reserved};
use crate::trusted::{Automaton, DetailedError, Error, ErrorKind, Meter, State, diagnosis::Result};

/// How many states are simulated first, to see early that the letters are too many.
const SAMPLE: usize = 512;

/// The columns of all letters side by side, and the letters' names.
type Letters = (Vec<u32>, Names);

pub(super) fn tabulate(
    netlist: Netlist,
    options: &ReadOptions,
    source: Source,
    meter: &Meter<'_>,
) -> Result<NamedAutomaton> {
    let held = inputs::held(&netlist, &options.hold, source)?;
    let all_latches = 0..netlist.latches.len();
    let cone = &Cone::of(&netlist, all_latches, &netlist.constraints, &held, meter)?;
    let limits = &Limits::new(&netlist, cone.inputs.len(), options.max_transitions, source);
    let chosen = options.letters.as_ref();
    let chosen = chosen.map(|names| inputs::chosen_vectors(names, netlist.inputs, &held, source));
    let chosen = chosen.transpose()?;

    let mut initial = meter.mapped(&netlist.latches, |latch| latch.initial)?;
    initial.reverse();
    if options.any_state {
        initial.fill(None);
    }
    let mut simulator = Simulator::new(&cone.netlist, meter)?;
    let states = States::reachable(&mut simulator, &initial, limits, meter)?;
    let mut tabulation = Tabulation { cone, simulator, states, limits, meter };
    let (table, letter_names) = match &chosen {
        Some(vectors) => tabulation.chosen_letters(vectors)?,
        None => tabulation.classes(Speller::new(netlist.inputs, &held, &cone.inputs)?)?,
    };

    let origin = CircuitOrigin {
        inputs: netlist.inputs,
        latches: netlist.latches.len(),
        input_names: netlist.input_names,
        latch_names: netlist.latch_names,
        held,
        states: tabulation.states.len(),
        is_any_state: options.any_state,
        has_one_start: initial.iter().all(Option::is_some),
        has_constraints: !netlist.constraints.is_empty(),
    };
    let state_names = tabulation.states.into_names();
    let mut named = assemble(table, state_names, letter_names, options, source, meter)?;
    // A sink may be one state too many.
    limits.check_table(named.state_names.len(), named.letter_names.len())?;
    named.format = Some(Format::Aiger);
    named.set_circuit(origin);
    Ok(named)
}

struct Tabulation<'a> {
    cone: &'a Cone,
    simulator: Simulator<'a>,
    states: States,
    limits: &'a Limits,
    meter: &'a Meter<'a>,
}

impl Tabulation<'_> {
    /// A letter for each class of vectors that act alike.
    fn classes(&mut self, mut speller: Speller<'_>) -> Result<Letters> {
        let (count, latches) = (self.states.len(), self.cone.netlist.latches.len());
        self.limits.check_steps(count as u64)?;
        // Vectors that differ on a sample differ on all states, so its classes are a lower bound.
        if count > 16 * SAMPLE {
            let state_of = |row| (scrambled(row as u64) % count as u64) as usize;
            let sample = Rows::chosen(&self.states, latches, SAMPLE, state_of, self.meter)?;
            self.distinct_columns(&sample, |_| Ok(()))?;
        }
        let rows = Rows::all(&self.states, latches, self.meter)?;
        let mut names = NameList::default();
        let table = self.distinct_columns(&rows, |least| Ok(names.push(speller.name(least))?))?;
        Ok((table, Names::listed(names)))
    }

    /// The distinct columns of all vectors, side by side. `on_new` gets the least vector of each.
    fn distinct_columns(
        &mut self,
        rows: &Rows,
        mut on_new: impl FnMut(u64) -> Result<()>,
    ) -> Result<Vec<u32>> {
        let Self { cone, simulator, states, limits, meter } = self;
        let (vectors, mut columns) = (1 << cone.inputs.len(), Interner::default());
        let input_value = |vector: u64, bit: usize| vector >> bit & 1 == 1;
        for_each_column(simulator, states, rows, vectors, input_value, |vector, column| {
            meter.poll_at(column.len(), vector as usize, vectors as usize)?;
            if columns.insert(column, meter)? {
                limits.check_table(states.len(), columns.len())?;
                on_new(vector)?;
            }
            Ok(())
        })?;
        Ok(columns.into_items())
    }

    /// A letter for each of these vectors, whether or not some act alike.
    fn chosen_letters(&mut self, vectors: &[&str]) -> Result<Letters> {
        let Self { cone, simulator, states, limits, meter } = self;
        limits.check_table(states.len(), vectors.len())?;
        let rows = &Rows::all(states, cone.netlist.latches.len(), meter)?;
        let (mut table, mut names) = (reserved(states.len() * vectors.len())?, NameList::default());
        let input_value = |vector: u64, bit: usize| {
            vectors[vector as usize].as_bytes()[cone.inputs[cone.inputs.len() - 1 - bit]] == b'1'
        };
        let add = |vector: u64, column: &[u32]| {
            table.extend_from_slice(column);
            Ok(names.push(vectors[vector as usize])?)
        };
        for_each_column(simulator, states, rows, vectors.len() as u64, input_value, add)?;
        Ok((table, Names::listed(names)))
    }
}

/// Makes the automaton of a table, after completing or refusing one that has gaps.
fn assemble(
    mut table: Vec<u32>,
    states: Names,
    letters: Names,
    options: &ReadOptions,
    source: Source,
    meter: &Meter<'_>,
) -> Result<NamedAutomaton> {
    table.shrink_to_fit();
    let mut missing = 0;
    meter.each(&table, |&target| missing += usize::from(target == MISSING))?;
    if missing == 0 {
        // This reuses the allocation.
        let table = table.into_iter().map(State).collect();
        let automaton = Automaton::from_table(table, states.len(), meter)?;
        return Ok(NamedAutomaton::complete(automaton, states, letters));
    }
    if options.complete.is_none() {
        return Err(partial(&table, missing, &states, &letters, source));
    }
    let mut columns = reserved(letters.len())?;
    for targets in table.chunks_exact(states.len()) {
        meter.poll(targets.len())?;
        // With room for a sink, so that adding one does not double the column.
        let mut column = reserved(targets.len() + 1)?;
        column.extend_from_slice(targets);
        push(&mut columns, column)?;
    }
    drop(table);
    let draft = Draft {
        column_of: meter.filled_with(letters.len(), |letter| letter as u32)?,
        states: states.into(),
        letters: letters.into(),
        columns,
        merges_letters: options.letters.is_none(),
    };
    Ok(draft.assemble(options.complete, meter)?.named)
}

/// The refusal of a table with gaps, which names one of them.
fn partial(
    table: &[u32],
    missing: usize,
    states: &Names,
    letters: &Names,
    source: Source,
) -> DetailedError {
    let gap = table.iter().take_while(|&&target| target != MISSING).count();
    let Ok(state) = states.try_at(gap % states.len()) else { return Error::OutOfMemory.into() };
    let letter = letters.at(gap / states.len());
    let cause = format!(
        "the constraints make the automaton partial, with {missing} of {} transitions missing, such as state {} on letter {}",
        table.len(),
        quoted(&state),
        quoted(&letter)
    );
    let error = source.refusal(ErrorKind::Partial, cause);
    error.at_state(state).at_letter(letter).with_remedy(Setting::Complete)
}
