//! What is asked of a word, and the certificate of its answer.

use std::sync::OnceLock;

use super::certified_word::reachcert_certified_word;
use super::*;
use crate::options::Options;
use crate::trusted::{
    AnswerCertificate, Goal, Letter, ProvedAnswer, Question, State, memory, verify_answer,
};

/// Where a word has to end.
pub type reachcert_goal = c_int;

/// Goal: the image of the start states is the target.
pub const REACHCERT_GOAL_EXACTLY: reachcert_goal = 0;
/// Goal: it lies within the target.
pub const REACHCERT_GOAL_WITHIN: reachcert_goal = 1;
/// Goal: it is one state of the target, so the word is a reset word.
pub const REACHCERT_GOAL_ONE: reachcert_goal = 2;
/// Goal: the target is the image of a larger set. This takes neither `from` nor `avoid`.
pub const REACHCERT_GOAL_EXTEND: reachcert_goal = 3;

/// Flag of reachcert_question: use only the transitions that a partial machine defines, by avoiding
/// the state that REACHCERT_COMPLETE_SINK added. If loops were added, it is an invalid argument.
pub const REACHCERT_QUESTION_CAREFUL: u64 = 1;

/// A request for a word. Start from REACHCERT_QUESTION_INIT. A list may be in any order. One that
/// is null and of length 0 has its default, and any other of length 0 is empty.
#[repr(C)]
pub struct reachcert_question {
    /// The size of this struct, so that it can grow.
    pub size: usize,
    /// One of the REACHCERT_GOAL_ values.
    pub goal: reachcert_goal,
    /// The machine starts in one of these states. The default is all that are not avoided.
    pub from: *const u32,
    pub from_length: usize,
    /// The states that the goal speaks of. Only REACHCERT_GOAL_ONE has a default: any state.
    pub target: *const u32,
    pub target_length: usize,
    /// The machine is never in one of these states, at the start or on the way.
    pub avoid: *const u32,
    pub avoid_length: usize,
    /// 0 or REACHCERT_QUESTION_CAREFUL.
    pub flags: u64,
}

/// Where the question of its first release ends. New fields go at the end.
const FIRST_SIZE: usize = std::mem::offset_of!(reachcert_question, flags) + 8;

/// Copies the caller's question, and checks it against the automaton. The search would check it
/// too, but only this error carries the state at fault.
///
/// # Safety
/// `given` is null or as large as its `size`, and its lists are as long as it says.
pub(super) unsafe fn question_at(
    given: *const reachcert_question,
    automaton: Option<&reachcert_automaton>,
) -> Result<Question> {
    // SAFETY: promised by the caller.
    let given = unsafe { sized(non_null(given, "question")?, FIRST_SIZE, "question") }?;
    check_flags(given.flags, REACHCERT_QUESTION_CAREFUL, "question")?;
    let goal = Goal::ALL.get(given.goal as usize);
    let list = |states: *const u32, length, name| -> Result<_> {
        // SAFETY: promised by the caller, and a `State` is a `u32`.
        let listed = unsafe { array(states.cast::<State>(), length, name) }?;
        if states.is_null() {
            return Ok(None);
        }
        Ok(Some(memory::collect(listed.iter().copied())?))
    };
    let question = Question {
        goal: *goal.ok_or_else(|| invalid(format!("there is no goal {}", given.goal)))?,
        from: list(given.from, given.from_length, "from")?,
        target: list(given.target, given.target_length, "target")?,
        avoid: list(given.avoid, given.avoid_length, "avoid")?,
    };
    // Without formats, no automaton was ever partial.
    #[cfg(feature = "formats")]
    let question = match given.flags & REACHCERT_QUESTION_CAREFUL {
        0 => question,
        _ => named_of(automaton)?.careful(question)?,
    };
    question.check(table_of(automaton)?)?;
    Ok(question)
}

/// A proof of the answer to a question. A decoded one is only a claim until reachcert_verify_answer
/// accepts it. The calls for verdicts refuse its file.
pub struct reachcert_answer_certificate {
    certificate: AnswerCertificate,
    /// Filled in when the certificate is first accepted. The digest ties the certificate to one
    /// table, so every later acceptance proves the same.
    accepted: OnceLock<Accepted>,
}

impl From<AnswerCertificate> for reachcert_answer_certificate {
    fn from(certificate: AnswerCertificate) -> Self {
        Self { certificate, accepted: OnceLock::new() }
    }
}

/// The verifier's result, which a [`reachcert_proved_answer`] points into.
struct Accepted {
    proved: ProvedAnswer,
    /// Points into the lists of `proved`, which stay in place when it moves.
    question: reachcert_question,
    word: Option<reachcert_certified_word>,
}

impl From<ProvedAnswer> for Accepted {
    fn from(proved: ProvedAnswer) -> Self {
        let Question { goal, from, target, avoid } = &proved.question;
        let question = reachcert_question {
            size: size_of::<reachcert_question>(),
            goal: *goal as reachcert_goal,
            from: from.as_deref().map_or(null(), start_of),
            from_length: from.as_ref().map_or(0, Vec::len),
            target: target.as_deref().map_or(null(), start_of),
            target_length: target.as_ref().map_or(0, Vec::len),
            avoid: avoid.as_deref().map_or(null(), start_of),
            avoid_length: avoid.as_ref().map_or(0, Vec::len),
            flags: 0,
        };
        let word = proved.word.clone().map(|word| reachcert_certified_word { word });
        Self { proved, question, word }
    }
}

impl Accepted {
    /// The result for a caller whose struct has this size.
    fn lend(&self, size: usize) -> reachcert_proved_answer {
        reachcert_proved_answer {
            size,
            question: &raw const self.question,
            length: self.proved.length.map_or(-1, |length| length as i64),
            shortest: self.proved.shortest,
            witness: self.proved.witness,
            word: self.word.as_ref().map_or(null(), std::ptr::from_ref),
            state: self.proved.state.map_or(REACHCERT_NONE, |state| state.0),
        }
    }
}

/// What a valid certificate of an answer proves. Start from REACHCERT_PROVED_ANSWER_INIT.
#[repr(C)]
pub struct reachcert_proved_answer {
    /// The size of this struct, so that it can grow.
    pub size: usize,
    /// What was asked, with the sink in `avoid` if it was careful. Each list ascends and has no
    /// repeats, however the certificate spells it. Borrowed from the certificate.
    pub question: *const reachcert_question,
    /// A word of this many letters answers it. With -1, no word does.
    pub length: i64,
    /// If true, no shorter word does.
    pub shortest: bool,
    /// If true, the target of REACHCERT_GOAL_EXTEND is a witness.
    pub witness: bool,
    /// The word, or null if there is none. Borrowed from the certificate.
    pub word: *const reachcert_certified_word,
    /// The state that the word ends in, if that is a single one; else REACHCERT_NONE.
    pub state: u32,
}

/// The size of the struct in its first release, where it ended with `witness`.
const SIZE_WITHOUT_WORD: usize = (std::mem::offset_of!(reachcert_proved_answer, witness) + 1)
    .next_multiple_of(align_of::<reachcert_proved_answer>());

/// Checks a certificate without the solver. Returns REACHCERT_OK, and what is proved, only if every
/// rule holds. Unless `demanded` is null, one that asks anything else is REACHCERT_REJECTED
/// too, by the rule "question". With null, look at `proved->question`. `options` may be null.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_verify_answer(
    automaton: Option<&reachcert_automaton>,
    certificate: Option<&reachcert_answer_certificate>,
    demanded: *const reachcert_question,
    options: *const reachcert_options,
    proved: *mut reachcert_proved_answer,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `proved`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(proved.cast::<()>(), "proved", options, error) };
    // SAFETY: `Call` refuses a null `proved`, and the rest is this function's own contract.
    call.set(|options| unsafe {
        verify_into(automaton, certificate, demanded, None, options, proved)
    })
}

/// The same, and also demands that the certified word is exactly this word. A certificate of
/// another word, or of "none", is REACHCERT_REJECTED by the rule "question".
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_verify_word(
    automaton: Option<&reachcert_automaton>,
    certificate: Option<&reachcert_answer_certificate>,
    demanded: *const reachcert_question,
    word: *const u32,
    length: usize,
    options: *const reachcert_options,
    proved: *mut reachcert_proved_answer,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `proved`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(proved.cast::<()>(), "proved", options, error) };
    call.set(|options| {
        // SAFETY: the caller has `length` letters at `word`.
        let word = unsafe { word_at(word, length) }?;
        // SAFETY: `Call` refuses a null `proved`, and the rest is this function's own contract.
        unsafe { verify_into(automaton, certificate, demanded, Some(word), options, proved) }
    })
}

/// Verifies, applies the caller's demands, and only then fills in `output`. `Call` cannot do that
/// last step, since an older caller's struct is smaller than ours.
///
/// # Safety
/// `demanded` is as for [`question_at`]. `output` is not null, and is as large as its `size`.
unsafe fn verify_into(
    automaton: Option<&reachcert_automaton>,
    certificate: Option<&reachcert_answer_certificate>,
    demanded: *const reachcert_question,
    demanded_word: Option<&[Letter]>,
    options: &Options<'_>,
    output: *mut reachcert_proved_answer,
) -> Result<()> {
    let table = table_of(automaton)?;
    let held = required(certificate, "certificate")?;
    // SAFETY: promised by the caller, and every version of the struct starts with its size.
    let size = unsafe { output.cast::<usize>().read() };
    if size != SIZE_WITHOUT_WORD {
        check_size(size, size_of::<reachcert_proved_answer>(), "proved answer")?;
    }

    let proved = verify_answer(table, &held.certificate, options)?;
    if !demanded.is_null() {
        // SAFETY: promised by the caller.
        let demanded = unsafe { question_at(demanded, automaton) }?;
        proved.demand(&demanded, table)?;
    }
    if let Some(word) = demanded_word {
        proved.demand_word(word)?;
    }

    let result = held.accepted.get_or_init(|| proved.into()).lend(size);
    let known = size.min(size_of_val(&result));
    // SAFETY: both structs have at least `known` bytes.
    unsafe { output.cast::<u8>().copy_from_nonoverlapping((&raw const result).cast(), known) };
    Ok(())
}

/// As reachcert_certificate_encode_with. The caller frees `*bytes`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_answer_certificate_encode(
    certificate: Option<&reachcert_answer_certificate>,
    encoding: c_int,
    options: *const reachcert_options,
    bytes: *mut *mut reachcert_bytes,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `bytes`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(bytes, "bytes", options, error) };
    call.give(|options| {
        let certificate = &required(certificate, "certificate")?.certificate;
        let mut encoded = reachcert_bytes::default();
        certificate.encode_with(encoding_of(encoding)?, &mut encoded, options)?;
        Ok(encoded)
    })
}

/// As reachcert_certificate_decode_with: it does NOT verify. The caller frees `*certificate`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn reachcert_answer_certificate_decode(
    automaton: Option<&reachcert_automaton>,
    bytes: *const c_void,
    length: usize,
    options: *const reachcert_options,
    certificate: *mut *mut reachcert_answer_certificate,
    error: *mut *mut reachcert_error,
) -> reachcert_status {
    // SAFETY: `certificate`, `options` and `error` keep the header's conventions.
    let call = unsafe { Call::new(certificate, "certificate", options, error) };
    call.give(|options| {
        // SAFETY: the caller has `length` bytes at `bytes`.
        let bytes = unsafe { array(bytes.cast::<u8>(), length, "bytes") }?;
        AnswerCertificate::decode_with(bytes, table_of(automaton)?, options)
    })
}

/// Frees a certificate of an answer.
#[unsafe(no_mangle)]
pub extern "C" fn reachcert_answer_certificate_free(
    certificate: Option<Box<reachcert_answer_certificate>>,
) {
    drop(certificate);
}
