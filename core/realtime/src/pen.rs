//! PRM415: a pen or a knife goes up for rapids and down for feeds, and the axes wait until it has.
//!
//! It goes by the segment in hand and keeps no orders, so no restart or new plan can leave it wrong.

use crate::State;
use crate::protocol::{Item, Pace};
use talas_machine::{Waiting, signals as signal};
use talas_plc::Memory;

#[derive(Default)]
pub(crate) struct Pen {
    is_fitted: bool,
    /// Machine lock is in force, so the axes do not really move.
    pub is_locked: bool,
    down: bool,
    /// Where the last whole scan was told to put it, if it has got there.
    reached: Option<bool>,
}

impl Pen {
    pub fn follow(&mut self, is_fitted: bool, state: State, next: Option<&Item>, is_retracing: bool) {
        self.is_fitted = is_fitted;
        self.down = match (state, next) {
            _ if !is_fitted || is_retracing || self.is_locked => false,
            (State::Running, Some(Item::Segment(segment))) if !segment.is_rest() => {
                segment.pace != Pace::Rapid
            }
            (State::Running, Some(Item::Strobe(strobe))) if strobe.changes_tool => false,
            // It stays in the cut while the axes brake.
            (State::Running | State::Holding, _) => self.down,
            _ => false,
        };
    }

    pub fn is_down(&self) -> bool {
        self.reached == Some(true)
    }

    pub fn awaited(&self) -> Option<Waiting> {
        (self.is_fitted && self.reached != Some(self.down)).then_some(Waiting::Pen { down: self.down })
    }

    /// For a scan that begins.
    pub fn show(&self, memory: &mut Memory) {
        memory.set_bit(signal::LIFT_PEN, self.is_fitted && !self.down);
        memory.set_bit(signal::LOWER_PEN, self.down);
    }

    pub fn note_scan_end(&mut self, memory: &Memory) {
        let told = memory.bit(signal::LOWER_PEN);
        let ends = (memory.bit(signal::PEN_IS_DOWN), memory.bit(signal::PEN_IS_UP));
        self.reached = (ends == (told, !told)).then_some(told);
    }
}
