//! From program coordinates to the machine's: work offsets, G52, G92 and tool length.

use super::{Machining, modes::Modal, transform::Transform};
use crate::block::{AXIS_LETTERS, Block, GWord};
use crate::code::{Code, OneShot, Sign, spell};
use crate::variables::{ToolOffset, Zero};
use crate::{Result, output::shown};
use talas_machine::parameters::{G52_IS_SHIFT, LENGTH_FOLLOWS_PLANE};
use talas_machine::{Cause, MAX_AXES, Machine, Modes, Point};

/// An entered length that is further than this from the tool's is more than wear.
const SAME_LENGTH: f64 = 1.0;

#[derive(Default)]
pub struct Frames {
    /// G52
    pub local: Point,
    /// G92
    pub global: Point,
    pub transform: Transform,
    length: Point,
    /// The part of it that is a lathe tool's wear.
    wear: Point,
    /// A change of tool length that the axis has not followed yet. It does so with its next word.
    pub length_due: Point,
    /// The sum of them all and the work offset: program zero in machine coordinates.
    pub origin: Point,
}

impl Frames {
    pub fn new(machine: &Machine) -> Self {
        let origin = core::array::from_fn(|i| machine.work_offsets[0][i] + machine.shift[i]);
        Self { origin, global: machine.shift, ..Self::default() }
    }

    pub fn inherit(&mut self, earlier: &Self) {
        (self.local, self.length, self.length_due) = (earlier.local, earlier.length, earlier.length_due);
        self.wear = earlier.wear;
    }

    pub fn set_lathe_length(&mut self, geometry: Point, wear: Point) {
        self.length_due = core::array::from_fn(|i| self.length_due[i] + wear[i] - self.wear[i]);
        (self.length, self.wear) = (core::array::from_fn(|i| geometry[i] + wear[i]), wear);
    }

    /// For a dialect that keeps its own offsets.
    pub fn set_origin(&mut self, part_zero: Point, length: f64) {
        self.length[2] = length;
        self.origin = core::array::from_fn(|i| part_zero[i] + self.length[i]);
    }

    /// What the tables do not explain of that origin is taken for a G52.
    pub fn adopt(&mut self, shown: &Modes) {
        self.length =
            core::array::from_fn(|i| shown.part_zero.get(i).map_or(0.0, |zero| shown.origin[i] - zero));
        self.local = core::array::from_fn(|i| shown.origin[i] - self.length[i] - self.origin[i]);
        self.origin = shown.origin;
    }

    /// The origin without the tool's length.
    pub fn part_zero(&self) -> Point {
        core::array::from_fn(|i| self.origin[i] - self.length[i])
    }

    /// The tool length that an axis has followed so far.
    pub fn length_followed(&self, axis: usize) -> f64 {
        self.length[axis] - self.length_due[axis]
    }

    /// What an axis has yet to follow from a point at which it had followed this much.
    pub fn length_due_after(&self, axis: usize, followed: f64) -> f64 {
        self.length[axis] - followed
    }
}

impl Machining {
    pub(super) fn cancel_local_shift(&mut self, block: &Block) {
        if block.work_offset().is_some() && self.rules.work_offset_cancels_shift {
            self.frames.local = [0.0; MAX_AXES];
        }
    }

    pub(super) fn update_frames(&mut self, block: &Block, before: &Modal) {
        self.cancel_local_shift(block);
        let modes = self.modes;
        // The table may have changed since the same H was last given.
        let asks = block.has(b'H') || block.codes.iter().any(|word| matches!(word.code, Code::Length(_)));
        if asks || modes.plane != before.plane {
            let sign = modes.length.map_or(0.0, |sign| if sign == Sign::Plus { 1.0 } else { -1.0 });
            let length = self.drill_offset(block, sign).unwrap_or_else(|| self.length_offset(block));
            let length = length.map(|size| size * sign + 0.0);
            let frames = &mut self.frames;
            frames.length_due = core::array::from_fn(|i| frames.length_due[i] + length[i] - frames.length[i]);
            frames.length = length;
        }
        self.update_origin();
    }

    fn length_offset(&mut self, block: &Block) -> Point {
        let (number, mut length) = (self.modes.length_number, [0.0; MAX_AXES]);
        // A measured length is the tool's own. One that is typed in may belong to another machine's tool.
        let real = self.machine.tool(self.working_tool(block)).map_or(0.0, |tool| tool.length);
        if let Some(entered) =
            self.entered_length(number).filter(|_| self.modes.length.is_some() && self.touch.is_none())
            && (entered - real).abs() > SAME_LENGTH
        {
            self.output
                .warn(block.fault(b'H', Cause::LengthDiffers { number, entered: shown(entered), real }));
        }
        let follows = self.machine.parameters.is_on(LENGTH_FOLLOWS_PLANE);
        length[if follows { self.modes.plane.axes()[2] } else { 2 }] =
            self.whole_offset([ToolOffset::Length, ToolOffset::LengthWear], number).unwrap_or(0.0);
        length
    }

    pub(super) fn update_origin(&mut self) {
        let (work, external) = (self.zero(Zero::Active), self.offsets.external);
        let Frames { local, global, length, .. } = &self.frames;
        self.frames.origin =
            core::array::from_fn(|i| work[i] + external[i] + global[i] + local[i] + length[i]);
        (0..2).for_each(|axis| self.frames.origin[axis] -= self.cutting.offset[axis]);
    }

    /// G52 and G92
    pub(super) fn shift(&mut self, block: &Block, kind: OneShot, word: GWord) -> Result {
        if kind == OneShot::SetPosition && self.modes.side.is_some() {
            return Err(block.fault_at(word.column, Cause::CompensationOn { code: spell(word.tenths) }));
        }
        // A table keeps its Pulser3's parameters in the other language.
        let g52_shifts = self.machine.parameters.is_on(G52_IS_SHIFT)
            || self.machine.head.is_some() && !self.machine.dialect.is_pulser3();
        let names_position = kind == OneShot::SetPosition || !g52_shifts;
        if names_position && self.frames.transform.is_on() {
            return Err(block.fault_at(word.column, Cause::TransformOn { code: spell(word.tenths) }));
        }
        if block.letters & (AXIS_LETTERS | self.axis_letters) == 0 {
            return Err(block.fault_at(word.column, Cause::NoAxisWord { code: spell(word.tenths) }));
        }
        for axis in 0..self.axes.len() {
            let Some(value) = self.axis_word(block, axis) else { continue };
            let by_step = self.lathe.relative >> axis & 1 == 1;
            // The shift that makes the present point read as the value, or as that much more.
            let naming = if by_step { -value } else { self.plain_position(axis) - value };
            let (frames, at_start) =
                (&mut self.frames, (self.position[axis] - self.machine.start[axis]).abs() < SAME_LENGTH);
            if kind == OneShot::SetPosition && at_start && !by_step && matches!(axis, 0 | 2) {
                self.lathe.declared[axis / 2] = frames.global[axis] + naming - self.machine.shift[axis];
            }
            match kind {
                OneShot::SetPosition => {
                    frames.global[axis] += naming + core::mem::take(&mut frames.local[axis])
                }
                _ if g52_shifts => frames.local[axis] = value,
                _ => frames.local[axis] += naming,
            }
        }
        self.update_origin();
        Ok(())
    }

    /// A level on the drilling axis, from program coordinates to the machine's.
    pub(super) fn machine_level(&self, axis: usize, level: f64) -> f64 {
        self.frames.transform.forward([level; 3])[axis] + self.frames.origin[axis]
    }
}
