//! A damaged certificate is an error with its place, never a panic and never another certificate.

use reachcert::circuit::CircuitCertificate;
use reachcert::{AnswerCertificate, AnyCertificate, Certificate, Error, Options, Rule};

use super::golden::{ALL, CASES, Golden, SAME, THREE};
use crate::answers::golden::BOTH_ENDS;
use crate::decoding::*;
use crate::golden::{SEVEN_BINARY, SEVEN_JSON};
use crate::support::raw_circuit::RawCircuit;
use crate::support::seven;

/// The bytes before the question.
const HEADER: usize = 56;

impl Golden {
    #[track_caller]
    fn assert_malformed(&self, bytes: impl AsRef<[u8]>, expected: &str) {
        assert_says(self.decode(bytes), expected);
    }
}

fn spellings(binary: &[u8], json: &str) -> impl Iterator<Item = Vec<u8>> + use<> {
    respellings(json).into_iter().chain([binary.into()])
}

fn is_detected(file: &[u8]) -> bool {
    CircuitCertificate::detect(file, &Options::default()).unwrap().0
}

#[test]
fn every_cut_is_malformed() {
    for golden in ALL {
        let (binary, json) = (golden.binary, golden.json.trim_end());
        (0..binary.len()).for_each(|len| golden.assert_malformed(&binary[..len], "byte "));
        (1..json.len()).for_each(|len| golden.assert_malformed(&json[..len], "line "));
    }
}

#[test]
fn nothing_may_follow() {
    for golden in ALL {
        let expected = format!("byte {}: trailing bytes", golden.binary.len());
        golden.assert_malformed([golden.binary, &[0]].concat(), &expected);
        golden.assert_malformed(golden.json.repeat(2), "trailing characters");
    }
}

#[test]
fn binary_defects_name_their_byte() {
    for (offset, byte, expected) in [
        (0, b'X', "byte 0: not a certificate"),
        (8, 0, "byte 8: format version 0 is unknown"),
        (8, 2, "byte 8: format version 2 is unknown"),
        (64, b'X', "byte 64: `X` is none of the digits 0, 1, x and ="),
        (64, 0, r"byte 64: `\x00` is none of the digits"),
        (74, b'x', "byte 74: the question marks a latch with neither 0 nor 1"),
        (74, b'=', "byte 74: the question marks a latch with neither 0 nor 1"),
    ] {
        SAME.assert_malformed(patched(SAME.binary, offset, &[byte]), expected);
    }
}

/// What still decodes with a byte changed is another certificate, and is encoded with that byte.
#[test]
fn a_certificate_has_one_binary_spelling() {
    for golden in ALL {
        for offset in 1..golden.binary.len() {
            for bytes in [2, b'1', b'=', 0xFF].map(|byte| patched(golden.binary, offset, &[byte])) {
                match golden.decode(&bytes) {
                    Ok(certificate) => assert_eq!(RawCircuit::of(&certificate).bytes(), bytes),
                    Err(Error::Rejected(why)) => {
                        assert!(why.rule == Rule::Circuit && offset < HEADER)
                    }
                    other => assert_says(other, "byte "),
                }
            }
        }
    }
}

/// To reserve room for any of these counts would end in an abort, or in "out of memory".
#[test]
fn a_forged_count_takes_no_memory() {
    for (golden, count) in ALL.iter().flat_map(|it| [(it, 1 << 46), (it, u64::MAX)]) {
        for offset in HEADER..golden.binary.len() - 8 {
            let bytes = [&golden.binary[..offset], &count.to_le_bytes(), &[0xFF; 64]].concat();
            golden.assert_malformed(bytes, "byte ");
        }
    }
}

#[test]
fn json_is_strict() {
    for (from, to, expected) in [
        (r#""version": 1"#, r#""version": 2, "new": 0"#, "format version 2 is unknown"),
        ("reachcert-circuit", "reachcert-circuits", "the format is"),
        (r#""sha256": "0"#, r#""sha256": ""#, "line 2"),
        (r#""gates": 3"#, r#""gates": 4294967299"#, "expected u32"),
        (r#""latches":"11""#, r#""latches":"1x""#, "line 3"),
        (r#""latches":"11""#, r#""latches":11"#, "expected a string of digits"),
        (r#"["0"]"#, r#""0""#, "expected a list"),
        (r#"["0"]"#, "[[48]]", "expected a string of digits"),
        (r#"["0"]"#, r#"["X"]"#, "`X` is none of the digits"),
        (r#"["0"]"#, r#"["0 "]"#, "line 4"),
        (r#""time":0"#, r#""time":-1"#, "expected u32"),
        (r#""time":0"#, r#""time":0.0"#, "expected u32"),
        (r#""cases":[]"#, r#""cases":null"#, "expected a list"),
        ("[[0,2]]", "[[0]]", "invalid length 1"),
        ("[[0,2]]", "[[0,2,0]]", "line 6"),
        ("[[0,2]]", "[2]", "line 6"),
        ("[[0,2]]", &"[".repeat(500_000), "line 6"),
    ] {
        assert!(SAME.json.contains(from), "{from}");
        SAME.assert_malformed(SAME.json.replacen(from, to, 1), expected);
    }
}

#[test]
fn no_json_field_is_unknown_repeated_or_missing() {
    for golden in ALL {
        for_each_wrong_key(golden.json, |json, expected| golden.assert_malformed(json, expected));
    }
}

#[test]
fn no_array_stands_for_a_json_object() {
    for golden in ALL {
        for_each_object_as_array(golden.json, |json, why| golden.assert_malformed(json, why));
    }
}

#[test]
fn json_may_be_reordered_or_saved_by_windows() {
    for golden in ALL {
        let escaped = golden.json.replace("\"x", r#""\u0078"#);
        for bytes in spellings(golden.binary, golden.json).chain([escaped.into()]) {
            assert_eq!(golden.decode(&bytes).unwrap(), golden.decode(golden.binary).unwrap());
            assert!(is_detected(&bytes));
        }
    }
}

#[test]
fn the_header_is_compared_before_the_rest() {
    let unknown_digit = SAME.json.replace("x0", "?0");
    for bytes in [SAME.binary, &SAME.binary[..HEADER], unknown_digit.as_bytes()] {
        assert!(
            matches!(CASES.decode(bytes), Err(Error::Rejected(why)) if why.rule == Rule::Circuit)
        );
    }
}

#[test]
fn a_circuits_certificate_never_passes_for_another_kind() {
    let assert_refused = |bytes: &[u8], expected: &str| {
        assert_says(Certificate::decode(bytes, &seven()), expected);
        assert_says(AnswerCertificate::decode(bytes, &seven()), expected);
        assert_says(AnyCertificate::decode(bytes, &seven()), expected);
    };
    for bytes in spellings(THREE.binary, THREE.json) {
        assert_refused(&bytes, "this is the certificate of a circuit's initialization, not of a");
    }
    for (magic, format) in [(b"REACHCRT", "reachcert"), (b"REACHANS", "reachcert-answer")] {
        let json = THREE.json.replace("reachcert-circuit", format);
        assert_refused(json.as_bytes(), "");
        THREE.assert_malformed(json, "");
        let binary = patched(THREE.binary, 0, magic);
        assert!(AnyCertificate::decode(&binary[..], &seven()).is_err());
        THREE.assert_malformed(binary, "not of a circuit's initialization");
    }
}

#[test]
fn no_other_kind_passes_for_a_circuits_certificate() {
    for (binary, json, format) in [
        (SEVEN_BINARY, SEVEN_JSON, r#""reachcert""#),
        (BOTH_ENDS.binary, BOTH_ENDS.json, r#""reachcert-answer""#),
    ] {
        THREE.assert_malformed(binary, "not of a circuit's initialization");
        for bytes in spellings(binary, json) {
            THREE.assert_malformed(&bytes, "");
            assert!(!is_detected(&bytes));
        }
        let renamed = json.replace(format, r#""reachcert-circuit""#);
        THREE.assert_malformed(renamed, "missing field `circuit`");
        let result = THREE.decode(patched(binary, 0, b"REACHCIR"));
        assert!(matches!(result, Err(Error::Rejected(why)) if why.rule == Rule::Circuit));
    }
}
