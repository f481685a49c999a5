//! Why there is no word, as a phrase for people. The program and the bindings all use these.
//!
//! The wording may change in any release. A program should branch on the values themselves.

use std::fmt::{self, Display};

use super::outcome::{Disproof, Obstacle};
use crate::trusted::memory::collect;
use crate::trusted::{Goal, Question, Result, State};

/// How many items of a set or list are shown before the rest are only counted.
pub(crate) const ITEMS_SHOWN: usize = 20;

/// The first 20 items with commas between them, and a count of the rest.
pub fn cut_short(items: impl ExactSizeIterator<Item = String>) -> String {
    cut_short_after(ITEMS_SHOWN, items)
}

/// [`cut_short`], with another number of items.
pub(crate) fn cut_short_after(most: usize, items: impl ExactSizeIterator<Item = String>) -> String {
    let rest = items.len().saturating_sub(most);
    let mut shown = Vec::from_iter(items.take(most));
    if rest > 0 {
        shown.push(format!("… {rest} more"));
    }
    shown.join(", ")
}

impl Disproof {
    /// Says why no word answers the `question`, with each state as `name` gives it.
    ///
    /// `added_sink` is the state that completed a partial machine, if there is one. A question that
    /// avoids only that state is described as one about the defined transitions.
    ///
    /// ```
    /// use reachcert::{Disproof, Goal, Question, State};
    ///
    /// let disproof = Disproof::UnmergeablePair(State(0), State(2));
    /// let text = disproof.describe(&Question::new(Goal::One), None, |state| format!("q{state}"))?;
    /// assert_eq!(text, "no word sends q0 and q2 to one state");
    /// # Ok::<(), reachcert::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::OutOfMemory`](crate::Error::OutOfMemory) if a copy of the target does not fit.
    pub fn describe(
        self,
        question: &Question,
        added_sink: Option<State>,
        name: impl Fn(State) -> String,
    ) -> Result<String> {
        let mut targets = collect(question.target.as_deref().unwrap_or(&[]).iter().copied())?;
        targets.sort_unstable();
        targets.dedup();
        let target = match targets[..] {
            [] => "one state".into(),
            [only] => name(only),
            _ => format!("{{{}}}", cut_short(targets.iter().map(|&state| name(state)))),
        };
        let (proviso, mishap) = match question.avoid.as_deref().unwrap_or(&[]) {
            [] => ("", ""),
            avoided if avoided.iter().all(|&state| Some(state) == added_sink) => {
                (" by defined transitions", "is undefined in some start state")
            }
            _ => (" without passing an avoided state", "takes some start state to an avoided one"),
        };
        Ok(match self {
            Self::AllStates => "no set is larger than that of all states".into(),
            Self::Witness => "the subset is a witness".into(),
            Self::UnmergeablePair(p, q) => {
                format!("no word sends {} and {} to one state{proviso}", name(p), name(q))
            }
            Self::NoPathFrom(state) => {
                format!("nothing leads from {} to {target}{proviso}", name(state))
            }
            Self::NoPathFromPair(p, q) => {
                let is_choice = question.goal == Goal::One && targets.len() > 1;
                let one = if is_choice { "one state of " } else { "" };
                format!("no word takes both {} and {} to {one}{target}{proviso}", name(p), name(q))
            }
            Self::NoPathTo(state) => {
                format!("nothing leads from a start state to {}{proviso}", name(state))
            }
            Self::TooFewStates => {
                format!("there are fewer start states than {target} has, and no word makes more")
            }
            Self::NoFirstLetter if question.target.is_none() => {
                format!("every letter {mishap}")
            }
            Self::NoFirstLetter => {
                format!("after any first letter, some start state has no way to {target}{proviso}")
            }
            Self::NoLastLetter => {
                format!("no last letter can lead to all of {target}{proviso}")
            }
            Self::Exhausted if question.goal == Goal::Extend => {
                format!("no set that a word maps onto {target} is larger than it")
            }
            Self::Exhausted => format!(
                "an exact search tried every possibility, and none ends in {target}{proviso}"
            ),
        })
    }
}

impl Obstacle {
    /// Says why the search gave up. `budget` is the caller's own name for the budget, such as the
    /// option that sets it. [`Display`] calls it "the budget".
    pub fn describe(self, budget: impl Display) -> String {
        match self {
            Self::SearchBudget => format!("the search outgrew {budget}"),
            Self::WordBudget => format!("the answer outgrew {budget}"),
            Self::Stuck => "the paper's algorithm got stuck, which proves nothing".into(),
        }
    }
}

impl Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe("the budget"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn described(target: &[u32], avoid: &[u32], added_sink: Option<u32>) -> String {
        let states = |numbers: &[u32]| Some(Vec::from_iter(numbers.iter().copied().map(State)));
        let question =
            Question { target: states(target), avoid: states(avoid), ..Question::new(Goal::One) };
        let disproof = Disproof::NoPathFromPair(State(0), State(1));
        disproof.describe(&question, added_sink.map(State), |state| format!("q{state}")).unwrap()
    }

    #[test]
    fn a_list_that_repeats_states_is_described_as_a_set() {
        assert_eq!(described(&[2, 2], &[], None), "no word takes both q0 and q1 to q2");
        assert!(described(&[3, 2, 3], &[], None).ends_with("to one state of {q2, q3}"));
        assert!(described(&[2], &[4, 4], Some(4)).ends_with("by defined transitions"));
        assert!(described(&[2], &[3, 4], Some(4)).ends_with("without passing an avoided state"));
    }

    #[test]
    fn an_obstacle_names_what_ran_out() {
        assert_eq!(Obstacle::SearchBudget.to_string(), "the search outgrew the budget");
        assert_eq!(Obstacle::WordBudget.describe("`budget=8`"), "the answer outgrew `budget=8`");
    }
}
