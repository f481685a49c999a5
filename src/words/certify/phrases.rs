//! A word as a straight-line program, by byte-pair encoding: frequent pairs become phrases.

use crate::collections::{Interner, MeteredVectors};
use crate::sets::check_letters;
use crate::trusted::answer::{List, StraightLineWord};
use crate::trusted::memory::{filled, push};
use crate::trusted::{Automaton, Letter, Meter, Result, most_phrases};

/// A shorter word stays as it is, for people to read.
const FEWEST_SYMBOLS: usize = 256;

/// The verifier pays two passes over all states for a phrase, and each use spares it at most one.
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
    let least = FEWEST_USES.max(uses.iter().max().unwrap_or(&0) / 8);
    let mut symbol_of = filled(uses.len(), None)?;
    let most_phrases = most_phrases(automaton);
    let (mut read, mut written) = (0, 0);
    while read < symbols.len() {
        meter.poll(1)?;
        let pair = pair_at.get(read).map(|&it| it as usize).filter(|&it| uses[it] >= least);
        let has_room = phrases.len() < most_phrases;
        if let Some(pair) = pair.filter(|&it| has_room && symbol_of[it].is_none()) {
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
