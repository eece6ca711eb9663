//! The endless line or the circle that points lie on, and where two of them meet.

use crate::piece::{Arc, least};
use glam::{DMat2, DVec2};

#[derive(Clone, Copy)]
pub enum Curve {
    Line { through: DVec2, along: DVec2 },
    Arc(Arc),
}

fn mean(points: &[DVec2]) -> DVec2 {
    points.iter().sum::<DVec2>() / points.len() as f64
}

fn spread(points: &[DVec2], about: DVec2) -> DMat2 {
    points.iter().map(|point| *point - about).map(|own| DMat2::from_cols(own * own.x, own * own.y)).sum()
}

impl Curve {
    /// By least squares, here and in the next. There must be a point.
    pub fn line(points: &[DVec2]) -> Self {
        let through = mean(points);
        let spread = spread(points, through);
        let along = DVec2::from_angle((2.0 * spread.x_axis.y).atan2(spread.x_axis.x - spread.y_axis.y) / 2.0);
        Self::Line { through, along: along * along.dot(points[points.len() - 1] - points[0]).signum() }
    }

    pub fn arc(points: &[DVec2]) -> Option<Arc> {
        let middle = mean(points);
        let spread = spread(points, middle);
        let skew: DVec2 =
            points.iter().map(|point| *point - middle).map(|own| own * own.length_squared()).sum();
        let is_bent = spread.determinant() > 1e-12 * (spread.x_axis.x + spread.y_axis.y).powi(2);
        let centre = is_bent.then(|| middle + spread.inverse() * skew / 2.0)?;
        let radius = points.iter().map(|point| point.distance(centre)).sum::<f64>() / points.len() as f64;
        let turn: f64 = points.windows(2).map(|pair| (pair[0] - centre).perp_dot(pair[1] - centre)).sum();
        Some(Arc { centre, radius, clockwise: turn < 0.0 })
    }

    pub fn nearest(&self, point: DVec2) -> DVec2 {
        match *self {
            Self::Line { through, along } => through + along * along.dot(point - through),
            Self::Arc(arc) => arc.centre + (point - arc.centre).normalize_or_zero() * arc.radius,
        }
    }

    pub fn holds(&self, points: &[DVec2], slack: f64) -> bool {
        points.iter().all(|point| self.nearest(*point).distance_squared(*point) <= slack * slack)
    }

    pub fn radius(&self) -> f64 {
        if let Self::Arc(arc) = self { arc.radius } else { 0.0 }
    }

    /// How many times further than at a blunt corner a grid may cut the point of two lines short.
    pub fn sharpness(&self, other: &Self) -> f64 {
        match (self, other) {
            (Self::Line { along, .. }, Self::Line { along: next, .. }) => {
                (2.0 / (*along + *next).length()).min(10.0)
            }
            _ => 1.0,
        }
    }

    /// Curves that come within `slack` of touching are taken to be tangent.
    pub fn meeting(&self, other: &Self, near: DVec2, slack: f64) -> Option<DVec2> {
        let nearer = |foot: DVec2, half: DVec2| least([foot + half, foot - half], |own| own.distance(near));
        match (*self, *other) {
            (Self::Line { through, along }, Self::Line { through: second, along: across }) => {
                let sine = along.perp_dot(across);
                (sine.abs() > 1e-3).then(|| through + along * (second - through).perp_dot(across) / sine)
            }
            (Self::Arc(_), Self::Line { .. }) => other.meeting(self, near, slack),
            (Self::Line { along, .. }, Self::Arc(arc)) => {
                let foot = self.nearest(arc.centre);
                match foot.distance(arc.centre) {
                    apart if (apart - arc.radius).abs() <= slack => Some(foot),
                    apart if apart > arc.radius => None,
                    apart => nearer(foot, along * (arc.radius.powi(2) - apart * apart).sqrt()),
                }
            }
            (Self::Arc(one), Self::Arc(two)) => {
                let (way, apart) =
                    ((two.centre - one.centre).try_normalize()?, one.centre.distance(two.centre));
                let along = (apart * apart + one.radius.powi(2) - two.radius.powi(2)) / (2.0 * apart);
                let gaps = [one.radius + two.radius, (one.radius - two.radius).abs()].map(|own| own - apart);
                if gaps.iter().any(|gap| gap.abs() <= slack) {
                    return Some(one.centre + way * one.radius.copysign(along));
                }
                let half = (along.abs() < one.radius).then(|| (one.radius.powi(2) - along * along).sqrt())?;
                nearer(one.centre + way * along, way.perp() * half)
            }
        }
    }
}
