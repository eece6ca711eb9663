//! A laser's or a torch's head. It says what it wants in each tick, and the bridge says what it may.
//!
//! Lengths are in the units of a step unless they are called microns. `docs/heads.md` tells the sequences.

mod follower;
mod gas;
mod laser;
mod lift;
mod plasma;
mod power;
mod sensor;
mod setup;

pub(crate) use lift::{Lift, Wish};
pub use setup::{Counts, HeadSetup};

use crate::{Burning, HeadAlarm, Inputs, orders::Orders};
use laser::Laser;
use plasma::Plasma;
use setup::Kind;
use talas_machine::head::{HeadState, Order, Phase, Stage};
use talas_machine::signals::{self as signal, Bit};
use talas_plc::Memory;

const MICRON: i32 = 16_777;
/// After so long a way with the height held, the sheet is looked for anew.
const MOST_ASTRAY: u32 = 10_000 * MICRON as u32;

pub(crate) const HEIGHT: usize = 0;
const FOCUS: usize = 1;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Task {
    /// No run is under way.
    Idle,
    /// A hold, a stop, an alarm, a retrace or an interlock.
    Pause,
    Order(Order),
    /// The axes move, or would if the head were ready.
    Burn(Burning),
    Travel,
    Dwell,
    Rest,
}

/// What the head knows in one tick.
pub(crate) struct Moment<'a> {
    pub inputs: &'a Inputs,
    pub memory: &'a Memory,
    pub orders: &'a Orders,
    pub task: Task,
    /// Machine lock is on, or still holds the axes: it lets go only at rest.
    pub is_locked: bool,
    /// The travel along the path in this tick.
    pub speed: u32,
    /// The share of the planned speed, of 2¹⁶.
    pub rate: u32,
    /// Where the program has the height axis and the focus axis, and how hard the first may speed up.
    pub programmed: [i64; 2],
    pub acceleration: i32,
}

/// Which moves must wait for the head.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Wait {
    #[default]
    None,
    Burning,
    All,
}

/// What it wants in one tick.
#[derive(Default)]
pub(crate) struct Deeds {
    pub wishes: [Wish; 2],
    pub fires: bool,
    pub marks: bool,
    /// A laser's mean power, as a share of 2¹⁶ − 1.
    pub power: u16,
    pub wait: Wait,
    /// The axes are moving through what it cannot burn.
    pub is_caught_out: bool,
    pub is_done: bool,
    /// Word 461 or 462.
    signals: u16,
}

impl Deeds {
    fn signal(&mut self, bit: Bit, on: bool) {
        self.signals |= u16::from(on) << bit.bit;
    }
}

/// What both kinds of head keep.
#[derive(Default)]
pub(crate) struct Carriage {
    pub state: HeadState,
    pub lifts: [Lift; 2],
    /// A switch has taken the beam away, or the height too. That lasts for the rest of a contour.
    is_muted: bool,
    is_grounded: bool,
    /// The way since the height was last looked after.
    astray: u32,
    /// The way back to where the cut was last sound.
    dark: u64,
    rate: u32,
    is_steady: bool,
}

impl Carriage {
    fn is_astray(&self) -> bool {
        self.astray > MOST_ASTRAY
    }

    /// The cut goes on.
    fn resume(&mut self) {
        (self.state.interrupted, self.dark) = (false, 0);
    }
}

#[allow(clippy::large_enum_variant, reason = "there is only one, and a tick does not allocate")]
enum Tool {
    Laser(Laser),
    Plasma(Plasma),
}

pub(crate) struct Head {
    tool: Tool,
    pub axes: [Option<u8>; 2],
    pub carriage: Carriage,
    /// It has had an order since the last `Off`.
    is_engaged: bool,
    /// The axes have not stood still since they passed something that was to burn.
    is_coasting: bool,
    signals: u16,
}

impl Head {
    pub fn new(setup: &HeadSetup) -> Self {
        let tool = match setup.kind {
            Kind::Laser(laser) => Tool::Laser(Laser::new(laser, setup.gains, setup.axes)),
            Kind::Plasma(plasma) => Tool::Plasma(Plasma::new(plasma, setup.gains)),
        };
        let (carriage, is_engaged, is_coasting, signals) = Default::default();
        Self { tool, axes: setup.axes, carriage, is_engaged, is_coasting, signals }
    }

    pub fn tick(&mut self, now: &Moment) -> Result<Deeds, HeadAlarm> {
        self.heed_switches(now);
        let (own, mut deeds) = (&mut self.carriage, Deeds::default());
        own.is_steady = core::mem::replace(&mut own.rate, now.rate) == now.rate;
        if matches!(now.task, Task::Pause | Task::Travel) {
            own.astray = own.astray.saturating_add(now.speed);
        }
        own.state.following = false;
        if now.task == Task::Order(Order::Off) {
            self.switch_off();
            deeds.wishes = [Wish::To(0); 2];
            deeds.is_done = self.carriage.lifts.iter().all(Lift::is_home);
            self.carriage.state.phase = if deeds.is_done { Phase::Off } else { Phase::Lifting };
        }
        let outcome = match &mut self.tool {
            Tool::Laser(laser) => laser.tick(now, &mut self.carriage, &mut deeds),
            Tool::Plasma(plasma) => plasma.tick(now, &mut self.carriage, &mut deeds),
        };
        self.signals = deeds.signals;
        outcome.map(|()| deeds)
    }

    fn heed_switches(&mut self, now: &Moment) {
        let (switches, is_on) = (now.orders.switches, |bit| now.orders.is_on(bit));
        let (is_test, is_simulated) = match self.tool {
            Tool::Laser(_) => (is_on(signal::LASER_TEST), is_on(signal::LASER_SIMULATION)),
            Tool::Plasma(_) => (
                is_on(signal::PLASMA_TEST),
                is_on(signal::PLASMA_SIMULATION) || is_on(signal::POINTER_CHOSEN),
            ),
        };
        let is_grounded = is_simulated || now.is_locked || switches.dry_run || switches.skip_m;
        let own = &mut self.carriage;
        own.is_grounded = is_grounded || (own.is_grounded && self.is_engaged);
        own.is_muted = is_test || is_grounded || (own.is_muted && self.is_engaged);
        // Gas may come before a contour, or with none.
        self.is_engaged |= matches!(now.task, Task::Order(order) if !matches!(order, Order::Gas { .. }));
        if matches!(now.task, Task::Order(Order::Off | Order::TestShot { .. } | Order::Calibrate)) {
            self.is_engaged = false;
        }
    }

    /// Keeps count of the way that the axes go with no beam. `burns` is what the plan has for it.
    pub fn count_dark(&mut self, now: &Moment, burns: bool, backwards: bool) {
        let (own, speed) = (&mut self.carriage, u64::from(now.speed));
        let is_passed_by = now.task == Task::Pause && self.is_engaged;
        self.is_coasting = is_passed_by && speed > 0 && (burns || self.is_coasting);
        own.state.interrupted |= self.is_coasting || (is_passed_by && own.state.lit);
        if backwards || now.task == Task::Travel {
            own.dark = own.dark.saturating_sub(speed);
        } else if self.is_coasting {
            own.dark += speed;
        }
    }

    fn switch_off(&mut self) {
        self.disarm(true);
        self.carriage.resume();
    }

    /// A run is over. What the head had added to the axes is theirs from now on, and is given.
    pub fn end_run(&mut self, shuts_gas: bool) -> [i64; 2] {
        self.disarm(shuts_gas);
        let own = &mut self.carriage;
        own.state.interrupted |= own.state.lit;
        (own.state.phase, own.state.lit, own.state.following) = (Phase::Off, false, false);
        core::mem::take(&mut own.lifts).map(|lift| lift.offset)
    }

    /// The last run's interruption is no matter of this one's.
    pub fn begin_run(&mut self) {
        self.carriage.resume();
    }

    fn disarm(&mut self, shuts_gas: bool) {
        self.is_engaged = false;
        match &mut self.tool {
            Tool::Laser(laser) => laser.disarm(&mut self.carriage.state, shuts_gas),
            Tool::Plasma(plasma) => plasma.disarm(&mut self.carriage.state),
        }
    }

    /// A simulation has put the axes somewhere else.
    pub fn displace(&mut self) {
        self.carriage.astray = u32::MAX;
        if let Tool::Plasma(plasma) = &mut self.tool {
            plasma.put_out();
        }
    }

    pub fn state(&self) -> HeadState {
        let Carriage { state, lifts, dark, .. } = &self.carriage;
        let dark = if *dark == 0 { 0 } else { dark.div_ceil(MICRON as u64).min(u32::MAX.into()) as u32 };
        HeadState { lift: lifts[HEIGHT].microns(), dark, ..*state }
    }

    pub fn focus_lift(&self) -> i32 {
        self.carriage.lifts[FOCUS].microns()
    }

    /// What the last G72 has measured, until new settings come.
    pub fn calibration(&self) -> Option<Counts> {
        if let Tool::Laser(laser) = &self.tool { laser.calibration() } else { None }
    }

    pub fn show(&self, memory: &mut Memory) {
        match &self.tool {
            Tool::Laser(laser) => {
                memory.set_word(signal::OXYGEN.word, self.signals);
                laser.show(&self.carriage.state, memory);
            }
            Tool::Plasma(plasma) => {
                memory.set_word(signal::TORCH_ON.word, self.signals);
                memory.set_word(signal::POWER_DEMAND, plasma.amperes());
            }
        }
    }
}

fn phase_of(stage: Stage) -> Phase {
    match stage {
        Stage::LeadIn => Phase::LeadIn,
        Stage::LeadOut => Phase::LeadOut,
        _ => Phase::Cutting,
    }
}

/// In the units of a position.
fn from_microns(microns: i32) -> i64 {
    (i64::from(microns) * 1_099_511_628) >> 8
}
