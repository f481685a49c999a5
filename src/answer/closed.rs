//! The part of a machine that a word leaves it in for good.
//!
//! A reset word is of little use if it ends where the machine is stuck, such as in a closed
//! connection. That need not be a single trap.

use crate::graph::Walk;
use crate::options::Options;
use crate::trusted::memory::collect;
use crate::trusted::{Automaton, Error, Meter, Result, State};

/// The closed part that a word ends in: all states that its `end` leads to, ascending and with `end`
/// among them. It is `None` if that is the whole machine. This takes O(k·n) time.
///
/// `added_sink` is the state that completed a partial machine, if there is one. It is no state of
/// that machine, so it only counts if it is the `end` itself.
///
/// ```
/// use reachcert::words::closed_part;
/// use reachcert::{Automaton, Options, State};
///
/// let automaton = Automaton::from_rows(&[[1, 2, 1], [1, 1, 1]])?;
/// let part = |end| closed_part(&automaton, State(end), None, &Options::default());
/// assert_eq!(part(1)?, Some(vec![State(1), State(2)]));
/// assert_eq!(part(0)?, None);
/// # Ok::<(), reachcert::Error>(())
/// ```
///
/// # Errors
/// - [`Error::InvalidArgument`] if either state does not exist.
/// - [`Error::OutOfMemory`] if an allocation fails.
/// - [`Error::Cancelled`] if the progress callback asks to stop.
pub fn closed_part(
    automaton: &Automaton,
    end: State,
    added_sink: Option<State>,
    options: &Options<'_>,
) -> Result<Option<Vec<State>>> {
    let last = added_sink.map_or(end, |sink| sink.max(end));
    if last.index() >= automaton.state_count() {
        return Err(Error::InvalidArgument(format!("there is no state {last}")));
    }
    let counts = |state: State| state == end || Some(state) != added_sink;
    let walk = Walk::forwards(automaton, &[end], counts, &Meter::new(options))?;
    if automaton.states().all(|state| walk.has_met(state) || !counts(state)) {
        return Ok(None);
    }
    collect(automaton.states().filter(|&state| walk.has_met(state))).map(Some)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn the_part_is_the_least_closed_set_with_the_end() {
        let mut random = fastrand::Rng::with_seed(33);
        let mut proper_parts = 0;
        for round in 0..2000 {
            let states = random.u32(2..7);
            let sink = (round % 2 == 0).then(|| State(random.u32(..states)));
            let mut target =
                |state| if sink == Some(State(state)) { state } else { random.u32(..states) };
            let rows = [(); 2].map(|()| Vec::from_iter((0..states).map(&mut target)));
            let automaton = Automaton::from_rows(&rows).unwrap();
            let end = State(random.u32(..states));

            let mut part = BTreeSet::from([end]);
            for _ in 0..states {
                for state in part.clone() {
                    let targets = rows.iter().map(|row| State(row[state.index()]));
                    part.extend(targets.filter(|&target| Some(target) != sink));
                }
            }
            let misses = |state| !part.contains(&state) && Some(state) != sink;
            let expected = automaton.states().any(misses).then(|| Vec::from_iter(part));
            proper_parts += usize::from(expected.is_some());
            assert_eq!(closed_part(&automaton, end, sink, &Options::default()).unwrap(), expected);
        }
        assert!((200..1800).contains(&proper_parts), "{proper_parts}");
    }

    #[test]
    fn a_state_that_does_not_exist_is_refused() {
        let automaton = Automaton::from_rows(&[[0]]).unwrap();
        for (end, sink) in [(State(1), None), (State(0), Some(State(1)))] {
            let refused = closed_part(&automaton, end, sink, &Options::default());
            assert!(matches!(refused, Err(Error::InvalidArgument(_))));
        }
    }
}
