//! Bit sets as slices of 64-bit words, and the transpose that makes 64 of them bit-sliced.
//!
//! All is inlined, so that a caller that is compiled for vector instructions gets them here too.

/// The words in a set of numbers below `bound`.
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

#[inline(always)]
pub(crate) fn is_subset(set: &[u64], other: &[u64]) -> bool {
    set.iter().zip(other).all(|(word, other)| word & !other == 0)
}

/// Ascending.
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

/// Transposes matrices of 64 × 64 bits, by swapping ever smaller corners. A row holds a word of
/// each matrix, which `words` gives.
#[inline(always)]
pub(crate) fn transpose<Row>(square: &mut [Row; 64], words: impl Fn(&mut Row) -> &mut [u64]) {
    swap_corners::<32, Row>(square, &words);
    swap_corners::<16, Row>(square, &words);
    swap_corners::<8, Row>(square, &words);
    swap_corners::<4, Row>(square, &words);
    swap_corners::<2, Row>(square, &words);
    swap_corners::<1, Row>(square, &words);
}

/// In each square of side 2·`SIDE`, swaps the two quarters off the diagonal.
#[inline(always)]
fn swap_corners<const SIDE: usize, Row>(
    square: &mut [Row; 64],
    words: &impl Fn(&mut Row) -> &mut [u64],
) {
    // `SIDE` ones and `SIDE` zeros, in turn.
    let low_halves = u64::MAX / ((1 << SIDE) + 1);
    for rows in square.chunks_exact_mut(2 * SIDE) {
        let (upper, lower) = rows.split_at_mut(SIDE);
        for (upper, lower) in upper.iter_mut().zip(lower) {
            for (upper, lower) in words(upper).iter_mut().zip(words(lower)) {
                let difference = (*upper >> SIDE ^ *lower) & low_halves;
                *upper ^= difference << SIDE;
                *lower ^= difference;
            }
        }
    }
}
