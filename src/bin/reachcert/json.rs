//! One JSON object on one line, written as it is made, with its keys in order.

use std::io::{self, Write};

use reachcert::formats::Names;
pub use reachcert::render::internal::List;
use reachcert::render::internal::write_json;
use reachcert::{Letter, State};
use serde::Serialize;

use crate::input::{Input, advised};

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
        }
        let read = Read {
            format: input.named.format().name(),
            states: input.automaton().state_count(),
            letters: input.automaton().letter_count(),
            transitions_added: input.named.transitions_added(),
            warnings: input.named.detailed_warnings().iter().map(advised).collect(),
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

    pub fn end(self) -> io::Result<()> {
        self.out.write_all(b"}\n")
    }
}

pub fn states<'a>(input: &'a Input<'_>, states: &'a [State]) -> impl Serialize + 'a {
    names(input.named.state_names(), states.iter().map(|state| state.index()))
}

pub fn letters<'a>(input: &'a Input<'_>, letters: &'a [Letter]) -> impl Serialize + 'a {
    names(input.named.letter_names(), letters.iter().map(|letter| letter.index()))
}

fn names<'a>(
    names: &'a Names,
    numbers: impl Iterator<Item = usize> + Clone + 'a,
) -> impl Serialize + 'a {
    List(numbers.map(|number| names.get(number)))
}
