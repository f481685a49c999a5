//! The records of a CSV text, in buffers whose growth can fail. Those of the `csv` crate abort.

use csv_core::{ReadRecordResult, Reader, ReaderBuilder};

use crate::formats::error_at_line;
use crate::trusted::{diagnosis::Result, memory::append};

pub(super) struct Records<'a> {
    reader: Reader,
    text: &'a str,
    position: usize,
    /// The cells of the current record, without their quotes, and where each ends.
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

pub(super) struct Record<'a> {
    /// Where the previous record ended. Empty lines may follow.
    pub(super) start: usize,
    text: &'a str,
    ends: &'a [usize],
}

impl<'a> Records<'a> {
    pub(super) fn new(text: &'a str, delimiter: u8) -> Self {
        let reader = ReaderBuilder::new().delimiter(delimiter).build();
        Self { reader, text, position: 0, bytes: Vec::new(), ends: Vec::new() }
    }

    pub(super) fn next_record(&mut self) -> Result<Option<Record<'_>>> {
        let (start, mut len, mut width) = (self.position, 0, 0);
        loop {
            let rest = &self.text.as_bytes()[self.position..];
            let (result, read, written, ended) =
                self.reader.read_record(rest, &mut self.bytes[len..], &mut self.ends[width..]);
            (self.position, len, width) = (self.position + read, len + written, width + ended);
            match result {
                ReadRecordResult::InputEmpty => {}
                ReadRecordResult::OutputFull => append(&mut self.bytes, len + 1, 0)?,
                ReadRecordResult::OutputEndsFull => append(&mut self.ends, width + 1, 0)?,
                ReadRecordResult::Record => break,
                ReadRecordResult::End => return Ok(None),
            }
        }
        let ends = &self.ends[..width];
        match std::str::from_utf8(&self.bytes[..len]) {
            Ok(text) if ends.iter().all(|&end| text.is_char_boundary(end)) => {
                Ok(Some(Record { start, text, ends }))
            }
            _ => Err(error_at_line(1, "the delimiter is a part of a character")),
        }
    }
}

impl Record<'_> {
    pub(super) fn cells(&self) -> impl DoubleEndedIterator<Item = &str> + ExactSizeIterator {
        let start = |column: usize| column.checked_sub(1).map_or(0, |before| self.ends[before]);
        self.ends.iter().enumerate().map(move |(column, &end)| &self.text[start(column)..end])
    }
}
