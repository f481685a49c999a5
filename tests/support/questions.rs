//! What a question means, by the definitions, and seeded questions.

use std::collections::HashSet;

use reachcert::{Automaton, Goal, Letter, Question, State};

use super::{Mask, brute, mask, states};

pub struct Meaning<'a> {
    automaton: &'a Automaton,
    goal: Goal,
    pub start: Mask,
    pub target: Mask,
    pub avoided: Mask,
}

impl<'a> Meaning<'a> {
    pub fn of(automaton: &'a Automaton, question: &Question) -> Self {
        let listed = |list: &Option<Vec<State>>| {
            list.as_ref().map(|list| list.iter().fold(0, |set, state| set | mask([state.0])))
        };
        let avoided = listed(&question.avoid).unwrap_or(0);
        let allowed = brute::all(automaton) & !avoided;
        let (start, target) = (
            listed(&question.from).unwrap_or(allowed),
            listed(&question.target).unwrap_or(allowed) & allowed,
        );
        Self { automaton, goal: question.goal, start, target, avoided }
    }

    /// `None` if the word is not legal.
    pub fn image(&self, word: &[Letter]) -> Option<Mask> {
        word.iter().try_fold(self.start, |set, &letter| self.after(set, letter))
    }

    fn after(&self, set: Mask, letter: Letter) -> Option<Mask> {
        Some(brute::image(self.automaton, set, &[letter])).filter(|image| image & self.avoided == 0)
    }

    fn is_goal(&self, set: Mask) -> bool {
        match self.goal {
            Goal::Exactly => set == self.target,
            Goal::Within => set & !self.target == 0,
            Goal::One => set & !self.target == 0 && set.count_ones() == 1,
            _ => set.count_ones() > self.target.count_ones(),
        }
    }

    pub fn is_answered_by(&self, word: &[Letter]) -> bool {
        match self.goal {
            Goal::Extend => brute::properly_extends(self.automaton, self.target, word),
            _ => self.image(word).is_some_and(|set| self.is_goal(set)),
        }
    }

    pub fn least_length(&self) -> Option<usize> {
        let is_extending = self.goal == Goal::Extend;
        let before = |set, letter| {
            let preimage = brute::preimage(self.automaton, set, &[letter]);
            (brute::image(self.automaton, preimage, &[letter]) == set).then_some(preimage)
        };
        let mut level = vec![if is_extending { self.target } else { self.start }];
        let mut seen = HashSet::from([level[0]]);
        for length in 0.. {
            if level.is_empty() || level.iter().any(|&set| self.is_goal(set)) {
                return (!level.is_empty()).then_some(length);
            }
            let moves = level
                .iter()
                .flat_map(|&set| self.automaton.letters().map(move |letter| (set, letter)));
            let next = moves.filter_map(|(set, letter)| {
                if is_extending { before(set, letter) } else { self.after(set, letter) }
            });
            level = next.filter(|&set| seen.insert(set)).collect();
        }
        unreachable!()
    }
}

/// With a sink as the last state, to which a few transitions lead.
pub fn with_gaps(automaton: &Automaton, random: &mut fastrand::Rng) -> Automaton {
    let sink = State(automaton.state_count() as u32);
    let rarity = automaton.state_count() * automaton.letter_count() / 2 + 1;
    Automaton::from_fn(sink.index() + 1, automaton.letter_count(), |state, letter| {
        if state == sink || random.usize(..rarity) == 0 {
            sink
        } else {
            automaton.next(state, letter)
        }
    })
    .unwrap()
}

/// One that is not contradictory, and avoids `sink` unless it is about extending.
pub fn random_question(
    automaton: &Automaton,
    sink: Option<State>,
    random: &mut fastrand::Rng,
) -> Question {
    loop {
        let all = brute::all(automaton);
        let mut some = |draws| (0..draws).fold(all, |set, _| set & random.u32(..));
        let (avoided, start, sparse, dense) = (some(4), some(1), some(2), some(1));
        let mut question = Question::new(Goal::ALL[random.usize(..4)]);
        if question.goal != Goal::Extend {
            let avoided = if random.u8(..3) == 0 { avoided } else { 0 } | mask(sink.map(|it| it.0));
            question.avoid = Some(states(avoided)).filter(|it| !it.is_empty());
            question.from = random.bool().then(|| states(start & !avoided));
        }
        let word = Vec::from_iter(
            (0..random.usize(..9)).map(|_| Letter(random.u32(..automaton.letter_count() as u32))),
        );
        let image = Meaning::of(automaton, &question).image(&word).unwrap_or(sparse);
        question.target =
            [None, Some(sparse), Some(dense), Some(image)][random.usize(..4)].map(states);
        if question.check(automaton).is_ok() {
            return question;
        }
    }
}
