//! Takes out what is drawn on top of something else.
//!
//! A closed entity goes whole or not at all, so two parts that share an edge stay two parts.

use super::{Planner, SAME, Trail};
use crate::curves::{extent, grown, middle};
use crate::index::Index;
use crate::work::{Result, Work};
use talas_cam_data::Flaw;
use talas_milling::Curve;
use talas_milling::area::chain::place_on;

/// The sine of the widest angle at which two curves still run together.
const ASKEW: f64 = 0.2;

/// From and till, along a curve.
type Stretch = (f64, f64);

struct Kept<'a> {
    /// All the curves, each with its trail. The index shows those that have been kept so far.
    curves: Vec<(usize, Curve)>,
    index: Index,
    reach: f64,
    work: &'a Work,
}

pub fn remove(trails: Vec<Trail>, planner: &Planner) -> Result<Vec<Trail>> {
    let (mut curves, mut places) = (Vec::new(), Vec::new());
    for (at, trail) in trails.iter().enumerate() {
        places.push(curves.len()..curves.len() + trail.curves.len());
        curves.extend(trail.curves.iter().map(|curve| (at, *curve)));
    }
    let mut index = Index::new(curves.iter().map(|(_, curve)| extent(curve)));
    index.hide_all();
    let join = planner.settings.join;
    let mut kept = Kept { curves, index, reach: planner.settings.tolerance.min(join), work: &planner.work };
    let (closed, mut open): (Vec<_>, Vec<_>) = (0..trails.len()).partition(|at| trails[*at].is_closed());
    let mut left = Vec::new();
    for at in closed {
        let trail = &trails[at];
        if kept.has_ring(trail)? {
            planner.tell(Flaw::Duplicate { length: trail.length() }, middle(&trail.curves[0]), trail.entity);
            continue;
        }
        let mut retraced = 0.0;
        for place in places[at].clone() {
            let curve = kept.curves[place].1;
            retraced += curve.length - length(&kept.bare(&curve, |other| other == at)?);
            kept.index.show(place, true);
        }
        // One that runs over itself is taken to pieces like any other.
        if retraced > join {
            places[at].clone().for_each(|place| kept.index.show(place, false));
            open.push(at);
        } else {
            left.push(trail.clone());
        }
    }
    for at in open {
        let (mut pieces, mut lost, mut first_lost) = (Vec::new(), 0.0, None);
        for place in places[at].clone() {
            let curve = kept.curves[place].1;
            let bare = kept.bare(&curve, |_| true)?;
            kept.index.show(place, !bare.is_empty());
            lost += curve.length - length(&bare);
            if length(&bare) < curve.length - SAME && first_lost.is_none() {
                let from = bare.first().filter(|first| first.0 == 0.0).map_or(0.0, |first| first.1);
                let till = bare.iter().map(|own| own.0).find(|start| *start > from).unwrap_or(curve.length);
                first_lost = Some(curve.point((from + till) / 2.0));
            }
            pieces.extend(bare.iter().map(|(from, till)| curve.part(*from, *till)));
        }
        let entity = trails[at].entity;
        if let Some(at) = first_lost.filter(|_| lost > join) {
            planner.tell(Flaw::Duplicate { length: lost }, at, entity);
        }
        let runs = pieces.chunk_by(|one, next| one.end.distance(next.start) < SAME);
        left.extend(runs.map(|run| Trail { curves: run.to_vec(), entity }));
    }
    Ok(left)
}

fn length(stretches: &[Stretch]) -> f64 {
    stretches.iter().map(|(from, till)| till - from).sum()
}

impl Kept<'_> {
    /// Whether one single trail covers all of this one.
    fn has_ring(&self, ring: &Trail) -> Result<bool> {
        let near = self.index.within(grown(extent(&ring.curves[0]), self.reach), self.work)?;
        let mut others: Vec<_> = near.iter().map(|place| self.curves[*place].0).collect();
        others.sort_unstable();
        others.dedup();
        let slack = (2.0 * self.reach).min(ring.length() / 100.0);
        'others: for other in others {
            for curve in &ring.curves {
                if length(&self.bare(curve, |trail| trail == other)?) > slack {
                    continue 'others;
                }
            }
            return Ok(true);
        }
        Ok(false)
    }

    /// The stretches of a curve that the chosen trails do not cover.
    fn bare(&self, curve: &Curve, is_chosen: impl Fn(usize) -> bool) -> Result<Vec<Stretch>> {
        let mut covered = Vec::new();
        for place in self.index.within(grown(extent(curve), self.reach), self.work)? {
            let (trail, other) = &self.curves[place];
            if is_chosen(*trail) {
                self.work.spend(3 * Work::POINT)?;
                covered.extend(self.covered(curve, other));
            }
        }
        if covered.is_empty() {
            return Ok(vec![(0.0, curve.length)]);
        }
        covered.sort_by(|one, other| one.0.total_cmp(&other.0));
        let (mut bare, mut reached) = (Vec::new(), 0.0);
        for (from, till) in covered.into_iter().chain([(curve.length, curve.length)]) {
            if from - reached > SAME {
                bare.push((reached, from));
            }
            reached = till.max(reached);
        }
        Ok(bare)
    }

    /// Where the other curve runs beside this one. That begins and ends at an end of either.
    fn covered(&self, curve: &Curve, other: &Curve) -> Option<Stretch> {
        let [one, two] = [other.start, other.end].map(|end| place_on(curve, end));
        let (low, high) = (one.min(two), one.max(two));
        let is_beside = |along: f64| {
            let point = curve.point(along);
            other.distance_to(point) < self.reach
                && curve.tangent(point).cross(other.tangent(point)).abs() < ASKEW
        };
        [(low, high), (0.0, low), (high, curve.length)].into_iter().find(|(from, till)| {
            let along = |share: f64| from + (till - from) * share;
            till - from > SAME
                && other.foot(curve.point(along(0.5))).is_some()
                && [0.5, 0.0, 1.0, 0.25, 0.75].into_iter().all(|share| is_beside(along(share)))
        })
    }
}
