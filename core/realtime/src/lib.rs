//! All that a bridge does. The same code runs behind the simulated machine and on a board.
//!
//! The host may freeze at any moment, so the bridge scans the ladder, jogs, homes, holds, overrides
//! and brakes by itself. It can only slow a plan down, along the same path. Its tick neither
//! allocates nor uses floats.
#![no_std]

extern crate alloc;

mod alarms;
mod axes;
mod bridge;
mod executor;
pub mod frame;
mod hardware;
mod head;
mod items;
mod keys;
mod link;
mod orders;
mod pen;
mod player;
mod protocol;
mod queue;
mod sag;
mod session;
mod setup;
mod spindle;
mod status;
mod strobe;
mod surface;
mod thread;
mod wiring;

pub use axes::MOST_SKEW;
pub use bridge::Bridge;
pub use hardware::{ANALOGUE_ZERO, Hardware, Inputs, Outputs};
pub use head::{Counts, HeadSetup};
pub use link::{Link, Simulator};
pub use protocol::{
    Bond, Burning, Command, Ending, Gate, Item, Lead, Outset, PORTION, Pace, Poll, Premise, Request, Segment,
    Setting, Surface, VERSION,
};
pub use queue::QUEUE_LENGTH;
pub use setup::{POSITION_UNIT, Position, STEP_UNIT, Setup, from_position, to_position, to_step};
pub use status::{Alarms, Fault, HeadAlarm, Reply, Requests, Sensed, SpindleStatus, State, Status, Welcome};
pub use wiring::Wiring;

/// A bit for each axis of which this holds.
pub fn mask(holds: impl Fn(usize) -> bool) -> u8 {
    (0..talas_machine::MAX_AXES).fold(0, |bits, axis| bits | u8::from(holds(axis)) << axis)
}

/// Whether an axis has its bit in a mask.
pub fn has(mask: u8, axis: usize) -> bool {
    mask >> axis & 1 != 0
}
