//! The files in `misread/`, each of a kind that is easy to read as another machine than was meant.

use serde_json::json;

use crate::Sandbox;

enum Outcome {
    /// The machine that was meant: its states, its letters, and whether it is completely reachable.
    Reads(usize, usize, bool),
    /// The same, with a warning that holds this text.
    ReadsAndWarns(usize, usize, bool, &'static str),
    /// Some reading or refusal, with a warning that holds this text.
    Warns(&'static str),
    /// A refusal that holds this text.
    Refused(&'static str),
}

use Outcome::*;

/// A file with its options, and what comes of it with and without completion.
const CASES: &[(&str, Outcome)] = &[
    ("csv-action-column.csv", ReadsAndWarns(2, 2, false, "`--columns`")),
    ("csv-events-down.csv", Refused("`--transpose`")),
    ("csv-events-down.csv --transpose", Reads(2, 2, true)),
    ("csv-from-to-matrix.csv", Refused("a column for each letter")),
    ("csv-list-placeholder.csv", Warns("\"All states\"")),
    ("csv-near-names.csv", Warns("another spelling")),
    ("csv-output-after-space.csv", Refused("`--output-separator ' '`")),
    ("csv-output-after-space.csv --output-separator ' '", Reads(3, 2, false)),
    ("csv-states-across.csv", Warns("the states run across")),
    ("csv-states-across.csv --transpose", Reads(2, 2, false)),
    ("csv-textbook-cells.csv", Reads(2, 2, true)),
    ("csv-two-input-columns.csv", Refused("must be in one column")),
    ("dont-care-bits.csv", Warns("\"1-\" may overlap")),
    ("dot-action-line.dot", Warns("motor_up()")),
    (r"dot-action-line.dot --output-separator $'\n'", Reads(2, 1, false)),
    ("dot-cluster-edge.dot", Warns("\"ltail\"")),
    ("dot-composite-anchor.dot", Warns("\"taillabel\"")),
    ("dot-signal-tests.dot", Warns("\"clr=1\" may overlap")),
    ("dot-superstate.dot", Warns("named like a cluster")),
    ("hoa-split-controller.hoa --mealy", Refused("unsplit")),
    ("hoa-status-line.hoa --mealy", Reads(2, 2, true)),
    ("json-edges-key.json", Reads(2, 2, true)),
    ("json-meta-of-state.json", Warns("under the key \"entry\"")),
    ("json-meta-only-notes.json", Reads(2, 2, true)),
    ("json-meta-records.json", Warns("under the key \"meta\"")),
    ("json-meta-rows.json", Warns("under the key \"metadata\"")),
    ("json-nested-states.json", Warns("\"children\"")),
    ("label-over-event.json", ReadsAndWarns(2, 1, false, "`--columns`")),
    ("markdown-conditions.md", Refused("`--columns`")),
    ("markdown-conditions.md --columns From,Condition,To", Warns("\"Any State\"")),
    ("markdown-ignored-events.md", Warns("\"(ignore)\"")),
    ("markdown-table.md", Reads(2, 1, false)),
    ("scxml.scxml", Refused("SCXML")),
];

#[test]
fn each_file_is_read_as_meant_or_not_in_silence() {
    let sandbox = Sandbox::new();
    for file in std::fs::read_dir("tests/cli/misread").unwrap().map(Result::unwrap) {
        let name = file.file_name().into_string().unwrap();
        assert!(CASES.iter().any(|(case, _)| case.starts_with(&name)), "{name} has no case");
        sandbox.write(&name, std::fs::read(file.path()).unwrap());
    }
    for (case, outcome) in CASES {
        for completion in ["", "--complete loop"] {
            let check = format!("reachcert check {case} {completion}");
            if let Reads(states, letters, verdict) | ReadsAndWarns(states, letters, verdict, _) =
                *outcome
            {
                let answer =
                    if verdict { "completely-reachable" } else { "not-completely-reachable" };
                let machine = json!({"states": states, "letters": letters, "verdict": answer});
                sandbox.gives(&check, i32::from(!verdict), machine);
            }
            let strict = format!("{check} --strict");
            let (ran, text) = match *outcome {
                Reads(.., verdict) => {
                    assert_eq!(sandbox.run(&strict, i32::from(!verdict)).err, "");
                    continue;
                }
                Refused(text) => (sandbox.run(&check, 2), text),
                Warns(text) | ReadsAndWarns(.., text) => {
                    sandbox.refuses(&strict, text);
                    (sandbox.run(&format!("{check}; test $? -le 2"), 0), text)
                }
            };
            assert!(ran.err.contains(text) && !ran.err.contains("--complete"), "{case}: {ran:?}");
        }
    }
}
