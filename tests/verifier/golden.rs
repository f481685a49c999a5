//! Released certificates verify for good. These files are never rewritten; a new format adds more.

use reachcert::{Automaton, Certificate, Encoding, Error, Letter, State, Verdict, verify};

use crate::support::{automaton, lists, seven, six};

pub const SEVEN_BINARY: &[u8] = include_bytes!("../golden/v1-seven.cert");
pub const SEVEN_JSON: &str = include_str!("../golden/v1-seven.json");

#[test]
fn version_1_verifies_and_both_encodings_agree() {
    let six_files: [&[u8]; 2] =
        [include_bytes!("../golden/v1-six.cert"), include_bytes!("../golden/v1-six.json")];
    for (automaton, [binary, json], verdict) in [
        (six(), six_files, Verdict::CompletelyReachable),
        (seven(), [SEVEN_BINARY, SEVEN_JSON.as_bytes()], Verdict::NotCompletelyReachable),
    ] {
        let certificate = Certificate::decode(binary, &automaton).unwrap();
        assert_eq!(certificate, Certificate::decode(json, &automaton).unwrap());
        assert_eq!(verify(&automaton, &certificate).unwrap(), verdict);
        for (encoding, golden) in [(Encoding::Binary, binary), (Encoding::Json, json)] {
            let mut bytes = Vec::new();
            certificate.encode(encoding, &mut bytes).unwrap();
            assert_eq!(bytes, golden);
        }
    }
}

const MANUAL: &str = include_str!("../../docs/certificates.md");

/// The first block of code in this language on a page of the manual.
pub fn block_of(page: &'static str, language: &str) -> &'static str {
    page.split(&format!("```{language}\n")).nth(1).unwrap().split("```").next().unwrap()
}

#[test]
fn the_manuals_json_example_verifies() {
    let certificate = Certificate::decode(block_of(MANUAL, "json").as_bytes(), &seven()).unwrap();
    assert_eq!(verify(&seven(), &certificate).unwrap(), Verdict::NotCompletelyReachable);
    assert_eq!(lists(certificate.complements()), [[0, 5], [1, 6]]);
    assert_eq!(certificate.history().word(6).unwrap(), [1, 0, 0, 0].map(Letter));
    assert!(certificate.history().word(7).is_err() && certificate.history().get(7).is_none());
}

#[test]
fn the_manuals_binary_example_verifies() {
    let automaton = automaton(&[&[1, 1]]);
    let mut bytes =
        [&b"REACHCRT\x01\0\0\0\x02\0\0\0\x01\0\0\0"[..], &automaton.digest().0].concat();
    let digits = block_of(MANUAL, "text").lines().flat_map(|line| line[..23].split_whitespace());
    bytes.extend(digits.map(|byte| u8::from_str_radix(byte, 16).unwrap()));
    let certificate = Certificate::decode(&bytes[..], &automaton).unwrap();
    assert_eq!(verify(&automaton, &certificate).unwrap(), Verdict::NotCompletelyReachable);
}

/// The value is from Python's hashlib. The table is longer than the buffer that it is hashed in.
#[test]
fn the_digest_covers_the_whole_table() {
    let long = Automaton::from_fn(1000, 3, |q, a| State((7 * q.0 + a.0) % 1000)).unwrap();
    assert_eq!(
        long.digest().to_string(),
        "64b13ed443b4fb943b6c4cfbe950aea4706b809e5ab9e4472de733b9e96e5ada"
    );
}

#[test]
fn only_a_complete_table_is_an_automaton() {
    let tables: [&[&[u32]]; 4] = [&[], &[&[]], &[&[0, 2]], &[&[0, 1], &[0]]];
    for rows in tables {
        assert!(matches!(Automaton::from_rows(rows), Err(Error::InvalidArgument(_))), "{rows:?}");
    }
    let root_of_overflow = 1 << (usize::BITS / 2);
    for (states, letters) in
        [(usize::MAX, 2), (root_of_overflow, root_of_overflow), ((1 << 30) + 1, 1)]
    {
        assert!(matches!(
            Automaton::from_fn(states, letters, |q, _| q),
            Err(Error::InvalidArgument(_))
        ));
    }
    let mut changed = six();
    for (state, letter, target) in [(6, 0, 0), (0, 3, 0), (0, 0, 6)] {
        assert!(changed.set_next(State(state), Letter(letter), State(target)).is_err());
    }
    assert_eq!(changed, six());
}
