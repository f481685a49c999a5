//! The DOT grammar, markers and labels.

use crate::*;

fn graph(statements: &str) -> String {
    format!("digraph {{\n{statements}\n}}\n")
}

#[track_caller]
fn assert_letters(label: &str, options: &ReadOptions, expected: &[&str]) {
    let named = read_one(graph(&format!("p -> p [label={label}]")), options);
    assert_eq!(Vec::from_iter(named.letter_names().iter()), expected);
}

#[test]
fn the_grammar() {
    for file in [
        "/* c */ STRICT DiGraph \"a \\\"name\\\"\" { p -> q [label=a]; p -> p [label=b]; q -> p [label=\"a,b\"] }",
        "# 1 \"cpp\"\ndigraph{rankdir=LR;graph[label=x]p:n:sw->q:e[color=red][label=a,style=bold;]// c\n{p q}->p[label=b]q->p[label=a]}",
        "digraph { edge [label=a]; p -> q -> p; subgraph s { EDGE [label=b]; p, q -> p } }",
        "digraph { subgraph s { p } subgraph s { q } -> p [label=b]; \"p\" -> <q> -> \"\" + \"p\\\n\" [label=a] }",
        "digraph { subgraph s { edge [label=b] } edge [label=a] p -> q -> p subgraph s { { { q p p } } -> p } }",
        "digraph { p -> q [style=invis]; p [label=other]; p -> q -> p [label=a]; {p; q} -> p [label=b] }",
    ] {
        assert_reads(file, PQ);
    }
    assert_reads(
        "digraph { -1.5 -> .5 -> é -> -1.5 [label=0] } digraph { x -> x [label=y] }",
        "0 | -1.5: .5 | .5: é | é: -1.5 || y | x: x",
    );
    assert_reads_with(
        &completing(),
        graph("lonely; p -> p [label=a]"),
        "a | lonely: lonely | p: p",
    );
}

#[test]
fn markers_go_with_their_edges() {
    for marker in [
        "__start0 -> p [label=c]",
        "m -> p; q -> m; m [shape=point]",
        "m [style=\"filled, invis\"]; m -> p",
        "m [shape=plaintext, label=\"\"]; m -> p",
        "\"\" [shape=none]; \"\" -> p",
        "{ node [style=invisible]; m; p } m -> q",
        "node [shape=point]; m -> p",
    ] {
        assert_reads(
            graph(&format!("p -> q -> p [label=a]; {{p q}} -> p [label=b]; {marker}")),
            PQ,
        );
    }
    assert_reads(graph("node [shape=none]; p -> p [label=a]"), "a | p: p");
}

#[test]
fn labels() {
    let (usual, whole) = (ReadOptions::default(), options(|it| it.whole_labels = true));
    assert_letters(r#"" a / x, y/z ""#, &usual, &["a"]);
    assert_letters(r#""c, ACK(V,1),[0,1]""#, &usual, &["ACK(V,1)", "[0,1]", "c"]);
    assert_letters(r#""a, c/0""#, &usual, &["a, c"]);
    assert_letters(r#""a/0\nb/1\l""#, &usual, &["a", "b"]);
    assert_letters(r#""a/long\noutput""#, &usual, &["a"]);
    assert_letters(r#""a,\nb""#, &usual, &["a", "b"]);
    assert_letters("<a | b &amp; c<br align=\"left\"/>x / y>", &usual, &["a", "b & c"]);
    assert_letters(
        "<<table><tr><td>a</td><td>/</td><td>x|y</td></tr><tr><td>b&#47;c</td><td>/</td></tr></table>>",
        &usual,
        &["a", "b/c"],
    );
    assert_letters(r#""a, c""#, &whole, &["a, c"]);
    assert_letters("<a|b<br/>x>", &whole, &["a|b"]);
    assert_letters("<a / 0<br/>b / 1>", &usual, &["a", "b"]);
}

#[test]
fn what_may_mean_more_is_read_aloud() {
    let warnings = |statements: &str| {
        read_one(graph(statements), &ReadOptions::default()).warnings().join("\n")
    };
    for label in [
        "a/0, b/1",
        "a/0 b/1",
        "GET /a / 200",
        "f(a/b)",
        "a,b/0",
        "a | b / x",
        "[^]",
        "[a-d]",
        "a\\n{0}",
    ] {
        assert!(
            warnings(&format!("p -> p [label=\"{label}\"]")).contains("is read as the letters"),
            "{label}"
        );
    }
    assert!(warnings("p -> p [label=ε]").contains("not as the empty word"));
    assert!(
        warnings("p -> p [label=a]; m [shape=point]; p -> m [label=b]")
            .contains("leads to a marker")
    );
    assert_eq!(warnings(r#"p -> p [label="f(a,b) / x,y"]; p -> p [label="[0,1], c"]"#), "");
}

#[test]
fn what_is_no_automaton() {
    for (statements, cause) in [
        ("p -> q", "line 2: the edge from \"p\" to \"q\" has no label"),
        ("p -> p [label=\"/x\"]", "empty letter"),
        ("p -> {p q} [label=a]", "not deterministic"),
        ("p -> p [label=a, dir=back]", "direction is unclear"),
        ("p -- p [label=a]", "undirected"),
        ("p -> p [label=5c]", "needs quotes"),
        ("p -> p [label=\"a]", "never closed"),
        ("p -> p [label]", "expected `=`"),
        ("p -> p [label=a, key=k]; p -> p [label=b, key=k]", "remove `strict` or `key`"),
        ("p -> ;", "expected a node"),
        ("{", "the file ends"),
        ("p", "no letters"),
    ] {
        assert_refused(graph(statements), cause);
    }
    assert_refused("graph { p -- q }", "undirected");
    assert_refused("strict digraph { p -> p [label=a]; p -> p [label=b] }", "remove `strict`");
}

#[test]
fn a_product_of_subgraphs_is_never_multiplied_out() {
    let nodes = String::from_iter((0..30_000).map(|node| format!("n{node} ")));
    assert_refused(graph(&format!("{{{nodes}}} -> {{{nodes}}} [label=a]")), "not deterministic");
    let repeats = "subgraph s {} -> n0 [label=a]\n".repeat(30_000);
    assert_refused(graph(&format!("subgraph s {{{nodes}}} {repeats}")), "repeat too many");
}
