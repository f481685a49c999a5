//! All nonempty subsets of up to 32 states, each as a bit for every state.

use super::ranking::{MAX_STATES, Ranking};
use super::space::Space;
use crate::sets::ByteImages;
use crate::trusted::{Automaton, Meter, Result, memory::append};

/// The subsets of an automaton whose sets fit in `BYTES` bytes.
pub(super) struct AllSubsets<'a, const BYTES: usize> {
    states: usize,
    all: u32,
    images: &'a [ByteImages],
}

impl<'a, const BYTES: usize> AllSubsets<'a, BYTES> {
    /// Writes a table for each letter to `images`, over those of an earlier automaton.
    pub(super) fn new(
        automaton: &Automaton,
        images: &'a mut Vec<ByteImages>,
        meter: &Meter<'_>,
    ) -> Result<Self> {
        let (states, letters) = (automaton.state_count(), automaton.letter_count());
        images.try_reserve(letters.saturating_sub(images.len()))?;
        for letter in automaton.letters() {
            meter.poll(size_of::<ByteImages>())?;
            if images.len() == letter.index() {
                append(images, 1, ByteImages::EMPTY)?;
            }
            images[letter.index()].tabulate(automaton.row(letter));
        }
        Ok(Self { states, all: u32::MAX >> (MAX_STATES - states), images: &images[..letters] })
    }
}

impl<const BYTES: usize> Space<1> for AllSubsets<'_, BYTES> {
    fn count(&self) -> u32 {
        self.all
    }

    fn all(&self) -> [u32; 1] {
        [self.all]
    }

    #[inline]
    fn letters(&self) -> impl Iterator<Item = impl Fn([u32; 1]) -> Option<[u32; 1]>> {
        self.images.iter().map(|images| |[set]: [u32; 1]| Some([images.of::<BYTES>(set)]))
    }

    #[inline]
    fn number(&self, [set]: [u32; 1]) -> u32 {
        set
    }

    #[inline]
    fn numbered(&self, number: u32, _near: [u32; 1]) -> [u32; 1] {
        [number]
    }

    fn ranking(&self) -> Ranking {
        Ranking::of_all(self.states)
    }

    #[inline]
    fn complement(&self, [set]: [u32; 1]) -> (usize, u32) {
        let complement = self.all ^ set;
        (complement.count_ones() as usize, complement)
    }
}
