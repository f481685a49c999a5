//! Released certificates verify for good. These files are never rewritten; a new format adds more.

use reachcert::{AnswerCertificate, Encoding};

use crate::support::literal_answer::{Proved, judge};
use crate::support::raw_answer::RawAnswer;
use crate::support::seven;

/// Each is about the seven-state example.
pub struct Golden {
    pub binary: &'static [u8],
    pub json: &'static str,
    proved: Proved,
}

macro_rules! golden {
    ($name:literal, $proved:expr) => {
        Golden {
            binary: include_bytes!(concat!("../../golden/answer-v1-", $name, ".cert")),
            json: include_str!(concat!("../../golden/answer-v1-", $name, ".json")),
            proved: $proved,
        }
    };
}

const fn found(length: u64, shortest: bool) -> Proved {
    Proved { length: Some(length), shortest, witness: false }
}

const fn none(witness: bool) -> Proved {
    Proved { length: None, shortest: false, witness }
}

pub const BOTH_ENDS: Golden = golden!("both-ends", found(4, true));
pub const REGION: Golden = golden!("region", none(false));
pub const WITNESS: Golden = golden!("witness", none(true));

pub const ALL: [Golden; 8] = [
    golden!("word", found(3, false)),
    golden!("phrases", found(11, false)),
    BOTH_ENDS,
    golden!("images", none(false)),
    golden!("preimages", none(false)),
    REGION,
    golden!("predecessors", none(false)),
    WITNESS,
];

pub fn decoded(bytes: &[u8]) -> AnswerCertificate {
    AnswerCertificate::decode(bytes, &seven()).unwrap()
}

#[test]
fn version_1_verifies_and_both_encodings_agree() {
    for Golden { binary, json, proved } in ALL {
        let raw = RawAnswer::from_bytes(binary);
        assert_eq!(raw.bytes(), binary);
        assert_eq!(judge(&seven(), &raw), Ok(proved));
        let certificate = decoded(binary);
        assert_eq!(certificate, decoded(json.as_bytes()));
        for (encoding, golden) in [(Encoding::Binary, binary), (Encoding::Json, json.as_bytes())] {
            let mut bytes = Vec::new();
            certificate.encode(encoding, &mut bytes).unwrap();
            assert_eq!(bytes, golden);
        }
    }
}
