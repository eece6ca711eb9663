//! What a laser is told before a contour, and its tests.

use super::{super::Machining, microns};
use crate::Result;
use crate::block::{Block, GWord};
use crate::code::{HeadTest, spell};
use talas_machine::head::technology::{Field, laser::*};
use talas_machine::head::{Beam, Following, Gas, Order, Use};
use talas_machine::{Alarm, Cause, Event, Head, Place};

const GASES: [Gas; 3] = [Gas::Oxygen, Gas::Nitrogen, Gas::Air];
const LONGEST_SHOT: u32 = 10_000;

/// Height, focus, pressure, power, duty and frequency.
type Fields = [Field; 6];
const STAGE_START: Fields = [HEIGHT_FROM, FOCUS_FROM, PRESSURE_FROM, POWER_FROM, DUTY_FROM, FREQUENCY_FROM];
const STAGE_END: Fields = [HEIGHT_TO, FOCUS_TO, PRESSURE_TO, POWER_TO, DUTY_TO, FREQUENCY_TO];
const CUT: Fields = [HEIGHT, FOCUS, PRESSURE, POWER, DUTY, FREQUENCY];
const LEAD_IN: Fields = [HEIGHT, FOCUS, PRESSURE, LEAD_POWER, LEAD_DUTY, FREQUENCY];
const CORNER: Fields = [HEIGHT, FOCUS, CORNER_PRESSURE, CORNER_POWER, CORNER_DUTY, CORNER_FREQUENCY];

impl Machining {
    pub(super) fn block_chosen(&self, place: Place) -> Result<u32> {
        self.stored(BLOCK, place).map(i32::cast_unsigned)
    }

    fn beam(&self, fields: Fields, row: u32, place: Place) -> Result<Beam> {
        let [height, focus, pressure, watts, duty, hertz] = fields.map(|field| field.in_row(row));
        Ok(Beam {
            height: microns(self.setting(height, place)?) as u16,
            focus: microns(self.setting(focus, place)?) as i16,
            pressure: self.stored(pressure, place)? as u16,
            watts: self.stored(watts, place)? as u32,
            duty: self.stored(duty, place)? as u8,
            hertz: self.stored(hertz, place)? as u32,
        })
    }

    /// G70, or a G70.2 that marks.
    pub(super) fn begin_laser(&mut self, place: Place, pierces: bool) -> Result {
        self.light(place, pierces)?;
        self.go_to_height(place, self.travel_height(place)?, f64::lt)?;
        let (mut flowing, mut reached) = (None, None);
        for stage in 0..if pierces { self.stored(STAGE_COUNT, place)? as u32 } else { 0 } {
            let (from, to) = (self.beam(STAGE_START, stage, place)?, self.beam(STAGE_END, stage, place)?);
            self.open_gas(place, STAGE_GAS.in_row(stage), from.pressure, &mut flowing)?;
            // A stage that begins where the last one ended goes on with no gap in the beam.
            if reached.replace(to) != Some(from) {
                self.order(place, Order::Settle(from))?;
            }
            let milliseconds = self.stored(STAGE_TIME.in_row(stage), place)? as u32;
            self.order(place, Order::Pierce { to, milliseconds })?;
        }
        let row = self.block_chosen(place)?;
        self.open_gas(place, GAS.in_row(row), self.beam(CUT, row, place)?.pressure, &mut flowing)?;
        let is_fixed = self.stored(FIXED_HEIGHT.in_row(row), place)? == 1;
        self.arm(place, if is_fixed { Following::Once } else { Following::Always })?;
        match self.stored(LEAD_DELAY.in_row(row), place)? as u32 {
            milliseconds @ 1.. if pierces => self.event(place, Event::Dwell { milliseconds }),
            _ => Ok(()),
        }
    }

    /// M3, M4 or M11
    pub(super) fn begin_engraving(&mut self, place: Place) -> Result {
        self.light(place, false)?;
        self.arm(place, Following::None)
    }

    fn open_gas(&mut self, place: Place, kind: Field, pressure: u16, flowing: &mut Option<Gas>) -> Result {
        let gas = Some(GASES[self.stored(kind, place)? as usize]);
        if core::mem::replace(flowing, gas) == gas {
            return Ok(());
        }
        let has_purged = core::mem::replace(&mut self.cutting.has_purged, true);
        let milliseconds = if has_purged { 0 } else { self.stored(PURGE_TIME, place)? as u32 };
        self.order(place, Order::Gas { gas, pressure, milliseconds })
    }

    fn arm(&mut self, place: Place, following: Following) -> Result {
        let row = self.block_chosen(place)?;
        for (used, fields) in [(Use::LeadIn, LEAD_IN), (Use::Cut, CUT), (Use::Corner, CORNER)] {
            self.order(place, Order::Tune(used, self.beam(fields, row, place)?))?;
        }
        let of = |field: Field| self.stored(field.in_row(row), place).map(i32::cast_unsigned);
        let (corner_speed, touch_milliseconds) = (of(CORNER_SPEED)?, of(TOUCH_DELAY)?);
        // An empty block has 0 here, which stands for no limit.
        let share = Some(of(ACCELERATION)?).filter(|share| *share > 0).unwrap_or(10_000).max(100) as u16;
        self.order(place, Order::Arm { following, corner_speed, touch_milliseconds })?;
        if core::mem::replace(&mut self.cutting.acceleration, share) != share {
            self.event(place, Event::Acceleration { share })?;
        }
        Ok(())
    }

    /// G72 to G72.3
    pub(in super::super) fn test_head(&mut self, block: &Block, test: HeadTest, word: GWord) -> Result {
        let (place, code) = (Place { column: word.column, ..block.place }, spell(word.tenths));
        if self.cutting.head != Some(Head::Laser) {
            return Err(Alarm { cause: Cause::NotForHead { code }, place });
        } else if self.cutting.is_on() {
            return Err(Alarm { cause: Cause::HeadIsOn { code }, place });
        }
        let missing = |letter| {
            let code = code.clone();
            let cause = match letter {
                b'P' => Cause::MissingP { code },
                b'Q' => Cause::MissingQ { code },
                _ => Cause::MissingR { code },
            };
            Alarm { cause, place }
        };
        let too_large = |letter: u8| Cause::NumberRange { letter: letter.into() };
        let whole = |letter, max| block.whole(letter, max, too_large(letter))?.ok_or_else(|| missing(letter));
        let order = match test {
            HeadTest::Calibrate => {
                self.go_to_height(place, self.travel_height(place)?, f64::lt)?;
                Order::Calibrate
            }
            HeadTest::Shot => {
                let milliseconds = whole(b'P', LONGEST_SHOT)?;
                let (watts, duty) = (whole(b'Q', POWER.max as u32)?, whole(b'R', 100)? as u8);
                let beam = Beam { watts, duty, ..self.beam(CUT, self.block_chosen(place)?, place)? };
                Order::TestShot { beam, milliseconds }
            }
            HeadTest::GasOn => {
                let gas = Some(GASES[whole(b'Q', 2)? as usize]);
                let pressure = libm::round(block.get(b'R').ok_or_else(|| missing(b'R'))? * PRESSURE.scale());
                if !(0.0..=f64::from(PRESSURE.max)).contains(&pressure) {
                    return Err(block.fault(b'R', too_large(b'R')));
                }
                Order::Gas { gas, pressure: pressure as u16, milliseconds: 0 }
            }
            HeadTest::GasOff => Order::Gas { gas: None, pressure: 0, milliseconds: 0 },
        };
        self.order(place, order)
    }
}
