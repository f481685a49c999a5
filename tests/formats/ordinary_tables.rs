//! Tables as engineers and textbooks write them, beyond a row for each state and one for each
//! transition.

use reachcert::formats::Setting;

use crate::*;

#[test]
fn a_table_whose_states_run_across_is_read_when_transposed() {
    let transposing = options(|it| it.transpose = true);
    for file in [
        "Event,p,q\na,q,p\nb,p,p\n",
        "Mein Automat\nEreignis;→p;*q\na;q/0;p/1\nb;p/0;p/0\n",
        "\tq\tp\nb\tp\tp\na\tp\tq\n",
    ] {
        for options in [ReadOptions::default(), completing()] {
            assert_eq!(refusal(file, &options).remedy(), Some(Setting::Transpose.into()), "{file}");
        }
        assert_reads_with(&transposing, file, PQ);
        assert_eq!(warnings_with(&transposing, file), "");
    }
    let with_gaps = options(|it| (it.transpose, it.complete) = (true, Some(Completion::Loop)));
    assert_reads_with(&with_gaps, "Event,p,q\na,q,p\nb,,p\n", PQ);
    assert_refused_with(&transposing, "Event,p,q\na,q,p\n,p,p\n", "names no letter");
    assert!(read_all("digraph { p -> p [label=a] }", &transposing).is_err());
}

#[test]
fn a_corner_may_say_that_the_states_run_across() {
    let file = |corner: &str| format!("{corner},0,1\n0,1,1\n1,0,1\n");
    for corner in [r"input\state", "Events / States", "Event", "states → inputs ↓", "input↓ state→"]
    {
        assert_warns(file(corner), "the states run across");
    }
    for corner in [r"state\input", "State / Event", "", "δ", "inputs → states ↓", "input state"]
    {
        assert_eq!(warnings(file(corner)), "", "{corner}");
    }
    assert_eq!(warnings("input\\state,a,b\np,q,p\nq,p,p\n"), "");
    assert_warns("x,0,1,2\n0,1,2,0\n1,0,0,2\n", "transposed");
}

#[test]
fn a_comma_sets_off_an_output_if_every_transition_has_one() {
    for file in [
        "PS,a,b\np,\"q,0\",\"p,1\"\nq,\"p,1\",\"p,-\"\n",
        "state;a;b;notes\n→p;(q, on);(p, off);first\nq;(p, on);(p, 0, 1);last\n",
    ] {
        assert_reads(file, PQ);
        assert_eq!(warnings(file), "");
    }
    assert_refused("state;a\np;p,q\nq;p,0\n", "several states");
    assert_warns("state;a\np;p,r\nq;p\n", "has no row");

    let numbered = "state;a\n0;1,0\n1;1,1\n";
    let remedy = refusal(numbered, &ReadOptions::default()).remedy().unwrap();
    let cutting = options(|it| it.output_separator = remedy.value.map(String::from));
    assert_reads_with(&cutting, numbered, "a | 0: 1 | 1: 1");
}

#[test]
fn markdown_tables() {
    for file in [
        "| state | a | b |\n|---|---|---|\n| p | q | p |\n| q | p | p |\n",
        "# Machine\n\n| | `a` | `b` |\n|:-|:-:|-:|\n| **→p** | q | p |\n| \\*q | $p$ | p |\n\n",
        "From | Event | To\n--- | --- | ---\np | a | q\np | b | p\nq | a | p\nq | b | p",
        "| state | a | b |\n|---+---+---|\n| p | q,0 | p,1 |\n|---+---+---|\n| q | p,1 | p,1 |\n",
    ] {
        assert_reads(file, PQ);
        assert_eq!(warnings(file), "", "{file}");
    }
    let table = "| state | a\\|b |\n|-|-|\n| p | p |\n";
    assert_reads(table, "a|b | p: p");
    assert_warns(format!("{table}\nReset leads to p from any state."), "line 5: the text outside");
    assert_refused(format!("{table}\n{table}"), "line 5: a second table");
}

#[test]
fn json_records_may_be_under_any_key() {
    let records = [("p", "a", "q"), ("p", "b", "p"), ("q", "a", "p"), ("q", "b", "p")].map(
        |(from, on, to)| format!(r#"{{"source": "{from}", "target": "{to}", "label": "{on}"}}"#),
    );
    let records = records.join(",");
    let nodes = r#""directed": true, "multigraph": true, "nodes": [{"id": "p"}, {"id": "q"}]"#;
    for key in ["edges", "links", "Übergänge"] {
        let file = format!(r#"{{{nodes}, "{key}": [{records}]}}"#);
        assert_reads(&file, PQ);
        assert_eq!(warnings(&file), "");
        assert_warns(file.replacen("true", "false", 1), "\"directed\" is ignored");
        assert_refused(file.replace(r#"{"id": "q"}"#, r#"{"id": "q"}, {"id": "r"}"#), "partial");
    }
    assert_warns(format!(r#"{{"arcs": [{records}], "more": [{records}]}}"#), "\"more\" is ignored");
    let links = records.replace(r#""p""#, "0").replace(r#""q""#, "1");
    let by_position =
        format!(r#"{{"nodes": [{{"name": "p"}}, {{"name": "q"}}], "links": [{links}]}}"#);
    assert_reads(by_position, "a b | 0: 1 0 | 1: 0 0");
}

#[test]
fn a_controller_may_follow_the_status_line_of_its_synthesis() {
    let hoa = "HOA: v1 AP: 1 \"b\" --BODY--\nState: 0 [!0] 1 [0] 0 State: 1 [t] 0 --END--\n";
    for controller in [hoa, "aag 2 1 1 0 0\n2\n4 2\n", ".i 1\n- p p\n"] {
        let expected = table(&read_one(controller, &ReadOptions::default()));
        assert_reads(format!("REALIZABLE\n{controller}"), &expected);
        assert_reads(format!("REALIZABLE  \r\n{controller}"), &expected);
    }
    assert_refused(format!("REALIZABLE\n{}", hoa.replace("[t]", "[7]")), "line 3: proposition 7");
    assert_refused("UNREALIZABLE\n", "no controller");
}
