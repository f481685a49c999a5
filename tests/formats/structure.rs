//! Machines that are partial because they were misread. Every format shows the same signs.

use reachcert::ErrorKind;
use reachcert::formats::Setting;
use serde_json::json;

use crate::*;

/// The transitions of `source,letter,target; …`, as a file in each format that has names.
fn in_every_format(transitions: &str) -> [String; 3] {
    let rows = transitions.split("; ").map(|row| Vec::from_iter(row.split(',')));
    let lines = |line: fn(&[&str]) -> String| Vec::from_iter(rows.clone().map(|row| line(&row)));
    let record = |row: &[&str]| json!({"from": row[0], "input": row[1], "to": row[2]}).to_string();
    let edge = |row: &[&str]| format!("\"{}\" -> \"{}\" [label=\"{}\"]", row[0], row[2], row[1]);
    [
        format!("from,input,to\n{}\n", lines(|row| row.join(",")).join("\n")),
        format!("[{}]", lines(record).join(",\n")),
        format!("digraph {{\n{}\n}}", lines(edge).join("\n")),
    ]
}

#[track_caller]
fn assert_all_warn(transitions: &str, expected: &str) {
    for file in in_every_format(transitions) {
        let error = refusal(&file, &ReadOptions::default());
        assert_eq!((error.kind(), error.remedy()), (ErrorKind::Partial, None), "{file}");
        assert_warns(&file, expected);
        assert_eq!(warnings_with(&completing(), &file), warnings(&file));
    }
}

#[test]
fn two_spellings_may_be_one_name() {
    for [one, other] in [
        ["Press", "press"],
        ["ÉTÉ", "été"],
        ["caf\u{e9}", "cafe\u{301}"],
        ["ｇｏ", "go"],
        ["time out", "time_out"],
        ["go", "g\u{200b}o"],
        ["'go'", "go"],
        ["timeout", "timout"],
        ["receive", "recieve"],
        ["K", "k"],
    ] {
        assert_all_warn(&format!("p,{one},q; q,{other},p; p,z,p"), "another spelling");
        assert_all_warn(&format!("{one},a,q; q,a,{other}; q,b,q"), "another spelling");
    }
    assert_warns(".i 1\n0 Idle run\n1 idle idle\n- run idle\n", "another spelling");
}

#[test]
fn patterns_of_bits_may_overlap() {
    for pattern in ["1-", "1x", "X0", "1*", "?0", "-0"] {
        assert_all_warn(&format!("A,{pattern},B; A,01,A; B,01,B; B,10,A"), "may overlap");
    }
}

#[test]
fn letters_that_never_meet_may_be_one_or_come_together() {
    assert_all_warn("A,en=1,B; A,en=0,A; B,clr=1,A", "may overlap");
    assert_all_warn("A,req,B; A,no req,A; B,ack,A", "may overlap");
    assert_all_warn("A,wet,B; A,dry,A; B,hot,A; B,cold,B", "never occur in the same state");
    assert_all_warn("A,push,B; B,press,A; A,wait,A; B,wait,B", "never occur in the same state");
}

#[test]
fn a_word_that_only_accompanies_a_letter_may_be_an_action() {
    assert_all_warn("A,go,B; A,beep,B; B,go,C; B,beep,C; C,stop,A", "an action");
    let drawing = |[up, down]: [&str; 2]| {
        format!(r#"digraph {{ p -> q [label="{up}"]; q -> p [label="{down}"] }}"#)
    };
    assert_warns(drawing(["press, beep", "press, flash"]), "an action");
    let on_lower_lines = drawing([r"open\nmotor up", r"close\nmotor down"]);
    assert_warns(&on_lower_lines, r#"the lower line "motor up""#);
    let first_lines = options(|it| {
        it.output_separator = Some("\n".into());
        it.complete = Some(Completion::Loop);
    });
    assert_reads_with(&first_lines, &on_lower_lines, "close open | p: p q | q: p q");
    assert_warns(drawing([r"press\nbeep()", r"press\nbeep()"]), "the lower line");
}

#[test]
fn a_state_with_only_ways_out_or_only_ways_in_may_stand_for_others() {
    let (whole, gappy) = ("Idle,press,Run; Run,press,Idle", "Idle,start,Run; Run,stop,Idle");
    for name in ["All states", "Jeder Zustand", "(todos)", "Whatever"] {
        assert_all_warn(&format!("{name},reset,Idle; {whole}"), "a wildcard");
        assert_all_warn(&format!("{gappy}; {name},reset,Idle"), "a wildcard");
    }
    assert_all_warn(&format!("{whole}; Idle,wait,Bleibt; Run,wait,Bleibt"), "never left");
    for name in ["(keine)", "bleibt", "Keine Änderung"] {
        assert_all_warn(&format!("{gappy}; Run,start,{name}"), "never left");
    }
}

#[test]
fn an_ordinary_partial_machine_gets_no_warning() {
    for transitions in [
        "Boot,ready,Idle; Idle,start,Run; Run,stop,Idle; Run,fail,Broken",
        "Idle,start,Run; Run,pause,Held; Held,resume,Run; Run,stop,Idle; Held,stop,Idle",
        "Open,lock,Locked; Locked,unlock,Open",
        "q0,a,q1; q1,a,q1; q1,b,q1; q2,a,q0; q1,c,q3",
        "q0,x0,q1; q0,x1,q0; q1,x1,q0",
        "q0,X0,q1; q0,X1,q0; q1,X1,q0",
        "q0,a,q1; q0,A,q0; q1,a,q0",
        "q0,<=,q1; q0,==,q0; q1,&&,q0",
        "q0,0,q1; q0,1,q1; q1,0,q2; q1,1,q2; q2,+,q0",
    ] {
        for file in in_every_format(transitions) {
            let remedy = refusal(&file, &ReadOptions::default()).remedy();
            assert_eq!(remedy, Some(Setting::Complete.into()), "{file}");
            assert_eq!(warnings(&file), "", "{file}");
        }
    }
}
