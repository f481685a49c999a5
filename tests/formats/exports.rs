//! `att` and `aut`, as the tools export them.

use reachcert::{Automaton, ErrorKind};

use crate::*;

const AB: &str = "a b | 0: 1 0 | 1: 0 0";

fn named(file_name: &str) -> ReadOptions {
    options(|it| it.file_name = Some(file_name.into()))
}

fn written(named: &NamedAutomaton, format: Format) -> String {
    let mut file = Vec::new();
    named.write(format, &mut file).unwrap();
    String::from_utf8(file).unwrap()
}

#[test]
fn att_acceptors_and_transducers_with_and_without_weights() {
    for file in [
        "0 1 a\n0 0 b\n1 0 a\n1 0 b\n1\n",
        "0\t1\ta\n0\t0\tb\n0\n1\t0\ta\n1\t0\tb\n",
        "1\t0\ta\t0.5\n1\t0\tb\n1\t-2.5\n0\t1\ta\t1e+09\n0\t0\tb\n",
        "0\t1\ta\tx\n0\t0\tb\t@0@\n1\t0\ta\t \n1\t0\tb\t<eps>\t1e-3\n1\t0.000000\n",
        "# by hand\n  0  01 \t a \n\n00 0 b\n1 0 a\n1 0 b\n0",
    ] {
        assert_reads(file, AB);
        assert_eq!(warnings(file), "");
    }
    assert_reads("0 1 1 7\n0 0 2 0\n1 0 1 0\n1 0 2 3\n", "1 2 | 0: 1 0 | 1: 0 0");
    assert_reads("5 9 #0\n9 5 #0\n9\n", "#0 | 5: 9 | 9: 5");
    assert_reads("0\t0\ta\ta\n--\n0\t0\tb\tb\n0\n--\n", "a | 0: 0 || b | 0: 0");
    assert_reads("0\t0\t \t \n0\t0\ta b\tx\n0\t0\tc@_SPACE_@d\tx\n", "  a b c d | 0: 0 0 0");
    assert_reads_with(&named("m.att"), "0;1;a;x\n0;0;b;\n0;;;\n1;0;a;\n1;0;b;\n", AB);
    assert_reads_with(&named("m.att"), "0,1,a\n0, 0, b\n1,0,a\n1,0,b\n", AB);
    assert_reads("0\t0\ta\ta\t \n", "a | 0: 0");
    assert_reads_with(&named("m.att"), "p q a\nq p a\nq\n", "a | p: q | q: p");
    assert_reads_with(&completing(), "0\t0\ta\n1\tInfinity\n", "a | 0: 0 | 1: 1");
}

#[test]
fn three_columns_are_att_or_triples_only_if_something_decides() {
    let either = "1 1 1\n1 2 2\n1 3 3\n2 1 1\n2 3 2\n2 2 3\n3 2 1\n3 3 2\n3 1 3\n";
    let as_att = "1 2 3 | 1: 1 2 3 | 2: 1 3 2 | 3: 2 3 1";
    assert_refused(either, "as triples and as att, with different results");
    assert_reads_with(&named("numbers.ATT"), either, as_att);
    assert_reads(format!("{}1\n", either.replace(' ', "\t")), as_att);
    assert_reads_with(
        &as_format(Format::Triples),
        either,
        "1 2 3 | 1: 1 2 3 | 2: 1 3 2 | 3: 3 1 2",
    );
    for file in ["0 1 1\n0 1 2\n1 0 1\n1 1 2\n", "0 1 a\n1 0 a\n"] {
        assert_refused(file, "looks like att");
        assert_eq!(read_one(file, &as_format(Format::Att)).automaton().state_count(), 2);
    }
    assert_warns("0 0 1\n0 1 0\n1 0 0\n1 1 1\n", "could also be att");
    assert_refused_with(&completing(), "0 1 1\n1 0 2\n", "no format fits");
    assert_eq!(refusal("0 1 1\n1 0 2\n1\n", &ReadOptions::default()).kind(), ErrorKind::Partial);
}

#[test]
fn att_labels_that_are_no_letters() {
    for label in ["<eps>", "@0@", "@_EPSILON_SYMBOL_@"] {
        assert_refused(format!("0 0 a\n0 0 {label}\n"), "line 2: ");
    }
    let zero = "0 0 1 1\n0 0 0 0\n0\n";
    assert_refused(zero, "line 2: the label 0 may be the empty word");
    assert_reads_with(&as_format(Format::Att), zero, "0 1 | 0: 0 0");
    assert_reads("0 0 a\n0 0 0\n0\n", "0 a | 0: 0 0");
    assert_warns("0 0 @_IDENTITY_SYMBOL_@ a\n", "a wildcard");
    assert_warns("0 0 @P.CASE.NOM@ a\n", "a wildcard");
    let k2 = "0 1 5 0.1\n1 0 5 0.2\n1 2 -1 0\n2\n";
    assert_reads(k2, "5 | 0: 1 | 1: 0");
    assert_warns(k2, "k2's final state");
    assert_reads("0 0 -1\n0\n", "-1 | 0: 0");
}

#[test]
fn att_that_is_refused() {
    for (file, cause) in [
        ("0 0 a\n0 a\n", "line 2: expected `source target label`"),
        ("0 0 a a heavy\n", "line 1: expected"),
        ("0 0 a a 1 1\n", "line 1: expected"),
        ("My own machine\n0 0 a\n", "line 2: expected"),
        ("0 0 a x\n0 1 a y\n", "line 2: not deterministic"),
    ] {
        assert_refused_with(&as_format(Format::Att), file, cause);
    }
}

#[test]
fn aut() {
    for file in [
        "des (0,4,2)\n(0,\"a\",1)\n(0,\"b\",0)\n(1,\"a\",0)\n(1,\"b\",0)\n",
        "  des( 1, 4\t, 2)     \n( 0 , a , 1 )\n\n(0,\tb,0)\n(1, \"a\", 0)\n(1,b,0)",
    ] {
        assert_reads(file, AB);
        assert_eq!(warnings(file), "");
    }
    assert_reads(
        "des (0,3,1)\n(0,\"f(1, 2) (3)\",0)\n(0,\"say \"x\"\",0)\n(0,g(1,2),0)\n\u{4}des (0,1,1)\n(0,\" #\",0)\n",
        "f(1, 2) (3) g(1,2) say \"x\" | 0: 0 0 0 ||  # | 0: 0",
    );
    assert_reads_with(&completing(), "des (0,1,3)\n(0,a,1)\n", "a | 0: 1 | 1: 1 | 2: 2");
    assert_warns("des (0,1,1)\n(0,i,0)\n", "internal action");
    assert_warns("des (0,1,1)\n(0,\"tau\",0)\n", "not as the empty word");
    assert_warns("des (0,2,1)\n(0,h,0)\n(0,i,0)\n", "internal action");
    assert_reads_with(&as_format(Format::Aut), "des (0,2,1)\n(0,a,0)\n", "a | 0: 0");
}

#[test]
fn exported_labels_that_may_hold_more_than_a_letter() {
    assert_warns("0 1 a:x\n1 0 a:y\n1\n", "an output");
    let pair = |first, second| format!("des (0,2,2)\n(0,\"{first}\",1)\n(1,\"{second}\",0)\n");
    assert_warns(pair("a/0", "a/1"), "an output");
    assert_warns(pair("rate 2", "b"), "a probability");
    assert_warns(pair("a; prob 0.5", "b"), "a probability");
    for [first, second] in [["a|b", "c d"], ["put(1/2)", "put(1/3)"], ["rate(2)", "any"]] {
        assert_eq!(warnings(pair(first, second)), "");
    }
}

#[test]
fn aut_that_is_refused() {
    for (file, cause) in [
        ("des (0,2,1)\n(0,a,0)\n", "lost or added"),
        ("des (0,1,1)\n(0,a,1)\n", "line 2: the state \"1\" does not exist"),
        ("des (1,1,1)\n(0,a,0)\n", "line 1: the state \"1\" does not exist"),
        ("des (0,1,2)\n(0,a,0 1/2 1)\n", "probabilistic"),
        ("des (0,1,1)\n(0,\"a,0)\n", "line 2: expected one"),
        ("des (0,1,1)\n(0,\"a\",0) (0,\"b\",0)\n", "line 2: expected one"),
        ("des (0,1,1)\n(0,\"\",0)\n", "empty letter"),
        ("des (0,2,2)\n(0,a,0)\n(0,a,1)\n", "line 3: not deterministic"),
        ("des (0,1,200000000)\n(0,a,0)\n", "199999999 of 200000000"),
        ("des (0,1,99999999999999999999)\n", "over the limit"),
    ] {
        assert_refused(file, cause);
    }
}

#[test]
fn what_is_written_suits_the_tools() {
    let unnamed = NamedAutomaton::from(Automaton::from_rows(&[[1, 0]]).unwrap());
    assert_eq!(written(&unnamed, Format::Att), "0\t1\t1\t1\n0\n1\t0\t1\t1\n1\n");
    assert_eq!(written(&unnamed, Format::Aut), "des (0,2,2)\n(0,\"a\",1)\n(1,\"a\",0)\n");
    let read = |file| read_one(file, &ReadOptions::default());
    assert_eq!(written(&read("p 0 p\np 1 p\n"), Format::Att), "0\t0\t1\t1\n0\t0\t2\t2\n0\n");
    assert_eq!(
        written(&read("state,a b\np,p\n"), Format::Att),
        "0\t0\ta@_SPACE_@b\ta@_SPACE_@b\n0\n"
    );
}
