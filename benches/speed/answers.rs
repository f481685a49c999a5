//! Careful reset words beside a SAT solver, whose program `CADICAL` names; and what certificates
//! of answers cost.

use std::fmt::Write as _;
use std::path::Path;
use std::process::{Command, Stdio};

use reachcert::families::Family;
use reachcert::{
    AnswerCertificate, Automaton, Encoding, Goal, Letter, Options, Outcome, Question, State, Words,
    certify, certify_answer, verify_answer,
};

use crate::seconds;
use crate::support::costly::{enclosed_images, many_letters};

fn options(shortest: bool) -> Options<'static> {
    let mut options = Options::default();
    options.shortest = shortest;
    options
}

/// All that the program does once it has read the file, and the time of that.
fn timed_answer(automaton: &Automaton, question: &Question, shortest: bool) -> (Outcome, f64) {
    let mut outcome = None;
    let time = seconds(|| {
        let certificate = certify(automaton).expect("memory");
        let words = Words::new(automaton, &certificate).expect("memory");
        outcome = Some(words.ask(question, &options(shortest)).expect("memory").outcome);
    });
    (outcome.expect("it has run"), time)
}

/// A random binary automaton that lacks one transition, which leads to a last state instead.
fn almost_complete(states: usize, seed: u64) -> Automaton {
    let random = Family::Random.generate(states, seed).expect("memory");
    let sink = State(states as u32);
    let next = |state, letter| match state == sink || (state, letter) == (State(0), Letter(1)) {
        true => sink,
        false => random.next(state, letter),
    };
    Automaton::from_fn(states + 1, 2, next).expect("memory")
}

/// Whether a careful reset word has this length, by an encoding like that of Shabana and Volkov: a
/// variable for the letter at each time, and one for each state that may be occupied then.
fn is_satisfiable(solver: &Path, automaton: &Automaton, length: usize) -> bool {
    let states = automaton.state_count() - 1;
    let occupied = |time: usize, state: usize| 1 + length + time * states + state;
    let mut clauses = String::new();
    for state in 0..states {
        writeln!(clauses, "{} 0", occupied(0, state)).expect("memory");
        for other in 0..state {
            let [p, q] = [state, other].map(|it| occupied(length, it));
            writeln!(clauses, "-{p} -{q} 0").expect("memory");
        }
        for (time, (letter, sign)) in
            (0..length).flat_map(|time| [(time, (0, "")), (time, (1, "-"))])
        {
            let target = automaton.next(State(state as u32), Letter(letter)).index();
            let then = if target < states {
                occupied(time + 1, target).to_string()
            } else {
                String::new()
            };
            writeln!(clauses, "-{} {sign}{} {then} 0", occupied(time, state), time + 1)
                .expect("memory");
        }
    }
    let file = tempfile::NamedTempFile::new().expect("a file");
    let header = format!("p cnf {} {}\n", occupied(length, states - 1), clauses.lines().count());
    std::fs::write(&file, header + &clauses).expect("space");
    let status = Command::new(solver).arg(file.path()).stdout(Stdio::null()).status();
    match status.expect("the solver").code() {
        Some(10) => true,
        Some(20) => false,
        other => panic!("the solver exits with {other:?}"),
    }
}

/// The solver is spared the search for the length: it gets the two calls that settle it.
pub fn careful() {
    const STATES: usize = 100;
    const AUTOMATA: u64 = 100;
    const BESIDE_THE_SOLVER: usize = 10;
    let mut question = Question::new(Goal::One);
    question.avoid = Some(vec![State(STATES as u32)]);
    let automata = Vec::from_iter((0..AUTOMATA).map(|seed| almost_complete(STATES, seed)));
    let answers = Vec::from_iter(automata.iter().map(|it| timed_answer(it, &question, true)));
    let times = answers.iter().map(|(_, time)| 1e3 * time);
    let found =
        automata.iter().zip(&answers).filter_map(|(automaton, (outcome, time))| match outcome {
            Outcome::Found(word) => Some((automaton, word.len(), time)),
            _ => None,
        });
    assert!(answers.iter().all(|(outcome, _)| !matches!(outcome, Outcome::Unknown(_))));
    let (mean, most) = (times.clone().sum::<f64>() / AUTOMATA as f64, times.fold(0.0, f64::max));
    println!(
        "{} of {AUTOMATA} have a word; {mean:.1} ms on average, and at most {most:.1}",
        found.clone().count()
    );

    let Some(solver) = std::env::var_os("CADICAL") else {
        return println!("Set CADICAL to the path of that SAT solver.");
    };
    let (mut ours, mut theirs) = (0.0, 0.0);
    for (automaton, length, time) in found.take(BESIDE_THE_SOLVER) {
        let has_word = |length| is_satisfiable(solver.as_ref(), automaton, length);
        theirs += seconds(|| assert!(has_word(length) && !has_word(length - 1)));
        ours += time;
    }
    println!(
        "on {BESIDE_THE_SOLVER} of those: ours {ours:.3} s, the SAT solver {theirs:.1} s; ratio {:.0}",
        theirs / ours
    );
}

pub fn certificates() {
    let random = |states, seed| Family::Random.generate(states, seed).expect("memory");
    let base = random(250_000, 0);
    let product = |step| {
        let next = |State(q), letter| State(4 * base.next(State(q / 4), letter).0 + (q + step) % 4);
        Automaton::from_fn(1_000_000, 2, next).expect("memory")
    };
    let mut rows = vec![
        ("`cerny`", Family::Cerny.generate(2000, 0).expect("memory"), false),
        ("`mixed`", Family::Mixed.generate(30_000, 0).expect("memory"), false),
        ("a period of 4", product(1), false),
        ("four sinks", product(0), false),
    ];
    for states in [100, 150, 200] {
        rows.extend((11..14).map(|seed| ("`random`, shortest", random(states, seed), true)));
    }
    println!(
        "| Automaton | States | Letters in the word | Find, s | Certify, s | Verify, s | MB |"
    );
    println!("| --- | --: | --: | --: | --: | --: | --: |");
    let question = &Question::new(Goal::One);
    for (name, automaton, shortest) in &rows {
        let (outcome, finding) = timed_answer(automaton, question, *shortest);
        let options = &options(*shortest);
        let mut certificate = None;
        let certifying = seconds(|| {
            certificate = certify_answer(automaton, question, &outcome, options).expect("memory")
        });
        let length = if let Outcome::Found(word) = &outcome {
            word.len().to_string()
        } else {
            outcome.name().into()
        };
        print!(
            "| {name} | {} | {length} | {finding:.3} | {certifying:.3} |",
            automaton.state_count()
        );
        let Some(certificate) = certificate else {
            println!(" over the budget | |");
            continue;
        };
        let verifying =
            seconds(|| verify_answer(automaton, &certificate, options).expect("a proof"));
        let mut bytes = Vec::new();
        certificate.encode_with(Encoding::Binary, &mut bytes, options).expect("memory");
        println!(" {verifying:.3} | {:.3} |", bytes.len() as f64 / 1e6);
    }
    costly_certificates();
}

/// Small files that are made to keep a verifier busy.
fn costly_certificates() {
    let (still, [images, patterns, predecessors]) = many_letters(40_000);
    let (constant, enclosed) = enclosed_images(80_000, 64, 8000);
    println!("\n| Certificate | Result | Verify, s | MB |");
    println!("| --- | --- | --: | --: |");
    for (name, automaton, raw) in [
        ("40,000 letters, and as many images without hints", &still, images),
        ("the same with patterns", &still, patterns),
        ("the same with predecessors", &still, predecessors),
        ("80,000 exact images within 64 patterns of 8,000 states", &constant, enclosed),
    ] {
        let bytes = raw.bytes();
        let certificate = AnswerCertificate::decode(&bytes[..], automaton).expect("memory");
        let mut is_valid = false;
        let time =
            seconds(|| is_valid = verify_answer(automaton, &certificate, &options(false)).is_ok());
        let result = if is_valid { "valid" } else { "rejected" };
        println!("| {name} | {result} | {time:.3} | {:.3} |", bytes.len() as f64 / 1e6);
    }
}
