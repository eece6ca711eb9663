//! The words of the hole cycles: what they keep from block to block, and what they must have.

use super::{Machining, holes::Holes, p_is_taken};
use crate::block::{Block, letters};
use crate::calls::MAX_REPEATS;
use crate::code::{Code, Cycle, spell};
use crate::{Result, fanuc, output::shown};
use talas_machine::parameters::BORE_SHIFT_DIRECTION;
use talas_machine::{Cause, MAX_AXES, Point, Spindle};

/// The control's least increment.
const SMALLEST_PECK: f64 = 0.0001;

/// Kept until the cycle is cancelled. Levels are program coordinates, so that they follow a change
/// of work offset or tool length.
#[derive(Default)]
pub struct CycleWords {
    /// Where the drilling axis stood when the cycle began, in machine coordinates, and the tool length
    /// that it had followed by then.
    initial: Option<(f64, f64)>,
    r_level: Option<f64>,
    bottom: Option<Bottom>,
    q: Option<f64>,
    dwell: Option<u32>,
}

#[derive(Clone, Copy)]
enum Bottom {
    Level(f64),
    FromR(f64),
}

impl Machining {
    /// Under G91, R counts from the initial level and the bottom from R. Returns the initial level and
    /// the tool length that is still due there.
    fn keep_cycle_words(&mut self, block: &Block, axis: usize) -> Result<(f64, f64)> {
        let (unit, incremental) = (self.modes.unit(), self.modes.incremental);
        let (initial, followed) =
            *self.cycle.initial.get_or_insert((self.position[axis], self.frames.length_followed(axis)));
        let due = self.frames.length_due_after(axis, followed);
        if let Some(r) = block.get(b'R') {
            let programmed = self.frames.transform.back([initial + due - self.frames.origin[axis]; 3])[axis];
            self.cycle.r_level = Some(r * unit + if incremental { programmed } else { 0.0 });
        }
        if let Some(value) = self.axis_word(block, axis) {
            self.cycle.bottom = Some(if incremental { Bottom::FromR(value) } else { Bottom::Level(value) });
        }
        let sets_tolerance = block.holds(Code::ExactStop(false)) && !p_is_taken(block);
        let is_own = || fanuc::label_letter(block) != Some(b'Q') && !(sets_tolerance && block.has(b'P'));
        if let Some(q) = block.get(b'Q').filter(|_| is_own()) {
            self.cycle.q = Some(q.abs() * unit);
        }
        let for_another =
            self.calls(block) || block.function(99).is_some() || self.names_further_offset(block);
        if block.has(b'P') && !for_another && !sets_tolerance {
            self.cycle.dwell = Some(self.dwell_time(block, b'P')?);
        }
        Ok((initial, due))
    }

    pub(super) fn begin_holes(&mut self, block: &Block) -> Result {
        let Some(cycle) = self.modes.cycle else { return Ok(()) };
        if self.rules.turns {
            return self.begin_lathe_holes(block, cycle);
        }
        let code = || spell(cycle as u32 * 10);
        let fault = |cause| Err(block.fault(b'G', cause));
        if self.modes.side.is_some() {
            return fault(Cause::CompensationOn { code: code() });
        }
        if !self.frames.transform.keeps_holes(self.modes.plane) {
            return fault(Cause::Distorted { code: code() });
        }
        let axis = self.modes.plane.axes()[2];
        let (initial, due) = self.keep_cycle_words(block, axis)?;
        let count = hole_count(block, self.calls(block))?;
        if count == 0 || block.letters & (self.axis_letters | letters(b"R")) == 0 {
            self.has_moved_axes = false;
            return Ok(());
        }

        let letter = b'X' + axis as u8;
        let Some(bottom) = self.cycle.bottom else {
            return fault(Cause::MissingBottom { index: axis as u16, axis: letter.into(), code: code() });
        };
        let Some(r_level) = self.cycle.r_level else { return fault(Cause::MissingR { code: code() }) };
        let bottom = match bottom {
            Bottom::Level(level) => level,
            Bottom::FromR(depth) => r_level + depth,
        };
        if r_level < bottom && cycle != Cycle::BackBore {
            return Err(block.fault(b'R', Cause::RBelowBottom { r: shown(r_level), bottom: shown(bottom) }));
        }
        let q = match (cycle, self.cycle.q) {
            (Cycle::ChipBreak | Cycle::Peck, None | Some(..SMALLEST_PECK))
            | (Cycle::FineBore | Cycle::BackBore, None) => {
                return Err(block.fault(b'Q', Cause::MissingQ { code: code() }));
            }
            (_, q) => q.unwrap_or(0.0),
        };
        let dwells = matches!(
            cycle,
            Cycle::FineBore | Cycle::Counterbore | Cycle::BackBore | Cycle::ManualBore | Cycle::ReamAndDwell
        );
        if dwells && self.rules.dwell_required && self.cycle.dwell.is_none() {
            return fault(Cause::MissingP { code: code() });
        }
        let taps = matches!(cycle, Cycle::Tap | Cycle::LeftTap);
        let rpm = if taps { self.tapping_rpm(block, cycle)? } else { self.functions.turning_rpm() };
        let feed = self.cutting_feed(block, rpm.into(), 1.0)?;

        let (r_level, bottom) = (self.machine_level(axis, r_level), self.machine_level(axis, bottom));
        let clear_level = match cycle {
            Cycle::BackBore => initial,
            _ if self.modes.retract_to_r => r_level,
            _ => initial.max(r_level),
        };
        let [u, v, _] = self.modes.plane.axes();
        self.shift_to_drill(block, [u, v], block.letters)?;
        let first = self.target(block)?;
        // R includes the tool's length, but the initial level may date from before G43.
        self.frames.length_due[axis] = if clear_level == r_level { 0.0 } else { due };
        let mut spacing = if self.modes.incremental { self.words(block) } else { [None; MAX_AXES] };
        spacing[axis] = None;
        self.holes = Some(Holes {
            cycle,
            place: block.place,
            axis,
            first,
            spacing,
            count,
            r_level,
            bottom,
            clear_level,
            peck: q,
            shift: self.bore_shift(block, cycle, axis, q)?,
            dwell: self.cycle.dwell.filter(|_| dwells || taps).unwrap_or(0),
            feed,
            feed_out: feed,
            done: 0,
            pecks_done: 0,
        });
        Ok(())
    }

    /// A tap that stands still or turns the wrong way breaks.
    pub(super) fn tapping_rpm(&self, block: &Block, cycle: Cycle) -> Result<u32> {
        let (turn, start) = if cycle == Cycle::Tap {
            (Spindle::Clockwise, "M03")
        } else {
            (Spindle::CounterClockwise, "M04")
        };
        if self.functions.rpm == 0 || (self.functions.turn != turn && !self.rules.tap_starts_spindle) {
            let cause = Cause::TapNeedsSpindle { code: spell(cycle as u32 * 10), start: start.into() };
            return Err(block.fault(b'G', cause));
        }
        Ok(self.functions.rpm)
    }

    /// How far G76 and G87 move the edge away from the wall.
    fn bore_shift(&self, block: &Block, cycle: Cycle, axis: usize, q: f64) -> Result<Point> {
        let mut shift = [0.0; MAX_AXES];
        if matches!(cycle, Cycle::FineBore | Cycle::BackBore) {
            let direction = self.machine.parameters.stored(BORE_SHIFT_DIRECTION, 0).clamp(0, 5) as usize;
            if direction / 2 == axis {
                return Err(block.fault(b'Q', Cause::ShiftAlongHole));
            }
            shift[direction / 2] = if direction.is_multiple_of(2) { q } else { -q };
        }
        Ok(shift)
    }
}

/// K or L. Zero keeps the words without drilling.
pub(super) fn hole_count(block: &Block, calls: bool) -> Result<u32> {
    let by_l = block.has(b'L') && !calls;
    if by_l && block.has(b'K') {
        return Err(block.fault(b'L', Cause::UnusedWord { letter: 'L' }));
    }
    let letter = if by_l { b'L' } else { b'K' };
    let computed = block.get(letter).filter(|_| block.is_computed(letter)).map(libm::round);
    if let Some(count) = computed.filter(|count| (0.0..=f64::from(MAX_REPEATS)).contains(count)) {
        return Ok(count as u32);
    }
    Ok(block.whole(letter, MAX_REPEATS, Cause::RepeatRange { letter: letter.into() })?.unwrap_or(1))
}
