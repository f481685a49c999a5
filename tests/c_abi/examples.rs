//! The small programs of `c-examples/`.

use reachcert::Options;
use reachcert::circuit::{
    CircuitCertificate, CircuitOutcome, CircuitQuestion, Netlist, verify_circuit,
};

use crate::program::{Program, run};

#[test]
fn the_manual_shows_the_first_example_as_it_is() {
    let source = include_str!("../../c-examples/hello.c");
    assert!(std::fs::read_to_string("docs/c-abi.md").unwrap().contains(source));
    assert_eq!(Program::build("c-examples/hello.c").run(&[]), "verified: completely reachable\n");
}

#[test]
fn one_example_saves_a_certificate_and_another_verifies_it() {
    let certify = Program::build("c-examples/certify.c");
    let verify = Program::build("c-examples/verify.c");
    let saved = &certify.path("seven.cert");
    assert_eq!(certify.run(&["samples/seven.csv", saved]), "not completely reachable\n");
    assert_eq!(verify.run(&["samples/seven.csv", saved]), "verified: not completely reachable\n");
    let mixed_up = verify.outputs(&["samples/six.csv", saved], true);
    assert_eq!(mixed_up.map(|output| output.status.code()), [Some(1); 2]);
}

#[test]
fn an_example_prints_the_word_that_it_has_verified() {
    let verify = Program::build("c-examples/verify-reset.c");
    let (machine, proof) = (&verify.path("cerny.txt"), &verify.path("reset.cert"));
    let program = |arguments: &[&str]| {
        run(std::process::Command::new(env!("CARGO_BIN_EXE_reachcert")).args(arguments))
    };
    // Cerny's word for 20 states is longer than a piece that the example reads.
    let rows = (0..20).map(|state| format!("{} {}\n", (state + 1) % 20, state.max(1)));
    std::fs::write(machine, format!("2 20\n{}", String::from_iter(rows))).unwrap();
    program(&["reset", machine, "--shortest", "-o", proof]);
    let word = format!(" b{}", format!("{} b", " a".repeat(19)).repeat(18));
    let report = format!("verified: a word of length 361 takes every state to 1\nword:{word}\n");
    assert_eq!(verify.run(&[machine, proof]), report);

    program(&["reset", machine, "--from", "0,1", "-o", proof]);
    let another_question = verify.outputs(&[machine, proof], true);
    assert_eq!(another_question.map(|output| output.status.code()), [Some(1); 2]);
}

#[test]
fn the_model_checker_prints_a_word_and_a_witness() {
    let report = Program::build("c-examples/model-checker.c").run(&[]);
    let yes = "90 degrees: 8 poses, completely reachable\n  to leave every part face up: fence ";
    let no = "180 degrees: 8 poses, not completely reachable\n  \
        no actions rule out exactly these poses: 0/down 0/up 180/down 180/up\n";
    assert!(report.contains(yes) && report.contains(no), "{report}");
}

#[test]
fn the_model_checker_hands_over_two_files_that_verify() {
    let checker = Program::build("c-examples/model-checker.c");
    let (table, proof) = (&checker.path("feeder.json"), &checker.path("feeder.cert"));
    checker.run(&[table, proof]);
    let report = Program::build("c-examples/verify.c").run(&[table, proof]);
    assert!(report.contains("completely reachable") && !report.contains("not"), "{report}");
}

#[test]
fn an_example_finds_the_latch_that_lacks_a_reset() -> Result<(), Box<dyn std::error::Error>> {
    let initialize = Program::build("c-examples/initialize.c");
    let (circuit, proof) = (&initialize.path("out.aig"), &initialize.path("out.cert"));
    let report = initialize.run(&[circuit, proof]);

    let options = &Options::default();
    let netlist = Netlist::read(std::fs::File::open(circuit)?, options)?;
    let certificate = CircuitCertificate::decode(std::fs::File::open(proof)?, &netlist)?;
    let answer = verify_circuit(&netlist, &certificate, options)?;
    answer.demand(&CircuitQuestion::new(&netlist)?.with_drive(&netlist, &["i0"])?)?;
    assert_eq!(answer.outcome, CircuitOutcome::None);
    // `done` is 0 only if the reset was high in the step before the last, and `busy` in the last.
    assert!(answer.word.ends_with(&["1x".into(), "1x".into()]));

    let names = ["busy", "done", "parity"];
    let apart = Vec::from_iter(answer.apart_latches.iter().map(|&latch| names[latch]));
    let expected = format!(
        "verified: the reset pin cannot set every latch\n\
        power-up states that never merge: {}\n\
        latches that keep them apart: {}\n\
        word: {}\n\
        it sets 2 of 3 latches: busy=0 done=0 parity=x\n",
        answer.apart_states.join(" "),
        apart.join(" "),
        answer.word.join(" ")
    );
    assert!(report == expected && apart.contains(&"parity"), "{report}");
    Ok(())
}

#[test]
fn the_cpp_example_prints_cernys_word() {
    let report = Program::build("c-examples/cmake/reset.cpp").run(&[]);
    assert_eq!(report, "verified: completely reachable\nreset word: baaabaaab\n");
}
