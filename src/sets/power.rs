//! The action of one letter applied many times.

use crate::collections::MeteredVectors;
use crate::trusted::{Meter, Result, State, memory::reserved};

/// The row of a letter applied `exponent` ≥ 1 times: in O(n) for a permutation, else by squaring.
pub(super) fn power(row: &[State], exponent: usize, meter: &Meter<'_>) -> Result<Vec<State>> {
    if let Some(power) = by_turning_cycles(row, exponent, meter)? {
        return Ok(power);
    }
    let mut power = meter.mapped(row, |&target| target)?;
    for bit in (0..exponent.ilog2()).rev() {
        power = meter.mapped(&power, |state| power[state.index()])?;
        if exponent >> bit & 1 == 1 {
            power = meter.mapped(&power, |state| row[state.index()])?;
        }
    }
    Ok(power)
}

/// The power of a permutation, which turns each of its cycles by `exponent` places. Returns `None`
/// if the letter is not a permutation.
fn by_turning_cycles(
    row: &[State],
    exponent: usize,
    meter: &Meter<'_>,
) -> Result<Option<Vec<State>>> {
    const UNSEEN: State = State(u32::MAX);
    let mut power = meter.filled(row.len(), UNSEEN)?;
    let mut cycle = reserved(row.len())?;
    for start in (0..row.len() as u32).map(State) {
        meter.poll(1)?;
        cycle.clear();
        let mut state = start;
        while power[state.index()] == UNSEEN {
            meter.poll(1)?;
            power[state.index()] = state;
            cycle.push(state);
            state = row[state.index()];
        }
        if state != start {
            return Ok(None);
        }
        let (passed, ahead) = cycle.split_at(exponent % cycle.len().max(1));
        for (state, &target) in cycle.iter().zip(ahead.iter().chain(passed)) {
            meter.poll(1)?;
            power[state.index()] = target;
        }
    }
    Ok(Some(power))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_power_is_the_letter_applied_again_and_again() -> Result<()> {
        let mut random = fastrand::Rng::with_seed(1);
        for states in 1..30 {
            let mut permutation = Vec::from_iter((0..states).map(State));
            random.shuffle(&mut permutation);
            let any_map = Vec::from_iter((0..states).map(|_| State(random.u32(..states))));
            for row in [permutation, any_map] {
                let mut expected = row.clone();
                for exponent in 1..70 {
                    assert_eq!(power(&row, exponent, &Meter::silent())?, expected);
                    expected = expected.iter().map(|state| row[state.index()]).collect();
                }
            }
        }
        Ok(())
    }
}
