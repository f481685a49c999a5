//! What a caller can set on reading.

use std::path::PathBuf;

use crate::table::{Completion, Format};

/// How to read a file. Start from [`ReadOptions::default`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, in place of detection.
    pub format: Option<Format>,
    /// The file's name. Its extension helps detection.
    pub file_name: Option<PathBuf>,
    /// How to complete a partial machine, which is otherwise refused.
    pub complete: Option<Completion>,
    /// Never split a DOT label into several letters.
    pub whole_labels: bool,
    /// Read a list or a range in a DOT or JFLAP label, such as `a,b/0` or `[0-9]`, as its letters.
    pub split_labels: bool,
    /// What ends the letter in a DOT label, in place of `/`. If it is empty, labels have no output.
    pub output_separator: Option<String>,
    /// Take `m:0` and `m:1` in DOT for two states, not for two ports of the node `m`.
    pub keep_ports: bool,
    /// Read as release 1.0.0 did where that was a mistake, to verify its certificate of such a file.
    pub legacy: bool,
    /// The delimiter of a CSV file, in place of detection.
    pub delimiter: Option<u8>,
    /// A character set such as `iso-8859-2`, for a file with no byte-order mark.
    pub charset: Option<String>,
    /// The most transitions that an automaton may have; at most 2³⁰.
    pub max_transitions: usize,
}

impl ReadOptions {
    /// 2²⁸.
    pub const DEFAULT_MAX_TRANSITIONS: usize = 1 << 28;
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self {
            format: None,
            file_name: None,
            complete: None,
            whole_labels: false,
            split_labels: false,
            output_separator: None,
            keep_ports: false,
            legacy: false,
            delimiter: None,
            charset: None,
            max_transitions: Self::DEFAULT_MAX_TRANSITIONS,
        }
    }
}
