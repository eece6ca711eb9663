//! A turned part as a half section: cut open above the centre line, and seen from outside below it.

use crate::callouts::{MOST_POINTS, Namer, slope};
use crate::fit::{Fitter, apex};
use crate::piece::{Piece, bounds, least, polygon};
use crate::rounding::Rounding;
use crate::sheet::{Ordinate, Sheet};
use glam::DVec2;
use talas_task::drawing::{Contour, ContourKind, Drawing, Thread, View, ViewKind};

/// The most that the part takes of the paper.
const ROOM: DVec2 = DVec2::new(620.0, 380.0);
const BELOW: DVec2 = DVec2::new(1.0, -1.0);

/// A thread as it was cut. Points are `[Z, radius]`.
#[derive(Clone, Copy, Debug)]
pub struct Helix {
    /// Where the tool's tip begins and ends its deepest pass, in the air too.
    pub root: [[f64; 2]; 2],
    /// Along Z in one turn.
    pub lead: f64,
    pub starts: u32,
    pub inside: bool,
    pub left_hand: bool,
    /// Between the flanks, in degrees.
    pub angle: f64,
}

/// `section` is the loops of `[Z, radius]` around the material, counter-clockwise and without threads.
/// `noses` are the radii of the tools. A nick that is well within the tolerance is not drawn.
pub fn turned(
    section: &[Vec<[f64; 2]>],
    threads: &[Helix],
    noses: &[f64],
    tolerance: f64,
    inches: bool,
) -> Drawing {
    let rounding = Rounding { inches, doubt: 0.006, across: 2.0 };
    let fitter = Fitter { rounding, slack: 0.004, speck: 0.06, blemish: [1.0, (0.66 * tolerance).min(0.08)] };
    let fit =
        |own: &Vec<[f64; 2]>| fitter.fit(&own.iter().map(|point| DVec2::from(*point)).collect::<Vec<_>>());
    let mut drawing = Drawing::default();
    let around = |pieces: &Vec<Piece>| -pieces.iter().map(Piece::length).sum::<f64>();
    let Some(mut pieces) = least(section.iter().map(fit), around).filter(|own| !own.is_empty()) else {
        return drawing;
    };
    drawing.noses = sharpen(&mut pieces, noses, &rounding);
    let [outside, inside] = sides_of(&pieces);
    let [low, high] = bounds(polygon(&pieces));
    let low = low.with_y(-high.y);
    let mut sheet = Sheet::new((ROOM / (high - low)).min_element());
    let margin = 12.0 / sheet.scale;

    outline(&mut sheet, &pieces, &outside);
    sheet.line("centre", &[DVec2::new(low.x - margin, 0.0), DVec2::new(high.x + margin, 0.0)]);
    sheet.zero();
    for helix in threads.iter().take(8) {
        drawing.threads.extend(thread(
            &mut sheet,
            helix,
            if helix.inside { &inside } else { &outside },
            &rounding,
        ));
    }
    drawing.partial = outside.len() + inside.len() > MOST_POINTS;
    let mut ordinates = vec![DVec2::new(low.x, 0.0), DVec2::new(high.x, 0.0)];
    if drawing.partial {
        sheet.overall(1, [low, high], &format!("Ø{}", rounding.text(2.0 * high.y)));
    } else {
        diameters(&mut sheet, &outside, &inside, &rounding);
        let shown = |rounding: &Rounding, at: DVec2| [rounding.shown(2.0 * at.y), rounding.shown(at.x)];
        let mut namer = Namer { rounding, shown, named: Vec::new() };
        for (kind, side, out) in [(ContourKind::Outside, &outside, 1.0), (ContourKind::Inside, &inside, -1.0)]
        {
            let points = namer.corners(&mut sheet, side, out);
            drawing.contours.extend((!points.is_empty()).then_some(Contour { kind, points }));
        }
        // The outside's go below the centre line, where no points are named.
        let surfaces = outside.iter().map(|piece| piece.mapped(BELOW).reversed());
        for piece in surfaces.chain(inside.iter().map(Piece::reversed)) {
            surface_name(&piece, &rounding)
                .inspect(|text| sheet.callout(piece.at(0.5), piece.normal(0.5), text));
        }
        ordinates
            .extend(outside.iter().map(|piece| piece.to * BELOW).chain(inside.iter().map(|piece| piece.to)));
    }
    let ordinates: Vec<_> =
        ordinates.iter().map(|from| Ordinate { from: *from, text: rounding.text(from.x) }).collect();
    sheet.ordinates(0, "Z", &ordinates);
    sheet.overall(0, [low, high], &rounding.text(high.x - low.x));
    drawing.views.push(View { kind: ViewKind::HalfSection, svg: sheet.finish() });
    drawing
}

/// A drill's point is known by its whole angle.
fn surface_name(piece: &Piece, rounding: &Rounding) -> Option<String> {
    let run = (piece.to - piece.from).abs();
    let is_point = piece.arc.is_none() && run.min_element() > 0.0 && piece.from.y == 0.0 && piece.to.y > 0.0;
    if is_point {
        Some(format!("{}°", (2.0 * run.to_angle().to_degrees()).round()))
    } else {
        slope(piece, rounding)
    }
}

/// An inside corner that only has a tool's nose is drawn as the corner that the program goes to.
fn sharpen(pieces: &mut Vec<Piece>, noses: &[f64], rounding: &Rounding) -> Vec<f64> {
    let mut found = Vec::new();
    for at in (0..pieces.len()).rev() {
        let [before, after] = [at + pieces.len() - 1, at + 1].map(|other| other % pieces.len());
        let arc = pieces[at].arc.filter(|arc| arc.clockwise && pieces[at].sweep() < 2.5);
        // The less of a small arc there is, the less its radius is known.
        let slack = 0.08 + (0.15 / pieces[at].sweep().powi(2)).min(0.7);
        let nose = arc.and_then(|arc| {
            least(noses, |nose| (arc.radius / **nose - 1.0).abs())
                .filter(|nose| (arc.radius / **nose - 1.0).abs() < slack)
        });
        if let Some((nose, corner)) = nose.zip(apex(&pieces[before], &pieces[after]))
            && pieces[at].distance(corner) < 3.0 * nose
        {
            (pieces[before].to, pieces[after].from) = (rounding.point(corner), rounding.point(corner));
            let is_sure = pieces.remove(at).sweep() > 1.0;
            found.extend(Some(rounding.exact(*nose)).filter(|nose| is_sure && !found.contains(nose)));
        }
    }
    found
}

/// The outside and the bore, each from the face towards the chuck.
fn sides_of(pieces: &[Piece]) -> [Vec<Piece>; 2] {
    let start = least(0..pieces.len(), |at| 1e-6 * pieces[*at].from.y - pieces[*at].from.x).unwrap_or(0);
    let back = pieces.iter().map(|piece| piece.from.x).fold(f64::MAX, f64::min);
    let round = [&pieces[start..], &pieces[..start]].concat();
    let outside = round.iter().copied().take_while(|piece| piece.from.x > back);
    let inside =
        round.iter().rev().map(Piece::reversed).take_while(|piece| piece.from.x > back && piece.from.y > 0.0);
    [outside.collect(), inside.collect()]
}

fn outline(sheet: &mut Sheet, pieces: &[Piece], outside: &[Piece]) {
    let line = |from, to| Piece { from, to, arc: None };
    let mut seen: Vec<_> = outside.iter().map(|piece| piece.mapped(BELOW)).collect();
    if let Some((from, to)) = seen.first().zip(seen.last()).map(|(first, last)| (first.from, last.to)) {
        seen.insert(0, line(from.with_y(0.0), from));
        seen.push(line(to, to.with_y(0.0)));
    }
    sheet.fill(&seen, 0.0);
    sheet.fill(pieces, 0.0);
    sheet.hatch(&[pieces.to_vec()]);
    // Each sharp corner is a ring around the part.
    let corners = outside.windows(2).filter(|pair| pair[0].normal(1.0).dot(pair[1].normal(0.0)) < 0.995);
    let rings: Vec<_> = corners.map(|pair| line(pair[0].to * BELOW, pair[0].to.with_y(0.0))).collect();
    let bore = pieces.iter().filter(|piece| piece.normal(0.5).y < -0.01 && piece.from.y + piece.to.y > 0.0);
    let bore: Vec<_> =
        bore.flat_map(|piece| [piece.from, piece.to]).map(|at| line(at, at.with_y(0.0))).collect();
    let cut: Vec<_> = pieces.iter().copied().filter(|piece| !piece.keeps(1) || piece.from.y > 0.0).collect();
    sheet.stroke("edge", &[rings, bore].concat());
    sheet.stroke("outline", &[seen, cut].concat());
}

fn diameters(sheet: &mut Sheet, outside: &[Piece], inside: &[Piece], rounding: &Rounding) {
    let mut taken: Vec<f64> = Vec::new();
    for (piece, is_outside) in
        outside.iter().map(|own| (own, true)).chain(inside.iter().map(|own| (own, false)))
    {
        if !piece.keeps(1) || piece.length() * sheet.scale < 6.0 {
            continue;
        }
        let crowding =
            |at: &DVec2| taken.iter().filter(|z| (*z - at.x).abs() * sheet.scale < 22.0).count() as f64;
        let Some(top) = least([0.5, 0.3, 0.7, 0.15, 0.85].map(|share| piece.at(share)), crowding) else {
            continue;
        };
        taken.push(top.x);
        let text = format!("Ø{}", rounding.text(2.0 * top.y));
        // A bore shows on one side only, so its line ends just past the centre.
        let (bottom, shares) =
            if is_outside { (-top.y, [0.25, 0.35, 0.15]) } else { (-0.2 * top.y, [0.55, 0.4, 0.7]) };
        sheet.dimension([top.with_y(bottom), top], [is_outside, true], &shares, &text);
    }
}

/// As far as it runs in the material.
fn thread(sheet: &mut Sheet, helix: &Helix, surface: &[Piece], rounding: &Rounding) -> Option<Thread> {
    let [start, end] = helix.root.map(DVec2::from);
    let (side, pitch) = (if helix.inside { -1.0 } else { 1.0 }, helix.lead / f64::from(helix.starts));
    let root = |z: f64| start.lerp(end, (z - start.x) / (end.x - start.x));
    let within = |z: f64| z.clamp(start.x.min(end.x), start.x.max(end.x));
    let is_cut = |piece: &&Piece| {
        let has_length = (within(piece.from.x) - within(piece.to.x)).abs() > 1e-3;
        has_length && [piece.from, piece.to].iter().any(|at| side * (at.y - root(within(at.x)).y) > 0.0)
    };
    let crest =
        least(surface.iter().filter(is_cut), |piece| -(within(piece.from.x) - within(piece.to.x)).abs())?;
    let [low, high] = bounds(surface.iter().filter(is_cut).flat_map(|piece| [piece.from, piece.to]));
    // One that comes out into the air is drawn to the end of its surface, chamfer and all.
    let is_open = |z: f64| {
        let mut corners = surface.iter().flat_map(|piece| [piece.from, piece.to]);
        (z - within(z)).abs() < pitch && corners.any(|at| at.x == z && side * (at.y - root(z).y) <= 0.0)
    };
    let ends = [high.x, low.x].map(|z| root(if is_open(z) { z } else { within(z) }));
    let size = 2.0 * if helix.inside { ends[0].y } else { crest.from.y };
    let is_metric = (helix.angle - 60.0).abs() < 0.5 && !rounding.inches && (start.y - end.y).abs() < 0.01;
    // A metric thread's crest is turned a little under its size.
    let is_sized = is_metric && (size - size.round()).abs() < 0.15 * pitch;
    let name = if is_sized { format!("M{}", size.round()) } else { format!("Ø{}", rounding.text(size)) };
    let name = format!("{name}×{}{}", rounding.exact(pitch), if helix.left_hand { " LH" } else { "" });
    let line = Piece { from: ends[0], to: ends[1], arc: None };
    sheet.stroke("edge", &[line]);
    if helix.inside {
        sheet.callout(crest.at(0.3), DVec2::new(0.5, -1.0), &name);
    } else {
        sheet.stroke("edge", &[line.mapped(BELOW)]);
        sheet.callout(crest.at(0.5), DVec2::new(0.4, 1.0), &name);
    }
    Some(Thread {
        name,
        inside: helix.inside,
        left_hand: helix.left_hand,
        pitch: rounding.exact(pitch),
        starts: helix.starts,
        z: ends.map(|at| rounding.shown(at.x)),
        root: ends.map(|at| rounding.shown(2.0 * at.y)),
    })
}
