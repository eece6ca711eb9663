//! G33 and G34: moves that are locked to the spindle, at a steady or a changing pitch.

use super::{Machining, motion::SLOWEST_FEED, target::MAX_ANGLE};
use crate::block::{Block, letters};
use crate::code::{Thread, spell};
use crate::{
    Result,
    dialect::Macros,
    output::{NO_LENGTH, shown},
};
use core::array::from_fn;
use talas_machine::math::sqrt;
use talas_machine::parameters::RAPID_SPEED;
use talas_machine::{AxisKind, Cause, Event, Feed, FeedUnit, Move, Place, Point};

/// A changing pitch takes a step each turn, but no more steps than the bridge's queue holds with ease.
const MOST_STEPS: f64 = 100.0;

impl Machining {
    pub(super) fn thread_letters(&self, thread: Thread) -> u32 {
        // LinuxCNC gives the pitch in K.
        let by_k = self.rules.macros == Macros::Fanuc;
        letters(b"Q")
            | if self.is_fanuc_lathe() { letters(b"E") } else { 0 }
            | if thread.varying {
                letters(b"IJK")
            } else if by_k {
                letters(b"K")
            } else {
                0
            }
    }

    /// The pitch counts along the linear axis that travels furthest.
    pub(super) fn thread(&mut self, block: &Block, thread: Thread) -> Result {
        let (code, unit) = (|| spell(thread.tenths()), self.modes.unit());
        if self.modes.side.is_some() {
            return Err(block.fault(b'G', Cause::CompensationOn { code: code() }));
        }
        if self.is_fanuc_lathe() {
            self.lead(block)?;
        }
        self.hold_speed(block)?;
        let given = block.get(b'K').filter(|_| !thread.varying);
        self.pitch = given.map(|pitch| pitch * unit).or(self.pitch);
        let pitch =
            self.pitch.filter(|pitch| *pitch > 0.0).ok_or_else(|| block.fault(b'F', Cause::MissingPitch))?;
        let change_letter = block.first_of(letters(b"IJK")).filter(|_| thread.varying);
        let change = change_letter.and_then(|letter| block.get(letter)).unwrap_or(0.0) * unit;
        let rpm = if thread.by_axis { self.functions.rpm } else { self.functions.turning_rpm() };
        let is_rotary = |axis: &usize| self.axes[*axis].kind != AxisKind::Linear;
        let rotary =
            (0..self.axes.len()).filter(is_rotary).find(|axis| self.axis_word(block, *axis).is_some());
        if thread.by_axis && rotary.is_none() {
            return Err(block.fault(b'G', Cause::NoRotaryWord { code: code() }));
        } else if rpm == 0 {
            return Err(block.fault(b'F', Cause::FeedNeedsSpindle));
        }

        let mut to = self.target(block)?;
        let travel = self.longest_travel(&to);
        let last_squared = pitch * pitch + 2.0 * change * travel;
        if last_squared <= 0.0 {
            return Err(block.fault(change_letter.unwrap_or(b'G'), Cause::PitchVanishes));
        } else if travel == 0.0 {
            // A pitch gives no speed to a rotary axis that turns alone.
            return if to == self.position {
                Ok(())
            } else {
                Err(block.fault(b'G', Cause::NoAxisWord { code: code() }))
            };
        } else if pitch * f64::from(rpm) < SLOWEST_FEED {
            return Err(block.fault(b'F', Cause::NoFeed));
        }
        let turns = 2.0 * travel / (pitch + sqrt(last_squared));
        let rotary = rotary.filter(|_| thread.by_axis);
        if let Some(axis) = rotary {
            to[axis] = self.turn_with_thread(block, axis, turns)?;
        }

        let (from, steps) =
            (self.position, if change == 0.0 { 1.0 } else { libm::ceil(turns).min(MOST_STEPS) });
        self.added_moves = steps as u32 - 1;
        for step in 1..=steps as u32 {
            let turned = turns * f64::from(step) / steps;
            let share = turned * (pitch + change * turned / 2.0) / travel;
            let share_of = |axis| if Some(axis) == rotary { turned / turns } else { share };
            let end = from_fn(|axis| from[axis] + (to[axis] - from[axis]) * share_of(axis));
            let programmed = pitch + change * (turned - turns / steps / 2.0);
            let end = if step == steps as u32 { to } else { end };
            let angle = rotary.is_none().then(|| self.start_angle(block));
            self.thread_to(block, end, programmed, turns / steps, rpm, angle)?;
        }
        Ok(())
    }

    /// One stretch of a lathe cycle's thread.
    pub(super) fn thread_line(&mut self, block: &Block, to: Point, pitch: f64, millidegrees: u32) -> Result {
        let (travel, rpm) = (self.longest_travel(&to), self.functions.turning_rpm());
        if rpm == 0 {
            return Err(block.fault(b'F', Cause::FeedNeedsSpindle));
        } else if pitch * f64::from(rpm) < SLOWEST_FEED {
            return Err(block.fault(b'F', Cause::NoFeed));
        } else if travel <= NO_LENGTH {
            return Ok(());
        }
        self.thread_to(block, to, pitch, travel / pitch, rpm, Some(millidegrees))
    }

    fn longest_travel(&self, to: &Point) -> f64 {
        let linear = (0..self.axes.len()).filter(|axis| self.axes[*axis].kind == AxisKind::Linear);
        linear.map(|axis| (to[axis] - self.position[axis]).abs()).fold(0.0, f64::max)
    }

    /// The spindle is an axis: it goes to the angle Q, then makes the thread's turns the way its word says.
    fn turn_with_thread(&mut self, block: &Block, axis: usize, turns: f64) -> Result<f64> {
        if let Some(angle) = block.get(b'Q').filter(|_| !self.in_thread) {
            let mut start = self.position;
            start[axis] = self.nearest_turn(axis, self.frames.origin[axis] + angle);
            self.send(Move { exact_stop: true, ..self.line(block.place, start, None) }, 0)?;
        }
        let word = self.axis_word(block, axis).unwrap_or(0.0);
        let written = if self.modes.incremental { word } else { word - self.plain_position(axis) };
        let degrees = 360.0 * if written < 0.0 { -turns } else { turns };
        let letter = self.axes[axis].letter;
        if degrees.abs() > MAX_ANGLE {
            return Err(block.fault(letter as u8, Cause::NumberRange { letter }));
        } else if (degrees - written).abs() > 1.0 {
            self.output
                .warn(block.fault(letter as u8, Cause::TurnFromPitch { letter, degrees: shown(degrees) }));
        }
        Ok(self.position[axis] + degrees)
    }

    /// The groove begins at `millidegrees` past the spindle's index. None is for a spindle that is an axis.
    fn thread_to(
        &mut self,
        block: &Block,
        to: Point,
        pitch: f64,
        turns: f64,
        rpm: u32,
        millidegrees: Option<u32>,
    ) -> Result {
        let minutes = turns / f64::from(rpm);
        let mut next = self.line(block.place, to, None);
        // The planner would slow an axis that cannot keep up, and so spoil the pitch.
        let speeds = (0..self.axes.len()).map(|axis| {
            ((to[axis] - next.from[axis]).abs() / minutes, self.machine.parameters.of_axis(RAPID_SPEED, axis))
        });
        let mut speeds = speeds.chain([(pitch * f64::from(rpm), self.max_feed)]);
        if let Some((feed, limit)) = speeds.find(|(feed, limit)| *feed > limit * (1.0 + 1e-9)) {
            let cause = match self.rules.turns {
                true => Cause::PitchTooFast {
                    pitch: shown(pitch),
                    rpm,
                    most: (f64::from(rpm) * limit / feed) as u32,
                },
                false => Cause::FeedTooHigh { feed: shown(feed), limit },
            };
            return Err(block.fault(b'F', cause));
        }
        next.feed = Some(Feed::new(next.length() / minutes, pitch, FeedUnit::Thread));
        if !core::mem::replace(&mut self.in_thread, true) {
            self.event(block.place, Event::TapBegin)?;
            if let Some(millidegrees) = millidegrees {
                self.event(block.place, Event::Thread { millidegrees })?;
            }
        }
        self.send(next, block.letters | if self.rules.turns { letters(b"XZ") } else { 0 })
    }

    /// A Fanuc counts a Q with no point in thousandths.
    pub(super) fn start_angle(&self, block: &Block) -> u32 {
        let is_whole = self.rules.macros == Macros::Fanuc && !block.has_point(b'Q');
        let millidegrees = block.get(b'Q').unwrap_or(0.0) * if is_whole { 1.0 } else { 1000.0 };
        (libm::round(millidegrees) as i64).rem_euclid(360_000) as u32
    }

    /// Comes after the move that follows a thread, so that a hold does not leave the tool in it.
    pub(super) fn leave_thread(&mut self, place: Place) -> Result {
        if core::mem::take(&mut self.in_thread) {
            self.event(place, Event::TapEnd)?;
        }
        self.release_speed(place)
    }
}
