//! A simulated machine stops dead where the preview has found a crash: its time stands still.

use super::Control;
use crate::run::Kind;
use talas_machine::Stand;
use talas_realtime::{Simulator, State};

/// The count of finished moves, and the share of the next.
pub type Reach = (u64, f64);

/// More moves than these do not pass between two polls.
const MOVES_A_POLL: u64 = 64;

#[derive(Default)]
pub(super) struct Crashes {
    /// In order.
    ahead: Vec<Reach>,
    /// The first move that has not been searched yet.
    unchecked: Option<u64>,
    pub(super) met: Option<Reach>,
}

impl<L: Simulator> Control<L> {
    /// A program stops at each of these, and waits before the moves that are still `unchecked`.
    pub fn set_crashes(&mut self, ahead: Vec<Reach>, unchecked: Option<u64>) {
        (self.crashes.ahead, self.crashes.unchecked) = (ahead, unchecked);
    }

    /// The one at which it stands.
    pub fn crash(&self) -> Option<Reach> {
        self.crashes.met
    }

    pub fn go_past_crash(&mut self) {
        self.crashes.met = None;
    }

    /// Ends the run where it has crashed, without the way that braking would take.
    pub fn give_up_at_crash(&mut self) {
        self.put_back(Stand { position: self.commanded(), tool: self.tool(), ..self.stand });
    }

    /// No time passes while this holds.
    pub fn is_halted(&self) -> bool {
        let waits =
            |(moves, _): Reach| self.crashes.unchecked.is_some_and(|first| moves + MOVES_A_POLL >= first);
        self.crashes.met.is_some()
            || self.reach().is_some_and(waits)
                && self.wire.status.state == State::Running
                && !self.keys_pending()
    }

    /// None unless the axes follow a program.
    pub(super) fn reach(&self) -> Option<Reach> {
        let run = self
            .run
            .as_ref()
            .filter(|run| run.kind == Kind::Program && !self.wire.status.switches.machine_lock)?;
        Some(run.script.cut())
    }

    fn crash_from(&self, reach: Option<Reach>) -> Option<Reach> {
        reach.and_then(|reach| self.crashes.ahead.iter().copied().find(|crash| *crash >= reach))
    }

    /// The tool is on the move in which it will crash, or about to be.
    pub(super) fn is_about_to_crash(&self) -> bool {
        let reach = self.reach();
        self.crash_from(reach).zip(reach).is_some_and(|(crash, reach)| crash.0 <= reach.0 + 1)
    }

    /// The first move that must not be jumped over.
    pub(super) fn end_of_jumping(&self) -> u64 {
        let unchecked =
            self.reach().and(self.crashes.unchecked).map(|first| first.saturating_sub(MOVES_A_POLL));
        self.crash_from(self.reach())
            .map(|crash| crash.0)
            .into_iter()
            .chain(unchecked)
            .min()
            .unwrap_or(u64::MAX)
    }

    pub(super) fn note_crash_since(&mut self, before: Option<Reach>) {
        let passed = self.crash_from(before).filter(|crash| self.reach().is_some_and(|now| *crash < now));
        self.crashes.met = self.crashes.met.or(passed);
    }
}
