//! Brings a circuit to a known state, or shows that no word can, and certifies the answer.
//!
//! The question is cut down to a [`problem`]. The [`strategy`] then picks among engines that do not
//! know each other, and says why. Nothing here is trusted: the caller gets only what
//! [`verify_circuit`] accepts.
//!
//! | Engine | Finds |
//! | --- | --- |
//! | [`sampling`] | words that three-valued simulation confirms, by trying random vectors |
//! | [`unrolling`] | such words by a SAT solver: a shortest one, or one that sets one more latch |
//! | [`merging`] | words that only the two-valued meaning confirms, by a SAT solver |
//! | [`funnel`] | long words of that kind, by merging the few states that a random word leaves |
//! | [`table`], [`subsets`] | the exact answer, where the states are few enough to list |
//! | [`pairs`] | two states that never merge, for [`groups`] to prove |
//!
//! [`checkpoints`] and [`layers`] prove what a word sets, and [`groups`] that there is no word, all
//! with the help of [`cases`]. [`lanes`] simulates 64 runs at once, [`samples`] tries a word on
//! them, and [`formula`] talks to the SAT solver.

mod cases;
mod checkpoints;
mod finding;
mod formula;
mod funnel;
mod groups;
mod lanes;
mod layers;
mod merging;
mod pairs;
mod problem;
mod proof_size;
mod samples;
mod sampling;
mod strategy;
mod subsets;
mod table;
mod unrolling;
mod word;

use problem::Problem;

use crate::options::Options;
use crate::trusted::aiger::Netlist;
use crate::trusted::circuit::{
    CircuitAnswer, CircuitCertificate, CircuitHeader, CircuitQuestion, List, verify_circuit,
};
use crate::trusted::{Error, Meter, Result};
use crate::words::budget::work_for;

/// Looks for a word that gives known values to the latches of a question, from every power-up state,
/// or for a proof that there is none. It needs the feature `initialize`.
///
/// With every outcome, the answer has the best word that was found. It is what [`verify_circuit`]
/// makes of the certificate. The same circuit, question and [`Options::budget`] give the same answer
/// on every machine.
///
/// The SAT solver allocates as `Vec` does, so this call may abort the process if memory runs out.
/// The budget bounds the size of its formulas.
///
/// ```
/// use reachcert::Options;
/// use reachcert::circuit::{CircuitOutcome, CircuitQuestion, Netlist, initialize};
///
/// // A shift register of two latches.
/// let options = Options::default();
/// let netlist = Netlist::read(&b"aag 3 1 2 0 0\n2\n4 2\n6 4\n"[..], &options)?;
/// let (answer, _certificate) = initialize(&netlist, &CircuitQuestion::new(&netlist)?, &options)?;
/// assert_eq!((answer.outcome, answer.word.len()), (CircuitOutcome::Found, 2));
/// # Ok::<(), reachcert::Error>(())
/// ```
///
/// # Errors
/// - [`Error::InvalidArgument`] if the question fails [`CircuitQuestion::check`].
/// - [`Error::Cancelled`] if [`Options::progress`] asks to stop.
/// - [`Error::OutOfMemory`] if the table of a small circuit, or the check of the certificate, runs
///   out of memory.
/// - [`Error::Internal`] if the certificate fails its check, which is a bug.
pub fn initialize(
    netlist: &Netlist,
    question: &CircuitQuestion,
    options: &Options<'_>,
) -> Result<(CircuitAnswer, CircuitCertificate)> {
    question.check(netlist)?;
    let total_work = work_for(options.budget).try_into().unwrap_or(usize::MAX);
    let meter = &Meter::with_total(options, total_work);
    let asked = (0..netlist.latch_count()).filter(|&latch| question.asked_latches[latch]);
    let problem = &Problem::of(netlist, question, asked, options.budget, meter)?;

    let (word, groups) = strategy::solve(problem, options)?;
    let (word, checkpoints) = word.for_whole_circuit(problem)?;
    let certificate = CircuitCertificate {
        header: CircuitHeader::of(netlist, meter)?,
        question: question.clone(),
        word: List(word),
        checkpoints: List(checkpoints),
        groups: List(problem.whole_groups(groups)),
    };
    match verify_circuit(netlist, &certificate, &options.without_work_limit()) {
        Err(Error::Rejected(rejection)) => Err(Error::Internal(rejection.to_string())),
        answer => Ok((answer?, certificate)),
    }
}
