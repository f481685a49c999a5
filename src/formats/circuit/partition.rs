//! The classes of input vectors that no state so far tells apart, as one decision diagram.

use hashbrown::HashMap;

use super::bdd::{Diagrams, Guard, Node, Overflow, split};
use crate::table::NameList;
use crate::trusted::diagnosis::Result;

/// The most nodes and classes in a partition.
const MAX_SIZE: usize = 1 << 22;

/// The most characters in the names of all classes.
const MAX_NAME_BYTES: usize = 1 << 28;

/// Classes are numbered in the order of their least vectors, since 0 is always explored first.
pub(super) struct Partition {
    nodes: Vec<Node>,
    root: Guard,
    classes: usize,
}

impl Default for Partition {
    fn default() -> Self {
        Self { nodes: Vec::new(), root: Guard::constant(0), classes: 1 }
    }
}

impl Partition {
    pub(super) fn classes(&self) -> usize {
        self.classes
    }

    pub(super) fn size(&self) -> usize {
        self.nodes.len() + self.classes
    }

    /// Splits each class by the values of `function`.
    pub(super) fn refined(&self, diagrams: &Diagrams, function: Guard) -> Result<Self, Overflow> {
        let mut finer = Self { classes: 0, ..Self::default() };
        let mut known = HashMap::with_capacity(self.size());
        finer.root =
            finer.product([&self.nodes, &diagrams.nodes], [self.root, function], &mut known)?;
        Ok(finer)
    }

    /// Distinct pairs give distinct functions, so the product is reduced without a table of nodes.
    fn product(
        &mut self,
        nodes: [&[Node]; 2],
        pair: [Guard; 2],
        known: &mut HashMap<[u32; 2], Guard>,
    ) -> Result<Guard, Overflow> {
        if let Some(&result) = known.get(&pair.map(|guard| guard.0)) {
            return Ok(result);
        }
        if self.size() >= MAX_SIZE {
            return Err(Overflow);
        }
        let result = if pair.iter().all(|guard| guard.value().is_some()) {
            self.classes += 1;
            Guard::constant(self.classes as u32 - 1)
        } else {
            let (bit, [low, high]) = split([(nodes[0], pair[0]), (nodes[1], pair[1])]);
            let branches = [self.product(nodes, low, known)?, self.product(nodes, high, known)?];
            self.nodes.push(Node { bit, branches });
            Guard(self.nodes.len() as u32 - 1)
        };
        known.insert(pair.map(|guard| guard.0), result);
        Ok(result)
    }

    /// The value of `function` on each class. The partition must have been refined by it.
    pub(super) fn values(&self, diagrams: &Diagrams, function: Guard) -> Vec<u32> {
        let mut values = vec![0; self.classes];
        let mut visited = vec![false; self.nodes.len()];
        let mut stack = vec![[self.root, function]];
        while let Some([part, function]) = stack.pop() {
            if let (Some(class), Some(value)) = (part.value(), function.value()) {
                values[class as usize] = value;
            } else if !std::mem::replace(&mut visited[part.0 as usize], true) {
                // A function that is constant on classes tests no bit that the partition skips.
                stack.extend(split([(&self.nodes, part), (&diagrams.nodes, function)]).1);
            }
        }
        values
    }

    /// The name of each class's least vector, ascending.
    pub(super) fn least_vectors(&self, bits: usize) -> Result<NameList, Overflow> {
        if self.classes * bits > MAX_NAME_BYTES {
            return Err(Overflow);
        }
        let mut names = NameList::default();
        let mut visited = vec![false; self.nodes.len()];
        // Each entry is a function, how many of `ones` lead to its parent, and its own bit if set.
        let (mut stack, mut ones) = (vec![(self.root, 0, None)], Vec::new());
        while let Some((function, shared, one)) = stack.pop() {
            ones.truncate(shared);
            ones.extend(one);
            match function.value() {
                Some(class) if class as usize == names.len() => {
                    names.push(&vector_name(bits, &ones)).map_err(|_| Overflow)?
                }
                None if !std::mem::replace(&mut visited[function.0 as usize], true) => {
                    let Node { bit, branches: [low, high] } = self.nodes[function.0 as usize];
                    stack.extend([(high, ones.len(), Some(bit)), (low, ones.len(), None)]);
                }
                _ => {}
            }
        }
        Ok(names)
    }
}

/// The bits with the first input leftmost. The one vector of no inputs is called `-`.
pub(super) fn vector_name(bits: usize, ones: &[u32]) -> Box<str> {
    if bits == 0 {
        return "-".into();
    }
    let mut name = vec!['0'; bits];
    ones.iter().for_each(|&bit| name[bit as usize] = '1');
    name.into_iter().collect()
}
