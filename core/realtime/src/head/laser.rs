//! A laser: it settles over the sheet, pierces in stages, and burns by the speed.

use super::follower::{Follower, Sighting};
use super::gas::GasLine;
use super::power::{WHOLE, beam_for, blend};
use super::sensor::Calibration;
use super::setup::{Counts, Gains, LaserSetup};
use super::{Carriage, Deeds, FOCUS, HEIGHT, Moment, Task, Wait, Wish, from_microns, phase_of};
use crate::{Burning, HeadAlarm};
use talas_machine::head::{Beam, Following, HeadState, Order, Phase, Stage, Use};
use talas_machine::signals::{self as signal, wiring};
use talas_plc::Memory;

/// The most that the board's converters give and take.
const FULL_SCALE: u32 = 4095;
/// Microns. The nozzle has settled once it has kept within this, and a 32nd of its height, for so many ticks.
const TOLERANCE: i32 = 50;
const TICKS_TO_SETTLE: u32 = 10;
const MOST_SEEKING_TICKS: u32 = 20_000;
/// A nozzle that touches backs off as if it were this many microns too low.
const RETREAT: i32 = 5000;
/// It may touch for so many ticks while it backs off, and in a pierce or a move with no beam.
const TOUCH_TICKS: [u32; 2] = [500, 100];
/// Microns by which the sensor may jump with no hole under it.
const NOISE: i32 = 100;

#[derive(Clone, Copy)]
struct Arm {
    following: Following,
    /// As a step.
    corner_speed: u32,
    touch_ticks: u32,
}

/// How far the order in hand has come. A pause takes it back to its start.
#[derive(Default)]
struct Effort {
    ticks: u32,
    seeking_ticks: u32,
    calm_ticks: u32,
    /// The lift at which the stage began to fire.
    anchor: Option<i64>,
    calibration: Calibration,
}

#[derive(Default)]
struct Contour {
    /// Where the next stage begins, and whether the head is there.
    from: Beam,
    is_settled: bool,
    tunes: [Beam; 3],
    arm: Option<Arm>,
    follower: Option<Follower>,
    touching: u32,
    retries: u32,
    is_retrying: bool,
}

pub(super) struct Laser {
    setup: LaserSetup,
    gains: Gains,
    axes: [Option<u8>; 2],
    has_curve: bool,
    is_calibrated: bool,
    gas: GasLine,
    contour: Contour,
    effort: Effort,
}

impl Laser {
    pub fn new(setup: LaserSetup, gains: Gains, axes: [Option<u8>; 2]) -> Self {
        let (is_calibrated, gas, contour, effort) = Default::default();
        Self { setup, gains, axes, has_curve: setup.curve.is_usable(), is_calibrated, gas, contour, effort }
    }

    pub fn disarm(&mut self, state: &mut HeadState, shuts_gas: bool) {
        (self.contour, self.effort) = Default::default();
        if shuts_gas {
            self.gas.choose(None);
        }
        let pressure = if self.gas.is_chosen() { state.beam.pressure } else { 0 };
        state.beam = Beam { pressure, ..Beam::default() };
    }

    pub fn calibration(&self) -> Option<Counts> {
        self.is_calibrated.then_some(self.setup.curve.counts)
    }

    pub fn show(&self, state: &HeadState, memory: &mut Memory) {
        let (setup, beam) = (&self.setup, if state.lit { state.beam } else { Beam::default() });
        let pressure = state.gas.map_or(0, |_| state.beam.pressure);
        memory.set_word(signal::PRESSURE_DEMAND, setup.gas.to_demand.of(pressure.into()));
        memory.set_word(signal::POWER_DEMAND, setup.power.of(beam.watts));
        memory.set_word(signal::DUTY_DEMAND, setup.duty.of(beam.duty.into()));
        memory.set_word(signal::FREQUENCY_DEMAND, beam.hertz.min(u16::MAX.into()) as u16);
    }

    pub fn tick(&mut self, now: &Moment, own: &mut Carriage, deeds: &mut Deeds) -> Result<(), HeadAlarm> {
        let (curve, counts) = (&self.setup.curve, now.inputs.word(wiring::ANALOGUE_INPUT));
        own.state.counts = counts;
        own.state.measured = if self.has_curve { curve.gap(counts) } else { 0 };
        if self.axes[HEIGHT].is_some() {
            deeds.signal(signal::TIP_TOUCHES, counts <= curve.touch);
            deeds.signal(signal::TIP_FAR, counts >= curve.far);
        }
        let may_flow = !own.is_muted && now.task != Task::Pause;
        self.gas.tick(may_flow, &self.setup.gas, now, &mut own.state, deeds)?;

        match now.task {
            Task::Order(Order::Off) => {}
            Task::Order(order) => deeds.is_done = self.obey(order, now, own, deeds)?,
            Task::Burn(burning) => self.burn(burning, now, own, deeds)?,
            _ => self.stand_by(now, own, deeds)?,
        }
        if deeds.is_done {
            self.effort = Effort::default();
        }
        if self.contour.arm.is_some() {
            deeds.wait = match () {
                () if !self.has_gas(own) => Wait::All,
                () if self.contour.is_retrying || (self.has_height(own) && own.is_astray()) => Wait::Burning,
                () => Wait::None,
            };
        }
        Ok(())
    }

    fn has_gas(&self, own: &Carriage) -> bool {
        own.is_muted || self.gas.is_ready()
    }

    /// The contour's height is the head's business.
    fn has_height(&self, own: &Carriage) -> bool {
        let is_asked = self.contour.arm.is_some_and(|arm| arm.following != Following::None);
        is_asked && !own.is_grounded && self.axes[HEIGHT].is_some() && self.has_curve
    }

    fn touches(&self, own: &Carriage) -> bool {
        self.axes[HEIGHT].is_some() && !own.is_grounded && own.state.counts <= self.setup.curve.touch
    }

    fn has_touched_for(&mut self, ticks: u32, own: &Carriage) -> bool {
        self.contour.touching = if self.touches(own) { self.contour.touching.saturating_add(1) } else { 0 };
        self.contour.touching > ticks
    }

    /// Takes one of the contour's retries.
    fn retry(&mut self) -> Result<(), HeadAlarm> {
        (self.contour.retries, self.contour.touching) = (self.contour.retries + 1, 0);
        if self.contour.retries > self.setup.retries { Err(HeadAlarm::TipTouch) } else { Ok(()) }
    }

    fn stand_by(&mut self, now: &Moment, own: &mut Carriage, deeds: &mut Deeds) -> Result<(), HeadAlarm> {
        if self.effort.ticks > 0 || self.effort.seeking_ticks > 0 {
            self.effort = Effort::default();
        }
        self.contour.is_settled &= now.task != Task::Pause;
        if self.contour.arm.is_some() {
            own.state.phase =
                if self.has_gas(own) || now.task == Task::Pause { Phase::Ready } else { Phase::Purging };
        }
        if now.speed > 0 {
            self.contour.follower = None;
            self.keep_clear(now, own, deeds);
        }
        let is_dragged = now.speed > 0 && self.has_height(own) && self.has_touched_for(TOUCH_TICKS[1], own);
        if is_dragged { Err(HeadAlarm::TipTouch) } else { Ok(()) }
    }

    /// A height that is held gives way only to a sheet that would hit the nozzle.
    fn keep_clear(&self, now: &Moment, own: &Carriage, deeds: &mut Deeds) {
        let error = i32::from(self.contour.tunes[Use::Cut as usize].height) * 3 / 4 - own.state.measured;
        if error > 0 && self.has_height(own) {
            deeds.wishes[HEIGHT] = self.gains.seek(error, now);
        }
    }

    fn obey(
        &mut self,
        order: Order,
        now: &Moment,
        own: &mut Carriage,
        deeds: &mut Deeds,
    ) -> Result<bool, HeadAlarm> {
        Ok(match order {
            Order::Gas { gas, pressure, milliseconds } => {
                self.gas.choose(gas);
                self.effort.ticks += 1;
                let is_done = own.is_muted || (self.effort.ticks > milliseconds && self.gas.is_ready());
                let is_test = is_done && self.contour.from == Beam::default();
                own.state.beam.pressure = pressure;
                own.state.phase = if is_test { Phase::Off } else { Phase::Purging };
                is_done
            }
            Order::Settle(beam) => {
                (self.contour.from, self.contour.is_settled) = (beam, self.settle(beam, now, own, deeds)?);
                self.contour.is_settled
            }
            Order::Pierce { to, milliseconds } => self.pierce(to, milliseconds, now, own, deeds)?,
            Order::Tune(used, beam) => {
                self.contour.tunes[used as usize] = beam;
                true
            }
            Order::Arm { following, corner_speed, touch_milliseconds: touch_ticks } => {
                let cut = self.contour.tunes[Use::Cut as usize];
                let is_done = following == Following::None || self.settle(cut, now, own, deeds)?;
                // A millimetre a minute is 279.6 as a step.
                let corner_speed = corner_speed.saturating_mul(280);
                if is_done {
                    (self.contour.arm, own.state.phase) =
                        (Some(Arm { following, corner_speed, touch_ticks }), Phase::Ready);
                }
                is_done
            }
            Order::TestShot { beam, milliseconds } => {
                let is_done = own.is_muted || self.effort.ticks >= milliseconds;
                own.state.phase = if is_done { Phase::Off } else { Phase::TestShot };
                if !is_done && self.has_gas(own) {
                    self.effort.ticks += 1;
                    self.fire(Beam { pressure: own.state.beam.pressure, ..beam }, now, own, deeds)?;
                }
                is_done
            }
            Order::Calibrate => {
                let is_done = self.calibrate(own, deeds)?;
                own.state.phase = if is_done { Phase::Off } else { Phase::Calibrating };
                is_done
            }
            Order::Ignite(_) | Order::Mark | Order::Pen { .. } | Order::Off => true,
        })
    }

    fn calibrate(&mut self, own: &mut Carriage, deeds: &mut Deeds) -> Result<bool, HeadAlarm> {
        if own.is_grounded || self.axes[HEIGHT].is_none() {
            return Ok(true);
        }
        self.effort.ticks = 1;
        let (old, wish) = (&self.setup.curve, &mut deeds.wishes[HEIGHT]);
        let Some(new) = self.effort.calibration.tick(own.state.counts, old, &own.lifts[HEIGHT], wish)? else {
            return Ok(false);
        };
        (self.setup.curve, self.has_curve, self.is_calibrated) = (new, true, true);
        Ok(true)
    }

    /// Tells whether the focus is there.
    fn focus(&self, beam: Beam, now: &Moment, own: &Carriage, deeds: &mut Deeds) -> bool {
        let goal = from_microns(beam.focus.into()) - now.programmed[FOCUS];
        let is_there = self.axes[FOCUS].is_none() || own.is_grounded || own.lifts[FOCUS].is_at(goal);
        if !is_there {
            deeds.wishes[FOCUS] = Wish::To(goal);
        }
        is_there
    }

    fn settle(
        &mut self,
        beam: Beam,
        now: &Moment,
        own: &mut Carriage,
        deeds: &mut Deeds,
    ) -> Result<bool, HeadAlarm> {
        (own.state.beam, own.state.phase) = (beam, Phase::Seeking);
        let is_ready = self.focus(beam, now, own, deeds) && self.has_gas(own);
        if own.is_grounded || self.axes[HEIGHT].is_none() {
            return Ok(is_ready);
        } else if !self.has_curve {
            return Err(HeadAlarm::BadCurve);
        } else if self.has_touched_for(TOUCH_TICKS[0], own) {
            self.retry()?;
        }
        let error = match i32::from(beam.height) - own.state.measured {
            _ if self.touches(own) => RETREAT,
            error if own.state.counts >= self.setup.curve.far => error.min(-RETREAT),
            error => error,
        };
        deeds.wishes[HEIGHT] = self.gains.seek(error, now);
        let effort = &mut self.effort;
        let is_near = error.abs() <= TOLERANCE + i32::from(beam.height / 32);
        effort.calm_ticks = if is_near { effort.calm_ticks + 1 } else { 0 };
        effort.seeking_ticks += u32::from(!is_near || effort.seeking_ticks == 0);
        if effort.seeking_ticks > MOST_SEEKING_TICKS {
            return Err(HeadAlarm::Unsteady);
        }
        let is_done = is_ready && effort.calm_ticks >= TICKS_TO_SETTLE;
        if is_done {
            (own.astray, self.contour.follower, self.contour.is_retrying) = (0, None, false);
        }
        Ok(is_done)
    }

    /// Spatter blinds the sensor, so a stage goes down from where it began by the axis alone.
    fn pierce(
        &mut self,
        to: Beam,
        ticks: u32,
        now: &Moment,
        own: &mut Carriage,
        deeds: &mut Deeds,
    ) -> Result<bool, HeadAlarm> {
        let from = self.contour.from;
        if !self.contour.is_settled || !self.has_gas(own) {
            self.contour.is_settled = self.settle(from, now, own, deeds)?;
            return Ok(false);
        } else if self.has_touched_for(TOUCH_TICKS[1], own) {
            (self.contour.is_settled, self.effort) = Default::default();
            return self.retry().map(|()| false);
        }
        let anchor = *self.effort.anchor.get_or_insert(own.lifts[HEIGHT].offset);
        self.effort.ticks += 1;
        let is_done = own.is_grounded || self.effort.ticks >= ticks;
        let share =
            if is_done { WHOLE } else { ((u64::from(self.effort.ticks) << 16) / u64::from(ticks)) as u32 };
        let beam = blend(from, to, share);
        if !own.is_grounded {
            deeds.wishes[HEIGHT] =
                Wish::To(anchor + from_microns(i32::from(beam.height) - i32::from(from.height)));
        }
        self.focus(beam, now, own, deeds);
        own.state.phase = Phase::Piercing;
        deeds.signal(signal::TIP_PIERCES, true);
        if ticks > 0 {
            own.resume();
            self.fire(beam, now, own, deeds)?;
        }
        if is_done {
            self.contour.from = to;
        }
        Ok(is_done)
    }

    fn burn(
        &mut self,
        burning: Burning,
        now: &Moment,
        own: &mut Carriage,
        deeds: &mut Deeds,
    ) -> Result<(), HeadAlarm> {
        let Some(arm) = self.contour.arm else {
            return if own.is_muted { Ok(()) } else { Err(HeadAlarm::NotLit) };
        };
        let (cut, has_height) = (self.contour.tunes[Use::Cut as usize], self.has_height(own));
        let is_unready = (has_height && own.is_astray()) || !self.has_gas(own);
        if now.speed == 0 {
            if !is_unready && !self.contour.is_retrying {
                own.state.phase = Phase::Ready;
            } else if !has_height && !self.contour.is_retrying {
                own.state.phase = Phase::Purging;
            } else if (own.is_astray() || self.contour.is_retrying) && self.settle(cut, now, own, deeds)? {
                (self.effort, self.contour.is_retrying) = Default::default();
            }
            return Ok(());
        } else if is_unready {
            deeds.is_caught_out = true;
            return Ok(());
        }

        own.resume();
        own.astray = 0;
        own.state.phase = phase_of(burning.burn.stage);
        if has_height {
            // For a retry the axes brake as for an override, burning, so that nothing is left uncut.
            if self.has_touched_for(arm.touch_ticks, own) && !self.contour.is_retrying {
                self.retry()?;
                self.contour.is_retrying = true;
            }
            if arm.following == Following::Always && burning.burn.stage != Stage::LeadOut {
                let error = i32::from(cut.height) - own.state.measured;
                let sighting =
                    Sighting { error, margin: NOISE, is_far: own.state.counts >= self.setup.curve.far };
                deeds.wishes[HEIGHT] =
                    Follower::follow(&mut self.contour.follower, sighting, &self.gains, now, own)?;
            } else if arm.following == Following::Always {
                self.contour.follower = None;
                self.keep_clear(now, own, deeds);
            }
        }
        self.fire(beam_for(self.contour.tunes, arm.corner_speed, burning, now), now, own, deeds)
    }

    fn fire(&self, beam: Beam, now: &Moment, own: &mut Carriage, deeds: &mut Deeds) -> Result<(), HeadAlarm> {
        own.state.beam = beam;
        if own.is_muted {
            return Ok(());
        } else if !now.orders.is_on(signal::SOURCE_READY) {
            return Err(HeadAlarm::SourceNotReady);
        }
        deeds.fires = beam.watts > 0 && beam.duty > 0;
        deeds.signal(signal::BEAM_ON, deeds.fires);
        let counts =
            u32::from(self.setup.power.of(beam.watts)).min(FULL_SCALE) * u32::from(beam.duty.min(100));
        // 4095 at 100% comes to 2¹⁶ − 1.
        deeds.power = ((counts * 5245) >> 15).min(u16::MAX.into()) as u16;
        Ok(())
    }
}
