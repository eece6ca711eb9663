//! Stock that does not begin as a plain blank: a casting, or a part that is clamped anew.

use crate::grid::{COLUMNS, Grid, finest_cell};
use crate::normal::Normal;
use crate::tile::{End, FULL_DEPTH, Lists, SIDES, Tile, find_crossings};
use crate::{Blank, Stock};
use glam::{DAffine3, DVec3};
use std::rc::Rc;
use talas_machine::Cause;
use talas_mesh::{Surface, Triangle};

/// Where a line of the grid meets the surface.
#[derive(Clone, Copy)]
struct Pierce {
    /// Its nodes along the next two axes.
    line: [u16; 2],
    leaving: bool,
    end: End,
}

/// For the lines along X, Y and Z.
#[derive(Default)]
struct Pierces([Vec<Pierce>; 3]);

fn across(axis: usize) -> [usize; 2] {
    [(axis + 1) % 3, (axis + 2) % 3]
}

impl Stock {
    /// The solid within a closed surface, all of it raw.
    pub fn from_surface(surface: &Surface, cell: f64) -> Result<Self, Cause> {
        let blank = block(surface.bounds());
        let (grid, mut pierces) = (Grid::new(&blank, cell)?, Pierces::default());
        surface.faces().for_each(|face| pierces.add_face(&grid, &face, Normal::raw(face.normal)));
        Ok(pierces.into_stock(grid))
    }

    /// The same material in another place. Quarter turns take the grid along, and so lose nothing; any other
    /// turn lays a new grid through the mesh.
    pub fn moved(&self, motion: DAffine3) -> Self {
        let mut pierces = Pierces::default();
        let normal = |direction: DVec3, machined: bool| match motion.transform_vector3(direction) {
            direction if machined => Normal::machined(direction),
            direction => Normal::raw(direction),
        };
        if let Some(grid) = self.grid.moved(motion) {
            for tile in 0..self.tiles.len() {
                self.samples(tile, |sample| {
                    let (point, along) =
                        (motion.transform_point3(sample.point), motion.matrix3.col(sample.axis));
                    let axis = along.abs().max_position();
                    pierces.0[axis].push(Pierce {
                        line: across(axis).map(|other| grid.place(other, point[other]).round() as u16),
                        leaving: sample.leaving == (along[axis] > 0.0),
                        end: End {
                            height: point[axis] as f32,
                            normal: normal(sample.normal(), sample.normal.is_machined()),
                        },
                    });
                });
            }
            return pierces.into_stock(grid);
        }
        let [low, high] = moved_box(self.bounds(), motion);
        let grid = Grid::over([low, high], self.grid.pitch.max_element().max(finest_cell(high - low)));
        for mesh in self.meshes() {
            for (corners, first) in mesh.triangles().zip(mesh.indices.iter().step_by(3)) {
                let corners = corners.map(|corner| corner.as_dvec3());
                let normal = normal(Triangle::new(corners).normal, mesh.machined[*first as usize] != 0);
                pierces.add_face(
                    &grid,
                    &Triangle::new(corners.map(|own| motion.transform_point3(own))),
                    normal,
                );
            }
        }
        pierces.into_stock(grid)
    }
}

/// The box around a box that has been moved.
pub fn moved_box([low, high]: [DVec3; 2], motion: DAffine3) -> [DVec3; 2] {
    let (middle, half) =
        (motion.transform_point3(low.midpoint(high)), motion.matrix3.abs() * (high - low) / 2.0);
    [middle - half, middle + half]
}

fn block([low, high]: [DVec3; 2]) -> Blank {
    Blank::Box { low: low.to_array(), high: high.to_array() }
}

impl Pierces {
    /// A line along an edge meets just one of the two triangles: both work that edge out alike.
    fn add_face(&mut self, grid: &Grid, face: &Triangle, normal: Normal) {
        let [low, high] = face.bounds();
        for axis in (0..3).filter(|axis| face.normal[*axis] != 0.0) {
            let [u, v] = across(axis);
            let from_node = |axis: usize, at: f64| grid.place(axis, at).ceil() as u16;
            for row in from_node(v, low[v]).saturating_sub(1)..=from_node(v, high[v]) {
                let level = grid.at(v, row.into());
                let mut met = face.edges().into_iter().filter_map(|[one, other]| {
                    let [from, to] = if one[v] < other[v] { [one, other] } else { [other, one] };
                    (from[v]..to[v])
                        .contains(&level)
                        .then(|| from.lerp(to, (level - from[v]) / (to[v] - from[v])))
                });
                let Some((one, other)) = met.next().zip(met.next()) else { continue };
                for node in from_node(u, one[u].min(other[u]))..from_node(u, one[u].max(other[u])) {
                    let share = ((grid.at(u, node.into()) - one[u]) / (other[u] - one[u])).clamp(0.0, 1.0);
                    let end = End { height: one.lerp(other, share)[axis] as f32, normal };
                    self.0[axis].push(Pierce { line: [node, row], leaving: face.normal[axis] > 0.0, end });
                }
            }
        }
    }

    fn on(&self, axis: usize, line: [u16; 2]) -> &[Pierce] {
        let rest = &self.0[axis][self.0[axis].partition_point(|own| own.line < line)..];
        &rest[..rest.iter().take_while(|own| own.line == line).count()]
    }

    /// Bodies that overlap become one. A column that slips through a crack takes its neighbour's ends.
    fn add_ends(&self, [x, y]: [u16; 2], ends: &mut Vec<End>) {
        let is_whole = |line: &&[Pierce]| 2 * line.iter().filter(|own| own.leaving).count() == line.len();
        let mut lines = [[x, y], [x + 1, y], [x, y + 1]].into_iter().map(|line| self.on(2, line));
        let mut depth = 0;
        for pierce in lines.find(is_whole).unwrap_or_default() {
            let before = depth;
            depth += if pierce.leaving { -1 } else { 1 };
            ends.extend(((before > 0) != (depth > 0)).then_some(pierce.end));
        }
    }

    fn into_stock(mut self, grid: Grid) -> Stock {
        for all in &mut self.0 {
            all.sort_unstable_by(|one, other| {
                let by_place = one.line.cmp(&other.line).then(one.end.height.total_cmp(&other.end.height));
                by_place.then(one.leaving.cmp(&other.leaving))
            });
        }
        let tiles = (0..grid.tiles[0] * grid.tiles[1]).map(|index| Some(Rc::new(self.tile(&grid, index))));
        Stock { blank: block([grid.low, grid.high]), grid, tiles: tiles.collect() }
    }

    fn tile(&self, grid: &Grid, index: usize) -> Tile {
        let patch = grid.patch(index);
        let line = |node: DVec3, axis: usize| {
            across(axis).map(|other| grid.place(other, node[other]).round() as u16)
        };
        let is_over_blank =
            |node: DVec3| (0..2).all(|axis| (grid.low[axis]..grid.high[axis]).contains(&node[axis]));
        let ends = Lists::new(2 * COLUMNS, |column, ends| {
            if is_over_blank(patch.node(column, 0)) {
                self.add_ends(line(patch.node(column, 0), 2), ends);
            }
        });
        let mut crossings = find_crossings(grid, &ends, None);
        for column in 0..COLUMNS {
            for crossing in crossings.of_mut(column) {
                let (node, (axis, step)) = (patch.node(column, crossing.level()), SIDES[crossing.side()]);
                let depth = |own: &Pierce| (f64::from(own.end.height) - node[axis]) * step / grid.pitch[axis];
                let facing = self.on(axis, line(node, axis)).iter().filter(|own| own.leaving == (step < 0.0));
                let nearest = facing
                    .min_by(|one, other| (depth(one) - 0.5).abs().total_cmp(&(depth(other) - 0.5).abs()));
                (crossing.depth, crossing.normal) =
                    match nearest.filter(|own| (-0.5..1.5).contains(&depth(own))) {
                        Some(pierce) => ((depth(pierce) * FULL_DEPTH + 0.5) as u16, pierce.end.normal),
                        None => (u16::MAX / 2, Normal::raw(DVec3::AXES[axis] * -step)),
                    };
            }
        }
        Tile { ends, crossings }
    }
}
