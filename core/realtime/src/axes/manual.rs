//! Where an axis is sent when no program moves it: by jog keys, steps, the handwheel or the ladder.

use super::ramp::Aim;
use super::{Axis, Surroundings};
use crate::{queue::FULL_RATE, setup::AxisSetup, setup::STEP_SHIFT};
use talas_machine::panel::Mode;
use talas_machine::signals as signal;

const MILLIMETRE: i64 = 1 << 32;
/// Micrometres in a step or a click.
const STEP_SIZES: [i64; 4] = [1, 10, 100, 1000];
/// Clicks that the axis could not follow within this many ticks are dropped, so that it stops with the hand.
const MOST_TICKS_BEHIND: i64 = 200;
/// The step of a millimetre a minute, times 2⁶.
const STEP_OF_UNIT_FEED: i64 = (FULL_RATE + 30_000) / 60_000;

impl Axis {
    /// None if it is to stand still.
    pub(super) fn jog(&self, index: usize, around: &Surroundings, setup: &AxisSetup) -> Option<Aim> {
        let (orders, general) = (around.orders, &around.setup.general);
        let [plus, minus] = [signal::JOG_PLUS, signal::JOG_MINUS].map(|row| orders.is_on(row.nth(index)));
        let ban = if self.homed || setup.absolute { 0 } else { general.unhomed_ban };
        if plus == minus || ban >= 2 {
            return None;
        }
        let overrides = orders.switches.overrides;
        let at_rapid = orders.switches.jog_rapid && !orders.is_on(signal::RAPID_LOCK) && ban == 0;
        let percent = |step: i32, percent: u8| (i64::from(step) * i64::from(percent) / 100) as i32;
        let speed = match overrides.rapid {
            _ if !at_rapid || overrides.feed == 0 => percent(around.jog_feed, overrides.feed),
            0 => general.crawl,
            rapid => percent(setup.jog_speed, rapid),
        };
        Some(Aim::onward(speed.min(setup.jog_speed) * if plus { 1 } else { -1 }, setup.rapid_acceleration))
    }

    pub(super) fn step(&mut self, index: usize, around: &Surroundings, setup: &AxisSetup) -> Option<Aim> {
        let orders = around.orders;
        if !self.homed && !setup.absolute && around.setup.general.unhomed_ban >= 2 {
            self.goal = None;
            return None;
        }
        let pressed =
            |rows: [signal::Bit; 2]| i64::from(rows.into_iter().any(|row| orders.rose(row.nth(index))));
        let steps =
            pressed([signal::JOG_PLUS, signal::STEP_PLUS]) - pressed([signal::JOG_MINUS, signal::STEP_MINUS]);
        let clicks =
            if orders.is_on(signal::HANDWHEEL_AXIS.nth(index)) { i64::from(around.clicks) } else { 0 };
        let size = (STEP_SIZES[usize::from(orders.switches.step)] * MILLIMETRE + 500) / 1000;
        let size = size >> u32::from(index == 0 && around.setup.general.diameter);
        let mut goal = self.goal.unwrap_or(self.position);
        let reach = (i64::from(setup.jog_speed) << STEP_SHIFT) * MOST_TICKS_BEHIND + size;
        let room = |way: i64| ((reach - way * (goal - self.position)) / size).max(0);
        goal += (steps + clicks).clamp(-room(-1), room(1)) * size;
        self.goal = (goal != self.position || self.velocity != 0 && self.goal.is_some()).then_some(goal);
        let acceleration = setup.handwheel_acceleration;
        self.goal.map(|goal| Aim { distance: goal - self.position, speed: setup.jog_speed, acceleration })
    }

    /// `p_POS` sends it to `p_TAR` at `p_VEL`; without such a move the jog bits apply.
    pub(super) fn obey_ladder(
        &mut self,
        index: usize,
        around: &Surroundings,
        setup: &AxisSetup,
    ) -> Option<Aim> {
        let (orders, offset) = (around.orders, 2 * index as u16);
        if orders.rose(signal::POSITION_AXIS.nth(index)) {
            let target = i64::from(around.memory.double(signal::AXIS_TARGET + offset));
            let per_minute = i64::from(around.memory.double(signal::AXIS_SPEED + offset)).max(0);
            self.goal = Some((target * (MILLIMETRE / 16) + 312).div_euclid(625));
            self.goal_speed = ((per_minute * STEP_OF_UNIT_FEED) >> 6).min(setup.speed.into()) as i32;
        }
        let arrived = self.goal == Some(self.position) && self.velocity == 0;
        if arrived || orders.is_on(signal::ABORT_AXIS.nth(index)) {
            self.goal = None;
        }
        let acceleration = setup.rapid_acceleration;
        let aim = self.goal.map(|goal| Aim {
            distance: goal - self.position,
            speed: self.goal_speed,
            acceleration,
        });
        aim.or_else(|| self.jog(index, around, setup))
    }

    pub(super) fn by_hand(&mut self, index: usize, around: &Surroundings, setup: &AxisSetup) -> Option<Aim> {
        match around.mode {
            Mode::Mpg => return self.step(index, around, setup),
            _ => self.goal = None,
        }
        self.jog(index, around, setup).filter(|_| around.mode == Mode::Jog)
    }
}
