//! Every single change to a certificate.

use reachcert::Automaton;
use reachcert::circuit::Circuit;

use crate::support::circuits::last_variable;
use crate::support::raw::Raw;
use crate::support::raw_answer::{Image, Item, RawAnswer, Set, Word};
use crate::support::raw_circuit::{Group, RawCircuit};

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

/// Visits the certificate with each of some values in one of its fields. One copy is changed and
/// changed back, which is what makes 10⁸ feasible.
macro_rules! try_each {
    ($visit:ident($raw:ident), $field:expr, $values:expr) => {
        for value in $values {
            let before = std::mem::replace(&mut $field, value);
            $visit(&$raw);
            $field = before;
        }
    };
}

/// Visits each forgery of a verdict's certificate.
pub fn for_each_forgery(original: &Raw, mut visit: impl FnMut(&Raw)) {
    let (mut raw, states) = (original.clone(), original.states);
    try_each!(visit(raw), raw.states, other_values(states, states));
    try_each!(visit(raw), raw.letters, other_values(original.letters, states));
    try_each!(visit(raw), raw.digest[0], [original.digest[0] ^ 1]);
    try_each!(visit(raw), raw.completely_reachable, [!original.completely_reachable]);
    try_each!(visit(raw), raw.history, rearranged(&original.history));
    for (index, step) in original.history.iter().enumerate() {
        try_each!(visit(raw), raw.history[index].vertex, other_values(step.vertex, states));
        try_each!(visit(raw), raw.history[index].letter, other_values(step.letter, states));
        try_each!(visit(raw), raw.history[index].target, other_values(step.target, states));
        let prefixes = other_values(step.prefix.unwrap_or(1 << 31), states).map(Some);
        try_each!(visit(raw), raw.history[index].prefix, prefixes.chain(step.prefix.map(|_| None)));
        try_each!(visit(raw), raw.history[index].cycle, changed_numbers(&step.cycle, states));
        let pairs = other_values(step.vertex, states).map(|other| vec![step.vertex, other]);
        try_each!(visit(raw), raw.history[index].cycle, pairs.filter(|pair| *pair != step.cycle));
    }
    let added = (0..states).map(|state| vec![state]).chain([vec![], (0..states).collect()]);
    let added = added.map(|set| [&original.complements[..], &[set]].concat());
    for complements in rearranged(&original.complements).into_iter().chain(added) {
        // With the verdict left alone, and with it made to fit.
        let completely_reachable = complements.is_empty();
        visit(&Raw { complements: complements.clone(), completely_reachable, ..raw.clone() });
        if completely_reachable != raw.completely_reachable {
            try_each!(visit(raw), raw.complements, [complements]);
        }
    }
    for (index, set) in original.complements.iter().enumerate() {
        try_each!(visit(raw), raw.complements[index], changed_numbers(set, states));
    }
}

/// Visits each table that differs in one transition.
pub fn for_each_other_table(automaton: &Automaton, mut visit: impl FnMut(&Automaton)) {
    for (state, letter) in automaton.states().flat_map(|q| automaton.letters().map(move |a| (q, a)))
    {
        for target in automaton.states().filter(|&target| target != automaton.next(state, letter)) {
            let mut other = automaton.clone();
            other.set_next(state, letter, target).unwrap();
            visit(&other);
        }
    }
}

/// The list with each state added or taken out, which keeps it ascending.
fn toggled(set: &Set, states: u32) -> impl Iterator<Item = Set> {
    (0..states).map(move |state| (0..states).filter(|q| set.contains(q) != (*q == state)).collect())
}

/// Most other numbers would only break the order of a set.
fn other_sets(set: &Set, states: u32) -> impl Iterator<Item = Set> {
    let beyond = [states, u32::MAX].map(|state| [set, &[state][..]].concat());
    let moved = toggled(set, states).filter(|it| it.len() < set.len());
    let moved = moved.flat_map(move |less| Vec::from_iter(toggled(&less, states)));
    let moved = moved.filter(move |it| it.len() == set.len() && it != set);
    let disordered = [set.iter().rev().copied().collect(), [&set[..], set].concat(), vec![]];
    toggled(set, states)
        .chain(moved)
        .chain(beyond)
        .chain(disordered.into_iter().filter(move |it| it != set))
}

fn other_optional_sets(set: &Option<Set>, states: u32) -> Vec<Option<Set>> {
    match set {
        Some(set) => other_sets(set, states).map(Some).chain([None]).collect(),
        None => {
            let ends = [vec![], Vec::from_iter(0..states)];
            let near = ends.iter().flat_map(|set| toggled(set, states));
            near.chain(ends.clone()).map(Some).collect()
        }
    }
}

/// With a class changed, added or moved, or with a state put into another class.
fn other_classes(classes: &[Set], states: u32) -> Vec<Vec<Set>> {
    let mut patterns = rearranged(classes);
    for (at, class) in classes.iter().enumerate() {
        let with = |class| [&classes[..at], &[class], &classes[at + 1..]].concat();
        patterns.extend(other_sets(class, states).map(with));
    }
    for (state, home) in (0..states).flat_map(|q| (0..=classes.len()).map(move |at| (q, at))) {
        let mut moved = [classes, &[vec![]]].concat();
        moved.iter_mut().for_each(|class| class.retain(|&other| other != state));
        moved[home].push(state);
        moved[home].sort();
        moved.retain(|class| !class.is_empty());
        patterns.extend((moved != classes).then_some(moved));
    }
    patterns
}

/// With its items rearranged, or with a depth, a set or the hints of one changed.
fn other_lists<T: Clone + PartialEq>(
    list: &[Item<T>],
    letters: u32,
    other_sets: impl Fn(&T) -> Vec<T>,
) -> Vec<Vec<Item<T>>> {
    let mut lists = rearranged(list);
    for (at, item) in list.iter().enumerate() {
        let depths = other_values(item.depth, 1 + item.depth / 2);
        let mut hints = changed_numbers(&item.hints, list.len().div_ceil(2) as u32);
        if item.hints.is_empty() {
            hints.extend((0..list.len() as u32).map(|hint| vec![hint; letters as usize]));
        }
        let items = (depths.map(|depth| Item { depth, ..item.clone() }))
            .chain(other_sets(&item.set).into_iter().map(|set| Item { set, ..item.clone() }))
            .chain(hints.into_iter().map(|hints| Item { hints, ..item.clone() }));
        lists.extend(items.map(|item| [&list[..at], &[item], &list[at + 1..]].concat()));
    }
    lists
}

fn other_words(Word { phrases, symbols }: &Word, letters: u32) -> Vec<Word> {
    let bound = (letters + phrases.len() as u32).div_ceil(2);
    let halves = changed_numbers(phrases.as_flattened(), bound);
    let halves = halves.iter().filter(|halves| halves.len() % 2 == 0);
    let pairs = halves.map(|halves| halves.chunks(2).map(|pair| [pair[0], pair[1]]).collect());
    let rephrased = pairs.map(|phrases| Word { phrases, symbols: symbols.clone() });
    let respelled = changed_numbers(symbols, bound).into_iter();
    respelled.map(|symbols| Word { phrases: phrases.clone(), symbols }).chain(rephrased).collect()
}

/// Visits each forgery of an answer's certificate.
pub fn for_each_forged_answer(original: &RawAnswer, mut visit: impl FnMut(&RawAnswer)) {
    let RawAnswer { states, letters, .. } = *original;
    let mut raw = original.clone();
    try_each!(visit(raw), raw.states, [0, states + 1]);
    try_each!(visit(raw), raw.letters, [0, letters + 1]);
    try_each!(visit(raw), raw.digest[0], [original.digest[0] ^ 1]);
    try_each!(visit(raw), raw.goal, other_values(original.goal, 2));
    try_each!(visit(raw), raw.from, other_optional_sets(&original.from, states));
    try_each!(visit(raw), raw.target, other_optional_sets(&original.target, states));
    try_each!(visit(raw), raw.avoid, other_optional_sets(&original.avoid, states));
    // An absent field is given empty, and any other is dropped.
    try_each!(visit(raw), raw.word, [original.word.is_none().then(Default::default)]);
    try_each!(visit(raw), raw.images, [original.images.is_none().then(Default::default)]);
    try_each!(visit(raw), raw.preimages, [original.preimages.is_none().then(Default::default)]);
    try_each!(
        visit(raw),
        raw.predecessors,
        [original.predecessors.is_none().then(Default::default)]
    );
    if let Some(word) = &original.word {
        try_each!(visit(raw), raw.word, other_words(word, letters).into_iter().map(Some));
    }
    if let Some(images) = &original.images {
        let other_images = |Image { exact, states: set }: &Image| {
            let others = other_sets(set, states).map(|states| Image { exact: *exact, states });
            others.chain([Image { exact: !exact, states: set.clone() }]).collect()
        };
        try_each!(
            visit(raw),
            raw.images,
            other_lists(images, letters, other_images).into_iter().map(Some)
        );
    }
    if let Some(listed) = &original.preimages {
        let lists = other_lists(&listed.patterns, letters, |it| other_classes(it, states));
        try_each!(visit(raw), raw.preimages.as_mut().unwrap().patterns, lists);
        try_each!(
            visit(raw),
            raw.preimages.as_mut().unwrap().region,
            other_optional_sets(&listed.region, states)
        );
    }
    if let Some(listed) = &original.predecessors {
        let lists = other_lists(&listed.sets, letters, |set| other_sets(set, states).collect());
        try_each!(visit(raw), raw.predecessors.as_mut().unwrap().sets, lists);
        try_each!(
            visit(raw),
            raw.predecessors.as_mut().unwrap().complements,
            [!listed.complements]
        );
    }
}

/// With one digit changed to another of `digits`, or with a digit more or less.
fn other_cubes(cube: &str, digits: &str) -> Vec<String> {
    let mut cubes = vec![format!("{cube}{}", &digits[..1])];
    cubes.extend(cube.get(1..).map(String::from));
    for (at, old) in cube.char_indices() {
        let with = |digit| format!("{}{digit}{}", &cube[..at], &cube[at + 1..]);
        cubes.extend(digits.chars().filter(|&digit| digit != old).map(with));
    }
    cubes
}

/// The numbers below `count` and the next one, and the greatest of all.
fn other_numbers(number: u32, count: usize) -> impl Iterator<Item = u32> {
    (0..=count as u32).chain([u32::MAX]).filter(move |&other| other != number)
}

/// Visits each forgery of a circuit's certificate.
pub fn for_each_forged_initialization(original: &RawCircuit, mut visit: impl FnMut(&RawCircuit)) {
    const DIGITS: &str = "x01=";
    let RawCircuit { inputs, latches, gates, word, checkpoints, groups, .. } = original;
    let variables = (1 + inputs + latches + gates) as usize;
    let mut raw = original.clone();
    try_each!(visit(raw), raw.inputs, [inputs + 1]);
    try_each!(visit(raw), raw.latches, [latches + 1]);
    try_each!(visit(raw), raw.gates, [gates + 1]);
    try_each!(visit(raw), raw.digest[31], [original.digest[31] ^ 1]);
    try_each!(visit(raw), raw.roles, other_cubes(&original.roles, DIGITS));
    try_each!(visit(raw), raw.asked, other_cubes(&original.asked, "01"));
    for roles in other_cubes(&original.roles, DIGITS) {
        visit(&with_roles(original, roles));
    }

    try_each!(visit(raw), raw.word, rearranged(word));
    for (time, vector) in word.iter().enumerate() {
        try_each!(visit(raw), raw.word[time], other_cubes(vector, DIGITS));
    }
    try_each!(visit(raw), raw.checkpoints, rearranged(checkpoints));
    for (at, checkpoint) in checkpoints.iter().enumerate() {
        let times = other_numbers(checkpoint.time, word.len() + 1);
        try_each!(visit(raw), raw.checkpoints[at].time, times);
        try_each!(visit(raw), raw.checkpoints[at].state, other_cubes(&checkpoint.state, DIGITS));
        try_each!(visit(raw), raw.checkpoints[at].cases, rearranged(&checkpoint.cases));
        for (index, case) in checkpoint.cases.iter().enumerate() {
            let targets = other_numbers(case.target, checkpoints.len());
            try_each!(visit(raw), raw.checkpoints[at].cases[index].target, targets);
            try_each!(
                visit(raw),
                raw.checkpoints[at].cases[index].splits,
                rearranged(&case.splits)
            );
            for (depth, &split) in case.splits.iter().enumerate() {
                let others = other_numbers(split, variables);
                try_each!(visit(raw), raw.checkpoints[at].cases[index].splits[depth], others);
            }
        }
    }

    try_each!(visit(raw), raw.groups, rearranged(groups));
    for (at, Group { runs, cases }) in groups.iter().enumerate() {
        try_each!(visit(raw), raw.groups[at].runs, rearranged(runs));
        for (index, run) in runs.iter().enumerate() {
            try_each!(
                visit(raw),
                raw.groups[at].runs[index].state,
                other_cubes(&run.state, DIGITS)
            );
            let vectors = other_cubes(&run.inputs, DIGITS);
            try_each!(visit(raw), raw.groups[at].runs[index].inputs, vectors);
        }
        try_each!(visit(raw), raw.groups[at].cases, rearranged(cases));
        for (index, case) in cases.iter().enumerate() {
            let targets = other_numbers(case.target, groups.len());
            try_each!(visit(raw), raw.groups[at].cases[index].target, targets);
            let sources = changed_numbers(&case.sources, runs.len().div_ceil(2) as u32);
            try_each!(visit(raw), raw.groups[at].cases[index].sources, sources);
            try_each!(visit(raw), raw.groups[at].cases[index].splits, rearranged(&case.splits));
            for (depth, &[run, variable]) in case.splits.iter().enumerate() {
                let others = (other_numbers(run, runs.len()).map(|run| [run, variable]))
                    .chain(other_numbers(variable, variables).map(|variable| [run, variable]));
                try_each!(visit(raw), raw.groups[at].cases[index].splits[depth], others);
            }
        }
    }
}

/// With other roles, and with the vectors changed as far as `inputs` then demands.
fn with_roles(original: &RawCircuit, roles: String) -> RawCircuit {
    let fit = |vector: &mut String, own_role: char| {
        *vector = String::from_iter(vector.chars().zip(roles.chars()).map(|digits| match digits {
            (_, role) if role != own_role => role,
            ('=', _) => 'x',
            (digit, _) => digit,
        }));
    };
    let mut raw = original.clone();
    raw.word.iter_mut().for_each(|vector| fit(vector, '='));
    raw.groups.iter_mut().flat_map(|it| &mut it.runs).for_each(|run| fit(&mut run.inputs, 'x'));
    RawCircuit { roles, ..raw }
}

/// Visits each circuit in which one latch or one operand is negated, or is a nearby or constant
/// literal.
pub fn for_each_other_circuit(circuit: &Circuit, mut visit: impl FnMut(&Circuit)) {
    let others = |literal: u32, end: u32| {
        let others = [literal ^ 1, literal + 2, literal.saturating_sub(2), 1];
        others.into_iter().filter(move |&other| other != literal && other < end)
    };
    let mut other = circuit.clone();
    for (at, latch) in circuit.latches.iter().enumerate() {
        let end = 2 + 2 * last_variable(circuit) as u32;
        try_each!(visit(other), other.latches[at][1], others(latch[1], end));
    }
    for (at, gate) in circuit.gates.iter().enumerate() {
        try_each!(visit(other), other.gates[at][1], others(gate[1], gate[0]));
        try_each!(visit(other), other.gates[at][2], others(gate[2], gate[0]));
    }
}
