//! A closed contour that can be asked what is near it and what is in it.

use crate::curves::{center, extent, grown, point, spot};
use crate::index::Index;
use crate::work::{Result, Work};
use talas_cam_data::Extent;
use talas_milling::{Curve, Vector};

pub struct Ring {
    pub curves: Vec<Curve>,
    index: Index,
}

impl Ring {
    pub fn new(curves: Vec<Curve>) -> Self {
        Self { index: Index::new(curves.iter().map(extent)), curves }
    }

    pub fn extent(&self) -> Extent {
        self.index.extent()
    }

    /// Those of its curves that may lie in a box.
    pub fn within(&self, extent: Extent, work: &Work) -> Result<impl Iterator<Item = &Curve> + use<'_>> {
        Ok(self.index.within(extent, work)?.into_iter().map(|at| &self.curves[at]))
    }

    /// The distance to a point, or `reach` if that is less.
    pub fn distance(&self, to: Vector, reach: f64, work: &Work) -> Result<f64> {
        let nearest = self.index.nearest(to, reach, |at| self.curves[at].distance_to(to), work)?;
        Ok(nearest.map_or(reach, |(_, distance)| distance))
    }

    /// One of its curves that is nearer to the given one than `reach`.
    pub fn near(&self, curve: &Curve, reach: f64, work: &Work) -> Result<Option<&Curve>> {
        for own in self.within(grown(extent(curve), reach), work)? {
            work.spend(Work::PAIR)?;
            if own.distance(curve) < reach {
                return Ok(Some(own));
            }
        }
        Ok(None)
    }

    /// By how often a ray to the right crosses the chords, and once more within the bulge of an arc.
    pub fn contains(&self, at: Vector, work: &Work) -> Result<bool> {
        // Off the round numbers at which chords and corners lie.
        let at = at + Vector(0.000_173_205, 0.000_314_159);
        let ray = spot(at).join(Extent::at(point(Vector(self.extent().high[0].max(at.0), at.1))));
        let mut is_inside = false;
        for place in self.index.within(grown(ray, 0.001), work)? {
            // Each chord ends where the next begins, to the last bit.
            let (curve, end) = (&self.curves[place], self.curves[(place + 1) % self.curves.len()].start);
            let side = (end - curve.start).cross(at - curve.start);
            is_inside ^= (curve.start.1 > at.1) != (end.1 > at.1) && (side > 0.0) == (end.1 > at.1);
            is_inside ^= side * curve.curvature() < 0.0
                && center(curve).is_some_and(|center| at.distance(center) < curve.start.distance(center));
        }
        Ok(is_inside)
    }
}

/// The centre and the radius, if the curves are all of one circle.
pub fn circle(curves: &[Curve]) -> Option<(Vector, f64)> {
    let (first, middle) = (curves.first()?, center(curves.first()?)?);
    let is_on = |curve: &Curve| {
        center(curve).is_some_and(|own| own.distance(middle) < super::SAME)
            && curve.curvature() * first.curvature() > 0.0
    };
    curves.iter().all(is_on).then(|| (middle, first.start.distance(middle)))
}
