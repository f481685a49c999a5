//! A damaged certificate is an error with its place, never a panic and never another certificate.

use reachcert::{Certificate, Error, Rule};
use serde_json::Value;

use crate::golden::{SEVEN_BINARY, SEVEN_JSON};
use crate::support::raw::{Raw, step};
use crate::support::{automaton, seven};

#[track_caller]
pub fn assert_says(decoded: reachcert::Result<impl std::fmt::Debug>, expected: &str) {
    match decoded {
        Err(Error::Malformed(message)) => assert!(message.contains(expected), "{message}"),
        other => panic!("{other:?}, not {expected:?}"),
    }
}

#[track_caller]
fn assert_malformed(bytes: impl AsRef<[u8]>, expected: &str) {
    assert_says(Certificate::decode(bytes.as_ref(), &seven()), expected);
}

pub fn patched(file: &[u8], offset: usize, bytes: &[u8]) -> Vec<u8> {
    [&file[..offset], bytes, &file[offset + bytes.len()..]].concat()
}

/// As it is, and as tools and Windows rewrite it.
pub fn respellings(json: &str) -> [Vec<u8>; 7] {
    let sorted = serde_json::from_str::<Value>(json).unwrap();
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        Vec::from_iter(format!("\u{feff}{json}").encode_utf16().flat_map(bytes))
    };
    [
        json.into(),
        format!("{sorted}").into(),
        format!("{sorted:#}").into(),
        format!("\u{feff}{}", json.replace('\n', "\r\n")).into(),
        format!("{:20}{json}", "").into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ]
}

/// Visits the file with each key unknown, repeated or missing, and with what the error must say.
pub fn for_each_wrong_key(json: &str, visit: impl Fn(String, &str)) {
    for (colon, _) in json.match_indices("\":") {
        let (before, field) = json.split_at(json[..colon].rfind('"').unwrap());
        let (name, rest) = field[1..].split_once("\":").unwrap();
        let mut values = serde_json::Deserializer::from_str(rest).into_iter();
        let value: Value = values.next().unwrap().unwrap();
        let without = match rest[values.byte_offset()..].strip_prefix(',') {
            Some(after) => format!("{before}{after}"),
            None => {
                [before.trim_end().trim_end_matches(','), &rest[values.byte_offset()..]].concat()
            }
        };
        visit(format!(r#"{before}"note":0,{field}"#), "unknown field `note`");
        let repeated = format!(r#"{before}"{name}":{value},{field}"#);
        visit(repeated, &format!("duplicate field `{name}`"));
        visit(without, &format!("missing field `{name}`"));
    }
}

/// The same with an array for each object. Left to itself, serde takes an array of a struct's
/// fields, in their order.
pub fn for_each_object_as_array(json: &str, visit: impl Fn(String, &str)) {
    for (start, _) in json.match_indices('{') {
        let (mut array, mut rest) = (Vec::new(), &json[start..]);
        while !rest.starts_with('}') {
            let text = rest.split_once(':').unwrap().1;
            let mut values = serde_json::Deserializer::from_str(text).into_iter::<Value>();
            values.next().unwrap().unwrap();
            array.push(&text[..values.byte_offset()]);
            rest = &text[values.byte_offset()..];
        }
        // The mark gets an array at the top past the test of a file's first byte.
        let changed = format!("\u{FEFF}{}[{}]{}", &json[..start], array.join(","), &rest[1..]);
        visit(changed, "invalid type: sequence, expected a");
    }
}

#[test]
fn every_cut_is_malformed() {
    (0..SEVEN_BINARY.len()).for_each(|len| assert_malformed(&SEVEN_BINARY[..len], "byte "));
    (1..SEVEN_JSON.trim_end().len()).for_each(|len| assert_malformed(&SEVEN_JSON[..len], "line "));
}

#[test]
fn binary_defects_name_their_byte() {
    assert_malformed(patched(SEVEN_BINARY, 0, b"X"), "byte 0: not a certificate");
    assert_malformed(patched(SEVEN_BINARY, 8, &[2]), "byte 8: format version 2 is unknown");
    assert_malformed(patched(SEVEN_BINARY, 52, &[2]), "byte 52: the verdict is 2");
    assert_malformed(patched(SEVEN_BINARY, 68, &[2]), "byte 68: the tag 2 stands for nothing");
    assert_malformed(patched(SEVEN_BINARY, 77, &[0xFF; 8]), "more than the 12 cycle entries");
    assert_malformed(
        [&SEVEN_BINARY[..56], &[0xFF; 8]].concat(),
        "byte 64: the certificate is cut short",
    );
    assert_malformed(
        [SEVEN_BINARY, &[0]].concat(),
        &format!("byte {}: trailing bytes", SEVEN_BINARY.len()),
    );
}

#[test]
fn json_is_strict() {
    for (from, to, expected) in [
        (r#""version": 1"#, r#""version": 2, "new": 0"#, "format version 2 is unknown"),
        (r#""reachcert""#, r#""other""#, r#"the format is "other""#),
        (r#""reachcert""#, r#"{"reachcert": null}"#, "expected a string"),
        (r#""version": 1"#, r#""version": 1, "version": 1"#, "duplicate field"),
        (r#""verdict""#, r#""note": 1, "verdict""#, "line 3, column 7: unknown field `note`"),
        (
            r#""verdict""#,
            r#""verdict": "completely-reachable", "verdict""#,
            "duplicate field `verdict`",
        ),
        (r#""history""#, r#""history": [], "history""#, "duplicate field `history`"),
        (
            r#""complements""#,
            r#""complements": [], "complements""#,
            "duplicate field `complements`",
        ),
        (r#""verdict": "not-completely-reachable","#, "", "missing field `verdict`"),
        ("not-completely", "hardly", "unknown verdict"),
        (r#""states": 7"#, r#""states": 7, "note": 1"#, "unknown field `note`"),
        ("8949", "+949", "64 hex digits"),
        ("8949", "", "64 hex digits"),
        (r#""prefix": null, "#, "", "missing field `prefix`"),
        (r#", "cycle": []"#, "", "missing field `cycle`"),
        (r#""cycle": []"#, r#""cycle": [], "cycle": []"#, "duplicate field `cycle`"),
        (r#""vertex": 0"#, r#""vertex": 0, "vertex": 0"#, "line 5"),
        (r#""vertex": 0"#, r#""vertex": 4294967296"#, "expected u32"),
        (r#""vertex": 0"#, r#""vertex": -1"#, "expected u32"),
        (r#""vertex": 0"#, r#""vertex": 0.0"#, "expected u32"),
        (
            r#"{"vertex": 0, "prefix": null, "letter": 1, "target": 5, "cycle": []}"#,
            "[[0, null, 1, 5], []]",
            "expected a step",
        ),
        ("]]}", "]]} {}", "trailing characters"),
        ("[0, 5]", &"[".repeat(500_000), "line "),
    ] {
        assert!(SEVEN_JSON.contains(from), "{from}");
        assert_malformed(SEVEN_JSON.replacen(from, to, 1), expected);
    }
}

#[test]
fn json_may_be_reordered_or_saved_by_windows() {
    for bytes in respellings(SEVEN_JSON) {
        assert_eq!(
            Certificate::decode(&bytes[..], &seven()).unwrap(),
            Certificate::decode(SEVEN_BINARY, &seven()).unwrap()
        );
    }
}

#[test]
fn the_automaton_limits_each_list() {
    let edge = |cycle: &[u32]| step(0, None, 0, 1, cycle);
    let cases = |extra: usize| {
        [
            (Raw::new(&seven(), vec![edge(&[]); 12 + extra], vec![]), "12 steps"),
            (
                Raw::new(&seven(), vec![edge(&[0; 6]), edge(&vec![0; 6 + extra])], vec![]),
                "12 cycle entries",
            ),
            (Raw::new(&seven(), vec![], vec![vec![]; 7 + extra]), "7 complements"),
            (
                Raw::new(&seven(), vec![], vec![vec![0; 3], vec![0; 4 + extra]]),
                "7 states in complements",
            ),
        ]
    };
    cases(0)
        .iter()
        .for_each(|(raw, _)| assert!(Certificate::decode(&raw.bytes()[..], &seven()).is_ok()));
    cases(1).iter().for_each(|(raw, limit)| assert_malformed(raw.bytes(), limit));
}

#[test]
fn the_header_is_compared_before_the_sizes() {
    let history_first = SEVEN_JSON.lines().nth(1).map(|header| {
        SEVEN_JSON
            .replace(header, "")
            .replace("]]}", &format!("]],{}}}", header.trim_end_matches(',')))
    });
    for bytes in [SEVEN_BINARY, SEVEN_JSON.as_bytes(), history_first.unwrap().as_bytes()] {
        let result = Certificate::decode(bytes, &automaton(&[&[0, 0]]));
        assert!(matches!(result, Err(Error::Rejected(why)) if why.rule == Rule::Automaton));
    }
}

#[test]
fn endless_json_is_not_read_to_its_end() {
    let endless = || std::io::Read::chain(SEVEN_JSON.as_bytes(), std::io::repeat(b' '));
    let (own, other) = (
        Certificate::decode(endless(), &seven()),
        Certificate::decode(endless(), &automaton(&[&[0]])),
    );
    assert!(matches!(own, Err(Error::Malformed(why)) if why.contains("longer than")));
    assert!(matches!(other, Err(Error::Rejected(why)) if why.rule == Rule::Automaton));
}

#[test]
fn a_word_of_an_unverified_history_cannot_loop() {
    let raw =
        Raw::new(&seven(), vec![step(0, Some(1), 0, 1, &[]), step(1, Some(0), 0, 1, &[])], vec![]);
    let certificate = Certificate::decode(&raw.bytes()[..], &seven()).unwrap();
    assert!(certificate.history().word(1).is_err());
}
