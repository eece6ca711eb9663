//! A head's own settings in the bridge's units. Only the host runs the conversions.

use super::MICRON;
use super::sensor::Curve;
use crate::{POSITION_UNIT, to_step};
use alloc::format;
use serde::{Deserialize, Serialize};
use talas_machine::head::technology::{Field, laser, plasma};
use talas_machine::pins::{Pins, Role};
use talas_machine::{Cause, Head, MAX_AXES, Machine, memory_map::PLC_WORDS};

pub(super) const POINTS: usize = 19;
pub(super) const GAIN_BITS: u32 = 8;

/// The height sensor's readings at the calibration's heights, and 0 after the last.
pub type Counts = [u16; POINTS];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct HeadSetup {
    /// That of the height, and that of the focus.
    pub axes: [Option<u8>; 2],
    pub(super) gains: Gains,
    pub(super) kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Kind {
    Laser(LaserSetup),
    Plasma(PlasmaSetup),
}

/// Steps for a micron of error, for its sum over the ticks and for its change, times 2⁸. Then the longest steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Gains {
    pub p: u32,
    pub i: u32,
    pub d: u32,
    pub up: u32,
    pub down: u32,
}

/// A factor, times 2¹⁶.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Scale(u32);

impl Scale {
    pub fn of(self, value: u32) -> u16 {
        ((u64::from(value) * u64::from(self.0) + (1 << 15)) >> 16).min(u16::MAX.into()) as u16
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct LaserSetup {
    pub curve: Curve,
    pub retries: u32,
    pub gas: GasSetup,
    pub power: Scale,
    pub duty: Scale,
}

/// Times are ticks, and pressures hundredths of a bar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct GasSetup {
    pub purge: u32,
    pub shift: u16,
    pub to_pressure: Scale,
    pub to_demand: Scale,
    /// The warning's, and the alarm's.
    pub levels: [u16; 2],
    pub delays: [u32; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct PlasmaSetup {
    pub sensing_speed: u32,
    /// Microns by which a floating head gives before its switch trips.
    pub switch_travel: u16,
    pub surface: i64,
    pub start_delay: u32,
    pub follow_delay: u32,
    pub loss_delay: u32,
    pub minds_loss: bool,
    pub touch_input: u8,
    pub arc_input: u8,
    pub voltage_word: u16,
    pub voltage: Scale,
    pub voltage_shift: u16,
}

struct Reader<'a>(&'a Machine);

impl Reader<'_> {
    /// Within narrower limits than the table's, outside which it could not work.
    fn within(&self, field: Field, min: i32, max: i32) -> Result<i32, Cause> {
        Field { min: min.max(field.min), max: max.min(field.max), ..field }.stored(&self.0.variables)
    }

    fn whole(&self, field: Field) -> Result<u32, Cause> {
        self.within(field, 0, i32::MAX).map(i32::cast_unsigned)
    }

    fn short(&self, field: Field) -> Result<u16, Cause> {
        self.within(field, 0, u16::MAX.into()).map(|value| value as u16)
    }

    fn microns(&self, field: Field) -> Result<u16, Cause> {
        self.within(field, 0, 600_000).map(|tenths| ((tenths + 5) / 10) as u16)
    }

    fn speed(&self, field: Field) -> Result<u32, Cause> {
        self.within(field, 1, i32::MAX).map(|speed| to_step(speed.into()).cast_unsigned())
    }

    fn scale(&self, times: Field, over: Field) -> Result<Scale, Cause> {
        Ok(Scale((f64::from(self.whole(times)?) / f64::from(self.whole(over)?) * 65_536.0 + 0.5) as u32))
    }

    fn axis(&self, field: Field) -> Result<Option<u8>, Cause> {
        match (self.whole(field)? as usize).checked_sub(1) {
            Some(axis) if axis < 2 || axis >= self.0.axes().len() || self.0.is_virtual(axis) => {
                Err(Cause::NoHeadAxis { name: format!("#{}", field.variable) })
            }
            axis => Ok(axis.map(|axis| axis as u8)),
        }
    }

    /// P is a speed for each unit of error, in 1/s. I is in 1/s and D in ms, and both are multiplied by P.
    fn gains(&self, [p, i, d, min, max, speed]: [Field; 6]) -> Result<Gains, Cause> {
        let get = |field: Field| field.get(&self.0.variables);
        let unit = f64::from(MICRON << GAIN_BITS) / 1000.0;
        let p = f64::from(self.within(p, 1, i32::MAX)?) / p.scale() * unit;
        let (speed, limit) = (f64::from(self.speed(speed)?), |share: i32| f64::from(share.abs()) / 10_000.0);
        Ok(Gains {
            p: p as u32,
            i: (p * get(i)? / 1000.0) as u32,
            d: (p * get(d)?) as u32,
            up: (speed * limit(self.within(max, 1, i32::MAX)?)) as u32,
            down: (speed * limit(self.within(min, i32::MIN, -1)?)) as u32,
        })
    }

    fn laser(&self) -> Result<HeadSetup, Cause> {
        use laser::*;
        let (points, touch, far) =
            (self.whole(POINT_COUNT)?, self.short(TOUCH_COUNTS)?, self.short(FAR_COUNTS)?);
        let mut curve = Curve { points: points as u8, heights: [0; POINTS], counts: [0; POINTS], touch, far };
        for point in 0..points {
            curve.heights[point as usize] = self.microns(POINT_HEIGHT.in_row(point))?;
            curve.counts[point as usize] = self.short(POINT_COUNTS.in_row(point))?;
        }
        let gas = GasSetup {
            purge: self.whole(PURGE_TIME)?,
            shift: self.short(PRESSURE_SHIFT)?,
            to_pressure: self.scale(PRESSURE_IN_TIMES, PRESSURE_IN_OVER)?,
            to_demand: self.scale(PRESSURE_OUT_TIMES, PRESSURE_OUT_OVER)?,
            levels: [self.short(GAS_WARNING_LEVEL)?, self.short(GAS_ALARM_LEVEL)?],
            delays: [self.whole(GAS_WARNING_DELAY)?, self.whole(GAS_ALARM_DELAY)?],
        };
        let (power, duty) =
            (self.scale(POWER_OUT_TIMES, POWER_OUT_OVER)?, self.scale(DUTY_OUT_TIMES, DUTY_OUT_OVER)?);
        let axes = [self.axis(HEIGHT_AXIS)?, self.axis(FOCUS_AXIS)?];
        if axes[0].is_some() && axes[0] == axes[1] {
            return Err(Cause::NoHeadAxis { name: format!("#{}", FOCUS_AXIS.variable) });
        }
        Ok(HeadSetup {
            axes,
            gains: self.gains([GAIN_P, GAIN_I, GAIN_D, OUTPUT_MIN, OUTPUT_MAX, FOLLOW_SPEED])?,
            kind: Kind::Laser(LaserSetup { curve, retries: self.whole(TOUCH_RETRIES)?, gas, power, duty }),
        })
    }

    fn plasma(&self) -> Result<HeadSetup, Cause> {
        use plasma::*;
        let own = PlasmaSetup {
            sensing_speed: self.speed(SENSING_SPEED)?,
            switch_travel: self.microns(SWITCH_TRAVEL)?,
            surface: (SURFACE_Z.get(&self.0.variables)? / POSITION_UNIT) as i64,
            start_delay: self.whole(START_DELAY)?,
            follow_delay: self.whole(FOLLOW_DELAY)?,
            loss_delay: self.whole(ARC_LOSS_DELAY)?,
            minds_loss: self.whole(NO_ARC_ALARM)? == 0,
            touch_input: self.whole(TOUCH_INPUT)? as u8,
            arc_input: self.whole(ARC_INPUT)? as u8,
            voltage_word: self.within(VOLTAGE_WORD, PLC_WORDS.start.into(), (PLC_WORDS.end - 1).into())?
                as u16,
            voltage: self.scale(VOLTAGE_TIMES, VOLTAGE_OVER)?,
            voltage_shift: self.short(VOLTAGE_SHIFT)?,
        };
        Ok(HeadSetup {
            axes: [self.axis(HEIGHT_AXIS)?, None],
            gains: self.gains([GAIN_P, GAIN_I, GAIN_D, OUTPUT_MIN, OUTPUT_MAX, FOLLOW_SPEED])?,
            kind: Kind::Plasma(own),
        })
    }
}

impl HeadSetup {
    /// None for a machine with no laser and no torch.
    pub fn of(machine: &Machine) -> Result<Option<Self>, Cause> {
        match machine.head {
            Some(Head::Laser) => Reader(machine).laser().map(Some),
            Some(Head::Plasma) => Reader(machine).plasma().map(Some),
            Some(Head::Knife) | None => Ok(None),
        }
    }

    /// A real machine with no pressure sensor does not watch its gas.
    pub fn wired(mut self, pins: &Pins) -> Self {
        if let Kind::Laser(laser) = &mut self.kind
            && !pins.has(Role::Pressure)
        {
            laser.gas.levels = [0; 2];
        }
        self
    }

    /// Within these bounds nothing in a tick overflows, or lies outside its table.
    pub(crate) fn is_sound(&self) -> bool {
        let is_step = |step: u32| step < 1 << 26;
        let is_own_sound = match &self.kind {
            Kind::Laser(laser) => (2..=POINTS).contains(&laser.curve.points.into()),
            Kind::Plasma(own) => {
                own.touch_input.max(own.arc_input) < 32
                    && PLC_WORDS.contains(&own.voltage_word)
                    && is_step(own.sensing_speed)
                    && own.surface.unsigned_abs() < 1 << 52
                    && self.axes[0].is_some()
            }
        };
        let has_axes = self.axes.iter().flatten().all(|axis| usize::from(*axis) < MAX_AXES);
        is_own_sound && has_axes && is_step(self.gains.up) && is_step(self.gains.down)
    }
}
