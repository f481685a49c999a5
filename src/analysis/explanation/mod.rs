//! Why an automaton is not completely reachable, in its own states and letters.
//!
//! Nothing here is trusted: it restates the rule `closure` of a verified certificate for people.

mod argument;
mod cause;
mod entered;
mod reason;

pub use argument::Explanation;
pub use cause::Cause;
pub use reason::LetterReason;
