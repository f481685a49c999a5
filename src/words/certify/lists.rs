//! The lists that rule out every word, or every word up to some length.
//!
//! There are several ways to build them, and for one question their sizes can differ exponentially:
//!
//! | Method | Lists | Suits |
//! | --- | --- | --- |
//! | [`Prover::predecessors`] | the largest predecessors of the target | extending, and witnesses |
//! | [`Prover::by_classes`] | classes that every letter permutes | a period, or two sinks |
//! | [`Prover::by_images`] | the images of the start states, or of one hopeless pair | any goal |
//! | [`Prover::by_colourings`] | the preimages of the target, with where each state ends | any goal |
//! | [`Prover::by_antichains`] | minimal images and maximal preimages | all but an exact target |
//!
//! The methods work on the live problem, like the engines. The certificate is about the caller's
//! automaton, so each method ends by translating its sets back.

use super::antichains::{Antichains, antichains};
use super::closure::{Closure, Limits, converted};
use crate::answer::{Disproof, Outcome};
use crate::collections::{CountingSort, MeteredVectors, WorkLimit};
use crate::graph::{Preimages, Walk};
use crate::sets::{StateFlags, ascending};
use crate::trusted::answer::{Cover, Evidence, Item, List, Patterns, Predecessors, Set};
use crate::trusted::memory::{collect, filled, push};
use crate::trusted::{Automaton, CheckedQuestion, Goal, Letter, Lists, Meter, Result, State};

use crate::collections::AppendLists;
use crate::options::Options;
use crate::words::finding::Prepared;
use crate::words::heuristic::permuted_classes;
use crate::words::live_problem::{LiveProblem, region};
use crate::words::log::logged;
use crate::words::race::{Runner, race};
use crate::words::subset_search::{Colourings, PairFilter, Space};
use crate::words::workers::Workers;

/// One way to build the lists. It gives `None` if they outgrow the budget.
type Method<'a> = &'a dyn Fn() -> Result<Option<Evidence>>;

/// Builds the lists for one question.
pub(super) struct Prover<'a> {
    pub(super) automaton: &'a Automaton,
    pub(super) preimages: &'a Preimages,
    pub(super) question: &'a CheckedQuestion,
    /// The greatest length to rule out. With `None`, all lengths are ruled out.
    pub(super) horizon: Option<usize>,
    pub(super) options: &'a Options<'a>,
    pub(super) meter: &'a Meter<'a>,
}

impl Prover<'_> {
    /// The lists, or `None` if they outgrow the budget. The disproof only suggests where to start.
    pub(super) fn lists(&self, disproof: Disproof) -> Result<Option<Evidence>> {
        let Self { automaton, question, meter, .. } = *self;
        if question.goal == Goal::Extend || disproof == Disproof::Witness {
            return self.predecessors(disproof == Disproof::Witness);
        }
        let problem = &match LiveProblem::of(question, automaton, self.preimages, meter)? {
            Prepared::Ready(problem) => problem,
            Prepared::Refuted(disproof) => return self.by_single_states(disproof).map(Some),
        };
        if self.horizon.is_some() && problem.goal != Goal::Exactly {
            return self.no_shorter_word(problem);
        }
        if let Some(evidence) = self.by_classes(problem)? {
            return Ok(Some(evidence));
        }
        let live = |state| Some(State(problem.originals.binary_search(&state).ok()? as u32));
        let pair = Outcome::None(disproof).pair().and_then(|[p, q]| live(p).zip(live(q)));
        // With a hopeless pair to start from, there is no need to look for others.
        let mut filter = None;
        if pair.is_none() {
            let build = || PairFilter::of(problem, self.options.budget, meter);
            filter = meter.within(meter.work_left() / 4, build)?.flatten();
        }
        let forwards = || self.by_images(problem, pair, filter.as_ref())?.finish();
        let backwards = || self.by_colourings(problem)?.finish();
        if problem.goal == Goal::Exactly {
            return self.first_to_finish(&[&forwards, &backwards]);
        }
        self.first_to_finish(&[&forwards, &backwards, &|| self.by_antichains(problem)])
    }

    /// As in the search for a shortest word, antichains are mostly far smaller than all images or
    /// all preimages, but slow to find where hardly any set subsumes another.
    fn no_shorter_word(&self, problem: &LiveProblem<'_>) -> Result<Option<Evidence>> {
        let favourite = |meter: &Meter<'_>| {
            let prover = Prover { meter, ..*self };
            logged("lists of antichains", self.options, meter, || prover.by_antichains(problem))
        };
        let forwards = &mut self.by_images(problem, None, None)?;
        let backwards = &mut self.by_colourings(problem)?;
        race(favourite, &mut [forwards, backwards], self.options, self.meter)
    }

    fn limits(&self) -> Limits<'_> {
        let Self { automaton, horizon, options, meter, .. } = *self;
        Limits { letters: automaton.letter_count(), horizon, budget: options.budget, meter }
    }

    /// Any one method may be far cheaper than the others. So they take turns, and each starts anew
    /// with four times the work, which wastes only a constant factor.
    fn first_to_finish(&self, methods: &[Method<'_>]) -> Result<Option<Evidence>> {
        let mut remaining = collect(methods.iter().copied())?;
        let mut work: u64 = 1 << 16;
        while !remaining.is_empty() {
            for method in std::mem::take(&mut remaining) {
                // This fails once the work of the whole request is used up.
                self.meter.poll(0)?;
                let Some(finished) = self.meter.within(work, method)? else {
                    push(&mut remaining, method)?;
                    continue;
                };
                // A method that has outgrown the budget would only do so again.
                if finished.is_some() {
                    return Ok(finished);
                }
            }
            work = work.saturating_mul(4);
        }
        Ok(None)
    }

    /// The lists for a disproof of [`LiveProblem::of`], which needs no search over sets.
    fn by_single_states(&self, disproof: Disproof) -> Result<Evidence> {
        match disproof {
            Disproof::NoPathFrom(stranded) => Ok(of_images(self.singletons(&[stranded], 0)?)),
            Disproof::NoPathTo(_) => self.in_region(Vec::new()),
            // There are too few start states, so the verifier looks at none of their images.
            _ => {
                let states = Set(collect(self.question.start.iter().copied())?);
                let hints = List(filled(self.automaton.letter_count(), 0)?);
                let start = Item { depth: 0, set: Cover { exact: true, states }, hints };
                Ok(of_images(collect([start])?))
            }
        }
    }

    /// The target and its largest predecessors, as sets or, if that is smaller, as complements.
    fn predecessors(&self, is_witness: bool) -> Result<Option<Evidence>> {
        let Self { automaton, preimages, question, meter, .. } = *self;
        let complements = is_witness || 2 * question.target.len() > automaton.state_count();
        let target = StateFlags::of(automaton, &question.target, meter)?;
        let root = if complements { target.complement(meter)? } else { target.states(meter)? };
        let child = |set: &[State], letter, child: &mut Vec<State>| {
            let lists = set.iter().map(|&state| preimages.get(state, letter));
            let excluded = lists.clone().filter(|list| list.is_empty()).count();
            if excluded != if complements { preimages.excluded(letter) } else { 0 } {
                return Ok(false);
            }
            *child = ascending(automaton, &collect(lists.flatten().copied())?, meter)?;
            Ok(true)
        };
        let finish = |items| {
            let sets = List(converted(items, |states| Ok(Set(states)))?);
            let predecessors = Some(Predecessors { complements, sets });
            Ok(Evidence { predecessors, ..Evidence::default() })
        };
        Closure::new("list of predecessors", self.limits(), one_list(&root)?, child, finish)
            .finish()
    }

    /// An item for each single state that these states lead to. Their numbers in the list count up
    /// from `first`.
    fn singletons(&self, states: &[State], first: usize) -> Result<Vec<Item<Cover>>> {
        let Self { automaton, question, meter, .. } = *self;
        let walk = Walk::forwards(automaton, states, |it| !question.is_avoided[it.index()], meter)?;
        let mut numbers = meter.filled(automaton.state_count(), 0)?;
        for (number, state) in (first as u32..).zip(walk.found()) {
            numbers[state.index()] = number;
        }
        let mut items = Vec::new();
        for &state in walk.found() {
            meter.poll(automaton.letter_count())?;
            let hints =
                collect(automaton.letters().map(|it| numbers[automaton.next(state, it).index()]))?;
            let set = Cover { exact: false, states: Set(filled(1, state)?) };
            push(&mut items, Item { depth: 0, set, hints: List(hints) })?;
        }
        Ok(items)
    }

    /// Completes the images of the live problem for the caller's automaton.
    ///
    /// The problem drops an image that leaves the live states, but the verifier only excuses one
    /// that holds an avoided state. Any other such image holds a *stranded* state, which has no
    /// path to the target. The singleton of that state becomes the hint.
    fn with_stranded(
        &self,
        problem: &LiveProblem<'_>,
        mut items: Vec<Item<Cover>>,
    ) -> Result<Vec<Item<Cover>>> {
        let Self { automaton, question, meter, .. } = *self;
        let live = StateFlags::of(automaton, &problem.originals, meter)?;
        let region = region(question, automaton, meter)?;
        let stranded =
            collect(automaton.states().filter(|&it| region.has_met(it) && !live.holds(it)))?;
        let first = items.len();
        for item in &mut items {
            for (letter, hint) in automaton.letters().zip(&mut item.hints.0) {
                meter.poll(item.set.states.len())?;
                let image = item.set.states.iter().map(|&state| automaton.next(state, letter));
                let mut dying = image.filter(|&state| !live.holds(state));
                let place = dying.find_map(|state| stranded.binary_search(&state).ok());
                *hint = place.map_or(*hint, |place| (first + place) as u32);
            }
        }
        let singletons = self.singletons(&stranded, first)?;
        singletons.into_iter().try_for_each(|item| push(&mut items, item))?;
        Ok(items)
    }

    /// The patterns, with the states that the start states lead to as their region. The region is
    /// left out where it is the default: all states that are not avoided.
    fn in_region(&self, patterns: Vec<Item<List<Set>>>) -> Result<Evidence> {
        let Self { automaton, question, meter, .. } = *self;
        let region = region(question, automaton, meter)?;
        let is_all = region.found().len() == question.is_avoided.iter().filter(|&&it| !it).count();
        let region = (!is_all).then(|| ascending(automaton, region.found(), meter)).transpose()?;
        Ok(of_patterns(region.map(Set), patterns))
    }

    /// Proves that there is no reset word, if the start states lie in two different classes that
    /// every letter permutes. Each class is a pattern, whose hint is the class that leads to it.
    fn by_classes(&self, problem: &LiveProblem<'_>) -> Result<Option<Evidence>> {
        let (automaton, meter) = (&*problem.automaton, self.meter);
        if problem.goal != Goal::One || problem.dead.is_some() {
            return Ok(None);
        }
        let class_of = permuted_classes(automaton, &problem.preimages, meter)?;
        let mut of_start = problem.start.iter().filter_map(|state| class_of[state.index()]);
        if of_start.next().is_none_or(|first| of_start.all(|other| other == first)) {
            return Ok(None);
        }
        let keyed = automaton.states().filter_map(|it| Some((class_of[it.index()]? as usize, it)));
        let count = 1 + keyed.clone().map(|(class, _)| class).max().unwrap_or(0);
        let classes = Lists::grouped(count, keyed.clone(), meter)?;
        let mut patterns = Vec::new();
        for class in classes.iter() {
            meter.poll(class.len())?;
            let set = List(collect([originals(problem, collect(class.iter().copied())?)])?);
            let hints = List(filled(automaton.letter_count(), 0)?);
            push(&mut patterns, Item { depth: 0, set, hints })?;
        }
        for (number, class) in (0..).zip(classes.iter()) {
            meter.poll(automaton.letter_count())?;
            for letter in automaton.letters() {
                let next = class_of[automaton.next(class[0], letter).index()];
                patterns[next.unwrap_or(0) as usize].hints.0[letter.index()] = number;
            }
        }
        let region = originals(problem, collect(keyed.map(|(_, state)| state))?);
        Ok(Some(of_patterns(Some(region), patterns)))
    }

    /// The images of the start states, or of a hopeless `pair` of them.
    ///
    /// An image that holds a hopeless pair is replaced by that pair, which keeps the list small.
    /// While the list is built, an item is a *key*: its states, and then `EXACT` if it is exact.
    fn by_images<'p>(
        &'p self,
        problem: &'p LiveProblem<'_>,
        pair: Option<(State, State)>,
        filter: Option<&'p PairFilter>,
    ) -> Result<impl Runner<Option<Evidence>>> {
        const EXACT: State = State(u32::MAX);
        let (automaton, meter) = (&*problem.automaton, self.meter);
        let key = move |mut states: Vec<State>, is_exact: bool| {
            if let Some(filter) = filter.filter(|_| states.len() > 2) {
                if let Some(pair) = filter.pair_in(&problem.bits(&states, meter)?, meter)? {
                    return collect(pair);
                }
            }
            if is_exact {
                push(&mut states, EXACT)?;
            }
            Ok(states)
        };
        let root = match pair {
            Some((p, q)) => collect([p.min(q), p.max(q)])?,
            None => key(collect(problem.start.iter().copied())?, problem.goal == Goal::Exactly)?,
        };
        let child = move |set: &[State], letter: Letter, child: &mut Vec<State>| {
            meter.poll(64 + 8 * set.len())?;
            let states = set.strip_suffix(&[EXACT]).unwrap_or(set);
            let targets = meter.mapped(states, |&state| automaton.next(state, letter))?;
            let image = ascending(automaton, &targets, meter)?;
            let is_exact = states.len() < set.len();
            let is_too_small = is_exact && image.len() < problem.target.len();
            if is_too_small || image.last() == problem.dead.as_ref() {
                return Ok(false);
            }
            *child = key(image, is_exact)?;
            Ok(true)
        };
        let cover = |mut key: Vec<State>| {
            let exact = key.last() == Some(&EXACT);
            key.truncate(key.len() - usize::from(exact));
            Ok(Cover { exact, states: originals(problem, key) })
        };
        let finish =
            move |items| Ok(of_images(self.with_stranded(problem, converted(items, cover)?)?));
        Ok(Closure::new("plain list of images", self.limits(), one_list(&root)?, child, finish))
    }

    /// The preimages of the goal, each as a pattern with a class for each colour.
    fn by_colourings<'p>(
        &'p self,
        problem: &'p LiveProblem<'_>,
    ) -> Result<impl Runner<Option<Evidence>>> {
        let mut space = Colourings::new(problem, self.meter)?;
        let roots = space.roots()?;
        let child =
            move |set: &[u64], letter, child: &mut Vec<u64>| space.child(set, letter, child);
        let pattern = |colouring: Vec<u64>| {
            let mut classes: Vec<Set> = Vec::new();
            for (state, colour) in colouring.into_iter().map(Colourings::parts) {
                if colour == classes.len() {
                    push(&mut classes, Set(Vec::new()))?;
                }
                push(&mut classes[colour].0, problem.originals[state.index()])?;
            }
            Ok(List(classes))
        };
        let finish = move |items| self.in_region(converted(items, pattern)?);
        Ok(Closure::new("plain list of preimages", self.limits(), roots, child, finish))
    }

    /// The sets that the two sides of the exact search pass through.
    fn by_antichains(&self, problem: &LiveProblem<'_>) -> Result<Option<Evidence>> {
        let Options { budget, jobs, .. } = *self.options;
        let sides = antichains(problem, self.horizon, budget, Workers::new(jobs, self.meter))?;
        let Some(Antichains { images, preimages }) = sides else { return Ok(None) };
        let mut evidence = Evidence::default();
        if let Some(preimages) = preimages {
            let one_class = |set| collect([originals(problem, set)]).map(List);
            evidence = self.in_region(converted(preimages, one_class)?)?;
        }
        if let Some(images) = images {
            let cover = |set| Ok(Cover { exact: false, states: originals(problem, set) });
            evidence.images = Some(List(self.with_stranded(problem, converted(images, cover)?)?));
        }
        Ok(Some(evidence))
    }
}

/// A set of live states, with the numbers that they have in the caller's automaton.
fn originals(problem: &LiveProblem<'_>, mut states: Vec<State>) -> Set {
    states.iter_mut().for_each(|state| *state = problem.originals[state.index()]);
    Set(states)
}

fn one_list(states: &[State]) -> Result<Lists<State>> {
    let mut lists = Lists::default();
    lists.push(states)?;
    Ok(lists)
}

fn of_images(images: Vec<Item<Cover>>) -> Evidence {
    Evidence { images: Some(List(images)), ..Evidence::default() }
}

fn of_patterns(region: Option<Set>, patterns: Vec<Item<List<Set>>>) -> Evidence {
    Evidence {
        preimages: Some(Patterns { region, patterns: List(patterns) }),
        ..Evidence::default()
    }
}
