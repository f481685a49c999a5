//! The rule `apart`, which lets the horizons of images and preimages add up.
//!
//! It compares all pairs of an image and a pattern, in a *block* of 64 patterns at a time. Each
//! state has a bit for each pattern of the block, so the AND over an image leaves the patterns that
//! lie around the image.
//!
//! An exact image may lie within a pattern, as long as it misses a class. For such a pair, each
//! state of the pattern is labelled with its class, once for all images. So a pair costs the size
//! of the image, however large the pattern is.

use super::checker::Checker;
use super::marks::Marks;
use crate::trusted::answer::Set;
use crate::trusted::answer::certificate::{Cover, Item, Pattern, states_in};
use crate::trusted::memory::{filled, push};
use crate::trusted::{Meter, Result, Rule, State, require};

const BLOCK: usize = u64::BITS as usize;

/// `apart`: no image lies within the union of a pattern's classes. An exact image need only not
/// match the pattern. Both lists must have passed `shape`.
pub(super) fn check_apart(
    checker: &Checker<'_>,
    images: &[Item<Cover>],
    patterns: &[Pattern],
) -> Result<()> {
    let Checker { automaton, meter, .. } = checker;
    let mut work_per_block = 0;
    meter.each(images, |image| work_per_block += 1 + image.set.states.len() as u64)?;
    meter.foresee(work_per_block.saturating_mul(patterns.len().div_ceil(BLOCK) as u64))?;

    // For each state, a bit for each pattern of the block that holds it.
    let mut holders = filled(automaton.state_count(), 0u64)?;
    // The exact images that lie within a pattern of the block, with the bits of those patterns.
    let mut enclosed = Vec::new();
    let mut labels = ClassLabels::new(automaton.state_count())?;
    for block in patterns.chunks(BLOCK) {
        for (bit, pattern) in block.iter().enumerate() {
            for class in pattern.set.iter() {
                meter.each(class, |state| holders[state.index()] |= 1 << bit)?;
            }
        }
        enclosed.clear();
        for Cover { exact, states } in images.iter().map(|item| &item.set) {
            meter.poll(1 + states.len())?;
            let around = common_holders(&holders, states);
            if around != 0 {
                require_apart(*exact)?;
                push(&mut enclosed, (states, around))?;
            }
        }
        for (bit, pattern) in block.iter().enumerate() {
            labels.load(&pattern.set, meter)?;
            for &(image, around) in &enclosed {
                meter.poll(1)?;
                require_apart(around >> bit & 1 == 0 || labels.misses_a_class(image, meter)?)?;
            }
            states_in(&pattern.set).for_each(|state| holders[state.index()] = 0);
        }
    }
    Ok(())
}

#[inline(always)]
fn require_apart(holds: bool) -> Result<()> {
    require(holds, Rule::Apart, "an image lies within a pattern")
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

/// The classes of one pattern, by state.
struct ClassLabels {
    /// For each state of the pattern, the number of its class. The other entries are stale.
    class_of: Vec<usize>,
    class_count: usize,
    /// The classes that an image meets. No pattern has more than n.
    met: Marks,
}

impl ClassLabels {
    fn new(states: usize) -> Result<Self> {
        Ok(Self { class_of: filled(states, 0)?, class_count: 0, met: Marks::new(states)? })
    }

    fn load(&mut self, classes: &[Set], meter: &Meter<'_>) -> Result<()> {
        self.class_count = classes.len();
        for (number, class) in classes.iter().enumerate() {
            meter.each(class, |state| self.class_of[state.index()] = number)?;
        }
        Ok(())
    }

    /// Whether some class has no state of this image, which must lie within the pattern.
    fn misses_a_class(&mut self, image: &[State], meter: &Meter<'_>) -> Result<bool> {
        if image.len() < self.class_count {
            return Ok(true);
        }
        meter.poll(image.len())?;
        self.met.clear();
        for state in image {
            self.met.insert(self.class_of[state.index()]);
        }
        Ok(self.met.len() < self.class_count)
    }
}
