//! What a head tells of itself.

use super::{Beam, Gas};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct HeadState {
    pub phase: Phase,
    /// The beam or the arc is on now.
    pub lit: bool,
    /// A hold or a fault has put it out in the middle of a contour.
    pub interrupted: bool,
    /// The microns of path that the axes have gone since then.
    pub dark: u32,
    /// The height loop is closed.
    pub following: bool,
    /// What it has added to the programmed Z, in microns.
    pub lift: i32,
    /// The sensor's or the arc's analogue input, and what that means: microns, or hundredths of a volt.
    pub counts: u16,
    pub measured: i32,
    /// What it asks for now. A torch has only the height.
    pub beam: Beam,
    pub gas: Option<Gas>,
    /// As measured, in hundredths of a bar.
    pub pressure: u16,
}

/// Its number is #2365.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Phase {
    #[default]
    Off,
    Purging,
    Seeking,
    Igniting,
    Piercing,
    Lowering,
    Ready,
    LeadIn,
    Cutting,
    LeadOut,
    Marking,
    Lifting,
    Calibrating,
    TestShot,
}

/// What a plasma table's carriage holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Implement {
    #[default]
    Torch,
    Marker,
    Pointer,
}

/// What can be made to go wrong on a simulated table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct HeadFaults {
    /// The resonator is not ready, or the arc does not burn.
    pub source: bool,
    pub gas_low: bool,
    /// The nozzle reads as touching the sheet.
    pub tip_touch: bool,
}
