//! The shells of Windows leave `*.csv` to the program.

use std::ffi::OsString;

use clap::{Arg, Command};
use glob::{MatchOptions, glob_with};

/// Replaces each operand that has a `*` or `?` by the files that match. No file name on Windows
/// has either. The value of an option stays as it is, since `*` can be a letter.
pub fn expanded(words: Vec<OsString>, program: &Command) -> Vec<OsString> {
    let Some(command) = words.get(1).and_then(|name| program.find_subcommand(name)) else {
        return words;
    };
    let options = command.get_arguments().filter(|option| option.get_action().takes_values());
    let options = Vec::from_iter(options.flat_map(spellings));
    let mut expanded = words[..1].to_vec();
    for (before, word) in words.iter().zip(&words[1..]) {
        let files = word.to_str().filter(|_| !options.contains(before)).and_then(matches);
        expanded.extend(files.unwrap_or_else(|| vec![word.clone()]));
    }
    expanded
}

fn spellings(option: &Arg) -> impl Iterator<Item = OsString> {
    let long = option.get_long().map(|long| format!("--{long}").into());
    long.into_iter().chain(option.get_short().map(|short| format!("-{short}").into()))
}

/// `None` leaves the word to be refused as a file's name, so that no file is passed over in silence.
fn matches(word: &str) -> Option<Vec<OsString>> {
    if word.starts_with('-') || !word.contains(['*', '?']) {
        return None;
    }
    let options = MatchOptions { case_sensitive: false, ..MatchOptions::new() };
    let paths = glob_with(&word.replace('[', "[[]"), options).ok()?;
    let files: Result<Vec<_>, _> = paths.map(|path| path.map(OsString::from)).collect();
    files.ok().filter(|files| !files.is_empty())
}
