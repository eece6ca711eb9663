//! Which move has made a surface.

use super::Workpiece;
use crate::Spot;
use crate::rotary::Rotaries;
use glam::DVec3;
use talas_stock::Sweep;
use talas_stock::turning::Swath;

/// A tool that comes this close to a point has been there.
const NEAR: f64 = 0.015;

impl Workpiece {
    /// Where a tool first reaches a point of the finished part's surface. None if no tool does since the
    /// part was last clamped.
    pub fn maker_of(&self, point: [f64; 3]) -> Option<Spot> {
        let (path, point) = (&*self.path, DVec3::from(point));
        (self.reclamps.last().map_or(0, |mark| mark.before)..path.move_count()).find_map(|index| {
            let (first, last) = path.points_of(index).into_inner();
            let piece = (first..last).find(|piece| self.reaches(index, *piece as f64, point))?;
            Some(Spot { index, share: (piece + 1 - first) as f64 / (last - first) as f64 })
        })
    }

    fn reaches(&self, index: u32, along: f64, point: DVec3) -> bool {
        let path = &*self.path;
        if let Some(plan) = &self.plan {
            let (z, radius) = (point.z, point.truncate().length());
            let around = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]
                .map(|[a, b]| [z + a * NEAR, radius + b * NEAR]);
            let swath = plan.stroke(path, index, [along, along + 1.0]).map(|own| Swath::of(&own));
            return swath.is_some_and(|swath| swath.meets(&around, 0.0).is_some());
        }
        let shank = Rotaries::new(&path.axes).turn(&path.further_axes_at(along + 0.5)) * DVec3::Z;
        let [from, to] = [along, along + 1.0].map(|along| path.tip_at(along).to_array());
        let sweep = Sweep::new(self.cutters[&path.tool_during(index)], from, to, shank.to_array());
        DVec3::AXES.iter().any(|way| sweep.holds(point + *way * NEAR) || sweep.holds(point - *way * NEAR))
    }
}
