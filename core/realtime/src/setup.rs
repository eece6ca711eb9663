//! The bridge's units, and a machine's limits in them. Only the host runs the conversions.

use crate::Setting;
use core::array::from_fn;
use serde::{Deserialize, Serialize};
use talas_machine::pins::{Pins, Role};
use talas_machine::signals::wiring;
use talas_machine::{AxisKind, Head, MAX_AXES, Machine, Point, parameters as prm};

/// A position counts 2⁻³² mm, a quarter of a picometre.
pub const POSITION_UNIT: f64 = 1.0 / (1u64 << 32) as f64;
/// A step is the travel of one tick. It counts 2⁻²⁴ mm, so that it fits 32 bits.
pub const STEP_UNIT: f64 = POSITION_UNIT * (1 << STEP_SHIFT) as f64;
pub(crate) const STEP_SHIFT: u32 = 8;

const TICKS_A_SECOND: f64 = 1000.0;
/// Rounding to whole units can add this many to a step, or to its change.
const ROUNDING: i32 = 4;

/// The values of PRM192, and one for an axis that has no home switch.
pub(crate) const LATCHED_INDEX: u8 = 0;
pub(crate) const SWITCH_EDGE: u8 = 1;
pub(crate) const IN_PLACE: u8 = 3;

/// From this value of PRM341 on, the demand does not tell the direction.
const UNSIGNED: u8 = 2;

pub type Position = [i64; MAX_AXES];

pub fn to_position(point: &Point) -> Position {
    point.map(|value| (value / POSITION_UNIT) as i64)
}

pub fn from_position(position: &Position) -> Point {
    position.map(|value| value as f64 * POSITION_UNIT)
}

pub fn to_step(per_minute: f64) -> i32 {
    (per_minute / 60.0 / TICKS_A_SECOND / STEP_UNIT) as i32
}

/// All zero for an absent axis, which therefore cannot be moved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct AxisSetup {
    /// The longest step, in programs and by hand.
    pub(crate) speed: i32,
    pub(crate) jog_speed: i32,
    /// The most that a step may differ from the one before.
    pub(crate) rapid_acceleration: i32,
    pub(crate) cutting_acceleration: i32,
    pub(crate) handwheel_acceleration: i32,
    /// Pulses a millimetre, times 2²⁴.
    pub(crate) pulse_scale: i64,
    pub(crate) backlash: i64,
    /// The two sets of soft limits, each plus and then minus. An endless axis has none.
    pub(crate) limits: Option<[[i64; 2]; 2]>,
    /// The axis that a gantry slave follows.
    pub(crate) master: Option<u8>,
    /// The four reference points, and how near to one counts as there, in tenths of a micron.
    pub(crate) references: [i32; 4],
    pub(crate) window: u32,
    pub(crate) absolute: bool,
    pub(crate) fault_masked: bool,
    pub(crate) home: HomeSetup,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct HomeSetup {
    /// Steps, with their directions.
    pub seek: i32,
    pub leave: i32,
    pub shift: i64,
    /// As PRM192 and SPRM56 have them, or `IN_PLACE`.
    pub source: u8,
    pub input: u8,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct General {
    /// The longest step of a rapid whose override is at 0.
    pub(crate) crawl: i32,
    pub(crate) unhomed_ban: u8,
    /// Ticks
    pub(crate) fin_delay: u16,
    pub(crate) drive_fault_delay: u16,
    pub(crate) rapid_in_tens: bool,
    pub(crate) limit_alarms_clear: bool,
    pub(crate) await_speed: bool,
    pub(crate) port_open: bool,
    pub(crate) direct_spindle_output: bool,
    pub(crate) lifts_pen: bool,
    /// The PWM is a laser's or unused, and never the spindle's.
    pub(crate) has_beam: bool,
    pub(crate) lathe: bool,
    /// Steps and clicks move X by half their size.
    pub(crate) diameter: bool,
}

/// Speeds are rpm. The second spindle has one gear and no encoder.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct SpindleSetup {
    pub(crate) power_up: u32,
    pub(crate) polarity: u8,
    pub(crate) least_output: u16,
    pub(crate) most_output: u16,
    pub(crate) output_shift: i16,
    /// The bottom and top of each.
    pub(crate) gears: [[u32; 2]; 4],
    pub(crate) automatic_gears: bool,
    pub(crate) ramp_ticks: u16,
    pub(crate) gear_change_speed: u32,
    pub(crate) orient_speed: u32,
    pub(crate) orient_gain: u16,
    pub(crate) orient_backwards: bool,
    pub(crate) orient_shift: i32,
    pub(crate) orient_window: u32,
    /// In a turn; 0 with no encoder.
    pub(crate) pulses: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Setup {
    pub(crate) general: General,
    pub(crate) axes: [AxisSetup; MAX_AXES],
    pub(crate) spindles: [SpindleSetup; 2],
}

impl Setup {
    pub fn of(machine: &Machine) -> Self {
        let (axes, masters) = (machine.axes(), machine.masters());
        let whole = |parameter| machine.parameters.stored(parameter, 0);
        let on = |parameter| machine.parameters.is_on(parameter);
        let general = General {
            crawl: to_step(machine.parameters.get(prm::RAPID_CRAWL)),
            unhomed_ban: whole(prm::UNHOMED_BAN) as u8,
            fin_delay: whole(prm::FIN_DELAY) as u16,
            drive_fault_delay: whole(prm::DRIVE_FAULT_DELAY) as u16,
            rapid_in_tens: on(prm::RAPID_OVERRIDE_IN_TENS),
            limit_alarms_clear: on(prm::LIMIT_ALARMS_CLEAR),
            await_speed: on(prm::AWAIT_SPEED),
            port_open: whole(prm::PORT_MODE) >= 2,
            direct_spindle_output: on(prm::DIRECT_SPINDLE_OUTPUT),
            has_beam: matches!(machine.head, Some(Head::Laser | Head::Plasma)),
            lifts_pen: machine.lifts_pen(),
            lathe: machine.dialect.is_lathe(),
            diameter: machine.x_scale() > 1.0,
        };
        let axes = from_fn(|i| {
            let leader = masters[i].unwrap_or(i);
            let Some(axis) = axes.get(leader).filter(|_| !machine.is_virtual(leader)) else {
                return AxisSetup::default();
            };
            AxisSetup::of(machine, i, leader, axis.kind)
        });
        Self { general, axes, spindles: SpindleSetup::of(machine) }
    }

    /// Does without what a real machine has not wired, for which it would otherwise wait or search for ever.
    pub fn wired(mut self, pins: &Pins) -> Self {
        for (motor, axis) in (0..).zip(&mut self.axes) {
            // A board counts its own pulses, from 0 at each reset.
            axis.absolute = false;
            if axis.home.input < 100 && !pins.feeds(wiring::HOME_SWITCHES.bit + motor) {
                axis.home.source = IN_PLACE;
            } else if !pins.has(Role::Index(motor)) {
                axis.home.source = SWITCH_EDGE;
            }
        }
        let spindle = &mut self.spindles[0];
        spindle.pulses *= u32::from(pins.has(Role::EncoderA));
        // The pin shows the demand's sign, and the PWM its size.
        if pins.has(Role::Reverse) && spindle.polarity >= UNSIGNED {
            spindle.polarity = 0;
        }
        let has_gearbox = (0..4).any(|gear| pins.has(Role::Output(wiring::GEARS.bit + gear)));
        if spindle.automatic_gears && !has_gearbox {
            spindle.gears[1..].fill([0; 2]);
        } else if self.general.lathe && !has_gearbox {
            // M41 would otherwise raise the demand for a gear that is not there, and the chuck would race.
            let top = spindle.gears.iter().map(|gear| gear[1]).rfind(|top| *top > 0).unwrap_or(0);
            spindle.gears.iter_mut().filter(|gear| gear[1] > 0).for_each(|gear| gear[1] = top);
        }
        self
    }

    pub fn settings(&self) -> impl Iterator<Item = Setting> {
        let axes = (0..).zip(self.axes).map(|(index, axis)| Setting::Axis(index, axis));
        let spindles = (0..).zip(self.spindles).map(|(index, spindle)| Setting::Spindle(index, spindle));
        axes.chain(spindles).chain([Setting::General(self.general)])
    }
}

/// Within the bounds that `is_sound` checks, none of the tick's products can overflow.
fn fits(value: impl Into<i64>, bits: u32) -> bool {
    (0..1 << bits).contains(&value.into())
}

impl General {
    pub(crate) fn is_sound(&self) -> bool {
        fits(self.crawl, 26)
    }
}

impl AxisSetup {
    /// A gantry slave has its own motor and home shift, and its leader's speeds.
    fn of(machine: &Machine, own: usize, leader: usize, kind: AxisKind) -> Self {
        let parameters = &machine.parameters;
        let (of, its) = (|row| parameters.of_axis(row, leader), |row| parameters.of_axis(row, own));
        let change =
            |acceleration: f64| (acceleration / (TICKS_A_SECOND * TICKS_A_SECOND) / STEP_UNIT) as i32;
        let length = |millimetres: f64| (millimetres / POSITION_UNIT) as i64;
        let top = of(prm::RAPID_SPEED);
        // An axis that is to home at no speed would never arrive.
        let homing = |speed, direction| to_step(of(speed).clamp(1.0, top)) * (1 - 2 * of(direction) as i32);
        let limits =
            [[prm::UPPER_LIMIT, prm::LOWER_LIMIT], [prm::SECOND_UPPER_LIMIT, prm::SECOND_LOWER_LIMIT]];
        let pulses = 10_000.0 * its(prm::PULSE_MULTIPLIER) / its(prm::PULSE_DIVISOR);
        Self {
            speed: to_step(top) + ROUNDING,
            jog_speed: to_step(
                Some(of(prm::JOG_RAPID_SPEED)).filter(|speed| *speed > 0.0).unwrap_or(top).min(top),
            ),
            rapid_acceleration: change(of(prm::ACCELERATION)) + ROUNDING,
            cutting_acceleration: change(machine.cutting_acceleration(leader)) + ROUNDING,
            handwheel_acceleration: change(
                parameters.get(prm::HANDWHEEL_ACCELERATION).min(of(prm::ACCELERATION)),
            ),
            pulse_scale: (pulses * f64::from(1 << 24) + 0.5) as i64,
            backlash: length(its(prm::BACKLASH)),
            limits: (!kind.is_endless()).then(|| limits.map(|set| set.map(|limit| length(of(limit))))),
            master: (own != leader).then_some(leader as u8),
            references: [None, Some(prm::REFERENCE_2), Some(prm::REFERENCE_3), Some(prm::REFERENCE_4)]
                .map(|row| row.map_or(0, |row| parameters.stored(row, leader))),
            window: parameters.stored(prm::IN_POSITION, leader) as u32,
            absolute: of(prm::ABSOLUTE) != 0.0,
            fault_masked: its(prm::DRIVE_FAULT_MASK) != 0.0,
            home: HomeSetup {
                seek: homing(prm::HOME_SEEK_SPEED, prm::HOME_SEEK_DIRECTION),
                leave: homing(prm::HOME_LEAVE_SPEED, prm::HOME_LEAVE_DIRECTION),
                shift: length(its(prm::HOME_SHIFT)),
                source: of(prm::HOME_SOURCE) as u8,
                input: its(prm::DIRECT_HOME_SWITCH) as u8,
            },
        }
    }

    /// Otherwise a zero that was found with those settings no longer holds.
    pub(crate) fn has_zero_of(&self, other: &Self) -> bool {
        let basis = |axis: &Self| (axis.pulse_scale, axis.home.shift, axis.home.source, axis.master);
        basis(self) == basis(other)
    }

    pub(crate) fn exists(&self) -> bool {
        self.speed > 0
    }

    pub(crate) fn is_sound(&self) -> bool {
        let speeds =
            [self.speed, self.jog_speed, self.home.seek.saturating_abs(), self.home.leave.saturating_abs()];
        let changes = [self.rapid_acceleration, self.cutting_acceleration, self.handwheel_acceleration];
        let mut lengths = self.limits.into_iter().flatten().flatten().chain([self.backlash, self.home.shift]);
        speeds.into_iter().all(|speed| fits(speed, 26))
            && changes.into_iter().all(|change| fits(change, 22))
            && lengths.all(|length| fits(length.saturating_abs(), 52))
            && self.pulse_scale >= 0
            && self.master.is_none_or(|master| usize::from(master) < MAX_AXES)
    }
}

impl SpindleSetup {
    fn of(machine: &Machine) -> [Self; 2] {
        let whole = |parameter| machine.parameters.stored(parameter, 0);
        let rpm = |parameter| whole(parameter) as u32;
        let first = Self {
            power_up: rpm(prm::POWER_UP_RPM),
            polarity: whole(prm::SPINDLE_POLARITY) as u8,
            least_output: whole(prm::SPINDLE_LEAST_OUTPUT) as u16,
            most_output: whole(prm::SPINDLE_MOST_OUTPUT) as u16,
            output_shift: whole(prm::SPINDLE_OUTPUT_SHIFT) as i16,
            gears: [
                [0, rpm(prm::GEAR_1_TOP)],
                [prm::GEAR_2_BOTTOM, prm::GEAR_2_TOP].map(rpm),
                [prm::GEAR_3_BOTTOM, prm::GEAR_3_TOP].map(rpm),
                [prm::GEAR_4_BOTTOM, prm::GEAR_4_TOP].map(rpm),
            ],
            automatic_gears: machine.parameters.is_on(prm::AUTOMATIC_GEARS),
            ramp_ticks: whole(prm::SPINDLE_RAMP) as u16,
            gear_change_speed: rpm(prm::GEAR_CHANGE_SPEED),
            orient_speed: rpm(prm::ORIENT_SPEED),
            orient_gain: whole(prm::ORIENT_GAIN) as u16,
            orient_backwards: machine.parameters.is_on(prm::ORIENT_DIRECTION),
            orient_shift: whole(prm::ORIENT_SHIFT),
            orient_window: whole(prm::ORIENT_WINDOW) as u32,
            pulses: whole(prm::SPINDLE_PULSES) as u32,
        };
        let second = Self {
            power_up: rpm(prm::SECOND_POWER_UP_RPM),
            polarity: whole(prm::SECOND_SPINDLE_POLARITY) as u8,
            least_output: whole(prm::SECOND_SPINDLE_LEAST_OUTPUT) as u16,
            most_output: whole(prm::SECOND_SPINDLE_MOST_OUTPUT) as u16,
            output_shift: whole(prm::SECOND_SPINDLE_OUTPUT_SHIFT) as i16,
            gears: [[0, rpm(prm::SECOND_SPINDLE_TOP)], [0; 2], [0; 2], [0; 2]],
            ramp_ticks: whole(prm::SECOND_SPINDLE_RAMP) as u16,
            ..Self::default()
        };
        [first, second]
    }

    pub(crate) fn is_sound(&self) -> bool {
        let mut speeds = self.gears.into_iter().flatten().chain([
            self.power_up,
            self.gear_change_speed,
            self.orient_speed,
        ]);
        speeds.all(|speed| fits(speed, 17)) && fits(self.pulses, 30)
    }
}
