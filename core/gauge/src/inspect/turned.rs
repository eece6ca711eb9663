//! What kind of surface a point of a turned part lies on. Points are `(Z, radius)`.

use super::circle::{Dot, Search};
use crate::turned::foot;
use crate::{Outline, Thread};
use glam::{DVec2, DVec3};
use talas_findings::{Feature, Form};
use talas_stock::turning::Turned;

/// An edge whose ends differ by less than this along an axis is square to it.
const SQUARE: f64 = 0.0008;
/// The chords of an arc of R200 are shorter than this.
const LONGEST_CHORD: f64 = 1.5;
const ROUNDNESS: f64 = 0.001;

fn outward([from, to]: [DVec2; 2]) -> DVec2 {
    -(to - from).perp().normalize_or_zero()
}

/// `point` is as the part is drawn.
pub fn feature(bar: &Turned, point: DVec3) -> Option<Feature> {
    let pieces = bar.profiles().into_iter().filter_map(|profile| {
        let (outline, across) = (Outline::of(&profile), point.truncate() + DVec2::X * profile.fall);
        let own = DVec2::new(point.z, across.length());
        let gap = |edge: &[DVec2; 2]| foot(*edge, own).distance(own);
        let edge = outline.edges().min_by(|one, other| gap(one).total_cmp(&gap(other)))?;
        Some((gap(&edge), edge, own, across.normalize_or(DVec2::X), outline, profile.fall))
    });
    let (gap, edge, own, out, outline, fall) = pieces.min_by(|one, other| one.0.total_cmp(&other.0))?;
    let mut threads = outline.threads.iter().flatten();
    let thread = threads.find_map(|thread| thread_form(thread, &outline, own, gap));
    let (own, normal) = (foot(edge, own), outward(edge));
    let form = thread.or_else(|| arc(&outline, edge)).unwrap_or_else(|| straight(&outline, edge, own, fall));
    let point = (out * own.y - DVec2::X * fall).extend(own.x);
    Some(Feature { point: point.into(), fall, normal: (out * normal.y).extend(normal.x).into(), form })
}

/// If the point is between its root and its crest, or no further from them than from any other surface.
fn thread_form(thread: &Thread, outline: &Outline, point: DVec2, gap: f64) -> Option<Form> {
    let ([low, high], root) = (thread.span(), thread.root(point.x));
    let crest = outline.surface_from(DVec2::new(point.x, root), thread.is_inside())?;
    let (minor, major) = (root.min(crest), root.max(crest));
    let is_on_it =
        (low..=high).contains(&point.x) && (point.y - point.y.clamp(minor, major)).abs() <= gap + 1e-6;
    is_on_it.then(|| Form::Thread {
        pitch: thread.pitch(),
        starts: thread.starts(),
        right_hand: thread.lead() > 0.0,
        major: 2.0 * major,
        minor: 2.0 * minor,
        length: high - low,
    })
}

fn arc(outline: &Outline, edge: [DVec2; 2]) -> Option<Form> {
    let is_chord = |[from, to]: &[DVec2; 2]| from.distance(*to) < LONGEST_CHORD;
    let dot = |edge: [DVec2; 2]| -> Dot { (edge[0].lerp(edge[1], 0.2), outward(edge)) };
    let dots: Vec<_> = outline.edges().filter(is_chord).map(dot).collect();
    let gap = 4.0 * edge[0].distance(edge[1]);
    let circle = is_chord(&edge)
        .then(|| Search { dots: &dots, start: dot(edge), gap, error: ROUNDNESS }.circle())??;
    Some(Form::Arc { radius: circle.radius, hollow: circle.hollow })
}

fn straight(outline: &Outline, edge @ [from, to]: [DVec2; 2], point: DVec2, fall: f64) -> Form {
    let (run, normal) = ((to - from).abs(), outward(edge));
    // The faces that a line along Z meets, from a point that way.
    let faces = |radius: f64, way: f64| {
        let across = outline.edges().filter(move |[from, to]| (from.y <= radius) != (to.y <= radius));
        let met = across.map(move |[from, to]| {
            (way * (from.lerp(to, (radius - from.y) / (to.y - from.y)).x - point.x), from.x - to.x)
        });
        met.filter(|(distance, _)| *distance > SQUARE).min_by(|one, other| one.0.total_cmp(&other.0))
    };
    if run.y < SQUARE && run.x > run.y {
        let (centre, hollow) = ([-fall, 0.0, point.x], normal.y < 0.0);
        let through = hollow && [1.0, -1.0].iter().all(|way| faces(1e-6, *way).is_none());
        Form::Round {
            axis: 2,
            centre,
            diameter: 2.0 * point.y,
            hollow,
            degrees: 360.0,
            length: run.x,
            through,
        }
    } else if run.x < SQUARE {
        let opposite = |way: f64| {
            faces(point.y, way).filter(|(_, lean)| lean.abs() < SQUARE).map(|(distance, _)| distance)
        };
        let (depth, way) = (Some(outline.bounds()[1].x - point.x), normal.x.signum());
        Form::Flat { depth, thickness: opposite(-way), gap: opposite(way) }
    } else {
        let ends = if from.x > to.x { [from.y, to.y] } else { [to.y, from.y] };
        Form::Taper {
            degrees: libm::atan2(run.y, run.x).to_degrees(),
            ends: ends.map(|radius| 2.0 * radius),
            length: run.x,
        }
    }
}
