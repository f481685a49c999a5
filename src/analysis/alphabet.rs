//! Which letters suffice for an automaton's verdict.

use crate::options::Options;
use crate::solve::Solver;
use crate::trusted::memory::{collect, filled};
use crate::trusted::{Automaton, Certificate, Letter, Meter, Result, verify_with};

/// The letters that a certificate uses, ascending: at most 2n − 2. With these alone the automaton
/// has the same verdict and the same maximal witnesses. The certificate is verified first.
///
/// # Errors
///
/// - [`Error::Rejected`](crate::Error::Rejected) if the certificate is not valid for the automaton.
/// - [`Error::OutOfMemory`](crate::Error::OutOfMemory) if an allocation fails.
pub fn sufficient_letters(automaton: &Automaton, certificate: &Certificate) -> Result<Vec<Letter>> {
    sufficient_letters_with(automaton, certificate, &Options::default())
}

/// [`sufficient_letters`] with progress and cancellation.
///
/// # Errors
///
/// - [`Error::Rejected`](crate::Error::Rejected) if the certificate is not valid for the automaton.
/// - [`Error::OutOfMemory`](crate::Error::OutOfMemory) if an allocation fails.
/// - [`Error::Cancelled`](crate::Error::Cancelled) if the progress callback asks to stop.
pub fn sufficient_letters_with(
    automaton: &Automaton,
    certificate: &Certificate,
    options: &Options<'_>,
) -> Result<Vec<Letter>> {
    verify_with(automaton, certificate, &options.without_work_limit())?;
    let mut used = filled(automaton.letter_count(), false)?;
    for step in certificate.history().iter() {
        used[step.letter.index()] = true;
    }
    collect(automaton.letters().filter(|letter| used[letter.index()]))
}

/// Reduces the [`sufficient_letters`] to a set from which none can be dropped without changing the
/// maximal witnesses. It need not be a smallest such set. This solves once for each letter.
///
/// # Errors
///
/// - [`Error::Rejected`](crate::Error::Rejected) if the certificate is not valid for the automaton.
/// - [`Error::OutOfMemory`](crate::Error::OutOfMemory) if an allocation fails.
/// - [`Error::Cancelled`](crate::Error::Cancelled) if the progress callback asks to stop.
pub fn minimal_alphabet(
    automaton: &Automaton,
    certificate: &Certificate,
    options: &Options<'_>,
) -> Result<Vec<Letter>> {
    let mut kept = sufficient_letters_with(automaton, certificate, options)?;
    let meter = Meter::new(options);
    let mut solver = Solver::new();
    // Fewer letters reach fewer sets, so a letter that is needed once stays needed. The last letter
    // always is: a history's first step shows a reachable set of n − 1 states.
    for tried in (0..kept.len()).rev() {
        if kept.len() == 1 {
            break;
        }
        let next = |state, letter: Letter| {
            meter.poll(1)?;
            Ok(automaton.next(state, kept[letter.index() + usize::from(letter.index() >= tried)]))
        };
        let without = Automaton::build(Vec::new(), automaton.state_count(), kept.len() - 1, next)?;
        if solver.complements(&without, options)? == certificate.complements() {
            kept.remove(tried);
        }
    }
    Ok(kept)
}
