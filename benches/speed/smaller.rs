//! The benchmarks that come to one ratio each.

use std::fs::File;
use std::hint::black_box;

use reachcert::families::Family;
use reachcert::formats::{Format, NamedAutomaton, ReadOptions, read};
use reachcert::{
    Automaton, Certificate, Encoding, Options, Outcome, Solver, Verdict, Words, certify, verify,
};

use crate::families::{generated, solve};
use crate::{race, support};

/// Reading, hashing and writing, against solving.
pub fn files() {
    let named = NamedAutomaton::from(generated(Family::Mixed, 1_000_000));
    let (automaton, folder) = (named.automaton(), tempfile::tempdir().expect("a folder"));
    let (input, output) = (folder.path().join("mixed.txt"), folder.path().join("mixed.cert"));
    named.write(Format::Plain, File::create(&input).expect("a file")).expect("space");
    let certificate = certify(automaton).expect("memory");
    let reading = &mut || {
        assert!(
            read(File::open(&input).expect("the file"), &ReadOptions::default())
                .and_then(|all| all.single(None))
                .is_ok()
        )
    };
    let writing = &mut || {
        let file = File::create(&output).expect("a file");
        certificate.encode(Encoding::Binary, &file).expect("space");
        file.sync_all().expect("space");
    };
    let hashing = &mut || _ = black_box(automaton.digest());
    let [reading, hashing, writing, solving] =
        race(7, [reading, hashing, writing, &mut || solve(automaton)]).map(|time| 1e3 * time);
    println!(
        "mixed, 1000000 states: read {reading:.0} ms + hash {hashing:.0} ms + write and sync {writing:.0} ms = {:.2} of solving ({solving:.0} ms)",
        (reading + hashing + writing) / solving
    );
}

const SMALL: usize = 10;

/// A quick brute force: each subset's image comes from a smaller one's, in constant time.
fn reaches_all_subsets(automaton: &Automaton) -> bool {
    let mut images = [[0u16; 1 << SMALL]; 2];
    for (letter, images) in automaton.letters().zip(&mut images) {
        for (state, target) in automaton.row(letter).iter().enumerate() {
            let (without, with) = images.split_at_mut(1 << state);
            with.iter_mut()
                .zip(without)
                .for_each(|(with, without)| *with = *without | 1 << target.0);
        }
    }
    let (mut seen, mut queue) = ([false; 1 << SMALL], [0u16; 1 << SMALL]);
    (queue[0], seen[(1 << SMALL) - 1]) = ((1 << SMALL) - 1, true);
    let (mut done, mut len) = (0, 1);
    while done < len {
        for next in images.each_ref().map(|images| images[usize::from(queue[done])]) {
            if !std::mem::replace(&mut seen[usize::from(next)], true) {
                queue[len] = next;
                len += 1;
            }
        }
        done += 1;
    }
    len == (1 << SMALL) - 1
}

/// A reused solver against brute force, on completely reachable binary automata.
pub fn batch() {
    let mut random = fastrand::Rng::with_seed(1);
    let candidates = std::iter::repeat_with(|| {
        let cycle = Vec::from_iter((0..SMALL as u32).map(|state| (state + 1) % SMALL as u32));
        let mut singular = support::shuffled(&mut random, 0..SMALL as u32);
        singular[random.usize(..SMALL)] = random.u32(..SMALL as u32);
        Automaton::from_rows(&[cycle, singular]).expect("a table")
    });
    let automata = Vec::from_iter(candidates.filter(reaches_all_subsets).take(50_000));
    let mut solver = Solver::new();
    let ours = &mut || {
        assert!(automata.iter().all(|it| {
            solver.decide(it).is_ok_and(|verdict| verdict == Verdict::CompletelyReachable)
        }))
    };
    let [ours, brute] = race(7, [ours, &mut || assert!(automata.iter().all(reaches_all_subsets))])
        .map(|time| 1e9 * time / automata.len() as f64);
    println!(
        "{SMALL} states: solver {ours:.0} ns, brute force {brute:.0} ns an automaton; ratio {:.3}",
        ours / brute
    );
}

/// Certifying, building and checking the (n − 1)² letters of Černý's word.
pub fn reset() {
    let task = |states: usize| {
        let cerny = generated(Family::Cerny, states);
        move || {
            let certificate = certify(&cerny).expect("memory");
            let answer = Words::new(&cerny, &certificate)
                .and_then(|words| words.reset(&Options::default()))
                .expect("memory");
            assert!(
                matches!(answer.outcome, Outcome::Found(word) if word.len() == (states - 1).pow(2))
            );
        }
    };
    let [small, large] = race(9, [&mut task(1000), &mut task(2000)]).map(|time| 1e3 * time);
    println!(
        "cerny: {small:.1} ms for 1000 states, {large:.1} ms for 2000; ratio {:.2}",
        large / small
    );
}

/// The verifier on the deepest merges and the longest chains of prefixes.
pub fn deepest() {
    let task = |states: u32| {
        let (automaton, raw) = support::raw::deepest(states);
        let certificate = Certificate::decode(&raw.bytes()[..], &automaton).expect("a certificate");
        move || assert!(verify(&automaton, &certificate).is_ok())
    };
    let [small, large] =
        race(5, [&mut task(1_000_000), &mut task(4_000_000)]).map(|time| 1e3 * time);
    println!(
        "verify: {small:.0} ms for 1000000 states, {large:.0} ms for 4000000; ratio {:.2}",
        large / small
    );
}
