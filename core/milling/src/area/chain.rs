//! Curves that follow on from each other. A ring is a chain that ends where it starts.

use crate::{Course, Curve, Vector};
use alloc::vec::Vec;
use core::f64::consts::TAU;

/// What arithmetic leaves of no length.
const NOTHING: f64 = 1e-7;

pub fn length(chain: &[Curve]) -> f64 {
    chain.iter().map(|curve| curve.length).sum()
}

pub fn reversed(chain: &[Curve]) -> Vec<Curve> {
    chain.iter().rev().map(Curve::reversed).collect()
}

/// Within what a program's rounded numbers explain.
pub fn is_closed(chain: &[Curve]) -> bool {
    chain.first().zip(chain.last()).is_some_and(|(first, last)| first.start.distance(last.end) < super::SLACK)
}

/// Of a ring; positive counter-clockwise.
pub fn area(ring: &[Curve]) -> f64 {
    let bulge = |curve: &Curve| match curve.course {
        Course::Line { .. } => 0.0,
        Course::Circle { radius, .. } => radius * radius * (curve.sweep() - libm::sin(curve.sweep())),
    };
    ring.iter().map(|curve| curve.start.cross(curve.end) + bulge(curve)).sum::<f64>() / 2.0
}

/// The stretch between two distances from the start.
pub fn part(chain: &[Curve], from: f64, till: f64) -> Vec<Curve> {
    let (mut passed, mut parts) = (0.0, Vec::new());
    for curve in chain {
        let (start, end) = ((from - passed).max(0.0), (till - passed).min(curve.length));
        if end - start > NOTHING {
            parts.push(curve.part(start, end));
        }
        passed += curve.length;
    }
    parts
}

/// Forwards along a ring, past its start if need be. From a place to itself is a whole lap.
pub fn round(ring: &[Curve], from: f64, till: f64) -> Vec<Curve> {
    if from < till {
        return part(ring, from, till);
    }
    [part(ring, from, f64::INFINITY), part(ring, 0.0, till)].concat()
}

/// How far along the chain its nearest point lies.
pub fn locate(chain: &[Curve], point: Vector) -> f64 {
    let (mut passed, mut best) = (0.0, (f64::INFINITY, 0.0));
    for curve in chain {
        let distance = curve.distance_to(point);
        if distance < best.0 {
            best = (distance, passed + place_on(curve, point));
        }
        passed += curve.length;
    }
    best.1
}

/// How far along the curve its nearest point lies.
pub fn place_on(curve: &Curve, point: Vector) -> f64 {
    match curve.along(point, 0.0) {
        along if (0.0..=curve.length).contains(&along) => along,
        _ if curve.start.distance(point) < curve.end.distance(point) => 0.0,
        _ => curve.length,
    }
}

/// A whole lap, from the ring's nearest point.
pub(super) fn lap_from(ring: &[Curve], point: Vector) -> Vec<Curve> {
    let along = locate(ring, point);
    round(ring, along, along)
}

/// With each row of short curves that strays less than `tolerance` from one line replaced by that line.
pub fn thinned(mut chain: &[Curve], tolerance: f64) -> Vec<Curve> {
    const LONGEST_ROW: usize = 64;
    let mut kept = Vec::new();
    while let Some(first) = chain.first() {
        let line = |count: usize| Curve::line(first.start, chain[count - 1].end);
        let fits = |count: &usize| {
            let (line, bulge) = (line(*count), |curve: &Curve| curve.length * curve.sweep().abs() / 8.0);
            chain[..*count].iter().all(|own| {
                line.distance_to(own.start).max(line.distance_to(own.end)) + bulge(own) < tolerance
            })
        };
        let count = (2..=chain.len().min(LONGEST_ROW)).take_while(fits).last();
        kept.push(count.map_or(*first, line));
        chain = &chain[count.unwrap_or(1)..];
    }
    kept
}

pub(super) fn distance<'a>(curves: impl IntoIterator<Item = &'a Curve>, point: Vector) -> f64 {
    curves.into_iter().map(|curve| curve.distance_to(point)).fold(f64::INFINITY, f64::min)
}

/// How often rings go round a point, counter-clockwise.
pub(super) fn winding<'a>(curves: impl IntoIterator<Item = &'a Curve>, point: Vector) -> i32 {
    let seen = |curve: &Curve| {
        let angle = (curve.start - point).angle_to(curve.end - point);
        match curve.course {
            // From within its circle an arc is seen under at least half of its own angle.
            Course::Circle { center, radius, sense }
                if point.distance(center) < radius && angle * sense < curve.sweep().abs() / 2.0 - 0.1 =>
            {
                angle + sense * TAU
            }
            _ => angle,
        }
    };
    libm::round(curves.into_iter().map(seen).sum::<f64>() / TAU) as i32
}
