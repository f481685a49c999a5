//! The format version, which both encodings carry.

/// The format version that is written, and the only one that exists.
pub(super) const VERSION: u32 = 1;

pub(super) fn unknown_version(version: u32) -> String {
    format!("format version {version} is unknown; this program reads version {VERSION}")
}
