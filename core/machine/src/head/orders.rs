//! What a program asks of a head. Whole numbers only, because it goes to the bridge as it is.
//!
//! A head adds its own travel to the programmed Z, and gives that back when it is switched off.

use serde::{Deserialize, Serialize};

/// What a feed move does to the sheet. It changes from move to move without a stop.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Burn {
    pub stage: Stage,
    /// Of that stage's power, up to [`Self::FULL`].
    pub level: u16,
}

impl Burn {
    pub const FULL: u16 = 1000;
    pub const NONE: Self = Self { stage: Stage::Off, level: 0 };

    pub const fn full(stage: Stage) -> Self {
        Self { stage, level: Self::FULL }
    }

    pub fn is_on(self) -> bool {
        self.stage != Stage::Off && self.level > 0
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stage {
    #[default]
    Off,
    LeadIn,
    /// A laser goes from the cut's settings to the corner's as it slows down.
    Cut,
    /// As `Cut`, but the height is held, because the part may drop.
    LeadOut,
    /// A laser's M3: the same power at any speed.
    Steady,
    /// A laser's M4: power in proportion to the speed.
    Dynamic,
}

/// A contour begins. It tells what the program means, and comes before the moves and orders that do it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Lighting {
    /// The widths of the cut round a part and in a hole, in microns.
    pub kerfs: [u16; 2],
    /// It goes through the sheet. Otherwise it marks, or with `Steady` and `Dynamic` engraves.
    pub pierces: bool,
    /// From the torch to the marker or the pointer that is at work, along X and Y in microns.
    pub offset: [i32; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Gas {
    Oxygen,
    Nitrogen,
    Air,
}

/// A laser's settings at one moment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Beam {
    /// Of the nozzle over the sheet, and of the focus, in microns.
    pub height: u16,
    pub focus: i16,
    /// Hundredths of a bar
    pub pressure: u16,
    pub watts: u32,
    /// Per cent
    pub duty: u8,
    pub hertz: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Use {
    LeadIn,
    Cut,
    Corner,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Following {
    /// Height and focus are the program's business: M3 and M4.
    None,
    /// The head finds the cut's height, and stays at that Z.
    Once,
    Always,
}

/// A plasma cut's settings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Torch {
    /// Microns over the sheet
    pub pierce_height: u16,
    pub cut_height: u16,
    pub pierce_milliseconds: u32,
    /// Hundredths of a volt
    pub voltage: u16,
    pub amperes: u16,
}

/// The axes rest for each, and the program goes on when it is done.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Order {
    /// Opens this gas alone, or shuts all, and then waits so long.
    Gas { gas: Option<Gas>, pressure: u16, milliseconds: u32 },
    /// With the beam off, brings a laser to this height over the sheet, focus and pressure.
    Settle(Beam),
    /// Fires at rest, going evenly from the last `Settle` or `Pierce` to these values.
    Pierce { to: Beam, milliseconds: u32 },
    /// The settings for the moves to come.
    Tune(Use, Beam),
    /// Brings a laser to the cut's height and focus. From here on moves burn as their [`Burn`] says.
    Arm {
        following: Following,
        /// At this speed in mm/min and below, the corner's settings apply in full.
        corner_speed: u32,
        /// The nozzle may touch the sheet so long before that is an alarm.
        touch_milliseconds: u32,
    },
    /// Fires where the head stands.
    TestShot { beam: Beam, milliseconds: u32 },
    /// Measures the height sensor against the sheet.
    Calibrate,
    /// Senses the plate, lights the arc, pierces and goes down to the cut's height.
    Ignite(Torch),
    /// The marker works during the moves to come. The torch stays off and up.
    Mark,
    /// Tells that a knife or a pen goes down or up. The bridge needs no order, since it goes by feed and rapid.
    Pen { down: bool },
    /// Beam, arc, marker and gas off, and back to the programmed height.
    Off,
}
