//! Makes ends meet that all but do. Lines and arcs keep their courses: they are lengthened or trimmed to where
//! they cross, or else a short line is put between them.

use super::chaining::Nodes;
use super::{SAME, Trail};
use crate::curves::{extent, grown, spot};
use crate::index::Index;
use crate::work::{Result, Work};
use talas_milling::area::chain::place_on;
use talas_milling::{Curve, Vector};

/// A trail does not close on itself within this many times the distance for joining.
const SHORTEST_LOOP: f64 = 4.0;

/// Takes away what sticks out from a junction by less than `join`. False if there was nothing.
pub fn drop_stubs(trails: &mut Vec<Trail>, join: f64, work: &Work) -> Result<bool> {
    let (nodes, count) = (Nodes::new(trails, work)?, trails.len());
    let mut counts = nodes.of.chunks(2).map(|own| [0, 1].map(|end| nodes.ends[own[end]].len()));
    trails.retain(|trail| {
        !matches!(counts.next(), Some([1, 3..=usize::MAX] | [3..=usize::MAX, 1])) || trail.length() > join
    });
    Ok(trails.len() < count)
}

/// Pairs the loose ends, the nearest first.
pub fn join_ends(trails: &mut Vec<Trail>, join: f64, work: &Work) -> Result<()> {
    let nodes = Nodes::new(trails, work)?;
    let loose = nodes.loose();
    let points: Vec<_> = loose.iter().map(|end| nodes.points[*end]).collect();
    let (index, mut pairs) = (Index::of_points(&points), Vec::new());
    for (at, point) in points.iter().enumerate() {
        for other in index.within(grown(spot(*point), join), work)? {
            let (ends, distance) = ([loose[at], loose[other]], point.distance(points[other]));
            let is_speck =
                || ends[0] / 2 == ends[1] / 2 && trails[ends[0] / 2].length() < SHORTEST_LOOP * join;
            if other > at && distance <= join + 1e-9 && !is_speck() {
                work.spend(5 * Work::PAIR)?;
                pairs.push((distance, ends));
            }
        }
    }
    pairs.sort_by(|one, other| one.0.total_cmp(&other.0));
    let mut is_joined = vec![false; nodes.points.len()];
    for (_, ends) in pairs {
        if ends.iter().any(|end| is_joined[*end]) {
            continue;
        }
        let tips = ends.map(|end| trails[end / 2].tip(end % 2));
        let mut crossings = tips[0].crossings(&tips[1]).into_iter().flatten();
        match crossings.find_map(|at| Some([reaching(&tips[0], at, join)?, reaching(&tips[1], at, join)?])) {
            Some(tips) => ends.into_iter().zip(tips).for_each(|(end, tip)| set_tip(trails, end, tip)),
            None => bridge(trails, ends[0], tips[1].end),
        }
        ends.iter().for_each(|end| is_joined[*end] = true);
    }
    Ok(())
}

/// Brings each loose end that touches a trail onto it, and cuts that trail in two there.
pub fn join_branches(mut trails: Vec<Trail>, join: f64, work: &Work) -> Result<Vec<Trail>> {
    // Each curve with its trail, its place in that, and the lengths from the trail's two ends to its own.
    let mut curves = Vec::new();
    for (at, trail) in trails.iter().enumerate() {
        let (length, mut passed) = (trail.length(), 0.0);
        for (place, curve) in trail.curves.iter().enumerate() {
            curves.push((*curve, at, place, [passed, length - passed - curve.length]));
            passed += curve.length;
        }
    }
    let index = Index::new(curves.iter().map(|own| extent(&own.0)));
    let mut breaks = vec![Vec::new(); trails.len()];
    for end in Nodes::new(&trails, work)?.loose() {
        let tip = trails[end / 2].tip(end % 2);
        let distance = |at: usize| {
            let (curve, trail, _, from_ends) = &curves[at];
            let is_own = *trail == end / 2 && from_ends[end % 2] < SHORTEST_LOOP * join;
            if is_own { f64::INFINITY } else { curve.distance_to(tip.end) }
        };
        let Some((at, _)) = index.nearest(tip.end, join, distance, work)? else { continue };
        let (curve, trail, place, _) = curves[at];
        let mut crossings =
            tip.crossings(&curve).into_iter().flatten().filter(|at| curve.distance_to(*at) < SAME);
        let point = if let Some(tip) = crossings.find_map(|at| reaching(&tip, at, join)) {
            set_tip(&mut trails, end, tip);
            tip.end
        } else {
            let point = curve.point(place_on(&curve, tip.end));
            bridge(&mut trails, end, point);
            point
        };
        breaks[trail].push((place, point));
    }
    breaks.resize(trails.len(), Vec::new());
    Ok(trails.iter().zip(&breaks).flat_map(|(trail, breaks)| broken(trail, breaks)).collect())
}

/// The curve lengthened or trimmed to a point of its course, if that is near its end.
fn reaching(tip: &Curve, point: Vector, join: f64) -> Option<Curve> {
    let along = tip.along(point, 0.0);
    let is_near = (along - tip.length).abs() <= 1.5 * join && along > 4.0 * SAME;
    is_near.then(|| Curve { end: point, ..tip.part(0.0, along) })
}

fn set_tip(trails: &mut [Trail], end: usize, tip: Curve) {
    let curves = &mut trails[end / 2].curves;
    let last = curves.len() - 1;
    if end.is_multiple_of(2) { curves[0] = tip.reversed() } else { curves[last] = tip }
}

fn bridge(trails: &mut Vec<Trail>, end: usize, to: Vector) {
    let (tip, entity) = (trails[end / 2].tip(end % 2), trails[end / 2].entity);
    if tip.end.distance(to) > 4.0 * SAME {
        trails.push(Trail { curves: vec![Curve::line(tip.end, to)], entity });
    } else {
        set_tip(trails, end, Curve { end: to, ..tip });
    }
}

/// In pieces, at points of the curves in those places.
fn broken(trail: &Trail, breaks: &[(usize, Vector)]) -> Vec<Trail> {
    let breaks = breaks.iter().map(|(place, point)| (*place, place_on(&trail.curves[*place], *point)));
    let mut breaks: Vec<_> = breaks.collect();
    breaks.sort_by(|one, other| one.0.cmp(&other.0).then(one.1.total_cmp(&other.1)));
    let (mut breaks, mut pieces, mut piece) = (breaks.into_iter().peekable(), Vec::new(), Vec::new());
    for (place, curve) in trail.curves.iter().enumerate() {
        let part = |from: f64, till: f64| (till - from > SAME / 100.0).then(|| curve.part(from, till));
        let mut from = 0.0;
        while let Some((_, along)) = breaks.next_if(|own| own.0 == place) {
            piece.extend(part(std::mem::replace(&mut from, along), along));
            pieces.push(std::mem::take(&mut piece));
        }
        piece.extend(part(from, curve.length));
    }
    let pieces = pieces.into_iter().chain([piece]).filter(|curves| !curves.is_empty());
    pieces.map(|curves| Trail { curves, entity: trail.entity }).collect()
}
