//! Sections of a milled part, through as many of its features as a few planes can reach.

use super::holes::Hole;
use super::solid::Solid;
use super::walls::Run;
use crate::callouts::slope;
use crate::piece::{Piece, bounds, least, polygon};
use crate::sheet::{Ordinate, Sheet};
use glam::DVec2;
use talas_task::drawing::Step;

const MOST_SECTIONS: usize = 3;
/// A section with more slopes and arcs is of a free form, and they are not dimensioned.
const MOST_SLOPES: usize = 24;

/// The axis that it keeps, and its value there.
pub type Plane = (usize, f64);

/// `forms` are the holes, in groups of one form.
pub fn planes(solid: &Solid, runs: &[Run], forms: &[(Vec<Step>, Vec<Hole>)]) -> Vec<Plane> {
    let boxes: Vec<_> = runs
        .iter()
        .map(|run| bounds(polygon(&run.pieces).into_iter().chain(run.pieces.last().map(|own| own.to))))
        .collect();
    let middle = solid.low.midpoint(solid.high).truncate();
    let centres = forms
        .iter()
        .flat_map(|form| &form.1)
        .map(|hole| hole.centre)
        .chain(boxes.iter().map(|[low, high]| low.midpoint(*high)));
    let points: Vec<_> = centres.chain([middle]).map(|at| solid.fitter.rounding.point(at)).collect();
    let tries: Vec<Plane> =
        [1, 0].iter().flat_map(|axis| points.iter().map(|at| (*axis, at[*axis]))).collect();
    // A flag for each form of hole and each run: whether the plane cuts it squarely.
    let shown = |&(axis, value): &Plane| -> Vec<bool> {
        let holes =
            forms.iter().map(|(_, form)| form.iter().any(|hole| (hole.centre[axis] - value).abs() < 0.02));
        let is_square = |piece: &Piece| match piece.arc {
            Some(arc) => (arc.centre[axis] - value).abs() < 0.02,
            None => piece.keeps(1 - axis) && (piece.from[axis] - value) * (piece.to[axis] - value) < 0.0,
        };
        let is_crossed = |[low, high]: &[DVec2; 2]| low[axis] + 0.1 < value && value < high[axis] - 0.1;
        let is_plain =
            |run: &Run| run.pieces.iter().all(|own| own.arc.is_none() && !own.keeps(0) && !own.keeps(1));
        let cut = runs
            .iter()
            .zip(&boxes)
            .map(|(run, own)| is_crossed(own) && (is_plain(run) || run.pieces.iter().any(is_square)));
        holes.chain(cut).collect()
    };
    // A plane that lies in a wall shows nothing sure.
    let is_clear = |&(axis, value): &Plane| {
        let mut walls = runs.iter().flat_map(|run| &run.pieces).filter(|own| own.keeps(axis));
        !walls.any(|own| (own.from[axis] - value).abs() < solid.fitter.speck)
    };
    let tries: Vec<_> = tries.into_iter().filter(is_clear).map(|plane| (plane, shown(&plane))).collect();
    let (mut planes, mut done) = (Vec::new(), vec![false; forms.len() + runs.len()]);
    while planes.len() < MOST_SECTIONS {
        let gain =
            |flags: &[bool]| flags.iter().zip(&done).filter(|(own, done)| **own && !**done).count() as f64;
        let aside =
            |(axis, value): Plane| (value - middle[axis]).abs() * 1e-5 + if axis == 0 { 0.5 } else { 0.0 };
        let best = least(&tries, |(plane, flags)| aside(*plane) - gain(flags));
        let Some((plane, flags)) = best.filter(|(_, flags)| planes.is_empty() || gain(flags) > 0.0) else {
            break;
        };
        planes.push(*plane);
        done.iter_mut().zip(flags).for_each(|(done, own)| *done |= own);
    }
    planes
}

/// Its SVG, and whether all of it is dimensioned.
pub fn draw(solid: &Solid, (axis, value): Plane, holes: &[Hole], scale: f64) -> (String, bool) {
    let (slice, rounding, along) = (solid.slice(axis, value + 1e-4), solid.fitter.rounding, 1 - axis);
    let pieces: Vec<_> = slice.pieces().copied().collect();
    let [low, high] = [solid.low, solid.high].map(|corner| DVec2::new(corner[along], corner.z));
    let mut sheet = Sheet::new(scale);
    sheet.fill(&pieces, 0.0);
    sheet.hatch(&slice.loops);
    sheet.stroke("outline", &pieces);
    let cut: Vec<_> = holes.iter().filter(|hole| (hole.centre[axis] - value).abs() < hole.radii[0]).collect();
    for hole in cut.iter().filter(|hole| (hole.centre[axis] - value).abs() < 0.02) {
        let [top, bottom] = [
            hole.heights[0].max(hole.heights[1]) + 6.0 / scale,
            hole.heights[0].min(hole.heights[1]) - 6.0 / scale,
        ];
        sheet.line("centre", &[top, bottom].map(|z| DVec2::new(hole.centre[along], z)));
    }
    // The table of holes has their slopes.
    let is_in_hole = |piece: &Piece| {
        let holds = |hole: &Hole, at: DVec2| (at.x - hole.centre[along]).abs() < hole.radii[0] + 0.05;
        cut.iter().any(|hole| !hole.steps.is_empty() && holds(hole, piece.from) && holds(hole, piece.to))
    };
    let slopes: Vec<_> =
        pieces.iter().filter(|own| !own.keeps(0) && !own.keeps(1) && !is_in_hole(own)).collect();
    let is_whole = slopes.len() <= MOST_SLOPES;
    let flats = pieces.iter().filter(|piece| piece.keeps(1) && (is_whole || piece.length() * scale > 20.0));
    let mut heights: Vec<_> =
        flats.map(|piece| piece.from.min(piece.to)).chain([low, low.with_y(high.y)]).collect();
    let mut places = vec![low, low.with_x(high.x)];
    let mut told = Vec::new();
    for piece in slopes.iter().filter(|_| is_whole) {
        let Some(text) = slope(piece, &rounding) else { continue };
        // What is as small as a few cells is only known to be a chamfer, if it is one.
        if !text.contains('×') && piece.length() < 5.0 * solid.fitter.speck {
            continue;
        } else if !text.contains('×') {
            let foot = piece
                .arc
                .map(|arc| arc.centre - DVec2::Y * arc.radius)
                .filter(|foot| piece.distance(*foot) < 0.01);
            for point in foot.map_or(vec![piece.from, piece.to], |foot| vec![foot]) {
                heights.push(point);
                places.push(point);
            }
        }
        if !told.contains(&text) {
            sheet.callout(piece.at(0.5), piece.normal(0.5), &text);
            told.push(text);
        }
    }
    if !is_whole {
        heights.extend(least(slopes.iter().map(|piece| piece.at(0.5)), |at| at.y));
    }
    for (points, axis, letter) in [(places, 0, ["X", "Y"][along]), (heights, 1, "Z")] {
        let ordinates: Vec<_> =
            points.iter().map(|from| Ordinate { from: *from, text: rounding.text(from[axis]) }).collect();
        sheet.ordinates(axis, letter, &ordinates);
    }
    sheet.overall(1, [low, high], &rounding.text(high.y - low.y));
    (sheet.finish(), is_whole)
}
