//! Bounds the time of a search without a clock, by counting its work.
//!
//! A unit of work is about a nanosecond. Counts are the same on every machine, so a search gives
//! up at the same point everywhere.

use crate::trusted::{Error, Meter, Result};

/// The work of a scattered look-up among so many entries. It grows as they outgrow the cache.
#[inline]
pub(crate) fn look_up_work(entries: usize) -> usize {
    (3 + (entries >> 15)).min(32)
}

/// Gives one part of a call its own limit on work. Limits nest, and the tighter one counts.
pub(crate) trait WorkLimit {
    /// Runs a search that polls this meter. Gives `None` if it takes more than `allowance` work.
    fn within<T>(&self, allowance: u64, search: impl FnOnce() -> Result<T>) -> Result<Option<T>>;

    /// The work that the current limit still allows.
    fn work_left(&self) -> u64;
}

impl WorkLimit for Meter<'_> {
    fn within<T>(&self, allowance: u64, search: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
        let outer_limit = self.limit();
        self.set_limit(outer_limit.min(self.work().saturating_add(allowance)));
        let result = search();
        self.set_limit(outer_limit);
        match result {
            Err(Error::OutOfWork) => Ok(None),
            Err(error) => Err(error),
            Ok(found) => Ok(Some(found)),
        }
    }

    fn work_left(&self) -> u64 {
        self.limit().saturating_sub(self.work())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spend(meter: &Meter<'_>, work: u64) -> Result<()> {
        (0..work).try_for_each(|_| meter.poll(1))
    }

    #[test]
    fn a_search_may_spend_exactly_its_allowance() -> Result<()> {
        let meter = &Meter::silent();
        for allowance in [0, 1, 1000, 70_000] {
            assert_eq!(meter.within(allowance, || spend(meter, allowance))?, Some(()));
            assert_eq!(meter.within(allowance, || spend(meter, allowance + 1))?, None);
        }
        Ok(())
    }

    #[test]
    fn the_tighter_limit_counts_and_the_outer_one_comes_back() -> Result<()> {
        let meter = &Meter::silent();
        let left = meter.within(100, || {
            assert_eq!(meter.within(1000, || Ok(meter.work_left()))?, Some(100));
            assert_eq!(meter.within(10, || spend(meter, 50))?, None);
            Ok(meter.work_left())
        })?;
        // The poll that passed the inner limit counts too.
        assert_eq!(left, Some(89));
        Ok(())
    }

    #[test]
    fn cancelling_is_not_taken_for_running_out_of_work() {
        let result = Meter::silent().within::<()>(10, || Err(Error::Cancelled));
        assert!(matches!(result, Err(Error::Cancelled)));
    }
}
