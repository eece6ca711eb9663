//! The EMCO Compact 5 CNC. Its program is a table that is read whole, and its rows are no G-code blocks: this
//! decides which row comes next, and `machining::lathe::compact5` makes a row's moves from the lathe's strokes.

pub mod arcs;
mod start;

pub use start::place_compact5_tool;

use crate::{Result, dialect::Rules, machining::Machining, pulser3};
use alloc::{collections::BTreeSet, string::String, string::ToString, vec::Vec};
use talas_compact5::{Code, Entry, Layout, MOST_BLOCKS, Row, Sheet};
use talas_machine::{Alarm, Cause, Place};

/// For what it shares with G-code. Like a Pulser3 it has a spindle speed without an S.
pub const RULES: Rules = Rules { offsets: 99, ..pulser3::LATHE };
const CALL_LEVELS: usize = 5;

/// Those with this letter that are carried out.
pub fn codes(letter: char) -> Vec<String> {
    Code::all().map(|code| code.to_string()).filter(|code| code.starts_with(letter)).collect()
}

/// A row that is ready to be carried out.
pub struct Order<'a> {
    pub entry: &'a Entry,
    pub row: &'a Row,
    /// G24
    pub by_radius: bool,
    /// The M99 after an arc, in steps along X and Z.
    pub centre: Option<(&'a Entry, [i32; 2])>,
    pub free_arcs: bool,
}

/// Where the program goes after a row.
#[derive(PartialEq, Eq)]
pub enum Next {
    On,
    /// Back to where it has been. Nothing can end such a loop, since no jump has a condition.
    Round,
    End,
}

#[derive(Default)]
struct Frame {
    next: usize,
    visited: BTreeSet<usize>,
}

pub struct Table {
    sheet: Sheet,
    inches: bool,
    by_radius: bool,
    pub begun: bool,
    frame: Frame,
    callers: Vec<Frame>,
}

impl Table {
    pub fn new(text: &str, machining: &mut Machining) -> Self {
        let sheet = Sheet::read(text);
        let inches = machining.become_compact5(sheet.inches);
        Self { sheet, inches, by_radius: false, begun: false, frame: Frame::default(), callers: Vec::new() }
    }

    fn place(&self, index: usize) -> Option<Place> {
        self.sheet.entries.get(index).map(|entry| Place { column: 1, ..entry.place(None) })
    }

    pub fn next_place(&self) -> Option<Place> {
        self.place(self.frame.next)
    }

    pub fn next_code(&self) -> Option<Code> {
        self.sheet.code(self.frame.next)
    }

    pub fn last_place(&self) -> Place {
        let last = self.sheet.entries.len().checked_sub(1).and_then(|last| self.place(last));
        last.unwrap_or(Place { file: 0, line: 1, column: 1 })
    }

    pub fn callers(&self) -> Vec<Place> {
        self.callers.iter().filter_map(|frame| self.place(frame.next - 1)).collect()
    }

    /// What concerns the program as a whole. One that has no end must not begin.
    pub fn check(&self, machining: &mut Machining) -> Result {
        let (sheet, entries) = (&self.sheet, &self.sheet.entries);
        let too_many = |limit: usize| Cause::TooManyBlocks { limit: limit as u16 };
        if !entries.iter().any(|entry| entry.code().is_some_and(Code::is_end)) || sheet.overflow.is_some() {
            // Then the text may not be this machine's at all, which its first fault shows best.
            entries.iter().try_for_each(|entry| entry.checked(self.inches).map(drop))?;
            let cause = if sheet.overflow.is_some() { too_many(MOST_BLOCKS) } else { Cause::NoEndBlock };
            return Err(Alarm { cause, place: self.last_place() });
        }
        if let Some(place) = self.place(sheet.layout.capacity()) {
            machining.output.fault_of_form(Alarm { cause: too_many(sheet.layout.capacity()), place })?;
        }
        if let Some(index) = (0..entries.len()).find(|index| sheet.number(*index) != *index as i32) {
            let cause = Cause::BlockOutOfTurn { written: sheet.number(index), place: index as u32 };
            machining.output.warn(Alarm { cause, place: self.place(index).unwrap_or_default() });
        }
        let marks_end = |entry: &Entry| entry.row.as_ref().is_ok_and(|row| row.comment.starts_with("END"));
        if sheet.layout == Layout::Records && !entries.iter().any(marks_end) {
            machining.output.warn(Alarm { cause: Cause::NoEndRemark, place: self.last_place() });
        }
        Ok(())
    }

    /// Whether the next row moves an axis by its own words.
    pub fn is_moving(&self) -> bool {
        matches!(self.sheet.code(self.frame.next), Some(Code::G(0..=3 | 33 | 78..=89)))
    }

    /// Carries out the next row, which must exist.
    pub fn advance(&mut self, machining: &mut Machining) -> Result<Next> {
        let index = self.frame.next;
        let entry = &self.sheet.entries[index];
        let row = entry.checked(self.inches)?;
        self.frame.next += 1;
        self.frame.visited.insert(index);
        for column in
            (2..4).filter(|at| row.code.field(*at).is_none() && row.values[*at].is_some_and(|v| v != 0))
        {
            machining
                .output
                .warn(entry.fault(Some(column), Cause::IgnoredWord { letter: row.letter(column) }));
        }
        let target = || {
            let number = row.target().unwrap_or(0);
            self.sheet.find(number).ok_or_else(|| entry.fault(Some(2), Cause::NoSuchRow { number }))
        };
        match row.code {
            code if code.is_end() => return Ok(Next::End),
            Code::G(21) => {}
            Code::G(24) if index == 0 => self.by_radius = true,
            Code::G(24) => return Err(entry.fault(None, Cause::RadiusModeLate)),
            Code::G(25) if self.callers.len() == CALL_LEVELS => {
                return Err(entry.fault(None, Cause::NestingTooDeep { levels: CALL_LEVELS as u16 }));
            }
            Code::G(25) => {
                let called = Frame { next: target()?, ..Frame::default() };
                self.callers.push(core::mem::replace(&mut self.frame, called));
            }
            Code::G(27) => {
                self.frame.next = target()?;
                if self.frame.visited.contains(&self.frame.next) {
                    return Ok(Next::Round);
                }
            }
            Code::M(17) => {
                self.frame = self.callers.pop().ok_or_else(|| entry.fault(None, Cause::ReturnWithoutCall))?
            }
            Code::M(99)
                if index > 0 && self.frame.visited.contains(&(index - 1)) && self.follows_arc(index) => {}
            Code::M(99) => return Err(entry.fault(None, Cause::CentreFitsNoArc)),
            code => {
                let centre = if code.is_arc() { self.centre(index + 1)? } else { None };
                let free_arcs = self.sheet.layout == Layout::Listing;
                machining.compact5_row(&Order {
                    entry,
                    row,
                    by_radius: self.by_radius,
                    centre,
                    free_arcs,
                })?;
            }
        }
        Ok(Next::On)
    }

    fn follows_arc(&self, index: usize) -> bool {
        self.sheet.code(index - 1).is_some_and(Code::is_arc)
    }

    fn centre(&self, index: usize) -> Result<Option<(&Entry, [i32; 2])>> {
        let Some(entry) = self.sheet.entries.get(index).filter(|entry| entry.code() == Some(Code::M(99)))
        else {
            return Ok(None);
        };
        let [x, z, ..] = entry.checked(self.inches)?.values.map(|value| value.unwrap_or(0));
        Ok(Some((entry, [x, z])))
    }
}
