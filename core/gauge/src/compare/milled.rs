//! Compares a milled part, tile by tile.

use super::Sheet;
use super::offset::offset;
use crate::{Shape, Target};
use glam::DVec3;
use std::collections::BTreeMap;
use talas_findings::FlawKind;
use talas_mesh::{Surface, Tree};
use talas_stock::{Sample, Stock};

/// A target that was itself cut on a grid bevels what is smaller than a cell. It can be this many cells off
/// there, but only where it also slants away from the true face: times the sine of that angle.
const DOUBT: f64 = 0.7;
/// Of going through a tile, and of meshing one.
const TILE_EFFORT: u32 = 120;
const MESH_EFFORT: u32 = 400;

pub struct Milled {
    stock: Stock,
    /// Points on what is too thin for its grid.
    pub fins: Vec<DVec3>,
    tile: usize,
    /// For each direction, the target's face that was nearest last time. Mostly it still is.
    hints: [usize; 6],
    /// For each face of the target, whether any of the part lies by it.
    met: Vec<bool>,
    /// The pieces of the part that have fallen away, once they have been looked for.
    loose: Option<Tree>,
    done: bool,
}

impl Milled {
    pub fn new(stock: &Stock) -> Self {
        Self {
            stock: stock.clone(),
            fins: Vec::new(),
            tile: 0,
            hints: [0; 6],
            met: Vec::new(),
            loose: None,
            done: false,
        }
    }

    pub fn progress(&self) -> f64 {
        self.tile as f64 / self.stock.tile_count() as f64
    }

    /// Gives the effort, or nothing when it is done.
    pub fn step(&mut self, target: &Target, sheet: &mut Sheet) -> Option<u32> {
        let (Shape::Milled(surface), false) = (target.shape(), self.done) else { return None };
        self.met.resize(target.tree().faces().len(), false);
        if self.tile < self.stock.tile_count() && !self.met.is_empty() {
            let mut samples = Vec::new();
            self.stock.samples(self.tile, |sample| samples.push(sample));
            let mut farthest = BTreeMap::new();
            samples.iter().for_each(|sample| self.judge(*sample, target, sheet, &mut farthest));
            self.tile += 1;
            return Some(TILE_EFFORT + samples.len() as u32 / 20);
        }
        if self.loose.is_none() && sheet.flaws.has(FlawKind::Leftover) {
            let loose = self.loose.insert(loose_pieces(&self.stock, target.tree(), sheet.limit));
            if !loose.faces().is_empty() {
                self.tile = 0;
                self.met.clear();
                sheet.flaws.clear();
                sheet.map.iter_mut().for_each(|map| map.clear());
            }
            return Some(MESH_EFFORT * self.stock.tile_count() as u32);
        }
        self.add_fins(target.tree(), sheet);
        self.add_missing(surface, target.tree(), sheet);
        self.done = true;
        None
    }

    /// `farthest` has the greatest distance that was a flaw in each cube.
    fn judge(
        &mut self,
        sample: Sample,
        target: &Target,
        sheet: &mut Sheet,
        farthest: &mut BTreeMap<[i32; 3], f64>,
    ) {
        let (tree, point, pitch) = (target.tree(), sample.point, self.stock.pitch());
        let hint = &mut self.hints[2 * sample.axis + usize::from(sample.leaving)];
        let mut near = tree.near(*hint, point);
        if near.distance >= sheet.limit {
            let is_known =
                || farthest.get(&sheet.flaws.cube_of(point)).is_some_and(|far| near.distance <= far + 1e-4);
            let is_loose = |loose: &Tree| loose.nearest_within(point, 0.7 * pitch.min_element()).is_some();
            if sheet.map.is_none() && is_known() || self.loose.as_ref().is_some_and(is_loose) {
                return;
            }
            near = tree.nearest(point, near, 0.9 * sheet.limit);
        }
        (*hint, self.met[near.face]) = (near.face, true);
        if near.distance < sheet.limit {
            return;
        }
        let off = offset(tree, point, near);
        let facing = off.normal.dot(sample.normal()).max(0.0);
        if off.size >= sheet.limit + DOUBT * target.cell() * (1.0 - facing * facing).max(0.0).sqrt() {
            sheet.flaws.add(off.kind, false, point, off.size);
            let far = farthest.entry(sheet.flaws.cube_of(point)).or_default();
            *far = far.max(near.distance);
            sheet.map.iter_mut().for_each(|map| map.add_sample(sample, pitch, off.kind, off.size));
        }
    }

    /// They go into cubes of their own, large enough to join the points of one fin.
    fn add_fins(&self, tree: &Tree, sheet: &mut Sheet) {
        for &point in &self.fins {
            let off = tree.nearest_within(point, f64::MAX.sqrt()).map(|near| offset(tree, point, near));
            let least = sheet.limit + self.stock.pitch().max_element();
            if let Some(off) = off.filter(|off| off.kind == FlawKind::Leftover && off.size >= least) {
                sheet.fins.add(off.kind, false, point, off.size);
                sheet.map.iter_mut().for_each(|map| map.add_crest(point, off.size));
            }
        }
    }

    /// A piece of the target that the part lacks altogether has no surface on the part to show it.
    fn add_missing(&self, surface: &Surface, tree: &Tree, sheet: &mut Sheet) {
        for piece in surface.pieces() {
            let is_met = |point| tree.nearest_within(point, 1e-6).is_some_and(|near| self.met[near.face]);
            let [low, high] = piece.bounds();
            let size = (high - low).min_element();
            if size > self.stock.pitch().max_element() && !piece.faces().any(|face| is_met(face.middle())) {
                let kind = if piece.volume() > 0.0 { FlawKind::Gouge } else { FlawKind::Leftover };
                sheet.flaws.add(kind, false, low.midpoint(high), size);
            }
        }
    }
}

/// Slugs and corners that are cut free, and have nothing of the target in them.
fn loose_pieces(stock: &Stock, target: &Tree, limit: f64) -> Tree {
    let mut pieces = stock.surface().pieces();
    let touches = |point: &DVec3| target.nearest_within(*point, limit).is_some() || target.contains(*point);
    let holds_target = |piece: &Surface| {
        let ([low, high], point) = (piece.bounds(), target.faces()[0].middle());
        point.clamp(low, high) == point && Tree::new(piece.faces()).contains(point)
    };
    let count = pieces.len();
    pieces.retain(|piece| count > 1 && !piece.points.iter().step_by(7).any(touches) && !holds_target(piece));
    Tree::new(pieces.iter().flat_map(Surface::faces))
}
