//! Guesses the bar from the cuts.

use super::survey::{Leg, SAME, Survey, Work};
use super::tools::{bore_radius, rounded};
use crate::{Toolpath, find_tool};
use talas_machine::{Billet, Dialect, Insert, Tool};

/// For a program that cuts nothing.
const PLAIN_RADIUS: f64 = 20.0;
const PLAIN_DEPTH: f64 = 40.0;
/// What the Compact 5's exercises are turned from.
const TRAINER_RADIUS: f64 = 11.0;
/// A cut begins and ends about this far outside the bar.
const CLEARANCE: f64 = 1.0;
/// The least and the most that the first pass along the bar takes.
const FIRST_PASS: [f64; 2] = [0.25, 5.0];
const FACE_STOCK: f64 = 0.5;
/// Between the last cut and the jaws.
const JAW_GAP: f64 = 8.0;

pub fn fit_bar(path: &Toolpath, tools: &[Tool]) -> Billet {
    let survey = Survey::new(path);
    let is_trainer = path.lathe == Some(Dialect::Compact5);
    let fitted = || (2.0 * radius(&survey, tools, is_trainer) - SAME).ceil();
    let diameter = path.bar_beside.map_or_else(fitted, rounded);
    let cuts = survey.legs.iter().filter(|leg| leg.feeds);
    let deepest = cuts.map(Leg::lowest).reduce(f64::min).unwrap_or(-PLAIN_DEPTH).min(survey.face - JAW_GAP);
    let face = rounded(survey.first_facing.map_or(survey.face, |level| level + FACE_STOCK));
    let face = if path.bar_beside.is_some() { 0.0 } else { face };
    let length = ((face - deepest + JAW_GAP + Billet::usual_grip(diameter)) / 5.0).ceil() * 5.0;
    let is_drilled = survey.cuts(Work::Drilling).next().is_some();
    let bore = bore_radius(&survey).filter(|_| !is_drilled).map_or(0.0, |radius| 2.0 * radius);
    Billet { diameter, bore, length, face }
}

/// The Z and the radius within which the real bar has material if the fitted one has: it is no thinner than its cuts.
pub fn certain_bar(path: &Toolpath, fitted: &Billet) -> [f64; 2] {
    let survey = Survey::new(path);
    let along = survey.cuts(Work::Outside).filter(|leg| leg.run().x < -0.5 * leg.run().y.abs());
    let turned = along.map(|leg| leg.radii()[0]).reduce(f64::max);
    let radius = match turned {
        _ if path.bar_beside.is_some() || survey.legs.iter().all(|leg| !leg.feeds) => fitted.diameter / 2.0,
        Some(turned) => turned,
        None if survey.cuts(Work::Inside).next().is_some() => 0.0,
        None => fitted.diameter / 2.0 - FIRST_PASS[1],
    };
    [survey.face.min(fitted.face), radius]
}

fn radius(survey: &Survey, tools: &[Tool], is_trainer: bool) -> f64 {
    let is_blade =
        |leg: &Leg| matches!(find_tool(tools, leg.tool).turning.insert, Some(Insert::Blade { .. }));
    let along =
        survey.cuts(Work::Outside).filter(|leg| leg.run().x < -0.5 * leg.run().y.abs() && !is_blade(leg));
    let turned =
        along.map(|leg| leg.radii()[1] + if leg.is_axial() && !is_trainer { FIRST_PASS[0] } else { 0.0 });
    let turned = turned.reduce(f64::max);
    let across = survey.legs.iter().filter(|leg| leg.feeds && leg.is_radial());
    let entered =
        across.map(|leg| leg.radii()[1] - CLEARANCE).reduce(f64::max).filter(|radius| *radius > 0.0);
    let outside = match (turned, entered) {
        _ if is_trainer => Some(turned.unwrap_or(0.0).max(TRAINER_RADIUS)),
        (Some(turned), Some(entered)) => Some(entered.clamp(turned, turned + FIRST_PASS[1])),
        _ => turned.map(|turned| turned + FIRST_PASS[0]).or(entered),
    };
    let hollows = survey.cuts(Work::Inside).chain(survey.cuts(Work::FaceGroove)).map(|leg| leg.radii()[1]);
    let drills = tools.iter().filter(|tool| tool.is_drill()).filter_map(|tool| tool.radius);
    match (outside, hollows.chain(drills).reduce(f64::max)) {
        (Some(outside), Some(hollow)) => outside.max(hollow + CLEARANCE),
        (None, Some(hollow)) => (1.2 * hollow).max(hollow + 2.0 * FIRST_PASS[1]),
        (outside, None) => outside.unwrap_or(PLAIN_RADIUS),
    }
}
