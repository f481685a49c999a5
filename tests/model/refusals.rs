use reachcert::model::{Labels, Model, build, explore};
use reachcert::{DetailedError, ErrorKind, Options, Result};

use crate::{Hidden, how};

fn refused(states: Labels<'_>, letters: Labels<'_>, target: Option<u32>) -> DetailedError {
    let next = |state, letter| if (state, letter) == (1, 2) { target } else { Some(0) };
    build(states, letters, next, &how(None, false), &Options::default()).unwrap_err()
}

#[test]
fn a_bad_table_is_refused_with_its_kind_and_place() {
    use ErrorKind::{BadName, InvalidArgument, NoSuchTarget, Partial, TooLarge};
    let (count, names) = (Labels::Count, Labels::Names);
    let cases = [
        (
            count(2),
            count(3),
            None,
            Partial,
            (Some(1), Some(2)),
            "state 1 has no transition on letter 2",
        ),
        (
            names(&["b", "a"]),
            names(&["z", "y", "x"]),
            None,
            Partial,
            (Some(1), Some(2)),
            r#"state "a" has no transition on letter "x""#,
        ),
        (count(2), count(3), Some(2), NoSuchTarget, (Some(1), Some(2)), "goes to 2"),
        (
            names(&["p", "q", "p"]),
            count(3),
            Some(0),
            BadName,
            (Some(2), None),
            r#"states 0 and 2 are both named "p""#,
        ),
        (
            count(2),
            names(&["x", "", "y"]),
            Some(0),
            BadName,
            (None, Some(1)),
            "letter 1 has an empty name",
        ),
        (count(0), count(3), Some(0), InvalidArgument, (None, None), "0 states"),
        (count(1 << 20), count(1 << 11), Some(0), TooLarge, (None, None), "2^30"),
    ];
    for (states, letters, target, kind, place, words) in cases {
        let error = refused(states, letters, target);
        assert_eq!((error.kind(), (error.place().state, error.place().letter)), (kind, place));
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn a_letter_that_is_merged_away_needs_a_name_of_its_own() {
    let next = |state, letter| Some(if letter == 1 { 0 } else { 1 - state });
    let letters = Labels::Names(&["a", "b", "b"]);
    let merging = how(None, true);
    let error = build(Labels::Count(2), letters, next, &merging, &Options::default()).unwrap_err();
    assert_eq!((error.kind(), error.place().letter), (ErrorKind::BadName, Some(2)));
}

fn chain(is_named: bool) -> Hidden {
    let rows = vec![vec![Some(2), Some(0)], vec![Some(1), None], vec![Some(1), Some(2)]];
    Hidden { rows, is_named, calls: 0 }
}

#[test]
fn a_partial_model_is_refused_at_the_gap() {
    for (is_named, words) in [(false, "state 2 (bytes 01) has"), (true, r#"state "sink" has"#)] {
        let explored = explore(&mut chain(is_named), &[[]], &how(None, true), &Options::default());
        let error = explored.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Partial);
        assert_eq!(error.place().state_bytes, Some(vec![1]));
        assert_eq!(error.place().letter, Some(1));
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn the_limit_is_the_most_states_allowed() {
    let mut how = how(Some(reachcert::formats::Completion::Loop), false);
    for (limit, expected) in
        [(3, None), (2, Some(ErrorKind::TooLarge)), (0, Some(ErrorKind::TooLarge))]
    {
        how.max_states = limit;
        let explored = explore(&mut chain(false), &[[]], &how, &Options::default());
        assert_eq!(explored.err().map(|error| error.kind()), expected);
    }
    let no_starts: [&[u8]; 0] = [];
    let error = explore(&mut chain(false), &no_starts, &how, &Options::default()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidArgument);
}

#[test]
fn a_model_names_all_states_or_none() {
    struct Half;
    impl Model for Half {
        fn letter_count(&self) -> usize {
            1
        }

        fn successor(&mut self, _: &[u8], _: u32, _: &mut Vec<u8>) -> Result<bool> {
            Ok(true)
        }

        fn state_name(&mut self, state: &[u8]) -> Result<Option<String>> {
            Ok(state.is_empty().then(|| "end".into()))
        }
    }
    let error = explore(&mut Half, &[[1]], &how(None, false), &Options::default()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::BadName);
}
