//! What a mill or a knife table may carry: a tangential knife, a pen's lift, an extruder and a drill group.

use crate::parameters as prm;
use crate::{Axis, AxisKind, Dialect, Head, Machine};
use alloc::collections::BTreeMap;
use core::ops::RangeInclusive;

/// How long the simulated cylinder takes each way.
pub const PEN_STROKE_MILLISECONDS: u32 = 60;

/// The T and H numbers of a drill group's spindles, and the first of their variables.
const DRILLS: RangeInclusive<u16> = 51..=100;
const FIRST_DRILL_VARIABLE: u32 = 4500;

impl Machine {
    /// Other languages have other uses for E, and a laser or a torch sets its own height.
    fn takes_attachments(&self) -> bool {
        matches!(self.dialect, Dialect::Pulser3Mill | Dialect::FanucMill)
            && matches!(self.head, None | Some(Head::Knife))
    }

    /// Whether an axis can come after these.
    pub(crate) fn has_room_for(&self, axis: &Axis, earlier: &[Axis]) -> bool {
        let is_knife = axis.kind == AxisKind::Tangent;
        let clashes = |other: &Axis| other.letter == axis.letter || (is_knife && other.kind == axis.kind);
        !earlier.iter().any(clashes) && (self.takes_attachments() || !(is_knife || axis.letter == 'E'))
    }

    pub fn knife_axis(&self) -> Option<usize> {
        self.axes().iter().position(|axis| axis.kind == AxisKind::Tangent)
    }

    pub fn extruder_axis(&self) -> Option<usize> {
        self.axes().iter().position(|axis| axis.letter == 'E')
    }

    /// A bit for each of those two. They go along with a move, and are no part of the path that F is for.
    pub fn followers(&self) -> u8 {
        self.knife_axis().into_iter().chain(self.extruder_axis()).fold(0, |bits, axis| bits | 1 << axis)
    }

    /// Whether `c_PENU` and `c_PEND` work a pen or a knife.
    pub fn lifts_pen(&self) -> bool {
        self.parameters.is_on(prm::PEN_LIFT) && self.takes_attachments()
    }

    pub fn has_drill_group(&self) -> bool {
        self.dialect == Dialect::Pulser3Mill && self.parameters.is_on(prm::DRILL_GROUP)
    }

    /// What G43 adds to X, Y and Z for a drill of the group, by these variables. G20 does not move a drill,
    /// so they count in the machine's own unit.
    pub fn drill_offset(&self, number: u16, variables: &BTreeMap<u32, f64>) -> Option<[f64; 3]> {
        (self.has_drill_group() && DRILLS.contains(&number)).then(|| {
            let first = FIRST_DRILL_VARIABLE + 3 * u32::from(number - DRILLS.start());
            let unit = if self.parameters.is_on(prm::STARTS_IN_INCHES) { 25.4 } else { 1.0 };
            [0, 1, 2].map(|axis| variables.get(&(first + axis)).unwrap_or(&0.0) / 10_000.0 * unit)
        })
    }
}
