//! `apply`: lets anyone check a word.

use std::io::Write;

use clap::Args;
use reachcert::render::internal::{Namer, counted};
use reachcert::{image, preimage};

use crate::exit::{Exit, Fallible};
use crate::input::OneAutomaton;
use crate::json::{self, Object};
use crate::lists::{self, Subset};
use crate::output::Stdout;
use crate::report::{Json, headline};

/// Give the image of all states, or of a subset, under a word
#[derive(Args)]
#[command(
    after_help = "Example:\n  reachcert generate cerny 4 | reachcert apply - --word baaabaaab"
)]
pub struct Arguments {
    /// Letters separated by commas or spaces, or run together; a JSON array; or @path
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    word: String,
    #[command(flatten)]
    subset: Subset,
    /// Give the preimage
    #[arg(long)]
    inverse: bool,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    automaton: OneAutomaton,
}

impl Arguments {
    pub fn run(self, out: &mut Stdout) -> Fallible {
        let input = self.automaton.read()?;
        let (subset, word) =
            (self.subset.states(&input.named)?, lists::word(&self.word, &input.named)?);
        let states =
            if self.inverse { preimage } else { image }(input.automaton(), &subset, &word)?;
        if self.json.json {
            Object::about(out, &input)?.key("states", json::states(&input, &states))?.end()?;
        } else {
            let kind = if self.inverse { "preimage" } else { "image" };
            headline(out, &input, &format!("the {kind} has {}", counted(states.len(), "state")))?;
            writeln!(out, "{}", Namer(&input.named).set(&states))?;
        }
        Ok(Exit::Yes)
    }
}
