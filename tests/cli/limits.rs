//! Hostile files, under a cap of 1 GB of memory and 5 s of processor time.

#![cfg(target_os = "linux")]

use crate::Sandbox;
use crate::support::raw::deepest;

const CAPPED: &str = "ulimit -v 1000000 -t 5; reachcert";

#[test]
fn promises_cuts_and_brackets_in_automata() {
    let sandbox = Sandbox::new();
    let nested = |start: &str, open: &str| format!("{start}{}", open.repeat(500_000));
    let promises = ["4000000000", "268000000"].into_iter().flat_map(|count| {
        [
            format!("1 {count}\n0\n"),
            format!("{count} 1\n0 a 0\n"),
            format!("HOA: v1 States: {count} --BODY-- State: 0 0 --END--"),
            format!("HOA: v1 AP: {count} --BODY-- --END--"),
            format!("Automaton(\"det\", {count}, 1, [[1]], [], []);"),
            format!("Automaton(\"det\", 1, {count}, [[1]], [], []);"),
            format!("Transformation([1..{count}]);"),
            format!(".i {count}\n"),
            format!(".i 1\n.s {count}\n- p p 0\n"),
        ]
    });
    let brackets = [
        nested("1 1 ", "("),
        nested("p a ", "( "),
        nested("state,a\np,", "["),
        nested(".i 1\n", "("),
        nested("{\"transitions\": ", "["),
        nested("digraph ", "{"),
        nested("HOA: v1 --BODY-- State: 0 [", "("),
        nested("<structure>", "<a>"),
        nested("Transformation([", "["),
    ];
    for file in promises.chain(brackets) {
        sandbox.write("hostile", &file);
        sandbox.refuses(&format!("{CAPPED} check hostile"), "line ");
    }
    for format in ["plain", "json", "csv", "dot", "gap"] {
        sandbox.run(&format!("reachcert convert seven.csv --to {format} -o whole; head -c -7 whole > cut; (cat whole; echo '? ? ? ? ? ? )') > trailing"), 0);
        for file in ["cut", "trailing"] {
            sandbox.refuses(&format!("{CAPPED} info {file}"), "line ");
        }
    }
    sandbox.refuses(&format!("{CAPPED} check /dev/zero"), "not a text file");
}

#[test]
fn promises_cuts_and_brackets_in_certificates() {
    let sandbox = Sandbox::new();
    sandbox
        .run("reachcert certify seven.csv -o c.cert && reachcert certify seven.csv -o c.json", 0);
    let (binary, json) = (sandbox.read("c.cert"), sandbox.read("c.json"));
    let promise = |offset: usize| {
        [&binary[..offset], &4_000_000_000u64.to_le_bytes(), &binary[offset + 8..]].concat()
    };
    let history_starts = json.iter().position(|&byte| byte == b'[').unwrap();
    for file in [
        promise(56),
        promise(77),
        promise(binary.len() - 40),
        promise(binary.len() - 16),
        binary[..binary.len() - 1].into(),
        [&binary[..], b"\0"].concat(),
        json[..json.len() - 2].into(),
        [&json[..], b"0"].concat(),
        [&json[..history_starts], &[b'['; 500_000], &[b']'; 500_000], b"}"].concat(),
    ] {
        sandbox.write("hostile", file);
        sandbox.refuses(&format!("{CAPPED} verify seven.csv hostile"), "hostile: ");
    }
}

#[test]
fn the_deepest_valid_certificate_verifies_on_a_small_stack() {
    let (sandbox, (automaton, raw)) = (Sandbox::new(), deepest(500_000));
    let file = std::fs::File::create(sandbox.path("deep.txt")).unwrap();
    reachcert::formats::NamedAutomaton::from(automaton)
        .write(reachcert::formats::Format::Plain, file)
        .unwrap();
    sandbox.write("deep.cert", raw.bytes());
    sandbox.run(&format!("ulimit -s 512; {CAPPED} verify deep.txt deep.cert"), 0);
    sandbox
        .run(&format!("ulimit -s 512; {CAPPED} explain deep.txt --certificate deep.cert"), 0)
        .says("499999 merges");
}

#[test]
fn a_batch_takes_constant_memory() {
    let script = "yes '2 3 1 1 2 1 0 2' | head -n 2000000 | (ulimit -v 60000; reachcert check --count --jobs 1 -); true";
    Sandbox::new().run(script, 0).says("2000000 automata, 2000000 completely reachable");
}
