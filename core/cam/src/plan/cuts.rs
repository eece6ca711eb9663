//! Makes the cuts of a contour or a stroke.

use super::leads::{Leads, Scrap};
use super::nesting::Nest;
use super::ring::Ring;
use super::rounding::rounded;
use super::{Planner, Trail, kerf};
use crate::curves::{center, middle, vector};
use crate::work::Result;
use talas_cam_data::{
    Comp, Cut, CutKind, Direction, Flaw, LayerSettings, Lead, LeadKind, OffsetBy, Operation, Process, Spindle,
};
use talas_milling::area::{SLACK, chain};
use talas_milling::{Curve, Vector};

/// At a sharper corner, in radians, controls differ on the side to which it turns.
const HAIRPIN: f64 = 2.8;

#[derive(Default)]
struct Path {
    way_in: Vec<Curve>,
    contour: Vec<Curve>,
    way_out: Vec<Curve>,
    comp: Comp,
    /// From and till along the contour, in order.
    tabs: Vec<[f64; 2]>,
    /// The lead-in's length, if it is less than was asked for.
    shortened: Option<f64>,
}

pub struct Cutter<'a> {
    pub planner: &'a Planner<'a>,
    pub nest: &'a Nest,
    pub cuts: Vec<Cut>,
    pub part: u32,
    /// Where the last cut ended.
    pub position: Vector,
}

impl Cutter<'_> {
    /// On the line, with no leads.
    pub fn stroke(&mut self, trail: &Trail, is_reversed: bool) {
        let is_marked = self.planner.settings_of(trail.entity).operation == Operation::Mark;
        let curves = if is_reversed { chain::reversed(&trail.curves) } else { trail.curves.clone() };
        let kind = if is_marked { CutKind::Mark } else { CutKind::Open };
        self.add(trail.entity, kind, Path { contour: curves, ..Path::default() });
    }

    pub fn contour(&mut self, at: usize) -> Result<()> {
        let contour = &self.nest.contours[at];
        if !contour.pieces.is_empty() {
            contour.pieces.iter().for_each(|piece| self.stroke(piece, false));
            return Ok(());
        }
        let Some(kerf::Laps { laps, offset }) = kerf::laps(self.nest, at, self.planner)? else {
            self.stroke(&Trail { curves: contour.ring.curves.clone(), entity: contour.entity }, false);
            return Ok(());
        };
        let is_plain = laps.len() == 1 && offset == kerf::offset(self.planner.settings_of(contour.entity));
        laps.iter().try_for_each(|lap| self.lap(at, lap, offset, is_plain))
    }

    /// `is_plain` if it is the contour's only lap, and at its whole offset.
    fn lap(&mut self, at: usize, lap: &[Curve], offset: f64, is_plain: bool) -> Result<()> {
        let (planner, nest) = (self.planner, self.nest);
        let entity = nest.contours[at].entity;
        let (settings, is_mill) = (planner.settings_of(entity), planner.settings.process == Process::Mill);
        let kind = if chain::area(lap) > 0.0 { CutKind::Hole } else { CutKind::Outline };
        let runs_backwards = is_mill && settings.mill.spindle == Spindle::CounterClockwise;
        let side = if (settings.direction == Direction::Climb) != runs_backwards { 1.0 } else { -1.0 };
        let lap = &if side > 0.0 { lap.to_vec() } else { chain::reversed(lap) };
        let length = chain::length(lap);
        let overcut = settings.overcut.clamp(-length / 4.0, length / 2.0);
        // The kerf's round ends take from a bridge.
        let overcut = if overcut < 0.0 { (overcut - settings.kerf).max(-length / 2.0) } else { overcut };
        let scrap = Scrap { planner, nest, contour: at, lap, offset, side, overcut, is_compensated: false };
        let has_tabs = is_mill && kind == CutKind::Outline;
        let tabs =
            |contour: &[Curve], length| if has_tabs { tabs(contour, length, settings) } else { Vec::new() };
        let mut path = None;
        if settings.offset_by == OffsetBy::Control && offset > 0.0 {
            if is_plain {
                path = self.compensated(&Scrap { is_compensated: true, ..scrap }, settings, tabs)?;
            }
            if path.is_none() {
                planner.tell(Flaw::OffsetHere, lap[0].start, entity);
            }
        }
        let path = if let Some(path) = path {
            path
        } else {
            let Leads { start, way_in, way_out, shortened } =
                scrap.leads(settings.lead_in, settings.lead_out, self.position)?;
            let contour = around(lap, start, overcut);
            Path { tabs: tabs(&contour, length), way_in, contour, way_out, comp: Comp::Off, shortened }
        };
        self.add(entity, kind, path);
        Ok(())
    }

    /// The path for G41 or G42. None unless the control, which offsets block by block, would come to the same lap.
    fn compensated(
        &self,
        scrap: &Scrap,
        settings: &LayerSettings,
        tabs: impl Fn(&[Curve], f64) -> Vec<[f64; 2]>,
    ) -> Result<Option<Path>> {
        let (aside, drawn) = (scrap.side * scrap.offset, kerf::drawn(&self.nest.contours[scrap.contour]));
        let drawn = if scrap.side > 0.0 { drawn } else { chain::reversed(&drawn) };
        let lap = Ring::new(scrap.lap.to_vec());
        let is_reached = |curve: &Curve, at: Vector| {
            lap.distance(curve.beside(at, aside), SLACK, &self.planner.work).map(|distance| distance < SLACK)
        };
        for (curve, next) in drawn.iter().zip(drawn.iter().cycle().skip(1)) {
            let turn = curve.tangent(curve.end).angle_to(next.tangent(next.start));
            if turn.abs() > HAIRPIN || curve.curvature() * aside > 0.99 || !is_reached(curve, middle(curve))?
            {
                return Ok(None);
            }
        }
        let some = |lead: Lead| match lead.kind {
            LeadKind::None => Lead { kind: LeadKind::Line, length: settings.kerf.max(1.0) },
            _ => lead,
        };
        let leads = scrap.leads(some(settings.lead_in), some(settings.lead_out), self.position)?;
        // From the gate outwards. The line at the far end keeps that end, which the control does not offset.
        let moved = |way: &[Curve], aside: f64, gate: Vector| match *way {
            [arc, line] => {
                let arc = arc.parallel(-aside);
                Some(vec![arc, Curve::line(arc.end, line.end)])
            }
            [line] if center(&line).is_none() => Some(vec![Curve::line(gate, line.end)]),
            _ => None,
        };
        let (Some(arriving), Some(leaving)) = (leads.way_in.last(), leads.way_out.first()) else {
            return Ok(None);
        };
        let [start, end] = [arriving.end, leaving.start].map(|gate| chain::locate(&drawn, gate));
        let length = chain::length(&drawn);
        let overcut =
            (end - start - scrap.overcut + length / 2.0).rem_euclid(length) - length / 2.0 + scrap.overcut;
        let contour = around(&drawn, start, overcut);
        let (Some(first), Some(last)) = (contour.first(), contour.last()) else { return Ok(None) };
        // A gate on the arc round a corner is beside no curve of the drawing.
        let is_beside =
            |curve: &Curve, at: Vector, gate: Vector| curve.beside(at, aside).distance(gate) < SLACK;
        if !is_beside(first, first.start, arriving.end) || !is_beside(last, last.end, leaving.start) {
            return Ok(None);
        }
        let way_in = moved(&chain::reversed(&leads.way_in), -aside, first.start);
        let ways = way_in.zip(moved(&leads.way_out, aside, last.end));
        let tabs = tabs(&contour, length);
        // A tab's end makes a short block, which may lie too far in a corner for the tool.
        for along in tabs.as_flattened() {
            for curve in chain::part(&contour, along - 0.05, along + 0.05) {
                if !is_reached(&curve, curve.start)? || !is_reached(&curve, curve.end)? {
                    return Ok(None);
                }
            }
        }
        let (comp, shortened) = (if scrap.side > 0.0 { Comp::Left } else { Comp::Right }, leads.shortened);
        Ok(ways.map(|(way_in, way_out)| Path {
            way_in: chain::reversed(&way_in),
            contour,
            way_out,
            comp,
            tabs,
            shortened,
        }))
    }

    fn add(&mut self, entity: usize, kind: CutKind, path: Path) {
        let (planner, Path { way_in, contour, way_out, comp, tabs, shortened }) = (self.planner, path);
        if let Some((length, first)) = shortened.zip(contour.first()) {
            planner.tell(Flaw::LeadShortened { length }, first.start, entity);
        }
        let (settings, tolerance) = (planner.settings_of(entity), planner.settings.tolerance);
        let label = planner.drawing.entities[entity].label.clone();
        let mut cut =
            Cut { part: self.part, layer: planner.layer(entity), label, kind, comp, ..Cut::default() };
        let Some(first) = way_in.iter().chain(&contour).next() else { return };
        let mut position = super::rounding::on_grid(first.start);
        cut.lead_in = rounded(&way_in, &mut position, tolerance);
        let mut from = 0.0;
        for (at, till) in tabs.iter().flatten().copied().chain([f64::INFINITY]).enumerate() {
            let before = cut.contour.len();
            cut.contour.extend(rounded(&chain::part(&contour, from, till), &mut position, tolerance));
            cut.tabs.extend((before..cut.contour.len()).filter(|_| at % 2 == 1));
            from = till;
        }
        cut.lead_out = rounded(&way_out, &mut position, tolerance);
        cut.depths = vec![0.0];
        if planner.settings.process == Process::Mill {
            let (mill, whole) = (&settings.mill, |z: f64| (z * 1000.0).round() / 1000.0);
            let count = (mill.depth / mill.step_down - 1e-9).ceil().max(1.0);
            cut.depths =
                (1..=count as u32).map(|pass| whole(-mill.depth * f64::from(pass) / count)).collect();
            cut.tab_top = whole(mill.tab_height - mill.depth).min(0.0);
        }
        if cut.contour.is_empty() {
            planner.tell(Flaw::TooSmall, position, entity);
        } else {
            self.position = vector(cut.end());
            self.cuts.push(cut);
        }
    }
}

/// Once round from `start`, and `overcut` further.
fn around(lap: &[Curve], start: f64, overcut: f64) -> Vec<Curve> {
    let once = chain::round(lap, start, start);
    let more = chain::part(&once, 0.0, overcut);
    if overcut < 0.0 { chain::part(&once, 0.0, chain::length(lap) + overcut) } else { [once, more].concat() }
}

/// Where the tool stays up, along a contour of this length once round.
fn tabs(contour: &[Curve], length: f64, settings: &LayerSettings) -> Vec<[f64; 2]> {
    let width = settings.mill.tab_width + settings.kerf;
    let count = settings.mill.tabs.min(((length / (2.0 * width)) as u32).max(1));
    let (pitch, mut tabs) = (length / f64::from(count), Vec::new());
    let width = width.min(0.9 * pitch);
    for at in 0..count {
        // Each has a share of the contour to itself, and takes the place nearest its middle that has no corner.
        let (from, ideal) = (pitch * f64::from(at), (pitch - width) / 2.0);
        let (mut passed, mut best) = (0.0, None::<f64>);
        for curve in chain::part(contour, from, from + pitch) {
            let end = settings.kerf / 2.0 + 0.1;
            let (low, high) = (passed + end, passed + curve.length - width - end);
            // The leads would cut in behind a tab that is next to them.
            let (low, high) = (
                low.max(settings.lead_out.length - from),
                high.min(length - settings.lead_in.length - width - from),
            );
            let own = (low <= high).then(|| ideal.clamp(low, high));
            best = best
                .into_iter()
                .chain(own)
                .min_by(|one, other| (one - ideal).abs().total_cmp(&(other - ideal).abs()));
            passed += curve.length;
        }
        let start = from + best.unwrap_or(ideal);
        tabs.push([start, start + width]);
    }
    // An overcut must not take away the first of them.
    let again: Vec<_> = tabs.iter().map(|tab| tab.map(|along| along + length)).collect();
    [tabs, again].concat()
}
