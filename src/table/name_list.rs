//! Many names in two allocations, so that a list can grow without aborting and is freed at once.

use crate::trusted::memory::push;
use crate::trusted::{Meter, Result};

pub(crate) const SINK: &str = "sink";

/// Names in any order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct NameList {
    text: String,
    /// Each name ends here in `text`, and starts where the previous one ends.
    ends: Vec<usize>,
}

impl NameList {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[index]]
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    pub(crate) fn push(&mut self, name: &str) -> Result<()> {
        self.text.try_reserve(name.len())?;
        self.text.push_str(name);
        push(&mut self.ends, self.text.len())
    }

    /// The name of a new sink state.
    pub(crate) fn name_for_sink(&self, meter: &Meter<'_>) -> Result<String> {
        let mut rivals = Vec::new();
        for name in self.iter() {
            meter.poll(1)?;
            if name.starts_with(SINK) {
                push(&mut rivals, name)?;
            }
        }
        Ok(free_sink_name(|name| rivals.contains(&name)))
    }
}

/// `sink`, with `_` added until the name is free.
pub(crate) fn free_sink_name(is_taken: impl Fn(&str) -> bool) -> String {
    let mut name = String::from(SINK);
    while is_taken(&name) {
        name.push('_');
    }
    name
}

impl<S: AsRef<str>> FromIterator<S> for NameList {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        let mut list = Self::default();
        for name in names {
            list.text.push_str(name.as_ref());
            list.ends.push(list.text.len());
        }
        list
    }
}
