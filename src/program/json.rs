//! One JSON object on one line, written as it is made, with its keys in order.

use std::io::{self, Write};

use reachcert::__private::text::write_json;
use reachcert::Rejection;
use reachcert::formats::CircuitOrigin;
use serde::Serialize;
use serde_json::{Value, json};

use crate::program::advice::advised;
use crate::program::exit::Fallible;
use crate::program::input::Input;

/// An object that is being written. It needs at least one key before [`end`](Self::end).
pub struct Object<'a, W: ?Sized> {
    out: &'a mut W,
    separator: &'static str,
}

impl<'a, W: Write + ?Sized> Object<'a, W> {
    pub fn new(out: &'a mut W) -> Self {
        Self { out, separator: "{" }
    }

    /// Starts with the keys that say what was read.
    pub fn about(out: &'a mut W, input: &Input<'_>) -> io::Result<Self> {
        #[derive(Serialize)]
        struct Read {
            format: &'static str,
            states: usize,
            letters: usize,
            transitions_added: usize,
            #[serde(skip_serializing_if = "Vec::is_empty")]
            warnings: Vec<String>,
            #[serde(skip_serializing_if = "Option::is_none")]
            circuit: Option<Value>,
        }
        let read = Read {
            format: input.named.format().name(),
            states: input.automaton().state_count(),
            letters: input.automaton().letter_count(),
            transitions_added: input.named.transitions_added(),
            warnings: input.named.detailed_warnings().iter().map(advised).collect(),
            circuit: input.named.circuit().map(circuit_read),
        };
        Self::new(out)
            .key("file", input.path.to_string_lossy())?
            .key("index", input.index)?
            .key("read", read)
    }

    pub fn key(self, key: &'static str, value: impl Serialize) -> io::Result<Self> {
        write!(self.out, "{}\"{key}\":", self.separator)?;
        write_json(&mut *self.out, value)?;
        Ok(Self { separator: ",", ..self })
    }

    /// Leaves the key out if there is no value.
    pub fn optional(self, key: &'static str, value: Option<impl Serialize>) -> io::Result<Self> {
        let Some(value) = value else { return Ok(self) };
        self.key(key, value)
    }

    /// Adds the keys that say why a certificate is not valid.
    pub fn rejection(self, rejection: &Rejection) -> io::Result<Self> {
        self.key("valid", false)?
            .key("rule", rejection.rule.name())?
            .key("step", rejection.step)?
            .key("message", &rejection.message)
    }

    pub fn end(self) -> Fallible<()> {
        Ok(self.out.write_all(b"}\n")?)
    }
}

/// Which states of a circuit were taken, and what the digits of its states and letters stand for.
fn circuit_read(circuit: &CircuitOrigin) -> Value {
    let held =
        circuit.hold().map(|(input, value)| json!({"input": input, "value": u8::from(value)}));
    json!({
        "scope": circuit.scope(),
        "any_state": circuit.is_any_state(),
        "input_names": Vec::from_iter(circuit.input_names()),
        "latch_names": Vec::from_iter(circuit.latch_names()),
        "hold": Vec::from_iter(held),
    })
}
