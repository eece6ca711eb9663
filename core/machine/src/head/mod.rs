//! The heads that cut sheet, and the sheet under them.

mod orders;
mod presets;
mod state;
mod switches;
pub mod technology;

pub use orders::{Beam, Burn, Following, Gas, Lighting, Order, Stage, Torch, Use};
pub(crate) use presets::equip;
pub use state::{HeadFaults, HeadState, Implement, Phase};
pub use switches::HeadSwitch;

use core::f64::consts::TAU;
use core::ops::RangeInclusive;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Head {
    Laser,
    Plasma,
    /// A tangential knife or a pen.
    Knife,
}

/// What lies on a simulated table. Where it is flat, its top is at Z0 of the first work offset.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    pub thickness: f64,
    /// How far it stands above the flat at its highest, and below at its lowest.
    pub warp: f64,
}

impl Default for Sheet {
    fn default() -> Self {
        Self { thickness: 3.0, warp: 0.0 }
    }
}

impl Sheet {
    pub const THICKNESS: RangeInclusive<f64> = 0.1..=100.0;
    pub const WARP: RangeInclusive<f64> = 0.0..=10.0;
    /// From one crest to the next, along X and along Y.
    pub const WAVES: [f64; 2] = [400.0, 560.0];

    /// The Z of its top, at an X and a Y from the first part zero.
    pub fn top(&self, x: f64, y: f64) -> f64 {
        self.warp * libm::sin(TAU * x / Self::WAVES[0]) * libm::cos(TAU * y / Self::WAVES[1])
    }
}
