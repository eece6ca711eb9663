//! From a line to its moves, and from a click to its line.

use glam::{Mat4, Vec2, Vec3};
use js_sys::Float32Array;
use talas_machine::Place;
use talas_messages::Chosen;
use talas_preview::Toolpath;

/// A click may miss its move by this many pixels.
const REACH: f32 = 9.0;
/// Moves that are this close to each other on the screen are told apart by depth.
const SAME: f32 = 0.75;
/// A line in a subprogram may run any number of times.
const MOST_PIECES: usize = 20_000;

/// `matrix` leads to pixels from the click, and to depth.
pub fn move_at(path: &Toolpath, matrix: &[[f32; 4]; 4]) -> Option<u32> {
    let matrix = Mat4::from_cols_array_2d(matrix);
    let mut points =
        path.drawn_points().as_chunks().0.iter().map(|point| matrix.transform_point3(Vec3::from(*point)));
    let mut from = points.next()?;
    let mut best: Option<(f32, f32, usize)> = None;
    for (piece, to) in points.enumerate() {
        let (start, run) = (from.truncate(), (to - from).truncate());
        let share =
            if run == Vec2::ZERO { 0.0 } else { (-start.dot(run) / run.length_squared()).clamp(0.0, 1.0) };
        let nearest = from.lerp(to, share);
        let miss = nearest.truncate().length();
        let better = |(least, depth, _): (f32, f32, usize)| {
            miss < least - SAME || (miss < least + SAME && nearest.z < depth)
        };
        if miss <= REACH && best.is_none_or(better) {
            best = Some((miss, nearest.z, piece));
        }
        from = to;
    }
    best.map(|(.., piece)| path.last_points.partition_point(|&last| last as usize <= piece) as u32)
}

/// That of the nearest line that moves, from this one down.
fn first_move_from(path: &Toolpath, (file, line): (u16, u32)) -> Option<u32> {
    let places = (0..).zip(path.files.iter().zip(&path.lines));
    let later = places.filter(|(_, own)| *own.0 == file && *own.1 >= line);
    later.min_by_key(|(_, own)| own.1).map(|(index, _)| index)
}

/// The moves of a line of the core's `file`. `picked` is the move that was clicked on, with its place for the page.
pub fn chosen(path: &Toolpath, line: Option<(u16, u32)>, picked: Option<(u32, Place)>) -> Chosen {
    let (index, place) = picked.unzip();
    let contour = path.headwork.as_ref().and_then(|work| {
        let index = index.or_else(|| first_move_from(path, line?))?;
        let ended = work.contours.partition_point(|contour| contour.moves[1] <= index);
        (ended < work.contours.len()).then_some(ended as u32)
    });
    let moves = line.into_iter().flat_map(|(file, line)| path.moves_of_line(file, line));
    let pieces = moves.flat_map(|index| path.points_of(index).skip(1)).take(MOST_PIECES).collect::<Vec<_>>();
    let ends = |back: usize| {
        let points = pieces.iter().flat_map(|end| &path.drawn_points()[3 * (end - back)..][..3]);
        Float32Array::from(&points.copied().collect::<Vec<_>>()[..])
    };
    Chosen { place, contour, starts: ends(1), ends: ends(0) }
}
