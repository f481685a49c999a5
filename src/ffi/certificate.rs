//! Verifying, encoding, decoding and reading a certificate.

use super::*;
use crate::trusted::{Certificate, Encoding, Verdict, verify_with};

/// One of the two verdicts. As a condition, it means "completely reachable".
pub type reachcert_verdict = c_int;

/// Verdict: some nonempty set of states is not the image of all states under any word.
pub const REACHCERT_NOT_COMPLETELY_REACHABLE: reachcert_verdict = 0;
/// Verdict: every nonempty set of states is the image of all states under some word.
pub const REACHCERT_COMPLETELY_REACHABLE: reachcert_verdict = 1;

/// Encoding of a certificate: binary.
pub const REACHCERT_BINARY: c_int = 0;
/// Encoding of a certificate: JSON.
pub const REACHCERT_JSON: c_int = 1;

pub(super) fn encoding_of(number: c_int) -> Result<Encoding> {
    match number {
        REACHCERT_BINARY => Ok(Encoding::Binary),
        REACHCERT_JSON => Ok(Encoding::Json),
        other => Err(invalid(format!("there is no encoding {other}"))),
    }
}

/// A proof of either verdict. A decoded one is only a claim until reachcert_verify accepts it.
pub struct reachcert_certificate(Arc<Certificate>);

impl From<Certificate> for reachcert_certificate {
    fn from(certificate: Certificate) -> Self {
        Self(Arc::new(certificate))
    }
}

pub(super) fn certificate_of(handle: Option<&reachcert_certificate>) -> Result<&Arc<Certificate>> {
    Ok(&required(handle, "certificate")?.0)
}

/// One step of a history. Its word properly extends every subset that misses `vertex` and holds
/// `target`. Vertex q, below the number of states, is {q}; each cycle makes the next vertex.
#[repr(C)]
pub struct reachcert_step {
    /// Where the edge starts.
    pub vertex: u32,
    /// The earlier step whose word comes before `letter`, or REACHCERT_NONE.
    pub prefix: u32,
    /// The last letter of the word.
    pub letter: u32,
    /// Where the edge ends.
    pub target: u32,
    /// The vertices of the cycle that the edge closes. Borrowed from the certificate.
    pub cycle: *const u32,
    /// 0 if it closes none.
    pub cycle_length: usize,
}

pub(super) fn verdict_number(verdict: Verdict) -> reachcert_verdict {
    match verdict {
        Verdict::CompletelyReachable => REACHCERT_COMPLETELY_REACHABLE,
        Verdict::NotCompletelyReachable => REACHCERT_NOT_COMPLETELY_REACHABLE,
    }
}

/// Checks a certificate, in linear time and without the solver. Returns REACHCERT_OK, and the
/// verdict that is proved, only if every rule holds; a broken rule is REACHCERT_REJECTED.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_verify(
    automaton: Option<&reachcert_automaton>,
    certificate: Option<&reachcert_certificate>,
    verdict: *mut reachcert_verdict,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: both functions have the same contract, and `options` may be null.
    unsafe { reachcert_verify_with(automaton, certificate, null(), verdict, error) }
}

/// The same, with progress, cancellation and a limit on work.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_verify_with(
    automaton: Option<&reachcert_automaton>,
    certificate: Option<&reachcert_certificate>,
    options: *const reachcert_options,
    verdict: *mut reachcert_verdict,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `verdict`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(verdict, "verdict", options, error) };
    call.set(|options| {
        let proved = verify_with(table_of(automaton)?, certificate_of(certificate)?, options)?;
        Ok(verdict_number(proved))
    })
}

/// Encodes a certificate as REACHCERT_BINARY or REACHCERT_JSON. The caller frees `*bytes`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_certificate_encode(
    certificate: Option<&reachcert_certificate>,
    encoding: c_int,
    bytes: *mut *mut reachcert_bytes,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: both functions have the same contract, and `options` may be null.
    unsafe { reachcert_certificate_encode_with(certificate, encoding, null(), bytes, error) }
}

/// The same, with progress and cancellation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_certificate_encode_with(
    certificate: Option<&reachcert_certificate>,
    encoding: c_int,
    options: *const reachcert_options,
    bytes: *mut *mut reachcert_bytes,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `bytes`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(bytes, "bytes", options, error) };
    call.give(|options| {
        let mut encoded = reachcert_bytes::default();
        certificate_of(certificate)?.encode_with(encoding_of(encoding)?, &mut encoded, options)?;
        Ok(encoded)
    })
}

/// Decodes a certificate in either encoding, but does NOT verify it. The automaton limits its size;
/// another automaton's certificate is REACHCERT_REJECTED. The caller frees `*certificate`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_certificate_decode(
    automaton: Option<&reachcert_automaton>,
    bytes: *const c_void,
    length: usize,
    certificate: *mut *mut reachcert_certificate,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: both functions have the same contract, and `options` may be null.
    unsafe {
        reachcert_certificate_decode_with(automaton, bytes, length, null(), certificate, error)
    }
}

/// The same, with progress and cancellation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_certificate_decode_with(
    automaton: Option<&reachcert_automaton>,
    bytes: *const c_void,
    length: usize,
    options: *const reachcert_options,
    certificate: *mut *mut reachcert_certificate,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `certificate`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(certificate, "certificate", options, error) };
    call.give(|options| {
        // SAFETY: the caller has `length` bytes at `bytes`.
        let bytes = unsafe { array(bytes.cast::<u8>(), length, "bytes") }?;
        Certificate::decode_with(bytes, table_of(automaton)?, options)
    })
}

/// The verdict that a certificate claims.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_certificate_verdict(
    certificate: Option<&reachcert_certificate>,
) -> reachcert_verdict {
    certificate.map_or(REACHCERT_NOT_COMPLETELY_REACHABLE, |certificate| {
        verdict_number(certificate.0.verdict())
    })
}

/// The number of maximal witnesses, which are the largest unreachable sets.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_certificate_complement_count(
    certificate: Option<&reachcert_certificate>,
) -> usize {
    certificate.map_or(0, |certificate| certificate.0.complements().len())
}

/// The states that one maximal witness lacks, ascending. Borrowed from the certificate. Stores
/// their number in `*length`, unless that is null.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_certificate_complement(
    certificate: Option<&reachcert_certificate>,
    index: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> *const u32 {
    lend(certificate.and_then(|certificate| certificate.0.complements().get(index)), length)
}

/// The number of steps in the history.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_certificate_step_count(
    certificate: Option<&reachcert_certificate>,
) -> usize {
    certificate.map_or(0, |certificate| certificate.0.history().len())
}

/// Fills in `*step`, whose `cycle` is borrowed from the certificate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_certificate_step(
    certificate: Option<&reachcert_certificate>,
    index: usize,
    step: *mut reachcert_step,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `step` and `error` keep the header's conventions.
    let call = unsafe { Call::new(step, "step", null(), error) };
    call.set(|_| {
        let found = certificate_of(certificate)?.history().get(index);
        let found = found.ok_or_else(|| invalid(format!("there is no step {index}")))?;
        Ok(reachcert_step {
            vertex: found.vertex.0,
            prefix: found.prefix.map_or(REACHCERT_NONE, |prefix| prefix as u32),
            letter: found.letter.0,
            target: found.target.0,
            cycle: start_of(found.cycle),
            cycle_length: found.cycle.len(),
        })
    })
}

/// Frees a certificate.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_certificate_free(certificate: Option<Box<reachcert_certificate>>) {
    drop(certificate);
}
