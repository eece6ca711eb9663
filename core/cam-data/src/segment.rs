//! Lines and arcs.

use serde::{Deserialize, Serialize};
use std::f64::consts::{FRAC_PI_2, TAU};

/// X and Y.
pub type Point = [f64; 2];

/// A line, or with a `bend` an arc.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Segment {
    pub start: Point,
    pub end: Point,
    pub bend: Option<Bend>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bend {
    pub center: Point,
    /// In radians, positive counter-clockwise, and at most one turn.
    pub sweep: f64,
}

impl Segment {
    pub fn line(start: Point, end: Point) -> Self {
        Self { start, end, bend: None }
    }

    /// From the angle `from` through `sweep`, both in radians.
    pub fn arc(center: Point, radius: f64, from: f64, sweep: f64) -> Self {
        let at = |angle: f64| [center[0] + radius * libm::cos(angle), center[1] + radius * libm::sin(angle)];
        let end = if sweep.abs() >= TAU { at(from) } else { at(from + sweep) };
        Self { start: at(from), end, bend: Some(Bend { center, sweep: sweep.clamp(-TAU, TAU) }) }
    }

    pub fn circle(center: Point, radius: f64) -> Self {
        Self::arc(center, radius, 0.0, TAU)
    }

    /// A polyline's side. `bulge` is the tangent of a quarter of its sweep.
    pub fn bulged(start: Point, end: Point, bulge: f64) -> Self {
        // A flatter arc's centre is so far off that arithmetic loses its ends.
        if bulge.abs() < 1e-8 || start == end {
            return Self::line(start, end);
        }
        let (x, y, aside) = (end[0] - start[0], end[1] - start[1], (1.0 / bulge - bulge) / 4.0);
        let center = [start[0] + x / 2.0 - y * aside, start[1] + y / 2.0 + x * aside];
        Self { start, end, bend: Some(Bend { center, sweep: 4.0 * libm::atan(bulge) }) }
    }

    /// Zero for a line.
    pub fn radius(&self) -> f64 {
        self.bend.map_or(0.0, |bend| distance(self.start, bend.center))
    }

    pub fn length(&self) -> f64 {
        self.bend.map_or(distance(self.start, self.end), |bend| self.radius() * bend.sweep.abs())
    }

    /// The point that lies `share` of the way along, from 0 to 1.
    pub fn point(&self, share: f64) -> Point {
        let Some(Bend { center, sweep }) = self.bend else {
            return [0, 1].map(|axis| self.start[axis] + (self.end[axis] - self.start[axis]) * share);
        };
        let (x, y) = (self.start[0] - center[0], self.start[1] - center[1]);
        let (sin, cos) = libm::sincos(sweep * share);
        [center[0] + x * cos - y * sin, center[1] + x * sin + y * cos]
    }

    pub fn shifted(&self, by: Point) -> Self {
        let shift = |point: Point| [point[0] + by[0], point[1] + by[1]];
        let bend = self.bend.map(|bend| Bend { center: shift(bend.center), ..bend });
        Self { start: shift(self.start), end: shift(self.end), bend }
    }

    pub fn extent(&self) -> Extent {
        let ends = Extent::at(self.start).join(Extent::at(self.end));
        let Some(Bend { center, sweep }) = self.bend else { return ends };
        let (from, radius) =
            (libm::atan2(self.start[1] - center[1], self.start[0] - center[0]), self.radius());
        let poles = [[radius, 0.0], [0.0, radius], [-radius, 0.0], [0.0, -radius]].into_iter().zip(0..);
        poles
            .filter(|(_, at)| {
                ((FRAC_PI_2 * f64::from(*at) - from) * sweep.signum()).rem_euclid(TAU) <= sweep.abs()
            })
            .fold(ends, |all, ([x, y], _)| all.join(Extent::at([center[0] + x, center[1] + y])))
    }
}

pub(crate) fn distance(one: Point, other: Point) -> f64 {
    let (x, y) = (one[0] - other[0], one[1] - other[1]);
    (x * x + y * y).sqrt()
}

/// The smallest box around something.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Extent {
    pub low: Point,
    pub high: Point,
}

impl Extent {
    pub fn at(point: Point) -> Self {
        Self { low: point, high: point }
    }

    pub fn of<'a>(segments: impl IntoIterator<Item = &'a Segment>) -> Option<Self> {
        segments.into_iter().map(Segment::extent).reduce(Self::join)
    }

    pub fn join(self, other: Self) -> Self {
        Self {
            low: [0, 1].map(|axis| self.low[axis].min(other.low[axis])),
            high: [0, 1].map(|axis| self.high[axis].max(other.high[axis])),
        }
    }

    /// Width and height.
    pub fn size(&self) -> Point {
        [self.high[0] - self.low[0], self.high[1] - self.low[1]]
    }
}
