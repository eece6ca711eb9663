//! Areas bounded by lines and arcs, and the paths that mill them.
//!
//! `i_overlay` does the topology on chords. Each chord remembers its curve, so results are lines and arcs again.

mod beside;
pub mod chain;
mod clearing;
mod nearby;
mod offset;
mod overlay;
mod rest;
mod route;
mod slot;
mod walls;

pub use beside::beside;
pub use clearing::{Clearing, Pass, deepest_point};
pub use nearby::Nearby;
pub use overlay::Rule;
pub use rest::Rest;
pub use slot::trochoid;
pub use walls::{centres, wall_laps};

use crate::{Curve, Vector};
use alloc::{vec, vec::Vec};
use core::cell::Cell;

/// How far from zero a contour may lie, in millimetres. The library's grid ends at 10 m.
pub const REACH: f64 = 5000.0;
/// The widest offset.
pub const WIDEST: f64 = 1000.0;
/// An area that has no outer wall ends here.
const FRAME: f64 = 9000.0;
/// How far a chord lies from its arc. Only where curves graze each other does it show in a result.
const SAG: f64 = 0.0005;
/// What a path may seem to lack of its distance from a wall, after both have been through the library.
pub const SLACK: f64 = 4.0 * SAG;

/// The work is more than one cycle may take, or its result could not be proved safe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooIntricate;

type Result<T> = core::result::Result<T, TooIntricate>;

/// What is left of the work that one cycle may take. The unit is about one chord through the library.
pub struct Effort(Cell<usize>);

impl Default for Effort {
    fn default() -> Self {
        Self(Cell::new(4_000_000))
    }
}

impl Effort {
    pub fn spent(&self) -> usize {
        Self::default().0.get() - self.0.get()
    }

    fn spend(&self, work: usize) -> Result<()> {
        self.0.get().checked_sub(work).map(|left| self.0.set(left)).ok_or(TooIntricate)
    }
}

/// A connected area: its outer ring, then its holes. The area is on the left of each.
#[derive(Clone, Debug)]
pub struct Shape {
    rings: Vec<Vec<Curve>>,
}

impl Shape {
    /// It reaches out for ever.
    pub fn is_open(&self) -> bool {
        let Vector(x, y) = self.rings[0][0].start;
        x.abs().max(y.abs()) > FRAME - 2.0 * WIDEST
    }

    fn curves(&self) -> impl Iterator<Item = &Curve> {
        self.rings.iter().flatten()
    }

    fn count(&self) -> usize {
        self.rings.iter().map(Vec::len).sum()
    }

    fn contains(&self, point: Vector) -> bool {
        chain::winding(self.curves(), point) > 0
    }

    /// From its boundary.
    pub fn distance_to(&self, point: Vector) -> f64 {
        chain::distance(self.curves(), point)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Area {
    pub shapes: Vec<Shape>,
}

impl Area {
    /// What a closed chain runs round, in either sense. None if it crosses itself or holds nothing.
    pub fn inside(ring: &[Curve], effort: &Effort) -> Result<Option<Self>> {
        let size = chain::area(ring);
        let ring = if size < 0.0 { chain::reversed(ring) } else { ring.to_vec() };
        let doubt = SLACK * chain::length(&ring);
        let area = overlay::filled(&[ring], effort)?;
        Ok((!area.is_empty() && (area.size() - size.abs()).abs() <= doubt).then_some(area))
    }

    pub fn everywhere() -> Self {
        let corner = |at: usize| Vector(FRAME, FRAME).turned_like(Vector::at_degrees(90.0 * at as f64));
        let frame = (0..4).map(|at| Curve::line(corner(at), corner(at + 1))).collect();
        Self { shapes: vec![Shape { rings: vec![frame] }] }
    }

    pub fn is_empty(&self) -> bool {
        self.shapes.is_empty()
    }

    /// In square millimetres.
    pub fn size(&self) -> f64 {
        self.rings().map(|ring| chain::area(ring)).sum()
    }

    /// A point on the boundary is not inside.
    pub fn contains(&self, point: Vector) -> bool {
        self.shapes.iter().any(|shape| shape.contains(point) && shape.distance_to(point) > SLACK)
    }

    /// Whether one of its shapes, larger than a speck, has nothing of an area that lies within it.
    pub fn has_part_without(&self, inner: &Self) -> bool {
        let is_met = |shape: &Shape| inner.shapes.iter().any(|own| shape.contains(own.rings[0][0].start));
        self.shapes.iter().any(|shape| chain::area(&shape.rings[0]) > 1.0 && !is_met(shape))
    }

    pub fn with(&self, rule: Rule, other: &Self, effort: &Effort) -> Result<Self> {
        overlay::combined(self, rule, other, effort)
    }

    /// The area is on the left of each.
    pub fn rings(&self) -> impl Iterator<Item = &Vec<Curve>> {
        self.shapes.iter().flat_map(|shape| &shape.rings)
    }
}

/// Removes and gives the item that is least far.
fn take_nearest<T>(items: &mut Vec<T>, distance: impl Fn(&T) -> f64) -> Option<T> {
    let distances = items.iter().map(distance).enumerate();
    let (nearest, _) = distances.min_by(|one, other| one.1.total_cmp(&other.1))?;
    Some(items.remove(nearest))
}
