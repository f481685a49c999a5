//! Labels that may mean something other than the letters that they are read as.
//!
//! A warning never changes the reading. Some doubts arise only if the machine is not complete: where
//! every state has `else` beside all other letters, `else` is one more letter in either sense.

use hashbrown::{HashMap, HashSet};
use html_escape::decode_html_entities;

use super::label::{Reading, Separator};
use super::tokens::Id;
use crate::formats::labels::{self, split_outside_brackets};
use crate::formats::warnings::{is_catch_all, is_empty_word};
use crate::formats::{Source, number};
use crate::table::quoted;
use crate::trusted::{Remedy, Setting};

const LETTERS_SHOWN: usize = 5;

/// Wildcards of drawings, beside those of tables.
const WILDCARDS: &[&str] = &[".", "_", "?", "1", "σ", "true", "⊤", "\\d", "\\w", "\\s"];

/// The end of a sentence about a label or a letter, and the setting that gives the other reading.
struct Doubt(&'static str, Option<Remedy>);

const fn remedy(setting: Setting, value: Option<&'static str>) -> Option<Remedy> {
    Some(Remedy { setting, value })
}

const SPLIT: Option<Remedy> = remedy(Setting::SplitLabels, None);

const TRANSITIONS: Doubt = Doubt("but it may list several transitions", SPLIT);
const LOWER_LINE: Doubt = Doubt("is taken for an output, but may be a letter", SPLIT);
const CELLS: Doubt = Doubt("but its cells may be a letter each, or an input and an output", SPLIT);
const LIST: Doubt = Doubt("may be a list of letters", SPLIT);
const RANGE: Doubt = Doubt("may be a range of letters", SPLIT);
const INTERVAL: Doubt =
    Doubt("may be an interval or a class, which can overlap other letters", None);
const FORMULA: Doubt = Doubt("may be a Boolean formula, which can overlap other letters", None);
const PROBABILITY: Doubt =
    Doubt("seems to hold a probability: the machine may be stochastic", None);
const WILDCARD: Doubt = Doubt("may be a wildcard or a formula that stands for other letters", None);
const PAIR: Doubt =
    Doubt("may be an input and an output", remedy(Setting::OutputSeparator, Some(":")));
const ARROW: Doubt = Doubt("may hold an output, or a move on a stack or a tape", None);
const GUARD: Doubt = Doubt("may hold a guard, which can overlap other letters", None);
const SET: Doubt = Doubt("may be a set or a union of letters", None);
const CHANCE: Doubt = Doubt("but its output seems to hold a probability", None);
const CONJUNCTION: Doubt = Doubt("but they may be the parts of one formula", None);
const QUOTED: Doubt = Doubt("but it may quote a `,` or a `/`", None);
const ELLIPSIS: Doubt = Doubt("may stand for the letters that a list leaves out", None);
const EMPTY_INPUT: Doubt = Doubt("seems to read the empty word, but is taken as a letter", None);
const FRACTION: Doubt = Doubt("but its `/` may be that of a probability", None);
const EMPTY: Doubt =
    Doubt("is an entity for the empty word (epsilon), but is taken as a letter", None);
const RESPELLED: Doubt = Doubt(
    "is drawn like another that is spelled with other entities, but they are two letters",
    None,
);
const ESCAPE: Doubt =
    Doubt("but Graphviz replaces its escape by the name of a node, an edge or the graph", None);
const OVERLINE: Doubt = Doubt("but its markup may negate it", None);
const MARK: Doubt = Doubt("but a line in braces may be an acceptance mark", None);

const fn slash_in_input(separator: Option<&'static str>) -> Doubt {
    Doubt("but its first `/` may be part of the input", remedy(Setting::OutputSeparator, separator))
}

/// Collects what the labels of one graph show, since some doubts depend on all of them.
pub(super) struct Doubts<'a> {
    source: &'a Source<'a>,
    /// Each with the place where it is first used.
    letters: HashMap<String, usize>,
    lower_lines: HashMap<String, usize>,
    /// Whether some label has only a line break to set off an output, and whether some has no output.
    has_broken_label: bool,
    has_bare_label: bool,
}

impl<'a> Doubts<'a> {
    pub(super) fn new(source: &'a Source<'a>) -> Self {
        let (letters, lower_lines) = Default::default();
        Self { source, letters, lower_lines, has_broken_label: false, has_bare_label: false }
    }

    pub(super) fn add(&mut self, place: usize, label: &Id<'_>, reading: &Reading) {
        if let Some(Doubt(doubt, remedy)) = self.about_label(label, reading) {
            let letters = reading.letters.iter().take(LETTERS_SHOWN).map(|name| quoted(name));
            let letters = Vec::from_iter(letters).join(", ");
            let subject =
                format!("the label {} is read as the letters {letters},", quoted(&label.text));
            self.source.warn_with(place, subject, doubt, remedy);
        }
        for letter in &reading.letters {
            self.letters.entry_ref(letter).or_insert(place);
        }
        for line in &reading.passed_over {
            self.lower_lines.entry_ref(line.trim()).or_insert(place);
        }
        let separator = Separator::of(self.source.options);
        if !reading.lines.iter().any(|line| separator.is_in(line)) {
            self.has_broken_label |= !reading.passed_over.is_empty();
            self.has_bare_label |= reading.passed_over.is_empty() && !reading.letters.is_empty();
        }
    }

    fn about_label(&self, label: &Id<'_>, reading: &Reading) -> Option<Doubt> {
        let options = self.source.options;
        let is_escape = |after: &str| after.starts_with(['N', 'G', 'E', 'T', 'H', 'L']);
        let has_escape = |letter: &String| letter.split('\\').skip(1).any(is_escape);
        let is_mark = |line: &String| line.trim_start().starts_with('{');
        if reading.letters.iter().any(has_escape) && !label.text.contains("\\\\") {
            Some(ESCAPE)
        } else if label.is_html
            && ["<o>", "<O>", "<s>", "<S>"].iter().any(|tag| label.text.contains(tag))
        {
            Some(OVERLINE)
        } else if reading.joins_cells {
            Some(CELLS)
        } else if reading.lines.iter().skip(1).any(is_mark) {
            Some(MARK)
        } else if reading.letters.iter().any(|letter| letter == "'") && label.text.trim() != "'" {
            Some(QUOTED)
        } else if sets_several_variables(&reading.letters) {
            Some(CONJUNCTION)
        } else if options.output_separator.is_some() {
            None
        } else if !label.is_html && reading.passed_over.iter().any(|line| line.contains('/')) {
            Some(TRANSITIONS)
        } else {
            reading.lines.iter().find_map(|line| about_slashes(line.trim()))
        }
    }

    /// Warns of what is left, once all labels are known. `fits_when_split` says whether the lower
    /// lines of labels would do as letters.
    pub(super) fn finish(self, is_complete: bool, fits_when_split: impl FnOnce() -> bool) {
        let alphabet = Alphabet::new(&self.letters, is_complete, self.source.options.whole_labels);
        let mut drawn = HashSet::new();
        for (place, letter) in in_order(&self.letters) {
            let shown = decode_html_entities(letter);
            let doubt = if !drawn.insert(shown.clone()) {
                Some(RESPELLED)
            } else if shown != letter && is_empty_word(&shown) {
                Some(EMPTY)
            } else {
                alphabet.doubt(&shown)
            };
            if let Some(Doubt(doubt, remedy)) = doubt {
                self.source.warn_with(
                    place,
                    format!("the letter {}", quoted(letter)),
                    doubt,
                    remedy,
                );
            }
        }
        let are_doubtful = self.has_broken_label && (self.has_bare_label || fits_when_split());
        for (place, line) in in_order(&self.lower_lines) {
            if are_doubtful || !is_complete && self.letters.contains_key(line) {
                let subject = format!("the lower line {} of a label", quoted(line));
                self.source.warn_with(place, subject, LOWER_LINE.0, LOWER_LINE.1);
            }
        }
    }
}

fn in_order(places: &HashMap<String, usize>) -> Vec<(usize, &str)> {
    let mut entries = Vec::from_iter(places.iter().map(|(text, &place)| (place, text.as_str())));
    entries.sort_unstable();
    entries
}

/// Whether the first `/` of a line is really what parts its one input from its output.
fn about_slashes(line: &str) -> Option<Doubt> {
    let (input, output) = line.split_once('/')?;
    let outputs = split_outside_brackets(output, "/");
    let inner = &outputs[..outputs.len() - 1];
    let is_spaced = input.ends_with(' ') && (output.is_empty() || output.starts_with(' '));
    let is_in_brackets = input.trim().len() > 1
        && input.matches(['(', '[']).count() > input.matches([')', ']']).count();
    let ends_in_input = |piece: &&str| {
        split_outside_brackets(piece, ",;|").len() > 1
            || split_outside_brackets(piece.trim(), " ").len() == 2
    };
    if (!is_spaced || is_in_brackets) && output.contains(" / ") {
        Some(slash_in_input(Some(" / ")))
    } else if is_in_brackets || input.is_empty() || input.ends_with(' ') && !is_spaced {
        Some(slash_in_input(Some("")))
    } else if is_fraction(input, output) {
        Some(FRACTION)
    } else if output.rsplit_once(':').is_some_and(|(_, last)| has_probability(last)) {
        Some(CHANCE)
    } else if inner.iter().any(ends_in_input) {
        Some(TRANSITIONS)
    } else {
        (!is_spaced && !inner.is_empty()).then_some(slash_in_input(None))
    }
}

/// `req=1, ack=0`, but not `x=0, x=1`.
fn sets_several_variables(letters: &[String]) -> bool {
    let mut variables = letters.iter().filter_map(|letter| Some(letter.split_once('=')?.0.trim()));
    variables.next().is_some_and(|first| !first.is_empty() && variables.any(|it| it != first))
}

/// `a: 1/2` or `p=2/3`, parted at the slash. A bare `1/2` is an input and an output.
fn is_fraction(input: &str, output: &str) -> bool {
    let numerator =
        input.rsplit_once([':', '=', ',', ';']).and_then(|(_, last)| number(last.trim()));
    numerator.zip(number(output)).is_some_and(|(above, below)| (1..below).contains(&above))
}

/// All letters of a graph, against which each is judged.
struct Alphabet<'a> {
    letters: &'a HashMap<String, usize>,
    is_complete: bool,
    is_whole: bool,
    /// Whether `!a` sends, as `?a` receives.
    has_messages: bool,
    has_formulas: bool,
    /// How many letters have each text before a colon.
    inputs: HashMap<&'a str, usize>,
}

impl<'a> Alphabet<'a> {
    fn new(letters: &'a HashMap<String, usize>, is_complete: bool, is_whole: bool) -> Self {
        let has_messages = letters.keys().any(|letter| letter.len() > 1 && letter.starts_with('?'));
        let has_formulas = letters.keys().any(|letter| is_formula(letter, has_messages));
        let mut inputs = HashMap::new();
        for (input, _) in letters.keys().filter_map(|letter| letter.split_once(':')) {
            *inputs.entry(input).or_default() += 1;
        }
        Self { letters, is_complete, is_whole, has_messages, has_formulas, inputs }
    }

    fn doubt(&self, letter: &str) -> Option<Doubt> {
        let input = letter.split_once(':').map(|(input, _)| input);
        let shares_input = input.is_some_and(|input| self.inputs.get(input) > Some(&1));
        if has_probability(letter) {
            Some(PROBABILITY)
        } else if input.is_some_and(is_empty_word) {
            Some(EMPTY_INPUT)
        } else if ["...", "…", ".."].contains(&letter) {
            Some(ELLIPSIS)
        } else if is_formula(letter, self.has_messages) {
            Some(FORMULA)
        } else if labels::range(letter).is_some() {
            Some(RANGE)
        } else if is_interval(letter) {
            Some(INTERVAL)
        } else if !self.is_whole && self.is_list(letter) {
            Some(LIST)
        } else if self.is_complete {
            None
        } else if self.is_wildcard(letter) {
            Some(WILDCARD)
        } else if self.is_set(letter) {
            Some(SET)
        } else if letter.contains("->") || letter.contains('→') {
            Some(ARROW)
        } else if has_guard(letter) {
            Some(GUARD)
        } else {
            shares_input.then_some(PAIR)
        }
    }

    fn is_list(&self, letter: &str) -> bool {
        let words = letter.split(|c| " ,{}[]".contains(c)).filter(|word| !word.is_empty());
        labels::items(letter).len() > 1
            || words.clone().nth(1).is_some()
                && words.clone().all(|word| self.letters.contains_key(word))
    }

    /// `{a,b}`, `Σ-{a}`, `A-Z a-z`, a list with wide commas, or `a+b` beside `a`.
    fn is_set(&self, letter: &str) -> bool {
        let is_union = letter.split('+').all(|part| !part.is_empty())
            && letter.split('+').any(|part| part != letter && self.letters.contains_key(part));
        let has_sign = letter.contains(['，', '、', '∪', '∣']) || letter.starts_with('Σ');
        is_union
            || has_sign && letter.chars().nth(1).is_some()
            || letter.starts_with('{') && letter.contains(',')
            || letter.split(' ').all(|part| labels::range(part).is_some())
    }

    fn is_wildcard(&self, letter: &str) -> bool {
        // Among formulas, 1 is true.
        let is_digit = letter == "1" && !self.has_formulas;
        let is_bit = |name: &String| matches!(name.as_str(), "0" | "1" | "-" | "X" | "x");
        is_catch_all(letter)
            || ["-", "X", "x"].contains(&letter) && self.letters.keys().all(is_bit)
            || !is_digit && WILDCARDS.contains(&letter.to_lowercase().as_str())
            || letter.starts_with('[') && letter.ends_with(']')
    }
}

/// `!a`, `a & b`, `a or b`, `x < 5`, or a cube such as `0-1X`.
fn is_formula(letter: &str, has_messages: bool) -> bool {
    let is_negation = letter.starts_with(['~', '¬']) || letter.starts_with('!') && !has_messages;
    let is_connective =
        |word: &str| ["and", "or", "not"].iter().any(|known| word.eq_ignore_ascii_case(known));
    let has_connective = letter.contains(['&', '∧', '∨', '≤', '≥', '≠'])
        || letter.contains(' ') && letter.split(' ').any(is_connective);
    let is_comparison = ["==", "!=", "<=", ">="].iter().any(|sign| letter.contains(sign))
        || letter.contains('<') != letter.contains('>') && !letter.contains("->");
    let is_cube = letter.chars().all(|c| "01-Xx ".contains(c))
        && letter.contains(['-', 'X'])
        && !["-1", "-10", "-11"].contains(&letter);
    letter.chars().nth(1).is_some() && (is_negation || has_connective || is_comparison || is_cube)
}

/// `coin [paid]`, but not `port[0]`.
fn has_guard(letter: &str) -> bool {
    let bracketed = letter.strip_suffix(']').and_then(|rest| rest.split_once('['));
    bracketed.is_some_and(|(_, guard)| guard.contains(char::is_alphabetic))
}

/// `[^a]`, `[0, 5)`, `0..9`, `10-20` or `'a'-'z'`.
fn is_interval(letter: &str) -> bool {
    let is_bound = |text: &str| {
        let text = text.trim_matches([' ', '[', ']', '\'']);
        text.chars().count() == 1 || text.parse::<u64>().is_ok() || text.starts_with("\\u")
    };
    let has_bounds =
        |sign| letter.split_once(sign).is_some_and(|(low, high)| is_bound(low) && is_bound(high));
    letter.starts_with("[^")
        || matches!(letter.as_bytes(), [b'[', .., b')'] | [b'(', .., b']'])
        || ["...", "..", "…", "-", "–"].into_iter().any(has_bounds)
}

/// `0.3`, `a:0.3`, `a (0.3)` or `30%`.
fn has_probability(letter: &str) -> bool {
    let is_probability = |word: &str| {
        let is_fraction =
            word.contains('.') && word.parse().is_ok_and(|value| (0.0..=1.0).contains(&value));
        is_fraction || word.strip_suffix('%').is_some_and(|share| share.parse::<f64>().is_ok())
    };
    letter.split(|c| " :=,;@()[]<>".contains(c)).any(is_probability)
}
