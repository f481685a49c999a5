//! Reaching thresholds.

use super::*;
use crate::analysis::thresholds::{SizeThreshold, Thresholds, thresholds as search};
use crate::trusted::State;

/// For each size, how long the shortest words to the subsets of that size get.
pub struct reachcert_thresholds {
    table: Thresholds,
    /// From size 1 up.
    sizes: Vec<SizeEntry>,
}

/// The results for one size.
struct SizeEntry {
    counts: SizeThreshold,
    /// The subset that needs the longest word, as a list that can be lent to C.
    subset: Option<Vec<State>>,
}

fn entry(thresholds: Option<&reachcert_thresholds>, size: usize) -> Option<&SizeEntry> {
    thresholds?.sizes.get(size.checked_sub(1)?)
}

/// Searches all subsets of an automaton with at most 32 states, in up to 2^(n-1) bytes and 4 KiB a
/// letter. It needs no certificate and no budget. `options` may be null. The caller frees
/// `*thresholds`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_thresholds_new(
    automaton: Option<&reachcert_automaton>,
    options: *const reachcert_options,
    thresholds: *mut *mut reachcert_thresholds,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `thresholds`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(thresholds, "thresholds", options, error) };
    call.give(|options| {
        let table = search(table_of(automaton)?, options)?;
        let sizes = table
            .sizes()
            .map(|counts| SizeEntry { counts, subset: counts.subset().map(Vec::from_iter) })
            .collect();
        Ok(reachcert_thresholds { table, sizes })
    })
}

/// How many subsets of this size are reachable. Sizes run from 1 to the number of states.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_thresholds_reachable(
    thresholds: Option<&reachcert_thresholds>,
    size: usize,
) -> u64 {
    entry(thresholds, size).map_or(0, |entry| entry.counts.reachable)
}

/// The greatest length of a shortest word to one of them, or -1 if none is reachable.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_thresholds_threshold(
    thresholds: Option<&reachcert_thresholds>,
    size: usize,
) -> i64 {
    entry(thresholds, size)
        .and_then(|entry| entry.counts.threshold)
        .map_or(-1, |length| length as i64)
}

/// A subset that needs that length, as `size` ascending states; or null. Borrowed from the handle.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_thresholds_subset(
    thresholds: Option<&reachcert_thresholds>,
    size: usize,
) -> *const u32 {
    let subset = entry(thresholds, size).and_then(|entry| entry.subset.as_deref());
    subset.map_or(null(), start_of)
}

/// Whether the search reached every nonempty subset.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_thresholds_verdict(
    thresholds: Option<&reachcert_thresholds>,
) -> reachcert_verdict {
    thresholds.map_or(REACHCERT_NOT_COMPLETELY_REACHABLE, |thresholds| {
        verdict_number(thresholds.table.verdict())
    })
}

/// Whether the threshold of some size s is over Don's bound n(n - s), whatever the verdict.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_thresholds_exceeds_don(
    thresholds: Option<&reachcert_thresholds>,
) -> bool {
    thresholds.is_some_and(|thresholds| thresholds.table.exceeds_don())
}

/// Frees the thresholds.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_thresholds_free(thresholds: Option<Box<reachcert_thresholds>>) {
    drop(thresholds);
}
