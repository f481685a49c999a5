//! From a [`Netlist`] to binary AIGER.

use std::io::{BufWriter, Write};

use super::netlist::{Netlist, positive};
use crate::trusted::Result;

impl Netlist {
    /// Writes the latches and gates as binary AIGER, which is what the proved checker reads. The
    /// file has this circuit's digest, and no names, initial values, outputs or constraints.
    ///
    /// # Errors
    /// [`Error::Io`](crate::Error::Io) if writing fails.
    pub fn export(&self, output: impl Write) -> Result<()> {
        let mut output = BufWriter::new(output);
        let (inputs, latches, gates) = (self.inputs, self.latches.len(), self.gates.len());
        writeln!(output, "aig {} {inputs} {latches} 0 {gates}", self.variable_count() - 1)?;
        for (variable, latch) in (self.first_latch()..).zip(&self.latches) {
            // A latch whose initial value is its own literal may start with either value.
            writeln!(output, "{} {}", latch.next, positive(variable))?;
        }
        for (variable, &[left, right]) in (self.first_gate()..).zip(&self.gates) {
            for mut distance in [positive(variable) - left, left - right] {
                while distance >= 0x80 {
                    output.write_all(&[distance as u8 | 0x80])?;
                    distance >>= 7;
                }
                output.write_all(&[distance as u8])?;
            }
        }
        Ok(output.flush()?)
    }
}
