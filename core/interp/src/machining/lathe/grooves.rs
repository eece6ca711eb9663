//! G74 pecks along Z and steps along X; G75 pecks along X and steps along Z.

use super::strokes::{CRUMB, steps};
use super::{super::Machining, turret::refuse_words, words::missing};
use crate::block::{Block, letters};
use crate::{Result, code::Canned, compensation::Vector};

/// Until a program gives its own.
pub(super) const BACK_OFF: f64 = 0.5;

/// A word's letter and its length.
type Size = (u8, Option<f64>);

impl Machining {
    /// The peck or step along X, that along Z, and the relief.
    pub(super) fn groove_words(&self, block: &Block) -> Result<(Size, Size, Option<f64>)> {
        // The one-block form has I, K and D for P, Q and R.
        let is_single = block.letters & letters(b"DIK") != 0;
        Ok(if is_single {
            refuse_words(block, letters(b"PQR"))?;
            ((b'I', self.size(block, b'I')?), (b'K', self.size(block, b'K')?), self.fine_length(block, b'D')?)
        } else {
            let relief = self.length(block, b'R').map(f64::abs);
            ((b'P', self.fine_length(block, b'P')?), (b'Q', self.fine_length(block, b'Q')?), relief)
        })
    }

    pub(super) fn groove(&mut self, block: &Block, cycle: Canned) -> Result {
        if block.letters & letters(b"XZ") == 0 {
            self.lathe.kept.back_off = self.size(block, b'R')?.or(self.lathe.kept.back_off);
            return Ok(());
        }
        let (in_x, in_z, relief) = self.groove_words(block)?;
        let start = self.cycle_start(block)?;
        let travel = self.cycle_end(block, start) - start;
        let (along_z, along_x) = (Vector(1.0, 0.0), Vector(0.0, 1.0));
        let (down, aside, (_, peck), (step_letter, step)) = if cycle == Canned::FaceGroove {
            (along_z, along_x, in_z, in_x)
        } else {
            (along_x, along_z, in_x, in_z)
        };
        let (depth, width) = (travel.dot(down), travel.dot(aside));
        let [peck, step] = [peck, step].map(|size| size.filter(|size| *size > 0.0));
        if depth.abs() < CRUMB {
            return Err(missing(block, if cycle == Canned::FaceGroove { b'Z' } else { b'X' }));
        } else if width.abs() > CRUMB && step.is_none() {
            return Err(missing(block, step_letter));
        }
        let further = steps(width, step.unwrap_or(f64::INFINITY)).filter(|_| width.abs() > CRUMB);
        let back_off = self.lathe.kept.back_off.unwrap_or(BACK_OFF);
        self.uncompensated(|machining| {
            for across in [0.0].into_iter().chain(further) {
                let top = start + aside * across;
                machining.rapid(block, top)?;
                for reached in steps(depth, peck.unwrap_or(f64::INFINITY)) {
                    machining.cut(block, top + down * reached)?;
                    if reached != depth {
                        machining.rapid(block, top + down * (reached - back_off.copysign(depth)))?;
                    }
                }
                // The relief stays within what has been cut, so the first plunge has none.
                let clear = top - aside * relief.unwrap_or(0.0).min(across.abs()).copysign(width);
                machining.rapid(block, clear + down * depth)?;
                machining.rapid(block, clear)?;
            }
            machining.rapid(block, start)
        })
    }
}
