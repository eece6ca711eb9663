//! Chamfers and radii between two G01 moves: C, I, K and R at right angles, and `,C` and `,R` at any.

use super::{super::Machining, words::refuse_late_functions};
use crate::block::{Block, bit, letters};
use crate::code::{Code, Motion};
use crate::compensation::{Curve, Vector};
use crate::{Result, output::shown};
use alloc::format;
use core::f64::consts::PI;
use talas_machine::{Alarm, Cause, Place};

/// Less than the least increment.
const SLACK: f64 = 1e-5;

/// A move that waits for the next one to show which way its corner turns.
#[derive(Clone, Copy)]
pub struct Corner {
    place: Place,
    from: Vector,
    /// With its sign.
    size: f64,
    letter: u8,
    /// It has a comma.
    at_any_angle: bool,
}

impl Machining {
    pub(in crate::machining) fn corner_letters(&self, block: &Block) -> u32 {
        let is_line = self.is_fanuc_lathe() && self.motion == Motion::Line;
        if is_line { letters(b"CIKR") & (!self.axis_letters | block.commas) } else { 0 }
    }

    /// In place of the block's straight move, if it has a corner word.
    pub(in crate::machining) fn begin_corner(&mut self, block: &Block, letter: u8) -> Result {
        let name = |letter: u8| format!("{}", char::from(letter));
        let at_any_angle = block.commas & bit(letter) != 0;
        let rival = match (letter, block.has(b'X'), block.has(b'Z')) {
            _ if at_any_angle => None,
            (_, true, true) => {
                return Err(block.fault(letter, Cause::CornerOnTaper { letter: letter.into() }));
            }
            (b'I', true, _) => Some(b'X'),
            (b'K', _, true) => Some(b'Z'),
            _ => None,
        };
        let others = self.corner_letters(block) | (self.axis_letters & !letters(b"XYZ"));
        if let Some(rival) = rival.or(block.first_of(others & !bit(letter))) {
            return Err(block.fault(letter, Cause::CodesClash { first: name(rival), second: name(letter) }));
        } else if block.commas & self.axis_letters != 0 {
            return Err(block.fault(letter, Cause::Unsupported { what: ",C".into() }));
        }
        refuse_late_functions(block, &name(letter))?;
        let (from, size) = (self.point(), self.length(block, letter).unwrap_or(0.0));
        self.position = self.target(block)?;
        let place = Place { column: block.column(letter), ..block.place };
        self.lathe.corner = Some(Corner { place, from, size, letter, at_any_angle });
        Ok(())
    }

    /// Whether the corner that waits is round, and its size.
    pub(in crate::machining) fn open_corner(&self) -> Option<(bool, f64)> {
        self.lathe.corner.map(|corner| (corner.letter == b'R', corner.size.abs()))
    }

    pub fn refuse_open_corner(&self) -> Result {
        self.lathe.corner.map_or(Ok(()), |corner| Err(corner.fault(Cause::CornerNeedsMove)))
    }

    /// Makes the waiting move and its corner, before anything of this block happens.
    pub(super) fn turn_corner(&mut self, block: &mut Block) -> Result {
        let Some(corner) = self.lathe.corner.filter(|_| block.letters & !bit(b'N') != 0) else {
            return Ok(());
        };
        let keeps_frame = |code| {
            matches!(
                code,
                Code::Motion(Motion::Line) | Code::Compensation(_) | Code::Feed(_) | Code::Surface(_)
            ) || code == Code::Incremental(self.modes.incremental)
        };
        if block.letters & letters(b"XZ") == 0
            || block.has(b'T')
            || !block.codes.iter().all(|word| keeps_frame(word.code))
        {
            return self.refuse_open_corner();
        }
        self.lathe.corner = None;
        let (sharp, after) = (self.point(), self.target(block)?);
        let piece = corner.piece(sharp, Vector(after[2], after[0]))?;
        let own = Block::at(Place { column: 1, ..corner.place });
        self.position = self.in_plane(corner.from);
        self.cut(&own, piece.start)?;
        self.cut_along(&own, &piece)?;
        // Increments count from the sharp corner.
        for (axis, letter, done) in [(0, b'X', piece.end.1 - sharp.1), (2, b'Z', piece.end.0 - sharp.0)] {
            if let Some(value) = block.get(letter).filter(|_| self.is_incremental(axis)) {
                block.set(letter, value - done / self.unit_along(axis), block.column(letter));
            }
        }
        Ok(())
    }
}

impl Corner {
    fn fault(&self, cause: Cause) -> Alarm {
        Alarm { cause, place: self.place }
    }

    fn piece(&self, sharp: Vector, next: Vector) -> Result<Curve> {
        let (before, after, size) = (sharp - self.from, next - sharp, self.size.abs());
        let (way_in, way_out) = (before.unit(), after.unit());
        let turn = way_in.angle_to(way_out);
        if !self.at_any_angle {
            if after.dot(way_in).abs() > SLACK || after.length() < SLACK {
                return Err(self.fault(Cause::CornerNeedsMove));
            } else if self.letter != b'C' && self.size * (after.0 + after.1) < 0.0 {
                return Err(self.fault(Cause::CornerSign { letter: self.letter.into() }));
            }
        }
        let is_round = self.letter == b'R';
        let reach = if is_round { size * libm::tan(turn.abs().min(PI - SLACK) / 2.0) } else { size };
        let room = before.length().min(after.length());
        if reach > room + SLACK {
            return Err(self.fault(Cause::CornerTooLarge { needed: shown(reach), room: shown(room) }));
        }
        let (start, end) = (sharp - way_in * reach, sharp + way_out * reach);
        Ok(if is_round && reach > SLACK {
            Curve { end, ..Curve::arc(start, start + way_in.left() * (size * turn.signum()), turn) }
        } else {
            Curve::line(start, end)
        })
    }
}
