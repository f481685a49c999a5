//! First-in first-out lists that are joined in constant time and never allocate.
//!
//! Items are indices into an array of links that many rings share. A ring is circular and is held
//! by its last item. A link uses 31 bits; the top bit of its cell is left to the array's owner.

/// The bit of a cell that rings leave alone.
pub(super) const SPARE_BIT: u32 = 1 << 31;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Ring {
    last: u32,
}

#[inline(always)]
pub(super) fn read(links: &[u32], item: u32) -> u32 {
    links[item as usize] & !SPARE_BIT
}

#[inline(always)]
pub(super) fn write(links: &mut [u32], item: u32, value: u32) {
    let cell = &mut links[item as usize];
    *cell = *cell & SPARE_BIT | value;
}

impl Ring {
    pub(super) const EMPTY: Self = Self { last: u32::MAX };

    #[inline]
    pub(super) fn front(self, links: &[u32]) -> Option<u32> {
        (self != Self::EMPTY).then(|| read(links, self.last))
    }

    /// The item behind `item`, unless that is the last.
    #[inline]
    pub(super) fn after(self, links: &[u32], item: u32) -> Option<u32> {
        (item != self.last).then(|| read(links, item))
    }

    #[inline]
    pub(super) fn push(&mut self, links: &mut [u32], item: u32) {
        write(links, item, item);
        self.append(links, Self { last: item });
    }

    #[inline]
    pub(super) fn pop(&mut self, links: &mut [u32]) -> Option<u32> {
        let front = self.front(links)?;
        match self.after(links, front) {
            Some(second) => write(links, self.last, second),
            None => *self = Self::EMPTY,
        }
        Some(front)
    }

    #[inline]
    pub(super) fn append(&mut self, links: &mut [u32], other: Self) {
        let Some(other_front) = other.front(links) else { return };
        if let Some(front) = self.front(links) {
            write(links, self.last, other_front);
            write(links, other.last, front);
        }
        *self = other;
    }
}

#[cfg(test)]
mod tests {
    use std::collections::VecDeque;
    use std::iter::successors;

    use super::*;

    #[test]
    fn rings_agree_with_queues_and_leave_the_spare_bit() {
        let mut random = fastrand::Rng::with_seed(1);
        let spare_bits: Vec<u32> = (0..30).map(|_| random.u32(..) & SPARE_BIT).collect();
        let mut links = spare_bits.clone();
        let mut unused = Vec::from_iter(0..30);
        let mut rings = [Ring::EMPTY; 3];
        let mut models = [const { VecDeque::new() }; 3];
        for _ in 0..3000 {
            let at = random.usize(..3);
            match random.u8(..5) {
                0 => {
                    let other = (at + 1) % 3;
                    let taken = std::mem::replace(&mut rings[other], Ring::EMPTY);
                    rings[at].append(&mut links, taken);
                    let taken = std::mem::take(&mut models[other]);
                    models[at].extend(taken);
                }
                1 | 2 => {
                    let front = models[at].pop_front();
                    assert_eq!(rings[at].pop(&mut links), front);
                    unused.extend(front);
                }
                _ => {
                    let Some(item) = unused.pop() else { continue };
                    rings[at].push(&mut links, item);
                    models[at].push_back(item);
                }
            }
            for (ring, model) in rings.iter().zip(&models) {
                let items = successors(ring.front(&links), |&item| ring.after(&links, item));
                assert!(items.eq(model.iter().copied()));
            }
            assert!(links.iter().map(|cell| cell & SPARE_BIT).eq(spare_bits.iter().copied()));
        }
    }
}
