//! The options that make up the question about a circuit, for asking it and for demanding it.

use clap::Args;
use reachcert::circuit::{CircuitQuestion, Netlist};

use crate::program::exit::{At, Failure, Fallible};
use crate::program::input::held_input;
use crate::program::lists::{self, ListArgument};

/// `--hold` is not among these, since `verify` has it as an option of reading.
#[derive(Args)]
#[command(next_help_heading = "Initializing a circuit")]
pub struct Selection {
    /// Only these latches are to be set [default: all]
    ///
    /// Names are separated by commas or spaces, or come as a JSON array or @path. A name may be a
    /// whole bus, and may have the wildcards `*` and `?`.
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    latches: Option<ListArgument>,
    /// The word sets only these inputs, and must work whatever the others do [default: all]
    ///
    /// Names are given as for `--latches`. With `[]`, the word sets no input.
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    drive: Option<ListArgument>,
}

impl Selection {
    pub fn is_given(&self) -> bool {
        self.latches.is_some() || self.drive.is_some()
    }

    pub fn question(
        &self,
        netlist: &Netlist,
        hold: Option<&ListArgument>,
    ) -> Fallible<CircuitQuestion> {
        // A script's empty variable must not turn into a question with a trivial answer.
        let empty = |option| Err(Failure::usage("the list is empty").at(option));
        let mut question = CircuitQuestion::new(netlist)?;
        if let Some(names) = self.latches.as_ref().map(lists::names) {
            if names.is_empty() {
                return empty("--latches");
            }
            question = question.with_latches(netlist, &names).at("--latches")?;
        }
        if let Some(list) = &self.drive {
            let names = lists::names(list);
            if names.is_empty() && !list.is_json() {
                return empty("--drive");
            }
            question = question.with_drive(netlist, &names).at("--drive")?;
        }
        for item in hold.into_iter().flat_map(lists::names) {
            let (name, value) = held_input(&item)?;
            question = question.with_hold(netlist, &name, value).at("--hold")?;
        }
        Ok(question)
    }
}
