//! Transformations that stand outside any list, and the lists that name them.
//!
//! Nothing is computed here. A generator that only GAP could work out is refused or warned of.

use hashbrown::{HashMap, HashSet};

use super::syntax::{Item, Kind, all_groups};
use super::transformations::{self, WRITE_IT_OUT, is_transformation};
use crate::formats::Source;
use crate::table::NamedAutomaton;
use crate::trusted::diagnosis::Result;

/// Functions that make a transformation of something else.
const MAKERS: &[&str] = &[
    "AsTransformation",
    "ConstantTransformation",
    "Idempotent",
    "MappingPermListList",
    "PartialPerm",
    "PermList",
    "RandomTransformation",
    "RestrictedTransformation",
    "TransformationByImageAndKernel",
    "TransformationList",
    "TransformationListList",
    "TransformationListListNC",
    "TransformationNC",
    "TransformationNumber",
    "TransformationOp",
    "TransformationOpNC",
    "TransformationRelation",
];

const NOT_CARRIED_OUT: &str = "is not carried out, so a generator may be missing";

const LIST_CHANGERS: &[&str] =
    &["Add", "AddSet", "Append", "Concatenation", "Difference", "Remove", "Union"];

/// Whether a function of this name takes generators as its arguments.
pub(super) fn takes_generators(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    ["semigroup", "monoid", "group"].iter().any(|kind| name.contains(kind))
}

/// The arguments of a call, without a last one such as `rec(acting := false)`.
pub(super) fn without_options(mut arguments: Vec<&[Item]>) -> Vec<&[Item]> {
    if matches!(arguments.last(), Some([name, _]) if name.is_word("rec")) {
        arguments.pop();
    }
    arguments
}

/// The variable that a statement assigns to, and the rest of it.
fn assignment(statement: &[Item]) -> Option<(&str, &[Item])> {
    let [name, colon, equals, value @ ..] = statement else { return None };
    (colon.is_symbol(':') && equals.is_symbol('=')).then_some((name.word()?, value))
}

/// Whether a statement opens a loop or a branch with an assignment.
fn is_conditional(statement: &[Item]) -> bool {
    let opens_body = |item: &Item| matches!(item.word(), Some("do" | "then" | "else" | "repeat"));
    statement.split(opens_body).skip(1).any(|body| assignment(body).is_some())
}

/// Warns of statements that may add a generator to those that are written out, or take one away.
pub(super) fn warn_of_unread(source: &Source<'_>, items: &[Item]) {
    let mut computed = HashSet::new();
    for statement in items.split(|item| item.is_symbol(';')) {
        warn_of_calls(source, statement, &computed);
        let is_changed = matches!(statement, [_, index, colon, ..] if index.parts('[').is_some() && colon.is_symbol(':'));
        let is_unread = |(_, value): (&str, &[Item])| {
            is_permutation(value) || is_computed(value, &computed) && has_written_list(value)
        };
        if is_changed || is_conditional(statement) || assignment(statement).is_some_and(is_unread) {
            source.warn(statement[0].place, "this assignment", NOT_CARRIED_OUT);
        }
        match assignment(statement) {
            Some((name, value)) if is_computed(value, &computed) => computed.insert(name),
            Some((name, _)) => computed.remove(name),
            None => false,
        };
    }
}

fn warn_of_calls(source: &Source<'_>, statement: &[Item], computed: &HashSet<&str>) {
    for (name, group) in all_groups(statement) {
        let arguments = group.parts('(').unwrap_or_default();
        let has_permutation = arguments.iter().any(|part| is_permutation(part));
        let has_computed = arguments.iter().any(|part| is_computed(part, computed));
        if MAKERS.contains(&name)
            || LIST_CHANGERS.contains(&name)
            || takes_generators(name) && (has_permutation || has_computed)
        {
            source.warn(group.place, format!("`{name}`"), NOT_CARRIED_OUT);
        }
    }
}

/// Whether an expression multiplies, picks from a list, maps one, or is a variable that was made so.
fn is_computed(value: &[Item], computed: &HashSet<&str>) -> bool {
    let is_operator = |item: &Item| ['*', '^', '{'].into_iter().any(|sign| item.is_symbol(sign));
    let mut values = vec![value];
    while let Some(value) = values.pop() {
        let is_computed = match value {
            [Item { kind: Kind::Number(_), .. }, ..] => false,
            [Item { kind: Kind::Word(name), .. }] => computed.contains(name.as_str()),
            [list] => {
                values.extend(list.parts('[').into_iter().flatten());
                false
            }
            [name, next] => {
                name.is_word("List") || name.is_word("Filtered") || next.parts('[').is_some()
            }
            _ => value.iter().any(is_operator),
        };
        if is_computed {
            return true;
        }
    }
    false
}

fn has_written_list(items: &[Item]) -> bool {
    let holds_one = |group: &Item| matches!(&group.kind, Kind::Group(_, inner) if inner.iter().any(is_transformation));
    all_groups(items).any(|(_, group)| holds_one(group))
}

/// Warns of calls such as `MinimalAutomaton(Automaton(…))`, whose result is another automaton.
pub(super) fn warn_of_wrapped(source: &Source<'_>, items: &[Item]) {
    for (name, group) in all_groups(items) {
        let only_looks = ["Is", "Draw", "Dot"].iter().any(|verb| name.starts_with(verb));
        let mut arguments = group.parts('(').into_iter().flatten().flatten();
        if name.contains("Aut") && !only_looks && arguments.any(|item| item.is_word("Automaton")) {
            let doubt = "is not carried out; its argument is taken as it is written";
            source.warn(group.place, format!("`{name}`"), doubt);
        }
    }
}

fn is_permutation(items: &[Item]) -> bool {
    let is_point = |part: &&[Item]| matches!(part, [Item { kind: Kind::Number(_), .. }]);
    let is_cycle = |item: &Item| {
        item.parts('(').is_some_and(|parts| parts.len() > 1 && parts.iter().all(is_point))
    };
    !items.is_empty() && items.iter().all(is_cycle)
}

#[derive(Default)]
struct Script<'a> {
    /// The expressions of the transformations, in the order of the file, which is that of the letters.
    written: Vec<&'a [Item]>,
    variables: HashMap<&'a str, usize>,
    /// The lists of nothing but variables, as positions in `written`.
    lists: Vec<Vec<usize>>,
    /// The places of lists in which variables stand beside other things.
    mixed_lists: Vec<usize>,
    /// The places of assignments such as `c := a * b`.
    products: Vec<usize>,
    /// The transformations whose variable has got another value, as positions in `written`.
    replaced: Vec<usize>,
}

impl<'a> Script<'a> {
    fn run(&mut self, statement: &'a [Item]) {
        for (name, group) in all_groups(statement) {
            let arguments =
                group.parts('(').filter(|_| takes_generators(name)).map(without_options);
            self.add_list(group.place, &arguments.or_else(|| group.parts('[')).unwrap_or_default());
        }
        if let Some((_, [first, sign, ..])) = assignment(statement) {
            let is_known = first.word().is_some_and(|name| self.variables.contains_key(name));
            if is_known && (sign.is_symbol('*') || sign.is_symbol('^')) {
                self.products.push(first.place);
            }
        }
        let known = self.written.len();
        let parts = statement.split(|item| item.is_symbol(',') || item.is_symbol('='));
        let parts = parts.filter(|part| part.iter().any(is_transformation));
        self.written
            .extend(parts.flat_map(|part| part.chunk_by(|_, next| !is_transformation(next))));
        self.replaced.extend(match assignment(statement) {
            Some((name, _)) if self.written.len() == known + 1 => {
                self.variables.insert(name, known)
            }
            Some((name, _)) => self.variables.remove(name),
            None => None,
        });
    }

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
    source: &Source<'_>,
    start: usize,
    items: &[Item],
) -> Result<Vec<NamedAutomaton>> {
    let mut script = Script::default();
    items.split(|item| item.is_symbol(';')).for_each(|statement| script.run(statement));
    let Script { written, mut lists, mixed_lists, products, replaced, .. } = script;
    if source.repeats_mistake(start, "every transformation that is written out is a letter,") {
        return Ok(vec![transformations::automaton(source, start, &written)?]);
    }
    if lists.is_empty() {
        let made = all_groups(items).find(|(name, _)| MAKERS.contains(name));
        if let Some(place) = mixed_lists.first().copied().or(made.map(|(_, group)| group.place)) {
            return Err(source.error(place, WRITE_IT_OUT));
        }
        for place in products {
            source.warn(place, "this assignment", NOT_CARRIED_OUT);
        }
        for index in replaced {
            let doubt = "is taken as a letter, though its variable gets another value";
            source.warn(written[index][0].place, "this transformation", doubt);
        }
        lists.push((0..written.len()).collect());
    }
    for place in mixed_lists {
        source.warn(
            place,
            "this list",
            "is passed over, since its generators are not all written out",
        );
    }
    let listed: HashSet<usize> = lists.iter().flatten().copied().collect();
    for (_, part) in written.iter().enumerate().filter(|(index, _)| !listed.contains(index)) {
        source.warn(
            part[0].place,
            "this transformation",
            "is in no list of generators, and is left out",
        );
    }
    let mut seen = HashSet::new();
    let automaton = |list: &Vec<usize>| {
        transformations::automaton(
            source,
            start,
            &Vec::from_iter(list.iter().map(|&index| written[index])),
        )
    };
    lists.iter().filter(|&list| seen.insert(list)).map(automaton).collect()
}
