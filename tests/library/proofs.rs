//! Every answer gets a certificate, of about the size that its cause needs.

use reachcert::families::Family;
use reachcert::paper::{WitnessTest, test_witness};
use reachcert::{
    AnswerCertificate, Automaton, Disproof, Encoding, Error, Goal, Letter, Options, Outcome,
    ProvedAnswer, Question, State, Words, certify, certify_answer, verify_answer,
};

use crate::support::questions::{Meaning, random_question, with_gaps};
use crate::support::{brute, states};
use crate::words::options;
use crate::{generated, structured};

/// What is proved after a round trip, and the size of the file.
fn proved(
    automaton: &Automaton,
    question: &Question,
    outcome: &Outcome,
    options: &Options<'_>,
    encoding: Encoding,
) -> (ProvedAnswer, usize) {
    let certificate = certify_answer(automaton, question, outcome, options);
    let certificate =
        certificate.unwrap_or_else(|error| panic!("{error}: {automaton:?} {question:?}")).unwrap();
    let mut bytes = Vec::new();
    certificate.encode_with(encoding, &mut bytes, options).unwrap();
    let decoded = AnswerCertificate::decode_with(&bytes[..], automaton, options).unwrap();
    assert_eq!(decoded, certificate);
    (verify_answer(automaton, &decoded, options).unwrap(), bytes.len())
}

fn reset(automaton: &Automaton, options: &Options<'_>) -> Outcome {
    Words::new(automaton, &certify(automaton).unwrap()).unwrap().reset(options).unwrap().outcome
}

fn proved_reset(automaton: &Automaton, shortest: bool) -> (ProvedAnswer, usize) {
    let options = &options(shortest, Options::DEFAULT_BUDGET);
    proved(
        automaton,
        &Question::new(Goal::One),
        &reset(automaton, options),
        options,
        Encoding::Binary,
    )
}

#[test]
fn every_answer_has_a_certificate_that_proves_the_truth() {
    let mut random = fastrand::Rng::with_seed(3);
    let binary =
        (0..300).map(|seed| Family::Random.generate(4 + seed as usize % 24, seed).unwrap());
    for complete in structured(600, 1..=9).chain(binary) {
        let partial = with_gaps(&complete, &mut random);
        for (automaton, sink) in
            [(&complete, None), (&partial, Some(State(complete.state_count() as u32)))]
        {
            let certificate = certify(automaton).unwrap();
            let words = Words::new(automaton, &certificate).unwrap();
            for encoding in [Encoding::Binary, Encoding::Json].repeat(3) {
                let question = random_question(automaton, sink, &mut random);
                let least = Meaning::of(automaton, &question).least_length().map(|it| it as u64);
                let options = &options(random.bool(), 1 << 22);
                let outcome = words.ask(&question, options).unwrap().outcome;
                let (proved, _) = proved(automaton, &question, &outcome, options, encoding);
                assert_eq!(
                    (&proved.question, proved.length.is_some()),
                    (&question, least.is_some())
                );
                assert_eq!(
                    proved.shortest,
                    least == Some(0) || least.is_some() && options.shortest
                );
                assert!(!proved.shortest || proved.length == least);
            }
        }
    }
}

#[test]
fn every_witness_has_a_certificate_that_says_so() {
    let mut witnesses = 0;
    for automaton in structured(300, 2..=7) {
        for subset in (1..=brute::all(&automaton)).map(states) {
            if let WitnessTest::Witness(_) = test_witness(&automaton, &subset).unwrap() {
                let mut question = Question::new(Goal::Extend);
                question.target = Some(subset);
                let outcome = Outcome::None(Disproof::Witness);
                assert!(
                    proved(&automaton, &question, &outcome, &Options::default(), Encoding::Binary)
                        .0
                        .witness
                );
                witnesses += 1;
            }
        }
    }
    assert!(witnesses > 500, "{witnesses}");
}

#[test]
fn a_period_and_two_sinks_take_a_linear_certificate() {
    const STATES: usize = 60_000;
    let random = generated(Family::Random, STATES / 6);
    let product = |period: u32, step| {
        Automaton::from_fn(STATES / 6 * period as usize, 2, |State(q), letter| {
            State(period * random.next(State(q / period), letter).0 + (q + step) % period)
        })
    };
    let cycle = Automaton::from_fn(STATES, 2, |State(q), _| State((q + 1) % STATES as u32));
    for automaton in [product(6, 1), product(2, 0), cycle].map(Result::unwrap) {
        let (proved, bytes) = proved_reset(&automaton, false);
        assert!(proved.length.is_none() && bytes < 48 * automaton.state_count(), "{bytes}");
    }
}

#[test]
fn a_long_word_takes_few_phrases() {
    let (proved, bytes) = proved_reset(&generated(Family::Cerny, 600), false);
    assert!(proved.length == Some(599 * 599) && bytes < 2000, "{bytes}");
}

/// The lengths are synchrowords', and Černý's.
#[test]
fn shortest_reset_words_are_proved_from_both_ends() {
    let random = (11..)
        .zip([22, 19, 22])
        .map(|(seed, length)| (Family::Random.generate(100, seed).unwrap(), length));
    for (automaton, length) in random.chain([(generated(Family::Cerny, 30), 29 * 29)]) {
        let (proved, _) = proved_reset(&automaton, true);
        assert_eq!((proved.length, proved.shortest), (Some(length), true));
    }
}

#[test]
fn a_proof_over_the_budget_is_left_out() {
    let random = Family::Random.generate(100, 11).unwrap();
    let outcome = reset(&random, &options(true, Options::DEFAULT_BUDGET));
    let certify = |shortest| {
        certify_answer(&random, &Question::new(Goal::One), &outcome, &options(shortest, 1000))
    };
    assert!(certify(true).unwrap().is_none() && certify(false).unwrap().is_some());
}

#[test]
fn an_untrue_outcome_gets_no_certificate() {
    let cerny = generated(Family::Cerny, 4);
    let Outcome::Found(word) = reset(&cerny, &Options::default()) else { panic!() };
    for (outcome, shortest) in [
        (Outcome::Found(word[1..].to_vec()), false),
        (Outcome::Found([&word[..], &word].concat()), true),
        (Outcome::Found(vec![Letter(2)]), false),
        (Outcome::None(Disproof::Exhausted), false),
        (Outcome::None(Disproof::Witness), false),
        (Outcome::None(Disproof::UnmergeablePair(State(0), State(9))), false),
    ] {
        let result =
            certify_answer(&cerny, &Question::new(Goal::One), &outcome, &options(shortest, 1000));
        assert!(matches!(result, Err(Error::InvalidArgument(_))), "{outcome:?}: {result:?}");
    }
}
