//! `verify`: its one way to exit 0 is that the library's verifier accepted.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use reachcert::{Error, Rejection, Rule, Verdict};

use super::*;
use crate::input::SAME_OPTIONS;

fn verdict() -> impl TypedValueParser<Value = Verdict> {
    let (yes, no) = (Verdict::CompletelyReachable, Verdict::NotCompletelyReachable);
    let names = PossibleValuesParser::new([yes.name(), no.name()]);
    names.map(move |name| if name == yes.name() { yes } else { no })
}

/// Check a certificate against an automaton, without the solver
#[derive(Args)]
#[command(
    after_help = "Example:\n  reachcert verify machine.dot machine.cert --expect completely-reachable"
)]
pub struct Arguments {
    #[command(flatten)]
    automaton: OneAutomaton,
    /// The certificate, binary or JSON
    #[arg(value_name = "CERT", value_hint = ValueHint::FilePath, help_heading = None)]
    certificate: PathBuf,
    /// Also demand this verdict
    #[arg(long, value_name = "VERDICT", value_parser = verdict(), help_heading = None)]
    expect: Option<Verdict>,
    #[command(flatten)]
    json: Json,
}

impl Arguments {
    pub fn run(self, out: &mut Stdout) -> Fallible {
        let input = self.automaton.read()?;
        match input.verified(&self.certificate)? {
            Ok(certificate) => self.accept(out, &input, certificate.verdict()),
            Err(Error::Rejected(rejection)) => self.reject(out, &input, rejection),
            Err(other) => Err(other).at(shown(&self.certificate)),
        }
    }

    fn accept(&self, out: &mut Stdout, input: &Input<'_>, verdict: Verdict) -> Fallible {
        let unmet = self.expect.filter(|&expected| expected != verdict);
        if self.json.json {
            Object::about(out, input)?
                .key("valid", true)?
                .key("verdict", verdict.name())?
                .optional("expected", self.expect.map(Verdict::name))?
                .end()?;
        } else {
            let mut answer = format!("valid certificate: {verdict}");
            answer.extend(unmet.map(|expected| format!(", but {expected} was expected")));
            input.headline(out, painted(answer, unmet.is_none()))?;
        }
        Ok(Exit::answering(unmet.is_none()))
    }

    fn reject(&self, out: &mut Stdout, input: &Input<'_>, mut rejection: Rejection) -> Fallible {
        if rejection.rule == Rule::Automaton {
            rejection.message += &format!("; {SAME_OPTIONS}");
        }
        if self.json.json {
            Object::about(out, input)?
                .key("valid", false)?
                .key("rule", rejection.rule.name())?
                .key("step", rejection.step)?
                .key("message", &rejection.message)?
                .end()?;
        } else {
            input.headline(out, painted("certificate rejected", false))?;
            writeln!(out, "  {rejection}")?;
        }
        Ok(Exit::No)
    }
}
