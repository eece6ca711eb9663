//! Brings a path to the thousandths that a program holds, so that no post's rounding changes its shape.

use crate::curves::{center, divided, halved, point, sag};
use talas_cam_data::{Bend, Segment};
use talas_milling::{Curve, Vector};

/// An arc that stands less from its chord is a line. That includes all whose ends rounding could swap.
const FLAT: f64 = 0.001;
const SHORTEST_CHORD: f64 = 0.01;
/// A larger arc's centre is beyond what some controls take.
const MAX_RADIUS: f64 = 9000.0;
/// A shorter move has no direction to speak of, and goes into the next.
const SHORTEST_MOVE: f64 = 0.0025;

pub fn on_grid(Vector(x, y): Vector) -> Vector {
    // Adding zero takes the sign from a negative zero.
    Vector((x * 1000.0).round() / 1000.0 + 0.0, (y * 1000.0).round() / 1000.0 + 0.0)
}

/// `position` is where the path has got to.
pub fn rounded(curves: &[Curve], position: &mut Vector, tolerance: f64) -> Vec<Segment> {
    let (mut segments, merged) = (Vec::new(), merged(curves));
    let is_huge = |curve: &Curve| curve.curvature().abs() * MAX_RADIUS < 1.0;
    let chords =
        |curve: &Curve| if is_huge(curve) { (8.0 * sag(curve) / tolerance).sqrt().ceil() } else { 1.0 };
    let pieces =
        merged.into_iter().flat_map(halved).flat_map(|own| divided(own, (chords(&own) as usize).max(1)));
    let mut pieces = pieces.peekable();
    while let Some(curve) = pieces.next() {
        let (start, end) = (*position, on_grid(curve.end));
        if start == end || (start.distance(end) < SHORTEST_MOVE && pieces.peek().is_some()) {
            continue;
        }
        let is_bent = sag(&curve) > FLAT && start.distance(end) > SHORTEST_CHORD && !is_huge(&curve);
        let bend = center(&curve).filter(|_| is_bent).map(|given| {
            let arc = Curve::arc_between(start, end, given, curve.sweep().signum());
            Bend { center: point(on_grid(center(&arc).unwrap_or(given))), sweep: arc.sweep() }
        });
        segments.push(Segment { start: point(start), end: point(end), bend });
        *position = end;
    }
    segments
}

/// With arcs of one circle made one.
fn merged(curves: &[Curve]) -> Vec<Curve> {
    let mut merged: Vec<Curve> = Vec::new();
    for curve in curves {
        let goes_on = |last: &&mut Curve| {
            last.curvature() * curve.curvature() > 0.0
                && center(last).zip(center(curve)).is_some_and(|(one, other)| one.distance(other) < 1e-6)
        };
        match merged.last_mut().filter(goes_on) {
            Some(last) => (last.end, last.length) = (curve.end, last.length + curve.length),
            None => merged.push(*curve),
        }
    }
    merged
}
