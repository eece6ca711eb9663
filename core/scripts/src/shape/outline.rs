//! A closed outline through corners, each of which may be rounded.

use talas_cam_data::{Bend, Point, Segment};

/// Two roundings may overlap by this much, which is arithmetic's error where they were meant to meet.
const SLACK: f64 = 1e-7;

pub struct Corner {
    pub at: Point,
    pub radius: f64,
}

pub fn distance(one: Point, other: Point) -> f64 {
    libm::hypot(other[0] - one[0], other[1] - one[1])
}

/// The arc that takes a corner's place, which is of no length at a sharp one, and how far back it begins.
fn rounding(before: Point, Corner { at, radius }: &Corner, after: Point) -> (Segment, f64) {
    let way = |from: Point, to: Point| [0, 1].map(|axis| (to[axis] - from[axis]) / distance(from, to));
    let (into, out) = (way(before, *at), way(*at, after));
    let sweep = libm::atan2(into[0] * out[1] - into[1] * out[0], into[0] * out[0] + into[1] * out[1]);
    let back = radius * libm::tan(sweep.abs() / 2.0);
    let [start, end] =
        [(into, -back), (out, back)].map(|(way, by)| [at[0] + way[0] * by, at[1] + way[1] * by]);
    let left = radius.copysign(sweep);
    let center = [start[0] - into[1] * left, start[1] + into[0] * left];
    (Segment { start, end, bend: (back > SLACK).then_some(Bend { center, sweep }) }, back)
}

/// Fails with the number, from 1, of a corner whose rounding has no room.
pub fn outline(corners: Vec<Corner>) -> Result<Vec<Segment>, usize> {
    let mut corners: Vec<(usize, Corner)> = (1..).zip(corners).collect();
    let meet = |one: &Corner, other: &Corner| distance(one.at, other.at) < SLACK;
    corners.dedup_by(|one, other| meet(&one.1, &other.1));
    if corners.len() > 1 && meet(&corners[0].1, &corners[corners.len() - 1].1) {
        corners.pop();
    }
    let count = corners.len();
    if count < 2 {
        return Ok(Vec::new());
    }
    let at = |index: usize| corners[index % count].1.at;
    let arcs: Vec<_> =
        (0..count).map(|index| rounding(at(index + count - 1), &corners[index].1, at(index + 1))).collect();
    let mut segments = Vec::new();
    for (index, next) in (0..count).map(|index| (index, (index + 1) % count)) {
        let ((arc, back), (next_arc, next_back)) = (arcs[index], arcs[next]);
        if back + next_back > distance(at(index), at(next)) + SLACK {
            return Err(corners[if back > next_back { index } else { next }].0);
        }
        segments.extend([arc, Segment::line(arc.end, next_arc.start)]);
    }
    Ok(segments)
}
