//! The states or letters that a reader has met, with ids in order of appearance.

use hashbrown::HashMap;

use super::{Names, natural_order};

/// Names with ids.
#[derive(Default)]
pub(crate) struct Symbols {
    ids: HashMap<Box<str>, u32>,
    /// Set if the format only counts them. An id is then already a number.
    counted: Option<Names>,
}

impl Symbols {
    pub(crate) fn id(&mut self, name: &str) -> u32 {
        let next = self.ids.len() as u32;
        *self.ids.entry_ref(name).or_insert(next)
    }

    pub(crate) fn contains(&self, name: &str) -> bool {
        self.ids.contains_key(name)
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.ids.keys().map(|name| &**name)
    }

    pub(crate) fn names_by_id(&self) -> Vec<&str> {
        let mut names = vec![""; self.ids.len()];
        self.ids.iter().for_each(|(name, &id)| names[id as usize] = name);
        names
    }

    pub(crate) fn len(&self) -> usize {
        self.counted.as_ref().map_or(self.ids.len(), Names::len)
    }

    pub(crate) fn set_counted(&mut self, names: Names) {
        self.counted = Some(names);
    }

    /// Slow, for messages.
    pub(crate) fn name(&self, id: u32) -> String {
        let listed =
            || self.ids.iter().find(|entry| *entry.1 == id).map(|entry| entry.0.to_string());
        let counted = self.counted.as_ref().map(|names| names.at(id as usize).into_owned());
        counted.or_else(listed).unwrap_or_default()
    }

    /// The names in natural order, and the number that each id gets.
    pub(crate) fn into_sorted(self) -> (Names, impl Fn(u32) -> u32) {
        let mut entries: Vec<(Box<str>, u32)> = self.ids.into_iter().collect();
        // Files tend to be in order already, and the sort is quick on that.
        entries.sort_unstable_by_key(|entry| entry.1);
        entries.sort_by(|left, right| natural_order(&left.0, &right.0));
        let mut numbers = vec![0; entries.len()];
        entries.iter().zip(0..).for_each(|(entry, number)| numbers[entry.1 as usize] = number);
        let listed = || Names::listed(entries.into_iter().map(|entry| entry.0).collect());
        (self.counted.unwrap_or_else(listed), move |id| {
            numbers.get(id as usize).copied().unwrap_or(id)
        })
    }
}
