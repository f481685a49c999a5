//! The options that make up a question, for asking it and for demanding it of a certificate.

use clap::Args;
use reachcert::formats::Completion;
use reachcert::{Error, Goal, Question, State};

use crate::program::exit::{Failure, Fallible};
use crate::program::input::{Input, Reading};
use crate::program::lists::{self, ListArgument, SubsetArguments};

#[derive(Args)]
#[command(next_help_heading = "Steering")]
pub struct Steering {
    /// The machine starts in one of these states [default: all that are not avoided]
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    from: Option<ListArgument>,
    /// The machine must never be in one of these states, at the start or on the way
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    avoid: Option<ListArgument>,
    /// Use only the transitions that a partial machine defines: `--complete sink`, with the sink avoided
    #[arg(long, conflicts_with = "complete")]
    pub careful: bool,
}

impl Steering {
    /// Makes `--careful` complete the machine with a sink. Call this before reading.
    pub fn configure(&self, reading: &mut Reading) {
        if self.careful {
            reading.complete = Some(Completion::Sink);
        }
    }

    pub fn is_given(&self) -> bool {
        self.from.is_some() || self.avoid.is_some() || self.careful
    }

    /// The question whose target is listed by an option, such as `--into`, if that was given.
    pub fn listing(
        &self,
        goal: Goal,
        (option, list): (&str, Option<&ListArgument>),
        input: &Input<'_>,
    ) -> Fallible<Question> {
        let mut question = self.question(goal, input)?;
        question.target = lists::states(list, option, &input.named)?;
        checked(question, input)
    }

    /// The question whose target is a subset. `--without` leaves the avoided states out too.
    pub fn towards(
        &self,
        goal: Goal,
        subset: &SubsetArguments,
        input: &Input<'_>,
    ) -> Fallible<Question> {
        let mut question = self.question(goal, input)?;
        let avoided = question.avoid.as_deref().unwrap_or(&[]);
        question.target = Some(subset.states_except(avoided, &input.named)?);
        checked(question, input)
    }

    fn question(&self, goal: Goal, input: &Input<'_>) -> Fallible<Question> {
        let mut question = Question::new(goal);
        question.from = lists::states(self.from.as_ref(), "--from", &input.named)?;
        question.avoid = lists::states(self.avoid.as_ref(), "--avoid", &input.named)?;
        Ok(if self.careful { input.named.careful(question)? } else { question })
    }
}

/// Refuses a question that contradicts itself, and names the state at fault.
fn checked(question: Question, input: &Input<'_>) -> Fallible<Question> {
    let Err(error) = question.check(input.automaton()) else { return Ok(question) };
    let state = error.place().state.map(State);
    let failure = Failure::from(Error::from(error));
    Err(match state {
        Some(state) => failure.at(input.namer().state(state)),
        None => failure,
    })
}
