use crate::carve::Carver;
use crate::grid::{Grid, finest_cell};
use crate::tile::Tile;
use crate::{Blank, Mesh, Sweep};
use glam::DVec3;
use std::{borrow::Cow, ops::Range, rc::Rc};
use talas_machine::Cause;

/// An automatic cell gives the largest face about this many, which a school laptop can still draw.
const USUAL_CELLS: f64 = 160_000.0;
/// It may give this many to fit `CELLS_PER_RADIUS` into the smallest tool.
const MOST_CELLS: f64 = 640_000.0;
const CELLS_PER_RADIUS: f64 = 3.0;

/// The columns that an upright and a tilted tool cut for one unit of a budget.
const COLUMNS_PER_UNIT: [f64; 2] = [100.0, 15.0];

/// A clone is cheap: it shares every tile until one of the two cuts it.
#[derive(Clone)]
pub struct Stock {
    pub(crate) blank: Blank,
    pub(crate) grid: Grid,
    /// None until it is first cut.
    pub(crate) tiles: Vec<Option<Rc<Tile>>>,
}

impl Stock {
    /// Cells are no larger than `cell`, and a little smaller so that they fit the blank.
    pub fn new(blank: Blank, cell: f64) -> Result<Self, Cause> {
        let grid = Grid::new(&blank, cell)?;
        Ok(Self { blank, grid, tiles: vec![None; grid.tiles[0] * grid.tiles[1]] })
    }

    /// A cell that shows the work of the smallest tool and still draws quickly.
    pub fn automatic_cell(blank: &Blank, smallest_radius: f64) -> f64 {
        let [low, high] = blank.bounds().map(DVec3::from);
        let size = high - low;
        let largest_face = (size.x * size.y).max(size.y * size.z).max(size.z * size.x);
        let cell = (smallest_radius / CELLS_PER_RADIUS)
            .min((largest_face / USUAL_CELLS).sqrt())
            .max((largest_face / MOST_CELLS).sqrt());
        ((cell * 1000.0).ceil() / 1000.0).max(finest_cell(size))
    }

    pub fn tile_count(&self) -> usize {
        self.tiles.len()
    }

    /// Takes the sweeps away. Many at once are much quicker than one by one, and give the same part.
    pub fn cut(&mut self, sweeps: &[Sweep]) {
        let batches = self.batches(sweeps);
        let mut carver = None;
        for (index, batch) in batches.iter().enumerate().filter(|(_, batch)| !batch.is_empty()) {
            let before = self.tile(index);
            let after = carver.get_or_insert_with(Carver::new).carve(&before, self.grid.patch(index), batch);
            if after != *before {
                self.tiles[index] = Some(Rc::new(after));
            }
        }
    }

    /// For each tile, the sweeps that may reach it.
    pub(crate) fn batches<'a>(&self, sweeps: &'a [Sweep]) -> Vec<Vec<&'a Sweep>> {
        let mut batches: Vec<Vec<&Sweep>> = vec![Vec::new(); self.tiles.len()];
        for sweep in sweeps {
            let Some([across, down]) = self.nodes_under(sweep) else { continue };
            let across = self.grid.tiles_with(0, across);
            for row in self.grid.tiles_with(1, down) {
                for tile in across.clone().map(|column| row * self.grid.tiles[0] + column) {
                    if sweep.may_reach(self.grid.patch(tile).bounds()) {
                        batches[tile].push(sweep);
                    }
                }
            }
        }
        batches
    }

    /// What cutting a sweep takes from a budget. A unit is very roughly a microsecond.
    pub fn effort(&self, sweep: &Sweep) -> u32 {
        let Some([across, down]) = self.nodes_under(sweep) else { return 1 };
        let mut columns = (across.len() * down.len()) as f64;
        if sweep.upright {
            let width = 2.0 * sweep.radius();
            columns = columns.min(width * (sweep.length + width) / (self.grid.pitch.x * self.grid.pitch.y));
        }
        1 + (columns / COLUMNS_PER_UNIT[usize::from(!sweep.upright)]) as u32
    }

    /// The memory in tiles that it does not share with another state of the same stock.
    pub fn bytes_apart_from(&self, other: &Self) -> usize {
        let own = |(tile, other): (&Option<Rc<Tile>>, &Option<Rc<Tile>>)| match (tile, other) {
            (Some(tile), Some(other)) if Rc::ptr_eq(tile, other) => 0,
            _ => tile.as_ref().map_or(0, |tile| tile.bytes()),
        };
        self.tiles.iter().zip(&other.tiles).map(own).sum()
    }

    /// Whether neither has lost anything since one was cloned from the other.
    pub fn shares_all_with(&self, other: &Self) -> bool {
        let address = |tile: &Option<Rc<Tile>>| tile.as_ref().map(Rc::as_ptr);
        self.tiles.iter().map(address).eq(other.tiles.iter().map(address))
    }

    /// The volume within the mesh, in mm³.
    pub fn volume(&self) -> f64 {
        let centre = (self.grid.low + self.grid.high) / 2.0;
        let pyramids = |mesh: Mesh| -> f64 {
            let from_centre =
                mesh.triangles().map(|corners| corners.map(|corner| corner.as_dvec3() - centre));
            from_centre.map(|[a, b, c]| a.dot(b.cross(c)) / 6.0).sum()
        };
        self.meshes().map(pyramids).sum()
    }

    pub(crate) fn tile(&self, index: usize) -> Cow<'_, Tile> {
        match &self.tiles[index] {
            Some(tile) => Cow::Borrowed(tile),
            None => Cow::Owned(Tile::raw(&self.blank, self.grid.patch(index))),
        }
    }

    fn nodes_under(&self, sweep: &Sweep) -> Option<[Range<usize>; 2]> {
        // The nodes in the air around the blank keep its crossings.
        let margin = self.grid.pitch.with_z(0.0);
        let [low, high] = sweep.bounds_in([self.grid.low - margin, self.grid.high + margin])?;
        Some([0, 1].map(|axis| self.grid.nodes(axis, low[axis], high[axis])))
    }
}
