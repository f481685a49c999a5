//! `reachcert._native`: the library's public API, in numbers. The Python package around it turns
//! those into the user's own states and letters, and `_native.pyi` lists what is here.
//!
//! A list that can be long crosses as bytes (see [`values`]). A record crosses as a dict: a struct
//! here, and a `TypedDict` in `_native.pyi`.
//! Long calls go through [`call`], which releases the GIL and watches for Ctrl-C.

mod answer_proof;
mod automaton;
mod building;
mod call;
mod census;
mod certified_word;
mod checks;
mod circuit_proof;
mod errors;
mod gates;
mod memory;
mod netlist;
mod program;
mod proof;
mod question;
mod reading;
mod study;
mod values;
mod words;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::answer_proof::{AnswerProof, certify_answer, decode_answer};
    #[pymodule_export]
    use crate::automaton::Table;
    #[pymodule_export]
    use crate::building::{explore, from_rows, generate};
    #[pymodule_export]
    use crate::census::{Enumeration, count_resets, count_thresholds};
    #[pymodule_export]
    use crate::certified_word::{CertifiedWord, WordReader};
    #[pymodule_export]
    use crate::checks::{Checks, gap_signs, list_columns};
    #[pymodule_export]
    use crate::circuit_proof::{CircuitProof, decode_circuit, initialize};
    #[pymodule_export]
    use crate::netlist::{Netlist, netlist_of_circuit, read_netlist};
    #[pymodule_export]
    use crate::program::{main, replace};
    #[pymodule_export]
    use crate::proof::{Proof, certify, decode};
    #[pymodule_export]
    use crate::reading::{from_json, read, read_circuit};
    #[pymodule_export]
    use crate::study::{Analysis, decide, test_witness, thresholds};
    #[pymodule_export]
    use crate::words::Words;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
