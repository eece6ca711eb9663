//! The direction of a cut, as the angle of the knife's axis. At its machine zero the blade cuts along
//! the plane's first axis, and it turns towards the second.

use crate::Result;
use crate::compensation::{Vector, in_plane};
use talas_machine::{Alarm, Cause, Move, Plane};

/// Rounding to a micron can turn a move of this length by a degree. Shorter ones are taken together.
const SHORTEST: f64 = 0.05;
/// A gentle turn into a move shorter than this is taken only in part. That smooths what rounding does to
/// tiny chords, which would otherwise shake the axis and slow the cut.
const STEADY: f64 = 0.5;
/// Degrees. The part grows with the turn, and is all of one this large. So the blade lags by under a quarter of it.
const WHOLE_TURN: f64 = 12.0;
/// Half a turn goes forwards, whatever rounding has left on it.
const TIE: f64 = 1e-9;

/// In degrees.
#[derive(Clone, Copy)]
pub struct Heading {
    pub start: f64,
    pub sweep: f64,
}

pub struct Headings {
    whole_turn: f64,
    /// The sum of the short moves since the last heading.
    crumbs: [f64; 2],
}

impl Headings {
    /// No part of a turn over `sharpest` is put off.
    pub fn new(sharpest: f64) -> Self {
        Self { whole_turn: sharpest.min(WHOLE_TURN), crumbs: [0.0; 2] }
    }

    /// It starts within half a turn of `angle`. `goes_on` is whether the move continues a cut.
    pub fn of(&mut self, next: &Move, plane: Plane, angle: f64, goes_on: bool) -> Result<Heading> {
        let nearest = |radians: f64| {
            let degrees = radians.to_degrees();
            degrees + 360.0 * libm::floor((angle - degrees) / 360.0 + 0.5 + TIE)
        };
        let [x, y] = core::mem::take(&mut self.crumbs);
        let is_told = |length: f64| length >= SHORTEST || !goes_on;
        if let Some(arc) = next.arc {
            if arc.plane != plane {
                return Err(Alarm { cause: Cause::KnifeAcrossArc, place: next.place });
            }
            let (radius, at) = arc.polar(&next.from);
            if is_told(radius * arc.sweep.abs()) {
                let start = nearest(at + core::f64::consts::FRAC_PI_2.copysign(arc.sweep));
                return Ok(Heading { start, sweep: arc.sweep.to_degrees() });
            }
        }
        let own = in_plane(plane, &next.to) - in_plane(plane, &next.from);
        let way = if is_told(own.length()) { own } else { own + Vector(x, y) };
        if !is_told(way.length()) {
            self.crumbs = [way.0, way.1];
            return Ok(Heading { start: angle, sweep: 0.0 });
        }
        let start = nearest(libm::atan2(way.1, way.0));
        let share = way.length() / STEADY + (start - angle).abs() / self.whole_turn;
        Ok(Heading {
            start: if goes_on && share < 1.0 { angle + (start - angle) * share } else { start },
            sweep: 0.0,
        })
    }
}
