//! Makes certificates by just trying the rules. It never looks whether its claim is true.

use fastrand::Rng;
use reachcert::{Automaton, Letter};

use crate::support::literal::within;
use crate::support::literal_answer::{Reading, covers, gathers, set_of};
use crate::support::questions::Meaning;
use crate::support::raw_answer::*;
use crate::support::{Mask, brute, members, shuffled};

/// Items from this one on get no hints.
const MOST_ITEMS: usize = 48;

pub struct Prover<'a> {
    pub automaton: &'a Automaton,
    /// A certificate with a proper question, and nothing else.
    pub asked: &'a RawAnswer,
    pub random: Rng,
}

/// Lists by breadth what `next` makes of the first sets, unless a listed set `serves` for it.
fn grow<T>(
    firsts: Vec<T>,
    (letters, horizon): (u32, u32),
    mut next: impl FnMut(&T, Letter) -> Option<T>,
    serves: impl Fn(&T, &T) -> bool,
) -> Vec<Item<T>> {
    let item = |depth, set| Item { depth, set, hints: Vec::new() };
    let mut list = Vec::from_iter(firsts.into_iter().map(|set| item(0, set)));
    for at in 0..MOST_ITEMS {
        let Some(depth) = list.get(at).map(|it| it.depth).filter(|&it| it < horizon) else { break };
        for letter in (0..letters).map(Letter) {
            let hint = next(&list[at].set, letter).map_or(list.len() - 1, |set| {
                list.iter().position(|it| serves(&it.set, &set)).unwrap_or_else(|| {
                    list.push(item(depth + 1, set));
                    list.len() - 1
                })
            });
            list[at].hints.push(hint as u32);
        }
    }
    list
}

/// Repeats the first item, so that the others lie about the end of a block of 64.
fn pad<T: Clone>(list: &mut Vec<Item<T>>, random: &mut Rng) {
    let count = [58, 122][random.usize(..2)] + random.u32(..8);
    list.iter_mut().flat_map(|item| &mut item.hints).for_each(|hint| *hint += count);
    let copies = Vec::from_iter(list.iter().take(1).cycle().take(count as usize).cloned());
    list.splice(..0, copies);
}

/// Makes phrases of some pairs of neighbours.
fn with_phrases(mut symbols: Vec<u32>, letters: u32, random: &mut Rng) -> Word {
    let mut phrases = Vec::new();
    while symbols.len() >= 2 && random.bool() {
        let at = random.usize(1..symbols.len());
        let second = symbols.remove(at);
        phrases.push([symbols[at - 1], second]);
        symbols[at - 1] = letters + phrases.len() as u32 - 1;
    }
    Word { phrases, symbols }
}

impl<'a> Prover<'a> {
    fn reading(&self) -> Reading<'a> {
        Reading::of(self.automaton, self.asked).unwrap()
    }

    /// Mostly empty, and else one state: what a list gains or loses by taking a liberty.
    fn slack(&mut self, rarity: u32) -> Mask {
        u32::from(self.random.u32(..rarity) == 0) << self.random.u32(..self.asked.states)
    }

    /// A random word that ends well if one is found, and may pass avoided states.
    fn word(&mut self, least: usize) -> Vec<u32> {
        let mut meaning = Meaning::of(self.automaton, &self.asked.question());
        if self.random.bool() {
            meaning.avoided = 0;
        }
        let mut word = Vec::new();
        let extra = self.random.usize(..4) / 2;
        for attempt in 0..40 {
            let letter = |_| Letter(self.random.u32(..self.asked.letters));
            word = Vec::from_iter((0..least + extra + attempt / 20).map(letter));
            if meaning.is_answered_by(&word) {
                break;
            }
        }
        word.iter().map(|letter| letter.0).collect()
    }

    fn images(&mut self, horizon: u32) -> Vec<Item<Image>> {
        let reading = self.reading();
        let exact = self.random.u32(..4) < if self.asked.goal == EXACTLY { 3 } else { 1 };
        let first = Image { exact, states: members(reading.from) };
        let bounds = (self.asked.letters, horizon);
        let next = |item: &Image, letter| {
            let lost = self.slack(8);
            let states = members(reading.next_image(item, letter)? & !lost);
            Some(Image { exact: item.exact && lost == 0, states })
        };
        let serves =
            |it: &Image, new: &Image| covers(it, set_of(&new.states)) && (new.exact || !it.exact);
        grow(vec![first], bounds, next, serves)
    }

    /// All that some start states lead to.
    fn region(&mut self) -> Mask {
        let Reading { from, allowed, .. } = self.reading();
        let seed = if self.random.bool() { from } else { from & self.slack(1) };
        let letters = (0..self.asked.states).flat_map(|_| self.automaton.letters());
        letters.fold(seed, |set, a| set | brute::image(self.automaton, set, &[a]) & allowed)
    }

    fn preimages(&mut self, horizon: u32) -> Preimages {
        let Reading { from, allowed, target, .. } = self.reading();
        let written = self.random.bool().then(|| self.region());
        let region = written.unwrap_or(allowed);
        let singletons = members(target & region).into_iter().map(|state| vec![state]);
        let firsts = match self.asked.goal {
            _ if target & region == 0 => vec![],
            EXACTLY if within(from, region) => vec![singletons.collect()],
            ONE => singletons.map(|class| vec![class]).collect(),
            _ => vec![vec![members(target & region)]],
        };
        let preimages = Preimages { region: written.map(members), patterns: Vec::new() };
        let regional = RawAnswer { preimages: Some(preimages.clone()), ..self.asked.clone() };
        let reading = Reading::of(self.automaton, &regional).unwrap();
        let next = |classes: &Vec<Set>, letter| {
            let mut classes = shuffled(&mut self.random, reading.next_classes(classes, letter)?);
            let merged = if classes.len() > 1 && self.slack(6) != 0 { classes.pop() } else { None };
            let gained = self.slack(8) & region & !set_of(&classes.concat());
            classes[0] = members(set_of(&classes[0]) | merged.as_ref().map_or(0, set_of) | gained);
            Some(classes)
        };
        let patterns = grow(firsts, (regional.letters, horizon), next, |it, new| gathers(it, new));
        Preimages { patterns, ..preimages }
    }

    fn predecessors(&mut self, horizon: u32) -> Predecessors {
        let reading = self.reading();
        let next = |set: &Set, letter| reading.next_predecessor(set, letter).map(members);
        let mut sets =
            grow(vec![members(reading.target)], (self.asked.letters, horizon), next, Set::eq);
        let complements = self.random.bool();
        for item in sets.iter_mut().filter(|_| complements) {
            item.set = members(brute::all(self.automaton) ^ set_of(&item.set));
        }
        Predecessors { complements, sets }
    }

    /// Claims "none" or a word, mostly in line with the length of a shortest one.
    pub fn attempt(&mut self, least: Option<usize>) -> RawAnswer {
        let mut raw = self.asked.clone();
        let has_word = least.is_some() != (self.random.u32(..5) == 0);
        let mut horizon = u32::MAX;
        if has_word {
            let symbols = self.word(least.unwrap_or(2));
            let shortfall = 1 + u32::from(self.random.u32(..8) == 0);
            horizon = (symbols.len() as u32).saturating_sub(shortfall);
            raw.word = Some(with_phrases(symbols, raw.letters, &mut self.random));
        }
        match (self.random.u32(..if has_word { 7 } else { 3 }), raw.goal) {
            (3, _) => {}
            (0, EXACTLY) | (_, EXTEND) => raw.predecessors = Some(self.predecessors(horizon)),
            (0 | 1, _) => raw.preimages = Some(self.preimages(horizon)),
            (2, _) => raw.images = Some(self.images(horizon)),
            _ => {
                let forwards = self.random.u32(..=horizon);
                let mut preimages = self.preimages(horizon - forwards);
                if self.random.u32(..8) == 0 {
                    pad(&mut preimages.patterns, &mut self.random);
                }
                raw.images = Some(self.images(forwards));
                raw.preimages = Some(preimages);
            }
        }
        raw
    }

    fn any_set(&mut self) -> Set {
        members(self.random.u32(..=brute::all(self.automaton)))
    }

    fn any_classes(&mut self) -> Vec<Set> {
        let mut classes = vec![Vec::new(); 2];
        self.any_set().into_iter().for_each(|state| classes[self.random.usize(..2)].push(state));
        classes.retain(|class| !class.is_empty());
        classes
    }

    fn any_list<T>(&mut self, set: impl Fn(&mut Self) -> T) -> Vec<Item<T>> {
        let count = self.random.u32(..4);
        let item = |at| {
            let letters = if self.random.u32(..4) == 0 { 0 } else { self.asked.letters };
            let hints = (0..letters).map(|_| self.random.u32(..count)).collect();
            Item { depth: self.random.u32(..=at), set: set(self), hints }
        };
        (0..count).map(item).collect()
    }

    /// Small, mostly well formed, and otherwise random.
    pub fn make_up(&mut self) -> RawAnswer {
        let mut raw = self.asked.clone();
        if self.random.bool() {
            let symbols = (0..self.random.u32(..4)).map(|_| self.random.u32(..raw.letters));
            raw.word = Some(with_phrases(symbols.collect(), raw.letters, &mut self.random));
        }
        let lists = [1, 2, 3, 4, self.random.u32(..8)][self.random.usize(..5)];
        if lists & 1 != 0 {
            let image = |it: &mut Self| Image { exact: it.random.bool(), states: it.any_set() };
            raw.images = Some(self.any_list(image));
        }
        if lists & 2 != 0 {
            let region = self.random.bool().then(|| self.any_set());
            raw.preimages = Some(Preimages { region, patterns: self.any_list(Self::any_classes) });
        }
        if lists & 4 != 0 {
            let complements = self.random.bool();
            raw.predecessors =
                Some(Predecessors { complements, sets: self.any_list(Self::any_set) });
        }
        raw
    }
}
