//! `hoa`: the Hanoi Omega-Automata format, version 1. Acceptance and `properties:` are ignored.
//!
//! An edge's label is a Boolean formula over the atomic propositions. The parser evaluates it to a
//! BDD as it reads, with no syntax tree and no recursion, and [`Circuit`] finds the letters. For a
//! Mealy machine, the controllable propositions are outputs, and are projected out of each label.

mod tokens;

use std::mem::{replace, take};

use hashbrown::{HashMap, HashSet};

use tokens::Token;
pub(super) use tokens::comment_end;

use super::circuit::{Bdd, Circuit, MAX_BITS, Operation, StateTransitions};
use super::{Field, Lexer, SourceText, WarningKind, lowered};
use crate::advice::{Refusal, Setting};
use crate::collections::fallible::Room;
use crate::table::{Format, NamedAutomaton, Names, quoted};
use crate::trusted::memory::push;
use crate::trusted::{ErrorKind, diagnosis::Result};

pub(super) fn read(source: &SourceText<'_>) -> Result<Vec<NamedAutomaton>> {
    let mut lexer = Lexer::<Token<'_>>::new(source)?;
    let mut automata = Vec::new();
    while lexer.token != Token::EndOfFile {
        // `--ABORT--` withdraws an automaton, whatever state it was left in.
        let mut ahead = lexer.clone();
        while !matches!(ahead.token, Token::End | Token::Abort | Token::EndOfFile) {
            ahead.advance()?;
        }
        if ahead.token != Token::Abort {
            push(&mut automata, Parser::new(lexer).automaton()?)?;
        }
        ahead.advance()?;
        lexer = ahead;
    }
    Ok(automata)
}

struct Parser<'a> {
    lexer: Lexer<'a, Token<'a>>,
    circuit: Circuit<'a>,
    aliases: HashMap<&'a str, Bdd>,
    declared_states: Option<usize>,
    propositions: Option<usize>,
    controllable: Vec<usize>,
    /// One more than the greatest state used so far.
    used_states: usize,
    /// One more than the greatest proposition used so far.
    used_propositions: usize,
}

impl<'a> Parser<'a> {
    fn new(lexer: Lexer<'a, Token<'a>>) -> Self {
        Self {
            circuit: Circuit::new(lexer.source, Format::Hoa, lexer.place),
            lexer,
            aliases: HashMap::new(),
            declared_states: None,
            propositions: None,
            controllable: Vec::new(),
            used_states: 0,
            used_propositions: 0,
        }
    }

    fn automaton(mut self) -> Result<NamedAutomaton> {
        if !self.lexer.is_header("HOA") {
            return Err(self.lexer.expected("`HOA: v1`"));
        }
        self.lexer.advance()?;
        if !matches!(self.lexer.token, Token::Identifier("v1" | "V1" | "v1.1" | "V1.1")) {
            return Err(self.lexer.expected("the version `v1`"));
        }
        self.lexer.advance()?;
        while !self.lexer.accept(Token::Body)? {
            self.header()?;
        }
        self.check_headers()?;
        // Until the states are counted, a message may have to name any of them.
        self.circuit.builder.states = Names::numbered(0, u32::MAX as usize).into();
        let mut defined = HashSet::new();
        while self.lexer.token != Token::End {
            self.state(&mut defined)?;
        }
        self.finish()
    }

    /// Checks the headers against each other, and tells the circuit which bits are its inputs.
    fn check_headers(&mut self) -> Result<()> {
        let source = self.lexer.source;
        let propositions = *self.propositions.get_or_insert(0);
        self.controllable.sort_unstable();
        self.controllable.dedup();
        if self.used_propositions > propositions
            || source.options.mealy && self.controllable.last() >= Some(&propositions)
            || self.declared_states.is_some_and(|states| self.used_states > states)
        {
            let cause = "the header uses a proposition or a state beyond those that it declares";
            return Err(self.lexer.error(cause));
        }
        if source.options.mealy {
            self.circuit.bdds.outputs = self.controllable.iter().map(|&bit| bit as u32).collect();
        }
        self.circuit.set_bits(propositions - self.circuit.bdds.outputs.len())
    }

    /// Builds the automaton. If it is partial, warns that its outputs may have been taken for
    /// inputs.
    fn finish(mut self) -> Result<NamedAutomaton> {
        let (source, start) = (self.lexer.source, self.circuit.builder.start);
        let states = self.declared_states.unwrap_or(self.used_states);
        self.circuit.builder.states = Names::numbered(0, states).into();
        // A controller has transitions only for the outputs that it gives. A game has them for all.
        let kind = WarningKind::OUTPUT.with(Setting::Mealy);
        let subject = "each letter, which includes the `controllable-AP`,";
        let mut read = self.circuit.finish();
        if !source.options.mealy && !self.controllable.is_empty() {
            source.warn_if_partial(&mut read, start, subject, kind);
        }
        read
    }

    fn header(&mut self) -> Result<()> {
        let (Token::Header(name), place) = (self.lexer.token, self.lexer.place) else {
            return Err(self.lexer.expected("a header or `--BODY--`"));
        };
        self.lexer.advance()?;
        match lowered(name).as_str() {
            "states" if self.declared_states.is_none() => {
                let states = self.lexer.number("the number of states")?;
                self.circuit.builder.check_size(place, states, 1)?;
                self.declared_states = Some(states);
            }
            "ap" if self.propositions.is_none() => self.propositions = Some(self.count_names()?),
            "hoa" | "states" | "ap" => {
                return Err(self.lexer.error(format!("`{name}:` is given twice")));
            }
            "start" => {
                self.state_number()?;
                while self.lexer.accept('&')? {
                    self.state_number()?;
                }
            }
            "alias" => {
                let Token::Alias(alias) = self.lexer.token else {
                    return Err(self.lexer.expected("an alias"));
                };
                self.lexer.advance()?;
                let guard = self.formula()?;
                if self.aliases.with_room(1)?.insert(alias, guard).is_some() {
                    let cause = format!("the alias {} is defined twice", quoted(alias));
                    return Err(self.lexer.error(cause));
                }
            }
            "controllable-ap" => {
                while let Token::Number(bit) = self.lexer.token {
                    push(&mut self.controllable, bit)?;
                    self.lexer.advance()?;
                }
            }
            // Spot writes `spot-state-player` in version 1, and `spot.state-player` in 1.1.
            lower if lower.contains("player") && self.lexer.source.options.mealy => {
                return Err(self.lexer.error("a step of this machine takes two edges; unsplit it"));
            }
            "alphabet" => return Err(self.lexer.error("`Alphabet:` is not supported; use `AP:`")),
            _ => {
                self.lexer.source.pass_over(place, Field::Header, name);
                // It is not parsed, and so may nest without limit.
                use Token::{Body, End, EndOfFile, Header};
                while !matches!(self.lexer.token, Header(_) | Body | End | EndOfFile) {
                    self.lexer.advance()?;
                }
            }
        }
        Ok(())
    }

    /// Reads the rest of `AP:`, and gives the number of propositions. Their names do not matter.
    fn count_names(&mut self) -> Result<usize> {
        let count = self.lexer.number("the number of propositions")?;
        if count > MAX_BITS {
            return Err(self.lexer.error(format!("more than {MAX_BITS} propositions")));
        }
        for _ in 0..count {
            if !self.lexer.accept(Token::String)? {
                return Err(self.lexer.expected("a proposition's name"));
            }
        }
        Ok(count)
    }

    fn state_number(&mut self) -> Result<u32> {
        let place = self.lexer.place;
        let state = self.lexer.number("a state")?;
        if let Some(states) = self.declared_states.filter(|&states| state >= states) {
            let cause = format!("state {state} does not exist: `States:` says {states}");
            return Err(self.lexer.source.error(place, cause).of_kind(ErrorKind::NoSuchTarget));
        }
        self.used_states = self.used_states.max(state.saturating_add(1));
        self.circuit.builder.check_size(place, self.used_states, 1)?;
        Ok(state as u32)
    }

    /// Reads a `State:` with its edges. `defined` holds the states that have had one.
    fn state(&mut self, defined: &mut HashSet<u32>) -> Result<()> {
        if !self.lexer.is_header("State") {
            return Err(self.lexer.expected("`State:` or `--END--`"));
        }
        self.lexer.advance()?;
        let state_label = self.label()?;
        let from = self.state_number()?;
        let error = |this: &Self, cause: &str| this.lexer.error(format!("state {from} {cause}"));
        if !defined.with_room(1)?.insert(from) {
            return Err(error(self, "is defined twice"));
        }
        self.lexer.accept(Token::String)?;
        self.acceptance_sets()?;

        let mut edges = Vec::new();
        while matches!(self.lexer.token, Token::Symbol('[') | Token::Number(_)) {
            push(&mut edges, (self.lexer.place, self.label()?, self.state_number()?))?;
            if self.lexer.token == Token::Symbol('&') {
                let cause = format!("state {from} has universal branching, and so alternates");
                let error = self.lexer.source.nondeterminism(self.lexer.place, cause);
                return Err(error.at_state(from.to_string()));
            }
            self.acceptance_sets()?;
        }
        let (count, bits) = (edges.len(), self.propositions.unwrap_or(0));
        let labelled = edges.iter().filter(|(_, label, _)| label.is_some()).count();
        let is_implicit = labelled == 0 && state_label.is_none() && count > 0;
        if labelled > 0 && (labelled < count || state_label.is_some()) {
            return Err(error(self, "must have a label itself, or on all its edges, or nowhere"));
        }
        if is_implicit && Some(count) != 1usize.checked_shl(bits as u32) {
            return Err(error(self, &format!("has {count} edges without labels, not 2^{bits}")));
        }

        let mut row = StateTransitions::default();
        for (index, (place, label, to)) in edges.into_iter().enumerate() {
            // Implicit labels count in binary, with proposition 0 as the lowest bit.
            let minterm = (0..bits).map(|bit| (bit, index >> bit & 1 == 1));
            let mut guard = match label.or(state_label) {
                Some(written) => written,
                None => self.circuit.bdds.cube(minterm)?,
            };
            if !self.circuit.bdds.outputs.is_empty() {
                guard = self.circuit.bdds.combine(place, Operation::Project, [guard, Bdd::TRUE])?;
            }
            self.circuit.add(&mut row, place, from, guard, to)?;
        }
        self.circuit.set_row(from, &row)
    }

    fn acceptance_sets(&mut self) -> Result<()> {
        if self.lexer.accept('{')? {
            while !self.lexer.accept('}')? {
                self.lexer.number("an acceptance set or `}`")?;
            }
        }
        Ok(())
    }

    fn label(&mut self) -> Result<Option<Bdd>> {
        if !self.lexer.accept('[')? {
            return Ok(None);
        }
        let guard = self.formula()?;
        self.lexer.expect(']')?;
        Ok(Some(guard))
    }

    /// A disjunction of conjunctions, whose factors may be formulas in parentheses.
    fn formula(&mut self) -> Result<Bdd> {
        let (mut any, mut factors) = (Bdd::FALSE, Vec::new());
        // For each open parenthesis: `any` and `factors` of the formula around it, and whether a
        // `!` came before it.
        let mut outer = Vec::new();
        loop {
            let mut is_negated = false;
            while self.lexer.accept('!')? {
                is_negated = !is_negated;
            }
            if self.lexer.accept('(')? {
                outer.push((replace(&mut any, Bdd::FALSE), take(&mut factors), is_negated));
                self.lexer.source.check_nesting(self.lexer.previous_place, outer.len())?;
                continue;
            }
            let mut factor = self.atom()?;
            loop {
                let (bdds, place) = (&mut self.circuit.bdds, self.lexer.place);
                if is_negated {
                    factor = bdds.combine(place, Operation::Xor, [factor, Bdd::TRUE])?;
                }
                push(&mut factors, factor)?;
                if self.lexer.accept('&')? {
                    break;
                }
                // Propositions usually ascend, and from the right each then costs one node.
                let and = |rest, factor| bdds.combine(place, Operation::And, [factor, rest]);
                let all = factors.drain(..).try_rfold(Bdd::TRUE, and)?;
                any = bdds.combine(place, Operation::Or, [any, all])?;
                if self.lexer.accept('|')? {
                    break;
                }
                let Some(around) = outer.pop() else { return Ok(any) };
                self.lexer.expect(')')?;
                factor = any;
                (any, factors, is_negated) = around;
            }
        }
    }

    fn atom(&mut self) -> Result<Bdd> {
        let atom = match self.lexer.token {
            Token::Identifier("t" | "T") => Bdd::TRUE,
            Token::Identifier("f" | "F") => Bdd::FALSE,
            Token::Number(bit) if bit < self.propositions.unwrap_or(MAX_BITS) => {
                self.used_propositions = self.used_propositions.max(bit + 1);
                self.circuit.bdds.cube(std::iter::once((bit, true)))?
            }
            Token::Number(bit) => {
                let cause = format!("proposition {bit} is not declared in `AP:`");
                return Err(self.lexer.error(cause));
            }
            Token::Alias(alias) => {
                let cause = || format!("the alias {} is not defined", quoted(alias));
                *self.aliases.get(alias).ok_or_else(|| self.lexer.error(cause()))?
            }
            _ => return Err(self.lexer.expected("a proposition, an alias, `t`, `f` or `(`")),
        };
        self.lexer.advance()?;
        Ok(atom)
    }
}
