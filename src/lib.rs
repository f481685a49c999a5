//! Decides whether a complete DFA is *completely reachable*, and proves the answer.
//!
//! An automaton is completely reachable if every nonempty set of states is the image of all states
//! under some word. The solver takes near-linear time, and you need not trust it: either verdict
//! comes with a [`Certificate`] that the small, independent [`verify()`] checks in linear time.
//!
//! ```
//! # #[cfg(feature = "solver")] {
//! use reachcert::{Automaton, Certificate, Encoding, Verdict, certify, verify};
//!
//! // One row of targets for each letter.
//! let automaton = Automaton::from_rows(&[[1, 2, 3, 0], [1, 1, 2, 3]])?;
//! let mut file = Vec::new();
//! certify(&automaton)?.encode(Encoding::Binary, &mut file)?;
//!
//! // Later, or elsewhere, with no solver:
//! let certificate = Certificate::decode(&file[..], &automaton)?;
//! assert_eq!(verify(&automaton, &certificate)?, Verdict::CompletelyReachable);
//! # }
//! # Ok::<(), reachcert::Error>(())
//! ```
//!
//! | Feature | Adds |
//! | --- | --- |
//! | none | automata, certificates and the verifier |
//! | `solver` | the solver, words, thresholds, the paper's algorithms, analysis, families and censuses |
//! | `formats` | reading and writing automaton files, and automata from models |
//! | `render` | text and pictures for people, with `solver` and `formats` |
//! | `ffi` | the C ABI, for whichever of those are on |
//! | `cli` | the program, with `render` |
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

pub use options::{EngineRun, Options, Progress};
pub use trusted::{
    AnswerCertificate, AnyCertificate, Automaton, Certificate, DetailedError, Digest, Encoding,
    Error, ErrorKind, Goal, History, Letter, Place, ProvedAnswer, Question, Rejection, Result,
    Rule, State, StateSets, Step, Verdict, Vertex, verify, verify_answer, verify_with,
};

#[cfg(feature = "solver")]
mod analysis;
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
mod words;

#[cfg(feature = "solver")]
pub use {
    analysis::explanation::{Cause, Explanation, LetterReason},
    analysis::thresholds::{SizeThreshold, ThresholdSearch, Thresholds, thresholds},
    analysis::{census, minimal_alphabet, sufficient_letters, sufficient_letters_with},
    answer::{Answer, Disproof, Obstacle, Outcome},
    bounds::Analysis,
    sets::{image, image_with, preimage, preimage_with},
    solve::{Solver, certify, certify_with, decide},
    words::{Words, certify_answer},
};

#[cfg(all(doctest, feature = "solver"))]
#[doc = include_str!("../README.md")]
struct TheReadmesRustRuns;
