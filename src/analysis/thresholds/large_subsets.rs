//! The subsets that miss at most D states, of any number of states, each as its complement.
//!
//! No letter makes a set larger. So a shortest word to one of these subsets passes through no
//! other sets, and a letter that excludes more than D states is of no use.
//!
//! A complement is an array of *entries* in descending order. State q has the entry q + 1, and
//! zeros pad the array. A letter maps 0 to 0, and 0 adds nothing to a rank, so that sets of all
//! sizes take the same steps.

use super::ranking::Ranking;
use super::space::Space;
use crate::collections::{AppendLists, MeteredVectors, renew};
use crate::trusted::{Automaton, Lists, Meter, Result, State, memory::push};

/// The memory of [`LargeSubsets`], which serves one automaton after another.
#[derive(Debug, Default)]
pub(super) struct Tables {
    /// For each place in a complement except the last, what each entry there adds to the rank.
    /// In the last place an entry adds itself. Each row ends with one entry past the last state's.
    weights: Vec<u32>,
    /// For each useful letter and each entry, the entry of its target.
    targets: Vec<u32>,
    /// Beside each of those, how many states have that target. For the padding it is 0.
    class_sizes: Vec<u8>,
    /// For each useful letter, the entries of the states that are not in its image.
    excluded: Lists<u32>,
    /// For the letter at hand, how many states it sends to each state, up to 255.
    preimage_sizes: Vec<u8>,
}

impl Tables {
    fn weigh(&mut self, ranking: Ranking, places: usize, meter: &Meter<'_>) -> Result<()> {
        let row = ranking.states + 2;
        renew(&mut self.weights, places * row)?;
        for place in 0..places {
            let most = ranking.most.saturating_sub(place);
            let weight = |entry: usize| {
                entry.checked_sub(1).map_or(0, |states| Ranking { states, most }.count() as u32)
            };
            meter.extend(&mut self.weights, row, |entries| entries.map(weight))?;
        }
        Ok(())
    }

    /// Adds a letter's tables, unless the letter excludes more than `most` states.
    fn add_if_useful(&mut self, row: &[State], most: usize, meter: &Meter<'_>) -> Result<()> {
        let sizes = &mut self.preimage_sizes;
        renew(sizes, row.len())?;
        meter.grow(sizes, row.len(), 0)?;
        let mut excluded = row.len();
        meter.each(row, |target| {
            let size = &mut sizes[target.index()];
            excluded -= usize::from(*size == 0);
            *size = size.saturating_add(1);
        })?;
        if excluded > most {
            return Ok(());
        }
        for (entry, &size) in (1..).zip(sizes.iter()) {
            meter.poll(1)?;
            if size == 0 {
                push(&mut self.excluded.items, entry)?;
            }
        }
        self.excluded.close()?;

        self.targets.try_reserve(row.len() + 1)?;
        self.targets.push(0);
        meter
            .extend(&mut self.targets, row.len(), |states| row[states].iter().map(|to| to.0 + 1))?;
        self.class_sizes.try_reserve(row.len() + 1)?;
        self.class_sizes.push(0);
        let class_size = |target: &State| sizes[target.index()];
        meter.extend(&mut self.class_sizes, row.len(), |states| row[states].iter().map(class_size))
    }
}

/// The subsets whose complements have a rank, and fit in `WIDTH` entries.
pub(super) struct LargeSubsets<'a, const WIDTH: usize> {
    ranking: Ranking,
    tables: &'a Tables,
    /// The rows of [`Tables::weights`]. The last place has an empty one.
    weights: [&'a [u32]; WIDTH],
}

impl<'a, const WIDTH: usize> LargeSubsets<'a, WIDTH> {
    /// The subsets that miss at most `most` states. They must be fewer than 2³².
    pub(super) fn new(
        automaton: &Automaton,
        most: usize,
        tables: &'a mut Tables,
        meter: &Meter<'_>,
    ) -> Result<Self> {
        assert!(most <= WIDTH, "every complement fits");
        let ranking = Ranking { states: automaton.state_count(), most };
        tables.weigh(ranking, WIDTH - 1, meter)?;
        tables.targets.clear();
        tables.class_sizes.clear();
        tables.excluded.items.clear();
        tables.excluded.ends.clear();
        for letter in automaton.letters() {
            tables.add_if_useful(automaton.row(letter), most, meter)?;
        }
        let mut rows = tables.weights.chunks(ranking.states + 2);
        let weights = std::array::from_fn(|_| rows.next().unwrap_or_default());
        Ok(Self { ranking, tables, weights })
    }
}

impl<const WIDTH: usize> Space<WIDTH> for LargeSubsets<'_, WIDTH> {
    fn count(&self) -> u32 {
        self.ranking.count() as u32
    }

    fn all(&self) -> [u32; WIDTH] {
        [0; WIDTH]
    }

    #[inline]
    fn letters(&self) -> impl Iterator<Item = impl Fn([u32; WIDTH]) -> Option<[u32; WIDTH]>> {
        let Ranking { states, most } = self.ranking;
        self.tables.excluded.iter().enumerate().map(move |(index, excluded)| {
            let row = index * (states + 1)..(index + 1) * (states + 1);
            let targets = &self.tables.targets[row.clone()];
            let letter = Action { targets, class_sizes: &self.tables.class_sizes[row], excluded };
            move |complement| letter.image(complement, most)
        })
    }

    #[inline]
    fn number(&self, complement: [u32; WIDTH]) -> u32 {
        let weight = |place: usize| self.weights[place][complement[place] as usize];
        (0..WIDTH - 1).map(weight).sum::<u32>() + complement[WIDTH - 1]
    }

    #[inline]
    fn numbered(&self, number: u32, near: [u32; WIDTH]) -> [u32; WIDTH] {
        let (mut complement, mut rest) = (near, number);
        for (entry, weights) in complement.iter_mut().zip(&self.weights[..WIDTH - 1]) {
            if !(weights[*entry as usize]..weights[*entry as usize + 1]).contains(&rest) {
                *entry = weights.partition_point(|&weight| weight <= rest) as u32 - 1;
            }
            rest -= weights[*entry as usize];
        }
        complement[WIDTH - 1] = rest;
        complement
    }

    fn ranking(&self) -> Ranking {
        self.ranking
    }

    #[inline]
    fn complement(&self, complement: [u32; WIDTH]) -> (usize, u32) {
        (complement.iter().filter(|&&entry| entry > 0).count(), self.number(complement))
    }
}

/// One letter's rows of the [`Tables`].
#[derive(Clone, Copy)]
struct Action<'a> {
    targets: &'a [u32],
    class_sizes: &'a [u8],
    excluded: &'a [u32],
}

impl Action<'_> {
    /// The complement of the image, unless it has more than `most` states.
    #[inline(always)]
    fn image<const WIDTH: usize>(
        self,
        complement: [u32; WIDTH],
        most: usize,
    ) -> Option<[u32; WIDTH]> {
        if self.excluded.is_empty() {
            return Some(descending(complement.map(|entry| self.targets[entry as usize])));
        }
        // Nearly every complement is full, and holds no state that the letter merges with another.
        // The excluded states then make it too large.
        if complement.iter().all(|&entry| self.class_sizes[entry as usize] == 1) {
            return None;
        }
        self.merged_image(complement, most)
    }

    /// The image misses the excluded states, and each state whose whole preimage is missing.
    #[inline(never)]
    fn merged_image<const WIDTH: usize>(
        self,
        complement: [u32; WIDTH],
        most: usize,
    ) -> Option<[u32; WIDTH]> {
        let targets = complement.map(|entry| self.targets[entry as usize]);
        let (mut image, mut size) = ([0; WIDTH], self.excluded.len());
        image[..size].copy_from_slice(self.excluded);
        for (place, &entry) in complement.iter().take_while(|&&entry| entry > 0).enumerate() {
            // The count is whole only at the last state of a class, so no target is added twice.
            let so_far = targets[..=place].iter().filter(|&&target| target == targets[place]);
            if so_far.count() == usize::from(self.class_sizes[entry as usize]) {
                *image[..most].get_mut(size)? = targets[place];
                size += 1;
            }
        }
        Some(descending(image))
    }
}

/// An insertion sort without branches, which no processor could predict.
#[inline(always)]
fn descending<const WIDTH: usize>(mut entries: [u32; WIDTH]) -> [u32; WIDTH] {
    for end in 1..WIDTH {
        for place in (0..end).rev() {
            let (left, right) = (entries[place], entries[place + 1]);
            (entries[place], entries[place + 1]) = (left.max(right), left.min(right));
        }
    }
    entries
}
