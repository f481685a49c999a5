//! Transformations that stand outside any list, and the lists that name them.
//!
//! Nothing is computed here. A generator that only GAP could work out is refused or warned of.

use hashbrown::{HashMap, HashSet};

use super::syntax::{Item, Kind, all_groups, assignment};
use super::transformations::{
    self, MAKERS, WRITE_IT_OUT, is_transformation, takes_generators, without_options,
};
use crate::formats::{SourceText, WarningKind};
use crate::table::NamedAutomaton;
use crate::trusted::diagnosis::Result;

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
    fn run(&mut self, statement: &'a [Item]) {
        for (name, group) in all_groups(statement) {
            let arguments =
                group.parts('(').filter(|_| takes_generators(name)).map(without_options);
            self.add_list(group.place, &arguments.or_else(|| group.parts('[')).unwrap_or_default());
        }
        if let Some((_, [first, sign, ..])) = assignment(statement) {
            let is_known = first.word().is_some_and(|name| self.variables.contains_key(name));
            if is_known && (sign.is_symbol('*') || sign.is_symbol('^')) {
                self.changes.push(first.place);
            }
        }
        let known = self.written.len();
        let parts = statement.split(|item| item.is_symbol(',') || item.is_symbol('='));
        let parts = parts.filter(|part| part.iter().any(is_transformation));
        self.written
            .extend(parts.flat_map(|part| part.chunk_by(|_, next| !is_transformation(next))));
        let writes_one = self.written.len() == known + 1;
        let replaced = match assignment(statement) {
            Some((name, _)) if writes_one => self.variables.insert(name, known),
            Some((name, _)) => self.variables.remove(name),
            None => None,
        };
        if replaced.is_some() {
            self.changes.push(statement[0].place);
        }
    }

    /// Notes a list, if it mentions a variable that holds a transformation.
    fn add_list(&mut self, place: usize, parts: &[&[Item]]) {
        let value = |item: &Item| self.variables.get(item.word()?).copied();
        // `1^a` is a point.
        let is_generator =
            |part: &&[Item]| !matches!(part.first(), Some(Item { kind: Kind::Number(_), .. }));
        if !parts.iter().copied().filter(is_generator).flatten().any(|item| value(item).is_some()) {
            return;
        }
        let values = parts.iter().map(|part| if let [item] = part { value(item) } else { None });
        match values.collect::<Option<Vec<usize>>>() {
            Some(mut list) => {
                list.sort_unstable();
                list.dedup();
                self.lists.push(list);
            }
            None => self.mixed_lists.push(place),
        }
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
        script.run(statement);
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
        lists.push((0..written.len()).collect());
    }
    for place in mixed_lists {
        source.warn(place, "this list", WarningKind::NOT_RUN);
    }
    let listed: HashSet<usize> = lists.iter().flatten().copied().collect();
    for (_, part) in written.iter().enumerate().filter(|(index, _)| !listed.contains(index)) {
        source.warn(
            part[0].place,
            "this transformation, which is in no list,",
            WarningKind::IGNORED,
        );
    }
    let mut seen = HashSet::new();
    let distinct = lists.iter().filter(|&list| seen.insert(list));
    let generators = distinct.map(|list| Vec::from_iter(list.iter().map(|&index| written[index])));
    generators.map(|parts| transformations::automaton(source, start, &parts)).collect()
}
