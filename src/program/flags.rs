//! Which options the user gave, as against those that have their defaults.

use clap::parser::ValueSource;
use clap::{Arg, ArgMatches, Args, Command};

use crate::program::exit::{Failure, Fallible};

/// Those arguments of `A` that are on the command line. `matches` are the whole program's.
pub fn given<A: Args>(matches: &ArgMatches) -> Vec<Arg> {
    let Some((_, matches)) = matches.subcommand() else { return Vec::new() };
    let is_given = |argument: &&Arg| {
        matches.value_source(argument.get_id().as_str()) == Some(ValueSource::CommandLine)
    };
    A::augment_args(Command::new("")).get_arguments().filter(is_given).cloned().collect()
}

/// Refuses every option of `A` except those that are `allowed`, so that no demand is passed over.
/// `kind` completes "the certificate of …".
pub fn refuse_except<A: Args>(matches: &ArgMatches, allowed: &[&str], kind: &str) -> Fallible<()> {
    match given::<A>(matches).iter().filter_map(Arg::get_long).find(|name| !allowed.contains(name))
    {
        Some(name) => {
            Err(Failure::usage(format!("`--{name}` does not apply to the certificate of {kind}")))
        }
        None => Ok(()),
    }
}
