//! What is asked of a circuit, by names or by positions.

use super::text::{held_inputs, names};
use super::*;
use crate::trusted::aiger::Netlist;
use crate::trusted::circuit::{CircuitQuestion, InputRole};
use crate::trusted::memory::{collect, reserved};
use crate::trusted::{Meter, Place};

/// Who sets an input.
pub type reachcert_input_role = u8;

/// Role: the word sets the input in each step.
pub const REACHCERT_INPUT_DRIVEN: reachcert_input_role = 0;
/// Role: the input may do anything in each step, and the word has to work all the same.
pub const REACHCERT_INPUT_FREE: reachcert_input_role = 1;
/// Role: the input is 0 in every step.
pub const REACHCERT_INPUT_HELD_AT_0: reachcert_input_role = 2;
/// Role: the input is 1 in every step.
pub const REACHCERT_INPUT_HELD_AT_1: reachcert_input_role = 3;

/// Flag of reachcert_circuit_question, with no list: reachcert_verify_circuit is to accept ANY
/// question. A certificate may ask for no latch at all, and then its "found" says nothing. So look
/// at reachcert_circuit_answer_question.
// No other flag has this value, so one that is put in the wrong struct cannot switch off the demand.
pub const REACHCERT_CIRCUIT_QUESTION_ANY: u64 = 65536;

/// Asks for a word after which some latches have known values. Start from
/// REACHCERT_CIRCUIT_QUESTION_INIT. A list that is null and of length 0 has its default, and any
/// other of length 0 is empty.
///
/// A name is a symbol, a position such as "i0" or "l0", or a bus such as "count" for `count[0]`,
/// `count[1]` and so on. It may have the wildcards `*` and `?`, and must stand for some signal.
/// Each name costs a pass over the symbols, so give thousands of signals by their positions.
#[repr(C)]
pub struct reachcert_circuit_question {
    /// The size of this struct, so that it can grow.
    pub size: usize,
    /// The names of the latches that the word has to set. The default is all.
    pub latches: *const *const c_char,
    pub latch_count: usize,
    /// The names of the inputs that the word sets. The others are free, unless they are held. The
    /// default is all.
    pub drive: *const *const c_char,
    pub drive_count: usize,
    /// The names of the inputs that keep one value. The default is none.
    pub hold: *const *const c_char,
    /// The value of each of those: 0 or 1.
    pub hold_values: *const u8,
    pub hold_count: usize,
    /// By positions, in place of `latches`: for each latch, 1 if the word has to set it, else 0.
    pub asked_latches: *const u8,
    pub asked_latches_length: usize,
    /// By positions, in place of `drive` and `hold`: a REACHCERT_INPUT_ value for each input.
    pub input_roles: *const reachcert_input_role,
    pub input_roles_length: usize,
    /// 0 or REACHCERT_CIRCUIT_QUESTION_ANY.
    pub flags: u64,
}

/// Where the question of its first release ends. New fields go at the end.
const FIRST_SIZE: usize = std::mem::offset_of!(reachcert_circuit_question, flags) + 8;

impl reachcert_circuit_question {
    /// Copies the caller's question, and checks it against the netlist. Null is the default
    /// question, and the result is `None` for any question.
    ///
    /// # Safety
    /// `question` is null or as large as its `size`. Its lists are as long as it says, and its
    /// names are null or end in a zero byte.
    pub(super) unsafe fn given(
        question: *const Self,
        netlist: &Netlist,
    ) -> Result<Option<CircuitQuestion>> {
        // SAFETY: promised by the caller, and any bytes are a valid struct.
        let given = unsafe { sized(question, FIRST_SIZE, "question") }?;
        check_flags(given.flags, REACHCERT_CIRCUIT_QUESTION_ANY, "question")?;
        // SAFETY: promised by the caller.
        let question = unsafe { given.with_names(given.by_positions(netlist)?, netlist) }?;

        let has_latches = [!given.latches.is_null(), !given.asked_latches.is_null()];
        let has_inputs =
            [!given.drive.is_null() || !given.hold.is_null(), !given.input_roles.is_null()];
        if has_latches == [true; 2] || has_inputs == [true; 2] {
            return Err(invalid(
                "give the latches, or the inputs, by names or by positions, not both",
            ));
        }
        if given.flags & REACHCERT_CIRCUIT_QUESTION_ANY == 0 {
            return Ok(Some(question));
        }
        if has_latches.contains(&true) || has_inputs.contains(&true) {
            return Err(invalid(
                "REACHCERT_CIRCUIT_QUESTION_ANY would ignore the question's lists",
            ));
        }
        Ok(None)
    }

    /// The default question, with the lists that go by positions.
    ///
    /// # Safety
    /// Those lists are as long as the question says.
    unsafe fn by_positions(&self, netlist: &Netlist) -> Result<CircuitQuestion> {
        let mut question = CircuitQuestion::new(netlist)?;
        // SAFETY: promised by the caller.
        let asked =
            unsafe { array(self.asked_latches, self.asked_latches_length, "asked_latches") }?;
        if asked.iter().any(|&mark| mark > 1) {
            return Err(invalid("`asked_latches` marks a latch with neither 0 nor 1"));
        }
        if !self.asked_latches.is_null() {
            question.asked_latches = collect(asked.iter().map(|&mark| mark == 1))?;
        }
        // SAFETY: promised by the caller.
        let roles = unsafe { array(self.input_roles, self.input_roles_length, "input_roles") }?;
        if !self.input_roles.is_null() {
            question.input_roles = reserved(roles.len())?;
            for &number in roles {
                question.input_roles.push(role_of(number)?);
            }
        }
        question.check(netlist)?;
        Ok(question)
    }

    /// Applies the lists of names to `question`.
    ///
    /// # Safety
    /// Those lists are as long as `self` says, and the names are null or end in a zero byte.
    unsafe fn with_names(
        &self,
        mut question: CircuitQuestion,
        netlist: &Netlist,
    ) -> Result<CircuitQuestion> {
        // SAFETY: promised by the caller.
        let list = |given, count, field| unsafe {
            // `names` takes null for "no list", but null with a count is a mistake.
            array(given, count, field)?;
            names(given, count, &Meter::silent(), |_| Place::default())
        };
        if let Some(latches) = list(self.latches, self.latch_count, "latches")? {
            question = question.with_latches(netlist, &latches)?;
        }
        if let Some(driven) = list(self.drive, self.drive_count, "drive")? {
            question = question.with_drive(netlist, &driven)?;
        }
        // SAFETY: promised by the caller.
        for (name, value) in unsafe { held_inputs(self.hold, self.hold_values, self.hold_count) }? {
            question = question.with_hold(netlist, name, value)?;
        }
        Ok(question)
    }
}

fn role_of(number: reachcert_input_role) -> Result<InputRole> {
    match number {
        REACHCERT_INPUT_DRIVEN => Ok(InputRole::Driven),
        REACHCERT_INPUT_FREE => Ok(InputRole::Free),
        REACHCERT_INPUT_HELD_AT_0 => Ok(InputRole::Held(false)),
        REACHCERT_INPUT_HELD_AT_1 => Ok(InputRole::Held(true)),
        other => Err(invalid(format!("there is no role {other}"))),
    }
}

fn role_number(role: InputRole) -> reachcert_input_role {
    match role {
        InputRole::Driven => REACHCERT_INPUT_DRIVEN,
        InputRole::Free => REACHCERT_INPUT_FREE,
        InputRole::Held(false) => REACHCERT_INPUT_HELD_AT_0,
        InputRole::Held(true) => REACHCERT_INPUT_HELD_AT_1,
    }
}

/// A question by positions, for a handle to lend out.
pub(super) struct LentQuestion {
    /// Points into the two lists, whose items stay in place when they move.
    pub(super) question: reachcert_circuit_question,
    _lists: [Vec<u8>; 2],
}

impl LentQuestion {
    pub(super) fn of(question: &CircuitQuestion) -> Result<Self> {
        let asked = collect(question.asked_latches.iter().copied().map(u8::from))?;
        let roles = collect(question.input_roles.iter().copied().map(role_number))?;
        let question = reachcert_circuit_question {
            size: size_of::<reachcert_circuit_question>(),
            latches: null(),
            latch_count: 0,
            drive: null(),
            drive_count: 0,
            hold: null(),
            hold_values: null(),
            hold_count: 0,
            asked_latches: start_of(&asked),
            asked_latches_length: asked.len(),
            input_roles: start_of(&roles),
            input_roles_length: roles.len(),
            flags: 0,
        };
        Ok(Self { question, _lists: [asked, roles] })
    }
}
