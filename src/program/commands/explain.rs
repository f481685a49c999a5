//! `explain`: a certificate as a story, a picture or a page.

use std::path::PathBuf;

use clap::{ArgMatches, Args, ValueHint};
use reachcert::__private::text::{add_commands, explained};
use reachcert::render::{Form, Story};

use crate::program::exit::{Exit, Fallible};
use crate::program::input::{OneAutomaton, one_of};
use crate::program::json::Object;
use crate::program::output::{Destination, Stdout};
use crate::program::{progress, suggestion};

/// Tell why the verdict holds, and which states the machine can be forced into
///
/// A "no" is also argued letter by letter. With over 200 states, only the first steps of the proof
/// are listed. With over 256 states or 3000 arrows, there is no picture.
#[derive(Args)]
#[command(after_help = "Example:\n  reachcert explain machine.dot --as html -o why.html")]
pub struct Arguments {
    /// The form: text, one line of JSON, a graph for Graphviz, a picture, or an interactive page
    #[arg(long = "as", value_name = "FORM", default_value = "text")]
    #[arg(value_parser = one_of::<Form>(["text", "json", "dot", "svg", "html"]))]
    form: Form,
    /// Short for `--as json`
    #[arg(long, conflicts_with = "form")]
    json: bool,
    /// Verify and explain this certificate of the verdict, instead of solving again
    #[arg(long, value_name = "CERT", value_hint = ValueHint::FilePath)]
    certificate: Option<PathBuf>,
    /// Write to this file, in place of standard output
    #[arg(long, short, value_name = "PATH", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    #[command(flatten)]
    automaton: OneAutomaton,
}

impl Arguments {
    pub fn run(self, out: &mut Stdout, matches: &ArgMatches) -> Fallible {
        let mut inputs = vec![self.automaton.file.as_path()];
        inputs.extend(self.certificate.as_deref());
        let destination = Destination::prepare(self.output.as_deref(), &inputs)?;
        let input = self.automaton.read()?;
        let certificate = input.certificate(self.certificate.as_deref())?;
        let story = Story::new(&input.named, &certificate, &progress::options())?;
        let mut story = story.titled(&input.title());
        let reading = suggestion::reading_options(matches);
        add_commands(&mut story, |question| suggestion::reset(&input, &reading, question));
        destination.write(out, |file| {
            if !self.json && self.form != Form::Json {
                return Ok(story.write(self.form, file)?);
            }
            Object::about(file, &input)?
                .key("verdict", certificate.verdict().name())?
                .key("witnesses", certificate.complements().len())?
                .key("explanation", explained(&story))?
                .end()
        })?;
        Ok(Exit::Yes)
    }
}
