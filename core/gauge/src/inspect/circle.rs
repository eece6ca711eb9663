//! Finds the circle that a stretch of an outline lies on.

use glam::{DMat3, DVec2, DVec3};
use std::f64::consts::TAU;

/// A shorter arc does not tell its radius well enough.
const LEAST_DEGREES: f64 = 15.0;
/// The cosine of 12°. The path's chords turn by up to 15°, and so are half of that off their arc.
const FACING: f64 = 0.978;

/// A point of the outline, and its normal.
pub type Dot = (DVec2, DVec2);

#[derive(Clone, Copy)]
pub struct Circle {
    pub centre: DVec2,
    pub radius: f64,
    pub hollow: bool,
    pub degrees: f64,
}

pub struct Search<'a> {
    pub dots: &'a [Dot],
    pub start: Dot,
    /// Dots that are further apart are not of one stretch.
    pub gap: f64,
    /// How far off the circle they may be.
    pub error: f64,
}

impl Search<'_> {
    /// Circles through the start and pairs of ever more distant dots are tried. The one that holds the longest
    /// stretch wins, unless a straight line holds a longer one.
    pub fn circle(&self) -> Option<Circle> {
        let (start, along) = (self.start.0, self.start.1.perp());
        let at = |reach: f64| {
            let onward = self
                .dots
                .iter()
                .filter(|dot| (dot.0 - start).dot(along) * reach > 0.0 && dot.1.dot(self.start.1) > -0.5);
            let miss = |dot: &&Dot| {
                // On one circle, the normals at both ends of a chord lean alike.
                (dot.0.distance(start) - reach.abs()).abs()
                    + 3.0 * (dot.1 + self.start.1).dot(dot.0 - start).abs()
            };
            onward.min_by(|one, other| miss(one).total_cmp(&miss(other))).map(|dot| dot.0)
        };
        let reaches =
            (0..18).map(|step| self.gap / 4.0 * f64::from(1 << (step / 2)) * [1.0, 1.4][step as usize % 2]);
        let pairs = reaches.flat_map(|reach| [[-reach, reach], [reach / 2.0, reach], [-reach / 2.0, -reach]]);
        let tried = pairs.filter_map(|[one, other]| self.stretch(&[start, at(one)?, at(other)?]));
        let (mut circle, mut held) = tried.max_by_key(|(_, held)| held.len())?;
        // Where it runs into a flat, the first dots of that are on it too.
        for _ in 0..3 {
            let spare = if circle.degrees < 360.0 { held.len() / 6 } else { 0 };
            (circle, held) = self.stretch(&held[spare..held.len() - spare])?;
        }
        let is_on_line = |dot: &&Dot| {
            dot.1.dot(self.start.1) > 0.999_99
                && (dot.0 - start).dot(self.start.1).abs() < self.error + 0.002 * dot.0.distance(start)
        };
        let line = self.run(
            self.dots.iter().filter(is_on_line).map(|dot| ((dot.0 - start).dot(along), dot.0)).collect(),
        );
        (circle.degrees >= LEAST_DEGREES && held.len() > line.len().max(4)).then_some(circle)
    }

    /// The circle that fits some points best, and the unbroken stretch of dots on it through the start.
    fn stretch(&self, points: &[DVec2]) -> Option<(Circle, Vec<DVec2>)> {
        let (centre, radius) = fit(points)?;
        let out = (self.start.0 - centre).normalize_or_zero();
        let (hollow, round) = (out.dot(self.start.1) < 0.0, TAU * radius);
        let is_on = |(point, normal): &&Dot| {
            let facing = (*point - centre).dot(*normal) / if hollow { -radius } else { radius };
            (point.distance(centre) - radius).abs() <= self.error && facing > FACING
        };
        let place =
            |point: DVec2| radius * libm::atan2(out.perp_dot(point - centre), out.dot(point - centre));
        // Once more to either side, as the stretch may go more than half way round.
        let places = self
            .dots
            .iter()
            .filter(is_on)
            .flat_map(|dot| [-round, 0.0, round].map(|lap| (place(dot.0) + lap, dot.0)));
        let mut run = self.run(places.collect());
        let length = run.last()?.0 - run[0].0;
        run.retain(|own| length < round || own.0.abs() <= round / 2.0);
        let circle = Circle { centre, radius, hollow, degrees: (360.0 * length / round).min(360.0) };
        Some((circle, run.into_iter().map(|own| own.1).collect()))
    }

    /// Those that follow each other without a gap, from place 0 both ways.
    fn run(&self, mut places: Vec<(f64, DVec2)>) -> Vec<(f64, DVec2)> {
        places.sort_by(|one, other| one.0.total_cmp(&other.0));
        let mut runs = places.chunk_by(|one, next| next.0 - one.0 <= self.gap);
        let slack = self.gap / 8.0;
        runs.find(|run| run[0].0 <= slack && run[run.len() - 1].0 >= -slack).unwrap_or_default().to_vec()
    }
}

/// Least squares on x² + y² = 2ax + 2by + c, which is linear.
fn fit(points: &[DVec2]) -> Option<(DVec2, f64)> {
    let middle = points.iter().sum::<DVec2>() / points.len() as f64;
    let (mut left, mut right) = (DMat3::ZERO, DVec3::ZERO);
    for offset in points.iter().map(|point| *point - middle) {
        let row = (2.0 * offset).extend(1.0);
        left += DMat3::from_cols(row * row.x, row * row.y, row);
        right += row * offset.length_squared();
    }
    let solution = (left.determinant() > 1e-15).then(|| left.inverse() * right)?;
    let radius = (solution.z + solution.truncate().length_squared()).sqrt();
    (radius < 5000.0).then(|| (middle + solution.truncate(), radius))
}
