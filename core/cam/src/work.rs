//! Bounds the time that any drawing can take, without a clock.

use std::cell::Cell;
use talas_cam_data::Fault;

pub type Result<T> = std::result::Result<T, Fault>;

/// The unit is one look at a box, which is some ten nanoseconds.
pub struct Work(Cell<usize>);

impl Work {
    /// The cost of a distance between a point and a curve.
    pub const POINT: usize = 4;
    /// The cost of a distance between two curves.
    pub const PAIR: usize = 40;

    pub fn new() -> Self {
        Self(Cell::new(500_000_000))
    }

    pub fn spend(&self, work: usize) -> Result<()> {
        self.0.get().checked_sub(work).map(|left| self.0.set(left)).ok_or(Fault::TooIntricate)
    }
}
