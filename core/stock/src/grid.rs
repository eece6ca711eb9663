//! Where the nodes are, and how they are shared out among tiles.

use crate::{Blank, moved_box};
use glam::{DAffine3, DVec3};
use std::ops::Range;
use talas_machine::Cause;

/// The columns of nodes along a side of a tile that are its own.
pub const TILE: usize = 32;
/// A tile also repeats a column of each neighbour, so that it is cut and meshed without them.
pub const SIDE: usize = TILE + 2;
pub const COLUMNS: usize = SIDE * SIDE;

const FINEST: f64 = 0.001;
/// Memory goes with the surface, so the limit is on each face of the box.
const MAX_FACE_CELLS: f64 = 4e6;
/// A level must fit in 14 bits.
const MAX_SIDE_CELLS: f64 = 16_000.0;
/// A sheet has at least this many cells through it.
const MIN_SIDE_CELLS: f64 = 4.0;
/// The outermost nodes lie this share of a cell inside the low and the high faces, so that fine
/// engraving and thin floors still hold nodes. Odd numbers keep nodes off round dimensions.
const INSET: [f64; 2] = [0.013_7, 0.009_1];
/// The first node in the material. Before it come one in the air, and one for the first tile to repeat.
const FIRST: f64 = 2.0;

#[derive(Clone, Copy, Debug)]
pub struct Grid {
    pub low: DVec3,
    pub high: DVec3,
    origin: DVec3,
    pub pitch: DVec3,
    per_mm: DVec3,
    pub tiles: [usize; 2],
    pub levels: usize,
}

impl Grid {
    pub fn new(blank: &Blank, cell: f64) -> Result<Self, Cause> {
        blank.validate()?;
        let [low, high] = blank.bounds().map(DVec3::from);
        let size = high - low;
        let finest = finest_cell(size);
        if !(cell >= finest && cell.is_finite()) {
            return Err(Cause::CellSize { cell, finest });
        }
        Ok(Self::over([low, high], cell))
    }

    /// The cell must be no finer than [`finest_cell`].
    pub fn over([low, high]: [DVec3; 2], cell: f64) -> Self {
        let cells = ((high - low) / cell).ceil().max(DVec3::splat(MIN_SIDE_CELLS));
        let pitch = (high - low) / (cells + INSET[0] + INSET[1]);
        Self::laid([low, high], low + pitch * (INSET[0] - FIRST), pitch, cells)
    }

    fn laid([low, high]: [DVec3; 2], origin: DVec3, pitch: DVec3, cells: DVec3) -> Self {
        Self {
            low,
            high,
            origin,
            pitch,
            per_mm: pitch.recip(),
            tiles: [cells.x, cells.y].map(|cells| ((cells + FIRST) as usize).div_ceil(TILE)),
            levels: (cells.z + FIRST) as usize + 2,
        }
    }

    /// The same nodes, unless the motion takes its lines off the axes.
    pub fn moved(&self, motion: DAffine3) -> Option<Self> {
        let swap = motion.matrix3.abs();
        let (first, cells) =
            (self.origin + self.pitch * FIRST, ((self.high - self.low) / self.pitch).floor());
        let ([first, _], pitch) = (moved_box([first, first + self.pitch * cells], motion), swap * self.pitch);
        let bounds = moved_box([self.low, self.high], motion);
        (swap * DVec3::ONE == DVec3::ONE)
            .then(|| Self::laid(bounds, first - pitch * FIRST, pitch, swap * cells))
    }

    /// A coordinate as a count of nodes.
    #[inline]
    pub fn place(&self, axis: usize, at: f64) -> f64 {
        (at - self.origin[axis]) * self.per_mm[axis]
    }

    #[inline]
    pub fn at(&self, axis: usize, node: usize) -> f64 {
        self.origin[axis] + self.pitch[axis] * f64::from(node as u32)
    }

    /// The first level above a height. The lowest and the highest level are always in the air.
    #[inline]
    pub fn level_above(&self, height: f32) -> u16 {
        let below = ((f64::from(height) - self.origin.z) * self.per_mm.z) as u16;
        below.min(self.levels as u16 - 2) + 1
    }

    /// The nodes between two coordinates, with a hair to spare for rounding.
    #[inline]
    pub fn nodes(&self, axis: usize, from: f64, to: f64) -> Range<usize> {
        let after = |at: f64, spare: f64| ((at - self.origin[axis]) * self.per_mm[axis] + spare) as u16;
        after(from, 0.999).into()..after(to, 1.001).into()
    }

    /// The tiles that hold any of these nodes.
    pub fn tiles_with(&self, axis: usize, nodes: Range<usize>) -> Range<usize> {
        nodes.start.saturating_sub(SIDE - TILE) / TILE..nodes.end.div_ceil(TILE).min(self.tiles[axis])
    }

    pub fn patch(&self, tile: usize) -> Patch<'_> {
        Patch { grid: self, first: [tile % self.tiles[0] * TILE, tile / self.tiles[0] * TILE] }
    }
}

/// The smallest cell within the limits, rounded up to a micron.
pub fn finest_cell(size: DVec3) -> f64 {
    let largest_face = (size.x * size.y).max(size.y * size.z).max(size.z * size.x);
    let cell = (largest_face / MAX_FACE_CELLS).sqrt().max(size.max_element() / MAX_SIDE_CELLS);
    (cell / FINEST).ceil() / FINEST.recip()
}

/// The part of the grid under one tile. Its columns count row by row.
#[derive(Clone, Copy)]
pub struct Patch<'a> {
    pub grid: &'a Grid,
    first: [usize; 2],
}

impl Patch<'_> {
    #[inline]
    pub fn at(&self, axis: usize, node: usize) -> f64 {
        self.grid.at(axis, self.first[axis] + node)
    }

    #[inline]
    pub fn node(&self, column: usize, level: u16) -> DVec3 {
        DVec3::new(self.at(0, column % SIDE), self.at(1, column / SIDE), self.grid.at(2, level.into()))
    }

    #[inline]
    pub fn nodes(&self, axis: usize, from: f64, to: f64) -> Range<usize> {
        let nodes = self.grid.nodes(axis, from, to);
        let own = |node: usize| node.saturating_sub(self.first[axis]).min(SIDE);
        own(nodes.start)..own(nodes.end)
    }

    pub fn bounds(&self) -> [DVec3; 2] {
        [self.node(0, 0).with_z(self.grid.low.z), self.node(COLUMNS - 1, 0).with_z(self.grid.high.z)]
    }
}
