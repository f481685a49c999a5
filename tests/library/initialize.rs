//! The initialization of circuits, against brute force and circuits whose answer is evident.

use std::cell::RefCell;

use fastrand::Rng;
use reachcert::circuit::{
    Circuit, CircuitAnswer, CircuitOutcome, CircuitQuestion, InputRole, initialize,
};
use reachcert::{EngineRun, Error, Options};

use crate::support::cancelling::assert_cancels;
use crate::support::circuits::{Gates, netlist, next_state, random_circuit, values, wired};
use crate::support::initialization::{
    MOST_LATCHES, Problem, is_within, random_question, state_after,
};

/// Answers the question about the whole circuit, and tries the word on random runs.
fn answer(circuit: &Circuit) -> CircuitAnswer {
    answer_to(circuit, |_| (), &Options::default())
}

fn answer_to(
    circuit: &Circuit,
    ask: impl Fn(&mut CircuitQuestion),
    options: &Options<'_>,
) -> CircuitAnswer {
    let netlist = netlist(circuit);
    let mut question = CircuitQuestion::new(&netlist).unwrap();
    ask(&mut question);
    let (answer, _) = initialize(&netlist, &question, options).unwrap();
    assert_eq!(answer.question, question);

    let mut rng = Rng::with_seed(1);
    let mut sample = |cube: &str| -> String {
        cube.chars().map(|digit| if digit == 'x' { rng.digit(2) } else { digit }).collect()
    };
    for _ in 0..20 {
        let mut state = sample(&"x".repeat(circuit.latches.len()));
        for vector in &answer.word {
            state = next_state(circuit, &values(circuit, &state, &sample(vector)));
        }
        assert!(is_within(&state, &answer.state), "{state} {answer:?}");
    }
    answer
}

fn all_of(gates: &mut Gates, literals: &[u32]) -> u32 {
    literals.iter().fold(1, |all, &literal| gates.and(all, literal))
}

fn parity(gates: &mut Gates, literals: &[u32]) -> u32 {
    literals.iter().fold(0, |sum, &literal| gates.xor(sum, literal))
}

/// The next value of a counter that adds `carry`.
fn count(gates: &mut Gates, bits: &[u32], mut carry: u32) -> Vec<u32> {
    let next_of = |&bit: &u32| {
        let sum = gates.xor(bit, carry);
        carry = gates.and(bit, carry);
        sum
    };
    bits.iter().map(next_of).collect()
}

/// Each latch adds itself if `clear` holds, which three-valued simulation takes for x.
fn cleared_by_adding(gates: &mut Gates, clear: u32, latches: &[u32]) -> Vec<u32> {
    let next_of = |&latch: &u32| {
        let addend = gates.and(clear, latch);
        gates.xor(latch, addend)
    };
    latches.iter().map(next_of).collect()
}

fn shift(first: u32, latches: &[u32]) -> Vec<u32> {
    [&[first], &latches[..latches.len() - 1]].concat()
}

/// Černý's automaton on the values of some latches. Further latches, which only copy the input, can
/// make the circuit too large for a table.
fn cerny(bits: usize, padding: u32) -> Circuit {
    wired(1, bits as u32 + padding, |gates, inputs, latches| {
        let (own, padding) = latches.split_at(bits);
        let is_zero = all_of(gates, &Vec::from_iter(own.iter().map(|bit| bit ^ 1)));
        let moves = gates.or(inputs[0], is_zero);
        let mut next = count(gates, own, moves);
        next.extend(padding.iter().map(|_| inputs[0]));
        next
    })
}

#[test]
fn small_circuits_are_decided_as_brute_force_does_with_a_shortest_word() {
    let mut rng = Rng::with_seed(37);
    let mut found = 0;
    const PROBLEMS: usize = 600;
    for _ in 0..PROBLEMS {
        let problem = Problem::random(&mut rng, MOST_LATCHES);
        let (answer, _) =
            initialize(&problem.netlist, &problem.question, &Options::default()).unwrap();
        problem.check(&answer);
        let length = (answer.outcome == CircuitOutcome::Found).then_some(answer.word.len());
        assert_ne!(answer.outcome, CircuitOutcome::Unknown, "{problem:?}");
        assert_eq!(length, problem.least_length, "{problem:?}");
        found += usize::from(length.is_some());
    }
    assert!((PROBLEMS / 5..PROBLEMS * 4 / 5).contains(&found), "{found}");
}

#[test]
fn every_budget_gives_a_true_answer() {
    let mut rng = Rng::with_seed(38);
    let mut unknown = 0;
    for budget in (0..300).map(|step| step * step / 20) {
        let problem = Problem::random(&mut rng, 6);
        let options = Options::default().with_budget(budget);
        let (answer, _) = initialize(&problem.netlist, &problem.question, &options).unwrap();
        problem.check(&answer);
        unknown += usize::from(answer.outcome == CircuitOutcome::Unknown);
    }
    assert!((1..250).contains(&unknown), "{unknown}");
}

#[test]
fn words_for_larger_circuits_hold_on_random_runs() {
    let mut rng = Rng::with_seed(39);
    let options = Options::default().with_budget(200_000);
    let mut decided = 0;
    for _ in 0..100 {
        let (inputs, latches) = (rng.u32(1..12), rng.u32(10..60));
        let circuit = random_circuit(&mut rng, inputs, latches);
        let question = random_question(&mut rng, &netlist(&circuit));
        let answer = answer_to(&circuit, |asked| asked.clone_from(&question), &options);
        decided += usize::from(answer.outcome != CircuitOutcome::Unknown);
    }
    assert!(decided >= 80, "{decided}");
}

#[test]
fn a_word_has_only_the_inputs_that_matter() {
    let circuit = wired(30, 28, |gates, inputs, latches| {
        let data = latches.iter().zip(&inputs[1..]);
        data.map(|(&latch, &input)| {
            let toggled = gates.xor(latch, input);
            gates.and(inputs[0] ^ 1, toggled)
        })
        .collect()
    });
    assert_eq!(answer(&circuit).word, [format!("1{}", "x".repeat(29))]);
}

#[test]
fn a_reset_that_needs_forty_inputs_to_be_right_is_found() {
    let circuit = wired(40, 30, |gates, inputs, latches| {
        let key = Vec::from_iter((0..).zip(inputs).map(|(position, input)| input ^ (position % 2)));
        let reset = all_of(gates, &key);
        let first = gates.and(reset ^ 1, latches[0] ^ 1);
        shift(first, latches)
    });
    let answer = answer(&circuit);
    assert_eq!((answer.outcome, answer.word.len()), (CircuitOutcome::Found, 30));
    assert_eq!((answer.word[0].as_str(), answer.three_valued), ("10".repeat(20).as_str(), true));
}

#[test]
fn a_reset_that_three_values_cannot_show_is_proved_by_cases() {
    // The copies of the first latch make the circuit too large for a table.
    let circuit = wired(1, 40, |gates, inputs, latches| {
        [cleared_by_adding(gates, inputs[0], &latches[..4]), vec![latches[0]; 36]].concat()
    });
    let answer = answer(&circuit);
    assert_eq!((answer.outcome, answer.word.len()), (CircuitOutcome::Found, 2));
    assert!(!answer.three_valued);
}

#[test]
fn latches_whose_cases_would_multiply_are_set_one_at_a_time() {
    let circuit =
        wired(1, 40, |gates, inputs, latches| cleared_by_adding(gates, inputs[0], latches));
    let answer = answer_to(&circuit, |_| (), &Options::default().with_budget(1_000_000));
    assert_eq!((answer.outcome, answer.three_valued), (CircuitOutcome::Found, false));
}

#[test]
fn cernys_automaton_gets_its_published_length() {
    let answer = answer(&cerny(4, 0));
    assert_eq!((answer.outcome, answer.word.len()), (CircuitOutcome::Found, 15 * 15));
}

#[test]
fn small_circuits_that_mostly_permute_their_states_are_decided() {
    let mut rng = Rng::with_seed(41);
    let mut outcomes = Vec::new();
    for merges in [false, true].repeat(4) {
        let circuit = wired(2, 7, |gates, inputs, latches| {
            let mut next = latches.to_vec();
            for step in 0..21 {
                let own = next.remove(step % 7);
                let others = [inputs, &next].concat();
                let [a, b] = [(); 2].map(|()| rng.choice(&others).unwrap() ^ rng.u32(..2));
                let flips = gates.and(a, b);
                next.insert(step % 7, gates.xor(own, flips));
            }
            if merges {
                let clears = all_of(gates, &next[1..5]);
                next[0] = gates.and(next[0], clears ^ 1);
            }
            next
        });
        let answer = answer_to(&circuit, |_| (), &Options::default().with_budget(1_000_000));
        assert!(
            answer.outcome == CircuitOutcome::None
                || merges && answer.outcome == CircuitOutcome::Found
        );
        assert!(is_within(&state_after(&circuit, &answer.word), &answer.state));
        outcomes.push(answer.outcome);
    }
    assert!(outcomes.contains(&CircuitOutcome::Found), "{outcomes:?}");
}

#[test]
fn a_long_word_is_found_where_no_table_fits() {
    let options = Options::default().with_budget(4_000_000);
    let answer = answer_to(&cerny(4, 40), |_| (), &options);
    assert_eq!(answer.outcome, CircuitOutcome::Found);
    assert!(answer.word.len() >= 15 * 15);
}

#[test]
fn a_counter_without_a_reset_is_named_whatever_enables_it() {
    let circuit = wired(20, 64, |gates, inputs, latches| {
        let (control, counter) = latches.split_at(32);
        let enable = parity(gates, &[control, &inputs[1..]].concat());
        [shift(inputs[0], control), count(gates, counter, enable)].concat()
    });
    let answer = answer_to(&circuit, |_| (), &Options::default().with_budget(2_000_000));
    assert_eq!((answer.outcome, answer.known()), (CircuitOutcome::None, 32));
    assert!(answer.apart_latches.iter().all(|&latch| latch >= 32), "{answer:?}");
}

#[test]
fn a_register_that_loads_a_free_input_cannot_be_set() {
    let circuit = wired(2, 30, |gates, inputs, latches| {
        let mut next = Vec::from_iter(latches.iter().map(|&latch| gates.and(inputs[0] ^ 1, latch)));
        next[29] = inputs[1];
        next
    });
    assert_eq!(answer(&circuit).outcome, CircuitOutcome::Found);
    let free = |question: &mut CircuitQuestion| question.input_roles[1] = InputRole::Free;
    let answer = answer_to(&circuit, free, &Options::default());
    assert_eq!(
        (answer.outcome, answer.known(), &answer.apart_latches[..]),
        (CircuitOutcome::None, 29, &[29][..])
    );
}

#[test]
fn one_bit_of_a_feedback_register_is_never_known_although_any_two_states_can_agree_on_it() {
    let circuit =
        wired(0, 4, |gates, _, latches| shift(gates.xor(latches[2], latches[3]), latches));
    let one_bit = |question: &mut CircuitQuestion| question.asked_latches[1..].fill(false);
    let answer = answer_to(&circuit, one_bit, &Options::default());
    assert_eq!(answer.outcome, CircuitOutcome::None);
    assert!(answer.apart_states.len() > 2);
}

#[test]
fn a_large_circuit_with_a_reset_pin_needs_no_solver() {
    let mut rng = Rng::with_seed(40);
    let circuit = wired(8, 20_000, |gates, inputs, latches| {
        let next_of = |_| {
            let [a, b, c] = [(); 3].map(|()| rng.choice(latches).unwrap());
            let data = gates.choose(*a, *b, *c);
            gates.and(inputs[0], data)
        };
        (0..latches.len()).map(next_of).collect()
    });
    let engines = RefCell::new(Vec::new());
    let log = |run: &EngineRun| engines.borrow_mut().push(run.engine);
    let answer = answer_to(&circuit, |_| (), &Options::default().with_engine_log(&log));
    assert_eq!((answer.outcome, answer.word), (CircuitOutcome::Found, vec!["0xxxxxxx".to_owned()]));
    assert_eq!(engines.into_inner(), ["random vectors"]);
}

#[test]
fn the_search_is_repeatable_stops_when_told_and_fits_a_small_stack() {
    let search = || {
        let netlist = netlist(&cerny(3, 40));
        let question = CircuitQuestion::new(&netlist).unwrap();
        let run =
            |options: &Options<'_>| initialize(&netlist, &question, &options.with_budget(300_000));
        assert_eq!(run(&Options::default()).unwrap(), run(&Options::default()).unwrap());
        assert_cancels(50, run);
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(search).unwrap().join().unwrap();
}

#[test]
fn a_question_about_another_circuit_is_refused() {
    let question = CircuitQuestion::new(&netlist(&cerny(2, 0))).unwrap();
    let refusal = initialize(&netlist(&cerny(3, 0)), &question, &Options::default());
    assert!(matches!(refusal, Err(Error::InvalidArgument(_))));
}
