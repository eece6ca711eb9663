//! Between the levels at a board's terminals and the bridge's inputs and outputs.
//!
//! Levels are a word of 64 bits: the chip's pins, and from 32 on the shift registers.

use crate::{ANALOGUE_ZERO, Inputs, Outputs};
use core::cell::Cell;
use heapless::Vec;
use talas_machine::pins::{Pins, Role, Wire};
use talas_machine::signals::{ANALOGUE_OUTPUT, INPUTS, OUTPUTS, wiring};

/// Only what is wired costs time in a tick.
#[derive(Default)]
pub struct Wiring {
    inputs: Vec<(Role, Wire), 64>,
    outputs: Vec<(Role, Wire), 36>,
    laser: bool,
    /// No terminal tells which tool is in the spindle. It is the wanted one once a changer has finished.
    tool: Cell<u16>,
    wanted: u16,
    has_changer: bool,
    changing: bool,
}

impl Wiring {
    pub fn rewire(&mut self, pins: &Pins) {
        use Role::*;
        self.inputs = pins.wired().filter(|(role, _)| role.is_input()).collect();
        self.outputs = pins
            .wired()
            .filter(|(role, _)| matches!(role, Output(_) | Enable | Reverse | Beam | Marker))
            .collect();
        (self.laser, self.has_changer) = (pins.laser, pins.feeds(wiring::TOOL_CHANGED.bit));
    }

    /// The terminals that `levels` sets.
    pub fn driven(&self) -> u64 {
        self.outputs.iter().fold(0, |mask, (_, wire)| mask | 1 << wire.level())
    }

    pub fn sense(&self, levels: u64, inputs: &mut Inputs) {
        let bytes = levels.to_le_bytes();
        (inputs.emergency, inputs.hold, inputs.probe) = (false, false, false);
        (inputs.limit_switches, inputs.drive_faults) = ([0; 2], 0);
        inputs.words[..2].fill(0);
        inputs.set_bit(wiring::DOOR_CLOSED, true);
        inputs.set_bit(wiring::TOOL_CHANGED, self.changing);
        for &(role, wire) in &self.inputs {
            let on = (bytes[usize::from(wire.level() / 8)] >> (wire.level() % 8) & 1 != 0) != wire.inverted;
            match role {
                Role::Home(motor) => inputs.set_bit(wiring::HOME_SWITCHES.nth(motor.into()), on),
                Role::PlusLimit(motor) => inputs.limit_switches[0] |= u8::from(on) << motor,
                Role::MinusLimit(motor) => inputs.limit_switches[1] |= u8::from(on) << motor,
                Role::DriveFault(motor) => inputs.drive_faults |= u8::from(on) << motor,
                Role::Input(bit) => inputs.set_bit(INPUTS.nth(bit.into()), on),
                Role::Emergency => inputs.emergency = on,
                Role::Hold => inputs.hold = on,
                _ => inputs.probe = on,
            }
        }
        inputs.set_bit(wiring::EMERGENCY, !inputs.emergency);
        *inputs.word_mut(wiring::LIMIT_SWITCHES) = !u16::from_le_bytes(inputs.limit_switches);
        if !self.has_changer || (self.changing && inputs.bit(wiring::TOOL_CHANGED)) {
            self.tool.set(self.wanted);
        }
        *inputs.word_mut(wiring::TOOL_IN_SPINDLE) = self.tool.get();
    }

    pub fn levels(&mut self, outputs: &Outputs) -> u64 {
        let changing = outputs.bit(wiring::CHANGE_TOOL);
        if changing && !self.changing {
            self.tool.set(0);
        }
        (self.changing, self.wanted) = (changing, outputs.word(wiring::TOOL_WANTED));
        self.outputs.iter().fold(0, |levels, &(role, wire)| {
            let on = match role {
                Role::Output(bit) => outputs.bit(OUTPUTS.nth(bit.into())),
                Role::Beam => outputs.lit,
                Role::Marker => outputs.marking,
                Role::Enable => outputs.drives != 0,
                _ => outputs.word(ANALOGUE_OUTPUT) < ANALOGUE_ZERO,
            };
            levels | u64::from(on != wire.inverted) << wire.level()
        })
    }

    /// As a share of 2¹⁶ − 1.
    pub fn duty(&self, outputs: &Outputs) -> u16 {
        if let Some(power) = outputs.power {
            return power;
        }
        let size = outputs.word(ANALOGUE_OUTPUT).abs_diff(ANALOGUE_ZERO).min(ANALOGUE_ZERO);
        let is_on = outputs.bit(wiring::SPINDLE_DRIVE) && (outputs.beam || !self.laser);
        if is_on { (u32::from(size) * u32::from(u16::MAX) / u32::from(ANALOGUE_ZERO)) as u16 } else { 0 }
    }
}
