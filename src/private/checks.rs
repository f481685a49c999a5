//! The readers' checks, for a machine that comes from no file: a dict, a data frame or a graph.
//!
//! The caller takes its container apart, and shows [`Checks`] what a reader would have seen: the
//! columns that it does not use, and then the machine before completion.

use crate::advice::{Setting, Warning, refuse_if_warned};
use crate::formats::csv::{DASHES, orientation};
use crate::formats::headers::{is_letter_header, is_only_annotation, may_hold_outputs};
use crate::formats::letter_column::HeadedList;
use crate::options::Options;
use crate::table::checks::{
    Field, Notation, Outline, Transition, WarningKind, WarningLog, is_empty_word,
};
use crate::table::{NameList, Symbols, quoted};
use crate::trusted::{Meter, diagnosis::Result, memory::push};

pub use crate::formats::headers::list_columns;

/// What people write for a missing transition. Such a name is a state only if it has a row.
pub const GAP_SIGNS: &[&str] = DASHES;

/// The place of every warning, since a container has no lines.
const NOWHERE: usize = 0;

/// What a machine was taken from, which decides the kind of file that it is judged like.
#[derive(Clone, Copy, PartialEq)]
pub enum Container {
    /// A dict or a frame, judged like JSON or CSV.
    Table,
    /// A graph, judged like DOT.
    Graph,
    /// Either of these, if its letters are a program's values and no text, such as tuples.
    Values,
}

/// The columns of a list of transitions. For a graph, they are the attributes of its edges.
pub struct List<'a> {
    /// What the list was taken from.
    pub container: Container,
    /// The header of each column.
    pub headers: &'a [&'a str],
    /// The cells of each column. A missing value is an empty cell.
    pub cells: &'a [Vec<&'a str>],
}

/// A machine before completion.
pub struct Machine<'a> {
    /// What the machine was taken from.
    pub container: Container,
    /// The names of the states.
    pub states: &'a [&'a str],
    /// The names of the letters.
    pub letters: &'a [&'a str],
    /// Gives the target of a state on a letter, if there is one. All are places in the two lists.
    pub next: &'a dyn Fn(u32, u32) -> Option<u32>,
    /// Whether the user has listed the states, so that none can be a slip.
    pub declares_states: bool,
}

/// Collects the warnings about one machine.
#[derive(Default)]
pub struct Checks {
    warnings: Vec<Warning>,
}

impl Checks {
    /// The column of the letters, given the source, the letter and the target that the headers
    /// prefer.
    pub fn choose_letter(
        &mut self,
        list: &List<'_>,
        columns: [usize; 3],
        options: &Options<'_>,
    ) -> Result<usize> {
        let meter = &Meter::new(options);
        let cells = &|column: usize| {
            let mut cells = NameList::default();
            for cell in &list.cells[column] {
                meter.poll(1)?;
                cells.push(cell)?;
            }
            Ok(cells)
        };
        self.logged(|log| {
            HeadedList { headers: list.headers, cells, place: NOWHERE, log, meter }
                .choose_letter(columns)
        })
    }

    /// Accounts for each column of a list that holds something and is not `used`.
    pub fn pass_over_columns(&mut self, list: &List<'_>, used: [usize; 3]) {
        self.logged(|log| {
            for (column, (header, cells)) in list.headers.iter().zip(list.cells).enumerate() {
                // Another column of letters was ruled out by the user, or by `choose_letter`.
                let is_accounted_for = used.contains(&column) || is_letter_header(header);
                if is_accounted_for || cells.iter().all(|cell| GAP_SIGNS.contains(cell)) {
                    continue;
                }
                match list.container {
                    Container::Graph => pass_over_attribute(log, Field::TransitionKey, header),
                    _ => log.pass_over(NOWHERE, Field::Column, header),
                }
            }
        });
    }

    /// Accounts for the attributes of a whole graph, and for those of its nodes.
    pub fn pass_over_attributes(&mut self, of_graph: &[&str], of_nodes: &[&str]) {
        self.logged(|log| {
            for (key, names) in [(Field::MachineKey, of_graph), (Field::StateKey, of_nodes)] {
                names.iter().for_each(|name| pass_over_attribute(log, key, name));
            }
        });
    }

    /// Says that numbers which may only tell a graph's parallel edges apart are read as letters.
    pub fn take_keys_for_letters(&mut self) {
        let subject = "each edge's key, which may only number the edge,";
        self.warnings.push(WarningKind::CHOICE.with(Setting::Columns).about(subject, None));
    }

    /// Warns of the columns of a table that may hold flags or outputs. For each column, `shapes`
    /// has how many of 0 and 1 occur if nothing else does, and whether every cell names a state.
    pub fn judge_columns(
        &mut self,
        headers: &[&str],
        shapes: &[(Option<usize>, bool)],
        states: usize,
        are_numbered: bool,
    ) {
        self.logged(|log| {
            for (header, &(bits, is_full)) in headers.iter().zip(shapes) {
                if may_hold_outputs(header, headers, states, are_numbered, bits, is_full) {
                    let subject = format!("the column {}", quoted(header));
                    log.warn(NOWHERE, subject, WarningKind::OUTPUT.with(Setting::Letters));
                }
            }
        });
    }

    /// Judges the header of the first column, in a table whose columns are named like its rows.
    pub fn judge_corner(&mut self, corner: &str) {
        self.logged(|log| orientation::judge_corner(log, NOWHERE, corner));
    }

    /// Warns of keys such as `accepting` in the rows of a dict. `keys` are those whose values do
    /// not show that they are letters.
    pub fn judge_keys(&mut self, keys: &[&str]) {
        self.logged(|log| {
            for key in keys.iter().filter(|key| is_only_annotation(key)) {
                log.warn(NOWHERE, format!("the letter {}", quoted(key)), WarningKind::OUTPUT);
            }
        });
    }

    /// Warns of all names and structure that suggest a misreading.
    pub fn judge(&mut self, machine: &Machine<'_>, options: &Options<'_>) -> Result<()> {
        let meter = &Meter::new(options);
        let states = &Symbols::of(machine.states.iter().copied(), meter)?;
        let letters = &Symbols::of(machine.letters.iter().copied(), meter)?;
        // Building the table will refuse a repeated name.
        if states.len() < machine.states.len() || letters.len() < machine.letters.len() {
            return Ok(());
        }
        let mut transitions = Vec::new();
        for from in 0..states.len() as u32 {
            for letter in 0..letters.len() as u32 {
                meter.poll(1)?;
                if let Some(to) = (machine.next)(from, letter) {
                    // The order of the rows tells which state comes first.
                    push(&mut transitions, Transition { from, letter, place: from, to })?;
                }
            }
        }
        let notation = match machine.container {
            Container::Table => Notation::Typed,
            Container::Graph => Notation::Drawn { whole_labels: false },
            Container::Values => Notation::Exported,
        };
        self.logged(|log| {
            for name in letters.iter() {
                if is_empty_word(name) {
                    log.warn(NOWHERE, quoted(name), WarningKind::EMPTY_WORD);
                } else if machine.container == Container::Graph && has_several_lines(name) {
                    log.warn(NOWHERE, format!("the letter {}", quoted(name)), WarningKind::LIST);
                }
            }
            let outline = Outline {
                states,
                letters,
                letter_places: &[],
                transitions: &transitions,
                notation,
                is_declared: &|_| machine.declares_states,
                start: NOWHERE,
                log,
                meter,
            };
            Ok(outline.judge()?)
        })
    }

    /// The warnings so far.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Refuses the machine if there is a warning, as a strict reading does.
    pub fn refuse_if_warned(&self) -> Result<()> {
        refuse_if_warned(&self.warnings)
    }

    /// Runs a check and keeps its warnings, without advice on settings that only files have.
    fn logged<T>(&mut self, check: impl FnOnce(&WarningLog) -> T) -> T {
        let log = WarningLog::default();
        let result = check(&log);
        for mut warning in log.take(|_| None) {
            warning.remedy.take_if(|it| !matches!(it.setting, Setting::Columns | Setting::Letters));
            self.warnings.push(warning);
        }
        result
    }
}

/// Whether a label has text on two lines. The DOT reader splits it, but here it stays whole.
fn has_several_lines(label: &str) -> bool {
    let lines = label.lines().flat_map(|line| line.split("\\n"));
    lines.filter(|line| !line.trim().is_empty()).nth(1).is_some()
}

/// A graph may have come from JSON or from DOT, so an attribute is harmless if it is so in either.
fn pass_over_attribute(log: &WarningLog, key: Field, name: &str) {
    if !key.is_harmless(name) {
        log.pass_over(NOWHERE, Field::Attribute, name);
    }
}
