//! Fins that stand between the grid's lines, such as a stepover just wider than the tool leaves.
//!
//! Beside each sweep, the height that all of them leave is worked out exactly and held against the grid's.

use crate::grid::{SIDE, TILE};
use crate::{Stock, Sweep};
use glam::DVec3;

/// How far beside a tool it is looked for. The chords of two arcs leave foils of up to 0.008.
const THINNEST: f64 = 0.015;
/// Between the places that are tried along the path.
const STEP: f64 = 1.5;
/// Two cuts that meet at a tangent leave a sliver too, but a short one. A fin has places this far apart.
const LENGTH: std::ops::Range<f64> = 4.0..8.0;
const MOST_PLACES: usize = 2000;

impl Stock {
    /// Points on their crests. The sweeps must be upright, and all that has been cut of a plain block.
    pub fn hidden_fins(&self, sweeps: &[Sweep]) -> Vec<DVec3> {
        let (batches, mut found, mut due) = (self.batches(sweeps), Vec::new(), 0.0);
        for sweep in sweeps {
            while due < sweep.length && found.len() < MOST_PLACES {
                let beside = sweep.beside(due, THINNEST);
                found.extend(beside.into_iter().filter_map(|point| self.crest(point, &batches)));
                due += STEP;
            }
            due -= sweep.length;
        }
        let is_long = |point: &&DVec3| found.iter().any(|other| LENGTH.contains(&other.distance(**point)));
        found.iter().filter(is_long).copied().collect()
    }

    /// The top of the material over a point, if that is a cell above all four columns around it.
    fn crest(&self, point: DVec3, batches: &[Vec<&Sweep>]) -> Option<DVec3> {
        let grid = &self.grid;
        let is_over_blank = (0..2).all(|axis| (grid.low[axis]..grid.high[axis]).contains(&point[axis]));
        let [x, y] = is_over_blank.then(|| [0, 1].map(|axis| grid.place(axis, point[axis]) as usize - 1))?;
        let (index, first) = (y / TILE * grid.tiles[0] + x / TILE, (y % TILE + 1) * SIDE + x % TILE + 1);
        let tile = self.tiles.get(index)?.as_ref()?;
        let tops = [0, 1, SIDE, SIDE + 1].into_iter().filter_map(|step| tile.ends.of(first + step).last());
        let least =
            tops.map(|end| f64::from(end.height)).fold(grid.low.z, f64::max) + grid.pitch.max_element();
        let mut floors = batches[index].iter().filter_map(|sweep| sweep.floor(point.x, point.y));
        let top = floors
            .try_fold(grid.high.z, |top, floor| Some(top.min(floor.into())).filter(|top| *top > least))?;
        (top > least).then(|| point.with_z(top))
    }
}
