//! What is cut free: when, and whether it is a part or scrap.

use crate::ring::{Reach, Shape, area, crosses, edges, holds, off_grid};
use crate::{Stroke, kerf::SAGITTA};
use glam::DVec2;
use std::f64::consts::TAU;

/// A point of a piece's edge lies on a kerf's, to within the chords and the grid.
const ON_KERF: f64 = 2.0 * SAGITTA;
/// An edge is tried at points this far apart, in millimetres, and at no more than so many.
const EDGE_STEP: f64 = 2.0;
const MOST_EDGE_STEPS: f64 = 16.0;
/// A piece surrounds a pierce if it lies in so many of these directions. A lead-in hides about four.
const DIRECTIONS: u32 = 16;
const SURROUNDED: usize = 11;
/// Leads that cross leave a crumb: under this many mm², and this share of what the same contour sets free.
const CRUMB: f64 = 100.0;
const CRUMB_SHARE: f64 = 0.02;

#[derive(Clone, Debug)]
pub struct Piece {
    /// The count of strokes after which it is free, with a share of the next.
    pub after: f64,
    /// Otherwise it is a slug.
    pub is_part: bool,
    /// In mm².
    pub area: f64,
    pub(crate) shape: Shape,
    pub(crate) reach: Reach,
    /// The one that has set it free.
    pub(crate) contour: u32,
    /// That began in it.
    is_pierced: bool,
    /// On the whole it is narrower than its kerf.
    is_sliver: bool,
}

impl Piece {
    /// `strokes` have set it free, and `before` came before them.
    pub(crate) fn new(shape: Shape, strokes: &[Stroke], before: usize, pierce: Option<&Stroke>) -> Self {
        let (area, last) = (area(&shape), &strokes[strokes.len() - 1]);
        let perimeter: f64 = edges(&shape[0]).map(|[from, to]| from.distance(to)).sum();
        let surrounds = |pierce: &Stroke| {
            let lies_there = |step: &u32| {
                let (sin, cos) = libm::sincos(TAU * f64::from(*step) / f64::from(DIRECTIONS));
                holds(&shape, pierce.ends()[0] + DVec2::new(cos, sin) * (1.1 * pierce.radius() + ON_KERF))
            };
            (0..DIRECTIONS).filter(lies_there).count() >= SURROUNDED
        };
        Self {
            after: before as f64 + last_held(&shape, strokes),
            is_part: true,
            area,
            reach: Reach::of_ring(&shape[0]),
            contour: last.contour,
            is_pierced: pierce.is_some_and(surrounds),
            is_sliver: 2.0 * area / perimeter < last.radius(),
            shape,
        }
    }

    pub(crate) fn is_met_by(&self, stroke: &Stroke) -> bool {
        let ends = stroke.ends();
        self.reach.meets(Reach::of(ends)) && (holds(&self.shape, ends[0]) || crosses(&self.shape, ends))
    }

    fn encloses(&self, other: &Self) -> bool {
        self.reach.holds(other.reach) && holds(&self.shape[..1], off_grid(other.shape[0][0]))
    }
}

/// A piece is free once the kerf has come to every point of its outline.
fn last_held(shape: &Shape, strokes: &[Stroke]) -> f64 {
    let points = edges(&shape[0]).flat_map(|[from, to]| {
        // Not the corners themselves, which belong to the earlier of two kerfs as well.
        let (length, inset) = (from.distance(to), (10.0 * ON_KERF / from.distance(to)).min(0.5));
        let steps = (length / EDGE_STEP).floor().clamp(1.0, MOST_EDGE_STEPS);
        (0..=steps as u32).map(move |step| from.lerp(to, (f64::from(step) / steps).clamp(inset, 1.0 - inset)))
    });
    // In order of X, each with whether it has been reached.
    let mut points: Vec<_> = points.map(|point| (point, false)).collect();
    points.sort_by(|one, other| one.0.x.total_cmp(&other.0.x));
    let mut last = None;
    for (at, stroke) in strokes.iter().enumerate() {
        let (Reach(low, high), reach) = (Reach::of(stroke.ends()), stroke.radius() + ON_KERF);
        let first = points.partition_point(|(point, _)| point.x < low.x - reach);
        let near = points[first..].iter_mut().take_while(|(point, _)| point.x <= high.x + reach);
        for (point, is_reached) in near.filter(|(_, is_reached)| !is_reached) {
            let Some(share) = stroke.reaches(*point, ON_KERF) else { continue };
            (*is_reached, last) = (true, Some(f64::max(at as f64 + share, last.unwrap_or(0.0))));
        }
    }
    last.unwrap_or(strokes.len() as f64)
}

/// Tells parts from slugs, by the rules of docs/stock.md. The pieces are in the order in which they drop.
pub fn sort_out(pieces: &mut [Piece]) {
    let holed: Vec<_> = (0..pieces.len()).filter(|at| pieces[*at].shape.len() > 1).collect();
    // The nearest that is round a piece is also the first to drop after it.
    let around: Vec<_> = (0..pieces.len())
        .map(|at| {
            let later = &holed[holed.partition_point(|other| *other <= at)..];
            later.iter().copied().find(|other| pieces[*other].encloses(&pieces[at]))
        })
        .collect();
    let mut is_around = vec![false; pieces.len()];
    around.iter().flatten().for_each(|at| is_around[*at] = true);
    let together = pieces.chunk_by(|one, other| one.contour == other.contour);
    let freed: Vec<f64> =
        together.flat_map(|all| vec![all.iter().map(|own| own.area).sum(); all.len()]).collect();
    for at in (0..pieces.len()).rev() {
        let own = &pieces[at];
        let is_crumb = own.is_sliver || own.area < CRUMB.min(CRUMB_SHARE * freed[at]);
        pieces[at].is_part = !is_crumb
            && match around[at] {
                Some(other) => !own.is_pierced && !pieces[other].is_part,
                None => !own.is_pierced || is_around[at],
            };
    }
}
