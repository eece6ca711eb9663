//! Coordinate systems in space. A block can be tilted, and turned back by the one that holds it.

use talas_milling::Vector;

pub type Point = [f64; 3];

pub const UP: Point = [0.0, 0.0, 1.0];

/// Where a system's axes and origin lie in the one above it.
#[derive(Clone, Copy)]
pub struct Frame {
    axes: [Point; 3],
    origin: Point,
}

pub fn cross([x, y, z]: Point, other: Point) -> Point {
    [y * other[2] - z * other[1], z * other[0] - x * other[2], x * other[1] - y * other[0]]
}

pub fn length([x, y, z]: Point) -> f64 {
    (x * x + y * y + z * z).sqrt()
}

/// Up, for a vector of no length.
pub fn unit(vector: Point) -> Point {
    let length = length(vector);
    if length > 0.0 { vector.map(|own| own / length) } else { UP }
}

impl Frame {
    pub fn scaled([x, y, z]: Point) -> Self {
        Self { axes: [[x, 0.0, 0.0], [0.0, y, 0.0], [0.0, 0.0, z]], origin: [0.0; 3] }
    }

    pub fn shifted(origin: Point) -> Self {
        Self { origin, ..Self::scaled([1.0; 3]) }
    }

    pub fn turned(degrees: f64) -> Self {
        let Vector(cos, sin) = Vector::at_degrees(degrees % 360.0);
        Self { axes: [[cos, sin, 0.0], [-sin, cos, 0.0], UP], origin: [0.0; 3] }
    }

    /// An entity's own system, by the format's "arbitrary axis" rule. Facing down, it mirrors X.
    pub fn facing(extrusion: Point) -> Self {
        let z = unit(extrusion);
        let is_upright = z[0].abs() < 1.0 / 64.0 && z[1].abs() < 1.0 / 64.0;
        let x = unit(cross(if is_upright { [0.0, 1.0, 0.0] } else { UP }, z));
        Self { axes: [x, cross(z, x), z], origin: [0.0; 3] }
    }

    /// The frame of what lies in `inner`, which lies in this one.
    pub fn holding(&self, inner: &Self) -> Self {
        Self { axes: inner.axes.map(|axis| self.along(axis)), origin: self.at(inner.origin) }
    }

    fn along(&self, [x, y, z]: Point) -> Point {
        [0, 1, 2].map(|at| self.axes[0][at] * x + self.axes[1][at] * y + self.axes[2][at] * z)
    }

    fn at(&self, point: Point) -> Point {
        let along = self.along(point);
        [0, 1, 2].map(|at| self.origin[at] + along[at])
    }

    /// Seen from above.
    pub fn point(&self, point: Point) -> Vector {
        let [x, y, _] = self.at(point);
        Vector(x, y)
    }

    /// Seen from above.
    pub fn direction(&self, direction: Point) -> Vector {
        let [x, y, _] = self.along(direction);
        Vector(x, y)
    }
}
