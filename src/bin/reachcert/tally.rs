//! The counts that `--count` prints.

use std::io::{self, Write};
use std::ops::AddAssign;

use reachcert::Verdict;
use reachcert::render::internal::counted;

use crate::input::Input;
use crate::json::Object;

pub const NO_COUNT: &str = "reachcert: no count is given, since part of the input was not read";

#[derive(Default)]
pub struct Tally {
    pub automata: u64,
    pub completely_reachable: u64,
    transitions_added: u64,
}

impl Tally {
    pub fn count(&mut self, input: &Input<'_>, verdict: Verdict) {
        self.automata += 1;
        self.completely_reachable += u64::from(verdict == Verdict::CompletelyReachable);
        self.transitions_added += input.named.transitions_added() as u64;
    }

    /// `exceeding_don` is given if the thresholds were searched.
    pub fn write(
        &self,
        out: &mut dyn Write,
        json: bool,
        exceeding_don: Option<u64>,
    ) -> io::Result<()> {
        let Self { automata, completely_reachable, transitions_added } = *self;
        if json {
            let mut object = Object::new(out)
                .key("automata", automata)?
                .key("completely_reachable", completely_reachable)?;
            if let Some(count) = exceeding_don {
                object = object.key("exceeding_don", count)?;
            }
            return object.key("transitions_added", transitions_added)?.end();
        }
        let noun = if automata == 1 { "automaton" } else { "automata" };
        write!(out, "{automata} {noun}, {completely_reachable} completely reachable")?;
        if let Some(count) = exceeding_don {
            write!(out, ", {count} of those over Don's bound")?;
        }
        if transitions_added > 0 {
            write!(out, " ({} added)", counted(transitions_added as usize, "transition"))?;
        }
        writeln!(out)
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, more: Self) {
        self.automata += more.automata;
        self.completely_reachable += more.completely_reachable;
        self.transitions_added += more.transitions_added;
    }
}
