//! The height loop. An error is in microns, and positive where the head is too low.

use super::setup::{GAIN_BITS, Gains};
use super::{Carriage, HEIGHT, MICRON, Moment, Wish};
use crate::HeadAlarm;

const MILLIMETRE: i64 = 1000 * MICRON as i64;
/// A sheet falls away by at most one in so many. What falls faster is a kerf, a hole or the edge.
const SLOPE: u32 = 4;
/// Beyond a hole the sheet may lie so much lower.
const MOST_SINKING: i64 = MILLIMETRE;
/// It must be seen again for this far before the head goes down to it.
const PROOF: i64 = 3 * MILLIMETRE;
const MOST_DOUBT: i64 = 100 * MILLIMETRE;

/// What it has learnt since it last began to follow.
#[derive(Clone, Copy)]
pub(super) struct Follower {
    sum: i64,
    error: i32,
    /// The lowest that the sheet can be believed to lie here.
    floor: i64,
    /// The way for which it has doubted its sensor, and the way that is left of the proof.
    doubted: i64,
    unproven: i64,
}

impl Gains {
    /// With no sum, and no faster than it can brake at half its acceleration.
    pub(super) fn seek(&self, error: i32, now: &Moment) -> Wish {
        self.within(self.proportional(error, now), self.down.into())
    }

    fn proportional(&self, error: i32, now: &Moment) -> i64 {
        let step = ((i64::from(error.abs()) * i64::from(self.p)) >> GAIN_BITS).min(1 << 26);
        let braking = i64::from(error.abs()) * i64::from(MICRON) * i64::from(now.acceleration);
        i64::from(error.signum()) * if step * step > braking { braking.isqrt() } else { step }
    }

    fn within(&self, step: i64, down: i64) -> Wish {
        Wish::At(step.clamp(-down, self.up.into()) as i32)
    }
}

/// One reading.
pub(super) struct Sighting {
    pub error: i32,
    /// So much of it may be noise.
    pub margin: i32,
    /// There is no sheet at all.
    pub is_far: bool,
}

impl Follower {
    pub fn follow(
        place: &mut Option<Self>,
        Sighting { error, margin, is_far }: Sighting,
        gains: &Gains,
        now: &Moment,
        own: &mut Carriage,
    ) -> Result<Wish, HeadAlarm> {
        let top = (own.lifts[HEIGHT].offset >> 8) + i64::from(error) * i64::from(MICRON);
        let (lowest, fall) = (top - i64::from(margin * MICRON), i64::from(now.speed / SLOPE));
        let this = place.get_or_insert(Self { sum: 0, error, floor: lowest, doubted: 0, unproven: 0 });
        let change = error - core::mem::replace(&mut this.error, error);

        if is_far || top < this.floor {
            this.floor -= if this.doubted < MOST_SINKING * i64::from(SLOPE) { fall } else { 0 };
            (this.doubted, this.unproven) = (this.doubted + i64::from(now.speed), PROOF);
            if is_far {
                // A cut may run off the edge, however far.
                this.doubted = this.doubted.min(MOST_DOUBT / 2);
            }
        } else {
            this.floor = (this.floor - fall).max(lowest);
            this.unproven = (this.unproven - i64::from(now.speed)).max(0);
        }
        if this.doubted > MOST_DOUBT {
            return Err(HeadAlarm::SheetLost);
        } else if this.unproven > 0 {
            this.sum = 0;
            return Ok(gains.seek(error.max(0), now));
        }

        (this.doubted, own.state.following) = (0, true);
        // The sum stands for the sheet's slope, so it fades with the speed.
        let most = fall << GAIN_BITS;
        this.sum = (this.sum + i64::from(error) * i64::from(gains.i)).clamp(-most, most);
        let rest = (this.sum + i64::from(change) * i64::from(gains.d)) >> GAIN_BITS;
        Ok(gains.within(gains.proportional(error, now) + rest, fall.min(gains.down.into())))
    }
}
