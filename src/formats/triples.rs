//! `triples`: lines of `state letter state`, after an optional line `N K`.

use super::builder::Builder;
use super::csv::list_columns;
use super::names::Names;
use super::source::{Source, number, words};
use super::{Format, NamedAutomaton};
use crate::error::Result;

pub(super) fn read(source: &Source<'_>) -> Result<NamedAutomaton> {
    let mut lines = source.text.lines().filter(|line| words(line).next().is_some()).peekable();
    let start = lines.peek().map_or(0, |line| source.place_of(line));
    let counts: Option<Vec<usize>> =
        lines.peek().and_then(|line| words(line).map(number).collect());
    let header = counts.and_then(|counts| <[usize; 2]>::try_from(counts).ok());
    lines.next_if(|line| header.is_some() || list_columns(words(line)) == Some([0, 1, 2]));

    let mut builder = Builder::new(source, Format::Triples, start);
    let mut triples = Vec::new();
    for line in lines {
        let [from, letter, to] = Vec::from_iter(words(line))[..] else {
            let cause =
                format!("expected `state letter state`, but found {} words", words(line).count());
            return Err(source.error(source.place_of(line), cause));
        };
        let place = source.place_of(line);
        triples.push((
            place,
            builder.states.id(from),
            builder.letter(place, letter)?,
            builder.states.id(to),
            [from, to],
        ));
    }

    if let Some((place, .., [first, _])) = triples.first()
        && first.eq_ignore_ascii_case("state")
        && !triples[1..].iter().any(|(.., names)| names.contains(first))
    {
        return Err(source
            .error(*place, "this looks like the header of a table, which needs `,`, `;` or tabs"));
    }

    let mut first_number = None;
    if let Some([states, letters]) = header {
        builder.check_size(start, states, letters)?;
        let named = (builder.states.len(), builder.letters.len());
        if named.0 < states {
            first_number = [0, 1]
                .into_iter()
                .find(|&first| builder.states.names().all(|name| is_counted(name, first, states)));
        }
        if named.1 != letters || named.0 != states && first_number.is_none() {
            let cause = format!(
                "the header `N K` promises {states} states and {letters} letters, but the lines name {} and {}",
                named.0, named.1
            );
            return Err(source.error(start, cause));
        }
        // The states that no line names are still states.
        if let Some(first) = first_number {
            builder.states = Default::default();
            builder.states.set_counted(Names::numbered(first, states));
        }
    }
    for (place, from, letter, to, names) in triples {
        let counted =
            |first: usize| names.map(|name| number(name).map_or(0, |state| state - first) as u32);
        let [from, to] = first_number.map_or([from, to], counted);
        builder.add(place, from, letter, to)?;
    }
    builder.finish()
}

fn is_counted(name: &str, first: usize, count: usize) -> bool {
    number(name)
        .is_some_and(|state| (first..first + count).contains(&state) && state.to_string() == name)
}
