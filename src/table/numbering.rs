//! The natural order of names, which numbers them, and a sort that can be cancelled.
//!
//! In natural order `q2` comes before `q10`. States and letters are numbered in this order, so a
//! table does not depend on where in a file its names appear. The standard sort cannot be
//! interrupted, so [`sort`] gives it only short runs, and merges those itself between polls.

use std::cmp::Ordering;

use crate::collections::MeteredVectors;
use crate::trusted::{Meter, Result};

/// A comparison costs about as much as this many table look-ups.
const COMPARISON: usize = 4;

/// The longest run that is sorted in one go, without a poll.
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

#[cfg(test)]
mod tests {
    use std::cell::Cell;
    use std::ops::ControlFlow;

    use fastrand::Rng;

    use super::*;
    use crate::options::Options;
    use crate::trusted::Error;

    /// A name as tokens that the derived order compares. A run of digits is `0` with its value.
    fn tokens(name: &str) -> Vec<(u8, u64)> {
        let mut tokens = Vec::new();
        for byte in name.bytes() {
            match (byte, tokens.last_mut()) {
                (b'0'..=b'9', Some((b'0', value))) => *value = 10 * *value + u64::from(byte - b'0'),
                (b'0'..=b'9', _) => tokens.push((b'0', u64::from(byte - b'0'))),
                _ => tokens.push((byte, 0)),
            }
        }
        tokens
    }

    fn random_name(rng: &mut Rng) -> String {
        (0..rng.usize(..7)).map(|_| char::from(rng.choice(*b"0019-aZ").unwrap())).collect()
    }

    #[test]
    fn the_natural_order_compares_tokens_and_then_bytes() {
        let mut rng = Rng::with_seed(1);
        for _ in 0..20_000 {
            let (left, right) = (random_name(&mut rng), random_name(&mut rng));
            let expected = (tokens(&left), &left).cmp(&(tokens(&right), &right));
            assert_eq!(
                natural_order(left.as_bytes(), right.as_bytes()),
                expected,
                "{left} {right}"
            );
        }
    }

    #[test]
    fn numbers_of_any_length_compare_by_value() {
        let (smaller, greater) = ("9".repeat(50), format!("1{}", "0".repeat(50)));
        assert!(natural_order(smaller.as_bytes(), greater.as_bytes()).is_lt());
        assert!(natural_order(format!("000{smaller}").as_bytes(), greater.as_bytes()).is_lt());
    }

    #[test]
    fn a_numbering_leads_both_ways() {
        let names = ["q10", "q2", "q02", "p", "3"];
        let numbering = Numbering::of(5, |id| names[id].as_bytes(), &Meter::silent()).unwrap();
        assert_eq!(
            [0, 1, 2, 3, 4].map(|number| names[numbering.id(number) as usize]),
            ["3", "p", "q02", "q2", "q10"]
        );
        assert_eq!([0, 1, 2, 3, 4].map(|id| numbering.number(id)), [4, 3, 2, 1, 0]);
    }

    #[test]
    fn the_sort_agrees_with_the_standard_one() {
        let mut rng = Rng::with_seed(2);
        for len in [0, 1, RUN, RUN + 1, 4 * RUN + 3] {
            let distinct = Vec::from_iter((0..len).map(|_| rng.usize(..)));
            let repeating = Vec::from_iter((0..len).map(|_| rng.usize(..3)));
            for mut items in [distinct, repeating, (0..len).rev().collect()] {
                let mut expected = items.clone();
                expected.sort_unstable();
                sort(&mut items, &Ord::cmp, &Meter::silent()).unwrap();
                assert!(items == expected, "{len} items");
            }
        }
    }

    #[test]
    fn sorted_items_take_linearly_many_comparisons() {
        let mut items = Vec::from_iter(0..4 * RUN);
        let comparisons = Cell::new(0);
        let compare = |left: &usize, right: &usize| {
            comparisons.set(comparisons.get() + 1);
            left.cmp(right)
        };
        sort(&mut items, &compare, &Meter::silent()).unwrap();
        assert!(comparisons.get() < items.len() + RUN);
    }

    #[test]
    fn the_sort_can_be_cancelled() {
        let options = Options { progress: Some(&|_| ControlFlow::Break(())), ..Options::default() };
        let result =
            sort(&mut Vec::from_iter((0..2 * RUN).rev()), &Ord::cmp, &Meter::new(&options));
        assert!(matches!(result, Err(Error::Cancelled)));
    }
}
