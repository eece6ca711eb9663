//! What the grid is too coarse to hold.

use super::Workpiece;
use glam::DVec3;
use talas_stock::Sweep;

/// A longer path is a finishing raster, and would take seconds.
const MOST_POINTS: f64 = 50_000.0;

impl Workpiece {
    /// Points on the crests of fins that are thinner than a cell. They are looked for only where the path so
    /// far is all that has shaped the part: on a plain block, in one clamping, with the tool upright.
    pub fn hidden_fins(&self) -> Vec<DVec3> {
        let (path, now) = (&*self.path, &self.now);
        let is_plain = self.is_block && now.clamping == 0 && self.by_hand.is_empty() && self.gaps.is_empty();
        let is_upright = path.further_axes.iter().all(|own| *own == 0.0);
        let Some(stock) = now.stock.milled().filter(|_| is_plain && is_upright && now.along <= MOST_POINTS)
        else {
            return Vec::new();
        };
        let mut sweeps = Vec::new();
        for index in 0..path.move_count().min(self.index().saturating_add(1)) {
            let (first, last) = path.points_of(index).into_inner();
            let start = first as f64 + (last - first) as f64 * path.idle_share(index);
            let pieces = (first..last).map(|at| [start.max(at as f64), now.along.min((at + 1) as f64)]);
            for ends in pieces.filter(|[from, to]| from < to) {
                let [from, to] = ends.map(|along| path.tip_at(along).to_array());
                sweeps.push(Sweep::new(self.cutters[&path.tool_during(index)], from, to, [0.0, 0.0, 1.0]));
            }
        }
        stock.hidden_fins(&sweeps)
    }
}
