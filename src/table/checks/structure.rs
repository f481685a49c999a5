//! Patterns in the gaps of a partial machine that suggest a misreading, whatever the letters are
//! called.
//!
//! In a machine that is driven by events, most letters occur in few states, and many pairs never
//! meet. So each pattern here must explain *all* gaps, or hold on several edges.

use super::{Outline, WarningKind};
use crate::collections::{CountingSort, Interner, MeteredVectors};
use crate::table::sort;
use crate::trusted::{
    Lists, Result,
    memory::{collect, push},
};

/// The transitions on each letter, as `[source, target]` in the order of their sources.
type Edges = Lists<[u32; 2]>;

pub(super) fn judge(outline: &Outline<'_>) -> Result<()> {
    let keyed = outline.transitions.iter().map(|it| (it.letter as usize, [it.from, it.to]));
    let edges = Edges::grouped(outline.letters.len(), keyed, outline.meter)?;
    warn_of_complements(outline, &edges)?;
    warn_of_separate_alphabets(outline)?;
    warn_of_equal_edges(outline, &edges)?;
    warn_of_companions(outline, &edges)
}

/// The letters that some state lacks.
fn partial_letters<'a>(outline: &Outline<'_>, edges: &'a Edges) -> impl Iterator<Item = u32> + 'a {
    let states = outline.states.len();
    (0..).zip(edges.iter()).filter(move |(_, edges)| edges.len() < states).map(|(letter, _)| letter)
}

/// Two letters that would make the machine complete if they were one.
///
/// `start` and `stop` are such a pair in the simplest of machines, so there must be a third letter
/// to show that this writer gives every state every letter.
fn warn_of_complements(outline: &Outline<'_>, edges: &Edges) -> Result<()> {
    let [first, second] = collect(partial_letters(outline, edges).take(3))?[..] else {
        return Ok(());
    };
    let counts = [first, second].map(|letter| edges.at(letter as usize).len());
    if outline.letters.len() > 2
        && !counts.contains(&0)
        && counts[0] + counts[1] == outline.states.len()
        && outline.never_meet([first, second])?
    {
        warn_of_apart(outline, [first, second]);
    }
    Ok(())
}

/// Each state has all letters of one group and no others, and the groups are of one size. That is
/// how a machine looks whose states each test a signal of their own, as `full` and `not full`.
fn warn_of_separate_alphabets(outline: &Outline<'_>) -> Result<()> {
    // For each letter, the least letter of its group.
    let mut group_of = outline.meter.filled(outline.letters.len(), None)?;
    let Some(first_row) = outline.rows().next().filter(|row| row.len() > 1) else { return Ok(()) };
    let mut second_group = None;
    for row in outline.rows() {
        outline.meter.poll(row.len())?;
        let group = row[0].letter;
        let mut groups = row.iter().map(|it| *group_of[it.letter as usize].get_or_insert(group));
        let is_one_group = groups.all(|known| known == group);
        if row.len() != first_row.len() || !is_one_group {
            return Ok(());
        }
        if group != first_row[0].letter {
            second_group.get_or_insert(group);
        }
    }
    // Rows that share their least letter, but not all others, have made a group too large.
    let groups = (0..).zip(&group_of).filter(|&(letter, &group)| group == Some(letter)).count();
    let are_even = group_of.iter().flatten().count() == groups * first_row.len();
    if let Some(second_group) = second_group.filter(|_| are_even) {
        warn_of_apart(outline, [first_row[0].letter, second_group]);
    }
    Ok(())
}

fn warn_of_apart(outline: &Outline<'_>, pair: [u32; 2]) {
    let [first, second] = pair.map(|letter| outline.quoted_letter(letter));
    let subject = format!("the letters {first} and {second} never occur in the same state,");
    outline.log.warn(outline.place_of_letter(pair[1]), subject, WarningKind::APART);
}

/// Characters and numbers often act alike, as the digits do in a lexer. Words seldom do.
fn is_word(outline: &Outline<'_>, letter: u32) -> bool {
    outline.letters.name(letter).chars().filter(|c| c.is_alphabetic()).nth(1).is_some()
}

/// Two words that are always on the same edges, of which there are several.
fn warn_of_equal_edges(outline: &Outline<'_>, edges: &Edges) -> Result<()> {
    let (mut seen, mut first_with_edges) = (Interner::default(), Vec::new());
    for letter in partial_letters(outline, edges) {
        let edges = edges.at(letter as usize);
        outline.meter.poll(1 + edges.len())?;
        if edges.len() < 2 || !is_word(outline, letter) {
            continue;
        }
        match first_with_edges.get(seen.intern(edges, outline.meter)? as usize) {
            Some(&first) => warn_of_companion(outline, letter, first),
            None => push(&mut first_with_edges, letter)?,
        }
    }
    Ok(())
}

/// The machine is complete without some words, and each of those is only ever written on the edge
/// of a letter that stays, as `beep` is in `press, beep`.
fn warn_of_companions(outline: &Outline<'_>, edges: &Edges) -> Result<()> {
    let is_full = |letter: u32| edges.at(letter as usize).len() == outline.states.len();
    if !partial_letters(outline, edges).all(|letter| is_word(outline, letter)) {
        return Ok(());
    }
    let (mut example, mut full) = (None, Vec::new());
    for row in outline.rows() {
        outline.meter.poll(8 * row.len())?;
        full.clear();
        for transition in row.iter().filter(|it| is_full(it.letter)) {
            push(&mut full, ((transition.place, transition.to), transition.letter))?;
        }
        sort(&mut full, &Ord::cmp, outline.meter)?;
        for transition in row.iter().filter(|it| !is_full(it.letter)) {
            let edge = (transition.place, transition.to);
            let Ok(found) = full.binary_search_by_key(&edge, |&(edge, _)| edge) else {
                return Ok(());
            };
            example.get_or_insert((transition.letter, full[found].1));
        }
    }
    if let Some((letter, other)) = example {
        warn_of_companion(outline, letter, other);
    }
    Ok(())
}

fn warn_of_companion(outline: &Outline<'_>, letter: u32, other: u32) {
    let remark = format!(" always shares its edge, as with {},", outline.quoted_letter(other));
    outline.warn_of_letter(letter, &remark, WarningKind::COMPANION);
}
