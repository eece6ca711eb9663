//! The bridge's account of itself.

use super::Bridge;
use crate::head::Head;
use crate::setup::STEP_SHIFT;
use crate::{Position, Status, mask, spindle::Spindle};
use core::array::from_fn;
use talas_machine::head::HeadState;
use talas_machine::panel::Switches;
use talas_machine::signals as signal;

/// A ladder may take a few scans between two steps of a sequence.
const SCANS_TO_CALM: u8 = 8;

impl Bridge {
    /// The commanded position, with a gantry slave at 0.
    pub fn position(&self) -> Position {
        self.axes.position(&self.setup)
    }

    pub fn is_locked(&self) -> bool {
        self.axes.locked_at.is_some()
    }

    pub(super) fn is_ready(&self) -> bool {
        let is_held = self.is_hold_asked() || self.session.is_unattended();
        let is_stopping = self.alarms.any() || self.resetting || self.player.breaking_off;
        self.scanned && self.mode.runs_programs() && self.axes.are_still() && !is_held && !is_stopping
    }

    pub(super) fn is_at_rest(&self) -> bool {
        !self.player.is_moving() && !self.player.handshake.is_under_way() && self.axes.are_all_still()
    }

    pub(super) fn is_active(&self) -> bool {
        let is_steady = self.spindles.iter().all(Spindle::is_steady);
        !self.is_at_rest() || !is_steady || self.resetting || self.keys.is_held() || !self.keys.is_answered()
    }

    #[inline(never)]
    pub fn status(&self) -> Status {
        let (player, axes) = (&self.player, &self.axes);
        let is_leader = |i: usize| self.setup.axes[i].master.is_none();
        Status {
            state: player.state,
            fault: player.fault,
            alarms: self.alarms,
            requests: self.requests,
            switches: Switches { mode: self.mode, machine_lock: self.is_locked(), ..self.orders.switches },
            position: self.position(),
            velocity: from_fn(|i| if is_leader(i) { (axes.each[i].travel >> STEP_SHIFT) as i32 } else { 0 }),
            locked_at: axes.locked_at.map(|real| from_fn(|i| if is_leader(i) { real[i] } else { 0 })),
            homed: axes.homed(&self.setup),
            homing: axes.homing(),
            taken: axes.taken(),
            interlocked: self.orders.interlocked() & mask(|i| self.setup.axes[i].exists()),
            spindles: [0, 1].map(|index| self.spindles[index].status(&self.setup.spindles[index])),
            tool: self.tool,
            outputs: self.outputs.words[0],
            lamps: from_fn(|index| self.plc.memory.word(signal::LAMPS + index as u16)),
            waiting: player.waiting,
            clock: self.clock,
            tool_due: self.tool_due,
            touch: self.latch.touch,
            sensed: self.sensed,
            head: self
                .head
                .as_ref()
                .map_or(HeadState { lit: player.pen.is_down(), ..HeadState::default() }, Head::state),
            focus_lift: self.head.as_ref().map_or(0, Head::focus_lift),
            head_switches: [signal::SOURCE_READY, signal::NO_HEIGHT_CONTROL]
                .map(|bit| self.orders.word(bit.word)),
            calibration: self.head.as_ref().and_then(Head::calibration),
            enabled: self.session.enabled,
            silences: self.session.silences,
            damaged: self.session.damaged,
            items_done: player.queue.items_done,
            ticks_done: player.queue.ticks_done,
            hungry: player.queue.is_hungry(),
            stale: player.stale,
            ready: self.is_ready(),
            at_rest: self.is_at_rest(),
            answered: self.keys.is_answered(),
            calm: self.calm_scans >= SCANS_TO_CALM && !self.is_active(),
        }
    }
}
