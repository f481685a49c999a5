//! `verify`, for the certificate of a circuit's initialization.

use std::io::Write;
use std::path::Path;

use reachcert::Error;
use reachcert::circuit::{CircuitAnswer, CircuitQuestion, verify_circuit};

use crate::program::circuit::{CircuitInput, CircuitReport, Selection};
use crate::program::exit::{At, Exit, Fallible};
use crate::program::lists::{self, ListArgument};
use crate::program::output::{Stdout, painted};
use crate::program::paths::shown;
use crate::program::proved::{WorkLimit, valid_headline};
use crate::program::source::GivenCertificate;

/// The options of `verify` that apply. Any other is refused.
pub const OPTIONS: &[&str] = &["expect", "latches", "drive", "hold", "word", "work-limit", "json"];

const ANOTHER_QUESTION: &str = "another question";

/// What the command line says.
pub struct Verification<'a> {
    pub circuit: &'a Path,
    pub certificate: &'a Path,
    pub limit: &'a WorkLimit,
    pub expect: Option<&'a str>,
    pub selection: &'a Selection,
    pub hold: Option<&'a ListArgument>,
    pub word: Option<&'a ListArgument>,
    pub json: bool,
}

impl Verification<'_> {
    pub fn run(&self, out: &mut Stdout, given: GivenCertificate) -> Fallible {
        let input = CircuitInput::for_certificate(self.circuit)?;
        let netlist = &input.netlist;
        // An outcome means nothing without its question: any word sets an empty list of latches. So
        // `--expect` alone demands the question about the whole circuit.
        let is_demanded = self.expect.is_some() || self.selection.is_given() || self.hold.is_some();
        let question =
            is_demanded.then(|| self.selection.question(netlist, self.hold)).transpose()?;
        let word = self.word.map(|word| lists::vectors(word, netlist.input_count())).transpose()?;
        let verified = given
            .of_circuit(netlist)
            .and_then(|certificate| verify_circuit(netlist, &certificate, &self.limit.options()));
        match verified {
            Ok(answer) => {
                let unmet = self.unmet(&answer, question.as_ref(), word.as_deref());
                self.accept(out, &input, &answer, unmet)
            }
            Err(Error::Rejected(rejection)) if self.json => {
                input.about(out)?.rejection(&rejection)?.end()?;
                Ok(Exit::No)
            }
            Err(Error::Rejected(rejection)) => {
                input.headline(out, painted("certificate rejected", false))?;
                writeln!(out, "  {rejection}")?;
                Ok(Exit::No)
            }
            Err(other) => Err(other).at(shown(self.certificate)),
        }
    }

    /// What was demanded of a valid certificate and is not what it proves, if anything.
    fn unmet(
        &self,
        answer: &CircuitAnswer,
        question: Option<&CircuitQuestion>,
        word: Option<&[String]>,
    ) -> Option<String> {
        if question.is_some_and(|question| answer.demand(question).is_err()) {
            return Some(ANOTHER_QUESTION.into());
        }
        if let Some(outcome) = self.expect.filter(|&outcome| outcome != answer.outcome.name()) {
            return Some(outcome.replace('-', " "));
        }
        word.filter(|&word| word != answer.word).map(|_| "another word".into())
    }

    fn accept(
        &self,
        out: &mut Stdout,
        input: &CircuitInput<'_>,
        answer: &CircuitAnswer,
        unmet: Option<String>,
    ) -> Fallible {
        input.warn_of_nameless_inputs(answer);
        let report = CircuitReport::new(&input.netlist, answer);
        if self.json {
            report
                .add_keys(input.about(out)?.key("valid", true)?)?
                .optional("expected", self.expect)?
                .key("as_expected", unmet.is_none())?
                .end()?;
        } else {
            input.headline(out, valid_headline(&report.text.summary(), unmet.as_deref()))?;
            out.write_all(report.text.details().as_bytes())?;
            writeln!(out, "  the circuit's digest is {}", input.netlist.digest())?;
            if unmet.as_deref() == Some(ANOTHER_QUESTION) {
                writeln!(
                    out,
                    "  to demand this question, repeat its `--latches`, `--drive` and `--hold`"
                )?;
            }
        }
        Ok(Exit::answering(unmet.is_none()))
    }
}
