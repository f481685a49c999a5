//! For each rule and each of its clauses, certificates that are accepted, and certificates that it
//! rejects by name. The empty cases come first.

use std::cell::Cell;
use std::ops::ControlFlow;

use reachcert::{AnswerCertificate, Automaton, Error, Goal, Options, Question, Rule, State};

use crate::support::automaton;
use crate::support::literal_answer::{Proved, judge};
use crate::support::raw_answer::*;

type Rows = &'static [&'static [u32]];

const STILL: Rows = &[&[0, 1, 2]];
const TURN: Rows = &[&[1, 2, 0]];
const MERGE: Rows = &[&[0, 0, 2]];
const LINE: Rows = &[&[1, 2, 3, 3]];
const STILL_OR_MERGE: Rows = &[&[0, 1, 2], &[0, 0, 2]];
const FOUR_STILL: Rows = &[&[0, 1, 2, 3]];

const DEEPEST: u32 = u32::MAX;

pub struct Case {
    pub automaton: Automaton,
    pub raw: RawAnswer,
}

fn reset(rows: Rows) -> Case {
    let automaton = automaton(rows);
    Case { raw: RawAnswer::new(&automaton, &Question::new(Goal::One)), automaton }
}

fn ask(rows: Rows, goal: u32, target: &[u32]) -> Case {
    reset(rows).with(|raw| raw.goal = goal).with(|raw| raw.target = Some(target.into()))
}

fn cover(depth: u32, states: &[u32], hints: &[u32]) -> Item<Image> {
    Item { depth, set: Image { exact: false, states: states.into() }, hints: hints.into() }
}

fn exact(depth: u32, states: &[u32], hints: &[u32]) -> Item<Image> {
    Item { depth, set: Image { exact: true, states: states.into() }, hints: hints.into() }
}

fn pattern(depth: u32, classes: &[&[u32]], hints: &[u32]) -> Item<Vec<Set>> {
    Item { depth, set: classes.iter().map(|class| class.to_vec()).collect(), hints: hints.into() }
}

fn set(depth: u32, states: &[u32], hints: &[u32]) -> Item<Set> {
    Item { depth, set: states.into(), hints: hints.into() }
}

/// With one letter, symbol s is then 2ˢ letters long.
fn doublings(count: u32) -> Vec<[u32; 2]> {
    (0..count).map(|symbol| [symbol, symbol]).collect()
}

impl Case {
    fn with(mut self, change: impl FnOnce(&mut RawAnswer)) -> Self {
        change(&mut self.raw);
        self
    }

    fn from(self, states: &[u32]) -> Self {
        self.with(|raw| raw.from = Some(states.into()))
    }

    fn avoid(self, states: &[u32]) -> Self {
        self.with(|raw| raw.avoid = Some(states.into()))
    }

    fn word(self, letters: &[u32]) -> Self {
        self.phrases(&[], letters)
    }

    fn phrases(self, phrases: &[[u32; 2]], symbols: &[u32]) -> Self {
        self.with(|raw| raw.word = Some(Word { phrases: phrases.into(), symbols: symbols.into() }))
    }

    fn images(self, items: &[Item<Image>]) -> Self {
        self.with(|raw| raw.images = Some(items.into()))
    }

    fn patterns(self, items: &[Item<Vec<Set>>]) -> Self {
        self.with(|raw| raw.preimages.get_or_insert_default().patterns = items.into())
    }

    fn region(self, states: &[u32]) -> Self {
        self.with(|raw| raw.preimages.get_or_insert_default().region = Some(states.into()))
    }

    fn predecessors(self, items: &[Item<Set>]) -> Self {
        let listed = Predecessors { complements: false, sets: items.into() };
        self.with(|raw| raw.predecessors = Some(listed))
    }

    fn complements(self, items: &[Item<Set>]) -> Self {
        let listed = Predecessors { complements: true, sets: items.into() };
        self.with(|raw| raw.predecessors = Some(listed))
    }
}

/// Each case has a name: what it is allowed, or its defect.
pub struct Table {
    pub accepted: Vec<(&'static str, Case)>,
    pub rejected: Vec<(&'static str, Case)>,
}

impl Table {
    fn check(self, rule: &str) {
        for (name, Case { automaton, raw }) in self.accepted {
            println!("accepted: {name}");
            assert_eq!(judge(&automaton, &raw).err(), None);
        }
        for (name, Case { automaton, raw }) in self.rejected {
            println!("rejected: {name}");
            assert_eq!(judge(&automaton, &raw).unwrap_err()[0], rule);
            assert!(
                matches!(raw.verify(&automaton), Err(Error::Rejected(it)) if it.rule.name() == rule)
            );
        }
    }
}

macro_rules! tables {
    ($($test:ident: $table:ident,)+) => {
        $(#[test]
        fn $test() {
            $table().check(stringify!($test).strip_prefix("rule_").unwrap());
        })+

        #[cfg(all(feature = "cli", target_os = "linux"))]
        pub fn all_cases() -> impl Iterator<Item = Case> {
            let tables = [$($table()),+].into_iter();
            tables.flat_map(|it| it.accepted.into_iter().chain(it.rejected)).map(|it| it.1)
        }
    };
}

tables! {
    rule_automaton: header,
    rule_question: question,
    rule_shape: shape,
    rule_avoid: avoid,
    rule_end: end,
    rule_region: region,
    rule_start: start,
    rule_goal: goal,
    rule_step: step,
    rule_apart: apart,
    rule_depth: depth,
}

/// The shortest reset word, with no list.
fn line_reset() -> Case {
    reset(LINE).word(&[0, 0, 0])
}

#[rustfmt::skip]
fn header() -> Table {
    Table {
        accepted: vec![("one state, and the empty word", reset(&[&[0]]).word(&[]))],
        rejected: vec![
            ("no states", line_reset().with(|raw| raw.states = 0)),
            ("another n", line_reset().with(|raw| raw.states = 5)),
            ("another k", line_reset().with(|raw| raw.letters = 2)),
            ("another digest", line_reset().with(|raw| raw.digest[31] ^= 1)),
        ],
    }
}

#[rustfmt::skip]
fn question() -> Table {
    let untargeted = |goal| reset(STILL).with(|raw| raw.goal = goal).word(&[]);
    let extend = || ask(LINE, EXTEND, &[3]).word(&[0]);
    Table {
        accepted: vec![
            ("an empty `avoid`", line_reset().avoid(&[])),
            ("`one` with no target", line_reset()),
            ("any order, and repeats", ask(STILL, EXACTLY, &[1, 0, 1]).from(&[0, 0, 1]).avoid(&[2, 2]).word(&[])),
            ("`within`, an avoided state in the target", ask(STILL, WITHIN, &[0, 1, 2]).avoid(&[2]).word(&[])),
            ("`one`, an avoided state in the target", ask(STILL, ONE, &[0, 1]).avoid(&[1, 2]).word(&[])),
            ("`extend` with only a target", extend()),
        ],
        rejected: vec![
            ("an empty `from`", line_reset().from(&[])),
            ("an empty target", ask(STILL, WITHIN, &[]).patterns(&[])),
            ("an empty target to extend", ask(STILL, EXTEND, &[]).predecessors(&[set(0, &[], &[0])])),
            ("all is avoided", reset(STILL).avoid(&[0, 1, 2]).word(&[])),
            ("all the target is avoided", ask(STILL, WITHIN, &[2]).avoid(&[2]).patterns(&[])),
            ("`extend` with an empty `avoid`", extend().avoid(&[])),
            ("`extend` with `from`", extend().from(&[0, 1, 2, 3])),
            ("no such start state", line_reset().from(&[0, 4])),
            ("no such target", ask(LINE, ONE, &[4, 3]).word(&[0, 0, 0])),
            ("no such avoided state", line_reset().avoid(&[u32::MAX])),
            ("an avoided start state", line_reset().from(&[1, 0]).avoid(&[0])),
            ("`exactly` with no target", untargeted(EXACTLY)),
            ("`within` with no target", untargeted(WITHIN)),
            ("`extend` with no target", untargeted(EXTEND)),
            ("`exactly`, an avoided state in the target", ask(STILL, EXACTLY, &[0, 1, 2]).avoid(&[2]).word(&[])),
        ],
    }
}

#[rustfmt::skip]
fn shape() -> Table {
    let none = || ask(STILL, WITHIN, &[0]);
    let image = || [cover(0, &[1], &[0])];
    let first = || pattern(0, &[&[0]], &[0]);
    let second = |classes| none().patterns(&[first(), pattern(0, classes, &[1])]);
    let listed = || [set(0, &[0], &[0])];
    let extend = || ask(STILL, EXTEND, &[0]);
    let exactly = || ask(STILL, EXACTLY, &[0]);
    let hinted = |hints| ask(STILL_OR_MERGE, WITHIN, &[0]).images(&[cover(0, &[2], hints)]);
    Table {
        accepted: vec![
            ("no patterns", none().region(&[1])),
            ("an empty exact image", exactly().images(&[cover(0, &[1], &[0]), exact(0, &[], &[0])])),
            ("an empty predecessor", extend().predecessors(&[set(0, &[0], &[0]), set(0, &[], &[1])])),
            ("classes in any order", second(&[&[2], &[1]])),
            ("k hints", hinted(&[0, 0])),
            ("a phrase of phrases", reset(LINE).phrases(&[[0, 0], [1, 0]], &[2])),
            ("2⁶³ − 1 letters", reset(LINE).phrases(&doublings(62), &Vec::from_iter(0..=62))),
            ("2⁶³ letters in all phrases", reset(LINE).phrases(&[doublings(62), vec![[61, 61]]].concat(), &[2])),
            ("predecessors for `extend`", extend().predecessors(&listed())),
            ("predecessors for `exactly`", exactly().predecessors(&listed())),
        ],
        rejected: vec![
            ("no word and no list", none()),
            ("no word and no list, for `extend`", extend()),
            ("a pattern with no class", second(&[])),
            ("an empty class", second(&[&[]])),
            ("an empty class beside another", second(&[&[1], &[]])),
            ("an image descends", none().images(&[cover(0, &[2, 1], &[0])])),
            ("an image repeats a state", none().images(&[cover(0, &[1, 1], &[0])])),
            ("no such state in an image", none().images(&[cover(0, &[1, 3], &[0])])),
            ("the region descends", none().region(&[2, 1])),
            ("no such state in the region", none().region(&[1, 3])),
            ("a class descends", second(&[&[2, 1]])),
            ("no such state in a class", second(&[&[1], &[3]])),
            ("a predecessor descends", ask(STILL, EXTEND, &[0, 1]).predecessors(&[set(0, &[1, 0], &[0])])),
            ("no such state in a complement", extend().complements(&[set(0, &[1, 2, 3], &[0])])),
            ("too few hints", hinted(&[0])),
            ("too many hints", hinted(&[0, 0, 0])),
            ("no such image", hinted(&[0, 1])),
            ("no such pattern", none().patterns(&[pattern(0, &[&[0]], &[1])])),
            ("no such predecessor", extend().predecessors(&[set(0, &[0], &[u32::MAX])])),
            ("no such item, where nothing is asked", ask(LINE, EXTEND, &[0]).predecessors(&[set(0, &[0], &[1])])),
            ("classes overlap", second(&[&[1, 2], &[2]])),
            ("a class outside the region", none().region(&[1]).patterns(&[first()])),
            ("a class outside the default region", second(&[&[2]]).avoid(&[2])),
            ("no such letter", reset(LINE).word(&[0, 0, 0, 1])),
            ("no such phrase", reset(LINE).phrases(&[[0, 0]], &[1, 2])),
            ("a phrase starts with itself", reset(LINE).phrases(&[[1, 0]], &[0, 0, 0])),
            ("a phrase ends with a later one", reset(LINE).phrases(&[[0, 2], [0, 0]], &[1])),
            ("an unused phrase of 2⁶³ letters", reset(LINE).phrases(&doublings(63), &[2])),
            ("a word of 2⁶³ letters", reset(LINE).phrases(&doublings(62), &[62, 62])),
            ("a word of 2⁶⁴ + 3 letters", reset(LINE).phrases(&doublings(62), &[62, 62, 62, 62, 1, 0])),
            ("predecessors for `within`", none().predecessors(&listed())),
            ("predecessors for `one`", ask(STILL, ONE, &[0]).predecessors(&listed())),
            ("predecessors and images", exactly().predecessors(&listed()).images(&image())),
            ("predecessors and preimages", exactly().predecessors(&listed()).patterns(&[first()])),
            ("predecessors, images and a word", ask(LINE, EXACTLY, &[1, 2, 3]).word(&[0]).images(&[cover(0, &[0], &[])]).predecessors(&[set(0, &[1, 2, 3], &[])])),
            ("images for `extend`", extend().images(&image())),
            ("preimages for `extend`", extend().patterns(&[first()])),
            ("no word and two lists", none().images(&image()).patterns(&[first()])),
        ],
    }
}

#[rustfmt::skip]
fn avoid() -> Table {
    let to = |target| ask(LINE, WITHIN, target).from(&[0]);
    Table {
        accepted: vec![
            ("the empty word", to(&[0]).avoid(&[1]).word(&[])),
            ("a word that stops in time", to(&[1]).avoid(&[2]).word(&[0])),
            ("an unused phrase passes it", to(&[1]).avoid(&[2]).phrases(&[[0, 0]], &[0])),
            ("only other states pass it", to(&[3]).from(&[2]).avoid(&[1]).phrases(&[[0, 0]], &[1])),
        ],
        rejected: vec![
            ("on the way", to(&[3]).avoid(&[1]).word(&[0, 0, 0])),
            ("at the end", to(&[0, 1]).avoid(&[1]).word(&[0])),
            ("from the second start state", to(&[1, 3]).from(&[0, 1]).avoid(&[2]).word(&[0])),
            ("in the middle of a phrase", to(&[2]).avoid(&[1]).phrases(&[[0, 0]], &[1])),
            ("at the end of a phrase", to(&[3]).avoid(&[2]).phrases(&[[0, 0]], &[1, 0])),
            ("in a phrase of a phrase", to(&[3]).avoid(&[2]).phrases(&[[0, 0], [0, 1]], &[2])),
        ],
    }
}

#[rustfmt::skip]
fn end() -> Table {
    let once = |goal, target| ask(LINE, goal, target).word(&[0]);
    let in_order = |pair| ask(&[&[1, 1, 2], &[0, 2, 2]], WITHIN, &[2]).phrases(&[pair], &[2]);
    Table {
        accepted: vec![
            ("the empty word", ask(LINE, EXACTLY, &[0, 1, 2, 3]).word(&[])),
            ("`exactly`", once(EXACTLY, &[1, 2, 3])),
            ("`within`, all the target", once(WITHIN, &[1, 2, 3])),
            ("`within`, a part", once(WITHIN, &[0, 1, 2, 3])),
            ("`one` of two", once(ONE, &[0, 3]).from(&[2, 3])),
            ("`extend`", once(EXTEND, &[1, 3])),
            ("`extend`, by an early merge", ask(&[&[1, 1, 2], &[1, 2, 0]], EXTEND, &[2]).word(&[0, 1])),
            ("a phrase's first symbol is first", in_order([0, 1])),
        ],
        rejected: vec![
            ("the empty word resets nothing", reset(LINE).word(&[])),
            ("the empty word extends nothing", ask(LINE, EXTEND, &[3]).word(&[])),
            ("`exactly`, a part", once(EXACTLY, &[0, 1, 2, 3])),
            ("`exactly`, more", once(EXACTLY, &[2, 3])),
            ("`exactly`, as many others", once(EXACTLY, &[0, 2, 3])),
            ("`within`, one state outside", once(WITHIN, &[0, 1, 2])),
            ("`one`, two states", reset(LINE).word(&[0, 0])),
            ("`one`, another state", ask(LINE, ONE, &[2]).word(&[0, 0, 0])),
            ("`extend`, a preimage of the same size", once(EXTEND, &[1, 2])),
            ("`extend`, a larger preimage that is not onto", ask(LINE, EXTEND, &[0, 3]).word(&[0, 0])),
            ("a phrase the wrong way round", in_order([1, 0])),
        ],
    }
}

#[rustfmt::skip]
fn region() -> Table {
    let found = || ask(MERGE, WITHIN, &[0, 2]).word(&[0]).patterns(&[pattern(0, &[&[0]], &[])]);
    Table {
        accepted: vec![
            ("a part of the start states", ask(STILL, WITHIN, &[0]).region(&[1])),
            ("left for an avoided state", ask(LINE, WITHIN, &[3]).avoid(&[2]).region(&[0, 1])),
            ("entered from outside", ask(LINE, WITHIN, &[0]).region(&[3])),
            ("a part of the start states, with a word", found().region(&[0, 1])),
            ("with images, all start states", found().from(&[1]).region(&[0, 1]).images(&[cover(0, &[1], &[])])),
        ],
        rejected: vec![
            ("empty", ask(STILL, WITHIN, &[0, 1, 2]).region(&[])),
            ("no start state", ask(STILL, WITHIN, &[0]).from(&[0]).region(&[1])),
            ("an avoided state", ask(STILL, WITHIN, &[0]).avoid(&[2]).region(&[1, 2])),
            ("left", ask(LINE, WITHIN, &[3]).region(&[0, 1, 2])),
            ("left by the last letter", ask(STILL_OR_MERGE, WITHIN, &[0, 2]).region(&[1])),
            ("with images, a part of the start states", found().region(&[0, 1]).images(&[cover(0, &[1], &[])])),
        ],
    }
}

#[rustfmt::skip]
fn start() -> Table {
    let none = || ask(STILL, WITHIN, &[0]).from(&[1, 2]);
    let second = |classes| none().patterns(&[pattern(0, &[&[0]], &[0]), pattern(7, classes, &[1])]);
    let listed = |from| ask(STILL, EXACTLY, &[0, 1]).from(from).predecessors(&[set(0, &[0, 1], &[0])]);
    Table {
        accepted: vec![
            ("an image covers a superset", none().images(&[cover(0, &[1], &[0])])),
            ("an image covers itself", none().images(&[cover(0, &[1, 2], &[0])])),
            ("an exact image covers itself", none().images(&[exact(0, &[1, 2], &[0])])),
            ("a start state outside the pattern", second(&[&[0, 1]])),
            ("a class with no start state", second(&[&[0], &[1, 2]])),
            ("more start states than the target has", listed(&[0, 1, 2])),
            ("all states to extend", ask(STILL, EXTEND, &[0, 1, 2]).predecessors(&[set(0, &[0, 1, 2], &[0])])),
        ],
        rejected: vec![
            ("no images", none().images(&[])),
            ("no images, with a word", reset(&[&[0]]).word(&[]).images(&[])),
            ("an empty exact image", ask(STILL, EXACTLY, &[0]).images(&[exact(0, &[], &[0])])),
            ("the first image is deeper", none().images(&[cover(1, &[1], &[0])])),
            ("the first image has another state", none().images(&[cover(0, &[0, 1], &[0])])),
            ("an exact image is a part", none().images(&[exact(0, &[1], &[0])])),
            ("only the second image covers", none().from(&[1]).images(&[cover(0, &[2], &[0]), cover(0, &[1], &[1])])),
            ("a match of one class", second(&[&[0, 1, 2]])),
            ("a match of two classes", second(&[&[0, 1], &[2]])),
            ("a match within the region", second(&[&[1]]).region(&[0, 1])),
            ("as many start states as the target has", listed(&[0, 1])),
            ("fewer start states", listed(&[2])),
        ],
    }
}

#[rustfmt::skip]
fn goal() -> Table {
    let second = |goal, item| ask(STILL, goal, &[0, 1]).images(&[cover(0, &[2], &[0]), item]);
    let only = |goal, depth, classes| ask(FOUR_STILL, goal, &[0, 1]).patterns(&[pattern(depth, classes, &[0])]);
    let one = |item| ask(STILL, ONE, &[0, 1]).patterns(&[pattern(0, &[&[0]], &[0]), item]);
    let extend = || ask(STILL, EXTEND, &[0]);
    Table {
        accepted: vec![
            ("no patterns, and no target in the region", ask(STILL, WITHIN, &[0]).region(&[1])),
            ("no patterns, for `one`", ask(STILL, ONE, &[0]).region(&[1])),
            ("no patterns, and `exactly` cannot leave the region", ask(STILL, EXACTLY, &[0, 1]).from(&[1]).region(&[1])),
            ("an image has a state outside", second(WITHIN, cover(0, &[0, 2], &[1]))),
            ("`one`, an image of two states", second(ONE, cover(0, &[0, 1], &[1]))),
            ("`exactly`, an exact part", second(EXACTLY, exact(0, &[0], &[0]))),
            ("`exactly`, as many others", second(EXACTLY, exact(0, &[0, 2], &[1]))),
            ("`exactly`, a match of two classes", only(EXACTLY, 0, &[&[0], &[1, 2]])),
            ("`exactly`, start states outside the region", only(EXACTLY, 0, &[&[0]]).region(&[0, 2])),
            ("`within` a larger class", only(WITHIN, 0, &[&[0, 1, 2]])),
            ("`within`, the part in the region", only(WITHIN, 0, &[&[0]]).region(&[0, 2])),
            ("`one`, a pattern for each", one(pattern(0, &[&[1]], &[1]))),
            ("`one`, the part in the region", only(ONE, 0, &[&[0]]).region(&[0, 2])),
            ("the target is first", extend().predecessors(&[set(0, &[0], &[0])])),
            ("its complement is first", extend().complements(&[set(0, &[1, 2], &[0])])),
        ],
        rejected: vec![
            ("no patterns, for `exactly`", ask(STILL, EXACTLY, &[0, 1, 2]).patterns(&[])),
            ("no patterns, for `within`", ask(LINE, WITHIN, &[3]).patterns(&[])),
            ("no patterns, for `one`", reset(LINE).patterns(&[])),
            ("no predecessors", ask(LINE, EXTEND, &[3]).predecessors(&[])),
            ("no complements", ask(LINE, EXTEND, &[3]).complements(&[])),
            ("an empty image, for `exactly`", second(EXACTLY, cover(0, &[], &[1]))),
            ("an empty image, for `within`", second(WITHIN, exact(0, &[], &[1]))),
            ("an empty image, for `one`", reset(LINE).images(&[cover(0, &[], &[0])])),
            ("`within`, an image", second(WITHIN, cover(9, &[0, 1], &[1]))),
            ("`within`, an exact part", second(WITHIN, exact(0, &[0], &[1]))),
            ("`one`, an image of one state", second(ONE, cover(0, &[1], &[1]))),
            ("`exactly`, a part that is not exact", second(EXACTLY, cover(0, &[0], &[1]))),
            ("`exactly`, the target", second(EXACTLY, exact(0, &[0, 1], &[1]))),
            ("`exactly`, a deeper match", only(EXACTLY, 1, &[&[0], &[1]])),
            ("`exactly`, a class that the target misses", only(EXACTLY, 0, &[&[0, 1], &[2]])),
            ("`exactly`, a part of the target", only(EXACTLY, 0, &[&[0]])),
            ("`exactly`, two classes and start states outside", only(EXACTLY, 0, &[&[0], &[1]]).region(&[0, 1, 2])),
            ("`exactly`, target and start states outside", ask(STILL, EXACTLY, &[0, 1]).from(&[0, 1]).region(&[1])),
            ("`within`, a deeper pattern", only(WITHIN, 1, &[&[0, 1]])),
            ("`within`, two classes", only(WITHIN, 0, &[&[0], &[1]])),
            ("`within`, two patterns", one(pattern(0, &[&[1]], &[1])).with(|raw| raw.goal = WITHIN)),
            ("`one`, a state in no pattern", only(ONE, 0, &[&[0]])),
            ("`one`, a deeper pattern", one(pattern(1, &[&[1]], &[1]))),
            ("`one`, two classes", one(pattern(0, &[&[1], &[2]], &[1]))),
            ("the target is deeper", extend().predecessors(&[set(1, &[0], &[0])])),
            ("the target is second", extend().predecessors(&[set(0, &[1], &[0]), set(0, &[0], &[1])])),
            ("a superset is first", extend().predecessors(&[set(0, &[0, 1], &[0])])),
            ("the target stands for its complement", extend().complements(&[set(0, &[0], &[0])])),
        ],
    }
}

#[rustfmt::skip]
fn step() -> Table {
    let turn = || ask(TURN, ONE, &[0]).from(&[0, 1]);
    let images = |[p, q]: [u32; 2]| turn().images(&[cover(0, &[0, 1], &[1]), cover(p, &[1, 2], &[2]), cover(q, &[0, 2], &[0])]);
    let patterns = |[p, q]: [u32; 2]| turn().patterns(&[pattern(0, &[&[0]], &[1]), pattern(p, &[&[2]], &[2]), pattern(q, &[&[1]], &[0])]);
    let sets = |[p, q]: [u32; 2]| ask(TURN, EXTEND, &[0]).predecessors(&[set(0, &[0], &[1]), set(p, &[2], &[2]), set(q, &[1], &[0])]);
    let still = |item, hinted| ask(STILL, WITHIN, &[0]).images(&[cover(0, &[2], &[0]), item, hinted]);
    let shrinks = |goal, target, item| ask(MERGE, goal, target).from(&[0, 1]).images(&[item]);
    let hint = |classes, hinted| ask(FOUR_STILL, WITHIN, &[0]).patterns(&[pattern(0, &[&[0]], &[0]), pattern(0, classes, &[2]), pattern(0, hinted, &[2])]);
    let merged = |hinted| ask(MERGE, WITHIN, &[0]).from(&[0, 2]).patterns(&[pattern(0, &[&[0]], &[1]), pattern(1, hinted, &[1])]);
    let extend = |rows, target| ask(rows, EXTEND, target);
    Table {
        accepted: vec![
            ("no hints", reset(MERGE).from(&[0, 1]).word(&[0]).images(&[cover(0, &[0, 1], &[])])),
            ("images, each 1 deeper", images([1, 2])),
            ("patterns, each 1 deeper", patterns([1, 2])),
            ("predecessors, each 1 deeper", sets([1, 2])),
            ("the greatest depth", still(cover(DEEPEST, &[1], &[2]), cover(DEEPEST, &[1], &[2]))),
            ("a part of the image", still(cover(0, &[1, 2], &[2]), cover(0, &[1], &[2]))),
            ("from exact to not exact", still(exact(0, &[1], &[2]), cover(0, &[1], &[2]))),
            ("the image leaves A", ask(LINE, WITHIN, &[3]).avoid(&[2]).images(&[cover(0, &[0, 1], &[1]), cover(9, &[1], &[1])])),
            ("an exact image gets too small", shrinks(EXACTLY, &[0, 2], exact(0, &[0, 1], &[0]))),
            ("a larger class", hint(&[&[1]], &[&[1, 2]])),
            ("two preimages in one class", hint(&[&[1], &[2]], &[&[1, 2]])),
            ("classes in another order", hint(&[&[1], &[2]], &[&[2], &[1]])),
            ("a preimage of two states", merged(&[&[0, 1]])),
            ("the preimage in the region", merged(&[&[0]]).region(&[0, 2])),
            ("one class has no preimage", ask(LINE, EXACTLY, &[0, 1]).patterns(&[pattern(0, &[&[0], &[1]], &[1]), pattern(9, &[&[0]], &[1])])),
            ("a class has a preimage only outside", ask(LINE, WITHIN, &[2]).region(&[2, 3]).patterns(&[pattern(0, &[&[2]], &[0])])),
            ("a state has no preimage", extend(LINE, &[0, 3]).predecessors(&[set(0, &[0, 3], &[1]), set(9, &[0], &[1])])),
            ("the same, by complements", extend(LINE, &[0, 3]).complements(&[set(0, &[1, 2], &[0])])),
            ("one of two states has none, by complements", extend(&[&[2, 2, 2]], &[0, 2]).complements(&[set(0, &[1], &[0])])),
        ],
        rejected: vec![
            ("an empty exact image as the hint", ask(STILL, EXACTLY, &[0]).images(&[exact(0, &[0, 1, 2], &[1]), exact(0, &[], &[1])])),
            ("an empty predecessor as the hint", extend(TURN, &[0]).predecessors(&[set(0, &[0], &[1]), set(0, &[], &[1])])),
            ("an image 2 deeper", images([0, 2])),
            ("a pattern 2 deeper", patterns([0, 2])),
            ("a predecessor 2 deeper", sets([0, 2])),
            ("the greatest depth, from 0", images([DEEPEST, 0])),
            ("another image", still(cover(0, &[1], &[2]), cover(0, &[2], &[2]))),
            ("a superset of the image", still(cover(0, &[1], &[2]), cover(0, &[1, 2], &[2]))),
            ("an exact part of the image", still(exact(0, &[1, 2], &[2]), exact(0, &[1], &[2]))),
            ("from not exact to exact", still(cover(0, &[1], &[2]), exact(0, &[1], &[2]))),
            ("an image, by the last letter", reset(STILL_OR_MERGE).images(&[cover(0, &[0, 1], &[0, 0])])),
            ("an image gets too small, but is not exact", shrinks(EXACTLY, &[0, 2], cover(0, &[0, 1], &[0]))),
            ("an exact image gets small, for `within`", shrinks(WITHIN, &[0, 2], exact(0, &[0, 1], &[0]))),
            ("an exact image gets the target's size", shrinks(EXACTLY, &[0], exact(0, &[0, 1], &[0]))),
            ("another class", hint(&[&[1]], &[&[2]])),
            ("a part of the preimage", hint(&[&[1, 2]], &[&[1]])),
            ("a class is split", hint(&[&[1, 2]], &[&[1], &[2]])),
            ("a class holds no preimage", hint(&[&[1]], &[&[1], &[2]])),
            ("two preimages in one of two classes", hint(&[&[1], &[2]], &[&[1, 2], &[3]])),
            ("the second class is lost", hint(&[&[1], &[2]], &[&[1]])),
            ("a part of a state's preimage", merged(&[&[0]])),
            ("a state's preimage is split", merged(&[&[0], &[1]])),
            ("only one state of a class has no preimage", ask(LINE, WITHIN, &[0, 3]).patterns(&[pattern(0, &[&[0, 3]], &[0])])),
            ("a pattern, by the last letter", ask(STILL_OR_MERGE, WITHIN, &[0]).patterns(&[pattern(0, &[&[0]], &[0, 0])])),
            ("another predecessor", extend(TURN, &[0]).predecessors(&[set(0, &[0], &[0])])),
            ("another complement", extend(TURN, &[0]).complements(&[set(0, &[1, 2], &[0])])),
            ("a part of the predecessor", extend(MERGE, &[0]).predecessors(&[set(0, &[0], &[0])])),
            ("a larger predecessor", extend(MERGE, &[0]).predecessors(&[set(0, &[0], &[1]), set(1, &[0, 1], &[1])])),
            ("a smaller complement", extend(MERGE, &[0]).complements(&[set(0, &[1, 2], &[1]), set(1, &[2], &[1])])),
            ("a predecessor, by the last letter", extend(STILL_OR_MERGE, &[0]).predecessors(&[set(0, &[0], &[0, 0])])),
            ("a larger predecessor, by an avoided state", ask(MERGE, EXACTLY, &[0]).avoid(&[1]).predecessors(&[set(0, &[0], &[0])])),
        ],
    }
}

#[rustfmt::skip]
fn apart() -> Table {
    let first = || pattern(0, &[&[3]], &[]);
    let both = |image, patterns: &[_]| ask(LINE, EXACTLY, &[3]).from(&[2]).word(&[0]).images(&[cover(0, &[2], &[]), image]).patterns(patterns);
    let pair = |image, classes| both(image, &[first(), pattern(0, classes, &[])]);
    // Patterns are compared in blocks of 64.
    let far = |place, early| {
        let mut patterns = vec![first(); 130];
        patterns[place % 64] = pattern(0, early, &[]);
        patterns[place] = pattern(0, &[&[1]], &[]);
        patterns
    };
    Table {
        accepted: vec![
            ("an empty exact image", pair(exact(0, &[], &[]), &[&[0]])),
            ("a state outside the union", pair(cover(0, &[0, 1], &[]), &[&[0, 3]])),
            ("an exact image misses a class", pair(exact(0, &[0], &[]), &[&[0], &[1]])),
            ("an image within two patterns together", both(cover(0, &[0, 1], &[]), &far(65, &[&[0]]))),
        ],
        rejected: vec![
            ("an image is a class", pair(cover(0, &[0, 1], &[]), &[&[0, 1]])),
            ("an image within the union", pair(cover(0, &[0, 1], &[]), &[&[0, 3], &[1]])),
            ("an image misses a class", pair(cover(0, &[0], &[]), &[&[0], &[1]])),
            ("an exact image matches", pair(exact(0, &[0, 1], &[]), &[&[0, 3], &[1]])),
            ("an exact image matches the later of two", both(exact(0, &[1], &[]), &far(65, &[&[0], &[1]]))),
            ("an exact image matches the earlier of a block", both(exact(0, &[1], &[]), &[first(), pattern(0, &[&[1]], &[]), pattern(0, &[&[0], &[1]], &[])])),
            ("an exact image matches the later of a block", both(exact(0, &[1], &[]), &[first(), pattern(0, &[&[0], &[1]], &[]), pattern(0, &[&[1]], &[])])),
            ("the last of a block", both(cover(0, &[1], &[]), &far(63, &[&[0]]))),
            ("the first of a block", both(cover(0, &[1], &[]), &far(64, &[&[0]]))),
            ("the last of all", both(cover(0, &[1], &[]), &far(129, &[&[0]]))),
            ("a word that is not shortest", from_both_ends(&[0; 4], 2, 1)),
        ],
    }
}

/// The way along the line, which takes 3 letters, with lists of these horizons.
fn from_both_ends(word: &[u32], forwards: u32, backwards: u32) -> Case {
    let hints = |depth, horizon| Vec::from_iter((depth < horizon).then_some(depth + 1));
    let image = |depth| cover(depth, &[depth], &hints(depth, forwards));
    let preimage =
        |depth| pattern(depth, &[&Vec::from_iter(3 - depth..4)], &hints(depth, backwards));
    let images = Vec::from_iter((0..=forwards).map(image));
    let patterns = Vec::from_iter((0..=backwards).map(preimage));
    ask(LINE, WITHIN, &[3]).from(&[0]).word(word).images(&images).patterns(&patterns)
}

#[rustfmt::skip]
fn depth() -> Table {
    let both = |forwards, backwards| from_both_ends(&[0; 3], forwards, backwards);
    let images = |horizon| both(horizon, 0).with(|raw| raw.preimages = None);
    let patterns = |horizon| both(0, horizon).with(|raw| raw.images = None);
    let extend = |word| ask(LINE, EXTEND, &[3]).word(word).predecessors(&[set(0, &[3], &[])]);
    let none = || ask(STILL, WITHIN, &[0]);
    let and_open = |depth| images(2).with(|raw| raw.images.as_mut().unwrap().insert(3, cover(depth, &[0], &[])));
    Table {
        accepted: vec![
            ("no list, and a word of any length", reset(LINE).word(&[0; 9])),
            ("no patterns are closed", none().region(&[1])),
            ("images", images(2)),
            ("patterns", patterns(2)),
            ("the sum of two horizons", both(1, 1)),
            ("predecessors", extend(&[0])),
            ("a deeper item with no hints", and_open(DEEPEST)),
        ],
        rejected: vec![
            ("none, by an image with no hints", none().images(&[cover(0, &[1], &[])])),
            ("none, by a pattern with no hints", none().patterns(&[pattern(0, &[&[0]], &[])])),
            ("none, by a predecessor with no hints", ask(STILL, EXTEND, &[0]).predecessors(&[set(0, &[0], &[])])),
            ("none, with no hints at the greatest depth", none().images(&[cover(0, &[1], &[0]), cover(DEEPEST, &[2], &[])])),
            ("images end 1 early", images(1)),
            ("patterns end 1 early", patterns(1)),
            ("both end 1 early", both(1, 0)),
            ("predecessors end 1 early", extend(&[0, 0])),
            ("a later item with no hints is less deep", and_open(1)),
            ("a phrase counts its letters", images(2).phrases(&doublings(2), &[2])),
            ("2³² + 3 letters", images(2).phrases(&doublings(32), &[32, 1, 0])),
        ],
    }
}

#[test]
fn what_is_proved() {
    let found = |length, shortest| Proved { length: Some(length), shortest, witness: false };
    let none = |witness| Proved { length: None, shortest: false, witness };
    let pair = || ask(STILL, EXTEND, &[0, 1]);
    let and = |states| pair().complements(&[set(0, &[2], &[0]), set(0, states, &[1])]);
    for (case, proved) in [
        (reset(&[&[0]]).word(&[]), found(0, true)),
        (line_reset(), found(3, false)),
        (reset(LINE).phrases(&doublings(62), &[62, 0]), found((1 << 62) + 1, false)),
        (from_both_ends(&[0; 3], 1, 1), found(3, true)),
        (ask(MERGE, EXTEND, &[0, 2]).word(&[0]).complements(&[set(0, &[1], &[])]), found(1, true)),
        (ask(STILL, EXTEND, &[0, 1, 2]).complements(&[set(0, &[], &[0])]), none(false)),
        (and(&[]), none(false)),
        (and(&[0, 1]), none(true)),
        (and(&[0, 2]), none(false)),
        (and(&[2]), none(false)),
        (pair().predecessors(&[set(0, &[0, 1], &[0])]), none(false)),
        (and(&[0]).with(|raw| raw.goal = EXACTLY), none(false)),
    ] {
        assert_eq!(judge(&case.automaton, &case.raw), Ok(proved), "{:?}", case.raw);
    }
}

/// The decoder applies this rule too, so the verifier is asked on its own.
#[test]
fn rule_automaton_is_the_verifiers_too() {
    let Case { automaton: own, raw } = line_reset();
    let options = &Options::default();
    let certificate = AnswerCertificate::decode_with(&raw.bytes()[..], &own, options).unwrap();
    let result = reachcert::verify_answer(&automaton(&[&[3; 4]]), &certificate, options);
    assert!(matches!(result, Err(Error::Rejected(why)) if why.rule == Rule::Automaton));
}

/// The limit is out of reach of an automaton that the literal reading takes.
#[test]
fn rule_shape_limits_the_phrases() {
    let large = Automaton::from_fn(60_000, 1, |_, _| State(0)).unwrap();
    let asked = RawAnswer::new(&large, &Question::new(Goal::One));
    let verify = |count| {
        let word = Word { phrases: vec![[0, 0]; count], symbols: vec![1] };
        RawAnswer { word: Some(word), ..asked.clone() }.verify(&large)
    };
    assert_eq!(verify(64 + 1118).unwrap().length, Some(2));
    assert!(matches!(verify(64 + 1119), Err(Error::Rejected(why)) if why.rule == Rule::Shape));
}

/// Many small items name one large one, or lie in a large automaton. To pass over either for each
/// of them would take 10¹⁰ steps. The verifier reports its progress about every 2¹⁶ steps, so
/// that would be 10⁵ reports, where a few passes over the lists make a few dozen.
#[test]
fn a_none_is_checked_in_linear_time() {
    const STATES: u32 = 100_000;
    let still = Automaton::from_fn(STATES as usize, 1, |state, _| state).unwrap();
    let ask = |goal| {
        let raw = RawAnswer::new(&still, &Question::new(Goal::One));
        Case { automaton: still.clone(), raw: RawAnswer { goal, target: Some(vec![0]), ..raw } }
    };
    let but_the_last = Vec::from_iter(0..STATES - 1);
    let mut patterns = Vec::from_iter(but_the_last.iter().map(|&q| pattern(0, &[&[q]], &[0])));
    patterns[0] = pattern(0, &[&but_the_last], &[0]);
    let images = Vec::from_iter((1..STATES).map(|q| cover(0, &[q], &[q - 1])));
    let mut complements = Vec::from_iter((0..STATES).map(|q| set(0, &[q], &[q])));
    complements[0].set = Vec::from_iter(1..STATES);
    for case in [
        ask(WITHIN).patterns(&patterns),
        ask(WITHIN).images(&images),
        ask(EXTEND).complements(&complements),
    ] {
        let reports = Cell::new(0);
        let count_report = |_| {
            reports.set(reports.get() + 1);
            if reports.get() > 100 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let mut options = Options::default();
        options.progress = Some(&count_report);
        let certificate = AnswerCertificate::decode(&case.raw.bytes()[..], &still).unwrap();
        let proved = reachcert::verify_answer(&still, &certificate, &options);
        assert_eq!(proved.expect("the work is within its bound").length, None);
        assert!(reports.get() > 5, "the work was not reported");
    }
}
