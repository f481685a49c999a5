//! A damaged certificate is an error with its place, never a panic and never another certificate.

use reachcert::{AnswerCertificate, AnyCertificate, Certificate, Encoding, Error, Rule};

use super::golden::{ALL, BOTH_ENDS, WITNESS, decoded};
use crate::decoding::{
    assert_says, for_each_object_as_array, for_each_wrong_key, patched, respellings,
};
use crate::golden::{SEVEN_BINARY, SEVEN_JSON};
use crate::support::raw_answer::RawAnswer;
use crate::support::{seven, six};

fn decode(bytes: &[u8]) -> reachcert::Result<AnswerCertificate> {
    AnswerCertificate::decode(bytes, &seven())
}

fn decode_any(bytes: &[u8]) -> reachcert::Result<AnyCertificate> {
    AnyCertificate::decode(bytes, &seven())
}

#[track_caller]
fn assert_malformed(bytes: impl AsRef<[u8]>, expected: &str) {
    assert_says(decode(bytes.as_ref()), expected);
    assert_says(decode_any(bytes.as_ref()), "");
}

#[test]
fn every_cut_is_malformed() {
    for golden in ALL {
        let (binary, json) = (golden.binary, golden.json.trim_end());
        (0..binary.len()).for_each(|len| assert_malformed(&binary[..len], "byte "));
        (1..json.len()).for_each(|len| assert_malformed(&json[..len], "line "));
    }
}

#[test]
fn nothing_may_follow() {
    for golden in ALL {
        let expected = format!("byte {}: trailing bytes", golden.binary.len());
        assert_malformed([golden.binary, &[0]].concat(), &expected);
        assert_malformed(golden.json.repeat(2), "trailing characters");
    }
}

#[test]
fn binary_defects_name_their_byte() {
    let assert_patch = |offset, byte, expected: &str| {
        let bytes = patched(WITNESS.binary, offset, &[byte]);
        assert_malformed(bytes, &format!("byte {offset}: {expected}"));
    };
    assert_patch(0, b'X', "not a certificate");
    assert_patch(8, 0, "format version 0 is unknown");
    assert_patch(8, 2, "format version 2 is unknown");
    assert_patch(52, 4, "unknown goal 4");
    // The tags of the seven optional fields, and `complements`.
    for offset in [56, 57, 86, 87, 88, 89, 90] {
        assert_patch(offset, 2, "the tag 2 stands for nothing");
    }
    assert_patch(91, 2, "a flag is 2, not 0 or 1");
}

/// What still decodes with a byte changed is another certificate, and is encoded with that byte.
#[test]
fn a_certificate_has_one_binary_spelling() {
    for golden in ALL {
        for (offset, byte) in (1..golden.binary.len()).flat_map(|at| [(at, 2), (at, 0xFF)]) {
            let bytes = patched(golden.binary, offset, &[byte]);
            match decode(&bytes) {
                Ok(certificate) => assert_eq!(RawAnswer::of(&certificate).bytes(), bytes),
                Err(Error::Rejected(why)) => assert_eq!(why.rule, Rule::Automaton),
                other => assert_says(other, "byte "),
            }
        }
    }
}

/// To reserve room for any of these counts would end in an abort, or in "out of memory".
#[test]
fn a_forged_count_takes_no_memory() {
    for (golden, count) in ALL.iter().flat_map(|it| [(it, 1 << 46), (it, u64::MAX)]) {
        for offset in 56..golden.binary.len() - 8 {
            let bytes = [&golden.binary[..offset], &count.to_le_bytes(), &[0xFF; 64]].concat();
            assert_malformed(bytes, "byte ");
        }
    }
}

#[test]
fn json_is_strict() {
    for (from, to, expected) in [
        (r#""version": 1"#, r#""version": 2, "new": 0"#, "format version 2 is unknown"),
        ("reachcert-answer", "reachcert-answers", "the format is"),
        (r#""within""#, r#""near""#, r#"unknown goal "near""#),
        (r#""within""#, r#""Within""#, "unknown goal"),
        (r#""within""#, r#"{"within":null}"#, "expected a string"),
        (r#""within""#, "1", "line 3"),
        (r#""depth":0"#, r#""depth":4294967296"#, "expected u32"),
        (r#""depth":0"#, r#""depth":-1"#, "expected u32"),
        (r#""depth":0"#, r#""depth":0.0"#, "expected u32"),
        (r#""exact":false"#, r#""exact":0"#, "expected a boolean"),
        (r#""hints":[]"#, r#""hints":null"#, "expected a list"),
        (r#""phrases":[]"#, r#""phrases":[[0]]"#, "invalid length 1"),
        (r#""phrases":[]"#, r#""phrases":[[0,0,0]]"#, "line 4"),
        (r#""hints":[]"#, &format!(r#""hints":{}"#, "[".repeat(500_000)), "line 4"),
    ] {
        assert!(BOTH_ENDS.json.contains(from), "{from}");
        assert_malformed(BOTH_ENDS.json.replacen(from, to, 1), expected);
    }
}

#[test]
fn no_json_field_is_unknown_repeated_or_missing() {
    for json in ALL.map(|golden| golden.json) {
        for_each_wrong_key(json, assert_malformed);
    }
}

#[test]
fn no_array_stands_for_a_json_object() {
    for json in ALL.map(|golden| golden.json) {
        for_each_object_as_array(json, assert_malformed);
    }
}

#[test]
fn json_may_be_reordered_or_saved_by_windows() {
    // With sorted keys, all of a long answer comes before the name of the format.
    let mut long = RawAnswer::from_bytes(BOTH_ENDS.binary);
    long.word.as_mut().unwrap().symbols = vec![0; 10_000];
    for binary in ALL.iter().map(|golden| golden.binary).chain([&long.bytes()[..]]) {
        let certificate = decoded(binary);
        let mut json = Vec::new();
        certificate.encode(Encoding::Json, &mut json).unwrap();
        for bytes in respellings(&String::from_utf8(json).unwrap()) {
            assert_eq!(decoded(&bytes), certificate);
            assert_eq!(decode_any(&bytes).unwrap(), AnyCertificate::Answer(certificate.clone()));
        }
    }
}

#[test]
fn the_header_is_compared_before_the_rest() {
    let unknown_goal = WITNESS.json.replace("extend", "near");
    for bytes in [WITNESS.binary, &WITNESS.binary[..52], unknown_goal.as_bytes()] {
        let result = AnswerCertificate::decode(bytes, &six());
        assert!(matches!(result, Err(Error::Rejected(why)) if why.rule == Rule::Automaton));
    }
}

#[test]
fn an_answer_never_passes_for_a_verdict() {
    for golden in ALL {
        for bytes in respellings(golden.json).into_iter().chain([golden.binary.into()]) {
            assert_says(Certificate::decode(&bytes[..], &seven()), "an answer, not of a verdict");
        }
        let renamed = golden.json.replace("reachcert-answer", "reachcert");
        for bytes in [patched(golden.binary, 0, b"REACHCRT"), renamed.into()] {
            assert_says(Certificate::decode(&bytes[..], &seven()), "");
            assert_malformed(bytes, "");
        }
    }
}

#[test]
fn a_verdict_never_passes_for_an_answer() {
    let verdict = AnyCertificate::Verdict(Certificate::decode(SEVEN_BINARY, &seven()).unwrap());
    assert_says(decode(SEVEN_BINARY), "a verdict, not of an answer");
    assert_eq!(decode_any(SEVEN_BINARY).unwrap(), verdict);
    for bytes in respellings(SEVEN_JSON) {
        assert_says(decode(&bytes), r#"the format is "reachcert""#);
        assert_eq!(decode_any(&bytes).unwrap(), verdict);
    }
    assert_malformed(patched(SEVEN_BINARY, 0, b"REACHANS"), "byte ");
    assert_malformed(
        SEVEN_JSON.replace("reachcert", "reachcert-answer"),
        "unknown field `verdict`",
    );
}
