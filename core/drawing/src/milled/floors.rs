//! Where on each flat face there is room to write its height.

use super::solid::{Solid, corners};
use crate::piece::{bounds, order};
use glam::DVec2;

/// The side of a square of the map, on the paper.
const SQUARE: f64 = 4.0;
/// A label needs this many squares to each side, and half as many above and below.
const LEAST_ROOM: u16 = 3;
const MOST_LABELS: usize = 3;

/// Points of the top view, each with its Z.
pub fn places(solid: &Solid, levels: &[f64], scale: f64) -> Vec<(DVec2, f64)> {
    let (low, pitch) = (solid.low.truncate(), SQUARE / scale);
    let size = ((solid.high.truncate() - low) / pitch).ceil() + 2.0;
    let (width, height) = (size.x as usize, size.y as usize);
    let mut tops = vec![f64::MIN; width * height];
    for triangle in solid.triangles.iter().map(corners) {
        let [a, b, c] = triangle.map(|corner| (corner.truncate() - low) / pitch + 0.5);
        let ([from, to], area) = (bounds([a, b, c]), (b - a).perp_dot(c - a));
        for y in (from.y.ceil() as usize..=(to.y as usize).min(height - 1)).filter(|_| area > 1e-9) {
            for x in from.x.ceil() as usize..=(to.x as usize).min(width - 1) {
                let at = DVec2::new(x as f64, y as f64);
                let shares =
                    [(b, c), (c, a), (a, b)].map(|(one, other)| (one - at).perp_dot(other - at) / area);
                if shares.iter().all(|share| *share >= -1e-9) {
                    let z = (0..3).map(|corner| shares[corner] * triangle[corner].z).sum();
                    tops[y * width + x] = tops[y * width + x].max(z);
                }
            }
        }
    }
    let level: Vec<_> = tops.iter().map(|z| levels.iter().position(|own| (own - z).abs() < 0.01)).collect();
    // The distance to another face, in a sweep forwards and one back.
    let mut room = vec![0; level.len()];
    let inner = width + 1..level.len() - width - 1;
    let near = |at: usize, room: &[u16], sense: isize| {
        let steps = [(1, 1), (width - 1, 2), (width, 2), (width + 1, 2)];
        let others = steps.map(|(step, cost)| (at.wrapping_add_signed(sense * step as isize), cost));
        others
            .map(|(other, cost)| cost + if level[other] == level[at] { room[other] } else { 0 })
            .into_iter()
            .min()
    };
    for at in inner.clone() {
        room[at] = near(at, &room, -1).unwrap_or(0);
    }
    for at in inner.rev() {
        room[at] = near(at, &room, 1).unwrap_or(0).min(room[at]);
    }
    let mut places: Vec<(DVec2, f64)> = Vec::new();
    let mut seen = vec![false; level.len()];
    for start in order(&room.iter().map(|own| -f64::from(*own)).collect::<Vec<_>>()) {
        let Some(own) = level[start].filter(|_| !seen[start] && room[start] >= LEAST_ROOM) else { continue };
        let mut front = vec![start];
        while let Some(at) = front.pop() {
            if level.get(at) == Some(&Some(own)) && !std::mem::replace(&mut seen[at], true) {
                front.extend([at.wrapping_sub(1), at + 1, at.wrapping_sub(width), at + width]);
            }
        }
        if places.iter().filter(|(_, z)| *z == levels[own]).count() < MOST_LABELS {
            let square = DVec2::new((start % width) as f64, (start / width) as f64);
            places.push((low + (square - 0.5) * pitch, levels[own]));
        }
    }
    places
}
