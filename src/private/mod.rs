//! What the program and the Python package need beyond the public API.
//!
//! Both are released together with the library, so anything here may change in any release.

pub mod alternatives;
pub mod checks;
#[cfg(feature = "cli")]
pub mod files;

/// Names, sentences and JSON in the form that reports share with [`render`](crate::render).
pub mod text {
    pub use crate::answer::wording::cut_short;
    pub use crate::render::escape::{printable, write_json};
    pub use crate::render::findings::write_findings;
    pub use crate::render::initialization::{InitializationText, netlist_as_read};
    pub use crate::render::json::explained;
    pub use crate::render::names::{Namer, counted};
    pub use crate::render::signals::SignalNames;
    pub use crate::render::story::add_commands;
    pub use crate::trusted::Listed;
}
