//! Files whose layout suggests another reading, whatever words they use.

use reachcert::ErrorKind;

use crate::choices::keeping;
use crate::*;

#[test]
fn a_column_of_bits_among_more_states_may_be_an_output() {
    let right = "next0 next1 | 0: 0 1 | 1: 1 2 | 2: 2 0";
    for outputs in ["out0,out1", "y,z", "lamp,bell"] {
        let file = format!("state,next0,next1,{outputs}\n0,0,1,0,0\n1,1,2,0,0\n2,2,0,0,1\n");
        assert_warns(&file, "a flag, an output");
        assert_reads_with(&keeping(&["next0", "next1"]), &file, right);
        assert_eq!(warnings_with(&keeping(&["next0", "next1"]), &file), "");
    }
    assert_warns("state,lamp,go\n0,1,1\n1,0,2\n2,0,0\n", "\"lamp\"");
    assert!(warnings_with(&completing(), "state,a,z\n1,2,0\n2,3,1\n3,1,1\n").contains("an output"));
    for headers in ["b,a", "0,1", "in1,in2"] {
        assert_eq!(warnings(format!("state,{headers}\n0,1,0\n1,2,1\n2,0,0\n")), "");
    }
}

#[test]
fn a_state_with_no_transition_may_be_a_legend() {
    let drawing = "digraph { p -> q -> p [label=a]; {p q} -> p [label=b]
        subgraph cluster_key { one [label=a]; two [label=b]; one -> two [style=invis] } }";
    for file in [
        drawing,
        "state,a,b\np,q,p\nq,p,p\nMade on Monday\n",
        r#"{"transitions": {"p": {"a": "p"}, "about": {}}}"#,
        r#"<structure><type>fa</type><state id="0"/><state id="1" name="note"/>
        <transition><from>0</from><to>0</to><read>a</read></transition></structure>"#,
    ] {
        assert_warns(file, "may be a legend");
        assert!(warnings_with(&completing(), file).contains("may be a legend"));
    }
    assert_reads(drawing.replace("cluster_key {", "cluster_key { node [style=invis]"), PQ);
    assert_eq!(warnings("digraph { p -> q [label=a] }"), "");
}

#[test]
fn two_spellings_in_a_partial_table_may_be_one_letter() {
    let att = |[one, other]: [&str; 2]| format!("0 1 {one} {one}\n1 0 {other} {other}\n0\n");
    let aut =
        |[one, other]: [&str; 2]| format!("des (0,2,2)\n(0,\"{one}\",1)\n(1,\"{other}\",0)\n");
    for file in [
        att(["1", "01"]),
        att(["+7", "007"]),
        aut(["a|b", "b|a"]),
        aut(["f(1, 2)|g", "g | f(1,2)"]),
    ] {
        assert_warns(&file, "another spelling");
        assert!(warnings_with(&completing(), &file).contains("another spelling"));
    }
    for file in [att(["01", "10"]), aut(["a|a", "a"]), "0 0 1 1\n0 0 01 01\n0\n".into()] {
        assert_eq!(warnings(file), "");
    }
}

#[test]
fn a_file_that_fits_no_format_is_told_so() {
    for file in [
        "2\n\nidle\t1\t2\ngo\tbusy\tc\to\nstop\tidle\tc\to\n\nbusy\t0\t2\ngo\tbusy\tc\to\n",
        "2\n\nidle 1 2\ngo busy c o\nstop idle c o\n",
        "states: p, q\nalphabet: a\nstart: p\np, a -> q\nq, a -> p, x, y\n",
        "<?xml version=\"1.0\"?>\n<machine><state name=\"p\"/></machine>\n",
        "0 -> 1 \"a\";\nstart: 0;\nend: 1;\n",
        "machine m {\n  state p;\n  p -> p on a, b;\n}\n",
    ] {
        for options in [ReadOptions::default(), completing()] {
            assert_refused_with(&options, file, "line 1: the format is not recognised");
        }
    }
    let mut named = options(|it| it.file_name = Some("chain.tra".into()));
    let chain = "3 3\n0 1 1\n1 2 1\n2 0 1\n";
    assert_eq!(refusal(chain, &named).kind(), ErrorKind::ForeignFormat);
    named.format = Some(Format::Plain);
    assert_reads_with(&named, chain, "a b c | 0: 0 1 1 | 1: 1 2 1 | 2: 2 0 1");
}

#[test]
fn json_states_may_be_records() {
    let transitions = r#"[["p", "a", "q"], ["p", "b", "p"], ["q", "a", "p"], ["q", "b", "p"]]"#;
    let file = |states: &str| format!(r#"{{"states": {states}, "transitions": {transitions}}}"#);
    assert_reads(file(r#"[{"name": "p", "starting": true}, {"name": "q"}]"#), PQ);
    assert_reads(file(r#"[ {"id": 0, "titel": "p"}, {"titel": "q", "id": 1}]"#), PQ);
    assert_reads(file(r#"{"p": {"final": true}, "q": {}}"#), PQ);
    let three = file(r#"[{"id": "p"}, {"id": "q"}, {"id": "r"}]"#);
    assert_reads_with(&completing(), three, &format!("{PQ} | r: r r"));
    assert_refused(file(r#"[{"id": "p"}, {"id": "r"}]"#), "do not name all");
    assert_refused(file(r#"[{"id": "p"}, {"id": "q"}, {"name": "r"}]"#), "do not name all");
}

#[test]
fn json_that_is_javascript_is_told_what_is_wrong() {
    for (row, cause) in [
        (r#"{"a": "p",}"#, "line 2: JSON has no comma"),
        ("{\"é\": [\"p\",\n  ]}", "line 3: JSON has no comma"),
        (r#"{"a": "p" "b": "p"}"#, "expected a comma"),
        (r#"{"a": "p"} // a loop"#, "no comments"),
        (r#"{"a": 'p'}"#, "no single quotes"),
    ] {
        assert_refused(format!("{{\"transitions\":\n{{\"p\": {row}}}}}"), cause);
    }
}

#[test]
fn a_header_of_triples_may_count_past_any_number() {
    let file = "99999999999999999999999 0\n01 a 01\n";
    assert_refused_with(&as_format(Format::Triples), file, "the header `N K` promises");
}

#[test]
fn a_second_target_of_a_transition_is_not_passed_over_in_silence() {
    for header in ["to", "To", "to.1"] {
        assert_warns(format!("from,input,to,{header}\np,a,q,p\nq,a,p,p\n"), "is ignored");
    }
    assert_warns(r#"[{"from": "p", "input": "a", "to": "p", "To": "q"}]"#, "\"To\" is ignored");
    assert_warns(
        r#"<structure><type>fa</type><state id="0"/>
        <transition><from>0</from><to>0</to><to>1</to><read>a</read></transition></structure>"#,
        "a second target",
    );
    assert_eq!(warnings("from,input,to,total\np,a,q,1\nq,a,p,2\n"), "");
}

#[test]
fn a_row_of_csv_may_be_commented_out() {
    assert_warns("state,a,b\np,q,p\nq,p,p\n#r,p,q\n", "line 4: this row, which starts with `#`,");
    assert_warns("from,input,to\np,a,q\n# r,a,p\nq,a,p\n", "line 3: this row");
    for file in ["state,a\n#1,#2\n#2,#1\n", "state,a\np,p\n\"#r\",p\n", "state,a\n# a note\np,p\n"]
    {
        assert_eq!(warnings(file), "");
    }
}

#[test]
fn files_that_were_joined_may_have_a_mark_in_a_name() {
    let joined = "\u{feff}p a q\nq a p\n\u{feff}p b p\nq b p\n";
    assert_warns(joined, "line 3: a byte-order mark");
    assert!(warnings_with(&completing(), joined).contains("line 3: a byte-order mark"));
    assert_eq!(warnings("\u{feff}p a q\nq a p\n"), "");
}
