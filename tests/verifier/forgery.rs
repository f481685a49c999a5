//! Systematic forgery. The verifier must accept exactly what the literal rules accept, and that
//! must be true by brute force. The standalone C verifier must agree on a share of the cases.
//!
//! `FORGERIES=100000000` makes it a long run.

use std::path::Path;
use std::process::{Command, Stdio};

use fastrand::Rng;
use reachcert::{Automaton, Error};
use tempfile::TempDir;

use crate::mutations::{for_each_forgery, for_each_other_table};
use crate::support::raw::Raw;
use crate::support::{brute, literal, shuffled};

pub fn forgeries_wanted(default: u64) -> u64 {
    std::env::var("FORGERIES").map_or(default, |count| count.parse().unwrap())
}

/// Letters that are nearly permutations and keep small blocks, which gives deep histories.
pub fn small_automaton(most_states: u32, random: &mut Rng) -> Automaton {
    let (states, block) = (random.u32(1..=most_states), random.u32(1..=3));
    let row = |random: &mut Rng| {
        let mut row = Vec::from_iter(0..states);
        if random.bool() {
            let blocks = shuffled(random, 0..states / block);
            row.iter_mut()
                .zip(blocks.iter().flat_map(|to| to * block..(to + 1) * block))
                .for_each(|(at, to)| *at = to);
            row.chunks_mut(block as usize).for_each(|members| random.shuffle(members));
        }
        for _ in 0..[0, 0, 1, 1, 1, 2][random.usize(..6)] {
            let lost = random.usize(..row.len());
            row[lost] =
                row[if random.bool() { (lost ^ 1) % row.len() } else { random.usize(..row.len()) }];
        }
        row
    };
    Automaton::from_rows(&Vec::from_iter((0..random.usize(1..=5)).map(|_| row(random)))).unwrap()
}

pub fn honest_certificate(automaton: &Automaton, random: &mut Rng) -> Raw {
    #[cfg(feature = "solver")]
    if random.bool() {
        return Raw::of(automaton, &reachcert::certify(automaton).unwrap());
    }
    literal::prove(automaton, usize::MAX, random)
}

struct Standalone(TempDir);

impl Standalone {
    fn build() -> Self {
        let folder = TempDir::new().unwrap();
        let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("c-examples/standalone-verify.c");
        let flags = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-O1", "-o"];
        assert!(
            Command::new("cc")
                .args(flags)
                .arg(folder.path().join("verify"))
                .arg(source)
                .status()
                .unwrap()
                .success()
        );
        Self(folder)
    }

    fn accepts(&self, automaton: &Automaton, raw: &Raw) -> bool {
        let targets = automaton
            .states()
            .flat_map(|q| automaton.letters().map(move |a| format!(" {}", automaton.next(q, a))));
        let table = format!(
            "{} {}{}\n",
            automaton.letter_count(),
            automaton.state_count(),
            String::from_iter(targets)
        );
        let [program, table_file, certificate] =
            ["verify", "table", "certificate"].map(|name| self.0.path().join(name));
        std::fs::write(&table_file, table).unwrap();
        std::fs::write(&certificate, raw.bytes()).unwrap();
        let status = Command::new(program)
            .args([table_file, certificate])
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .status()
            .unwrap();
        assert!(matches!(status.code(), Some(0..=2)), "{status} on {raw:?}");
        status.success()
    }
}

#[derive(Debug, Default)]
struct Tally {
    automata: u64,
    completely_reachable: u64,
    forgeries: u64,
    still_valid: u64,
    checked_in_c: u64,
    valid_in_c: u64,
}

struct Campaign {
    random: Rng,
    standalone: Standalone,
    tally: Tally,
}

impl Campaign {
    fn judge(&mut self, automaton: &Automaton, digest: [u8; 32], raw: &Raw) -> bool {
        let vertices = literal::check(automaton, raw);
        let accepted = match raw.verify(automaton) {
            Ok(_) => true,
            Err(Error::Rejected(_) | Error::Malformed(_)) => false,
            Err(other) => panic!("{other}"),
        };
        assert_eq!(accepted, vertices.is_some() && raw.digest == digest, "{automaton:?}\n{raw:?}");
        if let Some(vertices) = &vertices {
            assert_true(automaton, raw, vertices);
        }
        // Few cases are valid, so those get a larger share.
        if self.random.u32(..if accepted { 100 } else { 1000 }) == 0 {
            assert_eq!(
                self.standalone.accepts(automaton, raw),
                vertices.is_some(),
                "{automaton:?}\n{raw:?}"
            );
            self.tally.checked_in_c += 1;
            self.tally.valid_in_c += u64::from(accepted);
        }
        accepted
    }

    fn judge_forgery(&mut self, automaton: &Automaton, digest: [u8; 32], raw: &Raw) {
        self.tally.forgeries += 1;
        self.tally.still_valid += u64::from(self.judge(automaton, digest, raw));
    }

    fn attack_one_automaton(&mut self) {
        let automaton = small_automaton(8, &mut self.random);
        let honest = honest_certificate(&automaton, &mut self.random);
        assert!(self.judge(&automaton, honest.digest, &honest), "{automaton:?}\n{honest:?}");
        self.tally.automata += 1;
        self.tally.completely_reachable += u64::from(honest.completely_reachable);
        for_each_forgery(&honest, |raw| self.judge_forgery(&automaton, honest.digest, raw));
        // A history that stops early, with the list to match: only `closure` can tell.
        for steps in 0..honest.history.len() {
            let early = literal::prove(&automaton, steps, &mut self.random);
            self.judge_forgery(&automaton, honest.digest, &early);
        }
        for_each_other_table(&automaton, |other| {
            let digest = other.digest().0;
            self.judge_forgery(other, digest, &Raw { digest, ..honest.clone() });
        });
    }
}

/// The verdict, the witnesses and each step's word, by the definitions.
fn assert_true(automaton: &Automaton, raw: &Raw, vertices: &[literal::Vertex]) {
    assert_eq!(raw.complements, brute::complements(automaton), "{automaton:?}\n{raw:?}");
    assert_eq!(raw.completely_reachable, raw.complements.is_empty());
    for (index, step) in raw.history.iter().enumerate() {
        let (word, outside) =
            (raw.word(index), brute::all(automaton) ^ vertices[step.vertex as usize].set);
        // What holds for the least and the greatest set that a step serves holds for all between.
        let serves = |set| brute::properly_extends(automaton, set, &word);
        assert!(serves(1 << step.target) && serves(outside), "step {index} of {raw:?}");
    }
}

#[test]
fn no_forgery_is_accepted() {
    let wanted = forgeries_wanted(1_000_000);
    let mut campaign = Campaign {
        random: Rng::with_seed(1),
        standalone: Standalone::build(),
        tally: Tally::default(),
    };
    while campaign.tally.forgeries < wanted {
        campaign.attack_one_automaton();
    }
    let tally = campaign.tally;
    println!("{tally:?}");
    assert!((tally.automata / 10..tally.automata * 9 / 10).contains(&tally.completely_reachable));
    assert!(tally.still_valid > wanted / 200 && tally.valid_in_c > 0);
}
