//! Building an automaton, and reading it back.

use super::*;
use crate::options::Options;
use crate::trusted::{Automaton, Digest, Letter, Meter, State};
#[cfg(feature = "formats")]
use crate::{formats::NamedAutomaton, model::ModelAutomaton};

/// Order of a table: the target of state q under letter a is at `q * letters + a`.
pub const REACHCERT_BY_STATE: c_int = 0;
/// Order of a table: the target of state q under letter a is at `a * states + q`.
pub const REACHCERT_BY_LETTER: c_int = 1;

/// The room that a digest takes: 64 hex digits and a zero byte.
pub const REACHCERT_DIGEST_SIZE: usize = 65;

/// A complete deterministic automaton, with from 1 to 2^30 transitions.
#[derive(Clone)]
pub struct reachcert_automaton(Arc<Contents>);

/// What the handle holds: the table, with its names and its model if the library has formats.
#[cfg(feature = "formats")]
type Contents = ModelAutomaton;
#[cfg(not(feature = "formats"))]
type Contents = Automaton;

impl From<Contents> for reachcert_automaton {
    fn from(contents: Contents) -> Self {
        Self(Arc::new(contents))
    }
}

#[cfg(feature = "formats")]
impl From<Automaton> for reachcert_automaton {
    fn from(table: Automaton) -> Self {
        Contents::from(NamedAutomaton::from(table)).into()
    }
}

impl reachcert_automaton {
    pub(super) fn table(&self) -> &Automaton {
        #[cfg(feature = "formats")]
        return self.0.automaton();
        #[cfg(not(feature = "formats"))]
        &self.0
    }

    #[cfg(feature = "formats")]
    pub(super) fn named(&self) -> &NamedAutomaton {
        self.0.named()
    }

    #[cfg(feature = "formats")]
    pub(super) fn model(&self) -> &ModelAutomaton {
        &self.0
    }
}

/// What the calls for words need to know. Without formats, no automaton has names or was partial.
#[cfg(feature = "solver")]
impl reachcert_automaton {
    pub(super) fn added_sink(&self) -> Option<State> {
        #[cfg(feature = "formats")]
        return self.named().added_sink();
        #[cfg(not(feature = "formats"))]
        None
    }

    pub(super) fn state_name(&self, state: State) -> String {
        #[cfg(feature = "formats")]
        return self.named().state_names().get(state.index()).unwrap_or_default().into_owned();
        #[cfg(not(feature = "formats"))]
        state.to_string()
    }
}

pub(super) fn table_of(automaton: Option<&reachcert_automaton>) -> Result<&Automaton> {
    Ok(required(automaton, "automaton")?.table())
}

#[cfg(feature = "formats")]
pub(super) fn named_of(automaton: Option<&reachcert_automaton>) -> Result<&NamedAutomaton> {
    Ok(required(automaton, "automaton")?.named())
}

/// Stores the target of `state` under `letter` in `*target` and returns 0, or returns anything else
/// to end the call with REACHCERT_CANCELLED.
pub type reachcert_successor_fn = Option<
    unsafe extern "C" fn(context: *mut c_void, state: u32, letter: u32, target: *mut u32) -> c_int,
>;

/// A caller's table, in either order.
pub(super) struct FlatTable<'a> {
    states: usize,
    letters: usize,
    targets: &'a [u32],
    state_stride: usize,
    letter_stride: usize,
}

impl FlatTable<'_> {
    /// The length is checked before the table is touched.
    ///
    /// # Safety
    /// As for [`array`].
    pub(super) unsafe fn new(
        states: usize,
        letters: usize,
        table: *const u32,
        length: usize,
        order: c_int,
    ) -> Result<Self> {
        let (state_stride, letter_stride) = match order {
            REACHCERT_BY_STATE => (letters, 1),
            REACHCERT_BY_LETTER => (1, states),
            _ => {
                let orders = "REACHCERT_BY_STATE nor REACHCERT_BY_LETTER";
                return Err(invalid(format!("the order {order} is neither {orders}")));
            }
        };
        if length != Automaton::checked_size(states, letters)? {
            let cause = format!("the table's length is {length}, not {states} times {letters}");
            return Err(invalid(cause));
        }
        // SAFETY: promised by the caller.
        let targets = unsafe { array(table, length, "table") }?;
        Ok(Self { states, letters, targets, state_stride, letter_stride })
    }

    #[inline]
    pub(super) fn target(&self, state: u32, letter: u32) -> u32 {
        self.targets[state as usize * self.state_stride + letter as usize * self.letter_stride]
    }

    /// Builds the automaton in `memory`, so that a solver can reuse one allocation for many tables.
    pub(super) fn copy_into(&self, memory: Vec<State>, options: &Options<'_>) -> Result<Automaton> {
        let meter = Meter::with_total(options, self.targets.len());
        Automaton::build(memory, self.states, self.letters, |state, letter| {
            meter.poll(1)?;
            Ok(State(self.target(state.0, letter.0)))
        })
    }
}

/// Builds an automaton from a copy of a flat table. `length` must be `states * letters`, and
/// `order` REACHCERT_BY_STATE or REACHCERT_BY_LETTER. The caller frees `*automaton`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_from_table(
    states: usize,
    letters: usize,
    table: *const u32,
    length: usize,
    order: c_int,
    automaton: *mut *mut reachcert_automaton,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `automaton` and `error` keep the header's conventions.
    let call = unsafe { Call::new(automaton, "automaton", null(), error) };
    call.give(|options| {
        // SAFETY: the caller has `length` targets at `table`.
        let flat = unsafe { FlatTable::new(states, letters, table, length, order) }?;
        flat.copy_into(Vec::new(), options)
    })
}

/// Builds an automaton by calling `successor` once for each transition, on this thread and in no
/// promised order. `context` is only passed on, and may be null. The caller frees `*automaton`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_from_callback(
    states: usize,
    letters: usize,
    successor: reachcert_successor_fn,
    context: *mut c_void,
    automaton: *mut *mut reachcert_automaton,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `automaton` and `error` keep the header's conventions.
    let call = unsafe { Call::new(automaton, "automaton", null(), error) };
    call.give(|_| {
        let successor = required(successor, "successor")?;
        Automaton::build(Vec::new(), states, letters, |state, letter| {
            // A callback that forgets to write gives an error, not a transition.
            let mut target = REACHCERT_NONE;
            // SAFETY: the callback gets its own context, and a `target` that it may write.
            match unsafe { successor(context, state.0, letter.0, &raw mut target) } {
                0 => Ok(State(target)),
                _ => Err(Error::Cancelled),
            }
        })
    })
}

/// The number of states.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_automaton_state_count(
    automaton: Option<&reachcert_automaton>,
) -> usize {
    automaton.map_or(0, |automaton| automaton.table().state_count())
}

/// The number of letters.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_automaton_letter_count(
    automaton: Option<&reachcert_automaton>,
) -> usize {
    automaton.map_or(0, |automaton| automaton.table().letter_count())
}

/// The target of a transition, or REACHCERT_NONE if there is no such state or letter.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_automaton_next(
    automaton: Option<&reachcert_automaton>,
    state: u32,
    letter: u32,
) -> u32 {
    match automaton.map(reachcert_automaton::table) {
        Some(table) if (letter as usize) < table.letter_count() => {
            table.row(Letter(letter)).get(state as usize).map_or(REACHCERT_NONE, |target| target.0)
        }
        _ => REACHCERT_NONE,
    }
}

/// Writes the SHA-256 digest that ties a certificate to this table, as the program prints it.
/// `digest` has room for REACHCERT_DIGEST_SIZE bytes. `options` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_digest(
    automaton: Option<&reachcert_automaton>,
    options: *const reachcert_options,
    digest: *mut c_char,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `digest` has room for the array that is stored there, and `options` and `error` keep
    // the header's conventions.
    let call = unsafe { Call::new(digest.cast(), "digest", options, error) };
    call.set(|options| {
        let table = table_of(automaton)?;
        Ok(digest_text(table.metered_digest(&table.one_pass(options))?))
    })
}

pub(super) fn digest_text(digest: Digest) -> [u8; REACHCERT_DIGEST_SIZE] {
    let hex = digest.to_string();
    let mut text = [0; REACHCERT_DIGEST_SIZE];
    text[..hex.len()].copy_from_slice(hex.as_bytes());
    text
}

/// Frees an automaton.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_automaton_free(automaton: Option<Box<reachcert_automaton>>) {
    drop(automaton);
}
