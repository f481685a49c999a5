//! `extend`, `reach` and `reset`.

use std::num::NonZero;

use reachcert::{Answer, Disproof, Engine, Error, Obstacle, Options, Outcome, Words};

use super::*;
use crate::batch::thread_count;
use crate::lists::Subset;

/// Find a properly extending word: the subset is the image of a larger one under it
#[derive(Args)]
#[command(
    after_help = "Example:\n  reachcert extend machine.dot --subset s0,s2\n  reachcert extend machine.dot --all"
)]
#[command(mut_group("states", |group| group.arg("all").required(true)))]
pub struct Extend {
    #[command(flatten)]
    subset: Subset,
    /// List the history's words, each with the subsets that it serves
    #[arg(long, conflicts_with_all = ["shortest", "engine"])]
    all: bool,
    /// The near-linear solver, or the algorithms of Ferens and Szykuła
    #[arg(long, default_value = "solver", value_parser = one_of::<Engine>(["solver", "paper"]))]
    engine: Engine,
    #[command(flatten)]
    search: Search,
}

/// Find a word under which the image of all states is the subset
#[derive(Args)]
#[command(after_help = "Example:\n  reachcert reach machine.dot --without s3 --shortest")]
#[command(mut_group("states", |group| group.required(true)))]
pub struct Reach {
    #[command(flatten)]
    subset: Subset,
    #[command(flatten)]
    search: Search,
}

/// Find a short word that sends all states to one, or two states that no word merges
#[derive(Args)]
#[command(
    after_help = "Example:\n  reachcert generate cerny 10 | reachcert reset -\n  reachcert generate random 100 | reachcert reset --shortest -"
)]
pub struct Reset {
    /// The number of threads for `--shortest` [default: one a core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZero<u16>>,
    #[command(flatten)]
    search: Search,
}

#[derive(Args)]
struct Search {
    /// Verify this certificate and work from it, in place of solving
    #[arg(long, value_name = "CERT", value_hint = ValueHint::FilePath)]
    certificate: Option<PathBuf>,
    /// Find a shortest word, by exact search
    #[arg(long)]
    shortest: bool,
    /// The most letters in a word, and the most pairs or subsets in a search
    ///
    /// A subset counts once for every 16 states of the automaton. A pair counts up to 8 times.
    #[arg(long, value_name = "N", default_value_t = Options::DEFAULT_BUDGET)]
    budget: u64,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    automaton: OneAutomaton,
}

impl Extend {
    pub fn run(self, out: &mut Stdout) -> Fallible {
        if self.engine == Engine::Paper && self.search.shortest {
            let why = "`--shortest` is an exact search, which `--engine paper` is not";
            return Err(Failure::usage(why));
        }
        let input = self.search.automaton.read()?;
        if self.all {
            return self.search.list_history(out, &input);
        }
        let subset = self.subset.states(&input.named)?;
        self.search.answer(out, &input, "extending word", |words, options| match self.engine {
            Engine::Paper => words.extend_by_paper(&subset, options),
            _ => words.extend(&subset, options),
        })
    }
}

impl Reach {
    pub fn run(self, out: &mut Stdout) -> Fallible {
        let input = self.search.automaton.read()?;
        let subset = self.subset.states(&input.named)?;
        self.search
            .answer(out, &input, "reaching word", |words, options| words.reach(&subset, options))
    }
}

impl Reset {
    pub fn run(self, out: &mut Stdout) -> Fallible {
        let input = self.search.automaton.read()?;
        self.search.answer(out, &input, "reset word", |words, options| {
            let mut options = *options;
            options.jobs = thread_count(self.jobs);
            words.reset(&options)
        })
    }
}

impl Search {
    fn answer(
        &self,
        out: &mut Stdout,
        input: &Input<'_>,
        kind: &str,
        ask: impl Fn(&Words<'_>, &Options<'_>) -> reachcert::Result<Answer>,
    ) -> Fallible {
        let mut options = progress::options();
        (options.budget, options.shortest) = (self.budget, self.shortest);
        let certificate = input.certificate(self.certificate.as_deref())?;
        let answer = ask(&Words::new_with(input.automaton(), &certificate, &options)?, &options)?;
        let bounds = [answer.bound, answer.lower_bound, answer.upper_bound];
        self.report(out, input, kind, &answer.outcome, bounds)
    }

    fn report(
        &self,
        out: &mut Stdout,
        input: &Input<'_>,
        kind: &str,
        outcome: &Outcome,
        [bound, lower, upper]: [Option<u64>; 3],
    ) -> Fallible {
        let namer = input.namer();
        let (exit, word, message) = match outcome {
            Outcome::Found(word) => (Exit::Yes, Some(word), None),
            Outcome::None(disproof) => (Exit::No, None, Some(disproved(namer, *disproof))),
            Outcome::Unknown(obstacle) => (Exit::Unknown, None, Some(self.obstructed(*obstacle))),
            other => return Err(Error::Internal(format!("the outcome {other:?}")).into()),
        };
        if self.json.json {
            let pair = match *outcome {
                Outcome::None(Disproof::UnmergeablePair(p, q)) => Some([p, q]),
                _ => None,
            };
            Object::about(out, input)?
                .key("outcome", outcome.name())?
                .key("word", word.map(|word| namer.letter_list(word)))?
                .key("length", word.map(Vec::len))?
                .key("bound", bound)?
                .key("lower_bound", lower)?
                .key("upper_bound", upper)?
                .key("reason", outcome.reason())?
                .key("pair", pair.as_ref().map(|pair| namer.state_list(pair)))?
                .key("message", message)?
                .end()?;
        } else if let Some(message) = message {
            input.headline(out, format!("{kind}: {}", painted(outcome.name(), false)))?;
            writeln!(out, "  {message}")?;
            if let Some(lower) = lower {
                let upper = upper.map(|upper| format!(" and at most {upper}"));
                let upper = upper.unwrap_or_else(|| ", if there is one".into());
                let lower = counted(lower as usize, "letter");
                writeln!(out, "  a shortest one has at least {lower}{upper}")?;
            }
        } else if let Some(word) = word {
            let bound = bound.map_or("does not apply".into(), |bound| format!("is {bound}"));
            let shortest = if self.shortest { "shortest " } else { "" };
            let found = format!("{shortest}{kind} of {}", counted(word.len(), "letter"));
            input.headline(out, format!("{}; the paper's bound {bound}", painted(found, true)))?;
            namer.write_letters(out, word)?;
            writeln!(out)?;
        }
        Ok(exit)
    }

    fn obstructed(&self, obstacle: Obstacle) -> String {
        match obstacle {
            Obstacle::WordBudget => format!("the answer outgrew `--budget {}`", self.budget),
            Obstacle::Stuck => "the paper's algorithm got stuck, which proves nothing".into(),
            _ => format!("the search outgrew `--budget {}`", self.budget),
        }
    }

    /// The verifier has checked each step's claim, and so each of these words.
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
            let too_long = Outcome::Unknown(Obstacle::WordBudget);
            return self.report(out, input, "extending words", &too_long, [None; 3]);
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

fn disproved(namer: Namer<'_>, disproof: Disproof) -> String {
    match disproof {
        Disproof::AllStates => "no set is larger than that of all states".into(),
        Disproof::Witness => "the subset is a witness".into(),
        Disproof::UnmergeablePair(p, q) => {
            format!("no word sends {} and {} to one state", namer.state(p), namer.state(q))
        }
        _ => "an exact search tried every possibility".into(),
    }
}
