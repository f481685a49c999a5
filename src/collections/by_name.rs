//! Looking up one of a few choices by the name that a user typed.

use std::str::FromStr;

use crate::trusted::{Encoding, Error, Goal, Result};

/// The choice of this name, in any letter case. The error lists the names.
pub(crate) fn by_name<T>(
    what: &str,
    given: &str,
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> Result<T> {
    let mut names = Vec::new();
    for (name, choice) in choices {
        if name.eq_ignore_ascii_case(given) {
            return Ok(choice);
        }
        names.push(name);
    }
    Err(Error::InvalidArgument(format!("the {what} is one of {}, not {given:?}", names.join(", "))))
}

// Here and not beside the types, since the verifier has no use for them.
impl FromStr for Encoding {
    type Err = Error;

    /// Takes `binary` or `json`.
    fn from_str(name: &str) -> Result<Self> {
        by_name("encoding", name, [("binary", Self::Binary), ("json", Self::Json)])
    }
}

impl FromStr for Goal {
    type Err = Error;

    /// Takes a [name](Self::name).
    fn from_str(name: &str) -> Result<Self> {
        by_name("goal", name, Self::ALL.iter().map(|&goal| (goal.name(), goal)))
    }
}
