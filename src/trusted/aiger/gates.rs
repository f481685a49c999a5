//! A circuit as ASCII AIGER and model checkers have it, with any numbering and with its gates in
//! any order, and the way from that to a [`Netlist`].
//!
//! The gates are ordered by a depth-first search with a stack of its own, so a chain of any length
//! fits a small call stack. Memory follows the number of definitions, however large their literals.

use std::collections::{BTreeMap, HashMap};

use super::netlist::{
    FALSE, Literal, Netlist, Register, check_input_count, initial_value, positive, variable,
};
use super::symbols::Symbols;
use crate::options::Options;
use crate::trusted::memory::{collect, filled, push, reserved};
use crate::trusted::{DetailedError, Error, ErrorKind, Meter, Place, diagnosis::Result};

/// The work that a look-up of a variable counts for, since it misses the cache.
const LOOK_UP: usize = 8;

/// A circuit in memory. Start from [`Circuit::default`].
///
/// Signals are AIGER's *literals*: `2 * v` is the variable `v`, and `2 * v + 1` its negation. The
/// literal 0 is false and 1 is true. Each other variable that is used must be defined once, by its
/// even literal. The numbering may have gaps, and the gates may come in any order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Circuit {
    /// The literal of each input.
    pub inputs: Vec<u32>,
    /// For each latch: its literal, the literal of its next value, and its initial value. The
    /// initial value is 0, 1, or the latch's own literal if it may be either.
    pub latches: Vec<[u32; 3]>,
    /// For each AND gate: its literal, and those of its two operands.
    pub gates: Vec<[u32; 3]>,
    /// The literals that must be true in every step.
    pub constraints: Vec<u32>,
    /// The names of those inputs that have one, by their position in `inputs`.
    pub input_names: BTreeMap<usize, String>,
    /// The names of those latches that have one, by their position in `latches`.
    pub latch_names: BTreeMap<usize, String>,
}

/// The part of a circuit that an error is about, by its position in its list.
#[derive(Clone, Copy)]
pub(super) enum Part {
    Input(usize),
    Latch(usize),
    Gate(usize),
    Constraint(usize),
    /// One of the literals that are only checked, such as outputs.
    Observed(usize),
}

/// Makes the error for a part and a cause. A file names a line, and a caller in memory the part.
pub(super) type Blame<'a> = &'a dyn Fn(Part, String) -> DetailedError;

impl Netlist {
    /// Checks a circuit in memory. The netlist is the one that [`Self::read`] makes of the same
    /// circuit in ASCII AIGER, so a certificate for either is valid for the other.
    ///
    /// # Errors
    /// - [`Error::InvalidArgument`], with the part, if the circuit breaks a rule of [`Circuit`].
    /// - [`Error::OutOfMemory`] if an allocation fails.
    /// - [`Error::Cancelled`] if [`Options::progress`] asks to stop.
    pub fn from_circuit(circuit: &Circuit, options: &Options<'_>) -> Result<Self> {
        circuit.to_netlist(&Meter::new(options))
    }
}

impl Circuit {
    /// Checks and renumbers the circuit. An error names the part that is wrong.
    pub(crate) fn to_netlist(&self, meter: &Meter<'_>) -> Result<Netlist> {
        let blame = |part, cause| {
            let (list, position) = match part {
                Part::Input(position) => ("input", position),
                Part::Latch(position) => ("latch", position),
                Part::Gate(position) => ("gate", position),
                Part::Constraint(position) => ("constraint", position),
                Part::Observed(position) => ("output", position),
            };
            Error::InvalidArgument(format!("{list} {position}: {cause}")).into()
        };
        check_input_count(self.inputs.len()).map_err(|cause| {
            DetailedError::new(Error::InvalidArgument(cause), ErrorKind::TooLarge, Place::default())
        })?;
        self.renumbered(&[], &blame, meter)
    }

    /// [`Self::to_netlist`] with the caller's errors. The `observed` literals must be defined too.
    pub(super) fn renumbered(
        &self,
        observed: &[Literal],
        blame: Blame<'_>,
        meter: &Meter<'_>,
    ) -> Result<Netlist> {
        let mut renumbering = Renumbering::new(self, blame, meter)?;
        let gates = renumbering.order_gates()?;
        let mut latches = reserved(self.latches.len())?;
        for (position, &[latch, next, reset]) in self.latches.iter().enumerate() {
            let part = Part::Latch(position);
            let initial = initial_value(latch, reset).map_err(|cause| blame(part, cause))?;
            latches.push(Register { next: renumbering.literal(next, part)?, initial });
        }
        let mut constraints = reserved(self.constraints.len())?;
        for (position, &literal) in self.constraints.iter().enumerate() {
            constraints.push(renumbering.literal(literal, Part::Constraint(position))?);
        }
        for (position, &literal) in observed.iter().enumerate() {
            renumbering.literal(literal, Part::Observed(position))?;
        }
        let inputs = self.inputs.len();
        if let Some((&position, _)) = self.input_names.range(inputs..).next() {
            return Err(blame(Part::Input(position), "it has a name, but does not exist".into()));
        }
        if let Some((&position, _)) = self.latch_names.range(latches.len()..).next() {
            return Err(blame(Part::Latch(position), "it has a name, but does not exist".into()));
        }
        let input_names = Symbols::copied(&self.input_names)?;
        let latch_names = Symbols::copied(&self.latch_names)?;
        Ok(Netlist { inputs, latches, gates, constraints, input_names, latch_names })
    }
}

/// The way from a circuit's literals to those of its netlist.
struct Renumbering<'a> {
    circuit: &'a Circuit,
    blame: Blame<'a>,
    meter: &'a Meter<'a>,
    /// For each variable, the number of its definition: 0 for the constant, and then the inputs,
    /// the latches and the gates as the circuit lists them.
    definitions: HashMap<usize, usize>,
    /// For each definition, its literal in the netlist. A gate has none until it is placed.
    literals: Vec<Option<Literal>>,
}

impl<'a> Renumbering<'a> {
    fn new(circuit: &'a Circuit, blame: Blame<'a>, meter: &'a Meter<'a>) -> Result<Self> {
        let Circuit { inputs, latches, gates, .. } = circuit;
        let first_gate = 1 + inputs.len() + latches.len();
        let count = first_gate + gates.len();
        let mut definitions = HashMap::new();
        definitions.try_reserve(count)?;
        definitions.insert(variable(FALSE), 0);
        let inputs = inputs.iter().enumerate().map(|(at, &input)| (Part::Input(at), input));
        let latches = latches.iter().enumerate().map(|(at, latch)| (Part::Latch(at), latch[0]));
        let gates = gates.iter().enumerate().map(|(at, gate)| (Part::Gate(at), gate[0]));
        for (part, literal) in inputs.chain(latches).chain(gates) {
            meter.poll(LOOK_UP)?;
            if literal == FALSE || literal % 2 == 1 {
                let cause = format!("only an even literal from 2 can be defined, not {literal}");
                return Err(blame(part, cause));
            }
            if definitions.insert(variable(literal), definitions.len()).is_some() {
                return Err(blame(part, format!("the literal {literal} is defined twice")));
            }
        }
        let literals = collect((0..count).map(|at| (at < first_gate).then(|| positive(at))))?;
        Ok(Self { circuit, blame, meter, definitions, literals })
    }

    /// The number of the definition of a literal that `user` uses.
    fn definition(&self, literal: Literal, user: Part) -> Result<usize> {
        self.meter.poll(LOOK_UP)?;
        let undefined = || (self.blame)(user, format!("the literal {literal} is not defined"));
        self.definitions.get(&variable(literal)).copied().ok_or_else(undefined)
    }

    /// The netlist's form of a literal. If that is a gate, the gate must have been placed.
    fn literal(&self, literal: Literal, user: Part) -> Result<Literal> {
        let placed = self.literals[self.definition(literal, user)?];
        Ok(placed.expect("a gate is placed before it is used") ^ (literal & 1))
    }

    /// Places every gate after its operands, and otherwise in the order of their literals. So the
    /// order of the lines and of the operands does not matter, and a circuit that is numbered as
    /// binary AIGER demands keeps its numbers.
    fn order_gates(&mut self) -> Result<Vec<[Literal; 2]>> {
        let gates = &self.circuit.gates;
        let first_gate = self.literals.len() - gates.len();
        let mut ordered = reserved(gates.len())?;
        let mut is_entered = filled(gates.len(), false)?;
        let mut path = Vec::new();
        let mut roots = collect(0..gates.len())?;
        roots.sort_unstable_by_key(|&gate| gates[gate][0]);
        for root in roots {
            if !is_entered[root] {
                push(&mut path, root)?;
            }
            while let Some(&gate) = path.last() {
                is_entered[gate] = true;
                let ([literal, left, right], part) = (gates[gate], Part::Gate(gate));
                let (left, right) = (left.min(right), left.max(right));
                let operands = [self.definition(left, part)?, self.definition(right, part)?];
                match operands.into_iter().find(|&operand| self.literals[operand].is_none()) {
                    // A gate that is entered but not placed is on the path.
                    Some(operand) if is_entered[operand - first_gate] => {
                        let cause = format!("the gate {literal} depends on itself");
                        return Err((self.blame)(part, cause));
                    }
                    Some(operand) => push(&mut path, operand - first_gate)?,
                    None => {
                        let placed = positive(first_gate + ordered.len());
                        let (left, right) = (self.literal(left, part)?, self.literal(right, part)?);
                        ordered.push([left.max(right), left.min(right)]);
                        self.literals[first_gate + gate] = Some(placed);
                        path.pop();
                    }
                }
            }
        }
        Ok(ordered)
    }
}
