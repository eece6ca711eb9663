//! Which of the pieces that a milling program has cut apart are the part.
//!
//! One program cuts round a window and leaves a slug, and another mills it all away. Both are right.

use talas_mesh::Surface;

/// In mm³.
const CRUMB: f64 = 2.0;
/// The share of a plain piece's area that is walls, top and bottom. The rest is the mesh's edges.
const PLAIN: f64 = 0.99;

/// Leaves out crumbs, slugs and corners, and the plain frame that a part was cut out of.
pub fn without_scrap(surface: &Surface) -> Surface {
    let mut pieces: Vec<_> = surface.pieces().into_iter().map(|piece| (piece.volume(), piece)).collect();
    pieces.sort_by(|one, other| other.0.total_cmp(&one.0));
    let mut pieces = pieces.into_iter();
    let Some((_, largest)) = pieces.next() else { return Surface::default() };
    let has_holes = |piece: &Surface| 2 * piece.points.len() < piece.triangles.len() + 4;
    let is_worked =
        |(volume, piece): &(f64, Surface)| volume.abs() > CRUMB && (has_holes(piece) || !is_plain(piece));
    let others: Vec<_> = pieces.filter(is_worked).map(|(_, piece)| piece).collect();
    let [low, high] = largest.bounds();
    let is_within = |piece: &Surface| {
        let [from, to] = piece.bounds();
        (from - low).min(high - to).truncate().min_element() > 0.0
    };
    let is_frame = others.iter().any(is_within) && has_holes(&largest) && is_plain(&largest);
    Surface::joined((!is_frame).then_some(largest).into_iter().chain(others))
}

/// Whether it has nothing but upright walls between its top and its bottom.
fn is_plain(piece: &Surface) -> bool {
    let ([low, high], mut areas) = (piece.bounds(), [0.0; 2]);
    for face in piece.faces() {
        let is_at = |z: f64| face.corners.iter().all(|corner| (corner.z - z).abs() < 0.01);
        areas[usize::from(face.normal.z.abs() < 0.05 || is_at(low.z) || is_at(high.z))] += face.area;
    }
    areas[1] > PLAIN * (areas[0] + areas[1])
}
