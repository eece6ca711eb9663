//! What a control tells of itself besides the program, and where a run can be taken up again.

use crate::head::{HeadState, Implement};
use crate::panel::{PanelWords, Switches};
use crate::{Alarm, Machine, Place, Point, Spindle};
use alloc::{string::String, vec::Vec};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Condition {
    /// Those in force, after the ladder. The mode does not change while a program runs.
    pub switches: Switches,
    pub lamps: PanelWords,
    /// A bit for each axis.
    pub homed: u8,
    pub homing: u8,
    /// All that stand, the first being the one that stopped the machine. Only Reset clears them.
    pub alarms: Vec<Alarm>,
    /// Where the axes really are: under machine lock the readout moves on without them.
    pub real: Point,
    /// What is left of the move in hand.
    pub to_go: Point,
    /// Why a program that runs does not move.
    pub waiting: Option<Waiting>,
    /// 1 to 4
    pub gear: u8,
    pub second_spindle: (Spindle, u32),
    pub counters: crate::Counters,
    /// Of the run under way, or of the last.
    pub cycle_seconds: f64,
    /// What runs is a line typed in MDI or an approach, so the readout's move and line are not the program's.
    pub aside: bool,
    /// The share of the program that has been read in search of the restart point.
    pub searching: Option<f64>,
    /// A ladder or new parameters would be taken now.
    pub at_rest: bool,
    pub head: HeadState,
    /// How many contours the program has begun, and the N of the last part.
    pub contours: u32,
    pub part: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Waiting {
    /// For `p_FIN`, with the M code if there is one.
    Ladder(Option<u16>),
    Spindle,
    Interlock,
    FeedOverride,
    Handwheel,
    /// For the operator to put this tool in, on a machine with no changer.
    Tool(u16),
    /// For `p_PEND` or `p_PENU`.
    Pen {
        down: bool,
    },
}

/// How the machine stood when a run began. With the program and the offsets, it decides the path.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Stand {
    pub position: Point,
    pub tool: u16,
    pub block_delete: bool,
    #[serde(default)]
    pub implement: Implement,
    #[serde(default)]
    pub flat_hops: bool,
}

impl Stand {
    /// As this machine's next run begins.
    pub fn of(machine: &Machine) -> Self {
        let Machine { start: position, tool_in_spindle: tool, implement, flat_hops, .. } = *machine;
        Self { position, tool, block_delete: machine.options.block_delete, implement, flat_hops }
    }

    /// Has the machine's next run begin so.
    pub fn apply(self, machine: &mut Machine) {
        (machine.start, machine.tool_in_spindle) = (self.position, self.tool);
        (machine.implement, machine.flat_hops) = (self.implement, self.flat_hops);
        machine.options.block_delete = self.block_delete;
    }
}

/// How far a run has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct RestartPoint {
    pub stand: Stand,
    /// The count of actions that were finished, and of the moves among them.
    pub actions: u64,
    pub moves: u64,
    /// Of the next action.
    pub share: f64,
    pub place: Place,
}

/// The way back into a program, which the operator sees before it runs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Approach {
    /// Where the program goes on.
    pub goal: RestartPoint,
    /// The blocks that will run first.
    pub blocks: Vec<String>,
    /// The way that they take, in machine coordinates from where the axes stand, each point with
    /// whether a rapid leads to it.
    pub path: Vec<(Point, bool)>,
    /// The modal codes that will be in force.
    pub codes: Vec<String>,
    /// The machine's own M codes that came earlier in the program. They are not given again.
    pub passed: Vec<u16>,
}
