//! Reaching thresholds.

use super::*;
use crate::analysis::thresholds::{
    SizeThreshold, Thresholds, thresholds as search, thresholds_missing,
};
use crate::trusted::{State, memory::collect};

/// For each size, how long the shortest words to the subsets of that size get.
pub struct reachcert_thresholds {
    table: Thresholds,
    /// From the least size up.
    sizes: Vec<SizeEntry>,
}

/// The results for one size.
struct SizeEntry {
    counts: SizeThreshold,
    /// The subset that needs the longest word, as a list that can be lent to C.
    subset: Option<Vec<State>>,
}

impl reachcert_thresholds {
    fn new(table: Thresholds) -> Result<Self> {
        let mut sizes = Vec::new();
        for counts in table.sizes() {
            sizes.push(SizeEntry { counts, subset: counts.subset().map(collect).transpose()? });
        }
        Ok(Self { table, sizes })
    }
}

fn entry(thresholds: Option<&reachcert_thresholds>, size: usize) -> Option<&SizeEntry> {
    let reachcert_thresholds { table, sizes } = thresholds?;
    sizes.get(size.checked_sub(table.least_size())?)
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
    call.give(|options| reachcert_thresholds::new(search(table_of(automaton)?, options)?))
}

/// Searches only the subsets that miss at most `missing` states, of an automaton with any number n
/// of states. The result covers the sizes from n - missing, or from 1, to n. It takes one to four
/// bits for each of those subsets, and 2^32 or more of them are REACHCERT_INVALID_ARGUMENT.
/// `options` may be null. The caller frees `*thresholds`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_thresholds_missing(
    automaton: Option<&reachcert_automaton>,
    missing: usize,
    options: *const reachcert_options,
    thresholds: *mut *mut reachcert_thresholds,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `thresholds`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(thresholds, "thresholds", options, error) };
    call.give(|options| {
        reachcert_thresholds::new(thresholds_missing(table_of(automaton)?, missing, options)?)
    })
}

/// The least size that was searched. The sizes run from there to the number of states. For a
/// smaller size the next three calls give 0, -1 and null, which says nothing about its subsets.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_thresholds_least_size(
    thresholds: Option<&reachcert_thresholds>,
) -> usize {
    thresholds.map_or(0, |thresholds| thresholds.table.least_size())
}

/// How many subsets of this size are reachable.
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

/// Whether every nonempty subset is reachable, whatever sizes were searched.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_thresholds_verdict(
    thresholds: Option<&reachcert_thresholds>,
) -> reachcert_verdict {
    thresholds.map_or(REACHCERT_NOT_COMPLETELY_REACHABLE, |thresholds| {
        verdict_number(thresholds.table.verdict())
    })
}

/// Whether the threshold of some searched size s is over Don's bound n(n - s), whatever the
/// verdict.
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
