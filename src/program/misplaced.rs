//! The tip for an option that belongs to another command.
//!
//! The parser suggests options by their spelling, which is no help for `reach --into`.

use std::ffi::OsStr;

use clap::error::{ContextKind, ContextValue, Error, ErrorKind};

/// What the command has in place of the option.
fn tip(command: &str, option: &str) -> Option<&'static str> {
    Some(match (command, option) {
        ("reach", "--into" | "--target") => {
            "`--subset LIST` ends in exactly those states, and with `--within` anywhere among them; \
             `reset --into LIST` ends in one of them"
        }
        ("reset", "--subset" | "--target" | "--within") => {
            "`--into LIST` ends in one of those states; `reach --subset LIST` ends in a set"
        }
        ("extend" | "witness", "--into" | "--target") => "`--subset LIST` gives the states",
        ("apply", "--from") => "`--subset LIST` gives the states that the word is applied to",
        ("verify", "--into") => "`--goal one --target LIST` demands the question of `reset --into`",
        ("verify", "--subset" | "--within") => {
            "`--target LIST` gives the states, with `--goal exactly`, `within` or `extend`"
        }
        ("verify", "--shortest") => "`--expect shortest` demands a shortest word",
        ("initialize", "--any-state") => "`initialize` always starts from every state",
        ("initialize", "--shortest" | "--from" | "--into" | "--avoid" | "--careful") => {
            "`reset` has this option, for a circuit that is small enough for a table"
        }
        ("reset" | "reach", "--drive" | "--latches") => "`initialize` has this option",
        ("generate" | "completions" | "man", _) => return None,
        (_, "--careful") => {
            "`--complete sink` reads a partial machine as `--careful` does; `reset --careful` and \
             `reach --careful` find words that use only its defined transitions"
        }
        _ => return None,
    })
}

/// Replaces the parser's suggestions, if the error is about such an option of this command.
pub fn add_tip(error: &mut Error, command: &OsStr) {
    let Some(ContextValue::String(option)) = error.get(ContextKind::InvalidArg) else { return };
    let tip = command.to_str().and_then(|command| tip(command, option));
    if let Some(tip) = tip.filter(|_| error.kind() == ErrorKind::UnknownArgument) {
        error.remove(ContextKind::SuggestedArg);
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
}
