//! Verifying, encoding and decoding the certificate of a circuit.

use super::circuit_answer::reachcert_circuit_answer;
use super::circuit_question::reachcert_circuit_question;
use super::netlist::{netlist_of, reachcert_netlist};
use super::*;
use crate::trusted::circuit::{CircuitCertificate, verify_circuit};

/// A proof of the answer to a question about a circuit. A decoded one is only a claim until
/// reachcert_verify_circuit accepts it. The calls for verdicts and answers refuse its file.
pub struct reachcert_circuit_certificate(CircuitCertificate);

impl From<CircuitCertificate> for reachcert_circuit_certificate {
    fn from(certificate: CircuitCertificate) -> Self {
        Self(certificate)
    }
}

/// Checks a certificate by simulation alone. Returns REACHCERT_OK, and what is proved, only if
/// every rule holds and the certificate answers the question `demanded`. Any other question is
/// REACHCERT_REJECTED, by the rule "question". Null demands the default question; to accept any,
/// see REACHCERT_CIRCUIT_QUESTION_ANY. A valid certificate may prove "none" or "unknown", so look
/// at the outcome too. `options` may be null. The caller frees `*answer`.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_verify_circuit(
    netlist: Option<&reachcert_netlist>,
    certificate: Option<&reachcert_circuit_certificate>,
    demanded: *const reachcert_circuit_question,
    options: *const reachcert_options,
    answer: *mut *mut reachcert_circuit_answer,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `answer`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(answer, "answer", options, error) };
    call.give(|options| {
        let netlist = netlist_of(netlist)?;
        let certificate = &required(certificate, "certificate")?.0;
        // SAFETY: the caller's strings end in a zero byte, and its lists are as long as it says.
        let demanded = unsafe { reachcert_circuit_question::given(demanded, netlist) }?;
        let proved = verify_circuit(netlist, certificate, options)?;
        if let Some(question) = &demanded {
            proved.demand(question)?;
        }
        reachcert_circuit_answer::new(proved)
    })
}

/// As reachcert_certificate_encode_with. The caller frees `*bytes`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_circuit_certificate_encode(
    certificate: Option<&reachcert_circuit_certificate>,
    encoding: c_int,
    options: *const reachcert_options,
    bytes: *mut *mut reachcert_bytes,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `bytes`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(bytes, "bytes", options, error) };
    call.give(|options| {
        let certificate = &required(certificate, "certificate")?.0;
        let mut encoded = reachcert_bytes::default();
        certificate.encode_with(encoding_of(encoding)?, &mut encoded, options)?;
        Ok(encoded)
    })
}

/// Decodes a certificate in either encoding, but does NOT verify it. Another circuit's certificate
/// is REACHCERT_REJECTED. `options` may be null. The caller frees `*certificate`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_circuit_certificate_decode(
    netlist: Option<&reachcert_netlist>,
    bytes: *const c_void,
    length: usize,
    options: *const reachcert_options,
    certificate: *mut *mut reachcert_circuit_certificate,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `certificate`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(certificate, "certificate", options, error) };
    call.give(|options| {
        // SAFETY: the caller has `length` bytes at `bytes`.
        let bytes = unsafe { array(bytes.cast::<u8>(), length, "bytes") }?;
        CircuitCertificate::decode_with(bytes, netlist_of(netlist)?, options)
    })
}

/// Frees the certificate of a circuit.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_circuit_certificate_free(
    certificate: Option<Box<reachcert_circuit_certificate>>,
) {
    drop(certificate);
}
