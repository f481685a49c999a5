//! What a word has to do, and the check that every word passes on its way out.
//!
//! The check knows only the table: neither the certificate nor how the word was found.

use super::answer::{Obstacle, Outcome};
use crate::sets::{Image, LazyPreimages, Preimages, Subset};
use crate::trusted::memory::{collect, filled, push};
use crate::trusted::{Automaton, Error, Letter, Meter, Options, Result, State};

/// What a word has to do. A subset is an ascending list.
#[derive(Clone, Copy)]
pub(crate) enum Goal<'a> {
    Extend(&'a [State]),
    Reach(&'a [State]),
    Reset,
}

impl Goal<'_> {
    /// Lets a word through only if it is within the budget and does what is asked.
    pub(crate) fn checked(
        self,
        automaton: &Automaton,
        preimages: &LazyPreimages<'_>,
        outcome: Outcome,
        options: &Options<'_>,
    ) -> Result<Outcome> {
        let Outcome::Found(word) = &outcome else { return Ok(outcome) };
        if word.len() as u64 > options.budget {
            return Ok(Outcome::Unknown(Obstacle::WordBudget));
        }
        let meter = &Meter::new(options);
        let works = match self {
            Self::Extend(subset) => extends(automaton, preimages, subset, word, meter)?,
            Self::Reach(subset) => {
                let image = image_of_all(automaton, word, meter)?;
                image.states().len() == subset.len() && covers(automaton, &image, subset, meter)?
            }
            Self::Reset => image_of_all(automaton, word, meter)?.states().len() == 1,
        };
        if works { Ok(outcome) } else { Err(Error::Internal("a word failed its check".into())) }
    }
}

fn image_of_all<'a>(
    automaton: &'a Automaton,
    word: &[Letter],
    meter: &Meter<'_>,
) -> Result<Image<'a>> {
    let mut image = Image::all(automaton, meter)?;
    image.apply(word, meter)?;
    Ok(image)
}

fn covers(
    automaton: &Automaton,
    image: &Image<'_>,
    subset: &[State],
    meter: &Meter<'_>,
) -> Result<bool> {
    let image = Subset::of(automaton, image.states(), meter)?;
    let mut covered = true;
    meter.each(subset, |&state| covered &= image.holds(state))?;
    Ok(covered)
}

/// Whether each state of the subset has a preimage under the word, and some state has two.
fn extends(
    automaton: &Automaton,
    preimages: &LazyPreimages<'_>,
    subset: &[State],
    word: &[Letter],
    meter: &Meter<'_>,
) -> Result<bool> {
    let states = automaton.state_count();
    // Passes over all states cost about this much, since a run of one letter takes just a few.
    let allowance = word.chunk_by(PartialEq::eq).count().saturating_mul(2 * states);
    if subset.len() <= states / 8 {
        if let Some(answer) = extends_few(preimages.get(meter)?, subset, word, allowance, meter)? {
            return Ok(answer);
        }
    }
    let preimage = Subset::of(automaton, subset, meter)?.preimage(automaton, word, meter)?;
    let image = image_of_all(automaton, word, meter)?;
    Ok(preimage.size() > subset.len() && covers(automaton, &image, subset, meter)?)
}

/// [`extends`] at the cost of the preimages along the word. `None` if that is over the allowance.
fn extends_few(
    preimages: &Preimages,
    subset: &[State],
    word: &[Letter],
    allowance: usize,
    meter: &Meter<'_>,
) -> Result<Option<bool>> {
    // Each state of the preimage so far, with the place in the subset of the state that it goes to.
    let mut sources = collect(subset.iter().copied().zip(0u32..))?;
    let mut earlier = Vec::new();
    let mut work = 0;
    for &letter in word.iter().rev() {
        work += sources.len();
        if work > allowance {
            return Ok(None);
        }
        for (state, place) in sources.drain(..) {
            let list = preimages.get(state, letter);
            meter.poll(1 + list.len())?;
            list.iter().try_for_each(|&source| push(&mut earlier, (source, place)))?;
        }
        std::mem::swap(&mut sources, &mut earlier);
    }
    let mut has_source = filled(subset.len(), false)?;
    meter.each(&sources, |&(_, place)| has_source[place as usize] = true)?;
    Ok(Some(sources.len() > subset.len() && !has_source.contains(&false)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::families::Family;

    /// No engine gives a wrong word, so only a test from inside can see the check refuse one.
    #[test]
    fn only_words_that_work_get_through() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut passed = [0; 3];
        for seed in 0..3000 {
            let family = [Family::Random, Family::Structured][seed % 2];
            let automaton = family.generate(random.usize(2..30), seed as u64).unwrap();
            let letters = 0..automaton.letter_count() as u32;
            let word = Vec::from_iter(
                (0..random.usize(..12)).map(|_| Letter(random.u32(letters.clone()))),
            );
            let after = |state| word.iter().fold(state, |at, &letter| automaton.next(at, letter));
            let mut image = Vec::from_iter(automaton.states().map(after));
            image.sort_unstable();
            image.dedup();
            let mut subset = match seed % 3 {
                0 => image.clone(),
                _ => random.choose_multiple(automaton.states(), seed % 4 + 1),
            };
            subset.sort_unstable();
            let sources = automaton.states().filter(|&state| subset.contains(&after(state)));
            let extends =
                sources.count() > subset.len() && subset.iter().all(|q| image.contains(q));
            let cases = [
                (Goal::Extend(&subset), extends),
                (Goal::Reach(&subset), image == subset),
                (Goal::Reset, image.len() == 1),
            ];
            for ((goal, works), passed) in cases.into_iter().zip(&mut passed) {
                let preimages = LazyPreimages::new(&automaton);
                let found = Outcome::Found(word.clone());
                let checked = goal.checked(&automaton, &preimages, found, &Options::default());
                assert_eq!(checked.is_ok(), works, "seed {seed}");
                *passed += usize::from(works);
            }
        }
        assert!(passed.iter().all(|count| (50..2900).contains(count)), "{passed:?}");
    }
}
