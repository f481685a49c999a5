//! A reader's warnings and refusals, with the flag that would help.
//!
//! The library names a setting and never a flag, since each front end has its own words for those.

use std::path::Path;

use reachcert::formats::{Format, Remedy, Setting, Warning};
use reachcert::{DetailedError, ErrorKind};

use crate::program::exit::{Failure, note};
use crate::program::paths::shown;

/// The hint for a partial machine that has a warning, in place of the advice to complete it.
const MAY_BE_MISREAD: &str = "the file may have been misread, so look into the warnings first";

/// The flag that a remedy stands for, and what it would do.
fn advice(remedy: Remedy, kind: Option<ErrorKind>) -> String {
    match (remedy.setting, remedy.value) {
        (Setting::Format, Some(format)) => format!("`--format {format}` reads it as that anyway"),
        (Setting::Format, None) if kind == Some(ErrorKind::Ambiguous) => {
            "`--format` decides".into()
        }
        (Setting::Format, None) => {
            let names = Vec::from_iter(Format::ALL.iter().map(|format| format.name()));
            format!("`--format` picks one of {}", names.join(", "))
        }
        (Setting::Complete, _) => "`--complete loop` or `--complete sink` adds them, and `reset` or `reach` with `--careful` finds words without them".into(),
        (Setting::Delimiter, _) => "`--delimiter` decides".into(),
        (Setting::Charset, _) => "`--charset` names another character set".into(),
        (Setting::Hold, _) => {
            "`--hold` fixes inputs, and `--max-transitions` raises the limits".into()
        }
        (Setting::MaxTransitions, _) => "`--max-transitions` raises it, up to 2^30".into(),
        (Setting::Index, _) => "`--index` picks one, counted from 0".into(),
        (Setting::SplitLabels, _) => "`--split-labels` reads each of its letters".into(),
        (Setting::OutputSeparator, Some("")) => {
            "`--output-separator ''` reads labels without an output".into()
        }
        (Setting::OutputSeparator, Some(text)) => {
            format!("`--output-separator '{text}'` takes what follows that for an output")
        }
        (Setting::OutputSeparator, None) => "`--output-separator` says what ends the letter".into(),
        (Setting::KeepPorts, _) => "`--keep-ports` makes each a state".into(),
        (Setting::Letters, _) if kind == Some(ErrorKind::InvalidArgument) => {
            "`--letters` takes a JSON array for names with commas or spaces".into()
        }
        (Setting::Letters, _) => "`--letters` keeps only the letters that it lists".into(),
        (Setting::Columns, _) => "`--columns` names the source, letter and target of a list".into(),
        (Setting::Transpose, _) => "`--transpose` reads a row as a letter, and a column as a state".into(),
        (Setting::Mealy, _) => "`--mealy` takes them for outputs".into(),
        (setting, _) => format!("see `--{}`", setting.name().replace('_', "-")),
    }
}

/// A warning with the program's advice.
pub fn advised(warning: &Warning) -> String {
    let Some(remedy) = warning.remedy else { return warning.message.clone() };
    format!("{}; {}", warning.message, advice(remedy, None))
}

pub fn warn(path: &Path, warnings: &[Warning]) {
    for warning in warnings {
        note(format_args!("reachcert: warning: {}: {}", shown(path), advised(warning)));
    }
}

/// Prints the warnings that came with a refusal, and adds the program's advice to it.
pub fn refusal(path: &Path, error: DetailedError) -> Failure {
    warn(path, error.warnings());
    let advice = error.remedy().map(|remedy| advice(remedy, Some(error.kind())));
    let may_be_misread = error.kind() == ErrorKind::Partial && !error.warnings().is_empty();
    let advice = advice.or(may_be_misread.then(|| MAY_BE_MISREAD.into()));
    let failure = Failure::from(error).at(shown(path));
    let Some(advice) = advice else { return failure };
    failure.with_hint(&advice)
}
