//! Steps of a circuit as a formula, and the SAT solver that answers questions about it.
//!
//! A formula is a graph of AND nodes, in AIGER's literals. Constants are folded and equal nodes
//! shared. The solver learns of a node only when a question depends on it, and only in the polarity
//! that the question needs, as in Plaisted and Greenbaum's encoding.
//!
//! The solver is batsat, a port of MiniSat. Its work is counted, never timed, and it draws no random
//! numbers, so it does the same on every machine.

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, Var, lbool};
use hashbrown::HashMap;

use crate::collections::WorkLimit;
use crate::trusted::aiger::{FALSE, Literal, Netlist, TRUE, positive, variable};
use crate::trusted::circuit::{Cube, Digit};
use crate::trusted::{Error, Meter, Result};

/// A node takes some hundred bytes in the solver, so it costs this much of the budget.
const BUDGET_PER_NODE: u64 = 16;

// What the parts of a search cost, in units of work.
const GATE_WORK: usize = 10;
const NODE_WORK: usize = 60;
const CLAUSE_WORK: usize = 200;
const DECISION_WORK: usize = 150;
const PROPAGATION_WORK: u64 = 90;
const CONFLICT_WORK: u64 = 4000;

/// A three-valued signal: the literals that say that it is 1, and that it is 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Rails {
    pub(super) is_one: Literal,
    pub(super) is_zero: Literal,
}

impl Rails {
    /// A signal that is never x.
    pub(super) fn binary(literal: Literal) -> Self {
        Self { is_one: literal, is_zero: literal ^ 1 }
    }

    pub(super) fn constant(digit: Digit) -> Self {
        Self { is_one: (digit == Digit::One).into(), is_zero: (digit == Digit::Zero).into() }
    }

    /// The literal that says that the signal has this value.
    pub(super) fn is(self, value: bool) -> Literal {
        if value { self.is_one } else { self.is_zero }
    }
}

#[derive(Clone, Copy, Default)]
struct Node {
    /// `None` for a free variable.
    operands: Option<[Literal; 2]>,
    solver_variable: Option<Var>,
    /// Whether the solver knows what the node's positive, and its negative, literal imply.
    is_defined: [bool; 2],
}

pub(super) struct Formula<'a> {
    solver: Solver<Watch<'a>>,
    meter: &'a Meter<'a>,
    nodes: Vec<Node>,
    most_nodes: usize,
    by_operands: HashMap<[Literal; 2], Literal>,
    /// Room for the clause that is being added.
    clause: Vec<Lit>,
}

impl<'a> Formula<'a> {
    /// A formula that outgrows the budget fails with [`Error::OutOfWork`].
    pub(super) fn new(budget: u64, meter: &'a Meter<'a>) -> Self {
        let watch = Watch { meter, conflicts_left: 0 };
        let mut formula = Self {
            solver: Solver::new(SolverOpts::default(), watch),
            meter,
            nodes: vec![Node::default()],
            most_nodes: (budget / BUDGET_PER_NODE).min(1 << 28) as usize,
            by_operands: HashMap::new(),
            clause: Vec::new(),
        };
        formula.add_clause(&[TRUE]);
        formula
    }

    pub(super) fn variable(&mut self) -> Result<Literal> {
        self.add_node(None)
    }

    /// Any member of a cube: a constant for each 0 and 1, and a new variable for each x.
    pub(super) fn member_of(&mut self, cube: &[Digit]) -> Result<Vec<Rails>> {
        let signals = cube.iter().map(|&digit| match digit.known() {
            Some(_) => Ok(Rails::constant(digit)),
            None => self.variable().map(Rails::binary),
        });
        signals.collect()
    }

    /// An input vector for the solver to pick: a new variable for each driven input, and x for the
    /// others.
    pub(super) fn open_vector(&mut self, driven: impl Iterator<Item = bool>) -> Result<Vec<Rails>> {
        let free = Rails::constant(Digit::Unknown);
        driven
            .map(|is_driven| Ok(if is_driven { Rails::binary(self.variable()?) } else { free }))
            .collect()
    }

    fn and(&mut self, left: Literal, right: Literal) -> Result<Literal> {
        let operands = [left.min(right), left.max(right)];
        match operands {
            [FALSE, _] => return Ok(FALSE),
            [TRUE, other] => return Ok(other),
            _ if left == right => return Ok(left),
            _ if left == right ^ 1 => return Ok(FALSE),
            _ => {}
        }
        if let Some(&known) = self.by_operands.get(&operands) {
            self.meter.poll(NODE_WORK / 2)?;
            return Ok(known);
        }
        let node = self.add_node(Some(operands))?;
        self.by_operands.insert(operands, node);
        Ok(node)
    }

    fn or(&mut self, left: Literal, right: Literal) -> Result<Literal> {
        Ok(self.and(left ^ 1, right ^ 1)? ^ 1)
    }

    /// The literal that says that a signal is not x.
    pub(super) fn is_known(&mut self, signal: Rails) -> Result<Literal> {
        self.or(signal.is_one, signal.is_zero)
    }

    /// A new literal that, if it is true, makes one of these true.
    pub(super) fn any_of(&mut self, mut literals: Vec<Literal>) -> Result<Literal> {
        let any = self.variable()?;
        literals.push(any ^ 1);
        self.require_any(&literals)?;
        Ok(any)
    }

    /// The next state of a circuit.
    pub(super) fn step(
        &mut self,
        netlist: &Netlist,
        inputs: &[Rails],
        state: &[Rails],
    ) -> Result<Vec<Rails>> {
        self.meter.poll(GATE_WORK * netlist.variable_count())?;
        // For each literal of the netlist, the formula's literal that says that it is true.
        let mut is_true = Vec::with_capacity(2 * netlist.variable_count());
        for source in [Rails::constant(Digit::Zero)].iter().chain(inputs).chain(state) {
            is_true.extend([source.is_one, source.is_zero]);
        }
        for operands in &netlist.gates {
            let [left, right] = operands.map(|operand| rails_of(&is_true, operand));
            let is_one = self.and(left.is_one, right.is_one)?;
            let is_binary = left.is_zero == left.is_one ^ 1 && right.is_zero == right.is_one ^ 1;
            let is_zero =
                if is_binary { is_one ^ 1 } else { self.or(left.is_zero, right.is_zero)? };
            is_true.extend([is_one, is_zero]);
        }
        Ok(netlist.latches.iter().map(|latch| rails_of(&is_true, latch.next)).collect())
    }

    /// Demands from now on that one of the literals is true.
    pub(super) fn require_any(&mut self, literals: &[Literal]) -> Result<()> {
        if !literals.contains(&TRUE) {
            self.define(literals)?;
            self.meter.poll(CLAUSE_WORK + GATE_WORK * literals.len())?;
            self.add_clause(literals);
        }
        Ok(())
    }

    /// Demands from now on that two signals without x are equal if `condition` is true.
    pub(super) fn require_equal_if(
        &mut self,
        condition: Literal,
        left: Rails,
        right: Rails,
    ) -> Result<()> {
        if left != right {
            self.require_any(&[condition ^ 1, left.is_zero, right.is_one])?;
            self.require_any(&[condition ^ 1, left.is_one, right.is_zero])?;
        }
        Ok(())
    }

    /// Whether all `assumed` literals can be true together with what is required.
    pub(super) fn is_satisfiable(&mut self, assumed: &[Literal]) -> Result<bool> {
        self.define(assumed)?;
        let assumed = Vec::from_iter(assumed.iter().map(|&literal| self.solver_literal(literal)));
        // The solver tells its propagations only between calls. So it searches in slices, which
        // double for as long as the work that is left would pay for one.
        let mut conflicts = 100;
        loop {
            self.solver.cb_mut().conflicts_left = conflicts;
            let before = self.search_work();
            let result = self.solver.solve_limited(&assumed);
            let work = self.search_work() - before;
            self.meter.poll(work.try_into().unwrap_or(usize::MAX))?;
            if result != lbool::UNDEF {
                return Ok(result == lbool::TRUE);
            }
            let affordable = self.meter.work_left() / (work / conflicts).max(1);
            conflicts = (2 * conflicts).min(affordable.max(100));
        }
    }

    /// After a satisfiable question, the value of a constant or a free variable. A variable that
    /// plays no part is false.
    pub(super) fn holds(&self, literal: Literal) -> bool {
        let solver_variable = self.nodes[variable(literal)].solver_variable;
        let value =
            solver_variable.is_some_and(|known| self.solver.value_var(known) == lbool::TRUE);
        value != (literal & 1 == 1)
    }

    /// Likewise for some signals.
    pub(super) fn cube(&self, signals: &[Rails]) -> Cube {
        let digits = signals.iter().map(|signal| {
            match (self.holds(signal.is_one), self.holds(signal.is_zero)) {
                (false, false) => Digit::Unknown,
                (is_one, _) => Digit::of(is_one),
            }
        });
        Cube(digits.collect())
    }

    /// The [`cube`](Self::cube) of each input vector.
    pub(super) fn word(&self, vectors: &[Vec<Rails>]) -> Vec<Cube> {
        vectors.iter().map(|vector| self.cube(vector)).collect()
    }

    /// After an unsatisfiable question, whether its refutation rests on this assumed literal.
    pub(super) fn is_in_core(&self, literal: Literal) -> bool {
        let solver_variable = self.nodes[variable(literal)].solver_variable;
        solver_variable.is_some_and(|known| self.solver.unsat_core_contains_var(known))
    }

    fn search_work(&self) -> u64 {
        PROPAGATION_WORK * self.solver.num_propagations()
            + CONFLICT_WORK * self.solver.num_conflicts()
    }

    fn add_node(&mut self, operands: Option<[Literal; 2]>) -> Result<Literal> {
        self.meter.poll(NODE_WORK)?;
        if self.nodes.len() >= self.most_nodes {
            return Err(Error::OutOfWork);
        }
        self.nodes.push(Node { operands, ..Node::default() });
        Ok(positive(self.nodes.len() - 1))
    }

    /// Tells the solver what follows if these literals are true.
    fn define(&mut self, literals: &[Literal]) -> Result<()> {
        let mut pending = literals.to_vec();
        while let Some(literal) = pending.pop() {
            let (node, is_negated) = (&mut self.nodes[variable(literal)], literal & 1 == 1);
            let was_defined =
                std::mem::replace(&mut node.is_defined[usize::from(is_negated)], true);
            let Some([left, right]) = node.operands.filter(|_| !was_defined) else { continue };
            self.meter.poll(2 * CLAUSE_WORK)?;
            if is_negated {
                self.add_clause(&[literal ^ 1, left ^ 1, right ^ 1]);
                pending.extend([left ^ 1, right ^ 1]);
            } else {
                self.add_clause(&[literal ^ 1, left]);
                self.add_clause(&[literal ^ 1, right]);
                pending.extend([left, right]);
            }
        }
        Ok(())
    }

    fn add_clause(&mut self, literals: &[Literal]) {
        self.clause.clear();
        for &literal in literals {
            let literal = self.solver_literal(literal);
            self.clause.push(literal);
        }
        self.solver.add_clause_reuse(&mut self.clause);
    }

    fn solver_literal(&mut self, literal: Literal) -> Lit {
        let known = &mut self.nodes[variable(literal)].solver_variable;
        Lit::new(*known.get_or_insert_with(|| self.solver.new_var_default()), literal & 1 == 0)
    }
}

fn rails_of(is_true: &[Literal], literal: Literal) -> Rails {
    Rails { is_one: is_true[literal as usize], is_zero: is_true[literal as usize ^ 1] }
}

/// Stops the solver at the end of a slice, or when the meter fails. The meter keeps failing then.
struct Watch<'a> {
    meter: &'a Meter<'a>,
    conflicts_left: u64,
}

impl Callbacks for Watch<'_> {
    fn on_new_clause(&mut self, _clause: &[Lit], kind: ClauseKind) {
        if matches!(kind, ClauseKind::Learnt) {
            self.conflicts_left = self.conflicts_left.saturating_sub(1);
        }
    }

    /// The solver asks this before each decision.
    fn stop(&self) -> bool {
        self.conflicts_left == 0 || self.meter.poll(DECISION_WORK).is_err()
    }
}
