//! Lists that are closed under the letters, up to some depth.

use crate::collections::Interner;
use crate::trusted::answer::{Item, List};
use crate::trusted::memory::{collect, push, reserved};
use crate::trusted::{Automaton, Letter, Meter, Result};

/// Lists all sets that the letters make of the roots, breadth-first. `None` if that outgrows the
/// budget, in which each hint and each entry of a set costs 1.
///
/// `child` writes what a letter makes of a set, and says whether the verifier will ask for that
/// child. If not, the hint is 0. Items as deep as the `horizon` get no hints.
pub(super) fn closure<'r, T: Copy + Eq + std::hash::Hash + 'r>(
    automaton: &Automaton,
    roots: impl IntoIterator<Item = &'r [T]>,
    mut child: impl FnMut(&[T], Letter, &mut Vec<T>) -> Result<bool>,
    horizon: Option<usize>,
    budget: u64,
    meter: &Meter<'_>,
) -> Result<Option<Vec<Item<Vec<T>>>>> {
    /// The work of a look-up, which misses the cache.
    const LOOK_UP: usize = 64;
    let mut sets = Interner::default();
    for root in roots {
        sets.intern(root, meter)?;
    }
    let (mut items, mut next) = (Vec::new(), Vec::new());
    let (mut depth, mut level_end) = (0, sets.len());
    let mut cost = 0;
    while items.len() < sets.len() {
        if items.len() == level_end {
            depth += 1;
            level_end = sets.len();
        }
        let set = collect(sets.at(items.len()).iter().copied())?;
        let letters = if Some(depth) == horizon { 0 } else { automaton.letter_count() };
        let mut hints = reserved(letters)?;
        for letter in (0..letters as u32).map(Letter) {
            meter.poll(LOOK_UP + set.len())?;
            let known = sets.len();
            let has_child = child(&set, letter, &mut next)?;
            hints.push(if has_child { sets.intern(&next, meter)? } else { 0 });
            cost += 1 + ((sets.len() - known) * next.len()) as u64;
        }
        if cost > budget {
            return Ok(None);
        }
        push(&mut items, Item { depth: depth as u32, set, hints: List(hints) })?;
    }
    Ok(Some(items))
}

/// The same items, with another form of each set.
pub(super) fn converted<T, U>(
    items: Vec<Item<T>>,
    mut convert: impl FnMut(T) -> Result<U>,
) -> Result<Vec<Item<U>>> {
    let mut converted = reserved(items.len())?;
    for Item { depth, set, hints } in items {
        converted.push(Item { depth, set: convert(set)?, hints });
    }
    Ok(converted)
}
