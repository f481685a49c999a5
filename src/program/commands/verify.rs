//! `verify`: its one way to exit 0 is that the library's verifier accepted.

use std::io::Write;
use std::path::PathBuf;

use clap::{ArgMatches, Args, ValueHint};
use reachcert::__private::text::Listed;
use reachcert::{Error, Goal, Letter, ProvedAnswer, Question, Rejection, Rule};
use serde_json::{Value, json};

use super::verify_circuit::{self, Verification};
use crate::program::answer::USES_ADDED;
use crate::program::circuit::{self, Selection};
use crate::program::exit::{At, Exit, Fallible, note};
use crate::program::flags;
use crate::program::input::{Input, OneAutomaton, SAME_OPTIONS, one_of};
use crate::program::json::Object;
use crate::program::lists::{self, ListArgument};
use crate::program::output::{Stdout, painted};
use crate::program::paths::shown;
use crate::program::proved::{Proved, WorkLimit, valid_headline};
use crate::program::question::Steering;
use crate::program::report::Json;
use crate::program::source::GivenCertificate;

const EXPECTATIONS: [&str; 7] = [
    "completely-reachable",
    "not-completely-reachable",
    "found",
    "shortest",
    "none",
    "witness",
    "unknown",
];

const NOTHING_TO_AVOID: &str = "the table has no undefined transition, so `--careful` demands \
    nothing; if it was saved from a partial machine, verify against the original";

/// Check a certificate against its automaton or circuit, without the solver
#[derive(Args)]
#[command(
    after_help = "Example:\n  reachcert verify machine.dot machine.cert --expect completely-reachable\n  reachcert reset machine.dot --into s4 -o s4.cert\n  reachcert verify machine.dot s4.cert --goal one --target s4 --expect found"
)]
#[command(mut_arg("from", |option| option.requires("goal")), mut_arg("avoid", |option| option.requires("goal")))]
pub struct Arguments {
    #[command(flatten)]
    automaton: OneAutomaton,
    /// The certificate, binary or JSON
    #[arg(value_name = "CERT", value_hint = ValueHint::FilePath, help_heading = None)]
    certificate: PathBuf,
    #[command(flatten)]
    limit: WorkLimit,
    /// Also demand this verdict, or this outcome of a question
    ///
    /// Without this option, any valid certificate exits 0, even that of a "no".
    ///
    /// For a certificate from `initialize`, this also demands the question. That is the question
    /// about the whole circuit, unless `--latches`, `--drive` or `--hold` say otherwise.
    #[arg(long, value_name = "RESULT", value_parser = EXPECTATIONS, help_heading = None)]
    expect: Option<String>,
    /// Also demand this very word: letters separated by commas or spaces, a JSON array, or @path
    #[arg(long, value_name = "WORD", allow_hyphen_values = true, help_heading = None)]
    word: Option<ListArgument>,
    /// Show the certified word only if it has at most this many letters
    ///
    /// A small certificate can hold a word of billions. A longer word is checked all the same.
    #[arg(long, value_name = "N", default_value_t = 1_000_000, help_heading = None)]
    show_letters: u64,
    /// Also demand the question that this goal, `--target`, `--from` and `--avoid` describe
    #[arg(long, help_heading = "Steering", value_parser = one_of::<Goal>(Goal::ALL.iter().map(|goal| goal.name())))]
    goal: Option<Goal>,
    /// The goal's target: the states of `--subset` or `--into` in the command that asked
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    #[arg(help_heading = "Steering", requires = "goal")]
    target: Option<ListArgument>,
    #[command(flatten)]
    steering: Steering,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten, next_help_heading = None)]
    json: Json,
}

/// What the user demands of a valid certificate, besides `--expect` and `--careful`.
struct Demands {
    question: Option<Question>,
    word: Option<Vec<Letter>>,
}

impl Arguments {
    pub fn run(mut self, out: &mut Stdout, matches: &ArgMatches) -> Fallible {
        let given = GivenCertificate::open(&self.certificate, &self.automaton.file)?;
        if given.is_of_circuit {
            flags::refuse_except::<Self>(matches, verify_circuit::OPTIONS, circuit::KIND)?;
            return self.of_circuit().run(out, given);
        }
        flags::refuse_except::<Selection>(matches, &[], "a verdict or an answer")?;
        self.steering.configure(&mut self.automaton.reading);
        let input = self.automaton.read()?;
        if self.steering.careful && input.named.added_sink().is_none() {
            note(format_args!("reachcert: warning: {}: {NOTHING_TO_AVOID}", input.title()));
        }
        let target = ("--target", self.target.as_ref());
        let demanded = Demands {
            question: self
                .goal
                .map(|goal| self.steering.listing(goal, target, &input))
                .transpose()?,
            word: self.word.as_ref().map(|word| lists::word(word, &input.named)).transpose()?,
        };
        let error = match given.of_automaton(input.automaton()) {
            Ok(certificate) => match Proved::by(&certificate, &input, &self.limit) {
                Ok(proved) => return self.accept(out, &input, &proved, demanded),
                Err(error) => error,
            },
            Err(error) => error,
        };
        match error {
            Error::Rejected(rejection) => self.reject(out, &input, rejection),
            other => Err(other).at(shown(&self.certificate)),
        }
    }

    fn of_circuit(&self) -> Verification<'_> {
        Verification {
            circuit: &self.automaton.file,
            certificate: &self.certificate,
            limit: &self.limit,
            expect: self.expect.as_deref(),
            selection: &self.selection,
            hold: self.automaton.reading.hold.as_ref(),
            word: self.word.as_ref(),
            json: self.json.json,
        }
    }

    /// What was demanded of a valid certificate and is not what it proves, if anything.
    fn unmet(
        &self,
        input: &Input<'_>,
        proved: &Proved<'_>,
        demanded: Demands,
    ) -> Fallible<Option<String>> {
        let answer = if let Proved::Answer(answer) = proved { Some(answer) } else { None };
        let is_demanded = match &demanded.question {
            Some(question) => meets(answer, |answer| answer.demand(question, input.automaton()))?,
            None => true,
        };
        let avoided = answer.and_then(|answer| answer.question.avoid.as_deref()).unwrap_or(&[]);
        let avoids_sink = input.named.added_sink().is_none_or(|sink| avoided.contains(&sink));
        if !is_demanded || (self.steering.careful && !avoids_sink) {
            return Ok(Some("another question".into()));
        }
        if let Some(result) =
            self.expect.as_deref().filter(|result| !proved.results().contains(result))
        {
            return Ok(Some(result.replace('-', " ")));
        }
        let Some(word) = &demanded.word else { return Ok(None) };
        let wanted = if proved.word().is_some() { "another word" } else { "a word" };
        Ok((!meets(answer, |answer| answer.demand_word(word))?).then(|| wanted.into()))
    }

    fn accept(
        &self,
        out: &mut Stdout,
        input: &Input<'_>,
        proved: &Proved<'_>,
        demanded: Demands,
    ) -> Fallible {
        let unmet = self.unmet(input, proved, demanded)?;
        if self.json.json {
            self.write_proved_json(out, input, proved, unmet.is_none())?;
        } else {
            write_proved_text(out, input, proved, unmet.as_deref())?;
            self.write_word(out, input, proved)?;
        }
        Ok(Exit::answering(unmet.is_none()))
    }

    /// The word comes last, alone on its line, as in the report of `reset`.
    fn write_word(&self, out: &mut Stdout, input: &Input<'_>, proved: &Proved<'_>) -> Fallible<()> {
        let Some(word) = proved.word() else { return Ok(()) };
        if word.len() > self.show_letters {
            write!(
                out,
                "  the word is too long to show; `--show-letters {}` shows it",
                word.len()
            )?;
        } else {
            if self.is_seen_to_use_added(input, proved)? {
                writeln!(out, "  {USES_ADDED}")?;
            }
            input.namer().write_letters(out, word.letters()?)?;
        }
        Ok(writeln!(out)?)
    }

    /// Whether a replay of the word, within `--work-limit`, meets a transition that was added.
    fn is_seen_to_use_added(&self, input: &Input<'_>, proved: &Proved<'_>) -> Fallible<bool> {
        let Proved::Answer(ProvedAnswer { question, word: Some(word), .. }) = proved else {
            return Ok(false);
        };
        if input.named.transitions_added() == 0 {
            return Ok(false);
        }
        let letters = Vec::from_iter(word.letters()?);
        match input.named.uses_added(question, &letters, &self.limit.options()) {
            // The certificate is valid all the same.
            Err(Error::OutOfWork) => Ok(false),
            uses_added => Ok(uses_added?),
        }
    }

    fn write_proved_json(
        &self,
        out: &mut Stdout,
        input: &Input<'_>,
        proved: &Proved<'_>,
        is_as_expected: bool,
    ) -> Fallible<()> {
        let namer = input.namer();
        let object = Object::about(out, input)?.key("valid", true)?;
        let object = match proved {
            Proved::Verdict(certificate) => {
                let sets = certificate.complements().iter().map(|set| namer.state_list(set));
                object
                    .key("verdict", certificate.verdict().name())?
                    .key("complements", Listed(sets))?
            }
            Proved::Answer(ProvedAnswer {
                question,
                length,
                word,
                state,
                shortest,
                witness,
                ..
            }) => {
                let [from, target, avoid] = [&question.from, &question.target, &question.avoid]
                    .map(|list| list.as_deref().map(|list| namer.state_list(list)));
                let goal = question.goal.name();
                let question =
                    json!({"goal": goal, "from": from, "target": target, "avoid": avoid});
                let object =
                    object.key("question", question)?.key("outcome", proved.results()[0])?;
                let object = match word {
                    // Null would pass for "none", and a list for the word.
                    Some(word) if word.len() > self.show_letters => {
                        object.key("word", json!({"too_long_to_show": true}))?
                    }
                    Some(word) => object.key("word", namer.letter_stream(word.letters()?))?,
                    None => object.key("word", Value::Null)?,
                };
                object
                    .key("length", length)?
                    .key("state", state.and_then(|state| namer.0.state_names().get(state.index())))?
                    .key("shortest", shortest)?
                    .key("witness", witness)?
            }
        };
        object
            .key("sha256", input.automaton().digest().to_string())?
            .optional("expected", self.expect.as_ref())?
            .key("as_expected", is_as_expected)?
            .end()
    }

    fn reject(&self, out: &mut Stdout, input: &Input<'_>, mut rejection: Rejection) -> Fallible {
        if rejection.rule == Rule::Automaton {
            rejection.message += &format!("; {SAME_OPTIONS}");
        }
        if self.json.json {
            Object::about(out, input)?.rejection(&rejection)?.end()?;
        } else {
            input.headline(out, painted("certificate rejected", false))?;
            writeln!(out, "  {rejection}")?;
        }
        Ok(Exit::No)
    }
}

/// Whether there is an answer, and it meets the demand.
fn meets(
    answer: Option<&ProvedAnswer>,
    demand: impl FnOnce(&ProvedAnswer) -> reachcert::Result<()>,
) -> Fallible<bool> {
    match answer.map(demand) {
        Some(Ok(())) => Ok(true),
        Some(Err(Error::Rejected(_))) | None => Ok(false),
        Some(Err(error)) => Err(error.into()),
    }
}

fn write_proved_text(
    out: &mut Stdout,
    input: &Input<'_>,
    proved: &Proved<'_>,
    unmet: Option<&str>,
) -> Fallible<()> {
    let (brief, in_full) = proved.describe(input.namer());
    input.headline(out, valid_headline(&brief, unmet))?;
    if let Some(line) = in_full {
        writeln!(out, "  {line}")?;
    }
    if let Proved::Answer(ProvedAnswer { state: Some(end), .. }) = proved {
        writeln!(out, "  it ends in {}", input.namer().state(*end))?;
    }
    Ok(writeln!(out, "  the table's digest is {}", input.automaton().digest())?)
}
