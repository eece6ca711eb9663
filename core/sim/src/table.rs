//! A laser's or a torch's table: the sheet, and what the head's sensors make of it.

use talas_machine::head::technology::plasma;
use talas_machine::head::{Head, HeadFaults, Sheet};
use talas_machine::signals::{INPUTS, wiring};
use talas_machine::{Machine, Point};
use talas_realtime::{Inputs, Outputs};

const FULL_SCALE: f64 = 4095.0;
/// The regulator closes this share of its error in a tick. An empty bottle gives so many counts, which is 0.1 bar.
const REGULATOR: f64 = 1.0 / 30.0;
const EMPTY: f64 = 20.0;
/// An arc takes so many ticks to form, and reaches so many millimetres.
const STRIKING_TICKS: u32 = 80;
const LONGEST_ARC: f64 = 10.0;
/// Its voltage: with no gap, more for each millimetre, and more when the torch has just stopped.
const VOLTS: [f64; 3] = [108.0, 8.0, 10.0];
const OPEN_CIRCUIT_VOLTS: f64 = 300.0;
const COUNTS_A_VOLT: f64 = 10.0;
/// The kerf takes about so many ticks to suit a new speed.
const KERF_TICKS: f64 = 300.0;

/// Where there is no sheet, from the first part zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hole {
    pub center: [f64; 2],
    pub radius: f64,
}

#[derive(Default)]
pub(crate) struct Table {
    head: Option<Head>,
    sheet: Sheet,
    zero: Point,
    axis: usize,
    /// Those of the touch and of arc-OK, and how far the floating head gives before its switch trips.
    inputs: [usize; 2],
    switch_travel: f64,
    pressure: f64,
    lit_ticks: u32,
    last: [f64; 2],
    usual_speed: f64,
}

impl Table {
    pub fn refit(&mut self, machine: &Machine) {
        let get =
            |field: talas_machine::head::technology::Field| field.get(&machine.variables).unwrap_or(0.0);
        (self.head, self.sheet) = (machine.head.filter(|head| *head != Head::Knife), machine.sheet);
        // A laser has its height axis in the same variable.
        self.axis = (get(plasma::HEIGHT_AXIS) as usize).saturating_sub(1).max(2);
        self.zero = machine.work_offsets[0];
        self.inputs = [plasma::TOUCH_INPUT, plasma::ARC_INPUT].map(|input| get(input) as usize);
        self.switch_travel = get(plasma::SWITCH_TRAVEL);
    }

    pub fn is_fitted(&self) -> bool {
        self.head.is_some()
    }

    pub fn gap(&self, at: &Point) -> f64 {
        at[self.axis] - self.zero[self.axis] - self.sheet.top(at[0] - self.zero[0], at[1] - self.zero[1])
    }

    pub fn sense(
        &mut self,
        at: &Point,
        holes: &[Hole],
        faults: HeadFaults,
        outputs: &Outputs,
        inputs: &mut Inputs,
    ) {
        let from_edge = |hole: &Hole| {
            let [x, y] = [0, 1].map(|axis| at[axis] - self.zero[axis] - hole.center[axis]);
            hole.radius - libm::hypot(x, y)
        };
        // Sensor and arc both go by the nearest metal.
        let reach = match holes.iter().map(from_edge).fold(0.0, f64::max) {
            _ if faults.tip_touch => f64::NEG_INFINITY,
            0.0 => self.gap(at),
            beside => libm::hypot(beside, self.gap(at).max(0.0)),
        };
        let counts = match self.head {
            Some(Head::Laser) => self.sense_laser(reach.max(0.0), faults, outputs, inputs),
            _ => self.sense_torch(at, reach, faults, outputs, inputs),
        };
        *inputs.word_mut(wiring::ANALOGUE_INPUT) = counts.round().min(FULL_SCALE) as u16;
    }

    fn sense_laser(&mut self, gap: f64, faults: HeadFaults, outputs: &Outputs, inputs: &mut Inputs) -> f64 {
        let is_open = (0..3).any(|gas| outputs.bit(wiring::GAS_VALVES.nth(gas)));
        let supply = if faults.gas_low { EMPTY } else { FULL_SCALE };
        let wanted = if is_open { f64::from(outputs.word(wiring::GAS_REGULATOR)).min(supply) } else { 0.0 };
        self.pressure += (wanted - self.pressure) * REGULATOR;
        *inputs.word_mut(wiring::GAS_PRESSURE) = self.pressure.round() as u16;
        *inputs.word_mut(wiring::LASER_POWER) = outputs.power.filter(|_| !faults.source).unwrap_or(0) >> 4;
        inputs.set_bit(wiring::SOURCE_READY, !faults.source);
        4000.0 * gap / (gap + 5.0)
    }

    fn sense_torch(
        &mut self,
        at: &Point,
        gap: f64,
        faults: HeadFaults,
        outputs: &Outputs,
        inputs: &mut Inputs,
    ) -> f64 {
        let [x, y] = std::mem::replace(&mut self.last, [at[0], at[1]]);
        let speed = libm::hypot(at[0] - x, at[1] - y);
        let can_burn = outputs.lit && !faults.source && gap <= LONGEST_ARC;
        self.lit_ticks = if can_burn { self.lit_ticks.saturating_add(1) } else { 0 };
        let burns = self.lit_ticks > STRIKING_TICKS;
        self.usual_speed =
            if burns { self.usual_speed + (speed - self.usual_speed) / KERF_TICKS } else { 0.0 };
        inputs.set_bit(INPUTS.nth(self.inputs[0]), gap <= -self.switch_travel);
        inputs.set_bit(INPUTS.nth(self.inputs[1]), burns);
        // A torch that slows down burns the metal away ahead of it, and its arc grows.
        let slowing = if speed < self.usual_speed { 1.0 - speed / self.usual_speed } else { 0.0 };
        COUNTS_A_VOLT
            * match (outputs.lit, burns) {
                (_, true) => VOLTS[0] + VOLTS[1] * gap.max(0.0) + VOLTS[2] * slowing,
                (true, _) => OPEN_CIRCUIT_VOLTS,
                _ => 0.0,
            }
    }
}
