//! `witness`: the paper's IsWitness, with its evidence.

use std::io::Write;

use clap::Args;
use reachcert::__private::text::{Listed, Namer};
use reachcert::paper::{WitnessTest, test_witness_with};
use reachcert::{Disproof, Goal, Letter, Obstacle, Outcome, Question, State, preimage};

use crate::program::certificate_file::CertificateOutput;
use crate::program::exit::{Exit, Fallible};
use crate::program::input::{Input, OneAutomaton};
use crate::program::json::Object;
use crate::program::lists::SubsetArguments;
use crate::program::output::{Stdout, painted};
use crate::program::progress;
use crate::program::report::Json;

/// Test whether a set of states is a witness, which proves it unreachable
///
/// A witness is the image of no larger set, and the sets that it is an image of have disjoint
/// complements. A set that is no witness may still be unreachable: ask `reach`.
#[derive(Args)]
#[command(after_help = "Example:\n  reachcert witness machine.dot --without s0,s5 -o witness.cert")]
#[command(mut_group("states", |group| group.required(true)))]
pub struct Arguments {
    #[command(flatten)]
    subset: SubsetArguments,
    #[command(flatten)]
    output: CertificateOutput,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    automaton: OneAutomaton,
}

impl Arguments {
    pub fn run(self, out: &mut Stdout) -> Fallible {
        let file = self.output.prepare(&[&self.automaton.file])?;
        let input = self.automaton.read()?;
        let subset = self.subset.states(&input.named)?;
        let test = test_witness_with(input.automaton(), &subset, &progress::options())?;
        let is_witness = matches!(test, WitnessTest::Witness(_));
        let mut report = Vec::new();
        if self.json.json {
            let object = Object::about(&mut report, &input)?.key("witness", is_witness)?;
            write_json(object, input.namer(), &test)?;
        } else {
            let answer = if is_witness { "a witness" } else { "not a witness" };
            let answer = painted(answer, is_witness);
            input.headline(&mut report, format!("{} is {answer}", input.namer().set(&subset)))?;
            writeln!(report, "  {}", evidence(&input, &subset, &test)?)?;
        }
        let mut question = Question::new(Goal::Extend);
        question.target = Some(subset);
        // Only a witness has a certificate.
        let outcome = if is_witness {
            Outcome::None(Disproof::Witness)
        } else {
            Outcome::Unknown(Obstacle::Stuck)
        };
        // The proof of a witness is no larger than the automaton.
        let options = progress::options().with_budget(u64::MAX);
        file.write_answer(out, &input, &question, &outcome, &options, &report)?;
        Ok(Exit::answering(is_witness))
    }
}

fn write_json(object: Object<'_, Vec<u8>>, namer: Namer<'_>, test: &WitnessTest) -> Fallible<()> {
    let object = object.optional("reason", test.reason())?;
    let object = match test {
        WitnessTest::Witness(sets) => {
            object.key("complements", Listed(sets.iter().map(|set| namer.state_list(set))))?
        }
        WitnessTest::LargerPredecessor(word) => object.key("word", namer.letter_list(word))?,
        WitnessTest::OverlappingComplements(words, state) => object
            .key("words", Listed(words.iter().map(|word| namer.letter_list(word))))?
            .key("state", namer.0.state_names().get(state.index()))?,
        _ => object,
    };
    object.end()
}

fn evidence(input: &Input<'_>, subset: &[State], test: &WitnessTest) -> Fallible<String> {
    let namer = input.namer();
    let predecessor = |word: &[Letter]| -> Fallible<String> {
        let states = preimage(input.automaton(), subset, word)?;
        Ok(format!("{} under {}", namer.set(&states), namer.word(word)))
    };
    Ok(match test {
        WitnessTest::Witness(sets) => {
            format!("its predecessors' pairwise disjoint complements: {}", namer.sets(sets))
        }
        WitnessTest::LargerPredecessor(word) => {
            format!("it has a larger predecessor: {}", predecessor(word)?)
        }
        WitnessTest::OverlappingComplements([first, second], state) => {
            let (first, second) = (predecessor(first)?, predecessor(second)?);
            let state = namer.state(*state);
            format!("two of its predecessors both miss {state}:\n    {first}\n    {second}")
        }
        _ => "it is the set of all states, which the empty word reaches".into(),
    })
}
