//! The states or letters that have been met, with ids in order of appearance.
//!
//! The names take one of two forms. Usually they are interned as they come, and sorted at the end.
//! If a header only counts them, they are [`Names`] from the start: they are in order already, and
//! are never spelled out. No name may be interned in that second form.

use std::borrow::Cow;

use super::names::{SINK, as_text};
use super::{NameList, Names, Numbering};
use crate::collections::fallible::push_char;
use crate::collections::{AppendLists, Interner};
use crate::trusted::{Meter, Result};

/// The work that one look-up of a name counts for. It misses the cache, and so costs about as much
/// as this many look-ups in a table.
const LOOK_UP: usize = 8;

/// A set of names, each with an id.
#[derive(Clone, Default)]
pub(crate) struct Symbols {
    interned: Interner<u8>,
    /// Set in place of `interned` if the names are known to be in order. Each id is then also the
    /// name's final number.
    ordered: Option<Names>,
}

impl From<Names> for Symbols {
    fn from(names: Names) -> Self {
        Self { interned: Interner::default(), ordered: Some(names) }
    }
}

impl Symbols {
    /// The distinct names among these, with ids in order of appearance.
    pub(crate) fn of<'a>(names: impl Iterator<Item = &'a str>, meter: &Meter<'_>) -> Result<Self> {
        let mut symbols = Self::default();
        for name in names {
            symbols.id(name, meter)?;
        }
        Ok(symbols)
    }

    /// The id of a name, which is added if it is new.
    #[inline]
    pub(crate) fn id(&mut self, name: &str, meter: &Meter<'_>) -> Result<u32> {
        meter.poll(LOOK_UP)?;
        self.interned.intern(name.as_bytes(), meter)
    }

    /// Adds a name, and says whether it is new.
    pub(crate) fn insert(&mut self, name: &str, meter: &Meter<'_>) -> Result<bool> {
        let known = self.interned.len();
        Ok(self.id(name, meter)? as usize == known)
    }

    /// Whether [`Self::id`] has added this name.
    pub(crate) fn contains(&self, name: &str) -> bool {
        self.interned.find(name.as_bytes()).is_some()
    }

    /// The id of a name, in either form of the set.
    pub(crate) fn find(&self, name: &str) -> Option<u32> {
        match &self.ordered {
            Some(names) => names.find(name).map(|id| id as u32),
            None => self.interned.find(name.as_bytes()),
        }
    }

    /// The names that [`Self::id`] has added, in the order of their ids.
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.interned.len()).map(|id| as_text(self.interned.at(id)))
    }

    pub(crate) fn len(&self) -> usize {
        self.ordered.as_ref().map_or(self.interned.len(), Names::len)
    }

    pub(crate) fn name(&self, id: u32) -> Cow<'_, str> {
        match &self.ordered {
            Some(names) => names.at(id as usize),
            None => as_text(self.interned.at(id as usize)).into(),
        }
    }

    /// Gives the next id to `sink`, with `_` added until that name is free.
    pub(super) fn add_sink(&mut self, meter: &Meter<'_>) -> Result<()> {
        if let Some(names) = &mut self.ordered {
            names.add_sink();
            return Ok(());
        }
        let mut name = String::from(SINK);
        while self.contains(&name) {
            push_char(&mut name, '_')?;
        }
        self.id(&name, meter)?;
        Ok(())
    }

    /// Keeps only the names with these ids, which must ascend. They get new ids from 0, in that
    /// order.
    pub(crate) fn keep(&mut self, ids: &[u32], meter: &Meter<'_>) -> Result<()> {
        let mut kept = NameList::default();
        for &id in ids {
            meter.poll(1)?;
            kept.push(&self.name(id))?;
        }
        *self = match self.ordered {
            Some(_) => Names::listed(kept).into(),
            None => Self::of(kept.iter(), meter)?,
        };
        Ok(())
    }

    /// The names in natural order, and the number that each id gets.
    pub(crate) fn into_sorted(self, meter: &Meter<'_>) -> Result<(Names, Numbering)> {
        if let Some(names) = self.ordered {
            return Ok((names, Numbering::default()));
        }
        let numbering = Numbering::of(self.len(), |id| self.interned.at(id), meter)?;
        let mut names = NameList::default();
        for number in 0..self.len() as u32 {
            meter.poll(2)?;
            names.0.push(self.interned.at(numbering.id(number) as usize))?;
        }
        Ok((Names::listed(names), numbering))
    }
}
