//! What an outline would meet of a turned bar, or of what stands around it.

use super::Turned;
use super::convex::hull;
use glam::DVec2;

/// A convex outline on its way from one point to another. It may be a line or a point.
pub struct Swath(Vec<DVec2>);

impl Swath {
    pub fn new(outline: &[[f64; 2]], ends: [[f64; 2]; 2]) -> Self {
        let corners =
            ends.iter().flat_map(|end| outline.iter().map(|own| DVec2::from(*end) + DVec2::from(*own)));
        Self(hull(corners.collect()))
    }

    /// What the tool covers in a stroke.
    pub fn of(stroke: &super::Stroke) -> Self {
        let outline: Vec<_> = stroke.bit.outline.iter().map(DVec2::to_array).collect();
        Self::new(&outline, [stroke.from, stroke.to])
    }

    /// Points of it within a convex, counter-clockwise outline, on either side of the centre line, each with
    /// the sign of its X.
    fn points_in(&self, other: &[DVec2], depth: f64) -> Vec<(DVec2, f64)> {
        let mut points = Vec::new();
        for side in [1.0, -1.0] {
            let mut corners: Vec<_> = self.0.iter().map(|own| own.with_y(side * own.y)).collect();
            for (from, to) in other.iter().zip(other.iter().cycle().skip(1)).filter(|(from, to)| from != to) {
                let inward = (*to - *from).perp().normalize();
                let depth = if from.y == 0.0 && to.y == 0.0 { 0.0 } else { depth };
                corners = clipped(&corners, |point| inward.dot(point - *from) - depth);
            }
            if !corners.is_empty() {
                let middle = corners.iter().sum::<DVec2>() / corners.len() as f64;
                let near_corners = corners.iter().map(|corner| corner.lerp(middle, 0.2));
                points.extend([middle].into_iter().chain(near_corners).map(|point| (point, side)));
            }
        }
        points
    }

    /// A point at which it is more than `depth` within the ring that this outline makes when turned.
    pub fn meets(&self, ring: &[[f64; 2]], depth: f64) -> Option<[f64; 2]> {
        let ring: Vec<_> = ring.iter().copied().map(DVec2::from).collect();
        self.points_in(&ring, depth).first().map(|(point, side)| [point.x, side * point.y])
    }
}

/// What is left where `height` is not negative.
fn clipped(corners: &[DVec2], height: impl Fn(DVec2) -> f64) -> Vec<DVec2> {
    let mut kept = Vec::new();
    for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let (here, there) = (height(from), height(to));
        kept.extend((here >= 0.0).then_some(from));
        kept.extend((here * there < 0.0).then(|| from.lerp(to, here / (here - there))));
    }
    kept
}

impl Turned {
    /// A point of the swath that has `depth` of material all round it, and that `counts`. That is given Z
    /// and the radius. Threads count as uncut.
    pub fn met_by(&self, swath: &Swath, depth: f64, counts: impl Fn([f64; 2]) -> bool) -> Option<[f64; 2]> {
        let section = &self.held.section;
        let is_deep = |point: DVec2| {
            section.fills([point.x - depth, point.x + depth], [(point.y - depth).max(0.0), point.y + depth])
        };
        let span =
            swath.0.iter().fold([f64::MAX, f64::MIN], |[low, high], own| [low.min(own.x), high.max(own.x)]);
        section.slabs[section.slabs_in([span[0] - depth, span[1] + depth])].iter().find_map(|slab| {
            slab.bands.iter().find_map(|band| {
                let corners = [(0, band.inner), (1, band.inner), (1, band.outer), (0, band.outer)];
                let points =
                    swath.points_in(&corners.map(|(end, line)| DVec2::new(slab.z[end], line[end])), 0.0);
                let (point, side) =
                    points.into_iter().find(|(own, _)| counts(own.to_array()) && is_deep(*own))?;
                Some([point.x, side * point.y])
            })
        })
    }
}
