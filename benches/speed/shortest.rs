//! Shortest reset words against synchrowords, whose folder `SYNCHROWORDS` names.
//!
//! It runs in its configuration `exact_reduce.json`. Its time is the sum that it reports for its
//! algorithms, which leaves out the compiling that it does for each number of states.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use reachcert::families::Family;
use reachcert::formats::{Format, NamedAutomaton};
use reachcert::{Automaton, Options, Outcome, Words, certify};

use crate::{PROGRAM, peak_of, seconds};

const SEEDS: std::ops::Range<u64> = 900..910;

/// What a program made of the automata of one size.
#[derive(Default)]
struct Run {
    lengths: Vec<usize>,
    /// For each automaton.
    milliseconds: Vec<f64>,
    megabytes: f64,
}

impl Run {
    fn best(mut self, other: Self) -> Self {
        assert_eq!(self.lengths, other.lengths);
        for (time, other) in self.milliseconds.iter_mut().zip(other.milliseconds) {
            *time = time.min(other);
        }
        Self { megabytes: self.megabytes.min(other.megabytes), ..self }
    }

    fn total(&self) -> f64 {
        self.milliseconds.iter().sum()
    }
}

/// The least, the median and the greatest ratio of two times for one automaton.
fn spread(ours: &Run, theirs: &Run) -> String {
    let times = theirs.milliseconds.iter().zip(&ours.milliseconds);
    let mut ratios = Vec::from_iter(times.map(|(theirs, ours)| theirs / ours));
    ratios.sort_by(f64::total_cmp);
    let last = ratios.len() - 1;
    let median = (ratios[last / 2] + ratios[last.div_ceil(2)]) / 2.0;
    format!("{:.1}, {median:.1}, {:.1}", ratios[0], ratios[last])
}

pub fn on_one_thread() {
    table(1);
}

pub fn on_two_threads() {
    table(2);
}

fn table(threads: usize) {
    let Some(peer) = std::env::var_os("SYNCHROWORDS").map(PathBuf::from) else {
        return println!("Set SYNCHROWORDS to the folder in which synchrowords is built.");
    };
    let folder = tempfile::tempdir().expect("a folder");
    let input = folder.path().join("automata.txt");
    println!(
        "| States | Threads | Lengths | Ours, ms | Theirs, ms | Theirs ÷ ours | Least, median, most | Ours, MB | Theirs, MB |"
    );
    println!("| --: | --: | --- | --: | --: | --: | --- | --: | --: |");
    for states in [100, 150, 200, 250, 300] {
        let automata = SEEDS.map(|seed| Family::Random.generate(states, seed).expect("memory"));
        let automata = Vec::from_iter(automata);
        let file = File::create(&input).expect("a file");
        for automaton in &automata {
            NamedAutomaton::from(automaton.clone()).write(Format::Plain, &file).expect("space");
        }
        let rounds = if states <= 200 { 3 } else { 1 };
        let runs = (0..rounds).map(|_| (ours(&automata, threads), theirs(&peer, &input, threads)));
        let best = runs.reduce(|best, run| (best.0.best(run.0), best.1.best(run.1)));
        let (mut ours, theirs) = best.expect("a round");
        assert_eq!(ours.lengths, theirs.lengths);
        for index in 0..automata.len() {
            let command = format!("reset --shortest --jobs {threads} --index {index}");
            let words = [PROGRAM].into_iter().chain(command.split(' ')).chain(["automata.txt"]);
            let peak = peak_of(folder.path(), &Vec::from_iter(words));
            ours.megabytes = ours.megabytes.max(peak);
        }
        println!(
            "| {states} | {threads} | {} to {} | {:.1} | {:.0} | {:.1} | {} | {:.0} | {:.0} |",
            ours.lengths.iter().min().expect("a word"),
            ours.lengths.iter().max().expect("a word"),
            ours.total(),
            theirs.total(),
            theirs.total() / ours.total(),
            spread(&ours, &theirs),
            ours.megabytes,
            theirs.megabytes
        );
    }
}

/// All that `reset --shortest` does once it has read the file.
fn ours(automata: &[Automaton], threads: usize) -> Run {
    let mut options = Options::default();
    options.shortest = true;
    options.jobs = threads;
    let mut run = Run::default();
    for automaton in automata {
        let time = seconds(|| {
            let certificate = certify(automaton).expect("memory");
            let answer = Words::new(automaton, &certificate).and_then(|it| it.reset(&options));
            if let Outcome::Found(word) = answer.expect("memory").outcome {
                run.lengths.push(word.len());
            }
        });
        run.milliseconds.push(1e3 * time);
    }
    run
}

fn theirs(peer: &Path, input: &Path, threads: usize) -> Run {
    let (settings, output) = (input.with_extension("json"), input.with_extension("out"));
    let shipped = fs::read(peer.join("configs/exact_reduce.json")).expect("its configuration");
    let mut configuration: serde_json::Value = serde_json::from_slice(&shipped).expect("JSON");
    configuration["threads"] = threads.into();
    fs::write(&settings, configuration.to_string()).expect("space");

    let program = peer.join("synchro");
    let files = [("-f", input), ("-c", &settings), ("-o", &output)];
    let arguments = files.into_iter().flat_map(|(flag, file)| [flag.as_ref(), file.as_os_str()]);
    let arguments = arguments.chain(["-q", "-b", "speed"].map(OsStr::new));
    let words = Vec::from_iter([program.as_os_str()].into_iter().chain(arguments));
    let mut run = Run { megabytes: peak_of(Path::new("."), &words), ..Run::default() };
    // A line is like `0: [22, 22] ((Beam, 6), (Exact, 18))`.
    for line in fs::read_to_string(&output).expect("its output").lines() {
        let numbers = line.split(|c: char| !c.is_ascii_digit()).filter_map(|it| it.parse().ok());
        let [_, lower, upper, times @ ..] = &Vec::<usize>::from_iter(numbers)[..] else {
            panic!("synchrowords wrote {line:?}")
        };
        assert_eq!(lower, upper);
        run.lengths.push(*lower);
        run.milliseconds.push(times.iter().sum::<usize>() as f64);
    }
    run
}
