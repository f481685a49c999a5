//! Reduced, ordered decision diagrams with numbers at their ends. Equal functions are one node.

use hashbrown::HashMap;

use crate::trusted::diagnosis::Result;

/// The most input bits. It also bounds the depth of every recursion here.
pub(crate) const MAX_BITS: usize = 1024;

/// How much work a file of no length may cause.
const BASE_ALLOWANCE: usize = 1 << 21;

const END: u32 = 1 << 31;

/// A function from input vectors to numbers. As a condition, 0 is false and 1 is true.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Guard(pub(super) u32);

impl Guard {
    pub(crate) const FALSE: Self = Self::constant(0);
    pub(crate) const TRUE: Self = Self::constant(1);

    pub(super) const fn constant(value: u32) -> Self {
        Self(END | value)
    }

    pub(super) fn value(self) -> Option<u32> {
        self.0.checked_sub(END)
    }
}

impl Default for Guard {
    fn default() -> Self {
        Self::FALSE
    }
}

/// A test of one bit.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Node {
    pub(super) bit: u32,
    pub(super) branches: [Guard; 2],
}

/// The first bit that either function tests, and both functions for each value of it.
pub(super) fn split(functions: [(&[Node], Guard); 2]) -> (u32, [[Guard; 2]; 2]) {
    let untested = |guard| Node { bit: u32::MAX, branches: [guard; 2] };
    let tops = functions
        .map(|(nodes, guard)| nodes.get(guard.0 as usize).copied().unwrap_or(untested(guard)));
    let bit = tops[0].bit.min(tops[1].bit);
    let branch = |side: usize, value: usize| {
        if tops[side].bit == bit { tops[side].branches[value] } else { functions[side].1 }
    };
    (bit, [0, 1].map(|value| [branch(0, value), branch(1, value)]))
}

pub(crate) struct Overflow;

pub(super) enum Stop {
    Overflow,
    /// The vector with these bits set already has another value.
    Clash {
        other: u32,
        ones: Vec<u32>,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    And,
    Or,
    Xor,
    Assign(u32),
}

pub(crate) struct Diagrams {
    pub(super) nodes: Vec<Node>,
    numbers: HashMap<Node, Guard>,
    results: HashMap<(Operation, Guard, Guard), Guard>,
    allowance: usize,
}

impl Diagrams {
    /// The work allowed grows with the file, so that a long, plain file is never refused.
    pub(super) fn for_file_of(bytes: usize) -> Self {
        let allowance = (BASE_ALLOWANCE + 4 * bytes).min(END as usize / 2);
        Self { nodes: Vec::new(), numbers: HashMap::new(), results: HashMap::new(), allowance }
    }

    fn node(&mut self, bit: u32, branches: [Guard; 2]) -> Guard {
        if branches[0] == branches[1] {
            return branches[0];
        }
        *self.numbers.entry(Node { bit, branches }).or_insert_with(|| {
            self.nodes.push(Node { bit, branches });
            Guard(self.nodes.len() as u32 - 1)
        })
    }

    /// The condition that each listed bit has its value. The bits must ascend.
    pub(crate) fn cube(&mut self, bits: impl DoubleEndedIterator<Item = (usize, bool)>) -> Guard {
        bits.rev().fold(Guard::TRUE, |rest, (bit, value)| {
            self.node(bit as u32, if value { [Guard::FALSE, rest] } else { [rest, Guard::FALSE] })
        })
    }

    pub(crate) fn and(&mut self, a: Guard, b: Guard) -> Result<Guard, Overflow> {
        self.apply(Operation::And, a, b).map_err(|_| Overflow)
    }

    pub(crate) fn or(&mut self, a: Guard, b: Guard) -> Result<Guard, Overflow> {
        self.apply(Operation::Or, a, b).map_err(|_| Overflow)
    }

    pub(crate) fn not(&mut self, a: Guard) -> Result<Guard, Overflow> {
        self.apply(Operation::Xor, a, Guard::TRUE).map_err(|_| Overflow)
    }

    /// `function`, but `value` wherever `guard` holds. There it must have been 0 or `value`.
    pub(super) fn assign(
        &mut self,
        function: Guard,
        guard: Guard,
        value: u32,
    ) -> Result<Guard, Stop> {
        self.apply(Operation::Assign(value), function, guard)
    }

    fn apply(&mut self, operation: Operation, a: Guard, b: Guard) -> Result<Guard, Stop> {
        use Operation::{And, Assign, Or, Xor};
        match (operation, a.value(), b.value()) {
            (And, Some(0), _)
            | (And, _, Some(1))
            | (Or, Some(1), _)
            | (Or | Assign(_), _, Some(0)) => return Ok(a),
            (And, Some(1), _) | (And, _, Some(0)) | (Or, Some(0), _) | (Or, _, Some(1)) => {
                return Ok(b);
            }
            (Xor, Some(a), Some(b)) => return Ok(Guard::constant(a ^ b)),
            (Assign(value), Some(old), Some(_)) if old == 0 || old == value => {
                return Ok(Guard::constant(value));
            }
            (Assign(_), Some(other), Some(_)) => {
                return Err(Stop::Clash { other, ones: Vec::new() });
            }
            _ => {}
        }
        if let Some(&known) = self.results.get(&(operation, a, b)) {
            return Ok(known);
        }
        self.allowance = self.allowance.checked_sub(1).ok_or(Stop::Overflow)?;
        let (bit, [low, high]) = split([(&self.nodes, a), (&self.nodes, b)]);
        let low = self.apply(operation, low[0], low[1])?;
        let high = self.apply(operation, high[0], high[1]).map_err(|mut stop| {
            if let Stop::Clash { ones, .. } = &mut stop {
                ones.push(bit);
            }
            stop
        })?;
        let result = self.node(bit, [low, high]);
        self.results.insert((operation, a, b), result);
        Ok(result)
    }
}
