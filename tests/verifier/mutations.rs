//! Every single change to a certificate.

use crate::support::raw::Raw;

/// Every value that could mean something for an automaton of this size, and the extremes.
fn other_values(value: u32, states: u32) -> impl Iterator<Item = u32> {
    (0..=2 * states).chain([1 << 31, u32::MAX - 1, u32::MAX]).filter(move |&other| other != value)
}

/// The list emptied, cut, doubled, rotated or reversed, or with an item dropped, repeated or swapped.
fn rearranged<T: Clone + PartialEq>(list: &[T]) -> Vec<Vec<T>> {
    let mut lists = vec![[list, list].concat(), list.iter().rev().cloned().collect()];
    for at in 0..list.len() {
        let (before, after) = list.split_at(at);
        lists.extend([before.to_vec(), [after, before].concat(), [before, &after[1..]].concat()]);
        lists.extend([[before, &after[..1], after].concat(), [list, &after[..1]].concat()]);
        for other in 0..at {
            let mut swapped = list.to_vec();
            swapped.swap(at, other);
            lists.push(swapped);
        }
    }
    lists.retain(|changed| changed != list);
    lists
}

/// The same, and with a number changed or added.
fn changed_numbers(list: &[u32], states: u32) -> Vec<Vec<u32>> {
    let mut lists = rearranged(list);
    for at in 0..=list.len() {
        for value in other_values(list.get(at).copied().unwrap_or(u32::MAX), states) {
            lists.push([&list[..at], &[value], list.get(at + 1..).unwrap_or(&[])].concat());
        }
    }
    lists
}

/// Visits each forgery. One copy is changed and changed back, which is what makes 10⁸ feasible.
pub fn for_each_forgery(original: &Raw, mut visit: impl FnMut(&Raw)) {
    let (mut raw, states) = (original.clone(), original.states);
    macro_rules! try_each {
        ($field:expr, $values:expr) => {
            for value in $values {
                let before = std::mem::replace(&mut $field, value);
                visit(&raw);
                $field = before;
            }
        };
    }
    try_each!(raw.states, other_values(states, states));
    try_each!(raw.letters, other_values(original.letters, states));
    try_each!(raw.digest[0], [original.digest[0] ^ 1]);
    try_each!(raw.completely_reachable, [!original.completely_reachable]);
    try_each!(raw.history, rearranged(&original.history));
    for (index, step) in original.history.iter().enumerate() {
        try_each!(raw.history[index].vertex, other_values(step.vertex, states));
        try_each!(raw.history[index].letter, other_values(step.letter, states));
        try_each!(raw.history[index].target, other_values(step.target, states));
        let prefixes = other_values(step.prefix.unwrap_or(1 << 31), states).map(Some);
        try_each!(raw.history[index].prefix, prefixes.chain(step.prefix.map(|_| None)));
        try_each!(raw.history[index].cycle, changed_numbers(&step.cycle, states));
        let pairs = other_values(step.vertex, states).map(|other| vec![step.vertex, other]);
        try_each!(raw.history[index].cycle, pairs.filter(|pair| *pair != step.cycle));
    }
    let added = (0..states).map(|state| vec![state]).chain([vec![], (0..states).collect()]);
    let added = added.map(|set| [&original.complements[..], &[set]].concat());
    for complements in rearranged(&original.complements).into_iter().chain(added) {
        // With the verdict left alone, and with it made to fit.
        let completely_reachable = complements.is_empty();
        visit(&Raw { complements: complements.clone(), completely_reachable, ..raw.clone() });
        if completely_reachable != raw.completely_reachable {
            try_each!(raw.complements, [complements]);
        }
    }
    for (index, set) in original.complements.iter().enumerate() {
        try_each!(raw.complements[index], changed_numbers(set, states));
    }
}
