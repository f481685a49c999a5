//! Bit sets as slices of 64-bit words.
//!
//! Member m is bit m % 64 of word m / 64. The functions are inlined, so that a caller that is
//! compiled for vector instructions gets those instructions here too.

/// How many machine words a set of numbers below `bound` takes.
pub(crate) fn width_for(bound: usize) -> usize {
    bound.div_ceil(64)
}

#[inline(always)]
pub(crate) fn holds(set: &[u64], member: usize) -> bool {
    set[member / 64] >> (member % 64) & 1 == 1
}

#[inline(always)]
pub(crate) fn insert(set: &mut [u64], member: usize) {
    set[member / 64] |= 1 << (member % 64);
}

#[inline(always)]
pub(crate) fn size(set: &[u64]) -> usize {
    set.iter().map(|word| word.count_ones() as usize).sum()
}

/// Whether `other` holds every member of `set`. Both must have the same width.
#[inline(always)]
pub(crate) fn is_subset(set: &[u64], other: &[u64]) -> bool {
    set.iter().zip(other).all(|(word, other)| word & !other == 0)
}

/// The members in ascending order.
#[inline(always)]
pub(crate) fn members(set: &[u64]) -> impl Iterator<Item = usize> + Clone {
    let (mut end, mut word) = (0, 0u64);
    std::iter::from_fn(move || {
        while word == 0 {
            word = *set.get(end)?;
            end += 1;
        }
        let member = 64 * (end - 1) + word.trailing_zeros() as usize;
        word &= word - 1;
        Some(member)
    })
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn bit_sets_agree_with_ordered_sets() {
        let mut random = fastrand::Rng::with_seed(1);
        for bound in [0, 1, 63, 64, 65, 200] {
            let mut sets = [vec![0; width_for(bound)], vec![0; width_for(bound)]];
            let mut models = [BTreeSet::new(), BTreeSet::new()];
            assert_eq!(members(&sets[0]).next(), None);
            for _ in 0..2 * bound {
                let member = random.usize(..bound);
                // Most members go into both sets, so that either is a subset at times.
                for side in 0..2 {
                    if random.u8(..8) > 0 {
                        insert(&mut sets[side], member);
                        models[side].insert(member);
                    }
                }
                assert!(members(&sets[0]).eq(models[0].iter().copied()));
                assert_eq!(size(&sets[0]), models[0].len());
                assert_eq!(holds(&sets[0], member), models[0].contains(&member));
                assert_eq!(is_subset(&sets[0], &sets[1]), models[0].is_subset(&models[1]));
            }
        }
    }
}
