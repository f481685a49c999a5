//! Compresses a word into a straight-line program, by byte-pair encoding.
//!
//! Each round counts the pairs of neighbouring symbols, and replaces the frequent ones by new
//! symbols, called *phrases*. The verifier computes once what a frequent phrase does to all states,
//! so the (n − 1)² letters of a Černý word cost it only a few hundred passes over the states.

use crate::collections::{Interner, MeteredVectors};
use crate::sets::check_letters;
use crate::trusted::answer::{List, StraightLineWord};
use crate::trusted::memory::{filled, push};
use crate::trusted::{Automaton, Letter, Meter, Result, most_phrases};

/// A shorter word stays as it is, for people to read.
const FEWEST_SYMBOLS: usize = 256;

/// A phrase takes the room of two symbols, and each use saves one. Rarer ones hardly shorten a file.
const FEWEST_USES: u32 = 8;

pub(super) fn packed(
    automaton: &Automaton,
    word: &[Letter],
    meter: &Meter<'_>,
) -> Result<StraightLineWord> {
    check_letters(automaton, word)?;
    let mut symbols = meter.mapped(word, |letter| letter.0)?;
    let mut phrases = Vec::new();
    while symbols.len() >= FEWEST_SYMBOLS {
        let before = symbols.len();
        join_frequent_pairs(automaton, &mut symbols, &mut phrases, meter)?;
        // A round that gains so little is the last, which keeps all of them linear.
        if before - symbols.len() < before / 32 {
            break;
        }
    }
    Ok(StraightLineWord { phrases: List(phrases), symbols: List(symbols) })
}

/// One round. A pair is frequent if it occurs at least an eighth as often as the commonest.
fn join_frequent_pairs(
    automaton: &Automaton,
    symbols: &mut Vec<u32>,
    phrases: &mut Vec<[u32; 2]>,
    meter: &Meter<'_>,
) -> Result<()> {
    let mut pairs = Interner::default();
    let (mut pair_at, mut uses) = (Vec::new(), Vec::new());
    for pair in symbols.windows(2) {
        meter.poll(8)?;
        let number = pairs.intern(pair, meter)? as usize;
        if number == uses.len() {
            push(&mut uses, 0u32)?;
        }
        uses[number] = uses[number].saturating_add(1);
        push(&mut pair_at, number as u32)?;
    }
    let frequent = FEWEST_USES.max(uses.iter().max().unwrap_or(&0) / 8);
    let mut symbol_of = filled(uses.len(), None)?;
    let most_phrases = most_phrases(automaton);
    let (mut read, mut written) = (0, 0);
    while read < symbols.len() {
        meter.poll(1)?;
        let pair =
            pair_at.get(read).map(|&pair| pair as usize).filter(|&pair| uses[pair] >= frequent);
        let has_room = phrases.len() < most_phrases;
        if let Some(pair) = pair.filter(|&pair| has_room && symbol_of[pair].is_none()) {
            symbol_of[pair] = Some((automaton.letter_count() + phrases.len()) as u32);
            push(phrases, [symbols[read], symbols[read + 1]])?;
        }
        let phrase = pair.and_then(|pair| symbol_of[pair]);
        symbols[written] = phrase.unwrap_or(symbols[read]);
        written += 1;
        read += 1 + usize::from(phrase.is_some());
    }
    symbols.truncate(written);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::families::Family;

    fn spelled_out(packed: &StraightLineWord, letters: usize) -> Vec<Letter> {
        let mut words = Vec::from_iter((0..letters as u32).map(|letter| vec![Letter(letter)]));
        for &[first, second] in packed.phrases.iter() {
            words.push([&words[first as usize][..], &words[second as usize]].concat());
        }
        packed.symbols.iter().flat_map(|&symbol| words[symbol as usize].clone()).collect()
    }

    #[test]
    fn a_packed_word_spells_the_word_and_is_short_if_that_repeats() {
        let automaton = Family::Cerny.generate(5, 0).unwrap();
        let mut random = fastrand::Rng::with_seed(1);
        for period in [1, 2, 3, 7, 50, 20_000] {
            let piece = Vec::from_iter((0..period).map(|_| Letter(random.u32(..2))));
            let word = Vec::from_iter(piece.into_iter().cycle().take(20_000));
            let packed = packed(&automaton, &word, &Meter::silent()).unwrap();
            assert_eq!(spelled_out(&packed, 2), word, "period {period}");
            let size = packed.symbols.len() + 2 * packed.phrases.len();
            assert!(period > 50 || size < 1000, "period {period}: {size} symbols");
        }
    }
}
