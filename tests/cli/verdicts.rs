//! `check`, `generate`, `convert` and `info`.

use serde_json::json;

use crate::Sandbox;

#[test]
fn a_no_says_what_is_proved_and_why() {
    assert_eq!(
        Sandbox::new().run("reachcert check six.csv seven.csv", 1).out,
        "six.csv: completely reachable (csv, 6 states, 3 letters)
  letters {a, b, c}, states {q0, q1, q2, q3, q4, q5}
seven.csv: not completely reachable (csv, 7 states, 4 letters)
  letters {a, b, c, d}, states {q0, q1, q2, q3, q4, q5, q6}
  No input sequence leaves the machine in exactly this set of states: all but {q0, q5}.
  Every set of 6 or more states is reachable. Of those with 5, exactly these 2 are not:
    all but {q0, q5}
    all but {q1, q6}
"
    );
}

#[test]
fn check_in_json_with_either_engine() {
    let sandbox = Sandbox::new();
    let seven = json!({"file": "seven.csv", "index": 0, "verdict": "not-completely-reachable", "states": 7, "letters": 4, "witnesses": 2, "complements": [["q0", "q5"]]});
    sandbox.gives("reachcert check seven.csv", 1, seven);
    sandbox.gives(
        "reachcert check seven.csv --all --engine paper",
        1,
        json!({"complements": [["q0", "q5"], ["q1", "q6"]]}),
    );
    sandbox.gives(
        "reachcert check - < dial.dot",
        0,
        json!({"file": "-", "verdict": "completely-reachable", "witnesses": 0, "complements": []}),
    );
    let read =
        json!({"read": {"format": "triples", "states": 3, "letters": 1, "transitions_added": 1}});
    sandbox.gives("echo p a q | reachcert check - --complete sink", 1, read);
    sandbox
        .run("echo p a q | reachcert check - --complete loop", 1)
        .says("(triples, 2 states, 1 letter, 1 transition added)");
}

#[test]
fn the_highest_code_wins_and_other_files_are_still_checked() {
    let sandbox = Sandbox::new();
    sandbox.write("broken.txt", "1 1\n0\n1 2\n0 5\n");
    let ran = sandbox.run("reachcert check missing.txt broken.txt seven.csv", 2);
    ran.says("broken.txt[0]: completely reachable").says("seven.csv: not completely");
    assert!(
        ran.err.contains("missing.txt: No such file")
            && ran.err.contains("broken.txt: line 4: target 5")
    );
    sandbox.refuses("reachcert check --count seven.csv broken.txt", "no count");
}

#[test]
fn batches_keep_their_order_on_any_number_of_threads_at_scale() {
    let sandbox = Sandbox::new();
    sandbox.run("reachcert generate structured 6 --count 20000 -o many.txt", 0);
    let [one, three] = [1, 3]
        .map(|jobs| sandbox.run(&format!("reachcert check many.txt --json --jobs {jobs}"), 1));
    assert!(one.out == three.out);
    let lines = three.json();
    assert!(
        lines.len() == 20_000
            && lines.iter().enumerate().all(|(index, line)| line["index"] == index)
    );
    let yes = lines.iter().filter(|line| line["witnesses"] == 0).count();
    sandbox.gives(
        "reachcert check --count many.txt six.csv",
        0,
        json!({"automata": 20_001, "completely_reachable": yes + 1}),
    );
    sandbox.refuses("reachcert info many.txt", "holds 20000 automata; `--index`");
    sandbox.refuses("reachcert info many.txt --index 20000", "from 0 to 19999");
    sandbox.gives(
        "reachcert info many.txt --index 77",
        0,
        json!({"index": 77, "verdict": lines[77]["verdict"]}),
    );
}

#[test]
fn long_sets_are_cut_short_in_text() {
    let sandbox = Sandbox::new();
    sandbox.run("reachcert generate stump 128 | reachcert check -", 1).says("37, 39, … 44 more}");
    sandbox
        .run("reachcert generate random 100 | reachcert check -", 1)
        .says("None of the 100 sets of 99 states is reachable.\n");
    assert_eq!(
        sandbox
            .run("reachcert generate random 100 | reachcert check - --all", 1)
            .out
            .matches("    all but")
            .count(),
        100
    );
}

#[test]
fn generate() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.run("reachcert generate cerny 4", 0).out, "2 4\n1 1\n2 1\n3 2\n0 3\n");
    let outputs = ["", "--seed 0", "--seed 1", "--shuffle"]
        .map(|options| sandbox.run(&format!("reachcert generate mixed 20 {options}"), 0).out);
    assert!(outputs[0] == outputs[1] && outputs[0] != outputs[2] && outputs[0] != outputs[3]);
    sandbox.gives(
        "reachcert generate ladder 2",
        0,
        json!({"transitions": {"0": {"a": "1", "b": "0"}, "1": {"a": "1", "b": "0"}}}),
    );
    sandbox.refuses("reachcert generate tower 12", "power of two");
    sandbox.refuses("reachcert generate ladder 100000", "--max-transitions");
    sandbox.refuses(
        "reachcert generate cerny 4 --max-transitions 2000000000",
        "not in 1..=1073741824",
    );
}

#[test]
fn every_conversion_verifies_against_one_certificate() {
    let sandbox = Sandbox::new();
    sandbox.run("reachcert certify dial.dot -o dial.cert", 0);
    for format in ["plain", "json", "csv", "dot", "gap"] {
        let ran = sandbox.run(
            &format!("reachcert convert dial.dot --to {format} | reachcert verify - dial.cert"),
            0,
        );
        ran.says(&format!("({format}, 4 states"));
        assert!(ran.err.contains("read dot, 4 states, 2 letters"));
        assert_eq!(ran.err.contains("has no names"), ["plain", "gap"].contains(&format));
        let many = format!(
            "reachcert generate structured 5 --count 3 | reachcert convert - --to {format}"
        );
        if format == "csv" {
            sandbox.refuses(&many, "--index");
        } else {
            sandbox.gives(
                &format!("{many} | reachcert check --count -"),
                0,
                json!({"automata": 3}),
            );
        }
    }
    sandbox.refuses(
        r#"echo '{"transitions": {" p": {"a": " p"}}}' | reachcert convert - --to csv"#,
        "cannot carry",
    );
}

#[test]
fn info() {
    let sandbox = Sandbox::new();
    let cerny = json!({
        "ranks": [{"letter": "a", "rank": 4}, {"letter": "b", "rank": 3}],
        "orbits": [["0", "1", "2", "3"]], "largest_orbit": 4, "small_orbits": false, "reset_bound": 11,
        "reaching_bounds": [{"size": 3, "bound": 4}, {"size": 2, "bound": 10}, {"size": 1, "bound": 16}],
        "sufficient_letters": ["a", "b"], "minimal_alphabet": null,
    });
    sandbox.gives("reachcert info cerny.txt", 0, cerny);
    let seven = json!({"reset_bound": null, "reaching_bounds": [{"size": 6, "bound": 4}], "minimal_alphabet": ["a", "b", "c"]});
    sandbox.gives("reachcert info seven.csv --minimal-alphabet", 0, seven);
    sandbox
        .run("reachcert generate ladder 9 | reachcert info - --minimal-alphabet", 0)
        .says("Černý's bound 64 hold")
        .says("minimal alphabet: 16 of 16");
}

#[test]
fn info_says_why_no_letter_is_needed() {
    let sandbox = Sandbox::new();
    sandbox.write("constant.json", r#"{"transitions": [[1, "a", 1], [2, "a", 1], [3, "a", 1]]}"#);
    sandbox.run("reachcert info constant.json", 0).says("suffice: no letter is needed, since");
}
