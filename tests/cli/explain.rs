//! `explain` in its forms. The tests that need Graphviz or Chromium run with `--ignored`.

use std::os::unix::fs::MetadataExt;

use serde_json::json;

use crate::Sandbox;

const HOSTILE: &str = "</script><img src=x onerror=document.title=1>\"];\\N&lt;";

fn sandbox_with_hostile_names() -> Sandbox {
    let sandbox = Sandbox::new();
    let rows = json!({HOSTILE: {"<!--": "q", "$&": HOSTILE}, "q": {"<!--": "q", "$&": HOSTILE}});
    sandbox.write("<b>.json", json!({"transitions": rows}).to_string());
    sandbox
}

#[test]
fn text_tells_each_step_and_what_follows() {
    let sandbox = Sandbox::new();
    sandbox.run("reachcert explain seven.csv", 0)
        .says("step 4: b a a leads from a larger set to any set with q0 and without {q5}; this closes the cycle {q5}, {q0}, which merges into {q0, q5}")
        .says("exactly these 2 are not");
    sandbox
        .run("reachcert explain dial.dot", 0)
        .says("push leads from a larger set to any set with low and without {off}")
        .says("every nonempty subset is reachable");
}

#[test]
fn a_no_is_argued_letter_by_letter() {
    Sandbox::new().run("reachcert explain seven.csv", 0).says(
        "
  To end in all but {q0, q5}:
    letter a only leads here from all but {q1, q6}
    letter b only leads here from this same set
    letter c never enters state q2, which is in the set
    letter d never enters state q1, which is in the set
  To end in all but {q1, q6}:
",
    );
}

#[test]
fn a_simple_cause_is_named_in_every_form() {
    let sandbox = Sandbox::new();
    for (table, sentence, cause) in [
        ("1 3  1 2 0", "Every input permutes the states", json!({"kind": "only-permutations"})),
        ("1 3  1 2 1", "Nothing enters state 0,", json!({"kind": "never-entered", "state": "0"})),
        ("2 2  0 1  1 1", "State 1 is a trap", json!({"kind": "no-path", "from": "1", "to": "0"})),
        (
            "2 3  1 0  2 0  0 0",
            "rules out several states or none",
            json!({"kind": "no-letter-excludes-one"}),
        ),
    ] {
        sandbox.write("table.txt", table);
        sandbox.run("reachcert check table.txt", 1).says(sentence);
        sandbox.run("reachcert explain table.txt --json", 0).says(sentence);
        for form in ["text", "dot", "svg", "html"] {
            let ran = sandbox.run(&format!("reachcert explain table.txt --as {form}"), 0);
            ran.says("can inputs alone narrow it down")
                .says(sentence)
                .says("From an unknown state");
        }
        let mut lines = sandbox.run("reachcert explain table.txt --json", 0).json();
        let found = lines[0]["explanation"]["cause"].as_object_mut().unwrap();
        found.remove("text");
        assert_eq!(Some(&*found), cause.as_object());
    }
}

#[test]
fn many_sets_of_one_shape_are_one_sentence() {
    let sandbox = Sandbox::new();
    // The letter moves each state on, as far as the last.
    let chain = |names: &str| {
        let names = Vec::from_iter(names.split(' '));
        let line = |(index, name): (usize, _)| {
            format!("{name} a {}\n", names[(index + 1).min(names.len() - 1)])
        };
        sandbox.write("chain.txt", String::from_iter(names.iter().enumerate().map(line)));
        sandbox.run("reachcert check chain.txt --format triples", 1)
    };
    let ran = chain("s0 s1 s2 s3 s4 s5 s6 s7 s8 s9 s10");
    assert!(
        ran.out.ends_with("exactly these 10 are unreachable: those that lack one of s1 … s10\n")
    );
    let all = sandbox.run("reachcert check chain.txt --format triples --all", 1);
    assert_eq!(all.out.matches("\n    all but {s").count(), 10);
    chain("s0 s1 s2 s3 s4 s6 s7 t8 t9 t10 t11 u")
        .says("lack one of s1 … s4, s6, s7, t8 … t11, u\n");
    let apart = Vec::from_iter((0..30).map(|number| format!("s{}", 2 * number)));
    chain(&apart.join(" ")).says("s40, … 9 more\n  `check --all` lists every set\n");
}

/// Runs each command that `explain` offers. Each must find a word into the state that was named.
#[track_caller]
fn assert_commands_run(sandbox: &Sandbox, arguments: &str, count: usize) {
    let explained =
        sandbox.run(&format!("reachcert explain --json {arguments}"), 0).json().remove(0);
    let text = sandbox.run(&format!("reachcert explain {arguments}"), 0);
    let offers = explained["explanation"]["offers"].as_array().unwrap();
    let offers = Vec::from_iter(offers.iter().filter(|offer| offer["outcome"] == "found"));
    assert_eq!(offers.len(), count, "{explained}");
    for offer in offers {
        let command = offer["command"].as_str().unwrap();
        assert!(!command.contains(char::is_control));
        text.says(&format!("\n    $ {command}\n"));
        sandbox.gives(command, 0, json!({"state": offer["target"][0], "read": explained["read"]}));
    }
}

#[test]
fn the_offered_commands_run_with_any_names_at_scale() {
    let sandbox = Sandbox::new();
    let names = [
        "a b",
        "a,b",
        "it's",
        "\"",
        "-h",
        "--",
        "@x",
        "[1]",
        "$(exit 9)",
        "*",
        "\u{1b}\n",
        "é",
        "0",
    ];
    for (index, trap) in names.iter().enumerate() {
        let [a, b] = [1, 2].map(|step| names[(index + step) % names.len()]);
        // With the first table the trap can be avoided, and with the second the start must be known.
        for next in [b, a] {
            let rows = json!({
                *trap: {"x": trap, "y": trap},
                a: {"x": b, "y": trap},
                b: {"x": next, "y": trap},
            });
            sandbox.write("m.json", json!({"transitions": rows}).to_string());
            assert_commands_run(&sandbox, "m.json", 2);
        }
    }
    for file in ["'-a b'", r"$'it\'s\n\xff'", "'~'"] {
        sandbox.run(&format!("cp -- modem.dot {file}"), 0);
        assert_commands_run(&sandbox, &format!("-- {file}"), 2);
    }
    sandbox
        .run("reachcert explain - < modem.dot", 0)
        .says("$ reachcert reset FILE --into bricked\n");
}

#[test]
fn the_offered_commands_read_the_file_in_the_same_way() {
    let sandbox = Sandbox::new();
    sandbox
        .write("partial.dot", r#"digraph { p -> q [label="a, b ' 1"]; q -> p [label="-c ' 2"] }"#);
    let options = r#"--output-separator "'" --whole-labels --letters '["-c", "a, b"]'"#;
    assert_commands_run(&sandbox, &format!("partial.dot --complete loop {options}"), 1);
    assert_commands_run(&sandbox, &format!("partial.dot --complete sink {options}"), 2);
    sandbox
        .run(&format!("reachcert explain partial.dot --complete loop {options}"), 0)
        .says("by transitions that were added");
    sandbox.run("reachcert generate cerny 3 > two.txt; reachcert generate cerny 5 >> two.txt", 0);
    assert_commands_run(&sandbox, "two.txt --index 1 --format plain", 1);
}

#[test]
fn text_page_and_json_have_the_same_reasons() {
    let sandbox = Sandbox::new();
    let line = sandbox.run("reachcert explain seven.csv --json", 0).json().remove(0);
    assert_eq!(
        (&line["verdict"], &line["witnesses"]),
        (&json!("not-completely-reachable"), &json!(2))
    );
    let sets = line["explanation"]["sets"].as_array().unwrap();
    assert_eq!(sets[1]["complement"], json!(["q1", "q6"]));
    let text = "letter a only leads here from all but {q1, q6}";
    let first = json!({"kind": "only-from", "set": 1, "letters": ["a"], "text": text});
    assert_eq!(sets[0]["reasons"][0], first);
    for form in ["text", "html"] {
        let ran = sandbox.run(&format!("reachcert explain seven.csv --as {form}"), 0);
        for reason in sets.iter().flat_map(|set| set["reasons"].as_array().unwrap()) {
            ran.says(reason["text"].as_str().unwrap());
        }
    }
    let yes = sandbox.run("reachcert explain six.csv --json", 0).json().remove(0);
    assert_eq!(
        (&yes["explanation"]["cause"], &yes["explanation"]["sets"]),
        (&json!(null), &json!([]))
    );
}

#[test]
fn long_arguments_are_cut_with_a_count_except_in_json() {
    let sandbox = Sandbox::new();
    let rotation = "(echo 1 30; seq 29; echo 0) | reachcert explain -";
    sandbox.run(rotation, 0).says("… 22 more sets");
    let sets = &sandbox.run(&format!("{rotation} --json"), 0).json()[0]["explanation"]["sets"];
    assert_eq!(sets.as_array().unwrap().len(), 30);

    // Each letter moves only its own state and the next, and there are two of each.
    let next = |state, letter| if state / 2 == letter % 20 { (state + 2) % 40 } else { state };
    let targets =
        (0..40).flat_map(|state| (0..40).map(move |letter| format!(" {}", next(state, letter))));
    sandbox.write("wide.txt", format!("40 40{}", String::from_iter(targets)));
    sandbox
        .run("reachcert explain wide.txt", 0)
        .says("letters 0, 20 never enter state 1, which is in the set")
        .says("… 16 more letters");
}

#[test]
fn past_the_stated_sizes_it_summarises() {
    let sandbox = Sandbox::new();
    let explained = |states, form| {
        sandbox
            .run(&format!("reachcert generate cerny {states} | reachcert explain - --as {form}"), 0)
    };
    explained(200, "text").says("step 199");
    explained(201, "text").says("… 191 more").says("201 steps and 1 merge");
    for form in ["dot", "svg", "html"] {
        assert!(!explained(256, form).out.contains("Not drawn"));
        assert!(explained(257, form).says("Not drawn").out.len() < 8000);
    }
    explained(257, "html").says("257 steps");
}

#[test]
fn the_page_is_self_contained_and_names_add_no_markup_on_unix() {
    let page = sandbox_with_hostile_names().run("reachcert explain '<b>.json' --as html", 0).out;
    assert!(["<img", "<!--", "<b>", "http:", "https:"].iter().all(|markup| !page.contains(markup)));
    assert_eq!(page.matches("</script>").count(), 1);
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_nested_clusters_and_shows_names_as_text() {
    let sandbox = sandbox_with_hostile_names();
    let svg = |script: &str| {
        let ran = sandbox.run(&format!("{script} | dot -Tsvg"), 0);
        assert!(!ran.err.contains("Warning"), "{}", ran.err);
        ran
    };
    let tower = svg("reachcert generate tower 8 | reachcert explain - --as dot");
    assert_eq!(tower.out.matches("class=\"cluster\"").count(), 2 + 7);
    assert_eq!(svg("reachcert explain seven.csv --as dot").out.matches("#ffd8a8").count(), 2 * 2);
    for command in ["explain '<b>.json' --as dot", "convert '<b>.json' --to dot"] {
        svg(&format!("reachcert {command}"))
            .says("&lt;/script&gt;&lt;img src=x onerror=document.title=1&gt;&quot;];\\N&amp;lt;<");
    }
}

/// Runs one function of `page_test.js` in the page, and returns its report.
fn in_chromium(sandbox: &Sandbox, automaton: &str, test: &str) -> String {
    let page = sandbox.run(&format!("{automaton} | reachcert explain - --as html"), 0).out;
    sandbox.write(
        "page.html",
        page.replace(
            "</body>",
            &format!(
                "<script>{}\nreport(() => {test});</script></body>",
                include_str!("page_test.js")
            ),
        ),
    );
    let as_root =
        if sandbox.path("page.html").metadata().unwrap().uid() == 0 { "--no-sandbox" } else { "" };
    let offline = "--disable-quic --disable-background-networking --disable-component-update --disable-sync --host-resolver-rules='MAP * ~NOTFOUND'";
    let browser = format!(
        "chromium --headless --disable-gpu --no-first-run {offline} {as_root} --user-data-dir=profile"
    );
    let dom =
        sandbox.run(&format!("timeout 60 {browser} --dump-dom \"file://$PWD/page.html\""), 0).out;
    dom.rsplit_once("<output>").and_then(|(_, rest)| rest.split_once("</output>")).unwrap().0.into()
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_works_in_chromium() {
    let sandbox = sandbox_with_hostile_names();
    assert_eq!(in_chromium(&sandbox, "cat modem.dot", "aWordNarrowsTheStates()"), "passed");
    assert_eq!(in_chromium(&sandbox, "cat seven.csv", "stepsBuildTheGraph()"), "passed");
    assert_eq!(in_chromium(&sandbox, "cat seven.csv", "reasonsShowTheirArrows()"), "passed");
    assert_eq!(in_chromium(&sandbox, "cat six.csv", "everySubsetHasAStep()"), "passed");
    assert_eq!(in_chromium(&sandbox, "cat '<b>.json'", "namesAreText()"), "passed");
}
