//! Where each axis is, and who moves it: the program, the operator, the ladder or a spindle.

mod homing;
mod manual;
mod motor;
mod ramp;

use crate::setup::{AxisSetup, Position, Setup};
use crate::spindle::RPM;
use crate::{Alarms, Inputs, has, mask, orders::Orders};
use core::array::from_fn;
use homing::Homing;
use motor::Motor;
pub(crate) use ramp::Aim;
use talas_machine::panel::Mode;
use talas_machine::{MAX_AXES, signals as signal};
use talas_plc::Memory;

/// In homing, the two sides of a gantry may come this many millimetres apart.
pub const MOST_SKEW: i64 = 20;
const FULL_TURN: i64 = 360 << 32;
/// A program that goes a hundredth of a millimetre past a soft limit has not just grazed it.
const GRAZE: i64 = (1 << 32) / 100;

pub(crate) struct Surroundings<'a> {
    pub setup: &'a Setup,
    pub orders: &'a Orders,
    pub memory: &'a Memory,
    pub inputs: &'a Inputs,
    pub mode: Mode,
    /// The program's travel in this tick, and the axes that it has yet to move.
    pub planned: Position,
    pub queued: u8,
    pub in_program: bool,
    /// An E-stop or the like, or a reset or the loss of the host.
    pub halted: bool,
    /// The limit switches that are pressed now.
    pub switches: [u8; 2],
    pub clicks: i32,
    pub jog_feed: i32,
    pub spindle_speeds: [i64; 2],
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Owner {
    #[default]
    Control,
    Ladder,
    Spindle(usize),
}

#[derive(Default)]
pub(crate) struct Axis {
    pub position: i64,
    /// Its own travel in the last tick, and all of it with the program's.
    velocity: i64,
    pub travel: i64,
    /// What a head adds to that in this tick. It turns the motor, and leaves the position alone.
    pub added: i64,
    pub homed: bool,
    homing: Option<Homing>,
    /// Where steps or the ladder have sent it.
    goal: Option<i64>,
    goal_speed: i32,
    pub owner: Owner,
    /// Where the program had it when it was taken over. It is kept until the axis is back there.
    left_at: Option<i64>,
    /// How far a gantry slave has homed ahead of its master.
    skew: i64,
    pub motor: Motor,
}

#[derive(Default)]
pub(crate) struct Axes {
    pub each: [Axis; MAX_AXES],
    pub locked_at: Option<Position>,
}

impl Axes {
    /// A gantry slave counts as no axis.
    pub fn position(&self, setup: &Setup) -> Position {
        from_fn(|i| if setup.axes[i].master.is_none() { self.each[i].position } else { 0 })
    }

    /// A gantry is homed when both its sides are.
    pub fn homed(&self, setup: &Setup) -> u8 {
        let mut lost = 0;
        for (index, (axis, setup)) in self.each.iter().zip(&setup.axes).enumerate() {
            if setup.exists() && !axis.homed && !setup.absolute {
                lost |= 1 << index | setup.master.map_or(0, |master| 1 << master);
            }
        }
        !lost
    }

    pub fn homing(&self) -> u8 {
        mask(|i| self.each[i].homing.is_some_and(|phase| phase != Homing::Done))
    }

    pub fn taken(&self) -> u8 {
        mask(|i| self.each[i].owner != Owner::Control || self.each[i].left_at.is_some())
    }

    /// Nothing moves that the operator has sent on its way.
    pub fn are_still(&self) -> bool {
        self.each.iter().all(|axis| axis.owner != Owner::Control || axis.is_still())
    }

    pub fn are_all_still(&self) -> bool {
        self.each.iter().all(|axis| axis.is_still() && axis.motor.is_still())
    }

    /// On release the readout goes back to where the axes really are. Tells whether that is elsewhere.
    pub fn lock(&mut self, on: bool) -> bool {
        let position = from_fn(|i| self.each[i].position);
        match (on, self.locked_at) {
            (true, None) => self.locked_at = Some(position),
            (false, Some(real)) => {
                self.each.iter_mut().zip(real).for_each(|(axis, real)| axis.position = real);
                self.locked_at = None;
                return real != position;
            }
            _ => {}
        }
        false
    }

    /// The soft limits that an axis stands on or beyond.
    pub fn at_limits(&self, setup: &Setup, orders: &Orders) -> [u8; 2] {
        [0, 1].map(|side| {
            mask(|i| self.each[i].room(&setup.axes[i], orders).is_some_and(|room| room[side] <= 0))
        })
    }

    pub fn tick(&mut self, around: &Surroundings, alarms: &mut Alarms) -> [i32; MAX_AXES] {
        let mut pulses = [0; MAX_AXES];
        for (index, setup) in around.setup.axes.iter().enumerate().filter(|(_, setup)| setup.exists()) {
            let leader = setup.master.map_or(index, usize::from);
            let Axis { travel: lead, position: lead_at, added, .. } = self.each[leader];
            let homes = self.is_asked_to_home(leader, around, alarms);
            let axis = &mut self.each[index];
            if !homes {
                axis.homing = None;
            } else if axis.homing.is_none() {
                (axis.homing, axis.homed, axis.goal, axis.skew) = (Some(Homing::Clear), false, None, 0);
            }
            if leader == index {
                axis.change_hands(index, around, setup);
                axis.velocity = axis.next_velocity(index, around, alarms);
                axis.travel = axis.velocity + around.planned[index];
                axis.position += axis.travel;
                axis.check_overtravel(index, around, alarms);
            } else if homes || axis.velocity != 0 {
                axis.velocity = axis.next_velocity(index, around, alarms);
                (axis.travel, axis.position) = (axis.velocity, axis.position + axis.velocity);
                axis.skew += axis.travel - lead;
                alarms.skewed |= u8::from(homes && axis.skew.abs() > MOST_SKEW << 32) << leader;
            } else {
                (axis.travel, axis.position) = (lead, lead_at);
            }
            pulses[index] =
                axis.motor.tick(if self.locked_at.is_some() { 0 } else { axis.travel + added }, setup);
        }
        pulses
    }

    fn is_asked_to_home(&self, index: usize, around: &Surroundings, alarms: &Alarms) -> bool {
        let is_on = |row: signal::Bit| around.orders.is_on(row.nth(index));
        let asked = match self.each[index].owner {
            Owner::Control => {
                around.mode == Mode::Home && (is_on(signal::JOG_PLUS) || is_on(signal::JOG_MINUS))
            }
            Owner::Ladder => is_on(signal::HOME_AXIS) && !is_on(signal::ABORT_AXIS),
            Owner::Spindle(_) => false,
        };
        let is_barred = around.halted || self.locked_at.is_some() || alarms.skewed != 0;
        asked && !is_barred && !around.setup.axes[index].absolute
    }
}

impl Axis {
    pub fn is_turning(&self) -> bool {
        self.travel != 0 || self.added != 0
    }

    fn is_still(&self) -> bool {
        self.velocity == 0 && self.goal.is_none() && self.homing.is_none_or(|phase| phase == Homing::Done)
    }

    /// How far it is from its plus and its minus soft limit, where those apply.
    pub fn room(&self, setup: &AxisSetup, orders: &Orders) -> Option<[i64; 2]> {
        let limits = setup.limits.filter(|_| (self.homed || setup.absolute) && setup.master.is_none())?;
        let [plus, minus] = limits[usize::from(orders.switches.second_limits)];
        Some([plus - self.position, self.position - minus])
    }

    /// Only at rest, and only while the queue holds no move of it.
    fn change_hands(&mut self, index: usize, around: &Surroundings, setup: &AxisSetup) {
        let wanted = Self::wanted_owner(index, around, setup);
        let is_free = self.is_still() && !self.is_turning() && !has(around.queued, index);
        let is_back = !matches!(self.owner, Owner::Spindle(_)) || self.left_at == Some(self.position);
        if wanted != self.owner && is_free && is_back {
            (self.owner, self.left_at) = (wanted, self.left_at.or(Some(self.position)));
        }
        if self.owner == Owner::Control {
            // The ladder counts in tenths of a micron.
            self.left_at
                .take_if(|left_at| !around.in_program || (*left_at - self.position).abs() < GRAZE / 100);
        }
    }

    fn wanted_owner(index: usize, around: &Surroundings, setup: &AxisSetup) -> Owner {
        let is_on = |row: signal::Bit| around.orders.is_on(row.nth(index));
        match [signal::AXIS_AS_SPINDLE, signal::AXIS_AS_SECOND_SPINDLE].into_iter().position(is_on) {
            Some(spindle) if setup.limits.is_none() => Owner::Spindle(spindle),
            _ if is_on(signal::BORROW_AXIS) => Owner::Ladder,
            _ => Owner::Control,
        }
    }

    fn next_velocity(&mut self, index: usize, around: &Surroundings, alarms: &mut Alarms) -> i64 {
        let setup = &around.setup.axes[index];
        let leader = setup.master.map_or(index, usize::from);
        let aim = match (self.homing, self.owner) {
            (Some(_), _) => Some(self.home(index, around, setup)),
            _ if leader != index => None,
            (_, Owner::Spindle(spindle)) => match self.spin(index, spindle, around, setup) {
                Ok(velocity) => return velocity,
                Err(aim) => Some(aim),
            },
            (_, Owner::Ladder) => self.obey_ladder(index, around, setup),
            (_, Owner::Control) if around.in_program => None,
            (_, Owner::Control) => self.by_hand(index, around, setup),
        };
        let brake = Aim { distance: 0, speed: 0, acceleration: setup.rapid_acceleration };
        let Some(mut aim) = aim else { return brake.next(self.velocity) };
        let side = usize::from(aim.distance < 0);
        let is_blocked = has(around.switches[side] | around.orders.interlocked(), leader);
        if around.halted || is_blocked {
            // The ladder's own move goes on after an interlock; the operator's does not.
            self.goal = self.goal.filter(|_| !around.halted && self.owner == Owner::Ladder);
            return brake.next(self.velocity);
        }
        let room = self.room(setup, around.orders).filter(|_| self.homing.is_none());
        if let Some(room) = room.map(|room| room[side].max(0)).filter(|room| *room < aim.distance.abs()) {
            aim.distance = aim.distance.signum() * room;
            if room == 0 && self.velocity == 0 {
                alarms.soft_limits[side] |= 1 << index;
                self.goal = None;
            }
        }
        aim.next(self.velocity)
    }

    fn home(&mut self, index: usize, around: &Surroundings, setup: &AxisSetup) -> Aim {
        let input = signal::INPUTS.nth(usize::from(setup.home.input % 100));
        let on_switch = match setup.home.input / 100 {
            0 => around.orders.is_on(signal::HOME_SWITCH.nth(index)),
            kind => around.inputs.bit(input) == (kind == 1),
        };
        let phase = self.homing.get_or_insert_default();
        let aim = phase.tick(
            &mut self.position,
            self.velocity,
            (on_switch, around.inputs.past_index[index]),
            setup,
        );
        self.homed = *phase == Homing::Done;
        aim
    }

    /// The spindle's velocity; or once that is at rest and the axis is wanted back, the way to its old angle.
    fn spin(
        &mut self,
        index: usize,
        spindle: usize,
        around: &Surroundings,
        setup: &AxisSetup,
    ) -> Result<i64, Aim> {
        let left_at = self.left_at.unwrap_or(0);
        self.position =
            left_at + (self.position - left_at + FULL_TURN / 2).rem_euclid(FULL_TURN) - FULL_TURN / 2;
        let velocity = around.spindle_speeds[spindle] * (FULL_TURN / RPM / 60_000);
        if has(around.orders.interlocked(), index) {
            return Err(Aim { distance: 0, speed: 0, acceleration: setup.rapid_acceleration });
        } else if velocity != 0 || Self::wanted_owner(index, around, setup) == self.owner {
            return Ok(velocity);
        }
        Err(Aim {
            distance: left_at - self.position,
            speed: setup.jog_speed,
            acceleration: setup.rapid_acceleration,
        })
    }

    /// The host checks each move before it plans it, so this is for limits that change under a move.
    fn check_overtravel(&self, index: usize, around: &Surroundings, alarms: &mut Alarms) {
        let (planned, setup) = (around.planned[index], &around.setup.axes[index]);
        let side = usize::from(planned < 0);
        if planned != 0 && self.room(setup, around.orders).is_some_and(|room| room[side] < -GRAZE) {
            alarms.soft_limits[side] |= 1 << index;
        }
    }
}
