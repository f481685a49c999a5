//! Numbers in the natural order of names, by a sort that can be cancelled.

use std::cmp::Ordering;

use super::{NameList, natural_order};
use crate::trusted::memory::{filled, reserved};
use crate::trusted::{Meter, Result};

/// A comparison of two names costs about as much as this many table look-ups.
const COMPARISON: usize = 4;

/// A permutation, both ways. An empty one stands for the identity.
#[derive(Clone, Debug, Default)]
pub(crate) struct Numbering {
    places: Vec<u32>,
    origins: Vec<u32>,
}

impl Numbering {
    /// Sorts the names. Equal ones end up side by side, the earlier first.
    pub(crate) fn of(names: &NameList, meter: &Meter<'_>) -> Result<Self> {
        let compare = |left: u32, right: u32| {
            natural_order(names.get(left as usize), names.get(right as usize))
        };
        let mut origins = reserved(names.len())?;
        origins.extend(0..names.len() as u32);
        merge_sort(&mut origins, &mut reserved(names.len())?, &compare, meter)?;
        let mut places = filled(names.len(), 0)?;
        for (place, &origin) in (0..).zip(&origins) {
            meter.poll(1)?;
            places[origin as usize] = place;
        }
        Ok(Self { places, origins })
    }

    /// About the most work that [`Self::of`] announces.
    pub(crate) fn work(names: usize) -> usize {
        names * (COMPARISON * names.max(1).ilog2() as usize + 1)
    }

    #[inline]
    pub(crate) fn place(&self, origin: u32) -> u32 {
        self.places.get(origin as usize).copied().unwrap_or(origin)
    }

    #[inline]
    pub(crate) fn origin(&self, place: u32) -> u32 {
        self.origins.get(place as usize).copied().unwrap_or(place)
    }
}

/// A stable sort. `scratch` has room for all items.
fn merge_sort(
    items: &mut [u32],
    scratch: &mut Vec<u32>,
    compare: &impl Fn(u32, u32) -> Ordering,
    meter: &Meter<'_>,
) -> Result<()> {
    if items.len() < 2 {
        return Ok(());
    }
    let middle = items.len() / 2;
    merge_sort(&mut items[..middle], scratch, compare, meter)?;
    merge_sort(&mut items[middle..], scratch, compare, meter)?;
    meter.poll(COMPARISON)?;
    if compare(items[middle - 1], items[middle]).is_le() {
        return Ok(());
    }
    scratch.clear();
    scratch.extend_from_slice(&items[..middle]);
    let (mut left, mut right) = (0, middle);
    while left < middle {
        meter.poll(COMPARISON)?;
        let place = left + right - middle;
        if right < items.len() && compare(items[right], scratch[left]).is_lt() {
            items[place] = items[right];
            right += 1;
        } else {
            items[place] = scratch[left];
            left += 1;
        }
    }
    Ok(())
}
