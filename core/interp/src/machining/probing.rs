//! G31 and G38: a move that ends where the tool touches something.

use super::Machining;
use crate::block::{AXIS_LETTERS, Block, GWord};
use crate::{Result, code::spell, dialect::Macros};
use talas_machine::{Alarm, Cause, Move, Point};

/// A probing move that waits for its answer.
#[derive(Clone, Copy)]
pub struct Probing {
    pub along: Move,
    must_touch: bool,
    /// The axes on which the tool stays beside the programmed point.
    stays: Option<[usize; 2]>,
}

/// Where G31 last touched and where the part's zero was then, in machine coordinates.
#[derive(Clone, Copy)]
pub struct Touch {
    pub at: Point,
    pub part_zero: Point,
}

impl Machining {
    pub(super) fn begin_probing(&mut self, block: &Block, word: GWord, must_touch: bool) -> Result {
        if self.modes.side.is_some() {
            return Err(block.fault_at(word.column, Cause::CompensationOn { code: spell(word.tenths) }));
        } else if block.letters & self.axis_letters == 0 {
            return Err(block.fault_at(word.column, Cause::NoAxisWord { code: spell(word.tenths) }));
        }
        let (to, feed) =
            (self.target(block)?, self.cutting_feed(block, self.functions.turning_rpm().into(), 1.0)?);
        let mut along =
            Move { from: self.output.tool, exact_stop: true, ..self.line(block.place, to, Some(feed)) };
        // After G40 the tool stays aside until an axis of that plane is named.
        let stays = self.compensation.aside_in().map(|plane| [plane.axes()[0], plane.axes()[1]]);
        let stays = stays.filter(|axes| !axes.iter().any(|axis| block.has(b'X' + *axis as u8)));
        stays.into_iter().flatten().for_each(|axis| along.to[axis] = along.from[axis]);
        self.output.with_knife(|knife| knife.begin_probing(block.place));
        self.probing = Some(Probing { along, must_touch, stays });
        Ok(())
    }

    /// `share` is how far along the move the tool touched.
    pub fn finish_probing(&mut self, probing: Probing, share: Option<f64>) -> Result {
        let Probing { along, must_touch, stays } = probing;
        let mut to = along.point_at(share.map_or(1.0, |share| share.max(0.0)));
        if share.is_none() {
            let missed = Alarm { cause: Cause::ProbeMissed, place: along.place };
            if must_touch {
                return Err(missed);
            }
            self.output.warn(missed);
        }
        // A Pulser3 stores a position only when the signal comes.
        if share.is_some() || self.rules.macros == Macros::Fanuc {
            self.touch = Some(Touch { at: to, part_zero: self.frames.part_zero() });
        }
        stays.into_iter().flatten().for_each(|axis| to[axis] = self.position[axis]);
        self.send(Move { from: self.position, to, ..along }, if stays.is_some() { 0 } else { AXIS_LETTERS })?;
        self.output.with_knife(|knife| knife.end_probing());
        Ok(())
    }
}
