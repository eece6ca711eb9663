//! Closed polygons on the grid of the library that combines them.

use glam::DVec2;
use i_triangle::i_overlay::i_float::int::point::IntPoint;

/// Steps of the grid in a millimetre. A mesh's f32 holds every one of them up to 8 m from zero.
const STEPS: f64 = 2048.0;
/// Millimetres. It is beyond any sheet, and within the library's range.
const FARTHEST: f64 = 200_000.0;

pub type Corner = IntPoint<i32>;
pub type Ring = Vec<Corner>;
/// An outer ring, counter-clockwise, and then its holes.
pub type Shape = Vec<Ring>;

pub fn on_grid(point: DVec2) -> Corner {
    let steps = (point.clamp(DVec2::splat(-FARTHEST), DVec2::splat(FARTHEST)) * STEPS).round();
    Corner::new(steps.x as i32, steps.y as i32)
}

pub fn off_grid(corner: Corner) -> DVec2 {
    DVec2::new(corner.x.into(), corner.y.into()) / STEPS
}

pub fn edges(ring: &[Corner]) -> impl Iterator<Item = [DVec2; 2]> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(from, to)| [off_grid(*from), off_grid(*to)])
}

pub fn area(shape: &[Ring]) -> f64 {
    shape.iter().flat_map(|ring| edges(ring)).map(|[from, to]| from.perp_dot(to) / 2.0).sum()
}

/// Whether a point lies within an odd number of these rings.
pub fn holds(rings: &[Ring], point: DVec2) -> bool {
    let is_right = |&[from, to]: &[DVec2; 2]| {
        (from.y > point.y) != (to.y > point.y)
            && ((to - from).perp_dot(point - from) > 0.0) == (to.y > from.y)
    };
    rings.iter().flat_map(|ring| edges(ring)).filter(is_right).count() % 2 == 1
}

pub fn crosses(rings: &[Ring], line: [DVec2; 2]) -> bool {
    let parts = |[start, end]: [DVec2; 2], [one, other]: [DVec2; 2]| {
        (end - start).perp_dot(one - start) * (end - start).perp_dot(other - start) < 0.0
    };
    rings.iter().flat_map(|ring| edges(ring)).any(|edge| parts(edge, line) && parts(line, edge))
}

/// The box around something.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reach(pub DVec2, pub DVec2);

impl Reach {
    pub fn of(points: impl IntoIterator<Item = DVec2>) -> Self {
        let nothing = Self(DVec2::INFINITY, DVec2::NEG_INFINITY);
        points.into_iter().fold(nothing, |all, point| Self(all.0.min(point), all.1.max(point)))
    }

    pub fn of_ring(ring: &[Corner]) -> Self {
        Self::of(ring.iter().copied().map(off_grid))
    }

    pub fn meets(self, other: Self) -> bool {
        self.0.cmple(other.1).all() && other.0.cmple(self.1).all()
    }

    pub fn holds(self, other: Self) -> bool {
        self.0.cmple(other.0).all() && other.1.cmple(self.1).all()
    }
}
