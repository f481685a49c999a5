//! How a model becomes an automaton.

use crate::table::Completion;

/// Settings for [`explore`](super::explore()) and [`build`](super::build). Start from
/// [`ModelOptions::default`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ModelOptions {
    /// How to complete a partial model, which is otherwise refused.
    pub complete: Option<Completion>,
    /// Makes one letter of all that act alike once the model is complete. It takes the name of the
    /// first. No verdict and no length of a word changes.
    pub merge_letters: bool,
    /// The most states that exploring may find.
    pub max_states: usize,
}

impl ModelOptions {
    /// 2²⁴, so that an endless model is refused before it fills the memory.
    pub const DEFAULT_MAX_STATES: usize = 1 << 24;
}

impl Default for ModelOptions {
    fn default() -> Self {
        Self { complete: None, merge_letters: false, max_states: Self::DEFAULT_MAX_STATES }
    }
}
