//! What is wrong with the spindle, should a feed move cut.

use super::Rig;
use crate::Mark;
use talas_machine::{Cause, Spindle};

pub enum Drive {
    /// A tap or a thread, a live tool, or a spindle that one of the machine's own codes has started.
    Excused,
    Faulty(Cause),
    /// True under M04.
    Turning(bool),
}

pub fn drive(rig: &Rig, index: u32) -> Drive {
    let (path, tool) = (&*rig.path, rig.path.tool_during(index));
    let is_set = |marks| Mark::during(marks, index) == Some(&true);
    let is_in_doubt = rig.is_fitted && !path.works_spindle && path.lathe.is_none();
    match Mark::during(&path.spindle, index).copied().unwrap_or_default() {
        _ if is_set(&path.taps) || is_set(&path.driven) => Drive::Excused,
        (Spindle::Stopped | Spindle::Oriented, _) if is_in_doubt => Drive::Faulty(Cause::SpindleNeverStarted),
        (Spindle::Stopped | Spindle::Oriented, _) => Drive::Faulty(Cause::SpindleStopped { tool }),
        (_, 0) if is_in_doubt => Drive::Faulty(Cause::SpindleNeverStarted),
        (_, 0) => Drive::Faulty(Cause::SpindleWithoutSpeed { tool }),
        (turn, _) => Drive::Turning(turn == Spindle::CounterClockwise),
    }
}

/// For a tool that needs M04, or else M03.
pub fn reversed(tool: u16, needs_reverse: bool) -> Cause {
    Cause::SpindleReversed { tool, code: if needs_reverse { "M04" } else { "M03" }.into() }
}

/// Whether the next move feeds back along this one with the spindle reversed, as a tap in a floating holder does.
pub fn taps_by_hand(rig: &Rig, index: u32) -> bool {
    let (path, next) = (&*rig.path, index + 1);
    let run = |index| path.point(*path.points_of(index).end()) - path.point(*path.points_of(index).start());
    let turn = |index| Mark::during(&path.spindle, index).map(|own| own.0);
    next < path.move_count()
        && path.is_cut(next)
        && turn(next) != turn(index)
        && run(next).normalize_or_zero().dot(run(index).normalize_or_zero()) < -0.9999
}
