//! `verify` and `export`, on certificates of a circuit's initialization. These are written by hand,
//! so that they can be weaker than the solver's, or false.

use reachcert::Options;
use reachcert::circuit::Netlist;
use serde_json::{Value, json};

use crate::Sandbox;

/// What a certificate claims. In `inputs`, `=` is driven and `x` is free. In `latches`, 1 is asked.
#[derive(Clone, Copy)]
struct Claim<'a> {
    inputs: &'a str,
    latches: &'a str,
    vector: &'a str,
    state: &'a str,
    /// The inputs under which the last latch keeps its value for ever.
    stuck_under: Option<&'a str>,
}

// `counter.aag` has the inputs clk, rst, tick and clear, and the latches count[0..2] and overflow.
const WHOLE: Claim<'_> =
    Claim { inputs: "====", latches: "1111", vector: "x1x1", state: "0000", stuck_under: None };
const UNDECIDED: Claim<'_> = Claim { vector: "x1xx", state: "000x", ..WHOLE };
const ONLY_COUNT: Claim<'_> = Claim { latches: "1110", ..UNDECIDED };
const ONLY_RESET: Claim<'_> = Claim { inputs: "x=xx", stuck_under: Some("x=00"), ..UNDECIDED };
const IDLE: Claim<'_> =
    Claim { inputs: "==00", vector: "x100", stuck_under: Some("==00"), ..UNDECIDED };

impl Sandbox {
    /// Writes the certificate `c.json`, with a word of one step.
    fn claim(&self, circuit: &str, claim: Claim<'_>) {
        let netlist = Netlist::read(&self.read(circuit)[..], &Options::default()).unwrap();
        let unknown = "x".repeat(netlist.latch_count());
        let group = claim.stuck_under.map(|inputs| {
            let run = |last| json!({"state": format!("{}{last}", &unknown[1..]), "inputs": inputs});
            json!({"runs": [run(0), run(1)], "cases": [{"splits": [], "target": 0, "sources": [0, 1]}]})
        });
        let fields = json!({
            "version": 1,
            "circuit": {
                "inputs": netlist.input_count(),
                "latches": netlist.latch_count(),
                "gates": netlist.gate_count(),
                "sha256": netlist.digest().to_string(),
            },
            "question": {"inputs": claim.inputs, "latches": claim.latches},
            "word": [claim.vector],
            "checkpoints": [
                {"time": 0, "state": unknown, "cases": [{"splits": [], "target": 1}]},
                {"time": 1, "state": claim.state, "cases": []},
            ],
            "groups": group.as_slice(),
        });
        // With `format` last, telling the kind takes the whole file.
        let fields = fields.to_string();
        let open_object = fields.strip_suffix('}').unwrap();
        self.write("c.json", format!(r#"{open_object}, "format": "reachcert-circuit"}}"#));
    }
}

fn claiming(claim: Claim<'_>) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.claim("counter.aag", claim);
    sandbox
}

const VERIFY: &str = "reachcert verify counter.aag c.json";

#[test]
fn verify_shows_the_question_the_word_and_the_end_state() {
    let sandbox = claiming(WHOLE);
    sandbox
        .run(VERIFY, 0)
        .says("valid certificate: a word of 1 step sets all 4 latches")
        .says("set every latch with all inputs driven")
        .says("step 1: x1x1 (clear=1, rst=1)")
        .says("0000 (count[0..2]=000, overflow=0)");
    let expected = json!({
        "valid": true,
        "question": {"latches": null, "drive": null, "hold": null},
        "outcome": "found",
        "word": ["x1x1"],
        "length": 1,
        "state": "0000",
        "known": 4,
        "latches": 4,
        "unknown_latches": [],
        "three_valued": true,
        "apart_states": [],
        "apart_latches": [],
        "as_expected": true,
    });
    sandbox.gives(VERIFY, 0, expected.clone());
    sandbox.gives("cat c.json | reachcert verify counter.aag -", 0, expected.clone());
    sandbox.gives("cat counter.aag | reachcert verify - c.json", 0, expected);

    sandbox.claim(
        "counter.aag",
        Claim { latches: "0001", inputs: "x=x0", vector: "x1x0", ..ONLY_RESET },
    );
    let held = json!([{"input": "clear", "value": 0}]);
    let expected = json!({
        "question": {"latches": ["overflow"], "drive": ["rst"], "hold": held},
        "outcome": "none",
        "known": 3,
        "unknown_latches": ["overflow"],
        "apart_states": ["0000", "0001"],
        "apart_latches": ["overflow"],
    });
    sandbox.gives(VERIFY, 0, expected);
}

#[test]
fn an_outcome_is_demanded_only_together_with_its_question() {
    let sandbox = Sandbox::new();
    let claims = [
        (WHOLE, "--expect found"),
        (UNDECIDED, "--expect unknown"),
        (ONLY_COUNT, "--expect found --latches count"),
        (Claim { inputs: "===1", ..WHOLE }, "--expect found --hold clear=1"),
        (ONLY_RESET, "--expect none --drive rst"),
        (
            Claim {
                inputs: "xxxx",
                vector: "xxxx",
                state: "xxxx",
                stuck_under: Some("xx00"),
                ..WHOLE
            },
            "--expect none --drive '[]'",
        ),
        (IDLE, "--expect none --hold tick=0,clear=0"),
        (Claim { latches: "0000", ..WHOLE }, ""),
    ];
    for (claim, own_demand) in claims {
        sandbox.claim("counter.aag", claim);
        for demand in claims.iter().map(|&(_, demand)| demand).chain(["--expect none"]) {
            let is_met = demand == own_demand || demand.is_empty();
            let expected = json!({"valid": true, "as_expected": is_met});
            sandbox.gives(&format!("{VERIFY} {demand}"), (!is_met).into(), expected);
        }
    }
}

#[test]
fn each_option_demands_by_itself() {
    let sandbox = claiming(WHOLE);
    for (demand, unmet) in [
        ("--latches count", "another question"),
        ("--drive rst,clear", "another question"),
        ("--hold clear=1", "another question"),
        ("--word x1x0", "another word"),
        ("--word x1x1,x1x1", "another word"),
        ("--expect shortest", "shortest"),
        ("--expect completely-reachable", "completely reachable"),
    ] {
        sandbox.run(&format!("{VERIFY} {demand}"), 1).says(&format!("but {unmet} was expected"));
    }
    sandbox.run(&format!("{VERIFY} --latches '*' --drive 'c*,rst,tick' --word x1x1"), 0);
    sandbox.refuses(&format!("{VERIFY} --latches ''"), "--latches: the list is empty");
    sandbox.refuses(&format!("{VERIFY} --drive ''"), "--drive: the list is empty");
    sandbox.refuses(&format!("{VERIFY} --drive reset"), "--drive: there is no input \"reset\"");
}

#[test]
fn an_option_of_another_kind_is_refused() {
    let sandbox = claiming(WHOLE);
    for option in ["--goal one", "--careful", "--any-state", "--letters 0000", "--show-letters 5"] {
        let name = option.split(' ').next().unwrap();
        sandbox.refuses(&format!("{VERIFY} {option}"), &format!("`{name}` does not apply"));
    }
    sandbox.refuses("reachcert export counter.aag c.json -o a --hold rst=1", "does not apply");
    sandbox.run("reachcert reset counter.aag -o table.cert", 0);
    for option in ["--latches '*'", "--drive rst"] {
        let verify = format!("reachcert verify counter.aag table.cert --expect found {option}");
        sandbox.refuses(&verify, "does not apply to the certificate of a verdict or an answer");
    }
}

#[test]
fn a_false_claim_is_rejected() {
    let sandbox = claiming(Claim { vector: "x1xx", ..WHOLE });
    sandbox.run(VERIFY, 1).says("certificate rejected");
    sandbox.gives(VERIFY, 1, json!({"valid": false, "rule": "advance"}));
    sandbox.refuses("reachcert export counter.aag c.json -o audit", "advance");
    assert!(!sandbox.path("audit.aig").exists());
    sandbox.claim("counter.aag", WHOLE);
    sandbox.gives(
        "reachcert verify dial.aag c.json",
        1,
        json!({"valid": false, "rule": "circuit"}),
    );
}

#[test]
fn a_file_of_the_wrong_kind_is_named() {
    let sandbox = claiming(WHOLE);
    sandbox.run("reachcert export counter.aag c.json -o audit; head -c 70 audit.cert > cut", 0);
    for (command, cause) in [
        ("verify dial.dot c.json", "dial.dot: line 1: not a circuit in AIGER"),
        ("verify counter.v c.json", "Yosys writes it as AIGER"),
        ("verify audit.cert audit.cert", "audit.cert: line 1: a certificate"),
        ("verify audit.cert counter.aag", "counter.aag: byte 0: not a certificate"),
        ("verify counter.aag cut", "cut: byte"),
        ("reset counter.aag --certificate c.json", "certificate of a circuit's initialization"),
    ] {
        sandbox.refuses(&format!("reachcert {command}"), cause);
    }
}

#[test]
fn the_limit_on_work_applies() {
    let sandbox = claiming(WHOLE);
    for command in [VERIFY, "reachcert export counter.aag c.json -o audit"] {
        let ran = sandbox.run(&format!("{command} --work-limit 5"), 3);
        assert!(ran.out.is_empty() && ran.err.contains("neither accepted nor rejected"), "{ran:?}");
        sandbox.run(&format!("{command} --work-limit 100000"), 0);
    }
}

#[test]
fn export_writes_a_binary_pair_that_proves_the_same() {
    let sandbox = claiming(ONLY_RESET);
    sandbox.run("reachcert export counter.aag c.json -o audit", 0).says("audit.aig and audit.cert");
    assert!(sandbox.read("audit.aig").starts_with(b"aig "));
    assert!(sandbox.read("audit.cert").starts_with(b"REACHCIR"));
    let expected = json!({"outcome": "none", "state": "000x", "apart_latches": ["l3"]});
    sandbox.gives("reachcert verify audit.aig audit.cert --expect none --drive i1", 0, expected);
    sandbox.refuses(
        "reachcert export audit.aig c.json -o audit",
        "overwrite an input; choose another stem",
    );
}

#[test]
fn complete_reachability_is_denied_only_as_far_as_it_follows() {
    let sandbox = claiming(ONLY_RESET);
    let ran = sandbox.run(VERIFY, 0);
    assert!(!ran.says("states can end with different values").out.contains("reachable"));
    sandbox.claim("counter.aag", IDLE);
    sandbox.run(VERIFY, 0).says("states, with those inputs held, is not completely reachable\n");

    // The latch keeps its value, and a constraint forbids a 1.
    sandbox.write("kept.aag", "aag 2 1 1 0 0 0 1\n2\n4 4\n5\n");
    let kept = Claim { inputs: "=", latches: "1", vector: "x", state: "x", stuck_under: Some("=") };
    sandbox.claim("kept.aag", kept);
    sandbox
        .run("reachcert verify kept.aag c.json", 0)
        .says("ignored: the file's 1 constraint")
        .says("states is not completely reachable if the constraints are ignored");
}

#[test]
fn names_stay_text() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "odd.aag",
        "aag 3 1 2 0 0\n2\n4 2\n6 6\ni0 \x1b[2J\nl0 a\x07b\nl1 \u{202e}\x1b[31m\n",
    );
    let claim =
        Claim { inputs: "1", latches: "01", vector: "1", state: "1x", stuck_under: Some("1") };
    sandbox.claim("odd.aag", claim);
    for options in ["", "--json", "--latches missing", "--drive missing"] {
        let ran = sandbox.run(&format!("reachcert verify odd.aag c.json {options} 2>&1; true"), 0);
        assert!(ran.out.contains("31m") || ran.out.contains("2J"), "{ran:?}");
        assert!(!ran.out.contains(['\x1b', '\x07', '\u{202e}']), "{ran:?}");
    }
}

#[test]
fn a_circuit_beyond_any_table_has_a_short_text_and_a_whole_json_at_scale() {
    const LATCHES: usize = 100_000;
    let sandbox = Sandbox::new();
    // Every other latch loads the input, and the rest keep their values.
    let mut circuit = format!("aag {} 1 {LATCHES} 0 0\n2\n", LATCHES + 1);
    for latch in 0..LATCHES {
        let literal = 4 + 2 * latch;
        circuit += &format!("{literal} {} {literal}\n", if latch % 2 == 0 { 2 } else { literal });
    }
    for latch in 0..LATCHES {
        circuit += &format!("l{latch} ram[{}][{}]\n", latch / 2, latch % 2);
    }
    sandbox.write("ram.aag", circuit);
    let (latches, state) = ("1".repeat(LATCHES), "1x".repeat(LATCHES / 2));
    let claim = Claim {
        inputs: "=",
        latches: &latches,
        vector: "1",
        state: &state,
        stuck_under: Some("="),
    };
    sandbox.claim("ram.aag", claim);
    // Past a megabyte, the search for `format` goes on only in a file that can be no verdict.
    let text = String::from_utf8(sandbox.read("c.json")).unwrap();
    sandbox.write("c.json", text.replace(r#""format""#, &(" ".repeat(1 << 20) + r#""format""#)));

    let ran = sandbox.run("cat c.json | reachcert verify ram.aag - --expect none", 0);
    ran.says("  ram[0..49999][0]=all 1\n").says("left unknown: ram[0..49999][1]\n");
    assert!(ran.out.len() < 2000, "{ran:?}");
    let report: &Value = &sandbox.run("reachcert verify ram.aag c.json --json", 0).json()[0];
    assert_eq!(report["state"], state);
    assert_eq!(report["unknown_latches"].as_array().unwrap().len(), LATCHES / 2);
    sandbox.run("reachcert export ram.aag c.json -o audit", 0);
}
