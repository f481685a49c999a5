//! Labels that may mean something other than the letters that they are read as.
//!
//! These warnings are about how a label was cut into letters, and about clusters. The letters
//! themselves are judged by `table::checks`, as those of every format are.

use super::label::{Reading, Separator};
use super::parser::Digraph;
use super::tokens::Id;
use crate::advice::{Remedy, Setting};
use crate::formats::labels::{has_probability, split_outside_brackets};
use crate::formats::{Builder, ReadOptions, WarningKind, number};
use crate::table::checks::folded;
use crate::table::{Symbols, quoted};
use crate::trusted::memory::{owned, push};
use crate::trusted::{Meter, diagnosis::Result};

/// The lines of labels after the first. Beside an output they are taken for more of it, and
/// otherwise for letters. Only all labels together can show that they may be the other of the two.
#[derive(Default)]
pub(super) struct LowerLines {
    /// The lines that are taken for outputs, each with its place.
    outputs: Vec<(usize, String)>,
    /// The lines that are taken for letters, each with its place.
    letters: Vec<(usize, String)>,
    /// The letters that some label has in its first line.
    upper_letters: Symbols,
    /// Whether some label has only a line break to set off an output, and whether some has no output.
    has_broken_label: bool,
    has_bare_label: bool,
}

impl LowerLines {
    pub(super) fn add(
        &mut self,
        place: usize,
        reading: &Reading,
        separator: Separator<'_>,
        meter: &Meter<'_>,
    ) -> Result<()> {
        for line in &reading.passed_over {
            push(&mut self.outputs, (place, owned(line.trim())?))?;
        }
        if reading.lines.iter().any(|line| separator.is_in(line)) {
            return Ok(());
        }
        self.has_broken_label |= !reading.passed_over.is_empty();
        self.has_bare_label |= reading.passed_over.is_empty() && !reading.letters.is_empty();
        let (upper, lower) =
            reading.letters.split_at(reading.letters.len() - reading.lower_letters);
        for letter in upper {
            self.upper_letters.id(letter, meter)?;
        }
        for letter in lower {
            push(&mut self.letters, (place, owned(letter)?))?;
        }
        Ok(())
    }

    /// `fits_when_split` says whether the lines that are taken for outputs would do as letters.
    pub(super) fn warn(
        self,
        builder: &Builder<'_>,
        is_complete: bool,
        fits_when_split: impl FnOnce() -> Result<bool>,
    ) -> Result<()> {
        let source = builder.source;
        let subject = |line: &str| format!("the label with the lower line {}", quoted(line));
        let are_suspect = self.has_broken_label && (self.has_bare_label || fits_when_split()?);
        for (place, line) in source.polled(self.outputs) {
            if are_suspect || !is_complete && builder.letters.contains(&line) {
                source.warn(place, subject(&line), WarningKind::LIST.with(Setting::SplitLabels));
            }
        }
        // An action is a word that never comes first. A column of characters is a list.
        for (place, line) in source.polled(self.letters) {
            let is_word = line.chars().filter(|c| c.is_alphabetic()).nth(1).is_some();
            let is_code = line.contains("()") || line.ends_with(';');
            let is_suspect = is_code || is_word && !is_complete;
            if is_suspect && !self.upper_letters.contains(&line) && !source.drops(&line) {
                source.warn(place, subject(&line), WarningKind::OUTPUT.with(separator(None)));
            }
        }
        Ok(())
    }
}

/// The warning, if any, about how a label was cut into letters.
pub(super) fn about_label(
    label: &Id<'_>,
    reading: &Reading,
    options: &ReadOptions,
) -> Option<WarningKind> {
    let Reading { letters, lines, passed_over, joins_cells, .. } = reading;
    let is_escape = |after: &str| after.starts_with(['N', 'G', 'E', 'T', 'H', 'L']);
    let has_escape = |letter: &String| letter.split('\\').skip(1).any(is_escape);
    let is_negated = || ["<o>", "<O>", "<s>", "<S>"].iter().any(|tag| label.text.contains(tag));
    let is_quoted = letters.iter().any(|letter| letter == "'") && label.text.trim() != "'";
    let has_escapes = letters.iter().any(has_escape) && !label.text.contains("\\\\");
    if has_escapes || label.is_html && is_negated() {
        Some(WarningKind::TOOL)
    } else if *joins_cells {
        Some(WarningKind::LIST.with(Setting::SplitLabels))
    } else if lines.iter().skip(1).any(|line| line.trim_start().starts_with('{')) {
        Some(WarningKind::OUTPUT)
    } else if is_quoted || sets_several_variables(letters) {
        Some(WarningKind::CUT)
    } else if options.output_separator.is_some() {
        None
    } else if !label.is_html && passed_over.iter().any(|line| line.contains('/')) {
        Some(WarningKind::LIST.with(Setting::SplitLabels))
    } else {
        lines.iter().find_map(|line| about_slashes(line.trim()))
    }
}

/// A warning if the first `/` of a line may not be what separates one input from its output.
fn about_slashes(line: &str) -> Option<WarningKind> {
    let (input, output) = line.split_once('/')?;
    let outputs = || split_outside_brackets(output, "/");
    let inner_outputs = outputs().count() - 1;
    let is_spaced = input.ends_with(' ') && (output.is_empty() || output.starts_with(' '));
    let is_in_brackets = input.trim().len() > 1
        && input.matches(['(', '[']).count() > input.matches([')', ']']).count();
    let ends_in_input = |piece: &str| {
        split_outside_brackets(piece, ",;|").count() > 1
            || split_outside_brackets(piece.trim(), " ").count() == 2
    };
    let ends_in_probability =
        output.rsplit_once(':').is_some_and(|(_, last)| has_probability(last));
    if (!is_spaced || is_in_brackets) && output.contains(" / ") {
        Some(WarningKind::CUT.with(separator(Some(" / "))))
    } else if is_in_brackets || input.is_empty() || input.ends_with(' ') && !is_spaced {
        Some(WarningKind::CUT.with(separator(Some(""))))
    } else if is_fraction(input, output) || ends_in_probability {
        Some(WarningKind::OUTPUT)
    } else if outputs().take(inner_outputs).any(ends_in_input) {
        Some(WarningKind::LIST.with(Setting::SplitLabels))
    } else {
        (!is_spaced && inner_outputs > 0).then(|| WarningKind::CUT.with(separator(None)))
    }
}

fn separator(value: Option<&'static str>) -> Remedy {
    Remedy { setting: Setting::OutputSeparator, value }
}

/// Whether the letters are like `req=1, ack=0`, which is one input, and not like `x=0, x=1`.
fn sets_several_variables(letters: &[String]) -> bool {
    let mut variables = letters.iter().filter_map(|letter| Some(letter.split_once('=')?.0.trim()));
    variables.next().is_some_and(|first| !first.is_empty() && variables.any(|other| other != first))
}

/// `a: 1/2` or `p=2/3`, split at the slash. A bare `1/2` is an input and an output.
fn is_fraction(input: &str, output: &str) -> bool {
    let numerator =
        input.rsplit_once([':', '=', ',', ';']).and_then(|(_, last)| number(last.trim()));
    numerator.zip(number(output)).is_some_and(|(above, below)| (1..below).contains(&above))
}

/// Warns of a state that has the name or the label of a cluster. In a statechart, it stands for
/// all states within the cluster, which inherit its transitions.
pub(super) fn warn_of_superstates(builder: &Builder<'_>, graph: &Digraph<'_>) -> Result<()> {
    let (source, mut clusters) = (builder.source, Symbols::default());
    for name in graph.cluster_names() {
        clusters.id(&folded(name), source.meter)?;
    }
    if clusters.len() == 0 {
        return Ok(());
    }
    for (name, node) in source.polled(graph.names.iter().zip(&graph.nodes)) {
        let label = node.attributes.label.map_or(name, |label| &graph.labels[label as usize].text);
        let is_cluster = |name| clusters.contains(&folded(name));
        if builder.states.contains(name) && (is_cluster(name) || is_cluster(label)) {
            let subject = format!("the node {}, which is named like a cluster,", quoted(name));
            source.warn(node.place as usize, subject, WarningKind::STATE);
        }
    }
    Ok(())
}
