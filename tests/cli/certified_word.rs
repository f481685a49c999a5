//! What `verify` shows of the word that it has checked, and what can be demanded of that word.

use serde_json::{Value, json};

use crate::Sandbox;

/// Rewrites a certificate that is in JSON.
fn edit(sandbox: &Sandbox, name: &str, change: impl FnOnce(&mut Value)) {
    let mut certificate = serde_json::from_slice(&sandbox.read(name)).unwrap();
    change(&mut certificate);
    sandbox.write(name, certificate.to_string());
}

#[test]
fn verify_shows_the_word_and_the_state_as_reset_does() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "odd.json",
        r#"{"transitions": [[1, "x, y", 2], [2, "x, y", 2], [1, 7, 1], [2, 7, 1]]}"#,
    );
    for (file, steering) in [
        ("modem.dot", "--into online --avoid bricked"),
        ("odd.json", "--into 2"),
        ("odd.json", "--into 1"),
    ] {
        let reset = format!("reachcert reset {file} {steering} -o c");
        let found = &sandbox.run(&format!("{reset} --json"), 0).json()[0];
        let verify = format!("reachcert verify {file} c");
        sandbox.gives(&verify, 0, json!({"word": found["word"], "state": found["state"]}));
        let [found_text, proved] = [&reset, &verify].map(|command| sandbox.run(command, 0));
        assert_eq!(proved.out.lines().last(), found_text.out.lines().last());
        proved.says(&format!("it ends in {}\n", found["state"].as_str().unwrap()));
        sandbox.run(&format!("{verify} | tail -n 1 > word && {verify} --word @word"), 0);
    }
    sandbox.run("reachcert reach cerny.txt --subset 0,2 -o set.cert", 0);
    let word = ["b", "a", "a", "b", "a"];
    sandbox.gives("reachcert verify cerny.txt set.cert", 0, json!({"word": word, "state": null}));
}

#[test]
fn only_the_certified_word_meets_a_demand_for_a_word() {
    let sandbox = Sandbox::new();
    sandbox.run("reachcert reset cerny.txt --shortest -o word.cert", 0);
    sandbox.run("reachcert reset cerny.txt --from 0 -o empty.cert", 0);
    sandbox.run("reachcert reach cerny.txt --from 0 --subset 0,1 -o none.cert", 1);
    sandbox.run("reachcert certify cerny.txt -o verdict.cert", 0);
    let words = ["baaabaaab", "''", "baaabaaa", "baaabaaaa", "baaabaaaba"];
    for (certificate, own) in
        [("word", Some(0)), ("empty", Some(1)), ("none", None), ("verdict", None)]
    {
        for (index, word) in words.iter().enumerate() {
            let is_own = own == Some(index);
            let verify = format!("reachcert verify cerny.txt {certificate}.cert --word {word}");
            sandbox.gives(
                &verify,
                i32::from(!is_own),
                json!({"valid": true, "as_expected": is_own}),
            );
        }
    }
    sandbox
        .run("reachcert verify cerny.txt word.cert --word ab", 1)
        .says("but another word was expected");
    sandbox.refuses("reachcert verify cerny.txt word.cert --word abc", "no letter \"c\"");
    sandbox.gives("reachcert verify cerny.txt empty.cert", 0, json!({"word": [], "state": "0"}));
    sandbox.gives("reachcert verify cerny.txt none.cert", 0, json!({"word": null, "state": null}));
}

#[test]
fn a_word_that_is_too_long_to_show_is_not_taken_for_none() {
    let sandbox = Sandbox::new();
    sandbox.write("m.txt", "1 2\n1\n1\n");
    sandbox.run("reachcert reset m.txt -o c.json", 0);
    // Each phrase doubles the one before.
    edit(&sandbox, "c.json", |certificate| {
        let phrases = Vec::from_iter((0..60).map(|symbol| [symbol, symbol]));
        certificate["answer"]["word"] = json!({"phrases": phrases, "symbols": [60]});
    });
    let (verify, length) = ("reachcert verify m.txt c.json", 1u64 << 60);
    let too_long = json!({"too_long_to_show": true});
    sandbox.gives(
        verify,
        0,
        json!({"outcome": "found", "word": too_long, "length": length, "state": "1"}),
    );
    sandbox.run(verify, 0).says(&format!("too long to show; `--show-letters {length}`"));
    sandbox.run(&format!("{verify} --word aaaa"), 1);
    // No memory would hold this word, so its start can only come from a stream.
    for (form, end) in [("", "a a "), ("--json", r#""a","a","#)] {
        let shown =
            sandbox.run(&format!("{verify} {form} --show-letters {length} | head -c 100000"), 2);
        assert!(shown.out[99_000..].contains(end));
    }

    sandbox.run("reachcert reset cerny.txt --shortest -o nine.cert", 0);
    sandbox.gives(
        "reachcert verify cerny.txt nine.cert --show-letters 8",
        0,
        json!({"word": too_long}),
    );
    sandbox
        .run("reachcert verify cerny.txt nine.cert --show-letters 9", 0)
        .says("\nb a a a b a a a b\n");
}

#[test]
fn a_question_that_repeats_states_is_shown_as_sets() {
    let sandbox = Sandbox::new();
    sandbox.run("reachcert reset cerny.txt --from 0,1 -o c.json", 0);
    edit(&sandbox, "c.json", |certificate| {
        certificate["question"]["from"] = json!([[1; 30], [0; 30]].concat());
    });
    sandbox.run("reachcert verify cerny.txt c.json", 0).says("it takes {0, 1} to one state");
    let question = json!({"goal": "one", "from": ["0", "1"], "target": null, "avoid": null});
    sandbox.gives("reachcert verify cerny.txt c.json", 0, json!({"question": question}));
}
