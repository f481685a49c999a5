//! Commands on circuits.

use serde_json::json;

use crate::Sandbox;

/// One latch loads the input `load`, and the other keeps its initial 0.
const HALF: &str = "aag 3 1 2 0 0\n2\n4 2\n6 6\ni0 load\nl0 data\n";
const REACHABLE: &str = "the 2 of 4 states that are reachable from the initial state";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("half.aag", HALF);
    sandbox
}

#[test]
fn every_report_says_which_states_it_is_about() {
    let sandbox = sandbox();
    for command in [
        "check half.aag",
        "check half.aag --json",
        "check half.aag --count",
        "certify half.aag -o verdict.cert",
        "verify half.aag verdict.cert",
        "verify half.aag verdict.cert --json",
        "export half.aag verdict.cert -o audit >/dev/null && cat audit.txt",
        "reset half.aag -o reset.cert",
        "verify half.aag reset.cert",
        "reset half.aag --count",
        "reach half.aag --subset 10",
        "extend half.aag --subset 10",
        "apply half.aag --word 1",
        "info half.aag",
        "thresholds half.aag",
        "explain half.aag",
        "explain half.aag --as dot",
        "explain half.aag --as html",
        "convert half.aag --to csv",
    ] {
        sandbox.run(&format!("(reachcert {command}) 2>&1"), 0).says(REACHABLE);
    }
    sandbox.run("reachcert witness half.aag --subset 10", 1).says(REACHABLE);
}

#[test]
fn a_report_names_the_inputs_and_latches() {
    let sandbox = sandbox();
    sandbox.run("reachcert check half.aag", 0).says("inputs [load], latches [data, l1]");
    let expected = json!({
        "scope": REACHABLE,
        "any_state": false,
        "input_names": ["load"],
        "latch_names": ["data", "l1"],
        "hold": [],
    });
    let report = sandbox.run("reachcert check half.aag --json", 0).json();
    assert_eq!(report[0]["read"]["circuit"], expected);
}

#[test]
fn a_certificate_of_the_reachable_states_is_not_one_of_all() {
    let sandbox = sandbox();
    sandbox.run("reachcert reset half.aag -o reachable.cert", 0);
    sandbox.run("reachcert reset half.aag --any-state -o all.cert", 1).says("all 4 states");
    sandbox.run("reachcert verify half.aag all.cert --any-state --expect none", 0).says("all 4");
    sandbox.run("reachcert verify half.aag reachable.cert --any-state", 1).says("rejected");
}

#[test]
fn held_inputs_are_reported() {
    let sandbox = sandbox();
    sandbox.run("reachcert reset half.aag --hold load=1", 0).says("1 letter with load=1");
    let report = sandbox.run("reachcert check half.aag --hold i0=0 --json", 0).json();
    assert_eq!(report[0]["read"]["circuit"]["hold"], json!([{"input": "load", "value": 0}]));
    sandbox.refuses("reachcert check half.aag --hold load", "NAME=0 or NAME=1");
    sandbox.refuses("reachcert check half.aag --hold load=1,store=0", "no input \"store\"");
    sandbox.refuses("reachcert check half.aag --max-transitions 3", "`--hold` fixes inputs");
}

#[test]
fn a_pattern_in_a_list_stands_for_the_states_that_match_it() {
    let sandbox = sandbox();
    let apply = "reachcert apply half.aag --any-state --word ''";
    sandbox.gives(&format!("{apply} --subset 1x,x1"), 0, json!({"states": ["01", "10", "11"]}));
    sandbox.gives(&format!("{apply} --without 'x0 01'"), 0, json!({"states": ["11"]}));
    sandbox.gives(
        "reachcert reset half.aag --any-state --from x1 --into 1x",
        0,
        json!({"state": "11"}),
    );
    sandbox.refuses("reachcert reset half.aag --into x1", "no state \"x1\"");
    sandbox.refuses("reachcert reset half.aag --into xxx", "no state \"xxx\"");
}

#[test]
fn a_word_is_written_as_a_stimulus() {
    let sandbox = sandbox();
    sandbox.run("reachcert reset half.aag --into 10 --stimulus word", 0);
    assert_eq!(sandbox.read("word"), b"1\n.\n");
    sandbox.run("reachcert reset half.aag --any-state --stimulus none", 1);
    assert!(!sandbox.path("none").exists());
    sandbox.refuses("reachcert reset dial.dot --stimulus other", "only for a circuit");
    sandbox.refuses("reachcert reset half.aag --stimulus half.aag", "overwrite an input");
    sandbox.refuses("reachcert reset half.aag --stimulus same -o same", "file of a certificate");
    sandbox.refuses("reachcert reset half.aag --stimulus -", "needs a file");
    sandbox.refuses("reachcert reset half.aag half.aag --stimulus word", "give one file");
}
