//! Lists that are closed under the letters, up to some depth, by plain breadth-first search.

use std::hash::Hash;
use std::ops::ControlFlow;

use crate::collections::Interner;
use crate::trusted::answer::{Evidence, Item, List};
use crate::trusted::memory::{collect, push, reserved};
use crate::trusted::{Letter, Lists, Meter, Result};
use crate::words::race::{Pace, Runner};

/// The work of a look-up, which misses the cache.
const LOOK_UP: usize = 64;

/// What the closures for one certificate have in common.
#[derive(Clone, Copy)]
pub(super) struct Limits<'a> {
    pub(super) letters: usize,
    /// Items as deep as this get no hints.
    pub(super) horizon: Option<usize>,
    /// Each hint, and each entry of a set, costs 1.
    pub(super) budget: u64,
    pub(super) meter: &'a Meter<'a>,
}

/// Lists all sets that the letters make of some roots. Its result is `None` if that outgrows the
/// budget.
///
/// Invariant: item i is set i of the interner.
pub(super) struct Closure<'a, T, Child, Finish> {
    name: &'static str,
    limits: Limits<'a>,
    /// They move into `sets` in the first turn.
    roots: Lists<T>,
    child: Child,
    finish: Finish,
    sets: Interner<T>,
    items: Vec<Item<Vec<T>>>,
    depth: usize,
    /// How many sets are at most `depth` deep.
    level_end: usize,
    cost: u64,
    pace: Pace,
}

impl<'a, T, Child, Finish> Closure<'a, T, Child, Finish>
where
    T: Copy + Eq + Hash,
    Child: FnMut(&[T], Letter, &mut Vec<T>) -> Result<bool>,
    Finish: Fn(Vec<Item<Vec<T>>>) -> Result<Evidence>,
{
    /// `child` writes what a letter makes of a set, and says whether the verifier will ask for that
    /// child. If not, the hint is 0. `finish` turns the items into a certificate's lists.
    pub(super) fn new(
        name: &'static str,
        limits: Limits<'a>,
        roots: Lists<T>,
        child: Child,
        finish: Finish,
    ) -> Self {
        Self {
            name,
            limits,
            roots,
            child,
            finish,
            sets: Interner::default(),
            items: Vec::new(),
            depth: 0,
            level_end: 0,
            cost: 0,
            pace: Pace::default(),
        }
    }

    /// Makes the item of the next set. `child` is scratch space.
    fn list_next_set(&mut self, child: &mut Vec<T>) -> Result<()> {
        let Limits { letters, horizon, meter, .. } = self.limits;
        if self.items.len() == self.level_end {
            self.depth += 1;
            self.level_end = self.sets.len();
        }
        let set = collect(self.sets.at(self.items.len()).iter().copied())?;
        meter.poll(LOOK_UP + set.len())?;
        let letters = if Some(self.depth) == horizon { 0 } else { letters };
        let mut hints = reserved(letters)?;
        for letter in (0..letters as u32).map(Letter) {
            meter.poll(LOOK_UP + set.len())?;
            let known = self.sets.len();
            let has_child = (self.child)(&set, letter, child)?;
            hints.push(if has_child { self.sets.intern(child, meter)? } else { 0 });
            self.cost += 1 + ((self.sets.len() - known) * child.len()) as u64;
        }
        push(&mut self.items, Item { depth: self.depth as u32, set, hints: List(hints) })
    }
}

impl<T, Child, Finish> Runner<Option<Evidence>> for Closure<'_, T, Child, Finish>
where
    T: Copy + Eq + Hash,
    Child: FnMut(&[T], Letter, &mut Vec<T>) -> Result<bool>,
    Finish: Fn(Vec<Item<Vec<T>>>) -> Result<Evidence>,
{
    fn name(&self) -> &'static str {
        self.name
    }

    fn advance(&mut self, work: u64) -> Result<ControlFlow<Option<Evidence>>> {
        let Limits { budget, meter, .. } = self.limits;
        let end = meter.work().saturating_add(work);
        for root in std::mem::take(&mut self.roots).iter() {
            meter.poll(LOOK_UP + root.len())?;
            self.sets.intern(root, meter)?;
            self.level_end = self.sets.len();
        }
        let mut child = Vec::new();
        while self.items.len() < self.sets.len() {
            if meter.work() >= end {
                return Ok(ControlFlow::Continue(()));
            }
            self.pace.note(self.items.len(), self.sets.len());
            self.list_next_set(&mut child)?;
            if self.cost > budget {
                // A race goes on without this closure, and can use its memory.
                (self.sets, self.items) = (Interner::default(), Vec::new());
                return Ok(ControlFlow::Break(None));
            }
        }
        self.sets = Interner::default();
        Ok(ControlFlow::Break(Some((self.finish)(std::mem::take(&mut self.items))?)))
    }

    fn setup_work(&self) -> u64 {
        (2 * LOOK_UP) as u64 * self.roots.len() as u64
    }

    fn pace(&self) -> &Pace {
        &self.pace
    }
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
