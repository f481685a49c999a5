//! What the breadth-first search needs to know of the subsets that it walks through.

use super::ranking::Ranking;

/// Subsets that are each held in `WIDTH` words, and what the letters do to them.
pub(super) trait Space<const WIDTH: usize> {
    /// How many subsets there are.
    fn count(&self) -> u32;

    /// The set of all states.
    fn all(&self) -> [u32; WIDTH];

    /// For each letter, the function that gives a set's image, if the image is in this space.
    fn letters(&self) -> impl Iterator<Item = impl Fn([u32; WIDTH]) -> Option<[u32; WIDTH]>>;

    /// The place of a set's bit, which is at most [`Self::count`].
    fn number(&self, set: [u32; WIDTH]) -> u32;

    /// The set with this number. It is found sooner if the number of `near` is close.
    fn numbered(&self, number: u32, near: [u32; WIDTH]) -> [u32; WIDTH];

    /// How the complements are ranked.
    fn ranking(&self) -> Ranking;

    /// The size and the rank of a set's complement.
    fn complement(&self, set: [u32; WIDTH]) -> (usize, u32);
}

/// The sets of a list that holds one after another.
#[inline]
pub(super) fn sets_in<const WIDTH: usize>(list: &[u32]) -> impl Iterator<Item = [u32; WIDTH]> {
    list.chunks_exact(WIDTH).map(|set| std::array::from_fn(|index| set[index]))
}
