//! Words and witnesses for every subset, against the definitions.

use reachcert::families::Family;
use reachcert::paper::{self, WitnessTest, test_witness};
use reachcert::{
    Analysis, Answer, Automaton, Disproof, Error, Letter, Obstacle, Options, Outcome, State, Words,
};
use reachcert::{certify, image, minimal_alphabet, preimage, sufficient_letters};

use crate::support::brute::{self, PowerSet};
use crate::support::{Mask, automaton, lists, mask, members, states};
use crate::{generated, structured};

pub fn options(shortest: bool, budget: u64) -> Options<'static> {
    let mut options = Options::default();
    (options.shortest, options.budget) = (shortest, budget);
    options
}

/// Asks for any word and for a shortest one. `least` is the true shortest length.
#[track_caller]
fn assert_answers(
    ask: impl Fn(&Options<'_>) -> reachcert::Result<Answer>,
    least: Option<usize>,
    works: impl Fn(&[Letter]) -> bool,
) -> Option<u64> {
    let answers = [false, true]
        .map(|shortest| (shortest, ask(&options(shortest, Options::DEFAULT_BUDGET)).unwrap()));
    for (shortest, answer) in &answers {
        match &answer.outcome {
            Outcome::Found(word) => {
                assert!(
                    works(word) && answer.bound.is_none_or(|bound| word.len() as u64 <= bound),
                    "{answer:?}"
                );
                assert!(!shortest || Some(word.len()) == least);
            }
            Outcome::None(_) => {
                assert_eq!((least, answer.bound.filter(|_| least.is_none())), (None, None))
            }
            other => panic!("{other:?}"),
        }
    }
    // With hardly any budget, it may give up but may not be wrong.
    match ask(&options(false, 2)).unwrap().outcome {
        Outcome::Found(word) => assert!(works(&word) && word.len() <= 2),
        Outcome::None(_) => assert_eq!(least, None),
        _ => {}
    }
    answers[0].1.bound
}

fn assert_witness_test(automaton: &Automaton, power_set: &PowerSet, set: Mask) {
    let (test, all) = (test_witness(automaton, &states(set)).unwrap(), brute::all(automaton));
    assert_eq!(matches!(test, WitnessTest::Witness(_)), power_set.is_witness(set));
    match test {
        WitnessTest::Witness(complements) => {
            let mut found = lists(&complements);
            assert_eq!(found[0], members(all ^ set));
            found.sort_by_key(|complement| all ^ mask(complement.clone()));
            assert_eq!(
                found,
                Vec::from_iter(
                    power_set.predecessors(set).into_iter().map(|other| members(all ^ other))
                )
            );
        }
        WitnessTest::LargerPredecessor(word) => {
            assert!(brute::properly_extends(automaton, set, &word))
        }
        WitnessTest::OverlappingComplements(words, state) => {
            let [a, b] = words.each_ref().map(|word| brute::preimage(automaton, set, word));
            assert!(a != b && (a | b) >> state.0 & 1 == 0);
            assert_eq!(
                [brute::image(automaton, a, &words[0]), brute::image(automaton, b, &words[1])],
                [set; 2]
            );
        }
        _ => assert_eq!(set, all),
    }
}

#[test]
fn every_subset_gets_the_right_answers() {
    let (mut reachable, mut beyond_the_theorem, mut stuck) = (0, 0, 0);
    for automaton in structured(900, 1..=7) {
        let (certificate, power_set) = (certify(&automaton).unwrap(), PowerSet::of(&automaton));
        let (words, all) = (Words::new(&automaton, &certificate).unwrap(), brute::all(&automaton));
        reachable += usize::from(certificate.complements().is_empty());
        for set in 1..=all {
            let subset = states(set);
            assert_witness_test(&automaton, &power_set, set);
            let extends = |word: &[Letter]| brute::properly_extends(&automaton, set, word);
            let bound = assert_answers(
                |options| words.extend(&subset, options),
                power_set.extending_length(set),
                extends,
            );
            let reaches = |word: &[Letter]| brute::image(&automaton, all, word) == set;
            let reach_bound = assert_answers(
                |options| words.reach(&subset, options),
                power_set.reaching_length(set),
                reaches,
            );

            let in_theorem = |other: Mask| other == set || other.count_ones() > set.count_ones();
            let applies = (1..=all)
                .filter(|&other| in_theorem(other))
                .all(|other| power_set.reaching_length(other).is_some());
            assert_eq!((bound.is_some(), reach_bound.is_some()), (applies && set != all, applies));
            beyond_the_theorem += usize::from(!applies && power_set.reaching_length(set).is_some());
            match paper::extend(&automaton, &subset, &Options::default()).unwrap() {
                Outcome::Found(word) => {
                    assert!(extends(&word) && bound.is_none_or(|bound| word.len() as u64 <= bound))
                }
                Outcome::Unknown(Obstacle::Stuck) if !applies => stuck += 1,
                other => assert_eq!((other, set), (Outcome::None(Disproof::AllStates), all)),
            }
        }
    }
    assert!((100..800).contains(&reachable) && beyond_the_theorem > 1000 && stuck > 1000);
}

#[test]
fn reset_agrees_with_brute_force() {
    let mut kinds = [0; 3];
    for automaton in structured(3000, 1..=10) {
        let (certificate, least) =
            (certify(&automaton).unwrap(), brute::reset_threshold(&automaton));
        let words = Words::new(&automaton, &certificate).unwrap();
        let resets = |word: &[Letter]| {
            brute::image(&automaton, brute::all(&automaton), word).count_ones() == 1
        };
        let bound = assert_answers(|options| words.reset(options), least, resets);
        assert_eq!(bound.is_some(), certificate.complements().is_empty());
        if let Outcome::None(Disproof::UnmergeablePair(p, q)) =
            words.reset(&Options::default()).unwrap().outcome
        {
            let distances = brute::distances(&automaton, mask([p.0, q.0]));
            assert!(automaton.states().all(|state| distances[1 << state.0].is_none()));
        }
        kinds[usize::from(least.is_some()) + usize::from(bound.is_some())] += 1;
    }
    assert!(kinds.iter().all(|&count| count > 300), "{kinds:?}");
}

#[test]
fn a_budget_that_runs_out_is_unknown() {
    let outcome = |automaton: &Automaton, shortest, budget| {
        let certificate = certify(automaton).unwrap();
        Words::new(automaton, &certificate)
            .unwrap()
            .reset(&options(shortest, budget))
            .unwrap()
            .outcome
    };
    let (cerny, random) = (generated(Family::Cerny, 12), generated(Family::Random, 500));
    assert!(matches!(outcome(&cerny, false, 121), Outcome::Found(word) if word.len() == 121));
    assert_eq!(outcome(&cerny, false, 120), Outcome::Unknown(Obstacle::WordBudget));
    assert_eq!(outcome(&random, true, 1000), Outcome::Unknown(Obstacle::SearchBudget));
    assert!(matches!(outcome(&random, false, 500 * 499 / 2), Outcome::Found(_)));
    assert_eq!(outcome(&random, false, 40), Outcome::Unknown(Obstacle::WordBudget));
    // These have too many pairs for a table.
    assert!(matches!(
        outcome(&generated(Family::Random, 5000), false, 1_000_000),
        Outcome::Found(_)
    ));
    let two_sinks = Automaton::from_fn(20_000, 1, |state, _| State(state.0 % 2)).unwrap();
    assert_eq!(
        outcome(&two_sinks, false, 1000),
        Outcome::None(Disproof::UnmergeablePair(State(0), State(1)))
    );
    let paper = paper::extend(&cerny, &[State(5)], &options(false, 20)).unwrap();
    assert_eq!(paper, Outcome::Unknown(Obstacle::SearchBudget));
}

#[test]
fn a_long_word_is_built_with_reports_along_the_way() {
    // Two reflections make words of n letters with no runs.
    let reflections = Automaton::from_fn(3000, 3, |State(q), letter| {
        State(if letter.0 == 2 { q.max(1) } else { (3000 + letter.0 - q) % 3000 })
    })
    .unwrap();
    let (certificate, reports) = (certify(&reflections).unwrap(), std::cell::Cell::new(0));
    let count = |progress: reachcert::Progress| {
        reports.set(reports.get() + u32::from(progress.total == 1));
        std::ops::ControlFlow::Continue(())
    };
    // With more, a short search of subsets would find the word before the history is asked.
    let mut options = Options::default().with_budget(1 << 16);
    options.progress = Some(&count);
    let subset = Vec::from_iter(reflections.states().filter(|state| state.0 != 1500));
    Words::new(&reflections, &certificate).unwrap().reach(&subset, &options).unwrap();
    assert!(reports.get() > 5, "{reports:?}");
}

#[test]
fn an_exact_search_works_past_64_states() {
    let cerny = generated(Family::Cerny, 150);
    let certificate = certify(&cerny).unwrap();
    let subset = Vec::from_iter(cerny.states().filter(|state| state.0 != 140));
    let answer =
        Words::new(&cerny, &certificate).unwrap().reach(&subset, &options(true, 100_000)).unwrap();
    assert_eq!(answer.outcome, Outcome::Found([vec![Letter(1)], vec![Letter(0); 140]].concat()));
}

#[test]
fn long_runs_of_a_letter_act_as_their_letters_do() {
    let mut random = fastrand::Rng::with_seed(3);
    for automaton in structured(500, 1..=12) {
        let runs = (0..3).map(|_| {
            vec![Letter(random.u32(..automaton.letter_count() as u32)); random.usize(..40)]
        });
        let word = Vec::from_iter(runs.flatten());
        let set = random.u32(0..=brute::all(&automaton));
        assert_eq!(
            image(&automaton, &states(set), &word).unwrap(),
            states(brute::image(&automaton, set, &word))
        );
        assert_eq!(
            preimage(&automaton, &states(set), &word).unwrap(),
            states(brute::preimage(&automaton, set, &word))
        );
    }
}

#[test]
fn long_words_that_repeat_themselves_act_as_their_letters_do() {
    let mut random = fastrand::Rng::with_seed(4);
    for automaton in structured(6, 600..=605).chain([generated(Family::Mixed, 600)]) {
        let letters = automaton.letter_count() as u32;
        let phrases = [1, 2, 3, 5, 8]
            .map(|len| Vec::from_iter((0..len).map(|_| Letter(random.u32(..letters)))));
        let mut word = Vec::new();
        for _ in 0..150 {
            word.extend(phrases[random.usize(..5)].repeat([1, 1, 2, 20][random.usize(..4)]));
        }
        let after = |&state: &State| word.iter().fold(state, |at, &a| automaton.next(at, a));
        let subset = Vec::from_iter(automaton.states().filter(|_| random.u32(..4) > 0));
        let targets = std::collections::BTreeSet::from_iter(subset.iter().map(after));
        assert_eq!(image(&automaton, &subset, &word).unwrap(), Vec::from_iter(targets));
        let sources = automaton.states().filter(|state| subset.contains(&after(state)));
        assert_eq!(preimage(&automaton, &subset, &word).unwrap(), Vec::from_iter(sources));
    }
}

#[test]
fn the_history_gives_its_shortest_word_for_sets_of_any_size() {
    let mut random = fastrand::Rng::with_seed(5);
    for family in [Family::Mixed, Family::Tower] {
        let automaton = generated(family, 512);
        let certificate = certify(&automaton).unwrap();
        let (words, history) =
            (Words::new(&automaton, &certificate).unwrap(), certificate.history());
        for size in [1, 2, 5, 8, 9, 60, 70, 300, 511] {
            let subset = random.choose_multiple(automaton.states(), size);
            let applies = |index: &usize| {
                let step = history.get(*index).unwrap();
                let missed = words.states_of(step.vertex).unwrap();
                subset.contains(&step.target) && !missed.iter().any(|q| subset.contains(q))
            };
            let candidates = (0..history.len()).filter(applies).map(|at| history.word(at).unwrap());
            let shortest = candidates.min_by_key(Vec::len).unwrap();
            let twice = subset.repeat(2);
            let reaching = words.reach(&twice, &Options::default()).unwrap().outcome;
            // The exact search may get there first, where one step is all that it takes.
            let is_as_good =
                |word: &[Letter]| word.ends_with(&shortest) || word.len() <= shortest.len();
            assert!(matches!(reaching, Outcome::Found(word) if is_as_good(&word)));
            let extending = words.extend(&twice, &Options::default()).unwrap().outcome;
            assert_eq!(extending, Outcome::Found(shortest));
        }
    }
}

#[test]
fn bad_arguments_are_errors() {
    let (cerny, other) = (generated(Family::Cerny, 4), generated(Family::Cerny, 5));
    let certificate = certify(&cerny).unwrap();
    let words = Words::new(&cerny, &certificate).unwrap();
    for subset in [&[][..], &[State(4)]] {
        assert!(matches!(words.reach(subset, &Options::default()), Err(Error::InvalidArgument(_))));
        assert!(matches!(test_witness(&cerny, subset), Err(Error::InvalidArgument(_))));
    }
    assert!(matches!(image(&cerny, &[State(0)], &[Letter(2)]), Err(Error::InvalidArgument(_))));
    assert!(matches!(Words::new(&other, &certificate), Err(Error::Rejected(_))));
}

#[test]
fn a_minimal_alphabet_keeps_the_witnesses_and_has_nothing_to_spare() {
    let mut reduced = 0;
    for full in structured(1500, 2..=8) {
        let certificate = certify(&full).unwrap();
        let identity = Vec::from_iter(0..full.state_count() as u32);
        let keeps_witnesses = |letters: &[Letter]| {
            let rows = letters
                .iter()
                .map(|&letter| full.row(letter).iter().map(|state| state.0).collect());
            let rows = Vec::from_iter(rows.chain([identity.clone()]));
            brute::complements(&Automaton::from_rows(&rows).unwrap()) == brute::complements(&full)
        };
        let sufficient = sufficient_letters(&full, &certificate).unwrap();
        let minimal = minimal_alphabet(&full, &certificate, &Options::default()).unwrap();
        assert!(
            keeps_witnesses(&sufficient)
                && keeps_witnesses(&minimal)
                && sufficient.len() <= 2 * full.state_count() - 2
        );
        assert!(
            (0..minimal.len())
                .all(|at| !keeps_witnesses(&[&minimal[..at], &minimal[at + 1..]].concat()))
        );
        reduced += usize::from(minimal.len() < sufficient.len());
    }
    assert!(reduced > 50, "{reduced}");
}

#[test]
fn ranks_and_orbits() {
    let analysis =
        Analysis::of(&automaton(&[&[1, 0, 2, 3, 4], &[0, 0, 0, 3, 2], &[0, 4, 2, 3, 1]])).unwrap();
    assert_eq!((analysis.ranks(), analysis.largest_orbit()), (&[5, 3, 5][..], 3));
    assert_eq!(lists(analysis.orbits()), [vec![0, 1, 4], vec![2], vec![3]]);
    let small =
        |states| Analysis::of(&generated(Family::Ladder, states)).unwrap().has_small_orbits();
    assert_eq!([analysis.has_small_orbits(), small(2), small(3)], [false, false, true]);
}

#[test]
fn threads_share_a_handle_whose_making_can_be_cancelled() {
    /// Compiles only while `Words` is covariant, which the C handle relies on.
    fn shortened<'short>(words: Words<'static>) -> Words<'short> {
        words
    }
    let cerny = Box::leak(Box::new(generated(Family::Cerny, 9)));
    let certificate = Box::leak(Box::new(certify(cerny).unwrap()));
    let mut cancelling = Options::default();
    cancelling.progress = Some(&|_| std::ops::ControlFlow::Break(()));
    assert!(matches!(Words::new_with(cerny, certificate, &cancelling), Err(Error::Cancelled)));

    let made = std::thread::spawn(|| Words::new_with(cerny, certificate, &Options::default()));
    let words = shortened(made.join().unwrap().unwrap());
    let extend = || words.extend(&[State(3)], &Options::default()).unwrap();
    std::thread::scope(|scope| assert_eq!(scope.spawn(extend).join().unwrap(), extend()));
}
