//! Ways to give each image of the start states a small number, and to apply a letter to a number.

use crate::collections::AppendLists;
use crate::sets::ByteImages;
use crate::trusted::memory::{push, reserved};
use crate::trusted::{Goal, Letter, Lists, Meter, Result, State};
use crate::words::live_problem::LiveProblem;

/// Numbers the images of one problem. Equal sets have equal numbers.
pub(super) trait Numbering<'a>: Sized {
    /// The work of finding one child, and of looking it up.
    const WORK: usize;

    /// How many bits a number has, if the problem can be numbered in this way.
    fn bits(problem: &LiveProblem<'_>) -> Option<u32>;

    /// What the numbering's own tables cost of the budget.
    fn cost(_problem: &LiveProblem<'_>) -> u64 {
        0
    }

    /// [`Self::bits`] must be less than 32.
    fn new(problem: &'a LiveProblem<'a>, meter: &Meter<'_>) -> Result<Self>;

    fn start(&self) -> u32;

    /// What a letter makes of each set. Where no answer can pass through the child, this gives the
    /// start, which the search has seen already.
    fn action(&self, letter: Letter) -> impl Fn(u32) -> u32;

    fn is_goal(&self, set: u32) -> bool;
}

/// A bit for each live state.
pub(super) struct Masks {
    images: Vec<ByteImages>,
    start: u32,
    target: u32,
    /// The bit of the dead state, which follows those of the live states.
    dead: u32,
    /// An image with fewer states can never become the target.
    least_size: u32,
    must_be_single: bool,
}

impl Numbering<'_> for Masks {
    const WORK: usize = 3;

    fn bits(problem: &LiveProblem<'_>) -> Option<u32> {
        Some(problem.originals.len() as u32)
    }

    fn cost(problem: &LiveProblem<'_>) -> u64 {
        (problem.automaton.letter_count() as u64) * (size_of::<ByteImages>() / 4) as u64
    }

    fn new(problem: &LiveProblem<'_>, meter: &Meter<'_>) -> Result<Self> {
        let mask = |states: &[State]| states.iter().fold(0, |mask, state| mask | 1 << state.0);
        let mut images = reserved(problem.automaton.letter_count())?;
        for letter in problem.automaton.letters() {
            meter.poll(size_of::<ByteImages>())?;
            images.push(ByteImages::EMPTY);
            images[letter.index()].tabulate(problem.automaton.row(letter));
        }
        Ok(Self {
            images,
            start: mask(&problem.start),
            target: mask(&problem.target),
            dead: 1 << problem.originals.len(),
            least_size: if problem.goal == Goal::Exactly { problem.target.len() as u32 } else { 0 },
            must_be_single: problem.goal == Goal::One,
        })
    }

    fn start(&self) -> u32 {
        self.start
    }

    #[inline]
    fn action(&self, letter: Letter) -> impl Fn(u32) -> u32 {
        let Self { start, dead, least_size, .. } = *self;
        let images = &self.images[letter.index()];
        move |set| {
            let image = images.of::<4>(set);
            let is_too_small = least_size > 0 && image.count_ones() < least_size;
            if image >= dead || is_too_small { start } else { image }
        }
    }

    #[inline]
    fn is_goal(&self, set: u32) -> bool {
        set & !self.target == 0 && (!self.must_be_single || set.is_power_of_two())
    }
}

/// Packs a short list of states into a number, as digits in ascending order from the lowest. A
/// digit is one more than its state, so that the first 0 ends the list.
#[derive(Clone, Copy)]
struct Digits {
    bits: u32,
}

impl Digits {
    fn of(problem: &LiveProblem<'_>) -> Self {
        Self { bits: problem.originals.len().ilog2() + 1 }
    }

    /// The bits of so many digits.
    fn bits_of(self, count: usize) -> Option<u32> {
        self.bits.checked_mul(count.try_into().ok()?)
    }

    #[inline]
    fn states(self, mut number: u32) -> impl Iterator<Item = State> {
        std::iter::from_fn(move || {
            let digit = number & ((1 << self.bits) - 1);
            number >>= self.bits;
            digit.checked_sub(1).map(State)
        })
    }

    /// The list with one more state, unless it has that state already.
    #[inline]
    fn with(self, number: u32, state: State) -> u32 {
        let mut lower_bits = 0;
        for listed in self.states(number) {
            if listed == state {
                return number;
            }
            lower_bits += self.bits * u32::from(listed < state);
        }
        let (higher, lower) = (number >> lower_bits, number & ((1 << lower_bits) - 1));
        (higher << self.bits | (state.0 + 1)) << lower_bits | lower
    }

    #[inline]
    fn pack(self, states: impl IntoIterator<Item = State>) -> u32 {
        states.into_iter().fold(0, |number, state| self.with(number, state))
    }
}

/// The list of an image's states, for few start states.
pub(super) struct Few<'a> {
    problem: &'a LiveProblem<'a>,
    digits: Digits,
    start: u32,
}

impl<'a> Numbering<'a> for Few<'a> {
    const WORK: usize = 8;

    fn bits(problem: &LiveProblem<'_>) -> Option<u32> {
        Digits::of(problem).bits_of(problem.start.len())
    }

    fn new(problem: &'a LiveProblem<'a>, _: &Meter<'_>) -> Result<Self> {
        let digits = Digits::of(problem);
        Ok(Self { problem, digits, start: digits.pack(problem.start.iter().copied()) })
    }

    fn start(&self) -> u32 {
        self.start
    }

    #[inline]
    fn action(&self, letter: Letter) -> impl Fn(u32) -> u32 {
        let Self { problem, digits, start } = *self;
        let row = problem.automaton.row(letter);
        let least_size = if problem.goal == Goal::Exactly { problem.target.len() } else { 1 };
        let least_number = 1 << (digits.bits * (least_size as u32 - 1));
        move |set| {
            let mut image = 0;
            for target in digits.states(set).map(|state| row[state.index()]) {
                if Some(target) == problem.dead {
                    return start;
                }
                image = digits.with(image, target);
            }
            if image < least_number { start } else { image }
        }
    }

    #[inline]
    fn is_goal(&self, set: u32) -> bool {
        let is_single = set >> self.digits.bits == 0;
        (self.problem.goal != Goal::One || is_single)
            && self.digits.states(set).all(|state| self.problem.distance(state) == 0)
    }
}

/// The list of the live states that an image lacks, for an exact target that lacks few.
pub(super) struct AllBut<'a> {
    problem: &'a LiveProblem<'a>,
    digits: Digits,
    start: u32,
    target: u32,
    /// The most states that an image may lack, which is how many the target lacks.
    most_missing: usize,
    /// For each letter, the live states that it leaves out of its image. The list stops as soon as
    /// it is too long.
    excluded: Lists<State>,
}

impl<'a> Numbering<'a> for AllBut<'a> {
    const WORK: usize = 8;

    fn bits(problem: &LiveProblem<'_>) -> Option<u32> {
        let missing = problem.originals.len() - problem.target.len();
        Digits::of(problem).bits_of(missing).filter(|_| problem.goal == Goal::Exactly)
    }

    fn new(problem: &'a LiveProblem<'a>, meter: &Meter<'_>) -> Result<Self> {
        let (digits, live) = (Digits::of(problem), problem.originals.len());
        let most_missing = live - problem.target.len();
        let mut excluded = Lists::default();
        for letter in problem.automaton.letters() {
            meter.poll(live)?;
            for state in problem.preimages.excluded_states(letter).take(most_missing + 1) {
                push(&mut excluded.items, state)?;
            }
            excluded.close()?;
        }
        let all_but = |held: &[State]| {
            meter.poll(live)?;
            let live_states = problem.automaton.states().take(live);
            Result::<u32>::Ok(digits.pack(live_states.filter(|it| held.binary_search(it).is_err())))
        };
        let (start, target) = (all_but(&problem.start)?, all_but(&problem.target)?);
        Ok(Self { problem, digits, start, target, most_missing, excluded })
    }

    fn start(&self) -> u32 {
        self.start
    }

    /// The image lacks the states that the letter excludes, and those whose sources are all missing.
    #[inline]
    fn action(&self, letter: Letter) -> impl Fn(u32) -> u32 {
        let Self { problem, digits, start, most_missing, .. } = *self;
        let (row, preimages) = (problem.automaton.row(letter), &*problem.preimages);
        let excluded = self.excluded.at(letter.index());
        let packed_excluded = digits.pack(excluded.iter().copied().take(most_missing));
        // The live states that the letter takes to the dead state, which is its own last source.
        let doomed = problem.dead.map_or(&[][..], |dead| preimages.get(dead, letter));
        let doomed = &doomed[..doomed.len().saturating_sub(1)];
        let is_permutation = excluded.is_empty() && doomed.is_empty();
        move |missing| {
            if is_permutation {
                return digits.pack(digits.states(missing).map(|state| row[state.index()]));
            }
            let is_missing = |state: &State| digits.states(missing).any(|listed| listed == *state);
            if excluded.len() > most_missing || !doomed.iter().all(is_missing) {
                return start;
            }
            let (mut image, mut count) = (packed_excluded, excluded.len());
            for state in digits.states(missing) {
                let target = row[state.index()];
                let sources = preimages.get(target, letter);
                // Only the first source looks at the others, so that no target is counted twice.
                // The dead state is never missing, and is a source of itself.
                if sources[0] == state && sources[1..].iter().all(is_missing) {
                    if count == most_missing {
                        return start;
                    }
                    image = digits.with(image, target);
                    count += 1;
                }
            }
            image
        }
    }

    #[inline]
    fn is_goal(&self, set: u32) -> bool {
        set == self.target
    }
}
