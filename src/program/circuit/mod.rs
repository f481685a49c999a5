//! What `initialize`, `verify` and `export` share for a circuit that is read with no table.

mod input;
mod question;
mod report;

pub use input::CircuitInput;
pub use question::Selection;
pub use report::CircuitReport;

/// Completes "the certificate of …".
pub const KIND: &str = "a circuit's initialization";
