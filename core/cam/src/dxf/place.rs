//! Puts each figure where its blocks take it, as lines and arcs seen from above.

use super::Result;
use super::document::{Document, Item};
use super::figure::{Figure, Insert};
use super::fit::Fit;

use super::space::{Frame, Point};
use crate::curves::{point, segment, spot, vector};
use crate::work::{self, Work};
use crate::{MAX_METRES, MAX_SEGMENTS};
use std::collections::BTreeMap;
use std::f64::consts::{FRAC_PI_2, TAU};
use talas_cam_data::{
    Bend, Drawing, Entity, Error, Fault, Layer, Segment, Settings, Skipped, UnitSource, Why,
};
use talas_milling::Vector;

/// In millimetres. A map's coordinates are within it, and a double still resolves the micrometre.
const FARTHEST: f64 = 2e10;
const NOTHING: f64 = 1e-9;

struct Placer<'a> {
    document: &'a Document,
    /// For curves. The other half of the job's tolerance is for what follows.
    tolerance: f64,
    work: Work,
    segments: usize,
    /// The drawing's layer for each of the document's.
    layers: Vec<Option<usize>>,
    skipped: BTreeMap<(&'a str, Why), (u32, u32)>,
    drawing: Drawing,
}

/// The blocks must have been checked.
pub fn drawing(document: &Document, settings: &Settings) -> Result<Drawing> {
    let (unit, unit_source) = settings.unit.map_or(document.unit(), |unit| (unit, UnitSource::Chosen));
    let mut placer = Placer {
        document,
        tolerance: settings.tolerance / 2.0,
        work: Work::new(),
        segments: 0,

        layers: vec![None; document.layers.len()],
        skipped: BTreeMap::new(),
        drawing: Drawing { unit, unit_source, ..Drawing::default() },
    };
    let frame = Frame::scaled([unit.millimetres(); 3]);
    document.items.iter().try_for_each(|item| placer.item(item, &frame, None))?;
    let mut drawing = placer.drawing;
    for ((kind, why), (count, first_line)) in placer.skipped {
        drawing.skipped.push(Skipped { kind: kind.to_owned(), why, count, first_line });
    }
    drawing.skipped.sort_by_key(|skipped| skipped.first_line);
    Ok(drawing)
}

impl<'a> Placer<'a> {
    /// `inherited` is the layer of the insert that holds it.
    fn item(&mut self, item: &'a Item, frame: &Frame, inherited: Option<usize>) -> Result<()> {
        let here = |fault| Error { line: item.line, fault };
        // Freezing an insert's layer hides all that it holds, on whatever layers.
        let takes_over = |outer: &usize| item.layer == 0 || self.document.layers[*outer].is_frozen;
        let layer = inherited.filter(takes_over).unwrap_or(item.layer);
        let segments = match item.figure.as_ref().map_err(Error::clone)? {
            Figure::Skipped(why) => return self.skip(item, *why),
            Figure::Insert(insert) => return self.insert(item, insert, frame, layer),
            Figure::Polyline { extrusion, corners, is_closed } => {
                self.polyline(corners, *is_closed, &frame.holding(&Frame::facing(*extrusion)))
            }
            Figure::Ellipse { extrusion, center, major, minor, from, sweep } => {
                let frame = frame.holding(&Frame::facing(*extrusion));
                self.ellipse(
                    frame.point(*center),
                    [major, minor].map(|own| frame.direction(*own)),
                    *from,
                    *sweep,
                )
            }
            Figure::Spline(spline) => {
                self.fit(&|at| frame.point(spline.point(at)), spline.spans(), spline.work())
            }
        };
        let mut segments = segments.map_err(here)?;
        self.segments += segments.len();
        if self.segments > MAX_SEGMENTS as usize {
            return Err(here(Fault::TooManySegments { limit: MAX_SEGMENTS }));
        }
        segments
            .iter()
            .flat_map(|own| [own.start, own.end])
            .try_for_each(|end| near(vector(end)))
            .map_err(here)?;
        segments.retain(|segment| segment.length() > NOTHING);
        if segments.is_empty() {
            return self.skip(item, Why::NoSize);
        }
        let layer = *self.layers[layer].get_or_insert_with(|| {
            let own = &self.document.layers[layer];
            self.drawing.layers.push(Layer { name: own.name.clone(), hidden: own.is_hidden });
            self.drawing.layers.len() - 1
        });
        self.drawing.entities.push(Entity { segments, layer, label: String::new(), line: item.line });
        Ok(())
    }

    fn skip(&mut self, item: &'a Item, why: Why) -> Result<()> {
        self.skipped.entry((&item.kind, why)).or_insert((0, item.line)).0 += 1;
        Ok(())
    }

    fn insert(&mut self, item: &'a Item, insert: &Insert, frame: &Frame, layer: usize) -> Result<()> {
        self.work.spend(insert.block.len()).map_err(|fault| Error { line: item.line, fault })?;
        let Some(block) = self.document.block(&insert.block) else { return self.skip(item, Why::NoBlock) };
        let outer = frame.holding(&insert.frame);
        let inner = Frame::scaled(insert.scale).holding(&Frame::shifted(block.base.map(|own| -own)));
        for row in 0..insert.counts[1] {
            for column in 0..insert.counts[0] {
                let step = [f64::from(column) * insert.spacing[0], f64::from(row) * insert.spacing[1], 0.0];
                let frame = outer.holding(&Frame::shifted(step)).holding(&inner);
                block.items.iter().try_for_each(|item| self.item(item, &frame, Some(layer)))?;
            }
        }

        Ok(())
    }

    fn polyline(
        &self,
        corners: &[(Point, f64)],
        is_closed: bool,
        frame: &Frame,
    ) -> work::Result<Vec<Segment>> {
        let mut segments = Vec::new();
        let ends = corners.iter().skip(1).chain(corners.first().filter(|_| is_closed));
        for (&(from, bulge), &(to, _)) in corners.iter().zip(ends) {
            let flat = Segment::bulged([from[0], from[1]], [to[0], to[1]], bulge);
            let (start, end) = (point(frame.point(from)), point(frame.point(to)));
            let side = match flat.bend {
                // The centre of an arc that is all but straight is too far off to compute with.
                Some(Bend { center: [x, y], sweep }) if bulge.abs() > 1e-6 => {
                    let spoke = vector(flat.start) - Vector(x, y);
                    let axes = [spoke, spoke.left()].map(|own| frame.direction([own.0, own.1, 0.0]));
                    self.ellipse(frame.point([x, y, from[2]]), axes, 0.0, sweep)?
                }
                _ => Vec::new(),
            };
            match side[..] {
                [] => segments.push(Segment::line(start, end)),
                [arc] => segments.push(Segment { start, end, ..arc }),
                _ => segments.extend(side),
            }
            if segments.len() > MAX_SEGMENTS as usize {
                break;
            }
        }
        Ok(segments)
    }

    /// Nothing, if it is seen edge on.
    fn ellipse(
        &self,
        center: Vector,
        axes: [Vector; 2],
        from: f64,
        sweep: f64,
    ) -> work::Result<Vec<Segment>> {
        let ([major, minor], from) = (axes, from % TAU);
        let at = |angle: f64| {
            let Vector(cos, sin) = Vector(1.0, 0.0).turned(angle);
            center + major * cos + minor * sin
        };
        let (area, size) = (major.cross(minor), major.length().max(minor.length()));
        [center, major, minor].into_iter().try_for_each(|own| near(own * 1e-3))?;
        if area.abs() <= NOTHING * size * size {
            return Ok(Vec::new());
        } else if minor.distance(major.left() * area.signum()) < self.tolerance / 100.0 {
            let end = if sweep == TAU { at(from) } else { at(from + sweep) };
            let bend = Some(Bend { center: point(center), sweep: sweep * area.signum() });
            return Ok(vec![Segment { start: point(at(from)), end: point(end), bend }]);
        }
        let spans = (sweep.abs() / FRAC_PI_2).ceil().max(1.0);
        self.fit(&|along| at(from + sweep * along / spans), spans as usize, Work::POINT)
    }

    fn fit(&self, point: &dyn Fn(f64) -> Vector, spans: usize, cost: usize) -> work::Result<Vec<Segment>> {
        self.work.spend(6 * spans * cost)?;
        let mut extent = spot(point(0.0));
        for at in (0..=2 * spans).map(|at| point(at as f64 / 2.0)) {
            near(at)?;
            extent = extent.join(spot(at));
        }
        // What is too large to be cut need only be shown.
        let tolerance =
            self.tolerance * (vector(extent.size()).length() / (1500.0 * f64::from(MAX_METRES))).max(1.0);
        let curves = Fit { point, cost, tolerance, work: &self.work }.curves(spans)?;
        Ok(curves.iter().map(segment).collect())
    }
}

fn near(point: Vector) -> work::Result<()> {
    if point.length() < FARTHEST { Ok(()) } else { Err(Fault::TooFar { metres: MAX_METRES }) }
}
