//! Whatever a reader leaves out is known to be harmless, or is named in a warning.

use crate::*;

/// Files with a slot `FIELD` for the name of a column, key, attribute or header, each with a name
/// that is harmless there.
const SLOTS: &[(&str, &str)] = &[
    ("from,input,to,FIELD\np,a,p,7\n", "Output"),
    (r#"{"FIELD": 7, "transitions": {"p": {"a": "p"}}}"#, "stateCount"),
    (r#"[{"from": "p", "input": "a", "to": "p", "FIELD": 7}]"#, "comment"),
    (r#"{"states": [{"id": "p", "FIELD": [7]}], "transitions": [["p", "a", "p"]]}"#, "on_enter"),
    (r#"{"states": {"p": {"FIELD": {"a": 7}}}, "transitions": [["p", "a", "p"]]}"#, "position"),
    ("digraph { p -> p [label=a, FIELD=7] }", "penwidth"),
    ("digraph { p [FIELD=7]; p -> p [label=a] }", "accepting"),
    ("digraph { edge [FIELD=7]; p -> p [label=a] }", "fontsize"),
    ("digraph { FIELD=7; p -> p [label=a] }", "nodesep"),
    ("HOA: v1 FIELD: 7 --BODY-- State: 0 [t] 0 --END--", "spot.highlight.states"),
    (".i 1\n.FIELD 7\n- p p\n", "ilb"),
    (
        r#"<structure><type>fa</type><state id="0"/><transition><from>0</from><to>0</to>
        <read>a</read><FIELD>7</FIELD></transition></structure>"#,
        "controlx",
    ),
    (
        r#"<structure><type>fa</type><state id="0" FIELD="7"/>
        <transition><from>0</from><to>0</to><read>a</read></transition></structure>"#,
        "label",
    ),
];

#[test]
fn a_field_that_nobody_has_heard_of_is_named_in_a_warning() {
    let mut random = fastrand::Rng::with_seed(1);
    for (file, harmless) in SLOTS {
        let plain = read_one(file.replace("FIELD", harmless), &ReadOptions::default());
        assert_eq!(plain.warnings(), [""; 0], "{file}");
        let unheard_of = String::from_iter((0..8).map(|_| random.lowercase()));
        for name in [&unheard_of, "children", "ltail", "lhead", "taillabel", "headlabel"] {
            let file = file.replace("FIELD", name);
            assert_reads(&file, &table(&plain));
            assert_warns(&file, &format!("{name}\" is ignored"));
        }
    }
}

#[test]
fn a_field_that_holds_nothing_needs_no_warning() {
    for file in [
        ",from,input,to,guard\n0,p,a,p,\n1,p,b,p,-\n",
        r#"{"epsilon": { }, "transitions": [{"from": "p", "on": "a", "to": "p", "guard": null}]}"#,
        r#"digraph { p -> p [label=a, taillabel=" ", headport=ne] }"#,
        "state,a,accepting\np,p,yes\n",
    ] {
        assert_eq!(warnings(file), "", "{file}");
    }
}

#[test]
fn a_drawing_may_hold_more_than_its_labelled_edges() {
    for (statements, warning) in [
        ("p -> p [label=b, xlabel=c]", "\"xlabel\" is ignored"),
        ("j [shape=point]; p -> j -> p", "\"j\" is ignored"),
        ("__start0 -> p [label=c]", "\"__start0\" is ignored"),
        ("subgraph cluster_On { p } on -> p [label=a]", "like a cluster"),
        ("subgraph cluster_1 { label=Busy; p } n [label=busy]; n -> p [label=a]", "like a cluster"),
        ("subgraph cluster_1 { p } cluster_1 -> p [label=a]", "like a cluster"),
    ] {
        assert_warns(format!("digraph {{ p -> p [label=a]; {statements} }}"), warning);
    }
    assert_eq!(warnings("digraph { subgraph cluster_0 { label=Main; 0 -> 0 [label=a] } }"), "");
}

#[test]
fn a_header_about_players_is_noticed_in_either_spelling() {
    for header in ["spot-state-player", "spot.state-player"] {
        let file = format!("HOA: v1.1 {header}: 0 --BODY-- State: 0 [t] 0 --END--");
        assert_refused_with(&options(|it| it.mealy = true), &file, "unsplit it");
        assert_warns(&file, header);
    }
}
