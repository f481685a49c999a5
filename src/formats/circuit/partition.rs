//! The classes of input vectors that no state so far tells apart, as one BDD.
//!
//! The BDD leads from a vector to the number of its class. Refining it by a function takes the
//! product of the two diagrams, in which each pair of an old class and a value that some vector
//! reaches becomes a new class. The partition keeps its nodes apart from the [`Manager`]'s, so each
//! coarser partition is freed as soon as it has been refined.

use std::mem::replace;
use std::ops::ControlFlow::{Break, Continue};

use hashbrown::HashMap;

use super::bdd::{Bdd, Manager, Node, Pair, Path, cofactors};
use crate::collections::fallible::Room;
use crate::table::{NO_BITS, NameList, Names};
use crate::trusted::memory::{filled, push};
use crate::trusted::{Meter, diagnosis::Result};

/// The most nodes and classes in a partition.
const MAX_SIZE: usize = 1 << 22;

/// Classes are numbered in the order of their least vectors, since 0 is always explored first.
pub(super) struct Partition {
    nodes: Vec<Node>,
    root: Bdd,
    pub(super) classes: usize,
}

impl Partition {
    /// The partition with all vectors in one class.
    pub(super) const WHOLE: Self = Self { nodes: Vec::new(), root: Bdd::constant(0), classes: 1 };

    pub(super) fn size(&self) -> usize {
        self.nodes.len() + self.classes
    }

    /// The first nodes of a part of the partition and of a function of the manager.
    fn tops(&self, bdds: &Manager<'_>, [part, function]: Pair) -> [Option<Node>; 2] {
        [self.nodes.get(part.0 as usize).copied(), bdds.top(function)]
    }

    /// Splits each class by the values of `function`, unless that makes the partition too large.
    ///
    /// Distinct pairs give distinct functions, so the product is reduced without a unique table.
    pub(super) fn refined(&self, bdds: &Manager<'_>, function: Bdd) -> Result<Option<Self>> {
        let mut finer = Self { classes: 0, ..Self::WHOLE };
        let mut known = HashMap::new();
        known.with_room(self.size())?;
        let (mut path, mut pair) = (Path::default(), [self.root, function]);
        loop {
            bdds.source.meter.poll(4)?;
            let result = if let Some(&result) = known.get(&pair) {
                result
            } else if finer.size() >= MAX_SIZE {
                return Ok(None);
            } else if pair.iter().all(|bdd| bdd.value().is_some()) {
                let class = Bdd::constant(finer.classes as u32);
                finer.classes += 1;
                *known.with_room(1)?.entry(pair).or_insert(class)
            } else {
                pair = path.descend(pair, self.tops(bdds, pair));
                continue;
            };
            let join = |pair, node| {
                push(&mut finer.nodes, node)?;
                Ok(*known.with_room(1)?.entry(pair).or_insert(Bdd(finer.nodes.len() as u32 - 1)))
            };
            match path.ascend(result, join)? {
                Continue(next) => pair = next,
                Break(root) => return Ok(Some(Self { root, ..finer })),
            }
        }
    }

    /// The value of `function` on each class. The partition must have been refined by it.
    pub(super) fn values(&self, bdds: &Manager<'_>, function: Bdd) -> Result<Vec<u32>> {
        let mut values = filled(self.classes, 0)?;
        let mut visited = filled(self.nodes.len(), false)?;
        let mut stack = vec![[self.root, function]];
        while let Some(pair @ [part, function]) = stack.pop() {
            bdds.source.meter.poll(1)?;
            if let (Some(class), Some(value)) = (part.value(), function.value()) {
                values[class as usize] = value;
            } else if !replace(&mut visited[part.0 as usize], true) {
                // A function that is constant on classes tests no bit that the partition skips.
                let (_, branches) = cofactors(pair, self.tops(bdds, pair));
                stack.extend(branches);
            }
        }
        Ok(values)
    }

    /// The name of each class's least vector, ascending.
    pub(super) fn least_vectors(&self, bits: usize, meter: &Meter<'_>) -> Result<Names> {
        let mut names = NameList::default();
        let mut visited = filled(self.nodes.len(), false)?;
        // Each entry is a function, how many of `ones` lead to its parent, and its own bit if set.
        let (mut stack, mut ones) = (vec![(self.root, 0, None)], Vec::new());
        while let Some((function, shared, one)) = stack.pop() {
            meter.poll(bits)?;
            ones.truncate(shared);
            ones.extend(one);
            match function.value() {
                Some(id) if id as usize == names.len() => names.push(&vector_name(bits, &ones))?,
                None if !replace(&mut visited[function.0 as usize], true) => {
                    let Node { bit, branches: [low, high] } = self.nodes[function.0 as usize];
                    stack.extend([(high, ones.len(), Some(bit)), (low, ones.len(), None)]);
                }
                _ => {}
            }
        }
        Ok(Names::listed(names))
    }
}

/// The bits with the first input leftmost. The one vector of no inputs is called `-`.
pub(super) fn vector_name(bits: usize, ones: &[u32]) -> String {
    if bits == 0 {
        return NO_BITS.into();
    }
    let mut name = vec!['0'; bits];
    for &bit in ones {
        name[bit as usize] = '1';
    }
    name.into_iter().collect()
}

#[cfg(test)]
mod tests {
    use super::super::bdd::tests::{BITS, from_table, random_table, vector, with_manager};
    use super::*;

    #[test]
    fn classes_are_the_distinct_behaviours_in_the_order_of_their_least_vectors() {
        with_manager(|bdds, rng| {
            for _ in 0..200 {
                let tables = Vec::from_iter((0..rng.usize(..5)).map(|_| random_table(rng, 3)));
                let functions = Vec::from_iter(tables.iter().map(|table| from_table(bdds, table)));
                let mut partition = Partition::WHOLE;
                for &function in &functions {
                    partition = partition.refined(bdds, function).unwrap().unwrap();
                }

                let act_alike =
                    |a: usize, b: usize| tables.iter().all(|table| table[a] == table[b]);
                let is_least = |&number: &usize| !(0..number).any(|less| act_alike(less, number));
                let least = Vec::from_iter((0..1 << BITS).filter(is_least));
                assert_eq!(partition.classes, least.len());
                let names = partition.least_vectors(BITS, &Meter::silent()).unwrap();
                assert_eq!(
                    Vec::from_iter(names.iter()),
                    Vec::from_iter(least.iter().copied().map(vector))
                );
                for (table, &function) in tables.iter().zip(&functions) {
                    let expected = Vec::from_iter(least.iter().map(|&number| table[number]));
                    assert_eq!(partition.values(bdds, function).unwrap(), expected);
                }
            }
        });
    }

    #[test]
    fn a_circuit_without_inputs_has_one_letter() {
        let names = Partition::WHOLE.least_vectors(0, &Meter::silent()).unwrap();
        assert_eq!(Vec::from_iter(names.iter()), ["-"]);
    }
}
