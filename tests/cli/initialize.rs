//! `initialize`. Where several words are valid, these tests accept each of them.

use serde_json::json;

use crate::Sandbox;

const INITIALIZE: &str = "reachcert initialize counter.aag";

#[test]
fn verify_reports_what_initialize_did_for_each_question_and_encoding() {
    let sandbox = Sandbox::new();
    for (question, outcome, code, known) in [
        ("", "found", 0, 4),
        ("--drive rst,clear", "found", 0, 4),
        ("--drive rst --latches 'c*'", "found", 0, 3),
        ("--drive rst --hold clear=1", "found", 0, 4),
        ("--drive rst", "none", 1, 3),
        ("--drive '[]'", "none", 1, 0),
        ("--hold tick=0,clear=0", "none", 1, 3),
    ] {
        for (file, start) in [("c.cert", &b"REACHCIR"[..]), ("c.json", b"{")] {
            let made = sandbox.run(&format!("{INITIALIZE} {question} -o {file} --json"), code);
            let made = made.json().remove(0);
            let counts = json!([made["outcome"], made["known"], made["latches"]]);
            assert_eq!(counts, json!([outcome, known, 4]), "{question}");
            assert!(sandbox.read(file).starts_with(start));
            let verify =
                format!("reachcert verify counter.aag {file} {question} --expect {outcome}");
            sandbox.gives(&verify, 0, made);
        }
    }
}

#[test]
fn the_register_without_a_reset_is_named() {
    let sandbox = Sandbox::new();
    let command = format!("{INITIALIZE} --drive rst");
    sandbox.run(&command, 1).says("different values of overflow:").says("left unknown: overflow\n");
    let expected =
        json!({"state": "000x", "unknown_latches": ["overflow"], "apart_latches": ["overflow"]});
    sandbox.gives(&command, 1, expected);
}

#[test]
fn initial_values_and_constraints_are_ignored() {
    let sandbox = Sandbox::new();
    // The latch starts at 0 and keeps its value, and a constraint forbids a 1.
    sandbox.write("kept.aag", "aag 1 0 1 0 0 0 1\n2 2 0\n3\n");
    let ran = sandbox.run("reachcert initialize kept.aag", 1);
    ran.says("ignored: the file's 1 constraint").says("not completely reachable");
    let report = sandbox.run("reachcert initialize kept.aag --json", 1).json();
    assert_eq!(report[0]["read"]["circuit"]["constraints_ignored"], 1);
}

#[test]
fn the_report_says_if_three_valued_simulation_falls_short() {
    let sandbox = Sandbox::new();
    // The next value is `q and not q`.
    sandbox.write("never.aag", "aag 2 0 1 0 1\n2 4 2\n4 3 2\n");
    sandbox.run("reachcert initialize never.aag", 0).says("the proof goes by cases");
    let expected = json!({"word": [""], "state": "0", "three_valued": false});
    sandbox.gives("reachcert initialize never.aag", 0, expected);
}

#[test]
fn an_unknown_has_a_certificate_too() {
    let sandbox = Sandbox::new();
    sandbox.run("reachcert initialize dial.aag --budget 0 -o c", 3).says("`--budget 0`");
    sandbox.gives("reachcert verify dial.aag c --expect unknown", 0, json!({"outcome": "unknown"}));
    sandbox.run("reachcert verify dial.aag c --expect found", 1);
}

#[test]
fn the_circuit_and_the_certificate_can_be_piped() {
    let sandbox = Sandbox::new();
    let script = "cat counter.aag | reachcert initialize - -o - | reachcert verify counter.aag - --expect found";
    assert!(sandbox.run(script, 0).err.starts_with("-: a word of 1 step"));
}

#[test]
fn the_word_is_written_as_a_stimulus_with_every_outcome() {
    let sandbox = Sandbox::new();
    for (question, code) in [("--drive rst,clear", 0), ("--drive rst", 1)] {
        let report =
            sandbox.run(&format!("{INITIALIZE} {question} --stimulus s --json"), code).json();
        let stimulus = String::from_utf8(sandbox.read("s")).unwrap();
        let vectors = Vec::from_iter(stimulus.strip_suffix(".\n").unwrap().lines());
        assert!(!vectors.is_empty() && json!(vectors) == report[0]["word"], "{stimulus}");
    }
    sandbox.refuses(&format!("{INITIALIZE} --stimulus counter.aag"), "overwrite an input");
    sandbox.refuses(&format!("{INITIALIZE} --stimulus same -o same"), "file of a certificate");
    sandbox.refuses(&format!("{INITIALIZE} --stimulus ./same -o same"), "file of a certificate");
}

#[test]
fn verbose_adds_only_lines_on_standard_error() {
    let sandbox = Sandbox::new();
    let [quiet, verbose] =
        ["", "--verbose"].map(|flag| sandbox.run(&format!("{INITIALIZE} {flag}"), 0));
    assert_eq!((quiet.out, quiet.err.as_str()), (verbose.out, ""));
    assert!(verbose.err.starts_with("reachcert: counter.aag: "), "{}", verbose.err);
}

#[test]
fn a_word_that_sets_a_nameless_input_among_named_ones_is_warned_of() {
    let sandbox = Sandbox::new();
    let loads_second_input = "aag 3 2 1 0 0\n2\n4\n6 4\n";
    sandbox.write("bare.aag", loads_second_input);
    sandbox.write("named.aag", format!("{loads_second_input}i0 clk\n"));
    assert_eq!(sandbox.run("reachcert initialize bare.aag", 0).err, "");
    let warned = sandbox.run("reachcert initialize named.aag -o c", 0);
    for command in ["verify named.aag c", "export named.aag c -o audit"] {
        assert_eq!(sandbox.run(&format!("reachcert {command}"), 0).err, warned.err);
    }
    assert!(warned.err.contains("inputs without a name (i1)"), "{warned:?}");
    assert_eq!(sandbox.run("reachcert initialize named.aag --hold i1=0", 0).err, "");
}

#[test]
fn bad_usage_is_refused_with_its_cause() {
    let sandbox = Sandbox::new();
    sandbox.write("cut.aag", &sandbox.read("counter.aag")[..40]);
    sandbox.write("empty.aag", "");
    for (arguments, cause) in [
        ("counter.aag --latches cout", "--latches: there is no latch \"cout\""),
        ("counter.aag --latches ''", "--latches: the list is empty"),
        ("counter.aag --hold rst", "NAME=0 or NAME=1"),
        ("counter.aag --hold rst=0,i1=1", "held at both 0 and 1"),
        ("counter.aag --any-state", "always starts from every state"),
        ("counter.aag -o counter.aag", "overwrite an input"),
        ("counter.v", "Yosys writes it as AIGER"),
        ("dial.dot", "`reset` finds a word for an automaton"),
        ("empty.aag", "not a circuit in AIGER"),
        ("cut.aag", "cut.aag: line"),
    ] {
        sandbox.refuses(&format!("reachcert initialize {arguments}"), cause);
    }
}

#[test]
fn a_circuit_that_is_refused_a_table_is_pointed_here() {
    let sandbox = Sandbox::new();
    let latches = String::from_iter((2..42).map(|variable| format!("{0} 2 {0}\n", 2 * variable)));
    sandbox.write("wide.aag", format!("aag 41 1 40 0 0\n2\n{latches}"));
    sandbox.refuses("reachcert reset wide.aag", "`initialize` needs no table");
    sandbox.run("reachcert initialize wide.aag", 0).says("(l0..l39=all ");
}

#[test]
fn a_stimulus_can_be_demanded_as_the_word_of_its_certificate() {
    let sandbox = Sandbox::new();
    for (command, circuit) in [("reset", "dial.aag"), ("initialize", "counter.aag")] {
        sandbox.run(&format!("reachcert {command} {circuit} -o c --stimulus s"), 0);
        sandbox.run(&format!("reachcert verify {circuit} c --word @s"), 0);
    }
    let verify = "reachcert verify counter.aag c --word";
    sandbox.run(&format!("{verify} ."), 1).says("another word");
    for (word, item) in
        [("x1x", "1: \"x1x\""), ("x1x1,x1z1", "2: \"x1z1\""), (".,x1x1", "1: \".\"")]
    {
        sandbox
            .refuses(&format!("{verify} {word}"), &format!("step {item} is not an input vector"));
    }
}

#[test]
fn an_unknown_name_is_answered_with_the_buses_that_contain_it() {
    let sandbox = Sandbox::new();
    let latches = (1..=32).map(|latch| format!("{0} {0}\n", 2 * latch));
    let bits = (0..30).map(|bit| format!("l{bit} ram[{}][{}]\n", bit / 2, bit % 2));
    let lines = String::from_iter(latches.chain(bits));
    let state = "l30 out state_reg.Q[0]\nl31 state_reg.Q[1]\n";
    sandbox.write("wide.aag", format!("aag 32 0 32 0 0\n{lines}{state}"));
    let command = "reachcert initialize wide.aag --latches";
    sandbox.refuses(&format!("{command} state"), "in their name are \"state_reg.Q[*]\"\n");
    sandbox.refuses(&format!("{command} fifo"), r#"are "ram[*]", "out", "state_reg.Q[*]""#);
    sandbox.run(&format!("{command} 'state_reg.Q[*]'"), 1).says("the 2 latches asked for");
}

#[test]
fn the_report_says_whether_inputs_are_held_or_free() {
    let sandbox = Sandbox::new();
    for (question, inputs, end) in [
        ("--drive rst", "free", "can end"),
        ("--hold tick=0,clear=0", "held", "end"),
        ("--drive rst --hold clear=0", "held and some free", "can end"),
    ] {
        let ran = sandbox.run(&format!("{INITIALIZE} {question}"), 1);
        ran.says(&format!("with some inputs {inputs} (")).says(&format!("states {end} with"));
    }
}
