//! Rotary axes turn the part about X, Y and Z through part zero.
//!
//! By ISO 841 a positive angle takes the tool counter-clockwise around the part. With several, A
//! carries B and B carries C, as a trunnion carries its table.

use glam::{DQuat, DVec3};
use talas_machine::{Axis, AxisKind, Point};

/// The tool keeps its direction within a piece of a rotary move.
pub const MAX_TURN_DEGREES: f64 = 1.0;

/// For A, B and C, the place of that axis in a point if it is a rotary one.
#[derive(Clone, Copy, Default)]
pub struct Rotaries(pub [Option<usize>; 3]);

impl Rotaries {
    pub fn new(axes: &[Axis]) -> Self {
        // A tangential axis turns the knife, not the part.
        let turns_part = |axis: &Axis| matches!(axis.kind, AxisKind::Rotary | AxisKind::Endless);
        let find = |letter| axes.iter().position(|axis| axis.letter == letter && turns_part(axis));
        Self(['A', 'B', 'C'].map(find))
    }

    /// The degrees through which they turn between two points, all together.
    pub fn travel(&self, from: &Point, to: &Point) -> f64 {
        self.0.iter().flatten().map(|&axis| (to[axis] - from[axis]).abs()).sum()
    }

    /// Turns the machine's directions into the part's.
    pub fn turn(&self, axes: &Point) -> DQuat {
        let mut turn = DQuat::IDENTITY;
        for (about, axis) in DVec3::AXES.into_iter().zip(self.0) {
            if let Some(degrees) = axis.map(|axis| axes[axis] % 360.0).filter(|degrees| *degrees != 0.0) {
                let (sin, cos) = libm::sincos(degrees.to_radians() / 2.0);
                turn = DQuat::from_vec4((about * sin).extend(cos)) * turn;
            }
        }
        turn
    }
}
