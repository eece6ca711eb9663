//! How far a point is off a surface, as an inspector means it.

use glam::DVec3;
use talas_findings::FlawKind;
use talas_mesh::{Near, Tree};

/// Faces this much further than the nearest meet at the same edge or corner.
const TIE: f64 = 0.001;
/// The cosine of the angle between a cube's diagonal and its faces.
const CORNER: f64 = 0.577;

#[derive(Clone, Copy)]
pub struct Offset {
    pub kind: FlawKind,
    pub size: f64,
    /// Of the face that it is measured from.
    pub normal: DVec3,
}

/// Where three faces are each 0.04 off, their corner is 0.07 off. So beyond an edge the distance counts along
/// the normals of the faces that meet there.
pub fn offset(tree: &Tree, point: DVec3, near: Near) -> Offset {
    let face = &tree.faces()[near.face];
    let (mut size, mut normal) = (face.height(point).abs(), face.normal);
    let mut is_inside = face.height(point) < 0.0;
    if size < near.distance - 1e-9 {
        tree.within(point, near.distance + TIE, |other| {
            if other.height(point).abs() > size {
                (size, normal) = (other.height(point).abs(), other.normal);
            }
        });
        is_inside = tree.contains(point);
    }
    let kind = if is_inside { FlawKind::Gouge } else { FlawKind::Leftover };
    Offset { kind, size: size.clamp(CORNER * near.distance, near.distance), normal }
}
