//! A command for the user to paste into a POSIX shell.

use clap::parser::ValueSource;
use clap::{ArgMatches, Args, Command};
use reachcert::__private::text::printable;
use reachcert::{Question, State};

use crate::program::input::{Input, Reading};
use crate::program::paths::is_standard;

/// The reading options of this run, as words for the next.
pub fn reading_options(matches: &ArgMatches) -> Vec<String> {
    let mut words = Vec::new();
    for option in Reading::augment_args(Command::new("")).get_arguments() {
        let id = option.get_id().as_str();
        if matches.value_source(id) == Some(ValueSource::CommandLine) {
            let name = option.get_long().unwrap_or(id);
            let value = matches.get_raw(id).and_then(|mut values| values.next());
            words.push(match value.filter(|_| option.get_action().takes_values()) {
                Some(value) => format!("--{name}={}", quoted(value.as_encoded_bytes())),
                None => format!("--{name}"),
            });
        }
    }
    words
}

/// The `reset` that asks this question. `FILE` stands for standard input, which is used up.
pub fn reset(input: &Input<'_>, reading_options: &[String], question: &Question) -> String {
    let file = match input.path.as_os_str().as_encoded_bytes() {
        _ if is_standard(input.path) => "FILE".into(),
        path @ [b'-', ..] => format!("./{}", quoted(path)),
        path => quoted(path),
    };
    let mut words = [&["reachcert reset".into(), file], reading_options].concat();
    let Question { from, target, avoid, .. } = question;
    for (option, states) in [("from", from), ("into", target), ("avoid", avoid)] {
        let Some(states) = states else { continue };
        let name = |state: &State| input.named.state_names().get(state.index());
        let names = Vec::from_iter(states.iter().flat_map(name));
        let is_word =
            |name: &str| name.starts_with(char::is_alphanumeric) && name.bytes().all(is_inert);
        let list = match &names[..] {
            [name] if is_word(name) => name.to_string(),
            _ => serde_json::json!(names).to_string(),
        };
        words.push(format!("--{option} {}", quoted(list.as_bytes())));
    }
    words.join(" ")
}

/// Whether a shell gives this byte no special meaning.
fn is_inert(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"_-+./:".contains(&byte)
}

/// One word of the shell, with nothing in it that a terminal would act on.
fn quoted(word: &[u8]) -> String {
    match std::str::from_utf8(word) {
        Ok(text) if !word.is_empty() && text.bytes().all(is_inert) => text.into(),
        Ok(text) if printable(text) == text => format!("'{}'", text.replace('\'', r"'\''")),
        _ => format!("$'{}'", String::from_iter(word.iter().map(|byte| format!("\\{byte:03o}")))),
    }
}
