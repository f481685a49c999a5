//! The opening of a story, its causes and what it says can be done, against the definitions.
//!
//! The facts are read from the JSON form, because the wording of the sentences is free to change.

#![cfg(feature = "render")]

use std::collections::HashSet;

use reachcert::families::Family;
use reachcert::formats::NamedAutomaton;
use reachcert::render::{Form, Story};
use reachcert::{Automaton, Letter, Options, certify};
use serde_json::Value;

use crate::support::{Mask, brute, for_each_automaton, mask, members};
use crate::{generated, structured};

/// The text and the JSON.
fn told(automaton: &Automaton) -> (String, Value) {
    let (named, certificate) =
        (NamedAutomaton::from(automaton.clone()), certify(automaton).unwrap());
    let story = Story::new(&named, &certificate, &Options::default()).unwrap();
    let [text, json] = [Form::Text, Form::Json].map(|form| {
        let mut bytes = Vec::new();
        story.write(form, &mut bytes).unwrap();
        String::from_utf8(bytes).unwrap()
    });
    (text, serde_json::from_str(&json).unwrap())
}

fn numbers(list: &Value) -> Vec<u32> {
    list.as_array()
        .into_iter()
        .flatten()
        .map(|name| name.as_str().unwrap().parse().unwrap())
        .collect()
}

/// Every set of possible states that a word can lead to without passing an avoided state.
fn images(automaton: &Automaton, start: Mask, avoided: Mask) -> Vec<Mask> {
    let (mut found, mut followed) = (vec![start], 0);
    while let Some(&set) = found.get(followed) {
        for next in automaton.letters().map(|letter| brute::image(automaton, set, &[letter])) {
            if next & avoided == 0 && !found.contains(&next) {
                found.push(next);
            }
        }
        followed += 1;
    }
    found
}

fn singles(sets: Vec<Mask>) -> Mask {
    sets.into_iter().filter(|set| set.count_ones() == 1).sum()
}

fn assert_true_causes(automaton: &Automaton, json: &Value, met: &mut HashSet<&str>) {
    let all = brute::all(automaton);
    let reachable = images(automaton, all, 0);
    let is_closed = |set| images(automaton, set, 0).iter().all(|image| image & !set == 0);
    let traps = mask(members(all).into_iter().filter(|&state| is_closed(1 << state)));
    let closed = mask(numbers(&json["closed"]));
    assert_eq!(closed & traps != 0, traps != 0 && reachable.len() > 1, "{json}");
    if closed != 0 {
        assert!(is_closed(closed) && reachable.iter().all(|image| image & closed != 0), "{json}");
        assert!(traps == 0 || closed == traps, "{json}");
        met.insert(match traps.count_ones() {
            0 if 2 * closed.count_ones() > all.count_ones() => "a large closed part",
            0 => "a small closed part",
            1 => "one trap",
            _ => "several traps",
        });
    }
    if json["cause"]["kind"] == "never-entered" {
        let state: u32 = json["cause"]["state"].as_str().unwrap().parse().unwrap();
        assert!(reachable[1..].iter().all(|image| image >> state & 1 == 0), "{json}");
        met.insert("a state that is never entered");
    }
    let certificate = certify(automaton).unwrap();
    let complements = certificate.complements();
    if complements.get(0).is_some_and(|complement| complement.len() == 1) {
        let listed = mask(complements.iter().map(|complement| complement[0].0));
        for state in members(all) {
            assert_ne!(listed >> state & 1 == 1, reachable.contains(&(all ^ 1 << state)));
        }
        met.insert("witnesses that lack one state");
    }
}

fn assert_true_offer(automaton: &Automaton, offer: &Value, met: &mut HashSet<&str>) {
    let [from, target, avoid, states] =
        ["from", "target", "avoid", "states"].map(|key| mask(numbers(&offer[key])));
    let allowed = brute::all(automaton) ^ avoid;
    let start = if from == 0 { allowed } else { from };
    let forced = singles(images(automaton, start, avoid));
    assert_eq!(states, forced, "{offer}");
    assert_eq!(offer["outcome"], if forced == 0 { "none" } else { "found" });
    met.insert(match (from, avoid, forced) {
        (_, _, 0) => "no word",
        (1.., _, _) => "from a known state",
        _ if forced.count_ones() == 1 => "into one state alone",
        _ if forced != allowed => "into some states",
        (_, 0, _) => "into any state",
        _ => "into any state outside a dead end",
    });
    if forced == 0 {
        assert!(offer["word"].is_null(), "{offer}");
        return;
    }
    let end = offer["word"].as_array().unwrap().iter().fold(start, |set, letter| {
        assert_eq!(set & avoid, 0);
        brute::image(
            automaton,
            set,
            &[Letter((letter.as_str().unwrap().as_bytes()[0] - b'a').into())],
        )
    });
    assert!(end == target && target & forced != 0);
}

#[test]
fn every_fact_of_an_opening_is_true() {
    let mut met = HashSet::new();
    let mut check = |automaton: &Automaton| {
        let (text, json) = told(automaton);
        assert_true_causes(automaton, &json, &mut met);
        for offer in json["offers"].as_array().unwrap() {
            assert!(text.contains(offer["text"].as_str().unwrap()));
            assert_true_offer(automaton, offer, &mut met);
        }
    };
    for (states, letters) in [(1, 1), (2, 2), (3, 2)] {
        for_each_automaton(states, &[], letters, &mut check);
    }
    structured(200, 4..=7).for_each(|automaton| check(&automaton));
    let mut random = fastrand::Rng::with_seed(27);
    for _ in 0..1500 {
        // Many loops make traps, and parts that cannot be left.
        let states = random.u32(4..=8);
        let mut target = |state| if random.bool() { state } else { random.u32(..states) };
        let rows = [(); 2].map(|()| Vec::from_iter((0..states).map(&mut target)));
        check(&Automaton::from_rows(&rows).unwrap());
    }
    assert_eq!(met.len(), 6 + 6, "{met:?}");
}

#[test]
fn a_search_that_gives_up_is_no_denial() {
    // A shortest reset word has four million letters, with or without a state that nothing enters.
    let cerny = generated(Family::Cerny, 2001);
    let row = |letter| Vec::from_iter(cerny.row(letter).iter().map(|to| to.0).chain([0]));
    let wider = Automaton::from_rows(&Vec::from_iter(cerny.letters().map(row))).unwrap();
    // Only the first is completely reachable, which promises a word into each state.
    for (automaton, forced) in [(cerny, 2001), (wider, 0)] {
        let (text, json) = told(&automaton);
        let offer = &json["offers"][0];
        assert_eq!(offer["outcome"], "unknown");
        assert_eq!(numbers(&offer["states"]).len(), forced);
        assert!(text.contains(offer["text"].as_str().unwrap()), "{text}");
    }
}
