//! Putting a question by the names of signals, and demanding it of an answer.

use reachcert::circuit::InputRole::{Driven, Free, Held};
use reachcert::circuit::{CircuitOutcome, CircuitQuestion, Netlist};
use reachcert::{Error, Result, Rule};

use super::netlist::read;
use crate::support::raw_circuit::RawCircuit;

const NO_NAMES: &[&str] = &[];

fn design() -> Netlist {
    let inputs = "i0 rst\ni1 data[0]\ni2 data[1]\n";
    read(format!("aig 7 4 3 0 0\n2\n4\n6\n{inputs}l0 busy\nl1 ram[0][0]\nl2 ram[1][0]\n"))
}

fn whole() -> CircuitQuestion {
    CircuitQuestion::new(&design()).unwrap()
}

#[track_caller]
fn assert_invalid(result: Result<impl std::fmt::Debug>, expected: &str) {
    match result {
        Err(Error::InvalidArgument(message)) => assert!(message.contains(expected), "{message}"),
        other => panic!("{other:?}, not {expected:?}"),
    }
}

#[test]
fn a_new_question_drives_all_inputs_and_asks_for_all_latches() {
    assert_eq!((whole().input_roles, whole().asked_latches), (vec![Driven; 4], vec![true; 3]));
}

#[test]
fn latches_are_asked_for_by_name() {
    let asked = |names: &[&str]| whole().with_latches(&design(), names).map(|it| it.asked_latches);
    assert_eq!(asked(NO_NAMES).unwrap(), [false; 3]);
    assert_eq!(asked(&["ram"]).unwrap(), [false, true, true]);
    assert_eq!(asked(&["b*", "l2", "busy"]).unwrap(), [true, false, true]);
    assert_invalid(asked(&["busy", "rst"]), "there is no latch");
}

#[test]
fn inputs_that_are_not_driven_are_free() {
    let roles = |names: &[&str]| whole().with_drive(&design(), names).map(|it| it.input_roles);
    assert_eq!(roles(NO_NAMES).unwrap(), [Free; 4]);
    assert_eq!(roles(&["data", "i3"]).unwrap(), [Free, Driven, Driven, Driven]);
    assert_invalid(roles(&["busy"]), "there is no input");
}

#[test]
fn a_held_input_stays_held_in_either_order() -> Result<()> {
    let design = &design();
    let hold = |question: CircuitQuestion| question.with_hold(design, "data", true);
    let drive = |question: CircuitQuestion| question.with_drive(design, &["rst", "data[0]"]);
    for question in [hold(drive(whole())?)?, drive(hold(whole())?)?, hold(drive(hold(whole())?)?)?]
    {
        assert_eq!(question.input_roles, [Driven, Held(true), Held(true), Free]);
    }
    assert_invalid(hold(whole())?.with_hold(design, "data[1]", false), "held at both 0 and 1");
    assert_invalid(whole().with_hold(design, "clock", false), "there is no input");
    Ok(())
}

#[test]
fn a_question_about_another_circuit_is_refused() {
    for other in [&read("aig 7 4 2 0 1\n2\n2\n\x02\x02"), &read("aig 8 5 3 0 0\n2\n2\n2\n")] {
        let expected = "the question is about 4 inputs and 3 latches";
        assert_invalid(whole().check(other), expected);
        assert_invalid(whole().with_latches(other, &["l0"]), expected);
        assert_invalid(whole().with_drive(other, &["i0"]), expected);
        assert_invalid(whole().with_hold(other, "i0", true), expected);
    }
}

#[test]
fn an_outcome_is_parsed_from_its_name() {
    assert_eq!("none".parse::<CircuitOutcome>().unwrap(), CircuitOutcome::None);
    let expected = r#"the circuit outcome is one of found, none, unknown, not "yes""#;
    assert_invalid("yes".parse::<CircuitOutcome>(), expected);
}

#[test]
fn an_answer_meets_the_demand_for_its_own_question_only() -> Result<()> {
    let design = &design();
    let questions = [
        whole(),
        whole().with_latches(design, &["busy"])?,
        whole().with_drive(design, &["rst"])?,
        whole().with_hold(design, "rst", false)?,
        whole().with_hold(design, "rst", true)?,
    ];
    for asked in &questions {
        let answer = RawCircuit::new(design, asked).verify(design)?;
        for demanded in &questions {
            match answer.demand(demanded) {
                Ok(()) => assert_eq!(demanded, asked),
                Err(Error::Rejected(why)) => {
                    assert!(why.rule == Rule::Question && demanded != asked)
                }
                Err(other) => panic!("{other}"),
            }
        }
    }
    Ok(())
}
