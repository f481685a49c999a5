//! An automaton from a file's bytes, with the account of how it was read, and back to bytes.

use super::model::completion;
use super::text::{c_text, copy_out, held_inputs, names};
use super::*;
use crate::formats::{Format, ReadOptions, read_with};
use crate::model::ModelAutomaton;
use crate::trusted::{Meter, Place};

/// Reading flag: never split a DOT label into several letters.
pub const REACHCERT_READ_WHOLE_LABELS: u64 = 1;
/// Reading flag: take the automaton number `index`. Without it, a file of several is refused.
pub const REACHCERT_READ_INDEX: u64 = 2;
/// Reading flag: read a list or a range in a DOT or JFLAP label, such as `[0-9]`, as its letters.
pub const REACHCERT_READ_SPLIT_LABELS: u64 = 4;
/// Reading flag: take `m:0` and `m:1` in DOT for two states, not for two ports of the node `m`.
pub const REACHCERT_READ_KEEP_PORTS: u64 = 8;
/// Reading flag: read as release 1.0.0 did where that was a mistake, to verify its certificate.
pub const REACHCERT_READ_LEGACY: u64 = 16;
/// Reading flag: take the `controllable-AP` of HOA for outputs, which are no part of a letter.
pub const REACHCERT_READ_MEALY: u64 = 32;
/// Reading flag: take every value of a circuit's latches for a state, reachable or not.
pub const REACHCERT_READ_ANY_STATE: u64 = 64;
/// Reading flag: refuse a file that would be read with a warning, as REACHCERT_KIND_AMBIGUOUS.
pub const REACHCERT_READ_STRICT: u64 = 128;
/// Reading flag: read a table that has a row for each letter, and a column for each state.
pub const REACHCERT_READ_TRANSPOSE: u64 = 256;

const KNOWN_FLAGS: u64 = REACHCERT_READ_WHOLE_LABELS
    | REACHCERT_READ_INDEX
    | REACHCERT_READ_SPLIT_LABELS
    | REACHCERT_READ_KEEP_PORTS
    | REACHCERT_READ_LEGACY
    | REACHCERT_READ_MEALY
    | REACHCERT_READ_ANY_STATE
    | REACHCERT_READ_STRICT
    | REACHCERT_READ_TRANSPOSE;

/// How to read a file. Start from REACHCERT_READ_OPTIONS_INIT; zero is each field's default.
#[repr(C)]
pub struct reachcert_read_options {
    /// The size of this struct, so that it can grow.
    pub size: usize,
    /// "plain", "json", "csv", "triples", "dot", "kiss2", "hoa", "jflap", "gap", "att", "aut" or
    /// "aiger"; null detects it.
    pub format: *const c_char,
    /// A character set such as "iso-8859-2"; null detects it.
    pub charset: *const c_char,
    /// The most states times letters to accept, up to 2^30; 0 means 2^28.
    pub max_transitions: usize,
    /// See REACHCERT_READ_INDEX.
    pub index: usize,
    /// One of the REACHCERT_COMPLETE_ values.
    pub complete: c_int,
    /// The ASCII delimiter of a CSV file; 0 detects it.
    pub delimiter: c_int,
    /// REACHCERT_READ_ flags, joined with `|`.
    pub flags: u64,
    /// What ends the letter in a DOT label; null means "/", and "" that labels have no output.
    pub output_separator: *const c_char,
    /// The file's name, whose extension helps detection as it does for the program; may be null.
    pub file_name: *const c_char,
    /// The names of the only letters to keep; null keeps all.
    pub letters: *const *const c_char,
    /// How many `letters` there are.
    pub letter_count: usize,
    /// Null, or the three CSV headers or JSON keys of the source, the letter and the target.
    pub columns: *const *const c_char,
    /// The inputs of a circuit to fix, each by its symbol or by its position, as in "i0".
    pub hold: *const *const c_char,
    /// The value of each of those: 0 or 1.
    pub hold_values: *const u8,
    /// How many inputs are fixed.
    pub hold_count: usize,
}

/// Where the options of the first release end. New fields go at the end.
const FIRST_SIZE: usize = std::mem::offset_of!(reachcert_read_options, flags) + 8;

fn format_named(name: &[u8]) -> Result<Format> {
    Ok(String::from_utf8_lossy(name).parse()?)
}

impl reachcert_read_options {
    /// [`Self::translated`], for a caller's pointer.
    ///
    /// # Safety
    /// `reading` is null or as large as its `size`, and its fields are as `translated` needs them.
    pub(super) unsafe fn given(reading: *const Self) -> Result<(ReadOptions, Option<usize>)> {
        // SAFETY: promised by the caller, and any bytes are valid options.
        unsafe { sized(reading, FIRST_SIZE, "options")?.translated() }
    }

    /// The library's options, and the number of the automaton to take.
    ///
    /// # Safety
    /// The strings are null or end in a zero byte, and the lists are null or as long as they say.
    unsafe fn translated(&self) -> Result<(ReadOptions, Option<usize>)> {
        check_flags(self.flags, KNOWN_FLAGS, "reading options")?;
        // `names` takes null for "no list", but null with a count is a mistake.
        // SAFETY: promised by the caller.
        unsafe { array(self.letters, self.letter_count, "letters") }?;
        // SAFETY: promised by the caller.
        let text = |given| unsafe { c_text(given) };
        let string = |given| text(given).map(|bytes| String::from_utf8_lossy(bytes).into_owned());
        // SAFETY: promised by the caller.
        let list =
            |given, count| unsafe { names(given, count, &Meter::silent(), |_| Place::default()) };
        // SAFETY: promised by the caller.
        let held = unsafe { held_inputs(self.hold, self.hold_values, self.hold_count) }?;
        let options = ReadOptions {
            letters: list(self.letters, self.letter_count)?
                .map(|letters| letters.into_iter().map(Into::into).collect()),
            columns: list(self.columns, 3)?
                .map(|headers| [0, 1, 2].map(|role| headers[role].into())),
            strict: self.flags & REACHCERT_READ_STRICT != 0,
            transpose: self.flags & REACHCERT_READ_TRANSPOSE != 0,
            mealy: self.flags & REACHCERT_READ_MEALY != 0,
            file_name: string(self.file_name).map(Into::into),
            format: text(self.format).map(format_named).transpose()?,
            complete: completion(self.complete)?,
            whole_labels: self.flags & REACHCERT_READ_WHOLE_LABELS != 0,
            split_labels: self.flags & REACHCERT_READ_SPLIT_LABELS != 0,
            keep_ports: self.flags & REACHCERT_READ_KEEP_PORTS != 0,
            legacy: self.flags & REACHCERT_READ_LEGACY != 0,
            output_separator: string(self.output_separator),
            delimiter: match self.delimiter {
                0 => None,
                ascii @ 1..128 => Some(ascii as u8),
                other => return Err(invalid(format!("the delimiter {other} is not ASCII"))),
            },
            charset: string(self.charset),
            any_state: self.flags & REACHCERT_READ_ANY_STATE != 0,
            hold: held.map(|(name, value)| (name.into(), value)).collect(),
            max_transitions: match self.max_transitions {
                0 => ReadOptions::DEFAULT_MAX_TRANSITIONS,
                limit => limit,
            },
        };
        Ok((options, (self.flags & REACHCERT_READ_INDEX != 0).then_some(self.index)))
    }
}

/// Reads an automaton from the bytes of a file, in any format that the program reads. States and
/// letters are numbered in the natural order of their names. `reading` may be null. The caller
/// frees `*automaton`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_read(
    bytes: *const c_void,
    length: usize,
    reading: *const reachcert_read_options,
    automaton: *mut *mut reachcert_automaton,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: both functions have the same contract, and `options` may be null.
    unsafe { reachcert_automaton_read_with(bytes, length, reading, null(), automaton, error) }
}

/// The same, with progress and cancellation. All is done on the calling thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_read_with(
    bytes: *const c_void,
    length: usize,
    reading: *const reachcert_read_options,
    options: *const reachcert_options,
    automaton: *mut *mut reachcert_automaton,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `automaton`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(automaton, "automaton", options, error) };
    call.give(|options| {
        // SAFETY: the caller has `length` bytes at `bytes`.
        let bytes = unsafe { array(bytes.cast::<u8>(), length, "bytes") }?;
        // SAFETY: the caller's strings end in a zero byte, and its lists are as long as it says.
        let (reading, index) = unsafe { reachcert_read_options::given(reading) }?;
        read_with(bytes, &reading, options)?.single(index).map(ModelAutomaton::from)
    })
}

/// Copies the name of the format that was read, as reachcert_automaton_state_name does; "plain" if
/// none was.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_format(
    automaton: Option<&reachcert_automaton>,
    buffer: *mut c_char,
    capacity: usize,
) -> usize {
    let name = automaton.map(|automaton| automaton.named().format().name());
    // SAFETY: `buffer` is null, or has room for `capacity` bytes.
    unsafe { copy_out(name, buffer, capacity) }
}

/// Copies one of the reader's warnings in the same way. Past the last one, the length is 0. Show
/// them to the user: each says what the reader assumed or ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_warning(
    automaton: Option<&reachcert_automaton>,
    index: usize,
    buffer: *mut c_char,
    capacity: usize,
) -> usize {
    let warning = automaton.and_then(|automaton| automaton.named().warnings().get(index));
    // SAFETY: `buffer` is null, or has room for `capacity` bytes.
    unsafe { copy_out(warning.map(String::as_str), buffer, capacity) }
}

/// How many missing transitions completion added.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_automaton_transitions_added(
    automaton: Option<&reachcert_automaton>,
) -> usize {
    automaton.map_or(0, |automaton| automaton.named().transitions_added())
}

/// Writes an automaton as "json", "dot", "csv", "att", "aut", "plain" or "gap". The program reads
/// exactly this table from those bytes, so a certificate made here is valid for the file. JSON
/// carries any name; another format may refuse one as REACHCERT_KIND_BAD_NAME, or lose names or
/// the mark of an added sink, as reachcert_automaton_lost_in tells. `options` may be null. The
/// caller frees `*bytes`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_write(
    automaton: Option<&reachcert_automaton>,
    format: *const c_char,
    options: *const reachcert_options,
    bytes: *mut *mut reachcert_bytes,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `bytes`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(bytes, "bytes", options, error) };
    call.give(|options| {
        let named = named_of(automaton)?;
        // SAFETY: `format` is null or ends in a zero byte.
        let format = unsafe { c_text(format) };
        let format = format_named(required(format, "format")?)?;
        let mut written = reachcert_bytes::default();
        named.write_with(format, &mut written, options)?;
        Ok(written)
    })
}

/// Copies a warning for the user, as reachcert_automaton_state_name does, if writing in this format
/// drops names, forgets which state is the added sink, or gives its tools a letter that they take
/// otherwise. If not, or if there is no such format, the length is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_lost_in(
    automaton: Option<&reachcert_automaton>,
    format: *const c_char,
    buffer: *mut c_char,
    capacity: usize,
) -> usize {
    // SAFETY: `format` is null or ends in a zero byte.
    let format = unsafe { c_text(format) }.and_then(|name| format_named(name).ok());
    let warning = automaton.and_then(|automaton| automaton.named().lost_in(format?));
    // SAFETY: `buffer` is null, or has room for `capacity` bytes.
    unsafe { copy_out(warning.as_deref(), buffer, capacity) }
}
