//! `explain` in its forms. The tests that need Graphviz or Chromium run with `--ignored`.

use std::os::unix::fs::MetadataExt;

use serde_json::json;

use crate::Desk;

const HOSTILE: &str = "</script><img src=x onerror=document.title=1>\"];\\N&lt;";

fn desk_with_hostile_names() -> Desk {
    let desk = Desk::new();
    let rows = json!({HOSTILE: {"<!--": "q", "$&": HOSTILE}, "q": {"<!--": "q", "$&": HOSTILE}});
    desk.write("<b>.json", json!({"transitions": rows}).to_string());
    desk
}

#[test]
fn text_tells_each_step_and_what_follows() {
    let desk = Desk::new();
    desk.run("reachcert explain seven.csv", 0)
        .says("step 4: b a a leads from a larger set to any set with q0 and without {q5}; this closes the cycle {q5}, {q0}, which merges into {q0, q5}")
        .says("exactly these 2 are not");
    desk.run("reachcert explain dial.dot", 0)
        .says("push leads from a larger set to any set with low and without {off}")
        .says("every nonempty subset is reachable");
}

#[test]
fn a_no_is_argued_letter_by_letter() {
    Desk::new().run("reachcert explain seven.csv", 0).says(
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
    let desk = Desk::new();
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
        desk.write("table.txt", table);
        desk.run("reachcert check table.txt", 1).says(sentence);
        desk.run("reachcert explain table.txt --json", 0).says(sentence);
        for form in ["text", "dot", "svg", "html"] {
            let ran = desk.run(&format!("reachcert explain table.txt --as {form}"), 0);
            ran.says("can inputs alone narrow it down")
                .says(sentence)
                .says("From an unknown state");
        }
        let mut lines = desk.run("reachcert explain table.txt --json", 0).json();
        let found = lines[0]["explanation"]["cause"].as_object_mut().unwrap();
        found.remove("text");
        assert_eq!(Some(&*found), cause.as_object());
    }
}

#[test]
fn many_sets_of_one_shape_are_one_sentence() {
    let desk = Desk::new();
    // The letter moves each state on, as far as the last.
    let chain = |names: &str| {
        let names = Vec::from_iter(names.split(' '));
        let line = |(index, name): (usize, _)| {
            format!("{name} a {}\n", names[(index + 1).min(names.len() - 1)])
        };
        desk.write("chain.txt", String::from_iter(names.iter().enumerate().map(line)));
        desk.run("reachcert check chain.txt --format triples", 1)
    };
    let ran = chain("s0 s1 s2 s3 s4 s5 s6 s7 s8 s9 s10");
    assert!(ran.out.ends_with("exactly these 10 are unreachable: all but any one of s1 … s10\n"));
    let all = desk.run("reachcert check chain.txt --format triples --all", 1);
    assert_eq!(all.out.matches("\n    all but {s").count(), 10);
    chain("s0 s1 s2 s3 s4 s6 s7 t8 t9 t10 t11 u").says("any one of s1 … s4, s6, s7, t8 … t11, u\n");
    let apart = Vec::from_iter((0..30).map(|number| format!("s{}", 2 * number)));
    chain(&apart.join(" ")).says("s40, … 9 more\n  `check --all` lists every set\n");
}

/// Runs each command that `explain` offers. Each must find a word into the state that was named.
#[track_caller]
fn assert_commands_run(desk: &Desk, arguments: &str, count: usize) {
    let explained = desk.run(&format!("reachcert explain --json {arguments}"), 0).json().remove(0);
    let text = desk.run(&format!("reachcert explain {arguments}"), 0);
    let offers = explained["explanation"]["offers"].as_array().unwrap();
    let offers = Vec::from_iter(offers.iter().filter(|offer| offer["outcome"] == "found"));
    assert_eq!(offers.len(), count, "{explained}");
    for offer in offers {
        let command = offer["command"].as_str().unwrap();
        assert!(!command.contains(char::is_control));
        text.says(&format!("\n    $ {command}\n"));
        desk.gives(command, 0, json!({"state": offer["target"][0], "read": explained["read"]}));
    }
}

#[test]
fn the_offered_commands_run_with_any_names_at_scale() {
    let desk = Desk::new();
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
            desk.write("m.json", json!({"transitions": rows}).to_string());
            assert_commands_run(&desk, "m.json", 2);
        }
    }
    for file in ["'-a b'", r"$'it\'s\n\xff'", "'~'"] {
        desk.run(&format!("cp -- modem.dot {file}"), 0);
        assert_commands_run(&desk, &format!("-- {file}"), 2);
    }
    desk.run("reachcert explain - < modem.dot", 0).says("$ reachcert reset FILE --into bricked\n");
}

#[test]
fn the_offered_commands_read_the_file_in_the_same_way() {
    let desk = Desk::new();
    desk.write("partial.dot", r#"digraph { p -> q [label="a, b ' 1"]; q -> p [label="-c ' 2"] }"#);
    let options = r#"--output-separator "'" --whole-labels --letters '["-c", "a, b"]'"#;
    assert_commands_run(&desk, &format!("partial.dot --complete loop {options}"), 1);
    assert_commands_run(&desk, &format!("partial.dot --complete sink {options}"), 2);
    desk.run(&format!("reachcert explain partial.dot --complete loop {options}"), 0)
        .says("by transitions that were added");
    desk.run("reachcert generate cerny 3 > two.txt; reachcert generate cerny 5 >> two.txt", 0);
    assert_commands_run(&desk, "two.txt --index 1 --format plain", 1);
}

#[test]
fn text_page_and_json_have_the_same_reasons() {
    let desk = Desk::new();
    let line = desk.run("reachcert explain seven.csv --json", 0).json().remove(0);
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
        let ran = desk.run(&format!("reachcert explain seven.csv --as {form}"), 0);
        for reason in sets.iter().flat_map(|set| set["reasons"].as_array().unwrap()) {
            ran.says(reason["text"].as_str().unwrap());
        }
    }
    let yes = desk.run("reachcert explain six.csv --json", 0).json().remove(0);
    assert_eq!(
        (&yes["explanation"]["cause"], &yes["explanation"]["sets"]),
        (&json!(null), &json!([]))
    );
}

#[test]
fn long_arguments_are_cut_with_a_count_except_in_json() {
    let desk = Desk::new();
    let rotation = "(echo 1 30; seq 29; echo 0) | reachcert explain -";
    desk.run(rotation, 0).says("… 22 more sets");
    let sets = &desk.run(&format!("{rotation} --json"), 0).json()[0]["explanation"]["sets"];
    assert_eq!(sets.as_array().unwrap().len(), 30);

    // Each letter moves only its own state and the next, and there are two of each.
    let next = |state, letter| if state / 2 == letter % 20 { (state + 2) % 40 } else { state };
    let targets =
        (0..40).flat_map(|state| (0..40).map(move |letter| format!(" {}", next(state, letter))));
    desk.write("wide.txt", format!("40 40{}", String::from_iter(targets)));
    desk.run("reachcert explain wide.txt", 0)
        .says("letters 0, 20 never enter state 1, which is in the set")
        .says("… 16 more letters");
}

#[test]
fn past_the_stated_sizes_it_summarises() {
    let desk = Desk::new();
    let explained = |states, form| {
        desk.run(&format!("reachcert generate cerny {states} | reachcert explain - --as {form}"), 0)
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
    let page = desk_with_hostile_names().run("reachcert explain '<b>.json' --as html", 0).out;
    assert!(["<img", "<!--", "<b>", "http:", "https:"].iter().all(|markup| !page.contains(markup)));
    assert_eq!(page.matches("</script>").count(), 1);
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_nested_clusters_and_shows_names_as_text() {
    let desk = desk_with_hostile_names();
    let svg = |script: &str| {
        let ran = desk.run(&format!("{script} | dot -Tsvg"), 0);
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
fn in_chromium(desk: &Desk, automaton: &str, test: &str) -> String {
    let page = desk.run(&format!("{automaton} | reachcert explain - --as html"), 0).out;
    desk.write(
        "page.html",
        page.replace(
            "</body>",
            &format!(
                "<script>{}\nreport(() => {test});</script></body>",
                include_str!("page_test.js")
            ),
        ),
    );
    let sandbox =
        if desk.path("page.html").metadata().unwrap().uid() == 0 { "--no-sandbox" } else { "" };
    let offline = "--disable-quic --disable-background-networking --disable-component-update --disable-sync --host-resolver-rules='MAP * ~NOTFOUND'";
    let browser = format!(
        "chromium --headless --disable-gpu --no-first-run {offline} {sandbox} --user-data-dir=profile"
    );
    let dom =
        desk.run(&format!("timeout 60 {browser} --dump-dom \"file://$PWD/page.html\""), 0).out;
    dom.rsplit_once("<output>").and_then(|(_, rest)| rest.split_once("</output>")).unwrap().0.into()
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_works_in_chromium() {
    let desk = desk_with_hostile_names();
    assert_eq!(in_chromium(&desk, "cat modem.dot", "aWordNarrowsTheStates()"), "passed");
    assert_eq!(in_chromium(&desk, "cat seven.csv", "stepsBuildTheGraph()"), "passed");
    assert_eq!(in_chromium(&desk, "cat seven.csv", "reasonsShowTheirArrows()"), "passed");
    assert_eq!(in_chromium(&desk, "cat six.csv", "everySubsetHasAStep()"), "passed");
    assert_eq!(in_chromium(&desk, "cat '<b>.json'", "namesAreText()"), "passed");
}
