//! A circuit that is read as gates, and how a report names it.

use std::fmt::Display;
use std::io::{self, Read, Write};
use std::path::Path;

use reachcert::__private::text::{Listed, SignalNames, netlist_as_read};
use reachcert::circuit::{CircuitAnswer, InputRole, Netlist};
use reachcert::formats::{self, Format, ReadOptions};
use reachcert::{ErrorKind, Options};
use serde_json::json;

use crate::program::exit::{At, Failure, Fallible, note};
use crate::program::json::Object;
use crate::program::paths::shown;
use crate::program::source::Source;

/// Enough of a file for the readers to name its format.
const HEAD: u64 = 1 << 16;

/// A netlist, and where it came from.
pub struct CircuitInput<'a> {
    pub path: &'a Path,
    pub netlist: Netlist,
}

impl<'a> CircuitInput<'a> {
    /// `why_aiger` is the hint for a file that may be an automaton.
    pub fn read(path: &'a Path, why_aiger: &str) -> Fallible<Self> {
        let (mut file, watching) = Source::open(path)?.watched();
        let mut head = Vec::new();
        let is_whole =
            file.by_ref().take(HEAD).read_to_end(&mut head).at(shown(path))? < HEAD as usize;
        if !head.starts_with(b"aag ") && !head.starts_with(b"aig ") {
            return Err(not_aiger(&head, why_aiger).at(shown(path)));
        }
        // A terminal would wait for more after its end of file.
        let rest = file.take(if is_whole { 0 } else { u64::MAX });
        let netlist = Netlist::read(head.chain(rest), &watching).at(shown(path))?;
        Ok(Self { path, netlist })
    }

    /// Reads the file that the certificate of a circuit is checked against.
    pub fn for_certificate(path: &'a Path) -> Fallible<Self> {
        Self::read(path, "the certificate is that of a circuit's initialization")
    }

    /// Yosys turns each `x` of a design into an input without a name, which no one can drive.
    pub fn warn_of_nameless_inputs(&self, answer: &CircuitAnswer) {
        let (names, roles) = (SignalNames::of_inputs(&self.netlist), &answer.question.input_roles);
        let (named, mut nameless): (Vec<_>, Vec<_>) =
            (0..roles.len()).partition(|&position| names.has_symbol(position));
        nameless.retain(|&position| {
            roles[position] == InputRole::Driven
                && answer.word.iter().any(|vector| vector.as_bytes()[position] != b'x')
        });
        if !named.is_empty() && !nameless.is_empty() {
            note(format_args!(
                "reachcert: warning: {}: the word sets inputs without a name ({}); if they stand \
                 for an `x` of the design, list the real inputs with `--drive`",
                shown(self.path),
                names.list(nameless)
            ));
        }
    }

    /// The start of a text report: the file, the answer, and what was read.
    pub fn headline(&self, out: &mut dyn Write, answer: impl Display) -> io::Result<()> {
        let sizes = netlist_as_read(&self.netlist);
        writeln!(out, "{}: {answer} ({}, {sizes})", shown(self.path), Format::Aiger)
    }

    /// Starts a JSON report with the keys that say what was read.
    pub fn about<'o, W: Write + ?Sized>(&self, out: &'o mut W) -> io::Result<Object<'o, W>> {
        let netlist = &self.netlist;
        let circuit = json!({
            "input_names": Listed(netlist.input_names()),
            "latch_names": Listed(netlist.latch_names()),
            "gates": netlist.gate_count(),
            "constraints_ignored": netlist.constraint_count(),
        });
        Object::new(out)
            .key("file", self.path.to_string_lossy())?
            .key("read", json!({"format": Format::Aiger.name(), "circuit": circuit}))
    }
}

/// The refusal of a file that starts like this. The readers of automata know the formats that can be
/// converted, such as Verilog.
fn not_aiger(head: &[u8], why_aiger: &str) -> Failure {
    let mut reading = ReadOptions::default();
    reading.max_transitions = HEAD as usize;
    let read = formats::read_with(head, &reading, &Options::default());
    match read.and_then(|automata| automata.single(None)) {
        Err(error) if error.kind() == ErrorKind::ForeignFormat => error.into(),
        _ => Failure::usage("line 1: not a circuit in AIGER, which starts with `aag` or `aig`")
            .with_hint(why_aiger),
    }
}
