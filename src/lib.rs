//! Decides whether a complete DFA is *completely reachable*, finds words that steer it, and proves
//! its answers.
//!
//! An automaton is completely reachable if every nonempty set of states is the image of all states
//! under some word. You need not trust the solver. A verdict, a word, and the claim that there is no
//! word can each come with a certificate, which a small, independent verifier checks.
//!
//! | To | See | Feature |
//! | --- | --- | --- |
//! | [decide, and prove the verdict](#decide-complete-reachability) | [`certificate`] | `solver` |
//! | [check a certificate](#check-a-certificate-offline) | [`certificate`] | none |
//! | [find a word](#find-a-word), and [prove it shortest](#prove-an-answer) | `words` | `solver` |
//! | bring a circuit of any size to a known state | [`circuit`] | `initialize` |
//! | [read a file](#read-a-file) | `formats` | `formats` |
//! | build an automaton from a successor function | `model` | `formats` |
//! | [study automata](#study-an-automaton) | `analysis`, `families`, `paper` | `solver` |
//! | explain a verdict, or draw an automaton | `render` | `render` |
//! | [limit or cancel a call](#limit-or-cancel-a-call) | [`Options`], [`error`] | none |
//!
//! Most items of `certificate`, `words`, `analysis` and `error` can be imported from the root too,
//! as in `use reachcert::{Words, certify}`.
//!
//! # Decide complete reachability
//!
//! States and letters are numbers from 0. This is Černý's automaton: one letter turns a cycle of
//! four states, and the other merges two of them.
//!
//! ```
//! # #[cfg(feature = "solver")] {
//! use reachcert::Automaton;
//! use reachcert::certificate::{Verdict, certify};
//!
//! // One row of targets for each letter.
//! let cerny = Automaton::from_rows(&[[1, 2, 3, 0], [1, 1, 2, 3]])?;
//! let certificate = certify(&cerny)?;
//! assert_eq!(certificate.verdict(), Verdict::CompletelyReachable);
//! # }
//! # Ok::<(), reachcert::Error>(())
//! ```
//!
//! # Check a certificate offline
//!
//! Decoding only reads a certificate. It proves nothing until the verifier has accepted it.
//!
//! ```
//! # #[cfg(feature = "solver")] {
//! use reachcert::certificate::{Certificate, Encoding, Verdict, certify, verify};
//! # let cerny = reachcert::Automaton::from_rows(&[[1, 2, 3, 0], [1, 1, 2, 3]])?;
//!
//! let mut file = Vec::new();
//! certify(&cerny)?.encode(Encoding::Binary, &mut file)?;
//!
//! // Later, or elsewhere, with no solver:
//! let certificate = Certificate::decode(&file[..], &cerny)?;
//! assert_eq!(verify(&cerny, &certificate)?, Verdict::CompletelyReachable);
//! # }
//! # Ok::<(), reachcert::Error>(())
//! ```
//!
//! # Find a word
//!
//! A [`Question`] says where the machine may start, which states it must avoid, and where it has to
//! end. The outcome is a word, a reason why there is none, or "unknown" if the budget runs out.
//!
//! ```
//! # #[cfg(feature = "solver")] {
//! use reachcert::words::{Words, image};
//! use reachcert::{Goal, Options, Question, State};
//! # let cerny = reachcert::Automaton::from_rows(&[[1, 2, 3, 0], [1, 1, 2, 3]])?;
//!
//! // Force the machine into state 2, wherever it starts.
//! let mut question = Question::new(Goal::One);
//! question.target = Some(vec![State(2)]);
//! let answer = Words::of(&cerny).ask(&question, &Options::default())?;
//! let word = answer.outcome.word().expect("this automaton has a reset word");
//! assert_eq!(image(&cerny, &Vec::from_iter(cerny.states()), word)?, [State(2)]);
//! # }
//! # Ok::<(), reachcert::Error>(())
//! ```
//!
//! # Prove an answer
//!
//! ```
//! # #[cfg(feature = "solver")] {
//! use reachcert::certificate::{certify_answer, verify_answer};
//! use reachcert::words::Words;
//! use reachcert::{Goal, Options, Question};
//! # let cerny = reachcert::Automaton::from_rows(&[[1, 2, 3, 0], [1, 1, 2, 3]])?;
//!
//! let question = Question::new(Goal::One);
//! let options = Options::default().with_shortest(true);
//! let answer = Words::of(&cerny).ask(&question, &options)?;
//! let certificate = certify_answer(&cerny, &question, &answer.outcome, &options)?
//!     .expect("the proof fits the budget");
//!
//! // A certificate may be about any question, so demand the one that you mean.
//! let proved = verify_answer(&cerny, &certificate, &Options::default())?;
//! proved.demand(&question, &cerny)?;
//! assert_eq!((proved.length, proved.shortest), (Some(9), true));
//! # }
//! # Ok::<(), reachcert::Error>(())
//! ```
//!
//! # Read a file
//!
//! ```
//! # #[cfg(feature = "formats")] {
//! use reachcert::formats::{ReadOptions, read};
//!
//! let file = "digraph { on -> off [label=flip]; off -> on [label=flip] }";
//! let named = read(file.as_bytes(), &ReadOptions::default())?.single(None)?;
//! assert!(named.warnings().is_empty());
//! assert_eq!(named.automaton().state_count(), 2);
//! # }
//! # Ok::<(), reachcert::Error>(())
//! ```
//!
//! # Study an automaton
//!
//! The *threshold* of a size is the length of a shortest word to the farthest subset of that size.
//!
//! ```
//! # #[cfg(feature = "solver")] {
//! use reachcert::Options;
//! use reachcert::analysis::thresholds;
//! use reachcert::families::Family;
//!
//! let table = thresholds(&Family::Cerny.generate(4, 0)?, &Options::default())?;
//! let single_states = table.sizes().find(|row| row.size == 1).expect("every size has a row");
//! assert_eq!(single_states.threshold, Some(12));
//! # }
//! # Ok::<(), reachcert::Error>(())
//! ```
//!
//! # Limit or cancel a call
//!
//! A budget bounds a search by counting its work, so the result is the same on every machine. For a
//! deadline, or a stop button, give a progress callback. A function whose name ends in `_with` is the
//! one of the shorter name, with [`Options`].
//!
//! ```
//! # #[cfg(feature = "solver")] {
//! use std::ops::ControlFlow;
//!
//! use reachcert::words::Words;
//! use reachcert::{Error, Options};
//! # let cerny = reachcert::Automaton::from_rows(&[[1, 2, 3, 0], [1, 1, 2, 3]])?;
//!
//! let frugal = Options::default().with_budget(3);
//! assert_eq!(Words::of(&cerny).reset(&frugal)?.outcome.name(), "unknown");
//!
//! let stop = |_| ControlFlow::Break(());
//! let stopped = Words::of(&cerny).reset(&Options::default().with_progress(&stop));
//! assert!(matches!(stopped, Err(Error::Cancelled)));
//! # }
//! # Ok::<(), reachcert::Error>(())
//! ```
//!
//! # Features
//!
//! | Feature | Adds |
//! | --- | --- |
//! | none | automata, netlists, questions, certificates and the verifiers |
//! | `solver` | the solver, and the modules `words`, `analysis`, `families` and `paper` |
//! | `formats` | the modules `formats` and `model` |
//! | `initialize` | `circuit::initialize`, with `solver`, `formats` and a SAT solver |
//! | `render` | the module `render`, with `solver` and `formats` |
//! | `ffi` | the C ABI, for whichever of those are on |
//! | `cli` | the program, with `render` and `initialize` |
//!
//! The defaults are `cli` and `ffi`.

// The program names the library as any user does.
#[cfg(feature = "cli")]
extern crate self as reachcert;

#[cfg(feature = "render")]
#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;
mod advice;
mod options;
mod trusted;

#[cfg(feature = "solver")]
pub mod analysis;
#[cfg(feature = "solver")]
mod answer;
#[cfg(feature = "solver")]
mod bounds;
#[cfg(any(feature = "solver", feature = "formats"))]
mod collections;
#[cfg(feature = "solver")]
pub mod families;
#[cfg(feature = "ffi")]
mod ffi;
#[cfg(feature = "formats")]
pub mod formats;
#[cfg(feature = "solver")]
mod graph;
#[cfg(feature = "initialize")]
mod initialize;
#[cfg(feature = "formats")]
pub mod model;
#[cfg(feature = "solver")]
pub mod paper;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod program;
#[cfg(feature = "render")]
pub mod render;
#[cfg(feature = "solver")]
mod sets;
#[cfg(feature = "solver")]
mod solve;
#[cfg(feature = "formats")]
mod table;
#[cfg(feature = "solver")]
mod witness;
#[cfg(feature = "solver")]
pub mod words;

pub use options::{EngineRun, Options, Progress};
pub use trusted::{Automaton, Goal, Letter, Question, State, StateSets};

/// Certificates: making them, storing them and checking them.
///
/// Two kinds are about an automaton, and a third is in [`circuit`]. None can pass for another.
///
/// | Proves | Type | Made by | Checked by |
/// | --- | --- | --- | --- |
/// | a [`Verdict`] | [`Certificate`] | `certify` | [`verify()`] |
/// | the answer to a [`Question`] | [`AnswerCertificate`] | `certify_answer` | [`verify_answer()`] |
///
/// [`AnyCertificate`] reads a file of either kind. Checking needs no feature. Making a certificate,
/// like `decide` and `Solver`, needs the feature `solver`.
pub mod certificate {
    #[cfg(feature = "solver")]
    pub use crate::solve::{Solver, certify, certify_with, decide};
    pub use crate::trusted::{
        AnswerCertificate, AnyCertificate, Certificate, CertifiedLetters, CertifiedWord, Digest,
        Encoding, History, ProvedAnswer, Step, Verdict, Vertex, verify, verify_answer, verify_with,
    };
    #[cfg(feature = "solver")]
    pub use crate::words::certify::certify_answer;
}

pub mod circuit {
    //! Bringing a sequential circuit of any size to a known state, whatever state it powers up in.
    //!
    //! A [`Netlist`] comes from an AIGER file, or from a [`Circuit`] in memory. `initialize`, which
    //! needs the feature of that name, answers a [`CircuitQuestion`] and makes a
    //! [`CircuitCertificate`]. [`verify_circuit`] checks one, and needs no feature.

    #[cfg(feature = "initialize")]
    pub use crate::initialize::initialize;
    pub use crate::trusted::aiger::{Circuit, Netlist};
    pub use crate::trusted::circuit::{
        CircuitAnswer, CircuitCertificate, CircuitOutcome, CircuitQuestion, InputRole,
        verify_circuit,
    };
}

/// How a call fails. "Not completely reachable", "no such word" and "unknown" are never errors.
///
/// Most calls return an [`Error`]. Those that read a caller's file or model return a
/// [`DetailedError`], which adds an [`ErrorKind`] and a [`Place`] to branch on. The operator `?`
/// turns either into the other, and a plain `Error` keeps only the message.
///
/// An invalid certificate is [`Error::Rejected`], whose [`Rejection`] names the broken [`Rule`].
pub mod error {
    pub use crate::advice::{Remedy, Setting, Warning};
    pub use crate::trusted::{DetailedError, Error, ErrorKind, Place, Rejection, Result, Rule};
}

// The root has these names too. They are hidden only so that the reference lists each item once.
#[cfg(feature = "solver")]
#[doc(hidden)]
pub use {
    analysis::{
        Analysis, Cause, Explanation, LetterReason, SizeThreshold, ThresholdSearch, Thresholds,
        census, minimal_alphabet, sufficient_letters, sufficient_letters_with,
        thresholds::thresholds,
    },
    certificate::{Solver, certify, certify_answer, certify_with, decide},
    words::{
        Answer, Disproof, Obstacle, Outcome, Words, image, image_with, preimage, preimage_with,
    },
};
#[doc(hidden)]
pub use {
    certificate::{
        AnswerCertificate, AnyCertificate, Certificate, CertifiedLetters, CertifiedWord, Digest,
        Encoding, History, ProvedAnswer, Step, Verdict, Vertex, verify, verify_answer, verify_with,
    },
    error::{DetailedError, Error, ErrorKind, Place, Rejection, Result, Rule},
};

#[cfg(all(doctest, feature = "solver"))]
#[doc = include_str!("../README.md")]
struct TheReadmesRustRuns;
