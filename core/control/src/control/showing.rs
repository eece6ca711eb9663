//! What the operator sees.

use super::Control;
use crate::alarms;
use crate::readout::{Readout, State};
use crate::run::{Kind, Run};
use crate::script::Script;
use std::array::from_fn;
use talas_machine::panel::Mode;
use talas_machine::{Alarm, Cause, Condition, Stand, Waiting};
use talas_planner::TICK;
use talas_realtime::{self as bridge, Link, STEP_UNIT, from_position, has};

impl<L: Link> Control<L> {
    pub fn state(&self) -> State {
        let status = &self.wire.status;
        match status.state {
            bridge::State::Holding if self.starting.is_none() => State::Holding,
            bridge::State::Running | bridge::State::Holding => State::Running,
            _ if status.alarms.any() => State::Alarm,
            _ if self.restart.search.is_some() => State::Searching,
            _ if self.restart.approach.is_some() => State::Approach,
            _ if self.starting.is_some() && status.ready => State::Running,
            bridge::State::Stopped => State::Stopped,
            _ if self.run.is_some() => State::Held,
            _ if self.restart.due && status.switches.mode != Mode::Mdi => State::Held,
            _ if self.left.ended => State::Finished,
            _ => State::Ready,
        }
    }

    /// How the program's run began; or if none is under way or waits to go on, how one would begin now.
    pub fn stand(&self) -> Stand {
        let is_begun = self.program_script().is_some() || self.restart.due || self.restart.search.is_some();
        if is_begun { self.stand } else { self.stand_now() }
    }

    fn program_script(&self) -> Option<&Script> {
        match &self.run {
            Some(Run { kind: Kind::Program, script, .. }) => Some(script),
            _ => (self.parked.as_ref().or(self.probing_program())).or(self
                .restart
                .approach
                .as_ref()
                .map(|prepared| &prepared.program)),
        }
    }

    /// The file that the readout's place and alarms mean by this number.
    pub fn file_name(&self, file: u16) -> &str {
        match self.run.as_ref().map(|run| &run.script.interpreter) {
            Some(Some(interpreter)) => interpreter.file_name(file),
            Some(None) => match self.prober.as_ref().and_then(|(_, script)| script.interpreter.as_ref()) {
                Some(interpreter) => interpreter.file_name(file),
                None => self.program_file_name(file),
            },
            None => self.files.get(usize::from(file)).map_or("", String::as_str),
        }
    }

    /// The same for a restart point.
    pub fn program_file_name(&self, file: u16) -> &str {
        match self.program_script().and_then(|script| script.interpreter.as_ref()) {
            Some(interpreter) => interpreter.file_name(file),
            None => self.program_files.get(usize::from(file)).map_or("", String::as_str),
        }
    }

    pub fn readout(&self) -> Readout {
        let status = &self.wire.status;
        let situation = self.run.as_ref().map_or(&self.left, |run| &run.script.situation);
        // A run has no modes until its first action is done.
        let modes = if situation.modes.codes.is_empty() { &self.left.modes } else { &situation.modes };
        let (machine, place, condition) = (self.lifted(self.commanded()), situation.place, self.condition());
        let (move_index, share) = self.program_script().map_or(self.cut, Script::cut);
        let along = |axes: u8| {
            let steps = status.velocity.iter().enumerate().filter(|(axis, _)| has(axes, *axis));
            steps.map(|(_, step)| f64::from(*step).powi(2)).sum::<f64>().sqrt() * STEP_UNIT
        };
        let travel =
            Some(along(!self.machine.followers())).filter(|own| *own > 0.0).unwrap_or_else(|| along(u8::MAX));
        let pause = status.fault.map(|fault| Alarm { cause: alarms::of_fault(fault), place });
        let (mist, flood) = self.coolant();
        Readout {
            state: self.state(),
            machine,
            work: from_fn(|i| machine[i] - modes.origin[i]),
            tip: self.scene.tip_frame(&self.machine, status.tool).tip(&machine),
            move_index,
            share,
            place,
            motion: situation.motion,
            actual_feed: travel / TICK * 60.0,
            programmed_feed: situation.feed,
            spindle: status.spindles[0].turn,
            rpm: status.spindles[0].rpm,
            mist,
            flood,
            tool: status.tool,
            modes: (**modes).clone(),
            alarm: condition.alarms.first().cloned().or(pause),
            condition,
        }
    }

    fn condition(&self) -> Condition {
        let (status, position) = (&self.wire.status, self.commanded());
        let mut causes = alarms::causes(&status.alarms, &self.machine);
        // The control knows better why the bridge has refused a thread.
        let is_thread = self.alarm.as_ref().is_some_and(|alarm| alarm.cause == Cause::ThreadTooLong);
        causes.retain(|cause| !is_thread || *cause != Cause::BridgeRefused);
        let of_bridge = causes.into_iter().map(|cause| Alarm { cause, place: self.alarm_place });
        let in_hand = self.run.as_ref().and_then(|run| run.script.move_in_hand());
        let searched = self.restart.search.as_ref().and_then(|search| search.script.interpreter.as_ref());
        // Cycle start does nothing while the door is open, and the operator should know why.
        let is_barred = status.switches.mode.runs_programs()
            && (0..3).all(|axis| has(status.interlocked, axis) || self.machine.is_virtual(axis))
            && !status.alarms.any();
        let needs_spindle =
            !self.is_moving() && self.run.as_ref().is_some_and(|run| self.awaits_operator(run));
        let contours = &self.program_script().map_or(&self.left, |script| &script.situation).contours;
        let fitted = ((1_u16 << self.machine.axes().len()) - 1) as u8;
        Condition {
            head: status.head,
            contours: contours.count,
            part: contours.part,
            switches: status.switches,
            lamps: status.lamps,
            homed: status.homed & fitted,
            homing: status.homing & fitted,
            alarms: self.alarm.clone().into_iter().chain(of_bridge).collect(),
            real: status.locked_at.as_ref().map_or_else(|| self.lifted(position), from_position),
            to_go: in_hand.map_or_else(Default::default, |next| from_fn(|i| next.to[i] - position[i])),
            waiting: status
                .waiting
                .or(status.tool_due.then_some(Waiting::Tool(status.tool)))
                .or(is_barred.then_some(Waiting::Interlock))
                .or(needs_spindle.then_some(Waiting::Spindle)),
            gear: status.spindles[0].gear + 1,
            second_spindle: (status.spindles[1].turn, status.spindles[1].rpm),
            counters: self.machine.counters,
            cycle_seconds: self.cycle_seconds,
            aside: self.run.as_ref().is_some_and(|run| !matches!(run.kind, Kind::Program | Kind::Retrace))
                && self.probing_program().is_none(),
            searching: searched.map(|interpreter| interpreter.progress()),
            at_rest: self.is_at_rest(),
        }
    }
}
