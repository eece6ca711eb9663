//! The outline of what strokes take away.

use crate::Stroke;
use crate::ring::{Ring, on_grid};
use glam::DVec2;
use std::f64::consts::PI;

/// How far a chord lies within the round end or corner that it stands for, in millimetres.
pub const SAGITTA: f64 = 0.002;

/// One ring for each run of strokes that follow on. It may cross itself, and winds round all that is cut.
pub fn outlines(strokes: &[Stroke]) -> Vec<Ring> {
    let runs =
        strokes.chunk_by(|last, next| last.to == next.from && last.width == next.width && !next.is_pierce());
    runs.map(outline).collect()
}

/// Out along the right side, and back along the left.
fn outline(run: &[Stroke]) -> Ring {
    let (mut ring, radius) = (Ring::new(), run[0].radius());
    let out = run.iter().map(|stroke| {
        let [from, to] = stroke.ends();
        (from, to, (to - from).normalize_or(DVec2::X))
    });
    let legs: Vec<_> = out.clone().chain(out.rev().map(|(from, to, way)| (to, from, -way))).collect();
    let widest = 2.0 * libm::acos(1.0 - SAGITTA / radius);
    for (at, &(from, to, way)) in legs.iter().enumerate() {
        let (side, next) = (-way.perp() * radius, legs[(at + 1) % legs.len()].2);
        ring.extend([from + side, to + side].map(on_grid));
        let turn = if next == -way { PI } else { libm::atan2(way.perp_dot(next), way.dot(next)) };
        if turn < 0.0 {
            // By way of the middle, so that a short stroke at a sharp corner leaves nothing standing.
            ring.push(on_grid(to));
            continue;
        }
        let chords = (turn / widest).ceil();
        ring.extend((1..chords as u32).map(|chord| {
            let (sin, cos) = libm::sincos(turn * f64::from(chord) / chords);
            on_grid(to + side.rotate(DVec2::new(cos, sin)))
        }));
    }
    ring.dedup();
    ring
}
