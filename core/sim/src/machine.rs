//! Slides, two spindles, a gearbox, a tool changer or turret and a door, wired as the presets' ladder expects.

use crate::table::{Hole, Table};
use crate::{cylinder::Cylinder, slide::Slide, station::Station};
use std::array::from_fn;
use talas_machine::head::HeadFaults;
use talas_machine::signals::{ANALOGUE_OUTPUT, Bit, wiring};
use talas_machine::{MAX_AXES, Machine, Point, parameters as prm};
use talas_plc::PortRequest;
use talas_realtime::{ANALOGUE_ZERO, Hardware, Inputs, Outputs, has, mask};

/// Where the last shift left X, Y and Z, when the start-up is realistic.
const LEFT_AT: [f64; 3] = [-62.0, -47.0, -31.0];
const TOOL_CHANGE_TICKS: u32 = 1000;
const TURRET_TICKS: u32 = 400;
const DOOR_TICKS: u32 = 800;
const TICKS_A_MINUTE: f64 = 60_000.0;

/// Motors and spindles do at once what they are told.
#[derive(Default)]
pub struct VirtualMachine {
    pub door_open: bool,
    /// The E-stop on the machine itself.
    pub emergency: bool,
    /// A bit for each drive.
    pub drive_faults: u8,
    pub tool: u16,
    pub slides: [Slide; MAX_AXES],
    /// The sum of the pulses that each motor has had.
    pub pulses: [i64; MAX_AXES],
    pub outputs: Outputs,
    /// Clockwise, since power-on.
    pub spindle_turns: f64,
    /// A Modbus slave on the RS-485 port.
    pub station: Station,
    pub head_faults: HeadFaults,
    /// A head's sensors know of these, and not of what it has cut.
    pub holes: Vec<Hole>,
    table: Table,
    /// Of a knife or a pen.
    pub cylinder: Option<Cylinder>,
    inputs: Inputs,
    gear_tops: [f64; 4],
    second_top: f64,
    encoder_pulses: f64,
    changing_ticks: u32,
    is_lathe: bool,
    /// How far a lathe's program has opened the door, in ticks of its travel.
    door_travel: u32,
}

impl VirtualMachine {
    pub(crate) fn new(machine: &Machine) -> Self {
        let mut own = Self { tool: machine.tool_in_spindle, spindle_turns: 0.3, ..Self::default() };
        own.refit(machine);
        for slide in &mut own.slides {
            let is_lost = machine.realistic
                && machine.parameters.stored(prm::ABSOLUTE, slide.leader) == 0
                && !machine.is_virtual(slide.leader);
            let off = LEFT_AT.get(slide.leader).filter(|_| is_lost).unwrap_or(&0.0);
            // A short travel must not begin on a limit switch.
            let off = off.clamp(slide.ends[1].min(0.0) / 2.0, 0.0);
            slide.shove(machine.start[slide.leader] + off - slide.position());
        }
        own
    }

    pub(crate) fn refit(&mut self, machine: &Machine) {
        self.slides.iter_mut().enumerate().for_each(|(index, slide)| slide.refit(machine, index));
        self.table.refit(machine);
        self.is_lathe = machine.dialect.is_lathe();
        self.cylinder = machine.lifts_pen().then(|| self.cylinder.take().unwrap_or_default());
        let get = |parameter| machine.parameters.get(parameter);
        self.gear_tops = [prm::GEAR_1_TOP, prm::GEAR_2_TOP, prm::GEAR_3_TOP, prm::GEAR_4_TOP].map(get);
        (self.second_top, self.encoder_pulses) = (get(prm::SECOND_SPINDLE_TOP), get(prm::SPINDLE_PULSES));
    }

    /// Where the axes really are. Until they are homed, the readout does not know.
    pub fn position(&self) -> Point {
        from_fn(|i| if self.slides[i].leader == i { self.slides[i].position() } else { 0.0 })
    }

    /// From the sheet up to the nozzle.
    pub fn gap(&self) -> f64 {
        self.table.gap(&self.position())
    }

    pub(crate) fn carry(&mut self, travel: &Point) {
        self.slides.iter_mut().for_each(|slide| slide.shove(travel[slide.leader]));
    }

    /// Positive clockwise. The drive gives the gear's top speed at 10 V.
    pub fn spindle_rpm(&self) -> f64 {
        let gear = (0..4).find(|gear| self.outputs.bit(wiring::GEARS.nth(*gear))).unwrap_or(0);
        self.demand(wiring::SPINDLE_DRIVE, ANALOGUE_OUTPUT) * self.gear_tops[gear]
    }

    pub fn second_spindle_rpm(&self) -> f64 {
        self.demand(wiring::SECOND_SPINDLE_DRIVE, wiring::SECOND_ANALOGUE_OUTPUT) * self.second_top
    }

    /// From -1 to 1.
    fn demand(&self, enable: Bit, word: u16) -> f64 {
        let share = f64::from(self.outputs.word(word)) / f64::from(ANALOGUE_ZERO) - 1.0;
        if self.outputs.bit(enable) { share.min(1.0) } else { 0.0 }
    }

    fn change_ticks(&self) -> u32 {
        if self.is_lathe { TURRET_TICKS } else { TOOL_CHANGE_TICKS }
    }

    /// It counts as open at once, and takes its time to shut. The operator's hand takes it over.
    fn work_door(&mut self) {
        self.door_travel = match (self.outputs.bit(wiring::DOOR_OPENS), self.outputs.bit(wiring::DOOR_SHUTS))
        {
            _ if self.door_open => 0,
            (true, false) => DOOR_TICKS,
            (false, true) => self.door_travel.saturating_sub(1),
            _ => self.door_travel,
        };
    }

    fn turn_spindle(&mut self) {
        let before = self.spindle_turns.floor();
        self.spindle_turns += self.spindle_rpm() / TICKS_A_MINUTE;
        let count = |turns: f64| (turns * self.encoder_pulses).floor() as i64 as i32;
        self.inputs.spindle_count = count(self.spindle_turns);
        if self.spindle_turns.floor() != before {
            self.inputs.spindle_index = Some(count(self.spindle_turns.floor().max(before)));
        }
    }
}

impl Hardware for VirtualMachine {
    fn sense(&mut self) -> &Inputs {
        if self.table.is_fitted() {
            self.table.sense(
                &self.position(),
                &self.holes,
                self.head_faults,
                &self.outputs,
                &mut self.inputs,
            );
        }
        let (change_ticks, inputs, slides) = (self.change_ticks(), &mut self.inputs, &self.slides);
        inputs.limit_switches = [0, 1].map(|side| mask(|i| slides[i].limit_switches()[side]));
        (inputs.emergency, inputs.drive_faults) = (self.emergency, self.drive_faults);
        inputs.set_bit(wiring::EMERGENCY, !self.emergency);
        inputs.set_bit(wiring::DOOR_CLOSED, !self.door_open && self.door_travel == 0);
        inputs.set_bit(wiring::TOOL_CHANGED, self.changing_ticks >= change_ticks);
        (0..MAX_AXES).for_each(|i| inputs.set_bit(wiring::HOME_SWITCHES.nth(i), slides[i].is_on_cam()));
        *inputs.word_mut(wiring::LIMIT_SWITCHES) = !u16::from_le_bytes(inputs.limit_switches);
        *inputs.word_mut(wiring::TOOL_IN_SPINDLE) = self.tool;
        inputs
    }

    fn drive(&mut self, pulses: &[i32; MAX_AXES], outputs: &Outputs) {
        for (i, pulses) in pulses.iter().copied().enumerate() {
            self.pulses[i] += i64::from(pulses);
            let turns = pulses != 0 && !has(self.drive_faults, i);
            self.inputs.past_index[i] = turns.then(|| self.slides[i].drive(pulses)).flatten();
        }
        self.outputs.clone_from(outputs);
        self.turn_spindle();
        self.cylinder.iter_mut().for_each(|cylinder| cylinder.tick(outputs, &mut self.inputs));
        if self.is_lathe {
            self.work_door();
        }
        self.changing_ticks =
            if outputs.bit(wiring::CHANGE_TOOL) { self.changing_ticks.saturating_add(1) } else { 0 };
        if self.changing_ticks == self.change_ticks() {
            self.tool = outputs.word(wiring::TOOL_WANTED);
        }
    }

    fn exchange(&mut self, request: Option<PortRequest>) -> Option<&[u16]> {
        self.station.answer(&request?)
    }
}
