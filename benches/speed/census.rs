//! Reaching thresholds and a census against plain programs, and the two ends of a census against
//! each other.

use std::collections::HashSet;
use std::process::{Command, Stdio};

use reachcert::census::ResetCensus;
use reachcert::families::{Binary, Family};
use reachcert::{Automaton, Options};

use crate::families::generated;
use crate::{PROGRAM, race};

/// For each size, the greatest distance: with one bit a subset, and images from byte tables.
fn plain_thresholds(automaton: &Automaton) -> [u64; 33] {
    let states = automaton.state_count();
    let tables = Vec::from_iter(automaton.letters().map(|letter| {
        let mut table = [[0u32; 256]; 4];
        for (state, target) in automaton.row(letter).iter().enumerate() {
            for byte in (0..256).filter(|byte| byte >> (state % 8) & 1 == 1) {
                table[state / 8][byte] |= 1 << target.0;
            }
        }
        table
    }));
    let all = u32::MAX >> (32 - states);
    let mut seen = vec![0u64; (all / 64) as usize + 1];
    seen[(all / 64) as usize] |= 1 << (all % 64);
    let (mut level, mut next) = (vec![all], Vec::new());
    let (mut farthest, mut distance) = ([0; 33], 0);
    while !level.is_empty() {
        for set in level.drain(..) {
            farthest[set.count_ones() as usize] = distance;
            for table in &tables {
                let parts = table.iter().zip(set.to_le_bytes());
                let image = parts.fold(0, |image, (part, byte)| image | part[usize::from(byte)]);
                let word = &mut seen[(image / 64) as usize];
                if *word >> (image % 64) & 1 == 0 {
                    *word |= 1 << (image % 64);
                    next.push(image);
                }
            }
        }
        std::mem::swap(&mut level, &mut next);
        distance += 1;
    }
    farthest
}

pub fn thresholds() {
    println!("| Family | States | `thresholds`, ms | Plain search, ms | Ratio |");
    println!("| --- | --: | --: | --: | --: |");
    for (family, states) in [(Family::Cerny, 24), (Family::Cerny, 28), (Family::Mixed, 26)] {
        let automaton = generated(family, states);
        let (mut table, mut farthest) = (None, [0; 33]);
        let ours = &mut || table = reachcert::thresholds(&automaton, &Options::default()).ok();
        let plain = &mut || farthest = plain_thresholds(&automaton);
        let [ours, plain] = race(2, [ours, plain]).map(|time| 1e3 * time);
        for size in table.expect("memory").sizes() {
            assert_eq!(size.threshold.unwrap_or(0), farthest[size.size]);
        }
        let name = family.name();
        println!("| `{name}` | {states} | {ours:.0} | {plain:.0} | {:.2} |", ours / plain);
    }
}

pub fn census() {
    let file = tempfile::NamedTempFile::new().expect("a file");
    let path = file.path().to_str().expect("a path in UTF-8");
    let run = |arguments: &[&str]| {
        let mut program = Command::new(PROGRAM);
        let status = program.args(arguments).stdout(Stdio::null()).status();
        assert!(status.is_ok_and(|status| status.success()));
    };
    let generate = ["generate", "circular", "9", "--reduced"];
    run(&[&generate[..], &["-o", path]].concat());
    let generating = &mut || run(&generate);
    let checking = &mut || run(&["check", "--count", "--jobs", "1", path]);
    let searching = &mut || run(&["thresholds", "--count", "--jobs", "1", path]);
    let [generating, checking, searching] =
        race(3, [generating, checking, searching]).map(|time| 1e3 * time);
    println!(
        "circular 9 --reduced: generate {generating:.0} ms = {:.2} of check ({checking:.0} ms); thresholds {searching:.0} ms",
        generating / checking
    );
}

/// The least map of each class under renaming, with the renamings that keep it.
fn first_letters<const N: usize>() -> Vec<([u8; N], Vec<[u8; N]>)> {
    let renamings =
        Vec::from_iter(maps::<N>().filter(|map| (0..N as u8).all(|it| map.contains(&it))));
    let mut is_seen = HashSet::new();
    let mut classes = Vec::new();
    for map in maps::<N>() {
        if !is_seen.contains(&map) {
            is_seen.extend(renamings.iter().map(|renaming| renamed(&map, renaming)));
            let keeps =
                |renaming: &&[u8; N]| renamed(&map, renaming) == map && !renaming.is_sorted();
            classes.push((map, renamings.iter().filter(keeps).copied().collect()));
        }
    }
    classes
}

fn maps<const N: usize>() -> impl Iterator<Item = [u8; N]> {
    std::iter::successors(Some([0; N]), |&(mut map): &[u8; N]| {
        let place = map.iter().rposition(|&target| usize::from(target) + 1 < N)?;
        map[place] += 1;
        map[place + 1..].fill(0);
        Some(map)
    })
}

fn renamed<const N: usize>(map: &[u8; N], renaming: &[u8; N]) -> [u8; N] {
    let mut renamed = [0; N];
    for (&state, &target) in renaming.iter().zip(map) {
        renamed[usize::from(state)] = renaming[usize::from(target)];
    }
    renamed
}

fn images(map: &[u8; 7]) -> [u8; 128] {
    let mut images = [0; 128];
    for (state, target) in map.iter().enumerate() {
        for set in 0..1 << state {
            images[set | 1 << state] = images[set] | 1 << target;
        }
    }
    images
}

/// 0 if there is no reset word.
fn plain_reset_length(tables: [&[u8; 128]; 2]) -> usize {
    let (mut queue, mut distances) = ([127; 128], [0_u8; 128]);
    let (mut head, mut end) = (0, 1);
    distances[127] = 1;
    while head < end {
        let set = usize::from(queue[head]);
        head += 1;
        for image in tables.map(|table| table[set]) {
            if image.is_power_of_two() {
                return distances[set].into();
            }
            if distances[usize::from(image)] == 0 {
                distances[usize::from(image)] = distances[set] + 1;
                queue[end] = image;
                end += 1;
            }
        }
    }
    0
}

/// All of the census of 7 states in one loop, with no text.
fn prototype() -> [u64; 37] {
    let mut counts = [0; 37];
    for (first, symmetries) in first_letters::<7>() {
        let first = images(&first);
        for second in maps::<7>() {
            let number =
                |map: &[u8; 7]| map.iter().fold(0, |number, &it| number << 8 | u64::from(it));
            if symmetries.iter().all(|it| number(&renamed(&second, it)) >= number(&second)) {
                counts[plain_reset_length([&first, &images(&second)])] += 1;
            }
        }
    }
    counts
}

pub fn binary() {
    let (mut counts, mut report, mut census) = ([0; 37], Vec::new(), ResetCensus::default());
    let plain = &mut || counts = prototype();
    let piped = &mut || {
        let line = r#""$0" generate binary 7 | "$0" reset --shortest --count --json -"#;
        report = Command::new("sh").args(["-c", line, PROGRAM]).output().expect("a shell").stdout;
    };
    let library = &mut || {
        for automaton in Binary::all(7).expect("a size") {
            census.add(&automaton.expect("memory"), &Options::default()).expect("memory");
        }
    };
    let [plain, piped, library] = race(1, [plain, piped, library]);
    let report: serde_json::Value = serde_json::from_slice(&report).expect("a count");
    assert_eq!((&report["none"], census.none), (&counts[0].into(), counts[0]));
    assert_eq!((&report["automata"], census.automata()), (&136_647_824.into(), 136_647_824));
    for (row, &(length, automata)) in census.lengths.iter().enumerate() {
        assert_eq!(automata, counts[length as usize]);
        assert_eq!(report["lengths"][row]["automata"], automata);
    }
    println!("| Binary automata of 7 states | Cores | Seconds | Ratio |");
    println!("| --- | --: | --: | --: |");
    for (name, cores, time) in
        [("prototype", 1, plain), ("pipe", 2, piped), ("library", 1, library)]
    {
        println!("| {name} | {cores} | {time:.1} | {:.2} |", time / plain);
    }
}
