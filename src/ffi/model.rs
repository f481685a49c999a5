//! Exploring a model through its callbacks, completing it, and merging its letters.
//!
//! [`Callbacks`] makes the caller's functions a [`Model`]. A callback hands its result to a
//! [`reachcert_reply`], which copies it, so no memory changes owner between C and Rust.

use super::text::{c_text, utf8_name};
use super::*;
use crate::formats::Completion;
use crate::model::{Model, ModelOptions, explore};
use crate::trusted::{Place, memory::reserved};

/// Completion: refuse a partial machine.
pub const REACHCERT_COMPLETE_NEVER: c_int = 0;
/// Completion: missing transitions stay in their state.
pub const REACHCERT_COMPLETE_LOOP: c_int = 1;
/// Completion: missing transitions lead to a new state, "sink", with `_` added until that is free.
pub const REACHCERT_COMPLETE_SINK: c_int = 2;

/// Flag of reachcert_model: make one letter of all that act alike once it is complete. That
/// letter takes the name of the first. No verdict and no length of a word changes.
pub const REACHCERT_MODEL_MERGE_LETTERS: u64 = 1;

pub(super) fn completion(number: c_int) -> Result<Option<Completion>> {
    match number {
        REACHCERT_COMPLETE_NEVER => Ok(None),
        REACHCERT_COMPLETE_LOOP => Ok(Some(Completion::Loop)),
        REACHCERT_COMPLETE_SINK => Ok(Some(Completion::Sink)),
        other => Err(invalid(format!("there is no completion {other}"))),
    }
}

/// The fields that a model and a table share. Their flags have the same values.
pub(super) fn model_options(complete: c_int, flags: u64) -> Result<ModelOptions> {
    check_flags(flags, REACHCERT_MODEL_MERGE_LETTERS, "model or table")?;
    Ok(ModelOptions {
        complete: completion(complete)?,
        merge_letters: flags & REACHCERT_MODEL_MERGE_LETTERS != 0,
        ..ModelOptions::default()
    })
}

/// Some bytes of the caller's.
#[repr(C)]
pub struct reachcert_span {
    /// May be null if `length` is 0.
    pub data: *const c_void,
    /// In bytes.
    pub length: usize,
}

/// Where a model's callback puts its answer. It lives until the callback returns.
pub struct reachcert_reply {
    bytes: Vec<u8>,
    replied: Replied,
}

/// What a callback has replied so far. Its last reply counts.
enum Replied {
    Nothing,
    Bytes,
    NoTransition,
    /// The bytes could not be read or copied.
    Failed(DetailedError),
}

/// Replies with the state that `letter` leads to from `state`, or with reachcert_reply_none. It is
/// called once for each state and letter: state by state, with the letters ascending. `state` is
/// not aligned, so copy it out with memcpy.
pub type reachcert_model_successor_fn = Option<
    unsafe extern "C" fn(
        context: *mut c_void,
        state: *const c_void,
        length: usize,
        letter: u32,
        reply: *mut reachcert_reply,
    ) -> c_int,
>;

/// Replies with a state's name: UTF-8, nonempty, and unlike any other state's.
pub type reachcert_state_name_fn = Option<
    unsafe extern "C" fn(
        context: *mut c_void,
        state: *const c_void,
        length: usize,
        reply: *mut reachcert_reply,
    ) -> c_int,
>;

/// Replies with a letter's name, in the same way.
pub type reachcert_letter_name_fn = Option<
    unsafe extern "C" fn(context: *mut c_void, letter: u32, reply: *mut reachcert_reply) -> c_int,
>;

/// A model to explore. Start from REACHCERT_MODEL_INIT, and set at least `starts`, `start_count`,
/// `letters` and `successor`. Each callback replies and returns 0, or returns anything else to end
/// the call with REACHCERT_CANCELLED.
#[repr(C)]
pub struct reachcert_model {
    /// The size of this struct, so that it can grow.
    pub size: usize,
    /// Passed to the callbacks.
    pub context: *mut c_void,
    /// The start states. Two states are the same exactly when their bytes are, so clear any padding.
    pub starts: *const reachcert_span,
    /// At least 1.
    pub start_count: usize,
    /// The number of letters.
    pub letters: usize,
    /// The transitions.
    pub successor: reachcert_model_successor_fn,
    /// If null, states are named 0, 1, 2 and so on, in the order in which they were found.
    pub state_name: reachcert_state_name_fn,
    /// If null, letters are named a to z, or by their numbers if there are more.
    pub letter_name: reachcert_letter_name_fn,
    /// The most states to find; more are REACHCERT_KIND_TOO_LARGE. 0 means 2^24.
    pub max_states: usize,
    /// One of the REACHCERT_COMPLETE_ values.
    pub complete: c_int,
    /// 0 or REACHCERT_MODEL_MERGE_LETTERS.
    pub flags: u64,
}

/// Where the first version of the struct ends. New fields go after `flags`.
const FIRST_SIZE: usize = std::mem::offset_of!(reachcert_model, flags) + 8;

impl reachcert_reply {
    /// Keeps a copy of the bytes, or the reason why it could not. Gives a callback's return value.
    fn keep(&mut self, bytes: Result<&[u8]>) -> c_int {
        self.bytes.clear();
        let copied = bytes.and_then(|bytes| {
            self.bytes.try_reserve(bytes.len())?;
            self.bytes.extend_from_slice(bytes);
            Ok(())
        });
        self.replied = match copied {
            Ok(()) => Replied::Bytes,
            Err(failure) => Replied::Failed(failure),
        };
        matches!(self.replied, Replied::Failed(_)).into()
    }
}

/// Replies with a copy of these bytes. It returns 0 unless it fails, so a callback can end with
/// `return reachcert_reply_bytes(...)`; the failure then becomes that of the whole call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_reply_bytes(
    reply: Option<&mut reachcert_reply>,
    bytes: *const c_void,
    length: usize,
) -> c_int {
    let Some(reply) = reply else { return 1 };
    // SAFETY: the caller has `length` bytes at `bytes`.
    reply.keep(unsafe { array(bytes.cast(), length, "bytes") })
}

/// The same, for a string that ends in a zero byte.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_reply_text(
    reply: Option<&mut reachcert_reply>,
    text: *const c_char,
) -> c_int {
    let Some(reply) = reply else { return 1 };
    // SAFETY: `text` is null or ends in a zero byte.
    reply.keep(required(unsafe { c_text(text) }, "text"))
}

/// Replies that there is no transition, which `complete` then settles. Returns 0.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_reply_none(reply: Option<&mut reachcert_reply>) -> c_int {
    let Some(reply) = reply else { return 1 };
    reply.replied = Replied::NoTransition;
    0
}

/// A model whose callbacks keep the header's conventions.
struct Callbacks {
    model: reachcert_model,
    /// The errors of [`Model`] carry no place. So a failure with a place is kept here, the search
    /// is cancelled, and the entry point reports this failure instead.
    failure: Option<DetailedError>,
}

impl Callbacks {
    /// Lends `bytes` to a callback. Returns true if it filled them, and false for "no transition".
    #[inline]
    fn ask(
        bytes: &mut Vec<u8>,
        call: impl FnOnce(*mut reachcert_reply) -> c_int,
    ) -> Result<bool, Error> {
        let mut reply = reachcert_reply { bytes: std::mem::take(bytes), replied: Replied::Nothing };
        let returned = call(&raw mut reply);
        *bytes = reply.bytes;
        match (reply.replied, returned) {
            (Replied::Bytes, 0) => Ok(true),
            (Replied::NoTransition, 0) => Ok(false),
            (Replied::Failed(failure), _) => Err(failure.into()),
            // If silence meant "no transition", completion would hide a forgotten case.
            (Replied::Nothing, 0) => Err(Error::InvalidArgument("a callback gave no reply".into())),
            _ => Err(Error::Cancelled),
        }
    }

    /// Asks a callback for a name. `None` stands for the default name.
    fn name(
        &mut self,
        place: impl FnOnce() -> Place,
        call: impl FnOnce(*mut reachcert_reply) -> c_int,
    ) -> Result<Option<String>, Error> {
        let mut bytes = Vec::new();
        if !Self::ask(&mut bytes, call)? {
            return Ok(None);
        }
        match utf8_name(&bytes, place) {
            Ok(name) => Ok(Some(name.into())),
            Err(failure) => {
                self.failure = Some(failure);
                Err(Error::Cancelled)
            }
        }
    }
}

impl Model for Callbacks {
    fn letter_count(&self) -> usize {
        self.model.letters
    }

    #[inline]
    fn successor(
        &mut self,
        state: &[u8],
        letter: u32,
        target: &mut Vec<u8>,
    ) -> Result<bool, Error> {
        let successor = required(self.model.successor, "successor")?;
        // SAFETY: the callback gets its own context, and its other arguments outlive the call.
        Self::ask(target, |reply| unsafe {
            successor(self.model.context, start_of(state), state.len(), letter, reply)
        })
    }

    fn state_name(&mut self, state: &[u8]) -> Result<Option<String>, Error> {
        let Some(state_name) = self.model.state_name else { return Ok(None) };
        let context = self.model.context;
        let place = || Place { state_bytes: Some(state.into()), ..Place::default() };
        // SAFETY: the callback gets its own context, and its other arguments outlive the call.
        self.name(place, |reply| unsafe {
            state_name(context, start_of(state), state.len(), reply)
        })
    }

    fn letter_name(&mut self, letter: u32) -> Result<Option<String>, Error> {
        let Some(letter_name) = self.model.letter_name else { return Ok(None) };
        let context = self.model.context;
        let place = || Place { letter: Some(letter), ..Place::default() };
        // SAFETY: the callback gets its own context, and its other arguments outlive the call.
        self.name(place, |reply| unsafe { letter_name(context, letter, reply) })
    }
}

/// Builds the automaton of all states that a model can reach from its start states. While it
/// searches, progress counts the states that are finished against those found so far. `options` may
/// be null. The caller frees `*automaton`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_automaton_explore(
    model: *const reachcert_model,
    options: *const reachcert_options,
    automaton: *mut *mut reachcert_automaton,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `automaton`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(automaton, "automaton", options, error) };
    call.give(|options| {
        // SAFETY: `model` is as large as its `size`, and a callback in it is null or a function.
        let model = unsafe { sized(non_null(model, "model")?, FIRST_SIZE, "model") }?;
        let mut shaping = model_options(model.complete, model.flags)?;
        if model.max_states > 0 {
            shaping.max_states = model.max_states;
        }
        // SAFETY: the caller has `start_count` spans at `starts`.
        let spans = unsafe { array(model.starts, model.start_count, "starts") }?;
        let mut starts = reserved(spans.len())?;
        for span in spans {
            // SAFETY: each span has `length` bytes at `data`.
            starts.push(unsafe { array(span.data.cast::<u8>(), span.length, "data") }?);
        }
        let mut callbacks = Callbacks { model, failure: None };
        let explored = explore(&mut callbacks, &starts, &shaping, options);
        explored.map_err(|error| callbacks.failure.unwrap_or(error))
    })
}
