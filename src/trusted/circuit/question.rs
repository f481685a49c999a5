//! What is asked of a circuit: which latches are to be set, and with which inputs.

use serde::{Deserialize, Deserializer, Serialize, de};

use super::cube::{Cube, Digit};
use crate::trusted::aiger::Netlist;
use crate::trusted::memory::{collect, filled};
use crate::trusted::{Error, Result, quoted};

/// Who sets an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InputRole {
    /// The word sets it in each step.
    Driven,
    /// It may do anything in each step, and the word has to work all the same.
    Free,
    /// It has this value in every step.
    Held(bool),
}

/// Asks for a word after which some latches have known values, whatever state the circuit powers up
/// in. Initial values and constraints play no part. Start from [`CircuitQuestion::new`].
///
/// A *name* is a symbol of the file, a position such as `i0` or `l0`, or a bus such as `count` for
/// `count[0]`, `count[1]`, … It may have the wildcards `*` and `?`, and must stand for some signal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CircuitQuestion {
    /// The role of each input.
    pub input_roles: Vec<InputRole>,
    /// For each latch, whether the word has to set it.
    pub asked_latches: Vec<bool>,
}

impl CircuitQuestion {
    /// Asks for all latches, with all inputs driven.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`] if an allocation fails.
    pub fn new(netlist: &Netlist) -> Result<Self> {
        let input_roles = filled(netlist.input_count(), InputRole::Driven)?;
        Ok(Self { input_roles, asked_latches: filled(netlist.latch_count(), true)? })
    }

    /// Asks only for the latches with these names.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if a name stands for no latch, or [`Self::check`] fails.
    pub fn with_latches(mut self, netlist: &Netlist, names: &[impl AsRef<str>]) -> Result<Self> {
        self.check(netlist)?;
        self.asked_latches.fill(false);
        for name in names {
            for position in netlist.all_latches().find(name.as_ref())? {
                self.asked_latches[position] = true;
            }
        }
        Ok(self)
    }

    /// Drives only the inputs with these names, and frees the others. Held inputs stay held.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if a name stands for no input, or [`Self::check`] fails.
    pub fn with_drive(mut self, netlist: &Netlist, names: &[impl AsRef<str>]) -> Result<Self> {
        self.check(netlist)?;
        for role in self.input_roles.iter_mut().filter(|role| **role == InputRole::Driven) {
            *role = InputRole::Free;
        }
        for name in names {
            for position in netlist.all_inputs().find(name.as_ref())? {
                if self.input_roles[position] == InputRole::Free {
                    self.input_roles[position] = InputRole::Driven;
                }
            }
        }
        Ok(self)
    }

    /// Holds the inputs with this name at a value.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the name stands for no input, or for one that is held at the
    /// other value, or if [`Self::check`] fails.
    pub fn with_hold(mut self, netlist: &Netlist, name: &str, value: bool) -> Result<Self> {
        self.check(netlist)?;
        for position in netlist.all_inputs().find(name)? {
            if self.input_roles[position] == InputRole::Held(!value) {
                let cause = format!("the input {} is held at both 0 and 1", quoted(name));
                return Err(Error::InvalidArgument(cause));
            }
            self.input_roles[position] = InputRole::Held(value);
        }
        Ok(self)
    }

    /// Checks that the question has an entry for each input and each latch of this circuit.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if it does not.
    pub fn check(&self, netlist: &Netlist) -> Result<()> {
        let (inputs, latches) = (self.input_roles.len(), self.asked_latches.len());
        if (inputs, latches) == (netlist.input_count(), netlist.latch_count()) {
            return Ok(());
        }
        Err(Error::InvalidArgument(format!(
            "the question is about {inputs} inputs and {latches} latches, but the circuit has {} and {}",
            netlist.input_count(),
            netlist.latch_count()
        )))
    }
}

impl InputRole {
    /// What is known of such an input in the runs of a group. They all follow one word, so a
    /// driven input is the same in each.
    pub(crate) fn digit(self) -> Digit {
        match self {
            Self::Driven => Digit::Same,
            Self::Free => Digit::Unknown,
            Self::Held(value) => Digit::of(value),
        }
    }

    fn of(digit: Digit) -> Self {
        match digit {
            Digit::Same => Self::Driven,
            Digit::Unknown => Self::Free,
            known => Self::Held(known == Digit::One),
        }
    }
}

/// A [`CircuitQuestion`] as a file has it.
#[derive(Serialize, Deserialize)]
#[serde(expecting = "an object", deny_unknown_fields)]
pub(super) struct StoredQuestion {
    /// The [`InputRole::digit`] of each input.
    inputs: Cube,
    /// 1 for each latch that is asked for, and 0 for the others.
    #[serde(deserialize_with = "zeros_and_ones")]
    latches: Cube,
}

/// The check is a part of decoding, so that its error has a place in the file.
fn zeros_and_ones<'de, D: Deserializer<'de>>(from: D) -> Result<Cube, D::Error> {
    let marks = Cube::deserialize(from)?;
    if marks.iter().any(|digit| digit.known().is_none()) {
        return Err(de::Error::custom("the question marks a latch with neither 0 nor 1"));
    }
    Ok(marks)
}

impl StoredQuestion {
    pub(super) fn of(question: &CircuitQuestion) -> Result<Self> {
        let inputs = Cube(collect(question.input_roles.iter().map(|role| role.digit()))?);
        Ok(Self {
            inputs,
            latches: Cube(collect(question.asked_latches.iter().copied().map(Digit::of))?),
        })
    }

    pub(super) fn question(&self) -> Result<CircuitQuestion> {
        Ok(CircuitQuestion {
            input_roles: collect(self.inputs.iter().copied().map(InputRole::of))?,
            asked_latches: collect(self.latches.iter().map(|&digit| digit == Digit::One))?,
        })
    }
}
