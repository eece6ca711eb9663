//! Moves: where the dialects meet. Points are machine coordinates, with every offset applied.

use crate::math::{larger, smaller, sqrt};
use crate::{Burn, Place, Point};
use core::f64::consts::{FRAC_PI_2, TAU};
use serde::{Deserialize, Serialize};

/// Less than this is what rounding leaves of a move.
const NO_PATH: f64 = 1e-6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Plane {
    Xy,
    Zx,
    Yz,
}

impl Plane {
    /// The two axes of the plane and the one normal to it, in right-handed order.
    pub const fn axes(self) -> [usize; 3] {
        match self {
            Self::Xy => [0, 1, 2],
            Self::Zx => [2, 0, 1],
            Self::Yz => [1, 2, 0],
        }
    }
}

/// The turn of a circular move. Axes outside the plane move evenly with the angle (a helix), and
/// so does the radius where rounding left the end a little off the start's circle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arc {
    pub plane: Plane,
    /// In the order of [`Plane::axes`].
    pub center: [f64; 2],
    /// Radians, positive counter-clockwise, never 0. A full circle is ±2π.
    pub sweep: f64,
}

impl Arc {
    /// The radius and angle of a point about the centre.
    pub fn polar(&self, point: &Point) -> (f64, f64) {
        let [first, second, _] = self.plane.axes();
        let (x, y) = (point[first] - self.center[0], point[second] - self.center[1]);
        (sqrt(x * x + y * y), libm::atan2(y, x))
    }

    /// The arc with the sweep, nearest to its own, that leads exactly from one point to the other.
    pub fn between(&self, from: &Point, to: &Point) -> Self {
        let missing = self.polar(to).1 - self.polar(from).1 - self.sweep;
        Self { sweep: self.sweep + missing - libm::round(missing / TAU) * TAU, ..*self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum FeedUnit {
    PerMinute,
    PerRevolution,
    /// Per revolution and locked to the spindle: G33 and G34.
    Thread,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Feed {
    /// Millimetres a minute along the path, above 0. A degree counts as a millimetre.
    /// A feed a revolution under G96 has the highest that it reaches on the move.
    pub per_minute: f64,
    /// Millimetres a minute or a revolution, as the program has it.
    pub programmed: f64,
    pub unit: FeedUnit,
    pub burn: Burn,
}

impl Feed {
    pub const fn new(per_minute: f64, programmed: f64, unit: FeedUnit) -> Self {
        Self { per_minute, programmed, unit, burn: Burn::NONE }
    }

    pub const fn a_minute(millimetres: f64) -> Self {
        Self::new(millimetres, millimetres, FeedUnit::PerMinute)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Move {
    pub place: Place,
    pub from: Point,
    pub to: Point,
    /// None for a straight move.
    pub arc: Option<Arc>,
    /// None for a rapid.
    pub feed: Option<Feed>,
    /// How far the tool may leave the path to keep its speed up; above 0.
    pub tolerance: f64,
    /// Come to rest on the end point (G61, the bottom of a hole).
    pub exact_stop: bool,
}

impl Move {
    /// The point at `share` (0 to 1) of the way.
    pub fn point_at(&self, share: f64) -> Point {
        if share >= 1.0 {
            return self.to;
        }
        let mut point = core::array::from_fn(|i| self.from[i] + (self.to[i] - self.from[i]) * share);
        if let Some(arc) = &self.arc {
            let [first, second, _] = arc.plane.axes();
            let (start_radius, start_angle) = arc.polar(&self.from);
            let radius = start_radius + (arc.polar(&self.to).0 - start_radius) * share;
            let (sin, cos) = libm::sincos(start_angle + arc.sweep * share);
            let point: &mut Point = &mut point;
            point[first] = arc.center[0] + radius * cos;
            point[second] = arc.center[1] + radius * sin;
        }
        point
    }

    /// What is left of the move for a tool that stopped near the point at `share` of the way.
    pub fn remainder(&self, from: Point, share: f64) -> Self {
        let arc = self.arc.and_then(|arc| {
            let left = Arc { sweep: arc.sweep * (1.0 - share), ..arc }.between(&from, &self.to);
            // The tool may stand a little past the end, and must not go round again.
            (left.sweep * arc.sweep > 0.0).then_some(left)
        });
        Self { from, arc, ..*self }
    }

    /// The length that the feed applies to. The axes of [`crate::Machine::followers`] count only where they move alone.
    #[inline]
    pub fn fed_length(&self, followers: u8) -> f64 {
        if followers == 0 {
            return self.length();
        }
        let to = core::array::from_fn(|i| if followers >> i & 1 == 1 { self.from[i] } else { self.to[i] });
        Some(Self { to, ..*self }.length()).filter(|path| *path > NO_PATH).unwrap_or_else(|| self.length())
    }

    /// The length of the path through all axes.
    #[inline]
    pub fn length(&self) -> f64 {
        let mut travel: Point = core::array::from_fn(|i| self.to[i] - self.from[i]);
        if let Some(arc) = &self.arc {
            travel = self.unrolled(arc, travel);
        }
        sqrt(travel.iter().map(|part| part * part).sum())
    }

    /// Apart, so that a straight move's travel can stay in registers.
    #[inline(never)]
    fn unrolled(&self, arc: &Arc, mut travel: Point) -> Point {
        let [first, second, _] = arc.plane.axes();
        let (start, end) = (arc.polar(&self.from).0, arc.polar(&self.to).0);
        [travel[first], travel[second]] = [arc.sweep * (start + end) / 2.0, end - start];
        travel
    }

    /// The lowest and the highest value that each axis takes on the way.
    #[inline(always)]
    pub fn extents(&self) -> [Point; 2] {
        let low: Point = core::array::from_fn(|i| smaller(self.from[i], self.to[i]));
        let high: Point = core::array::from_fn(|i| larger(self.from[i], self.to[i]));
        match &self.arc {
            Some(arc) => self.with_bulge(arc, low, high),
            None => [low, high],
        }
    }

    #[inline(never)]
    fn with_bulge(&self, arc: &Arc, mut low: Point, mut high: Point) -> [Point; 2] {
        let start_angle = arc.polar(&self.from).1;
        for quarter in 0..4 {
            let ahead = (f64::from(quarter) * FRAC_PI_2 - start_angle) * arc.sweep.signum();
            let ahead = ahead - libm::floor(ahead / TAU) * TAU;
            if ahead < arc.sweep.abs() {
                let axis = arc.plane.axes()[quarter as usize % 2];
                let value = self.point_at(ahead / arc.sweep.abs())[axis];
                low[axis] = low[axis].min(value);
                high[axis] = high[axis].max(value);
            }
        }
        [low, high]
    }
}
