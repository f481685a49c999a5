//! The warnings about one machine, without repeats and without floods.

use std::cell::RefCell;
use std::fmt::Display;

use super::WarningKind;
use crate::advice::Warning;

/// How many warnings of one kind a machine gets, before a last one that says there may be more.
const WARNINGS_OF_A_KIND: usize = 3;

/// Collects warnings. Each has a *place*, a number that only the log's owner interprets: for a
/// file, it is a byte offset.
#[derive(Default)]
pub(crate) struct WarningLog(RefCell<Vec<Entry>>);

struct Entry {
    place: usize,
    subject: String,
    kind: WarningKind,
    /// Whether any later warning of this kind is left out.
    is_last: bool,
}

impl WarningLog {
    /// Records a warning. Only the first few of each kind are kept, so that a common kind cannot
    /// hide a rare one.
    pub(crate) fn warn(&self, place: usize, subject: impl Display, kind: WarningKind) {
        let mut entries = self.0.borrow_mut();
        let mut earlier = entries.iter().filter(|entry| entry.kind == kind);
        let count = earlier.clone().count();
        if count > WARNINGS_OF_A_KIND {
            return;
        }
        let subject = subject.to_string();
        if !earlier.any(|entry| entry.subject == subject) {
            entries.push(Entry { place, subject, kind, is_last: count == WARNINGS_OF_A_KIND });
        }
    }

    pub(super) fn len(&self) -> usize {
        self.0.borrow().len()
    }

    /// Empties the log. `line_of` gives the line of a place, if there are lines.
    pub(crate) fn take(&self, line_of: impl Fn(usize) -> Option<usize>) -> Vec<Warning> {
        let worded = |entry: Entry| {
            let mut warning = entry.kind.about(entry.subject, line_of(entry.place));
            if entry.is_last {
                warning.message += " (any more like it are left out)";
            }
            warning
        };
        self.0.take().into_iter().map(worded).collect()
    }
}
