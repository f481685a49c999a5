//! What the fuzz targets demand of any input, beyond not panicking.

mod circuits;
#[path = "../../tests/support/mod.rs"]
mod support;

pub use circuits::{circuit_certificate, netlist};
use reachcert::formats::{Completion, Format, NamedAutomaton, ReadOptions, read};
use reachcert::{
    AnswerCertificate, AnyCertificate, Automaton, Certificate, Encoding, Error, Goal, Options,
    Question, State, certify, paper, verify,
};
use support::raw::Raw;
use support::raw_answer::RawAnswer;
use support::{brute, lists, literal, literal_answer, seven};

/// A refusal names a line, and what is read survives every format that takes it.
pub fn reader(format: Option<Format>, bytes: &[u8]) {
    let mut options = ReadOptions::default();
    (options.format, options.max_transitions) = (format, 1 << 10);
    // The length picks the options, so that the seeds can be ordinary files.
    options.complete = [None, Some(Completion::Loop), Some(Completion::Sink)][bytes.len() % 3];
    options.whole_labels = bytes.len() % 5 == 0;
    options.split_labels = bytes.len() % 5 == 1;
    options.keep_ports = bytes.len() % 2 == 0;
    options.legacy = bytes.len() % 11 == 0;
    options.output_separator = [" / ", ":", ""].get(bytes.len() % 7).map(|&text| text.into());
    options.transpose = format == Some(Format::Csv) && bytes.len() % 17 == 1;
    options.mealy = bytes.len() % 4 < 2;
    options.any_state = bytes.len() % 8 < 4;
    if format == Some(Format::Aiger) && bytes.len() % 7 < 2 {
        options.hold = vec![("i0".into(), bytes.len() % 7 == 0)];
    }
    options.letters = ["a", "0", "01"].get(bytes.len() % 13).map(|&name| vec![name.into()]);
    options.columns = (bytes.len() % 17 == 0).then(|| ["to", "input", "from"].map(String::from));
    match read(bytes, &options).and_then(Iterator::collect::<Result<Vec<_>, _>>) {
        Ok(automata) => assert_round_trips(&automata[0]),
        Err(Error::InvalidArgument(_)) if options.columns.is_some() => {}
        Err(error) => {
            assert!(matches!(&error, Error::Malformed(why) if why.contains("line ")), "{error}")
        }
    }
}

fn assert_round_trips(named: &NamedAutomaton) {
    for &format in Format::WRITABLE {
        let mut file = Vec::new();
        if named.write(format, &mut file).is_ok() {
            let again = read(&file[..], &ReadOptions::default()).and_then(|all| all.single(None));
            let same = again.as_ref().is_ok_and(|again| again.automaton() == named.automaton());
            assert!(same, "{again:?}\n{}", String::from_utf8_lossy(&file));
        }
    }
}

/// The bytes as a whole certificate, and behind a valid header.
pub fn binary_certificate(bytes: &[u8]) {
    let automaton = seven();
    let header = &Raw::new(&automaton, Vec::new(), Vec::new()).bytes()[..52];
    assert_sound(&automaton, bytes);
    assert_sound(&automaton, &[header, bytes].concat());
}

/// The same in JSON.
pub fn json_certificate(bytes: &[u8]) {
    let automaton = seven();
    let header = json_header("reachcert", &automaton);
    assert_sound(&automaton, bytes);
    assert_sound(&automaton, &[header.as_bytes(), bytes].concat());
}

fn json_header(format: &str, seven: &Automaton) -> String {
    let about = format!(r#"{{"states": 7, "letters": 4, "sha256": "{}"}}"#, seven.digest());
    format!(r#"{{"format": "{format}", "version": 1, "automaton": {about},"#)
}

/// What decodes encodes to itself, and is accepted exactly if it keeps the literal rules.
fn assert_sound(automaton: &Automaton, bytes: &[u8]) {
    let Ok(certificate) = Certificate::decode(bytes, automaton) else { return };
    for encoding in [Encoding::Binary, Encoding::Json] {
        let mut encoded = Vec::new();
        certificate.encode(encoding, &mut encoded).unwrap();
        assert_eq!(Certificate::decode(&encoded[..], automaton).unwrap(), certificate);
    }
    let completely_reachable = certificate.verdict() == reachcert::Verdict::CompletelyReachable;
    let raw = Raw { completely_reachable, ..Raw::of(automaton, &certificate) };
    let accepted = verify(automaton, &certificate).is_ok();
    assert_eq!(accepted, literal::check(automaton, &raw).is_some());
    assert!(!accepted || raw.complements == brute::complements(automaton));
}

/// The bytes as a whole certificate of an answer, and behind a valid header of each encoding.
pub fn answer(bytes: &[u8]) {
    let automaton = seven();
    let binary = RawAnswer::new(&automaton, &Question::new(Goal::One)).bytes();
    let json = json_header("reachcert-answer", &automaton);
    for header in [&[], &binary[..52], json.as_bytes()] {
        assert_sound_answer(&automaton, &[header, bytes].concat());
    }
}

/// As [`assert_sound`], and it is never taken for a verdict.
fn assert_sound_answer(automaton: &Automaton, bytes: &[u8]) {
    let options = &Options::default();
    let Ok(certificate) = AnswerCertificate::decode_with(bytes, automaton, options) else { return };
    assert!(Certificate::decode(bytes, automaton).is_err());
    for encoding in [Encoding::Binary, Encoding::Json] {
        let mut encoded = Vec::new();
        certificate.encode_with(encoding, &mut encoded, options).unwrap();
        let decoded = AnyCertificate::decode_with(&encoded[..], automaton, options).unwrap();
        assert_eq!(decoded, AnyCertificate::Answer(certificate.clone()));
    }
    let raw = RawAnswer::of(&certificate);
    assert!(!bytes.starts_with(b"REACHANS") || raw.bytes() == bytes);
    let accepted = reachcert::verify_answer(automaton, &certificate, options).is_ok();
    assert_eq!(accepted, literal_answer::judge(automaton, &raw).is_ok());
}

/// The bytes edit identity letters by swaps and merges, which keeps histories deep.
pub fn solve(bytes: &[u8]) {
    let [states, letters, edits @ ..] = bytes else { return };
    let (states, letters) = (usize::from(states % 10) + 1, usize::from(letters % 6) + 1);
    let mut rows = vec![Vec::from_iter(0..states as u32); letters];
    for edit in edits.chunks_exact(2) {
        let (kind, pair) = (edit[0], edit[1]);
        let row = &mut rows[usize::from(kind >> 2) % letters];
        let (p, q) = (usize::from(pair >> 4) % states, usize::from(pair & 15) % states);
        if kind & 3 == 0 { row[p] = row[q] } else { row.swap(p, q) }
    }
    let automaton =
        Automaton::from_fn(states, letters, |q, a| State(rows[a.index()][q.index()])).unwrap();
    let certificate = certify(&automaton).unwrap();
    assert!(literal::check(&automaton, &Raw::of(&automaton, &certificate)).is_some());
    assert_eq!(lists(certificate.complements()), brute::complements(&automaton));
    assert_eq!(
        paper::complements(&automaton, &Options::default()).unwrap(),
        *certificate.complements()
    );
}
