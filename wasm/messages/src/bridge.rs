use crate::Problem;
use serde::{Deserialize, Serialize};
use talas_machine::Cause;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum BridgeOrder {
    Enable,
    /// Brakes, switches the spindle off, and breaks off any run.
    Disable,
    /// Those that the operator has seen.
    Confirm(Vec<Doubt>),
    EnterLoader,
}

/// What the page needs of a real machine besides its readout.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Bridge {
    pub contact: Contact,
    pub verdict: Verdict,
    /// The control has the program's files, which MDI may call too.
    pub has_files: bool,
}

/// The USB port, as frontend/script/usb/port.ts reports it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Plug {
    Absent,
    /// With the same serial number.
    Several,
    /// The system does not let the browser open it.
    Denied,
    /// Another program has it.
    Busy,
    OtherTab,
    Open,
}

/// How far the way to a machine that moves has come.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Contact {
    #[default]
    Seeking,
    Closed(Plug),
    Greeting,
    /// The port is open, but nothing has come for a while.
    Silent,
    OtherVersion(u16),
    Unsuitable(Cause),
    Disabled,
    Enabled,
}

/// Of the program, read from where the machine stands.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Verdict {
    /// It is read once the machine is enabled, homed and at rest in AUTO.
    #[default]
    Waiting,
    /// With the percentage that is done.
    Reading(u8),
    Refused(Problem),
    Doubtful(Vec<Doubt>),
    Clear,
}

/// What a simulation passes over, and an operator must confirm.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Doubt {
    MCode(u16),
    Tool(u16),
    Radius(u16),
    /// TOOL DEF overrides what is known of this tool.
    Redefined(u16),
    /// A variable that the check could only take for 0.
    Variable(String),
    Crash(Problem),
    /// There are more warnings than are kept.
    Unlisted,
    /// The letters of the axes without soft limits.
    NoTravel(String),
    /// The work offsets are still the preset's, which knows of no real part.
    NoZero,
    /// So are a head's cutting data, and its sensor's calibration.
    NoTechnology,
    Uncalibrated,
    /// The preset that the program is meant for.
    OtherControl(String),
    /// What of the program's set-up is not used, and what is.
    LeftOut(String),
    Taken(String),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Health {
    pub firmware: String,
    /// Frames.
    pub sent: u32,
    pub resent: u32,
    pub damaged: u32,
    /// Milliseconds.
    pub round_trip: u32,
    /// The share of the bridge's queue that is filled.
    pub queue: f64,
    /// How often the port has been opened.
    pub sessions: u32,
    /// The names of the pins' roles that are on.
    pub on: Vec<String>,
}
