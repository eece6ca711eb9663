//! The cylinder of a knife or a pen: air lowers it and a spring lifts it.

use talas_machine::PEN_STROKE_MILLISECONDS;
use talas_machine::signals::wiring;
use talas_realtime::{Inputs, Outputs};

#[derive(Default)]
pub struct Cylinder {
    /// It stays where it is.
    pub jammed: bool,
    /// From the top, in ticks.
    travel: u32,
}

impl Cylinder {
    pub fn is_up(&self) -> bool {
        self.travel == 0
    }

    pub fn is_down(&self) -> bool {
        self.travel == PEN_STROKE_MILLISECONDS
    }

    pub(crate) fn tick(&mut self, outputs: &Outputs, inputs: &mut Inputs) {
        self.travel = match outputs.bit(wiring::PEN_VALVE) {
            _ if self.jammed => self.travel,
            true => (self.travel + 1).min(PEN_STROKE_MILLISECONDS),
            false => self.travel.saturating_sub(1),
        };
        inputs.set_bit(wiring::PEN_UP, self.is_up());
        inputs.set_bit(wiring::PEN_DOWN, self.is_down());
    }
}
