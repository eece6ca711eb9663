//! What only a simulated machine allows: running its clock, and jumping ahead.

use super::Control;
use crate::guard::{Guard, moves};
use crate::run::{Kind, Run};
use crate::script::{Progress, Read, Script};
use crate::situation::Situation;
use talas_machine::head::Order;
use talas_machine::parameters::{RAPID_SPEED, TOOL_LIFE};
use talas_machine::signals::{SINGLE_CUT, SINGLE_PART};
use talas_machine::{Action, Event, MAX_AXES, Machine, Move, Place, Stand, Strobe, SurfaceSpeed};
use talas_planner::{Stretch, stretches};
use talas_realtime::{Command, Gate, Simulator, State, Status, has, to_position};

/// Ticks between two polls, where the caller does not look in between.
const TICKS_A_POLL: u32 = 4;
const MOST_BETWEEN_SPEEDS: u64 = 32;
/// Enough for any axis to brake.
const MOST_BRAKING_TICKS: u32 = 600_000;

/// The time that a jump has left out, with no ramps: all of it, and that of cutting.
#[derive(Default)]
struct Skipped {
    seconds: f64,
    cutting: f64,
}

impl<L: Simulator> Control<L> {
    /// Runs the machine for up to this many milliseconds, and tells for how many. It returns early
    /// when nothing is under way.
    pub fn simulate(&mut self, ticks: u32) -> u32 {
        self.looping = true;
        let mut done = 0;
        while done < ticks && self.is_busy() && !self.is_halted() {
            done += self.pass(ticks - done);
        }
        done
    }

    /// Lets time pass, whatever the state.
    pub fn idle(&mut self, ticks: u32) {
        let mut done = 0;
        while done < ticks {
            done += self.pass(ticks - done);
        }
    }

    fn pass(&mut self, most: u32) -> u32 {
        let ticks = most.min(if self.is_about_to_crash() { 1 } else { TICKS_A_POLL });
        let (was_busy, before) = (self.is_busy(), self.reach());
        (0..ticks).for_each(|_| self.wire.link.tick());
        self.poll();
        self.note_crash_since(before);
        if was_busy && !self.is_busy() {
            self.read_retained_words();
        }
        ticks
    }

    /// Breaks off any run, and sets the axes and the tool as they stood, at once.
    pub fn put_back(&mut self, stand: Stand) {
        self.abandon();
        self.wire.send(&Command::Abort);
        self.wire.refresh();
        for _ in (0..MOST_BRAKING_TICKS).step_by(TICKS_A_POLL as usize) {
            self.pass(TICKS_A_POLL);
            if self.wire.status.state == State::Idle {
                break;
            }
        }
        self.wire.link.jump(to_position(&stand.position));
        self.wire.link.mount(stand.tool);
        // The ladder passes the tool on.
        self.pass(TICKS_A_POLL);
        self.modal = None;
        self.show_modes();
    }

    /// Jumps over up to `budget` actions of a run, without the time that they take, and tells whether
    /// nothing is under way any more. What goes through the ladder takes its ticks, a few for an action.
    /// A program that loops for ever ends after its pass.
    pub fn skip_to_stop(&mut self, budget: u32) -> bool {
        self.looping = false;
        let mut left = budget;
        while left > 0 && self.is_busy() && !self.is_halted() {
            let jumped = self.jump(left);
            if jumped == 0 {
                self.pass(TICKS_A_POLL);
            }
            left = left.saturating_sub(jumped.max(1));
        }
        !self.is_busy()
    }

    /// Puts the machine where it would be after the actions up to one that needs the bridge, and counts them.
    fn jump(&mut self, budget: u32) -> u32 {
        let (status, mut position, end) = (self.wire.status, self.commanded(), self.end_of_jumping());
        let runs_freely =
            status.state == State::Running && status.waiting.is_none() && !status.switches.handwheel_run;
        // Keys and switches must have their turn.
        let is_heeding = self.keys_pending() || self.restart.retraced;
        let life = self.machine.parameters.get(TOOL_LIFE);
        let life_left =
            if life > 0.0 { (life - self.machine.counters.tool_life) * 1000.0 } else { f64::INFINITY };
        let passes_contours = !self.is_switched(SINGLE_CUT) && !self.is_switched(SINGLE_PART);
        let may_jump =
            |run: &&mut Run| runs_freely && !is_heeding && !run.replan && run.script.situation.tap.is_none();
        let Some(run) = self.run.as_mut().filter(may_jump) else { return 0 };
        run.script.interpreter.iter_mut().for_each(|interpreter| interpreter.loop_for_ever(false));

        let (mut count, mut skipped, mut has_done, mut due) = (0, Skipped::default(), false, 0);
        let mut is_head_due = run.script.is_head_due;
        // A plan cannot begin within a thread, so a jump does not end in one.
        loop {
            let serial = run.script.progress.serial;
            if serial >= due && run.script.situation.tap.is_none() {
                let room = end.saturating_sub(run.script.situation.moves_done);
                if count >= budget || run.script.wear > life_left || !fits(run, room) {
                    break;
                }
                due = next_speed(run, &status).filter(|_| room > MOST_BETWEEN_SPEEDS).unwrap_or(0);
            }
            let is_heads =
                passes_contours && !status.switches.single_block && is_repeated_order(&mut run.script);
            is_head_due |= is_heads;
            let Some(passes) = (serial < due || is_heads).then_some(true).or_else(|| may_pass(run, &status))
            else {
                count += 1;
                continue;
            };
            let surface = run.script.situation.modes.surface;
            match run.script.read(serial) {
                Read::Action(Action::Move(next)) if passes => {
                    position = next.to;
                    skipped.add_move(next, surface, &self.machine);
                }
                Read::Action(Action::Event(_, Event::Dwell { milliseconds })) if passes => {
                    skipped.seconds += f64::from(*milliseconds) / 1000.0;
                }
                Read::Action(_) if passes => {}
                _ => break,
            }
            run.script.reach(Progress { serial: serial + 1, share: 0.0 });
            (count, has_done) = (count + 1, true);
        }
        if has_done {
            run.script.is_head_due = is_head_due;
            self.count_time(skipped.cutting, true, true);
            self.count_time(skipped.seconds - skipped.cutting, true, false);
            self.wire.link.jump(to_position(&position));
            self.wire.refresh();
            self.run.take().into_iter().for_each(|run| self.begin(run.kind, run.script, Gate::None));
            self.feed();
            self.poll();
        }
        count
    }
}

/// Whether the next action is the head's, and can be left out. The first contour is not, so that a fault shows.
fn is_repeated_order(script: &mut Script) -> bool {
    let (is_later, is_open) = (script.situation.contours.count > 1, script.situation.contours.is_open());
    match script.read(script.progress.serial) {
        Read::Action(Action::Event(_, Event::Head(order))) => {
            is_later && (is_open || matches!(order, Order::Pen { .. }))
        }
        Read::Action(Action::Event(_, Event::Light(_) | Event::Part { .. } | Event::Acceleration { .. })) => {
            is_later
        }
        _ => false,
    }
}

/// Whether the next action, or the whole tap that it begins, has no more moves than this.
fn fits(run: &mut Run, room: u64) -> bool {
    let serial = run.script.progress.serial;
    match run.script.read(serial) {
        Read::Action(Action::Event(_, Event::TapBegin)) => {
            let count = |tap: &mut dyn Iterator<Item = &Action>| {
                tap.filter(|own| matches!(own, Action::Move(_))).count()
            };
            run.script.tap(serial).is_none_or(|mut tap| count(&mut tap) as u64 <= room)
        }
        _ => room > 0,
    }
}

/// A laser's raster has an S on every line. One that the next replaces a few moves later is left out
/// with them. Gives the serial number of that next one.
fn next_speed(run: &mut Run, status: &Status) -> Option<u64> {
    let is_speed_at = |script: &mut Script, serial: u64| {
        let is_s = |own: &Strobe| own.s.is_some() && *own == Strobe { s: own.s, ..Strobe::default() };
        matches!(script.read(serial), Read::Action(Action::Event(_, Event::Spindle { .. })))
            && matches!(script.read(serial + 1), Read::Action(Action::Event(_, Event::Strobe(own))) if is_s(own))
    };
    let first = run.script.progress.serial;
    if status.switches.single_block || !is_speed_at(&mut run.script, first) {
        return None;
    }
    let end = (first + 2..first + MOST_BETWEEN_SPEEDS).find(|serial| match run.script.read(*serial) {
        Read::Action(Action::Move(next)) => !is_free(next, &run.feeder.guard, status, u32::MAX, false),
        _ => true,
    })?;
    is_speed_at(&mut run.script, end).then_some(end)
}

fn is_free(next: &Move, guard: &Guard, status: &Status, rpm: u32, in_tap: bool) -> bool {
    let is_interlocked = (0..MAX_AXES).any(|axis| has(status.interlocked, axis) && moves(next, axis));
    guard.check(next, status, rpm, in_tap).is_ok() && !is_interlocked
}

/// Whether the next action can be left out; none if it has not been read yet.
fn may_pass(run: &mut Run, status: &Status) -> Option<bool> {
    let (serial, Situation { block, functions, tap, .. }) =
        (run.script.progress.serial, &run.script.situation);
    let (block, rpm) = (*block, functions.rpm);
    if tap.is_some() {
        return Some(true);
    }
    let action = match run.script.read(serial) {
        Read::Action(action) => action,
        Read::Later => return None,
        Read::Exhausted => return Some(false),
    };
    Some(match action {
        _ if status.switches.single_block
            && run.kind != Kind::Approach
            && Situation::ends_block(block, action) =>
        {
            false
        }
        Action::Move(next) => is_free(next, &run.feeder.guard, status, rpm, false),
        Action::Modes(_) | Action::Event(_, Event::Dwell { .. } | Event::Again) => true,
        Action::Event(_, Event::Stop { optional }) => *optional && !status.switches.optional_stop,
        &Action::Event(place, Event::TapBegin) => may_pass_tap(run, status, place)?,
        Action::Event(..) => false,
    })
}

/// A tap's reversal of the spindle can be left out with it, where the cycle sets the spindle again afterwards.
fn may_pass_tap(run: &mut Run, status: &Status, place: Place) -> Option<bool> {
    let (serial, rpm) = (run.script.progress.serial, run.script.situation.functions.rpm);
    let is_spindle = |action: &Action| matches!(action, Action::Event(own, Event::Spindle { .. }) if own.same_line(&place));
    let tap = run.script.tap(serial)?;
    let (after, reverses) = (serial + tap.clone().count() as u64 + 1, tap.clone().any(is_spindle));
    let is_plain = { tap }.all(|action| match action {
        Action::Move(next) => is_free(next, &run.feeder.guard, status, rpm, true),
        Action::Event(own, event) => own.same_line(&place) && !matches!(event, Event::Signal { .. }),
        Action::Modes(_) => true,
    });
    // A rapid to the initial level may come first.
    let is_set_again = (after..after + 2)
        .any(|serial| matches!(run.script.read(serial), Read::Action(next) if is_spindle(next)));
    Some(is_plain && (is_set_again || !reverses))
}

impl Skipped {
    fn add_move(&mut self, next: &Move, surface: Option<SurfaceSpeed>, machine: &Machine) {
        let at_rapid = |axis: usize| {
            (next.to[axis] - next.from[axis]).abs() / machine.parameters.of_axis(RAPID_SPEED, axis)
        };
        let minutes = match (next.feed, surface) {
            (Some(_), Some(surface)) => stretches(next, &surface).iter().map(Stretch::minutes).sum(),
            (Some(feed), None) => next.fed_length(machine.followers()) / feed.per_minute,
            (None, _) => (0..MAX_AXES).map(at_rapid).fold(0.0, f64::max),
        };
        self.seconds += 60.0 * minutes;
        self.cutting += if next.feed.is_some() { 60.0 * minutes } else { 0.0 };
    }
}
