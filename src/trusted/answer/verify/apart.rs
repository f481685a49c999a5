//! The rule `apart`, which lets the horizons of images and preimages add up.
//!
//! It compares all pairs of an image and a pattern, 64 patterns at a time. Each state has a bit for
//! each pattern of the block, so the AND over an image leaves the patterns that lie around it.

use super::checker::{Checker, require};
use super::marks::Marks;
use crate::trusted::answer::certificate::{Cover, Item, Pattern, states_in};
use crate::trusted::memory::filled;
use crate::trusted::{Result, Rule, State};

/// `apart`: no image lies within the union of a pattern's classes. An exact image need only not
/// match the pattern. Both lists must have passed `shape`.
pub(super) fn check_apart(
    checker: &Checker<'_>,
    images: &[Item<Cover>],
    patterns: &[Pattern],
) -> Result<()> {
    // For each state, a bit for each pattern of the block that holds it.
    let mut holders = filled(checker.automaton.state_count(), 0u64)?;
    let mut image = Marks::new(checker.automaton.state_count())?;
    for block in patterns.chunks(64) {
        for (bit, pattern) in block.iter().enumerate() {
            states_in(&pattern.set).for_each(|state| holders[state.index()] |= 1 << bit);
        }
        for Cover { exact, states } in images.iter().map(|item| &item.set) {
            checker.meter.poll(states.len())?;
            let common = common_holders(&holders, states);
            if common == 0 {
                continue;
            }
            image.load(states.iter().copied());
            let mut around = block.iter().enumerate().filter(|(bit, _)| common >> bit & 1 == 1);
            let meets = around.any(|(_, pattern)| !exact || image.matches(&pattern.set));
            require(!meets, Rule::Apart, "an image lies within a pattern")?;
        }
        for state in block.iter().flat_map(|pattern| states_in(&pattern.set)) {
            holders[state.index()] = 0;
        }
    }
    Ok(())
}

/// The bits of the patterns that hold all of these states.
fn common_holders(holders: &[u64], states: &[State]) -> u64 {
    let mut common = u64::MAX;
    for state in states {
        common &= holders[state.index()];
        if common == 0 {
            break;
        }
    }
    common
}
