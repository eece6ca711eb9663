//! From a closed row of points to the few lines and arcs that a designer would have drawn.

mod curve;
mod spans;

use crate::piece::{Arc, Piece, sides};
use crate::rounding::Rounding;
use curve::Curve;
use glam::{DMat2, DVec2};
use spans::Span;

/// A loop is measured at about this many points at most.
const MOST_POINTS: f64 = 20_000.0;

#[derive(Clone, Copy)]
pub struct Fitter {
    pub rounding: Rounding,
    /// How far a point may lie from its line or arc.
    pub slack: f64,
    /// Anything shorter is the model's way of turning a corner.
    pub speck: f64,
    /// What is shorter than the first, and stays within the second of its neighbours' curves, is no face.
    pub blemish: [f64; 2],
}

impl Fitter {
    pub fn fit(&self, corners: &[DVec2]) -> Vec<Piece> {
        let mut points = self.evened(corners);
        if points.len() < 8 {
            return Vec::new();
        }
        if let Some(arc) = Curve::arc(&points).filter(|arc| Curve::Arc(*arc).holds(&points, 1.5 * self.slack))
        {
            let (centre, radius) = (self.rounding.point(arc.centre), self.rounding.radius(arc.radius));
            let from = centre + DVec2::X * radius;
            return vec![Piece { from, to: from, arc: Some(Arc { centre, radius, ..arc }) }];
        }
        let mut spans = self.spans(&mut points);
        for span in &mut spans {
            span.curve = self.squared(span.curve, span.core(&points));
        }
        let count = spans.len();
        for at in 0..count {
            if let Curve::Arc(arc) = spans[at].curve {
                let beside = [at + count - 1, at + 1].map(|other| spans[other % count].curve);
                let own = spans[at].core(&points);
                let rounded = self.fillet(arc, beside, own).unwrap_or_else(|| self.rounded(arc, own));
                spans[at].curve = Curve::Arc(rounded);
            }
        }
        self.joined(&spans, &points)
    }

    /// At even steps, so that every stretch counts by its length.
    fn evened(&self, corners: &[DVec2]) -> Vec<DVec2> {
        let around: f64 = sides(corners).map(|[from, to]| from.distance(to)).sum();
        let (step, mut ahead) = ((self.speck / 3.0).max(around / MOST_POINTS), 0.0);
        let mut points = Vec::new();
        for [from, to] in sides(corners) {
            let length = from.distance(to);
            while ahead < length {
                points.push(from.lerp(to, ahead / length));
                ahead += step;
            }
            ahead -= length;
        }
        points
    }

    /// A line that may lie along an axis does.
    fn squared(&self, curve: Curve, points: &[DVec2]) -> Curve {
        let Curve::Line { .. } = curve else { return Curve::arc(points).map_or(curve, Curve::Arc) };
        let Curve::Line { mut through, mut along } = Curve::line(points) else { return curve };
        let length = points[0].distance(points[points.len() - 1]);
        if let Some(axis) = (0..2).find(|axis| along[*axis].abs() < (self.slack / length).min(0.05)) {
            (through[axis], along[axis]) = (self.rounding.coordinate(axis, through[axis]), 0.0);
        }
        Curve::Line { through, along: along.normalize_or(DVec2::X) }
    }

    /// An arc that touches the lines on both sides has only its radius left to be measured.
    fn fillet(&self, arc: Arc, beside: [Curve; 2], points: &[DVec2]) -> Option<Arc> {
        let [Curve::Line { along: first, .. }, Curve::Line { along: second, .. }] = beside else {
            return None;
        };
        let apex = beside[0].meeting(&beside[1], arc.centre, 0.0).filter(|_| first.dot(second) > -0.98)?;
        let side = if arc.clockwise { -1.0 } else { 1.0 };
        let way = DMat2::from_cols(first.perp(), second.perp()).transpose().inverse() * DVec2::splat(side);
        let (mut radius, mut firmness) = (arc.radius, 0.0);
        for _ in 0..4 {
            let mut pull = 0.0;
            firmness = 0.0;
            for out in points.iter().map(|point| *point - apex - way * radius) {
                let slope = out.normalize_or_zero().dot(way) + 1.0;
                (pull, firmness) = (pull + slope * (out.length() - radius), firmness + slope * slope);
            }
            radius += pull / firmness;
        }
        let doubt = (points.len() as f64 / firmness).sqrt().clamp(1.0, 10.0);
        let with = |radius: f64| Arc { centre: apex + way * radius, radius, ..arc };
        [self.rounding.doubting(doubt).length(radius), self.rounding.length(radius)]
            .map(with)
            .into_iter()
            .find(|own| own.radius > 0.0 && Curve::Arc(*own).holds(points, 1.5 * self.slack))
    }

    /// The flatter an arc is, the less its radius is known.
    fn rounded(&self, arc: Arc, points: &[DVec2]) -> Arc {
        let length: f64 = points.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
        let doubt = (1.0 / (1.0 - (length / arc.radius / 2.0).cos())).clamp(1.0, 20.0);
        let radius = self.rounding.doubting(doubt).length(arc.radius);
        let mut centre = arc.centre;
        for _ in 0..8 {
            let asked = points.iter().map(|point| *point - (*point - centre).normalize_or_zero() * radius);
            centre = asked.sum::<DVec2>() / points.len() as f64;
        }
        let centres =
            [self.rounding.doubting(doubt.min(4.0)).point(centre), self.rounding.point(centre), centre];
        let mut tries = centres.map(|centre| Arc { centre, radius, ..arc }).into_iter();
        tries.find(|own| Curve::Arc(*own).holds(points, 1.5 * self.slack)).unwrap_or(arc)
    }

    fn joined(&self, spans: &[Span], points: &[DVec2]) -> Vec<Piece> {
        let pairs = || spans.iter().zip(spans.iter().cycle().skip(1));
        let end = |(span, next): (&Span, &Span)| {
            let near = points[span.last].midpoint(points[next.first]);
            // A span runs on past a tangent point until the curves are `slack` apart.
            let reach = 2.0 * points[span.last].distance(points[next.first])
                + 3.0 * self.speck * span.curve.sharpness(&next.curve)
                + (50.0 * self.slack * span.curve.radius().max(next.curve.radius())).sqrt();
            let meeting = span.curve.meeting(&next.curve, near, 1.5 * self.slack);
            self.rounding.point(meeting.filter(|own| own.distance(near) <= reach).unwrap_or(near))
        };
        let ends: Vec<_> = pairs().map(end).collect();
        let pieces = sides(&ends).zip(pairs()).map(|([from, to], (_, span))| {
            let Curve::Arc(arc) = span.curve else { return Piece { from, to, arc: None } };
            // Its ends may have changed places, which would make it go the long way round.
            let piece = Piece { from, to, arc: Some(arc) };
            let is_sound = piece.length() < 2.0 * span.length(points) + 10.0 * self.speck;
            Piece { arc: piece.arc.filter(|_| is_sound), ..piece }
        });
        pieces.filter(|piece| piece.from != piece.to).collect()
    }
}

/// Where two lines would meet.
pub fn apex(one: &Piece, other: &Piece) -> Option<DVec2> {
    let line = |piece: &Piece| piece.arc.is_none().then(|| Curve::line(&[piece.from, piece.to]));
    line(one)?.meeting(&line(other)?, one.to, 0.0)
}
