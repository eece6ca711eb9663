//! A laser's cutting gas: which valve is open, and whether its pressure will do.

use super::setup::GasSetup;
use super::{Deeds, Moment};
use crate::HeadAlarm;
use talas_machine::head::{Gas, HeadState};
use talas_machine::signals::{self as signal, wiring};

#[derive(Default)]
pub(super) struct GasLine {
    chosen: Option<Gas>,
    /// Ticks for which it must flow after a pause, to drive the air out again.
    purge: u32,
    /// The pressure has come since the valve opened.
    is_up: bool,
    /// Ticks below the warning's level, and the alarm's.
    low: [u32; 2],
}

impl GasLine {
    pub fn choose(&mut self, gas: Option<Gas>) {
        if self.chosen != gas {
            *self = Self { chosen: gas, ..Self::default() };
        }
    }

    pub fn is_chosen(&self) -> bool {
        self.chosen.is_some()
    }

    pub fn is_ready(&self) -> bool {
        self.is_up || self.chosen.is_none()
    }

    pub fn tick(
        &mut self,
        may_flow: bool,
        setup: &GasSetup,
        now: &Moment,
        state: &mut HeadState,
        deeds: &mut Deeds,
    ) -> Result<(), HeadAlarm> {
        let counts = now.inputs.word(wiring::GAS_PRESSURE).saturating_sub(setup.shift);
        state.pressure = setup.to_pressure.of(counts.into());
        state.gas = self.chosen.filter(|_| may_flow);
        let Some(gas) = state.gas else {
            (self.purge, self.is_up, self.low) = (setup.purge, false, [0; 2]);
            return Ok(());
        };
        // A pressure that was asked for is not too low.
        let is_low = setup.levels.map(|level| state.pressure < level && state.beam.pressure > level);
        self.low = [0, 1].map(|at| if is_low[at] { self.low[at].saturating_add(1) } else { 0 });
        self.purge = self.purge.saturating_sub(1);
        self.is_up |= self.purge == 0 && !is_low[1];

        let [warns, fails] = [0, 1].map(|at| self.low[at] > setup.delays[at]);
        deeds.signal(signal::OXYGEN.nth(gas as usize), true);
        deeds.signal(signal::GAS_WARNING, warns);
        if fails { Err(HeadAlarm::GasLow) } else { Ok(()) }
    }
}
