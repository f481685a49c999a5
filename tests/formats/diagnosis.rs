//! Errors and warnings as values, progress and cancellation.

use std::cell::Cell;
use std::ops::ControlFlow;

use reachcert::formats::Setting;
use reachcert::{Automaton, ErrorKind, Options, Progress, State};

use crate::*;

#[test]
fn a_refusal_gives_its_kind_its_line_and_the_setting_that_helps() {
    use ErrorKind::*;
    for (file, kind, line, setting) in [
        (&b"\ndigraph { p -> q [label=a] }"[..], Partial, 2, Some(Setting::Complete)),
        (b"p a p\nq a p\np a q\n", Nondeterministic, 3, Some(Setting::Letters)),
        (b"1 2\n0\n2\n", NoSuchTarget, 3, None),
        (b"1000 1000000\n", TooLarge, 1, Some(Setting::MaxTransitions)),
        (b"1 4 1\n1 3 1\n", Ambiguous, 1, Some(Setting::Format)),
        (b"only a few plain words\n", UnknownFormat, 1, Some(Setting::Format)),
        (b"\xc3\xa9 a \xc3\xa9\n\xe9 a \xe9", Malformed, 2, Some(Setting::Charset)),
        (b"digraph {\n\n->", Malformed, 3, None),
    ] {
        let error = refusal(file, &ReadOptions::default());
        let remedy = error.remedy().map(|remedy| remedy.setting);
        assert_eq!(
            (error.kind(), error.place().line, remedy),
            (kind, Some(line), setting),
            "{error}"
        );
    }
    let several = refusal("1 1 0  1 1 0", &ReadOptions::default());
    assert_eq!((several.kind(), several.remedy()), (Ambiguous, Some(Setting::Index.into())));
}

#[test]
fn a_refusal_names_its_state_and_letter() {
    for file in ["p a p\nq a p\nq a q\n", "digraph { p -> q [label=a] }"] {
        let place = refusal(file, &ReadOptions::default()).place().clone();
        assert_eq!((place.state_name, place.letter_name), (Some("q".into()), Some("a".into())));
    }
}

#[test]
fn warnings_come_with_a_refusal() {
    let error = refusal(b"digraph { \xe9 -> p [label=\"[a-d]\"] }", &ReadOptions::default());
    let [charset, label] = error.warnings() else { panic!("{:?}", error.warnings()) };
    assert_eq!(charset.remedy, Some(Setting::Charset.into()));
    assert!(label.message.contains("[a-d]") && label.line == Some(1));
}

#[test]
fn neither_repeats_nor_a_common_warning_hide_a_rare_one() {
    let formulas =
        String::from_iter((0..50).map(|index| format!("p:x -> p [label=\"!a{index}\"];")));
    let all = warnings(format!("digraph {{ {formulas} p -> p [label=\"[a-d]\"] }}"));
    let count = |warning| all.matches(warning).count();
    assert_eq!([count("the port"), count("formula"), count("a range")], [1, 4, 1]);
}

#[test]
fn a_name_that_cannot_be_written_is_pointed_out() {
    let named =
        read_one(r#"{"transitions": {"p": {"a": "p", "b ": "p"}}}"#, &ReadOptions::default());
    let error = named.write_with(Format::Csv, Vec::new(), &Options::default()).unwrap_err();
    assert_eq!((error.kind(), error.place().letter), (ErrorKind::BadName, Some(1)));
    assert_eq!(error.place().letter_name.as_deref(), Some("b "));
}

/// Runs a call with a callback that cancels at this poll, and gives the number of polls.
fn cancelling<T>(poll: usize, call: impl Fn(&Options<'_>) -> Result<T, DetailedError>) -> usize {
    let (polls, caller) = (Cell::new(0), std::thread::current().id());
    let callback = |progress: Progress| {
        assert!(progress.done <= progress.total && std::thread::current().id() == caller);
        polls.set(polls.get() + 1);
        if polls.get() >= poll { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let mut options = Options::default();
    options.progress = Some(&callback);
    let kind = call(&options).err().map(|error| error.kind());
    assert_eq!(kind, (polls.get() == poll).then_some(ErrorKind::Cancelled));
    assert!(polls.get() <= poll);
    polls.get()
}

#[test]
fn reading_and_writing_stop_at_any_poll() {
    let cycle = Automaton::from_fn(3000, 2, |state, _| State((state.0 + 1) % 3000)).unwrap();
    let named = NamedAutomaton::from(cycle);
    for &format in Format::WRITABLE {
        let mut file = Vec::new();
        named.write(format, &mut file).unwrap();
        let write = |options: &Options<'_>| named.write_with(format, std::io::sink(), options);
        let read = |options: &Options<'_>| {
            let again = read_with(&file[..], &ReadOptions::default(), options)?.single(None)?;
            assert_eq!(again.automaton(), named.automaton());
            Ok(())
        };
        let polls = cancelling(usize::MAX, write).min(cancelling(usize::MAX, read));
        assert!(polls > 1);
        for poll in 1..=polls {
            cancelling(poll, write);
            cancelling(poll, read);
        }
    }
}

/// Each of these is read more than once, or has passes that a cancellation cuts short.
#[test]
fn no_trial_reading_hides_a_cancellation() {
    let lines = |line: fn(usize) -> String| String::from_iter((0..2500).map(line));
    for file in [
        lines(|state| format!("{state} 1 {state}\r\n")),
        format!("state,a;b\n{}", lines(|state| format!("s{state},s0;s0\n"))),
        format!("state,on,next\n{}", lines(|state| format!("s{state},a{},s0\n", state % 2))),
        format!("digraph {{ {} }}", lines(|state| format!("{state} -> 0 [label=<a<br/>b>]\n"))),
        format!("gap> [Transformation([1])];\n{}", lines(|_| "[Transformation([1])]\n".into())),
        format!(".i 1\n{}", lines(|state| format!("0 s{state} s0\n"))),
        format!(
            "<structure type='fa'>{}</structure>",
            lines(|id| format!(
                "<state id='{id}'/><transition><from>{id}</from><to>0</to><read>a</read></transition>"
            ))
        ),
        format!(
            "HOA: v1 AP: 1 \"p\" --BODY-- {} --END--",
            lines(|it| format!("State: {it} [0] 0 "))
        ),
    ] {
        let read =
            |options: &Options<'_>| read_with(file.as_bytes(), &completing(), options).map(drop);
        for poll in 1..=cancelling(usize::MAX, read) {
            cancelling(poll, read);
        }
    }
}

#[test]
fn a_short_file_that_takes_long_is_stopped_while_it_is_parsed() {
    let file = format!("[{}]", "Transformation([1..1000000]),".repeat(200));
    let read = |options: &Options<'_>| {
        read_with(file.as_bytes(), &ReadOptions::default(), options).map(drop)
    };
    assert_eq!(cancelling(20, read), 20);
}

#[test]
fn what_a_file_says_beside_its_table_gets_a_warning() {
    let kiss = ".i 1\n.o 1\n- p q 0\n- q p 0\n.e\n.code p 00\n.code STATE 01\n";
    let att = "0 1 a a 0.5\n1 0 a a WEIGHT\n1\n";
    let json = r#"{"transitions": [{"from": "p", "input": "a", "to": "p", "KEY": "ready"}]}"#;
    let dot = "digraph { p -> q [label=a, dir=ARROW]; q -> q [label=a] }";
    for (file, slot, plain, suspect, warning) in [
        (kiss, "STATE", "q", "r", r#"line 7: the state "r", which has a `.code`"#),
        (att, "WEIGHT", "2", "Infinity", "line 2: this arc, which has an infinite weight"),
        (json, "KEY", "note", "conditions", r#""conditions" is ignored"#),
        (dot, "ARROW", "forward", "none", "drawn with no arrow"),
    ] {
        assert_eq!(crate::warnings(file.replace(slot, plain)), "");
        crate::assert_warns(file.replace(slot, suspect), warning);
    }
}

#[test]
fn a_nondeterministic_machine_is_not_to_be_determinized() {
    for file in [
        "digraph { p -> {p q} [label=a]; q -> q [label=a] }",
        r#"Automaton("nondet", 2, 1, [[[1, 2], [2]]], [1], []);"#,
    ] {
        assert_refused(file, "one target for each letter (do not determinize it: ");
    }
}

#[test]
fn a_strict_reading_refuses_exactly_the_files_that_have_a_warning() {
    let strict = options(|it| it.strict = true);
    for file in [
        &b"from,input,to,guard\np,a,p,ready\n"[..],
        b"digraph { p -> p [label=a] }\ndigraph { p -> p [label=\"[a-d]\"] }",
        b"\xe9 a \xe9\n",
    ] {
        let lenient = read_all(file, &ReadOptions::default()).unwrap();
        let warnings = lenient.last().unwrap().detailed_warnings();
        let error = refusal(file, &strict);
        assert_eq!((error.kind(), error.warnings()), (ErrorKind::Ambiguous, warnings));
        assert_eq!((error.place().line, error.remedy()), (warnings[0].line, warnings[0].remedy));
        assert!(error.to_string().contains(&warnings[0].message));
    }
    assert_reads_with(&strict, "p a q\np b p\nq a p\nq b p\n", PQ);
}
