//! The table of the kinds of certificate.
//!
//! All code that recognises or names a certificate reads this table. A further kind takes a row
//! here, a folder beside the others, and an arm in `any.rs` if it is about an
//! automaton. The table says nothing of what follows the version, so a kind may have its own
//! header.

/// Defines [`Kind`] from its table, so that no kind can be missing from [`Kind::ALL`].
macro_rules! kinds {
    ($($kind:ident => $label:expr,)*) => {
        /// What a certificate proves.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Kind { $($kind,)* }

        impl Kind {
            pub(crate) const ALL: &[Self] = &[$(Self::$kind),*];

            pub(crate) fn label(self) -> Label {
                match self { $(Self::$kind => $label,)* }
            }
        }
    };
}

kinds! {
    Verdict => Label {
        magic: b"REACHCRT",
        format: "reachcert",
        version: 1,
        name: "a verdict",
    },
    Answer => Label {
        magic: b"REACHANS",
        format: "reachcert-answer",
        version: 1,
        name: "an answer",
    },
    Circuit => Label {
        magic: b"REACHCIR",
        format: "reachcert-circuit",
        version: 1,
        name: "a circuit's initialization",
    },
}

/// How files and messages tell one kind from the others.
pub(crate) struct Label {
    /// The first bytes of the binary encoding.
    pub(crate) magic: &'static [u8; 8],
    /// The value of the key `format` in JSON.
    pub(crate) format: &'static str,
    /// The format version that is written and read. Each kind counts its own.
    pub(crate) version: u32,
    /// Completes "the certificate of …".
    pub(crate) name: &'static str,
}

/// Ties the type of a certificate to its row of the table.
pub(super) trait OfKind {
    const KIND: Kind;
}

impl Kind {
    /// The kind of a binary file that starts with these bytes.
    pub(crate) fn of_magic(start: &[u8]) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| start.starts_with(kind.label().magic))
    }

    /// The kind of a JSON object whose key `format` has this value.
    pub(crate) fn of_format(format: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| kind.label().format == format)
    }

    /// Why a certificate of this kind cannot be read as one of the `expected` kind.
    pub(super) fn mistaken_for(self, expected: Self) -> String {
        let (found, expected) = (self.label().name, expected.label().name);
        format!("this is the certificate of {found}, not of {expected}")
    }

    /// Refuses, with the cause, a version of this kind that cannot be read.
    pub(super) fn check_version(self, version: u32) -> Result<(), String> {
        let known = self.label().version;
        if version == known {
            return Ok(());
        }
        Err(format!("format version {version} is unknown; this program reads version {known}"))
    }
}

#[cfg(test)]
mod tests {
    use super::Kind;

    #[test]
    fn no_two_kinds_share_a_magic_or_a_format() {
        for &kind in Kind::ALL {
            assert_eq!(Kind::of_magic(kind.label().magic), Some(kind));
            assert_eq!(Kind::of_format(kind.label().format), Some(kind));
        }
    }
}
