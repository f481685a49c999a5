//! Multi-terminal binary decision diagrams, which are functions from input vectors to numbers.
//!
//! The diagrams are ordered and reduced: bits ascend along every path, no node has two equal
//! branches, and a unique table keeps each node once. Equal functions are therefore the same
//! [`Bdd`]. [`Manager::apply`] combines two functions by Shannon expansion, and remembers each
//! result in a computed table. No node is freed before its manager is.
//!
//! A path tests up to [`MAX_BITS`] bits, too many for recursion on a small stack, so the expansion
//! keeps its own stack, a [`Path`]. A short formula can have a huge diagram, so each manager has an
//! allowance of expansions, and refuses the file when that is spent.

use std::ops::ControlFlow::{self, Break, Continue};

use crate::advice::Refusal;
use crate::collections::Interner;
use crate::formats::SourceText;
use crate::trusted::memory::push;
use crate::trusted::{DetailedError, ErrorKind, diagnosis::Result};

/// The most input bits.
pub(crate) const MAX_BITS: usize = 1024;

/// The expansions that any file is allowed, however short.
const BASE_ALLOWANCE: usize = 1 << 21;

/// The bit that marks a [`Bdd`] as a constant. Without it, a `Bdd` is the index of a node.
const TERMINAL: u32 = 1 << 31;

/// A function from input vectors to numbers. As a condition, 0 is false and 1 is true.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Bdd(pub(super) u32);

impl Bdd {
    pub(crate) const FALSE: Self = Self::constant(0);
    pub(crate) const TRUE: Self = Self::constant(1);

    pub(super) const fn constant(value: u32) -> Self {
        Self(TERMINAL | value)
    }

    /// The value of a constant, or `None` for a function that tests a bit.
    pub(super) fn value(self) -> Option<u32> {
        self.0.checked_sub(TERMINAL)
    }
}

/// A test of one bit.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) bit: u32,
    pub(super) branches: [Bdd; 2],
}

pub(super) type Pair = [Bdd; 2];

/// The first bit that either function tests, and both functions for each value of it. `tops` are
/// their first nodes, which constants lack.
pub(super) fn cofactors(pair: Pair, tops: [Option<Node>; 2]) -> (u32, [Pair; 2]) {
    let bit = tops.iter().flatten().fold(u32::MAX, |bit, top| bit.min(top.bit));
    let branches = |side: usize| match tops[side] {
        Some(top) if top.bit == bit => top.branches,
        _ => [pair[side]; 2],
    };
    let (left, right) = (branches(0), branches(1));
    (bit, [[left[0], right[0]], [left[1], right[1]]])
}

/// The stack of a Shannon expansion of two functions, which takes the low branch first.
#[derive(Default)]
pub(super) struct Path(Vec<Frame>);

struct Frame {
    pair: Pair,
    bit: u32,
    high: Pair,
    /// The result of the low branch, once the high one is entered.
    low: Option<Bdd>,
}

impl Path {
    /// The bits whose high branch the path has taken. With all others 0, they lead to its end.
    fn ones(&self) -> Vec<u32> {
        self.0.iter().filter(|frame| frame.low.is_some()).map(|frame| frame.bit).collect()
    }

    /// Expands a pair, and gives the next to look at.
    pub(super) fn descend(&mut self, pair: Pair, tops: [Option<Node>; 2]) -> Pair {
        let (bit, [low, high]) = cofactors(pair, tops);
        self.0.push(Frame { pair, bit, high, low: None });
        low
    }

    /// Takes the result of the last pair, and joins the branches of each pair that it finishes.
    /// Gives the next pair to look at, or the result of the first.
    pub(super) fn ascend(
        &mut self,
        mut result: Bdd,
        mut join: impl FnMut(Pair, Node) -> Result<Bdd>,
    ) -> Result<ControlFlow<Bdd, Pair>> {
        while let Some(frame) = self.0.last_mut() {
            let Some(low) = frame.low.replace(result) else { return Ok(Continue(frame.high)) };
            result = join(frame.pair, Node { bit: frame.bit, branches: [low, result] })?;
            self.0.pop();
        }
        Ok(Break(result))
    }
}

/// The vector with the bits `ones` set already has the value `other`.
#[derive(Debug)]
pub(super) struct Clash {
    pub(super) other: u32,
    pub(super) ones: Vec<u32>,
}

#[derive(Clone, Copy)]
pub(crate) enum Operation {
    And,
    Or,
    Xor,
    /// The first function, but this value wherever the second holds. There it must have been 0 or
    /// that value.
    Assign(u32),
    /// The condition on the inputs that some outputs satisfy the first. Inputs are renumbered from 0.
    Project,
}

/// The nodes of all BDDs of one automaton.
pub(crate) struct Manager<'a> {
    pub(super) source: &'a SourceText<'a>,
    /// The unique table, of a bit and two branches each.
    nodes: Interner<u32>,
    /// The computed table, of an operation and two operands each.
    computed: Interner<u32>,
    /// The result for each entry of `computed`.
    results: Vec<Bdd>,
    /// How many more pairs may be expanded.
    allowance: usize,
    /// The bits that [`Operation::Project`] removes, ascending.
    pub(crate) outputs: Vec<u32>,
}

impl<'a> Manager<'a> {
    /// The work allowed grows with the file, so that a long, plain file is never refused.
    pub(super) fn new(source: &'a SourceText<'a>) -> Self {
        let allowance = (BASE_ALLOWANCE + 4 * source.text.len()).min(TERMINAL as usize / 2);
        Self {
            source,
            nodes: Interner::default(),
            computed: Interner::default(),
            results: Vec::new(),
            allowance,
            outputs: Vec::new(),
        }
    }

    /// The first node of a function, or `None` for a constant.
    pub(super) fn top(&self, bdd: Bdd) -> Option<Node> {
        if bdd.value().is_some() {
            return None;
        }
        let node = self.nodes.at(bdd.0 as usize);
        Some(Node { bit: node[0], branches: [Bdd(node[1]), Bdd(node[2])] })
    }

    /// The value on a vector of the characters 0 and 1.
    pub(super) fn value_at(&self, mut bdd: Bdd, vector: &str) -> u32 {
        while let Some(Node { bit, branches }) = self.top(bdd) {
            bdd = branches[usize::from(vector.as_bytes()[bit as usize] == b'1')];
        }
        bdd.0 - TERMINAL
    }

    /// The one function with this test and these branches, which must test only later bits.
    fn node(&mut self, Node { bit, branches: [low, high] }: Node) -> Result<Bdd> {
        self.source.meter.poll(16)?;
        if low == high {
            return Ok(low);
        }
        Ok(Bdd(self.nodes.intern(&[bit, low.0, high.0], self.source.meter)?))
    }

    /// The condition that each listed bit has its value. The bits must ascend.
    pub(crate) fn cube(
        &mut self,
        mut bits: impl DoubleEndedIterator<Item = (usize, bool)>,
    ) -> Result<Bdd> {
        bits.try_rfold(Bdd::TRUE, |rest, (bit, value)| {
            let branches = if value { [Bdd::FALSE, rest] } else { [rest, Bdd::FALSE] };
            self.node(Node { bit: bit as u32, branches })
        })
    }

    /// Applies any operation except [`Operation::Assign`], and so cannot clash.
    pub(crate) fn combine(
        &mut self,
        place: usize,
        operation: Operation,
        pair: Pair,
    ) -> Result<Bdd> {
        Ok(self.apply(place, operation, pair)?.expect("only an assignment can clash"))
    }

    /// Applies an operation to two functions. The inner error is the clash of an assignment, at its
    /// least vector. The outer one ends the reading: the allowance is spent, which is reported at
    /// `place`, or the call was cancelled, or memory ran out.
    pub(super) fn apply(
        &mut self,
        place: usize,
        operation: Operation,
        mut pair: Pair,
    ) -> Result<Result<Bdd, Clash>> {
        use Operation::{And, Assign, Or, Project, Xor};
        let code = match operation {
            And => 0,
            Or => 1,
            Xor => 2,
            Project => 3,
            Assign(value) => TERMINAL | value,
        };
        let mut path = Path::default();
        loop {
            let [a, b] = pair;
            let result = match (operation, a.value(), b.value()) {
                (And, Some(0), _) | (And, _, Some(1)) | (Or, Some(1), _) => a,
                (Or | Assign(_), _, Some(0)) | (Project, Some(_), _) => a,
                (And | Or, Some(_), _) | (And | Or, _, Some(_)) => b,
                (Xor, Some(a), Some(b)) => Bdd::constant(a ^ b),
                (Assign(new), Some(old), Some(_)) if old == 0 || old == new => Bdd::constant(new),
                (Assign(_), Some(other), Some(_)) => {
                    return Ok(Err(Clash { other, ones: path.ones() }));
                }
                _ => match self.computed.find(&[code, a.0, b.0]) {
                    Some(known) => self.results[known as usize],
                    None if self.allowance == 0 => return Err(too_complex(self.source, place)),
                    None => {
                        self.allowance -= 1;
                        pair = path.descend(pair, [self.top(a), self.top(b)]);
                        continue;
                    }
                },
            };
            let join = |[a, b]: Pair, node: Node| {
                let outputs = if matches!(operation, Project) { &self.outputs[..] } else { &[] };
                let result = match outputs.binary_search(&node.bit) {
                    Ok(_) => self.combine(place, Or, node.branches)?,
                    Err(before) => self.node(Node { bit: node.bit - before as u32, ..node })?,
                };
                self.computed.intern(&[code, a.0, b.0], self.source.meter)?;
                push(&mut self.results, result)?;
                Ok(result)
            };
            match path.ascend(result, join)? {
                Continue(next) => pair = next,
                Break(result) => return Ok(Ok(result)),
            }
        }
    }
}

pub(super) fn too_complex(source: &SourceText<'_>, place: usize) -> DetailedError {
    let cause = "the conditions split the inputs into too many cubes (the limit is about 2^22)";
    source.error(place, cause).of_kind(ErrorKind::TooLarge)
}

#[cfg(test)]
pub(super) mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::formats::ReadOptions;
    use crate::trusted::Meter;

    pub(crate) const BITS: usize = 5;

    /// Runs a test with an empty manager and a seeded generator.
    pub(crate) fn with_manager(test: impl FnOnce(&mut Manager<'_>, &mut Rng)) {
        let (options, meter) = (ReadOptions::default(), Meter::silent());
        let source = SourceText::new("", &options, &meter);
        test(&mut Manager::new(&source), &mut Rng::with_seed(1));
    }

    /// The name of a vector. Input 0 is the highest bit of its number, so both ascend together.
    pub(crate) fn vector(number: usize) -> String {
        format!("{number:0BITS$b}")
    }

    /// The values on all vectors, ascending.
    pub(crate) fn truth_table(bdds: &Manager<'_>, bdd: Bdd) -> Vec<u32> {
        (0..1 << BITS).map(|number| bdds.value_at(bdd, &vector(number))).collect()
    }

    /// The function with this truth table, built without `apply`.
    pub(crate) fn from_table(bdds: &mut Manager<'_>, table: &[u32]) -> Bdd {
        if let [value] = table {
            return Bdd::constant(*value);
        }
        let (low, high) = table.split_at(table.len() / 2);
        let branches = [from_table(bdds, low), from_table(bdds, high)];
        bdds.node(Node { bit: BITS as u32 - table.len().ilog2(), branches }).unwrap()
    }

    /// A truth table with values below `values`, which ignores some of the inputs.
    pub(crate) fn random_table(rng: &mut Rng, values: u32) -> Vec<u32> {
        let table = Vec::from_iter((0..1 << BITS).map(|_| rng.u32(..values)));
        let tested = rng.usize(..table.len());
        (0..table.len()).map(|number| table[number & tested]).collect()
    }

    #[test]
    fn connectives_give_the_one_node_of_their_truth_table() {
        with_manager(|bdds, rng| {
            for _ in 0..200 {
                let (left, right) = (random_table(rng, 2), random_table(rng, 2));
                let pair = [from_table(bdds, &left), from_table(bdds, &right)];
                for (operation, by_operands) in [
                    (Operation::And, [0, 0, 0, 1]),
                    (Operation::Or, [0, 1, 1, 1]),
                    (Operation::Xor, [0, 1, 1, 0]),
                ] {
                    let operands = left.iter().zip(&right);
                    let expected =
                        Vec::from_iter(operands.map(|(a, b)| by_operands[(2 * a + b) as usize]));
                    let result = bdds.combine(0, operation, pair).unwrap();
                    assert_eq!(truth_table(bdds, result), expected);
                    assert!(result == from_table(bdds, &expected));
                }
            }
        });
    }

    #[test]
    fn an_assignment_sets_its_value_or_reports_the_least_clash() {
        with_manager(|bdds, rng| {
            for _ in 0..500 {
                let (old, guard) = (random_table(rng, 3), random_table(rng, 2));
                let pair = [from_table(bdds, &old), from_table(bdds, &guard)];
                let least_clash = (0..old.len()).find(|&at| guard[at] == 1 && old[at] == 1);
                match bdds.apply(0, Operation::Assign(2), pair).unwrap() {
                    Ok(result) => {
                        let expected =
                            (0..old.len()).map(|at| if guard[at] == 1 { 2 } else { old[at] });
                        assert_eq!(least_clash, None);
                        assert_eq!(truth_table(bdds, result), Vec::from_iter(expected));
                    }
                    Err(Clash { other, ones }) => {
                        let number = ones.iter().map(|&bit| 1 << (BITS - 1 - bit as usize)).sum();
                        assert_eq!((other, Some(number)), (1, least_clash));
                    }
                }
            }
        });
    }

    #[test]
    fn projection_quantifies_the_outputs_and_renumbers_the_inputs() {
        with_manager(|bdds, rng| {
            bdds.outputs = vec![1, 3];
            for _ in 0..200 {
                let table = random_table(rng, 2);
                let condition = from_table(bdds, &table);
                let result = bdds.combine(0, Operation::Project, [condition, Bdd::TRUE]).unwrap();
                for number in 0..table.len() {
                    let name = vector(number);
                    let inputs = [&name[0..1], &name[2..3], &name[4..5]].concat();
                    let has_same_inputs = |other: usize| (other ^ number) & 0b10101 == 0;
                    let holds = (0..table.len()).any(|at| has_same_inputs(at) && table[at] == 1);
                    assert_eq!(bdds.value_at(result, &inputs), u32::from(holds));
                }
            }
        });
    }

    #[test]
    fn a_cube_fixes_only_its_bits() {
        with_manager(|bdds, _| {
            let cube = bdds.cube([(0, true), (3, false)].into_iter()).unwrap();
            let expected = (0..1 << BITS).map(|number| u32::from(number & 0b10010 == 0b10000));
            assert_eq!(truth_table(bdds, cube), Vec::from_iter(expected));
        });
    }

    #[test]
    fn work_beyond_the_allowance_is_refused() {
        with_manager(|bdds, _| {
            let pair = [0, 1].map(|bit| bdds.cube(std::iter::once((bit, true))).unwrap());
            bdds.allowance = 1;
            let error = bdds.combine(0, Operation::Xor, pair).err().unwrap();
            assert_eq!(error.kind(), ErrorKind::TooLarge);
        });
    }
}
