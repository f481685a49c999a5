//! From an automaton to the right writer.
//!
//! Whatever is written reads back with the same digest. A writer therefore refuses a name that its
//! format cannot carry, and does not alter it. Where a format has no place for names at all, or for
//! the mark of an added sink, [`NamedAutomaton::lost_in`] tells the user what is lost.

use std::io::{BufWriter, Write};

use super::{att, aut, csv, dot, gap, json, plain, sink_mark};
use crate::options::Options;
use crate::table::{Format, NamedAutomaton, Names, Role};
use crate::trusted::{DetailedError, Error, Letter, Meter, Metered, diagnosis::Result};

/// Writes automata into one file, from which they read back one by one, and gives their distinct
/// [warnings](NamedAutomaton::lost_in). `csv` refuses a second one before anything is written.
///
/// ```
/// use reachcert::formats::{Format, ReadOptions, read, write_all};
///
/// let automata = read(&b"1 1 0  1 1 0"[..], &ReadOptions::default())?;
/// let mut file = Vec::new();
/// write_all(automata, Format::Att, &mut file, &reachcert::Options::default())?;
/// assert_eq!(file, b"0\t0\t1\t1\n0\n--\n0\t0\t1\t1\n0\n");
/// # Ok::<(), reachcert::Error>(())
/// ```
///
/// # Errors
///
/// The first error among `automata`, or one of those of [`NamedAutomaton::write_with`]. A second
/// automaton for `csv` is an [`Error::InvalidArgument`]. Earlier automata may have been written.
pub fn write_all<E: From<DetailedError>>(
    automata: impl IntoIterator<Item = Result<NamedAutomaton, E>>,
    format: Format,
    output: impl Write,
    options: &Options<'_>,
) -> Result<Vec<String>, E> {
    let (meter, mut warnings) = (Meter::new(options), Vec::new());
    let mut output = BufWriter::with_capacity(1 << 16, Metered::new(output, options));
    let (mut rest, mut separator) = (automata.into_iter().fuse(), "");
    let (first, second) = (rest.next().transpose()?, rest.next().transpose()?);
    if format == Format::Csv && second.is_some() {
        let error = Error::InvalidArgument("a csv file holds one automaton".into());
        return Err(DetailedError::from(error).into());
    }
    for named in first.into_iter().chain(second).map(Ok).chain(rest) {
        let named = named?;
        meter.poll(named.state_names.len()).map_err(DetailedError::from)?;
        output.write_all(separator.as_bytes()).map_err(DetailedError::from)?;
        named.write_buffered(format, &mut output, &meter)?;
        if let Some(lost) = named.lost_in(format).filter(|lost| !warnings.contains(lost)) {
            warnings.push(lost);
        }
        separator = match format {
            Format::Att => "--\n",
            Format::Aut => "\u{4}\n",
            _ => "",
        };
    }
    output.into_inner().map_err(|error| DetailedError::from(error.into_error()))?;
    Ok(warnings)
}

impl NamedAutomaton {
    /// Writes the automaton so that reading it back gives the same digest.
    ///
    /// `plain`, `gap`, `att` and `aut` number the states in place of naming them. A name that a
    /// format cannot carry is refused before anything is written. [`write_all`] writes several.
    ///
    /// # Errors
    ///
    /// - [`Error::InvalidArgument`] if the format is not in [`Format::WRITABLE`], or cannot carry a
    ///   name.
    /// - [`Error::Io`] if `output` fails.
    /// - [`Error::OutOfMemory`] if the spelled names do not fit.
    pub fn write(&self, format: Format, output: impl Write) -> Result<(), Error> {
        Ok(self.write_with(format, output, &Options::default())?)
    }

    /// [`Self::write`], with progress and cancellation, and with errors to branch on.
    ///
    /// # Errors
    ///
    /// Those of [`Self::write`], and [`Error::Cancelled`] if the progress callback asks to stop. A
    /// name that the format cannot carry has the kind [`BadName`](crate::ErrorKind::BadName), with
    /// its state or letter as the place.
    pub fn write_with(
        &self,
        format: Format,
        output: impl Write,
        options: &Options<'_>,
    ) -> Result<(), DetailedError> {
        let meter = Meter::with_total(options, self.state_names.len() + self.letter_names.len());
        let mut output = BufWriter::new(Metered::new(output, options));
        self.write_buffered(format, &mut output, &meter)?;
        // Unlike `flush`, this leaves the caller's own buffer alone.
        output.into_inner().map_err(|error| error.into_error())?;
        Ok(())
    }

    fn write_buffered(
        &self,
        format: Format,
        output: &mut impl Write,
        meter: &Meter<'_>,
    ) -> Result<()> {
        match format {
            Format::Plain => plain::write(self, output)?,
            Format::Json => json::write(self, output, meter)?,
            Format::Csv => csv::write(self, output, meter)?,
            Format::Dot => dot::write(self, output, meter)?,
            Format::Gap => gap::write(self, output)?,
            Format::Att => att::write(self, output, meter)?,
            Format::Aut => aut::write(self, output, meter)?,
            _ => return Err(Error::InvalidArgument(format!("{format} can only be read")).into()),
        }
        Ok(())
    }

    /// Writes a word for a circuit as a stimulus that `aigsim` replays: one input vector a line,
    /// and then a line with a full stop.
    ///
    /// # Errors
    ///
    /// - [`Error::InvalidArgument`] if the automaton is not a circuit's, or lacks a letter of the
    ///   word. Nothing is written then.
    /// - [`Error::Io`] if `output` fails.
    pub fn write_stimulus(&self, word: &[Letter], mut output: impl Write) -> Result<(), Error> {
        let no_circuit = || Error::InvalidArgument("only a circuit has a stimulus".into());
        let inputs = self.circuit().ok_or_else(no_circuit)?.inputs;
        if let Some(letter) = word.iter().find(|letter| letter.index() >= self.letter_names.len()) {
            return Err(Error::InvalidArgument(format!("there is no letter {letter}")));
        }
        for letter in word {
            // The one letter of no inputs has a name, but its line is empty.
            writeln!(output, "{}", &self.letter_names.at(letter.index())[..inputs])?;
        }
        Ok(writeln!(output, ".")?)
    }

    /// A warning for the user, if writing in this format drops names that are more than a count,
    /// gives its tools a letter that they take otherwise, or forgets the
    /// [added sink](Self::added_sink).
    ///
    /// ```
    /// use reachcert::formats::{Format, ReadOptions, read};
    ///
    /// let file = "on flip off\noff flip on";
    /// let named = read(file.as_bytes(), &ReadOptions::default())?.single(None)?;
    /// assert!(named.lost_in(Format::Plain).is_some());
    /// assert_eq!(named.lost_in(Format::Json), None);
    /// # Ok::<(), reachcert::Error>(())
    /// ```
    pub fn lost_in(&self, format: Format) -> Option<String> {
        let (states, letters) = (&self.state_names, &self.letter_names);
        let spell = |names: &Names, other: Names| *names == other || names.iter().eq(other.iter());
        let count_from = |names: &Names, first| spell(names, Names::numbered(first, names.len()));
        let unnamed = Role::Letter.unnamed(letters.len());
        let renumbered = match format {
            Format::Plain | Format::Gap
                if !(count_from(states, 0) || count_from(states, 1))
                    || !(spell(letters, unnamed.clone()) || count_from(letters, 0)) =>
            {
                Some("has no names; states and letters are numbered in the order of theirs")
            }
            Format::Att if *letters != unnamed && att::numbers_letters(letters) => {
                Some("takes 0 for the empty word; letters are numbered from 1, and states from 0")
            }
            Format::Att | Format::Aut if !count_from(states, 0) => {
                Some("has no names for states; they are numbered from 0 in the order of theirs")
            }
            _ => None,
        };
        let mut lost = Vec::from_iter(renumbered);
        if format == Format::Aut {
            lost.extend(aut::misread_letters(letters));
        }
        if self.added_sink().is_some() && !sink_mark::fits(format) {
            lost.push(
                "cannot mark the added sink, so a careful word for this file may use transitions \
                 that the machine does not define; json, dot, plain and gap can",
            );
        }
        (!lost.is_empty()).then(|| format!("{format} {}", lost.join(". It ")))
    }
}
