//! What a path on the command line means, and how it is shown.

use std::path::Path;

use reachcert::__private::text::printable;

/// Whether the path is `-`, which stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// A path as it appears in text.
pub fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

pub fn is_json(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"))
}
