//! What follows a hold: going on, stopping for good, or retracing the path.

use super::Control;
use crate::approach::Way;
use crate::run::{Kind, Run};
use crate::script::Script;
use crate::search::Reason;
use talas_machine::Spindle;
use talas_realtime::{Command, Gate, Link, Outset, Premise};

/// A cut is taken up this many millimetres before where it broke off.
const OVERLAP: f64 = 0.2;

impl<L: Link> Control<L> {
    /// How far back the cut is sound, if the axes have gone on without the beam.
    pub(super) fn uncut(&self) -> Option<f64> {
        let head = self.wire.status.head;
        (head.interrupted && head.dark > 0).then(|| f64::from(head.dark) / 1000.0 + OVERLAP)
    }

    /// Puts the way back to where the cut broke off before a start of the program.
    pub(super) fn back_up_first(&mut self) {
        let program = self.run.as_ref().filter(|run| run.kind == Kind::Program);
        if let Some(back) = program.zip(self.uncut()).and_then(|(run, uncut)| run.script.way_back_by(uncut)) {
            self.parked = self.run.take().map(|run| run.script);
            self.restart.is_backing_up = true;
            self.plan(Kind::Retrace, back);
        }
    }
    /// A spindle that turned while the run went, and that no approach can bring back: the operator's own, or MDI's.
    pub(super) fn awaits_operator(&self, run: &Run) -> bool {
        let ((was, strobes), situation) = (self.restart.spindle, &run.script.situation);
        let has_changed = was != Spindle::Stopped
            && strobes == situation.strobes
            && was != self.wire.status.spindles[0].ordered;
        match self.owner_of(run) {
            Kind::Program => has_changed && !situation.functions.has_spindle,
            Kind::Mdi => has_changed || self.has_lost_spindle(run),
            _ => false,
        }
    }

    /// A spindle that the run has started is no longer as it left it.
    fn has_lost_spindle(&self, run: &Run) -> bool {
        let (status, wanted) = (&self.wire.status, &run.script.situation.functions);
        let first = wanted.turn != Spindle::Stopped && wanted.turn != status.spindles[0].ordered;
        let is_second_on = self.machine.dialect.is_pulser3() && wanted.second.m.is_some();
        let second = is_second_on && status.spindles[1].ordered == Spindle::Stopped;
        (first || second) && !status.switches.skip_m
    }

    /// Cycle start after a hold or a stop. If the spindle or the coolant is not as the program left it,
    /// that takes an approach.
    pub(super) fn go_on(&mut self) {
        let retraced = std::mem::take(&mut self.restart.retraced);
        let (status, Some(run)) = (&self.wire.status, &self.run) else { return };
        let wanted = &run.script.situation.functions;
        let ((had_mist, had_flood), (mist, flood)) = (self.restart.coolant, self.coolant());
        let has_dried = (had_mist && wanted.mist && !mist) || (had_flood && wanted.flood && !flood);
        let differs = self.has_lost_spindle(run);
        let calls = retraced && Way::restart_program(&self.machine, &self.library).is_some();
        match self.owner_of(run) {
            _ if self.awaits_operator(run) => {}
            Kind::Program if differs || has_dried || calls => {
                self.confirm_tool();
                self.leave();
                self.resume(if calls { Reason::RetraceToRun } else { Reason::StopToRun });
            }
            // An approach is worked out anew, since anything may have been switched off meanwhile.
            Kind::Approach if status.state == talas_realtime::State::Held => {
                self.leave();
                self.resume(Reason::StopToRun);
            }
            _ => self.starting = Some(Gate::None),
        }
    }

    /// A lathe's spindle stops for a change by hand, so the Cycle start that confirms the tool leads to an
    /// approach. The bridge takes only a start for a confirmation, and gets one with nothing to run.
    fn confirm_tool(&mut self) {
        let status = self.wire.status;
        if status.tool_due && self.machine.dialect.is_lathe() {
            self.wire.send(&Command::Flush(Outset { position: status.position, probing: false }));
            self.wire.send(&Command::StartIf(Gate::None, Premise::new(self.heeded, status.switches.mode)));
        }
    }

    pub(super) fn stop(&mut self) {
        self.leave();
        let mut way = self.way();
        match way.stop() {
            Ok(()) => self.begin(Kind::Stopping, self.aside(way.actions), Gate::None),
            Err(alarm) => {
                self.files = way.files;
                self.raise(alarm);
            }
        }
    }

    pub(super) fn retrace(&mut self, gate: Gate) {
        let is_free = self.wire.status.at_rest && !self.wire.status.tool_due;
        let Some(run) = self.run.as_ref().filter(|run| run.kind == Kind::Program && is_free) else { return };
        // Forwards it may come to metal that is not cut yet.
        if gate == Gate::Forward && (self.has_lost_spindle(run) || self.awaits_operator(run)) {
            return;
        }
        let back = Script::of(run.script.way_back(), run.script.situation.clone());
        (self.restart.retraced, self.restart.is_backing_up) = (true, false);
        if gate == Gate::Forward {
            self.starting = Some(gate);
        } else {
            self.parked = self.run.take().map(|run| run.script);
            self.begin(Kind::Retrace, back, gate);
        }
    }
}
