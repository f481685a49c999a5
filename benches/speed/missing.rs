//! The thresholds of the largest sizes, against a plain search with one bit a subset.

use reachcert::analysis::thresholds_missing;
use reachcert::families::{Family, shuffle};
use reachcert::{Automaton, Options};

use crate::families::generated;
use crate::race;
use crate::support::series::far_pair;

/// Pads a complement, after all of its states.
const NONE: u32 = u32::MAX;

/// The states that a set misses, ascending. All loops have a fixed length, so that the states stay
/// in registers.
#[derive(Clone, Copy)]
struct Complement<const D: usize>([u32; D]);

impl<const D: usize> Complement<D> {
    const EMPTY: Self = Self([NONE; D]);

    fn len(self) -> usize {
        self.0.iter().filter(|&&state| state != NONE).count()
    }

    /// `None` if there is no room for the state.
    fn with(mut self, mut state: u32) -> Option<Self> {
        for slot in &mut self.0 {
            (*slot, state) = (state.min(*slot), state.max(*slot));
        }
        (state == NONE).then_some(self)
    }
}

struct PlainLetter<const D: usize> {
    targets: Vec<u32>,
    preimage_sizes: Vec<u32>,
    excluded: Complement<D>,
}

impl<const D: usize> PlainLetter<D> {
    /// `None` if the letter excludes too many states to be of use.
    fn new(targets: Vec<u32>) -> Option<Self> {
        let mut preimage_sizes = vec![0; targets.len()];
        targets.iter().for_each(|&target| preimage_sizes[target as usize] += 1);
        let mut excluded = Complement::EMPTY;
        for (state, _) in (0..).zip(&preimage_sizes).filter(|&(_, &size)| size == 0) {
            excluded = excluded.with(state)?;
        }
        Some(Self { targets, preimage_sizes, excluded })
    }

    #[inline(always)]
    fn image(&self, set: Complement<D>) -> Option<Complement<D>> {
        let targets = set.0.map(|state| *self.targets.get(state as usize).unwrap_or(&NONE));
        let mut image = self.excluded;
        for (place, &target) in targets.iter().enumerate() {
            let Some(&size) = self.preimage_sizes.get(target as usize) else { break };
            let so_far = targets[..=place].iter().filter(|&&other| other == target);
            if size == 1 || so_far.count() == size as usize {
                image = image.with(target)?;
            }
        }
        Some(image)
    }
}

/// For each number of missing states up to D, which is 2 or 3, the greatest distance.
fn plain_thresholds<const D: usize>(automaton: &Automaton) -> [u64; 4] {
    let row = |letter| automaton.row(letter).iter().map(|target| target.0).collect();
    let letters = Vec::from_iter(automaton.letters().map(row).filter_map(PlainLetter::<D>::new));
    let pairs = |n: usize| n * n.saturating_sub(1) / 2;
    let triples = |n: usize| pairs(n) * n.saturating_sub(2) / 3;
    let n = automaton.state_count();
    let starts = [0, 1, 1 + n, 1 + n + pairs(n), 1 + n + pairs(n) + triples(n)];
    let rank = |set: Complement<D>| {
        let [a, b, c] = [0, 1, D - 1].map(|place| set.0[place] as usize);
        match set.len() {
            3 => starts[3] + a + pairs(b) + triples(c),
            2 => starts[2] + a + pairs(b),
            1 => starts[1] + a,
            _ => 0,
        }
    };
    let mut seen = vec![0_u64; starts[D + 1].div_ceil(64)];
    seen[0] = 1;
    let (mut level, mut next) = (vec![Complement::EMPTY], Vec::new());
    let (mut farthest, mut distance) = ([0; 4], 0);
    while !level.is_empty() {
        for set in level.drain(..) {
            farthest[set.len()] = distance;
            for letter in &letters {
                let Some(image) = letter.image(set) else { continue };
                let rank = rank(image);
                if seen[rank / 64] >> (rank % 64) & 1 == 0 {
                    seen[rank / 64] |= 1 << (rank % 64);
                    next.push(image);
                }
            }
        }
        std::mem::swap(&mut level, &mut next);
        distance += 1;
    }
    farthest
}

fn rows<const D: usize>(states: usize) {
    let cerny = generated(Family::Cerny, states);
    let shuffled = shuffle(&cerny, 1).expect("memory");
    for (name, automaton) in [
        ("`cerny`", cerny),
        ("`cerny`, shuffled", shuffled),
        ("`wielandt`", generated(Family::Wielandt, states)),
        ("`far-pair`", far_pair(states)),
        ("`mixed`", generated(Family::Mixed, states)),
    ] {
        let (mut table, mut farthest) = (None, [0; 4]);
        let ours = &mut || table = thresholds_missing(&automaton, D, &Options::default()).ok();
        let plain = &mut || farthest = plain_thresholds::<D>(&automaton);
        let [ours, plain] = race(3, [ours, plain]).map(|time| 1e3 * time);
        for size in table.expect("memory").sizes() {
            assert_eq!(size.threshold.unwrap_or(0), farthest[states - size.size]);
        }
        println!("| {name} | {states} | {D} | {ours:.0} | {plain:.0} | {:.2} |", ours / plain);
    }
}

pub fn against_a_plain_search() {
    println!("| Family | States | Missing | `thresholds`, ms | Plain search, ms | Ratio |");
    println!("| --- | --: | --: | --: | --: | --: |");
    rows::<2>(4000);
    rows::<3>(500);
}
