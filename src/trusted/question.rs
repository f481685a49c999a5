//! What is asked of a word: from which states, past which, and to what end.

use super::automaton::{Automaton, State};
use super::diagnosis::{DetailedError, ErrorKind, Place, Result};
use super::error::Error;
use super::memory::{collect, filled, reserved};
use super::named::named;
use super::progress::Meter;

named! {
    /// Where a word has to end.
    pub enum Goal {
        /// The image of the start states is the target.
        Exactly = "exactly",
        /// The image lies within the target.
        Within = "within",
        /// The image is one state of the target: the word is a reset word.
        One = "one",
        /// The target is the image of a larger set: the word is properly extending.
        Extend = "extend",
    }
}

impl Goal {
    /// Every goal. Its place here is its number in a certificate, and in C.
    pub const ALL: &[Self] = Self::VARIANTS;
}

/// A request for a word. Its lists may be in any order, and repeat states.
///
/// ```
/// use reachcert::{Goal, Question, State};
///
/// // A reset word that ends in state 0, and never passes state 3.
/// let mut question = Question::new(Goal::One);
/// question.target = Some(vec![State(0)]);
/// question.avoid = Some(vec![State(3)]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Question {
    /// Where the word has to end.
    pub goal: Goal,
    /// The machine starts in one of these states. The default is all that are not avoided.
    pub from: Option<Vec<State>>,
    /// The states that the goal speaks of. Only [`Goal::One`] has a default: any state.
    pub target: Option<Vec<State>>,
    /// The machine is never in one of these states, at the start or on the way.
    pub avoid: Option<Vec<State>>,
}

impl Question {
    /// A question with this goal, and the default for each list.
    pub fn new(goal: Goal) -> Self {
        Self { goal, from: None, target: None, avoid: None }
    }

    /// Refuses a question that contradicts itself or the automaton. The error's place has the
    /// state at fault, if there is one.
    ///
    /// # Errors
    /// - [`Error::InvalidArgument`] if a state does not exist; if a target is needed and missing;
    ///   if no start state or no state of the target is left; if a start state, or a state of the
    ///   target of [`Goal::Exactly`], is avoided; or if [`Goal::Extend`] has `from` or `avoid`.
    /// - [`Error::OutOfMemory`] if an allocation fails.
    pub fn check(&self, automaton: &Automaton) -> Result<(), DetailedError> {
        CheckedQuestion::of(self, automaton, &Meter::silent())?;
        Ok(())
    }

    /// The same question, with each list ascending and without repeats. All states in the lists
    /// must be below `states`.
    pub(crate) fn with_sets(&self, states: usize, meter: &Meter<'_>) -> Result<Self, Error> {
        self.map_lists(|list| {
            let is_listed = flags(list, states, meter)?;
            meter.poll(states)?;
            collect((0..states as u32).map(State).filter(|state| is_listed[state.index()]))
        })
    }

    /// `clone`, which fails and does not abort when memory runs out.
    #[allow(dead_code, reason = "the verifier alone copies no question")]
    pub(crate) fn try_clone(&self) -> Result<Self, Error> {
        self.map_lists(|list| collect(list.iter().copied()))
    }

    fn map_lists(
        &self,
        map: impl Fn(&[State]) -> Result<Vec<State>, Error>,
    ) -> Result<Self, Error> {
        Ok(Self {
            goal: self.goal,
            from: self.from.as_deref().map(&map).transpose()?,
            target: self.target.as_deref().map(&map).transpose()?,
            avoid: self.avoid.as_deref().map(&map).transpose()?,
        })
    }
}

/// A question that has passed its check, with its defaults filled in. Its lists ascend.
#[derive(PartialEq)]
pub(crate) struct CheckedQuestion {
    pub(crate) goal: Goal,
    pub(crate) start: Vec<State>,
    /// The target, without the states that are avoided.
    pub(crate) target: Vec<State>,
    pub(crate) is_target: Vec<bool>,
    pub(crate) is_avoided: Vec<bool>,
}

impl CheckedQuestion {
    /// Checks the question, as the rule `question` does, and fills in its defaults.
    pub(crate) fn of(
        question: &Question,
        automaton: &Automaton,
        meter: &Meter<'_>,
    ) -> Result<Self> {
        let Question { goal, from, target, avoid } = question;
        if *goal == Goal::Extend && (from.is_some() || avoid.is_some()) {
            return Err(refusal("extending has no start states, and avoids none", None));
        }
        if *goal != Goal::One && target.is_none() {
            return Err(refusal("the question has no target", None));
        }
        let states = automaton.state_count();
        for list in [from, target, avoid] {
            if let Some(state) = find_in(list, meter, |state| state.index() >= states)? {
                return Err(refusal(&format!("there is no state {state}"), None));
            }
        }
        let is_avoided = flags(avoid.as_deref().unwrap_or(&[]), states, meter)?;
        let first_avoided = |list| find_in(list, meter, |state| is_avoided[state.index()]);
        if let Some(state) = first_avoided(from)? {
            return Err(refusal("a start state is also avoided", Some(state)));
        }
        if let (Goal::Exactly, Some(state)) = (goal, first_avoided(target)?) {
            return Err(refusal("a state of the target is also avoided", Some(state)));
        }
        let allowed_among = |list: &Option<Vec<State>>, why_empty| {
            let is_listed = list.as_ref().map(|list| flags(list, states, meter)).transpose()?;
            let mut allowed =
                reserved(list.as_ref().map_or(states, |list| list.len().min(states)))?;
            for state in automaton.states().filter(|state| !is_avoided[state.index()]) {
                meter.poll(1)?;
                if is_listed.as_ref().is_none_or(|is_listed| is_listed[state.index()]) {
                    allowed.push(state);
                }
            }
            if allowed.is_empty() { Err(refusal(why_empty, None)) } else { Ok(allowed) }
        };
        let start = allowed_among(from, "no state is left to start from")?;
        let target = allowed_among(target, "the target is empty, or all of it is avoided")?;
        let is_target = flags(&target, states, meter)?;
        Ok(Self { goal: *goal, start, target, is_target, is_avoided })
    }

    /// Whether a word may end in these distinct states. Never for [`Goal::Extend`], which also
    /// depends on how many states were merged on the way.
    pub(crate) fn is_goal(&self, set: &[State]) -> bool {
        let has_the_size = match self.goal {
            Goal::Exactly => set.len() == self.target.len(),
            Goal::Within => true,
            Goal::One => set.len() <= 1,
            Goal::Extend => false,
        };
        has_the_size && set.iter().all(|state| self.is_target[state.index()])
    }
}

/// For each of the first `states` states, whether it is in the list.
pub(crate) fn flags(list: &[State], states: usize, meter: &Meter<'_>) -> Result<Vec<bool>, Error> {
    let mut flags = filled(states, false)?;
    meter.each(list, |state| flags[state.index()] = true)?;
    Ok(flags)
}

/// The first state of a list that `is_wanted`. With its repeats, the list may be of any length.
fn find_in(
    list: &Option<Vec<State>>,
    meter: &Meter<'_>,
    is_wanted: impl Fn(State) -> bool,
) -> Result<Option<State>, Error> {
    let mut found = None;
    meter.each(list.as_deref().unwrap_or(&[]), |&state| {
        found = found.or(is_wanted(state).then_some(state))
    })?;
    Ok(found)
}

fn refusal(cause: &str, state: Option<State>) -> DetailedError {
    let place = Place { state: state.map(|state| state.0), ..Place::default() };
    DetailedError::new(Error::InvalidArgument(cause.into()), ErrorKind::InvalidArgument, place)
}
