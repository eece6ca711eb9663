//! A milled part: its view from above, sections, and tables of points and holes.

mod floors;
mod holes;
mod sections;
mod solid;
mod walls;

use crate::callouts::{MOST_POINTS, Namer};
use crate::fit::Fitter;
use crate::piece::{Arc, Piece, sorted};
use crate::rounding::Rounding;
use crate::sheet::{Ordinate, Sheet};
use glam::DVec2;
use holes::{Hole, MOST_HOLES};
use sections::Plane;
use solid::Solid;
use talas_task::drawing::{Contour, ContourKind, Drawing, Holes, Step, View, ViewKind};
use walls::{Run, Survey};

/// The most that the part takes of the paper: along X, Y and Z.
const ROOM: glam::DVec3 = glam::DVec3::new(470.0, 380.0, 300.0);
/// With more along one axis, only the table has the coordinates.
const MOST_ORDINATES: usize = 14;

/// `triangles` are a closed mesh, made on a grid of this `cell`.
pub fn milled(triangles: &[[[f32; 3]; 3]], cell: f64, inches: bool) -> Drawing {
    let slack = (0.05 * cell).clamp(0.008, 0.03);
    let rounding = Rounding { inches, doubt: slack.max(0.01), across: 1.0 };
    let solid =
        Solid::new(triangles, Fitter { rounding, slack, speck: cell, blemish: [4.0 * cell, 0.35 * cell] });
    let mut drawing = Drawing::default();
    if (solid.high - solid.low).min_element() <= 0.0 {
        return drawing;
    }
    let survey = Survey::of(&solid);
    let holes = holes::find(&solid, &survey.rings);
    let (runs, forms) = (tabled(&survey.runs), holes::by_form(&holes, cell));
    let planes = sections::planes(&solid, &runs, &forms);
    let scale = (ROOM / (solid.high - solid.low)).min_element();

    let mut sheet = Sheet::new(scale);
    paint(&mut sheet, &solid, &survey, &holes);
    mark_planes(&mut sheet, &solid, &planes);
    let levels: Vec<_> = survey.layers.iter().map(|layer| layer.top).collect();
    for (at, z) in floors::places(&solid, &levels, scale) {
        sheet.text("level", at, &format!("Z{}", rounding.text(z)));
    }
    let shown = |rounding: &Rounding, at: DVec2| at.to_array().map(|own| rounding.shown(own));
    let mut namer = Namer { rounding, shown, named: Vec::new() };
    for run in &runs {
        drawing
            .contours
            .push(Contour { kind: run.kind, points: namer.corners(&mut sheet, &run.pieces, 1.0) });
    }
    drawing.holes = name_holes(&mut sheet, &forms, &rounding);
    tell_radii(&mut sheet, &runs, &rounding);
    namer.named.extend(holes.iter().map(|hole| hole.centre));
    frame(&mut sheet, &solid, &namer.named);
    drawing.views.push(View { kind: ViewKind::Top, svg: sheet.finish() });

    drawing.partial = survey.partial
        || runs.len() < survey.runs.len()
        || holes.len() > MOST_HOLES
        || holes.iter().any(|hole| hole.steps.is_empty());
    for (plane, letter) in planes.iter().zip('A'..) {
        let (svg, is_whole) = sections::draw(&solid, *plane, &holes, scale);
        let kind = ViewKind::Section(letter, ['X', 'Y'][plane.0], rounding.shown(plane.1));
        drawing.views.push(View { kind, svg });
        drawing.partial |= !is_whole;
    }
    drawing
}

/// As many as the picture can name, the simplest first; then from the top down.
fn tabled(runs: &[Run]) -> Vec<Run> {
    let (mut room, all): (_, Vec<_>) = (MOST_POINTS, (0..runs.len()).collect());
    let mut kept = sorted(&all, |at| runs[*at].pieces.len() as f64);
    kept.retain(|at| room.checked_sub(runs[*at].pieces.len()).map(|left| room = left).is_some());
    let depth = |at: &usize| match runs[*at].kind {
        ContourKind::Wall(z) | ContourKind::Edge(z) => -z,
        _ => f64::MAX,
    };
    let in_order = sorted(&sorted(&kept, |at| *at as f64), depth);
    in_order.iter().map(|at| Run { kind: runs[*at].kind, pieces: runs[*at].pieces.clone() }).collect()
}

/// From below, so that each face hides what lies under it.
fn paint(sheet: &mut Sheet, solid: &Solid, survey: &Survey, holes: &[Hole]) {
    let count = survey.layers.len();
    // What shows through the lowest face is a hole's point or a slope, unless it is the air below.
    let bottom = solid.slice(2, solid.low.z + solid.fitter.speck.min((solid.high.z - solid.low.z) / 3.0));
    sheet.fill(&bottom.pieces().copied().collect::<Vec<_>>(), 1.0);
    for (at, layer) in survey.layers.iter().enumerate() {
        sheet.fill(
            &layer.face.pieces().copied().collect::<Vec<_>>(),
            (count - 1 - at) as f64 / count.max(3) as f64,
        );
        sheet.stroke("outline", &layer.lines[0]);
        sheet.stroke("edge", &layer.lines[1]);
    }
    for run in survey.runs.iter().filter(|run| matches!(run.kind, ContourKind::Beneath(_))) {
        sheet.stroke("beneath", &run.pieces);
    }
    for hole in holes {
        let (centre, radius) = (hole.centre, hole.radii[0]);
        for way in DVec2::AXES.map(|axis| axis * (radius + 4.0 / sheet.scale)) {
            sheet.line("centre", &[centre - way, centre + way]);
        }
        if hole.from_below {
            let from = centre + DVec2::X * radius;
            sheet.stroke(
                "beneath",
                &[Piece { from, to: from, arc: Some(Arc { centre, radius, clockwise: true }) }],
            );
        }
    }
    // A zero far off the part would leave it small.
    if DVec2::ZERO.clamp(solid.low.truncate(), solid.high.truncate()).length() * sheet.scale < 120.0 {
        sheet.zero();
    }
}

fn name_holes(sheet: &mut Sheet, forms: &[(Vec<Step>, Vec<Hole>)], rounding: &Rounding) -> Vec<Holes> {
    let mut numbers = 1..;
    let mut table = Vec::new();
    for (steps, form) in forms {
        let mut places = Vec::new();
        for (hole, number) in form.iter().zip(&mut numbers) {
            let (name, away) = (format!("H{number}"), DVec2::ONE.normalize());
            sheet.name(hole.centre + away * hole.radii[0], away, &name, false);
            places.push((name, hole.centre.to_array().map(|own| rounding.shown(own))));
        }
        table.push(Holes { steps: steps.clone(), from_below: form[0].from_below, places });
    }
    for (steps, form) in forms {
        let bores = steps.iter().filter_map(|step| match step {
            Step::Bore { diameter, .. } | Step::Through { diameter } => Some(format!("Ø{diameter}")),
            _ => None,
        });
        let (text, away) = (bores.collect::<Vec<_>>().join(" / "), DVec2::new(-0.6, -0.8));
        let count = if form.len() > 1 { format!("{}× ", form.len()) } else { String::new() };
        if !text.is_empty() {
            sheet.callout(form[0].centre + away * form[0].radii[0], away, &(count + &text));
        }
    }
    table
}

/// Each radius of a contour once.
fn tell_radii(sheet: &mut Sheet, runs: &[Run], rounding: &Rounding) {
    let mut told = Vec::new();
    for run in runs {
        for (piece, arc) in run.pieces.iter().filter_map(|piece| Some((piece, piece.arc?))) {
            let (sign, size, share) =
                if piece.circle().is_some() { ('Ø', 2.0, 0.375) } else { ('R', 1.0, 0.5) };
            let text = format!("{sign}{}", rounding.text(size * arc.radius));
            if !told.contains(&(run.kind, text.clone())) {
                sheet.callout(piece.at(share), piece.normal(share), &text);
                told.push((run.kind, text));
            }
        }
    }
}

fn mark_planes(sheet: &mut Sheet, solid: &Solid, planes: &[Plane]) {
    let paper = 1.0 / sheet.scale;
    let [low, high] = [solid.low.truncate(), solid.high.truncate()];
    for (&(axis, value), letter) in planes.iter().zip('A'..) {
        let (along, looking) = (DVec2::AXES[1 - axis], if axis == 1 { DVec2::Y } else { -DVec2::X });
        let ends = [(low, -1.0), (high, 1.0)]
            .map(|(corner, out)| (corner * along + DVec2::AXES[axis] * value, along * out * paper));
        sheet.line("centre", &ends.map(|(end, out)| end + out * 22.0));
        for (end, out) in ends {
            let (foot, tip) = (end + out * 34.0, end + out * 34.0 + looking * 18.0 * paper);
            sheet.line("outline", &[end + out * 22.0, foot, foot.lerp(tip, 0.6)]);
            sheet.arrow(tip, looking);
            sheet.text("plane", foot.midpoint(tip) + out * 12.0, &letter.to_string());
        }
    }
}

/// The coordinates of `points`, and the overall sizes.
fn frame(sheet: &mut Sheet, solid: &Solid, points: &[DVec2]) {
    let (rounding, low, high) = (solid.fitter.rounding, solid.low.truncate(), solid.high.truncate());
    for (axis, letter) in ["X", "Y"].into_iter().enumerate() {
        let ordinate = |from: &DVec2| Ordinate { from: *from, text: rounding.text(from[axis]) };
        let mut ordinates = sorted(&points.iter().map(ordinate).collect::<Vec<_>>(), |own| own.from[axis]);
        let distinct = ordinates.windows(2).filter(|pair| pair[0].text != pair[1].text).count();
        if distinct >= MOST_ORDINATES {
            ordinates.clear();
        }
        let zero = Some(DVec2::ZERO).filter(|_| low[axis] < 0.0 && high[axis] > 0.0);
        let far = low + DVec2::AXES[axis] * (high - low);
        ordinates.extend([low, far].iter().chain(&zero).map(ordinate));
        sheet.ordinates(axis, letter, &ordinates);
    }
    for axis in 0..2 {
        sheet.overall(axis, [low, high], &rounding.text(high[axis] - low[axis]));
    }
}
