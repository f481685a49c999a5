//! The kind of a certificate is told from its magic or its parsed `format`, and from nothing else.

use std::io::{Read, repeat};

use reachcert::{AnswerCertificate, AnyCertificate, Certificate, Encoding, Error, Rule};
use serde_json::Value;

use crate::answers::golden::{BOTH_ENDS, decoded};
use crate::decoding::assert_says;
use crate::golden::{SEVEN_BINARY, SEVEN_JSON};
use crate::support::raw_answer::RawAnswer;
use crate::support::{seven, six};

fn decode_any(input: impl Read) -> reachcert::Result<AnyCertificate> {
    AnyCertificate::decode(input, &seven())
}

/// The object with its keys in every order.
fn key_orders(json: &str) -> Vec<String> {
    let Ok(Value::Object(object)) = serde_json::from_str(json) else { panic!("{json}") };
    let mut orders = vec![Vec::new()];
    for (key, value) in &object {
        let mut longer = Vec::new();
        for order in &orders {
            for place in 0..=order.len() {
                longer.push(
                    [&order[..place], &[format!("{key:?}:{value}")], &order[place..]].concat(),
                );
            }
        }
        orders = longer;
    }
    orders.iter().map(|fields| format!("{{{}}}", fields.join(","))).collect()
}

#[test]
fn neither_white_space_nor_the_order_of_keys_hides_the_kind() {
    let verdict = Certificate::decode(SEVEN_BINARY, &seven()).unwrap();
    let answer = decoded(BOTH_ENDS.binary);
    for padding in [String::new(), " ".repeat(5_000)] {
        for json in key_orders(SEVEN_JSON) {
            let file = format!("{padding}{json}");
            assert_eq!(
                decode_any(file.as_bytes()).unwrap(),
                AnyCertificate::Verdict(verdict.clone())
            );
        }
        for json in key_orders(BOTH_ENDS.json) {
            let file = format!("{padding}{json}");
            assert_eq!(AnswerCertificate::decode(file.as_bytes(), &seven()).unwrap(), answer);
            assert_eq!(
                decode_any(file.as_bytes()).unwrap(),
                AnyCertificate::Answer(answer.clone())
            );
            assert_says(
                Certificate::decode(file.as_bytes(), &seven()),
                "an answer, not of a verdict",
            );
        }
    }
}

#[test]
fn the_format_counts_as_it_is_parsed() {
    let escaped =
        BOTH_ENDS.json.replace("answer", r"\u0061nswer").replace("question", r"\u0071uestion");
    let answer = AnyCertificate::Answer(decoded(BOTH_ENDS.binary));
    assert_eq!(decode_any(escaped.as_bytes()).unwrap(), answer);

    let nested = SEVEN_JSON.replacen('{', r#"{"answer": {"format": "reachcert-answer"}, "#, 1);
    assert_says(decode_any(nested.as_bytes()), "unknown field `answer`");
    let repeated = SEVEN_JSON.replacen('{', r#"{"format": "reachcert-answer", "#, 1);
    assert_says(decode_any(repeated.as_bytes()), "duplicate field `format`");
}

#[test]
fn an_answer_may_name_its_format_beyond_the_size_of_any_verdict() {
    let mut long = RawAnswer::from_bytes(BOTH_ENDS.binary);
    long.word.as_mut().unwrap().symbols = vec![0; 600_000];
    let certificate = decoded(&long.bytes());
    let mut json = Vec::new();
    certificate.encode(Encoding::Json, &mut json).unwrap();
    let sorted = serde_json::from_slice::<Value>(&json).unwrap().to_string();
    assert!(sorted.find("format").unwrap() > (1 << 20) + 2048 * 7);
    assert!(decode_any(sorted.as_bytes()).unwrap() == AnyCertificate::Answer(certificate));
}

#[test]
fn a_file_that_could_be_a_verdict_keeps_the_size_limit() {
    for start in ["", "{", r#"{"history": ["#, r#"{"format": "reachcert", "answer": "#, SEVEN_JSON]
    {
        let mut spaces = repeat(b' ').take(4 << 20);
        assert_says(decode_any(start.as_bytes().chain(&mut spaces)), "longer than");
        assert!(spaces.limit() > 2 << 20, "too much was read after {start:?}");
    }
    let oversized = SEVEN_JSON.as_bytes().chain(repeat(b' ').take(4 << 20));
    let result = AnyCertificate::decode(oversized, &six());
    assert!(matches!(result, Err(Error::Rejected(why)) if why.rule == Rule::Automaton));
}

#[test]
#[cfg(feature = "formats")]
fn a_certificate_in_place_of_the_automaton_is_named() {
    use reachcert::formats::{ReadOptions, read};

    for (binary, json, kind) in
        [(SEVEN_BINARY, SEVEN_JSON, "a verdict"), (BOTH_ENDS.binary, BOTH_ENDS.json, "an answer")]
    {
        for file in crate::decoding::respellings(json).into_iter().chain([binary.into()]) {
            let message = read(&file[..], &ReadOptions::default()).unwrap_err().to_string();
            assert!(message.contains(&format!("certificate of {kind}")), "{message}");
            assert!(message.contains("not an automaton"), "{message}");
        }
    }
}
