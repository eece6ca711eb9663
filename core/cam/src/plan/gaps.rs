//! Tells contours that were meant to close from paths that were not.
//!
//! A contour with a gap is cut as it is drawn, but it still has an inside: its holes must not be taken for parts.

use super::chaining::Nodes;
use super::nesting::Contour;
use super::{Planner, Trail};
use crate::curves::point;
use crate::index::Index;
use crate::work::Result;
use talas_cam_data::{Flaw, Operation, Side};
use talas_milling::Curve;
use talas_milling::area::chain;

/// The widest gap, in millimetres, and the most of a contour's length that its gaps may be.
const WIDEST: f64 = 10.0;
const SHARE: f64 = 0.1;
/// Ends that point the same way, to this cosine, are those of slits side by side.
const ALIKE: f64 = 0.95;

/// Adds one class's rings and open paths to the contours, which have an inside, and the strokes, which have none.
pub fn sort(
    rings: Vec<Trail>,
    open: Vec<Trail>,
    contours: &mut Vec<Contour>,
    strokes: &mut Vec<Trail>,
    planner: &Planner,
) -> Result<()> {
    let Some(settings) = rings.iter().chain(&open).next().map(|own| planner.settings_of(own.entity)) else {
        return Ok(());
    };
    if settings.operation == Operation::Mark {
        strokes.extend(rings.into_iter().chain(open));
        return Ok(());
    }
    contours.extend(rings.into_iter().map(|ring| Contour::new(ring, Vec::new())));
    let partners = partners(&open, planner)?;
    let (mut is_seen, mut is_taken) = (vec![false; open.len()], vec![false; open.len()]);
    for first in (0..partners.len()).step_by(2) {
        let ends = std::iter::successors(Some(first), |end| partners[end ^ 1]);
        let ends: Vec<_> = ends.take_while(|end| !std::mem::replace(&mut is_seen[end / 2], true)).collect();
        if ends.last().is_none_or(|last| partners[last ^ 1] != Some(first)) {
            continue;
        }
        let pieces: Vec<_> = ends.iter().map(|end| super::chaining::joined(&open, &[*end])).collect();
        let gap = |(own, next): (&Trail, &Trail)| Curve::line(own.ends()[1], next.ends()[0]);
        let gaps: Vec<_> = pieces.iter().zip(pieces.iter().cycle().skip(1)).map(gap).collect();
        let curves: Vec<_> = pieces
            .iter()
            .zip(&gaps)
            .flat_map(|(piece, gap)| piece.curves.iter().chain([gap]))
            .copied()
            .collect();
        if chain::length(&gaps) > SHARE * chain::length(&curves) {
            continue;
        }
        for (piece, gap) in pieces.iter().zip(&gaps) {
            planner.tell(Flaw::Gap { to: point(gap.end) }, gap.start, piece.entity);
        }
        ends.iter().for_each(|end| is_taken[end / 2] = true);
        contours.push(Contour::new(Trail { curves, entity: pieces[0].entity }, pieces));
    }
    for (trail, _) in open.into_iter().zip(is_taken).filter(|(_, is_taken)| !is_taken) {
        if settings.side != Side::On {
            planner.tell(Flaw::Open, trail.ends()[0], trail.entity);
        }
        strokes.push(trail);
    }
    Ok(())
}

/// For each loose end, the one across a gap: each must be the other's nearest.
fn partners(open: &[Trail], planner: &Planner) -> Result<Vec<Option<usize>>> {
    let nodes = Nodes::new(open, &planner.work)?;
    let loose = nodes.loose();
    let tips: Vec<_> = loose.iter().map(|end| open[end / 2].tip(end % 2)).collect();
    let points: Vec<_> = tips.iter().map(|tip| tip.end).collect();
    let headings: Vec<_> = tips.iter().map(|tip| tip.tangent(tip.end)).collect();
    let (index, mut nearest) = (Index::of_points(&points), vec![None; nodes.of.len()]);
    for (at, end) in loose.iter().enumerate() {
        let distance = |other: usize| {
            // A short piece's own two ends are nearer to each other than to its neighbours'.
            let apart = points[at].distance(points[other]);
            let is_own = loose[other] == end ^ 1 && apart > SHARE * (open[end / 2].length() + apart);
            if is_own || headings[at].dot(headings[other]) > ALIKE { f64::INFINITY } else { apart }
        };
        nearest[*end] = index.nearest(points[at], WIDEST, distance, &planner.work)?.map(|own| loose[own.0]);
    }
    Ok((0..nearest.len()).map(|end| nearest[end].filter(|other| nearest[*other] == Some(end))).collect())
}
