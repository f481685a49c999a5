//! Reading a large DOT file, against Graphviz's `gc`, which only counts its nodes and edges,
//! and how the time to read grows with a file.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use reachcert::formats::{ReadOptions, read};

use crate::{PROGRAM, peak_of, race};

/// A Mealy machine with ten letters, as a learning tool writes it.
fn write_machine(path: &Path, edges: u32) -> std::io::Result<()> {
    let (mut file, mut random) = (BufWriter::new(File::create(path)?), fastrand::Rng::with_seed(1));
    writeln!(file, "digraph learned {{")?;
    (0..edges / 10).try_for_each(|state| writeln!(file, "s{state} [label=\"s{state}\"];"))?;
    for edge in 0..edges {
        writeln!(
            file,
            "s{} -> s{} [label=\"input{}/out{}\"];",
            edge / 10,
            random.u32(..edges / 10),
            edge % 10,
            random.u32(..20)
        )?;
    }
    writeln!(file, "}}")?;
    file.flush()
}

fn succeeds(words: &[&str], file: &Path) -> bool {
    let status = Command::new(words[0]).args(&words[1..]).arg(file).stdout(Stdio::null()).status();
    status.is_ok_and(|status| status.success())
}

pub fn dot() {
    let ours = [PROGRAM, "check", "--count"];
    let file = tempfile::NamedTempFile::new().expect("a file");
    println!(
        "| Edges | File, MB | `check`, ms | Peak, MB | `gc`, ms | Ratio |\n| --: | --: | --: | --: | --: | --: |"
    );
    for edges in [200_000, 2_000_000] {
        write_machine(file.path(), edges).expect("space");
        let size = file.as_file().metadata().expect("the file").len() as f64 / 1e6;
        let mut has_gc = true;
        let tasks: [&mut dyn FnMut(); 2] =
            [&mut || assert!(succeeds(&ours, file.path())), &mut || {
                has_gc = succeeds(&["gc"], file.path())
            }];
        let [time, theirs] = race(3, tasks).map(|time| 1e3 * time);
        let (peak, theirs) = (
            peak_of(Path::new("."), &[&ours[..], &[&file.path().to_string_lossy()]].concat()),
            if has_gc { theirs } else { f64::NAN },
        );
        println!(
            "| {edges} | {size:.1} | {time:.0} | {peak:.0} | {theirs:.0} | {:.2} |",
            time / theirs
        );
    }
}

fn long_label(letters: usize) -> String {
    let names = Vec::from_iter((0..letters).map(|letter| format!("x{letter}")));
    format!("digraph {{ p -> p [label=\"{}\"] }}", names.join(","))
}

/// From every state, the first input that is set picks the next.
fn priority_encoder(inputs: usize) -> String {
    let row = |bit| format!("{}1{} * s{bit}\n", "0".repeat(bit), "-".repeat(inputs - 1 - bit));
    let rows = String::from_iter((0..inputs).map(row));
    format!(".i {inputs}\n{rows}{} * idle\n", "0".repeat(inputs))
}

/// Files that invite more than linear time, each at two sizes.
pub fn growth() {
    println!("| File | Bytes grow by | Time grows by | Larger, ms |\n| --- | --: | --: | --: |");
    for (name, small, large) in [
        ("one DOT label, 25,000 and 100,000 letters", long_label(25_000), long_label(100_000)),
        ("KISS2 encoder, 500 and 1,000 inputs", priority_encoder(500), priority_encoder(1000)),
    ] {
        let parse = |file: &str| assert!(read(file.as_bytes(), &ReadOptions::default()).is_ok());
        let [short, long] = race(3, [&mut || parse(&small), &mut || parse(&large)]);
        let bytes = large.len() as f64 / small.len() as f64;
        println!("| {name} | {bytes:.1} | {:.1} | {:.0} |", long / short, 1e3 * long);
    }
}
