//! The lengths of words and the time that they take. Environment variables name what lies outside
//! the project: `BASELINE` an earlier release's program, `MACHINES` and `SMALL_MACHINES` folders of
//! automaton files, and `SYNCHROWORDS` the folder in which that peer is built.

use std::env::var_os;
use std::ffi::OsStr;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use reachcert::families::Family;
use reachcert::formats::{Format, NamedAutomaton};
use reachcert::{Automaton, Options, Outcome, State, Words, certify};
use serde_json::Value;

use crate::families::generated;
use crate::{PROGRAM, output_and_peak, race};

/// One run of a program, under GNU `time`.
struct Run {
    answer: Value,
    seconds: f64,
    megabytes: f64,
}

impl Run {
    fn of(program: impl AsRef<Path>, arguments: &[&str], file: &Path) -> Self {
        let mut words = vec![program.as_ref().as_os_str()];
        words.extend(arguments.iter().chain(&["--json", "--complete", "loop"]).map(OsStr::new));
        words.push(file.as_os_str());
        let start = Instant::now();
        let (output, megabytes) = output_and_peak(Path::new("."), &words);
        let seconds = start.elapsed().as_secs_f64();
        let answer = serde_json::from_slice(&output.stdout).unwrap_or_default();
        Self { answer, seconds, megabytes }
    }

    fn fastest(runs: impl IntoIterator<Item = Self>) -> Option<Self> {
        runs.into_iter().min_by(|left, right| left.seconds.total_cmp(&right.seconds))
    }

    fn length(&self) -> Option<u64> {
        self.answer["length"].as_u64()
    }

    /// The word's length, or else the outcome.
    fn result(&self) -> String {
        let outcome = self.answer["outcome"].as_str().unwrap_or("refused");
        self.length().map_or(outcome.to_owned(), |length| length.to_string())
    }
}

fn write_plain(path: &Path, automata: &[Automaton]) {
    let file = File::create(path).expect("a file");
    for automaton in automata {
        NamedAutomaton::from(automaton.clone()).write(Format::Plain, &file).expect("space");
    }
}

/// The files of the folder that a variable names.
fn files_in(variable: &str) -> Vec<PathBuf> {
    let Some(folder) = var_os(variable) else {
        println!("Set {variable} to a folder of automaton files.");
        return Vec::new();
    };
    let entries = fs::read_dir(folder).expect("a folder");
    let mut files = Vec::from_iter(entries.map(|entry| entry.expect("an entry").path()));
    files.sort();
    files
}

/// `reset` on the families, from file to word, beside the baseline.
pub fn families() {
    let folder = tempfile::tempdir().expect("a folder");
    let file = folder.path().join("automaton.txt");
    println!(
        "| Family | States | Letters | Time, s | Peak, MB | Baseline: letters | Time, s | Ratio |"
    );
    for (family, states, compared, rounds) in [
        (Family::Random, 10_000, true, 1),
        (Family::Random, 100_000, false, 1),
        (Family::Mixed, 30_000, true, 1),
        // Here the two are close, so noise could decide a single round.
        (Family::Cerny, 2000, true, 9),
    ] {
        write_plain(&file, &[generated(family, states)]);
        let baseline = var_os("BASELINE").filter(|_| compared);
        let reset = |program: &Path| Run::of(program, &["reset"], &file);
        let round = |_| (reset(PROGRAM.as_ref()), baseline.as_ref().map(|it| reset(it.as_ref())));
        let (ours, theirs): (Vec<_>, Vec<_>) = (0..rounds).map(round).unzip();
        let ours = Run::fastest(ours).expect("a round");
        let name = family.name();
        print!(
            "| `{name}` | {states} | {} | {:.2} | {:.0} |",
            ours.result(),
            ours.seconds,
            ours.megabytes
        );
        if let Some(theirs) = Run::fastest(theirs.into_iter().flatten()) {
            let ratio = ours.seconds / theirs.seconds;
            print!(" {} | {:.2} | {ratio:.3} |", theirs.result(), theirs.seconds);
        }
        println!();
    }
}

/// Many small subsets through one handle, against solving once.
pub fn extend() {
    const CALLS: usize = 10_000;
    let mixed = generated(Family::Mixed, 1_000_000);
    let certificate = certify(&mixed).expect("memory");
    let mut random = fastrand::Rng::with_seed(1);
    let mut subset = |size| Vec::from_iter((0..size).map(|_| State(random.u32(..1_000_000))));
    let subsets = Vec::from_iter((1..=8).cycle().take(CALLS).map(&mut subset));
    // A fresh handle for each round, so that each pays for its first call.
    let handles = [(); 3].map(|()| Words::new(&mixed, &certificate).expect("memory"));
    let mut fresh = handles.iter();
    let extending = &mut || {
        let words = fresh.next().expect("a handle");
        for subset in &subsets {
            let answer = words.extend(subset, &Options::default()).expect("memory");
            assert!(matches!(answer.outcome, Outcome::Found(_)));
        }
    };
    let certifying = &mut || assert!(certify(&mixed).is_ok());
    let [extending, certifying] =
        race(handles.len(), [extending, certifying]).map(|time| 1e3 * time);
    let ratio = extending / certifying;
    println!(
        "mixed, 1000000 states: {CALLS} calls {extending:.0} ms, certify {certifying:.0} ms; ratio {ratio:.2}"
    );
}

/// `reset` against `check`, on real machines.
pub fn machines() {
    let mut resetting = 0.0;
    let mut checking = 0.0;
    for file in files_in("MACHINES") {
        let check = Run::of(PROGRAM, &["check"], &file);
        if check.answer.is_null() {
            continue;
        }
        let reset = Run::of(PROGRAM, &["reset"], &file);
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let [states, letters] = ["states", "letters"].map(|key| &check.answer[key]);
        println!(
            "| `{name}` | {states} | {letters} | {} | {:.2} | {:.2} |",
            reset.result(),
            reset.seconds,
            check.seconds
        );
        resetting += reset.seconds;
        checking += check.seconds;
    }
    println!("reset {resetting:.1} s, check {checking:.1} s; ratio {:.1}", resetting / checking);
}

/// How often `reset` gives a shortest word, on real machines of up to 60 states.
pub fn small_machines() {
    let mut shortest = 0;
    let mut longer = 0;
    let mut unsettled = 0;
    for file in files_in("SMALL_MACHINES") {
        let run = Run::of(PROGRAM, &["reset"], &file);
        let is_small = run.answer["read"]["states"].as_u64().is_some_and(|states| states <= 60);
        let Some(length) = run.length().filter(|_| is_small) else { continue };
        match Run::of(PROGRAM, &["reset", "--shortest"], &file).length() {
            Some(least) if least == length => shortest += 1,
            Some(_) => longer += 1,
            None => unsettled += 1,
        }
    }
    println!(
        "{shortest} shortest, {longer} longer, {unsettled} that the exact search does not settle"
    );
}

/// Mean lengths and times, beside the two heuristics of synchrowords on the same automata.
pub fn heuristics() {
    const SEEDS: u64 = 5;
    println!("| Family | States | Letters | ms | Eppstein: letters | ms | Beam: letters | ms |");
    for (family, states) in [(Family::Random, 1000), (Family::Mixed, 300)] {
        let automata = (0..SEEDS).map(|seed| family.generate(states, seed).expect("memory"));
        let automata = Vec::from_iter(automata);
        let start = Instant::now();
        let letters: usize = automata.iter().map(reset_length).sum();
        let mut sums = vec![letters as f64, 1e3 * start.elapsed().as_secs_f64()];
        if let Some(peer) = var_os("SYNCHROWORDS") {
            sums.extend(synchrowords(Path::new(&peer), &automata));
        }
        print!("| `{}` | {states} |", family.name());
        sums.iter().for_each(|sum| print!(" {:.1} |", sum / SEEDS as f64));
        println!();
    }
}

fn reset_length(automaton: &Automaton) -> usize {
    let certificate = certify(automaton).expect("memory");
    let words = Words::new(automaton, &certificate).expect("memory");
    match words.reset(&Options::default()).expect("memory").outcome {
        Outcome::Found(word) => word.len(),
        other => panic!("{other:?}"),
    }
}

/// The sums of Eppstein's lengths and milliseconds, and of the beam's, as the peer reports them.
/// At 1,000 states the peer overflows the usual stack, so run this after `ulimit -s unlimited`.
fn synchrowords(peer: &Path, automata: &[Automaton]) -> [f64; 4] {
    let folder = tempfile::tempdir().expect("a folder");
    let [input, results] = ["input", "results"].map(|name| folder.path().join(name));
    write_plain(&input, automata);
    let mut command = Command::new(peer.join("synchro"));
    command.args(["--config", "configs/beam.json", "--build-suffix", "words"]);
    let output = command.arg("--file").arg(input).arg("--output").arg(&results).output();
    let output = output.expect("the peer");
    let log = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    let results = fs::read_to_string(results).expect("the peer's results");
    let sum_after = |text: &str, marker: &str| {
        let numbers = text.split(marker).skip(1).map(|rest| {
            let digits = rest.split(|next: char| !next.is_ascii_digit()).next();
            digits.and_then(|digits| digits.parse::<f64>().ok()).expect("a number")
        });
        assert_eq!(numbers.clone().count(), automata.len(), "{marker}");
        numbers.sum()
    };
    [
        sum_after(&log, "eppstein] Upper bound: "),
        sum_after(&results, "(Eppstein, "),
        sum_after(&log, "beam] Upper bound: "),
        sum_after(&results, "(Beam, "),
    ]
}
