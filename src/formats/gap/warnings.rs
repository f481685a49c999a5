//! Statements that only GAP could carry out, and that may change which automaton is meant.

use hashbrown::HashSet;

use super::syntax::{Item, Kind, all_groups, assignment};
use super::transformations::{MAKERS, is_transformation, takes_generators};
use crate::collections::fallible::Room;
use crate::formats::{SourceText, WarningKind};
use crate::trusted::Result;

const LIST_CHANGERS: &[&str] =
    &["Add", "AddSet", "Append", "Concatenation", "Difference", "Remove", "Union"];

/// Warns of each such statement. Those that may add a generator matter only if `has_generators`,
/// that is, in a file of transformations.
pub(super) fn warn_of_code(
    source: &SourceText<'_>,
    items: &[Item],
    has_generators: bool,
) -> Result<()> {
    // The variables whose values only GAP could work out.
    let mut computed = HashSet::new();
    for statement in source.polled(items.split(|item| item.is_symbol(';'))) {
        let is_unknown = |value: &[Item]| is_permutation(value) || is_computed(value, &computed);
        let changes_generators = |(name, group): (&str, &Item)| {
            MAKERS.contains(&name)
                || LIST_CHANGERS.contains(&name)
                || takes_generators(name) && group.parts('(').into_iter().flatten().any(is_unknown)
        };
        let (variable, value) = assignment(statement).unwrap_or_default();
        let is_written = |(_, group): (&str, &Item)| group.inner().iter().any(is_transformation);
        let may_add = is_permutation(value)
            || is_unknown(value) && all_groups(value).any(is_written)
            || assigns_at_run_time(statement)
            || all_groups(statement).any(changes_generators);
        if has_generators && may_add || all_groups(statement).any(makes_another_automaton) {
            source.warn(statement[0].place, "this statement", WarningKind::NOT_RUN);
        }
        if is_computed(value, &computed) {
            computed.with_room(1)?.insert(variable);
        } else {
            computed.remove(variable);
        }
    }
    Ok(())
}

/// Whether a statement assigns to an entry of a list, or does so in a loop or a branch.
fn assigns_at_run_time(statement: &[Item]) -> bool {
    let opens_body = |item: &Item| matches!(item.word(), Some("do" | "then" | "else" | "repeat"));
    matches!(statement, [_, index, colon, ..] if index.parts('[').is_some() && colon.is_symbol(':'))
        || statement.split(opens_body).skip(1).any(|body| assignment(body).is_some())
}

/// Whether a value or an entry of it multiplies, picks from a list, maps one, or is `computed`.
fn is_computed(mut value: &[Item], computed: &HashSet<&str>) -> bool {
    let is_operator = |item: &Item| ['*', '^', '{'].into_iter().any(|sign| item.is_symbol(sign));
    let mut open_lists = Vec::new();
    loop {
        match value {
            [Item { kind: Kind::Number(_), .. }, ..] => {}
            [name] if name.word().is_some_and(|name| computed.contains(name)) => return true,
            [list] => open_lists.extend(list.parts('[')),
            [name, _] if name.is_word("List") || name.is_word("Filtered") => return true,
            [_, index] if index.parts('[').is_some() => return true,
            _ if value.iter().any(is_operator) => return true,
            _ => {}
        }
        value = loop {
            let Some(parts) = open_lists.last_mut() else { return false };
            match parts.next() {
                Some(part) => break part,
                None => drop(open_lists.pop()),
            }
        };
    }
}

fn is_permutation(items: &[Item]) -> bool {
    let is_point = |part: &[Item]| matches!(part, [Item { kind: Kind::Number(_), .. }]);
    let is_cycle = |item: &Item| {
        item.parts('(')
            .is_some_and(|mut parts| parts.clone().nth(1).is_some() && parts.all(is_point))
    };
    !items.is_empty() && items.iter().all(is_cycle)
}

/// A call such as `MinimalAutomaton(Automaton(…))`.
fn makes_another_automaton((name, group): (&str, &Item)) -> bool {
    let only_looks = ["Is", "Draw", "Dot"].iter().any(|verb| name.starts_with(verb));
    let takes_one = || group.inner().iter().any(|item| item.is_word("Automaton"));
    name.contains("Aut") && !only_looks && takes_one()
}
