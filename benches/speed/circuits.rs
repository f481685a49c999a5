//! Reading a circuit, against reading its table in `plain`.

use reachcert::formats::{Format, ReadOptions, read};

use crate::race;

/// Uninitialised latches that each take a multiplexer of three signals. Every input selects in one.
fn multiplexers(inputs: u32, latches: u32) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let first_gate = 1 + inputs + latches;
    let mut file = format!("aag {} {inputs} {latches} 0 {}\n", inputs + 4 * latches, 3 * latches);
    let mut gates = String::new();
    file.extend((1..=inputs).map(|input| format!("{}\n", 2 * input)));
    for position in 0..latches {
        let (latch, gate) = (2 * (1 + inputs + position), 2 * (first_gate + 3 * position));
        let select = 2 * (1 + position % inputs);
        let [high, low] = [(); 2].map(|()| random.u32(2 * (1 + inputs)..2 * first_gate));
        file += &format!("{latch} {} {latch}\n", gate + 5);
        gates += &format!("{gate} {select} {high}\n{} {} {low}\n", gate + 2, select + 1);
        gates += &format!("{} {} {}\n", gate + 4, gate + 1, gate + 3);
    }
    file + &gates
}

pub fn against_plain() {
    println!("| Inputs | Latches | Letters | Circuit, ms | `plain`, ms | Ratio |");
    println!("| --: | --: | --: | --: | --: | --: |");
    let parse = |file: &[u8]| {
        let automata = read(file, &ReadOptions::default());
        automata.and_then(|automata| automata.single(None)).expect("an automaton")
    };
    for (inputs, latches) in [(9, 15), (3, 21), (12, 12)] {
        let (circuit, mut table) = (multiplexers(inputs, latches), Vec::new());
        let named = parse(circuit.as_bytes());
        named.write(Format::Plain, &mut table).expect("memory");
        let times = race(3, [&mut || drop(parse(circuit.as_bytes())), &mut || drop(parse(&table))]);
        let ([ours, plain], letters) = (times.map(|time| 1e3 * time), named.letter_names().len());
        let ratio = ours / plain;
        println!("| {inputs} | {latches} | {letters} | {ours:.0} | {plain:.0} | {ratio:.2} |");
    }
}
