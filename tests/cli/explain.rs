//! `explain` in its three forms. The tests that need Graphviz or Chromium run with `--ignored`.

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
        .says("step 4: {q5} → q0 by the word b a a; this closes the cycle {q5}, {q0}, which merges into {q0, q5}")
        .says("exactly these 2 are not");
    desk.run("reachcert explain dial.dot", 0)
        .says("{off} → low by the word push")
        .says("every nonempty subset is reachable");
}

#[test]
fn past_the_stated_sizes_it_summarises() {
    let desk = Desk::new();
    let explained = |states, form| {
        desk.run(&format!("reachcert generate cerny {states} | reachcert explain - --as {form}"), 0)
    };
    explained(200, "text").says("step 199");
    explained(201, "text").says("… 191 more").says("201 steps and 1 merge");
    for form in ["dot", "html"] {
        assert!(!explained(64, form).out.contains("Not drawn"));
        assert!(explained(65, form).says("Not drawn").says("65 steps").out.len() < 5000);
    }
}

#[test]
fn the_page_is_self_contained_and_names_add_no_markup() {
    let page = desk_with_hostile_names().run("reachcert explain '<b>.json' --as html", 0).out;
    assert!(["<img", "<!--", "<b>", "http:", "https:"].iter().all(|markup| !page.contains(markup)));
    assert_eq!(page.matches("</script>").count(), 2);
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
    assert_eq!(in_chromium(&desk, "cat seven.csv", "sevenStates()"), "passed");
    assert_eq!(in_chromium(&desk, "cat six.csv", "everySubsetIsExtended()"), "passed");
    assert_eq!(in_chromium(&desk, "reachcert generate mixed 30", "everyStepIsDrawn()"), "passed");
    assert_eq!(in_chromium(&desk, "cat '<b>.json'", "namesAreText()"), "passed");
}
