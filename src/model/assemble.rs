//! From a model's transitions and names to the automaton that its files will hold.

use std::borrow::Cow;

use super::built::{LetterClasses, ModelAutomaton};
use super::columns::{Columns, SINK};
use crate::collections::Interner;
use crate::table::{NameList, NamedAutomaton, Names, Numbering, quoted};
use crate::trusted::memory::{filled, reserved};
use crate::trusted::{
    Automaton, DetailedError, Error, ErrorKind, Letter, Meter, Options, Place, Result, State,
};

/// All that a model had to say, in its own numbering.
pub(super) struct Draft {
    pub(super) states: usize,
    pub(super) columns: Columns,
    /// The first letter of each class, ascending.
    pub(super) first_letters: Vec<u32>,
    pub(super) state_names: Option<NameList>,
    /// A name for each letter, merged or not.
    pub(super) letter_names: Option<NameList>,
    pub(super) store: Option<Interner<u8>>,
}

#[derive(Clone, Copy)]
enum Side {
    States,
    Letters,
}

pub(super) fn refusal(kind: ErrorKind, place: Place, cause: String) -> DetailedError {
    DetailedError::new(Error::InvalidArgument(cause), kind, place)
}

/// Refuses a transition that the model lacks. `state` describes the place's state.
pub(super) fn gap(state: &str, place: Place) -> DetailedError {
    let letter = place.letter_name.as_deref().map(quoted);
    let letter = letter.or(place.letter.map(|number| number.to_string())).unwrap_or_default();
    let cause = format!("the model is partial: state {state} has no transition on letter {letter}");
    refusal(ErrorKind::Partial, place, cause)
}

impl Draft {
    pub(super) fn assemble(
        mut self,
        options: &Options<'_>,
    ) -> Result<ModelAutomaton, DetailedError> {
        let states = self.states + usize::from(self.columns.needs_sink());
        let letters = self.first_letters.len();
        let transitions = Automaton::checked_size(states, letters)?;
        let sorting = Numbering::work(states) + Numbering::work(letters);
        let meter = &Meter::with_total(options, transitions + sorting);

        let (state_names, numbering) = self.name_states(meter)?;
        let (letter_names, letter_order) = self.name_letters(meter)?;
        let class_of = |letter: Letter| {
            let first = self.first_letters[letter_order.origin(letter.0) as usize];
            self.columns.class_of[first as usize] as usize
        };
        let sink = self.states as u32;
        let automaton = Automaton::build(Vec::new(), states, letters, |state, letter| {
            meter.poll(1)?;
            let column = &self.columns.targets[class_of(letter)];
            let target = match column.get(numbering.origin(state.0) as usize) {
                None | Some(&SINK) => sink,
                Some(&target) => target,
            };
            Ok(State(numbering.place(target)))
        })?;

        let mut letter_of_class = filled(letters, Letter(0))?;
        automaton.letters().for_each(|letter| letter_of_class[class_of(letter)] = letter);
        Ok(ModelAutomaton {
            named: NamedAutomaton::new(automaton, state_names, letter_names, self.columns.added),
            original_states: self.states,
            numbering,
            letters: group_letters(&self.columns.class_of, &letter_of_class, meter)?,
            store: self.store,
        })
    }

    fn name_states(&mut self, meter: &Meter<'_>) -> Result<(Names, Numbering), DetailedError> {
        let Some(mut given) = self.state_names.take() else {
            let mut names = Names::numbered(0, self.states);
            if self.columns.needs_sink() {
                names.add_sink();
            }
            return Ok((names, Numbering::default()));
        };
        if self.columns.needs_sink() {
            given.push(&given.name_for_sink(meter)?)?;
        }
        self.sorted(&given, Side::States, meter)
    }

    fn name_letters(&self, meter: &Meter<'_>) -> Result<(Names, Numbering), DetailedError> {
        if let Some(given) = &self.letter_names {
            // A name that is merged away must be distinct too, or it would stand for two actions.
            let all = self.sorted(given, Side::Letters, meter)?;
            if given.len() == self.first_letters.len() {
                return Ok(all);
            }
            let kept = self.kept_names(|letter| given.get(letter).into(), meter)?;
            return self.sorted(&kept, Side::Letters, meter);
        }
        let all = Names::of_unnamed_letters(self.columns.class_of.len());
        if all.len() == self.first_letters.len() {
            return Ok((all, Numbering::default()));
        }
        // A merged letter keeps the name that it would have had, so that files speak of the model.
        let kept = self.kept_names(|letter| all.at(letter), meter)?;
        Ok((Names::packed(kept), Numbering::default()))
    }

    fn kept_names<'a>(
        &self,
        name: impl Fn(usize) -> Cow<'a, str>,
        meter: &Meter<'_>,
    ) -> Result<NameList> {
        let mut kept = NameList::default();
        for &letter in &self.first_letters {
            meter.poll(1)?;
            kept.push(&name(letter as usize))?;
        }
        Ok(kept)
    }

    /// Puts names in their natural order, and refuses one that is empty or repeated.
    fn sorted(
        &self,
        given: &NameList,
        side: Side,
        meter: &Meter<'_>,
    ) -> Result<(Names, Numbering), DetailedError> {
        let numbering = Numbering::of(given, meter)?;
        let mut names = NameList::default();
        let mut previous = None;
        for origin in (0..given.len() as u32).map(|place| numbering.origin(place)) {
            meter.poll(2)?;
            let name = given.get(origin as usize);
            let twin = previous.replace(origin).filter(|&it| given.get(it as usize) == name);
            if name.is_empty() || twin.is_some() {
                return Err(self.bad_name(side, origin, twin, name));
            }
            names.push(name)?;
        }
        Ok((Names::packed(names), numbering))
    }

    fn bad_name(&self, side: Side, index: u32, twin: Option<u32>, name: &str) -> DetailedError {
        let noun = match side {
            Side::States => "state",
            Side::Letters => "letter",
        };
        let cause = match twin {
            Some(twin) => format!("{noun}s {twin} and {index} are both named {}", quoted(name)),
            None => format!("{noun} {index} has an empty name"),
        };
        let (number, name) = (Some(index), Some(name.into()));
        let place = match side {
            Side::States => Place {
                state: number,
                state_name: name,
                state_bytes: self.store.as_ref().map(|store| store.at(index as usize).into()),
                ..Place::default()
            },
            Side::Letters => Place { letter: number, letter_name: name, ..Place::default() },
        };
        refusal(ErrorKind::BadName, place, cause)
    }
}

/// A counting sort of the original letters by the letter that stands for them.
fn group_letters(
    class_of: &[u32],
    letter_of_class: &[Letter],
    meter: &Meter<'_>,
) -> Result<LetterClasses> {
    let mut letter_of = reserved(class_of.len())?;
    meter.each(class_of, |&class| letter_of.push(letter_of_class[class as usize]))?;
    let mut bounds = filled(letter_of_class.len() + 1, 0)?;
    meter.each(&letter_of, |letter| bounds[letter.index()] += 1)?;
    let mut end = 0;
    for bound in &mut bounds {
        end += *bound;
        *bound = end;
    }
    // Filling each group from its end leaves its bound at its start.
    let mut originals = filled(class_of.len(), 0)?;
    for (original, letter) in letter_of.iter().enumerate().rev() {
        meter.poll(1)?;
        bounds[letter.index()] -= 1;
        originals[bounds[letter.index()] as usize] = original as u32;
    }
    Ok(LetterClasses { letter_of, originals, bounds })
}
