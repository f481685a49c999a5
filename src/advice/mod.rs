//! What a reader tells its caller beside a result: warnings, and the setting that would help.
//!
//! The verifier never uses any of this, so it is no part of `trusted`. It is compiled without
//! features all the same, because every build has [`DetailedError::remedy`].
//!
//! The advice travels in the error's attachment, whose type the trusted code does not know.
//! [`Refusal`] writes it, and two public methods of the error read it.

use crate::trusted::memory::owned;
use crate::trusted::{DetailedError, ErrorKind, named};

named! {
    /// One of the choices that a caller has in reading a file.
    pub enum Setting {
        /// `ReadOptions::format`.
        Format = "format",
        /// `ReadOptions::complete`.
        Complete = "complete",
        /// `ReadOptions::delimiter`.
        Delimiter = "delimiter",
        /// `ReadOptions::charset`.
        Charset = "charset",
        /// `ReadOptions::max_transitions`.
        MaxTransitions = "max_transitions",
        /// Which automaton of the file to take.
        Index = "index",
        /// `ReadOptions::split_labels`.
        SplitLabels = "split_labels",
        /// `ReadOptions::output_separator`.
        OutputSeparator = "output_separator",
        /// `ReadOptions::keep_ports`.
        KeepPorts = "keep_ports",
        /// `ReadOptions::letters`.
        Letters = "letters",
        /// `ReadOptions::columns`.
        Columns = "columns",
        /// `ReadOptions::mealy`.
        Mealy = "mealy",
        /// `ReadOptions::hold`.
        Hold = "hold",
        /// `ReadOptions::transpose`.
        Transpose = "transpose",
    }
}

/// The setting that would lift a refusal or settle what a warning is about.
///
/// Messages never name one, since each program has its own words for its settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remedy {
    /// What to set.
    pub setting: Setting,
    /// The value to try, where one suggests itself: a format's name, or a separator.
    pub value: Option<&'static str>,
}

impl From<Setting> for Remedy {
    fn from(setting: Setting) -> Self {
        Self { setting, value: None }
    }
}

/// Something that a reader assumed or passed over.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// The whole text, which starts with the line if there is one.
    pub message: String,
    /// The line of the file, from 1.
    pub line: Option<usize>,
    /// The setting that gives the other reading.
    pub remedy: Option<Remedy>,
}

/// What a reader attaches to a refusal.
#[derive(Debug, Default)]
struct Advice {
    remedy: Option<Remedy>,
    warnings: Vec<Warning>,
}

// These two are public methods, so unlike those of `Refusal` they cannot be in a trait.
impl DetailedError {
    /// The setting that would help, if one would.
    pub fn remedy(&self) -> Option<Remedy> {
        self.attachment::<Advice>()?.remedy
    }

    /// What the reader had warned of before it refused the file. It often explains the refusal.
    pub fn warnings(&self) -> &[Warning] {
        self.attachment::<Advice>().map_or(&[], |advice| &advice.warnings)
    }
}

/// How a reader adds details to the error with which it refuses a file.
#[cfg_attr(not(feature = "formats"), expect(dead_code, reason = "only the readers refuse files"))]
pub(crate) trait Refusal {
    fn of_kind(self, kind: ErrorKind) -> Self;

    fn at_state(self, name: impl AsRef<str>) -> Self;

    fn at_letter(self, name: impl AsRef<str>) -> Self;

    fn with_remedy(self, remedy: impl Into<Remedy>) -> Self;

    /// Replaces the warnings that the error had. While one stands, completion is not advised: the
    /// machine may be partial only because it was misread, and completion would hide that.
    fn with_warnings(self, warnings: Vec<Warning>) -> Self;
}

impl Refusal for DetailedError {
    fn of_kind(mut self, kind: ErrorKind) -> Self {
        self.0.kind = kind;
        self
    }

    fn at_state(mut self, name: impl AsRef<str>) -> Self {
        let Ok(name) = owned(name.as_ref()) else { return crate::Error::OutOfMemory.into() };
        self.0.place.state_name = Some(name);
        self
    }

    fn at_letter(mut self, name: impl AsRef<str>) -> Self {
        let Ok(name) = owned(name.as_ref()) else { return crate::Error::OutOfMemory.into() };
        self.0.place.letter_name = Some(name);
        self
    }

    fn with_remedy(self, remedy: impl Into<Remedy>) -> Self {
        with_advice(self, |advice| advice.remedy = Some(remedy.into()))
    }

    fn with_warnings(self, warnings: Vec<Warning>) -> Self {
        with_advice(self, |advice| {
            // Another character set would only respell the names, and fill no gap.
            if warnings.iter().any(|warning| warning.remedy != Some(Setting::Charset.into())) {
                advice.remedy.take_if(|remedy| remedy.setting == Setting::Complete);
            }
            advice.warnings = warnings;
        })
    }
}

/// What a strict reading makes of an automaton's warnings: a refusal that quotes the first, and
/// carries them all.
#[cfg(feature = "formats")]
pub(crate) fn refuse_if_warned(warnings: &[Warning]) -> Result<(), DetailedError> {
    use crate::trusted::{Error, Place};

    let Some(first) = warnings.first() else { return Ok(()) };
    let cause = format!("a strict reading allows no warning: {}", first.message);
    let place = Place { line: first.line, ..Place::default() };
    let error = DetailedError::new(Error::Malformed(cause), ErrorKind::Ambiguous, place);
    Err(with_advice(error, |advice| {
        *advice = Advice { remedy: first.remedy, warnings: warnings.to_vec() };
    }))
}

fn with_advice(mut error: DetailedError, change: impl FnOnce(&mut Advice)) -> DetailedError {
    let attached = error.0.attachment.take().and_then(|attached| attached.downcast().ok());
    let mut advice: Box<Advice> = attached.unwrap_or_default();
    change(&mut advice);
    error.0.attachment = Some(advice);
    error
}
