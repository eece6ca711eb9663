//! How a tool is mounted. What is not stated is drawn at a usual size, and is never taken for a crash.

use crate::limits;
use serde::{Deserialize, Serialize};
use talas_machine::{Shape, Tool};

/// Face mills and the like hang from an arbor of this radius.
const THICKEST_SHANK: f64 = 10.0;

/// Lengths are in millimetres from the tip.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Mount {
    pub number: u16,
    /// The length that cuts; of a lathe's blade, its reach.
    pub flutes: Option<f64>,
    /// To the holder, or on a lathe to the turret's block.
    pub stick_out: Option<f64>,
    /// The diameter of a mill's holder or a boring bar, or the width of a lathe tool's shank.
    pub holder: Option<f64>,
    /// Whether it cuts under M04 instead of M03.
    pub reversed: Option<bool>,
}

/// How a tool is driven by hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Manner {
    Cutting,
    /// The spindle stands.
    Pressing,
    /// By a G00 of MDI.
    Rapid,
}

/// A round tool in its holder: radii, and heights above the tip.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Assembly {
    pub flutes: f64,
    pub shank: f64,
    pub stick_out: f64,
    pub holder: f64,
    /// Where the spindle's nose begins, and its radius.
    pub nose: [f64; 2],
}

impl Mount {
    pub fn of(mounts: &[Self], number: u16) -> Self {
        mounts.iter().copied().find(|own| own.number == number).unwrap_or(Self { number, ..Self::default() })
    }

    pub fn is_stated(&self) -> bool {
        *self != Self { number: self.number, ..Self::default() }
    }

    pub(crate) fn is_sound(&self) -> bool {
        [self.flutes, self.stick_out, self.holder].iter().flatten().all(|own| limits::REACH.contains(own))
    }

    /// A tool whose stick-out is not stated is long enough for this `depth`.
    pub fn assembly(&self, tool: &Tool, depth: f64) -> Assembly {
        let radius = tool.radius.unwrap_or(0.0);
        let point = match tool.shape {
            Shape::Flat => 0.0,
            Shape::Ball => radius,
            Shape::BullNose { corner_radius } => corner_radius.min(radius),
            Shape::Chamfer { angle } | Shape::Drill { angle } => {
                radius / libm::tan((angle / 2.0).to_radians())
            }
        };
        let usual = point + if radius > THICKEST_SHANK { 10.0 } else { (5.0 * radius).min(30.0) };
        let flutes = self.flutes.unwrap_or(usual).max(point);
        let stick_out = self.stick_out.unwrap_or((1.5 * flutes).max(depth + 4.0)).max(point);
        let shank = radius.min(THICKEST_SHANK);
        let holder = self.holder.map_or(1.3 * shank + 3.0, |diameter| (diameter / 2.0).max(shank));
        let nose = [stick_out + (3.6 * holder).min(60.0), (1.7 * holder).min(holder + 15.0)];
        Assembly { flutes: flutes.min(stick_out), shank, stick_out, holder, nose }
    }
}
