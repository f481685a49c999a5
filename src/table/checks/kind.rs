//! The kinds of warning. A warning is a subject, which its reader supplies, and one of these.
//!
//! No warning changes a reading.

use crate::advice::{Remedy, Warning};

/// The end of a warning's sentence, and the setting that gives the other reading.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct WarningKind {
    ending: &'static str,
    remedy: Option<Remedy>,
}

impl WarningKind {
    pub(crate) const LIST: Self =
        Self::new("may stand for several letters: a list, a range or several transitions");
    pub(crate) const CONDITION: Self =
        Self::new("may overlap other letters, as a formula, an interval, a set or a wildcard");
    pub(crate) const OUTPUT: Self =
        Self::new("may be, or hold, a flag, an output or a probability");
    pub(crate) const CUT: Self =
        Self::new("may be cut at a `/` or a `,` that is part of the input");
    pub(crate) const EMPTY_WORD: Self = Self::new("is taken as a letter, not as the empty word");
    pub(crate) const STATE: Self =
        Self::new("is taken as a state, but may be a marker, a gap, a wildcard or other states");
    pub(crate) const LEGEND: Self = Self::new(
        "is taken as a state, but has no transition in or out, and may be a legend to remove",
    );
    pub(crate) const COMMENT: Self = Self::new("is read, but may be a comment to remove");
    pub(crate) const TWIN: Self = Self::new("may be another spelling of the same name");
    pub(crate) const APART: Self =
        Self::new("so they may be names for one input, or tests of inputs that come together");
    pub(crate) const COMPANION: Self = Self::new("and may be an output or an action, not a letter");
    pub(crate) const CHOICE: Self = Self::new("is taken for the letter");
    pub(crate) const IGNORED: Self = Self::new("is ignored, so the table may lack something");
    pub(crate) const TOOL: Self = Self::new("may mean something else to the tool that it is for");
    pub(crate) const LAYOUT: Self = Self::new("so the layout may be another");
    pub(crate) const COUNT: Self = Self::new("so lines may have been lost or added");
    pub(crate) const NOT_RUN: Self = Self::new("is not carried out, so a generator may be missing");
    pub(crate) const CHARSET: Self = Self::new("so read as Windows-1252");
    pub(crate) const INVISIBLE: Self = Self::new("is invisible, and may make two names of one");
    pub(crate) const LEGACY: Self = Self::new("as in release 1.0.0, which may be a misreading");

    const fn new(ending: &'static str) -> Self {
        Self { ending, remedy: None }
    }

    /// The same kind, with the setting that gives the other reading.
    pub(crate) fn with(self, remedy: impl Into<Remedy>) -> Self {
        Self { remedy: Some(remedy.into()), ..self }
    }

    /// The warning of this kind about `subject`, which starts its sentence.
    pub(crate) fn about(
        self,
        subject: impl std::fmt::Display,
        line: impl Into<Option<usize>>,
    ) -> Warning {
        let line = line.into();
        let message = match line {
            Some(line) => format!("line {line}: {subject} {}", self.ending),
            None => format!("{subject} {}", self.ending),
        };
        Warning { message, line, remedy: self.remedy }
    }
}
