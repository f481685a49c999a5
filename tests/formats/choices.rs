//! What the user can say of a file: its letters, its columns, and that it is a controller.

use reachcert::ErrorKind;
use reachcert::formats::Setting;

use crate::*;

pub fn keeping(letters: &[&str]) -> ReadOptions {
    options(|it| it.letters = Some(letters.iter().map(|&name| name.into()).collect()))
}

fn naming(headers: [&str; 3]) -> ReadOptions {
    options(|it| it.columns = Some(headers.map(String::from)))
}

#[track_caller]
fn assert_plainly_reads(options: &ReadOptions, file: &str, expected: &str) {
    assert_reads_with(options, file, expected);
    assert_eq!(warnings_with(options, file), "", "{file}");
}

#[test]
fn other_letters_go_with_their_gaps_their_clashes_and_their_targets() {
    let numbered = "a b | 0: 1 0 | 1: 0 0";
    for (file, expected) in [
        ("p x yes\np x no\np a q\np b p\nq a p\nq b p\n", PQ),
        ("state,x,a,x,b,,final\np,yes,q,\"p,q\",p,7,0\nq,,p,,p,8,1\n", PQ),
        ("from,input,to\np,x,r\np,x,p\np,a,q\np,b,p\nq,a,p\nq,b,p\n", PQ),
        (
            r#"{"transitions": {"p": {"x": true, "a": "q", "b": "p"}, "q": {"a": "p", "b": "p"}}}"#,
            PQ,
        ),
        ("digraph { p -> {r q} [label=x]; p -> q -> p [label=a]; {p q} -> p [label=b] }", PQ),
        ("0 2 x\n0 0 x\n0 1 a\n0 0 b\n1 0 a\n1 0 b\n1\n", numbered),
        ("des (0,6,2)\n(0,x,0)\n(0,x,1)\n(0,a,1)\n(0,b,0)\n(1,a,0)\n(1,b,0)\n", numbered),
        ("3 2\n1 0 1\n0 0 1\n", numbered),
        (
            r#"Automaton("det", 2, "xba", [[0, 1], [1, 1], [2, 1]], [1], []);"#,
            "a b | 1: 2 1 | 2: 1 1",
        ),
        (
            r#"<structure><type>fa</type><state id="0" name="p"/>
            <transition><from>0</from><to>0</to><read>x</read></transition>
            <transition><from>0</from><to>0</to><read>b</read></transition>
            <transition><from>0</from><to>0</to><read>a</read></transition></structure>"#,
            "a b | p: p p",
        ),
    ] {
        assert_plainly_reads(&keeping(&["b", "a", "b"]), file, expected);
        let error = refusal(file, &keeping(&["a", "z"]));
        assert_eq!(error.kind(), ErrorKind::InvalidArgument, "{error}");
        assert_eq!(error.remedy(), Some(Setting::Letters.into()));
        assert!(
            error.to_string().contains(r#""z"; the letters are"#)
                && error.to_string().contains(r#""b""#)
        );
    }
    assert_reads_with(
        &keeping(&["c", "b"]),
        "3 2 1 0 1 0 0 1 3 1 0 0 0",
        "b c | 0: 0 1 | 1: 0 1 || b c | 0: 0 0",
    );
    assert_reads_with(
        &keeping(&["b"]),
        "[Transformation([2, 1]), Transformation([1, 1])]",
        "b | 1: 1 | 2: 1",
    );
    assert_eq!(refusal("1 1 0", &keeping(&[])).kind(), ErrorKind::InvalidArgument);
}

#[test]
fn a_state_that_the_file_vouches_for_outlives_its_letters() {
    for file in [
        "p a p\nq x p\n",
        "2 2\np a p\np x q\n",
        "state,a,x\np,p,q\nq,,\n",
        "from,input,to\np,a,p\nq,x,p\n",
        r#"{"states": ["p", "q"], "transitions": {"p": {"a": "p", "x": "q"}}}"#,
        r#"{"transitions": {"p": {"a": "p", "x": "q"}, "q": {}}}"#,
        "digraph { p -> p [label=a]; q -> p [label=x] }",
        "digraph { p -> p [label=a]; q }",
    ] {
        let mut options = keeping(&["a"]);
        assert_eq!(refusal(file, &options).kind(), ErrorKind::Partial, "{file}");
        options.complete = Some(Completion::Loop);
        assert_reads_with(&options, file, "a | p: p | q: q");
    }
    assert_refused_with(&keeping(&["a"]), "from,input,to\np,a,p\np,,p\n", "an empty letter");
}

#[test]
fn the_letters_of_a_circuit_are_any_input_vectors() {
    let kiss2 = ".i 2\n0- p q\n0- q p\n10 * p\n11 p p\n11 p q\n";
    let hoa = r#"HOA: v1 AP: 2 "x" "y" --BODY-- State: 0 [!0] 1 [0] 0 [0&1] 1 State: 1 [!0|!1] 0 --END--"#;
    assert_reads_with(&keeping(&["10", "01"]), kiss2, "01 10 | p: q p | q: p p");
    assert_reads_with(&keeping(&["10", "01"]), hoa, "01 10 | 0: 1 0 | 1: 0 0");
    assert_refused_with(&keeping(&["11"]), kiss2, "not deterministic");
    assert_refused_with(&keeping(&["1"]), ".i 1\n0 p p\n", "partial");
    assert_refused_with(&keeping(&["a"]), ".i 1\n0 p p\n", r#"the letters are "0", "1""#);
}

#[test]
fn chosen_letters_settle_what_a_column_is() {
    let either = "state,on,next\np,q,p\nq,p,p\n";
    assert_plainly_reads(&keeping(&["on", "next"]), either, "next on | p: p q | q: p p");
    assert_plainly_reads(&naming(["state", "on", "next"]), "state,on,next\np,p,p\n", "p | p: p");
    assert_plainly_reads(&keeping(&["on"]), "from,on,to\np,on,p\np,off,p\n", "on | p: p");
    let flag = "state,a,final\n0,1,0\n1,0,1\n";
    assert_eq!(refusal(flag, &ReadOptions::default()).remedy(), Some(Setting::Letters.into()));
    assert_plainly_reads(&keeping(&["a"]), flag, "a | 0: 1 | 1: 0");
    assert_plainly_reads(&keeping(&["a", "final"]), flag, "a final | 0: 1 0 | 1: 0 1");
}

#[test]
fn columns_are_named_whatever_their_headers_and_order() {
    let rows =
        [["q", "1", "p", "a"], ["p", "1", "p", "b"], ["p", "0", "q", "a"], ["p", "0", "q", "b"]];
    let lines = String::from_iter(rows.map(|row| row.join(",") + "\n"));
    let records = rows.map(|[to, out, from, on]| {
        format!(r#"{{"nach": "{to}", "input": {out}, "von": "{from}", "move": "{on}"}}"#)
    });
    for file in [
        format!("nach,input,von,move\n{lines}"),
        format!("A title\nnach,input,von,move\n{lines}").replace(',', "\t"),
        format!("[{}]", records.join(",")),
        format!(r#"{{"transitions": [{}]}}"#, records.join(",")),
    ] {
        assert_plainly_reads(&naming(["von", "move", "nach"]), &file, PQ);
        assert!(read_all(&file, &completing()).is_err());
        assert!(read_all(&file, &naming(["von", "move", "to"])).is_err());
    }
    for file in [format!("nach,input,von,move\n{lines}"), format!("[{}]", records.join(","))] {
        assert_eq!(refusal(file, &ReadOptions::default()).remedy(), Some(Setting::Columns.into()));
    }
    let reversed = naming(["to", "input", "from"]);
    assert_reads_with(&reversed, "from,input,to\n0,a,1\n1,a,2\n2,a,0\n", "a | 0: 2 | 1: 0 | 2: 1");
    assert_reads_with(&naming(["s", "on", "s"]), "s,on,s\np,a,q\nq,a,q\n", "a | p: q | q: q");
    for other in ["p a p\n", r#"[["p", "a", "p"]]"#, r#"{"transitions": {"p": {"a": "p"}}}"#] {
        assert!(read_all(other, &reversed).is_err(), "{other}");
    }
}

#[test]
fn three_columns_that_are_a_complete_list_are_one() {
    let rows = [["p", "a", "q"], ["p", "b", "p"], ["q", "a", "p"], ["q", "b", "p"]];
    for order in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
        let line = |row: [&str; 3]| order.map(|role| row[role]).join(",") + "\n";
        let lines = String::from_iter(rows.map(line));
        for headers in [["from", "move", "to"], ["von", "mit", "nach"]] {
            let record = |row: [&str; 3]| {
                let fields = order.map(|role| format!("{:?}: {:?}", headers[role], row[role]));
                format!("{{{}}}", fields.join(","))
            };
            let json = format!(r#"{{"transitions": [{}]}}"#, rows.map(record).join(","));
            for file in [line(headers) + &lines, lines.clone(), json] {
                assert_plainly_reads(&ReadOptions::default(), &file, PQ);
                assert_plainly_reads(&completing(), &file, PQ);
            }
        }
    }
    // Permutations fit backwards too, unless a header says which way they go.
    let turns = "1,a,2\n2,a,3\n3,a,1\n1,b,1\n2,b,2\n3,b,3\n";
    assert_warns(format!("x,y,z\n{turns}"), "other orders fit");
    let backwards = "a b | 1: 3 1 | 2: 1 2 | 3: 2 3";
    assert_plainly_reads(&ReadOptions::default(), &format!("to,y,z\n{turns}"), backwards);
    for file in [
        "x,y,z\np,a,q\np,b,p\nq,a,p\n",
        "r,a,p\np,a,q\np,b,p\nq,a,p\nq,b,p\n",
        "from,chance,to\np,0.3,q\np,0.7,p\nq,0.3,p\nq,0.7,p\n",
    ] {
        assert!(read_all(file, &completing()).is_err(), "{file}");
    }
}

#[test]
fn a_controller_is_a_mealy_machine_without_its_outputs() {
    let mealy = options(|it| it.mealy = true);
    let file = |header: &str, body: &str| format!("HOA: v1 {header} --BODY-- {body} --END--");
    let controller = file(
        r#"AP: 2 "req" "ack" controllable-AP: 1"#,
        "State: 0 [!0&!1] 0 [0&!1] 1 State: 1 [!0&1] 1 [0&1] 0",
    );
    assert_plainly_reads(&mealy, &controller, "0 1 | 0: 0 1 | 1: 1 0");
    assert_eq!(
        refusal(&controller, &ReadOptions::default()).warnings()[0].remedy,
        Some(Setting::Mealy.into())
    );
    assert_eq!(
        read_one(&controller, &completing()).detailed_warnings()[0].remedy,
        Some(Setting::Mealy.into())
    );

    let between = r#"Alias: @same 0&1 | !0&!1 AP: 4 "o" "x" "p" "y" controllable-AP: 2 0"#;
    let body = "State: 0 [@same & 3 & 2] 1 [!3 & (0|2)] 0 State: 1 [1 & !2] 0 [!1 & !0] 1";
    let expected = "00 01 10 11 | 0: 0 1 0 1 | 1: 1 1 0 0";
    assert_plainly_reads(&mealy, &file(between, body), expected);

    // In a game the outputs are moves, and choose the target.
    let game = file(r#"AP: 1 "o" controllable-AP: 0"#, "State: 0 0 1 State: 1 [t] 0");
    assert_plainly_reads(&ReadOptions::default(), &game, "0 1 | 0: 0 1 | 1: 0 0");
    assert_refused_with(&mealy, &game, "determinize");
    assert_refused_with(&mealy, file("AP: 0 controllable-AP: 0", "State: 0 [t] 0"), "beyond");
    assert_refused_with(&mealy, file("spot-state-player: 0 1", "State: 0 [t] 0"), "two edges");
}

/// A list as CSV and as JSON, with two columns that could be the letter. `rivals` has the four
/// cells of each.
fn with_rivals(headers: [&str; 2], rivals: [&str; 2]) -> [String; 2] {
    let [first, second] = headers;
    let cells = rivals[0].split(' ').zip(rivals[1].split(' '));
    let rows = [("p", "q"), ("p", "p"), ("q", "p"), ("q", "p")].into_iter().zip(cells);
    let lines =
        rows.clone().map(|((from, to), (one, other))| format!("{from},{one},{other},{to}\n"));
    let records = rows.map(|((from, to), (one, other))| {
        format!(r#"{{"from": "{from}", "{first}": "{one}", "{second}": "{other}", "to": "{to}"}}"#)
    });
    [
        format!("from,{first},{second},to\n{}", String::from_iter(lines)),
        format!("[{}]", Vec::from_iter(records).join(",")),
    ]
}

#[test]
fn the_choice_of_a_letter_follows_the_cells_then_the_headers_and_is_told() {
    let (complete, also_complete, partial) = ("a b a b", "x y y x", "w x y z");
    for (headers, rivals) in [
        (["Trigger", "Action"], [complete, also_complete]),
        (["event", "label"], [complete, partial]),
        (["action", "input"], [complete, partial]),
        (["label", "event"], [complete, "x x y y"]),
        (["stimulus", "action"], [complete, partial]),
    ] {
        for swapped in [false, true] {
            let order =
                |[one, other]: [&'static str; 2]| if swapped { [other, one] } else { [one, other] };
            for file in with_rivals(order(headers), order(rivals)) {
                let named = read_one(&file, &ReadOptions::default());
                assert_eq!(table(&named), PQ, "{file}");
                let [warning] = named.detailed_warnings() else { panic!("{file}") };
                let choice = format!("{:?}, and not {:?}, is taken", headers[0], headers[1]);
                assert!(warning.message.contains(&choice), "{warning:?}");
                assert_eq!(warning.remedy, Some(Setting::Columns.into()));
                assert_plainly_reads(&naming(["from", headers[0], "to"]), &file, PQ);
            }
        }
    }
}

#[test]
fn a_column_that_repeats_the_letters_or_cannot_be_them_leaves_no_choice() {
    for actions in ["a b a b", "x x y y", "x  y "] {
        for file in with_rivals(["event", "action"], ["a b a b", actions]) {
            assert_plainly_reads(&ReadOptions::default(), &file, PQ);
        }
    }
    let constant = "from,event,action,to\np,start,log,q\nq,stop,log,p\n";
    assert_reads_with(&completing(), constant, "start stop | p: q p | q: q p");
}
