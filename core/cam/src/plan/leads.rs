//! Finds where a lap is begun, and the ways onto it and off it through the scrap.

use super::Planner;
use super::nesting::Nest;
use super::ring::circle;
use crate::curves::{extent, grown, meetings, spot};
use crate::work::{Result, Work};
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};
use talas_cam_data::{Lead, LeadKind};
use talas_milling::area::{SLACK, chain};
use talas_milling::{Curve, Vector};

/// The shares of a lead's length that are tried, each at every place before the next.
const SHARES: [f64; 6] = [1.0, 0.7, 0.5, 0.35, 0.2, 0.1];
const SHORTEST: f64 = 0.05;
/// How many places are tried that are spread round the lap, and how many of its longest curves.
const SPREAD: usize = 16;
const LONGEST: usize = 8;
/// A lead's far end is at least this share of its length from every kerf, for the crater of the pierce.
const CRATER: f64 = 0.45;

pub struct Leads {
    /// Along the lap.
    pub start: f64,
    pub way_in: Vec<Curve>,
    pub way_out: Vec<Curve>,
    /// The lead-in's length, if it is less than was asked for.
    pub shortened: Option<f64>,
}

pub struct Scrap<'a> {
    pub planner: &'a Planner<'a>,
    pub nest: &'a Nest,
    pub contour: usize,
    pub lap: &'a [Curve],
    /// Of the lap from its contour.
    pub offset: f64,
    /// 1 if the scrap is on the lap's left, and -1 if it is on its right.
    pub side: f64,
    pub overcut: f64,
    /// The control offsets the path, so each lead needs a line at its far end.
    pub is_compensated: bool,
}

/// A point of the lap, and the way that the lap goes there.
#[derive(Clone, Copy)]
struct Gate {
    point: Vector,
    heading: Vector,
}

impl Scrap<'_> {
    /// At the place nearest `from` that has room for the longest lead-in.
    pub fn leads(&self, lead_in: Lead, lead_out: Lead, from: Vector) -> Result<Leads> {
        // An arc would run alongside a bridge and cut it off, and so might a lead-out that the control does not need.
        let [lead_in, lead_out] = [lead_in, lead_out].map(|lead| match lead.kind {
            LeadKind::Arc if self.overcut < 0.0 => Lead { kind: LeadKind::Line, ..lead },
            _ => lead,
        });
        let is_wanted = lead_in.kind != LeadKind::None && lead_in.length >= SHORTEST;
        let mut places = if is_wanted { self.places(lead_in.length) } else { self.corners() };
        places.sort_by(|one, other| one.1.point.distance(from).total_cmp(&other.1.point.distance(from)));
        let mut leads =
            Leads { start: places[0].0, way_in: Vec::new(), way_out: Vec::new(), shortened: None };
        if is_wanted {
            leads.shortened = Some(0.0);
            'sizes: for size in sizes(lead_in) {
                for (start, gate) in &places {
                    let (way, clearance, is_whole) = match self.way_from_centre(*gate, lead_in.kind, size) {
                        Some((way, radius)) => (way, radius, true),
                        None => (self.way(*gate, lead_in.kind, size, false), size, false),
                    };
                    if self.is_clear(&way, clearance)? {
                        let shortened = (size < lead_in.length && !is_whole).then_some(size);
                        leads = Leads { start: *start, way_in: chain::reversed(&way), shortened, ..leads };
                        break 'sizes;
                    }
                }
            }
        }
        let gate = self.gate((leads.start + self.overcut).rem_euclid(chain::length(self.lap)));
        let leaves = lead_out.kind != LeadKind::None && (self.overcut >= 0.0 || self.is_compensated);
        for size in sizes(lead_out).filter(|_| leaves) {
            let way = self.way(gate, lead_out.kind, size, true);
            if self.is_clear(&way, size)? {
                leads.way_out = way;
                break;
            }
        }
        Ok(leads)
    }

    fn gate(&self, mut along: f64) -> Gate {
        let mut curves = self.lap;
        while curves.len() > 1 && along > curves[0].length {
            (along, curves) = (along - curves[0].length, &curves[1..]);
        }
        gate_on(&curves[0], along)
    }

    /// Each curve with the length of the lap before it.
    fn curves(&self) -> impl Iterator<Item = (f64, &Curve)> {
        self.lap
            .iter()
            .scan(0.0, |passed, curve| Some((std::mem::replace(passed, *passed + curve.length), curve)))
    }

    /// Without a lead-in, a start leaves the least mark where two curves meet.
    fn corners(&self) -> Vec<(f64, Gate)> {
        self.curves().map(|(passed, curve)| (passed, gate_on(curve, 0.0))).collect()
    }

    /// Places away from the corners.
    fn places(&self, size: f64) -> Vec<(f64, Gate)> {
        let step = chain::length(self.lap) / SPREAD as f64;
        if circle(self.lap).is_some() {
            return (0..SPREAD).map(|at| step * at as f64).map(|along| (along, self.gate(along))).collect();
        }
        let goes_round_corner = |curve: &Curve| curve.curvature() * self.side * (self.offset + SLACK) < -1.0;
        let mut curves: Vec<_> = self.curves().collect();
        if !self.lap.iter().all(goes_round_corner) {
            curves.retain(|(_, curve)| !goes_round_corner(curve));
        }
        let on = |(passed, curve): (f64, &Curve), along: f64| {
            let end = (size + self.overcut.abs()).min(curve.length / 2.0);
            let along = along.clamp(end, curve.length - end);
            (passed + along, gate_on(curve, along))
        };
        let spread = (0..SPREAD).map(|at| step * at as f64).map(|along| {
            let own = curves[curves.partition_point(|own| own.0 <= along).saturating_sub(1)];
            on(own, along - own.0)
        });
        let mut places: Vec<_> = spread.collect();
        places.dedup_by(|one, other| one.0 == other.0);
        curves.sort_by(|one, other| other.1.length.total_cmp(&one.1.length));
        places.extend(curves.iter().take(LONGEST).map(|own| on(*own, own.1.length / 2.0)));
        places
    }

    /// From the gate into the scrap: forwards for a lead-out, and backwards for a lead-in.
    fn way(&self, Gate { point, heading }: Gate, kind: LeadKind, size: f64, is_out: bool) -> Vec<Curve> {
        let inner = point + heading.left() * (self.side * size);
        if kind == LeadKind::Arc {
            let arc = Curve::arc(point, inner, self.side * if is_out { FRAC_PI_2 } else { -FRAC_PI_2 });
            [arc].into_iter().chain(self.is_compensated.then(|| Curve::line(arc.end, inner))).collect()
        } else if is_out && !self.is_compensated {
            // Square to the lap it would run back along the kerf of the lead-in.
            vec![Curve::line(point, point + heading.turned(self.side * FRAC_PI_4) * size)]
        } else {
            vec![Curve::line(point, inner)]
        }
    }

    /// A small round hole is pierced at its centre. With the way there comes its radius.
    fn way_from_centre(&self, gate: Gate, kind: LeadKind, size: f64) -> Option<(Vec<Curve>, f64)> {
        let (center, radius) = circle(self.lap).filter(|_| self.lap[0].curvature() * self.side > 0.0)?;
        let way = match kind {
            LeadKind::Arc if radius > 2.0 * size => return None,
            LeadKind::Arc if !self.is_compensated => {
                Curve::arc(gate.point, (gate.point + center) * 0.5, -self.side * PI)
            }
            LeadKind::Line if radius > size => return None,
            _ => Curve::line(gate.point, center),
        };
        Some((vec![way], radius))
    }

    /// Whether a way from the lap stays in the scrap, with its kerf clear of all parts.
    fn is_clear(&self, way: &[Curve], size: f64) -> Result<bool> {
        let (work, own) = (&self.planner.work, &self.nest.contours[self.contour]);
        let (gate, far) = (way[0].start, way[way.len() - 1].end);
        let crater = self.offset + CRATER * size;
        if own.ring.distance(far, crater, work)? < crater || own.ring.contains(far, work)? != own.is_hole {
            return Ok(false);
        }
        for curve in way {
            if self.offset > 0.0 && own.ring.near(curve, self.offset - SLACK, work)?.is_some() {
                return Ok(false);
            }
            for wall in own.ring.within(extent(curve), work)?.filter(|_| self.offset <= SLACK) {
                work.spend(Work::PAIR)?;
                if meetings(curve, wall).any(|at| at.distance(gate) > 5.0 * SLACK) {
                    return Ok(false);
                }
            }
        }
        let reach = way.iter().map(extent).fold(spot(far), talas_cam_data::Extent::join);
        for at in self.nest.near(grown(reach, crater + 2.0 * self.offset), work)? {
            let other = &self.nest.contours[at];
            let is_twin = (own.is_twin && own.parent == Some(at))
                || (other.is_twin && other.parent == Some(self.contour));
            if at == self.contour || is_twin {
                continue;
            }
            // The pierce keeps off the kerf of a contour that borders on the same scrap.
            let (hole, outline) = if own.is_hole { (self.contour, other) } else { (at, own) };
            let shares_scrap =
                if own.is_hole == other.is_hole { !own.is_hole } else { outline.parent == Some(hole) };
            let clearance = crater + 2.0 * self.offset;
            if shares_scrap && other.ring.distance(far, clearance, work)? < clearance {
                return Ok(false);
            }
            // Where parts overlap, a lap runs through the other.
            if shares_scrap
                && !other.is_hole
                && other.parent == own.parent
                && other.ring.contains(far, work)?
            {
                return Ok(false);
            }
            for curve in way {
                if other.ring.near(curve, self.offset + SLACK, work)?.is_some() {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

fn gate_on(curve: &Curve, along: f64) -> Gate {
    let point = curve.point(along);
    Gate { point, heading: curve.tangent(point) }
}

fn sizes(lead: Lead) -> impl Iterator<Item = f64> {
    SHARES.into_iter().map(move |share| share * lead.length).filter(|size| *size >= SHORTEST)
}
