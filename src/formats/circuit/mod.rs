//! Turns transitions guarded by conditions on input bits into letters, for KISS2 and HOA.
//!
//! The input space is split only where some state's target changes, so 27 bits cost nothing unless
//! the machine really has 2²⁷ actions. Each class of vectors becomes a letter, named by its least.

mod bdd;
mod partition;

use hashbrown::{HashMap, HashSet};

pub(super) use bdd::{Diagrams, Guard, MAX_BITS};
use bdd::{Overflow, Stop};
use partition::{Partition, vector_name};

use super::builder::MISSING_SHOWN;
use super::{Builder, Source};
use crate::table::{Draft, MISSING, NamedAutomaton, Names};
use crate::trusted::{DetailedError, ErrorKind, Setting, diagnosis::Result};

/// The transitions of one state.
#[derive(Clone, Default)]
pub(super) struct Row {
    /// Leads to 0 for no transition, else to a position in `targets`, counted from 1. States that
    /// split the inputs alike thus share one diagram, whatever their targets.
    diagram: Guard,
    targets: Vec<u32>,
    positions: HashMap<u32, u32>,
}

impl Row {
    pub(super) fn target_count(&self) -> usize {
        self.targets.len()
    }
}

pub(super) struct Circuit<'a> {
    source: &'a Source<'a>,
    pub(super) diagrams: Diagrams,
    rows: Vec<(u32, Guard, Vec<u32>)>,
}

impl<'a> Circuit<'a> {
    pub(super) fn new(source: &'a Source<'a>) -> Self {
        Self { source, diagrams: Diagrams::for_file_of(source.text.len()), rows: Vec::new() }
    }

    pub(super) fn checked(&self, place: usize, guard: Result<Guard, Overflow>) -> Result<Guard> {
        guard.map_err(|Overflow| too_complex(self.source, place))
    }

    /// Adds a transition to a row. The error for a clash is made by `clash` from the least vector
    /// that shows it and the other target.
    pub(super) fn add(
        &mut self,
        row: &mut Row,
        place: usize,
        guard: Guard,
        to: u32,
        bits: usize,
        clash: impl Fn(&str, u32) -> DetailedError,
    ) -> Result<()> {
        let position = *row.positions.entry(to).or_insert_with(|| {
            row.targets.push(to);
            row.targets.len() as u32
        });
        row.diagram =
            self.diagrams.assign(row.diagram, guard, position).map_err(|stop| match stop {
                Stop::Overflow => too_complex(self.source, place),
                Stop::Clash { other, ones } => {
                    clash(&vector_name(bits, &ones), row.targets[other as usize - 1])
                }
            })?;
        Ok(())
    }

    /// Each state gets at most one row.
    pub(super) fn set_row(&mut self, state: u32, row: Row) {
        self.rows.push((state, row.diagram, row.targets));
    }

    pub(super) fn finish(
        mut self,
        mut builder: Builder<'_>,
        start: usize,
        bits: usize,
    ) -> Result<NamedAutomaton> {
        let states = builder.states.len();
        builder.check_size(start, states, 1)?;
        let mut partition = Partition::default();
        let (mut seen, mut work) = (HashSet::new(), 0);
        for &(_, diagram, _) in self.rows.iter().filter(|row| seen.insert(row.1)) {
            self.source.poll(start)?;
            partition = partition
                .refined(&self.diagrams, diagram)
                .map_err(|Overflow| too_complex(self.source, start))?;
            builder.check_size(start, states, partition.classes())?;
            work += partition.size();
            if work / 2 > self.source.options.max_transitions {
                let error = self.source.error(start, "splitting the inputs is over the limit");
                return Err(error
                    .of_kind(ErrorKind::TooLarge)
                    .with_remedy(Setting::MaxTransitions));
            }
        }
        let vectors =
            partition.least_vectors(bits).map_err(|Overflow| too_complex(self.source, start))?;
        builder.letters = Names::listed(vectors).into();
        builder.check_shape()?;
        // States that share a diagram come in a row, so that it is evaluated once for all of them.
        self.rows.sort_unstable_by_key(|(state, diagram, _)| (diagram.0, *state));
        let mut evaluated = (None, Vec::new());
        let mut targets = |(_, diagram, targets): &(u32, Guard, Vec<u32>)| -> Vec<u32> {
            if evaluated.0 != Some(*diagram) {
                evaluated = (Some(*diagram), partition.values(&self.diagrams, *diagram));
            }
            let target = |position: &u32| {
                position.checked_sub(1).map_or(MISSING, |index| targets[index as usize])
            };
            evaluated.1.iter().map(target).collect()
        };
        let letters = builder.letters.len();
        let (mut missing, mut gaps) = ((states - self.rows.len()) * letters, HashMap::new());
        for row in self.rows.iter().filter(|_| self.source.options.complete.is_none()) {
            let lacking =
                Vec::from_iter((0..).zip(targets(row)).filter(|it| it.1 == MISSING).map(|it| it.0));
            missing += lacking.len();
            gaps.insert(row.0, Vec::from_iter(lacking.into_iter().take(MISSING_SHOWN)));
        }
        let lacks = |(state, letter)| gaps.get(&state).is_none_or(|gaps| gaps.contains(&letter));
        let mut draft = builder.blank_draft(missing, lacks)?;
        for row in &self.rows {
            self.source.poll(start)?;
            for (column, target) in draft.columns.iter_mut().zip(targets(row)) {
                column[row.0 as usize] = target;
            }
        }
        builder.assemble(Draft { merges_letters: true, ..draft })
    }
}

fn too_complex(source: &Source<'_>, place: usize) -> DetailedError {
    let cause = "the conditions split the inputs into too many cubes (the limit is about 2^22)";
    source.error(place, cause).of_kind(ErrorKind::TooLarge)
}
