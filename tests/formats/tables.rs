//! `plain`, `triples`, `json` and `csv`, and what the builder does for all formats.

use reachcert::formats::{Completion, Format};

use crate::*;

#[test]
fn plain_has_free_white_space_comments_and_many_automata() {
    assert_reads("2 2 1 0 0 0 # one\n\t1\n1 0#two", "a b | 0: 1 0 | 1: 0 0 || a | 0: 0");
    assert_reads("1 2\u{a0}1\u{a0} 0\n\u{feff}1 1 0\u{1a}", "a | 0: 1 | 1: 0 || a | 0: 0");
    let wide = read_one(format!("27 1{}", " 0".repeat(27)), &ReadOptions::default());
    assert_eq!(
        (wide.letter_names().get(26).as_deref(), wide.letter_names().find("10")),
        (Some("26"), Some(10))
    );
}

#[test]
fn a_comment_after_the_header_of_plain_is_no_label_of_att() {
    for comment in ["#", "# K N", "#swap", "# letters, states", "\t# two"] {
        for rows in ["1 0\n0 0\n", "1 0 # state 0\n0 0 # state 1\n"] {
            for options in [ReadOptions::default(), completing()] {
                let file = format!("2 2 {comment}\n{rows}");
                assert_reads_with(&options, file, "a b | 0: 1 0 | 1: 0 0");
            }
        }
    }
}

#[test]
fn plain_refuses_its_look_alikes_with_a_hint() {
    let row_a_letter = "2 3\n1 2 0\n0 0 2\n";
    assert_refused(row_a_letter, "one row a letter");
    assert_reads_with(&as_format(Format::Plain), row_a_letter, "a b | 0: 1 2 | 1: 0 0 | 2: 0 2");
    assert_refused(
        "2 2\n1 2\n1 1\n",
        "line 2: target 2 is past the last state, 1: are the targets counted from 1",
    );
    assert_refused(
        "2 2\n0 1\n1 1\n1\n",
        "line 4: the file ends within a header (or the table before it has numbers to spare)",
    );
    assert_refused("2 2\r1 0\r1", "line 3: the file ends after 3 of the 4 targets");
    assert_refused("2 2\r\n1 0\r\n1 -1\r\n", "line 3: \"-1\" is not a number");
    assert_refused("0 5\n", "0 letters");
    assert_refused("1 99999999999999999999999", "too large");
    assert_refused("1000 4000000000\n0", "over the limit");
    assert_refused("# nothing\n", "no automaton");
}

#[test]
fn plain_reads_the_same_however_its_bytes_arrive() {
    /// Past the bytes that detection takes at once, it gives no table whole.
    struct Trickle<'a>(&'a [u8]);
    impl std::io::Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            std::io::Read::take(&mut self.0, 1).read(buffer)
        }
    }
    let outcomes = |input: &mut dyn std::io::Read| {
        let automata = reachcert::formats::read(input, &as_format(Format::Plain)).unwrap();
        Vec::from_iter(automata.map(|it| it.map(|it| table(&it)).map_err(|it| it.to_string())))
    };
    let file = b"2 3\n1 2\n2 0\n0 0\n1 10\n9\n0\n1\n2\n3\n4\n5\n6\n7\n8\n1 2\n0\n1\nend";
    let padding = format!("1 1 0 #{}\n", "-".repeat(1 << 17));
    for place in 0..file.len() {
        for byte in *b"039:/ \n\r#" {
            let mut changed = *file;
            changed[place] = byte;
            let whole = outcomes(&mut &[b"1 1 0 #\n", &changed[..]].concat()[..]);
            let trickled = &mut std::io::Read::chain(padding.as_bytes(), Trickle(&changed));
            assert_eq!(whole, outcomes(trickled));
        }
    }
}

#[test]
fn plain_is_a_stream() {
    struct Endless(usize);
    impl std::io::Read for Endless {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            buffer[0] = b"3 2\n0 1 1\n1 0 1\n"[self.0 % 16];
            self.0 += 1;
            Ok(1)
        }
    }
    let automata = reachcert::formats::read(Endless(0), &ReadOptions::default()).unwrap();
    assert!(
        automata.take(20_000).all(|named| table(&named.unwrap()) == "a b c | 0: 0 1 1 | 1: 1 0 1")
    );
}

#[test]
fn triples() {
    for header in ["", "2 2\n", "From Input To\n", "# a comment\n\n"] {
        assert_reads(format!("{header}p a q\np b p\n q  a\tp # why, not\nq b p\nq b p"), PQ);
    }
    assert_reads("p\ta\tq\np\tb\tp\nq\ta\tp\nq\tb\tp\n", PQ);
    assert_reads("(0,1) a (0,1)\n", "a | (0,1): (0,1)");
    assert_reads("2 2\n0 0 1\n0 1 0\n1 0 0\n1 1 0\n", "0 1 | 0: 1 0 | 1: 0 0");
    assert_reads_with(&completing(), "3 1\n0 a 1\n", "a | 0: 1 | 1: 1 | 2: 2");
    assert_reads_with(&completing(), "3 1\n1 a 3\n", "a | 1: 3 | 2: 2 | 3: 3");
    assert_refused("3 1\np a p\n", "promises 3 states and 1 letters, but the lines name 1 and 1");
    assert_refused("p a p\np b\np c p\n", "line 2: expected `state letter state`");
    assert_refused("200000000 1\n0 a 0\n", "199999999 of 200000000 transitions missing");
}

#[test]
fn completion_makes_no_machine_of_a_title() {
    assert_refused_with(&completing(), "Two states, one letter\n1 2\n1\n0\n", "with `#`");
    assert_refused_with(&completing(), "Swap, 2 states\np a q\nq a p\n", "with `#`");
    let titled = "My own machine\np a p\n";
    assert_refused_with(&completing(), titled, "line 1: no other line shares a name");
    let mut insisting = completing();
    insisting.format = Some(Format::Triples);
    assert_reads_with(
        &insisting,
        titled,
        "a own | My: My machine | machine: machine machine | p: p p",
    );
}

#[test]
fn numbers_that_read_two_ways_are_refused() {
    assert_reads("1 1 0\n0 1 1\n", "1 | 0: 1 | 1: 0");
    let either = "1 4 1\n1 3 1\n";
    assert_refused(either, "as plain and as triples, with different results");
    assert_reads_with(&as_format(Format::Plain), either, "a | 0: 1 | 1: 1 | 2: 3 | 3: 1");
    assert_reads_with(&as_format(Format::Triples), either, "3 4 | 1: 1 1");
    assert_refused_with(&completing(), "1 2 2\n0 1 0\n", "no format fits");
}

#[test]
fn json() {
    let transitions = r#""transitions": {"q": {"b": "p", "a": ["p"]}, "p": {"a": "q"}, "p": {"b": "p", "b": "p"}}"#;
    assert_reads(format!(r#"{{"initial_state": [[]], {transitions}}}"#), PQ);
    assert_reads(
        format!(r#"{{"States": ["q", "p"], "input_symbols": ["a", "b"], {transitions}}}"#),
        PQ,
    );
    assert_reads(format!("[{{{transitions}}}] {{{transitions}}}"), &format!("{PQ} || {PQ}"));
    assert_reads(
        r#"{"states": [10, 9], "transitions": {"9": {"0": 10}, "10": {"0": "9"}}}"#,
        "0 | 9: 10 | 10: 9",
    );
    assert_reads_with(
        &completing(),
        r#"{"states": ["p", "q"], "letters": ["a"], "transitions": {"p": {"a": null}}}"#,
        "a | p: p | q: q",
    );
    assert_refused(
        "{\"transitions\": {\"p\": {\"a\": \"p\",\n\"a\": \"q\"}}}",
        r#"line 2: not deterministic: state "p" on letter "a" goes to "p" and to "q""#,
    );
    assert_refused(format!(r#"{{{transitions}, "transitions": {{}}}}"#), "given twice");
    assert_refused(
        format!(r#"{{"states": ["p"], {transitions}}}"#),
        r#"state "q" is not in the list"#,
    );
    assert_refused(
        format!(r#"{{"letters": ["a"], {transitions}}}"#),
        r#"letter "b" is not in the list"#,
    );
    assert_refused(r#"{"transitions": {"p": {"a": true}}}"#, "a string or a number");
    assert_refused(r#"{"transitions": {"p": {"": "p"}}}"#, "empty letter");
    let other_key = format!(r#"{{"alphabet": ["a", "b", "c"], {transitions}}}"#);
    assert!(read_one(other_key, &ReadOptions::default()).warnings()[0].contains("alphabet"));
    assert_refused(r#"{"transitions": [1]}"#, "expected an object");
    assert_refused(r#"{"transitions": {}}"#, "no states");
    assert_refused(include_str!("../golden/v1-six.json"), "looks like a certificate");
}

#[test]
fn json_lists_of_transitions() {
    let triples = r#"[["p", "a", "q"], ["p", "b", "p"], ["q", "a", ["p"]], ["q", "b", "p"]]"#;
    let objects = [("p", "a", "q"), ("p", "b", "p"), ("q", "a", "p"), ("q", "b", "p")].map(
        |(from, on, to)| format!(r#"{{"trigger": "{on}", "source": "{from}", "dest": "{to}"}}"#),
    );
    for file in [
        triples.into(),
        format!(
            r#"{{"alphabet": ["a", "b"], "states": ["p", "q"], "initial_state": "p", "transitions": {triples}}}"#
        ),
        format!(r#"{{"transitions": [{}]}}"#, objects.join(",")),
    ] {
        assert_reads(&file, PQ);
        assert_eq!(warnings(&file), "");
    }
    assert_reads("[\n [0, \"a\", 0]\n]", "a | 0: 0");
    assert_refused(
        format!(r#"{{"alphabet": ["a", "b", "c"], "transitions": {triples}}}"#),
        "partial",
    );
    assert_refused(r#"{"transitions": [["p", "a", "p", "x"]]}"#, "[state, letter, state]");
    assert_refused_with(
        &completing(),
        r#"{"transitions": [["p", "q", "a"], ["q", "p", "a"]]}"#,
        "nothing shows",
    );
    assert_refused_with(
        &options(|it| it.file_name = Some("rows.json".into())),
        "[[0, 0, 0]]",
        "may be a table",
    );
    assert_warns(
        format!(r#"{{"final_states": ["q", "r"], "transitions": {triples}}}"#),
        r#""r" in "final_states""#,
    );
}

#[test]
fn csv_tables_as_people_save_them() {
    for file in [
        "state,a,b\np,q,p\nq,p,p\n",
        ",b,a\nq,p,p\np,p,q",
        "δ;a;b\np;q/0,5;p/1\nq;p / 1;p\n",
        "\ta\tb\np\tq\tp\nq\tp\tp\n",
        "state\ta\tb\np\tq\tp\nq\tp\tp\n",
        "sep=;\nState;a;b\np;q;p\nq;p;p\n",
        "My machine,,\n,,\nExported today, by me\n state , a, \"b\" \n\n p ,q,p,,\n# a comment\nq,p,p\n,,\n",
        ",,,\n,,Input\n,State,a,b\n,p,q,p\n,q,p,p\n",
        ",state,a,b\n0,p,q,p\n1,q,p,p\n",
        ",State,a,b\n->,p,q,p\n,q,p,p\n",
        "a,state,b\nq,p,p\np,q,p\n",
        "state,a,b,Accepting\n→p,q,p,yes\n*q,p,p,no\n",
    ] {
        assert_reads(file, PQ);
    }
    assert_reads("state,0,1\n0,1,0\n1,0,0\n", "0 1 | 0: 1 0 | 1: 0 0");
    assert_reads(",read,next\np,q,p\nq,p,p\n", "next read | p: p q | q: p p");
    assert_reads("state;a\n(0,1);(1,1)\n(1,1);(0,1)\n", "a | (0,1): (1,1) | (1,1): (0,1)");
    assert_reads_with(&completing(), "state,a,b\np,q,-\nq,p\n", "a b | p: q p | q: p q");
    assert_reads_with(
        &options(|it| (it.format, it.delimiter) = (Some(Format::Csv), Some(b'|'))),
        "|a|b\np|q|p\nq|p|p\n",
        PQ,
    );
}

#[test]
fn csv_lists() {
    assert_reads("from,input,to\np,a,q\np,b,p\nq,a,p\nq,b,p\n", PQ);
    assert_reads(
        "Title\nNext State;Output;EVENT;Current state\nq;1;a;p\np;1;b;p\np;0;a;q\np;0;b;q\n",
        PQ,
    );
    assert_reads("source\tlabel\ttarget\np\ta\tq\np\tb\tp\nq\ta\tp\nq\tb\tp\n", PQ);
    assert_refused("from,input,to\np,a,p\n\n\np,a,q\n", "line 5: not deterministic");
    assert_refused("from,input,to\np,,p\n", "line 2: an empty letter");
}

#[test]
fn letters_named_like_the_headers_of_a_list_make_no_list() {
    for file in [
        "state,on,next,accepting\nidle,busy,busy,no\nbusy,busy,idle,yes\n",
        "Current state,read,end\n→idle,busy/0,-\nbusy,idle/1,idle/0\n",
        "mode,start,on,end\nidle,busy,idle,idle\nbusy,busy,busy,idle\n",
    ] {
        assert_refused_with(&completing(), file, "a list or a table");
    }
    assert_reads(",start,on,end\np,q,p,p\nq,p,p,q\n", "end on start | p: p p q | q: q p p");
    assert_reads(",from,input,to\n0,0,0,1\n1,1,0,0\n", "0 | 0: 1 | 1: 0");
    assert_reads("state,on,next\np,a,q\nq,a,p\n", "a | p: q | q: p");
}

#[test]
fn a_dash_in_a_list_is_a_missing_transition() {
    assert_reads_with(&completing(), "from,input,to\np,a,-\n", "a | p: p");
    assert_reads("from,input,to\n-,a,-\n", "a | -: -");
}

#[test]
fn csv_that_could_be_misread_is_refused() {
    assert_refused("s0,s1,s2\ns1,s2,s1\ns2,s1,s1\n", "needs a header");
    assert_refused("state,a,b\np,q,p\nq,p,p,q\n", "line 3: the cell \"q\" has no header");
    assert_refused("a,b\n1,1\n0,1\n", "\"a\" looks like a letter");
    assert_refused("state,input,next_state\n0,0,1\n1,0,0\n", "a list or a table");
    for flag in ["is_final", "isAccepting", "Output (Z)"] {
        assert_refused(format!("state,a,{flag}\n0,1,0\n1,0,1\n"), "a letter or a flag");
    }
    assert_refused_with(&completing(), "q0,a,q1\nq1,a,q0\n", "needs a header");
    assert_refused_with(&completing(), "state a b\nA B A\nB A A\n", "header of a table");
    assert_refused_with(&completing(), "state,a\np,\"{p,q}\"\nq,p\n", "several states");
    assert!(read_one("state,a\np,NA\n", &completing()).warnings()[0].contains("no row"));
    assert_refused("state,a,a\np,p,p\n", "two columns");
    assert_refused("state,a,final\n0,1,0\n1,0,1\n", "a letter or a flag");
    assert_refused("state,a,checked\np,p,yes\n", "no cell in the column \"checked\"");
    assert_refused("state,a\n,p\np,p\n", "line 2: the row names no state");
    assert_refused("state,a\np,\"p\nq,p\n", "line 2: a quote is never closed");
    let mut insisting = completing();
    insisting.format = Some(Format::Csv);
    assert_refused_with(&insisting, "s,a;b\nx,p;y\n", "two delimiters fit");
}

#[test]
fn names_are_numbered_in_natural_order() {
    let sorted = [
        "",
        "-",
        "0",
        "00",
        "01",
        "1",
        "2",
        "10",
        "99999999999999999999998",
        "99999999999999999999999",
        "B",
        "a",
        "a-",
        "a01b",
        "a1b",
        "a1c",
        "a2",
        "a10",
        "aa",
        "é",
    ];
    let rows = Vec::from_iter(sorted.iter().rev().map(|name| format!(r#""{name}": {{"x": "a"}}"#)));
    let named =
        read_one(format!(r#"{{"transitions": {{{}}}}}"#, rows.join(",")), &ReadOptions::default());
    assert_eq!(Vec::from_iter(named.state_names().iter()), sorted);
    assert!(
        sorted
            .iter()
            .enumerate()
            .all(|(index, name)| named.state_names().find(name) == Some(index))
    );
    assert_eq!(named.state_names().find("001"), None);
}

#[test]
fn a_partial_machine_is_refused_or_completed() {
    let file = "sink a z\nz b sink_\nA a A\n";
    assert_refused(
        file,
        r#"5 of 8 transitions missing: state "A" on letter "b", state "sink" on letter "b", state "sink_" on letter "a", …"#,
    );
    let sink = options(|it| it.complete = Some(Completion::Sink));
    assert_reads_with(
        &sink,
        file,
        "a b | A: A sink__ | sink: z sink__ | sink_: sink__ sink__ | sink__: sink__ sink__ | z: sink__ sink_",
    );
    assert_reads_with(&sink, "2 1\n0 a 0\n", "a | 0: 0 | 1: sink | sink: sink");
    assert_reads_with(&sink, "p a p\n", "a | p: p");
    assert_eq!(
        [&sink, &completing()].map(|options| read_one(file, options).transitions_added()),
        [5, 5]
    );
}

#[test]
fn a_partial_table_whose_letters_may_be_lists_or_pairs_gets_a_warning() {
    assert_warns("p a/0 q\nq a/1 p\n", "line 2: the letter \"a/1\" may be, or hold");
    assert_warns(r#"{"transitions": {"p": {"a,b": "q"}, "q": {"a": "p", "b": "q"}}}"#, "a list");
    assert_warns("from,input,to\np,0-9,q\nq,5,p\n", "a range");
    assert_eq!(warnings("p a,b p\np a/0 p\np a/1 p\n"), "");
}

#[test]
fn a_partial_table_whose_states_may_be_stand_ins_gets_a_warning() {
    for (row, warning) in [
        ("q,a,NULL", "a gap"),
        ("q,a,-1", "a gap"),
        ("q,a,\"p,q\"", "other states"),
        ("q,a,p/1", "other states"),
        ("q,a,1\n1,b,1.0", "other states"),
        ("*,b,p", "a wildcard"),
        ("->q,a,p", "a marker"),
        ("q,else,p", "may overlap"),
        ("from,input,to", "a second machine"),
    ] {
        assert_warns(format!("from,input,to\np,a,q\n{row}\n"), warning);
    }
    assert_warns("p a q\nq a p\np b -\n", "line 3: \"-\" is taken as a state");
    assert_warns(r#"{"transitions": {"p": {"a": ""}}}"#, "a gap");
    for plain in ["p a q\nq b r\n", "* a -1\n-1 a *\n", "from,input,to\n0,0,1\n1,1,0\n"] {
        assert_eq!(warnings_with(&completing(), plain), "");
    }
}

#[test]
fn json_in_another_order_is_not_read_in_silence() {
    for rows in [r#"{"a": {"0": 1, "1": 0}}"#, r#"{"p": {"q": "a"}, "q": {"p": "a"}}"#] {
        assert_warns(format!(r#"{{"transitions": {rows}}}"#), "named like a state");
    }
    let rows = r#""transitions": [[0, 1, 2], [1, 2, 0], [2, 0, 0]]"#;
    for lists in ["", r#""states": [0, 1, 2],"#, r#""letters": [0, 1, 2],"#] {
        assert_refused_with(&completing(), format!("{{{lists} {rows}}}"), "may be a table");
    }
    assert_reads(r#"{"letters": [7], "transitions": [[0, 7, 1], [1, 7, 0]]}"#, "7 | 0: 1 | 1: 0");
}

#[test]
fn nothing_vanishes_with_an_ignored_json_key() {
    let with = |key: &str| format!(r#"{{{key}, "transitions": {{"p": {{"a": "p"}}}}}}"#);
    assert_warns(with(r#""finalStates": ["r"]"#), r#""r" in "finalStates""#);
    assert_warns(with(r#""inputs": ["a", "b"]"#), r#""b" in "inputs" is ignored"#);
    assert_warns(
        with(r#""epsilon_transitions": {"p": ["p"]}"#),
        r#""epsilon_transitions" is ignored"#,
    );
    let plain = r#""initialState": "p", "inputs": ["a"], "num_transitions": 1"#;
    assert_eq!(warnings(with(plain)), "");
}

#[test]
fn the_empty_word_is_known_in_its_usual_spellings() {
    for name in ["EPS", "Epsilon", "<epsilon>", r"$\varepsilon$", "TAU"] {
        assert_warns(format!("p {name} p\n"), "not as the empty word");
    }
}

#[test]
fn the_size_limit_holds_in_every_format() {
    let named = read_one("2 3  1 1 2 1 0 2", &ReadOptions::default());
    for &format in Format::WRITABLE {
        let mut file = Vec::new();
        named.write(format, &mut file).unwrap();
        assert!(read_all(&file, &options(|it| it.max_transitions = 6)).is_ok());
        assert_refused_with(&options(|it| it.max_transitions = 5), &file, "over the limit");
    }
    assert_refused_with(
        &options(|it| (it.max_transitions, it.complete) = (2, Some(Completion::Sink))),
        "p a q\n",
        "3 states",
    );
}

#[test]
fn a_column_that_names_states_by_chance_gets_a_warning() {
    for file in [
        "state,a,out\n0,1,0\n1,0,1\n",
        "state,go,Output\n0,1,2\n1,2,0\n2,0,2\n",
        "state,a,b,alarm\n0,1,2,0\n1,2,0,0\n2,0,1,1\n",
        "state,a,final\np,q,\nq,p,q\n",
        "state,a,b,F\n0,1,1,0\n1,2,0,0\n2,0,2,1\n",
        "state,x=0,x=1,z\n0,1,1,0\n1,0,0,1\n",
        r#"{"transitions": {"0": {"a": 1, "final": 0}, "1": {"a": 0, "final": 1}}}"#,
        r#"{"transitions": {"p": {"a": "p", "output": "x"}}}"#,
    ] {
        assert_warns(file, "a flag, an output");
    }
    for file in [
        "state,in,out\n0,1,0\n1,1,0\n",
        "state,a,out\np,q,p\nq,p,p\n",
        "state,x,y,z\n0,1,1,0\n1,0,0,1\n",
        r#"{"transitions": {"p": {"a": "p", "output": "p"}}}"#,
        "state,a,reset\n0,1,0\n1,2,0\n2,0,0\n",
        "state,a,b\n0,1,0\n1,2,1\n2,0,0\n",
        "state,start,stop\nidle,busy,\nbusy,,idle\n",
    ] {
        assert_eq!(warnings(file), "", "{file}");
    }
}

#[test]
fn a_list_that_may_be_a_partial_table_gets_a_warning() {
    for rows in ["p,-,q\nq,-,p", "s0,s2,s1\ns1,s2,s0", "p,dead,q\nq,dead,dead", "p,lit,q\nq,dim,p"]
    {
        assert_warns(format!("state,on,next\n{rows}\n"), "may be a table");
        assert!(!warnings(format!("from,on,next\n{rows}\n")).contains("may be a table"));
    }
    for file in ["state,on,next\np,a,q\nq,a,p\n", "state,input,next\np,a,q\nq,b,p\n"] {
        assert_eq!(warnings(file), "", "{file}");
    }
}

#[test]
fn what_a_list_or_a_table_holds_beyond_an_automaton_gets_a_warning() {
    for file in [
        "from,input,to,Probability\np,a,p,0.5\n",
        "from,input,pop,push,to\np,a,Z,AZ,p\n",
        "state,read,write,move,next\np,0,1,R,p\n",
        r#"{"transitions": [{"from": "p", "input": "a", "pop": "Z", "to": "p"}]}"#,
    ] {
        assert_warns(file, "is ignored");
    }
    assert_warns(r#"{"Q": ["p", "q"], "transitions": {"p": {"a": "p"}}}"#, "is ignored");
    assert_warns(",0,1,2\n0,0,1,0\n1,0,0,1\n2,1,0,0\n", "adjacency matrix");
    assert_refused("q0,a,q1\nq0,b,q0\nq1,a,q0\nq1,c,q1\n", "a list `from,input,to`");
}
