//! G00.1: a rapid that lifts the head over what lies between.

use super::Machining;
use crate::block::{Block, letters};
use crate::{Result, code::spell};
use core::array::from_fn;
use talas_machine::math::sqrt;
use talas_machine::parameters::{
    HOP_ARCH, HOP_LIFT, HOP_REACH, HOP_SAFE_HEIGHT, SECOND_UPPER_LIMIT, UPPER_LIMIT,
};
use talas_machine::{Cause, Point};

/// An arch lies in no plane of two axes, so it is made of chords, which the planner blends.
const CHORDS: u32 = 24;

impl Machining {
    pub(super) fn hop(&mut self, block: &Block) -> Result {
        if self.modes.side.is_some() {
            return Err(block.fault(b'G', Cause::CompensationOn { code: spell(1) }));
        }
        self.shift_to_drill_before_line(block)?;
        let (from, to) = (self.position, self.target(block)?);
        let half = libm::hypot(to[0] - from[0], to[1] - from[1]) / 2.0;
        let (level, arch) = self.hop_heights(2.0 * half, from[2], to[2]);
        let at = |share: f64, z: f64| -> Point {
            from_fn(|axis| if axis == 2 { z } else { from[axis] + (to[axis] - from[axis]) * share })
        };
        let mut go = |to: Point, named: u32| self.send(self.line(block.place, to, None), named);
        if half > 0.0 {
            go(at(0.0, level), letters(b"Z"))?;
            // An arch higher than a half circle is one that is stretched.
            let rise = arch.abs().min(half);
            if rise > 0.0 {
                let radius = (half * half + rise * rise) / (2.0 * rise);
                let widest = libm::atan2(half, radius - rise);
                for chord in 1..CHORDS {
                    let across =
                        radius * libm::sin(widest * (2.0 * f64::from(chord) / f64::from(CHORDS) - 1.0));
                    let height = (sqrt(radius * radius - across * across) - radius + rise) * arch / rise;
                    go(at(0.5 + across / (2.0 * half), level + height), letters(b"XYZ"))?;
                }
            }
            go(from_fn(|axis| if axis == 2 { level } else { to[axis] }), letters(b"XYZ"))?;
        }
        go(to, block.letters)
    }

    /// The Z that it crosses from, and the arch above that. The program has not asked for these heights,
    /// so they give way to the soft limits, of whichever set, instead of raising an alarm.
    fn hop_heights(&self, distance: f64, from: f64, to: f64) -> (f64, f64) {
        let parameters = &self.machine.parameters;
        let [reach, lift, arch, safe] =
            [HOP_REACH, HOP_LIFT, HOP_ARCH, HOP_SAFE_HEIGHT].map(|parameter| parameters.get(parameter));
        let [first, second] = [UPPER_LIMIT, SECOND_UPPER_LIMIT].map(|limit| parameters.of_axis(limit, 2));
        let ceiling = first.min(second).max(from);
        if self.machine.flat_hops {
            (from.max(to), 0.0)
        } else if distance > reach {
            // A head that is above the safe height does not dip to it.
            (safe.clamp(from, ceiling), 0.0)
        } else {
            let level = (from + lift).min(ceiling);
            (level, arch.min(ceiling - level))
        }
    }
}
