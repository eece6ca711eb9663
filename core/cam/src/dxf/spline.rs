//! Splines, from their control points or through their fit points.

use super::space::{self, Point};

/// AutoCAD's is 11.
const MAX_DEGREE: usize = 25;

/// A rational B-spline.
pub struct Spline {
    degree: usize,
    /// Each times its weight, and then the weight.
    controls: Vec<[f64; 4]>,
    knots: Vec<f64>,
    /// The knots at which a stretch of some length begins.
    spans: Vec<usize>,
}

impl Spline {
    pub fn new(
        degree: usize,
        points: Vec<Point>,
        mut weights: Vec<f64>,
        mut knots: Vec<f64>,
        is_closed: bool,
    ) -> Option<Self> {
        if weights.is_empty() {
            weights = vec![1.0; points.len()];
        }
        if !(1..=MAX_DEGREE).contains(&degree) || weights.len() != points.len() {
            return None;
        }
        let weighted = |([x, y, z], weight): (Point, &f64)| [x, y, z, 1.0].map(|own| own * weight);
        let mut controls: Vec<_> = points.into_iter().zip(&weights).map(weighted).collect();
        let count = controls.len();
        if is_closed && count >= degree && (knots.is_empty() || knots.len() == count + 1) {
            // One period is given, and the rest is the same again.
            let given = if knots.is_empty() { (0..=count).map(|at| at as f64).collect() } else { knots };
            let period = given[count] - given[0];
            let knot = |at: usize| given[at % count] + period * (at / count) as f64;
            knots = (count - degree..=2 * count + degree).map(knot).collect();
            controls.extend_from_within(..degree);
        } else if knots.is_empty() && count > degree {
            knots = (0..=count + degree).map(|at| at.clamp(degree, count) as f64).collect();
        } else if knots.len() + 1 == count + degree && count > degree {
            // Without the outermost two, which have no effect.
            knots = [&knots[..1], &knots, &knots[knots.len() - 1..]].concat();
        }
        if knots.len() != controls.len() + degree + 1 || !knots.is_sorted() {
            return None;
        }
        let spans: Vec<_> = (degree..controls.len()).filter(|at| knots[*at] < knots[at + 1]).collect();
        let is_sound = !spans.is_empty() && weights.iter().all(|weight| *weight > 0.0);
        is_sound.then_some(Self { degree, controls, knots, spans })
    }

    /// The cubic that CAD programs draw: its parameter goes by the chords, and an end with no tangent is straight.
    pub fn through(mut points: Vec<Point>, tangents: [Option<Point>; 2], is_closed: bool) -> Option<Self> {
        /// A point's pull on the curve halves at least at each further point, so this many stand for all.
        const WRAP: usize = 40;
        let chord = |from: Point, to: Point| [0, 1, 2].map(|axis| to[axis] - from[axis]);
        if is_closed {
            points.push(*points.first()?);
        }
        points.dedup_by(|one, other| space::length(chord(*one, *other)) < 1e-9);
        let sides = points.len().checked_sub(1).filter(|sides| *sides > 0)?;
        let wrap = if is_closed && tangents == [None; 2] { WRAP } else { 0 };
        if wrap > 0 {
            points = (0..=sides + 2 * wrap).map(|at| points[(at + wrap * sides - wrap) % sides]).collect();
        }
        let chords: Vec<_> = points.windows(2).map(|pair| chord(pair[0], pair[1])).collect();
        let slopes = slopes(&chords, tangents);
        let mut controls = vec![points[wrap]];
        for at in wrap..wrap + sides {
            let reach = space::length(chords[at]) / 3.0;
            let handle =
                |at: usize, reach: f64| [0, 1, 2].map(|axis| points[at][axis] + slopes[at][axis] * reach);
            controls.extend([handle(at, reach), handle(at + 1, -reach), points[at + 1]]);
        }
        let knots = (0..controls.len() + 4).map(|at| (at.saturating_sub(1) / 3).min(sides) as f64).collect();
        Self::new(3, controls, Vec::new(), knots, false)
    }

    pub fn spans(&self) -> usize {
        self.spans.len()
    }

    /// What one point costs.
    pub fn work(&self) -> usize {
        4 + self.degree * self.degree
    }

    /// `along` counts the spans. By de Boor's rule.
    pub fn point(&self, along: f64) -> Point {
        let whole = (along as usize).min(self.spans.len() - 1);
        let (span, degree) = (self.spans[whole], self.degree);
        let knot = self.knots[span] + (self.knots[span + 1] - self.knots[span]) * (along - whole as f64);
        let mut points = [[0.0; 4]; MAX_DEGREE + 1];
        points[..=degree].copy_from_slice(&self.controls[span - degree..=span]);
        for round in 1..=degree {
            for at in (round..=degree).rev() {
                let (low, high) = (self.knots[span - degree + at], self.knots[span + 1 + at - round]);
                let (share, before) = ((knot - low) / (high - low), points[at - 1]);
                points[at]
                    .iter_mut()
                    .zip(before)
                    .for_each(|(own, before)| *own = before + (*own - before) * share);
            }
        }
        let [x, y, z, weight] = points[degree];
        [x / weight, y / weight, z / weight]
    }
}

/// The derivatives at the points that make the curvature continuous. Each equation ties three neighbours.
fn slopes(chords: &[Point], tangents: [Option<Point>; 2]) -> Vec<Point> {
    let last = chords.len();
    let equation = |at: usize| {
        let tangent = if at == 0 { tangents[0] } else { tangents[1].filter(|_| at == last) };
        if let Some(tangent) = tangent {
            return ([0.0, 1.0, 0.0], tangent);
        }
        let side =
            |chord: Option<&Point>| chord.map_or((0.0, [0.0; 3]), |own| (1.0 / space::length(*own), *own));
        let ((before, back), (after, on)) = (side(chords[..at].last()), side(chords.get(at)));
        let sum = [0, 1, 2].map(|axis| 3.0 * (back[axis] * before * before + on[axis] * after * after));
        ([before, 2.0 * (before + after), after], sum)
    };
    let mut rows: Vec<(f64, Point)> = Vec::new();
    for ([before, own, after], sum) in (0..=last).map(equation) {
        let (factor, known) = rows.last().copied().unwrap_or_default();
        let pivot = own - before * factor;
        rows.push((after / pivot, [0, 1, 2].map(|axis| (sum[axis] - before * known[axis]) / pivot)));
    }
    for at in (0..last).rev() {
        let ((factor, own), next) = (rows[at], rows[at + 1].1);
        rows[at].1 = [0, 1, 2].map(|axis| own[axis] - factor * next[axis]);
    }
    rows.into_iter().map(|(_, slope)| slope).collect()
}
