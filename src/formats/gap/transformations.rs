//! Transformations and lists of numbers that are written out, as the letters of one automaton.
//!
//! A range such as `[1..1000000]` is short to write, so lists are kept as runs of consecutive
//! numbers until the size of the automaton has been checked.

use std::ops::RangeInclusive;

use super::syntax::{Item, Kind};
use crate::advice::Refusal;
use crate::collections::fallible::try_collect;
use crate::formats::{Builder, SourceText, lowered};
use crate::table::{Format, NamedAutomaton, Names, Role};
use crate::trusted::memory::{collect, push};
use crate::trusted::{ErrorKind, diagnosis::Result};

pub(super) const WRITE_IT_OUT: &str =
    "a generator must be `Transformation([…])` with its images written out";

/// Functions that make a transformation of something else.
#[rustfmt::skip]
pub(super) const MAKERS: &[&str] = &[
    "AsTransformation", "ConstantTransformation", "Idempotent", "MappingPermListList",
    "PartialPerm", "PermList", "RandomTransformation", "RestrictedTransformation",
    "TransformationByImageAndKernel", "TransformationList", "TransformationListList",
    "TransformationListListNC", "TransformationNC", "TransformationNumber", "TransformationOp",
    "TransformationOpNC", "TransformationRelation",
];

/// How many points ranges may stand for, beyond one for each byte of the file.
const MAX_RANGE: usize = 1 << 20;

/// Numbers, as runs of consecutive ones.
type Runs = Vec<RangeInclusive<usize>>;

/// Whether a function of this name takes generators as its arguments.
pub(super) fn takes_generators(name: &str) -> bool {
    let name = lowered(name);
    ["semigroup", "monoid", "group"].iter().any(|kind| name.contains(kind))
}

/// The arguments of a call, without a last one such as `rec(acting := false)`.
pub(super) fn without_options(mut arguments: Vec<&[Item]>) -> Vec<&[Item]> {
    if matches!(arguments.last(), Some([name, _]) if name.is_word("rec")) {
        arguments.pop();
    }
    arguments
}

pub(super) fn is_transformation(item: &Item) -> bool {
    item.is_word("Transformation") || item.is_word("IdentityTransformation")
}

/// The automaton whose letters are these transformations. Each part is the expression of one.
pub(super) fn automaton(
    source: &SourceText<'_>,
    start: usize,
    parts: &[&[Item]],
) -> Result<NamedAutomaton> {
    let mut rows = Vec::new();
    for &part in parts {
        let place = part.first().map_or(start, |item| item.place);
        let is_call = matches!(part, [name, _] if name.is_word("Transformation"));
        let arguments = part.last().and_then(|item| item.parts('('));
        let arguments = arguments.map(|parts| Vec::from_iter(parts.take(3)));
        let row = match (part, arguments.as_deref()) {
            ([name], _) if name.is_word("IdentityTransformation") => Vec::new(),
            (_, Some([[list]])) if is_call => entries(source, list)?,
            (_, Some([[points], [images]])) if is_call => mapping(source, points, images)?,
            _ => return Err(source.error(place, WRITE_IT_OUT)),
        };
        let degree = length(&row);
        if row.iter().any(|run| !run.is_empty() && (*run.start() == 0 || *run.end() > degree)) {
            let cause =
                format!("a transformation of {degree} points has images from 1 to {degree}");
            return Err(source.error(place, cause));
        }
        push(&mut rows, (place, row, degree))?;
    }
    let states = rows.iter().map(|&(_, _, degree)| degree).fold(1, usize::max);
    let mut builder = Builder::new(source, Format::Gap, start);
    builder.check_size(start, states, rows.len())?;
    builder.states = Names::numbered(1, states).into();
    builder.letters = Role::Letter.unnamed(rows.len()).into();
    for (letter, (place, row, degree)) in (0..).zip(rows) {
        // A short transformation fixes the points beyond it.
        let mut targets = row.into_iter().flatten().chain(degree + 1..=states);
        add_row(&mut builder, place, letter, &mut targets)?;
    }
    builder.finish()
}

fn length(runs: &Runs) -> usize {
    runs.iter().fold(0usize, |sum, run| sum.saturating_add(run.size_hint().0))
}

/// The images of `Transformation(points, images)`, which fixes all other points.
fn mapping(source: &SourceText<'_>, points: &Item, images: &Item) -> Result<Runs> {
    let error = |cause: &str| source.error(points.place, cause);
    let (points, images) = (entries(source, points)?, entries(source, images)?);
    if length(&points) != length(&images) {
        return Err(error("there must be as many images as points"));
    } else if length(&points) > source.text.len() + MAX_RANGE {
        return Err(error(&format!("a range of more than {MAX_RANGE} points")));
    }
    let mut pairs = collect(points.into_iter().flatten().zip(images.into_iter().flatten()))?;
    pairs.sort_unstable();
    pairs.dedup();
    let (mut runs, mut last_point, mut last_image) = (Runs::new(), 0, 0);
    for (point, image) in pairs {
        if point == last_point {
            return Err(error("a point is 0, or has two images"));
        }
        if last_point + 1 < point {
            push(&mut runs, last_point + 1..=point - 1)?;
        }
        push(&mut runs, image..=image)?;
        (last_point, last_image) = (point, last_image.max(image));
    }
    if last_point < last_image {
        push(&mut runs, last_point + 1..=last_image)?;
    }
    Ok(runs)
}

/// The numbers of a list, as runs. A hole is 0.
pub(super) fn entries(source: &SourceText<'_>, list: &Item) -> Result<Runs> {
    use Kind::{Number, Symbol};
    let not_numbers = |place| source.error(place, "expected a list of numbers");
    let parts = list.parts('[').ok_or_else(|| not_numbers(list.place))?;
    let is_alone = parts.clone().nth(1).is_none();
    let run = |part: &[Item]| match Vec::from_iter(part.iter().take(5).map(|item| &item.kind))[..] {
        [] => Ok(0..=0),
        [&Number(target)] => Ok(target..=target),
        [&Number(first), Symbol('.'), Symbol('.'), &Number(last)] if is_alone => Ok(first..=last),
        _ => Err(not_numbers(part[0].place)),
    };
    try_collect(parts.map(run))
}

/// Takes one target for each state, or as many as there are.
pub(super) fn add_row(
    builder: &mut Builder<'_>,
    place: usize,
    letter: u32,
    targets: &mut impl Iterator<Item = usize>,
) -> Result<()> {
    let (source, states) = (builder.source, builder.states.len());
    for (from, target) in (0..states as u32).zip(targets).filter(|&(_, target)| target != 0) {
        if target > states {
            let cause = format!("target {target} is past the last state, {states}");
            return Err(source.error(place, cause).of_kind(ErrorKind::NoSuchTarget));
        }
        // A range promises points as a header does, and memory is not taken on a promise.
        if from as usize > source.text.len() + MAX_RANGE {
            return Err(source.error(place, format!("a range of more than {MAX_RANGE} points")));
        }
        builder.add(place, from, letter, target as u32 - 1)?;
    }
    Ok(())
}
