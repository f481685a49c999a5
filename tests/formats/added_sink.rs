//! A saved machine remembers its added sink, or else its writer warns.

use reachcert::formats::write_all;
use reachcert::{Goal, Letter, Question, State};
use serde_json::json;

use crate::*;

const MARKING: [Format; 4] = [Format::Json, Format::Dot, Format::Plain, Format::Gap];

fn with_sink() -> ReadOptions {
    options(|it| it.complete = Some(Completion::Sink))
}

/// A machine that may be partial. Its names sort on both sides of `sink`, and may be that.
fn random_machine(random: &mut fastrand::Rng) -> NamedAutomaton {
    let states = random.choose_multiple(["a", "p", "sink", "t", "z"], random.clone().usize(1..=5));
    let letters = &["x", "y", "z"][..random.usize(1..=3)];
    let mut transitions = vec![[states[0], letters[0], states[0]]];
    for (&state, &letter) in states.iter().flat_map(|p| letters.iter().map(move |a| (p, a))).skip(1)
    {
        if random.u8(..4) > 0 {
            transitions.push([state, letter, states[random.usize(..states.len())]]);
        }
    }
    let file = json!({"states": states, "letters": letters, "transitions": transitions});
    read_one(file.to_string(), &with_sink())
}

/// All that an automaton says about its completion.
fn additions(named: &NamedAutomaton) -> (Option<State>, usize, Vec<(State, Letter)>) {
    let automaton = named.automaton();
    let cells = automaton.states().flat_map(|state| automaton.letters().map(move |a| (state, a)));
    let added = cells.filter(|&(state, letter)| named.is_added(state, letter));
    (named.added_sink(), named.transitions_added(), added.collect())
}

#[test]
fn each_automaton_of_a_file_reads_back_with_its_own_sink() {
    let mut random = fastrand::Rng::with_seed(33);
    let mut sinks = 0;
    for _ in 0..300 {
        let automata = [(); 3].map(|()| random_machine(&mut random));
        sinks += automata.iter().filter(|named| named.added_sink().is_some()).count();
        for format in MARKING {
            let mut file = Vec::new();
            let all = automata.iter().cloned().map(Ok::<_, Error>);
            write_all(all, format, &mut file, &Options::default()).unwrap();
            let file = String::from_utf8(file).unwrap();
            for options in [ReadOptions::default(), with_sink(), completing()] {
                let again =
                    read_all(&file, &options).unwrap_or_else(|error| panic!("{error}\n{file}"));
                assert_eq!(again.len(), automata.len());
                for (again, named) in again.iter().zip(&automata) {
                    assert_eq!(again.automaton(), named.automaton(), "{file}");
                    assert_eq!(additions(again), additions(named), "{file}");
                    assert_eq!(again.warnings(), [""; 0], "{file}");
                }
            }
        }
    }
    assert!((300..850).contains(&sinks), "{sinks}");
}

#[test]
fn a_format_warns_exactly_if_it_forgets_the_sink() {
    let named = read_one("p a q\nq a p\nq b p\n", &with_sink());
    let complete = read_one("p a q\nq a p\n", &with_sink());
    for &format in Format::WRITABLE {
        let warns = |named: &NamedAutomaton| {
            named.lost_in(format).is_some_and(|lost| lost.contains("added sink"))
        };
        let mut file = Vec::new();
        named.write(format, &mut file).unwrap();
        assert_eq!(warns(&named), read_one(file, &with_sink()).added_sink().is_none(), "{format}");
        assert!(!warns(&complete), "{format}");
    }
}

#[test]
fn a_mark_that_cannot_be_true_is_refused() {
    let json = |sink| {
        format!(r#"{{"added_sink": {sink}, "transitions": [["p","a","q"], ["q","a","q"]]}}"#)
    };
    let dot = |marks| format!("digraph {{ {marks}; p -> q -> q [label=a] }}");
    let gap = |sink| format!("Automaton(\"det\", 2, 1, [ # added_sink: {sink}\n[2, 2]], [], []);");
    let leaves = "is marked as the added sink, but the letter \"a\" leaves it";
    for file in
        [json("\"p\""), dot("p [added_sink=true]"), gap("1"), "1 2\n# added_sink: 0\n1 1".into()]
    {
        assert_refused(file, leaves);
    }
    for file in [
        json("7"),
        dot("r [added_sink=true, shape=point]"),
        gap("0"),
        "1 2\n# added_sink:\n1 1".into(),
    ] {
        assert_refused(file, "there is no such state");
    }
    assert_refused(json("[\"q\"]"), "as a name");
    assert_refused(dot("node [added_sink=true]"), "but so is \"p\"");
    assert_refused("1 3\n# added_sink: 1\n# added_sink: 2\n1 1 2", "line 3: the state \"2\"");
    assert_refused("1 2\n1 1\n# added_sink: 1", "after the last target");
    assert_refused("1 1\n# added_sink: 0\n0", "no other state");
    assert_refused_with(&with_sink(), dot("q [added_sink=true]; q -> q [label=b]"), "is partial");
}

#[test]
fn only_the_mark_makes_a_sink_an_added_one() {
    for file in [
        "# added: state 1\n# added: state 0 on letter 0 goes to 1\n1 2\n1\n1\n",
        "# state 0 is \"# added_sink: 1\"\n1 2\n1\n1\n",
        r#"{"added_sink": null, "transitions": {"p": {"a": "sink"}, "sink": {"a": "sink"}}}"#,
        r#"digraph { node [added_sink=""]; p -> sink -> sink [label=a] }"#,
    ] {
        assert_eq!(additions(&read_one(file, &with_sink())), (None, 0, vec![]), "{file}");
    }
}

#[test]
fn a_careful_question_avoids_a_sink_that_the_chosen_letters_never_enter() {
    let only_a = options(|it| it.letters = Some(vec!["a".into()]));
    let named = read_one("2 2\n# added_sink: 1\n0 1\n1 1\n", &only_a);
    assert_eq!(additions(&named), (Some(State(1)), 0, vec![]));
    assert_eq!(named.careful(Question::new(Goal::One)).unwrap().avoid, Some(vec![State(1)]));
}
