//! Replaces a smooth curve by arcs that meet without corners, so that the machine need not slow down.

use crate::work::{Result, Work};
use talas_milling::{Curve, Vector, tangent_arc};

/// Points of each span, or part of one, that are measured.
const SAMPLES: usize = 16;
/// A smaller turn, in radians, is no corner.
const CORNER: f64 = 0.01;
/// A stretch that is a smaller share of a span has a jump in it.
const FINEST: f64 = 1e-9;

pub struct Fit<'a> {
    /// The parameter counts spans, and only between two of them can there be a corner.
    pub point: &'a dyn Fn(f64) -> Vector,
    /// The work of one point.
    pub cost: usize,
    pub tolerance: f64,
    pub work: &'a Work,
}

impl Fit<'_> {
    pub fn curves(&self, spans: usize) -> Result<Vec<Curve>> {
        let (mut curves, mut from) = (Vec::new(), 0.0);
        for span in 1..=spans {
            let at = span as f64;
            if span == spans || (self.heading(at, -1.0) + self.heading(at, 1.0)).length() > CORNER {
                self.stretch(std::mem::replace(&mut from, at), at, &mut curves)?;
            }
        }
        Ok(curves)
    }

    /// Away from a point, forwards or backwards.
    fn heading(&self, at: f64, way: f64) -> Vector {
        ((self.point)(at + way * 1e-4) - (self.point)(at)).unit()
    }

    fn stretch(&self, from: f64, till: f64, curves: &mut Vec<Curve>) -> Result<()> {
        let count = SAMPLES * (till - from).ceil() as usize;
        self.work.spend((count + 4) * (self.cost + 3 * Work::POINT))?;
        let points: Vec<_> =
            (0..=count).map(|at| (self.point)(from + (till - from) * at as f64 / count as f64)).collect();
        let length: f64 = points.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
        // The lengths tell of an arc that passes all the points but goes further, and of a curve that turns back.
        let follows = |fitted: &[Curve], tolerance: f64| {
            let own: f64 = fitted.iter().map(|curve| curve.length).sum();
            (length - 2.0 * tolerance..1.02 * length + tolerance).contains(&own)
                && points.iter().all(|point| fitted.iter().any(|curve| curve.distance_to(*point) < tolerance))
        };
        let chord = Curve::line(points[0], points[count]);
        if length < self.tolerance || till - from < FINEST || follows(&[chord], self.tolerance / 20.0) {
            curves.push(chord);
            return Ok(());
        }
        let arcs = arcs(&chord, self.heading(from, 1.0), self.heading(till, -1.0) * -1.0);
        if let Some(arcs) = arcs.filter(|arcs| follows(arcs, self.tolerance)) {
            curves.extend(arcs);
            return Ok(());
        }
        let middle = (from + till) / 2.0;
        let middle = if till - from > 1.0 { middle.round() } else { middle };
        self.stretch(from, middle, curves)?;
        self.stretch(middle, till, curves)
    }
}

/// One arc if that has both directions, and else two whose tangents are equally long.
fn arcs(chord: &Curve, leaving: Vector, arriving: Vector) -> Option<Vec<Curve>> {
    let (start, end) = (chord.start, chord.end);
    let single = tangent_arc(start, leaving, end)?;
    if single.tangent(end).distance(arriving) < CORNER / 10.0 {
        return Some(vec![single]);
    }
    let (square, ahead) = (chord.length * chord.length, (end - start).dot(leaving + arriving));
    let reach = square / (ahead + (ahead * ahead + 2.0 * (1.0 - leaving.dot(arriving)) * square).sqrt());
    let joint = (start + end + (leaving - arriving) * reach) * 0.5;
    Some(vec![tangent_arc(start, leaving, joint)?, tangent_arc(end, arriving * -1.0, joint)?.reversed()])
}
