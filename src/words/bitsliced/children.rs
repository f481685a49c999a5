//! The *children* of a list of sets: their images or preimages under every letter.
//!
//! A block of parents is transposed once. Each letter then moves whole lanes, one for each state,
//! and the result is transposed back. A handful of parents is not worth that, and goes bit by bit.

use super::rows::{Rows, Sets};
use crate::collections::bits::{holds, insert, members};
use crate::collections::{BLOCK, Block, Lane};
use crate::graph::Origin;
use crate::trusted::{Automaton, Letter, Result, State, memory::filled};
use crate::words::workers::Workers;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Direction {
    /// By images.
    Forwards,
    /// By preimages.
    Backwards,
}

/// Calls `visit` with the children of one block of parents under one letter, and the origin of the
/// first child. It goes block by block, and within a block letter by letter, until `visit` gives
/// false.
pub(crate) fn for_each_block_of_children(
    automaton: &Automaton,
    direction: Direction,
    parents: Rows<'_>,
    workers: Workers<'_>,
    visit: impl FnMut(Rows<'_>, Origin) -> Result<bool>,
) -> Result<()> {
    // A block costs the same however few sets it holds, so few parents get narrow lanes.
    match parents.len() {
        ..=64 => in_blocks::<[u64; 1]>(automaton, direction, parents, workers, visit),
        _ => in_blocks::<Lane>(automaton, direction, parents, workers, visit),
    }
}

fn in_blocks<L: Copy + Default + AsMut<[u64]>>(
    automaton: &Automaton,
    direction: Direction,
    parents: Rows<'_>,
    workers: Workers<'_>,
    mut visit: impl FnMut(Rows<'_>, Origin) -> Result<bool>,
) -> Result<()> {
    const FEW: usize = 4;
    let width = parents.width();
    let mut children = filled(width * parents.len().min(BLOCK), 0)?;
    let mut blocks = None;
    if parents.len() > FEW {
        blocks = Some((Block::<L>::new(width)?, Block::new(width)?));
    }
    for (first, chunk) in parents.chunks(BLOCK) {
        if let Some((from, _)) = &mut blocks {
            workers.instructions.run(
                #[inline(always)]
                || from.load(chunk.iter(), width),
            );
        }
        let children = &mut children[..width * chunk.len()];
        for letter in automaton.letters() {
            let row = automaton.row(letter);
            if let Some((from, to)) = &mut blocks {
                workers.poll(2 * Block::<L>::SETS * width)?;
                workers.instructions.run(
                    #[inline(always)]
                    || {
                        move_lanes(row, direction, from.lanes(), to.lanes());
                        to.unload(children);
                    },
                );
            } else {
                for (parent, child) in chunk.iter().zip(children.chunks_exact_mut(width)) {
                    workers.poll(row.len())?;
                    move_states(row, direction, parent, child);
                }
            }
            if !visit(Rows::of(width, children), Origin { parent: first as u32, letter })? {
                return Ok(());
            }
        }
    }
    Ok(())
}

/// Replaces `children` by all the children, repeats included. [`origin_among_all`] retraces them.
pub(crate) fn all_children(
    automaton: &Automaton,
    direction: Direction,
    parents: Rows<'_>,
    children: &mut Sets,
    workers: Workers<'_>,
) -> Result<()> {
    children.renew(parents.len() * automaton.letter_count())?;
    let append = |block: Rows<'_>, _| children.append(block).map(|()| true);
    for_each_block_of_children(automaton, direction, parents, workers, append)
}

/// The origin of a child that [`all_children`] made of so many parents.
pub(crate) fn origin_among_all(automaton: &Automaton, parents: usize, child: usize) -> Origin {
    let first = child / automaton.letter_count() / BLOCK * BLOCK;
    let block = BLOCK.min(parents - first);
    let place = child - first * automaton.letter_count();
    Origin { parent: (first + place % block) as u32, letter: Letter((place / block) as u32) }
}

#[inline(always)]
fn move_lanes<L: Copy + Default + AsMut<[u64]>>(
    row: &[State],
    direction: Direction,
    from: &mut [L],
    to: &mut [L],
) {
    match direction {
        Direction::Forwards => {
            to.fill(L::default());
            for (lane, target) in from.iter_mut().zip(row) {
                let words = to[target.index()].as_mut().iter_mut().zip(lane.as_mut());
                words.for_each(|(to, from)| *to |= *from);
            }
        }
        Direction::Backwards => {
            to[row.len()..].fill(L::default());
            for (lane, target) in to.iter_mut().zip(row) {
                *lane = from[target.index()];
            }
        }
    }
}

fn move_states(row: &[State], direction: Direction, from: &[u64], to: &mut [u64]) {
    match direction {
        Direction::Forwards => {
            to.fill(0);
            members(from).for_each(|state| insert(to, row[state].index()));
        }
        Direction::Backwards => {
            for (word, targets) in to.iter_mut().zip(row.chunks(64)) {
                let bits = targets.iter().map(|target| u64::from(holds(from, target.index())));
                *word = bits.rfold(0, |word, bit| word << 1 | bit);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::collections::bits::width_for;
    use crate::trusted::Meter;

    fn states(set: &[u64]) -> Vec<State> {
        members(set).map(|state| State(state as u32)).collect()
    }

    /// The counts cover no block, a narrow one, a wide one and several.
    #[test]
    fn every_child_is_the_image_or_preimage_of_its_origin() {
        const STATES: usize = 70;
        let mut random = fastrand::Rng::with_seed(1);
        let automaton = crate::families::random(STATES, 3, 1).unwrap();
        let meter = &Meter::silent();
        for count in [3, 40, 300, 1100] {
            let mut parents = Sets::with_capacity(width_for(STATES), count).unwrap();
            for _ in 0..count {
                parents.push_states((0..STATES).filter(|_| random.bool())).unwrap();
            }
            for direction in [Direction::Forwards, Direction::Backwards] {
                let mut children = Sets::with_capacity(width_for(STATES), 0).unwrap();
                let workers = Workers::new(1, meter);
                all_children(&automaton, direction, parents.rows(), &mut children, workers)
                    .unwrap();
                assert_eq!(children.rows().len(), 3 * count);
                for (number, child) in children.rows().iter().enumerate() {
                    let Origin { parent, letter } = origin_among_all(&automaton, count, number);
                    let parent = states(parents.rows().get(parent as usize));
                    let expected = match direction {
                        Direction::Forwards => crate::image(&automaton, &parent, &[letter]),
                        Direction::Backwards => crate::preimage(&automaton, &parent, &[letter]),
                    };
                    assert_eq!(states(child), expected.unwrap(), "child {number} of {count}");
                }
            }
        }
    }
}
