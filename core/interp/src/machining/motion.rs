//! Straight moves, feeds, dwells and the ways home.

use super::Machining;
use crate::block::{Block, GWord, bit, letters};
use crate::code::{BoxCycle, Code, FeedMode, Motion, OneShot, spell};
use crate::{Result, output::shown};
use talas_machine::parameters::{REFERENCE_2, REFERENCE_3, REFERENCE_4};
use talas_machine::{Arc, AxisKind, Cause, DwellUnit, Event, Feed, FeedUnit, MAX_AXES, Move, Place, Point};

/// mm/min. Anything slower would stand still for all practical purposes.
pub const SLOWEST_FEED: f64 = 0.001;
/// A longer dwell is more likely a mix-up of seconds and milliseconds.
const LONG_DWELL_SECONDS: f64 = 600.0;
/// A shorter one was more likely written for a control whose P always counts seconds.
const SHORT_DWELL_SECONDS: f64 = 0.02;
const MAX_DWELL_SECONDS: f64 = 100_000.0;

#[derive(Clone, Copy)]
pub enum FeedWord {
    PowerUp(f64),
    /// Millimetres a minute or a revolution.
    Given(f64),
    /// The last F belongs to the other of G94 and G95.
    Missing,
}

impl Machining {
    pub(super) fn set_feed(&mut self, block: &Block) -> Result {
        match block.get(b'F') {
            Some(value) if value < 0.0 => return Err(block.fault(b'F', Cause::NegativeValue { letter: 'F' })),
            // There F is a pitch, or a rate for this block alone.
            Some(_)
                if matches!(self.motion, Motion::Thread(_) | Motion::Box(BoxCycle::Thread))
                    && self.modes.cycle.is_none()
                    && block.one_shot().is_none() =>
            {
                self.pitch = block.get(b'F').map(|pitch| pitch * self.modes.unit());
            }
            Some(_) if self.is_inverse_time() => {}
            Some(value) => self.feed = FeedWord::Given(value * self.modes.unit()),
            None => {}
        }
        Ok(())
    }

    /// The feed of a cut. `rpm` is the spindle's speed during it, and `scale` applies to the F word.
    pub(super) fn cutting_feed(&mut self, block: &Block, rpm: f64, scale: f64) -> Result<Feed> {
        let programmed = match self.feed {
            FeedWord::Given(feed) => feed * scale,
            FeedWord::PowerUp(feed) => {
                if !self.rules.has_power_up_feed {
                    self.output.warn(block.fault_at(1, Cause::PowerUpFeed { feed }));
                }
                feed
            }
            FeedWord::Missing => return Err(block.fault_at(1, Cause::NoFeed)),
        };
        let unit = if self.modes.feed_unit == FeedMode::PerRevolution {
            FeedUnit::PerRevolution
        } else {
            FeedUnit::PerMinute
        };
        let per_minute = match unit {
            FeedUnit::PerMinute => programmed,
            _ if rpm == 0.0 => return Err(block.fault(b'F', Cause::FeedNeedsSpindle)),
            _ => programmed * rpm,
        };
        if per_minute < SLOWEST_FEED {
            return Err(block.fault(b'F', Cause::NoFeed));
        }
        if per_minute > self.max_feed * (1.0 + 1e-12) {
            return Err(
                block.fault(b'F', Cause::FeedTooHigh { feed: shown(per_minute), limit: self.max_feed })
            );
        }
        Ok(Feed::new(per_minute, programmed, unit))
    }

    pub(super) fn straight(&mut self, block: &Block) -> Result {
        if let Some(letter) =
            block.first_of(self.corner_letters(block)).filter(|own| block.get(*own) != Some(0.0))
        {
            return self.begin_corner(block, letter);
        }
        self.shift_to_drill_before_line(block)?;
        let to = self.target(block)?;
        self.modal_move(block, to, None, self.motion != Motion::Rapid)
    }

    pub(super) fn modal_move(&mut self, block: &Block, to: Point, arc: Option<Arc>, cuts: bool) -> Result {
        let exact_stop = self.modes.exact_stop || block.holds(Code::StopHere);
        let mut next = Move { arc, exact_stop, ..self.line(block.place, to, None) };
        if self.is_noting_profile() {
            return self.note_stretch(block, next, cuts);
        } else if cuts && self.is_inverse_time() {
            // The move is to take 1/F minutes. Where the axes cannot, the planner takes longer.
            let rate =
                block.get(b'F').filter(|rate| *rate > 0.0).ok_or_else(|| block.fault(b'F', Cause::NoFeed))?;
            let per_minute = (rate * next.fed_length(self.machine.followers())).max(SLOWEST_FEED);
            next.feed = Some(Feed::a_minute(per_minute));
        } else if cuts {
            // When only rotary axes move, F is in degrees, which G20 does not convert.
            let in_degrees = self.modes.inches && arc.is_none() && self.only_turns(&to);
            let scale = if in_degrees { 1.0 / self.modes.unit() } else { 1.0 };
            let rpm = if self.modes.turning.surface {
                self.rpm_on(&next)
            } else {
                self.functions.turning_rpm().into()
            };
            next.feed = Some(self.cutting_feed(block, rpm, scale)?);
        }
        if self.cutting.is_on()
            && self.crosses_sheet(&next)?
            && let Some(feed) = &mut next.feed
        {
            feed.burn = self.burn(block)?;
        }
        if cuts && !self.units.settled {
            self.units.note(&next, &self.frames.origin);
        }
        self.send(next, block.letters)
    }

    pub(super) fn is_inverse_time(&self) -> bool {
        self.modes.feed_unit == FeedMode::InverseTime
    }

    fn only_turns(&self, to: &Point) -> bool {
        let still = |i: usize| self.axes[i].kind != AxisKind::Linear || to[i] == self.position[i];
        *to != self.position && (0..self.axes.len()).all(still)
    }

    pub(super) fn line(&self, place: Place, to: Point, feed: Option<Feed>) -> Move {
        Move { place, from: self.position, to, arc: None, feed, tolerance: self.tolerance, exact_stop: false }
    }

    /// `named` holds the letters of the axes that the program asked to move.
    pub(super) fn send(&mut self, mut next: Move, named: u32) -> Result {
        if self.cutting.is_on() {
            self.keep_to_contour(&mut next)?;
        }
        if self.output.knife.is_none() {
            return self.send_on(next, named);
        }
        self.brief_knife(&next, named);
        self.send_on(next, named)?;
        self.take_knife_angle();
        Ok(())
    }

    #[inline]
    fn send_on(&mut self, next: Move, named: u32) -> Result {
        self.position = next.to;
        if let Some(heard) = &mut self.heard {
            heard.take_move(&next);
        }
        if self.compensation.is_idle() {
            return self.output.go(next);
        }
        let named = [b'X', b'Y', b'Z'].map(|letter| named & bit(letter) != 0);
        self.compensation.go(next, named, &mut self.output)
    }

    /// G53: always absolute, and at the feed only under G01.
    pub(super) fn machine_move(&mut self, block: &Block) -> Result {
        let mut to = self.position;
        for (axis, place) in to.iter_mut().enumerate().take(self.axes.len()) {
            if let Some(value) = self.axis_word(block, axis) {
                *place = self.nearest_turn(axis, value);
                self.frames.length_due[axis] = 0.0;
            }
        }
        self.leave_contour(block.letters, |machining| {
            machining.modal_move(block, to, None, machining.motion == Motion::Line)
        })
    }

    /// G28 and G30: through the block's point to a reference point. Without axis words, all axes go.
    pub(super) fn go_home(&mut self, block: &Block, kind: OneShot, word: GWord) -> Result {
        if self.modes.side.is_some() && !self.rules.lenient_in_compensation {
            return Err(block.fault_at(word.column, Cause::CompensationOn { code: spell(word.tenths) }));
        }
        let reference = if kind == OneShot::Home { [0.0; MAX_AXES] } else { self.reference(block)? };
        // `G91 G28 Z0` after G49 must not dip by the tool's length on its way.
        let due = core::mem::take(&mut self.frames.length_due);
        let through = self.target(block)?;
        self.frames.length_due = due;
        self.note_through(block, &through);

        let all = block.letters & (crate::block::AXIS_LETTERS | self.axis_letters) == 0;
        // An extruder would draw back all that it has fed.
        let named = if all { self.axis_letters & !bit(b'E') } else { block.letters };
        // Z goes first when all of a mill's axes go, so that the tool is not dragged through the part.
        let stages = if all && !self.rules.turns { [letters(b"Z"), named] } else { [named, 0] };
        self.leave_contour(named, |machining| {
            machining.send(
                Move { exact_stop: true, ..machining.line(block.place, through, None) },
                block.letters,
            )?;
            for stage in stages {
                let mut to = machining.position;
                for (i, _) in
                    machining.axes.iter().enumerate().filter(|(_, axis)| stage & bit(axis.letter as u8) != 0)
                {
                    to[i] = machining.nearest_turn(i, reference[i]);
                    machining.frames.length_due[i] = 0.0;
                }
                machining.send(Move { exact_stop: true, ..machining.line(block.place, to, None) }, stage)?;
            }
            Ok(())
        })
    }

    fn reference(&self, block: &Block) -> Result<Point> {
        let parameter = match block.whole(b'P', 4, Cause::ReferenceNumber)?.or(self.rules.default_reference) {
            Some(2) => REFERENCE_2,
            Some(3) => REFERENCE_3,
            Some(4) => REFERENCE_4,
            _ => return Err(block.fault(b'P', Cause::ReferenceNumber)),
        };
        Ok(core::array::from_fn(|i| self.machine.parameters.of_axis(parameter, i)))
    }

    /// Moves in machine coordinates are not compensated. One that names an axis of the plane ends the
    /// contour, and the next move enters a new one.
    pub(super) fn leave_contour(&mut self, named: u32, moves: impl FnOnce(&mut Self) -> Result) -> Result {
        let [first, second, _] = self.modes.plane.axes().map(|axis| bit(b'X' + axis as u8));
        if self.modes.side.is_none() || named & (first | second) == 0 {
            return moves(self);
        }
        let offset = self.compensation.suspend(&mut self.output)?;
        moves(self)?;
        self.compensation.resume(offset);
        Ok(())
    }

    /// G04. With no time it is an exact stop.
    pub(super) fn dwell(&mut self, block: &Block) -> Result {
        let mut given = [b'X', b'U', b'P'].into_iter().filter(|letter| block.has(*letter));
        let milliseconds = match (given.next(), given.next()) {
            (None, _) => 0,
            (Some(letter), None) => self.dwell_time(block, letter)?,
            (_, Some(letter)) => return Err(block.fault(letter, Cause::UnusedWord { letter: letter.into() })),
        };
        self.event(block.place, Event::Dwell { milliseconds })
    }

    pub(super) fn dwell_time(&mut self, block: &Block, letter: u8) -> Result<u32> {
        let unit = self.machine.options.dwell;
        let by_point = unit == DwellUnit::ByPoint && self.rules.point_means_seconds;
        let in_seconds = match letter {
            // A Fanuc lathe counts thousandths in any word with no point, and in a P too large for seconds.
            b'P' if by_point && self.rules.turns => block.has_point(b'P') && block.get(b'P') < Some(100.0),
            b'P' => unit == DwellUnit::Seconds || (by_point && block.has_point(b'P')),
            _ if by_point && self.rules.turns && !self.machine.options.least_increment => {
                block.has_point(letter) || block.is_computed(letter)
            }
            _ => true,
        };
        let seconds = block.get(letter).unwrap_or(0.0) / if in_seconds { 1.0 } else { 1000.0 };
        if seconds < 0.0 {
            return Err(block.fault(letter, Cause::NegativeValue { letter: letter.into() }));
        } else if seconds > MAX_DWELL_SECONDS {
            return Err(block.fault(letter, Cause::NumberRange { letter: letter.into() }));
        } else if seconds > LONG_DWELL_SECONDS {
            self.output.warn(block.fault(letter, Cause::LongDwell { seconds }));
        } else if by_point && !in_seconds && seconds > 0.0 && seconds < SHORT_DWELL_SECONDS {
            self.output
                .warn(block.fault(letter, Cause::ShortDwell { milliseconds: shown(seconds * 1000.0) }));
        }
        Ok(libm::round(seconds * 1000.0) as u32)
    }
}
