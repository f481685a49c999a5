//! The search once it has both sides. It decides which of three things comes next:
//!
//! - a *step* grows one side by a letter, and tests the sides against each other;
//! - a *beam* looks for a better word, so that fewer lengths have to be ruled out;
//! - a *plan* covers all remaining lengths depth-first, once that is cheaper than more steps.
//!
//! Invariant: every answer has more letters than the depths of the sides add up to. Every choice
//! rests on counts, never on time, so the result is the same on any number of threads.

use super::bounds::Bounds;
use super::depth_first::{DepthFirst, Meeting, Targets};
use super::plan::{self, Plan};
use super::side::Side;
use crate::collections::WorkLimit;
use crate::trusted::{Automaton, Letter, Result, memory::collect};
use crate::words::bitsliced::Rows;
use crate::words::finding::Finding;

pub(super) struct Bidirectional<'a, 'o> {
    automaton: &'a Automaton,
    bounds: &'a mut Bounds<'o>,
    images: Side,
    preimages: Side,
    /// The images, or what a plan makes of them.
    targets: Targets,
    /// Whether some letter can go in front of any answer, and give an answer again.
    can_pad: bool,
}

impl<'a, 'o> Bidirectional<'a, 'o> {
    pub(super) fn new(
        automaton: &'a Automaton,
        [images, preimages]: [Side; 2],
        can_pad: bool,
        bounds: &'a mut Bounds<'o>,
    ) -> Result<Self> {
        let targets = Targets::of(automaton, images.all(), 0, preimages.all(), bounds.workers)?;
        Ok(Self { automaton, bounds, images, preimages, targets, can_pad })
    }

    pub(super) fn run(mut self) -> Result<Finding> {
        let (mut images_fit, mut preimages_fit) = (true, true);
        let mut next_beam = 0;
        // Only this search's own work counts. What came before may include tables that the handle
        // builds for its first request alone, and a later request must get the same word.
        let work_before = self.bounds.workers.meter.work();
        loop {
            let depth = self.images.depth + self.preimages.depth;
            let fresh = self.images.fresh().len().min(self.preimages.fresh().len());
            if let Some(finding) = self.bounds.rule_out(depth, fresh)? {
                return Ok(finding);
            }
            let spent = self.bounds.workers.meter.work() - work_before;
            if spent >= next_beam {
                next_beam = plan::BEAM_SPACING * spent + 1;
                let steps = self.bounds.open_lengths().unwrap_or(depth);
                self.try_beam(steps, plan::BEAM_SHARE * spent as f64)?;
                continue;
            }

            let break_even = |side, fits| {
                if fits { plan::break_even(self.automaton, side) } else { f64::INFINITY }
            };
            let forwards = break_even(&self.images, images_fit);
            let backwards = break_even(&self.preimages, preimages_fit);
            if let Some(plan) = self.plan().filter(|plan| plan.cost <= forwards.min(backwards)) {
                match self.carry_out(plan)? {
                    Some(word) => return Ok(Finding::Found(word)),
                    None => self.make_targets(0)?,
                }
                continue;
            }
            let has_grown = if !images_fit && !preimages_fit {
                return Ok(Finding::OVER_BUDGET);
            } else if forwards <= backwards {
                images_fit = self.grow_images()?;
                images_fit
            } else {
                preimages_fit = self.grow_preimages()?;
                preimages_fit
            };
            if !has_grown {
                continue;
            }
            if let Some(word) = self.word_by(|search, sets| search.meet(sets))? {
                return Ok(Finding::Found(word));
            }
        }
    }

    fn grow_images(&mut self) -> Result<bool> {
        let room = self.room_beside(self.preimages.all().len());
        let has_grown = self.images.grow(self.automaton, room, self.bounds.workers)?;
        if has_grown {
            self.make_targets(0)?;
        }
        Ok(has_grown)
    }

    fn grow_preimages(&mut self) -> Result<bool> {
        let room = self.room_beside(self.images.all().len());
        self.preimages.grow(self.automaton, room, self.bounds.workers)
    }

    /// Makes the targets: the images, after so many more letters.
    fn make_targets(&mut self, steps: usize) -> Result<()> {
        let (images, preimages) = (self.images.all(), self.preimages.fresh());
        self.targets = Targets::of(self.automaton, images, steps, preimages, self.bounds.workers)?;
        Ok(())
    }

    /// Looks for a better word at about this cost, so that less has to be ruled out.
    fn try_beam(&mut self, steps: usize, cost: f64) -> Result<()> {
        let Some(width) = plan::beam_width(self.automaton, steps, cost, self.free_room()) else {
            return Ok(());
        };
        if let Some(word) = self.word_by(|search, sets| search.beam(sets, steps, width))? {
            self.bounds.best = Some(word);
        }
        Ok(())
    }

    /// The cheapest plan that rules out every length below the best word, if the work left allows it.
    fn plan(&self) -> Option<Plan> {
        let sides = [&self.images, &self.preimages];
        // With no padding, the images must make up for every length that is not tested.
        let misses_none = |&steps: &usize| self.can_pad || steps <= self.images.depth + 1;
        let steps = self.bounds.open_lengths().filter(misses_none)?;
        let plan = Plan::cheapest(self.automaton, sides, steps, self.free_room())?;
        Some(plan).filter(|plan| plan.cost <= self.bounds.workers.meter.work_left() as f64)
    }

    /// Tries all that could beat the best word, and gives a shortest one. It gives none if it finds
    /// a word so short that the plan's forward steps alone are too many.
    fn carry_out(&mut self, plan: Plan) -> Result<Option<Vec<Letter>>> {
        let backward_steps =
            |bounds: &Bounds<'_>| bounds.open_lengths()?.checked_sub(plan.forward_steps);
        self.make_targets(plan.forward_steps)?;
        self.try_beam(backward_steps(self.bounds).unwrap_or(0), plan::LAST_BEAM_SHARE * plan.cost)?;
        while let Some(steps) = backward_steps(self.bounds) {
            match self.word_by(|search, sets| search.depth_first(sets, steps, plan.layer))? {
                Some(word) => self.bounds.best = Some(word),
                None => return Ok(self.bounds.best.take()),
            }
        }
        Ok(None)
    }

    /// Lets `find` look for a meeting, starting from the fresh preimages, and spells its word.
    fn word_by(
        &mut self,
        find: impl FnOnce(DepthFirst<'_>, Rows<'_>) -> Result<Option<Meeting>>,
    ) -> Result<Option<Vec<Letter>>> {
        let Self { automaton, ref targets, can_pad, .. } = *self;
        let search = DepthFirst { automaton, targets, can_pad, workers: self.bounds.workers };
        let Some(meeting) = find(search, self.preimages.fresh())? else { return Ok(None) };
        let start = self.images.word(meeting.image)?;
        let end = self.preimages.word(meeting.preimage)?;
        Ok(Some(collect([start, meeting.letters, end].into_iter().flatten())?))
    }

    /// How many sets fit beside both trails and so many other sets.
    fn room_beside(&self, sets: usize) -> usize {
        self.bounds.room_beside(sets, self.images.trail_len() + self.preimages.trail_len())
    }

    fn free_room(&self) -> usize {
        self.room_beside(self.images.all().len() + self.preimages.all().len())
    }
}
