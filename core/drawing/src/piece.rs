//! A line or an arc of a section. The material is on its left.

use glam::DVec2;
use std::f64::consts::TAU;

#[derive(Clone, Copy, Debug)]
pub struct Arc {
    pub centre: DVec2,
    pub radius: f64,
    pub clockwise: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Piece {
    pub from: DVec2,
    pub to: DVec2,
    /// A whole circle ends where it begins.
    pub arc: Option<Arc>,
}

impl Piece {
    pub fn circle(&self) -> Option<Arc> {
        self.arc.filter(|_| self.from == self.to)
    }

    /// From its start to a point, the way that it turns.
    fn turn_to(&self, arc: &Arc, point: DVec2) -> f64 {
        let (start, end) = (self.from - arc.centre, point - arc.centre);
        let angle = start.perp_dot(end).atan2(start.dot(end));
        (if arc.clockwise { -angle } else { angle }).rem_euclid(TAU)
    }

    pub fn sweep(&self) -> f64 {
        self.arc.map_or(0.0, |arc| if self.from == self.to { TAU } else { self.turn_to(&arc, self.to) })
    }

    pub fn length(&self) -> f64 {
        self.arc.map_or(self.from.distance(self.to), |arc| arc.radius * self.sweep())
    }

    pub fn at(&self, share: f64) -> DVec2 {
        let Some(arc) = self.arc else { return self.from.lerp(self.to, share) };
        let angle = self.sweep() * if arc.clockwise { -share } else { share };
        arc.centre
            + DVec2::from_angle(angle).rotate((self.from - arc.centre).normalize_or_zero()) * arc.radius
    }

    /// Out of the material.
    pub fn normal(&self, share: f64) -> DVec2 {
        match self.arc {
            Some(arc) if arc.clockwise => (arc.centre - self.at(share)).normalize_or_zero(),
            Some(arc) => (self.at(share) - arc.centre).normalize_or_zero(),
            None => -(self.to - self.from).perp().normalize_or_zero(),
        }
    }

    pub fn distance(&self, point: DVec2) -> f64 {
        match self.arc {
            Some(arc) if self.turn_to(&arc, point) <= self.sweep() => {
                (point.distance(arc.centre) - arc.radius).abs()
            }
            Some(_) => point.distance(self.from).min(point.distance(self.to)),
            None => {
                let run = self.to - self.from;
                point.distance(
                    self.at(((point - self.from).dot(run) / run.length_squared().max(1e-18)).clamp(0.0, 1.0)),
                )
            }
        }
    }

    /// Whether it is straight, and keeps this coordinate.
    pub fn keeps(&self, axis: usize) -> bool {
        self.arc.is_none() && (self.from[axis] - self.to[axis]).abs() < 1e-6
    }

    pub fn reversed(&self) -> Self {
        Self {
            from: self.to,
            to: self.from,
            arc: self.arc.map(|arc| Arc { clockwise: !arc.clockwise, ..arc }),
        }
    }

    pub fn mapped(&self, mirror: DVec2) -> Self {
        let flips = mirror.x * mirror.y < 0.0;
        let arc =
            self.arc.map(|arc| Arc { centre: arc.centre * mirror, clockwise: arc.clockwise != flips, ..arc });
        Self { from: self.from * mirror, to: self.to * mirror, arc }
    }

    /// Points along it, without its end.
    pub fn points(&self) -> impl Iterator<Item = DVec2> {
        let count = (self.sweep() / 0.1).ceil().max(1.0);
        (0..count as u32).map(move |at| self.at(f64::from(at) / count))
    }
}

pub fn polygon(pieces: &[Piece]) -> Vec<DVec2> {
    pieces.iter().flat_map(Piece::points).collect()
}

pub fn sides(polygon: &[DVec2]) -> impl Iterator<Item = [DVec2; 2]> {
    polygon.iter().zip(polygon.iter().cycle().skip(1)).map(|(from, to)| [*from, *to])
}

pub fn bounds(points: impl IntoIterator<Item = DVec2>) -> [DVec2; 2] {
    points.into_iter().fold([DVec2::MAX, DVec2::MIN], |[low, high], point| [low.min(point), high.max(point)])
}

/// One sort for all callers, which keeps the page's code small.
pub fn order(keys: &[f64]) -> Vec<usize> {
    let mut order: Vec<_> = (0..keys.len()).collect();
    order.sort_unstable_by(|one, other| keys[*one].total_cmp(&keys[*other]).then(one.cmp(other)));
    order
}

pub fn sorted<T: Clone>(items: &[T], key: impl Fn(&T) -> f64) -> Vec<T> {
    order(&items.iter().map(key).collect::<Vec<_>>()).into_iter().map(|at| items[at].clone()).collect()
}

/// The first with the least key.
pub fn least<T>(items: impl IntoIterator<Item = T>, key: impl Fn(&T) -> f64) -> Option<T> {
    items
        .into_iter()
        .map(|item| (key(&item), item))
        .min_by(|one, other| one.0.total_cmp(&other.0))
        .map(|own| own.1)
}
