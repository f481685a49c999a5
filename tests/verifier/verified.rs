//! `reachcert-verified`, which is extracted from the Coq proof, against `reachcert verify`.
//!
//! The two programs must exit alike on the same files. These tests need `make proof`, so they are
//! ignored unless asked for; `.ci/proof` does both. `FORGERIES_PER_RULE=5000` makes it a long run.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::PathBuf;
use std::process::Command;

use fastrand::Rng;
use reachcert::families::{Family, shuffle};
use reachcert::{
    Automaton, Certificate, Error, Goal, Letter, ProvedAnswer, Question, State, certify,
};
use tempfile::TempDir;

use crate::answers;
use crate::forgery::{honest_certificate, small_automaton};
use crate::golden::{SEVEN_BINARY, SEVEN_JSON};
use crate::mutations::for_each_forgery;
use crate::support::questions::random_question;
use crate::support::raw::{Raw, deepest};
use crate::support::raw_answer::{RawAnswer, Word};
use crate::support::{automaton, literal, seven, six};

const SIX_BINARY: &[u8] = include_bytes!("../golden/v1-six.cert");
const DIGEST: Range<usize> = 20..52;
const RULES_OF_EITHER_KIND: usize = 11;

fn verified_program() -> PathBuf {
    let built = concat!(env!("CARGO_MANIFEST_DIR"), "/target/proof/reachcert-verified");
    std::env::var_os("REACHCERT_VERIFIED").map_or(built.into(), PathBuf::from)
}

fn plain(automaton: &Automaton) -> String {
    let mut text = format!("{} {}\n", automaton.letter_count(), automaton.state_count());
    for state in automaton.states() {
        let targets = automaton.letters().map(|letter| automaton.next(state, letter).to_string());
        text += &Vec::from_iter(targets).join(" ");
        text += "\n";
    }
    text
}

#[derive(Debug)]
pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

/// A folder with the files `table` and `cert`. A circuit takes the place of the table.
pub struct Files(TempDir);

impl Files {
    pub fn new(table: impl AsRef<[u8]>, certificate: &[u8]) -> Self {
        let folder = TempDir::new().unwrap();
        std::fs::write(folder.path().join("table"), table).unwrap();
        std::fs::write(folder.path().join("cert"), certificate).unwrap();
        Self(folder)
    }

    pub fn run(&self, command: &mut Command) -> Ran {
        let output = command.current_dir(&self.0).output().expect("`make proof` builds it");
        Ran {
            code: output.status.code().expect("an exit, not a signal"),
            out: String::from_utf8_lossy(&output.stdout).into(),
            err: String::from_utf8_lossy(&output.stderr).into(),
        }
    }

    /// Runs a script in which `$0` is the verified checker.
    pub fn shell(&self, script: &str) -> Ran {
        self.run(Command::new("sh").args(["-c", script]).arg(verified_program()))
    }

    pub fn verified(&self, option: &str) -> Ran {
        self.run(Command::new(verified_program()).args([option, "table", "cert"]))
    }

    fn rust(&self, options: &[&str]) -> Ran {
        let arguments = ["verify", "--format", "plain", "table", "cert"];
        self.run(Command::new(env!("CARGO_BIN_EXE_reachcert")).args(arguments).args(options))
    }
}

/// What the verified checker did, once the two programs are seen to agree.
#[track_caller]
fn compare(table: impl AsRef<[u8]>, certificate: &[u8]) -> Ran {
    let files = Files::new(&table, certificate);
    let (verified, rust) = (files.verified("--complements"), files.rust(&[]));
    let verdict = verified.out.lines().next();
    let same_verdict = rust.code != 0 || verdict.is_some_and(|line| rust.out.contains(line));
    assert!(
        verified.code == rust.code && same_verdict,
        "{verified:?}\n{rust:?}\n{:?}\n{certificate:?}",
        String::from_utf8_lossy(table.as_ref())
    );
    verified
}

/// The same, and an accepted certificate's complements are printed as they stand in it.
#[track_caller]
fn compare_raw(automaton: &Automaton, raw: &Raw) -> Ran {
    let ran = compare(plain(automaton), &raw.bytes());
    if ran.code == 0 {
        let set = |line: &str| Vec::from_iter(line.split(' ').map(|q| q.parse::<u32>().unwrap()));
        assert_eq!(Vec::from_iter(ran.out.lines().skip(1).map(set)), raw.complements);
    }
    ran
}

fn certified(automaton: &Automaton) -> Raw {
    Raw::of(automaton, &certify(automaton).unwrap())
}

#[test]
#[ignore = "needs `make proof`"]
fn both_accept_the_golden_files() {
    let yes = compare(plain(&six()), SIX_BINARY);
    assert_eq!((yes.code, &*yes.out), (0, "valid certificate: completely reachable\n"));
    let no = compare(plain(&seven()), SEVEN_BINARY);
    assert_eq!((no.code, &*no.out), (0, "valid certificate: not completely reachable\n0 5\n1 6\n"));
    assert_eq!(compare(plain(&six()), SEVEN_BINARY).code, 1);
}

#[test]
#[ignore = "needs `make proof`"]
fn both_accept_the_solvers_certificates() {
    let sized = [Family::Cerny, Family::Wielandt, Family::Mixed, Family::Tower, Family::Stump];
    let sized = sized.into_iter().chain([Family::Ladder, Family::Random]);
    let mut cases = Vec::from_iter(sized.flat_map(|family| [(family, 8), (family, 128)]));
    cases.extend((4..200).map(|states| (Family::Structured, states)));
    for (seed, (family, states)) in (0..).zip(cases) {
        let automaton = shuffle(&family.generate(states, seed).unwrap(), seed).unwrap();
        assert_eq!(compare_raw(&automaton, &certified(&automaton)).code, 0);
    }
}

/// A certificate, its single changes, histories that stop early, and tables with a changed target.
fn for_each_case(random: &mut Rng, mut visit: impl FnMut(&Automaton, &Raw)) {
    let automaton = small_automaton(8, random);
    let honest = honest_certificate(&automaton, random);
    visit(&automaton, &honest);
    for_each_forgery(&honest, |raw| {
        if raw.digest == honest.digest {
            visit(&automaton, raw);
        }
    });
    for steps in 0..honest.history.len() {
        visit(&automaton, &literal::prove(&automaton, steps, random));
    }
    for state in automaton.states() {
        let mut changed = automaton.clone();
        let letter = Letter(random.u32(..honest.letters));
        changed.set_next(state, letter, State(random.u32(..honest.states))).unwrap();
        visit(&changed, &Raw { digest: changed.digest().0, ..honest.clone() });
    }
}

pub fn share_of_each_rule(default: u32) -> u32 {
    std::env::var("FORGERIES_PER_RULE").map_or(default, |count| count.parse().unwrap())
}

/// Most forgeries break one of a few rules. So the library sorts them by what it says, down to the
/// reason, and each automaton or circuit gives one case of each kind until every rule has had its
/// share.
pub fn compare_samples<Subject: Clone, R: Clone>(
    rule_count: usize,
    share: u32,
    for_each_case: impl Fn(&mut Rng, &mut dyn FnMut(&Subject, &R)),
    verify: impl Fn(&R, &Subject) -> reachcert::Result<String>,
    compare: impl Fn(&Subject, &R) -> Ran,
) {
    let mut random = Rng::with_seed(14);
    let mut tally = BTreeMap::<&str, u32>::new();
    let mut rules_named = BTreeSet::new();
    // The tally also has "valid" and "malformed".
    while tally.len() < rule_count + 2 || tally.values().any(|&count| count < share) {
        let mut picked = BTreeMap::new();
        for_each_case(&mut random.fork(), &mut |subject, raw| {
            let kind = match verify(raw, subject) {
                Ok(kind) => ("valid", kind),
                Err(Error::Rejected(why)) => {
                    (why.rule.name(), why.message.replace(char::is_numeric, ""))
                }
                Err(_) => ("malformed", String::new()),
            };
            let (seen, case) = picked.entry(kind).or_insert((0, None));
            *seen += 1;
            if random.u32(..*seen) == 0 {
                *case = Some((subject.clone(), raw.clone()));
            }
        });
        for ((name, _), (_, case)) in picked {
            let count = tally.entry(name).or_default();
            if *count < share {
                *count += 1;
                let (subject, raw) = case.unwrap();
                let ran = compare(&subject, &raw);
                rules_named.extend(ran.out.split('`').nth(1).map(String::from));
            }
        }
    }
    println!("{tally:?}");
    assert_eq!(rules_named.len(), rule_count, "{rules_named:?}");
}

#[test]
#[ignore = "needs `make proof`"]
fn both_judge_forgeries_alike() {
    compare_samples(
        RULES_OF_EITHER_KIND,
        share_of_each_rule(250),
        |random, visit| for_each_case(random, visit),
        |raw: &Raw, automaton| raw.verify(automaton).map(|_| String::new()),
        compare_raw,
    );
}

/// A sample can miss what only one check catches, such as a cycle that goes round twice.
#[test]
#[ignore = "needs `make proof`"]
fn both_judge_every_forgery_of_a_golden_file_alike() {
    let seven = seven();
    let honest = Raw::of(&seven, &Certificate::decode(SEVEN_BINARY, &seven).unwrap());
    for_each_forgery(&honest, |raw| {
        if raw.digest == honest.digest {
            compare_raw(&seven, raw);
        }
    });
}

/// Every cut, two changes to each byte outside the digest, and a byte too many.
pub fn compare_damaged(file: &[u8], digest: Range<usize>, compare: impl Fn(&[u8]) -> Ran) {
    for place in 0..file.len() {
        assert_eq!(compare(&file[..place]).code, 2);
        for flip in [0x02, 0x80].into_iter().filter(|_| !digest.contains(&place)) {
            let mut damaged = file.to_vec();
            damaged[place] ^= flip;
            compare(&damaged);
        }
    }
    assert_eq!(compare(&[file, &[0]].concat()).code, 2);
}

#[test]
#[ignore = "needs `make proof`"]
fn both_judge_damaged_files_alike() {
    let table = plain(&seven());
    compare_damaged(SEVEN_BINARY, DIGEST, |bytes| compare(&table, bytes));
}

#[test]
#[ignore = "needs `make proof`"]
fn both_read_the_same_tables() {
    let table = plain(&six());
    let readable = [
        table.replace('\n', "\r\n"),
        table.replace('\n', "\r"),
        table.replace('\n', " "),
        table.replace('\n', "# 1 2 é\n\n"),
        table.replace(' ', "\t\x0B\x0C"),
        table.replace(' ', "\u{A0}"),
        table.replace(' ', " 00"),
        table.trim_end().into(),
        format!("\u{FEFF}# six\n{table}\x1A"),
        format!("{}{table}", "0".repeat(22)),
    ];
    for text in readable {
        assert_eq!(compare(text, SIX_BINARY).code, 0);
    }
    let unreadable = [
        "".into(),
        "3".into(),
        "0 6".into(),
        "3 0".into(),
        "99999999999 99999999999 0".into(),
        table.replace(' ', ","),
        table.replace(" 5", " 6"),
        table.replace(" 5", " -5"),
        table.replace(" 5", " +5"),
        table.replace(" 5", " 5.0"),
        table.replace(" 5", " 18446744073709551621"),
        table.trim_end()[..table.len() - 2].into(),
        table.repeat(2),
        format!("{table}0"),
        format!("{}{table}", "0".repeat(23)),
    ];
    for text in unreadable {
        assert_eq!(compare(text, SIX_BINARY).code, 2);
    }
}

#[test]
#[ignore = "needs `make proof`"]
fn only_the_rust_verifier_reads_the_digest() {
    let mut certificate = SIX_BINARY.to_vec();
    certificate[DIGEST].fill(0);
    let files = Files::new(plain(&six()), &certificate);
    assert_eq!((files.verified("--complements").code, files.rust(&[]).code), (0, 1));
}

#[test]
#[ignore = "needs `make proof`"]
fn a_refusal_names_the_place_and_the_cause() {
    let table = plain(&seven());
    let forged_count = [&SEVEN_BINARY[..56], &[0xFF; 8]].concat();
    let cases: [(&[u8], &[u8], &str); 8] = [
        (b"1 2\n1\nx", b"", "table: line 3: 'x' is not part of a number"),
        (b"1 2\n1 2", b"", "table: state 1 on letter 0 goes to 2, but there are only 2 states"),
        (b"1 2\n1", b"", "table: the header gives 1 letters and 2 states, but 1 targets follow"),
        (b"\xFF\xFE1\0", b"", "table: line 1: the text is UTF-16"),
        (SEVEN_BINARY, table.as_bytes(), "table: line 1: a certificate, not an automaton"),
        (table.as_bytes(), SEVEN_JSON.as_bytes(), "cert: byte 0: not a binary certificate"),
        (table.as_bytes(), &SEVEN_BINARY[..66], "cert: byte 64: the certificate is cut short"),
        (table.as_bytes(), &forged_count, "cert: byte 56: a list of 18446744073709551615 items"),
    ];
    for (table, certificate, message) in cases {
        let ran = Files::new(table, certificate).shell("ulimit -v 200000; $0 table cert");
        assert!(ran.code == 2 && ran.out.is_empty() && ran.err.contains(message), "{ran:?}");
    }
}

#[test]
#[ignore = "needs `make proof`"]
fn nothing_but_an_acceptance_exits_0() {
    let files = Files::new(plain(&six()), SIX_BINARY);
    assert_eq!(files.shell("cat table | $0 /dev/stdin cert").code, 0);
    for (arguments, message) in [
        ("", "usage"),
        ("--help", "usage"),
        ("table", "usage"),
        ("table cert cert", "usage"),
        ("table missing", "missing: No such file"),
        (". cert", ".: Is a directory"),
        ("table cert >/dev/full", "standard output"),
    ] {
        let ran = files.shell(&format!("$0 {arguments}"));
        assert!(ran.code == 2 && ran.err.contains(message), "{arguments}: {ran:?}");
    }
}

/// A frame takes 16 bytes or more, so recursion along any of these lists would overflow.
#[test]
#[ignore = "needs `make proof`"]
fn no_list_is_walked_on_the_stack() {
    const LONG: usize = 10_000;
    let families = [Family::Cerny, Family::Mixed, Family::Random];
    let mut automata = Vec::from(families.map(|family| family.generate(LONG, 0).unwrap()));
    automata.push(Family::Stump.generate(1 << 13, 0).unwrap());
    automata.push(automaton(&[&[1, 1][..]; LONG]));
    automata.push(automaton(&[&Vec::from_iter(0..LONG as u32)]));
    let cases = automata.into_iter().map(|automaton| {
        let raw = certified(&automaton);
        (automaton, raw)
    });
    for (automaton, raw) in cases.chain([deepest(LONG as u32)]) {
        let table = format!("#{}\n{}", "-".repeat(LONG), plain(&automaton));
        let ran =
            Files::new(table, &raw.bytes()).shell("ulimit -s 128; $0 --complements table cert");
        assert_eq!(ran.code, 0, "{}", ran.err);
    }
}

/// The line that the verified checker prints for what `verify --json` reports.
fn as_verified_says(report: &str) -> String {
    let report: serde_json::Value = serde_json::from_str(report).unwrap();
    let text = |value: &serde_json::Value| value.to_string().replace('"', "");
    let question = ["goal", "from", "target", "avoid"].map(|key| (key, &report["question"][key]));
    let outcome: &[&str] = match report["length"].is_null() {
        true => &["outcome", "witness"],
        false => &["outcome", "length", "shortest"],
    };
    let fields = question.into_iter().chain(outcome.iter().map(|&key| (key, &report[key])));
    let fields = String::from_iter(fields.map(|(key, value)| format!(" {key}={}", text(value))));
    format!("valid certificate of an answer:{}\n", fields.replace("null", "default"))
}

/// The verified checker's second line spells the word that the Rust verifier gives. A word may have
/// 2⁶³ − 1 letters, so the line is cut off after some thousands.
#[track_caller]
fn compare_word(files: &Files, first_line: &str, proved: &ProvedAnswer) {
    const MOST_BYTES: usize = 20_000;
    let mut expected = first_line.to_string();
    if let Some(word) = &proved.word {
        let letters = word.letters().unwrap().take(MOST_BYTES).map(|letter| letter.0.to_string());
        expected += &(Vec::from_iter(letters).join(" ") + "\n");
    }
    expected.truncate(MOST_BYTES);
    assert_eq!(files.shell(&format!("$0 --word table cert | head -c {MOST_BYTES}")).out, expected);
}

/// As [`compare`], for an answer: both also name the same question, outcome and word.
#[track_caller]
fn compare_answer(automaton: &Automaton, certificate: &[u8]) -> Ran {
    let files = Files::new(plain(automaton), certificate);
    let (verified, rust) = (files.verified("--answer"), files.rust(&["--json"]));
    assert!(
        verified.code == rust.code
            && (rust.code != 0 || verified.out == as_verified_says(&rust.out)),
        "{verified:?}\n{rust:?}\n{automaton:?}\n{certificate:?}"
    );
    if verified.code == 0 {
        let proved = RawAnswer::from_bytes(certificate).verify(automaton).unwrap();
        compare_word(&files, &verified.out, &proved);
    }
    verified
}

/// The verified checker skips the digest.
fn has_other_digest(automaton: &Automaton, raw: &RawAnswer) -> bool {
    raw.digest != automaton.digest().0
}

#[test]
#[ignore = "needs `make proof`"]
fn both_accept_the_golden_answers() {
    for golden in answers::golden::ALL {
        assert_eq!(compare_answer(&seven(), golden.binary).code, 0);
        assert_eq!(compare_answer(&six(), golden.binary).code, 1);
        assert_eq!(Files::new(plain(&seven()), golden.binary).shell("$0 table cert").code, 2);
    }
    assert_eq!(Files::new(plain(&seven()), SEVEN_BINARY).verified("--answer").code, 2);
}

#[test]
#[ignore = "needs `make proof`"]
fn both_accept_the_solvers_answers() {
    let mut random = Rng::with_seed(15);
    for seed in 0..200 {
        let family = [Family::Structured, Family::Random][seed % 2];
        let automaton = family.generate(4 + seed % 13, seed as u64).unwrap();
        let question = random_question(&automaton, None, &mut random);
        let raw = answers::forgery::certified(&automaton, &question, random.bool());
        assert_eq!(compare_answer(&automaton, &raw.bytes()).code, 0);
    }
}

#[test]
#[ignore = "needs `make proof`"]
fn the_question_is_shown_as_sets() {
    let still = automaton(&[&[0, 1, 2, 3]]);
    let raw = RawAnswer {
        from: Some(vec![2, 0, 0, 2]),
        target: Some(vec![2, 1, 0, 1]),
        avoid: Some(vec![3, 3]),
        word: Some(Word { phrases: vec![], symbols: vec![] }),
        ..RawAnswer::new(&still, &Question::new(Goal::Within))
    };
    let ran = compare_answer(&still, &raw.bytes());
    assert!(ran.out.contains("from=[0,2] target=[0,1,2] avoid=[3] outcome=found"), "{ran:?}");
}

#[test]
#[ignore = "needs `make proof`"]
fn both_judge_the_fixtures_of_answers_alike() {
    for case in answers::rules::all_cases().filter(|it| !has_other_digest(&it.automaton, &it.raw)) {
        assert!(compare_answer(&case.automaton, &case.raw.bytes()).code <= 1);
    }
}

#[test]
#[ignore = "needs `make proof`"]
fn both_judge_forged_answers_alike() {
    let for_each_case = |random: &mut Rng, visit: &mut dyn FnMut(&Automaton, &RawAnswer)| {
        answers::forgery::for_each_case(random, |automaton, raw| {
            if !has_other_digest(automaton, raw) {
                visit(automaton, raw);
            }
        });
    };
    let kind = |raw: &RawAnswer, automaton: &Automaton| {
        let proved = raw.verify(automaton)?;
        let lists = (raw.images.is_some(), raw.preimages.is_some(), raw.predecessors.is_some());
        Ok(format!("{lists:?} {} {}", proved.length.is_some(), proved.witness))
    };
    let compare = |automaton: &_, raw: &RawAnswer| compare_answer(automaton, &raw.bytes());
    compare_samples(RULES_OF_EITHER_KIND, share_of_each_rule(100), for_each_case, kind, compare);
}

#[test]
#[ignore = "needs `make proof`"]
fn both_judge_damaged_answers_alike() {
    let (seven, file) = (seven(), answers::golden::REGION.binary);
    compare_damaged(file, DIGEST, |bytes| compare_answer(&seven, bytes));
}
