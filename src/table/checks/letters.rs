//! Names that may be something else than one letter: a list, a condition, a wildcard, or a letter
//! with its output.

use std::borrow::Cow;

use html_escape::decode_html_entities;

use super::{Notation, Outline, WarningKind, judged};
use crate::advice::{Remedy, Setting};
use crate::table::labels::{self, has_probability};
use crate::table::{Symbols, is_among};
use crate::trusted::Result;

/// What people and tools write for a step that reads no letter.
const EMPTY_WORD_SIGNS: &[&str] = &["ε", "ϵ", "ɛ", "∊", "𝜀", "𝜖", "λ", "Λ", "τ", "\\e"];
const EMPTY_WORD_NAMES: &[&str] = &["eps", "epsilon", "varepsilon", "lambda", "tau"];

const CATCH_ALLS: &[&str] = &["*", "any", "all", "else", "other", "others", "otherwise", "default"];

/// Wildcards of drawings, beside the [`CATCH_ALLS`] of all notations.
const WILDCARDS: &[&str] = &[".", "_", "?", "σ", "Σ", "true", "⊤", "\\d", "\\w", "\\s"];

/// What stands for either value in a pattern of bits.
const DONT_CARES: &[u8] = b"-xX*?";

/// How many patterns of bits are compared with all other letters.
const PATTERNS_COMPARED: usize = 64;

/// The work that judging one name counts for.
const WORK_PER_NAME: usize = 256;

/// Whether a letter is a sign for the empty word, or a name for it. A name may be in any letter
/// case, and may be wrapped as in `<eps>` or `$\epsilon$`.
pub(crate) fn is_empty_word(letter: &str) -> bool {
    EMPTY_WORD_SIGNS.contains(&letter)
        || is_among(letter.trim_matches(['$', '\\', '<', '>', '@']), EMPTY_WORD_NAMES)
}

/// Whether this name may stand for all that are not named.
pub(super) fn is_catch_all(name: &str) -> bool {
    is_among(name, CATCH_ALLS)
}

/// Warns of each letter whose name is suspect.
///
/// A complete machine has fewer warnings: where every state has `else` beside all other letters,
/// `else` is one more letter in either sense.
pub(super) fn judge(outline: &Outline<'_>, is_complete: bool) -> Result<()> {
    if is_complete && outline.notation == Notation::Exported {
        return Ok(());
    }
    let mut alphabet = Alphabet::new(outline, is_complete)?;
    for (letter, name) in (0..).zip(outline.letters.iter()) {
        outline.meter.poll(WORK_PER_NAME)?;
        if let Some(kind) = alphabet.suspicion(judged(name))? {
            outline.warn_of_letter(letter, "", kind);
        }
    }
    if is_complete { Ok(()) } else { warn_of_overlapping_bits(outline) }
}

/// What is known of all letters, and of those that have been judged so far.
struct Alphabet<'a> {
    outline: &'a Outline<'a>,
    is_complete: bool,
    /// Where `?a` receives a message, `!a` sends one, and is no negation.
    has_messages: bool,
    /// The single characters that stand for any letter, given what the other letters are.
    wildcards: &'static [&'static str],
    /// The letters so far that had an HTML entity, with the entity resolved.
    decoded: Symbols,
    /// The letters so far, up to a `/` or a `:`.
    inputs: Symbols,
    /// The variables that the first letter like `x=0` tests.
    variables: Option<String>,
}

impl<'a> Alphabet<'a> {
    fn new(outline: &'a Outline<'a>, is_complete: bool) -> Result<Self> {
        let (mut has_messages, mut has_bit, mut has_only_bits) = (false, false, true);
        for name in outline.letters.iter() {
            outline.meter.poll(1)?;
            has_messages |= name.len() > 1 && name.starts_with('?');
            has_bit |= matches!(name, "0" | "1");
            has_only_bits &= matches!(name, "0" | "1" | "-" | "x" | "X");
        }
        let mut wildcards: &[&str] = if has_bit && has_only_bits { &["-", "X"] } else { &[] };
        for name in outline.letters.iter() {
            outline.meter.poll(WORK_PER_NAME)?;
            if is_formula(judged(name), has_messages) {
                wildcards = &["1"];
                break;
            }
        }
        Ok(Self {
            outline,
            is_complete,
            has_messages,
            wildcards,
            decoded: Symbols::default(),
            inputs: Symbols::default(),
            variables: None,
        })
    }

    /// The warning, if any, about the next letter.
    fn suspicion(&mut self, written: &str) -> Result<Option<WarningKind>> {
        let Outline { letters, notation, meter, .. } = *self.outline;
        let is_drawn = matches!(notation, Notation::Drawn { .. });
        let with_remedy =
            |kind: WarningKind, remedy| if is_drawn { kind.with(remedy) } else { kind };
        let name = &*if is_drawn { decode_html_entities(written) } else { Cow::Borrowed(written) };
        let has_entity = name != written;
        let input = name.split_once(['/', ':']).map_or(name, |(input, _)| input.trim());
        // Arguments may hold a slash, as in `put(1/2)`.
        let repeats_input =
            !self.inputs.insert(input, meter)? && !input.is_empty() && !input.contains('(');
        let may_be_text = is_drawn || !self.is_complete;
        let is_range = labels::range(name).is_some();
        let may_be_list = notation != Notation::Drawn { whole_labels: true };

        let kind = if notation == Notation::Exported {
            return Ok(repeats_input.then_some(WarningKind::OUTPUT));
        } else if has_entity && (letters.contains(name) || !self.decoded.insert(name, meter)?) {
            WarningKind::TOOL
        } else if input != written && is_empty_word(input) {
            WarningKind::EMPTY_WORD
        } else if may_be_text && has_probability(name) {
            WarningKind::OUTPUT
        } else if is_formula(name, self.has_messages)
            || self.tests_other_variables(name)
            || may_be_text && !is_range && is_interval(name)
        {
            WarningKind::CONDITION
        } else if may_be_text && (is_range || may_be_list && is_list(name, letters)) {
            with_remedy(WarningKind::LIST, Setting::SplitLabels.into())
        } else if self.is_complete {
            return Ok(None);
        } else if is_catch_all(name)
            || is_among(name, self.wildcards)
            || is_drawn && is_among(name, WILDCARDS)
            || is_set(name, letters)
            || is_denial(name, letters)
        {
            WarningKind::CONDITION
        } else if name.contains("->") || name.contains('→') {
            WarningKind::OUTPUT
        } else if repeats_input {
            let colon = Remedy { setting: Setting::OutputSeparator, value: Some(":") };
            with_remedy(WarningKind::OUTPUT, colon)
        } else {
            return Ok(None);
        };
        Ok(Some(kind))
    }

    /// Whether the letter is like `y=1`, after one like `x=0`. Both can hold at once.
    fn tests_other_variables(&mut self, name: &str) -> bool {
        let Some((tests, _)) = name.rsplit_once('=').filter(|_| !name.contains('(')) else {
            return false;
        };
        let variable = |test| str::trim_end(test).rsplit([' ', ',', ';']).next();
        let variables = Vec::from_iter(tests.split('=').filter_map(variable)).join(" ");
        !variables.trim().is_empty()
            && *self.variables.get_or_insert_with(|| variables.clone()) != variables
    }
}

/// Warns of a pattern such as `1x` that shares an input vector with another letter, such as `10`.
fn warn_of_overlapping_bits(outline: &Outline<'_>) -> Result<()> {
    let is_free = |bit: u8| DONT_CARES.contains(&bit);
    let is_pattern = |name: &str| {
        name.len() > 1 && name.bytes().all(|bit| is_free(bit) || b"01 ,_".contains(&bit))
    };
    let letters = || (0..).zip(outline.letters.iter().map(judged));
    let with_free_bits =
        letters().filter(|(_, name)| is_pattern(name) && name.bytes().any(is_free));
    for (letter, name) in with_free_bits.take(PATTERNS_COMPARED) {
        for (other, other_name) in letters() {
            outline.meter.poll(name.len())?;
            let agree = |(bit, other_bit)| bit == other_bit || is_free(bit) || is_free(other_bit);
            if other != letter
                && other_name.len() == name.len()
                && is_pattern(other_name)
                && name.bytes().zip(other_name.bytes()).all(agree)
            {
                let remark = format!(", whose bits match {},", outline.quoted_letter(other));
                outline.warn_of_letter(letter, &remark, WarningKind::CONDITION);
                break;
            }
        }
    }
    Ok(())
}

/// `no req`, `not_req` or `/req` beside `req`: both test a signal, while others may have any value.
fn is_denial(letter: &str, letters: &Symbols) -> bool {
    let Some((word, signal)) = letter.split_once([' ', '_', '/']) else { return false };
    is_among(word, &["", "no", "not"]) && letters.contains(signal) && letters.len() > 2
}

/// `a,b`, or a name that is made of other letters.
fn is_list(letter: &str, letters: &Symbols) -> bool {
    let mut parts = letter.split(|c| " ,{}[]".contains(c)).filter(|part| !part.is_empty());
    labels::is_list(letter)
        || parts.clone().nth(1).is_some() && parts.all(|part| letters.contains(part))
}

/// `{a,b}`, `[ab]`, `Σ-{a}`, `A-Z a-z`, a list with wide commas, or `a+b` beside `a`. A guard counts
/// too: `coin [paid]`, but not `port[0]`.
fn is_set(letter: &str, letters: &Symbols) -> bool {
    let is_union = letter.split('+').all(|part| !part.is_empty())
        && letter.split('+').any(|part| part != letter && letters.contains(part));
    let has_sign = letter.contains(['，', '、', '∪', '∣']) || letter.starts_with('Σ');
    let bracketed = letter.strip_suffix(']').and_then(|rest| rest.split_once('['));
    is_union
        || has_sign && letter.chars().nth(1).is_some()
        || letter.starts_with('{') && letter.contains(',')
        || letter.split(' ').all(|part| labels::range(part).is_some())
        || bracketed
            .is_some_and(|(name, guard)| name.is_empty() || guard.contains(char::is_alphabetic))
}

/// `!a`, `a & b`, `a or b`, `x < 5`, or a bit pattern such as `0-1X`.
fn is_formula(letter: &str, has_messages: bool) -> bool {
    let is_negation = letter.starts_with(['~', '¬']) || letter.starts_with('!') && !has_messages;
    let has_connective = letter.contains(['&', '∧', '∨', '≤', '≥', '≠'])
        || letter.contains(' ')
            && letter.split(' ').any(|word| is_among(word, &["and", "or", "not"]));
    let is_comparison = ["==", "!=", "<=", ">="].iter().any(|sign| letter.contains(sign))
        || letter.contains('<') != letter.contains('>') && !letter.contains("->");
    let is_cube = letter.chars().all(|c| "01-Xx ".contains(c))
        && (letter.contains('-') || letter.rfind('X') > Some(0))
        && !["-1", "-10", "-11"].contains(&letter);
    // Signs alone, such as `<=` or `&&`, are the tokens of a lexer.
    let has_operand = letter.contains(char::is_alphanumeric) && letter.chars().nth(1).is_some();
    has_operand && (is_negation || has_connective || is_comparison) || is_cube && letter.len() > 1
}

/// `[^a]`, `[0, 5)`, `0..9`, `10-20`, `'a'-'z'`, or the dots of `a,…,z`.
fn is_interval(letter: &str) -> bool {
    let is_bound = |text: &str| {
        let text = text.trim_matches([' ', '[', ']', '\'']);
        text.chars().count() == 1 || text.parse::<u64>().is_ok() || text.starts_with("\\u")
    };
    let has_bounds =
        |sign| letter.split_once(sign).is_some_and(|(low, high)| is_bound(low) && is_bound(high));
    letter.starts_with("[^")
        || ["...", "..", "…"].contains(&letter)
        || matches!(letter.as_bytes(), [b'[', .., b')'] | [b'(', .., b']'])
        || ["...", "..", "…", "-", "–"].into_iter().any(has_bounds)
}
