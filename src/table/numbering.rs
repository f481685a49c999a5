//! The natural order of names, which numbers them, and a sort that can be cancelled.

use std::cmp::Ordering;

use crate::collections::MeteredVectors;
use crate::trusted::{Meter, Result};

/// A comparison costs about as much as this many table look-ups.
const COMPARISON: usize = 4;

/// So many items are sorted without a poll.
const RUN: usize = 1 << 14;

/// Runs of ASCII digits compare by value, all else by bytes, and ties by the whole name's bytes.
///
/// Stored certificates depend on this order: it must never change.
pub(crate) fn natural_order(left: &[u8], right: &[u8]) -> Ordering {
    let (mut a, mut b) = (left, right);
    loop {
        let order = match (a, b) {
            ([b'0'..=b'9', ..], [b'0'..=b'9', ..]) => take_number(&mut a).cmp(&take_number(&mut b)),
            ([], []) => return left.cmp(right),
            ([x, after_x @ ..], [y, after_y @ ..]) => {
                (a, b) = (after_x, after_y);
                x.cmp(y)
            }
            _ => return a.len().cmp(&b.len()),
        };
        if order.is_ne() {
            return order;
        }
    }
}

/// Takes a run of digits, as a key that orders by value however long the run is.
fn take_number<'a>(text: &mut &'a [u8]) -> (usize, &'a [u8]) {
    let digits;
    (digits, *text) = text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let significant = &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..];
    (significant.len(), significant)
}

/// A permutation from ids to numbers, both ways. An empty one stands for the identity.
#[derive(Clone, Debug, Default)]
pub(crate) struct Numbering {
    numbers: Vec<u32>,
    ids: Vec<u32>,
}

impl Numbering {
    /// Numbers `count` distinct names in their natural order.
    pub(super) fn of<'a>(
        count: usize,
        name: impl Fn(usize) -> &'a [u8],
        meter: &Meter<'_>,
    ) -> Result<Self> {
        let mut ids = meter.filled_with(count, |id| id as u32)?;
        sort(&mut ids, &|&a, &b| natural_order(name(a as usize), name(b as usize)), meter)?;
        let mut numbers = meter.filled(count, 0)?;
        for (number, &id) in (0..).zip(&ids) {
            meter.poll(1)?;
            numbers[id as usize] = number;
        }
        Ok(Self { numbers, ids })
    }

    /// About the most work that [`Self::of`] announces.
    pub(crate) fn work(count: usize) -> usize {
        count.saturating_mul(COMPARISON * count.max(1).ilog2() as usize + 4)
    }

    #[inline]
    pub(crate) fn number(&self, id: u32) -> u32 {
        self.numbers.get(id as usize).copied().unwrap_or(id)
    }

    #[inline]
    pub(crate) fn id(&self, number: u32) -> u32 {
        self.ids.get(number as usize).copied().unwrap_or(number)
    }
}

/// A merge sort, which is not stable. It takes linear time on items that are in order already.
pub(crate) fn sort<T: Copy>(
    items: &mut [T],
    compare: &impl Fn(&T, &T) -> Ordering,
    meter: &Meter<'_>,
) -> Result<()> {
    if items.len() <= RUN {
        meter.poll(COMPARISON * items.len() * items.len().max(1).ilog2() as usize)?;
        items.sort_unstable_by(compare);
        return Ok(());
    }
    let middle = items.len() / 2;
    sort(&mut items[..middle], compare, meter)?;
    sort(&mut items[middle..], compare, meter)?;
    if compare(&items[middle - 1], &items[middle]).is_le() {
        return Ok(());
    }
    let first_half = meter.mapped(&items[..middle], |&item| item)?;
    let (mut left, mut right) = (0, middle);
    while left < middle {
        meter.poll(COMPARISON)?;
        let place = left + right - middle;
        if right < items.len() && compare(&items[right], &first_half[left]).is_lt() {
            items[place] = items[right];
            right += 1;
        } else {
            items[place] = first_half[left];
            left += 1;
        }
    }
    Ok(())
}
