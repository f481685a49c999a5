//! The trusted checker of answers: the rules of `docs/answers.md`. It never searches or sorts.
//!
//! A list takes O(k·(n + its size)) time. Only a word, and `apart`, take more. `shape` checks every
//! number of a list before anything uses one as an index, so no certificate causes a panic.

#![forbid(unsafe_code)]

use std::mem::{replace, take};

use crate::options::Options;
use crate::trusted::answer::certificate::*;
use crate::trusted::answer::{List, Set};
use crate::trusted::automaton::{Automaton, Letter, State};
use crate::trusted::error::{Error, Result};
use crate::trusted::memory::{collect, filled, push, reserved};
use crate::trusted::progress::Meter;
use crate::trusted::question::{CheckedQuestion, Goal, Question, flags};
use crate::trusted::rule::Rule;

/// What a valid certificate of an answer proves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProvedAnswer {
    /// The certificate may be about any question, so see that this is the one you mean.
    pub question: Question,
    /// A word of this many letters answers the question. With `None`, no word does.
    pub length: Option<u64>,
    /// If true, no shorter word does.
    pub shortest: bool,
    /// If true, the target of [`Goal::Extend`] is a witness.
    pub witness: bool,
}

impl ProvedAnswer {
    /// Rejects it, by the rule `question`, unless it answers this one, however the lists are spelled.
    pub fn demand(&self, question: &Question, automaton: &Automaton) -> Result<()> {
        let task = |question| CheckedQuestion::of(question, automaton, &Meter::silent());
        let is_same = task(&self.question)? == task(question)?;
        require(is_same, Rule::Question, "it answers another question than the one demanded")
    }
}

/// Checks a certificate of an answer, and returns what it proves about this automaton.
///
/// The result is `Ok` only if every rule holds; a broken one is [`crate::Error::Rejected`].
pub fn verify_answer(
    automaton: &Automaton,
    certificate: &AnswerCertificate,
    options: &Options<'_>,
) -> Result<ProvedAnswer> {
    let AnswerCertificate { header, question, evidence } = certificate;
    let Evidence { word, images, preimages, predecessors } = evidence;
    let meter = &automaton.one_pass(options);
    header.check(automaton, meter)?;
    let task =
        CheckedQuestion::of(question, automaton, meter).map_err(|error| match error.into() {
            Error::InvalidArgument(why) => Error::broken(Rule::Question, None, why),
            other => other,
        })?;
    let has_a_side = images.is_some() || preimages.is_some();
    let has_both_sides = images.is_some() && preimages.is_some();
    let has_a_list = has_a_side || predecessors.is_some();
    let suits_predecessors = !has_a_side && matches!(task.goal, Goal::Extend | Goal::Exactly);
    shape(predecessors.is_none() || suits_predecessors, "predecessors are out of place")?;
    shape(task.goal != Goal::Extend || !has_a_side, "extending has only predecessors")?;
    shape(word.is_some() || has_a_list && !has_both_sides, "\"none\" takes one list")?;

    let checker = Checker { automaton, task, meter };
    let length = word.as_ref().map(|word| checker.word(word)).transpose()?;
    let reaches = [
        images.as_ref().map_or(Ok(0), |images| checker.images(images))?,
        preimages.as_ref().map_or(Ok(0), |it| checker.preimages(it, has_both_sides))?,
        predecessors.as_ref().map_or(Ok(0), |predecessors| checker.predecessors(predecessors))?,
    ];
    if let (Some(images), Some(preimages)) = (images, preimages) {
        checker.apart(images, &preimages.patterns)?;
    }
    let least_length = reaches.into_iter().fold(1, u64::saturating_add);
    let is_deep_enough = !has_a_list || length.unwrap_or(CLOSED) <= least_length;
    require(is_deep_enough, Rule::Depth, "the lists end too early")?;
    let witness = match predecessors.as_ref().filter(|it| it.complements && word.is_none()) {
        Some(listed) if checker.task.goal == Goal::Extend => checker.are_disjoint(&listed.sets)?,
        _ => false,
    };
    let shortest = length.is_some_and(|length| has_a_list || length == 0);
    Ok(ProvedAnswer { question: question.try_clone()?, length, shortest, witness })
}

/// Its classes.
type Pattern = Item<List<Set>>;

/// The reach of a list in which every item has hints.
const CLOSED: u64 = u64::MAX;

/// No state, item or class has this number.
const NONE: usize = usize::MAX;

/// So that the rows of all phrases take no more than 512 MiB, and 512 bytes a state.
pub(crate) fn most_phrases(automaton: &Automaton) -> usize {
    64 + (1 << 26) / automaton.state_count()
}

#[inline(always)]
fn require(holds: bool, rule: Rule, why: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::broken(rule, None, why)) }
}

#[inline(always)]
fn shape(holds: bool, why: &str) -> Result<()> {
    require(holds, Rule::Shape, why)
}

#[inline(always)]
fn step(holds: bool, why: &str) -> Result<()> {
    require(holds, Rule::Step, why)
}

/// A set of numbers that is emptied in constant time.
struct Marks {
    rounds: Vec<u64>,
    round: u64,
}

impl Marks {
    fn new(bound: usize) -> Result<Self> {
        Ok(Self { rounds: filled(bound, 0)?, round: 1 })
    }

    fn clear(&mut self) {
        self.round += 1;
    }

    /// Says whether the number is new.
    fn insert(&mut self, number: usize) -> bool {
        replace(&mut self.rounds[number], self.round) != self.round
    }

    /// Becomes the set of these states, and gives its size.
    fn load(&mut self, states: impl Iterator<Item = State>) -> usize {
        self.clear();
        states.filter(|state| self.insert(state.index())).count()
    }

    fn holds(&self, state: State) -> bool {
        self.rounds[state.index()] == self.round
    }

    /// Whether this set, of `size` states, is covered.
    fn is_covered_by(&self, size: usize, Cover { exact, states }: &Cover) -> bool {
        let fits = if *exact { states.len() == size } else { states.len() <= size };
        fits && states.iter().all(|&state| self.holds(state))
    }

    /// Whether this set, of `size` states, matches a pattern.
    fn matches(&self, size: usize, classes: &[Set]) -> bool {
        let counts = classes.iter().map(|class| class.iter().filter(|&&it| self.holds(it)).count());
        counts.clone().all(|count| count > 0) && counts.sum::<usize>() == size
    }
}

fn states_in(classes: &[Set]) -> impl Iterator<Item = &State> {
    classes.iter().flat_map(|class| class.iter())
}

/// The item that a hint names, which may be at most one deeper.
fn hinted<'a, T>(items: &'a [Item<T>], item: &Item<T>, letter: Letter) -> Result<&'a T> {
    let hinted = &items[item.hints[letter.index()] as usize];
    step(hinted.depth <= item.depth.saturating_add(1), "a hint is too deep")?;
    Ok(&hinted.set)
}

fn with_hints<T>(items: &[Item<T>]) -> impl Iterator<Item = &Item<T>> {
    items.iter().filter(|item| !item.hints.is_empty())
}

struct Checker<'a> {
    automaton: &'a Automaton,
    task: CheckedQuestion,
    meter: &'a Meter<'a>,
}

impl Checker<'_> {
    /// `shape` for a list of states.
    fn set(&self, states: &[State]) -> Result<()> {
        self.meter.poll(1 + states.len())?;
        shape(states.is_sorted_by(|p, q| p < q), "a set is not ascending")?;
        let exist = states.last().is_none_or(|last| last.index() < self.automaton.state_count());
        shape(exist, "a state does not exist")
    }

    /// `shape` for a list of items. Gives its reach.
    fn list<T>(&self, items: &[Item<T>], mut check: impl FnMut(&T) -> Result<()>) -> Result<u64> {
        let mut reach = CLOSED;
        for Item { depth, set, hints } in items {
            self.meter.poll(hints.len())?;
            check(set)?;
            if hints.is_empty() {
                reach = reach.min(u64::from(*depth));
                continue;
            }
            shape(hints.len() == self.automaton.letter_count(), "a letter has no hint, or two")?;
            shape(hints.iter().all(|&it| (it as usize) < items.len()), "a hint names no item")?;
        }
        Ok(reach)
    }

    /// `shape` for a word. Gives its length.
    fn length(&self, StraightLineWord { phrases, symbols }: &StraightLineWord) -> Result<u64> {
        shape(phrases.len() <= most_phrases(self.automaton), "there are too many phrases")?;
        let mut lengths = filled(self.automaton.letter_count(), 1u64)?;
        let sum = |symbols: &[u32], lengths: &[u64]| {
            self.meter.poll(symbols.len())?;
            let add = |sum: u64, &symbol| Some(sum.saturating_add(*lengths.get(symbol as usize)?));
            let sum = symbols.iter().try_fold(0, add);
            shape(sum.is_some(), "a symbol does not exist yet")?;
            shape(sum < Some(1 << 63), "a word is too long")?;
            Result::<u64>::Ok(sum.unwrap_or(0))
        };
        for phrase in phrases.iter() {
            let length = sum(phrase, &lengths)?;
            push(&mut lengths, length)?;
        }
        sum(symbols, &lengths)
    }

    /// `avoid` and `end`. Gives the word's length.
    fn word(&self, word: &StraightLineWord) -> Result<u64> {
        let Self { automaton, task, meter } = self;
        let length = self.length(word)?;
        // Where a symbol takes a state, unless that passes an avoided one.
        let next = |rows: &[Vec<Option<State>>], state: State, symbol: u32| {
            let Some(phrase) = (symbol as usize).checked_sub(automaton.letter_count()) else {
                let target = automaton.next(state, Letter(symbol));
                return (!task.is_avoided[target.index()]).then_some(target);
            };
            rows[phrase][state.index()]
        };
        let mut rows = reserved(word.phrases.len())?;
        for &[first, second] in word.phrases.iter() {
            meter.poll(2 * automaton.state_count())?;
            let through_both = |state| next(&rows, next(&rows, state, first)?, second);
            let row = collect(automaton.states().map(through_both))?;
            rows.push(row);
        }

        // Each state of the image so far, with how many start states are in it.
        let mut image = collect(task.start.iter().map(|&state| (state, 1)))?;
        let mut entered = reserved(image.len())?;
        let mut counts = filled(automaton.state_count(), 0u32)?;
        for &symbol in word.symbols.iter() {
            meter.poll(image.len())?;
            for (state, count) in image.drain(..) {
                let passes =
                    || Error::broken(Rule::Avoid, None, "the word passes an avoided state");
                let state = next(&rows, state, symbol).ok_or_else(passes)?;
                if counts[state.index()] == 0 {
                    entered.push(state);
                }
                counts[state.index()] += count;
            }
            image.extend(entered.drain(..).map(|state| (state, take(&mut counts[state.index()]))));
        }
        let ends_well = if task.goal == Goal::Extend {
            let in_target = image.iter().filter(|(state, _)| task.is_target[state.index()]);
            in_target.clone().count() == task.target.len() && in_target.clone().any(|it| it.1 > 1)
        } else {
            task.is_goal(&collect(image.iter().map(|it| it.0))?)
        };
        require(ends_well, Rule::End, "the word does not end as the question asks")?;
        Ok(length)
    }

    /// `start`, `goal` and `step`, forwards. Gives the reach.
    fn images(&self, items: &[Item<Cover>]) -> Result<u64> {
        let Self { automaton, task, meter } = self;
        let reach = self.list(items, |cover| self.set(&cover.states))?;
        let mut image = Marks::new(automaton.state_count())?;
        let size = image.load(task.start.iter().copied());
        let covers_start =
            items.first().is_some_and(|it| it.depth == 0 && image.is_covered_by(size, &it.set));
        require(covers_start, Rule::Start, "the first image does not cover the start states")?;

        for Cover { exact, states } in items.iter().map(|item| &item.set) {
            meter.poll(states.len())?;
            let could_be_goal = match task.goal {
                Goal::Exactly if !exact => states.iter().all(|state| task.is_target[state.index()]),
                _ => task.is_goal(states),
            };
            require(!could_be_goal, Rule::Goal, "an image covers a set that would do")?;
        }

        for letter in automaton.letters() {
            for item @ Item { set: Cover { exact, states }, .. } in with_hints(items) {
                meter.poll(1 + states.len())?;
                let mut targets = states.iter().map(|&state| automaton.next(state, letter));
                let size = image.load(targets.clone());
                let is_too_small = *exact && task.goal == Goal::Exactly && size < task.target.len();
                if is_too_small || targets.any(|state| task.is_avoided[state.index()]) {
                    continue;
                }
                let cover = hinted(items, item, letter)?;
                step(*exact || !cover.exact, "only an exact image leads to an exact one")?;
                step(image.is_covered_by(size, cover), "a hint does not cover the image")?;
            }
        }
        Ok(reach)
    }

    /// `region`, `start`, `goal` and `step`, backwards. Gives the reach.
    fn preimages(&self, Patterns { region, patterns }: &Patterns, has_images: bool) -> Result<u64> {
        let Self { automaton, task, meter } = self;
        let states = automaton.state_count();
        let is_inside = match region {
            Some(region) => self.set(region).and_then(|()| flags(region, states, meter))?,
            None => collect(task.is_avoided.iter().map(|is_avoided| !is_avoided))?,
        };
        let inside = |state: &State| is_inside[state.index()];
        let mut marks = Marks::new(states)?;
        let reach = self.list(patterns, |classes| {
            classes.iter().try_for_each(|class| self.set(class))?;
            let are_nonempty = !classes.is_empty() && classes.iter().all(|class| !class.is_empty());
            shape(are_nonempty, "a pattern or a class is empty")?;
            shape(states_in(classes).all(inside), "a class is not within the region")?;
            let are_disjoint =
                marks.load(states_in(classes).copied()) == states_in(classes).count();
            shape(are_disjoint, "two classes overlap")
        })?;

        let avoided = |state: &State| task.is_avoided[state.index()];
        for state in automaton.states().filter(inside) {
            meter.poll(automaton.letter_count())?;
            require(!avoided(&state), Rule::Region, "it holds an avoided state")?;
            let mut targets = automaton.letters().map(|letter| automaton.next(state, letter));
            let is_closed = targets.all(|it| inside(&it) || avoided(&it));
            require(is_closed, Rule::Region, "a transition leaves it")?;
        }
        let size = marks.load(task.start.iter().copied().filter(inside));
        let holds_start = size == task.start.len();
        require(size > 0 && (holds_start || !has_images), Rule::Region, "it lacks a start state")?;
        let matches_start = patterns.iter().any(|pattern| marks.matches(size, &pattern.set));
        require(!matches_start, Rule::Start, "the start states match a pattern")?;

        let mut first = patterns.iter().filter(|it| it.depth == 0).map(|it| &it.set[..]);
        let size = marks.load(task.target.iter().copied().filter(inside));
        let lists_goal = match task.goal {
            Goal::Exactly if holds_start && size < task.target.len() => true,
            Goal::Exactly if holds_start => first.any(|it| marks.matches(size, it)),
            Goal::One => {
                marks.load(first.filter(|classes| classes.len() == 1).flat_map(states_in).copied());
                task.target.iter().copied().filter(inside).all(|state| marks.holds(state))
            }
            _ => size == 0 || first.any(|it| it.len() == 1 && marks.matches(size, it)),
        };
        require(lists_goal, Rule::Goal, "a set that would do matches no pattern of depth 0")?;
        for letter in automaton.letters() {
            self.pattern_steps(patterns, &is_inside, letter)?;
        }
        Ok(reach)
    }

    /// `step` for the patterns and one letter. Those with the same hint are taken together, so
    /// that the hinted pattern is passed over only once.
    fn pattern_steps(
        &self,
        patterns: &[Pattern],
        is_inside: &[bool],
        letter: Letter,
    ) -> Result<()> {
        let (row, meter) = (self.automaton.row(letter), self.meter);
        let sources = self.source_counts(letter, |state| is_inside[state.index()])?;
        let has_source = |state: &&State| sources[state.index()] > 0;
        let mut last_with_hint = filled(patterns.len(), NONE)?;
        let mut earlier = filled(patterns.len(), NONE)?;
        for (number, item) in patterns.iter().enumerate().filter(|(_, item)| !item.hints.is_empty())
        {
            meter.poll(1 + states_in(&item.set).count())?;
            if item.set.iter().all(|class| class.iter().any(|state| has_source(&state))) {
                hinted(patterns, item, letter)?;
                earlier[number] =
                    replace(&mut last_with_hint[item.hints[letter.index()] as usize], number);
            }
        }
        // For each state, the last class of the hinted pattern with a source of it, and how many.
        let mut found = filled(row.len(), (NONE, 0))?;
        let mut used = Marks::new(row.len())?;
        for (hint, mut number) in patterns.iter().zip(last_with_hint).filter(|it| it.1 != NONE) {
            for (class, states) in hint.set.iter().enumerate() {
                meter.each(states, |state| {
                    let found = &mut found[row[state.index()].index()];
                    *found = (class, if found.0 == class { found.1 + 1 } else { 1 });
                })?;
            }
            while number != NONE {
                used.clear();
                let mut used_count = 0;
                for class in patterns[number].set.iter() {
                    meter.poll(class.len())?;
                    let entered = class.iter().filter(has_source);
                    let home =
                        entered.clone().map(|state| found[state.index()].0).min().unwrap_or(NONE);
                    let is_at_home =
                        entered.clone().all(|it| found[it.index()] == (home, sources[it.index()]));
                    step(is_at_home, "a class's preimage lies within no class of the hint")?;
                    used_count += usize::from(used.insert(home));
                }
                step(used_count == hint.set.len(), "a class of the hint holds no preimage")?;
                number = earlier[number];
            }
            states_in(&hint.set).for_each(|state| found[row[state.index()].index()] = (NONE, 0));
        }
        Ok(())
    }

    /// For each state, how many sources it has under the letter, among the states that count.
    fn source_counts(&self, letter: Letter, counts: impl Fn(State) -> bool) -> Result<Vec<usize>> {
        let mut sources = filled(self.automaton.state_count(), 0)?;
        for (state, target) in self.automaton.states().zip(self.automaton.row(letter)) {
            self.meter.poll(1)?;
            sources[target.index()] += usize::from(counts(state));
        }
        Ok(sources)
    }

    /// `start`, `goal` and `step`, for the predecessors. Gives the reach.
    fn predecessors(&self, Predecessors { complements, sets }: &Predecessors) -> Result<u64> {
        let Self { automaton, task, meter } = self;
        let reach = self.list(sets, |set| self.set(set))?;
        let is_larger = task.goal == Goal::Extend || task.start.len() > task.target.len();
        require(is_larger, Rule::Start, "the start states are no more than those of the target")?;
        let target =
            automaton.states().filter(|state| task.is_target[state.index()] != *complements);
        let lists_target =
            sets.first().is_some_and(|it| it.depth == 0 && it.set.iter().copied().eq(target));
        require(lists_target, Rule::Goal, "the first predecessor is not the target")?;

        let mut marks = Marks::new(automaton.state_count())?;
        for letter in automaton.letters() {
            let sources = self.source_counts(letter, |_| true)?;
            let all_excluded = sources.iter().filter(|&&count| count == 0).count();
            for item in with_hints(sets) {
                meter.poll(1 + item.set.len())?;
                let counts = item.set.iter().map(|state| sources[state.index()]);
                let excluded = counts.clone().filter(|&count| count == 0).count();
                if excluded != if *complements { all_excluded } else { 0 } {
                    continue;
                }
                let preimage = hinted(sets, item, letter)?;
                let size = marks.load(item.set.iter().copied());
                step(counts.sum::<usize>() == size, "there is a larger predecessor")?;
                let maps_in = |&state: &State| marks.holds(automaton.next(state, letter));
                let is_preimage = preimage.len() == size && preimage.iter().all(maps_in);
                step(is_preimage, "a hint is not the preimage")?;
            }
        }
        Ok(reach)
    }

    /// `apart`, for 64 patterns at a time.
    fn apart(&self, images: &[Item<Cover>], patterns: &[Pattern]) -> Result<()> {
        // For each state, a bit for each of those patterns that has it.
        let mut holders = filled(self.automaton.state_count(), 0u64)?;
        let mut marks = Marks::new(self.automaton.state_count())?;
        for block in patterns.chunks(64) {
            for (bit, pattern) in block.iter().enumerate() {
                states_in(&pattern.set).for_each(|state| holders[state.index()] |= 1 << bit);
            }
            for Cover { exact, states } in images.iter().map(|item| &item.set) {
                self.meter.poll(states.len())?;
                let narrowed = |around: u64, state: &State| {
                    Some(around & holders[state.index()]).filter(|&it| it != 0)
                };
                let Some(around) = states.iter().try_fold(u64::MAX, narrowed) else { continue };
                let size = marks.load(states.iter().copied());
                let mut around = block.iter().enumerate().filter(|(bit, _)| around >> bit & 1 == 1);
                let meets = around.any(|(_, pattern)| !exact || marks.matches(size, &pattern.set));
                require(!meets, Rule::Apart, "an image lies within a pattern")?;
            }
            for state in block.iter().flat_map(|pattern| states_in(&pattern.set)) {
                holders[state.index()] = 0;
            }
        }
        Ok(())
    }

    fn are_disjoint(&self, sets: &[Item<Set>]) -> Result<bool> {
        let mut marks = Marks::new(self.automaton.state_count())?;
        let mut is_new =
            |set: &Set| !set.is_empty() && set.iter().all(|it| marks.insert(it.index()));
        Ok(sets.iter().all(|item| is_new(&item.set)))
    }
}
