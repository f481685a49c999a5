//! What the program adds to the readers: advice in its own flags, and warnings in every output.

use serde_json::json;

use crate::Sandbox;

#[test]
fn advice_names_the_flag_that_then_works() {
    let sandbox = Sandbox::new();
    let slashes = r#"digraph { p -> p [label="GET /a / 200"]; p -> q [label="GET /b / 200"]; q -> q [label="GET /a / 200"]; q -> q [label="GET /b / 200"] }"#;
    for (file, flag) in [
        (slashes, "--output-separator ' / '"),
        (r#"digraph { p -> q [label="a,b/0"]; q -> q [label="a/0\nb/0"] }"#, "--split-labels"),
        (
            "digraph { m:0 -> m:1 -> m:1 [label=a]; n -> m:0 [label=a]; m:0 -> n [label=b]; m:1 -> m:1 [label=b]; n -> n [label=b] }",
            "--keep-ports",
        ),
        ("p a q\n", "--complete loop"),
        ("Event,Idle,Run\nstart,Run,Run\nstop,Idle,Idle\n", "--transpose"),
        ("HOA: v1 AP: 1 \"o\" controllable-AP: 0 --BODY-- State: 0 [0] 0 --END--", "--mealy"),
        ("0 0 0 0\n0\n", "--format att"),
        ("2 3\n1 2 0\n0 0 2\n", "--format plain"),
    ] {
        sandbox.write("machine", file);
        sandbox.refuses("reachcert convert machine --to json", &format!("`{flag}`"));
        let ran = sandbox.run(&format!("reachcert convert machine --to json {flag}"), 0);
        assert!(flag == "--format att" || !ran.err.contains("warning"), "{ran:?}");
    }
}

#[test]
fn warnings_are_in_the_json_output_and_come_with_a_refusal() {
    let sandbox = Sandbox::new();
    sandbox.write("whole.dot", r#"digraph { p -> p [label="[a-d]"] }"#);
    let report = sandbox.run("reachcert check whole.dot --json", 0).json().remove(0);
    let warning = report["read"]["warnings"][0].as_str().unwrap();
    assert!(warning.starts_with("line 1: ") && warning.contains("`--split-labels`"), "{warning}");
    sandbox.write("partial.dot", r#"digraph { p -> q [label="[a-d]"] }"#);
    sandbox.refuses(
        "reachcert check partial.dot",
        "warning: partial.dot: line 1: the letter \"[a-d]\"",
    );
}

#[test]
fn other_text_is_never_advised_to_complete() {
    let sandbox = Sandbox::new();
    for file in ["Shopping, for Monday\nmilk, eggs\n", "just three words\n", "@DFA 1 2\n0 a 1\n"] {
        sandbox.write("text", file);
        for flags in ["", "--complete loop"] {
            assert!(
                !sandbox
                    .run(&format!("reachcert check text {flags}"), 2)
                    .err
                    .contains("--complete")
            );
        }
    }
}

#[test]
fn no_name_sends_a_control_character_to_the_terminal() {
    let sandbox = Sandbox::new();
    sandbox
        .write("odd.json", r#"{"transitions": {"\u001b[1m\u009b": {"a": "q"}, "q": {"a": "q"}}}"#);
    for (command, code) in [
        ("convert --to csv", 2),
        ("convert --to json", 0),
        ("check", 1),
        ("check --json", 1),
        ("info --json", 0),
    ] {
        let ran = sandbox.run(&format!("reachcert {command} odd.json"), code);
        assert!(!(ran.out + &ran.err).contains(['\u{1b}', '\u{9b}']), "{command}");
    }
}

#[test]
fn every_text_report_names_the_letters_and_a_few_states() {
    let sandbox = Sandbox::new();
    sandbox.write("m.csv", "state,go,set back\np,q,p\nq,p,p\n");
    let names = r#"  letters {go, "set back"}, states {p, q}"#;
    for command in [
        "check m.csv",
        "certify m.csv -o m.cert",
        "verify m.csv m.cert",
        "reset m.csv",
        "reach m.csv --subset q",
        "thresholds m.csv",
        "apply m.csv --word go",
        "info m.csv",
        "explain m.csv",
    ] {
        let ran = sandbox.run(&format!("reachcert {command}"), 0);
        assert_eq!(ran.out.lines().nth(1), Some(names), "{command}");
    }
    assert!(sandbox.run("reachcert reset m.csv", 0).out.ends_with("\n[\"set back\"]\n"));

    let letters = String::from_iter((0..25).map(|letter| format!("p x{letter} p\n")));
    sandbox.write("wide", letters);
    assert!(sandbox.run("reachcert check wide", 0).out.ends_with("x19, … 5 more}, states {p}\n"));
    let large = sandbox.run("reachcert generate cerny 21 --to dot | reachcert check -", 0);
    assert!(large.out.ends_with(")\n  letters {a, b}\n"));
    let plain = sandbox.run("reachcert generate cerny 4 --count 3 | reachcert check -", 0);
    assert_eq!(plain.out.lines().count(), 3);
}

#[test]
fn several_automata_stay_apart() {
    let sandbox = Sandbox::new();
    let swap = r#"{"transitions": {"0": {"x": "1"}, "1": {"x": "0"}}}"#;
    let merge = r#"{"transitions": {"0": {"y": "0"}, "1": {"y": "0"}}}"#;
    sandbox.write("two.json", format!("{swap}\n{merge}\n"));
    for format in ["plain", "json", "dot", "gap", "att", "aut"] {
        let count = format!("--to {format} | reachcert check --count -");
        sandbox.run(&format!("reachcert convert two.json {count}"), 0).says("2 automata, 0 ");
        sandbox.run(&format!("reachcert generate circular 3 {count}"), 0).says("27 automata");
    }
    sandbox.refuses("reachcert convert two.json --to csv", "`--index`");
    sandbox.write("nine", format!("9 1{}\n", " 0".repeat(9)).repeat(2));
    let ran = sandbox.run("reachcert convert nine --to aut", 0);
    assert_eq!(ran.err.matches("internal").count(), 1);
}

#[test]
fn letters_and_columns_are_lists() {
    let sandbox = Sandbox::new();
    sandbox.write("m.csv", "state,go,set back,stop,\"f(1,2)\",lamp\np,q,p,p,q,on\nq,p,p,q,q,off\n");
    sandbox.write("kept", "go\r\nset back\r\n");
    sandbox.refuses("reachcert check m.csv", "`--letters`");
    for (list, letters) in [
        ("'go stop'", "{go, stop}"),
        ("'set back, go'", r#"{go, "set back"}"#),
        ("@kept", r#"{go, "set back"}"#),
        (r#"'["f(1,2)"]'"#, r#"{"f(1,2)"}"#),
    ] {
        sandbox.run(&format!("reachcert info m.csv --letters {list}"), 0).says(letters);
    }
    sandbox.refuses("reachcert check m.csv --letters og", r#"the letters are "go", "set back""#);
    sandbox.run("reachcert certify cerny.txt --letters b -o b.cert", 0).says("letters {b}");
    sandbox.run("reachcert verify cerny.txt b.cert --letters b", 0);
    sandbox.run("reachcert verify cerny.txt b.cert", 1);

    sandbox.write("list.csv", "new place,old place,key,lamp\nq,p,a,0\np,q,a,1\np,q,b,1\np,p,b,1\n");
    sandbox.refuses("reachcert check list.csv", "`--columns`");
    sandbox.refuses("reachcert check list.csv --columns key", "three headers");
    sandbox.run("reachcert check list.csv --columns 'old place,key,new place'", 0).says("{a, b}");
}

#[test]
fn names_with_commas_are_taken_where_a_list_has_one_reading() {
    let sandbox = Sandbox::new();
    let machine = json!({"transitions": {
        "(0,0)": {"SYN(V,V,0)": "(0, 1)", "ACK(V,V,0)": "(0,0)", "x,y": "(0,0)", "(": "(0,0)", ")": "(0,0)"},
        "(0, 1)": {"SYN(V,V,0)": "(0, 1)", "ACK(V,V,0)": "(0,0)", "x,y": "(0, 1)", "(": "(0,0)", ")": "(0,0)"},
    }});
    sandbox.write("tcp.json", machine.to_string());
    for separator in [" ", ",", ", ", "\n"] {
        let list = format!("'ACK(V,V,0){separator}SYN(V,V,0)'");
        let apply = format!("reachcert apply tcp.json --word {list} --letters {list}");
        sandbox.gives(
            &format!("{apply} --subset '(0,0){separator}(0, 1)'"),
            0,
            json!({"states": ["(0, 1)"]}),
        );
    }
    let apply = "reachcert apply tcp.json --word";
    sandbox.gives(&format!("{apply} 'SYN(V,V,0) x,y'"), 0, json!({"states": ["(0, 1)"]}));
    sandbox.gives(&format!("{apply} '( )' --letters '(,)'"), 0, json!({"states": ["(0,0)"]}));
    sandbox.refuses(&format!("{apply} 'SYN(V,V,0) FIN(V,V,0)'"), "no letter \"FIN(V,V,0)\"");
    sandbox.refuses(&format!("{apply} 'x,y,x,y'"), "as a JSON array, such as [\"ACK(V,V,0)\"]");

    sandbox.write("m.json", r#"{"transitions": {"p": {"x": "p", "y": "p", "x,y": "p"}}}"#);
    sandbox.refuses("reachcert apply m.json --word 'x,y x'", "two ways; write it as a JSON array");
}

#[test]
fn strict_makes_a_warning_an_error_and_writes_no_certificate() {
    let sandbox = Sandbox::new();
    sandbox.write("guarded.csv", "from,input,to,guard\np,a,p,ready\n");
    sandbox.refuses("reachcert certify guarded.csv --strict -o c", "allows no warning: line 1");
    assert!(!sandbox.path("c").exists());
    sandbox.run("reachcert certify guarded.csv -o c", 0);
    sandbox.refuses("reachcert verify guarded.csv c --strict", "guard");
}
