//! The rules of `docs/answers.md`, read word for word on sets, and the demands on a verifier.

use reachcert::{Automaton, Error, Letter};

use super::literal::within;
use super::questions::Meaning;
use super::raw_answer::{EXACTLY, EXTEND, Image, Item, ONE, RawAnswer, Set, Word};
use super::{Mask, brute, mask};

pub const RULES: [&str; 11] = [
    "automaton",
    "question",
    "shape",
    "avoid",
    "end",
    "region",
    "start",
    "goal",
    "step",
    "apart",
    "depth",
];

/// Longer than any word, and safe to add.
const INFINITE: u128 = 1 << 100;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Proved {
    pub length: Option<u64>,
    pub shortest: bool,
    pub witness: bool,
}

pub fn set_of(list: &Set) -> Mask {
    mask(list.iter().copied())
}

fn union(classes: &[Set]) -> Mask {
    mask(classes.iter().flatten().copied())
}

fn matches(set: Mask, classes: &[Set]) -> bool {
    within(set, union(classes)) && classes.iter().all(|class| set_of(class) & set != 0)
}

pub fn covers(item: &Image, set: Mask) -> bool {
    if item.exact { set_of(&item.states) == set } else { within(set_of(&item.states), set) }
}

/// What `step` asks of the classes of a hinted pattern.
pub fn gathers(classes: &[Set], preimages: &[Set]) -> bool {
    let holds = |class, preimage| within(set_of(preimage), set_of(class));
    preimages.iter().all(|preimage| classes.iter().any(|class| holds(class, preimage)))
        && classes.iter().all(|class| preimages.iter().any(|preimage| holds(class, preimage)))
}

fn are_nonempty_and_disjoint<'a>(sets: impl Iterator<Item = &'a Set> + Clone) -> bool {
    let total = sets.clone().map(Vec::len).sum::<usize>();
    sets.clone().all(|set| !set.is_empty())
        && mask(sets.flatten().copied()).count_ones() as usize == total
}

fn horizon<T>(list: &[Item<T>]) -> u128 {
    let open = list.iter().filter(|item| item.hints.is_empty());
    open.map(|item| item.depth.into()).min().unwrap_or(INFINITE)
}

/// The length of each symbol, and last that of the word.
fn lengths(word: &Word, letters: u32) -> Vec<u128> {
    let mut lengths = vec![1; letters as usize];
    for part in word.phrases.iter().map(|pair| &pair[..]).chain([&word.symbols[..]]) {
        let length = part.iter().map(|&symbol| lengths[symbol as usize]).sum::<u128>();
        lengths.push(length.min(INFINITE));
    }
    lengths
}

/// For each state, where the word takes it and all that it passes. A word may be too long to spell.
fn paths(automaton: &Automaton, word: &Word) -> Vec<(u32, Mask)> {
    let of_letter = |letter| Vec::from_iter(automaton.row(letter).iter().map(|q| (q.0, 1 << q.0)));
    let mut paths = Vec::from_iter(automaton.letters().map(of_letter));
    for part in word.phrases.iter().map(|pair| &pair[..]).chain([&word.symbols[..]]) {
        let follow = |(state, passed): (u32, Mask), &symbol: &u32| {
            let (end, on_the_way) = paths[symbol as usize][state as usize];
            (end, passed | on_the_way)
        };
        let joined = automaton.states().map(|q| part.iter().fold((q.0, 1 << q.0), follow));
        paths.push(joined.collect());
    }
    paths.pop().unwrap()
}

/// A certificate with the sets that the manual calls F, A and T.
pub struct Reading<'a> {
    automaton: &'a Automaton,
    raw: &'a RawAnswer,
    pub from: Mask,
    pub allowed: Mask,
    pub target: Mask,
}

impl<'a> Reading<'a> {
    /// `None` if the rule `question` is broken.
    pub fn of(automaton: &'a Automaton, raw: &'a RawAnswer) -> Option<Self> {
        let mut listed = [&raw.from, &raw.target, &raw.avoid].into_iter().flatten().flatten();
        if listed.any(|&state| state >= raw.states) {
            return None;
        }
        let allowed = brute::all(automaton) & !raw.avoid.as_ref().map_or(0, set_of);
        let from = raw.from.as_ref().map_or(allowed, set_of);
        let written_target = raw.target.as_ref().map_or(allowed, set_of);
        let target = written_target & allowed;
        let holds = from != 0
            && target != 0
            && within(from, allowed)
            && (raw.goal == ONE || raw.target.is_some())
            && (raw.goal != EXACTLY || within(written_target, allowed))
            && (raw.goal != EXTEND || raw.from.is_none() && raw.avoid.is_none());
        holds.then_some(Self { automaton, raw, from, allowed, target })
    }

    fn images(&self) -> &'a [Item<Image>] {
        self.raw.images.as_deref().unwrap_or(&[])
    }

    fn patterns(&self) -> &'a [Item<Vec<Set>>] {
        self.raw.preimages.as_ref().map_or(&[], |it| &it.patterns)
    }

    fn predecessors(&self) -> &'a [Item<Set>] {
        self.raw.predecessors.as_ref().map_or(&[], |it| &it.sets)
    }

    fn written_region(&self) -> Option<&'a Set> {
        self.raw.preimages.as_ref()?.region.as_ref()
    }

    fn region(&self) -> Mask {
        self.written_region().map_or(self.allowed, set_of)
    }

    fn has_complements(&self) -> bool {
        self.raw.predecessors.as_ref().is_some_and(|it| it.complements)
    }

    fn predecessor(&self, written: &Set) -> Mask {
        set_of(written) ^ if self.has_complements() { brute::all(self.automaton) } else { 0 }
    }

    /// One for each list that is present.
    fn horizons(&self) -> Vec<u128> {
        let horizons = [
            self.raw.images.as_deref().map(horizon),
            self.raw.preimages.as_ref().map(|it| horizon(&it.patterns)),
            self.raw.predecessors.as_ref().map(|it| horizon(&it.sets)),
        ];
        horizons.into_iter().flatten().collect()
    }

    fn length(&self) -> Option<u128> {
        lengths(self.raw.word.as_ref()?, self.raw.letters).pop()
    }

    fn are_hints_well_formed<T>(&self, list: &[Item<T>]) -> bool {
        list.iter().all(|item| {
            [0, self.raw.letters as usize].contains(&item.hints.len())
                && item.hints.iter().all(|&hint| (hint as usize) < list.len())
        })
    }

    fn is_word_well_formed(&self, word: &Word) -> bool {
        let (letters, phrases) = (self.raw.letters, word.phrases.len() as u32);
        word.symbols.iter().all(|&symbol| symbol < letters + phrases)
            && (letters..).zip(&word.phrases).all(|(own, pair)| pair.iter().all(|&it| it < own))
            && phrases <= 64 + (1 << 26) / self.raw.states
            && lengths(word, letters).iter().all(|&length| length < 1 << 63)
    }

    fn rule_shape(&self) -> bool {
        let raw = self.raw;
        let is_set =
            |list: &Set| list.is_sorted_by(|p, q| p < q) && list.iter().all(|&q| q < raw.states);
        let is_pattern = |classes: &Vec<Set>| {
            !classes.is_empty()
                && classes.iter().all(is_set)
                && are_nonempty_and_disjoint(classes.iter())
                && within(union(classes), self.region())
        };
        let has_others = raw.images.is_some() || raw.preimages.is_some();
        self.written_region().is_none_or(is_set)
            && self.images().iter().all(|item| is_set(&item.set.states))
            && self.patterns().iter().all(|item| is_pattern(&item.set))
            && self.predecessors().iter().all(|item| is_set(&item.set))
            && self.are_hints_well_formed(self.images())
            && self.are_hints_well_formed(self.patterns())
            && self.are_hints_well_formed(self.predecessors())
            && raw.word.as_ref().is_none_or(|word| self.is_word_well_formed(word))
            && (raw.predecessors.is_none() || !has_others && [EXTEND, EXACTLY].contains(&raw.goal))
            && (raw.goal != EXTEND || !has_others)
            && (raw.word.is_some() || self.horizons().len() == 1)
    }

    fn rule_avoid(&self, paths: &[(u32, Mask)]) -> bool {
        (0..).zip(paths).all(|(q, path)| !within(1 << q, self.from) || within(path.1, self.allowed))
    }

    fn rule_end(&self, paths: &[(u32, Mask)]) -> bool {
        let ends = || (0..).zip(paths.iter().map(|path| path.0));
        let image = |set| mask(ends().filter(|it| within(1 << it.0, set)).map(|it| it.1));
        let preimage = mask(ends().filter(|it| within(1 << it.1, self.target)).map(|it| it.0));
        let end = image(self.from);
        match self.raw.goal {
            EXACTLY => end == self.target,
            ONE => within(end, self.target) && end.count_ones() == 1,
            EXTEND => {
                image(preimage) == self.target && preimage.count_ones() > self.target.count_ones()
            }
            _ => within(end, self.target),
        }
    }

    fn rule_region(&self) -> bool {
        let region = self.region();
        let stays = |a| within(brute::image(self.automaton, region, &[a]) & self.allowed, region);
        within(region, self.allowed)
            && region & self.from != 0
            && self.automaton.letters().all(stays)
            && (self.raw.images.is_none() || within(self.from, region))
    }

    fn rule_start(&self) -> bool {
        let is_start = |item: &Item<Image>| item.depth == 0 && covers(&item.set, self.from);
        let is_larger = self.from.count_ones() > self.target.count_ones();
        (self.raw.images.is_none() || self.images().first().is_some_and(is_start))
            && !self.patterns().iter().any(|item| matches(self.from & self.region(), &item.set))
            && (self.raw.predecessors.is_none() || self.raw.goal != EXACTLY || is_larger)
    }

    fn is_no_goal(&self, image: &Image) -> bool {
        match self.raw.goal {
            ONE if image.states.len() >= 2 => true,
            EXACTLY if image.exact => set_of(&image.states) != self.target,
            _ => !within(set_of(&image.states), self.target),
        }
    }

    fn do_patterns_have_the_goal(&self) -> bool {
        let (region, target) = (self.region(), self.target);
        let firsts = || self.patterns().iter().filter(|item| item.depth == 0);
        let is_held = |set| firsts().any(|it| it.set.len() == 1 && within(set, union(&it.set)));
        match self.raw.goal {
            EXACTLY if within(self.from, region) => {
                firsts().any(|item| matches(target, &item.set)) || !within(target, region)
            }
            ONE => super::members(target & region).iter().all(|state| is_held(1 << state)),
            _ => target & region == 0 || is_held(target & region),
        }
    }

    fn rule_goal(&self) -> bool {
        let is_target = |it: &Item<Set>| it.depth == 0 && self.predecessor(&it.set) == self.target;
        self.images().iter().all(|item| self.is_no_goal(&item.set))
            && (self.raw.preimages.is_none() || self.do_patterns_have_the_goal())
            && (self.raw.predecessors.is_none()
                || self.predecessors().first().is_some_and(is_target))
    }

    /// What a letter makes of an image, or `None` if nothing is asked.
    pub fn next_image(&self, item: &Image, letter: Letter) -> Option<Mask> {
        let image = brute::image(self.automaton, set_of(&item.states), &[letter]);
        let is_too_small =
            self.raw.goal == EXACTLY && item.exact && image.count_ones() < self.target.count_ones();
        (within(image, self.allowed) && !is_too_small).then_some(image)
    }

    /// The same for a pattern.
    pub fn next_classes(&self, classes: &[Set], letter: Letter) -> Option<Vec<Set>> {
        let preimage = |class| brute::preimage(self.automaton, set_of(class), &[letter]);
        let preimages = classes.iter().map(|class| preimage(class) & self.region());
        preimages.map(|set| (set != 0).then(|| super::members(set))).collect()
    }

    /// The same for a predecessor.
    pub fn next_predecessor(&self, written: &Set, letter: Letter) -> Option<Mask> {
        let set = self.predecessor(written);
        let reached = brute::image(self.automaton, brute::all(self.automaton), &[letter]);
        within(set, reached).then(|| brute::preimage(self.automaton, set, &[letter]))
    }

    /// `fits` judges an item's set, a letter and the hinted set, unless nothing is asked.
    fn steps<T>(list: &[Item<T>], fits: impl Fn(&T, Letter, &T) -> Option<bool>) -> bool {
        list.iter().all(|item| {
            (0..).zip(&item.hints).all(|(letter, &hint)| {
                let hinted = &list[hint as usize];
                let is_near = u64::from(hinted.depth) <= u64::from(item.depth) + 1;
                fits(&item.set, Letter(letter), &hinted.set).is_none_or(|fits| fits && is_near)
            })
        })
    }

    fn rule_step(&self) -> bool {
        let image_fits = |item: &Image, letter, hinted: &Image| {
            Some(covers(hinted, self.next_image(item, letter)?) && (item.exact || !hinted.exact))
        };
        let pattern_fits = |item: &Vec<Set>, letter, hinted: &Vec<Set>| {
            Some(gathers(hinted, &self.next_classes(item, letter)?))
        };
        let predecessor_fits = |item: &Set, letter, hinted: &Set| {
            let preimage = self.next_predecessor(item, letter)?;
            Some(self.predecessor(hinted) == preimage && hinted.len() == item.len())
        };
        Self::steps(self.images(), image_fits)
            && Self::steps(self.patterns(), pattern_fits)
            && Self::steps(self.predecessors(), predecessor_fits)
    }

    fn rule_apart(&self) -> bool {
        let meet = |image: &Image, classes: &[Set]| match image.exact {
            true => matches(set_of(&image.states), classes),
            false => within(set_of(&image.states), union(classes)),
        };
        !self.images().iter().any(|it| self.patterns().iter().any(|to| meet(&it.set, &to.set)))
    }

    fn rule_depth(&self) -> bool {
        let horizons = self.horizons();
        match self.length() {
            None => horizons == [INFINITE],
            Some(length) => horizons.is_empty() || length <= 1 + horizons.iter().sum::<u128>(),
        }
    }

    fn proved(&self) -> Proved {
        let length = self.length().map(|length| length as u64);
        Proved {
            length,
            shortest: length.is_some_and(|length| length == 0 || !self.horizons().is_empty()),
            witness: self.raw.goal == EXTEND
                && length.is_none()
                && self.has_complements()
                && are_nonempty_and_disjoint(self.predecessors().iter().map(|item| &item.set)),
        }
    }
}

/// What is proved, or the broken rules. Each of the first three gives the later ones their meaning.
pub fn check(automaton: &Automaton, raw: &RawAnswer) -> Result<Proved, Vec<&'static str>> {
    let header = (raw.states as usize, raw.letters as usize, raw.digest);
    if header != (automaton.state_count(), automaton.letter_count(), automaton.digest().0) {
        return Err(vec!["automaton"]);
    }
    if raw.goal > EXTEND {
        return Err(vec!["malformed"]);
    }
    let reading = Reading::of(automaton, raw).ok_or_else(|| vec!["question"])?;
    if !reading.rule_shape() {
        return Err(vec!["shape"]);
    }
    let paths = raw.word.as_ref().map(|word| paths(automaton, word));
    let rules = [
        ("avoid", paths.as_ref().is_none_or(|paths| reading.rule_avoid(paths))),
        ("end", paths.as_ref().is_none_or(|paths| reading.rule_end(paths))),
        ("region", raw.preimages.is_none() || reading.rule_region()),
        ("start", reading.rule_start()),
        ("goal", reading.rule_goal()),
        ("step", reading.rule_step()),
        ("apart", reading.rule_apart()),
        ("depth", reading.rule_depth()),
    ];
    let broken = Vec::from_iter(rules.iter().filter(|rule| !rule.1).map(|rule| rule.0));
    if broken.is_empty() { Ok(reading.proved()) } else { Err(broken) }
}

fn spell(word: &Word, letters: u32) -> Vec<Letter> {
    let mut spelled = Vec::new();
    let mut rest = Vec::from_iter(word.symbols.iter().rev().copied());
    while let Some(symbol) = rest.pop() {
        match symbol.checked_sub(letters) {
            None => spelled.push(Letter(symbol)),
            Some(phrase) => rest.extend(word.phrases[phrase as usize].iter().rev()),
        }
    }
    spelled
}

/// The verifier's word and state are the certificate's, as far as the word can be spelled out.
fn assert_gives_the_word(automaton: &Automaton, raw: &RawAnswer, proved: &reachcert::ProvedAnswer) {
    assert_eq!(proved.word.as_ref().map(|word| word.len()), proved.length);
    let (Some(word), Some(certified)) = (&raw.word, &proved.word) else {
        return assert_eq!(proved.state, None);
    };
    if certified.len() > 1000 {
        return;
    }
    let letters = spell(word, raw.letters);
    assert_eq!(Vec::from_iter(certified.letters().unwrap()), letters, "{raw:?}");
    let start = super::states(Meaning::of(automaton, &raw.question()).start);
    let end_from = |state| letters.iter().fold(state, |at, &letter| automaton.next(at, letter));
    let end = end_from(start[0]);
    let is_single = raw.goal != EXTEND && start.iter().all(|&state| end_from(state) == end);
    assert_eq!(proved.state, is_single.then_some(end), "{raw:?}");
}

fn question_with_sets(raw: &RawAnswer) -> reachcert::Question {
    let mut question = raw.question();
    for list in
        [&mut question.from, &mut question.target, &mut question.avoid].into_iter().flatten()
    {
        list.sort();
        list.dedup();
    }
    question
}

/// The outcome, the word, its length and a witness, by the definitions.
fn is_true(automaton: &Automaton, raw: &RawAnswer, proved: Proved) -> bool {
    let meaning = Meaning::of(automaton, &raw.question());
    let least = meaning.least_length().map(|length| length as u64);
    let is_answer = |word| {
        let word = spell(word, raw.letters);
        Some(word.len() as u64) == proved.length && meaning.is_answered_by(&word)
    };
    least.is_some() == proved.length.is_some()
        && (!proved.shortest || proved.length == least)
        && (proved.length > Some(1 << 12) || raw.word.as_ref().is_none_or(is_answer))
        && (!proved.witness || brute::PowerSet::of(automaton).is_witness(meaning.target))
}

/// [`check`], once the verifier is seen to agree with it, and what both accept to be true.
///
/// The verifier's rule comes first among the broken ones.
#[track_caller]
pub fn judge(automaton: &Automaton, raw: &RawAnswer) -> Result<Proved, Vec<&'static str>> {
    let mut literal = check(automaton, raw);
    let verified = raw.verify(automaton);
    let agree = match (&mut literal, &verified) {
        (Ok(proved), Ok(it)) => {
            assert!(is_true(automaton, raw, *proved), "{proved:?}\n{automaton:?}\n{raw:?}");
            assert_gives_the_word(automaton, raw, it);
            let (length, shortest, witness) = (it.length, it.shortest, it.witness);
            *proved == Proved { length, shortest, witness }
                && it.question == question_with_sets(raw)
        }
        (Err(broken), Err(Error::Rejected(why))) => {
            let named = why.rule.name();
            broken.sort_by_key(|&rule| rule != named);
            // A verifier may come upon another defect before it has seen all of the shape.
            broken[0] == named || broken[0] == "shape"
        }
        (Err(broken), Err(Error::Malformed(_))) => broken[0] == "malformed",
        _ => false,
    };
    assert!(agree, "{literal:?}\n{verified:?}\n{automaton:?}\n{raw:?}");
    literal
}
