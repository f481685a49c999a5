//! `apply`: lets anyone check a word.

use std::io::Write;

use clap::Args;
use reachcert::__private::text::counted;
use reachcert::{image, preimage};

use crate::program::exit::{Exit, Fallible};
use crate::program::input::OneAutomaton;
use crate::program::json::Object;
use crate::program::lists::{self, ListArgument, SubsetArguments};
use crate::program::output::Stdout;
use crate::program::report::Json;

/// Give the image of all states, or of a subset, under a word
#[derive(Args)]
#[command(
    after_help = "Example:\n  reachcert generate cerny 4 | reachcert apply - --word baaabaaab"
)]
pub struct Arguments {
    /// Letters separated by commas or spaces, or run together; a JSON array; or @path
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    word: ListArgument,
    #[command(flatten)]
    subset: SubsetArguments,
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
        let subset = self.subset.states(&input.named)?;
        let word = lists::word(&self.word, &input.named)?;
        let apply = if self.inverse { preimage } else { image };
        let states = apply(input.automaton(), &subset, &word)?;
        if self.json.json {
            Object::about(out, &input)?.key("states", input.namer().state_list(&states))?.end()?;
        } else {
            let kind = if self.inverse { "preimage" } else { "image" };
            input.headline(out, format!("the {kind} has {}", counted(states.len(), "state")))?;
            writeln!(out, "{}", input.namer().set(&states))?;
        }
        Ok(Exit::Yes)
    }
}
