//! From the bytes of an AIGER 1.9 file, ASCII or binary, to a [`Netlist`].
//!
//! Both encodings have these sections, in this order:
//!
//! | Section | ASCII (`aag`) | Binary (`aig`) |
//! | --- | --- | --- |
//! | header | the counts `M I L O A`, and up to four more: `B C J F` | the same |
//! | inputs | a literal a line | nothing |
//! | latches | literal, next value, and perhaps initial value | the same without the literal |
//! | outputs, bad states, constraints | a literal a line | the same |
//! | justice | the size of each property, and then all their literals | the same |
//! | fairness | a literal a line | the same |
//! | gates | literal and two operands | two differences, of seven bits a byte |
//! | symbols, comments | optional | the same |
//!
//! Memory is taken only for what has been read, never for what the header promises. Every line must
//! have its end, because a number that is cut short is another number.
//!
//! The parser is our own, since it is trusted, and its allocations must be able to fail. The crate
//! flussab-aiger, for one, reserves what the header promises.

use std::collections::HashSet;
use std::io::{BufRead, BufReader, ErrorKind::Interrupted, Read};

use super::gates::{Circuit, Part};
use super::netlist::{
    Literal, MAX_VARIABLE, Netlist, Register, check_input_count, initial_value, positive, variable,
};
use super::symbols::{Symbols, lossy_text};
use crate::options::Options;
use crate::trusted::memory::push;
use crate::trusted::{ErrorKind, Meter, Metered, diagnosis::Result, error_at_line};

impl Netlist {
    /// Reads a circuit in AIGER 1.9, ASCII or binary. `input` need not be buffered.
    ///
    /// # Errors
    /// - [`Error::Malformed`](crate::Error::Malformed), with the line, if the file is not valid.
    /// - [`Error::Io`](crate::Error::Io) if reading fails.
    /// - [`Error::OutOfMemory`](crate::Error::OutOfMemory) if the circuit does not fit.
    /// - [`Error::Cancelled`](crate::Error::Cancelled) if [`Options::progress`] asks to stop.
    pub fn read(input: impl Read, options: &Options<'_>) -> Result<Self> {
        parse(BufReader::new(Metered::new(input, options)), &Meter::new(options))
    }
}

/// Reads a whole circuit. The comments at its end are left in `input`.
pub(crate) fn parse(input: impl BufRead, meter: &Meter<'_>) -> Result<Netlist> {
    let mut parser = Parser { input, meter, line: 1, offset: 0, header: Header::default() };
    parser.read_header()?;
    let mut netlist = if parser.header.is_binary { parser.binary()? } else { parser.ascii()? };
    parser.symbols(&mut netlist)?;
    check_input_count(netlist.inputs).map_err(|cause| {
        let mut error = error_at_line(1, cause);
        error.0.kind = ErrorKind::TooLarge;
        error
    })?;
    Ok(netlist)
}

#[derive(Clone, Copy, Default)]
struct Header {
    is_binary: bool,
    last_variable: usize,
    inputs: usize,
    latches: usize,
    outputs: usize,
    gates: usize,
    bad_states: usize,
    constraints: usize,
    justice: usize,
    fairness: usize,
}

/// The sections between the latches and the gates.
#[derive(Default)]
struct Properties {
    constraints: Vec<Literal>,
    first_constraint_line: usize,
    /// The literals of the other sections, which play no part but must be defined.
    observed: Vec<Literal>,
    observed_lines: Vec<usize>,
}

struct Parser<'a, R> {
    input: R,
    meter: &'a Meter<'a>,
    /// The line of the next byte, from 1. Binary gates count as a text editor would show them.
    line: usize,
    /// How many bytes have been taken.
    offset: u64,
    header: Header,
}

impl<R: BufRead> Parser<'_, R> {
    fn read_header(&mut self) -> Result<()> {
        self.header.is_binary = match [self.take()?, self.take()?, self.take()?, self.take()?] {
            [Some(b'a'), Some(kind @ (b'a' | b'i')), Some(b'g'), Some(b' ')] => kind == b'i',
            _ => {
                return Err(error_at_line(
                    1,
                    "an AIGER file starts with `aag` or `aig`, and a space",
                ));
            }
        };
        let counts = self.numbers::<9>(5, "the header")?.map(|count| count as usize);
        let [last_variable, inputs, latches, outputs, gates, added @ ..] = counts;
        let [bad_states, constraints, justice, fairness] = added;
        let is_binary = self.header.is_binary;
        let defined = inputs as u64 + latches as u64 + gates as u64;
        if last_variable > MAX_VARIABLE as usize {
            return Err(error_at_line(1, "the greatest variable is over the limit of 2^31 - 1"));
        }
        if defined > last_variable as u64 || is_binary && defined < last_variable as u64 {
            let counted = format!("the header counts {defined} inputs, latches and gates");
            return Err(error_at_line(1, format!("{counted}, but {last_variable} variables")));
        }
        self.header = Header {
            is_binary,
            last_variable,
            inputs,
            latches,
            outputs,
            gates,
            bad_states,
            constraints,
            justice,
            fairness,
        };
        Ok(())
    }

    fn ascii(&mut self) -> Result<Netlist> {
        let mut circuit = Circuit::default();
        let first_input_line = self.line;
        for _ in 0..self.header.inputs {
            push(&mut circuit.inputs, self.literals::<1>(1, "an input")?[0])?;
        }
        let first_latch_line = self.line;
        for _ in 0..self.header.latches {
            push(&mut circuit.latches, self.literals(2, "a latch")?)?;
        }
        let properties = self.properties()?;
        circuit.constraints = properties.constraints;
        let first_gate_line = self.line;
        for _ in 0..self.header.gates {
            push(&mut circuit.gates, self.literals(3, "a gate")?)?;
        }
        let line_of = |part| match part {
            Part::Input(position) => first_input_line + position,
            Part::Latch(position) => first_latch_line + position,
            Part::Gate(position) => first_gate_line + position,
            Part::Constraint(position) => properties.first_constraint_line + position,
            Part::Observed(position) => properties.observed_lines[position],
        };
        let blame = |part, cause| error_at_line(line_of(part), cause);
        circuit.renumbered(&properties.observed, &blame, self.meter)
    }

    /// A binary file defines every variable, so a literal that is in range needs no other check.
    fn binary(&mut self) -> Result<Netlist> {
        let mut netlist = Netlist { inputs: self.header.inputs, ..Netlist::default() };
        for position in 0..self.header.latches {
            let (line, latch) = (self.line, positive(netlist.first_latch() + position));
            let [next, reset] = self.literals(1, "a latch")?;
            let initial =
                initial_value(latch, reset).map_err(|cause| error_at_line(line, cause))?;
            push(&mut netlist.latches, Register { next, initial })?;
        }
        netlist.constraints = self.properties()?.constraints;
        for position in 0..self.header.gates {
            let gate = positive(netlist.first_gate() + position);
            let left = self.operand(gate, gate, 1)?;
            push(&mut netlist.gates, [left, self.operand(gate, left, 0)?])?;
        }
        Ok(netlist)
    }

    /// An operand of a binary gate, which is stored as its distance below `above`.
    fn operand(&mut self, gate: Literal, above: Literal, least_distance: u64) -> Result<Literal> {
        let (line, offset) = (self.line, self.offset);
        let refusal =
            |cause| error_at_line(line, format!("at byte {offset}, the gate {gate} {cause}"));
        let mut distance = 0;
        for shift in (0..Literal::BITS).step_by(7) {
            let byte = self.take()?.ok_or_else(|| refusal("is cut off by the end of the file"))?;
            distance |= u64::from(byte & 0x7f) << shift;
            if distance > above.into() {
                return Err(refusal("has an operand below 0"));
            }
            if byte < 0x80 {
                let operand = (distance >= least_distance).then(|| above - distance as Literal);
                return operand.ok_or_else(|| refusal("depends on itself"));
            }
        }
        Err(refusal("has a number of more than five bytes"))
    }

    fn properties(&mut self) -> Result<Properties> {
        let (header, mut properties) = (self.header, Properties::default());
        self.observe(header.outputs, "an output", &mut properties)?;
        self.observe(header.bad_states, "a bad state", &mut properties)?;
        properties.first_constraint_line = self.line;
        for _ in 0..header.constraints {
            push(&mut properties.constraints, self.literals::<1>(1, "a constraint")?[0])?;
        }
        let mut justice_literals = 0usize;
        for _ in 0..header.justice {
            let [size] = self.numbers(1, "the size of a justice property")?;
            justice_literals = justice_literals.saturating_add(size as usize);
        }
        self.observe(justice_literals, "a justice property", &mut properties)?;
        self.observe(header.fairness, "a fairness constraint", &mut properties)?;
        Ok(properties)
    }

    fn observe(&mut self, count: usize, what: &str, properties: &mut Properties) -> Result<()> {
        for _ in 0..count {
            push(&mut properties.observed_lines, self.line)?;
            push(&mut properties.observed, self.literals::<1>(1, what)?[0])?;
        }
        Ok(())
    }

    /// Reads lines such as `i0 reset`, up to the comments or the end of the file.
    fn symbols(&mut self, netlist: &mut Netlist) -> Result<()> {
        let (header, mut named) = (self.header, HashSet::new());
        let (mut input_names, mut latch_names) = (Vec::new(), Vec::new());
        loop {
            let line = self.line;
            let Some(kind) = self.take()? else { break };
            let has_position = self.peek()?.is_some_and(|byte| byte.is_ascii_digit());
            let (what, count, names) = match kind {
                // ABC puts data of its own right after this `c`, without a line break.
                b'c' if !has_position => break,
                b'\r' | b'\n' if !header.is_binary => continue,
                b'i' => ("input", header.inputs, Some(&mut input_names)),
                b'l' => ("latch", header.latches, Some(&mut latch_names)),
                b'o' => ("output", header.outputs, None),
                b'b' => ("bad state", header.bad_states, None),
                b'c' => ("constraint", header.constraints, None),
                b'j' => ("justice property", header.justice, None),
                b'f' => ("fairness constraint", header.fairness, None),
                _ => {
                    let cause = "expected a symbol or `c` after all that the header counts";
                    return Err(error_at_line(line, cause));
                }
            };
            let position = self.number("a symbol")? as usize;
            if position >= count {
                return Err(error_at_line(line, format!("there is no {what} {position} to name")));
            }
            named.try_reserve(1)?;
            if !named.insert((kind, position)) {
                return Err(error_at_line(line, format!("{what} {position} is named twice")));
            }
            let name = self.name()?;
            if let Some(names) = names.filter(|_| !name.is_empty()) {
                push(names, (position, name))?;
            }
        }
        netlist.input_names = Symbols::new(input_names);
        netlist.latch_names = Symbols::new(latch_names);
        Ok(())
    }

    /// The rest of a symbol's line.
    fn name(&mut self) -> Result<String> {
        self.expect(b' ', "a space", "a symbol")?;
        let mut name = Vec::new();
        while let Some(byte) = self.peek()?.filter(|byte| !b"\r\n".contains(byte)) {
            push(&mut name, byte)?;
            self.take()?;
        }
        self.end_line("a symbol")?;
        Ok(lossy_text(&name)?)
    }

    /// [`Self::numbers`] that are literals of the variables that the header declares.
    fn literals<const MOST: usize>(&mut self, least: usize, what: &str) -> Result<[Literal; MOST]> {
        let (line, last) = (self.line, self.header.last_variable);
        let literals = self.numbers(least, what)?;
        let Some(literal) = literals.iter().find(|&&literal| variable(literal) > last) else {
            return Ok(literals);
        };
        let cause = format!("the literal {literal} is beyond the header's last variable, {last}");
        Err(error_at_line(line, cause))
    }

    /// A line of `least` to `MOST` numbers. Those that it leaves out are 0.
    fn numbers<const MOST: usize>(&mut self, least: usize, what: &str) -> Result<[u32; MOST]> {
        let mut numbers = [0; MOST];
        numbers[0] = self.number(what)?;
        for (position, number) in numbers.iter_mut().enumerate().skip(1) {
            if position >= least && self.peek()? != Some(b' ') {
                break;
            }
            self.expect(b' ', "a space and another number", what)?;
            *number = self.number(what)?;
        }
        self.end_line(what)?;
        Ok(numbers)
    }

    fn number(&mut self, what: &str) -> Result<u32> {
        let mut number = None;
        while let Some(digit @ b'0'..=b'9') = self.peek()? {
            let longer = 10 * u64::from(number.unwrap_or(0)) + u64::from(digit - b'0');
            let too_large =
                |_| error_at_line(self.line, format!("{what} has a number over 2^32 - 1"));
            number = Some(u32::try_from(longer).map_err(too_large)?);
            self.take()?;
        }
        number.map_or_else(|| self.unexpected("a number", what), Ok)
    }

    /// Only ASCII may end its lines as Windows does. In a binary file that is a sign of a
    /// conversion, which has damaged the gates too.
    fn end_line(&mut self, what: &str) -> Result<()> {
        if !self.header.is_binary && self.peek()? == Some(b'\r') {
            self.take()?;
        }
        self.expect(b'\n', "the end of the line", what)
    }

    fn expect(&mut self, byte: u8, expected: &str, what: &str) -> Result<()> {
        if self.peek()? != Some(byte) {
            return self.unexpected(expected, what);
        }
        self.take().map(drop)
    }

    fn unexpected<T>(&mut self, expected: &str, what: &str) -> Result<T> {
        let found = match self.peek()? {
            None => "the file ends".into(),
            Some(b'\n') => "the line ends".into(),
            Some(b' ') => "found a space".into(),
            Some(b'\r') => "found a carriage return, as if the line ends had been converted".into(),
            Some(byte) => format!("found `{}`", byte.escape_ascii()),
        };
        Err(error_at_line(self.line, format!("expected {expected} for {what}, but {found}")))
    }

    fn peek(&mut self) -> Result<Option<u8>> {
        loop {
            match self.input.fill_buf() {
                Err(error) if error.kind() == Interrupted => {}
                buffered => return Ok(buffered?.first().copied()),
            }
        }
    }

    fn take(&mut self) -> Result<Option<u8>> {
        self.meter.poll(1)?;
        let Some(byte) = self.peek()? else { return Ok(None) };
        self.input.consume(1);
        self.offset += 1;
        self.line += usize::from(byte == b'\n');
        Ok(Some(byte))
    }
}
