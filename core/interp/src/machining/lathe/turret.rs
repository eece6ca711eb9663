//! The T word, the table of offsets, and the nose radius.

use super::super::{Machining, modes::Modal, offsets::number};
use crate::block::{Block, letters};
use crate::code::{Code, Side, spell};
use crate::variables::{ToolOffset, Zero};
use crate::{Result, compensation::Vector, dialect::Macros};
use core::array::from_fn;
use talas_machine::setting::NOSE;
use talas_machine::{Cause, Plane, Point, tip_direction};

/// A Fanuc's G10 names geometry offsets from here on, and wear below.
const GEOMETRY_ENTRIES: u32 = 10_000;

impl Machining {
    /// The tool, unless it is to stay, and the offset. A T of one or two digits names both.
    pub(in crate::machining) fn turret_word(&self, block: &Block) -> Result<Option<(Option<u16>, u16)>> {
        let max = if self.is_fanuc_lathe() { 9999 } else { self.rules.offsets };
        let Some(word) = block.whole(b'T', max.into(), Cause::ToolRange { max })? else { return Ok(None) };
        let word = word as u16;
        let is_split =
            self.is_fanuc_lathe() && (word > 99 || (block.tool_digits > 2 && !block.is_computed(b'T')));
        let (tool, offset) = if is_split { (word / 100, word % 100) } else { (word, word) };
        Ok(Some(((tool != 0).then_some(tool), offset)))
    }

    pub(super) fn set_turret(&mut self, block: &Block, before: &Modal) -> Result {
        if let Some(word) = block.codes.iter().find(|word| matches!(word.code, Code::Across(_))) {
            let mut transform = self.frames.transform;
            transform.mirror[0] = (word.code == Code::Across(true)).then_some(0.0);
            self.set_transform(block, *word, transform)?;
        }
        let named = self.turret_word(block)?;
        if let Some((_, offset)) = named {
            self.modes.turning.offset = offset;
        }
        if named.is_some() || self.modes.mirrored != before.mirrored {
            // Geometry only changes how the position reads. Wear is a step that an axis has yet to make.
            let [geometry, wear] =
                [ToolOffset::Geometry, ToolOffset::Wear].map(|kind| self.offset_vector(kind));
            self.frames.set_lathe_length(geometry, wear);
        }
        self.update_origin();
        if named.is_some() || block.starts_compensation() {
            self.compensate_nose(block)?;
        }
        Ok(())
    }

    fn entry(&self, kind: ToolOffset) -> Option<f64> {
        self.tool_offset(kind, self.modes.turning.offset).filter(|_| self.modes.turning.offset != 0)
    }

    fn offset_vector(&self, kind: fn(u8) -> ToolOffset) -> Point {
        let of = |axis| self.entry(kind(axis)).unwrap_or(0.0);
        from_fn(|axis| match axis {
            0 => of(0) / 2.0,
            2 => of(2),
            _ => 0.0,
        })
    }

    fn compensate_nose(&mut self, block: &Block) -> Result {
        let (Some(side), number) = (self.modes.side, self.modes.turning.offset) else { return Ok(()) };
        if self.modes.plane != Plane::Zx {
            return Err(block.fault(b'G', Cause::OffTheLathePlane));
        }
        match (self.entry(ToolOffset::Nose), self.entry(ToolOffset::Tip)) {
            (None, _) if number != 0 || block.starts_compensation() => {
                self.output.warn(block.fault(b'G', Cause::UnknownNose { number }));
            }
            (Some(radius), None) if radius > 0.0 => {
                self.output.warn(block.fault(b'G', Cause::UnknownTip { number }))
            }
            _ => {}
        }
        let (radius, tip) = self.nose();
        let offset = if (side == Side::Left) != self.modes.mirrored { radius } else { -radius };
        self.compensation.set_nose(offset, tip, &mut self.output)
    }

    /// Its radius, and the way from its centre to the programmed point.
    pub(in crate::machining) fn nose(&self) -> (f64, Vector) {
        let [radius, tip] = [ToolOffset::Nose, ToolOffset::Tip].map(|kind| self.entry(kind).unwrap_or(0.0));
        let [x, z] = tip_direction(tip as u8);
        (radius, Vector(z, if self.modes.mirrored { -x } else { x }) * radius)
    }

    /// G10. U, V and W add to an entry, and so do X, Y and Z under G91.
    pub(in crate::machining) fn set_lathe_data(&mut self, block: &Block) -> Result {
        let most = u32::from(self.rules.offsets);
        let (kind, entry): (fn(u8) -> ToolOffset, _) = match (self.rules.macros, block.get(b'L')) {
            (Macros::Fanuc, Some(2.0)) => {
                let index = number(block, 0, 6)?.checked_sub(1);
                return self
                    .set_lathe_zero(block, index.map_or(Zero::External, |index| Zero::Work(index as usize)));
            }
            (Macros::Pulser3, Some(2.0)) => {
                let index = number(block, 0, 10)?.checked_sub(1);
                return self
                    .set_lathe_zero(block, index.map_or(Zero::Shift, |index| Zero::Work(index as usize)));
            }
            (Macros::Pulser3, Some(1.0)) => match number(block, 1, 2 * most)? {
                entry if entry > most => (ToolOffset::Wear, entry - most),
                entry => (ToolOffset::Geometry, entry),
            },
            (Macros::Pulser3, Some(3.0 | 4.0)) => return self.set_data(block),
            (Macros::Pulser3, _) => {
                return Err(block.fault(b'L', Cause::DataKind { kinds: "L1, L2, L3, L4".into() }));
            }
            (_, None) if block.get(b'P') == Some(0.0) => return self.set_lathe_zero(block, Zero::External),
            (_, None) if block.get(b'P').is_some_and(|entry| entry > GEOMETRY_ENTRIES.into()) => {
                let entry = number(block, GEOMETRY_ENTRIES + 1, GEOMETRY_ENTRIES + most)?;
                (ToolOffset::Geometry, entry - GEOMETRY_ENTRIES)
            }
            (_, None | Some(1.0 | 11.0)) => (ToolOffset::Wear, number(block, 1, most)?),
            (_, Some(10.0)) => (ToolOffset::Geometry, number(block, 1, most)?),
            _ => return Err(block.fault(b'L', Cause::DataKind { kinds: "L1, L2, L10, L11".into() })),
        };
        refuse_words(block, self.axis_letters & !letters(b"XYZ"))?;
        let entry = entry as u16;
        for axis in 0..3 {
            // The table holds X as a diameter.
            let (kind, scale) = (kind(axis as u8), if axis == 0 { 2.0 } else { 1.0 });
            let before = self.tool_offset(kind, entry).unwrap_or(0.0) / scale;
            if let Some(value) = self.entered(block, axis, before)? {
                self.set_tool_offset(kind, entry, value * scale);
            }
        }
        if let Some(radius) = self.length(block, b'R') {
            // A Pulser3's R always adds (programming manual 4.6.2).
            let before = self.tool_offset(ToolOffset::Nose, entry).filter(|_| !self.is_fanuc_lathe());
            let radius = radius + before.unwrap_or(0.0);
            if !NOSE.contains(&radius) {
                return Err(block.fault(b'R', Cause::NumberRange { letter: 'R' }));
            }
            self.set_tool_offset(ToolOffset::Nose, entry, radius);
        }
        if let Some(tip) = block.whole(b'Q', 9, Cause::NumberRange { letter: 'Q' })? {
            self.set_tool_offset(ToolOffset::Tip, entry, tip.into());
        }
        Ok(())
    }

    fn set_lathe_zero(&mut self, block: &Block, zero: Zero) -> Result {
        refuse_words(block, letters(b"QR"))?;
        if self.modes.side.is_some() {
            return Err(block.fault(b'G', Cause::CompensationOn { code: spell(100) }));
        }
        for axis in 0..self.axes.len() {
            if let Some(value) = self.entered(block, axis, self.zero(zero)[axis])? {
                self.set_zero(zero, axis, value);
            }
        }
        Ok(())
    }

    fn entered(&self, block: &Block, axis: usize, before: f64) -> Result<Option<f64>> {
        let letter = b"UVW".get(axis).copied().filter(|letter| self.axis_letters & letters(&[*letter]) == 0);
        let added = letter.and_then(|letter| block.get(letter)).map(|value| value * self.unit_along(axis));
        match (self.axis_word(block, axis), added) {
            (Some(_), Some(_)) => refuse_words(block, letters(letter.as_slice())).map(|()| None),
            (Some(value), None) if !self.modes.incremental => Ok(Some(value)),
            (value, added) => Ok(value.or(added).map(|step| before + step)),
        }
    }
}

pub(super) fn refuse_words(block: &Block, unread: u32) -> Result {
    block
        .first_of(unread)
        .map_or(Ok(()), |letter| Err(block.fault(letter, Cause::UnusedWord { letter: letter.into() })))
}
