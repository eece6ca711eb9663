//! A program's side of the knife, the extruder and the drill group.

use super::Machining;
use crate::Result;
use crate::block::{AXIS_LETTERS, Block, bit};
use talas_machine::{Alarm, Cause, Move, Point};

const ABSOLUTE_EXTRUSION: u16 = 82;
const RELATIVE_EXTRUSION: u16 = 83;
/// An offset that is further than this from the drill's own would put its hole in the wrong place.
const SAME_DRILL: f64 = 0.001;

impl Machining {
    /// `named` is as for [`Self::send`].
    pub(super) fn brief_knife(&mut self, next: &Move, named: u32) {
        let Some(knife) = &mut self.output.knife else { return };
        // Compensation holds moves back, so the knife's angle is not known yet.
        let is_known = self.modes.side.is_none();
        let axis = knife.axis();
        let turns = axis.is_some_and(|axis| next.to[axis] != self.position[axis]);
        knife.brief(self.modes.plane, &self.frames.origin, turns && is_known);
        let is_ignored = !is_known || knife.is_led_by(next);
        if let Some(letter) = axis.map(|axis| self.axes[axis].letter)
            && (is_ignored && named != AXIS_LETTERS && named & bit(letter as u8) != 0)
        {
            self.output.warn(Alarm { cause: Cause::KnifeWordIgnored { letter }, place: next.place });
        }
    }

    /// The program goes on from the angle at which the path has left the knife.
    pub(super) fn take_knife_angle(&mut self) {
        if let Some(axis) = self.output.knife.as_ref().and_then(|knife| knife.axis())
            && !self.compensation.is_on_contour()
        {
            self.position[axis] = self.output.tool[axis];
        }
    }

    pub(super) fn has_extruder(&self) -> bool {
        self.axis_letters & bit(b'E') != 0
    }

    pub(super) fn is_extruders_function(&self, code: u16) -> bool {
        matches!(code, ABSOLUTE_EXTRUSION | RELATIVE_EXTRUSION) && self.has_extruder()
    }

    pub(super) fn set_extrusion(&mut self, block: &Block) {
        if let Some(word) = block.functions.iter().rfind(|word| self.is_extruders_function(word.code)) {
            self.modes.relative_extrusion = word.code == RELATIVE_EXTRUSION;
        }
    }

    /// None unless the active H is a drill of the group.
    pub(super) fn drill_offset(&mut self, block: &Block, sign: f64) -> Option<Point> {
        let number = self.modes.length_number;
        let offset = self.machine.drill_offset(number, &self.memory.commons)?;
        let real = self.machine.tip_frame_from(Point::default(), self.working_tool(block));
        let real = real.machine(&Point::default());
        if sign != 0.0 && (0..3).any(|axis| (offset[axis] * sign - real[axis]).abs() > SAME_DRILL) {
            self.output.warn(block.fault(b'H', Cause::DrillElsewhere { number }));
        }
        Some(core::array::from_fn(|axis| offset.get(axis).copied().unwrap_or(0.0)))
    }

    /// Brings another drill over the same point first, along those of these axes that have yet to follow
    /// its offset. Otherwise a block that leaves one of them out would drill beside its hole.
    pub(super) fn shift_to_drill(&mut self, block: &Block, axes: [usize; 2], named: u32) -> Result {
        if !self.machine.has_drill_group() {
            return Ok(());
        }
        let mut to = self.position;
        let mut shifted = 0;
        for axis in axes.into_iter().filter(|axis| named & bit(b'X' + *axis as u8) == 0) {
            let due = core::mem::take(&mut self.frames.length_due[axis]);
            to[axis] += due;
            shifted |= if due == 0.0 { 0 } else { bit(b'X' + axis as u8) };
        }
        if shifted == 0 {
            return Ok(());
        }
        self.send(Move { exact_stop: true, ..self.line(block.place, to, None) }, shifted)
    }

    /// The same before a straight move, but for a retract: the last drill may still be in its hole.
    #[inline]
    pub(super) fn shift_to_drill_before_line(&mut self, block: &Block) -> Result {
        if self.frames.length_due[..2] == [0.0; 2] {
            return Ok(());
        }
        let falls = self.axis_word(block, 2).is_some_and(|z| self.plain_target(2, z) < self.position[2]);
        if falls || block.has(b'X') || block.has(b'Y') {
            self.shift_to_drill(block, [0, 1], block.letters)?;
        }
        Ok(())
    }
}
