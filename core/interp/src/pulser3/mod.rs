//! The Pulser3 mill, after its programming manual.

mod operations;
mod variables;

pub use operations::{SCALE, from_words, statement, word_value};
pub use variables::{JOG_SETTINGS, TECHNOLOGY, TOOL_OFFSETS, hand_over};

use crate::Result;
use crate::block::{Block, Note, WHOLE_NUMBERS, bit, letters};
use crate::code::{self, Code, Motion, OneShot, Thread};
use crate::dialect::{Macros, Rules};
use talas_machine::Cause;

const BLOCK_LENGTH: usize = 63;
const NUMBER_LENGTH: usize = 10;

pub const MILL: Rules = Rules {
    code,
    macros: Macros::Pulser3,
    turns: false,
    variable: variables::variable,
    keywords: &operations::KEYWORDS,
    check_form,
    programs: 9999,
    units_need_restart: true,
    // Table clamp, second spindle, end of orientation, tool clamp, spindle as C axis (chapter 3)
    machine_functions: &[10, 11, 13, 14, 15, 20, 21, 22, 25, 26],
    offsets: 100,
    call_levels: 2,
    programs_share_files: false,
    point_means_seconds: false,
    radius_by_p: false,
    radius_by_h: false,
    motion_beats_cycle: true,
    dwell_required: true,
    tap_starts_spindle: false,
    lenient_in_compensation: false,
    work_offset_cancels_shift: true,
    default_reference: None,
    has_power_up_feed: true,
};

fn code(tenths: u32) -> Option<Code> {
    code::common(tenths).or(match tenths {
        1 => Some(Code::Motion(Motion::Hop)),
        331 | 341 => Some(Thread::code(tenths)),
        501 | 502 => Some(Code::Signal(tenths == 501)),
        // A laser's
        700..=703 | 710 | 720..=723 => Some(Code::Unsupported),
        _ => None,
    })
}

pub const LATHE: Rules =
    Rules { code: lathe_code, variable: variables::lathe_variable, turns: true, offsets: 50, ..MILL };

fn lathe_code(tenths: u32) -> Option<Code> {
    match tenths {
        220 => Some(Code::OneShot(OneShot::Zone)),
        230 => Some(Code::ZoneOff),
        680 | 690 => Some(Code::Across(tenths == 680)),
        960 | 970 => Some(Code::Surface(tenths == 960)),
        // Tool length, cutting heads and hole cycles
        430..=490 | 700..=890 => None,
        _ => code(tenths),
    }
}

/// A word's value times this is the integer that a variable holds for it.
fn scale_of(letter: u8) -> f64 {
    match letter {
        b'G' => 10.0,
        _ if WHOLE_NUMBERS & bit(letter) != 0 => 1.0,
        _ => SCALE,
    }
}

/// Alarm 22 does not wait for a word to be used.
pub fn refuse_negatives(block: &Block) -> Result {
    let negative = b"DFHLST".iter().find(|letter| block.get(**letter).is_some_and(|value| value < 0.0));
    negative
        .map_or(Ok(()), |&letter| Err(block.fault(letter, Cause::NegativeValue { letter: letter.into() })))
}

fn check_form(block: &mut Block) {
    let mut notes = core::mem::take(&mut block.notes);
    faults_of_form(block, |cause, column| notes.push(Note::FaultOfForm(block.fault_at(column, cause))));
    block.notes = notes;
}

fn faults_of_form(block: &Block, mut report: impl FnMut(Cause, u16)) {
    if block.length > BLOCK_LENGTH {
        report(Cause::LongBlock, BLOCK_LENGTH as u16 + 1);
    }
    if let Some(column) = block.space_in_word {
        report(Cause::SpaceInWord, column);
    }
    if block.longest_number.0 > NUMBER_LENGTH {
        report(Cause::LongNumber, block.longest_number.1);
    }
    // A path tolerance cannot be given in whole millimetres.
    let tolerance = if block.holds(Code::ExactStop(false)) { letters(b"P") } else { 0 };
    if let Some(letter) = block.first_of(block.points & WHOLE_NUMBERS & !tolerance) {
        report(Cause::PointInWholeNumber { letter: letter.into() }, block.column(letter));
    }
    if block.unterminated && [2, 30, 99].into_iter().any(|code| block.function(code).is_some()) {
        report(Cause::NoFinalLineEnd, block.column(b'M'));
    }
}
