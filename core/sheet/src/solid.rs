//! Areas as triangles.

use crate::Piece;
use crate::ring::{Corner, Shape, off_grid};
use i_triangle::int::triangulatable::IntTriangulatable;
use std::collections::BTreeSet;
use talas_stock::Mesh;

/// The corners, and three of their places for each triangle, counter-clockwise.
fn triangles(shape: &Shape) -> (Vec<[f32; 2]>, Vec<u32>) {
    if shape.iter().all(Vec::is_empty) {
        return Default::default();
    }
    let all = shape.triangulate().into_triangulation::<u32>();
    (all.points.iter().map(|corner: &Corner| off_grid(*corner).as_vec2().into()).collect(), all.indices)
}

impl Piece {
    /// X and Y of three corners for each triangle of its top.
    pub fn top(&self) -> impl Iterator<Item = [f32; 2]> {
        let (corners, indices) = triangles(&self.shape);
        indices.into_iter().map(move |at| corners[at as usize])
    }
}

/// A closed solid from Z0 down to `bottom`.
pub fn plate(shape: &Shape, bottom: f32) -> Mesh {
    let (corners, mut indices) = triangles(shape);
    let (below, top) = (corners.len() as u32, indices.as_chunks().0.to_vec());
    let sides: BTreeSet<_> = top.iter().flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)]).collect();
    indices.extend(top.iter().flat_map(|&[a, b, c]| [a + below, c + below, b + below]));
    for &(from, to) in sides.iter().filter(|(from, to)| !sides.contains(&(*to, *from))) {
        indices.extend([from, from + below, to + below, from, to + below, to]);
    }
    let positions = [0.0, bottom].into_iter().flat_map(|z| corners.iter().flat_map(move |&[x, y]| [x, y, z]));
    Mesh { positions: positions.collect(), indices, ..Mesh::default() }
}
