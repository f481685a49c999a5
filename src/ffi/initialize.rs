//! The search for a word that initializes a circuit.

use super::circuit_answer::reachcert_circuit_answer;
use super::circuit_certificate::reachcert_circuit_certificate;
use super::circuit_question::reachcert_circuit_question;
use super::netlist::{netlist_of, reachcert_netlist};
use super::*;
use crate::initialize::initialize;

/// Looks for a word that gives known values to the latches that are asked for, or for a proof that
/// there is none. If the budget runs out, the outcome is unknown. In each case the answer has the
/// best word, and the certificate has passed reachcert_verify_circuit.
///
/// Null is the default question. `options` and `certificate` may be null too. The caller frees
/// `*answer` and `*certificate`. If memory runs out, this function may abort the process.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_initialize(
    netlist: Option<&reachcert_netlist>,
    question: *const reachcert_circuit_question,
    options: *const reachcert_options,
    answer: *mut *mut reachcert_circuit_answer,
    certificate: *mut *mut reachcert_circuit_certificate,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `answer`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(answer, "answer", options, error) };
    call.give(|options| {
        let netlist = netlist_of(netlist)?;
        // SAFETY: the caller's strings end in a zero byte, and its lists are as long as it says.
        let question = unsafe { reachcert_circuit_question::given(question, netlist) }?
            .ok_or_else(|| invalid("REACHCERT_CIRCUIT_QUESTION_ANY is only for verifying"))?;
        let (proved, proof) = initialize(netlist, &question, options)?;
        let proved = reachcert_circuit_answer::new(proved)?;
        if !certificate.is_null() {
            // SAFETY: an output that is not null can be written.
            unsafe { certificate.write(handle(proof.into())) };
        }
        Ok(proved)
    })
}
