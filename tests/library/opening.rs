//! The opening of a story, its causes and what it says can be done, against the definitions.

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
    list.as_array().into_iter().flatten().map(|it| it.as_str().unwrap().parse().unwrap()).collect()
}

/// The states that a text names between two phrases, as in `0, 2 … 5`.
fn named_between(text: &str, before: &str, after: &str) -> Option<Mask> {
    let list = text.split_once(after)?.0.rsplit_once(before)?.1;
    let run = |run: &str| {
        let (first, last) = run.split_once(" … ").unwrap_or((run, run));
        first.parse::<u32>().unwrap()..=last.parse().unwrap()
    };
    Some(mask(list.split(", ").flat_map(run)))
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

fn assert_true_causes(automaton: &Automaton, text: &str, met: &mut HashSet<&str>) {
    let all = brute::all(automaton);
    let reachable = images(automaton, all, 0);
    let is_closed = |set| images(automaton, set, 0).iter().all(|image| image & !set == 0);
    let traps = mask(members(all).into_iter().filter(|&it| is_closed(1 << it)));
    let mut claim = |before, after: &'static str, holds: &dyn Fn(Mask) -> bool| {
        let Some(set) = named_between(text, before, after) else { return false };
        assert!(holds(set), "{after}\n{text}");
        met.insert(after);
        true
    };
    let one = claim("State ", " is a trap", &|set| set == traps);
    let several = claim("States ", " are traps", &|set| set == traps);
    assert_eq!(one || several, traps != 0 && reachable.len() > 1);
    claim("out of {", "}, so no input sequence rules out all", &|set| {
        is_closed(set) && reachable.iter().all(|image| image & set != 0)
    });
    claim("into {", "} from outside", &|set| {
        is_closed(all ^ set) && reachable.iter().all(|image| image & !set != 0)
    });
    claim("enters state ", ", so after any", &|set| reachable[1..].iter().all(|it| it & set == 0));
    claim("all but any one of ", "\n\nHow the other", &|set| {
        automaton
            .states()
            .all(|it| (set >> it.0 & 1 == 1) != reachable.contains(&(all ^ 1 << it.0)))
    });
}

fn assert_true_offer(automaton: &Automaton, offer: &Value, met: &mut HashSet<&str>) {
    let [from, target, avoid, states] =
        ["from", "target", "avoid", "states"].map(|key| mask(numbers(&offer[key])));
    let allowed = brute::all(automaton) ^ avoid;
    let start = if from == 0 { allowed } else { from };
    let (forced, text) =
        (singles(images(automaton, start, avoid)), offer["text"].as_str().unwrap());
    assert_eq!(states, forced, "{offer}");
    assert_eq!(offer["outcome"], if forced == 0 { "none" } else { "found" });
    assert_eq!(named_between(text, "known state ", ", it can").unwrap_or(0), from);
    assert_eq!(named_between(text, "outside {", "}, it can").unwrap_or(0), avoid);
    let phrases =
        ["known state", "outside", "alone", "no other", "any one state", "any other", "together"];
    met.extend(phrases.iter().filter(|&phrase| text.contains(&format!(" {phrase}"))));
    if forced == 0 {
        assert!(text.contains("cannot be forced"));
        let pair = named_between(&text.replace(" and ", ", "), "brings ", " together");
        return assert!(pair.is_none_or(|pair| singles(images(automaton, pair, avoid)) == 0));
    }
    let listed =
        named_between(text, "{", "}, and no other").or(named_between(text, "into ", " alone"));
    assert_eq!(listed.unwrap_or(allowed), forced, "{text}");
    assert_eq!(named_between(text, "ends in ", ":"), Some(target));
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
fn every_sentence_of_an_opening_is_true() {
    let mut met = HashSet::new();
    let mut check = |automaton: &Automaton| {
        let (text, json) = told(automaton);
        assert_true_causes(automaton, &text, &mut met);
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
    assert_eq!(met.len(), 6 + 7, "{met:?}");
}

#[test]
fn a_search_that_gives_up_is_no_denial() {
    // A shortest reset word has four million letters, with or without a state that nothing enters.
    let cerny = generated(Family::Cerny, 2001);
    let row = |letter| Vec::from_iter(cerny.row(letter).iter().map(|to| to.0).chain([0]));
    let wider = Automaton::from_rows(&Vec::from_iter(cerny.letters().map(row))).unwrap();
    for (automaton, says) in [(cerny, "can be forced into any"), (wider, "but there may be one")] {
        let (text, json) = told(&automaton);
        assert_eq!(json["offers"][0]["outcome"], "unknown");
        assert!(text.contains(says) && !text.contains("cannot be forced"), "{text}");
    }
}
