//! Lists of numbers, as the targets of one letter.

use std::ops::RangeInclusive;

use super::syntax::{Item, Kind};
use crate::formats::{Builder, Source};
use crate::trusted::{ErrorKind, diagnosis::Result};

pub(super) const MAX_RANGE: usize = 1 << 20;

/// Numbers, as runs of consecutive ones.
pub(super) type Runs = Vec<RangeInclusive<usize>>;

/// The numbers of a list, as runs. A hole is 0.
pub(super) fn entries(source: &Source<'_>, list: &Item) -> Result<Runs> {
    let not_numbers = |place| source.error(place, "expected a list of numbers");
    let parts = list.parts('[').ok_or_else(|| not_numbers(list.place))?;
    let is_alone = parts.len() == 1;
    let run = |part: &[Item]| match Vec::from_iter(part.iter().map(|item| &item.kind))[..] {
        [] => Ok(0..=0),
        [&Kind::Number(target)] => Ok(target..=target),
        [&Kind::Number(first), Kind::Symbol('.'), Kind::Symbol('.'), &Kind::Number(last)]
            if is_alone =>
        {
            Ok(first..=last)
        }
        _ => Err(not_numbers(part[0].place)),
    };
    parts.into_iter().map(run).collect()
}

/// Takes one target for each state, or as many as there are.
pub(super) fn add_row(
    source: &Source<'_>,
    builder: &mut Builder<'_>,
    place: usize,
    letter: u32,
    targets: &mut impl Iterator<Item = usize>,
) -> Result<()> {
    let states = builder.states.len();
    for (from, target) in (0..states as u32).zip(targets).filter(|&(_, target)| target != 0) {
        if target > states {
            return Err(source
                .error(place, format!("target {target} is past the last state, {states}"))
                .of_kind(ErrorKind::NoSuchTarget));
        }
        // A range promises points as a header does, and memory is not taken on a promise.
        if from as usize > source.text.len() + MAX_RANGE {
            return Err(source.error(place, format!("a range of more than {MAX_RANGE} points")));
        }
        builder.add(place, from, letter, target as u32 - 1)?;
    }
    Ok(())
}
