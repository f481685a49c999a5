//! The history in sentences: the proof that all larger sets are reachable.

use super::names::{counted, cut_short};
use super::story::Story;
use crate::trusted::{Result, Vertex};

pub(super) const PREAMBLE: &str = "\
Each step finds an input sequence, a word, and adds an edge from a set of states to a state.
Every set that holds that state and misses that set is what the word makes of a larger set:
the word properly extends it. Edges that close a cycle merge their sets into one.";

pub(super) fn heading(story: &Story<'_>) -> &'static str {
    match story.example() {
        Some(_) => "How the other large sets are reached",
        None => "How every set is reached",
    }
}

/// One sentence for each of the first steps.
pub(super) fn sentences(story: &Story<'_>, count: usize) -> Result<Vec<String>> {
    let (namer, history) = (story.namer, story.certificate.history());
    let set = |vertex| namer.set(story.states_of(vertex));
    let mut merged = story.state_count() as u32;
    let mut sentences = Vec::new();
    for (index, step) in history.iter().enumerate().take(count) {
        let word = namer.word(&history.word(index)?);
        let mut sentence =
            format!("{} → {} by the word {word}", set(step.vertex), namer.state(step.target));
        if !step.cycle.is_empty() {
            let members = cut_short(step.cycle.iter().map(|&member| set(member)));
            let union = set(Vertex(merged));
            sentence += &format!("; this closes the cycle {members}, which merges into {union}");
            merged += 1;
        }
        sentences.push(sentence);
    }
    Ok(sentences)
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
