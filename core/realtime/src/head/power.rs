//! A laser's settings at a moment of a pierce, or at a speed.

use super::Moment;
use crate::Burning;
use talas_machine::head::{Beam, Burn, Stage};

/// Shares count 2¹⁶.
pub(super) const WHOLE: u32 = 1 << 16;

/// From the lead-in's settings, the cut's and the corner's. The corner's speed is a step.
pub(super) fn beam_for(
    [lead_in, cut, corner]: [Beam; 3],
    corner_speed: u32,
    Burning { burn, share, .. }: Burning,
    now: &Moment,
) -> Beam {
    // Of the programmed feed.
    let speed = (u32::from(share) * (now.rate >> 1) / u32::from(u8::MAX) * 2).min(WHOLE);
    let mut beam = match burn.stage {
        Stage::LeadIn => lead_in,
        Stage::Steady => cut,
        Stage::Dynamic => Beam { watts: between(0, cut.watts, speed), ..cut },
        _ if now.speed <= corner_speed => corner,
        _ if speed == WHOLE => cut,
        _ => {
            // The programmed feed is the speed over its share, which this is multiplied out with.
            let gained = u64::from(now.speed - corner_speed) * u64::from(speed);
            let span = u64::from(now.speed - between(0, corner_speed, speed));
            blend(corner, cut, (gained / span) as u32)
        }
    };
    if burn.level < Burn::FULL {
        beam.watts =
            (beam.watts.saturating_mul(burn.level.into()) / u32::from(Burn::FULL)).max(beam.watts.min(1));
    }
    beam
}

fn between(from: u32, to: u32, share: u32) -> u32 {
    (i64::from(from) + (((i64::from(to) - i64::from(from)) * i64::from(share) + (1 << 15)) >> 16)) as u32
}

pub(super) fn blend(from: Beam, to: Beam, share: u32) -> Beam {
    let short = |from: u16, to: u16| between(from.into(), to.into(), share) as u16;
    // With its top bit turned over, a number with a sign keeps its order.
    let [low, high] = [from, to].map(|beam| (beam.focus ^ i16::MIN).cast_unsigned());
    Beam {
        height: short(from.height, to.height),
        focus: short(low, high).cast_signed() ^ i16::MIN,
        pressure: short(from.pressure, to.pressure),
        watts: between(from.watts, to.watts, share),
        duty: short(from.duty.into(), to.duty.into()) as u8,
        hertz: between(from.hertz, to.hertz, share),
    }
}
