//! For each rule and each of its messages, certificates that are accepted, and certificates that it
//! rejects in those words. The empty cases come first.

use reachcert::circuit::{
    Circuit, CircuitAnswer, CircuitCertificate, CircuitOutcome, CircuitQuestion, verify_circuit,
};
use reachcert::{Error, Options, Rule};

use crate::support::circuits::{netlist, wired};
use crate::support::initialization::check_answer;
use crate::support::literal_circuit::{broken_rules, judge};
use crate::support::raw_circuit::*;

/// A case of a checkpoint: its splits and its target.
type ToCheckpoint<'a> = (&'a [u32], u32);
/// A case of a group: its splits, its target and its sources.
type ToGroup<'a> = (&'a [[u32; 2]], u32, &'a [u32]);

const STRAIGHT: ToGroup<'_> = (&[], 0, &[0, 1]);

#[derive(Clone)]
pub struct Fixture {
    pub circuit: Circuit,
    pub raw: RawCircuit,
}

/// The certificate that claims nothing, for all latches and with all inputs driven.
pub fn about(circuit: Circuit) -> Fixture {
    let netlist = netlist(&circuit);
    Fixture { raw: RawCircuit::new(&netlist, &CircuitQuestion::new(&netlist).unwrap()), circuit }
}

fn nothing() -> Fixture {
    about(Circuit::default())
}

/// Each latch keeps its value, whatever the inputs do.
pub fn keeping(inputs: u32, latches: u32) -> Fixture {
    about(wired(inputs, latches, |_, _, latches| latches.to_vec()))
}

/// The latch takes the value of the input.
fn loading() -> Fixture {
    about(wired(1, 1, |_, inputs, _| inputs.to_vec()))
}

/// The input (variable 1) clears the latch (2), but a simulator does not see it. The gates are
/// `input AND latch` (3) and the next value (4).
fn clearing() -> Fixture {
    about(wired(1, 1, |gates, inputs, latches| {
        let clears = gates.and(inputs[0], latches[0]);
        vec![gates.and(latches[0], clears ^ 1)]
    }))
}

/// The input (variable 1) toggles the latch (2).
fn toggling() -> Fixture {
    about(wired(1, 1, |gates, inputs, latches| vec![gates.xor(inputs[0], latches[0])]))
}

/// The first latch keeps its value, and the second takes `input AND latch`, for a latch that
/// `which` names. The input is variable 1, and the gate is variable 4.
fn masking(which: usize) -> Fixture {
    about(wired(1, 2, |gates, inputs, latches| {
        vec![latches[0], gates.and(inputs[0], latches[which])]
    }))
}

/// A valid proof that `keeping(1, 1)` has no word.
fn stuck() -> Fixture {
    keeping(1, 1).group(&["0", "1"], &[STRAIGHT])
}

impl Fixture {
    pub fn with(mut self, change: impl FnOnce(&mut RawCircuit)) -> Self {
        change(&mut self.raw);
        self
    }

    pub fn roles(self, roles: &str) -> Self {
        self.with(|raw| raw.roles = roles.into())
    }

    pub fn asked(self, asked: &str) -> Self {
        self.with(|raw| raw.asked = asked.into())
    }

    /// The word, with these cases at power-up, and a last checkpoint with the state `end`.
    pub fn word(self, word: &[&str], cases: &[ToCheckpoint<'_>], end: &str) -> Self {
        let power_up = self.raw.checkpoints[0].state.clone();
        self.only_word(word).checkpoint(0, &power_up, cases).checkpoint(word.len() as u32, end, &[])
    }

    /// The word, and no checkpoint.
    pub fn only_word(mut self, word: &[&str]) -> Self {
        self.raw.word = word.iter().map(|&vector| vector.into()).collect();
        self.with(|raw| raw.checkpoints.clear())
    }

    pub fn checkpoint(self, time: u32, state: &str, cases: &[ToCheckpoint<'_>]) -> Self {
        let case =
            |&(splits, target): &ToCheckpoint<'_>| CheckpointCase { splits: splits.into(), target };
        let cases = cases.iter().map(case).collect();
        self.with(|raw| raw.checkpoints.push(Checkpoint { time, state: state.into(), cases }))
    }

    /// A run is a state, and after a space its inputs, unless those are the question's digits.
    pub fn group(self, runs: &[&str], cases: &[ToGroup<'_>]) -> Self {
        let run = |text: &&str| {
            let (state, inputs) = text.split_once(' ').unwrap_or((text, &self.raw.roles));
            Run { state: state.into(), inputs: inputs.into() }
        };
        let case = |&(splits, target, sources): &ToGroup<'_>| GroupCase {
            splits: splits.into(),
            target,
            sources: sources.into(),
        };
        let group =
            Group { runs: runs.iter().map(run).collect(), cases: cases.iter().map(case).collect() };
        self.with(|raw| raw.groups.push(group))
    }

    /// The answer, which the literal rules and brute force confirm.
    #[track_caller]
    fn answer(&self) -> CircuitAnswer {
        let answer = judge(&self.circuit, &netlist(&self.circuit), &self.raw).unwrap();
        check_answer(&self.circuit, &answer);
        answer
    }
}

/// Each fixture has a name: what it is allowed, or its defect.
type Named = Vec<(&'static str, Fixture)>;

struct Table {
    accepted: Named,
    /// For each message, the fixtures that get it.
    rejected: Vec<(&'static str, Named)>,
}

impl Table {
    fn check(self, rule: &str) {
        for (name, fixture) in self.accepted {
            println!("accepted: {name}");
            fixture.answer();
        }
        for (message, fixtures) in self.rejected {
            for (name, Fixture { circuit, raw }) in fixtures {
                println!("rejected: {name}");
                let netlist = &netlist(&circuit);
                assert!(broken_rules(&circuit, netlist, &raw).contains(&rule));
                let Err(Error::Rejected(why)) = raw.verify(netlist) else { panic!("{raw:?}") };
                assert!(why.rule.name() == rule && why.message.starts_with(message), "{why}");
            }
        }
    }
}

macro_rules! tables {
    ($($test:ident: $table:ident,)+) => {
        $(#[test]
        fn $test() {
            $table().check(stringify!($test).strip_prefix("rule_").unwrap());
        })+

        #[allow(dead_code, reason = "only the comparison with the proved checker needs them")]
        pub fn all_fixtures() -> impl Iterator<Item = Fixture> {
            let named = |table: Table| {
                table.accepted.into_iter().chain(table.rejected.into_iter().flat_map(|it| it.1))
            };
            [$($table()),+].into_iter().flat_map(named).map(|it| it.1)
        }
    };
}

tables! {
    rule_circuit: header,
    rule_question: question,
    rule_shape: shape,
    rule_inputs: inputs,
    rule_cases: cases,
    rule_span: span,
    rule_advance: advance,
    rule_differ: differ,
    rule_stay: stay,
}

fn header() -> Table {
    Table {
        accepted: vec![("the empty circuit", nothing()), ("its own circuit", loading())],
        rejected: vec![(
            "the certificate is for I = ",
            vec![
                ("an empty header", nothing().with(|raw| raw.digest = [0; 32])),
                ("more inputs", loading().with(|raw| raw.inputs += 1)),
                ("more latches", loading().with(|raw| raw.latches += 1)),
                ("more gates", loading().with(|raw| raw.gates += 1)),
                ("another circuit of the same size", Fixture { raw: stuck().raw, ..loading() }),
            ],
        )],
    }
}

fn question() -> Table {
    Table {
        accepted: vec![
            ("no latch is asked for", loading().asked("0")),
            ("every role", keeping(4, 2).roles("=x01").asked("01")),
        ],
        rejected: vec![(
            "it has not one entry for each input and each latch",
            vec![
                ("no inputs", loading().roles("")),
                ("no latches", loading().asked("")),
                ("an input too many", loading().roles("==")),
                ("a latch too many", loading().asked("11")),
            ],
        )],
    }
}

fn shape() -> Table {
    let load = |word: &[&str], cases: &[ToCheckpoint<'_>], end| loading().word(word, cases, end);
    let runs = |runs: &[&str]| keeping(1, 1).group(runs, &[STRAIGHT]);
    let cases = |cases: &[ToGroup<'_>]| keeping(1, 1).group(&["0", "1"], cases);
    let contradictory = |target, sources| cases(&[(&[[0, 0]], 0, &[0, 1]), (&[], target, sources)]);
    let split = |split| cases(&[(&[split], 0, &[0, 1]), STRAIGHT]);
    Table {
        accepted: vec![
            ("empty vectors and states", nothing().word(&["", ""], &[(&[], 1)], "")),
            ("a split on the last variable", load(&["1"], &[(&[2], 1), (&[], 1)], "1")),
            ("a split on the last variable of the last run", split([1, 2])),
        ],
        rejected: vec![
            (
                "a vector has not one digit an input",
                vec![
                    ("an empty vector", load(&[""], &[(&[], 1)], "x")),
                    ("a long vector, and not the first", load(&["1", "11"], &[(&[], 1)], "1")),
                ],
            ),
            (
                "a state has not one digit a latch",
                vec![
                    ("an empty end state", load(&["1"], &[(&[], 1)], "")),
                    ("a long end state", load(&["1"], &[(&[], 1)], "11")),
                ],
            ),
            ("a checkpoint has the digit =", vec![("at the end", load(&["1"], &[(&[], 1)], "="))]),
            (
                "a checkpoint is past the word",
                vec![("past the empty word", loading().checkpoint(1, "x", &[]))],
            ),
            (
                "in checkpoint 0, a split is on a variable that does not exist",
                vec![("the next variable", load(&["1"], &[(&[3], 1), (&[], 1)], "1"))],
            ),
            (
                "in checkpoint 0, a case has a number that is out of range",
                vec![
                    ("the next checkpoint", load(&["1"], &[(&[], 2)], "1")),
                    ("in a contradictory case", load(&["1"], &[(&[1], 2), (&[], 1)], "1")),
                ],
            ),
            (
                "in group 0, a state has not one digit a latch",
                vec![("an empty state", runs(&["0", ""])), ("a long state", runs(&["00", "1"]))],
            ),
            (
                "in group 0, a vector has not one digit an input",
                vec![("no inputs", runs(&["0", "1 "])), ("many inputs", runs(&["0 ==", "1"]))],
            ),
            (
                "in group 0, a run has not one source",
                vec![
                    ("no source", cases(&[(&[], 0, &[])])),
                    ("one source", cases(&[(&[], 0, &[0])])),
                    ("three sources", cases(&[(&[], 0, &[0, 1, 1])])),
                    ("in a contradictory case", contradictory(0, &[])),
                ],
            ),
            (
                "in group 0, a split is on a variable that does not exist",
                vec![("the next variable", split([0, 3]))],
            ),
            (
                "in group 0, a case has a number that is out of range",
                vec![
                    ("the next group", cases(&[(&[], 1, &[0, 1])])),
                    ("the next run as a source", cases(&[(&[], 0, &[0, 2])])),
                    ("the next run in a split", split([2, 1])),
                    ("the target of a contradictory case", contradictory(1, &[0, 1])),
                    ("a source of a contradictory case", contradictory(0, &[2, 1])),
                ],
            ),
        ],
    }
}

fn inputs() -> Table {
    let word = |roles, vector| keeping(1, 1).roles(roles).word(&[vector], &[(&[], 1)], "x");
    let run = |roles, run| keeping(1, 1).roles(roles).group(&["0", run], &[STRAIGHT]);
    Table {
        accepted: vec![
            ("the word leaves a driven input open", word("=", "x")),
            ("the word sets a driven input", word("=", "0")),
            ("the word leaves a free input open", word("x", "x")),
            ("the word repeats a held input", word("1", "1")),
            ("a run leaves a free input open", run("x", "1 x")),
            ("a run sets a free input", run("x", "1 1")),
            ("a run repeats a held input", run("0", "1 0")),
        ],
        rejected: vec![
            (
                "a vector does not keep to the question",
                vec![
                    ("the word has =", word("=", "=")),
                    ("the word sets a free input", word("x", "0")),
                    ("the word changes a held input", word("1", "0")),
                    ("the word leaves a held input open", word("0", "x")),
                ],
            ),
            (
                "in group 0, a vector does not keep to the question",
                vec![
                    ("a run sets a driven input", run("=", "1 0")),
                    ("a run has a driven input of its own", run("=", "1 x")),
                    ("a run has = for a free input", run("x", "1 =")),
                    ("a run changes a held input", run("0", "1 1")),
                    ("a run leaves a held input open", run("1", "1 x")),
                ],
            ),
        ],
    }
}

fn cases() -> Table {
    let word = |splits: &[&[u32]]| {
        loading().word(&["1"], &Vec::from_iter(splits.iter().map(|&it| (it, 1))), "1")
    };
    let group = |cases: &[ToGroup<'_>]| stuck().group(&["0", "1"], cases);
    Table {
        accepted: vec![
            ("one case without a split", word(&[&[]])),
            ("a split within the first branch", word(&[&[1, 2], &[], &[]])),
            ("a split within the second branch", word(&[&[1], &[2], &[]])),
            ("a whole tree of depth 2", word(&[&[1, 2], &[], &[2], &[]])),
            ("a variable twice", word(&[&[2, 2], &[], &[2], &[]])),
        ],
        rejected: vec![
            (
                "in checkpoint 0, a case is missing",
                vec![
                    ("no case", word(&[])),
                    ("one value of a split", word(&[&[2]])),
                    ("the outer split is left open", word(&[&[1, 2], &[]])),
                    ("the inner split is left open", word(&[&[1], &[2]])),
                ],
            ),
            (
                "in checkpoint 0, a case follows the last one",
                vec![
                    ("two cases without a split", word(&[&[], &[]])),
                    ("a second tree", word(&[&[2], &[], &[2], &[]])),
                ],
            ),
            (
                "in group 1, a case is missing",
                vec![("no case", group(&[])), ("one value", group(&[(&[[0, 1]], 0, &[0, 1])]))],
            ),
            ("in group 1, a case follows the last one", vec![("two", group(&[STRAIGHT; 2]))]),
        ],
    }
}

fn span() -> Table {
    let word = |word: &[&str]| keeping(1, 1).only_word(word);
    Table {
        accepted: vec![
            ("the empty word, with one checkpoint", word(&[]).checkpoint(0, "x", &[])),
            ("a word that sets nothing", keeping(1, 1).word(&["0"], &[(&[], 1)], "x")),
        ],
        rejected: vec![
            (
                "there is no checkpoint",
                vec![
                    ("nor a word", word(&[])),
                    ("nor a latch", nothing().only_word(&[])),
                    ("but a group", stuck().only_word(&[])),
                ],
            ),
            (
                "it does not start at power-up",
                vec![
                    ("the empty word sets a latch", word(&[]).checkpoint(0, "0", &[])),
                    ("one latch of two", keeping(0, 2).only_word(&[]).checkpoint(0, "x1", &[])),
                    ("only the end", word(&["0"]).checkpoint(1, "x", &[])),
                    (
                        "a known start",
                        word(&["0"]).checkpoint(0, "1", &[(&[], 1)]).checkpoint(1, "1", &[]),
                    ),
                ],
            ),
            (
                "the last checkpoint is not the end of the word",
                vec![
                    ("only the start", word(&["0"]).checkpoint(0, "x", &[])),
                    (
                        "the word goes on",
                        loading()
                            .word(&["1"], &[(&[], 1)], "1")
                            .with(|it| it.word.push("0".into())),
                    ),
                    ("it has a case", word(&[]).checkpoint(0, "x", &[(&[], 0)])),
                ],
            ),
        ],
    }
}

fn advance() -> Table {
    let clear = |word: &[&str], cases: &[ToCheckpoint<'_>], end| clearing().word(word, cases, end);
    // From power-up to a checkpoint at time 1, and from that to the end.
    let by_way_of = |state, cases: &[ToCheckpoint<'_>], end| {
        let start = clearing().only_word(&["1", "0"]).checkpoint(0, "x", &[(&[2], 1), (&[], 1)]);
        start.checkpoint(1, state, cases).checkpoint(2, end, &[])
    };
    let unordered = |cases: &[ToCheckpoint<'_>]| {
        let start = loading().only_word(&["1"; 3]).checkpoint(0, "x", &[(&[], 2)]);
        start.checkpoint(2, "1", cases).checkpoint(1, "1", &[(&[], 1)]).checkpoint(3, "1", &[])
    };
    Table {
        accepted: vec![
            ("several steps at once", loading().word(&["0", "x", "1"], &[(&[], 1)], "1")),
            ("a target that knows less", loading().word(&["1"], &[(&[], 1)], "x")),
            ("a split on a latch", clear(&["1"], &[(&[2], 1), (&[], 1)], "0")),
            ("a split, and then a further step", clear(&["1", "x"], &[(&[2], 1), (&[], 1)], "0")),
            (
                "a split on a gate, with a contradictory case",
                clear(&["1"], &[(&[3, 2], 1), (&[], 1), (&[], 1)], "0"),
            ),
            ("a checkpoint on the way", by_way_of("0", &[(&[], 2)], "0")),
            ("checkpoints out of the order of time", unordered(&[(&[], 3)])),
        ],
        rejected: vec![
            (
                "in checkpoint 0, a case does not lead forward",
                vec![
                    ("the empty word", loading().word(&[], &[(&[], 1)], "x")),
                    ("to itself", loading().word(&["1"], &[(&[], 0)], "0")),
                    (
                        "in a contradictory case",
                        loading().word(&["1"], &[(&[1], 0), (&[], 1)], "1"),
                    ),
                ],
            ),
            (
                "in checkpoint 1, a case does not lead forward",
                vec![("back in time", unordered(&[(&[], 2)]))],
            ),
            (
                "in checkpoint 0, a case misses its target",
                vec![
                    ("the other value", loading().word(&["1"], &[(&[], 1)], "0")),
                    ("an input that is left open", loading().word(&["1", "x"], &[(&[], 1)], "1")),
                    ("true, but not without a split", clear(&["1"], &[(&[], 1)], "0")),
                    ("only in the first case", loading().word(&["x"], &[(&[1], 1), (&[], 1)], "1")),
                    ("only in the second case", clear(&["0"], &[(&[2], 1), (&[], 1)], "0")),
                    (
                        "a gate says nothing of its operands",
                        clear(&["1"], &[(&[3], 1), (&[], 1)], "0"),
                    ),
                    (
                        "a split is only about the first step",
                        loading().word(&["0", "x"], &[(&[1], 1), (&[], 1)], "0"),
                    ),
                ],
            ),
            (
                "in checkpoint 1, a case misses its target",
                vec![("it knows too little", by_way_of("x", &[(&[], 2)], "0"))],
            ),
        ],
    }
}

fn differ() -> Table {
    let group = |asked, runs: &[&str]| {
        let sources = Vec::from_iter(0..runs.len() as u32);
        keeping(0, 2).asked(asked).group(runs, &[(&[], 0, &sources)])
    };
    Table {
        accepted: vec![
            ("on the only asked latch", group("01", &["x1", "x0"])),
            ("between two later runs", group("11", &["xx", "0x", "1x"])),
        ],
        rejected: vec![
            (
                "in group 0, no asked latch has both a 0 and a 1",
                vec![
                    ("no run", group("11", &[])),
                    ("no latch", nothing().group(&["", ""], &[STRAIGHT])),
                    ("no asked latch", group("00", &["00", "11"])),
                    ("one run", group("11", &["01"])),
                    ("equal runs", group("11", &["01", "01"])),
                    ("0 against x", group("11", &["00", "xx"])),
                    ("1 against =", group("11", &["11", "=="])),
                    ("only on a latch that is not asked for", group("10", &["00", "01"])),
                ],
            ),
            (
                "in group 1, no asked latch has both a 0 and a 1",
                vec![(
                    "the runs merge into a group that allows it",
                    (loading().group(&["0", "1"], &[(&[], 1, &[0, 1])]))
                        .group(&["x", "="], &[(&[], 1, &[0, 1])]),
                )],
            ),
        ],
    }
}

fn stay() -> Table {
    const CROSSED: ToGroup<'_> = (&[], 0, &[1, 0]);
    let toggle = |roles, cases: &[ToGroup<'_>]| toggling().roles(roles).group(&["0", "1"], cases);
    let on_input = |run| toggle("=", &[(&[[run, 1]], 0, &[0, 1]), CROSSED]);
    let masked = |which, roles, runs: &[&str]| masking(which).roles(roles).group(runs, &[STRAIGHT]);
    // The runs of the second group continue those of the first that `sources` names.
    let regrouped = |runs: &[&str], sources: &[u32]| {
        let first = keeping(0, 2).group(runs, &[(&[], 1, sources)]);
        first.group(&["0x", "1="], &[(&[], 1, &[0, 1])])
    };
    Table {
        accepted: vec![
            ("a group that stays as it is", stuck()),
            ("runs that change places", toggle("1", &[CROSSED])),
            ("a split in the first run holds in the second", on_input(0)),
            (
                "a split in the second run, with contradictory cases",
                toggle(
                    "=",
                    &[(&[[1, 1], [0, 1]], 0, &[0, 1]), STRAIGHT, (&[[0, 1]], 0, &[0, 1]), CROSSED],
                ),
            ),
            ("= passes a gate", masked(1, "=", &["0x", "1="])),
            ("equal values pass a gate as =", masked(1, "1", &["0x", "1="])),
            ("a gate that is 0 in both runs", masked(0, "0", &["0x", "1="])),
            ("= in the first run", masked(1, "=", &["0=", "1="])),
            ("= between two later runs", regrouped(&["xx", "0=", "1="], &[1, 2])),
            ("= from equal values", regrouped(&["x1", "00", "10"], &[1, 2])),
            (
                "a free input parts two runs that continue one",
                loading().roles("x").group(&["0 0", "0 1", "1 x"], &[(&[], 0, &[0, 0, 1])]),
            ),
        ],
        rejected: vec![
            (
                "in group 0, a case misses its target",
                vec![
                    ("the runs merge", loading().roles("0").group(&["0", "1"], &[STRAIGHT])),
                    ("the runs change places", toggle("1", &[STRAIGHT])),
                    ("one source for both", keeping(0, 1).group(&["0", "1"], &[(&[], 0, &[1, 1])])),
                    ("true, but not without a split", toggle("=", &[STRAIGHT])),
                    ("only in the second case", toggle("=", &[(&[[0, 1]], 0, &[0, 1]), STRAIGHT])),
                    ("a split in the second run does not hold in the first", on_input(1)),
                    (
                        "a split on a free input holds in one run only",
                        toggle("x", &[(&[[0, 1]], 0, &[0, 1]), CROSSED]),
                    ),
                    ("= after a free input", masked(1, "x", &["0x", "1="])),
                    ("= after a latch that differs", masked(0, "=", &["0x", "1="])),
                    ("= after two operands that differ", masked(0, "x", &["0x", "1="])),
                    ("= from opposite values", regrouped(&["00", "11"], &[0, 1])),
                    ("= from opposite values, 1 first", regrouped(&["01", "10"], &[0, 1])),
                    ("= from two x", regrouped(&["0x", "1x"], &[0, 1])),
                    (
                        "= with a run that is not the new first",
                        regrouped(&["xx", "0x", "1="], &[1, 2]),
                    ),
                ],
            ),
            (
                "in group 1, a case misses its target",
                vec![("that no case leads to", stuck().group(&["1", "0"], &[STRAIGHT]))],
            ),
        ],
    }
}

/// The decoder applies the rule too, but a certificate in memory can meet any circuit.
#[test]
fn the_verifier_itself_compares_the_circuit() {
    let Fixture { circuit, raw } = stuck();
    let certificate = CircuitCertificate::decode(&raw.bytes()[..], &netlist(&circuit)).unwrap();
    let result = verify_circuit(&netlist(&loading().circuit), &certificate, &Options::default());
    assert!(matches!(result, Err(Error::Rejected(why)) if why.rule == Rule::Circuit));
}

#[test]
fn the_outcome_is_about_the_asked_latches() {
    let second_is_set = |asked| masking(0).asked(asked).word(&["0"], &[(&[], 1)], "x0");
    for (fixture, outcome, known) in [
        (nothing(), CircuitOutcome::Found, 0),
        (loading().asked("0"), CircuitOutcome::Found, 0),
        (loading(), CircuitOutcome::Unknown, 0),
        (second_is_set("01"), CircuitOutcome::Found, 1),
        (second_is_set("11"), CircuitOutcome::Unknown, 1),
        (second_is_set("11").group(&["0x", "1x"], &[STRAIGHT]), CircuitOutcome::None, 1),
    ] {
        let answer = fixture.answer();
        assert_eq!((answer.outcome, answer.known()), (outcome, known));
    }
}

#[test]
fn needless_cases_do_not_hide_that_a_simulator_agrees() {
    let by_cases = |fixture: Fixture, end| fixture.word(&["1"], &[(&[2], 1), (&[], 1)], end);
    assert!(by_cases(loading(), "1").answer().three_valued);
    assert!(by_cases(clearing(), "x").answer().three_valued);
    assert!(!by_cases(clearing(), "0").answer().three_valued);
}

#[test]
fn the_apart_states_lie_within_the_first_group() {
    let fixture = keeping(0, 6).group(&["01x=01", "1====x"], &[STRAIGHT]);
    assert_eq!(fixture.answer().apart_states, ["010001", "110000"]);
}

#[test]
fn the_apart_latches_serve_every_group_and_are_reused() {
    let own = |fixture: Fixture, runs: &[&str; 2]| {
        let number = fixture.raw.groups.len() as u32;
        fixture.group(runs, &[(&[], number, &[0, 1])])
    };
    let groups = [["xx0x", "xx1x"], ["x00x", "x11x"], ["0xxx", "1xxx"]];
    assert_eq!(groups.iter().fold(keeping(0, 4), own).answer().apart_latches, [0, 2]);
}
