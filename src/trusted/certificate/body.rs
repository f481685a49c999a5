//! Decodes the history and the complements through serde, for both encodings.
//!
//! Each item goes straight into its flat array after a check of the automaton's limits, so memory
//! follows the data that has arrived and never a length that the file states.

use std::fmt;

use serde::Deserialize;
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::history::{Entry, History, Vertex};
use crate::trusted::{Automaton, Letter, State, StateSets, memory};

/// The lists decoded so far.
#[derive(Default)]
pub(super) struct Body {
    states: usize,
    pub(super) history: History,
    pub(super) complements: StateSets,
}

impl Body {
    pub(super) fn new(automaton: &Automaton) -> Self {
        Self { states: automaton.state_count(), ..Self::default() }
    }

    fn append<T, E: de::Error>(
        &mut self,
        list: List,
        items: impl Fn(&mut Self) -> &mut Vec<T>,
        item: T,
    ) -> Result<(), E> {
        let (limit, what) = match list {
            List::Steps => (2 * self.states - 2, "steps"),
            List::Cycle => (2 * self.states - 2, "cycle entries"),
            List::Complements => (self.states, "complements"),
            List::Complement => (self.states, "states in complements"),
        };
        if items(self).len() == limit {
            return Err(E::custom(format_args!(
                "more than the {limit} {what} that an automaton of {} states allows",
                self.states
            )));
        }
        memory::push(items(self), item).map_err(E::custom)
    }
}

/// The four kinds of list in a certificate.
#[derive(Clone, Copy)]
pub(super) enum List {
    Steps,
    Cycle,
    Complements,
    Complement,
}

/// Decodes one list into the body.
pub(super) struct ListSeed<'a>(pub(super) &'a mut Body, pub(super) List);

impl<'de> DeserializeSeed<'de> for ListSeed<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_seq(self)
    }
}

impl<'de> Visitor<'de> for ListSeed<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        let Self(body, list) = self;
        match list {
            List::Steps => {
                while let Some(entry) = items.next_element_seed(StepSeed(body))? {
                    body.append(list, |body| &mut body.history.entries, entry)?;
                }
            }
            List::Cycle => {
                while let Some(vertex) = items.next_element()? {
                    body.append(list, |body| &mut body.history.cycles, Vertex(vertex))?;
                }
            }
            List::Complements => {
                while let Some(()) = items.next_element_seed(ListSeed(body, List::Complement))? {
                    let end = body.complements.0.items.len() as u32;
                    body.append(list, |body| &mut body.complements.0.ends, end)?;
                }
            }
            List::Complement => {
                while let Some(state) = items.next_element()? {
                    body.append(list, |body| &mut body.complements.0.items, State(state))?;
                }
            }
        }
        Ok(())
    }
}

/// Decodes one step: an object in JSON, a tuple in binary. Its cycle goes into the body.
struct StepSeed<'a>(&'a mut Body);

#[derive(Deserialize)]
#[serde(field_identifier, rename_all = "lowercase")]
enum StepField {
    Vertex,
    Prefix,
    Letter,
    Target,
    Cycle,
}

impl StepSeed<'_> {
    fn entry(self, (vertex, prefix, letter, target): (u32, Option<u32>, u32, u32)) -> Entry {
        Entry {
            vertex: Vertex(vertex),
            prefix,
            letter: Letter(letter),
            target: State(target),
            cycle_end: self.0.history.cycles.len() as u32,
        }
    }
}

impl<'de> DeserializeSeed<'de> for StepSeed<'_> {
    type Value = Entry;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Entry, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_map(self)
        } else {
            deserializer.deserialize_tuple(2, self)
        }
    }
}

impl<'de> Visitor<'de> for StepSeed<'_> {
    type Value = Entry;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a step")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut parts: A) -> Result<Entry, A::Error> {
        let edge = required(parts.next_element()?, "vertex")?;
        let cycle = parts.next_element_seed(ListSeed(self.0, List::Cycle))?;
        required(cycle, "cycle")?;
        Ok(self.entry(edge))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<Entry, A::Error> {
        let (mut vertex, mut prefix, mut letter, mut target) = (None, None, None, None);
        let mut cycle = None;
        while let Some(field) = fields.next_key()? {
            match field {
                StepField::Vertex => once(&mut vertex, "vertex", fields.next_value()?)?,
                StepField::Prefix => once(&mut prefix, "prefix", fields.next_value()?)?,
                StepField::Letter => once(&mut letter, "letter", fields.next_value()?)?,
                StepField::Target => once(&mut target, "target", fields.next_value()?)?,
                StepField::Cycle => {
                    let seed = ListSeed(self.0, List::Cycle);
                    once(&mut cycle, "cycle", fields.next_value_seed(seed)?)?;
                }
            }
        }
        required(cycle, "cycle")?;
        Ok(self.entry((
            required(vertex, "vertex")?,
            required(prefix, "prefix")?,
            required(letter, "letter")?,
            required(target, "target")?,
        )))
    }
}

/// Refuses a repeated field, which two readers of one file could resolve differently.
pub(super) fn once<T, E: de::Error>(
    slot: &mut Option<T>,
    name: &'static str,
    value: T,
) -> Result<(), E> {
    match slot.replace(value) {
        Some(_) => Err(E::duplicate_field(name)),
        None => Ok(()),
    }
}

pub(super) fn required<T, E: de::Error>(slot: Option<T>, name: &'static str) -> Result<T, E> {
    slot.ok_or_else(|| E::missing_field(name))
}
