//! Where a mill's fitted stock is certain enough to call a rapid into it a crash.
//!
//! A sound program comes down beside its stock, or in a hole that is there already, and the fitted block
//! may well cover both. So only what no such program does is held against it.

use super::Rig;
use crate::Toolpath;
use glam::{DVec2, DVec3};

const SAME: f64 = 1e-3;
/// A top that is not Z0 may be this much too high.
const DOUBTFUL_TOP: f64 = 3.0;
/// From this share of the way out to the furthest cut, a place may be beside the stock.
const RIM: f64 = 0.65;
/// A zero that is further from the cuts than this, and than half their size, is not on the part.
const NEAR_ZERO: f64 = 30.0;
/// A longer program comes from CAM, which may go on where another has left off.
const BY_HAND: u32 = 100;

pub struct Fitted {
    /// Material counts below this.
    pub top: f64,
    /// A point that is on the part, and how far the cuts reach from it.
    middle: DVec2,
    reach: [DVec2; 2],
    until: u32,
    probes: Vec<u16>,
}

/// Which of the material that a rapid meets is surely there.
#[derive(Clone, Copy, PartialEq)]
pub enum Trust {
    None,
    Core,
    All,
}

fn ends(path: &Toolpath, index: u32) -> [DVec3; 2] {
    let (first, last) = path.points_of(index).into_inner();
    [path.point(first), path.point(last)]
}

impl Fitted {
    pub fn new(rig: &Rig) -> Self {
        let (path, top) = (&*rig.path, rig.blank.bounds()[1][2]);
        let mut cuts =
            (0..path.move_count()).filter(|&index| path.is_cut(index) && ends(path, index)[1].z < top - SAME);
        let first = cuts.next().unwrap_or(0);
        let zero = path.zero_during(first);
        let points = [first]
            .into_iter()
            .filter(|_| path.move_count() > 0)
            .chain(cuts)
            .flat_map(|index| path.points_of(index));
        let [low, high] = (points.map(|at| path.point(at).truncate()))
            .fold([DVec2::MAX, DVec2::MIN], |[low, high], own| [low.min(own), high.max(own)]);
        let gap = (low - zero.truncate()).max(zero.truncate() - high);
        let is_near = gap.cmple(((high - low) / 2.0).max(DVec2::splat(NEAR_ZERO))).all();
        let middle = if is_near { zero.truncate() } else { (low + high) / 2.0 };
        let mut probes: Vec<_> = path.idle.iter().map(|(index, _)| path.tool_during(*index)).collect();
        probes.dedup();
        Self {
            top: if (top - zero.z).abs() < SAME { top } else { top - DOUBTFUL_TOP },
            middle,
            reach: [middle - low, high - middle].map(|own| own.max(DVec2::ZERO)),
            until: second_set_up(path),
            probes,
        }
    }

    /// A probe passes through fitted stock, and so ends up within it.
    pub fn is_probe(&self, tool: u16) -> bool {
        self.probes.contains(&tool)
    }

    /// Whether a place lies beyond an edge of the part that zero is on.
    fn is_behind_zero(&self, point: DVec2) -> bool {
        (0..2).any(|axis| {
            let offset = point[axis] - self.middle[axis];
            let side = usize::from(offset > 0.0);
            offset.abs() > SAME && self.reach[side][axis] < self.reach[1 - side][axis] / 2.0
        })
    }

    /// The way out of the stock along an axis, if a place is near its rim there.
    fn rim(&self, point: DVec2, axis: usize) -> Option<f64> {
        let offset = point[axis] - self.middle[axis];
        (offset.abs() > SAME && offset.abs() >= RIM * self.reach[usize::from(offset > 0.0)][axis])
            .then(|| offset.signum())
    }

    pub fn is_core(&self, point: DVec2) -> bool {
        !self.is_behind_zero(point) && (0..2).all(|axis| self.rim(point, axis).is_none())
    }

    /// The moves after this one, until the tool comes up again.
    fn visit<'a>(&self, path: &'a Toolpath, index: u32) -> impl Iterator<Item = u32> + use<'a> {
        let top = self.top;
        (index + 1..path.move_count())
            .take(BY_HAND as usize)
            .take_while(move |next| ends(path, *next)[1].z < top)
    }

    /// Whether the move that takes the tool under the top ends on the part: the next does not lead in from the rim.
    fn lands_on_part(&self, path: &Toolpath, index: u32) -> bool {
        let end = ends(path, index)[1].truncate();
        let goes_aside =
            |next: &u32| path.points_of(*next).any(|at| path.point(at).truncate().distance(end) > SAME);
        let lead_in = self.visit(path, index).find(goes_aside);
        let comes_in = |axis: usize| {
            let later = || lead_in.into_iter().flat_map(|next| path.points_of(next));
            self.rim(end, axis)
                .is_some_and(|out| later().any(|at| out * (end[axis] - path.point(at)[axis]) > SAME))
        };
        !self.is_behind_zero(end)
            && (!(0..2).any(comes_in) || path.move_count() <= BY_HAND && self.goes_round(path, index))
    }

    /// Whether the cuts after a move are one closed contour through its end, with no way in or out.
    fn goes_round(&self, path: &Toolpath, index: u32) -> bool {
        let cuts: Vec<_> = self.visit(path, index).take_while(|next| path.is_cut(*next)).collect();
        let corners: Vec<_> = cuts.iter().map(|cut| ends(path, *cut)[1]).collect();
        let Some(last) = corners.iter().position(|own| own.distance(ends(path, index)[1]) < SAME) else {
            return false;
        };
        let is_new = |at: usize| corners[..at].iter().all(|earlier| earlier.distance(corners[at]) >= SAME);
        let points: usize = cuts[..=last].iter().map(|cut| path.points_of(*cut).count() - 1).sum();
        points > 2 && (0..last).all(is_new)
    }

    pub fn trust(&self, path: &Toolpath, index: u32) -> Trust {
        let entry =
            (0..=index).rev().take(BY_HAND as usize).find(|own| ends(path, *own)[0].z >= self.top - SAME);
        let [from, to] = ends(path, index);
        // The way off a compensated contour leads to where the tool came down.
        let is_lead_out = (index.saturating_sub(1)..=index).any(|own| is_compensated(path, own));
        if index >= self.until
            || is_lead_out
            || self.is_behind_zero(to.truncate()) && from.z >= self.top - SAME
        {
            return Trust::None;
        }
        if to.z < from.z && (to - from).truncate().length() < SAME || entry == Some(index) {
            // Thread mills, finishing cutters and cycles come down in holes and on steps of an earlier operation.
            let is_skilled = |next| {
                let [from, to] = ends(path, next);
                to.z > from.z + SAME || is_compensated(path, next)
            };
            if is_approach(path, index)
                || self.visit(path, index).filter(|next| path.is_cut(*next)).any(is_skilled)
            {
                return Trust::None;
            }
        }
        if entry.is_some_and(|entry| self.lands_on_part(path, entry)) { Trust::All } else { Trust::Core }
    }
}

/// The first move after an M00 that follows a cut. From there on the part may lie anyhow.
pub fn second_set_up(path: &Toolpath) -> u32 {
    let first = (0..path.move_count()).find(|index| path.is_cut(*index)).unwrap_or(u32::MAX);
    path.stops.iter().find(|stop| !stop.value && stop.before > first).map_or(u32::MAX, |stop| stop.before)
}

/// Whether a rapid only brings a cycle, or the tool of a CAM program, to where it feeds further down.
pub fn is_approach(path: &Toolpath, index: u32) -> bool {
    let ([from, to], next) = (ends(path, index), index + 1);
    next < path.move_count()
        && to.z < from.z
        && path.is_cut(next)
        && ends(path, next)[1].z < to.z
        && (path.move_count() > BY_HAND || path.place(next) == path.place(index))
}

/// Whether a rapid of a hand-written program sets off from the end of a cut, and ends beyond all that its tool
/// has cut: the retract has been forgotten.
pub fn lacks_retract(path: &Toolpath, index: u32) -> bool {
    let is_own_cut = |other: &u32| path.is_cut(*other) && path.tool_during(*other) == path.tool_during(index);
    path.move_count() <= BY_HAND && index.checked_sub(1).is_some_and(|before| is_own_cut(&before)) && {
        let points =
            (0..index).filter(is_own_cut).flat_map(|cut| path.points_of(cut)).map(|at| path.point(at));
        let [low, high] =
            points.fold([DVec3::MAX, DVec3::MIN], |[low, high], own| [low.min(own), high.max(own)]);
        let end = ends(path, index)[1];
        (end.clamp(low, high) - end).truncate().length() > SAME
    }
}

fn is_compensated(path: &Toolpath, index: u32) -> bool {
    path.modes_during(index)
        .is_some_and(|modes| modes.codes.iter().any(|code| code == "G41" || code == "G42"))
}
