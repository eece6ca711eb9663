//! The volume that a cutter takes along a straight move.
//!
//! In its own frame the move starts at the origin and runs along X, rising, and the tool's axis is
//! Z. The volume is then all that lies above a convex floor, within a wall shaped like a stadium.

use crate::cutter::{Climb, Cutter, STEEPEST};
use glam::{DMat3, DVec2, DVec3};

/// Points are found on the surface to within this many millimetres.
const PRECISION: f64 = 1e-5;
/// Halving a bracket this often reaches `PRECISION` across the largest stock.
const MAX_STEPS: usize = 40;

#[derive(Clone, Copy, Debug)]
pub struct Sweep {
    cutter: Cutter,
    /// The tip at the end of the move where it is lowest along its axis.
    pub(crate) start: DVec3,
    end: DVec3,
    to_own: DMat3,
    pub(crate) length: f64,
    climb: Climb,
    pub(crate) upright: bool,
}

/// The part of the tool that cuts deepest over a point: `ahead` and `aside` of its axis.
#[derive(Clone, Copy)]
struct Contact {
    height: f64,
    ahead: f64,
    aside: f64,
    /// The tool is on its way, not at an end of the move.
    passing: bool,
}

/// A line in a sweep's own frame. Points on it are named by their distance from its origin.
#[derive(Clone, Copy)]
pub struct Ray {
    origin: DVec3,
    direction: DVec3,
}

impl Ray {
    fn at(&self, distance: f64) -> DVec3 {
        self.origin + self.direction * distance
    }

    pub fn reversed(self) -> Self {
        Self { direction: -self.direction, ..self }
    }
}

/// Where a ray enters a sweep. The normal is in the stock's frame and points into the sweep.
#[derive(Clone, Copy)]
pub struct Entry {
    pub distance: f64,
    pub normal: DVec3,
}

impl Sweep {
    /// The tip goes from one point to the other. `axis` points from the tip up the shank.
    pub fn new(cutter: Cutter, from: [f64; 3], to: [f64; 3], axis: [f64; 3]) -> Self {
        let axis = DVec3::from(axis).normalize_or(DVec3::Z);
        let upright = axis.abs_diff_eq(DVec3::Z, 1e-9);
        let axis = if upright { DVec3::Z } else { axis };
        let (from, to) = (DVec3::from(from), DVec3::from(to));
        let (start, end) = if (to - from).dot(axis) < 0.0 { (to, from) } else { (from, to) };
        let rise = (end - start).dot(axis);
        let across = end - start - axis * rise;
        let (along, length, slope) = match across.length() {
            // The lowest place of a plunge covers all the others.
            ..PRECISION => (axis.any_orthonormal_vector(), 0.0, 0.0),
            length => (across / length, length, rise / length),
        };
        let to_own = DMat3::from_cols(along, axis.cross(along), axis).transpose();
        Self { cutter, start, end, to_own, length, climb: Climb::new(slope), upright }
    }

    pub(crate) fn radius(&self) -> f64 {
        self.cutter.radius
    }

    /// The points just outside its two walls, so far along it.
    pub(crate) fn beside(&self, along: f64, gap: f64) -> [DVec3; 2] {
        [1.0, -1.0].map(|side| {
            self.start + self.in_stock_frame(DVec3::new(along, side * (self.cutter.radius + gap), 0.0))
        })
    }

    /// A box around what it can take from another box, if anything.
    pub(crate) fn bounds_in(&self, [low, high]: [DVec3; 2]) -> Option<[DVec3; 2]> {
        let axis = self.to_own.row(2);
        let disc =
            if self.upright { DVec3::new(1.0, 1.0, 0.0) } else { (1.0 - axis * axis).abs().map(f64::sqrt) };
        let tip_low = self.start.min(self.end) - disc * self.cutter.radius;
        let tip_high = self.start.max(self.end) + disc * self.cutter.radius;
        // The box around the tip slides up the shank; find the stretch where it meets the other.
        let (mut near, mut far) = (0.0, f64::MAX);
        for i in (0..3).filter(|&i| axis[i] != 0.0) {
            let (one, other) = ((low[i] - tip_high[i]) / axis[i], (high[i] - tip_low[i]) / axis[i]);
            (near, far) = (one.min(other).max(near), one.max(other).min(far));
        }
        let low = low.max(tip_low + (axis * near).min(axis * far));
        let high = high.min(tip_high + (axis * near).max(axis * far));
        (near <= far && low.cmple(high + PRECISION).all()).then_some([low, high])
    }

    /// False if the box is surely to one side of the move.
    pub(crate) fn may_reach(&self, [low, high]: [DVec3; 2]) -> bool {
        let aside = self.to_own.row(1);
        let spare = aside.dot((low + high) / 2.0 - self.start).abs() - aside.abs().dot(high - low) / 2.0;
        spare <= self.cutter.radius + PRECISION
    }

    #[inline]
    pub(crate) fn ray(&self, origin: DVec3, direction: DVec3) -> Ray {
        Ray { origin: self.to_own * (origin - self.start), direction: self.to_own * direction }
    }

    #[inline(always)]
    fn contact(&self, point: DVec2) -> Option<Contact> {
        let rim_squared = self.cutter.radius * self.cutter.radius - point.y * point.y;
        if rim_squared < 0.0 {
            return None;
        }
        let rim = rim_squared.sqrt();
        let past_end = point.x - self.length;
        if point.x < -rim || past_end > rim {
            return None;
        }
        let lead = self.cutter.lead(self.climb, point.y, rim);
        let ahead = if lead > past_end { lead } else { past_end };
        let ahead = if ahead < point.x { ahead } else { point.x };
        let lift = self.climb.slope * (point.x - ahead);
        let height = lift + self.cutter.height(ahead * ahead + point.y * point.y);
        Some(Contact { height, ahead, aside: point.y, passing: ahead == lead })
    }

    /// The floor's gradient, which points away from the axis of the tool that made it.
    #[inline]
    fn gradient(&self, contact: Contact) -> DVec2 {
        let outward = DVec2::new(contact.ahead, contact.aside);
        if contact.passing && self.climb.slope > 0.0 && contact.ahead > 0.0 {
            return outward * (self.climb.slope / contact.ahead.max(self.cutter.radius / STEEPEST));
        }
        let distance = outward.length();
        if distance > 0.0 { outward * (self.cutter.slope(distance) / distance) } else { DVec2::ZERO }
    }

    fn in_stock_frame(&self, direction: DVec3) -> DVec3 {
        self.to_own.transpose() * direction
    }

    #[inline(always)]
    fn upright_contact(&self, x: f64, y: f64) -> Option<Contact> {
        let (x_axis, y_axis) = (self.to_own.x_axis.truncate(), self.to_own.y_axis.truncate());
        self.contact(x_axis * (x - self.start.x) + y_axis * (y - self.start.y))
    }

    /// The height to which an upright tool cuts over a point.
    #[inline(always)]
    pub(crate) fn floor(&self, x: f64, y: f64) -> Option<f32> {
        self.upright_contact(x, y).map(|contact| (self.start.z + contact.height) as f32)
    }

    pub(crate) fn floor_normal(&self, x: f64, y: f64) -> DVec3 {
        let gradient = self.upright_contact(x, y).map_or(DVec2::ZERO, |contact| self.gradient(contact));
        self.in_stock_frame((-gradient).extend(1.0))
    }

    #[inline]
    pub(crate) fn contains(&self, ray: &Ray, distance: f64) -> bool {
        let point = ray.at(distance);
        point.z >= 0.0 && self.contact(point.truncate()).is_some_and(|contact| contact.height <= point.z)
    }

    /// The stretch of a ray that is within the wall: the union of two discs and the band between.
    pub(crate) fn within_wall(&self, ray: &Ray) -> Option<[f64; 2]> {
        let (origin, direction) = (ray.origin.truncate(), ray.direction.truncate());
        let (radius, speed_squared) = (self.cutter.radius, direction.length_squared());
        if speed_squared < 1e-20 {
            return self.contact(origin).map(|_| [f64::NEG_INFINITY, f64::INFINITY]);
        }
        let (mut enter, mut leave) = (f64::INFINITY, f64::NEG_INFINITY);
        let inverse = speed_squared.recip();
        for offset in [origin, origin - DVec2::X * self.length] {
            let miss = offset.perp_dot(direction);
            let half_squared = radius * radius * speed_squared - miss * miss;
            if half_squared >= 0.0 {
                let (middle, half) = (-offset.dot(direction), half_squared.sqrt());
                (enter, leave) = (enter.min((middle - half) * inverse), leave.max((middle + half) * inverse));
            }
        }
        for side in [-radius, radius] {
            let distance = (side - origin.y) / direction.y;
            if (0.0..=self.length).contains(&(origin.x + direction.x * distance)) {
                (enter, leave) = (enter.min(distance), leave.max(distance));
            }
        }
        (enter <= leave).then_some([enter, leave])
    }

    /// Where a ray comes through the wall, and how far above that point the wall begins.
    pub(crate) fn wall(&self, ray: &Ray) -> Option<(Entry, f64)> {
        let distance = self.within_wall(ray)?[0];
        let point = ray.at(distance);
        let outward = DVec3::new(point.x - point.x.clamp(0.0, self.length), point.y, 0.0);
        // On the wall itself, rounding would decide whether there is a floor.
        let contact = self.contact((point - outward * 1e-9).truncate())?;
        distance
            .is_finite()
            .then(|| (Entry { distance, normal: self.in_stock_frame(-outward) }, contact.height - point.z))
    }

    /// How far the floor is above a point of a ray, how fast that changes, and the floor's gradient.
    #[inline]
    fn clearance(&self, ray: &Ray, distance: f64) -> Option<(f64, f64, DVec2)> {
        let point = ray.at(distance);
        let contact = self.contact(point.truncate())?;
        let gradient = self.gradient(contact);
        Some((contact.height - point.z, gradient.dot(ray.direction.truncate()) - ray.direction.z, gradient))
    }

    /// Where a ray enters, between a point outside and a later one inside.
    pub(crate) fn entry(&self, ray: &Ray, mut outside: f64, mut inside: f64) -> Entry {
        if self.contact(ray.at(outside).truncate()).is_none()
            && let Some((wall, above)) = self.wall(ray)
        {
            if above <= 0.0 {
                return wall;
            }
            outside = wall.distance.max(outside);
        }
        let (mut distance, mut gradient) = (inside, DVec2::ZERO);
        for _ in 0..MAX_STEPS {
            let mut next = f64::NAN;
            let mut clearance = f64::INFINITY;
            if let Some((gap, rate, slope)) = self.clearance(ray, distance) {
                (clearance, gradient, next) = (gap, slope, distance - gap / rate);
                // Beside a vertical tangent, Newton's steps are short although the floor is far off.
                if (next - distance).abs() < PRECISION && gap.abs() < 100.0 * PRECISION && rate < 0.0 {
                    distance = next;
                    break;
                }
            }
            *(if clearance > 0.0 { &mut outside } else { &mut inside }) = distance;
            distance = if next > outside && next < inside { next } else { (outside + inside) / 2.0 };
            if inside - outside < PRECISION {
                break;
            }
        }
        Entry { distance, normal: self.in_stock_frame((-gradient).extend(1.0)) }
    }

    /// Some point of a stretch of a ray that is inside, if any is.
    pub(crate) fn point_inside(&self, ray: &Ray, from: f64, to: f64) -> Option<f64> {
        // Most rays are dismissed by the planes that touch the sweep below and at its sides.
        let (first, last, radius) = (ray.at(from), ray.at(to), self.cutter.radius);
        let (low, high) = (first.min(last), first.max(last));
        if high.z < 0.0
            || high.y < -radius
            || low.y > radius
            || high.x < -radius
            || low.x > self.length + radius
        {
            return None;
        }
        let [enter, leave] = self.within_wall(ray)?;
        let (mut from, mut to) = (from.max(enter + PRECISION), to.min(leave - PRECISION));
        if from > to {
            return None;
        }
        let (mut early, mut late) = (self.clearance(ray, from)?, self.clearance(ray, to)?);
        for _ in 0..MAX_STEPS {
            if early.0 <= 0.0 || late.0 <= 0.0 {
                return Some(if early.0 <= late.0 { from } else { to });
            }
            // The clearance is convex, so it stays above both tangents.
            if early.1 >= 0.0 || late.1 <= 0.0 || from - early.0 / early.1 > to - late.0 / late.1 {
                return None;
            }
            let middle = (from + to) / 2.0;
            let there = self.clearance(ray, middle)?;
            if there.1 < 0.0 { (from, early) = (middle, there) } else { (to, late) = (middle, there) }
        }
        None
    }
}
