//! The analogue inputs. One is converted in each tick.

use crate::gpio::{self, Pin};
use rp_pac::ADC;
use talas_machine::pins::{Pins, Role};
use talas_machine::signals::wiring::{ANALOGUE_INPUT, GAS_PRESSURE};
use talas_realtime::Inputs;

/// The pin of the converter's first channel.
const FIRST: u8 = 26;
/// The pressure has one turn in so many, because a height loop may wait for the other.
const TURNS: u8 = 16;

#[derive(Default)]
pub struct Analogue {
    /// Each with its word.
    channels: [Option<(u8, u16)>; 2],
    turn: u8,
    /// The word of the conversion that is under way.
    word: Option<u16>,
}

impl Analogue {
    pub fn wire(pins: &Pins) -> Self {
        let wire = |(role, word)| {
            let pin = Pin::of(pins, role)?;
            gpio::float(pin.number);
            ADC.cs().write(|control| control.set_en(true));
            Some((pin.number - FIRST, word))
        };
        let channels = [(Role::Analogue, ANALOGUE_INPUT), (Role::Pressure, GAS_PRESSURE)].map(wire);
        Self { channels, ..Self::default() }
    }

    /// From 0 to 4095 for 3.3 V, as it was at the last call.
    pub fn read(&mut self, inputs: &mut Inputs) {
        if let Some(word) = self.word.take() {
            *inputs.word_mut(word) = ADC.result().read().result();
        }
        self.turn = (self.turn + 1) % TURNS;
        let Some((channel, word)) = self.channels[1].filter(|_| self.turn == 0).or(self.channels[0]) else {
            return;
        };
        self.word = Some(word);
        ADC.cs().write(|control| {
            control.set_en(true);
            control.set_ainsel(channel);
            control.set_start_once(true);
        });
    }
}
