//! One motor with its screw, table and switches.

use talas_machine::{Machine, parameters as prm};

/// The motor has an index at every turn of the screw.
const SCREW_PITCH: f64 = 5.0;
/// The home cam begins this far before the index that marks the zero.
const CAM_EDGE: f64 = 2.0;
/// Where a cam cannot run on to the end of the travel.
const CAM_LENGTH: f64 = 18.0;

#[derive(Clone, Copy, Debug, Default)]
pub struct Slide {
    /// Millimetres from the index that marks the zero. The table trails the motor by up to the play.
    motor: f64,
    table: f64,
    pub play: f64,
    /// The limit switches: plus, then minus.
    pub ends: [f64; 2],
    /// Where homing leaves the table.
    zero: f64,
    pub(crate) leader: usize,
    pulse: f64,
    /// The way that homing leaves the cam.
    leaving: f64,
    is_cam_short: bool,
    is_endless: bool,
}

impl Slide {
    /// It is built to suit the parameters, and stays where it is.
    pub(crate) fn refit(&mut self, machine: &Machine, index: usize) {
        let (parameters, unset) = (&machine.parameters, prm::Parameters::default());
        self.leader = machine.masters()[index].unwrap_or(index);
        let (of, its) = (|row| parameters.of_axis(row, self.leader), |row| parameters.of_axis(row, index));
        self.pulse = its(prm::PULSE_DIVISOR) / its(prm::PULSE_MULTIPLIER) / 10_000.0;
        self.is_endless = machine.axes().get(self.leader).is_none_or(|axis| axis.kind.is_endless());
        self.leaving = 1.0 - 2.0 * of(prm::HOME_LEAVE_DIRECTION);
        self.is_cam_short = self.is_endless || of(prm::HOME_LEAVE_DIRECTION) == of(prm::HOME_SEEK_DIRECTION);
        let edge = if of(prm::HOME_SOURCE) == 1.0 { -self.leaving * CAM_EDGE } else { 0.0 };
        self.zero = edge + its(prm::HOME_SHIFT);
        let sides = [
            (1.0, prm::UPPER_LIMIT, prm::SECOND_UPPER_LIMIT),
            (-1.0, prm::LOWER_LIMIT, prm::SECOND_LOWER_LIMIT),
        ];
        self.ends = sides.map(|(way, first, second): (f64, _, _)| {
            let second = if of(second) == unset.get(second) { first } else { second };
            let limit = if self.is_endless { f64::INFINITY } else { (way * of(first)).max(way * of(second)) };
            way * (limit + machine.overtravel)
        });
    }

    /// In machine coordinates, as they are once it is homed.
    pub fn position(&self) -> f64 {
        self.table - self.zero
    }

    /// Moves it with no pulses, as by hand.
    pub fn shove(&mut self, distance: f64) {
        (self.motor, self.table) = (self.motor + distance, self.table + distance);
    }

    /// Gives the pulses past an index, if it passes one.
    pub(crate) fn drive(&mut self, pulses: i32) -> Option<i32> {
        let before = (self.motor / SCREW_PITCH).floor();
        self.motor += f64::from(pulses) * self.pulse;
        self.table = self.table.clamp(self.motor, self.motor + self.play);
        let after = (self.motor / SCREW_PITCH).floor();
        (before != after)
            .then(|| ((self.motor - before.max(after) * SCREW_PITCH) / self.pulse).round() as i32)
    }

    pub(crate) fn is_on_cam(&self) -> bool {
        let depth = -self.leaving * self.table - CAM_EDGE;
        let depth = if self.is_endless { depth.rem_euclid(360.0) } else { depth };
        depth >= 0.0 && (depth <= CAM_LENGTH || !self.is_cam_short)
    }

    /// Plus, then minus.
    pub(crate) fn limit_switches(&self) -> [bool; 2] {
        [self.position() > self.ends[0], self.position() < self.ends[1]]
    }
}
