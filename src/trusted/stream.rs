//! Progress and cancellation for a stream of bytes.

use std::io::{self, Read, Write};

use super::error::Error;
use super::pace::{Callback, report};

/// The most bytes that pass between two reports.
const CHUNK: usize = 1 << 20;

/// A stream whose bytes are reported as progress. Its length is not known beforehand.
pub(crate) struct Watched<'a, S> {
    stream: S,
    callback: Callback<'a>,
    bytes: usize,
    is_cancelled: bool,
}

impl<'a, S> Watched<'a, S> {
    pub(crate) fn new(stream: S, callback: Callback<'a>) -> Self {
        Self { stream, callback, bytes: 0, is_cancelled: false }
    }

    fn pass(
        &mut self,
        len: usize,
        transfer: impl FnOnce(&mut S, usize) -> io::Result<usize>,
    ) -> io::Result<usize> {
        let most = self.bytes.max(u32::MAX as usize);
        // A buffer that is dropped tries once more, and must not reach the callback again.
        if self.is_cancelled || report(self.callback, self.bytes, most).is_err() {
            self.is_cancelled = true;
            return Err(io::Error::other(Error::Cancelled));
        }
        let passed = transfer(&mut self.stream, len.min(CHUNK))?;
        self.bytes = self.bytes.saturating_add(passed);
        Ok(passed)
    }
}

impl<S: Read> Read for Watched<'_, S> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.pass(buffer.len(), |stream, len| stream.read(&mut buffer[..len]))
    }
}

impl<S: Write> Write for Watched<'_, S> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.pass(bytes.len(), |stream, len| stream.write(&bytes[..len]))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}
