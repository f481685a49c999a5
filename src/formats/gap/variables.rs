//! Transformations that stand outside any list, and the lists that name them.
//!
//! Nothing is computed here. A generator that only GAP could work out is refused or warned of.

use hashbrown::{HashMap, HashSet};

use super::syntax::{Item, Kind, all_groups, assignment};
use super::transformations::{
    self, MAKERS, WRITE_IT_OUT, is_transformation, takes_generators, without_options,
};
use crate::collections::fallible::{Room, extend, set_of, try_collect};
use crate::formats::{SourceText, WarningKind};
use crate::table::NamedAutomaton;
use crate::trusted::diagnosis::Result;
use crate::trusted::memory::{collect, push};

/// What the statements so far have defined.
#[derive(Default)]
struct Script<'a> {
    /// The expressions of the transformations, in the order of the file, which is that of the letters.
    written: Vec<&'a [Item]>,
    /// For each variable that holds a transformation, its position in `written`.
    variables: HashMap<&'a str, usize>,
    /// The lists of nothing but variables, as positions in `written`.
    lists: Vec<Vec<usize>>,
    /// The places of lists in which variables stand beside other things.
    mixed_lists: Vec<usize>,
    /// The places of assignments that multiply a variable, or give it another value.
    changes: Vec<usize>,
}

impl<'a> Script<'a> {
    /// Notes the lists, the transformations and the assignment in one statement.
    fn run(&mut self, statement: &'a [Item]) -> Result<()> {
        for (name, group) in all_groups(statement) {
            let parts = match group.parts('(').filter(|_| takes_generators(name)) {
                Some(arguments) => without_options(collect(arguments)?),
                None => collect(group.parts('[').into_iter().flatten())?,
            };
            self.add_list(group.place, &parts)?;
        }
        if let Some((_, [first, sign, ..])) = assignment(statement) {
            let is_known = first.word().is_some_and(|name| self.variables.contains_key(name));
            if is_known && (sign.is_symbol('*') || sign.is_symbol('^')) {
                push(&mut self.changes, first.place)?;
            }
        }
        let known = self.written.len();
        let parts = statement.split(|item| item.is_symbol(',') || item.is_symbol('='));
        let parts = parts.filter(|part| part.iter().any(is_transformation));
        extend(
            &mut self.written,
            parts.flat_map(|part| part.chunk_by(|_, next| !is_transformation(next))),
        )?;
        let writes_one = self.written.len() == known + 1;
        let replaced = match assignment(statement) {
            Some((name, _)) if writes_one => self.variables.with_room(1)?.insert(name, known),
            Some((name, _)) => self.variables.remove(name),
            None => None,
        };
        if replaced.is_some() {
            push(&mut self.changes, statement[0].place)?;
        }
        Ok(())
    }

    /// Notes a list, if it mentions a variable that holds a transformation.
    fn add_list(&mut self, place: usize, parts: &[&[Item]]) -> Result<()> {
        let value = |item: &Item| self.variables.get(item.word()?).copied();
        // `1^a` is a point.
        let is_generator =
            |part: &&[Item]| !matches!(part.first(), Some(Item { kind: Kind::Number(_), .. }));
        if !parts.iter().copied().filter(is_generator).flatten().any(|item| value(item).is_some()) {
            return Ok(());
        }
        let values = parts.iter().map(|part| if let [item] = part { value(item) } else { None });
        let mut list = collect(values.flatten())?;
        if list.len() < parts.len() {
            return Ok(push(&mut self.mixed_lists, place)?);
        }
        list.sort_unstable();
        list.dedup();
        Ok(push(&mut self.lists, list)?)
    }
}

/// An automaton for each list of variables. With no list, all transformations make one together.
pub(super) fn automata(
    source: &SourceText<'_>,
    start: usize,
    items: &[Item],
) -> Result<Vec<NamedAutomaton>> {
    let mut script = Script::default();
    for statement in items.split(|item| item.is_symbol(';')) {
        source.poll(start)?;
        script.run(statement)?;
    }
    let Script { written, mut lists, mixed_lists, changes, .. } = script;
    if source.legacy_applies(start, "every transformation that is written out is a letter,") {
        return Ok(vec![transformations::automaton(source, start, &written)?]);
    }
    if lists.is_empty() {
        let made = all_groups(items).find(|(name, _)| MAKERS.contains(name));
        if let Some(place) = mixed_lists.first().copied().or(made.map(|(_, group)| group.place)) {
            return Err(source.error(place, WRITE_IT_OUT));
        }
        for place in changes {
            source.warn(place, "this statement", WarningKind::NOT_RUN);
        }
        lists.push(collect(0..written.len())?);
    }
    for place in mixed_lists {
        source.warn(place, "this list", WarningKind::NOT_RUN);
    }
    let listed = set_of(lists.iter().flatten().copied())?;
    for (_, part) in written.iter().enumerate().filter(|(index, _)| !listed.contains(index)) {
        source.warn(
            part[0].place,
            "this transformation, which is in no list,",
            WarningKind::IGNORED,
        );
    }
    let mut seen = HashSet::new();
    seen.with_room(lists.len())?;
    let distinct = lists.iter().filter(|&list| seen.insert(list));
    let generators = distinct.map(|list| collect(list.iter().map(|&index| written[index])));
    try_collect(generators.map(|parts| transformations::automaton(source, start, &parts?)))
}
