//! The path of the beam's or the tool's centre round a contour.

use super::Planner;
use super::nesting::{Contour, Nest};
use super::ring::{Ring, circle};
use crate::curves::{center_of, extent, grown, halved, meetings, middle};
use crate::work::{Result, Work};
use std::f64::consts::TAU;
use talas_cam_data::{Fault, Flaw, LayerSettings, Side};
use talas_milling::area::{Area, Effort, SLACK, TooIntricate, chain};
use talas_milling::{Curve, Vector};

/// A smaller circle is a dot.
const LEAST_RADIUS: f64 = 0.005;
/// What the path leaves of a contour is told if it is deeper than this, and than an inside corner's share.
const LEFT_OVER: f64 = 0.3;
/// How much nearer the contour a path may go to get into a narrow place.
const EASING: f64 = 0.008;
/// The work of a unit of the offset's effort.
const EFFORT: usize = 60;

/// How far from the contour the centre runs.
pub fn offset(settings: &LayerSettings) -> f64 {
    if settings.side == Side::On || settings.kerf < 2.0 * SLACK { 0.0 } else { settings.kerf / 2.0 }
}

pub struct Laps {
    /// Each has the scrap on its left, and the largest is last. There are several where the kerf does not pass a
    /// neck, and none where it does not fit at all.
    pub laps: Vec<Vec<Curve>>,
    pub offset: f64,
}

/// None if the contour crosses itself.
pub fn laps(nest: &Nest, at: usize, planner: &Planner) -> Result<Option<Laps>> {
    let contour = &nest.contours[at];
    let mut offset = offset(planner.settings_of(contour.entity));
    let Some(mut laps) = beside(contour, offset, planner)? else {
        planner.tell(Flaw::CrossesItself, knot(&contour.ring, &planner.work)?, contour.entity);
        return Ok(None);
    };
    let mut narrow = narrows(contour, &laps, offset, planner)?;
    // A slot or a hole that is drawn just as wide as the tool is meant to be cut.
    let eased = offset - EASING.min(0.4 * planner.settings.tolerance);
    if (laps.is_empty() || narrow.is_some()) && eased > SLACK {
        let length = |laps: &[Vec<Curve>]| laps.iter().map(|lap| chain::length(lap)).sum::<f64>();
        let others = beside(contour, eased, planner)?.unwrap_or_default();
        if laps.is_empty() || length(&others) > length(&laps) + offset {
            (narrow, laps, offset) = (narrows(contour, &others, eased, planner)?, others, eased);
        }
    }
    if laps.is_empty() {
        planner.tell(Flaw::TooSmall, center_of(contour.ring.extent()), contour.entity);
    } else if let Some(at) = narrow {
        planner.tell(Flaw::TooNarrow, at, contour.entity);
    }
    tell_neighbours(nest, at, &laps, offset, planner)?;
    Ok(Some(Laps { laps, offset }))
}

/// The contour as it is drawn, with the scrap on its left.
pub fn drawn(contour: &Contour) -> Vec<Curve> {
    let curves = &contour.ring.curves;
    if (contour.area > 0.0) == contour.is_hole { curves.clone() } else { chain::reversed(curves) }
}

fn beside(contour: &Contour, offset: f64, planner: &Planner) -> Result<Option<Vec<Vec<Curve>>>> {
    if let Some((center, radius)) = circle(&contour.ring.curves) {
        let sense = if contour.is_hole { 1.0 } else { -1.0 };
        let radius = radius - sense * offset;
        let lap = halved(Curve::arc(center + Vector(radius, 0.0), center, sense * TAU));
        return Ok(Some(if radius < LEAST_RADIUS { Vec::new() } else { vec![lap.collect()] }));
    }
    let (effort, work) = (Effort::default(), &planner.work);
    let inside = Area::inside(&contour.ring.curves, &effort).map_err(|TooIntricate| Fault::TooIntricate)?;
    work.spend(effort.spent() * EFFORT)?;
    let Some(inside) = inside else {
        let is_speck = contour.ring.extent().size().iter().all(|size| *size < planner.settings.join);
        return Ok(is_speck.then(Vec::new));
    };
    if offset == 0.0 {
        return Ok(Some(vec![drawn(contour)]));
    }
    let (effort, inwards) = (Effort::default(), if contour.is_hole { offset } else { -offset });
    let centres = inside.shrunk(inwards, &effort).map_err(|TooIntricate| Fault::TooIntricate)?;
    work.spend(effort.spent() * EFFORT)?;
    // Any fault in the offset would cut into the part, so it is measured by other means.
    let walls = Ring::new(inside.rings().flatten().copied().collect());
    for point in centres.rings().flatten().flat_map(|curve| [curve.start, middle(curve)]) {
        if walls.distance(point, offset, work)? < offset - SLACK {
            return Err(Fault::TooIntricate);
        }
    }
    let turned = |ring: &Vec<Curve>| if contour.is_hole { ring.clone() } else { chain::reversed(ring) };
    let mut laps: Vec<_> = centres.rings().map(turned).collect();
    // An outline's own lap runs clockwise and frees the part, so it comes after those in its bays.
    laps.sort_by(|one, other| chain::area(one).abs().total_cmp(&chain::area(other).abs()));
    Ok(Some(laps))
}

/// Where a ring crosses itself.
fn knot(ring: &Ring, work: &Work) -> Result<Vector> {
    for curve in &ring.curves {
        for other in ring.within(extent(curve), work)? {
            work.spend(Work::PAIR)?;
            let is_joint = |at: &Vector| {
                let is_at = |one: Vector, other: Vector| one.distance(*at).max(other.distance(*at)) < SLACK;
                is_at(curve.end, other.start) || is_at(curve.start, other.end)
            };
            if let Some(at) = meetings(curve, other).find(|at| !is_joint(at)) {
                return Ok(at);
            }
        }
    }
    Ok(ring.curves[0].start)
}

/// Where the laps leave most, if that is more than an inside corner explains.
fn narrows(contour: &Contour, laps: &[Vec<Curve>], offset: f64, planner: &Planner) -> Result<Option<Vector>> {
    if offset == 0.0 || laps.is_empty() || circle(&contour.ring.curves).is_some() {
        return Ok(None);
    }
    let mut most = if laps.len() > 1 { planner.settings.tolerance } else { LEFT_OVER.max(offset / 2.0) };
    let (path, mut place) = (Ring::new(laps.concat()), None);
    for curve in &contour.ring.curves {
        for point in [0.5, 0.2, 0.8].map(|share| curve.point(share * curve.length)) {
            let left = path.distance(point, f64::INFINITY, &planner.work)? - offset;
            if left > most {
                (most, place) = (left, Some(point));
            }
        }
    }
    Ok(place)
}

fn tell_neighbours(
    nest: &Nest,
    at: usize,
    laps: &[Vec<Curve>],
    offset: f64,
    planner: &Planner,
) -> Result<()> {
    let (reach, work) = (offset - planner.settings.tolerance, &planner.work);
    for curve in laps.iter().flatten().filter(|_| reach > 0.0) {
        for other in nest.near(grown(extent(curve), reach), work)?.into_iter().filter(|other| *other != at) {
            if let Some(wall) = nest.contours[other].ring.near(curve, reach, work)? {
                let aims = [curve.start, middle(curve), curve.end, wall.start, wall.end].into_iter();
                let on_wall =
                    aims.chain(meetings(curve, wall)).map(|aim| wall.point(chain::place_on(wall, aim)));
                let near = on_wall
                    .min_by(|one, other| curve.distance_to(*one).total_cmp(&curve.distance_to(*other)));
                planner.tell(Flaw::TooClose, near.unwrap_or(wall.start), nest.contours[at].entity);
                return Ok(());
            }
        }
    }
    Ok(())
}
