//! `witness`: the paper's IsWitness, with its evidence.

use std::io::Write;

use clap::Args;
use reachcert::paper::{WitnessTest, test_witness_with};
use reachcert::render::internal::Namer;
use reachcert::{Letter, State, preimage};

use crate::exit::{Exit, Fallible};
use crate::input::{Input, OneAutomaton};
use crate::json::{self, List, Object};
use crate::lists::Subset;
use crate::output::Stdout;
use crate::progress;
use crate::report::{Json, headline, painted};

/// Test whether a subset is a witness, which proves it unreachable
#[derive(Args)]
#[command(after_help = "Example:\n  reachcert witness machine.dot --without s0,s5")]
#[command(mut_group("states", |group| group.required(true)))]
pub struct Arguments {
    #[command(flatten)]
    subset: Subset,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    automaton: OneAutomaton,
}

impl Arguments {
    pub fn run(self, out: &mut Stdout) -> Fallible {
        let input = self.automaton.read()?;
        let subset = self.subset.states(&input.named)?;
        let test = test_witness_with(input.automaton(), &subset, &progress::options())?;
        if self.json.json {
            write_json(out, &input, &test)?
        } else {
            write_text(out, &input, &subset, &test)?
        }
        Ok(Exit::answering(matches!(test, WitnessTest::Witness(_))))
    }
}

fn write_json(out: &mut Stdout, input: &Input<'_>, test: &WitnessTest) -> Fallible<()> {
    let object =
        Object::about(out, input)?.key("witness", matches!(test, WitnessTest::Witness(_)))?;
    let object = match test {
        WitnessTest::Witness(complements) => object
            .key("complements", List(complements.iter().map(|set| json::states(input, set))))?,
        WitnessTest::LargerPredecessor(word) => {
            object.key("reason", test.reason())?.key("word", json::letters(input, word))?
        }
        WitnessTest::OverlappingComplements(words, state) => object
            .key("reason", test.reason())?
            .key("words", List(words.iter().map(|word| json::letters(input, word))))?
            .key("state", input.named.state_names().get(state.index()))?,
        _ => object.key("reason", test.reason())?,
    };
    Ok(object.end()?)
}

fn write_text(
    out: &mut Stdout,
    input: &Input<'_>,
    subset: &[State],
    test: &WitnessTest,
) -> Fallible<()> {
    let (namer, is_witness) = (Namer(&input.named), matches!(test, WitnessTest::Witness(_)));
    let answer = painted(
        if is_witness { "a witness" } else { "not a witness" },
        is_witness,
        out.has_colour(),
    );
    headline(out, input, &format!("{} is {answer}", namer.set(subset)))?;
    let predecessor = |word: &[Letter]| -> Fallible<String> {
        Ok(format!(
            "{} under {}",
            namer.set(&preimage(input.automaton(), subset, word)?),
            namer.word(word)
        ))
    };
    match test {
        WitnessTest::Witness(complements) => writeln!(
            out,
            "  its predecessors' pairwise disjoint complements: {}",
            namer.sets(complements)
        )?,
        WitnessTest::LargerPredecessor(word) => {
            writeln!(out, "  it has a larger predecessor: {}", predecessor(word)?)?
        }
        WitnessTest::OverlappingComplements([first, second], state) => {
            writeln!(out, "  two of its predecessors both miss {}:", namer.state(*state))?;
            writeln!(out, "    {}\n    {}", predecessor(first)?, predecessor(second)?)?;
        }
        _ => writeln!(out, "  it is the set of all states, which the empty word reaches")?,
    }
    Ok(())
}
