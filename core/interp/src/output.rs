//! What leaves the interpreter. Every move passes here, so none escapes the soft limits.

use crate::{Result, SoftLimits, Step, knife::Knife, zone::Zone};
use alloc::boxed::Box;
use alloc::collections::{BTreeSet, VecDeque};
use talas_machine::{Action, Alarm, Cause, Event, MAX_AXES, Machine, Move, Place, Point};

/// Less than this is what adding offsets leaves behind in a float, not a move.
pub const NO_LENGTH: f64 = 1e-8;

pub struct Output {
    ready: VecDeque<Step>,
    /// Where the last move ended. Under cutter compensation this is beside the programmed point.
    pub tool: Point,
    /// Whether a move has gone out since this was last cleared.
    pub moved: bool,
    limits: SoftLimits,
    pub zone: Option<Zone>,
    pub knife: Option<Box<Knife>>,
    strict: bool,
    /// As far as the steps that have been taken tell.
    in_thread: bool,
    warned: BTreeSet<(&'static str, u32)>,
}

impl Output {
    pub fn new(machine: &Machine) -> Self {
        let limits = SoftLimits::widest(machine);
        Self {
            ready: VecDeque::new(),
            tool: machine.start,
            moved: false,
            limits,
            knife: Knife::of(machine, limits),
            zone: Zone::of(machine),
            strict: machine.strict,
            in_thread: false,
            warned: BTreeSet::new(),
        }
    }

    pub fn peek(&self) -> Option<&Step> {
        self.ready.front()
    }

    pub fn take(&mut self) -> Option<Step> {
        self.in_thread = self.ready.front().and_then(thread_mark).unwrap_or(self.in_thread);
        self.ready.pop_front()
    }

    /// Queues an event or a change of modes.
    pub fn pass(&mut self, action: Action) {
        if self.knife.is_some() {
            self.with_knife(|knife| knife.pass(action));
        } else {
            self.ready.push_back(Step::Action(action));
        }
    }

    /// Queues what that has the knife or the pen give out. None without one.
    #[inline(never)]
    pub fn with_knife<T>(&mut self, act: impl FnOnce(&mut Knife) -> T) -> Option<T> {
        let knife = self.knife.as_mut()?;
        let outcome = act(knife);
        self.ready.extend(knife.given.drain(..).map(Step::Action));
        Some(outcome)
    }

    /// Queues a move from wherever the tool is, unless it is there already.
    pub fn go(&mut self, mut next: Move) -> Result {
        next.from = self.tool;
        self.knife.iter().for_each(|knife| knife.keep_angle(&mut next.to));
        let (mut travels, mut outside) = (false, false);
        for i in 0..MAX_AXES {
            travels |= (next.to[i] - next.from[i]).abs() > NO_LENGTH;
            outside |= (next.to[i] < self.limits.lower[i]) | (next.to[i] > self.limits.upper[i]);
        }
        if let Some(arc) = &next.arc {
            // Finding an arc's true extents takes trigonometry, so first try a box that surely holds it.
            let [first, second, _] = arc.plane.axes();
            let reach =
                |point: &Point| (point[first] - arc.center[0]).abs() + (point[second] - arc.center[1]).abs();
            let reach = reach(&next.from).max(reach(&next.to));
            for (axis, center) in [first, second].into_iter().zip(arc.center) {
                outside |=
                    center - reach < self.limits.lower[axis] || center + reach > self.limits.upper[axis];
            }
        } else if !travels {
            return Ok(());
        }
        if outside {
            self.limits.check(&next)?;
        }
        if let Some(zone) = &self.zone {
            zone.check(&next)?;
        }
        self.tool = next.to;
        self.moved = true;
        if self.knife.is_some() {
            self.tool = self.with_knife(|knife| knife.go(next)).unwrap_or(Ok(next.to))?;
        } else {
            self.ready.push_back(Step::Action(Action::Move(next)));
        }
        Ok(())
    }

    /// Gives each kind of warning once; those about a numbered thing, once for each number.
    pub fn warn(&mut self, warning: Alarm) {
        let subject = match warning.cause {
            Cause::UnknownMCode { code } => code.into(),
            Cause::UnknownTool { number }
            | Cause::UnknownRadius { number }
            | Cause::UnknownInsert { number }
            | Cause::UnknownNose { number }
            | Cause::UnknownTip { number }
            | Cause::SideWithoutRadius { number }
            | Cause::ToolDiffers { number, .. }
            | Cause::ToolNumberAssumed { number, .. } => number.into(),
            Cause::FreeContourChoice { .. } => warning.place.line,
            Cause::IgnoredWord { letter } | Cause::ReadAsMicrons { letter, .. } => letter.into(),
            Cause::ParameterIgnored { ref name, .. } | Cause::ParameterAssumed { ref name, .. } => {
                name[1..].parse().unwrap_or(0)
            }
            _ => 0,
        };
        if self.warned.insert((warning.cause.name(), subject)) {
            self.ready.push_back(Step::Warning(warning));
        }
    }

    /// Something that a real control refuses although its meaning is plain.
    pub fn fault_of_form(&mut self, fault: Alarm) -> Result {
        if self.strict {
            return Err(fault);
        }
        self.warn(fault);
        Ok(())
    }

    /// Ends with an alarm. What the faulty block has queued is taken back, so that it neither starts
    /// the spindle nor leaves a tap half done.
    pub fn stop(&mut self, alarm: Alarm) {
        self.with_knife(Knife::release);
        let is_faulty = |place: &Place| (place.file, place.line) == (alarm.place.file, alarm.place.line);
        let is_sound = |step: &Step| match step {
            Step::Action(Action::Move(Move { place, .. }) | Action::Event(place, _)) => !is_faulty(place),
            _ => false,
        };
        let sound = self.ready.iter().rposition(is_sound).map_or(0, |last| last + 1);
        let mut rest = self.ready.split_off(sound);
        rest.retain(|step| matches!(step, Step::Warning(_)));
        // The bridge does not begin a thread whose end it has not seen.
        let opened = self.ready.iter().rev().find_map(thread_mark).unwrap_or(self.in_thread);
        if opened {
            self.pass(Action::Event(alarm.place, Event::TapEnd));
        }
        self.ready.append(&mut rest);
        self.alarm(alarm);
    }

    pub fn alarm(&mut self, alarm: Alarm) {
        self.with_knife(Knife::release);
        self.ready.push_back(Step::Alarm(alarm));
    }
}

/// True for the way into a thread, and false for the way out.
fn thread_mark(step: &Step) -> Option<bool> {
    match step {
        Step::Action(Action::Event(_, event @ (Event::TapBegin | Event::TapEnd))) => {
            Some(*event == Event::TapBegin)
        }
        _ => None,
    }
}

/// A length as a message shows it.
pub fn shown(length: f64) -> f64 {
    libm::round(length * 1e4) / 1e4 + 0.0
}
