//! Between the plain segments of drawings and jobs, and the curves that geometry is done on.

use talas_cam_data::{Bend, Extent, Point, Segment};
use talas_milling::{Course, Curve, Vector};

pub fn vector([x, y]: Point) -> Vector {
    Vector(x, y)
}

pub fn point(Vector(x, y): Vector) -> Point {
    [x, y]
}

pub fn curve(segment: &Segment) -> Curve {
    let (start, end) = (vector(segment.start), vector(segment.end));
    match segment.bend {
        None => Curve::line(start, end),
        Some(Bend { center, sweep }) => Curve { end, ..Curve::arc(start, vector(center), sweep) },
    }
}

pub fn segment(curve: &Curve) -> Segment {
    let bend = center(curve).map(|center| Bend { center: point(center), sweep: curve.sweep() });
    Segment { start: point(curve.start), end: point(curve.end), bend }
}

pub fn center(curve: &Curve) -> Option<Vector> {
    match curve.course {
        Course::Line { .. } => None,
        Course::Circle { center, .. } => Some(center),
    }
}

pub fn middle(curve: &Curve) -> Vector {
    curve.point(curve.length / 2.0)
}

/// How far an arc stands from its chord, or a little more.
pub fn sag(curve: &Curve) -> f64 {
    curve.length * curve.sweep().abs() / 8.0
}

/// In `count` equal parts.
pub fn divided(curve: Curve, count: usize) -> impl Iterator<Item = Curve> {
    let along =
        move |at: usize| if at == count { curve.length } else { curve.length * at as f64 / count as f64 };
    (0..count).map(move |at| curve.part(along(at), along(at + 1)))
}

/// In parts of at most half a turn.
pub fn halved(curve: Curve) -> impl Iterator<Item = Curve> {
    divided(curve, ((curve.sweep().abs() - 1e-6) / std::f64::consts::PI).ceil().clamp(1.0, 8.0) as usize)
}

/// The points that lie on both curves, where they cross.
pub fn meetings(one: &Curve, other: &Curve) -> impl Iterator<Item = Vector> {
    let points = one.crossings(other).into_iter().flatten();
    points.filter(|at| one.distance_to(*at) < 1e-5 && other.distance_to(*at) < 1e-5)
}

pub fn extent(curve: &Curve) -> Extent {
    segment(curve).extent()
}

pub fn extent_of(curves: &[Curve]) -> Extent {
    curves.iter().map(extent).reduce(Extent::join).unwrap_or_default()
}

pub fn spot(at: Vector) -> Extent {
    Extent::at(point(at))
}

pub fn grown(Extent { low, high }: Extent, by: f64) -> Extent {
    Extent { low: low.map(|own| own - by), high: high.map(|own| own + by) }
}

pub fn holds(outer: Extent, inner: Extent) -> bool {
    outer.join(inner) == outer
}

pub fn center_of(extent: Extent) -> Vector {
    (vector(extent.low) + vector(extent.high)) * 0.5
}
