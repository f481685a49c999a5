use std::fmt::Write;

use reachcert::formats::{self, Completion, ReadOptions};
use reachcert::model::{Labels, ModelAutomaton, build};
use reachcert::{Letter, Options, State};

use crate::{COMPLETIONS, Hidden, assert_files_agree, how, name_of};

fn next(model: &Hidden, state: u32, letter: u32) -> Option<u32> {
    model.rows[state as usize][letter as usize].map(|target| target as u32)
}

fn as_table(model: &Hidden, completion: Completion, merges: bool) -> ModelAutomaton {
    let names = Vec::from_iter((0..300).map(name_of));
    let names = Vec::from_iter(names.iter().map(String::as_str));
    let states = Labels::Names(&names[..model.rows.len()]);
    let letters = Labels::Names(&names[..model.rows[0].len()]);
    let next = |state, letter| next(model, state, letter);
    build(states, letters, next, &how(Some(completion), merges), &Options::default()).unwrap()
}

/// The model as a user would type it, with its gaps and in the model's own order.
fn as_json(model: &Hidden) -> String {
    let letters = Vec::from_iter((0..model.rows[0].len()).map(name_of));
    let mut rows = Vec::new();
    for (state, row) in model.rows.iter().enumerate() {
        let mut text = format!("{:?}: {{", name_of(state));
        for (index, (letter, target)) in letters.iter().zip(row).enumerate() {
            let target = target.map_or("null".into(), |target| format!("{:?}", name_of(target)));
            write!(text, "{}{letter:?}: {target}", if index == 0 { "" } else { ", " }).unwrap();
        }
        rows.push(text + "}");
    }
    format!(r#"{{"transitions": {{{}}}}}"#, rows.join(", "))
}

#[test]
fn a_named_table_is_what_the_reader_makes_of_the_same_file() {
    for seed in 0..200 {
        let model = Hidden::random(seed, seed % 3 > 0);
        for completion in COMPLETIONS {
            let built = as_table(&model, completion, false);
            let mut reading = ReadOptions::default();
            reading.complete = Some(completion);
            let file = as_json(&model);
            let read = formats::read(file.as_bytes(), &reading).unwrap().single(None).unwrap();
            assert_eq!(built.automaton(), read.automaton());
            assert_eq!(built.named().state_names(), read.state_names());
            assert_eq!(built.named().letter_names(), read.letter_names());
            assert_eq!(built.named().transitions_added(), read.transitions_added());
            assert_eq!(built.named().added_sink(), read.added_sink());
            for (state, letter) in read.automaton().states().zip(read.automaton().letters()) {
                assert_eq!(built.named().is_added(state, letter), read.is_added(state, letter));
            }
            for original in 0..model.rows.len() as u32 {
                let state = built.state_of_original(original).unwrap();
                assert_eq!(
                    read.state_names().find(&name_of(original as usize)),
                    Some(state.index())
                );
                assert_eq!(built.original_state(state), Some(original));
                assert_eq!(built.state_bytes(state), None);
            }
            assert_eq!(built.state_of_original(model.rows.len() as u32), None);
            assert_files_agree(&built);
        }
    }
}

#[test]
fn the_added_transitions_are_the_gaps_of_the_letters_whose_names_are_kept() {
    for seed in 0..200 {
        let model = Hidden::random(seed, seed % 3 > 0);
        for (completion, merges) in COMPLETIONS.into_iter().flat_map(|it| [(it, false), (it, true)])
        {
            let built = as_table(&model, completion, merges);
            let (named, automaton) = (built.named(), built.automaton());
            let sink = automaton.states().find(|&state| built.original_state(state).is_none());
            assert_eq!(named.added_sink(), sink);
            assert_eq!(
                sink.is_some(),
                completion == Completion::Sink && named.transitions_added() > 0
            );
            for letter in automaton.letters() {
                let first = built.original_letters(letter).unwrap()[0];
                for state in automaton.states() {
                    let is_gap = built
                        .original_state(state)
                        .is_some_and(|it| next(&model, it, first).is_none());
                    assert_eq!(named.is_added(state, letter), is_gap);
                }
            }
            assert!(
                !named.is_added(State(0), Letter(99)) && !named.is_added(State(999), Letter(0))
            );
        }
    }
}
