//! JFLAP's two formats, and GAP.

use crate::*;

fn version_7(kind: &str, states: &str, transitions: &[(u32, &str, u32)]) -> String {
    let transitions = transitions.iter().map(|(from, read, to)| {
        format!("\n<transition><from>{from}</from><to> {to} </to><read>{read}</read><transout>1</transout></transition>")
    });
    format!(
        "<?xml version=\"1.0\"?><!-- c --><structure><type>{kind}</type><automaton>{states}{}</automaton></structure>",
        String::from_iter(transitions)
    )
}

const STATES: &str =
    r#"<state id="7" name="q"><x>1</x></state><state id="2" name="p"><initial/></state>"#;
const TRANSITIONS: &[(u32, &str, u32)] = &[(2, "a", 7), (2, "b", 2), (7, "a", 2), (7, "b", 2)];

#[test]
fn jflap_7() {
    for kind in ["fa", "mealy", "Moore"] {
        assert_reads(version_7(kind, STATES, TRANSITIONS), PQ);
    }
    let twins = r#"<state id="0" name="p"/><state id="1" name="p"/><state id="5"/>"#;
    assert_reads(
        version_7("fa", twins, &[(0, "a, &lt;b", 1), (1, "a, &lt;b", 5), (5, "a, &lt;b", 0)]),
        "a, <b | 5: p#0 | p#0: p#1 | p#1: 5",
    );
    assert_refused(
        version_7("fa", STATES, &[(2, "a", 7), (2, "", 7)]),
        "line 3: an empty letter (λ",
    );
    assert_refused(version_7("fa", STATES, &[(2, "a", 3)]), "<to> is not the id of a state");
    assert_refused(version_7("fa", &STATES.repeat(2), TRANSITIONS), "used twice");
    assert_refused(version_7("pda", STATES, TRANSITIONS), "pushdown");
    assert_refused(version_7("turing", STATES, TRANSITIONS), "Turing");
    assert_refused("\n<structure>\n<type>fa</structure>", "line 3: not well-formed");
    assert_refused("<!DOCTYPE s [<!ENTITY a \"b\">]><structure/>", "not well-formed");
}

#[test]
fn jflap_labels_of_several_characters() {
    let looped = |label| version_7("fa", r#"<state id="0" name="p"/>"#, &[(0, label, 0)]);
    let split = options(|it| it.split_labels = true);
    for (label, warning) in [("a,b", "a list"), ("a, b", "a list"), ("[a-b]", "a range")] {
        assert_reads(looped(label), &format!("{label} | p: p"));
        assert_warns(looped(label), warning);
        assert_reads_with(&split, looped(label), "a b | p: p p");
        assert_eq!(warnings_with(&split, looped(label)), "");
    }
    assert_warns(looped("ab"), "the tool");
    assert_warns(looped("a "), "the tool");
    for label in [" ", ",", "é"] {
        assert_reads_with(&split, looped(label), &format!("{label} | p: p"));
        assert_eq!(warnings(looped(label)), "");
    }
    assert_refused(looped("\n  "), "empty letter");
}

#[test]
fn jflap_parts_that_would_be_lost_are_refused() {
    let file = version_7("fa", STATES, TRANSITIONS);
    for stray in ["<automaton><state id='9'/></automaton>", "<transition/>", "<block/>"] {
        assert_refused(
            file.replace("</structure>", &format!("{stray}</structure>")),
            "would be lost",
        );
    }
}

#[test]
fn jflap_8() {
    let state = |tag: &str, id: u32| {
        format!("<{tag}><name>{}</name><id>{id}</id></{tag}>", if id == 2 { "p" } else { "q" })
    };
    let transitions = TRANSITIONS.iter().map(|&(from, input, to)| {
        format!(
            "<fsa_trans>{}<input>{input}</input>{}</fsa_trans>",
            state("to", to),
            state("from", from)
        )
    });
    let parts = format!(
        r#"<structure type="transition_set">{}</structure><structure type="start_state">{}</structure><structure type="state_set">{}{}</structure>"#,
        String::from_iter(transitions),
        state("state", 2),
        state("state", 2),
        state("state", 7)
    );
    let machine = format!(r#"<structure type="fsa">{parts}</structure>"#);
    assert_reads(&machine, PQ);
    assert_reads(
        format!(
            r#"<structure type="editor_panel"><structure type="transition_graph">{machine}<map/></structure></structure>"#
        ),
        PQ,
    );
    let alphabet = r#"<structure type="input_alph"><symbol>c</symbol></structure>"#;
    assert_refused(
        format!(r#"<structure type="mealy_machine">{parts}{alphabet}</structure>"#),
        "2 of 6 transitions missing",
    );
}

#[test]
fn gap() {
    let expected = "a b | 1: 2 1 | 2: 1 1";
    for file in [
        r#"Automaton("det", 2, 2, [[2, 1], [1, 1]], [1], [])"#,
        "gap> x := Automaton(\"det\",2,\"ba\",[ [1,1], # Automaton(\n> [2,1,] ],[1],[2]);\n< deterministic automaton on 2 letters >\ngap> ",
        "Automaton(\"det\", 2, ['a', 'b'], [[0\\\n2, 1], [1, 1]], [], []);;",
        "S := Semigroup(Transformation([2, 1]),\n  Transformation( [ 1, 1 ] ));",
        "gap> gens := [Transformation([2,1]), Transformation([1,1])];\n[ Transformation( [ 2, 1 ] ), Transformation( [ 1, 1 ] ) ]\n",
        "gap> gens;\n[ Transformation( [ 2, 1 ] ),\n  Transformation( [ 1, 1 ] ) ]\n",
        "s := Transformation([2, 1]);\nt := Transformation([1, 1]);\n",
    ] {
        assert_reads(file, expected);
    }
    assert_reads(
        "[Transformation([2,1]), IdentityTransformation, Transformation([1..3])]; [Transformation([1])];",
        "a b c | 1: 2 1 1 | 2: 1 2 2 | 3: 3 3 3 || a | 1: 1",
    );
    assert_reads_with(
        &completing(),
        r#"Automaton("det", 4, 1, [[, 0, 1]], [], [])"#,
        "a | 1: 1 | 2: 2 | 3: 1 | 4: 4",
    );
    let overlong = read_one(r#"Automaton("det", 1, 1, [[1, 7]], [], [])"#, &ReadOptions::default());
    assert!(table(&overlong) == "a | 1: 1" && overlong.warnings()[0].contains("ignored"));
}

#[test]
fn gap_points_with_their_images() {
    assert_reads(
        "[Transformation([3, 1], [1, 4]), Transformation([1..2], [2..3])]",
        "a b | 1: 4 2 | 2: 2 3 | 3: 1 3 | 4: 4 4",
    );
}

#[test]
fn gap_lists_of_variables_pick_the_generators() {
    let defined =
        "a := Transformation([2,1]);; b := Transformation([1,1]);; c := Transformation([2,2]);;";
    let all = "a b c | 1: 2 1 2 | 2: 1 1 2";
    for rest in [
        "",
        "gens := [c, a, b];",
        "S := Semigroup(a, b, c); Size(S); [1^a, 2^a]; Monoid([a, b, c]);",
    ] {
        assert_reads(format!("{defined} {rest}"), all);
        assert_eq!(warnings(format!("{defined} {rest}")), "");
    }
    assert_reads(format!("{defined} gens := [c, a];"), "a b | 1: 2 2 | 2: 1 2");
    assert_warns(format!("{defined} gens := [c, a];"), "is in no list");
    assert_reads(
        format!("{defined} [a, b, c]; Semigroup(b);"),
        &format!("{all} || a | 1: 1 | 2: 1"),
    );
    assert_warns(format!("{defined} [a, b, c]; [a, b * c];"), "this list is not carried out");
}

#[test]
fn gap_that_would_have_to_be_run_gets_a_warning() {
    for rest in [
        "Add(gens, AsTransformation((1,2)));",
        "S := Semigroup(Concatenation(gens, more));",
        "gens[2] := gens[1]^2;",
        "p := (1,2); S := Semigroup(gens, p);",
        "p := PermList([2,1]);",
        "S := Semigroup(gens{[1]});",
        "S := Semigroup(gens[1]^2);",
        "c := gens[1] * gens[1]; more := [c]; S := Semigroup(gens, more);",
        "squares := List([Transformation([2,1])], x -> x^2);",
    ] {
        assert_warns(
            format!("gens := [Transformation([1,1])]; {rest}"),
            "a generator may be missing",
        );
    }
    assert_warns("Inverse(Transformation([2,3,1]));", "`Inverse` is not carried out");
    assert_warns("a := Transformation([2,1]); c := a * a;", "a generator may be missing");
    let automaton = r#"Automaton("det", 1, 1, [[1]], [1], [])"#;
    assert_warns(format!("MinimalAutomaton({automaton});"), "is not carried out");
    for plain in [
        &format!("DrawAutomaton({automaton});"),
        "a := Transformation([2,1]); S := Semigroup([a], rec(acting := true)); w := a * a;",
        "gens := [Transformation([2,1])]; S := Semigroup(gens); w := gens[1]^2;",
    ] {
        assert_eq!(warnings(plain), "");
    }
}

#[test]
fn gap_that_is_refused() {
    for (file, cause) in [
        (r#"Automaton("nondet", 1, 1, [[[1]]], [], [])"#, "not \"det\""),
        (r#"Automaton("det", 2, 1, [[1, 3]], [], [])"#, "target 3"),
        (r#"Automaton("det", 1, 2, [[1]], [], [])"#, "1 rows for 2"),
        (r#"Automaton("det", 1, "aa", [[1], [1]], [], [])"#, "2 rows for 1"),
        (r#"Automaton("det", n, 1, rows, [], [])"#, "written out"),
        (r#"Automaton("det", 200000000, 1, [[1]], [], [])"#, "partial"),
        (r#"Automaton("det", 1, 1, [[1]"#, "never closed"),
        ("Semigroup(Transformation([1, 1]), (1, 2))", "a generator must be"),
        ("Semigroup(Transformation([1, 1])^2)", "a generator must be"),
        ("Transformation([1, 2], f);", "a list of numbers"),
        ("Transformation([1, 2], [2]);", "as many images"),
        ("Transformation([1, 1], [1, 2]);", "two images"),
        ("Transformation([200000000], [1]);", "a range of more"),
        ("a := AsTransformation((1,2)); b := Transformation([1,1]);", "a generator must be"),
        ("a := (1,2); b := Transformation([1,1]); gens := [a, b];", "a generator must be"),
        ("b := Transformation([1,1]); S := Monoid(b, b^2);", "a generator must be"),
        (
            "a := Transformation([1,1]); b := Transformation([2,1]); a := a*b; [a, b];",
            "a generator must be",
        ),
        ("Transformation([3, 1]);", "images from 1 to 2"),
        ("Transformation([1..200000000]);", "a range of more"),
        ("t := Transformation([1]); [Transformation([1])];", "unclear"),
    ] {
        assert_refused(file, cause);
    }
}

#[test]
fn gap_that_may_have_other_generators_than_are_read() {
    let defined = "a := Transformation([2,1]);; b := Transformation([1,1]);;";
    for (rest, warning) in [
        ("b := Transformation([2,2]);;", "line 2: this statement"),
        ("for i in [1..2] do b := b*a; od; Semigroup(a, b);", "is not carried out"),
        ("if x then Print(a); else b := a^2; fi; Semigroup(a, b);", "is not carried out"),
    ] {
        assert_warns(format!("{defined}\n{rest}"), warning);
    }
    let session = |printed: &str| {
        format!(
            "gap> {defined}\ngap> GeneratorsOfSemigroup(S);\n[ Transformation([2,1]), {printed} ]"
        )
    };
    assert_warns(session("Transformation([2,2])"), "line 3: this printed list is ignored");
    assert_eq!(warnings(session("Transformation([1,1])")), "");
}

#[test]
fn a_record_of_options_is_no_generator() {
    for file in [
        "a := Transformation([2,1]);; Semigroup(a, rec(acting := false));",
        "Semigroup(Transformation([2,1]), rec(acting := false));",
    ] {
        assert_reads(file, "a | 1: 2 | 2: 1");
        assert_eq!(warnings(file), "");
    }
}
