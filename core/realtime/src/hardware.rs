//! The machine's side of a bridge: pins on a board, or a simulated machine.

use crate::Sensed;
use talas_machine::MAX_AXES;
use talas_machine::pins::Pins;
use talas_machine::signals::{ANALOGUE_OUTPUT, Bit, INPUTS, OUTPUTS, wiring};
use talas_plc::PortRequest;

/// The bridge's own pins, and four words for each of ten modules.
pub(crate) const IO_WORDS: usize = 44;
/// The analogue output's value for 0 V. It goes as far either way for 10 V.
pub const ANALOGUE_ZERO: u16 = 2000;

pub trait Hardware {
    /// A new pin map, at rest.
    fn wire(&mut self, _pins: &Pins) {}
    /// Once a tick, before anything moves.
    fn sense(&mut self) -> &Inputs;
    /// Once a tick: the pulses for each motor, and the outputs as they should now be.
    fn drive(&mut self, pulses: &[i32; MAX_AXES], outputs: &Outputs);
    /// Puts the ladder's Modbus request on the RS-485 port, and gives the words of an answer that has come.
    fn exchange(&mut self, request: Option<PortRequest>) -> Option<&[u16]>;
}

/// Bytes have a bit for each axis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inputs {
    /// The PLC's words from 400 on.
    pub words: [u16; IO_WORDS],
    /// These three act whatever the ladder does.
    pub emergency: bool,
    /// Plus, then minus.
    pub limit_switches: [u8; 2],
    pub drive_faults: u8,
    /// The pulses that a motor has gone past its index, if it has passed that in the last tick.
    pub past_index: [Option<i32>; MAX_AXES],
    /// It counts up clockwise, and wraps.
    pub spindle_count: i32,
    /// The count at the last index.
    pub spindle_index: Option<i32>,
    pub handwheel: i32,
    /// The pulses have fallen behind their ticks.
    pub late: bool,
    pub hold: bool,
    pub probe: bool,
    /// When the probe has just come on: the microseconds by which the motors then trailed the end of the last pulses.
    pub probe_age: Option<u16>,
}

impl Default for Inputs {
    fn default() -> Self {
        let (emergency, limit_switches, drive_faults, past_index) = Default::default();
        let (spindle_count, spindle_index, handwheel) = Default::default();
        let words = [0; IO_WORDS];
        Self {
            words,
            emergency,
            limit_switches,
            drive_faults,
            past_index,
            spindle_count,
            spindle_index,
            handwheel,
            late: false,
            hold: false,
            probe: false,
            probe_age: None,
        }
    }
}

impl Inputs {
    pub(crate) fn sensed(&self) -> Sensed {
        let Self { emergency, hold, probe, limit_switches, drive_faults, .. } = *self;
        Sensed {
            emergency,
            hold,
            probe,
            limit_switches,
            drive_faults,
            inputs: [self.words[0], self.words[1]],
        }
    }

    pub fn bit(&self, bit: Bit) -> bool {
        self.words[usize::from(bit.word - INPUTS.word)] >> bit.bit & 1 != 0
    }

    pub(crate) fn word(&self, word: u16) -> u16 {
        self.words[usize::from(word - INPUTS.word)]
    }

    pub fn set_bit(&mut self, bit: Bit, on: bool) {
        let word = self.word_mut(bit.word);
        *word = *word & !(1 << bit.bit) | u16::from(on) << bit.bit;
    }

    pub fn word_mut(&mut self, word: u16) -> &mut u16 {
        &mut self.words[usize::from(word - INPUTS.word)]
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outputs {
    /// The PLC's words from 1000 on.
    pub words: [u16; IO_WORDS],
    /// A bit for each axis whose drive is on.
    pub drives: u8,
    /// A program is feeding, under the eye of its host.
    pub beam: bool,
    /// A head's beam or arc, and its marker. The ladder has no say in them.
    pub lit: bool,
    pub marking: bool,
    /// On a machine with a head: the laser's mean power, as a share of 2¹⁶ − 1.
    pub power: Option<u16>,
}

impl Default for Outputs {
    /// Everything off.
    fn default() -> Self {
        let mut outputs =
            Self { words: [0; IO_WORDS], drives: 0, beam: false, lit: false, marking: false, power: None };
        *outputs.word_mut(ANALOGUE_OUTPUT) = ANALOGUE_ZERO;
        *outputs.word_mut(wiring::SECOND_ANALOGUE_OUTPUT) = ANALOGUE_ZERO;
        outputs
    }
}

impl Outputs {
    pub fn bit(&self, bit: Bit) -> bool {
        self.word(bit.word) >> bit.bit & 1 != 0
    }

    pub fn word(&self, word: u16) -> u16 {
        self.words[usize::from(word - OUTPUTS.word)]
    }

    pub(crate) fn word_mut(&mut self, word: u16) -> &mut u16 {
        &mut self.words[usize::from(word - OUTPUTS.word)]
    }
}
