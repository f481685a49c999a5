//! The word of a verified certificate, and how its phrases are spelled out.

use std::fmt;
use std::iter::FusedIterator;
use std::sync::Arc;

use crate::trusted::answer::certificate::StraightLineWord;
use crate::trusted::memory::reserved;
use crate::trusted::{Automaton, Letter, Result};

/// A word that the verifier has run. Only [`verify_answer`](crate::verify_answer()) makes one.
///
/// The word may have up to 2⁶³ − 1 letters, so it stays compressed as in the certificate, and
/// [`Self::letters`] spells it out on demand. It shares its memory with the certificate and with
/// its clones, and may outlive them.
///
/// `==` compares the compressed forms, so two certificates may give unequal values for one word.
///
/// ```
/// # #[cfg(feature = "solver")] {
/// use reachcert::{Automaton, Goal, Options, Question, Words, certify_answer, verify_answer};
///
/// let cerny = Automaton::from_rows(&[[1, 2, 3, 0], [1, 1, 2, 3]])?;
/// let (question, options) = (Question::new(Goal::One), Options::default());
/// let answer = Words::of(&cerny).ask(&question, &options)?;
/// let certificate = certify_answer(&cerny, &question, &answer.outcome, &options)?.unwrap();
///
/// let proved = verify_answer(&cerny, &certificate, &options)?;
/// let word = proved.word.expect("this automaton has a reset word");
/// for start in cerny.states() {
///     let end = word.letters()?.fold(start, |state, letter| cerny.next(state, letter));
///     assert_eq!(Some(end), proved.state);
/// }
/// # }
/// # Ok::<(), reachcert::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct CertifiedWord {
    compressed: Arc<StraightLineWord>,
    /// The symbols below this number are letters.
    letter_count: u32,
    len: u64,
}

impl CertifiedWord {
    /// The word must have passed `shape`, which also gives its length.
    pub(super) fn new(compressed: &Arc<StraightLineWord>, automaton: &Automaton, len: u64) -> Self {
        let letter_count = automaton.letter_count() as u32;
        Self { compressed: Arc::clone(compressed), letter_count, len }
    }

    /// The number of letters.
    pub fn len(&self) -> u64 {
        self.len
    }

    /// Whether this is the empty word.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The letters, first to last. The iterator borrows nothing, and allocates only here: at most
    /// four bytes for each phrase of the certificate.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](crate::Error::OutOfMemory) if that allocation fails.
    pub fn letters(&self) -> Result<CertifiedLetters> {
        // Each pending symbol comes from a different phrase, and stands for at least one letter.
        let most_pending = self.len.min(self.compressed.phrases.len() as u64);
        let pending = reserved(most_pending as usize)?;
        Ok(CertifiedLetters { word: self.clone(), next_symbol: 0, pending, remaining: self.len })
    }
}

impl fmt::Debug for CertifiedWord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CertifiedWord").field("len", &self.len).finish_non_exhaustive()
    }
}

/// The letters of a [`CertifiedWord`], in constant time for each on average.
///
/// A word can be far too long to collect, so look at [`Self::remaining`] first.
#[derive(Debug)]
pub struct CertifiedLetters {
    word: CertifiedWord,
    /// The place of the first symbol of the word that has not been begun.
    next_symbol: usize,
    /// The second halves of the phrases that are being spelled, with the innermost last.
    pending: Vec<u32>,
    remaining: u64,
}

impl CertifiedLetters {
    /// The number of letters still to come.
    pub fn remaining(&self) -> u64 {
        self.remaining
    }
}

impl Iterator for CertifiedLetters {
    type Item = Letter;

    fn next(&mut self) -> Option<Letter> {
        let StraightLineWord { phrases, symbols } = &*self.word.compressed;
        self.remaining = self.remaining.checked_sub(1)?;
        let mut symbol = self.pending.pop().unwrap_or_else(|| {
            self.next_symbol += 1;
            symbols[self.next_symbol - 1]
        });
        while let Some(phrase) = symbol.checked_sub(self.word.letter_count) {
            let [first, second] = phrases[phrase as usize];
            self.pending.push(second);
            symbol = first;
        }
        Some(Letter(symbol))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let exact = usize::try_from(self.remaining).ok();
        (exact.unwrap_or(usize::MAX), exact)
    }
}

impl FusedIterator for CertifiedLetters {}
