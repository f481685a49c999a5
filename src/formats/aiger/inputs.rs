//! The inputs of a circuit as the caller sees them: which are held, and how a vector is spelled.
//!
//! A vector's name has a digit for every input of the circuit, with the first input leftmost. A
//! held input shows its value, and an input that does not matter shows 0 in the name of a class.

use std::collections::{BTreeMap, BTreeSet};

use super::limits::Source;
use crate::advice::{Refusal, Setting};
use crate::table::{NO_BITS, quoted};
use crate::trusted::aiger::Netlist;
use crate::trusted::circuit::{CircuitQuestion, InputRole};
use crate::trusted::memory::{check_headroom, collect};
use crate::trusted::{Error, ErrorKind, diagnosis::Result};

/// The values of the held inputs, by position.
pub(crate) type Held = BTreeMap<usize, bool>;

/// The inputs that a question holds.
pub(crate) fn held_by(question: &CircuitQuestion) -> Result<Held, Error> {
    let mut held = Held::new();
    for (position, role) in question.input_roles.iter().enumerate() {
        if let InputRole::Held(value) = *role {
            check_headroom(held.len())?;
            held.insert(position, value);
        }
    }
    Ok(held)
}

/// Finds the inputs that `hold` names. It means the same as in a question about initialization.
pub(super) fn held(netlist: &Netlist, hold: &[(String, bool)], source: Source) -> Result<Held> {
    let mut question = CircuitQuestion::new(netlist)?;
    for (name, value) in hold {
        question = question.with_hold(netlist, name, *value).map_err(|error| match error {
            Error::InvalidArgument(cause) => source.refusal(ErrorKind::InvalidArgument, cause),
            other => other.into(),
        })?;
    }
    Ok(held_by(&question)?)
}

/// Spells the vectors that are numbered by the inputs that matter.
pub(super) struct Speller<'a> {
    /// The positions of the inputs that matter.
    relevant: &'a [usize],
    digits: Vec<u8>,
}

impl<'a> Speller<'a> {
    pub(super) fn new(inputs: usize, held: &Held, relevant: &'a [usize]) -> Result<Self> {
        let digit = |position| b'0' + u8::from(held.get(&position) == Some(&true));
        Ok(Self { relevant, digits: collect((0..inputs).map(digit))? })
    }

    pub(super) fn name(&mut self, vector: u64) -> &str {
        for (bit, &position) in self.relevant.iter().rev().enumerate() {
            self.digits[position] = b'0' + (vector >> bit & 1) as u8;
        }
        let name = std::str::from_utf8(&self.digits).expect("digits are text");
        if name.is_empty() { NO_BITS } else { name }
    }
}

/// The distinct vectors that the caller has chosen as the letters, ascending.
pub(super) fn chosen_vectors<'a>(
    names: &'a [String],
    inputs: usize,
    held: &Held,
    source: Source,
) -> Result<Vec<&'a str>> {
    let is_vector = |name: &str| match inputs {
        0 => name == NO_BITS,
        _ => name.len() == inputs && name.trim_matches(['0', '1']).is_empty(),
    };
    let keeps_held =
        |name: &str| held.iter().all(|(&at, &value)| (name.as_bytes()[at] == b'1') == value);
    if let Some(name) = names.iter().find(|name| !(is_vector(name) && keeps_held(name))) {
        let cause = format!(
            "there is no letter {}; a letter has a 0 or 1 for each input, of which there are {inputs}, and agrees with those that are held",
            quoted(name)
        );
        let error = source.refusal(ErrorKind::InvalidArgument, cause);
        return Err(error.at_letter(name).with_remedy(Setting::Letters));
    }
    Ok(Vec::from_iter(BTreeSet::from_iter(names.iter().map(String::as_str))))
}
