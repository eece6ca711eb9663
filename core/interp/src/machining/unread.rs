//! No word is dropped unseen. One that might have changed a move is an alarm.

use super::{Machining, Task, p_is_taken};
use crate::block::{AXIS_LETTERS, Block, bit, letters};
use crate::code::{Code, HeadTest, OneShot, spell};
use crate::{Result, dialect::Macros, fanuc};
use talas_machine::Cause;

/// Words that mean the same in any block.
const ALWAYS_READ: u32 = letters(b"DFGHMNOST");

impl Machining {
    #[inline]
    pub(super) fn check_words(&mut self, block: &Block, task: Task) -> Result {
        let read = match task {
            Task::Nothing => 0,
            Task::Straight => self.axis_letters | self.corner_letters(block),
            Task::Hop => self.axis_letters,
            Task::Box(cycle) => cycle.letters(),
            Task::Arc => self.axis_letters | self.center_letters() | letters(b"R"),
            Task::Thread(thread) => self.axis_letters | self.thread_letters(thread),
            Task::Cycle if block.function(99).is_some() => self.axis_letters | letters(b"KLQR"),
            Task::Cycle => self.axis_letters | letters(b"KLPQR"),
            Task::OneShot(kind, _) => match kind {
                OneShot::Dwell => letters(b"PX") | letters(b"U") & !self.axis_letters,
                OneShot::Reference => self.axis_letters | letters(b"P"),
                OneShot::Head(HeadTest::Shot) => letters(b"PQR"),
                OneShot::Head(HeadTest::GasOn) => letters(b"QR"),
                OneShot::Head(_) => 0,
                OneShot::SetData if !self.rules.turns => self.axis_letters | letters(b"LPR"),
                OneShot::Scale | OneShot::Mirror | OneShot::MirrorOff | OneShot::Rotate => {
                    self.transform_letters(block, kind)
                }
                _ => self.lathe_letters(block, kind),
            },
        };
        // A lathe has its offsets in T.
        let always = if self.rules.turns { ALWAYS_READ & !letters(b"DH") } else { ALWAYS_READ };
        // A comma marks a corner, which only a line can have.
        let misplaced = if matches!(task, Task::Straight) { 0 } else { block.commas };
        match block.letters & !(always | read) | misplaced {
            0 => Ok(()),
            unread => self.refuse_words(block, unread & !self.read_by_other_codes(block, task)),
        }
    }

    fn read_by_other_codes(&self, block: &Block, task: Task) -> u32 {
        let fanuc = self.rules.macros == Macros::Fanuc;
        let readers = [
            (self.calls(block), letters(b"LP") | fanuc::label_letter(block).map_or(0, bit)),
            (fanuc && block.function(99).is_some(), letters(b"P")),
            // LinuxCNC's Q merges chords, which the planner does anyway.
            (block.holds(Code::ExactStop(false)), if fanuc { letters(b"PQ") } else { letters(b"P") }),
            (block.holds(Code::Hint), letters(b"EPQR")),
            (self.has_b_code(block), letters(b"B")),
            (self.has_second_speed(block) || self.names_beam_output(block), letters(b"P")),
            (self.radius_word(block).is_some() || self.names_further_offset(block), letters(b"P")),
            (matches!(task, Task::Arc) && self.counts_turns(block), letters(b"P")),
        ];
        readers.into_iter().filter(|(reads, _)| *reads).fold(0, |all, (_, read)| all | read)
    }

    /// Whether an arc's P is its count of turns, as on LinuxCNC and a Mitsubishi.
    pub(super) fn counts_turns(&self, block: &Block) -> bool {
        let for_a_mode = || {
            block.holds(Code::ExactStop(false))
                || block.starts_compensation()
                || block.work_offset().is_some()
        };
        let is_free = || {
            !p_is_taken(block) && !self.names_beam_output(block) && !for_a_mode() && !self.is_inverse_time()
        };
        block.has(b'P') && self.rules.macros == Macros::Fanuc && is_free()
    }

    fn refuse_words(&mut self, block: &Block, mut unread: u32) -> Result {
        while let Some(word) = block.first_of(unread) {
            unread &= !bit(word);
            let letter = char::from(word);
            let absent_axis = bit(word) & AXIS_LETTERS & !self.axis_letters != 0;
            // Posts write a zero for rotary axes that are not there, and for the centre's third axis.
            let idle =
                bit(word) & letters(b"ABCIJK") & !self.axis_letters != 0 && block.get(word) == Some(0.0);
            if idle {
                continue;
            } else if self.rules.turns && matches!(word, b'H' | b'U' | b'W') {
                let cause = if word == b'H' { Cause::OffsetByH } else { Cause::UnusedWord { letter } };
                return Err(block.fault(word, cause));
            } else if absent_axis {
                return Err(block.fault(word, Cause::NoSuchAxis { letter }));
            } else if block.function(99).is_some() {
                return Err(block.fault(word, Cause::Unsupported { what: alloc::format!("M99 {letter}") }));
            } else if let Some(offset) = block.work_offset().filter(|_| word == b'P') {
                // Other controls choose a further work offset with it.
                let what = alloc::format!("{} P", spell(offset.tenths));
                return Err(block.fault(word, Cause::Unsupported { what }));
            } else if block.letters & (AXIS_LETTERS | letters(b"IJK")) != 0 {
                return Err(block.fault(word, Cause::UnusedWord { letter }));
            }
            self.output.warn(block.fault(word, Cause::IgnoredWord { letter }));
        }
        Ok(())
    }
}
