//! Making a netlist, and reading it back.

use super::gates::reachcert_circuit;
use super::text::copy_out;
use super::*;
use crate::trusted::aiger::Netlist;
use crate::trusted::{Meter, Metered};

/// A circuit that has been read and checked. Its inputs and its latches have positions from 0, in
/// the order in which the file or the reachcert_circuit lists them.
pub struct reachcert_netlist(Netlist);

pub(super) fn netlist_of(handle: Option<&reachcert_netlist>) -> Result<&Netlist> {
    Ok(&required(handle, "netlist")?.0)
}

/// Reads a netlist from the bytes of a file in AIGER 1.9, ASCII or binary. `options` may be null.
/// The caller frees `*netlist`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_netlist_read(
    bytes: *const c_void,
    length: usize,
    options: *const reachcert_options,
    netlist: *mut *mut reachcert_netlist,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `netlist`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(netlist, "netlist", options, error) };
    call.give(|options| {
        // SAFETY: the caller has `length` bytes at `bytes`.
        let bytes = unsafe { array(bytes.cast::<u8>(), length, "bytes") }?;
        Netlist::read(bytes, options).map(reachcert_netlist)
    })
}

/// Makes the netlist that reachcert_netlist_read makes of the same circuit in ASCII AIGER, so a
/// certificate for either is valid for the other. `options` may be null. The caller frees
/// `*netlist`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_netlist_from_circuit(
    circuit: *const reachcert_circuit,
    options: *const reachcert_options,
    netlist: *mut *mut reachcert_netlist,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `netlist`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(netlist, "netlist", options, error) };
    call.give(|options| {
        // SAFETY: the caller's strings end in a zero byte, and its lists are as long as it says.
        let circuit = unsafe { reachcert_circuit::given(circuit) }?;
        Netlist::from_circuit(&circuit, options).map(reachcert_netlist)
    })
}

/// The number of inputs.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_netlist_input_count(netlist: Option<&reachcert_netlist>) -> usize {
    netlist.map_or(0, |netlist| netlist.0.input_count())
}

/// The number of latches.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_netlist_latch_count(netlist: Option<&reachcert_netlist>) -> usize {
    netlist.map_or(0, |netlist| netlist.0.latch_count())
}

/// The number of AND gates.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_netlist_gate_count(netlist: Option<&reachcert_netlist>) -> usize {
    netlist.map_or(0, |netlist| netlist.0.gate_count())
}

/// The number of constraints. Initialization ignores them, so tell your user if there are any.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_netlist_constraint_count(netlist: Option<&reachcert_netlist>) -> usize {
    netlist.map_or(0, |netlist| netlist.0.constraint_count())
}

/// Copies an input's name, in UTF-8, as snprintf does: it writes at most `capacity` bytes, the last
/// of them zero, and returns the length of the whole name. `buffer` may be null. An input without a
/// symbol is called by its position, as in "i0". Past the last input, the length is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_netlist_input_name(
    netlist: Option<&reachcert_netlist>,
    position: usize,
    buffer: *mut c_char,
    capacity: usize,
) -> usize {
    let name = netlist.and_then(|netlist| netlist.0.input_name(position));
    // SAFETY: `buffer` is null, or has room for `capacity` bytes.
    unsafe { copy_out(name.as_deref(), buffer, capacity) }
}

/// The same for a latch, whose position is written as in "l0".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_netlist_latch_name(
    netlist: Option<&reachcert_netlist>,
    position: usize,
    buffer: *mut c_char,
    capacity: usize,
) -> usize {
    let name = netlist.and_then(|netlist| netlist.0.latch_name(position));
    // SAFETY: `buffer` is null, or has room for `capacity` bytes.
    unsafe { copy_out(name.as_deref(), buffer, capacity) }
}

/// Writes the SHA-256 digest that ties a certificate to these gates and latches. It leaves out
/// names, initial values and constraints. `digest` has room for REACHCERT_DIGEST_SIZE bytes.
/// `options` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_netlist_digest(
    netlist: Option<&reachcert_netlist>,
    options: *const reachcert_options,
    digest: *mut c_char,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `digest` has room for the array that is stored there, and `options` and `error` keep
    // the header's conventions.
    let call = unsafe { Call::new(digest.cast(), "digest", options, error) };
    call.set(|options| Ok(digest_text(netlist_of(netlist)?.metered_digest(&Meter::new(options))?)))
}

/// Writes the gates and latches as binary AIGER with the same digest, so that `reachcert verify`
/// can check a certificate of a circuit that has no file. Names, initial values and constraints are
/// left out. `options` may be null. The caller frees `*bytes`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_netlist_export(
    netlist: Option<&reachcert_netlist>,
    options: *const reachcert_options,
    bytes: *mut *mut reachcert_bytes,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `bytes`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(bytes, "bytes", options, error) };
    call.give(|options| {
        let mut written = reachcert_bytes::default();
        netlist_of(netlist)?.export(Metered::new(&mut written, options))?;
        Ok(written)
    })
}

/// Frees a netlist.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_netlist_free(netlist: Option<Box<reachcert_netlist>>) {
    drop(netlist);
}
