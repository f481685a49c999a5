//! The names of the rules, and the report that one is broken.

use std::fmt;

use super::named::named;

named! {
    /// A rule that a valid certificate keeps. The first is for both kinds about an automaton. Then
    /// come those of a verdict, from [`Self::Question`] on those of an answer, and from
    /// [`Self::Circuit`] on those of a circuit, which has `question` and `shape` too.
    pub enum Rule {
        /// The numbers of states and letters, and the digest, are the automaton's.
        Automaton = "automaton",
        /// A step's letter and target exist, its vertex exists by then, and its prefix is earlier.
        Range = "range",
        /// A step's vertex had no edge yet, and the target lies outside it.
        Leaf = "leaf",
        /// A cycle starts at its step's vertex and follows edges through distinct current vertices.
        Cycle = "cycle",
        /// The states that a step's letter excludes lie in its vertex.
        Excluded = "excluded",
        /// The letter of a step with no prefix duplicates the target.
        Duplicated = "duplicated",
        /// A step's letter maps the prefix's vertex into its vertex, and target to target.
        Image = "image",
        /// The final graph has no cycle.
        Acyclic = "acyclic",
        /// The complements are exactly the minimal leaves of the final graph, in order.
        Complements = "complements",
        /// Each predecessor of a listed witness is listed.
        Closure = "closure",
        /// The verdict is "completely reachable" exactly when no complement is listed.
        Verdict = "verdict",
        /// The question is about this automaton, and does not contradict itself.
        Question = "question",
        /// Every list is well formed, and every number in it is in range.
        Shape = "shape",
        /// The word takes no start state through an avoided one.
        Avoid = "avoid",
        /// The word ends as the goal asks.
        End = "end",
        /// The region meets the start states, and is only left for an avoided state.
        Region = "region",
        /// The images begin with the start states, and the other lists do not have them.
        Start = "start",
        /// No listed image is a goal, and the other lists begin with the goal.
        Goal = "goal",
        /// What a letter makes of a listed set is accounted for by the set that its hint names.
        Step = "step",
        /// No listed image lies within a listed preimage.
        Apart = "apart",
        /// The lists rule out every word, or every one that is shorter than the given word.
        Depth = "depth",
        /// The numbers of inputs, latches and gates, and the digest, are the circuit's.
        Circuit = "circuit",
        /// The word sets only the inputs that are driven, and a run only those that are free.
        Inputs = "inputs",
        /// The cases of a checkpoint or a group leave nothing out.
        Cases = "cases",
        /// The first checkpoint is at power-up and knows nothing, and the last is at the word's end.
        Span = "span",
        /// Each case of a checkpoint leads into a later checkpoint.
        Advance = "advance",
        /// Two runs of each group differ on a latch that the question asks for.
        Differ = "differ",
        /// Each case of a group leads into a group.
        Stay = "stay",
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// Why a certificate is not valid. If it breaks several rules, this is one of them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rejection {
    /// The broken rule.
    pub rule: Rule,
    /// The step that breaks it, from 0, if the rule is about the steps of a history.
    pub step: Option<usize>,
    /// The cause, for people.
    pub message: String,
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "rejected by rule `{}`", self.rule)?;
        if let Some(step) = self.step {
            write!(f, " at step {step}")?;
        }
        write!(f, ": {}", self.message)
    }
}
