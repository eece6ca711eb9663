//! Finds what lies in what. The outermost contours are outlines, those in them holes, those in holes outlines again.

use super::ring::Ring;
use super::{Planner, Trail};
use crate::curves::{center, extent, extent_of, grown, holds, meetings, middle};
use crate::index::Index;
use crate::work::{Result, Work};
use talas_cam_data::{Extent, Flaw, Side};
use talas_milling::area::chain;
use talas_milling::{Curve, Vector};

/// How many points of a contour vote on whether it lies in another.
const PROBES: usize = 7;
/// The long and short sides of drawing sheets: A4 to A0, and ANSI A and B.
const PAPER: [[f64; 2]; 7] =
    [[297., 210.], [420., 297.], [594., 420.], [841., 594.], [1189., 841.], [279.4, 215.9], [431.8, 279.4]];

pub struct Contour {
    pub ring: Ring,
    pub entity: usize,
    /// What is drawn of it, if it has gaps.
    pub pieces: Vec<Trail>,
    /// Positive counter-clockwise.
    pub area: f64,
    pub parent: Option<usize>,
    pub depth: usize,
    /// The scrap is inside it.
    pub is_hole: bool,
    /// It is its parent again, on a layer with other settings.
    pub is_twin: bool,
}

impl Contour {
    pub fn new(Trail { curves, entity }: Trail, pieces: Vec<Trail>) -> Self {
        let (area, ring) = (chain::area(&curves), Ring::new(curves));
        Self { ring, entity, pieces, area, parent: None, depth: 0, is_hole: false, is_twin: false }
    }
}

pub struct Nest {
    /// The largest first, so each comes after its parent.
    pub contours: Vec<Contour>,
    /// Marks and open paths, each with the contour that it lies in.
    pub strokes: Vec<(Trail, Option<usize>)>,
    index: Index,
}

impl Nest {
    pub fn new(mut contours: Vec<Contour>, strokes: Vec<Trail>, planner: &Planner) -> Result<Self> {
        // Of twins, the one that is drawn first counts as the inner, and so is cut first.
        let size = |contour: &Contour| (contour.area.abs() * 1000.0).round() as u64;
        contours.sort_by_key(|contour| std::cmp::Reverse((size(contour), contour.entity)));
        let frame = frame(&contours, planner.settings.tolerance);
        if frame.is_some() && planner.settings.skip_frame {
            let frame = contours.remove(0);
            planner.tell(Flaw::FrameLeftOut, frame.ring.curves[0].start, frame.entity);
        }
        let index = Index::new(contours.iter().map(|contour| contour.ring.extent()));
        let mut nest = Self { contours, strokes: Vec::new(), index };
        for at in 0..nest.contours.len() {
            nest.settle(at, planner)?;
        }
        for stroke in strokes {
            let around = nest.around(extent_of(&stroke.curves), nest.contours.len(), &planner.work)?;
            let parent = nest.parent(&stroke.curves, &around, 0, planner)?.map(|(parent, _)| parent);
            nest.strokes.push((stroke, parent));
        }
        if let Some([long, short]) = frame.filter(|_| !planner.settings.skip_frame) {
            let is_paper = PAPER.iter().any(|size| (size[0] - long).abs().max((size[1] - short).abs()) < 1.0);
            if is_paper || nest.contours.iter().any(|contour| contour.depth > 1) {
                planner.tell(
                    Flaw::MayBeFrame,
                    nest.contours[0].ring.curves[0].start,
                    nest.contours[0].entity,
                );
            }
        }
        Ok(nest)
    }

    pub fn extent(&self) -> Option<Extent> {
        let strokes = self.strokes.iter().map(|(stroke, _)| extent_of(&stroke.curves));
        self.contours.iter().map(|contour| contour.ring.extent()).chain(strokes).reduce(Extent::join)
    }

    /// The contours whose boxes touch this one.
    pub fn near(&self, extent: Extent, work: &Work) -> Result<Vec<usize>> {
        self.index.within(extent, work)
    }

    /// The same of those before `count`, the smallest first.
    fn around(&self, extent: Extent, count: usize, work: &Work) -> Result<Vec<usize>> {
        let mut around = self.near(extent, work)?;
        around.retain(|other| *other < count);
        around.sort_unstable_by(|one, other| other.cmp(one));
        Ok(around)
    }

    fn settle(&mut self, at: usize, planner: &Planner) -> Result<()> {
        let own = &self.contours[at];
        let around = self.around(own.ring.extent(), at, &planner.work)?;
        for other in &around {
            if let Some(point) = crossing(&own.ring, &self.contours[*other].ring, planner)? {
                planner.tell(Flaw::Overlap, point, own.entity);
                break;
            }
        }
        let found = self.parent(&own.ring.curves, &around, PROBES / 2, planner)?;
        let (parent, is_twin) = (found.map(|own| &self.contours[own.0]), found.is_some_and(|own| own.1));
        let is_hole = match planner.settings_of(own.entity).side {
            Side::Outside => false,
            Side::Inside => true,
            Side::Auto | Side::On => parent.is_some_and(|parent| parent.is_hole == is_twin),
        };
        let depth = parent.map_or(0, |parent| parent.depth + 1);
        let own = &mut self.contours[at];
        (own.parent, own.depth, own.is_hole, own.is_twin) = (found.map(|own| own.0), depth, is_hole, is_twin);
        Ok(())
    }

    /// The first of these contours that holds the curves, and whether they lie along it. `strays` of the
    /// probes may be outside it.
    fn parent(
        &self,
        curves: &[Curve],
        around: &[usize],
        strays: usize,
        planner: &Planner,
    ) -> Result<Option<(usize, bool)>> {
        let (tolerance, work, extent) = (planner.settings.tolerance, &planner.work, extent_of(curves));
        for other in around {
            let ring = &self.contours[*other].ring;
            if !holds(grown(ring.extent(), planner.settings.join.max(tolerance)), extent) {
                continue;
            }
            let (mut inside, mut outside) = (0, 0);
            for probe in 0..PROBES {
                let place = (probe as f64 + 0.4) * curves.len() as f64 / PROBES as f64;
                let curve = &curves[place as usize];
                let point = curve.point(curve.length * place.fract());
                if ring.distance(point, tolerance, work)? >= tolerance {
                    *if ring.contains(point, work)? { &mut inside } else { &mut outside } += 1;
                }
            }
            if outside == 0 || (inside > outside && outside <= strays) {
                return Ok(Some((*other, inside == 0)));
            }
        }
        Ok(None)
    }
}

/// Where one ring goes through the other. To touch it or run along it is not enough.
fn crossing(own: &Ring, other: &Ring, planner: &Planner) -> Result<Option<Vector>> {
    let (tolerance, work) = (planner.settings.tolerance, &planner.work);
    let (mut sides, mut place) = ([false; 2], None);
    for wall in other.within(grown(own.extent(), tolerance), work)? {
        for curve in own.within(grown(extent(wall), tolerance), work)? {
            work.spend(Work::PAIR / 2)?;
            for point in meetings(curve, wall) {
                place.get_or_insert(point);
                let along = chain::place_on(curve, point);
                let beside = [-0.5, 0.5].map(|step| curve.point((along + step).clamp(0.0, curve.length)));
                for probe in beside.into_iter().chain([curve.start, middle(curve), curve.end]) {
                    if other.distance(probe, tolerance, work)? >= tolerance {
                        sides[usize::from(other.contains(probe, work)?)] = true;
                    }
                }
            }
        }
    }
    // Between short sides no probe is far enough from the other ring.
    for curve in own.curves.iter().filter(|_| place.is_some()) {
        if sides != [true; 2] && other.distance(curve.start, tolerance, work)? >= tolerance {
            sides[usize::from(other.contains(curve.start, work)?)] = true;
        }
    }
    Ok(place.filter(|_| sides == [true; 2]))
}

/// The long and short side of the first contour, if it is an upright rectangle round all the others.
fn frame(contours: &[Contour], tolerance: f64) -> Option<[f64; 2]> {
    let (first, others) = contours.split_first()?;
    let (extent, [width, height]) = (first.ring.extent(), first.ring.extent().size());
    let is_frame = !others.is_empty()
        && first.ring.curves.iter().all(|curve| center(curve).is_none())
        && width * height - first.area.abs() < tolerance * (width + height)
        && others.iter().all(|other| holds(grown(extent, tolerance), other.ring.extent()));
    is_frame.then_some([width.max(height), width.min(height)])
}
