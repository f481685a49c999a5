//! A command for the user to paste into a POSIX shell.

use clap::{Arg, ArgMatches};
use reachcert::__private::text::printable;
use reachcert::{Question, State};

use crate::program::flags;
use crate::program::input::{Input, Reading};
use crate::program::paths::is_standard;

/// The reading options of this run, as words for the next.
pub fn reading_options(matches: &ArgMatches) -> Vec<String> {
    let Some((_, values)) = matches.subcommand() else { return Vec::new() };
    let word = |option: &Arg| {
        let id = option.get_id().as_str();
        let name = option.get_long().unwrap_or(id);
        let value = values.get_raw(id).and_then(|mut values| values.next());
        match value.filter(|_| option.get_action().takes_values()) {
            Some(value) => format!("--{name}={}", quoted(value.as_encoded_bytes())),
            None => format!("--{name}"),
        }
    };
    flags::given::<Reading>(matches).iter().map(word).collect()
}

/// The `reset` that asks this question.
pub fn reset(input: &Input<'_>, reading_options: &[String], question: &Question) -> String {
    let mut words = start("reset", input, reading_options);
    let Question { from, target, avoid, .. } = question;
    for (option, states) in [("from", from), ("into", target), ("avoid", avoid)] {
        words.extend(states.as_ref().map(|states| listing(option, states, input)));
    }
    words.join(" ")
}

/// The `reach` that certifies the length of a shortest word to a subset, which is ascending.
pub fn reach_shortest(input: &Input<'_>, reading_options: &[String], subset: &[State]) -> String {
    let mut words = start("reach", input, reading_options);
    let missing = input.automaton().states().filter(|state| subset.binary_search(state).is_err());
    let missing = Vec::from_iter(missing);
    words.push(if missing.len() < subset.len() {
        listing("without", &missing, input)
    } else {
        listing("subset", subset, input)
    });
    words.push(format!("--shortest -o size-{}.cert", subset.len()));
    words.join(" ")
}

/// The first words of a command that reads the same automaton. `FILE` stands for standard input,
/// which is used up.
fn start(command: &str, input: &Input<'_>, reading_options: &[String]) -> Vec<String> {
    let file = match input.path.as_os_str().as_encoded_bytes() {
        _ if is_standard(input.path) => "FILE".into(),
        path @ [b'-', ..] => format!("./{}", quoted(path)),
        path => quoted(path),
    };
    let mut words = [&[format!("reachcert {command}"), file], reading_options].concat();
    if input.has_siblings && !reading_options.iter().any(|word| word.starts_with("--index=")) {
        words.push(format!("--index={}", input.index));
    }
    words
}

/// An option with a list of states.
fn listing(option: &str, states: &[State], input: &Input<'_>) -> String {
    let name = |state: &State| input.named.state_names().get(state.index());
    let names = Vec::from_iter(states.iter().flat_map(name));
    let is_word =
        |name: &str| name.starts_with(char::is_alphanumeric) && name.bytes().all(is_inert);
    let list = match &names[..] {
        [name] if is_word(name) => name.to_string(),
        _ => serde_json::json!(names).to_string(),
    };
    format!("--{option} {}", quoted(list.as_bytes()))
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
