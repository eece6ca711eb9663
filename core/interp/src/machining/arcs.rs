//! G02 and G03: finds the centre and the sweep, and refuses what is no circle.

use super::Machining;
use crate::block::{Block, bit};
use crate::code::{Motion, spell};
use crate::{INCH, Result, output::shown};
use core::f64::consts::{PI, TAU};
use talas_machine::math::sqrt;
use talas_machine::{Arc, Cause, Point};
use talas_milling::{Vector, center_by_radius};

/// Rounding the start, the end and the centre to two decimals can part the radii by 2·√2·0.01 mm.
pub const RADIUS_TOLERANCE: f64 = 0.03;
/// The same for three decimals of an inch.
pub const INCH_RADIUS_TOLERANCE: f64 = 0.003 * INCH;
/// What a Fanuc lathe allows, in either unit.
const LATHE_RADIUS_TOLERANCE: f64 = 0.02;
/// Points closer than this were written as the same point.
pub const SAME_POINT: f64 = 1e-6;
/// Between ends this close, rounding decides whether an arc is a full circle or next to nothing.
const DOUBTFUL_CHORD: f64 = 0.003;
pub const SMALLEST_RADIUS: f64 = 0.0005;
const MAX_TURNS: u32 = 999;

type Pair = [f64; 2];

fn distance(a: Pair, b: Pair) -> f64 {
    let (x, y) = (a[0] - b[0], a[1] - b[1]);
    sqrt(x * x + y * y)
}

impl Machining {
    /// The two of I, J and K that lie in the plane.
    pub(super) fn center_letters(&self) -> u32 {
        let [first, second, _] = self.modes.plane.axes();
        bit(b'I' + first as u8) | bit(b'I' + second as u8)
    }

    pub(super) fn arc(&mut self, block: &Block) -> Result {
        let plane = self.modes.plane;
        let [first, second, _] = plane.axes();
        let distorted = || block.fault(b'G', Cause::Distorted { code: spell(self.motion.tenths()) });
        let factor = self.frames.transform.circle_factor(plane).ok_or_else(distorted)?;
        if let Some(letter) = block.first_of(self.center_letters()).filter(|_| self.modes.polar) {
            return Err(block.fault(letter, Cause::PolarArcCenter));
        }
        if self.rules.turns && plane != talas_machine::Plane::Zx {
            return Err(block.fault(b'G', Cause::OffTheLathePlane));
        }
        if self.frames.length_due[..2] != [0.0; 2] {
            self.shift_to_drill(block, [0, 1], 0)?;
        }
        let to = self.target(block)?;
        let in_plane = |point: &Point| [point[first], point[second]];
        let (start, end) = (in_plane(&self.position), in_plane(&to));
        let center = match (block.get(b'R'), block.letters & self.center_letters() != 0) {
            (None, false) => return Err(block.fault(b'G', Cause::ArcCenterMissing)),
            // On a Fanuc lathe R beats I and K, and with no end point it leads nowhere.
            (Some(_), true) if !self.is_fanuc_lathe() => {
                return Err(block.fault(b'R', Cause::ArcCenterAndRadius));
            }
            (Some(_), _) if self.is_fanuc_lathe() && block.letters & self.axis_letters == 0 => return Ok(()),
            (Some(radius), _) => {
                self.center_by_radius(block, start, end, radius * self.modes.unit() * factor)?
            }
            (None, true) => self.given_center(block, start, end)?,
        };

        let sense = self.sense();
        let (from, till) =
            ([start[0] - center[0], start[1] - center[1]], [end[0] - center[0], end[1] - center[1]]);
        let turn =
            sense * libm::atan2(from[0] * till[1] - from[1] * till[0], from[0] * till[0] + from[1] * till[1]);
        let chord = distance(start, end);
        let turn = match turn {
            _ if chord < SAME_POINT || turn.abs() * distance(start, center) < SAME_POINT / 2.0 => TAU,
            ..0.0 => turn + TAU,
            _ => turn,
        };
        // Rounding can also put the end of a tiny arc behind its start, which makes a whole turn of it.
        let doubtful = if turn > PI { self.radius_tolerance() } else { DOUBTFUL_CHORD };
        if (SAME_POINT..doubtful).contains(&chord) && !block.has(b'R') {
            self.output.warn(block.fault_at(1, Cause::ArcEndsClose { degrees: shown(turn.to_degrees()) }));
        }
        let turns = if self.counts_turns(block) {
            block.whole(b'P', MAX_TURNS, Cause::NumberRange { letter: 'P' })?
        } else {
            None
        };
        // Whole turns come first, each with its share of the way along the other axes.
        let (from, whole) = (self.position, turns.unwrap_or(1).saturating_sub(1));
        self.added_moves = whole;
        for lap in 1..=whole {
            let share = f64::from(lap) * TAU / (f64::from(whole) * TAU + turn);
            let mut end: Point = core::array::from_fn(|i| from[i] + (to[i] - from[i]) * share);
            [end[first], end[second]] = start;
            self.modal_move(block, end, Some(Arc { plane, center, sweep: sense * TAU }), true)?;
        }
        self.modal_move(block, to, Some(Arc { plane, center, sweep: sense * turn }), true)
    }

    fn sense(&self) -> f64 {
        let flipped = self.frames.transform.flips(self.modes.plane) == Some(true);
        if (self.motion == Motion::Clockwise) != flipped { -1.0 } else { 1.0 }
    }

    fn radius_tolerance(&self) -> f64 {
        if self.is_fanuc_lathe() {
            return LATHE_RADIUS_TOLERANCE;
        }
        let written = if self.modes.inches { INCH_RADIUS_TOLERANCE } else { RADIUS_TOLERANCE };
        // Scaling enlarges the rounding too.
        written * self.frames.transform.circle_factor(self.modes.plane).unwrap_or(1.0).max(1.0)
    }

    fn given_center(&self, block: &Block, start: Pair, end: Pair) -> Result<Pair> {
        let ([first, second, _], here, mut step) = (self.modes.plane.axes(), self.programmed(), [0.0; 3]);
        for axis in [first, second] {
            step[axis] = match block.get(b'I' + axis as u8).map(|value| value * self.modes.unit()) {
                Some(value) if self.modes.absolute_centers => value - here[axis],
                None if self.modes.absolute_centers => return Err(block.fault(b'G', Cause::ArcCenterMissing)),
                value => value.unwrap_or(0.0),
            };
        }
        let step = self.frames.transform.direction(step);
        let center = [start[0] + step[first], start[1] + step[second]];
        let (start, end) = (distance(start, center), distance(end, center));
        let cause = if start < SMALLEST_RADIUS {
            Cause::ArcRadiusZero
        } else if (start - end).abs() > self.radius_tolerance() || end < SMALLEST_RADIUS {
            Cause::ArcRadiiDiffer { start: shown(start), end: shown(end) }
        } else {
            return Ok(center);
        };
        Err(block.fault(block.first_of(self.center_letters()).unwrap_or(b'G'), cause))
    }

    /// A negative radius asks for the longer of the two arcs.
    fn center_by_radius(&self, block: &Block, start: Pair, end: Pair, radius: f64) -> Result<Pair> {
        let chord = distance(start, end);
        let half = chord / 2.0;
        if radius.abs() < SMALLEST_RADIUS {
            return Err(block.fault(b'R', Cause::ArcRadiusZero));
        } else if chord < SAME_POINT {
            return Err(block.fault(b'R', Cause::ArcEndsEqual));
        } else if half - radius.abs() > self.radius_tolerance() {
            let cause = Cause::ArcRadiusTooSmall { radius: shown(radius.abs()), needed: shown(half) };
            return Err(block.fault(b'R', cause));
        }
        let Vector(first, second) =
            center_by_radius(Vector(start[0], start[1]), Vector(end[0], end[1]), radius, self.sense());
        Ok([first, second])
    }
}
