//! A tangential knife and an extruder go along with the path, and take nothing from its feed.

use crate::vector::Vector;
use talas_machine::{Feed, Machine, Move};

/// The plan counts a degree of the knife as this many millimetres, which is how far it moves the heel of
/// a blade 1.8 mm wide. So the path tolerance holds for the blade. A power of two converts without rounding.
const KNIFE_DEGREE: f64 = 1.0 / 32.0;
/// Only chords of one feed merge, and rounding shakes the knife's angle along tiny ones. So a move
/// shorter than this may run at the second share of its feed, to be like the one before.
const TINY: f64 = 0.5;
const LEAST_SHARE: f64 = 0.95;

#[derive(Clone, Copy)]
pub(crate) struct Followers {
    axes: u8,
    /// From each axis's own unit to the plan's.
    weights: Vector,
    /// Of the last move: from its programmed feed to the planned one.
    ratio: f64,
}

impl Followers {
    pub fn of(machine: &Machine) -> Self {
        let knife = machine.knife_axis();
        let weights = Vector::each(|i| if knife == Some(i) { KNIFE_DEGREE } else { 1.0 });
        Self { axes: machine.followers(), weights, ratio: 1.0 }
    }

    pub fn are_fitted(&self) -> bool {
        self.axes != 0
    }

    pub fn weigh(&self, point: Vector) -> Vector {
        Vector::each(|i| point.0[i] * self.weights.0[i])
    }

    pub fn unweigh(&self, point: Vector) -> Vector {
        if self.are_fitted() { Vector::each(|i| point.0[i] / self.weights.0[i]) } else { point }
    }

    /// The move in the plan's units, with a feed along all its axes that takes the programmed time.
    #[inline(never)]
    pub fn planned(&mut self, next: &Move) -> Move {
        let [from, to] = [next.from, next.to].map(|point| self.weigh(Vector(point)).0);
        let weighed = Move { from, to, ..*next };
        let length = next.fed_length(self.axes);
        let exact = weighed.length() / length;
        if length >= TINY || !(LEAST_SHARE * exact..=exact).contains(&self.ratio) {
            self.ratio = exact;
        }
        let ratio = self.ratio;
        Move { feed: next.feed.map(|feed| Feed { per_minute: feed.per_minute * ratio, ..feed }), ..weighed }
    }
}
