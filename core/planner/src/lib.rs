//! Turns moves into motion that keeps to the axes' limits and the path tolerance.
//!
//! `path` makes one smooth curve of the moves, and `pace` decides how fast to go along it. The
//! curve's parameter is the distance along the programmed path, called the odometer here.
//! [`Sampler`] reads the plan off tick by tick; [`Stopwatch`] only times it.
#![no_std]

extern crate alloc;

mod followers;
mod limits;
mod pace;
mod path;
mod planner;
mod sampler;
mod stopwatch;
mod surface;
mod vector;

pub use sampler::{Sample, Sampler};
pub use stopwatch::Stopwatch;
pub use surface::{Stretch, stretches};

/// Seconds between samples.
pub const TICK: f64 = 0.001;
