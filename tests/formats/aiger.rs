//! AIGER: its syntax, what its states and letters are, and its limits.

use std::cell::Cell;
use std::ops::ControlFlow;

use reachcert::circuit::Circuit;
use reachcert::formats::{Setting, read_circuit};
use reachcert::{ErrorKind, Letter};

use crate::support::cancelling::assert_each_report_cancels;
use crate::*;

/// A latch that toggles while `run` is 1, and is cleared while it is 0.
const TOGGLE: &str = "aag 3 1 1 0 1\n2\n4 6\n6 2 5\ni0 run\nl0 q\n";
const TOGGLE_TABLE: &str = "0 1 | 0: 0 1 | 1: 0 0";

/// Two latches that swap their values, start at `10`, and must always differ.
const ONE_HOT: &str = "aag 5 0 2 0 2 0 2\n2 4 1\n4 2\n7\n9\n6 2 4\n8 3 5\n";

fn any_state() -> ReadOptions {
    options(|it| it.any_state = true)
}

fn holding(inputs: &[(&str, bool)]) -> ReadOptions {
    options(|it| it.hold = inputs.iter().map(|&(name, value)| (name.into(), value)).collect())
}

/// Each of `loaded` latches loads an input of its own, and each of `kept` keeps its value.
fn registers(loaded: u32, kept: u32, is_initialised: bool) -> String {
    let latch = |at: u32| {
        let own = 2 * (1 + loaded + at);
        let next = if at < loaded { 2 * (1 + at) } else { own };
        format!("{next} {}\n", if is_initialised { 0 } else { own })
    };
    let header = format!("aig {} {loaded} {} 0 0\n", 2 * loaded + kept, loaded + kept);
    header + &String::from_iter((0..loaded + kept).map(latch))
}

#[test]
fn every_section_of_both_encodings_is_read() {
    let properties = "4\n5\n1\n2\n1\n6\n7\n2\n3\n";
    let symbols = "l0 q\no0 out\nb0 bad\nc0 fine\nj1 just\nf0 fair\ni0 run\nc\nany\0thing";
    assert_reads(TOGGLE, TOGGLE_TABLE);
    assert_reads(TOGGLE.replace('\n', "\r\n"), TOGGLE_TABLE);
    assert_reads(format!("\u{feff}{TOGGLE}\n"), TOGGLE_TABLE);
    assert_reads(
        format!("aag 3 1 1 1 1 1 1 2 1\n2\n4 6 0\n{properties}6 2 5\n{symbols}"),
        TOGGLE_TABLE,
    );
    assert_reads(format!("aig 3 1 1 1 1 1 1 2 1\n6\n{properties}\x01\x03{symbols}"), TOGGLE_TABLE);
    assert_reads("aig 3 1 1 0 1\n6\n\x01\x03cn\0\0\0\x02t\0", TOGGLE_TABLE);
    assert_reads("aag 0 0 0 0 0\n", "- | -: -");
    assert_eq!(read_one(TOGGLE, &ReadOptions::default()).format(), Format::Aiger);
}

#[test]
fn a_state_may_be_called_aag() {
    assert_reads("aag 0 1\n1 0 aag\n", "0 | 1: aag | aag: 1");
}

#[test]
fn a_malformed_file_gets_its_line_and_cause() {
    for (file, expected) in [
        (&b"aag 1 0 1\n"[..], "line 1: expected a space and another number for the header"),
        (b"aag 0 0 0 0 0 0 0 0 0 0\n", "line 1: expected the end of the line"),
        (b"aag 4294967296 0 0 0 0\n", "line 1: the header has a number over"),
        (b"aag 2147483648 0 0 0 0\n", "line 1: the greatest variable"),
        (b"aag 1 1 1 0 0\n2\n4 2\n", "line 1: the header counts 2"),
        (b"aig 2 1 0 0 0\n", "line 1: the header counts 1"),
        (b"aag 1 1 0 0 0\n3\n", "line 2: only an even literal"),
        (b"aag 1 1 0 0 0\n0\n", "line 2: only an even literal"),
        (b"aag 2 1 1 0 0\n2\n2 2\n", "line 3: the literal 2 is defined twice"),
        (b"aag 1 0 1 0 0\n2 4\n", "line 2: the literal 4 is beyond"),
        (b"aag 2 0 1 0 0\n2 5\n", "line 2: the literal 5 is not defined"),
        (b"aag 2 0 1 2 0\n2 2\n2\n4\n", "line 4: the literal 4 is not defined"),
        (b"aag 2 0 1 1 0 0 1\n2 2\n2\n4\n", "line 4: the literal 4 is not defined"),
        (b"aag 1 0 1 0 0\n2 2 3\n", "line 2: the initial value is 3"),
        (b"aig 2 1 1 0 0\n2 2\n", "line 2: the initial value is 2"),
        (b"aag 2 0 0 0 2\n2 4 1\n4 1 3\n", "line 3: the gate 4 depends on itself"),
        (b"aig 1 0 0 0 1\n\0\0", "at byte 14, the gate 2 depends on itself"),
        (b"aig 1 0 0 0 1\n\x01\x02", "at byte 15, the gate 2 has an operand below 0"),
        (b"aig 1 0 0 0 1\n\x81\x80\x80\x80\x80\0\0", "more than five bytes"),
        (b"aig 1 0 1 0 0\r\n3\r\n", "line 1: expected the end of the line"),
        (b"aag 1 1 0 0 0\n2\n4 2 2\n", "line 3: expected a symbol or `c`"),
        (b"aag 1 1 0 0 0\n2\ni1 x\n", "line 3: there is no input 1"),
        (b"aag 1 1 0 0 0\n2\ni0 x\ni0 y\n", "line 4: input 0 is named twice"),
        (b"aag 1 0 1 0 0 0 1\n2 2\n2\n", "the constraints rule out every start"),
    ] {
        assert_refused(file, expected);
    }
    assert_refused_with(&as_format(Format::Aiger), "p a q\n", "starts with `aag` or `aig`");
}

#[test]
fn a_file_that_is_cut_before_its_symbols_is_refused() {
    for file in ["aag 10 1 1 0 1\n2\n4 20\n20 2 5\n", "aig 3 1 1 0 1\n6\n\x01\x03"] {
        assert_reads(file, TOGGLE_TABLE);
        for end in 4..file.len() {
            assert_refused_with(&as_format(Format::Aiger), &file[..end], "the file");
        }
    }
}

#[test]
fn a_header_reserves_nothing() {
    for file in [
        "aag 2000000000 1000000000 0 0 1000000000\n",
        "aig 2000000000 0 1000000000 0 1000000000\n",
        "aig 2000000000 0 0 0 2000000000\n",
        "aig 0 0 0 4000000000 0 4000000000 4000000000 4000000000\n",
    ] {
        assert_refused(file, "line 2: ");
    }
    assert_refused("aig 2000000000 2000000000 0 0 0\n", "inputs are over the limit");
    assert_reads("aag 2000000000 0 1 0 0\n4000000000 4000000001\n", "- | 0: 1 | 1: 0");
}

#[test]
fn the_automaton_says_which_states_it_has() {
    let reachable = "states that are reachable from the initial";
    let (plain, any) = (ReadOptions::default(), any_state());
    for (file, options, scope) in [
        (registers(3, 2, true), &plain, format!("the 8 of 32 {reachable} state")),
        (registers(3, 2, false), &plain, format!("the 32 of 32 {reachable} states")),
        (registers(1, 99, true), &plain, format!("the 2 of 2^100 {reachable} state")),
        (registers(3, 2, true), &any, "all 32 states".into()),
        (ONE_HOT.into(), &plain, format!("the 2 of 4 {reachable} state within the constraints")),
        (ONE_HOT.into(), &any, "the 2 of 4 states that can meet the constraints".into()),
    ] {
        assert_eq!(read_one(file, options).circuit().unwrap().scope(), scope);
    }
}

#[test]
fn a_value_that_breaks_the_constraints_under_every_input_is_no_state() {
    assert_reads_with(&any_state(), ONE_HOT, "- | 01: 10 | 10: 01");
    // The latch loads the input, and must be 0.
    let file = "aag 2 1 1 0 0 0 1\n2\n4 2\n5\n";
    let error = refusal(file, &ReadOptions::default());
    assert_eq!(
        (error.kind(), error.remedy()),
        (ErrorKind::Partial, Some(Setting::Complete.into()))
    );
    assert_eq!(error.place().letter_name.as_deref(), Some("1"));
    let sink = options(|it| it.complete = Some(Completion::Sink));
    assert_reads_with(&sink, file, "0 1 | 0: 0 sink | sink: sink sink");
    assert_reads_with(&completing(), file, "0 | 0: 0");
}

#[test]
fn an_input_that_no_latch_depends_on_costs_nothing() {
    let zeros = "0".repeat(999);
    let expected = format!("0{zeros} 1{zeros} | 0: 0 1 | 1: 0 1");
    assert_reads("aig 1002 1000 1 1 1\n2\n2004\n\x04\x02", &expected);
}

#[test]
fn inputs_are_held_by_symbol_or_position() {
    assert_reads_with(&holding(&[("run", true)]), TOGGLE, "1 | 0: 1 | 1: 0");
    assert_reads_with(&holding(&[("i0", false)]), TOGGLE, "0 | 0: 0");
    let named = read_one(registers(2, 0, true) + "i1 test\nl0 a b\n", &holding(&[("i1", true)]));
    let circuit = named.circuit().unwrap();
    assert!(circuit.input_names().eq(["i0", "test"]) && circuit.latch_names().eq(["a b", "l1"]));
    assert!(circuit.hold().eq([("test".into(), true)]));

    let twins = registers(2, 0, true) + "i0 x\ni1 x\n";
    for (file, hold, expected) in [
        (TOGGLE, &[("i1", true)][..], r#"no input "i1"; the inputs are "run""#),
        (TOGGLE, &[("run", true), ("i0", false)], "at both 0 and 1"),
        (&twins, &[("x", true)], "both i0 and i1"),
        ("p a p\n", &[("a", true)], "only aiger"),
    ] {
        let error = refusal(file, &holding(hold));
        assert_eq!(error.kind(), ErrorKind::InvalidArgument);
        assert!(error.to_string().contains(expected), "{error}");
    }
}

#[test]
fn a_chosen_letter_is_a_vector_that_agrees_with_the_held_inputs() {
    for name in ["0", "11", "x"] {
        let mut options = holding(&[("run", true)]);
        options.letters = Some(vec![name.into()]);
        assert_refused_with(&options, TOGGLE, "there is no letter");
    }
}

#[test]
fn a_pattern_stands_for_the_states_that_match_it() {
    let named = read_one(registers(3, 1, true), &ReadOptions::default());
    let matching = |pattern| {
        let name = |state: reachcert::State| named.state_names().get(state.index()).unwrap();
        Some(Vec::from_iter(named.states_matching(pattern)?.map(name)).join(" "))
    };
    assert_eq!(matching("1x0x").unwrap(), "1000 1100");
    assert_eq!(matching("0110").unwrap(), "0110");
    assert_eq!(matching("xxx1").unwrap(), "");
    assert_eq!([matching("1x0"), matching("1-0x"), matching("")], [None, None, None]);
    assert!(read_one("0 a 0\n", &ReadOptions::default()).states_matching("x").is_none());

    let sink = options(|it| it.complete = Some(Completion::Sink));
    let with_sink = read_one("aag 2 1 1 0 0 0 1\n2\n4 2\n5\n", &sink);
    assert_eq!(with_sink.states_matching("x").unwrap().count(), 1);
}

#[test]
fn a_stimulus_has_a_vector_a_line() {
    let stimulus = |file: &str, word: &[Letter]| {
        let mut written = Vec::new();
        read_one(file, &ReadOptions::default()).write_stimulus(word, &mut written).ok()?;
        String::from_utf8(written).ok()
    };
    assert_eq!(stimulus(&registers(2, 0, true), &[Letter(2), Letter(1)]).unwrap(), "10\n01\n.\n");
    assert_eq!(stimulus(ONE_HOT, &[Letter(0)]).unwrap(), "\n.\n");
    assert_eq!([stimulus(TOGGLE, &[Letter(2)]), stimulus("p a p\n", &[])], [None, None]);
}

#[test]
fn too_large_a_circuit_is_refused_after_little_work() {
    let small = options(|it| it.max_transitions = 1 << 10);
    let plain = ReadOptions::default();
    for (file, options, expected, remedy) in [
        (registers(0, 40, false), &plain, "can start in 2^40 states", None),
        (registers(0, 29, true), &any_state(), "2^29 states", Some(Setting::MaxTransitions)),
        (registers(70, 0, true), &plain, "2^70 input vectors", Some(Setting::Hold)),
        (registers(8, 16, false), &plain, "16777216 states times 17 or more", Some(Setting::Hold)),
        (registers(6, 0, true), &small, "64 states times 17 or more", Some(Setting::Hold)),
    ] {
        let reports = Cell::new(0);
        let count = |_| {
            reports.set(reports.get() + 1);
            ControlFlow::Continue(())
        };
        let mut watching = Options::default();
        watching.progress = Some(&count);
        let error = read_with(file.as_bytes(), options, &watching).unwrap_err();
        assert_eq!((error.kind(), error.remedy()), (ErrorKind::TooLarge, remedy.map(Into::into)));
        assert!(error.to_string().contains(expected), "{error}");
        assert!(reports.get() < 20, "{} reports before {error}", reports.get());
    }
}

#[test]
fn reading_stops_at_whichever_report_cancels_it() {
    let mut file = registers(7, 3, false);
    file = file.replacen(" 16\n", " 0\n", 1);
    assert_each_report_cancels(|options| {
        Ok(read_with(file.as_bytes(), &ReadOptions::default(), options).map(drop)?)
    });
}

#[test]
fn a_long_chain_of_gates_in_reverse_fits_a_small_stack() {
    let mut circuit = Circuit::default();
    let last = 100_000;
    circuit.inputs = vec![2];
    circuit.latches = vec![[4, 2 * last, 0]];
    circuit.gates = (4..=last).rev().map(|gate| [2 * gate, 2 * gate - 2, 2]).collect();
    circuit.gates.push([6, 2, 5]);
    let read = move || read_circuit(&circuit, &ReadOptions::default(), &Options::default());
    let thread = std::thread::Builder::new().stack_size(128 << 10).spawn(read).unwrap();
    assert_eq!(table(&thread.join().unwrap().unwrap()), TOGGLE_TABLE);
}

#[test]
fn an_error_in_memory_names_the_part() {
    let refusal = |circuit: &Circuit| {
        let error =
            read_circuit(circuit, &ReadOptions::default(), &Options::default()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidArgument);
        error.to_string()
    };
    let mut circuit = Circuit::default();
    circuit.gates = vec![[2, 1, 1], [4, 2, 7]];
    assert_eq!(refusal(&circuit), "gate 1: the literal 7 is not defined");
    circuit.inputs = vec![6];
    circuit.input_names.insert(1, "reset".into());
    assert_eq!(refusal(&circuit), "input 1: it has a name, but does not exist");
}
