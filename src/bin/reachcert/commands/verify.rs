//! `verify`: its one way to exit 0 is that the library's verifier accepted.

use std::io::Write;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};
use reachcert::{Error, Rejection, Rule, Verdict};

use crate::exit::{At, Exit, Fallible};
use crate::input::{Input, OneAutomaton, SAME_OPTIONS, shown};
use crate::json::Object;
use crate::output::Stdout;
use crate::report::{Json, headline, painted};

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
            let object =
                Object::about(out, input)?.key("valid", true)?.key("verdict", verdict.name())?;
            match self.expect {
                Some(expected) => object.key("expected", expected.name())?.end()?,
                None => object.end()?,
            }
        } else {
            let answer = match unmet {
                Some(expected) => {
                    format!("valid certificate: {verdict}, but {expected} was expected")
                }
                None => format!("valid certificate: {verdict}"),
            };
            let answer = painted(answer, unmet.is_none(), out.has_colour());
            headline(out, input, &answer)?;
        }
        Ok(Exit::answering(unmet.is_none()))
    }

    fn reject(&self, out: &mut Stdout, input: &Input<'_>, mut rejection: Rejection) -> Fallible {
        if rejection.rule == Rule::Automaton {
            rejection.message += &format!("; {SAME_OPTIONS}");
        }
        if self.json.json {
            let object = Object::about(out, input)?
                .key("valid", false)?
                .key("rule", rejection.rule.name())?;
            object.key("step", rejection.step)?.key("message", &rejection.message)?.end()?;
        } else {
            let answer = painted("certificate rejected", false, out.has_colour());
            headline(out, input, &answer)?;
            writeln!(out, "  {rejection}")?;
        }
        Ok(Exit::No)
    }
}
