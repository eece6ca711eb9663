//! What a bridge says to the host.

use crate::{Counts, Position, protocol::PORTION};
use serde::{Deserialize, Serialize};
use talas_machine::head::HeadState;
use talas_machine::panel::{PanelWords, Switches};
use talas_machine::{MAX_AXES, Spindle, Waiting};

/// Its frame has the number of the last command taken.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[allow(clippy::large_enum_variant, reason = "a bridge's tick does not allocate")]
pub enum Reply {
    Welcome(Welcome),
    /// To a poll of this session, which is not open.
    Closed(u16),
    /// With the poll's serial number.
    Status(u16, Status),
    Words(u16, [u16; PORTION]),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Welcome {
    pub version: u16,
    /// The release of its firmware: major, minor, patch.
    pub release: [u8; 3],
    /// The last that was opened; 0 for none.
    pub session: u16,
    /// It has been configured since its reset, so it knows the position and the retained words.
    pub powered: bool,
}

/// The switches as the bridge reads them. Bytes have a bit for each motor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sensed {
    pub emergency: bool,
    pub hold: bool,
    pub probe: bool,
    pub limit_switches: [u8; 2],
    pub drive_faults: u8,
    /// X0 to X31.
    pub inputs: [u16; 2],
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum State {
    #[default]
    Idle,
    Running,
    /// Braking, or finishing a tap first.
    Holding,
    Held,
    /// At a program stop or the end of a single block.
    Stopped,
}

/// Why the bridge holds by itself. `Start` goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Fault {
    /// The queue ran low.
    Underrun,
    /// The host fell silent, and the spindles have stopped.
    HostSilent,
}

/// Each ends a run, and stands until a reset after its cause has gone. Bytes have a bit for each axis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Alarms {
    pub emergency: bool,
    /// The emergency stop was the bridge's own, for falling behind.
    pub late: bool,
    /// A command was beyond the limits, or came at the wrong time.
    pub refused: bool,
    pub tool_not_changed: bool,
    pub no_encoder: bool,
    pub spindle_astray: bool,
    pub probe_touching: bool,
    pub drives: u8,
    /// Plus, then minus.
    pub switches: [u8; 2],
    pub soft_limits: [u8; 2],
    pub skewed: u8,
    pub taken: u8,
    pub plc: u32,
    pub host: Option<u16>,
    pub head: Option<HeadAlarm>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum HeadAlarm {
    SourceNotReady,
    GasLow,
    TipTouch,
    NoSheet,
    SheetLost,
    /// Of this axis.
    AtLimit(u8),
    Unsteady,
    BadCurve,
    NoArc,
    ArcLost,
    /// A move is to burn, and no order has made the head ready.
    NotLit,
}

/// Counts of what the ladder has asked for. They wrap.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Requests {
    pub start: u8,
    /// Switching a spindle during a hold counts as another.
    pub hold: u8,
    /// Those of them that came from the key, and those while it was held already.
    pub hold_key: u8,
    pub second_hold_key: u8,
    /// Counted once the axes have stopped.
    pub reset: u8,
    pub resume: u8,
    pub forward: u8,
    pub backward: u8,
    pub part: u8,
    /// `p_GON`
    pub go_to_part: u8,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct SpindleStatus {
    /// What the ladder has switched on.
    pub ordered: Spindle,
    /// What it really does.
    pub turn: Spindle,
    pub rpm: u32,
    /// From 0.
    pub gear: u8,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Status {
    pub state: State,
    pub fault: Option<Fault>,
    pub alarms: Alarms,
    pub requests: Requests,
    pub switches: Switches,
    /// The commanded position, before rounding to pulses.
    pub position: Position,
    /// The travel of the last tick, as a step.
    pub velocity: [i32; MAX_AXES],
    /// Where machine lock has left the axes.
    pub locked_at: Option<Position>,
    /// A bit for each axis.
    pub homed: u8,
    pub homing: u8,
    /// Not the program's to move: lent to the ladder, or interlocked.
    pub taken: u8,
    pub interlocked: u8,
    pub spindles: [SpindleStatus; 2],
    pub tool: u16,
    /// Y0 to Y15.
    pub outputs: u16,
    pub lamps: PanelWords,
    pub waiting: Option<Waiting>,
    /// Ticks since power-on. It wraps.
    pub clock: u32,
    /// The operator is to put `tool` in, and `Start` says that it is.
    pub tool_due: bool,
    /// Where the probe has touched in this plan.
    pub touch: Option<Position>,
    pub sensed: Sensed,
    pub head: HeadState,
    /// What the head has added to its focus axis, in microns.
    pub focus_lift: i32,
    /// Words 1063 and 1064.
    pub head_switches: [u16; 2],
    /// What G72 has measured, until the head's settings come anew.
    pub calibration: Option<Counts>,
    pub enabled: bool,
    /// How often the host has fallen silent, and a frame has come damaged. They wrap.
    pub silences: u8,
    pub damaged: u16,

    /// Items finished since the queue was last emptied (it wraps), and ticks of the next one.
    pub items_done: u32,
    pub ticks_done: u16,
    /// The queue holds little more than it takes to stop.
    pub hungry: bool,
    /// The run was broken off, and `Start` is ignored until a `Flush`.
    pub stale: bool,
    /// Nothing forbids a `Start`.
    pub ready: bool,
    /// No axis moves, and the ladder is not at work on a strobe.
    pub at_rest: bool,
    /// The ladder has answered the panel's last change.
    pub answered: bool,
    /// At rest, and nothing else has changed for a few scans.
    pub calm: bool,
}
