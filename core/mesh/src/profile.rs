//! The outline of a surface that is round about an axis.

use crate::Surface;
use glam::{DVec2, DVec3};
use std::f64::consts::PI;
use talas_machine::Cause;

/// The share by which its volume may differ from its outline's: a twelve-sided mesh lacks 4.5%.
const ROUND: f64 = 0.05;

impl Surface {
    /// Turned so that the axis about which it is round lies along Z, and centred on that. Z is tried first.
    pub fn about_z(&self) -> Result<Self, Cause> {
        let about = |axis: usize| {
            let turned =
                self.clone().moved(|at| DVec3::new(at[(axis + 1) % 3], at[(axis + 2) % 3], at[axis]));
            let [low, high] = turned.bounds();
            // A mesh with an odd number of sides is not centred in its box, but its volume is.
            let moment = |face: crate::Triangle| {
                let [a, b, c] = face.corners.map(|corner| corner - low);
                (a + b + c) / 4.0 * a.dot(b.cross(c)) / 6.0
            };
            let centre = (low + turned.faces().map(moment).sum::<DVec3>() / turned.volume()).with_z(0.0);
            let is_on_axis = centre.length() < 0.02 * (high.x - low.x);
            let centred = if is_on_axis { turned } else { turned.moved(|at| at - centre) };
            let ring = |[from, to]: [DVec2; 2]| {
                PI / 3.0 * (from.x - to.x) * (from.y * from.y + from.y * to.y + to.y * to.y)
            };
            let farthest = centred.points.iter().map(|at| at.truncate().length()).fold(0.0, f64::max);
            let is_round =
                (centred.outline().into_iter().map(ring).sum::<f64>() / centred.volume() - 1.0).abs() < ROUND
                    && (high - low).truncate().min_element() > 2.0 * farthest * (1.0 - ROUND);
            is_round.then_some(centred)
        };
        [2, 0, 1].into_iter().find_map(about).ok_or(Cause::NotRound)
    }

    /// Half its section through Z, as edges of `(Z, radius)` with the material on their left.
    ///
    /// A mesh's corners lie on the true surface and its flats inside it, so the radii are the corners'.
    pub fn outline(&self) -> Vec<[DVec2; 2]> {
        // Between the angles at which meshes have corners.
        let out = DVec2::new(0.999_9, 0.012_370_3).normalize();
        let mut edges = Vec::new();
        for face in self.faces() {
            let aside = |point: DVec3| out.perp_dot(point.truncate());
            let crossing = |rising: bool| {
                let crosses =
                    |[from, to]: &[DVec3; 2]| (aside(*from) < 0.0) == rising && (aside(*to) < 0.0) != rising;
                let [from, to] = face.edges().into_iter().find(crosses)?;
                // Both triangles of an edge must get the same point.
                let [from, to] = if rising { [from, to] } else { [to, from] };
                let share = aside(from) / (aside(from) - aside(to));
                let (point, radii) = (from.lerp(to, share), [from, to].map(|end| end.truncate().length()));
                let radius = radii[0] + (radii[1] - radii[0]) * share;
                Some(DVec2::new(point.z, if out.dot(point.truncate()) > 1e-9 { radius } else { 0.0 }))
            };
            let ends = crossing(false).zip(crossing(true)).map(<[DVec2; 2]>::from);
            edges.extend(ends.filter(|[from, to]| from != to && from.y.max(to.y) > 0.0));
        }
        edges
    }
}
