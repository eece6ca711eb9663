//! Holes and round pockets, read from a section through each.

use super::solid::{Slice, Solid};
use crate::piece::{Arc, Piece, least, sorted};
use crate::rounding::Rounding;
use glam::DVec2;
use talas_task::drawing::Step;

pub const MOST_HOLES: usize = 100;
/// A hole with more steps is a bowl, which only a section can show.
const MOST_STEPS: usize = 8;
/// Circles whose centres or radii are closer are the same.
const SAME: f64 = 0.06;

#[derive(Clone)]
pub struct Hole {
    pub centre: DVec2,
    /// At the mouth, and where its steps end.
    pub radii: [f64; 2],
    /// Of the same two.
    pub heights: [f64; 2],
    pub steps: Vec<Step>,
    pub from_below: bool,
}

/// In rows, from the front left.
pub fn find(solid: &Solid, rings: &[(Arc, f64)]) -> Vec<Hole> {
    let (mut holes, mut slices) = (Vec::<Hole>::new(), Vec::<(f64, Slice)>::new());
    for (ring, z) in sorted(rings, |(_, z)| -z) {
        let is_known = |hole: &Hole| {
            let [low, high] = [hole.heights[0].min(hole.heights[1]), hole.heights[0].max(hole.heights[1])];
            let (least, most) = (hole.radii[0].min(hole.radii[1]), hole.radii[0].max(hole.radii[1]));
            hole.centre.distance(ring.centre) < SAME
                && (low - SAME..high + SAME).contains(&z)
                && (least - solid.fitter.speck..most + solid.fitter.speck).contains(&ring.radius)
        };
        if holes.len() > MOST_HOLES || holes.iter().any(is_known) {
            continue;
        }
        let around = rings.iter().filter(|(own, _)| own.centre.distance(ring.centre) < SAME);
        // A wall gives the centre better than a slope does, and the smallest ring but a drill's point is one.
        let centre =
            least(around.clone(), |(own, _)| -count_like(own, rings)).map_or(ring.centre, |own| own.0.centre);
        let radii: Vec<_> = around.map(|(own, _)| own.radius).collect();
        if !slices.iter().any(|(y, _)| *y == centre.y) {
            slices.push((centre.y, solid.slice(1, centre.y + 1e-4)));
        }
        let slice = slices.iter().find(|(y, _)| *y == centre.y).map(|own| &own.1);
        let reader = Reader { centre, radii, rounding: solid.fitter.rounding, speck: solid.fitter.speck };
        holes.extend(slice.and_then(|slice| reader.hole(slice, DVec2::new(centre.x + ring.radius, z))));
    }
    sorted(&sorted(&holes, |hole| hole.centre.x), |hole| hole.centre.y)
}

fn count_like(ring: &Arc, rings: &[(Arc, f64)]) -> f64 {
    rings.iter().filter(|(own, _)| own.centre == ring.centre && own.radius == ring.radius).count() as f64
}

struct Reader {
    centre: DVec2,
    /// Of the whole circles about the centre.
    radii: Vec<f64>,
    rounding: Rounding,
    speck: f64,
}

impl Reader {
    /// `rim` is a point of its right side in the section, near its top.
    fn hole(&self, slice: &Slice, rim: DVec2) -> Option<Hole> {
        let all = slice.loops.iter().flat_map(|pieces| (0..pieces.len()).map(move |at| (pieces, at)));
        let (pieces, at) =
            least(all.filter(|(own, at)| !own[*at].keeps(1)), |(own, at)| own[*at].distance(rim))?;
        // With the material on its left, the section runs down a hole's right side.
        let down: Vec<_> = pieces.iter().cycle().skip(at).take(pieces.len()).copied().collect();
        let before = down[down.len() - 1];
        let is_roofed = before.normal(0.5).y < -0.1 || down[0].normal(0.5).y < -0.1;
        let side = self.side(&down);
        if !is_roofed {
            return self.read(&side, false);
        }
        let up: Vec<_> = side.iter().rev().map(Piece::reversed).collect();
        let roof = Some(before.reversed()).filter(|own| !own.keeps(1) && own.normal(0.5).y > 0.1);
        self.read(&up.into_iter().chain(roof).collect::<Vec<_>>(), true)
    }

    /// As far as the pieces are this hole's.
    fn side(&self, down: &[Piece]) -> Vec<Piece> {
        let is_ring =
            |at: DVec2, slack: f64| self.radii.iter().any(|own| (at.x - self.centre.x - own).abs() < slack);
        let mut side: Vec<Piece> = Vec::new();
        for piece in down {
            let falls = piece.to.y < piece.from.y || piece.arc.is_some() && piece.at(0.5).y < piece.from.y;
            let after_floor = side.last().is_some_and(|last| last.keeps(1));
            let fits = piece.from.x > self.centre.x + self.speck
                && (piece.keeps(1) || falls && (!after_floor || is_ring(piece.from, 2.0 * self.speck)));
            if !fits {
                break;
            }
            side.push(*piece);
        }
        // What comes after its last wall is its floor, or else the part's underside.
        side.pop_if(|last| last.keeps(1) && last.to.x < last.from.x);
        side
    }

    fn read(&self, side: &[Piece], from_below: bool) -> Option<Hole> {
        let (rounding, loose) = (&self.rounding, self.rounding.doubting(2.5));
        let radius = |at: DVec2| (at.x - self.centre.x).max(0.0);
        let bore = |piece: &Piece| {
            let own = radius(piece.at(0.5));
            let ring = least(self.radii.iter().copied(), |ring| (ring - own).abs());
            loose.shown(2.0 * ring.filter(|ring| (ring - own).abs() < 0.03).unwrap_or(own))
        };
        let mut walls: Vec<_> = side.iter().copied().filter(|piece| !piece.keeps(1)).collect();
        // The grid blunts a drill's point, which lies where its cone meets the axis.
        while walls.len() > 1
            && walls.pop_if(|last| radius(last.from) < 3.0 * self.speck && !last.keeps(0)).is_some()
        {}
        let is_pointed =
            |last: &&mut Piece| last.arc.is_none() && !last.keeps(0) && radius(last.to) < 3.0 * self.speck;
        if let Some(last) = walls.last_mut().filter(is_pointed) {
            last.to =
                last.at((self.centre.x - last.from.x) / (last.to.x - last.from.x)).with_x(self.centre.x);
        }
        let opens = !from_below && side.last().is_some_and(|last| last.keeps(1));
        let step = |(at, piece): (usize, &Piece)| {
            let (run, to) = ((piece.to - piece.from).abs(), loose.shown(piece.to.y));
            let (half, is_point) = (run.x.atan2(run.y).to_degrees(), at > 0 && radius(piece.to) == 0.0);
            let angle = 2.0 * if is_point { half.round() } else { loose.angle(half, run.length()) };
            match piece.arc {
                Some(arc) => {
                    let to = if piece.to.x < self.centre.x { arc.centre.y - arc.radius } else { piece.to.y };
                    Step::Round { radius: rounding.shown(arc.radius), to: rounding.shown(to) }
                }
                None if angle == 0.0 && opens && at + 1 == walls.len() => {
                    Step::Through { diameter: bore(piece) }
                }
                None if angle == 0.0 => Step::Bore { diameter: bore(piece), to: rounding.shown(piece.to.y) },
                None if is_point => Step::Point { angle, to },
                None => {
                    Step::Cone { diameter: loose.shown(2.0 * radius(piece.from.max(piece.to))), angle, to }
                }
            }
        };
        let (first, last) = (walls.first()?, walls.last()?);
        let steps =
            if walls.len() > MOST_STEPS { Vec::new() } else { walls.iter().enumerate().map(step).collect() };
        let heights = [first.from.y, last.to.y.min(last.at(0.5).y)];
        Some(Hole {
            centre: self.centre,
            radii: [radius(first.from), radius(last.to)],
            heights,
            steps,
            from_below,
        })
    }
}

/// Holes of one form together, each group headed by the reading that most of them share.
pub fn by_form(holes: &[Hole], speck: f64) -> Vec<(Vec<Step>, Vec<Hole>)> {
    let mut forms: Vec<Vec<Hole>> = Vec::new();
    for hole in holes.iter().filter(|hole| !hole.steps.is_empty()) {
        match forms.iter_mut().find(|form| is_alike(&form[0], hole, speck)) {
            Some(form) => form.push(hole.clone()),
            None => forms.push(vec![hole.clone()]),
        }
    }
    let usual = |form: &[Hole]| {
        let others = |hole: &&Hole| form.iter().filter(|other| other.steps != hole.steps).count() as f64;
        least(form, others).map(|hole| hole.steps.clone()).unwrap_or_default()
    };
    forms.into_iter().map(|form| (usual(&form), form)).collect()
}

/// The grid meets each hole in its own way, so their cones are read a little differently. Their bores are not.
fn is_alike(one: &Hole, other: &Hole, speck: f64) -> bool {
    let bores = |hole: &Hole| -> Vec<_> {
        let bore = |step: &Step| match *step {
            Step::Bore { diameter, to } => Some([diameter, to]),
            Step::Through { diameter } => Some([diameter, 0.0]),
            _ => None,
        };
        hole.steps.iter().filter_map(bore).collect()
    };
    let near = |one: &[f64; 2], other: &[f64; 2], slack: [f64; 2]| {
        (0..2).all(|at| (one[at] - other[at]).abs() <= slack[at])
    };
    let ([own, others], slack) = ([one, other].map(bores), 0.3 * speck);
    (one.from_below, own.len()) == (other.from_below, others.len())
        && near(&one.radii, &other.radii, [slack; 2])
        && near(&one.heights, &other.heights, [slack; 2])
        && own.iter().zip(&others).all(|(one, other)| near(one, other, [0.0, 0.5 * slack]))
}
