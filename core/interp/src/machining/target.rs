//! Where a block's axis words lead: absolute or incremental, Cartesian or polar, plain or transformed.

use super::{Machining, transform::Triple};
use crate::block::{AXIS_LETTERS, Block, bit, letters};
use crate::code::{Code, OneShot};
use crate::{Result, dialect::Macros};
use core::array::from_fn;
use talas_machine::math::sqrt;
use talas_machine::{AxisKind, Cause, MAX_AXES, Point};

/// No soft limit bounds an endless axis, so its words are held to this many degrees.
pub const MAX_ANGLE: f64 = 999_999.0;
/// Closer to the pole than this, a point has no angle of its own.
const AT_THE_POLE: f64 = 1e-6;

/// The value of each axis's word, as it is written.
pub type Words = [Option<f64>; MAX_AXES];

#[derive(Clone, Copy, Default)]
pub struct Polar {
    /// In the plane's program coordinates.
    pole: [f64; 2],
    radius: f64,
    degrees: f64,
}

impl Machining {
    /// An axis's word, in millimetres or degrees.
    pub(super) fn axis_word(&self, block: &Block, axis: usize) -> Option<f64> {
        Some(block.get(self.axes[axis].letter as u8)? * self.unit_along(axis))
    }

    pub(super) fn unit_along(&self, axis: usize) -> f64 {
        match self.axes[axis].kind {
            AxisKind::Linear if axis == 0 && self.x_scale != 1.0 => self.modes.unit() / self.x_scale,
            AxisKind::Linear => self.modes.unit(),
            _ => 1.0,
        }
    }

    pub(super) fn is_incremental(&self, axis: usize) -> bool {
        self.modes.incremental
            || self.lathe.relative >> axis & 1 == 1
            || (self.modes.relative_extrusion && self.axes[axis].letter == 'E')
    }

    pub(super) fn words(&self, block: &Block) -> Words {
        from_fn(|axis| block.get(self.axes.get(axis)?.letter as u8))
    }

    /// Where an axis stands from program zero, as if nothing were scaled, rotated or mirrored.
    pub(super) fn plain_position(&self, axis: usize) -> f64 {
        self.position[axis] + self.frames.length_due[axis] - self.frames.origin[axis]
    }

    /// The present point as the program would write it.
    pub(super) fn programmed(&self) -> Triple {
        self.frames.transform.back(from_fn(|axis| self.plain_position(axis)))
    }

    /// In machine coordinates.
    pub(super) fn target(&mut self, block: &Block) -> Result<Point> {
        let mut target = self.position;
        for (axis, place) in target.iter_mut().enumerate().take(self.axes.len()) {
            let Some(value) = self.axis_word(block, axis) else { continue };
            if self.axes[axis].kind.is_endless() && value.abs() > MAX_ANGLE {
                let letter = self.axes[axis].letter;
                return Err(block.fault(letter as u8, Cause::NumberRange { letter }));
            }
            *place = self.plain_target(axis, value);
        }
        Ok(self.arrive(target, |machining| machining.words(block), block.letters))
    }

    /// The next of a cycle's incremental repeats.
    pub(super) fn target_of(&mut self, words: Words) -> Point {
        let plain =
            |axis: usize| words[axis].map(|value| self.plain_target(axis, value * self.unit_along(axis)));
        let target = from_fn(|axis| plain(axis).unwrap_or(self.position[axis]));
        self.arrive(target, |_| words, 0)
    }

    pub(super) fn plain_target(&self, axis: usize, value: f64) -> f64 {
        if self.is_incremental(axis) {
            self.position[axis] + value + self.frames.length_due[axis]
        } else {
            self.nearest_turn(axis, self.frames.origin[axis] + value)
        }
    }

    /// Bends a plain target where modes ask for it. The axes that are `named` take up their tool length.
    #[inline]
    fn arrive(&mut self, mut target: Point, words: impl FnOnce(&Self) -> Words, named: u32) -> Point {
        let modes = &self.modes;
        if modes.polar || modes.rotated || modes.scaled || modes.mirrored {
            let words = words(self);
            let step = self.step_to(&words);
            for axis in 0..3 {
                let due = if words[axis].is_some() { self.frames.length_due[axis] } else { 0.0 };
                target[axis] = self.position[axis] + step[axis] + due;
            }
        }
        for (axis, due) in self.frames.length_due.iter_mut().enumerate().take(3) {
            *due = if named & bit(b'X' + axis as u8) == 0 { *due } else { 0.0 };
        }
        target
    }

    /// As a step from here, so that an axis that is not to move stays exactly where it is.
    fn step_to(&mut self, words: &Words) -> Triple {
        let (here, unit) = (self.programmed(), self.modes.unit());
        let base = |axis: usize| if self.is_incremental(axis) { here[axis] } else { 0.0 };
        let mut there = from_fn(|axis| {
            words[axis].map_or(here[axis], |value| base(axis) + value * self.unit_along(axis))
        });
        let [u, v, _] = self.modes.plane.axes();
        if self.modes.polar && words[u].or(words[v]).is_some() {
            [there[u], there[v]] =
                self.polar_point([here[u], here[v]], words[u].map(|radius| radius * unit), words[v]);
        }
        let there: Triple = there;
        self.frames.transform.direction(from_fn(|axis| there[axis] - here[axis]))
    }

    /// The pole is program zero. Only on a Fanuc does an incremental radius start from the tool instead.
    fn polar_point(&mut self, here: [f64; 2], radius: Option<f64>, angle: Option<f64>) -> [f64; 2] {
        let (incremental, polar) = (self.modes.incremental, &mut self.polar);
        if radius.is_some() {
            polar.pole = if incremental && self.rules.macros == Macros::Fanuc { here } else { [0.0; 2] };
        }
        let (x, y) = (here[0] - polar.pole[0], here[1] - polar.pole[1]);
        // A negative radius, or one of zero, cannot be read back from the point.
        let (sin, cos) = libm::sincos(polar.degrees.to_radians());
        if libm::hypot(x - polar.radius * cos, y - polar.radius * sin) > AT_THE_POLE {
            polar.radius = sqrt(x * x + y * y);
            if polar.radius > AT_THE_POLE {
                polar.degrees = libm::atan2(y, x).to_degrees();
            }
        }
        let next = |word: Option<f64>, now: f64| {
            word.map_or(now, |value| if incremental { now + value } else { value })
        };
        (polar.radius, polar.degrees) = (next(radius, polar.radius), next(angle, polar.degrees));
        let (sin, cos) = libm::sincos(polar.degrees.to_radians());
        [polar.pole[0] + polar.radius * cos, polar.pole[1] + polar.radius * sin]
    }

    /// An endless axis takes the shorter way to an angle; half a turn goes forwards.
    pub fn nearest_turn(&self, axis: usize, target: f64) -> f64 {
        if !self.axes[axis].kind.is_endless() {
            return target;
        }
        target + 360.0 * libm::floor((self.position[axis] - target) / 360.0 + 0.5)
    }

    /// For a machine on which a length or angle without a point counts in its least increment.
    pub fn read_increments(&self, block: &mut Block) {
        let has = |wanted: fn(Code) -> bool| block.codes.iter().any(|word| wanted(word.code));
        let drills = has(|code| matches!(code, Code::Cycle(Some(_))))
            || (self.modes.cycle.is_some()
                && !has(|code| matches!(code, Code::Motion(_) | Code::Cycle(None))));
        let kind = block.one_shot().map(|(kind, _)| kind);
        let [u, v, _] = self.modes.plane.axes().map(|axis| bit(b'X' + axis as u8));
        let polar = block.holds(Code::Polar(true)) || (self.modes.polar && !block.holds(Code::Polar(false)));
        // Counts and factors stay as they are, and angles and seconds are thousandths in any unit.
        let (counts, not_lengths) = match kind {
            Some(OneShot::Scale) => (letters(b"IJK"), 0),
            Some(OneShot::Dwell) => (0, u32::MAX),
            Some(OneShot::Rotate) => (0, letters(b"R")),
            _ => (if drills { letters(b"K") } else { 0 }, if polar { v & !u } else { 0 }),
        };
        let counts = counts | crate::fanuc::label_letter(block).map_or(0, bit);
        let counts = counts | if self.rules.turns { self.lathe_counts(block) } else { 0 };
        let bare = (AXIS_LETTERS | self.axis_letters | letters(b"IJKQR"))
            & block.letters
            & !(block.points | block.computed | counts);
        for letter in (b'A'..=b'Z').filter(|letter| bare & bit(*letter) != 0) {
            let increments =
                if not_lengths & bit(letter) == 0 { self.increments(block, letter) } else { None };
            let value = block.get(letter).unwrap_or(0.0) / increments.unwrap_or(1000.0);
            block.set(letter, value, block.column(letter));
        }
    }

    /// How many least increments make a unit of a word that is a length or an angle.
    pub fn increments(&self, block: &Block, letter: u8) -> Option<f64> {
        let inches =
            block.holds(Code::Inches(true)) || (self.modes.inches && !block.holds(Code::Inches(false)));
        match letter {
            b'A'..=b'C' => Some(1000.0),
            b'E' if !self.has_extruder() => None,
            b'E' | b'I'..=b'K' | b'Q' | b'R' | b'U'..=b'Z' => Some(if inches { 10_000.0 } else { 1000.0 }),
            _ => None,
        }
    }
}
