//! `witness`, `extend`, `reach`, `reset` and `apply`, and the ways to type a list.

use serde_json::json;

use crate::Sandbox;

#[test]
fn witness() {
    let sandbox = Sandbox::new();
    sandbox.gives(
        "reachcert witness seven.csv --without q1,q6",
        0,
        json!({"witness": true, "complements": [["q1", "q6"], ["q0", "q5"]]}),
    );
    sandbox.gives(
        "reachcert witness seven.csv --without q0",
        1,
        json!({"witness": false, "reason": "larger-predecessor", "word": ["b"]}),
    );
    sandbox.gives(
        "reachcert witness seven.csv --subset q0,q1",
        1,
        json!({"reason": "overlapping-complements", "words": [[], ["a"]]}),
    );
    sandbox.gives("reachcert witness seven.csv --without ''", 1, json!({"reason": "all-states"}));
    sandbox
        .run("reachcert witness seven.csv --subset q2,q3,q4", 0)
        .says("{q2, q3, q4} is a witness")
        .says("{q0, q1, q5, q6}");
}

#[test]
fn found_none_and_unknown() {
    let sandbox = Sandbox::new();
    sandbox.run("reachcert certify seven.csv -o c.cert", 0);
    sandbox.gives(
        "reachcert extend six.csv --subset q0 --engine paper",
        0,
        json!({"outcome": "found", "word": ["c", "a", "a"], "bound": 8}),
    );
    sandbox.gives(
        "reachcert extend seven.csv --without q0,q5 --engine paper",
        3,
        json!({"outcome": "unknown", "reason": "stuck"}),
    );
    sandbox.gives(
        "reachcert reach seven.csv --without q0,q5 --certificate c.cert",
        1,
        json!({"outcome": "none", "word": null, "bound": null, "reason": "witness"}),
    );
    sandbox.gives(
        "reachcert reach cerny.txt --subset 0 --shortest",
        0,
        json!({"length": 12, "bound": 16}),
    );
    sandbox.gives(
        "reachcert reach cerny.txt --subset '0 1 2 3'",
        0,
        json!({"word": [], "bound": 0}),
    );
    sandbox.gives("reachcert extend cerny.txt --subset 0,1,2,3", 1, json!({"outcome": "none"}));
    sandbox.gives("echo 1 2 1 0 | reachcert reset -", 1, json!({"reason": "unmergeable-pair"}));
    sandbox.run("reachcert reset cerny.txt --budget 8", 3).says("unknown").says("`--budget 8`");
    sandbox
        .run("reachcert reset cerny.txt", 0)
        .says("9 letters; the paper's bound is 11")
        .says("\nb a a a b a a a b\n");
}

#[test]
fn no_reset_word_names_two_states() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "m.txt",
        "start a left\nstart b right\nleft a left\nleft b left\nright a right\nright b right\n",
    );
    sandbox.gives(
        "reachcert reset m.txt",
        1,
        json!({"outcome": "none", "pair": ["left", "right"]}),
    );
    sandbox.run("reachcert reset m.txt", 1).says("no word sends left and right to one state");
    sandbox.gives("reachcert reset cerny.txt", 0, json!({"outcome": "found", "pair": null}));
}

#[test]
fn extend_lists_the_history() {
    let sandbox = Sandbox::new();
    let lines = sandbox.run("reachcert extend seven.csv --all --json", 0).json();
    assert_eq!(
        (lines.len(), &lines[4]["word"], &lines[4]["misses"], &lines[4]["holds"]),
        (7, &json!(["b", "a", "a"]), &json!(["q5"]), &json!("q0"))
    );
    sandbox
        .run("reachcert extend seven.csv --all", 0)
        .says("for sets that miss {q5} and hold q0: b a a");
    sandbox.run("reachcert extend seven.csv --all --budget 15", 3).says("--budget 15");
}

#[test]
fn lists_in_every_form() {
    let sandbox = Sandbox::new();
    sandbox.write("word.txt", "\u{feff}b a\r\na,a\r\nb\r\n");
    for word in ["baaab", "b,a,a,a,b", "'b aaa, b'", r#"'["b", "a", "a", "a", "b"]'"#, "@word.txt"]
    {
        sandbox.gives(
            &format!("reachcert apply cerny.txt --word {word}"),
            0,
            json!({"states": ["1", "2"]}),
        );
    }
    sandbox.gives(
        "reachcert apply cerny.txt --word ab --inverse --subset '[1]'",
        0,
        json!({"states": ["0", "3"]}),
    );
    sandbox.gives(
        "reachcert apply cerny.txt --word '' --without 2",
        0,
        json!({"states": ["0", "1", "3"]}),
    );
    sandbox.refuses(
        "reachcert apply dial.dot --word pushturn",
        r#"there is no letter "pushturn"; the letters are "push", "turn""#,
    );
    sandbox.refuses("reachcert reach cerny.txt --subset 4", "--subset: there is no state");
    sandbox.refuses("reachcert reach cerny.txt --subset ''", "empty");
    sandbox.refuses("reachcert reach cerny.txt --without 0,1,2,3", "empty");
    sandbox
        .refuses("reachcert reach cerny.txt --subset @missing", "'@missing' for '--subset <LIST>'");
    sandbox.refuses("reachcert reach cerny.txt", "required");
    sandbox.refuses("reachcert extend cerny.txt --subset 0 --all", "cannot be used");
}

#[test]
fn punctuation_can_be_a_letter() {
    let sandbox = Sandbox::new();
    sandbox.write("m.txt", "p , q\nq , q\np [ p\nq [ p\np ] p\nq ] q\n");
    sandbox.gives("reachcert apply m.txt --word ,", 0, json!({"states": ["q"]}));
    sandbox.refuses("reachcert apply m.txt --word '[]'", "two ways");
}

#[test]
fn awkward_names_can_be_typed_and_cannot_disturb_a_terminal() {
    let sandbox = Sandbox::new();
    let row = |to| json!({"go, \u{1b}[2J": to});
    sandbox.write("m.json", json!({"transitions": {"a": row("b"), "b": row("a b"), "a b": row("\u{1b}[31m\n"), "\u{1b}[31m\n": row("\u{1b}[31m\n")}}).to_string());
    sandbox.gives("reachcert apply m.json --word '' --subset 'a b,b'", 2, json!([]));
    sandbox.gives(
        r#"reachcert apply m.json --word '' --subset '["a b"]'"#,
        0,
        json!({"states": ["a b"]}),
    );
    sandbox
        .run("reachcert reset m.json | tail -n 1 > word; reachcert apply m.json --word @word", 0)
        .says(r#"{"\u{1b}[31m\n"}"#);
    for command in ["check", "info", "explain", "reset", "extend --all"] {
        assert!(
            !sandbox.run(&format!("reachcert {command} m.json; true"), 0).out.contains('\u{1b}'),
            "{command}"
        );
    }
}

#[test]
fn a_shortest_reset_word_or_the_bounds_on_it_at_scale() {
    let sandbox = Sandbox::new();
    sandbox.run("reachcert generate random 200 --seed 11 -o random.txt", 0);
    let command = "reachcert reset random.txt --shortest";
    let found = json!({"outcome": "found", "length": 34, "lower_bound": null, "upper_bound": null, "best_word": null});
    sandbox.gives(&format!("{command} --jobs 2"), 0, found);
    let apply = format!("reachcert apply random.txt --word \"$({command} | tail -n 1)\"");
    sandbox.run(&apply, 0).says("the image has 1 state");

    let unknown = &sandbox.run(&format!("{command} --budget 20000 --json"), 3).json()[0];
    let [lower, upper] = ["lower_bound", "upper_bound"].map(|key| unknown[key].as_u64().unwrap());
    assert!(unknown["word"].is_null() && lower < upper && (lower..=upper).contains(&34));
    sandbox
        .run(&format!("{command} --budget 20000"), 3)
        .says(&format!("at least {lower} letters and at most {upper}"))
        .says("which is not proved shortest:\n");

    let best = &unknown["best_word"];
    assert_eq!(best.as_array().unwrap().len() as u64, upper);
    let printed = format!("\"$({command} --budget 20000 | tail -n 1)\"");
    for word in [format!("'{best}'"), printed] {
        let apply = format!("reachcert apply random.txt --word {word}");
        sandbox.run(&apply, 0).says("the image has 1 state");
    }
}
