//! `hoa`: the Hanoi Omega-Automata format, version 1. Acceptance and `properties:` are ignored.

mod lexer;

use hashbrown::{HashMap, HashSet};

pub(super) use lexer::comment_end;
use lexer::{Lexer, Token};

use super::circuit::{Circuit, Guard, MAX_BITS, Row};
use super::{Builder, Source};
use crate::table::{Format, NamedAutomaton, Names, quoted};
use crate::trusted::{ErrorKind, diagnosis::Result};

/// Headers with a capital that the format defines and that say nothing about transitions.
const IGNORED_HEADERS: &[&str] =
    &["acceptance", "acc-name", "tool", "name", "properties", "controllable-ap"];

pub(super) fn read(source: &Source<'_>) -> Result<Vec<NamedAutomaton>> {
    let mut lexer = Lexer::new(source)?;
    let mut automata = Vec::new();
    while lexer.token != Token::EndOfFile {
        // `--ABORT--` withdraws an automaton, whatever state it was left in.
        let mut ahead = lexer.clone();
        while !matches!(ahead.token, Token::End | Token::Abort | Token::EndOfFile) {
            ahead.advance()?;
        }
        if ahead.token != Token::Abort {
            automata.push(Parser::new(source, lexer).automaton()?);
        }
        ahead.advance()?;
        lexer = ahead;
    }
    Ok(automata)
}

struct Parser<'a> {
    source: &'a Source<'a>,
    lexer: Lexer<'a>,
    builder: Builder<'a>,
    circuit: Circuit<'a>,
    aliases: HashMap<&'a str, Guard>,
    declared_states: Option<usize>,
    propositions: Option<usize>,
    /// One more than the greatest state, and proposition, used so far.
    used_states: usize,
    used_propositions: usize,
    /// How many are open in a label. Ignored headers are not parsed, and may nest without limit.
    parentheses: usize,
}

impl<'a> Parser<'a> {
    fn new(source: &'a Source<'a>, lexer: Lexer<'a>) -> Self {
        Self {
            source,
            builder: Builder::new(source, Format::Hoa, lexer.place),
            lexer,
            circuit: Circuit::new(source),
            aliases: HashMap::new(),
            declared_states: None,
            propositions: None,
            used_states: 0,
            used_propositions: 0,
            parentheses: 0,
        }
    }

    fn automaton(mut self) -> Result<NamedAutomaton> {
        let start = self.lexer.place;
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
        let bits = *self.propositions.get_or_insert(0);
        if self.used_propositions > bits
            || self.declared_states.is_some_and(|states| self.used_states > states)
        {
            return Err(self
                .lexer
                .error("the header uses a proposition or a state beyond those that it declares"));
        }
        // Until the states are counted, a message may have to name any of them.
        self.builder.states = Names::numbered(0, u32::MAX as usize).into();
        let mut defined = HashSet::new();
        while self.lexer.token != Token::End {
            self.state(bits, &mut defined)?;
        }
        self.builder.states =
            Names::numbered(0, self.declared_states.unwrap_or(self.used_states)).into();
        self.circuit.finish(self.builder, start, bits)
    }

    fn header(&mut self) -> Result<()> {
        let (Token::Header(name), place) = (self.lexer.token, self.lexer.place) else {
            return Err(self.lexer.expected("a header or `--BODY--`"));
        };
        let twice = |lexer: &Lexer<'_>| lexer.error(format!("`{name}:` is given twice"));
        self.lexer.advance()?;
        match name.to_ascii_lowercase().as_str() {
            "hoa" => return Err(twice(&self.lexer)),
            "states" if self.declared_states.is_some() => return Err(twice(&self.lexer)),
            "ap" if self.propositions.is_some() => return Err(twice(&self.lexer)),
            "states" => {
                let states = self.lexer.number("the number of states")?;
                self.builder.check_size(place, states, 1)?;
                self.declared_states = Some(states);
            }
            "ap" => self.propositions = Some(self.proposition_count()?),
            "start" => {
                self.state_number()?;
                while self.lexer.accept(Token::Symbol('&'))? {
                    self.state_number()?;
                }
            }
            "alias" => {
                let Token::Alias(alias) = self.lexer.token else {
                    return Err(self.lexer.expected("an alias"));
                };
                self.lexer.advance()?;
                let guard = self.disjunction()?;
                if self.aliases.insert(alias, guard).is_some() {
                    return Err(self
                        .lexer
                        .error(format!("the alias {} is defined twice", quoted(alias))));
                }
            }
            "alphabet" => return Err(self.lexer.error("`Alphabet:` is not supported; use `AP:`")),
            lower => {
                // By the format's rule, only a header with a capital can change the meaning.
                if name.starts_with(char::is_uppercase) && !IGNORED_HEADERS.contains(&lower) {
                    self.source.warn(
                        place,
                        format!("the unknown header {}", quoted(name)),
                        "is ignored",
                    );
                }
                while !matches!(
                    self.lexer.token,
                    Token::Header(_) | Token::Body | Token::End | Token::EndOfFile
                ) {
                    self.lexer.advance()?;
                }
            }
        }
        Ok(())
    }

    fn proposition_count(&mut self) -> Result<usize> {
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
            return Err(self.source.error(place, cause).of_kind(ErrorKind::NoSuchTarget));
        }
        self.used_states = self.used_states.max(state.saturating_add(1));
        self.builder.check_size(place, self.used_states, 1)?;
        Ok(state as u32)
    }

    fn state(&mut self, bits: usize, defined: &mut HashSet<u32>) -> Result<()> {
        if !self.lexer.is_header("State") {
            return Err(self.lexer.expected("`State:` or `--END--`"));
        }
        self.lexer.advance()?;
        let state_label = self.label()?;
        let from = self.state_number()?;
        if !defined.insert(from) {
            return Err(self.lexer.error(format!("state {from} is defined twice")));
        }
        self.lexer.accept(Token::String)?;
        self.acceptance_sets()?;

        let mut edges = Vec::new();
        while matches!(self.lexer.token, Token::Symbol('[') | Token::Number(_)) {
            edges.push((self.lexer.place, self.label()?, self.state_number()?));
            if self.lexer.token == Token::Symbol('&') {
                return Err(self
                    .lexer
                    .error(format!(
                        "state {from} has universal branching: the automaton is alternating"
                    ))
                    .of_kind(ErrorKind::Nondeterministic)
                    .at_state(from.to_string()));
            }
            self.acceptance_sets()?;
        }
        let labelled = edges.iter().filter(|edge| edge.1.is_some()).count();
        let is_implicit = labelled == 0 && state_label.is_none() && !edges.is_empty();
        if labelled > 0 && (labelled < edges.len() || state_label.is_some()) {
            return Err(self.lexer.error(format!(
                "state {from} must have a label itself, or on all its edges, or nowhere"
            )));
        }
        if is_implicit && Some(edges.len()) != 1usize.checked_shl(bits as u32) {
            return Err(self.lexer.error(format!(
                "state {from} has {} edges without labels, not 2^{bits}",
                edges.len()
            )));
        }

        let mut row = Row::default();
        for (index, (place, label, to)) in edges.into_iter().enumerate() {
            // Implicit labels count in binary, with proposition 0 as the lowest bit.
            let implicit =
                || self.circuit.diagrams.cube((0..bits).map(|bit| (bit, index >> bit & 1 == 1)));
            let guard = label.or(state_label).unwrap_or_else(implicit);
            let clash =
                |vector: &str, other| self.builder.nondeterminism(place, from, vector, [other, to]);
            self.circuit.add(&mut row, place, guard, to, bits, clash)?;
        }
        self.circuit.set_row(from, row);
        Ok(())
    }

    fn acceptance_sets(&mut self) -> Result<()> {
        if self.lexer.accept(Token::Symbol('{'))? {
            while !self.lexer.accept(Token::Symbol('}'))? {
                self.lexer.number("an acceptance set or `}`")?;
            }
        }
        Ok(())
    }

    fn label(&mut self) -> Result<Option<Guard>> {
        if !self.lexer.accept(Token::Symbol('['))? {
            return Ok(None);
        }
        let guard = self.disjunction()?;
        self.lexer.expect(']')?;
        Ok(Some(guard))
    }

    fn disjunction(&mut self) -> Result<Guard> {
        let mut any = Guard::FALSE;
        loop {
            let mut factors = vec![self.factor()?];
            while self.lexer.accept(Token::Symbol('&'))? {
                factors.push(self.factor()?);
            }
            // Propositions usually ascend, and from the right each then costs one node.
            let diagrams = &mut self.circuit.diagrams;
            let all = factors
                .into_iter()
                .try_rfold(Guard::TRUE, |rest, factor| diagrams.and(factor, rest));
            let with_it = all.and_then(|all| diagrams.or(any, all));
            any = self.circuit.checked(self.lexer.place, with_it)?;
            if !self.lexer.accept(Token::Symbol('|'))? {
                return Ok(any);
            }
        }
    }

    fn factor(&mut self) -> Result<Guard> {
        let mut negated = false;
        while self.lexer.accept(Token::Symbol('!'))? {
            negated = !negated;
        }
        let guard = match self.lexer.token {
            Token::Identifier("t" | "T") => Guard::TRUE,
            Token::Identifier("f" | "F") => Guard::FALSE,
            Token::Number(bit) if bit < self.propositions.unwrap_or(MAX_BITS) => {
                self.used_propositions = self.used_propositions.max(bit + 1);
                self.circuit.diagrams.cube(std::iter::once((bit, true)))
            }
            Token::Number(bit) => {
                return Err(self
                    .lexer
                    .error(format!("proposition {bit} is not declared in `AP:`")));
            }
            Token::Alias(alias) => {
                let undefined =
                    || self.lexer.error(format!("the alias {} is not defined", quoted(alias)));
                *self.aliases.get(alias).ok_or_else(undefined)?
            }
            Token::Symbol('(') => {
                self.parentheses += 1;
                self.source.check_nesting(self.lexer.place, self.parentheses)?;
                self.lexer.advance()?;
                let inner = self.disjunction()?;
                self.parentheses -= 1;
                if self.lexer.token != Token::Symbol(')') {
                    return Err(self.lexer.expected("`)`"));
                }
                inner
            }
            _ => return Err(self.lexer.expected("a proposition, an alias, `t`, `f` or `(`")),
        };
        self.lexer.advance()?;
        let guard = if negated { self.circuit.diagrams.not(guard) } else { Ok(guard) };
        self.circuit.checked(self.lexer.place, guard)
    }
}
