//! The pictures that a binding shows: well formed, safe with any name, and fit to share a page.

#![cfg(feature = "render")]

use std::collections::HashSet;

use reachcert::__private::text::write_findings;
use reachcert::families::Family;
use reachcert::formats::{NamedAutomaton, ReadOptions, read};
use reachcert::render::{Form, Story, draw};
use reachcert::{Error, Options, certify};
use roxmltree::{Document, Node};
use serde_json::json;

use crate::support::{seven, six};
use crate::{generated, structured};

fn drawn(named: &NamedAutomaton) -> String {
    let mut svg = Vec::new();
    draw(&mut svg, named, &Options::default()).unwrap();
    String::from_utf8(svg).unwrap()
}

fn told(named: &NamedAutomaton, form: Form) -> String {
    let certificate = certify(named.automaton()).unwrap();
    let story = Story::new(named, &certificate, &Options::default()).unwrap();
    let mut text = Vec::new();
    story.titled("<title>").write(form, &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

fn pictures(named: &NamedAutomaton) -> [String; 3] {
    [drawn(named), told(named, Form::Svg), told(named, Form::HtmlFragment)]
}

fn number(node: Node<'_, '_>, attribute: &str) -> Option<u32> {
    node.attribute(attribute).map(|value| value.parse().unwrap())
}

#[test]
fn a_picture_has_every_transition_and_every_step() {
    for automaton in structured(60, 1..=30).chain([generated(Family::Tower, 64)]) {
        let transitions =
            automaton.letters().flat_map(|letter| automaton.states().zip(automaton.row(letter)));
        let mut expected = Vec::from_iter(transitions.map(|(from, to)| (from.0, to.0)));
        expected.sort();
        expected.dedup();
        let steps = certify(&automaton).unwrap().history().len();
        for (picture, steps) in pictures(&automaton.into()).iter().zip([0, steps, steps]) {
            assert!(!picture.contains("NaN"));
            let document = Document::parse(picture).unwrap();
            let ends = |node| number(node, "data-from").zip(number(node, "data-to"));
            let mut found = Vec::from_iter(document.descendants().filter_map(ends));
            found.sort();
            assert_eq!(found, expected);
            let numbers = document.descendants().filter_map(|node| number(node, "data-step"));
            assert_eq!(HashSet::<_>::from_iter(numbers).len(), steps);
        }
    }
}

/// The left, top, right and bottom of each state's box and each arrow's label.
fn boxes(document: &Document<'_>) -> Vec<[f64; 4]> {
    let is_box = |node: &Node<'_, '_>| node.has_tag_name("rect") && node.has_attribute("x");
    let corners = |node: Node<'_, '_>| {
        let [x, y, width, height]: [f64; 4] =
            ["x", "y", "width", "height"].map(|it| node.attribute(it).unwrap().parse().unwrap());
        [x, y, x + width, y + height]
    };
    document.descendants().filter(is_box).map(corners).collect()
}

#[test]
fn nothing_in_a_picture_overlaps_or_is_cut_off() {
    let large = [Family::Mixed, Family::Cerny, Family::Ladder].map(|it| generated(it, 250));
    for automaton in structured(40, 1..=30).chain(large) {
        let (states, picture) = (automaton.state_count(), drawn(&automaton.into()));
        let document = Document::parse(&picture).unwrap();
        let size =
            ["width", "height"].map(|it| number(document.root_element(), it).unwrap().into());
        let boxes = boxes(&document);
        assert!(boxes.len() >= states);
        for (index, a) in boxes.iter().enumerate() {
            assert!(a[0] >= 0.0 && a[1] >= 0.0 && a[2] <= size[0] && a[3] <= size[1]);
            let is_apart = |b: &[f64; 4]| a[2] < b[0] || b[2] < a[0] || a[3] < b[1] || b[3] < a[1];
            assert!(boxes[..index].iter().all(is_apart));
        }
    }
}

#[test]
fn the_largest_pictures_need_little_stack_and_are_the_same_each_time() {
    let forms = || {
        [Family::Mixed, Family::Ladder, Family::Tower].map(|family| {
            let named = generated(family, 256).into();
            [Form::Html, Form::Dot].map(|form| told(&named, form))
        })
    };
    let first = std::thread::Builder::new().stack_size(128 << 10).spawn(forms).unwrap();
    let first = first.join().unwrap();
    assert!(first == forms() && !first.concat().concat().contains("Not drawn"));
}

#[test]
fn long_names_that_differ_are_drawn_differently() {
    let long = "long".repeat(10);
    let names = ["a{}", "b{}", "{}a", "{}b", "{}a{}", "{}b{}"].map(|it| it.replace("{}", &long));
    let row = |state: usize| (0..6).map(move |letter| (state + letter + 1) % 6);
    let lines = (0..6).flat_map(|state| row(state).enumerate().map(move |step| (state, step)));
    let line =
        |(from, (letter, to))| [from, letter, to].map(|it: usize| &*names[it]).join(" ") + "\n";
    let file = String::from_iter(lines.map(line));
    let picture =
        drawn(&read(file.as_bytes(), &ReadOptions::default()).unwrap().single(None).unwrap());
    let document = Document::parse(&picture).unwrap();
    for attribute in ["data-state", "data-from"] {
        let parts = document.descendants().filter(|node| node.has_attribute(attribute));
        let labels = HashSet::<_>::from_iter(parts.map(|part| part.last_child().unwrap().text()));
        assert_eq!(labels.len(), 6);
        assert_eq!(labels.iter().flatten().filter(|label| label.contains('…')).count(), 4);
    }
}

#[test]
fn a_long_title_leaves_the_verdict_in_the_picture() {
    let named = NamedAutomaton::from(seven());
    let certificate = certify(named.automaton()).unwrap();
    let story = Story::new(&named, &certificate, &Options::default()).unwrap();
    let mut svg = Vec::new();
    story.titled(&"folder/".repeat(40)).write(Form::Svg, &mut svg).unwrap();
    assert!(String::from_utf8(svg).unwrap().contains("not completely reachable"));
}

#[test]
fn names_stay_text_and_pictures_can_share_a_page() {
    let name = "</svg><script>\"&lt;]]>";
    let odd = "\u{1}\u{ffff}";
    let file = json!({"transitions": {name: {name: odd}, odd: {name: odd}}}).to_string();
    let named = read(file.as_bytes(), &ReadOptions::default()).unwrap().single(None).unwrap();
    for picture in pictures(&named) {
        let document = Document::parse(&picture).unwrap();
        assert!(document.descendants().any(|node| node.text() == Some(name)));
        for node in document.descendants() {
            assert!(!["script", "style"].contains(&node.tag_name().name()));
            assert!(!node.has_attribute("id") && !node.has_attribute("href"));
        }
    }
}

#[test]
fn a_large_automaton_gets_a_short_note() {
    for picture in pictures(&generated(Family::Random, 5000).into()) {
        Document::parse(&picture).unwrap();
        assert!(picture.contains("5000 states") && picture.contains("Not drawn"));
        assert!(picture.len() < 8000);
    }
}

#[test]
fn results_for_another_automaton_are_refused() {
    let (named, options) = (NamedAutomaton::from(six()), Options::default());
    let foreign = certify(&seven()).unwrap();
    assert!(matches!(Story::new(&named, &foreign, &options), Err(Error::Rejected(_))));
    let findings = write_findings(Vec::new(), &named, foreign.complements(), Some(6), &options);
    assert!(matches!(findings, Err(Error::InvalidArgument(_))));
}
