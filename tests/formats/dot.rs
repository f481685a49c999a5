//! The DOT grammar, markers and labels.

use reachcert::formats::Setting;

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

fn with_label(label: &str) -> String {
    graph(&format!("p -> p [label={label}]"))
}

#[test]
fn a_label_with_several_meanings_gets_a_warning_that_says_why() {
    for (warning, labels) in [
        ("several transitions", &["a/0, b/1", "a/0 b/1", "a / 0; b / 1", r"a/0\nb/1\nc"][..]),
        ("part of the input", &["GET /a / 200", "f(a/b)", "GET /a", "a/b/0", "f(a / b) / 0"]),
        ("a list", &["a,b/0", "a | b / x", "a|b", "a;b", "a b", r"a\nb/0", "{a,b},a,b"]),
        ("a range", &["[a-d]", "0-9", "[a-zA-Z_]"]),
        ("an interval", &["[^]", "0..9", "[0, 5)", "10-20", "'a'-'z'", r"\u0000-\uffff"]),
        ("formula", &["!a", "~a", "a & b", "a && !b", "a or b", "x < 5", "x>=5", "0X1", "&not;a"]),
        ("probability", &["a:0.3", "0.5", "a (0.25)", "a: 1.0", "30%", "<0.5>a"]),
        ("probability", &["a/x:0.3"]),
        ("part of the input", &["req=1, ack=0"]),
        ("an interval", &["a,b,...,z", "1, 2, …, 9"]),
        ("part of the input", &["','", "'/'"]),
        ("part of the input", &["/", "/login"]),
        ("empty word", &["<eps>:<eps>", "ε:b"]),
        ("a flag", &[r"a\n{0}"]),
        ("the tool", &[r"\T", r"to \H", r"\E"]),
        ("empty word", &["ε", "&epsilon;", "&#949;", "&lambda;", "eps"]),
        ("the tool", &["&alpha;, α", "&#97;, a"]),
    ] {
        for label in labels {
            assert_warns(with_label(&format!("\"{label}\"")), warning);
        }
    }
    assert_warns(with_label("<!a &amp; b>"), "formula");
    assert_warns(with_label("<&epsilon;>"), "empty word");
    assert_warns(with_label("<<o>a</o>>"), "the tool");
    assert_warns(graph("p -> p [label=<a<br/>b>]; p -> p [label=c]"), "lower line");
    assert_warns(graph(r#"p -> q [label="a/0\nb"]; q -> q [label="a/0\nb/1"]"#), "lower line");
    assert_warns(graph("p -> q [label=a]; q -> q [label=else]"), "wildcard");
    assert_warns(graph(r#"p -> q [label="0/1"]; q -> q [label="-/0"]"#), "wildcard");
    assert_warns(graph(r#"p -> q [label="a:x"]; q -> p [label="a:y"]"#), "an output");
    assert_warns(graph("p -> p [label=a, Label=b]"), "\"Label\", with capitals");
    assert_warns(graph("m:0 -> m:1 [label=a]"), "the port");
    assert_warns(graph("p -> p [label=a, style=invis]"), "invisible");
}

#[test]
fn a_plain_label_gets_no_warning() {
    for label in [
        r#""f(a,b) / x,y""#,
        r#""[0,1], c""#,
        r#""a / Pub(x/y,z)""#,
        r#""a/Pub(x/y,z)""#,
        r#""Hello / Alert Fatal (bad record) / Closed""#,
        r#""a / text/html""#,
        r#""ACK+PSH(V,V,1)/TIMEOUT""#,
        r#""+, -, *, ., <, &, !, |, -1, 01""#,
        r#""?ping, !pong, coin-in, push button, List<T>, ns:a, ns:b""#,
        r#""a/0.5""#,
        r#""x=0, x=1""#,
        r#""( / push(()""#,
        r#""&alpha;""#,
        r#""\\T""#,
    ] {
        assert_eq!(warnings(with_label(label)), "", "{label}");
    }
    assert_eq!(warnings(graph("p:n -> p:sw [label=a]")), "");
}

#[test]
fn a_label_that_may_explain_why_a_machine_is_partial_gets_a_warning() {
    let beside_a =
        |label: &str| format!("digraph {{ p -> q [label=a]; q -> p [label=\"{label}\"] }}");
    for (label, warning) in [
        ("{b,c}", "a set"),
        ("a+b", "a set"),
        ("Σ-{a}", "a set"),
        ("b，c", "a set"),
        ("A-Z a-z", "a set"),
        ("b→x", "an output"),
        ("coin [paid]", "may overlap"),
        ("b: 1/2", "a probability"),
    ] {
        assert_warns(beside_a(label), warning);
    }
    for label in ["port[0]", "SYN+ACK", "a++", "1/2", "x=0/1"] {
        assert_eq!(warnings(beside_a(label)), "", "{label}");
    }
}

#[test]
fn a_decoration_that_is_taken_as_a_state_gets_a_warning() {
    let beside_a_loop = |rest: &str| format!("digraph {{ p -> p [label=a]; {rest} }}");
    assert_warns(beside_a_loop("legend [shape=plaintext]"), "\"legend\" is taken as a state");
    assert_warns(beside_a_loop("init -> p [label=start]"), "\"init\" is taken as a state");
    assert_eq!(warnings(beside_a_loop("idle -> p [label=start]")), "");
}

#[test]
fn options_give_the_other_readings() {
    let split = options(|it| it.split_labels = true);
    for label in [
        r#""a, b|c/0, 1""#,
        r#""a/0; b/1, c/0""#,
        r#""[a-c]""#,
        r#""{a-b, c}""#,
        r#""a b c""#,
        "<a<br/>b,c>",
    ] {
        assert_letters(label, &split, &["a", "b", "c"]);
        assert_eq!(warnings_with(&split, with_label(label)), "");
    }
    for (separator, label, letter) in [
        (" / ", "\"GET /a / 200\"", "GET /a"),
        ("", "\"GET /a\"", "GET /a"),
        (":", "<a:x/0.5>", "a"),
    ] {
        let options = options(|it| it.output_separator = Some(separator.into()));
        assert_letters(label, &options, &[letter]);
        assert_eq!(warnings_with(&options, with_label(label)), "");
    }
    let ports = graph("m:0 -> m:1:n -> m:0 [label=a]");
    assert_reads_with(&options(|it| it.keep_ports = true), ports, "a | m:0: m:1 | m:1: m:0");
}

#[test]
fn lower_lines_get_a_warning_if_they_would_do_as_letters() {
    let machine = |[w, x, y, z]: [&str; 4]| {
        graph(&format!(
            "p -> q [label=<a<br/>{w}>]; p -> p [label=<b<br/>{x}>]; \
             q -> p [label=<a<br/>{y}>]; q -> q [label=<b<br/>{z}>]"
        ))
    };
    assert_warns(machine(["c", "d", "d", "c"]), "the lower line \"c\"");
    for outputs in [["ok", "ok", "ok", "no"], ["ok", "no", "ok", "busy"], ["b", "a", "a", "a"]] {
        assert_eq!(warnings(machine(outputs)), "", "{outputs:?}");
    }
    assert_warns(graph("p -> q [label=<a<br/>b>]; q -> p [label=<c<br/>d>]"), "lower line");
}

#[test]
fn cells_that_are_joined_into_one_letter_get_a_warning() {
    let row =
        |cells: &[&str]| format!("<<table><tr><td>{}</td></tr></table>>", cells.join("</td><td>"));
    let split = options(|it| it.split_labels = true);
    for cells in [&["a", "b"][..], &["a", "b", "/", "0"], &["a", "", "b/0"]] {
        assert_letters(&row(cells), &ReadOptions::default(), &["ab"]);
        assert_warns(with_label(&row(cells)), "several letters");
        assert_letters(&row(cells), &split, &["a", "b"]);
    }
    for cells in [&["a"][..], &["a", "/", "0", "1"], &["a", "|", "b"], &["a/0<br/>b/1"]] {
        assert_eq!(warnings(with_label(&row(cells))), "", "{cells:?}");
    }
}

#[test]
fn a_clash_of_cut_labels_points_to_the_separator() {
    let file = graph(r#"p -> p [label="GET /a / 200"]; p -> q [label="GET /b / 200"]"#);
    let remedy = refusal(file, &ReadOptions::default()).remedy().unwrap();
    assert_eq!((remedy.setting, remedy.value), (Setting::OutputSeparator, Some(" / ")));
}

#[test]
fn no_node_vanishes_in_silence() {
    let machine = "p -> q -> p [label=a]; {p q} -> p [label=b]";
    for (statements, warning) in [
        ("m [shape=point]; p -> m [label=c]", "\"m\" is ignored"),
        ("m [shape=point]; m -> p [label=c]", "\"m\" is ignored"),
        ("node [shape=none, label=\"\"]; i3 -> 3", "\"3\" is ignored"),
        ("node [shape=point]; lonely", "\"lonely\" is ignored"),
        ("outside -> p", "\"outside\" is ignored"),
    ] {
        let file = graph(&format!("{machine}; {statements}"));
        assert_reads(&file, PQ);
        assert_warns(&file, warning);
    }
    for statements in ["I -> p", "start -> q", "\"\" -> p", "m [shape=point]; m -> p [label=start]"]
    {
        let file = graph(&format!("{machine}; {statements}"));
        assert_reads(&file, PQ);
        assert_eq!(warnings(&file), "");
    }
    let inherited =
        graph(&format!("node [shape=point]; start -> p; node [shape=circle]; {machine}"));
    assert_reads(&inherited, PQ);
    assert_warns(&inherited, "taken as a state");
    assert_refused(graph(&format!("{machine}; r -> p")), "has no label");
}

#[test]
fn an_external_label_counts_where_there_is_no_other() {
    assert_reads(graph("p -> q -> p [xlabel=a, label=\"\"]; {p q} -> p [label=b, xlabel=c]"), PQ);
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
