//! The operator's panel: its switches and keys, and the bits that the ladder sees of them.

use crate::signals::{self as signal, Bit};
use serde::{Deserialize, Serialize};

/// Words 524 to 527 of the PLC.
pub type PanelWords = [u16; 4];

/// The rapid override's steps, in percent. At 0 rapids crawl.
pub const RAPID_STEPS: [u8; 4] = [0, 25, 50, 100];
/// What a step or a click of the handwheel moves, in millimetres or degrees.
pub const STEP_SIZES: [f64; 4] = [0.001, 0.01, 0.1, 1.0];

/// In the order of their codes in `p_MODE`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mode {
    Mdi,
    Edit,
    #[default]
    Auto,
    Jog,
    /// The handwheel, and jogging by steps.
    Mpg,
    Home,
}

impl Mode {
    pub const ALL: [Self; 6] = [Self::Mdi, Self::Edit, Self::Auto, Self::Jog, Self::Mpg, Self::Home];

    pub fn runs_programs(self) -> bool {
        matches!(self, Self::Auto | Self::Mdi)
    }
}

/// In percent; feed and spindle go by tens. Feed 0 also stops rapids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Overrides {
    /// 0 to 150
    pub feed: u8,
    pub rapid: u8,
    /// 50 to 120
    pub spindle: u8,
}

impl Default for Overrides {
    fn default() -> Self {
        Self { feed: 100, rapid: 100, spindle: 100 }
    }
}

/// The switches that shape a run: as the operator has set them, or as the ladder passes them on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Switches {
    pub mode: Mode,
    pub overrides: Overrides,
    pub emergency: bool,
    pub single_block: bool,
    pub optional_stop: bool,
    pub block_delete: bool,
    pub dry_run: bool,
    pub machine_lock: bool,
    pub skip_m: bool,
    pub handwheel_run: bool,
    pub edit_lock: bool,
    pub second_limits: bool,
    pub jog_rapid: bool,
    /// An index into [`STEP_SIZES`].
    pub step: u8,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Panel {
    pub switches: Switches,
    /// The axis that the jog keys and the handwheel move.
    pub axis: u8,
    /// A bit for each [`crate::head::HeadSwitch`] that is on.
    pub head: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Key {
    Start,
    Hold,
    Reset,
    /// Held in JOG; one step a press in MPG; held in HOME, it homes the axis.
    JogPlus,
    JogMinus,
    /// Homes every axis.
    Home,
    SpindleCw,
    SpindleStop,
    SpindleCcw,
    Coolant,
    /// The tool of a mill, or the chuck of a lathe.
    Unclamp,
    Function1,
    Function2,
    /// Goes back to where the last run was broken off.
    Resume,
    /// Held during a feed hold, they retrace the path.
    Forward,
    Backward,
    Tailstock,
}

impl Key {
    pub fn bit(self) -> Bit {
        match self {
            Self::Start => signal::KEY_START,
            Self::Hold => signal::KEY_HOLD,
            Self::Reset => signal::KEY_RESET,
            Self::JogPlus => signal::KEY_JOG_PLUS,
            Self::JogMinus => signal::KEY_JOG_MINUS,
            Self::Home => signal::KEY_HOME,
            Self::SpindleCw => signal::KEY_SPINDLE_CW,
            Self::SpindleStop => signal::KEY_SPINDLE_STOP,
            Self::SpindleCcw => signal::KEY_SPINDLE_CCW,
            Self::Coolant => signal::KEY_COOLANT,
            Self::Unclamp => signal::KEY_UNCLAMP,
            Self::Function1 => signal::KEY_FUNCTION,
            Self::Function2 => signal::KEY_FUNCTION.nth(1),
            Self::Resume => signal::KEY_RESUME,
            Self::Forward => signal::KEY_FORWARD,
            Self::Backward => signal::KEY_BACKWARD,
            Self::Tailstock => signal::KEY_TAILSTOCK,
        }
    }

    /// The bits that pressing it flips.
    pub fn words(self) -> PanelWords {
        let mut words = PanelWords::default();
        put(&mut words, self.bit(), 1);
        words
    }

    /// Whether the ladder has lit its lamp. `lamps` are words 1092 to 1095.
    pub fn is_lit(self, lamps: &PanelWords) -> bool {
        self.words().iter().zip(lamps).any(|(key, lamps)| key & lamps != 0)
    }
}

impl Panel {
    /// With no key pressed. The E-stop and the hold key are normally closed.
    pub fn words(&self) -> PanelWords {
        let Switches { mode, overrides, step, .. } = self.switches;
        let own = &self.switches;
        let rapid = RAPID_STEPS.iter().rposition(|step| *step <= overrides.rapid).unwrap_or(0);
        let axis = match usize::from(self.axis) {
            axis @ 0..5 => signal::KEY_AXIS.nth(axis),
            axis => signal::KEY_FURTHER_AXIS.nth((axis - 5).min(2)),
        };
        let mut words = PanelWords::default();
        for (first, value) in [
            (signal::KEY_MODE, mode as u8),
            (signal::KEY_FEED_OVERRIDE, overrides.feed.min(150) / 10),
            (signal::KEY_SPINDLE_OVERRIDE, (overrides.spindle.clamp(50, 120) - 50) / 10),
            (signal::KEY_RAPID_OVERRIDE.nth(rapid), 1),
            (signal::KEY_STEP.nth(step.min(3).into()), 1),
            (axis, 1),
            (signal::KEY_HOLD, 1),
            (signal::KEY_EMERGENCY, (!own.emergency).into()),
            (signal::KEY_RAPID, own.jog_rapid.into()),
            (signal::KEY_OPTIONAL_STOP, own.optional_stop.into()),
            (signal::KEY_SINGLE_BLOCK, own.single_block.into()),
            (signal::KEY_MACHINE_LOCK, own.machine_lock.into()),
            (signal::KEY_BLOCK_DELETE, own.block_delete.into()),
            (signal::KEY_DRY_RUN, own.dry_run.into()),
            (signal::KEY_SKIP_M, own.skip_m.into()),
            (signal::KEY_HANDWHEEL_RUN, own.handwheel_run.into()),
            (signal::KEY_EDIT_LOCK, own.edit_lock.into()),
            (signal::KEY_SECOND_LIMITS, own.second_limits.into()),
            (signal::KEY_HEAD, self.head & 0x7F),
        ] {
            put(&mut words, first, value);
        }
        words
    }
}

fn put(words: &mut PanelWords, first: Bit, value: u8) {
    words[usize::from(first.word - signal::KEY_EMERGENCY.word)] |= u16::from(value) << first.bit;
}
