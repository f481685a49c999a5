//! Reading when memory runs out gives `OutOfMemory`, or else what it gives with enough memory.
//!
//! Each file is large in one dimension. An allocation that cannot fail gently aborts the tests, and
//! `RUST_BACKTRACE=1` then shows where it is.

use reachcert::formats::{Format, NamedAutomaton, ReadOptions, read_with};
use reachcert::{DetailedError, ErrorKind, Options};

use crate::allocator::{BUDGET, FIXED_SIZES, FUSE, THRESHOLD};
use crate::{completing, options};

/// Larger than any message.
const LARGE: usize = 2049;

/// The buffers of the streams.
const BUFFERS: &[usize] = &[8 << 10, 64 << 10];

/// Those, and the library's check for headroom, which comes too often to fail each in turn.
const BUFFERS_AND_HEADROOM: &[usize] = &[8 << 10, 64 << 10, 96 << 10];

type Reading = Result<Vec<NamedAutomaton>, DetailedError>;

fn read(file: &[u8], reading: &ReadOptions) -> Reading {
    let mut automata = Vec::new();
    for (index, named) in read_with(file, reading, &Options::default())?.enumerate() {
        let named = named?;
        if index < 4 {
            automata.push(named);
        }
    }
    Ok(automata)
}

/// All that a caller can see of a reading.
fn seen(reading: Reading) -> String {
    match reading {
        Ok(automata) => format!("{automata:?}"),
        Err(error) => format!("{error} {:?} {:?}", error.place(), error.warnings()),
    }
}

/// Whether memory ran out. If not, the reading must be the expected one.
#[track_caller]
fn ran_out(reading: Reading, expected: &str) -> bool {
    if reading.as_ref().is_err_and(|error| error.kind() == ErrorKind::OutOfMemory) {
        return true;
    }
    let found = seen(reading);
    assert!(found == expected, "{found:.300}\nin place of\n{expected:.300}");
    false
}

/// Fails each large allocation in turn, and then sweeps a limit on all allocations together, which
/// finds small ones that add up. `file` makes a file of a given size. `refusal` is a part of the
/// error that the file has with enough memory, if it has one.
#[track_caller]
fn sweep<B: AsRef<[u8]>>(reading: &ReadOptions, refusal: Option<&str>, file: impl Fn(usize) -> B) {
    let expected = |file: &[u8]| {
        let unlimited = read(file, reading);
        match (&unlimited, refusal) {
            (Ok(_), None) => {}
            (Err(error), Some(cause)) if error.to_string().contains(cause) => {}
            _ => panic!("{:.300}", seen(unlimited)),
        }
        seen(unlimited)
    };
    THRESHOLD.set(LARGE);
    FIXED_SIZES.set(BUFFERS_AND_HEADROOM);
    let small = file(LARGE + 50);
    let right = expected(small.as_ref());
    for nth in 1.. {
        FUSE.set(nth);
        let result = read(small.as_ref(), reading);
        let is_past_the_last = FUSE.replace(0) > 0;
        let has_failed = ran_out(result, &right);
        if is_past_the_last {
            assert!(!has_failed && nth > 1);
            break;
        }
    }

    FIXED_SIZES.set(BUFFERS);
    let large = file(8000);
    let right = expected(large.as_ref());
    for budget in std::iter::successors(Some(128 << 10), |budget| Some(budget + budget / 3)) {
        BUDGET.set(Some(budget));
        let result = read(large.as_ref(), reading);
        BUDGET.set(None);
        if !ran_out(result, &right) {
            break;
        }
    }
}

#[track_caller]
fn reads<B: AsRef<[u8]>>(file: impl Fn(usize) -> B) {
    sweep(&ReadOptions::default(), None, file);
}

#[track_caller]
fn refuses(cause: &str, file: impl Fn(usize) -> String) {
    sweep(&ReadOptions::default(), Some(cause), file);
}

/// The pattern `n` times, with `<i>` counting from 0 and `<j>` for its successor on a cycle.
fn each(n: usize, pattern: &str) -> String {
    let filled = |i: usize| {
        pattern.replace("<i>", &i.to_string()).replace("<j>", &((i + 1) % n).to_string())
    };
    (0..n).map(filled).collect()
}

fn long(n: usize) -> String {
    "x".repeat(2 * n)
}

#[test]
fn plain() {
    reads(|n| format!("1 {n}\n{}", each(n, "<j>\n")));
    reads(|n| "1 2\n1\n0\n".repeat(n));
    let only_b = options(|it| it.letters = Some(vec!["b".into()]));
    sweep(&only_b, None, |n| format!("2 {n}\n{}", each(n, "0 <j>\n")));
}

#[test]
fn triples() {
    reads(|n| each(n, "q<i> a q<j>\n"));
    reads(|n| each(n, "p a<i> p\n"));
    reads(|n| format!("p a {0}\n{0} a p\n", long(n)));
    refuses("not deterministic", |n| format!("p a {0}\n{0} a p\n{0} a {0}\n", long(n)));
    refuses("expected", |n| format!("p a q\nq a p\n{}\n", each(n, "w<i> ")));
}

#[test]
fn partial_machines_and_chosen_letters() {
    let file = |n| each(n, "q<i> a q<j>\n") + "q0 b q1\nq1 b Q0\n";
    refuses("partial", file);
    sweep(&completing(), None, file);
    sweep(&options(|it| it.letters = Some(vec!["a".into()])), None, file);
    let with_sink = options(|it| it.complete = Some(reachcert::formats::Completion::Sink));
    sweep(&with_sink, None, |n| each(n, "p go<i> q\n") + "q go0 p\n");
}

#[test]
fn character_sets() {
    let file = |n| format!("p é {0}\r\n{0} é p\r\n", "é".repeat(20 * n));
    reads(file);
    reads(|n| Vec::from_iter(file(n).encode_utf16().flat_map(u16::to_le_bytes)));
    reads(|n| Vec::from_iter(file(n).chars().map(|c| c as u8)));
}

#[test]
fn csv_tables() {
    reads(|n| format!("state,a\n{}", each(n, "q<i>,q<j>\n")));
    reads(|n| format!("state{}\np{}\n", each(n, ",a<i>"), each(n, ",p")));
    reads(|n| format!("state,a\np,\"{0}\"\n\"{0}\",p\n", long(n)));
    reads(|n| format!("| state | a |\n|---|---|\n{}", each(n, "| q<i> | q<j> |\n")));
    let transposed = options(|it| it.transpose = true);
    sweep(&transposed, None, |n| format!("event{}\na{}\n", each(n, ",q<i>"), each(n, ",q<j>")));
}

#[test]
fn csv_lists() {
    reads(|n| format!("from,input,action,to\n{}", each(n, "q<i>,a,x<i>,q<j>\n")));
    reads(|n| format!("from,input,to{}\np,a,p{}\n", each(n, ",c<i>"), each(n, ",1")));
    reads(|n| format!("von,mit,nach\n{}", each(n, "q<i>,a,q<j>\nq<i>,b,q0\n")));
}

#[test]
fn json_objects() {
    reads(|n| {
        format!(
            r#"{{"transitions": {{{}"p": {{"a": "p"}}}}}}"#,
            each(n, r#""q\n<i>": {"a": "q\n<j>"},"#)
        )
    });
    reads(|n| format!(r#"{{"transitions": {{"p": {{{}"b": "p"}}}}}}"#, each(n, r#""a<i>": "p","#)));
    reads(|n| format!(r#"{{{}"transitions": {{"p": {{"a": "p"}}}}}}"#, each(n, r#""k<i>": 1,"#)));
    reads(|n| format!(r#"{{"transitions": {{"p": {{"{}": "p"}}}}}}"#, r"é\ud83d\ude00".repeat(n)));
    reads(|n| each(n, r#"{"transitions": {"p": {"a": "p"}}, "odd": 1}"#));
}

#[test]
fn json_records() {
    let edges = |n| each(n, r#"{"from": "q<i>", "input": "a", "to": "q<j>", "on": 1},"#);
    let nodes = |n| each(n, r#"{"id": "q<i>", "k<i>": 1},"#);
    let open = |list: String| list.trim_end_matches(',').to_owned();
    reads(|n| format!(r#"{{"nodes": [{}], "arcs": [{}]}}"#, open(nodes(n)), open(edges(n))));
    let unknown_keys =
        r#"{"v": "q<i>", "m": "a", "n": "q<j>"},{"v": "q<i>", "m": "b", "n": "q0"},"#;
    reads(|n| format!("[{}]", open(each(n, unknown_keys))));
}

#[test]
fn dot_graphs() {
    reads(|n| format!("strict digraph {{ {} }}", each(n, "q<i> -> q<j> [label=a]\n")));
    reads(|n| format!("digraph {{ {} }}", each(n, "p -> p [label=\"a<i>/x\\ny\", k<i>=1]\n")));
    reads(|n| format!("digraph {{ {} q0 [label=a] }}", each(n, "q<i> -> ")));
    reads(|n| {
        format!("digraph {{ {{ {} }} -> q0 [label=a] }}", each(n, "subgraph cluster<i> { q<i> }"))
    });
    reads(|n| each(n, "digraph { p -> p [label=a] }"));
}

#[test]
fn dot_labels() {
    let labelled = |label: String| format!("digraph {{ p -> p [label={label}] }}");
    let split = &options(|it| it.split_labels = true);
    reads(|n| labelled(format!(r#""\"{0}" + "{0}""#, long(n))));
    for (label, open, close) in [
        ("a<i>,", "\"", "z\""),
        ("a<i>/0\\n", "\"", "\""),
        ("<tr><td>a<i></td><td>/0</td></tr>", "<", ">"),
    ] {
        let file = |n| labelled(format!("{open}{}{close}", each(n, label)));
        reads(file);
        sweep(split, None, file);
    }
}

#[test]
fn jflap() {
    let machine = |body: String| format!("<structure><type>fa</type>{body}</structure>");
    let edge = |from: &str, letter: &str, to: &str| {
        format!("<transition><from>{from}</from><to>{to}</to><read>{letter}</read></transition>")
    };
    let one_state = |letter: &str| format!("<state id='0'/>{}", edge("0", letter, "0"));
    reads(|n| machine(each(n, &format!("<state id='<i>' name='q'/>{}", edge("<i>", "a", "<j>")))));
    reads(|n| machine(one_state("a") + &each(n, &edge("0", "a<i>", "0"))));
    reads(|n| machine(one_state(&"&lt;<![CDATA[x]]>".repeat(n))));
    reads(|n| {
        machine(format!("<state id='0' name='{}'/>{}", "&lt;\tx".repeat(n), edge("0", "a", "0")))
    });
    reads(|n| {
        machine(format!("<note{}/>{}", each(n, " xmlns:n<i>='u<i>' n<i>:k='1'"), one_state("a")))
    });
}

#[test]
fn gap() {
    let images = |n: usize| Vec::from_iter((1..=n).rev().map(|q| q.to_string())).join(",");
    reads(|n| format!("Automaton(\"det\", {n}, 1, [[{}]], [1], []);", images(n)));
    reads(|n| format!("Semigroup(Transformation([{}], [1..{n}]));", images(n)));
    reads(|n| each(n, "t<i> := Transformation([2, 1]);\n"));
    reads(|n| each(n, "Semigroup(Transformation([2, 1]));\n"));
    reads(|n| format!("Automaton(\"det\", 1, [\"{0}\"], [[1]], [1], []); {0};", long(n)));
}

#[test]
fn hoa() {
    let machine = |header: &str, body: &str| {
        format!("HOA: v1 AP: 1 \"a\" {header} --BODY-- {body} --END--\n")
    };
    reads(|n| machine("", &each(n, "State: <i> [0] <j> [!0] 0\n")));
    reads(|n| {
        machine(&each(n, "Alias: @a<i> t\n"), &format!("State: 0 [{}t] 0", each(n, "@a<i>&")))
    });
    reads(|n| machine(&format!("{}: 1", long(n)), &format!("State: 0 {}", each(n, "[t] 0 "))));
    reads(|n| machine("", "State: 0 [t] 0").repeat(n));
}

#[test]
fn kiss2() {
    reads(|n| format!(".i 1\n.o 1\n{}", each(n, "- q<i> q<j> 1\n")));
    reads(|n| ".i 1\n.o 1\n- p p 1\n.e\n".repeat(n));
    let rows = |n| String::from_iter((0..n / 16).map(|i| format!("{i:012b} q{i} q0 1\n")));
    sweep(&completing(), None, |n| format!(".i 12\n.o 1\n{}", rows(n)));
}

#[test]
fn att() {
    reads(|n| each(n, "<i>\t<j>\ta\ta\n<i>\n"));
    reads(|n| format!("0\t0\t{}@_SPACE_@\tx\n0\n", long(n)));
    reads(|n| each(n, "0\t0\ta\ta\n0\n--\n"));
    let forced = options(|it| it.format = Some(Format::Att));
    sweep(&forced, Some("expected"), |n| each(10 * n, "<i>\t"));
}

#[test]
fn aut() {
    reads(|n| format!("des (0,{n},{n})\n{}", each(n, "(<i>,\"a\",<j>)\n")));
    reads(|n| format!("des (0,{n},1)\n{}", each(n, "(0,\"a<i>\",0)\n")));
    reads(|n| each(n, "des (0,1,1)\n(0,\"a\",0)\n"));
}

#[test]
fn aiger() {
    let literals = |from: usize, n: usize| (from..from + n).map(|variable| 2 * variable);
    let inputs = |n| String::from_iter(literals(1, n).map(|input| format!("{input}\n")));
    reads(|n| {
        format!(
            "aag {} {n} 1 0 0\n{}{} 2\n{}",
            n + 1,
            inputs(n),
            2 * n + 2,
            each(n, "i<i> in<i>\n")
        )
    });
    let latches = |n| String::from_iter(literals(2, n).map(|latch| format!("{latch} 2\n")));
    reads(|n| format!("aag {} 1 {n} 0 0\n2\n{}", n + 1, latches(n)));
    // A shift register, whose constraint forbids the input 1 where the last latch is 1.
    let stages = String::from_iter(literals(2, 12).map(|latch| format!("{latch} {}\n", latch - 2)));
    sweep(&completing(), None, |_| format!("aag 14 1 12 0 1 0 1\n2\n{stages}29\n28 26 2\n"));
}
