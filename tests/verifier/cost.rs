//! What checking costs, in units of work, and the caller's limit on it.

use std::cell::Cell;
use std::ops::ControlFlow;

use reachcert::{
    AnswerCertificate, Automaton, Certificate, DetailedError, Error, ErrorKind, Goal, Options,
    ProvedAnswer, Question, Result, Rule, State, verify_answer, verify_with,
};

use crate::support::costly::{enclosed_images, many_letters};
use crate::support::raw::deepest;
use crate::support::raw_answer::{Image, Item, RawAnswer, Word};

/// The work between two reports of progress, unless a single pass is longer.
pub const STRETCH: u64 = 1 << 16;

fn decoded(automaton: &Automaton, raw: &RawAnswer) -> AnswerCertificate {
    AnswerCertificate::decode(&raw.bytes()[..], automaton).unwrap()
}

/// The result of a call, and how often it reported its progress.
pub fn watched<T>(call: impl FnOnce(Options<'_>) -> T) -> (T, u64) {
    let reports = Cell::new(0);
    let count = |_| {
        reports.set(reports.get() + 1);
        ControlFlow::Continue(())
    };
    (call(Options::default().with_progress(&count)), reports.get())
}

fn verify_within(
    limit: u64,
    automaton: &Automaton,
    raw: &RawAnswer,
) -> (Result<ProvedAnswer>, u64) {
    let certificate = decoded(automaton, raw);
    watched(|options| verify_answer(automaton, &certificate, &options.with_work_limit(limit)))
}

/// To look at each item for each letter would take 1.6·10⁹ units.
#[test]
fn items_without_hints_cost_nothing_for_each_letter() {
    let (automaton, answers) = many_letters(40_000);
    for raw in &answers {
        let (result, _) = verify_within(20 * 40_000, &automaton, raw);
        assert!(
            matches!(&result, Err(Error::Rejected(why)) if why.rule == Rule::Depth),
            "{result:?}"
        );
    }
}

/// To pass over the pattern for each pair would take 4·10¹⁰ units.
#[test]
fn an_exact_image_costs_its_own_size_for_each_pattern_around_it() {
    const PAIRS: u64 = 80_000 * 64;
    let (automaton, raw) = enclosed_images(80_000, 64, 8000);
    let (result, reports) = verify_within(5 * PAIRS, &automaton, &raw);
    assert!(result.unwrap().shortest);
    assert!(reports > 2 * PAIRS / STRETCH, "the pairs were not counted: {reports} reports");
}

#[test]
fn matching_exact_images_can_be_cancelled() {
    let (automaton, raw) = enclosed_images(80_000, 64, 8000);
    // The rules before `apart` make fewer reports than this.
    let reports_left = Cell::new(100);
    let stop = |_| match reports_left.replace(reports_left.get() - 1) {
        1 => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    };
    let options = Options::default().with_progress(&stop);
    let result = verify_answer(&automaton, &decoded(&automaton, &raw), &options);
    assert!(matches!(result, Err(Error::Cancelled)));
}

#[cfg(feature = "solver")]
#[test]
fn checking_a_reset_word_of_mixed_takes_less_work_than_finding_it() {
    let mixed = reachcert::families::Family::Mixed.generate(10_000, 0).unwrap();
    let (answer, finding) =
        watched(|options| reachcert::Words::of(&mixed).reset(&options).unwrap());
    let (question, options) = (Question::new(Goal::One), Options::default());
    let certificate = reachcert::certify_answer(&mixed, &question, &answer.outcome, &options);
    let certificate = certificate.unwrap().unwrap();
    let (proved, checking) = watched(|options| verify_answer(&mixed, &certificate, &options));
    assert_eq!(proved.unwrap().state, answer.state);
    assert!(checking <= finding, "{checking} stretches of work, against {finding}");
}

/// Rows for all these phrases would take 1.2·10⁸ units, and 240 MB.
#[test]
fn a_rare_phrase_costs_no_pass_over_all_states() {
    let constant = Automaton::from_fn(60_000, 1, |_, _| State(0)).unwrap();
    let word = Some(Word { phrases: vec![[0, 0]; 1000], symbols: Vec::from_iter(1..=1000) });
    let raw = RawAnswer { word, ..RawAnswer::new(&constant, &Question::new(Goal::One)) };
    assert_eq!(verify_within(20 * 60_000, &constant, &raw).0.unwrap().length, Some(2000));
}

/// Raises the limit from 0. Every call is refused until one gives what it gives without a limit.
pub fn assert_only_refuses<T: std::fmt::Debug>(verify: impl Fn(&Options<'_>) -> Result<T>) {
    let within = |limit| verify(&Options::default().with_work_limit(limit));
    let enough = (0..).find(|&limit| !matches!(within(limit), Err(Error::OutOfWork))).unwrap();
    assert!(enough > 0);
    let unlimited = format!("{:?}", verify(&Options::default()));
    for limit in [enough, enough + 1, u64::MAX] {
        assert_eq!(format!("{:?}", within(limit)), unlimited);
    }
    assert_eq!(DetailedError::from(within(0).unwrap_err()).kind(), ErrorKind::OutOfWork);
}

#[test]
fn a_limit_never_turns_into_an_accept_or_a_rejection() {
    let (automaton, valid) = enclosed_images(5, 3, 6);
    let invalid = RawAnswer { word: Some(Word::default()), ..valid.clone() };
    for certificate in [valid, invalid].map(|raw| decoded(&automaton, &raw)) {
        assert_only_refuses(|options| verify_answer(&automaton, &certificate, options));
    }
    let (automaton, raw) = deepest(10);
    let certificate = Certificate::decode(&raw.bytes()[..], &automaton).unwrap();
    assert_only_refuses(|options| verify_with(&automaton, &certificate, options));
}

#[test]
fn work_that_can_be_foreseen_is_refused_before_it_is_done() {
    const LIMIT: u64 = 3_000_000;
    let still = |states, letters| Automaton::from_fn(states, letters, |state, _| state).unwrap();
    let reset = |automaton| RawAnswer::new(automaton, &Question::new(Goal::One));

    let wide = still(200, 200);
    let all = Image { exact: false, states: Vec::from_iter(0..200) };
    let images = Some(vec![Item { depth: 0, set: all, hints: vec![0; 200] }; 200]);
    let steps = RawAnswer { images, ..reset(&wide) };

    let large = still(40_000, 1);
    let phrases = Vec::from_iter((0..60).map(|symbol| [symbol, symbol]));
    let rows = RawAnswer { word: Some(Word { phrases, symbols: vec![60] }), ..reset(&large) };

    let (constant, pairs) = enclosed_images(10_000, 10_000, 4);
    for (automaton, raw) in [(&wide, steps), (&large, rows), (&constant, pairs)] {
        let (result, reports) = verify_within(LIMIT, automaton, &raw);
        assert!(matches!(result, Err(Error::OutOfWork)), "{result:?}");
        assert!(reports < LIMIT / STRETCH / 4, "{reports} reports");
    }
}

#[cfg(feature = "solver")]
#[test]
fn only_the_verifiers_read_the_limit() -> Result<()> {
    let cerny = reachcert::families::Family::Cerny.generate(5, 0)?;
    let options = &Options::default().with_work_limit(0).with_shortest(true);
    let verdict = reachcert::certify_with(&cerny, options)?;
    reachcert::sufficient_letters_with(&cerny, &verdict, options)?;
    reachcert::Explanation::new(&cerny, &verdict, options)?;
    let outcome = reachcert::Words::new_with(&cerny, &verdict, options)?.reset(options)?.outcome;
    let answer = reachcert::certify_answer(&cerny, &Question::new(Goal::One), &outcome, options)?;
    assert!(matches!(verify_answer(&cerny, &answer.unwrap(), options), Err(Error::OutOfWork)));
    Ok(())
}
