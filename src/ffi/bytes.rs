//! The handle that carries the bytes of a file.

use std::io;

use super::{MaybeUninit, lend};

/// An encoded certificate, or a written automaton or netlist.
#[derive(Default)]
pub struct reachcert_bytes(Vec<u8>);

impl io::Write for reachcert_bytes {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.try_reserve(bytes.len())?;
        self.0.extend_from_slice(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The bytes, with no zero after them. Borrowed from the handle. Stores their number in `*length`,
/// unless that is null.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_bytes_data(
    bytes: Option<&reachcert_bytes>,
    length: Option<&mut MaybeUninit<usize>>,
) -> *const u8 {
    lend(bytes.map(|bytes| &bytes.0[..]), length)
}

/// Frees the bytes.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_bytes_free(bytes: Option<Box<reachcert_bytes>>) {
    drop(bytes);
}
