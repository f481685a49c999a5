//! The calls that give sets: the witness test, images, preimages and closed parts.

use super::*;
use crate::answer::closed_part;
use crate::sets::{image_with, preimage_with};
use crate::trusted::{Lists, State, StateSets};
use crate::witness::{WitnessTest, test_witness_with};

/// A list of sets of states.
pub struct reachcert_sets(StateSets);

impl From<Vec<State>> for reachcert_sets {
    fn from(items: Vec<State>) -> Self {
        Self(StateSets(Lists { ends: vec![items.len() as u32], items }))
    }
}

/// Tests, in linear time, whether a subset is a witness, which proves it unreachable. If it is, and
/// `complements` is not null, that gets the pairwise disjoint complements of its predecessors, its
/// own first; if it is not, an empty list. The caller frees `*complements`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_test_witness(
    automaton: Option<&reachcert_automaton>,
    subset: *const u32,
    length: usize,
    is_witness: *mut bool,
    complements: *mut *mut reachcert_sets,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: both functions have the same contract, and `options` may be null.
    unsafe {
        reachcert_test_witness_with(
            automaton,
            subset,
            length,
            null(),
            is_witness,
            complements,
            error,
        )
    }
}

/// The same, with progress and cancellation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_test_witness_with(
    automaton: Option<&reachcert_automaton>,
    subset: *const u32,
    length: usize,
    options: *const reachcert_options,
    is_witness: *mut bool,
    complements: *mut *mut reachcert_sets,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `is_witness`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(is_witness, "is_witness", options, error) };
    call.set(|options| {
        // SAFETY: the caller has `length` states at `subset`.
        let subset = unsafe { subset_at(subset, length) }?;
        let found = match test_witness_with(table_of(automaton)?, subset, options)? {
            WitnessTest::Witness(found) => found,
            _ => StateSets::default(),
        };
        let is_witness = !found.is_empty();
        if !complements.is_null() {
            let found = handle(reachcert_sets(found));
            // SAFETY: an output that is not null can be written.
            unsafe { complements.write(found) };
        }
        Ok(is_witness)
    })
}

/// The image of a subset under a word, as set 0 of a list of one. The subset may be empty.
/// `options` may be null. The caller frees `*image`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_image(
    automaton: Option<&reachcert_automaton>,
    subset: *const u32,
    subset_length: usize,
    word: *const u32,
    word_length: usize,
    options: *const reachcert_options,
    image: *mut *mut reachcert_sets,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `image`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(image, "image", options, error) };
    call.give(|options| {
        // SAFETY: the caller has `subset_length` states at `subset`.
        let subset = unsafe { subset_at(subset, subset_length) }?;
        // SAFETY: the caller has `word_length` letters at `word`.
        let word = unsafe { word_at(word, word_length) }?;
        Ok(image_with(table_of(automaton)?, subset, word, options)?)
    })
}

/// The states that a word takes into a subset, in the same way. The caller frees `*preimage`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_preimage(
    automaton: Option<&reachcert_automaton>,
    subset: *const u32,
    subset_length: usize,
    word: *const u32,
    word_length: usize,
    options: *const reachcert_options,
    preimage: *mut *mut reachcert_sets,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `preimage`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(preimage, "preimage", options, error) };
    call.give(|options| {
        // SAFETY: the caller has `subset_length` states at `subset`.
        let subset = unsafe { subset_at(subset, subset_length) }?;
        // SAFETY: the caller has `word_length` letters at `word`.
        let word = unsafe { word_at(word, word_length) }?;
        Ok(preimage_with(table_of(automaton)?, subset, word, options)?)
    })
}

/// The closed part that a word leaves the machine in for good: all states that its `end` leads to,
/// `end` included, as set 0 of a list of one. If that is the whole machine, the list is empty. A
/// sink that completion added counts only if it is `end`. `options` may be null. The caller frees
/// `*part`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_closed_part(
    automaton: Option<&reachcert_automaton>,
    end: u32,
    options: *const reachcert_options,
    part: *mut *mut reachcert_sets,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `part`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(part, "part", options, error) };
    call.give(|options| {
        let automaton = required(automaton, "automaton")?;
        Ok(match closed_part(automaton.table(), State(end), automaton.added_sink(), options)? {
            Some(states) => reachcert_sets::from(states),
            None => reachcert_sets(StateSets::default()),
        })
    })
}

/// The number of sets.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_sets_count(sets: Option<&reachcert_sets>) -> usize {
    sets.map_or(0, |sets| sets.0.len())
}

/// The states of one set, ascending. Borrowed from the list. Stores their number in `*length`,
/// unless that is null.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_sets_get(
    sets: Option<&reachcert_sets>,
    index: usize,
    length: Option<&mut MaybeUninit<usize>>,
) -> *const u32 {
    lend(sets.and_then(|sets| sets.0.get(index)), length)
}

/// Frees a list of sets.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_sets_free(sets: Option<Box<reachcert_sets>>) {
    drop(sets);
}
