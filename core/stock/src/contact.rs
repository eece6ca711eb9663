//! What a sweep would meet of a mill's stock.
//!
//! The ends of the columns and the crossings of the edges lie on the true surface. So a sweep that holds one
//! of them really meets material, whatever the size of the cells.

use crate::grid::SIDE;
use crate::normal::Normal;
use crate::tile::{FULL_DEPTH, SIDES};
use crate::{Stock, Sweep};
use glam::DVec3;

impl Stock {
    /// The points of the surface within a sweep, and what looking for them takes from a budget.
    pub fn points_in(&self, sweep: &Sweep) -> (Vec<DVec3>, u32) {
        let (grid, mut found, mut columns) = (&self.grid, Vec::new(), 0);
        let Some([low, high]) = sweep.bounds_in([grid.low, grid.high]) else { return (found, 1) };
        // A crossing is kept with the node beside it.
        let (low, high) = (low - grid.pitch, high + grid.pitch);
        let [across, down] =
            [0, 1].map(|axis| grid.tiles_with(axis, grid.nodes(axis, low[axis], high[axis])));
        for index in down.flat_map(|row| across.clone().map(move |column| row * grid.tiles[0] + column)) {
            let patch = grid.patch(index);
            if !sweep.may_reach(patch.bounds()) {
                continue;
            }
            let tile = self.tile(index);
            for row in patch.nodes(1, low.y, high.y) {
                for column in patch.nodes(0, low.x, high.x).map(|column| row * SIDE + column) {
                    let node = patch.node(column, 0);
                    let ends = tile.ends.of(column).iter().map(|end| node.with_z(end.height.into()));
                    let known = tile.crossings.of(column).iter().filter(|own| own.normal != Normal::UNKNOWN);
                    let crossings = known.map(|crossing| {
                        let (mut point, (axis, step)) =
                            (patch.node(column, crossing.level()), SIDES[crossing.side()]);
                        point[axis] += step * f64::from(crossing.depth) / FULL_DEPTH * grid.pitch[axis];
                        point
                    });
                    found.extend(
                        ends.chain(crossings).filter(|point| point.z >= low.z && sweep.holds(*point)),
                    );
                    columns += 1;
                }
            }
        }
        (found, 1 + columns / 16)
    }

    /// A tool of this radius cannot pass between the columns.
    pub fn finest_feeler(&self) -> f64 {
        0.51 * self.grid.pitch.truncate().length()
    }
}

impl Sweep {
    pub fn holds(&self, point: DVec3) -> bool {
        self.contains(&self.ray(point, DVec3::Z), 0.0)
    }
}
