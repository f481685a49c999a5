//! `plain`: `K N`, then N·K targets from 0, state by state; any number of automata in a row.
//!
//! The table comes whole and in order, with no names, so this reader has no use for the builder.
//!
//! A census reads billions of tiny tables, so there are fast paths for a whole table of one-digit
//! targets, and for a number that lies within the buffer. Each either gives what the general path
//! would, or consumes nothing and leaves the input to it.

use std::io::{self, BufRead, BufReader, Read, Write};

use super::sink_mark::{self, SinkMark};
use super::{ReadOptions, check_size, chosen_letters, error_at_line};
use crate::advice::Refusal;
use crate::collections::MeteredVectors;
use crate::options::Options;
use crate::table::{Format, NamedAutomaton, Role, Symbols, quoted};
use crate::trusted::diagnosis::Result;
use crate::trusted::memory::{collect, push, reserved};
use crate::trusted::{Automaton, DetailedError, ErrorKind, Letter, Meter, STRETCH, State};

const SHAPE: &str = "`plain` is `K N` (letters first), then N·K targets from 0, state by state";

/// How much of a comment is looked at, which is more than any mark of a sink takes.
const COMMENT_KEPT: usize = 80;

pub(super) fn write(named: &NamedAutomaton, out: &mut impl Write) -> io::Result<()> {
    let automaton = named.automaton();
    let (states, letters) = (automaton.state_count(), automaton.letter_count());
    write_number(out, letters as u32, b' ')?;
    write_number(out, states as u32, b'\n')?;
    if let Some(sink) = named.added_sink() {
        sink_mark::write_comment(out, sink.0)?;
    }
    // A census is billions of tables of one-digit targets, which are quicker to write at once.
    if let Some(cells) = [[0; 2]; 32].get_mut(..states * letters).filter(|_| states <= 10) {
        for letter in automaton.letters() {
            for (state, target) in automaton.row(letter).iter().enumerate() {
                cells[state * letters + letter.index()] =
                    [b'0' + target.0 as u8, gap_after(letter, letters)];
            }
        }
        return out.write_all(cells.as_flattened());
    }
    for state in automaton.states() {
        for letter in automaton.letters() {
            write_number(out, automaton.next(state, letter).0, gap_after(letter, letters))?;
        }
    }
    Ok(())
}

/// What follows a target: a space, or a line break after the last letter.
fn gap_after(letter: Letter, letters: usize) -> u8 {
    if letter.index() + 1 == letters { b'\n' } else { b' ' }
}

/// Writes a number and its separator. A single digit bypasses `write!`, which is slow.
#[inline]
fn write_number(out: &mut impl Write, number: u32, separator: u8) -> io::Result<()> {
    if number < 10 {
        return out.write_all(&[b'0' + number as u8, separator]);
    }
    write!(out, "{number}{}", char::from(separator))
}

/// The automata of a `plain` file, one at a time. Nothing follows an error.
pub(super) struct Stream<'a, R> {
    numbers: Numbers<R>,
    options: ReadOptions,
    watching: Options<'a>,
    /// The table as it arrives, kept between automata to spare the allocator.
    targets: Vec<State>,
    started: bool,
    ended: bool,
}

impl<'a, R: Read> Stream<'a, R> {
    pub(super) fn new(input: R, options: &ReadOptions, watching: &Options<'a>) -> Self {
        let input = BufReader::with_capacity(1 << 16, input);
        let numbers = Numbers { input, line: 1, after_return: false, sink_mark: None };
        let (options, watching) = (options.clone(), *watching);
        Self { numbers, options, watching, targets: Vec::new(), started: false, ended: false }
    }

    fn automaton(&mut self) -> Result<Option<NamedAutomaton>> {
        let is_first = !std::mem::replace(&mut self.started, true);
        let letters = match self.numbers.next()? {
            Some(letters) => letters,
            None if is_first => return Err(error_at_line(1, "the file holds no automaton")),
            None => match &self.numbers.sink_mark {
                Some(mark) => return mark.refuse("the mark comes after the last target"),
                None => return Ok(None),
            },
        };
        let first_line = self.numbers.line;
        let stray = if is_first { "" } else { " (or the table before it has numbers to spare)" };
        let header_error =
            |cause: &str| error_at_line(first_line, format!("{cause}{stray}; {SHAPE}"));
        let states =
            self.numbers.next()?.ok_or_else(|| header_error("the file ends within a header"))?;
        if letters == 0 || states == 0 {
            let cause = format!("a header of {letters} letters and {states} states");
            return Err(header_error(&cause));
        }
        check_size(states, letters, &self.options, || first_line)?;

        let whole = match self.numbers.small_table(states, letters) {
            Some(whole) => whole,
            None => self.table(states, letters, first_line, stray)?,
        };
        let mut named = match &self.options.letters {
            Some(names) => self.with_letters(&whole, names, first_line)?,
            None => NamedAutomaton::from(whole),
        };
        named.format = Some(Format::Plain);
        if let Some(mark) = self.numbers.sink_mark.take() {
            mark.apply(&mut named, &Meter::with_total(&self.watching, states * letters))?;
        }
        Ok(Some(named))
    }

    /// The automaton with only the letters of these names.
    fn with_letters(
        &self,
        whole: &Automaton,
        names: &[String],
        first_line: usize,
    ) -> Result<NamedAutomaton> {
        let (states, letters) = (whole.state_count(), whole.letter_count());
        let meter = &Meter::with_total(&self.watching, states * letters);
        let mut letters = Symbols::from(Role::Letter.unnamed(letters));
        let chosen = chosen_letters(names, &letters, first_line)?;
        letters.keep(&chosen, meter)?;
        let rows = meter.mapped(&chosen, |&letter| whole.row(Letter(letter)))?;
        let mut named = NamedAutomaton::from(Automaton::from_table(
            collect(rows.into_iter().flatten().copied())?,
            states,
            meter,
        )?);
        named.letter_names = letters.into_sorted(meter)?.0;
        Ok(named)
    }

    /// Reads the targets after a header. `stray` is added to a message if the header may really be
    /// the surplus of the table before it.
    fn table(
        &mut self,
        states: usize,
        letters: usize,
        first_line: usize,
        stray: &str,
    ) -> Result<Automaton> {
        // Whether the lines so far are what a table with one row a letter would have.
        let mut row_a_letter =
            self.options.format.is_none() && letters != states && letters.min(states) > 1;
        let mut last_line = self.numbers.line;
        self.targets.clear();
        for given in 0..states * letters {
            let Some(target) = self.numbers.next()? else {
                let cause = format!(
                    "the file ends after {given} of the {} targets that the header on line {first_line} promises",
                    states * letters
                );
                return Err(error_at_line(last_line, format!("{cause}{stray}; {SHAPE}")));
            };
            if target >= states {
                return Err(self.no_such_target(target, states));
            }
            row_a_letter =
                row_a_letter && (self.numbers.line != last_line) == (given % states == 0);
            last_line = self.numbers.line;
            push(&mut self.targets, State(target as u32))?;
        }
        if row_a_letter {
            let cause = format!(
                "{letters} rows of {states} look like one row a letter, or like a header `N K`, but {SHAPE}"
            );
            let error = error_at_line(first_line, cause).of_kind(ErrorKind::Ambiguous);
            return Err(error.with_remedy(Format::Plain.forced()));
        }
        let meter = &Meter::with_total(&self.watching, 2 * states * letters);
        let mut table = reserved(states * letters)?;
        for letter in 0..letters {
            for stretch in self.targets.chunks(letters.saturating_mul(STRETCH)) {
                meter.poll(stretch.len() / letters)?;
                table.extend(stretch.chunks_exact(letters).map(|of_state| of_state[letter]));
            }
        }
        self.targets.clear();
        self.targets.shrink_to(1 << 16);
        Ok(Automaton::from_table(table, states, meter)?)
    }

    #[cold]
    fn no_such_target(&self, target: usize, states: usize) -> DetailedError {
        let hint = if target == states {
            "are the targets counted from 1"
        } else {
            "is the header different"
        };
        let cause =
            format!("target {target} is past the last state, {}: {hint}? {SHAPE}", states - 1);
        error_at_line(self.numbers.line, cause).of_kind(ErrorKind::NoSuchTarget)
    }
}

impl<R: Read> Iterator for Stream<'_, R> {
    type Item = Result<NamedAutomaton>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ended {
            return None;
        }
        let automaton = self.automaton().transpose();
        self.ended = !matches!(automaton, Some(Ok(_)));
        automaton
    }
}

/// The numbers of a stream, without its white space and comments.
struct Numbers<R> {
    input: BufReader<R>,
    /// The line of the number that was read last.
    line: usize,
    /// Whether the last byte was `\r`, so that a `\n` after it ends no second line.
    after_return: bool,
    /// The mark among the comments since the last target of the table before.
    sink_mark: Option<SinkMark>,
}

impl<R: Read> Numbers<R> {
    /// A table of one-digit targets, if the buffer holds it just as [`write()`] lays it out.
    #[inline]
    fn small_table(&mut self, states: usize, letters: usize) -> Option<Automaton> {
        if states > 10 {
            return None;
        }
        let line = 2 * letters;
        let [b'\n', text @ ..] = self.input.buffer().get(..=states * line)? else { return None };
        let target = |state: State, letter: Letter| {
            let cell = state.index() * line + 2 * letter.index();
            let is_laid_out = text[cell + 1] == gap_after(letter, letters);
            State(if is_laid_out { text[cell].wrapping_sub(b'0').into() } else { u32::MAX })
        };
        // All but a digit and its gap is past the last state, and so refused.
        let automaton = Automaton::from_fn(states, letters, target).ok()?;
        self.line += states;
        self.input.consume(states * line);
        Some(automaton)
    }

    #[inline]
    fn next(&mut self) -> Result<Option<usize>> {
        // Nearly every number follows one space or line feed, and ends within the buffer.
        if let Some([gap @ (b' ' | b'\n'), window @ ..]) = self.input.buffer().first_chunk::<11>() {
            let (mut value, mut len) = (0, 0);
            while len < 9 && window[len].is_ascii_digit() {
                value = 10 * value + usize::from(window[len] - b'0');
                len += 1;
            }
            if len > 0 && matches!(window[len], b' ' | b'\n' | b'\r') {
                self.line += usize::from(*gap == b'\n');
                self.input.consume(1 + len);
                return Ok(Some(value));
            }
        }
        self.next_in_general()
    }

    /// Reads from after a `#` up to the end of its line, and records the mark if that is one.
    fn comment(&mut self) -> Result<()> {
        let (mut kept, mut len) = ([0; COMMENT_KEPT], 0);
        while let Some(&byte) =
            self.input.fill_buf()?.first().filter(|byte| !b"\r\n".contains(byte))
        {
            self.input.consume(1);
            if len < COMMENT_KEPT {
                kept[len] = byte;
                len += 1;
            }
        }
        let mark = SinkMark::in_comment(&String::from_utf8_lossy(&kept[..len]), || self.line)?;
        mark.map_or(Ok(()), |mark| mark.record(&mut self.sink_mark))
    }

    /// The next number, read a byte at a time through comments and all kinds of white space.
    fn next_in_general(&mut self) -> Result<Option<usize>> {
        let ends_word = |byte: u8| byte.is_ascii_whitespace() || matches!(byte, b'#' | 0x0B | 0x1A);
        let (mut word, mut len) = ([0; 24], 0);
        while let Some(&byte) = self.input.fill_buf()?.first() {
            if len == word.len() || len > 0 && ends_word(byte) {
                break;
            }
            self.input.consume(1);
            self.line += usize::from(byte == b'\r' || byte == b'\n' && !self.after_return);
            self.after_return = byte == b'\r';
            if byte == b'#' {
                self.comment()?;
            } else if !ends_word(byte) {
                word[len] = byte;
                len += 1;
            }
            // A no-break space is a space, and so is the byte-order mark of a second file.
            if let [number @ .., 0xC2, 0xA0]
            | [number @ .., 0xA0]
            | [number @ .., 0xEF, 0xBB, 0xBF] = &word[..len]
            {
                len = number.len();
                if len > 0 {
                    break;
                }
            }
        }
        if len == 0 {
            return Ok(None);
        }
        let text = String::from_utf8_lossy(&word[..len]);
        let cause = match super::number(&text) {
            Some(number) if number < usize::MAX && len < word.len() => return Ok(Some(number)),
            Some(_) => format!("the number {} is too large", quoted(&text)),
            None => format!("{} is not a number from 0; {SHAPE}", quoted(&text)),
        };
        Err(error_at_line(self.line, cause))
    }
}
