//! From a stream of bytes to its automata: decoding, detection, and the right reader.
//!
//! The start of the file gives the formats that it may be in. If that is only `plain` or only
//! `aiger`, the file is streamed. Otherwise it is decoded whole, and read in each of those formats.
//! The file is accepted only if all readings that succeed give the same tables, so the order of the
//! trials never decides which automaton is meant.

use std::fmt;
use std::io::Read;

use super::charset::Input;
use super::{ReadOptions, SourceText, WarningKind, detect, foreign};
use super::{aiger, att, aut, csv, dot, gap, hoa, jflap, json, kiss2, plain, triples};
use crate::advice::{Refusal, Setting, refuse_if_warned};
use crate::collections::fallible::try_collect;
use crate::options::Options;
use crate::table::{Format, NamedAutomaton};
use crate::trusted::aiger::Circuit;
use crate::trusted::diagnosis::Result;
use crate::trusted::{Automaton, DetailedError, Error, ErrorKind, Meter, Metered, Place};

/// The automata of a file: at least one, or an error with its details. Nothing follows an error.
pub struct Reader<'a>(Box<dyn Iterator<Item = Result<NamedAutomaton>> + 'a>);

/// The automata of a file: at least one, or an error. Nothing follows an error.
#[derive(Debug)]
pub struct Automata<'a>(Reader<'a>);

impl Reader<'_> {
    /// The automaton of this number from 0, or with `None` the only one. The whole file is read,
    /// because an error further on can show that it is not in the format it seemed to be.
    ///
    /// # Errors
    ///
    /// - Any error in the rest of the file, as listed for [`read_with`].
    /// - [`ErrorKind::Ambiguous`] if `index` is `None`, and the file holds several automata.
    /// - [`ErrorKind::InvalidArgument`] if there is no automaton of that number, or none is left.
    pub fn single(self, index: Option<usize>) -> Result<NamedAutomaton> {
        let (mut chosen, mut count) = (None, 0);
        for named in self {
            let named = named?;
            if count == index.unwrap_or(0) {
                chosen = Some(named);
            }
            count += 1;
        }
        chosen.filter(|_| index.is_some() || count == 1).ok_or_else(|| no_choice(index, count))
    }
}

/// The error for an `index` that picks no single one of `count` automata.
fn no_choice(index: Option<usize>, count: usize) -> DetailedError {
    let (held, kind) = match (count, index) {
        (0, _) => return Error::InvalidArgument("no automaton is left to read".into()).into(),
        (1, _) => ("1 automaton, number 0".into(), ErrorKind::InvalidArgument),
        (_, None) => (format!("{count} automata"), ErrorKind::Ambiguous),
        _ => (format!("{count} automata, from 0 to {}", count - 1), ErrorKind::InvalidArgument),
    };
    let error = DetailedError::from(Error::InvalidArgument(format!("the file holds {held}")));
    error.of_kind(kind).with_remedy(Setting::Index)
}

impl Automata<'_> {
    /// The automaton of this number from 0, or with `None` the only one, as for [`Reader::single`].
    ///
    /// # Errors
    ///
    /// - Any error in the rest of the file, as listed for [`read`].
    /// - [`Error::InvalidArgument`] if there is no automaton of that number, or if `index` is
    ///   `None` and the file does not hold exactly one.
    pub fn single(self, index: Option<usize>) -> Result<NamedAutomaton, Error> {
        Ok(self.0.single(index)?)
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<NamedAutomaton>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }
}

impl Iterator for Automata<'_> {
    type Item = Result<NamedAutomaton, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.next()?.map_err(Error::from))
    }
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").finish_non_exhaustive()
    }
}

/// Starts to read a file. `plain` is read as a stream, in the memory of one automaton; the other
/// formats are read whole. If memory runs out, the error is [`Error::OutOfMemory`].
///
/// # Errors
///
/// - [`Error::Malformed`] if the file is refused. [`read_with`] tells the causes apart.
/// - [`Error::InvalidArgument`] if the options are out of range or contradict each other.
/// - [`Error::Io`] if `input` fails.
/// - [`Error::OutOfMemory`] if the table itself does not fit.
///
/// Since `plain` is streamed, its errors can also come from the iterator.
pub fn read<'a>(input: impl Read + 'a, options: &ReadOptions) -> Result<Automata<'a>, Error> {
    Ok(Automata(read_with(input, options, &Options::default())?))
}

/// [`read`], with progress and cancellation, and with errors to branch on.
///
/// All is done on the calling thread.
///
/// ```
/// use reachcert::formats::{ReadOptions, Setting, read_with};
/// use reachcert::{ErrorKind, Options};
///
/// let file = "digraph { on -> off [label=flip] }";
/// let error = read_with(file.as_bytes(), &ReadOptions::default(), &Options::default()).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Partial);
/// assert_eq!(error.place().state_name.as_deref(), Some("off"));
/// assert_eq!(error.remedy(), Some(Setting::Complete.into()));
/// ```
///
/// # Errors
///
/// | Kind | When |
/// | --- | --- |
/// | [`ErrorKind::InvalidArgument`] | the options are invalid, or name a letter that the file lacks |
/// | [`ErrorKind::UnknownFormat`] | no format fits |
/// | [`ErrorKind::ForeignFormat`] | the file is in a known format that is not read |
/// | [`ErrorKind::Malformed`] | the text breaks the rules of its format or its character set |
/// | [`ErrorKind::Ambiguous`] | the file can mean different automata, or has a warning under [`ReadOptions::strict`] |
/// | [`ErrorKind::Partial`] | a transition is missing, and [`ReadOptions::complete`] is unset |
/// | [`ErrorKind::Nondeterministic`] | a state has two targets on a letter, or an empty letter |
/// | [`ErrorKind::NoSuchTarget`] | a transition names a state that the file does not declare |
/// | [`ErrorKind::TooLarge`] | [`ReadOptions::max_transitions`] or a fixed limit is passed |
/// | [`ErrorKind::Io`] | `input` fails |
/// | [`ErrorKind::Cancelled`] | the progress callback asks to stop |
/// | [`ErrorKind::OutOfMemory`] | the table itself does not fit |
///
/// Since `plain` is streamed, its errors can also come from the iterator.
pub fn read_with<'a>(
    input: impl Read + 'a,
    reading: &ReadOptions,
    options: &Options<'a>,
) -> Result<Reader<'a>> {
    check_options(reading)?;
    let input = Input::open(Metered::new(input, options), reading)?;
    let candidates = formats_to_try(&input, reading)?;
    if candidates == [Format::Plain] {
        return Ok(Reader(Box::new(plain::Stream::new(input.into_stream(), reading, options))));
    }
    let meter = &Meter::new(options);
    if candidates == [Format::Aiger] {
        let named = aiger::read(input.into_stream(), reading, meter)?;
        return Ok(Reader(Box::new(std::iter::once(Ok(named)))));
    }
    let (text, text_warnings) = input.into_text(meter)?;
    let source = &SourceText::new(&text, reading, meter);
    let read = match candidates[..] {
        [format] => read_as(format, source),
        _ => read_as_one_of(&candidates, source),
    };
    let read = read.and_then(|automata| {
        if automata[0].format() == Format::Att {
            att::check_guess(source)?;
        }
        Ok(automata)
    });
    // Neither a trial reading nor a scan that ended early may hide a cancellation.
    if meter.is_cancelled() {
        return Err(Error::Cancelled.into());
    }
    let mut automata = read.map_err(|error| {
        let warnings = [&text_warnings[..], error.warnings()].concat();
        error.with_warnings(warnings)
    })?;
    for warning in text_warnings {
        automata[0].warn(warning);
    }
    if reading.strict {
        automata.iter().try_for_each(|named| refuse_if_warned(named.detailed_warnings()))?;
    }
    Ok(Reader(Box::new(automata.into_iter().map(Ok))))
}

/// The automaton of a circuit in memory. It is the one that [`read_with`] makes of the same circuit
/// in an AIGER file, so a certificate for either is valid for the other.
///
/// Of `reading`, only `any_state`, `hold`, `complete`, `letters` and `max_transitions` count.
///
/// ```
/// use reachcert::Options;
/// use reachcert::circuit::Circuit;
/// use reachcert::formats::{ReadOptions, read_circuit};
///
/// // A latch that toggles while its input is 1, and is cleared while it is 0.
/// let mut circuit = Circuit::default();
/// circuit.inputs = vec![2];
/// circuit.latches = vec![[4, 6, 0]];
/// circuit.gates = vec![[6, 2, 5]];
/// let named = read_circuit(&circuit, &ReadOptions::default(), &Options::default())?;
/// let scope = named.circuit().unwrap().scope();
/// assert_eq!(scope, "the 2 of 2 states that are reachable from the initial state");
/// # Ok::<(), reachcert::Error>(())
/// ```
///
/// # Errors
///
/// | Kind | When |
/// | --- | --- |
/// | [`ErrorKind::InvalidArgument`] | the circuit breaks a rule of [`Circuit`], or an option does not fit |
/// | [`ErrorKind::Malformed`] | the constraints leave no state |
/// | [`ErrorKind::Partial`] | the constraints forbid a step, and [`ReadOptions::complete`] is unset |
/// | [`ErrorKind::TooLarge`] | the table, or the work of making it, is over the limit |
/// | [`ErrorKind::Cancelled`] | the progress callback asks to stop |
/// | [`ErrorKind::OutOfMemory`] | the table does not fit |
pub fn read_circuit(
    circuit: &Circuit,
    reading: &ReadOptions,
    options: &Options<'_>,
) -> Result<NamedAutomaton> {
    check_options(reading)?;
    aiger::read_gates(circuit, reading, &Meter::new(options))
}

/// Refuses options that are out of range or contradict each other.
fn check_options(reading: &ReadOptions) -> Result<()> {
    let cause = if reading.max_transitions > Automaton::MAX_TRANSITIONS {
        "the limit on transitions is at most 2^30"
    } else if reading.whole_labels && reading.split_labels {
        "labels cannot be both whole and split"
    } else if reading.transpose && reading.columns.is_some() {
        "only a table can be transposed, and only a list has columns to name"
    } else if reading.letters.as_ref().is_some_and(Vec::is_empty) {
        "the list of letters is empty"
    } else {
        return Ok(());
    };
    Err(Error::InvalidArgument(cause.into()).into())
}

/// The format that the options name, or else those that the start of the file allows.
fn formats_to_try(input: &Input<'_>, reading: &ReadOptions) -> Result<Vec<Format>> {
    let mut candidates = match reading.format {
        Some(format) => vec![format],
        None => detect::candidates(&input.preview()?, reading.file_name.as_deref())?,
    };
    if reading.columns.is_some() {
        candidates.retain(|format| matches!(format, Format::Csv | Format::Json));
    }
    if candidates.is_empty() {
        return Err(Error::InvalidArgument("only csv and json have columns to name".into()).into());
    }
    if reading.transpose {
        if !candidates.contains(&Format::Csv) {
            return Err(Error::InvalidArgument("only a csv table can be transposed".into()).into());
        }
        candidates = vec![Format::Csv];
    }
    if !reading.hold.is_empty() && candidates != [Format::Aiger] {
        return Err(Error::InvalidArgument("only aiger has inputs to hold".into()).into());
    }
    Ok(candidates)
}

/// The automata of a text in one format. There is at least one.
fn read_as(format: Format, source: &SourceText<'_>) -> Result<Vec<NamedAutomaton>> {
    let SourceText { text, options, meter, .. } = *source;
    let read = match format {
        Format::Plain => {
            let bytes = Metered::new(text.as_bytes(), &meter.watching());
            try_collect(plain::Stream::new(bytes, options, &meter.watching()))
        }
        Format::Json => json::read(source),
        Format::Csv => csv::read(source).map(|named| vec![named]),
        Format::Triples => triples::read(source).map(|named| vec![named]),
        Format::Dot => dot::read(source),
        Format::Kiss2 => kiss2::read(source),
        Format::Hoa => hoa::read(source),
        Format::Jflap => jflap::read(source).map(|named| vec![named]),
        Format::Gap => gap::read(source),
        Format::Att => att::read(source),
        Format::Aut => aut::read(source),
        Format::Aiger => aiger::read(text.as_bytes(), options, meter).map(|named| vec![named]),
    };
    let automata = read.map_err(|error| source.with_warnings(error))?;
    if automata.is_empty() {
        return Err(source.error(text.len(), format!("no automaton in {format} format")));
    }
    Ok(automata)
}

/// Accepts a file only if all readings that work agree.
///
/// Completion makes sense of almost anything, so it is tried only if nothing works without it.
fn read_as_one_of(formats: &[Format], source: &SourceText<'_>) -> Result<Vec<NamedAutomaton>> {
    let options = source.options;
    let attempt = |options: &ReadOptions| {
        let (mut readings, mut refusals) = (Vec::new(), Vec::new());
        for &format in formats {
            match read_as(format, &source.with_options(options)) {
                Ok(automata) => readings.push(automata),
                Err(error) if !matches!(error.error(), Error::Malformed(_)) => return Err(error),
                Err(error) => refusals.push((format, error)),
            }
        }
        Ok((readings, refusals))
    };
    let (mut readings, mut refusals) = attempt(&ReadOptions { complete: None, ..options.clone() })?;
    if readings.is_empty() && options.complete.is_some() {
        (readings, refusals) = attempt(options)?;
    }
    let Some((first, others)) = readings.split_first() else { return Err(most_telling(refusals)) };
    let tables = |automata| <[NamedAutomaton]>::iter(automata).map(NamedAutomaton::automaton);
    if let Some(other) = others.iter().find(|other| tables(other).ne(tables(first))) {
        let [first, other] = [first, other].map(|automata| automata[0].format());
        let cause = format!("this can be read as {first} and as {other}, with different results");
        return Err(source.ambiguity(0, cause).with_remedy(Setting::Format));
    }
    let mut automata = readings.swap_remove(0);
    let could_be_att = |(format, error): &(Format, DetailedError)| {
        *format == Format::Att && error.kind() == ErrorKind::Ambiguous
    };
    if automata[0].format() == Format::Triples && refusals.iter().any(could_be_att) {
        let subject = "this is read as triples, but could also be att (source, target, label),";
        automata[0].warn(WarningKind::LAYOUT.with(Format::Att.forced()).about(subject, 1));
    }
    Ok(automata)
}

/// The error for a file that every format has refused. If exactly one reading failed only for
/// missing transitions or a missing letter, that format was probably meant, and its error is
/// returned. Otherwise the error lists all refusals.
fn most_telling(mut refusals: Vec<(Format, DetailedError)>) -> DetailedError {
    let kinds = [ErrorKind::Partial, ErrorKind::InvalidArgument];
    let is_partial = |(_, error): &(Format, DetailedError)| kinds.contains(&error.kind());
    if refusals.iter().filter(|refusal| is_partial(refusal)).count() == 1 {
        refusals.retain(is_partial);
        return refusals.swap_remove(0).1;
    }
    // A reader that saw nothing of its format has nothing to say.
    let nothing = foreign::unrecognised();
    refusals.retain(|(_, error)| {
        error.kind() != ErrorKind::UnknownFormat || error.remedy() != nothing.remedy()
    });
    if refusals.is_empty() {
        return nothing;
    }
    let causes = refusals.iter().map(|(format, error)| format!("\n  as {format}: {error}"));
    let error = Error::Malformed(format!("no format fits{}", String::from_iter(causes)));
    let place = Place { line: Some(1), ..Place::default() };
    DetailedError::new(error, ErrorKind::UnknownFormat, place).with_remedy(Setting::Format)
}
