//! G76: a thread in passes that each take the same area, fed in along one flank.

use super::{super::Machining, boxes::ThreadPass, strokes::CRUMB, turret::refuse_words, words::missing};
use crate::block::{Block, letters};
use crate::{Result, compensation::Vector, output::shown};
use talas_machine::{Cause, math::sqrt};

/// The angles that a Fanuc takes reach 80°, and a Haas's this.
const WIDEST_ANGLE: f64 = 120.0;

#[derive(Clone, Copy, Default)]
pub struct Infeed {
    pub(super) finishing_passes: u32,
    /// In pitches.
    pub(super) pull_out: Option<f64>,
    pub(super) degrees: f64,
    pub(super) least: f64,
    pub(super) allowance: f64,
}

impl Machining {
    pub(super) fn thread_cycle(&mut self, block: &Block) -> Result {
        if block.letters & letters(b"XZ") == 0 {
            return self.set_infeed(block);
        }
        let mut infeed = self.lathe.kept.thread;
        // The one-block form has the height in K, the first cut in D, the taper in I and a start angle in Q.
        let is_single = block.letters & letters(b"DK") != 0;
        let (height, first, taper, millidegrees) = if is_single {
            refuse_words(block, letters(b"R"))?;
            if let Some(method) = block.get(b'P').filter(|method| *method != 1.0) {
                return Err(block.fault(b'P', Cause::Unsupported { what: alloc::format!("G76 P{method}") }));
            }
            infeed.degrees = block.get(b'A').unwrap_or(0.0);
            if !(0.0..=WIDEST_ANGLE).contains(&infeed.degrees) {
                return Err(block.fault(b'A', Cause::NumberRange { letter: 'A' }));
            }
            ((b'K', self.size(block, b'K')?), b'D', b'I', self.start_angle(block))
        } else {
            refuse_words(block, letters(b"AI"))?;
            ((b'P', self.fine_length(block, b'P')?), b'Q', b'R', 0)
        };
        let above_zero =
            |letter, size: Option<f64>| size.filter(|size| *size > 0.0).ok_or_else(|| missing(block, letter));
        let (height_letter, height) = (height.0, above_zero(height.0, height.1)?);
        let first = above_zero(first, self.fine_length(block, first)?)?;
        if infeed.allowance >= height {
            let cause =
                Cause::AllowanceOverHeight { allowance: shown(infeed.allowance), height: shown(height) };
            return Err(block.fault(height_letter, cause));
        }
        let (pitch, taper) = (self.lead(block)?, self.length(block, taper).unwrap_or(0.0));
        let start = self.cycle_start(block)?;
        let root = self.cycle_end(block, start);
        if (start.1 - root.1).abs() < CRUMB {
            return Err(missing(block, b'X'));
        }
        let (outwards, length) = ((start.1 - root.1).signum(), root.0 - start.0);
        let (flank, pull_out) =
            (libm::tan(infeed.degrees.to_radians() / 2.0), self.pull_out(pitch, infeed.pull_out));
        if length.abs() <= height * flank + pull_out {
            let cause = Cause::ThreadTooShort {
                length: shown(length.abs()),
                pull_out: shown(height * flank + pull_out),
            };
            return Err(block.fault(b'Z', cause));
        }
        self.uncompensated(|machining| {
            infeed.depths(height, first).try_for_each(|depth| {
                let to = root + Vector(0.0, (height - depth) * outwards);
                let from = to + Vector(-length, taper) * (1.0 - depth * flank / length.abs());
                machining.thread_pass(
                    block,
                    &ThreadPass { start, from, to, pitch, pull_out, outwards, millidegrees },
                )
            })
        })
    }

    fn set_infeed(&mut self, block: &Block) -> Result {
        let mut infeed = self.lathe.kept.thread;
        if let Some(packed) = block.whole(b'P', 999_999, Cause::NumberRange { letter: 'P' })? {
            (infeed.finishing_passes, infeed.degrees) = ((packed / 10_000).max(1), (packed % 100).into());
            infeed.pull_out = Some(f64::from(packed / 100 % 100) / 10.0);
        }
        infeed.least = self.fine_length(block, b'Q')?.unwrap_or(infeed.least);
        infeed.allowance = self.fine_length(block, b'R')?.unwrap_or(infeed.allowance);
        self.lathe.kept.thread = infeed;
        Ok(())
    }
}

impl Infeed {
    fn depths(self, height: f64, first: f64) -> impl Iterator<Item = f64> {
        let rough = height - self.allowance;
        let roughing = (1..).scan(0.0, move |depth: &mut f64, pass| {
            let is_done = *depth >= rough;
            let next = (first * sqrt(pass.into())).max(*depth + self.least);
            *depth = if next > rough - CRUMB { rough } else { next };
            (!is_done).then_some(*depth)
        });
        let finishing = self.finishing_passes.max((self.allowance > 0.0).into());
        roughing.chain((0..finishing).map(move |_| height))
    }
}
