//! Splits a loop into the longest stretches that are straight or round.

use super::Fitter;
use super::curve::Curve;
use crate::piece::{least, order};
use glam::DVec2;

#[derive(Clone, Copy)]
pub struct Span {
    pub first: usize,
    pub last: usize,
    pub curve: Curve,
}

impl Span {
    /// Without its ends, which may belong to its neighbours.
    pub fn core<'a>(&self, points: &'a [DVec2]) -> &'a [DVec2] {
        let margin = (self.last - self.first + 3) / if self.curve.radius() > 0.0 { 10 } else { 6 };
        &points[self.first + margin..=self.last - margin]
    }

    pub fn length(&self, points: &[DVec2]) -> f64 {
        points[self.first..=self.last].windows(2).map(|pair| pair[0].distance(pair[1])).sum()
    }
}

impl Fitter {
    /// Turns `points` so that they begin where a span does, and closes them.
    pub(super) fn spans(&self, points: &mut Vec<DVec2>) -> Vec<Span> {
        let longest = least(self.split(points), |span| span.first as f64 - span.last as f64);
        let count = points.len();
        points.rotate_left(longest.filter(|span| span.last + 1 < count).map_or(0, |span| span.last));
        points.push(points[0]);
        let mut spans = self.split(points);
        spans.retain(|span| span.length(points) > 1.01 * self.speck);
        for span in &mut spans {
            // A bump ends a line early, and then the arc that bends round it is the longer.
            let (line, core) = (Curve::line(span.core(points)), span.core(points));
            if span.curve.radius() > 0.0 && line.holds(core, 2.0 * self.slack) {
                span.curve = line;
            }
        }
        self.drop_blemishes(&mut spans, points);
        // A blemish may have broken one curve in two, and so may the loop's start.
        spans.dedup_by(|next, kept| {
            let whole = self.common(kept, next, points).filter(|_| next.first <= kept.last + 24);
            whole.map(|curve| (kept.last, kept.curve) = (next.last, curve)).is_some()
        });
        if let [first, .., last] = spans[..]
            && self.common(&last, &first, points).is_some()
        {
            points.extend_from_within(..=first.last);
            let end = spans.len() - 1;
            spans[end].last = points.len() - 1;
            spans.remove(0);
        }
        spans
    }

    /// A grid blunts a sharp edge over a few cells, and a tool's nose nicks a corner where it comes or goes.
    fn drop_blemishes(&self, spans: &mut Vec<Span>, points: &[DVec2]) {
        let is_blemish = |spans: &[Span], at: usize| {
            let (span, count) = (spans[at], spans.len());
            let beside = [at + count - 1, at + 1].map(|other| spans[other % count].curve);
            let is_near = |point: &DVec2| beside.iter().any(|curve| curve.holds(&[*point], self.blemish[1]));
            count > 3
                && span.length(points) < self.blemish[0]
                && points[span.first..=span.last].iter().all(is_near)
        };
        let lengths: Vec<_> = spans.iter().map(|span| span.length(points)).collect();
        for first in order(&lengths).into_iter().map(|at| spans[at].first).collect::<Vec<_>>() {
            let at = spans.partition_point(|span| span.first < first);
            if is_blemish(spans, at) {
                spans.remove(at);
            }
        }
    }

    fn common(&self, one: &Span, other: &Span, points: &[DVec2]) -> Option<Curve> {
        let both = [one.core(points), other.core(points)].concat();
        let curve = match (one.curve, other.curve) {
            (Curve::Line { along, .. }, Curve::Line { along: second, .. }) if along.dot(second) > 0.0 => {
                Curve::line(&both)
            }
            (Curve::Line { .. }, Curve::Line { .. }) => return None,
            _ if Curve::line(&both).holds(&both, 2.0 * self.slack) => return Some(Curve::line(&both)),
            _ => Curve::Arc(Curve::arc(&both)?),
        };
        curve.holds(&both, 1.5 * self.slack).then_some(curve)
    }

    fn split(&self, points: &[DVec2]) -> Vec<Span> {
        let (mut spans, mut first) = (Vec::new(), 0);
        while first + 1 < points.len() {
            let rest = &points[first..];
            let straight = longest(rest, &|own| Curve::line(own).holds(own, self.slack));
            let is_round =
                |own: &[DVec2]| Curve::arc(own).is_some_and(|arc| Curve::Arc(arc).holds(own, self.slack));
            // A flat enough circle also holds a line, and a little of what follows it.
            let round = longest(rest, &|own| own.len() <= straight + 1 || is_round(own));
            let arc = Curve::arc(&rest[..round]).filter(|_| round >= 7 && 2 * round > 3 * straight);
            let count = if arc.is_some() { round } else { straight };
            let curve = arc.map_or_else(|| Curve::line(&rest[..count]), Curve::Arc);
            spans.push(Span { first, last: first + count - 1, curve });
            first += count - 1;
        }
        spans
    }
}

/// How many of the first points fit, at least two.
fn longest(points: &[DVec2], fits: &dyn Fn(&[DVec2]) -> bool) -> usize {
    let (mut good, mut bad) = (2, points.len() + 1);
    while bad - good > 1 {
        let count = (2 * good).min((good + bad) / 2);
        if fits(&points[..count]) { good = count } else { bad = count }
    }
    good
}
