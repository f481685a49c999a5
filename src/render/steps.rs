//! The history in sentences: the proof that all larger sets are reachable.

use super::names::counted;
use super::story::Story;
use crate::answer::wording::cut_short;
use crate::trusted::{Result, Vertex};

/// Past this many states, only the first steps are listed.
const MAX_LISTED_STATES: usize = 200;
const FIRST_STEPS: usize = 10;

pub(super) const PREAMBLE: &str = "\
A set is reached from all states by way of ever smaller sets. Each step below finds a word, an
input sequence, that leads to many sets from larger ones. It counts as an edge from the states
that those sets lack to one that they have, and a cycle of edges merges into one set.";

pub(super) fn heading(story: &Story<'_>) -> &'static str {
    match story.example() {
        Some(_) => "How the other large sets are reached",
        None => "How every set is reached",
    }
}

/// One sentence for each step, or for the first few, with a count of the rest.
pub(super) fn sentences(story: &Story<'_>) -> Result<(Vec<String>, Option<String>)> {
    let (namer, history) = (story.namer, story.certificate.history());
    let count = if story.state_count() > MAX_LISTED_STATES { FIRST_STEPS } else { history.len() };
    let set = |vertex| namer.set(story.states_of(vertex));
    let mut merged = story.state_count() as u32;
    let mut sentences = Vec::new();
    for (index, step) in history.iter().enumerate().take(count) {
        let word = namer.word(&history.word(index)?);
        let (held, lacked) = (namer.state(step.target), set(step.vertex));
        let mut sentence = format!(
            "step {index}: {word} leads from a larger set to any set with {held} and without {lacked}"
        );
        if !step.cycle.is_empty() {
            let members = cut_short(step.cycle.iter().map(|&member| set(member)));
            let union = set(Vertex(merged));
            sentence += &format!("; this closes the cycle {members}, which merges into {union}");
            merged += 1;
        }
        sentences.push(sentence);
    }
    let rest = history.len() - sentences.len();
    let why = format!("… {rest} more, left out because there are over {MAX_LISTED_STATES} states");
    Ok((sentences, (rest > 0).then_some(why)))
}

/// The history's size, and what follows from its final graph.
pub(super) fn conclusion(story: &Story<'_>) -> String {
    let count = story.certificate.history().len();
    let longest = (0..count).filter_map(|step| story.words.length_of(step)).max().unwrap_or(0);
    let size = format!(
        "The history has {} and {}. Its longest word has {}.",
        counted(count, "step"),
        counted(story.cycles.len(), "merge"),
        counted(longest, "letter")
    );
    match story.example() {
        Some(complement) => format!(
            "{size}\n\
             The smallest sets left without an edge have {} each. Their complements are the\n\
             largest unreachable sets, the maximal witnesses. Some step's word extends every other\n\
             proper subset of {} or more, and extending again and again leads to all states.",
            counted(complement.len(), "state"),
            counted(story.state_count() - complement.len(), "state")
        ),
        None => format!(
            "{size}\n\
             All states are in one set, so some step's word extends each nonempty proper subset.\n\
             Extending again and again leads to all states: every nonempty subset is reachable."
        ),
    }
}
