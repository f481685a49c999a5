//! From an automaton to the right writer.

use std::io::{BufWriter, Write};

use super::format::Format;
use super::named::NamedAutomaton;
use super::{att, aut, csv, dot, gap, json, plain};
use crate::trusted::{DetailedError, Error, Meter, Metered, Options};

impl NamedAutomaton {
    /// Writes the automaton so that reading it back gives the same digest.
    ///
    /// `plain`, `gap`, `att` and `aut` number the states in place of naming them. A name that a
    /// format cannot carry is refused before anything is written.
    pub fn write(&self, format: Format, output: impl Write) -> Result<(), Error> {
        Ok(self.write_with(format, output, &Options::default())?)
    }

    /// [`Self::write`], with progress and cancellation. A name that the format cannot carry is an
    /// error of the kind [`BadName`](crate::ErrorKind::BadName), with its state or letter.
    pub fn write_with(
        &self,
        format: Format,
        output: impl Write,
        options: &Options<'_>,
    ) -> Result<(), DetailedError> {
        let meter = Meter::with_total(options, self.state_names.len() + self.letter_names.len());
        let mut output = BufWriter::new(Metered::new(output, options));
        match format {
            Format::Plain => plain::write(&self.automaton, &mut output)?,
            Format::Json => json::write(self, &mut output, &meter)?,
            Format::Csv => csv::write(self, &mut output, &meter)?,
            Format::Dot => dot::write(self, &mut output, &meter)?,
            Format::Gap => gap::write(self, &mut output)?,
            Format::Att => att::write(self, &mut output, &meter)?,
            Format::Aut => aut::write(self, &mut output, &meter)?,
            _ => return Err(Error::InvalidArgument(format!("{format} can only be read")).into()),
        }
        // Unlike `flush`, this leaves the caller's own buffer alone.
        output.into_inner().map_err(|error| error.into_error())?;
        Ok(())
    }
}
