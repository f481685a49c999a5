//! The images or preimages of a list of sets under every letter.

use super::block::{BLOCK, Block, Lane};
use super::rows::{Rows, Sets};
use super::workers::Workers;
use crate::collections::bits::{holds, insert, members};
use crate::sets::Origin;
use crate::trusted::{Automaton, Letter, Result, State, memory::filled};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    /// By images.
    Forwards,
    /// By preimages.
    Backwards,
}

/// Shows `visit` the children of one block of parents under one letter, with the origin of the
/// first, as long as it says to go on. It goes block by block, and within a block letter by letter.
pub(super) fn for_each_block_of_children(
    automaton: &Automaton,
    direction: Direction,
    parents: Rows<'_>,
    workers: Workers<'_>,
    mut visit: impl FnMut(Rows<'_>, Origin) -> Result<bool>,
) -> Result<()> {
    let width = parents.width();
    let mut children = filled(width * parents.len().min(BLOCK), 0)?;
    let mut blocks = None;
    if Block::pays_for(width, parents.len()) {
        blocks = Some((Block::new(width)?, Block::new(width)?));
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
                workers.poll(2 * BLOCK * width)?;
                workers.instructions.run(
                    #[inline(always)]
                    || {
                        move_lanes(row, direction, from.lanes(), to.lanes_mut());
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
pub(super) fn all_children(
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
pub(super) fn origin_among_all(automaton: &Automaton, parents: usize, child: usize) -> Origin {
    let first = child / automaton.letter_count() / BLOCK * BLOCK;
    let block = BLOCK.min(parents - first);
    let place = child - first * automaton.letter_count();
    Origin { parent: (first + place % block) as u32, letter: Letter((place / block) as u32) }
}

#[inline(always)]
fn move_lanes(row: &[State], direction: Direction, from: &[Lane], to: &mut [Lane]) {
    match direction {
        Direction::Forwards => {
            to.fill(Lane::NONE);
            for (lane, target) in from.iter().zip(row) {
                to[target.index()] = to[target.index()].or(lane);
            }
        }
        Direction::Backwards => {
            to[row.len()..].fill(Lane::NONE);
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
