//! The pictures that a binding shows: well formed, safe with any name, and fit to share a page.

#![cfg(feature = "render")]

use reachcert::families::Family;
use reachcert::formats::{NamedAutomaton, ReadOptions, read};
use reachcert::render::internal::write_findings;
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
            assert_eq!(Vec::from_iter(document.descendants().filter_map(ends)), expected);
            assert_eq!(
                document.descendants().filter_map(|node| number(node, "data-step")).count(),
                steps
            );
        }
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
        assert!(picture.len() < 5000);
    }
}

#[test]
fn results_for_another_automaton_are_refused() {
    let (named, options) = (NamedAutomaton::from(six()), Options::default());
    let foreign = certify(&seven()).unwrap();
    assert!(matches!(Story::new(&named, &foreign, &options), Err(Error::Rejected(_))));
    let findings = write_findings(Vec::new(), &named, foreign.complements(), 6, &options);
    assert!(matches!(findings, Err(Error::InvalidArgument(_))));
}
