//! `initialize`: a word that brings a circuit of any size to a known state, or the proof of none.

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueHint};
use reachcert::circuit::{CircuitAnswer, CircuitOutcome, initialize};
use reachcert::{EngineRun, Options};

use crate::program::certificate_file::CertificateOutput;
use crate::program::circuit::{CircuitInput, CircuitReport, Selection};
use crate::program::exit::{Exit, Fallible, note};
use crate::program::lists::ListArgument;
use crate::program::output::{Stdout, painted};
use crate::program::paths::shown;
use crate::program::progress;
use crate::program::report::Json;
use crate::program::stimulus::StimulusOutput;

/// Find inputs that bring a circuit of any size to a known state from power-up, or prove there are none
///
/// The circuit may start in any state, whatever initial values its file declares, and constraints
/// are ignored. With every outcome, the report gives the best word and the latches that it sets,
/// and `-o` certifies that much.
#[derive(Args)]
#[command(
    after_help = "Example:\n  reachcert initialize counter.aag -o counter.cert --stimulus counter.stim\n  reachcert initialize counter.aag --drive rst --latches count"
)]
pub struct Arguments {
    /// The circuit in AIGER, or `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    circuit: PathBuf,
    /// The work that the search may do: the default allows about half a minute
    ///
    /// Work is counted, never the clock, so every machine gives the same answer.
    #[arg(long, value_name = "N", default_value_t = Options::DEFAULT_BUDGET)]
    budget: u64,
    /// Tell on standard error which engines ran, how each ended, and what each spent
    #[arg(long)]
    verbose: bool,
    #[command(flatten)]
    output: CertificateOutput,
    #[command(flatten)]
    stimulus: StimulusOutput,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    selection: Selection,
    /// These inputs keep one value in every step, as in `test=0,enable=1`
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    hold: Option<ListArgument>,
}

impl Arguments {
    pub fn run(self, out: &mut Stdout) -> Fallible {
        let file = self.output.prepare(&[&self.circuit])?;
        let stimulus =
            self.stimulus.beside(&self.circuit, self.output.output.as_deref().as_slice())?;
        let input = CircuitInput::read(&self.circuit, "`reset` finds a word for an automaton")?;
        let question = self.selection.question(&input.netlist, self.hold.as_ref())?;

        let log = |run: &EngineRun| note(format_args!("reachcert: {}: {run}", shown(input.path)));
        let options = progress::options().with_budget(self.budget);
        let options = if self.verbose { options.with_engine_log(&log) } else { options };
        let (answer, certificate) = initialize(&input.netlist, &question, &options)?;
        input.warn_of_nameless_inputs(&answer);

        let mut report = Vec::new();
        self.report(&mut report, &input, &answer)?;
        stimulus.write_vectors(out, &answer.word)?;
        file.write_circuit(out, &certificate, &report)?;
        Ok(match answer.outcome {
            CircuitOutcome::Found => Exit::Yes,
            CircuitOutcome::None => Exit::No,
            _ => Exit::Unknown,
        })
    }

    fn report(
        &self,
        out: &mut Vec<u8>,
        input: &CircuitInput<'_>,
        answer: &CircuitAnswer,
    ) -> Fallible<()> {
        let report = CircuitReport::new(&input.netlist, answer);
        if self.json.json {
            return report.add_keys(input.about(out)?)?.end();
        }
        let is_found = answer.outcome == CircuitOutcome::Found;
        input.headline(out, painted(report.text.summary(), is_found))?;
        out.write_all(report.text.details().as_bytes())?;
        if answer.outcome == CircuitOutcome::Unknown {
            let advice = "raise it, or ask for fewer latches with `--latches`";
            writeln!(
                out,
                "  the search did not decide within `--budget {}`; {advice}",
                self.budget
            )?;
        }
        Ok(())
    }
}
