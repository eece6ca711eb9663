//! The points at which the grid's lines meet the surface. Unlike a mesh's corners, they are exact.

use crate::Stock;
use crate::grid::{COLUMNS, SIDE, TILE};
use crate::normal::Normal;
use crate::tile::{FULL_DEPTH, SIDES, visible_ends};
use glam::DVec3;
use talas_mesh::Surface;

#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub point: DVec3,
    /// Along which its line runs.
    pub axis: usize,
    /// Whether the line leaves the material here, on its way towards plus.
    pub leaving: bool,
    pub(crate) normal: Normal,
}

impl Sample {
    /// Out of the material, to a tenth of a degree. Zero in the rare place where it is not known.
    pub fn normal(&self) -> DVec3 {
        self.normal.direction().as_dvec3().normalize_or_zero()
    }
}

impl Stock {
    /// The distances between the grid's lines.
    pub fn pitch(&self) -> DVec3 {
        self.grid.pitch
    }

    /// Of the blank, as it is clamped now.
    pub fn bounds(&self) -> [DVec3; 2] {
        [self.grid.low, self.grid.high]
    }

    /// Visits those of one tile, row by row and up each wall. No two tiles share any.
    pub fn samples(&self, index: usize, mut visit: impl FnMut(Sample)) {
        let (tile, patch) = (self.tile(index), self.grid.patch(index));
        let ends = visible_ends(&self.grid, &tile.ends);
        let is_own = |place: [usize; 2]| place.iter().all(|own| (1..=TILE).contains(own));
        for column in 0..COLUMNS {
            let place = [column % SIDE, column / SIDE];
            for (at, (_, end)) in ends.of(column).iter().enumerate().filter(|_| is_own(place)) {
                let point = patch.node(column, 0).with_z(end.height.into());
                visit(Sample { point, axis: 2, leaving: at % 2 == 1, normal: end.normal });
            }
            for crossing in tile.crossings.of(column) {
                let ((axis, step), mut first) = (SIDES[crossing.side()], place);
                first[axis] -= usize::from(step < 0.0);
                if is_own(first) {
                    let mut point = patch.node(column, crossing.level());
                    point[axis] += step * self.grid.pitch[axis] * f64::from(crossing.depth) / FULL_DEPTH;
                    visit(Sample { point, axis, leaving: step < 0.0, normal: crossing.normal });
                }
            }
        }
    }

    /// Its mesh in one piece, to the micron.
    pub fn surface(&self) -> Surface {
        let (mut points, mut triangles) = (Vec::new(), Vec::new());
        for mesh in self.meshes() {
            let first = points.len() as u32;
            triangles
                .extend(mesh.indices.as_chunks::<3>().0.iter().map(|corners| corners.map(|own| first + own)));
            points.extend(
                mesh.positions.as_chunks::<3>().0.iter().map(|point| DVec3::from(point.map(f64::from))),
            );
        }
        Surface::welded(&points, triangles, 3)
    }
}
