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
/// The work of a unit of the offset's effort.
const EFFORT: usize = 60;

/// How far from the contour the centre runs.
pub fn offset(settings: &LayerSettings) -> f64 {
    if settings.side == Side::On || settings.kerf < 2.0 * SLACK { 0.0 } else { settings.kerf / 2.0 }
}

/// The laps, each with the scrap on its left, the longest last. There are several where the kerf does not pass
/// a neck, and none where it does not fit at all. None if the contour crosses itself.
pub fn laps(nest: &Nest, at: usize, planner: &Planner) -> Result<Option<Vec<Vec<Curve>>>> {
    let contour = &nest.contours[at];
    let offset = offset(planner.settings_of(contour.entity));
    let laps = if let Some((center, radius)) = circle(&contour.ring.curves) {
        let sense = if contour.is_hole { 1.0 } else { -1.0 };
        let radius = radius - sense * offset;
        let lap = halved(Curve::arc(center + Vector(radius, 0.0), center, sense * TAU));
        if radius < LEAST_RADIUS { Vec::new() } else { vec![lap.collect()] }
    } else {
        let Some(laps) = beside(contour, offset, planner)? else {
            planner.tell(Flaw::CrossesItself, knot(&contour.ring, &planner.work)?, contour.entity);
            return Ok(None);
        };
        if offset > 0.0 && !laps.is_empty() {
            tell_narrows(contour, &laps, offset, planner)?;
        }
        laps
    };
    if laps.is_empty() {
        planner.tell(Flaw::TooSmall, center_of(contour.ring.extent()), contour.entity);
    } else if offset > 0.0 {
        tell_neighbours(nest, at, &laps, offset, planner)?;
    }
    Ok(Some(laps))
}

/// The contour as it is drawn, with the scrap on its left.
pub fn drawn(contour: &Contour) -> Vec<Curve> {
    let curves = &contour.ring.curves;
    if (contour.area > 0.0) == contour.is_hole { curves.clone() } else { chain::reversed(curves) }
}

fn beside(contour: &Contour, offset: f64, planner: &Planner) -> Result<Option<Vec<Vec<Curve>>>> {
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

fn tell_narrows(contour: &Contour, laps: &[Vec<Curve>], offset: f64, planner: &Planner) -> Result<()> {
    let (path, mut farthest) = (Ring::new(laps.concat()), (0.0, Vector::default()));
    for point in contour.ring.curves.iter().map(middle) {
        let left = path.distance(point, f64::INFINITY, &planner.work)? - offset;
        if left > farthest.0 {
            farthest = (left, point);
        }
    }
    if farthest.0 > LEFT_OVER.max(offset / 2.0) || (laps.len() > 1 && farthest.0 > planner.settings.tolerance)
    {
        planner.tell(Flaw::TooNarrow, farthest.1, contour.entity);
    }
    Ok(())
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
