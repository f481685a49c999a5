//! The order of the engines for a word into the target by way of a reset word.
//!
//! A word that merges the start states, followed by a path from where they end into the target,
//! answers the question. Whether all states can be merged is decided in polynomial time, so this
//! settles large automata where no search over subsets could.

use super::engines::{ALL_THAT_IS_LEFT, Engines};
use crate::answer::Obstacle;
use crate::sets::StateFlags;
use crate::trusted::memory::push;
use crate::trusted::{Letter, Result};
use crate::words::finding::{Finding, Prepared};
use crate::words::heuristic::{Beam, Effort, Greedy, Sink};

/// The problem must have no dead state.
///
/// A pair that refutes is two states that never merge. They need not be start states.
pub(super) fn search(engines: &Engines<'_>) -> Result<Finding> {
    let Engines { problem, options, meter, .. } = *engines;
    let find_sink = || Sink::find(&problem.automaton, &problem.preimages, meter);
    let sink = &match engines.run("sink component", find_sink)? {
        Prepared::Ready(sink) => sink,
        Prepared::Refuted(pair) => return Ok(Finding::Refuted(pair)),
    };
    // If this refutes, the search goes on all the same: greedy merging names two states that never
    // merge, which is the better reason.
    let quick = engines.quick_exact_search()?;
    if let Finding::Found(_) = quick {
        return Ok(quick);
    }
    match engines.limited(ALL_THAT_IS_LEFT, || reset_word(engines, sink))? {
        Finding::Found(reset_word) => complete_and_shorten(engines, sink, reset_word),
        refuted @ Finding::Refuted(_) => Ok(refuted),
        Finding::GaveUp(_) if quick.is_settled() => Ok(quick),
        // The beam's words are shorter, so one may fit the budget where the others did not.
        gave_up => by_beam_or(gave_up, engines, sink, options.budget, ALL_THAT_IS_LEFT),
    }
}

/// Adds the path into the target to a reset word, and lets the beam try to beat the whole.
fn complete_and_shorten(
    engines: &Engines<'_>,
    sink: &Sink,
    mut word: Vec<Letter>,
) -> Result<Finding> {
    let Engines { problem, meter, .. } = *engines;
    let automaton = &problem.automaton;
    let reset_length = word.len();
    let end = word.iter().fold(problem.start[0], |state, &letter| automaton.next(state, letter));
    problem.approach.write_path(automaton, end, &mut word, meter)?;
    // No beam shortens the path itself by much, so a word that is mostly path is worth little work.
    let is_mostly_path = word.len() > 2 * reset_length;
    let work = if is_mostly_path { engines.quick_work() / 8 } else { ALL_THAT_IS_LEFT };
    let most_letters = word.len() as u64 - 1;
    by_beam_or(Finding::Found(word), engines, sink, most_letters, work)
}

/// The beam's word of at most `most_letters`, or else the `fallback`.
fn by_beam_or(
    fallback: Finding,
    engines: &Engines<'_>,
    sink: &Sink,
    most_letters: u64,
    work: u64,
) -> Result<Finding> {
    let Engines { problem, options, meter, .. } = *engines;
    // The exact search has a beam of its own, which it widens as far as that pays.
    let beam = Beam { problem, sink, may_widen: !options.shortest, budget: options.budget };
    let search = || engines.run("beam search", || beam.word(most_letters, meter));
    let finding = engines.limited(work, search)?;
    Ok(if finding.is_settled() { finding } else { fallback })
}

/// A word that merges the start states.
///
/// Greedy merging is quick where letters merge many states. Where they merge few, the history is
/// far quicker, and its word is the one that the paper's bound holds for. So greedy merging runs
/// while it is quick, then the history tries, and only then greedy merging runs to its end.
fn reset_word(engines: &Engines<'_>, sink: &Sink) -> Result<Finding> {
    let Engines { problem, options, meter, .. } = *engines;
    let mut greedy = Greedy::new(problem, sink, options.budget, meter)?;
    let by_greedy = engines.run("greedy merging", || greedy.run(Effort::WhileQuick))?;
    let most_letters = match &by_greedy {
        Finding::Refuted(_) => return Ok(by_greedy),
        // The paper's bound is never below n − 1, so this word meets it with no history.
        Finding::Found(word) if word.len() < problem.automaton.state_count() => {
            return Ok(by_greedy);
        }
        Finding::Found(word) => word.len() as u64,
        Finding::GaveUp(_) => options.budget,
    };
    // The history is about the caller's automaton, so it only serves if no state was cut away.
    if problem.has_all_states() {
        let by_history = engines.run("history", || reset_by_history(engines, most_letters))?;
        let gave_up = by_greedy.obstacle().is_some();
        match by_history.obstacle() {
            None => return Ok(by_history),
            // Such a history cannot get stuck, so it has seen how slowly this automaton merges.
            // Greedy merging would take much longer to outgrow the budget too.
            Some(Obstacle::WordBudget)
                if gave_up
                    && engines.starts_from_all_states()
                    && engines.history()?.is_completely_reachable() =>
            {
                return Ok(by_history);
            }
            Some(_) => {}
        }
    }
    match by_greedy.obstacle() {
        None | Some(Obstacle::WordBudget) => Ok(by_greedy),
        Some(_) => engines.run("greedy merging, resumed", || greedy.run(Effort::Unlimited)),
    }
}

/// Reaches the largest set of states that one letter merges, and adds that letter.
fn reset_by_history(engines: &Engines<'_>, most_letters: u64) -> Result<Finding> {
    let Engines { whole_automaton: automaton, problem, meter, .. } = *engines;
    let (letter, merged) = problem.preimages.largest(meter)?;
    let merged = StateFlags::of(automaton, merged, meter)?;
    let history = engines.history()?;
    let mut finding = history.reach(automaton, merged, most_letters.saturating_sub(1), meter)?;
    if let Finding::Found(word) = &mut finding {
        push(word, letter)?;
    }
    Ok(finding)
}
