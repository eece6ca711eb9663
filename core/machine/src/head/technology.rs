//! A head's settings. They are retained variables from #4000 on (installation manual, 8.15).

use super::Head;
use crate::{Cause, Machine};
use alloc::{collections::BTreeMap, format};
use core::ops::RangeInclusive;

pub const VARIABLES: RangeInclusive<u32> = 4000..=4999;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    None,
    Millimetres,
    MillimetresAMinute,
    Milliseconds,
    Watts,
    Amperes,
    Volts,
    Bar,
    Hertz,
    Percent,
    /// Oxygen, nitrogen or air
    Gas,
    Switch,
    /// Four characters, the first in the lowest byte.
    Text,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    /// The key of its words.
    pub name: &'static str,
    /// In its table's first row.
    pub variable: u32,
    /// From one row to the next.
    pub stride: u32,
    pub unit: Unit,
    /// Of the stored integer, as the limits are.
    pub decimals: u8,
    pub min: i32,
    pub max: i32,
}

pub struct Table {
    pub name: &'static str,
    pub rows: u32,
    pub fields: &'static [Field],
}

macro_rules! tables {
    ($($table:ident $title:literal $rows:literal * $stride:literal {
        $($variable:literal $name:ident $unit:ident $decimals:literal $min:literal $max:literal;)*
    })*) => {$(
        $(pub const $name: Field = Field {
            name: stringify!($name),
            variable: $variable,
            stride: $stride,
            unit: Unit::$unit,
            decimals: $decimals,
            min: $min,
            max: $max,
        };)*
        pub static $table: Table = Table { name: $title, rows: $rows, fields: &[$($name),*] };
    )*};
}

/// #4008 and #4009 are ours.
pub mod laser {
    use super::{Field, Table, Unit};

    tables! {
        BLOCKS "blocks" 10 * 30 {
            4400 POWER Watts 0 0 100_000;
            4401 HEIGHT Millimetres 4 0 250_000;
            4402 SPEED MillimetresAMinute 0 0 100_000;
            4403 GAS Gas 0 0 2;
            4404 PRESSURE Bar 2 0 10_000;
            4405 LEAD_POWER Watts 0 0 100_000;
            4406 LEAD_SPEED MillimetresAMinute 0 0 100_000;
            4407 LEAD_DUTY Percent 0 0 100;
            4408 LENS None 0 0 2;
            4409 NOZZLE Text 0 -2_147_483_648 2_147_483_647;
            4410 NOZZLE_REST Text 0 -2_147_483_648 2_147_483_647;
            4411 FOCUS Millimetres 4 -250_000 250_000;
            4412 INNER_KERF Millimetres 4 0 10_000;
            4413 OUTER_KERF Millimetres 4 0 10_000;
            4414 ACCELERATION Percent 2 0 10_000;
            4415 FREQUENCY Hertz 0 0 100_000;
            4416 DUTY Percent 0 0 100;
            4417 LEAD_DELAY Milliseconds 0 0 100_000;
            4418 TOUCH_DELAY Milliseconds 0 0 100_000;
            4419 FIXED_HEIGHT Switch 0 0 1;
            4420 CORNER_POWER Watts 0 0 100_000;
            4421 CORNER_FREQUENCY Hertz 0 0 100_000;
            4422 CORNER_DUTY Percent 0 0 100;
            4423 CORNER_SPEED MillimetresAMinute 0 0 100_000;
            4424 CORNER_PRESSURE Bar 2 0 10_000;
        }
        STAGES "stages" 10 * 20 {
            4060 STAGE_TIME Milliseconds 0 0 100_000;
            4061 STAGE_GAS Gas 0 0 2;
            4062 FOCUS_FROM Millimetres 4 -250_000 250_000;
            4063 FOCUS_TO Millimetres 4 -250_000 250_000;
            4064 HEIGHT_FROM Millimetres 4 0 300_000;
            4065 HEIGHT_TO Millimetres 4 0 300_000;
            4066 PRESSURE_FROM Bar 2 0 10_000;
            4067 PRESSURE_TO Bar 2 0 10_000;
            4068 POWER_FROM Watts 0 0 100_000;
            4069 POWER_TO Watts 0 0 100_000;
            4070 DUTY_FROM Percent 0 0 100;
            4071 DUTY_TO Percent 0 0 100;
            4072 FREQUENCY_FROM Hertz 0 0 5000;
            4073 FREQUENCY_TO Hertz 0 0 5000;
        }
        HEAD "laser" 1 * 0 {
            4360 BLOCK None 0 0 9;
            4056 STAGE_COUNT None 0 1 10;
            4000 HEIGHT_AXIS None 0 0 8;
            4001 FOCUS_AXIS None 0 0 8;
            4002 TOUCH_COUNTS None 0 -2_147_483_648 2_147_483_647;
            4003 FAR_COUNTS None 0 -2_147_483_648 2_147_483_647;
            4004 POINT_COUNT None 0 2 19;
            4005 TRAVEL_HEIGHT Millimetres 4 -2_000_000_000 2_000_000_000;
            4006 TOUCH_RETRIES None 0 0 2_147_483_647;
            4007 PURGE_TIME Milliseconds 0 0 999_999;
            4008 FULL_S None 0 1 99_999;
            4009 WANTED_PART None 0 0 99_999_999;
            4050 GAIN_P None 2 0 10_000;
            4051 GAIN_I None 2 0 10_000;
            4052 GAIN_D None 2 0 10_000;
            4053 OUTPUT_MIN Percent 2 -10_000 10_000;
            4054 OUTPUT_MAX Percent 2 -10_000 10_000;
            4055 FOLLOW_SPEED MillimetresAMinute 0 0 100_000;
            4300 PRESSURE_IN_TIMES None 0 1 100_000;
            4301 PRESSURE_IN_OVER None 0 1 100_000;
            4302 PRESSURE_OUT_TIMES None 0 1 100_000;
            4303 PRESSURE_OUT_OVER None 0 1 100_000;
            4304 POWER_IN_TIMES None 0 1 100_000;
            4305 POWER_IN_OVER None 0 1 100_000;
            4306 POWER_OUT_TIMES None 0 1 100_000;
            4307 POWER_OUT_OVER None 0 1 100_000;
            4308 DUTY_OUT_TIMES None 0 1 100_000;
            4309 DUTY_OUT_OVER None 0 1 100_000;
            4310 PRESSURE_SHIFT None 0 0 32_767;
            4311 GAS_WARNING_LEVEL Bar 2 0 10_000;
            4312 GAS_WARNING_DELAY Milliseconds 0 0 100_000;
            4313 GAS_ALARM_LEVEL Bar 2 0 10_000;
            4314 GAS_ALARM_DELAY Milliseconds 0 0 100_000;
        }
        CALIBRATION "calibration" 19 * 1 {
            4010 POINT_HEIGHT Millimetres 4 -2_147_483_648 2_147_483_647;
            4030 POINT_COUNTS None 0 -2_147_483_648 2_147_483_647;
        }
    }
}

/// #4029 is ours. Heights, voltage, current and kerf have narrower limits than the manual's, which no torch reaches.
pub mod plasma {
    use super::{Field, Table, Unit};

    tables! {
        RECORD "record" 1 * 0 {
            4100 MATERIAL None 0 0 2_000_000_000;
            4101 THICKNESS Millimetres 4 0 2_000_000_000;
            4102 CURRENT Amperes 0 0 2000;
            4103 SPEED MillimetresAMinute 4 0 2_000_000_000;
            4104 PIERCE_HEIGHT Millimetres 4 0 600_000;
            4105 CUT_HEIGHT Millimetres 4 0 600_000;
            4106 PIERCE_TIME Milliseconds 0 0 2_000_000_000;
            4107 VOLTAGE Volts 2 0 60_000;
            4109 KERF Millimetres 4 0 600_000;
            4110 CONSUMABLES None 0 0 2_000_000_000;
            4111 SOURCE None 0 0 2_000_000_000;
            4112 MARKING_SPEED MillimetresAMinute 4 0 2_000_000_000;
        }
        HEAD "plasma" 1 * 0 {
            4000 HEIGHT_AXIS None 0 1 8;
            4001 GAIN_P None 2 0 10_000;
            4002 GAIN_I None 2 0 10_000;
            4003 GAIN_D None 2 0 10_000;
            4004 OUTPUT_MIN Percent 2 -10_000 10_000;
            4005 OUTPUT_MAX Percent 2 -10_000 10_000;
            4006 FOLLOW_SPEED MillimetresAMinute 0 0 100_000;
            4007 SENSING_SPEED MillimetresAMinute 0 0 100_000;
            4008 START_DELAY Milliseconds 0 0 100_000;
            4009 FOLLOW_DELAY Milliseconds 0 0 100_000;
            4010 TOUCH_INPUT None 0 0 19;
            4011 ARC_INPUT None 0 0 19;
            4012 VOLTAGE_WORD None 0 0 3999;
            4013 TOUCH_TORQUE Percent 1 0 3000;
            4014 TORQUE_BAND Percent 1 0 1000;
            4015 VOLTAGE_TIMES None 0 1 100_000;
            4016 VOLTAGE_OVER None 0 1 100_000;
            4017 TRAVEL_HEIGHT Millimetres 4 -2_000_000_000 2_000_000_000;
            4018 ARC_LOSS_DELAY Milliseconds 0 0 100_000;
            4019 NO_ARC_ALARM Switch 0 0 1;
            4020 LOCK_DISTANCE Millimetres 4 0 2_000_000_000;
            4021 MARKING_OFFSET None 0 1 10;
            4022 VOLTAGE_SHIFT Volts 2 0 10_000;
            4023 SURFACE_Z Millimetres 4 -2_000_000_000 2_000_000_000;
            4024 LIFTS_TO_SAFETY Switch 0 0 1;
            4025 MARKER_X Millimetres 4 -2_000_000_000 2_000_000_000;
            4026 MARKER_Y Millimetres 4 -2_000_000_000 2_000_000_000;
            4027 POINTER_X Millimetres 4 -2_000_000_000 2_000_000_000;
            4028 POINTER_Y Millimetres 4 -2_000_000_000 2_000_000_000;
            4029 SWITCH_TRAVEL Millimetres 4 0 200_000;
        }
    }
}

impl Field {
    /// The same field in another row, counted from 0.
    pub const fn in_row(self, row: u32) -> Self {
        Self { variable: self.variable + row * self.stride, ..self }
    }

    pub fn scale(self) -> f64 {
        10u32.pow(self.decimals.into()).into()
    }

    /// The stored integer. A program may have written one that is out of range.
    pub fn stored(self, variables: &BTreeMap<u32, f64>) -> Result<i32, Cause> {
        let Self { variable, min, max, .. } = self;
        let value = variables.get(&variable).map_or(0, |value| *value as i32);
        let out_of_range = || Cause::TechnologyRange { name: format!("#{variable}"), value, min, max };
        Some(value).filter(|value| (min..=max).contains(value)).ok_or_else(out_of_range)
    }

    /// In its unit.
    pub fn get(self, variables: &BTreeMap<u32, f64>) -> Result<f64, Cause> {
        Ok(f64::from(self.stored(variables)?) / self.scale())
    }
}

impl Head {
    pub fn tables(self) -> &'static [&'static Table] {
        static LASER: [&Table; 4] = [&laser::BLOCKS, &laser::STAGES, &laser::HEAD, &laser::CALIBRATION];
        static PLASMA: [&Table; 2] = [&plasma::RECORD, &plasma::HEAD];
        match self {
            Self::Laser => &LASER,
            Self::Plasma => &PLASMA,
            Self::Knife => &[],
        }
    }

    pub fn field(self, variable: u32) -> Option<Field> {
        let rows = |table: &&'static Table| {
            let Table { rows, fields, .. } = **table;
            (0..rows).flat_map(move |row| fields.iter().map(move |field| field.in_row(row)))
        };
        self.tables().iter().flat_map(rows).find(|field| field.variable == variable)
    }

    /// The widths of the cut round a part and in a hole. A laser's are those of this block, or of the chosen one.
    pub fn kerfs(self, variables: &BTreeMap<u32, f64>, block: Option<u32>) -> Result<[f64; 2], Cause> {
        Ok(match self {
            Self::Laser => {
                let block =
                    block.map_or_else(|| laser::BLOCK.stored(variables).map(i32::cast_unsigned), Ok)?;
                let of = |kerf: Field| kerf.in_row(block).get(variables);
                [of(laser::OUTER_KERF)?, of(laser::INNER_KERF)?]
            }
            Self::Plasma => [plasma::KERF.get(variables)?; 2],
            Self::Knife => [0.0; 2],
        })
    }
}

impl Machine {
    /// Whether a variable keeps its value from one run to the next. A head's do in any language.
    pub fn retains(&self, variable: u32) -> bool {
        self.dialect.retains(variable) || self.head.is_some() && VARIABLES.contains(&variable)
    }
}
