//! `extend` and `reach`, and the search that they share with `reset`.

use std::io::Write;
use std::num::NonZero;
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use reachcert::__private::text::counted;
use reachcert::{Answer, EngineRun, Goal, Obstacle, Options, Outcome, Question, Words};

use super::Engine;
use crate::program::answer::AnswerReport;
use crate::program::batch::thread_count;
use crate::program::certificate_file::{CertificateFile, CertificateOutput};
use crate::program::exit::{Exit, Failure, Fallible, note};
use crate::program::input::{Input, OneAutomaton, invalid_certificate};
use crate::program::json::Object;
use crate::program::lists::SubsetArguments;
use crate::program::output::Stdout;
use crate::program::progress;
use crate::program::question::Steering;
use crate::program::report::Json;
use crate::program::stimulus::StimulusOutput;

/// Find an extending word: one that maps a larger set of states onto the given set
#[derive(Args)]
#[command(
    after_help = "Example:\n  reachcert extend machine.dot --subset s0,s2\n  reachcert extend machine.dot --all"
)]
#[command(mut_group("states", |group| group.arg("all").required(true)))]
pub struct Extend {
    #[command(flatten)]
    subset: SubsetArguments,
    /// List the words of the verdict's certificate, each with the sets that it extends
    #[arg(long, conflicts_with_all = ["shortest", "engine", "output", "stimulus", "verbose"])]
    all: bool,
    /// The near-linear solver, or the algorithms of Ferens and Szykuła
    #[arg(long, default_value = "solver")]
    engine: Engine,
    #[command(flatten)]
    search: SearchArguments,
    #[command(flatten)]
    automaton: OneAutomaton,
}

/// Find a word that leaves the machine in exactly the given set of states, or within that set
#[derive(Args)]
#[command(
    after_help = "Example:\n  reachcert reach machine.dot --without s3 --shortest\n  reachcert reach machine.dot --subset s1,s2 --within --from s0,s5 --avoid s3"
)]
#[command(mut_group("states", |group| group.required(true)))]
pub struct Reach {
    #[command(flatten)]
    subset: SubsetArguments,
    /// End anywhere within the subset
    #[arg(long)]
    within: bool,
    /// The number of threads for the exact search [default: one a core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZero<u16>>,
    #[command(flatten)]
    search: SearchArguments,
    #[command(flatten)]
    automaton: OneAutomaton,
    #[command(flatten)]
    steering: Steering,
}

#[derive(Args)]
pub struct SearchArguments {
    /// Verify and use this certificate of the verdict, instead of solving again
    #[arg(long, value_name = "CERT", value_hint = ValueHint::FilePath)]
    certificate: Option<PathBuf>,
    /// Find a shortest word, by exact search
    #[arg(long)]
    shortest: bool,
    /// Limit the search and the length of the word; past the limit, the answer is "unknown"
    ///
    /// A word may have N letters, and a search may store N units. A pair of states takes up to 8
    /// units, and a set about one for every 16 states of the automaton. The work is limited in
    /// proportion: the default allows about half a minute.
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
    pub json: Json,
}

impl Extend {
    pub fn run(self, out: &mut Stdout) -> Fallible {
        if self.engine == Engine::Paper && self.search.shortest {
            let why = "`--shortest` is an exact search, which `--engine paper` is not";
            return Err(Failure::usage(why));
        }
        let file = self.search.file(&self.automaton.file)?;
        let input = self.automaton.read()?;
        if self.all {
            return self.search.list_history(out, &input);
        }
        let mut question = Question::new(Goal::Extend);
        question.target = Some(self.subset.states(&input.named)?);
        self.search.answer(out, file, &input, &question, self.engine, 1)
    }
}

impl Reach {
    pub fn run(mut self, out: &mut Stdout) -> Fallible {
        let file = self.search.file(&self.automaton.file)?;
        self.steering.configure(&mut self.automaton.reading);
        let input = self.automaton.read()?;
        let goal = if self.within { Goal::Within } else { Goal::Exactly };
        let question = self.steering.towards(goal, &self.subset, &input)?;
        let jobs = thread_count(self.jobs);
        self.search.answer(out, file, &input, &question, Engine::Solver, jobs)
    }
}

impl SearchArguments {
    /// Whether a certificate is read or written. Either is about one automaton.
    pub fn has_certificate(&self) -> bool {
        self.certificate.is_some() || self.output.output.is_some()
    }

    pub fn has_stimulus(&self) -> bool {
        self.stimulus.stimulus.is_some()
    }

    /// Checks where the certificate of the answer goes, before any long work.
    pub fn file(&self, automaton: &Path) -> Fallible<CertificateFile<'_>> {
        self.output.prepare(&[automaton, self.certificate.as_deref().unwrap_or(automaton)])
    }

    /// Answers a question about one automaton, and writes the report and any certificate.
    pub fn answer(
        &self,
        out: &mut Stdout,
        file: CertificateFile<'_>,
        input: &Input<'_>,
        question: &Question,
        engine: Engine,
        jobs: usize,
    ) -> Fallible {
        let certificates = [self.certificate.as_deref(), self.output.output.as_deref()];
        let certificates = Vec::from_iter(certificates.into_iter().flatten());
        let stimulus = self.stimulus.prepare(input, &certificates)?;
        let log = |run: &EngineRun| log_engine(input, run);
        let options = &self.options(&progress::options().with_jobs(jobs), &log);
        let answer = &self.ask(input, question, engine, true, options)?;
        let mut report = Vec::new();
        let exit = self.report(&mut report, AnswerReport { input, question, answer, options })?;
        stimulus.write(out, input, &answer.outcome)?;
        let worse = file.write_answer(out, input, question, &answer.outcome, options, &report)?;
        Ok(worse.unwrap_or(exit))
    }

    /// Answers a question. The solver runs only if the search calls for it, or if the paper's
    /// bound is wanted and can apply.
    pub fn ask(
        &self,
        input: &Input<'_>,
        question: &Question,
        engine: Engine,
        wants_bound: bool,
        options: &Options<'_>,
    ) -> Fallible<Answer> {
        let certificate;
        let words = match &self.certificate {
            Some(path) => {
                // Making the handle verifies the certificate.
                certificate = input.unverified_certificate(path)?;
                Words::new_with(input.automaton(), &certificate, options)
                    .map_err(|error| invalid_certificate(path, error))?
            }
            None => Words::of(input.automaton()),
        };
        let mut answer = match (engine, &question.target) {
            (Engine::Paper, Some(subset)) => words.extend_by_paper(subset, options)?,
            _ => words.ask(question, options)?,
        };
        // A handle with a certificate has given the bound already.
        if wants_bound && self.certificate.is_none() {
            answer.bound = words.paper_bound(question, options)?;
        }
        Ok(answer)
    }

    /// Adds what the flags say to `base`. Only `--verbose` makes use of `log`.
    pub fn options<'a>(&self, base: &Options<'a>, log: &'a dyn Fn(&EngineRun)) -> Options<'a> {
        let options = base.with_budget(self.budget).with_shortest(self.shortest);
        if self.verbose { options.with_engine_log(log) } else { options }
    }

    pub fn report(&self, out: &mut dyn Write, reply: AnswerReport<'_>) -> Fallible {
        if self.json.json { reply.write_json(out) } else { reply.write_text(out) }?;
        Ok(reply.exit())
    }

    /// Lists the word of each step. The verifier has checked the steps, and so these words.
    fn list_history(&self, out: &mut Stdout, input: &Input<'_>) -> Fallible {
        let certificate = input.certificate(self.certificate.as_deref())?;
        let words = Words::new(input.automaton(), &certificate)?;
        let history = certificate.history();
        let missed = |vertex| words.states_of(vertex).unwrap_or(&[]);
        // Both the words and, in JSON, the sets can add up to n².
        let printed = history.iter().enumerate().map(|(index, step)| {
            let more = if self.json.json { missed(step.vertex).len() - 1 } else { 0 };
            (words.length_of(index).unwrap_or(0) + more) as u64
        });
        if printed.sum::<u64>() > self.budget {
            let answer = &Outcome::Unknown(Obstacle::WordBudget).into();
            let question = &Question::new(Goal::Extend);
            let options = &Options::default().with_budget(self.budget);
            return self.report(out, AnswerReport { input, question, answer, options });
        }
        let namer = input.namer();
        if !self.json.json {
            let count = counted(history.len(), "word");
            input.headline(out, format!("{}; {count}", certificate.verdict()))?;
        }
        for (index, step) in history.iter().enumerate() {
            let (word, missed) = (history.word(index)?, missed(step.vertex));
            if self.json.json {
                let mut missed = missed.to_vec();
                missed.sort_unstable();
                Object::about(out, input)?
                    .key("outcome", "found")?
                    .key("step", index)?
                    .key("word", namer.letter_list(&word))?
                    .key("length", word.len())?
                    .key("misses", namer.state_list(&missed))?
                    .key("holds", input.named.state_names().get(step.target.index()))?
                    .end()?;
            } else {
                let (missed, held) = (namer.set(missed), namer.state(step.target));
                let word = namer.word(&word);
                writeln!(out, "  for sets that miss {missed} and hold {held}: {word}")?;
            }
        }
        Ok(Exit::Yes)
    }
}

/// A line of `--verbose`. It names its automaton, because the threads of a batch print in turns.
pub fn log_engine(input: &Input<'_>, run: &EngineRun) {
    note(format_args!("reachcert: {}: {run}", input.title()));
}
